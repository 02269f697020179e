//! Equivalence, canonical forms and automorphism groups of codes.
//!
//! The trait [`Symmetry`] gives all three to binary linear codes and to listed codes.
//!
//! # Binary linear codes
//!
//! Their maps are [`Permutation`]s of the coordinates. The group of the Golay code is the Mathieu
//! group M24.
//!
//! ```
//! use lexicode_symmetry::{BinaryCode, Symmetry};
//!
//! let golay = BinaryCode::extended_quadratic_residue(24)?;
//! let group = golay.automorphism_group()?;
//! assert_eq!(*group.order(), 244_823_040u32.into());
//! assert_eq!(group.orbits().len(), 1);
//! # Ok::<(), lexicode_symmetry::Error>(())
//! ```
//!
//! An equivalence comes with the map that shows it.
//!
//! ```
//! use lexicode_symmetry::{BinaryCode, Symmetry};
//!
//! let cyclic: BinaryCode = "1101000\n0110100\n0011010\n0001101".parse()?;
//! let hamming: BinaryCode = "1110000\n1001100\n0101010\n1101001".parse()?;
//! let map = cyclic.equivalence(&hamming)?.expect("there is one [7,4,3] code");
//! assert_eq!(cyclic.transformed(&map)?, hamming);
//! # Ok::<(), lexicode_symmetry::Error>(())
//! ```
//!
//! # Listed codes
//!
//! Their maps are the [`Isometry`]s of Hamming space, which also permute the symbols in each
//! coordinate. Equivalent codes have the same canonical form, so a set of canonical forms
//! classifies a family of codes.
//!
//! ```
//! use lexicode_core::{Digit, Hamming, Word};
//! use lexicode_symmetry::{ListedCode, Symmetry};
//! use std::collections::HashSet;
//!
//! let mut classes = HashSet::new();
//! for words in [["000", "111", "222"], ["012", "120", "201"], ["000", "011", "222"]] {
//!     let words = words.map(|word| word.parse::<Word<Digit<3>>>().unwrap());
//!     classes.insert(ListedCode::new(3, words, Hamming)?.canonical_form()?.into_code());
//! }
//! assert_eq!(classes.len(), 2);
//! # Ok::<(), lexicode_symmetry::Error>(())
//! ```
//!
//! A linear code that is listed has more automorphisms than before: adding a codeword is one.
//!
//! # What is stable
//!
//! Whether two codes are equivalent, and the order and orbits of a group, are facts about the
//! codes. The canonical form, the generators and the map of an equivalence are choices, which any
//! release may change. So do not keep canonical forms as keys from one release to the next.
#![forbid(unsafe_code)]

mod binary;
mod error;
mod group;
mod incidence;
mod isometry;
mod listed;
mod permutation;
mod search;
mod spanning;
mod symmetry;

pub use error::Error;
pub use group::AutomorphismGroup;
pub use isometry::Isometry;
pub use lexicode_core::{BigUint, Budget, Code, ListedCode, Stop};
pub use lexicode_linear::BinaryCode;
pub use listed::{automorphism_group_in_base, automorphism_group_in_base_with};
pub use permutation::Permutation;
pub use symmetry::{CanonicalForm, Symmetry};
