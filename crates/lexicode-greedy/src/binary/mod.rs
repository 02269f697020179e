//! Binary lexicodes.
//!
//! The G-value of a place is its parity-check column: the least number that is no nim-sum of
//! `d - 2` or fewer earlier columns. The engines find the columns for odd `d`; a parity check
//! then gives the lexicode of distance `d + 1`. `engine` chooses among them.

mod bitmap;
mod codewords;
#[cfg(test)]
mod definition;
mod engine;
mod family;
mod limits;
mod pairs;
mod sieve;
mod subsets;
mod table;
#[cfg(test)]
mod tests;
mod threads;
mod window;

pub use family::BinaryFamily;
use lexicode_core::Budget;
use lexicode_linear::BinaryCode;

use crate::Error;
use engine::{Engine, Tuning};

/// A request for a binary lexicode.
///
/// The *lexicode* of length `n` and distance `d` takes the binary words in dictionary order, and
/// keeps each one that is at distance at least `d` from all those kept before. It is linear
/// (Conway and Sloane 1986, Theorem 3). The Hamming codes and the Golay code are lexicodes.
///
/// ```
/// use lexicode_greedy::BinaryLexicode;
///
/// let golay = BinaryLexicode::new(24, 8).build()?;
/// assert_eq!((golay.length(), golay.dimension()), (24, 12));
/// assert_eq!(golay.generators().next().unwrap().to_string(), "000000000000000011111111");
///
/// // The shortest that carries 64 bits, and the longest with 16 check bits.
/// assert_eq!(BinaryLexicode::with_dimension(64, 4).build()?.length(), 72);
/// assert_eq!(BinaryLexicode::with_redundancy(16, 5).build()?.length(), 156);
/// # Ok::<(), lexicode_greedy::Error>(())
/// ```
///
/// # Complexity
///
/// Distances up to 4 have a closed form. Otherwise the time doubles with each check bit, except
/// at low dimensions, where a search on the codewords takes any number of check bits. The method
/// is chosen for you, and the result does not depend on it, on the processor or on the threads.
///
/// # Limits
///
/// The length is at most [`BinaryCode::MAX_LENGTH`], and from distance 5 at most 2^22. From
/// distance 5 a lexicode must also have at most 48 check bits (49 at an even distance), or
/// dimension at most 9. Beyond 48 check bits, the search for a generator of one length ends after
/// 2^34 steps, which is common from dimension 7.
///
/// A request that is estimated to be past these limits or the memory cap is refused at once. One
/// near them runs until it meets them, and hands back the lexicode that it reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BinaryLexicode {
    goal: Goal,
    distance: usize,
}

/// Which lexicode of a given distance is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Goal {
    Length(usize),
    Dimension(usize),
    Redundancy(usize),
}

impl Goal {
    /// Whether a code of this length and dimension is within the goal.
    fn allows(self, length: usize, dimension: usize) -> bool {
        match self {
            Self::Length(most) => length <= most,
            Self::Dimension(most) => dimension <= most,
            Self::Redundancy(most) => length - dimension <= most,
        }
    }

    /// Whether a code of this length and dimension is known to be the last one wanted.
    fn is_met(self, length: usize, dimension: usize) -> bool {
        self == Self::Length(length) || self == Self::Dimension(dimension)
    }
}

impl BinaryLexicode {
    /// The lexicode of this length and distance. A distance above the length gives the zero code.
    pub const fn new(length: usize, distance: usize) -> Self {
        Self { goal: Goal::Length(length), distance }
    }

    /// The shortest lexicode of this dimension and distance.
    pub const fn with_dimension(dimension: usize, distance: usize) -> Self {
        Self { goal: Goal::Dimension(dimension), distance }
    }

    /// The longest lexicode of this distance with `redundancy` check bits.
    pub const fn with_redundancy(redundancy: usize, distance: usize) -> Self {
        Self { goal: Goal::Redundancy(redundancy), distance }
    }

    /// Builds the code.
    ///
    /// # Errors
    ///
    /// - [`Error::ZeroDistance`].
    /// - [`Error::InvalidParameter`] for a redundancy at distance 1 or 2 that has no longest code.
    /// - [`Error::Stopped`] for a request that is refused at once.
    /// - [`Error::BinaryStopped`], with a shorter lexicode, if the budget or a limit ends the run.
    pub fn build(&self) -> Result<BinaryCode, Error> {
        self.build_with(&Budget::new())
    }

    /// [`build`](Self::build) under a budget. Progress is counted in the quantity asked for.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn build_with(&self, budget: &Budget) -> Result<BinaryCode, Error> {
        Engine::build(self, Tuning::default(), budget)
    }

    /// Builds the code, and with it all the shorter lexicodes of its distance.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn family(&self) -> Result<BinaryFamily, Error> {
        self.family_with(&Budget::new())
    }

    /// [`family`](Self::family) under a budget.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn family_with(&self, budget: &Budget) -> Result<BinaryFamily, Error> {
        Ok(BinaryFamily::new(self.build_with(budget)?, self.distance))
    }
}
