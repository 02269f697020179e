//! Matrices and codes as text: reading what other systems print, and writing what they load.
//!
//! # Reading
//!
//! `parse` gives the code that a matrix generates.
//!
//! ```
//! use lexicode_linear::BinaryCode;
//!
//! let code: BinaryCode = "1110\n0011".parse()?;
//! for text in [
//!     "1,1,1,0\n0,0,1,1",                         // CSV
//!     "[1 1 1 0]\n[0 0 1 1]",                     // Sage, Magma
//!     "array([[1, 1, 1, 0],\n [0, 0, 1, 1]])",    // NumPy
//!     "G = [1 1 1 0; 0 0 1 1];",                  // MATLAB
//!     " 1 1 1 .\n . . 1 1",                       // GAP's Display
//!     "[[1,1,1,0],[0,0,1,1]] * Z(2)",             // GAP
//! ] {
//!     assert_eq!(text.parse::<BinaryCode>()?, code);
//! }
//! # Ok::<(), lexicode_linear::Error>(())
//! ```
//!
//! A [`Matrix`] keeps the rows as they were written, for an [`Encoder`](crate::Encoder) or for use
//! as parity checks. [`Matrix::read`] reads a file, which may also be in UTF-16 and have a title.
//!
//! | Source | What is read |
//! |---|---|
//! | Plain | A row on each line: bare digits, or symbols between spaces, tabs, commas or semicolons |
//! | Sage, Magma | Printed matrices, with subdivisions and wrapped rows; a printed Magma code; `matrix(GF(2), ...)`, `LinearCode<GF(2), 7 \| ...>` |
//! | NumPy, JSON | `print`, `repr` and `savetxt`; nested lists of numbers or booleans; a list of strings of digits |
//! | MATLAB | `[1 0; 0 1]`, and a displayed matrix with its `Columns 1 through 13` blocks |
//! | GAP | `Display` and `Print`, with continued lines; `GeneratorMatCode(...)` and `CheckMatCode(...)` |
//! | MatrixMarket | `coordinate` and `array`; `integer`, `real` and `pattern`; `general` and `symmetric` |
//!
//! Comments start with `#`, `%` or `//`, or stand in `/* */`. Blank lines, any line ending and a
//! byte-order mark are accepted. A `|` may divide a row. Text with two readings is refused, and
//! every error in a text gives its [`Position`].
//!
//! A paste may include the prompts of GAP, Sage, Magma, Python or MATLAB. Its one output is the
//! matrix, over the field that the commands name; with no output, its one command is. An output is
//! refused if it has one row, follows several statements, or may be parity checks. Where GAP shows
//! only `<an immutable GF2 vector of length 7>`, get the entries with `Display(GeneratorMat(C));`.
//!
//! The name in `H = [...]`, comments and titles do not make the rows parity checks. For that, pass
//! [`Matrix::rows`] to [`from_parity_checks`](crate::Linear::from_parity_checks).
//!
//! # Symbols
//!
//! A number is a residue from 0 to `p - 1` in a prime field, and a nimber in a nimber field. It is
//! never reduced: 2 and -1 are errors in a binary matrix. `1.0` and `1.000e+00` are 1, but
//! `6.55e+04` is an error, since it may have been rounded.
//!
//! GAP, Sage and Magma build GF(2^m) on a root of the Conway polynomial, which despite the name has
//! nothing to do with nimbers. GAP's `Z(2^m)` and Sage's `z4`, `z8`, ... are that root. They are read
//! and written through one fixed isomorphism for each `m` up to 64, which agrees on subfields.
//!
//! ```
//! use lexicode_linear::{Word, text::Matrix};
//! use lexicode_nimber::{Nim2, Nim4};
//!
//! let matrix: Matrix = "[ [ Z(2)^0, Z(2^2), Z(2^2)^2 ] ]".parse()?;
//! assert_eq!(matrix.rows::<Word<Nim2>>()?[0].to_string(), "123");
//!
//! // In GF(16), `w` could be a root of any of three polynomials, so you must say which.
//! let matrix: Matrix = "[1 w w^5]".parse()?;
//! assert!(matrix.rows::<Word<Nim4>>().is_err());
//! assert_eq!(matrix.assume_conway().rows::<Word<Nim4>>()?[0].to_string(), "142");
//! # Ok::<(), lexicode_linear::Error>(())
//! ```
//!
//! # Writing
//!
//! `Display` gives our own form, which names the field and the shape, so that `parse` gives every
//! code back, the zero code too. The `serde` feature stores a code as this string.
//! [`to_text`](crate::Linear::to_text) writes the [`Format`]s of other systems.
//!
//! ```
//! use lexicode_linear::{Fp, LinearCode, text::Format};
//!
//! let tetracode: LinearCode<Fp<3>> = "1012\n0111".parse()?;
//! assert_eq!(tetracode.to_string(), "[4,2] code over GF(3)\n1012\n0111");
//! assert_eq!(
//!     tetracode.to_text(Format::Gap)?,
//!     "C := GeneratorMatCode([\n  [1, 0, 1, 2],\n  [0, 1, 1, 1]\n] * Z(3)^0, GF(3));\n",
//! );
//! # Ok::<(), lexicode_linear::Error>(())
//! ```

mod conway;
mod expression;
mod file;
mod lines;
mod market;
mod matrix;
mod order;
mod position;
mod reader;
mod scan;
mod session;
mod source;
mod symbol;
mod write;

pub use matrix::Matrix;
pub use order::FieldOrder;
pub use position::Position;
pub use write::Format;
