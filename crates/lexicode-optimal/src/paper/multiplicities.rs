//! A code as the number of times that each row occurs in its parity-check matrix.

use std::fmt;
use std::iter::repeat_n;

use lexicode_core::Budget;
use lexicode_linear::BinaryCode;

use super::{ParityMatrix, row_order};
use crate::Error;
use crate::columns::{Columns, check_length};

/// The unknowns `z` of McCluskey's program: how often each row of `P^m` occurs in a
/// [`ParityMatrix`] (McCluskey 1959, section IV).
///
/// They fix a binary linear code up to the order of its check bits. A method takes about `m 2^m`
/// steps for dimension `m`, unless it says otherwise. `Display` writes the values with commas.
///
/// # Examples
///
/// ```
/// use lexicode_optimal::Multiplicities;
///
/// // Example 6 of the paper: the [7, 3, 4] simplex code.
/// let z = Multiplicities::new(3, [0, 0, 0, 1, 1, 1, 1])?;
/// assert_eq!(z.check_weights(), [3, 3, 3, 2, 2, 2, 1]);
/// assert_eq!((z.length(), z.minimum_distance()), (7, 4));
/// assert_eq!(Multiplicities::from_code(&z.code()?)?, z);
///
/// // Two copies side by side are Example 8.
/// assert_eq!(z.juxtapose(&z)?.to_string(), "1,1,1,2,2,2,2");
/// # Ok::<(), lexicode_optimal::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Multiplicities {
    /// The rows of `P`, and one more of each unit row for the message bits.
    pub(crate) columns: Columns,
}

impl Multiplicities {
    /// The greatest dimension: there are `2^dimension - 1` values.
    pub const MAX_DIMENSION: usize = 20;

    /// Takes one value for each row of [`ParityMatrix::all_rows`], in that order.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDimension`] or [`Error::MultiplicityCount`], and [`Error::Stopped`] above
    /// [`MAX_DIMENSION`](Self::MAX_DIMENSION) or [`BinaryCode::MAX_LENGTH`].
    pub fn new(dimension: usize, values: impl AsRef<[usize]>) -> Result<Self, Error> {
        let (mut multiplicities, values) = (Self::without_checks(dimension)?, values.as_ref());
        if values.len() != (1 << dimension) - 1 {
            return Err(Error::MultiplicityCount { dimension, found: values.len() });
        }
        check_length(values.iter().map(|&z| z as u128).sum::<u128>() + dimension as u128)?;
        for (row, &z) in row_order(dimension).into_iter().zip(values) {
            multiplicities.columns.add(row, z);
        }
        Ok(multiplicities)
    }

    /// The multiplicities of a code. Its message bits are taken to be its rightmost independent
    /// coordinates, and coordinates that are always 0 are dropped. It takes time in proportion to
    /// the length times the dimension.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDimension`], and [`Error::Stopped`] above
    /// [`MAX_DIMENSION`](Self::MAX_DIMENSION).
    pub fn from_code(code: &BinaryCode) -> Result<Self, Error> {
        Self::from_code_with(code, &Budget::new())
    }

    /// [`from_code`](Self::from_code) under a budget.
    ///
    /// # Errors
    ///
    /// As there, and [`Error::Stopped`] if the budget ends the run.
    pub fn from_code_with(code: &BinaryCode, budget: &Budget) -> Result<Self, Error> {
        Self::check_dimension(code.dimension())?;
        Ok(Self { columns: Columns::of(code, budget)? })
    }

    pub(super) fn check_dimension(dimension: usize) -> Result<(), Error> {
        Error::check_dimension("the dimension of multiplicities", dimension, Self::MAX_DIMENSION)
    }

    pub(super) fn without_checks(dimension: usize) -> Result<Self, Error> {
        Self::check_dimension(dimension)?;
        let mut columns = Columns::simplex(dimension, 0, &Budget::new())?;
        (0..dimension).for_each(|bit| columns.push(1 << bit));
        Ok(Self { columns })
    }

    /// The number of message bits, the paper's `m`.
    pub fn dimension(&self) -> usize {
        self.columns.dimension()
    }

    /// The number of check bits, the paper's `k`: the sum of the values (Lemma 3).
    pub fn redundancy(&self) -> usize {
        self.length() - self.dimension()
    }

    /// The length of the code, the paper's `n`.
    pub fn length(&self) -> usize {
        self.columns.length()
    }

    /// The values, in the order of the rows of `P^m`.
    pub fn values(&self) -> Vec<usize> {
        row_order(self.dimension()).into_iter().map(|row| self.value(row)).collect()
    }

    fn value(&self, row: usize) -> usize {
        self.columns.count(row) - usize::from(row.is_power_of_two())
    }

    fn rows(&self) -> impl Iterator<Item = usize> {
        row_order(self.dimension()).into_iter().flat_map(|row| repeat_n(row, self.value(row)))
    }

    fn weights(&self) -> Vec<i64> {
        self.columns.weights(&Budget::new()).expect("8 MiB are within the default budget")
    }

    /// The product `z A^m`: for each nonzero message, in the order of the rows of `P^m`, the number
    /// of check bits that it sets (Theorem 3').
    pub fn check_weights(&self) -> Vec<usize> {
        let weights = self.weights();
        let checks = |message: usize| weights[message] as usize - message.count_ones() as usize;
        row_order(self.dimension()).into_iter().map(checks).collect()
    }

    /// The minimum distance of the code, in exact integers.
    pub fn minimum_distance(&self) -> usize {
        self.weights()[1..].iter().min().map_or(0, |&weight| weight as usize)
    }

    /// The matrix with these rows, in the order of `P^m`.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] above 2^20 rows.
    pub fn parity_matrix(&self) -> Result<ParityMatrix, Error> {
        ParityMatrix::check_size(self.redundancy(), self.dimension())?;
        ParityMatrix::from_numerals(self.dimension(), self.rows())
    }

    /// The code of [`parity_matrix`](Self::parity_matrix): check bits first, message bits last. It
    /// takes time in proportion to the length times the dimension.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the code needs more than the default memory.
    pub fn code(&self) -> Result<BinaryCode, Error> {
        self.code_with(&Budget::new())
    }

    /// [`code`](Self::code) under a budget.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the budget ends the run.
    pub fn code_with(&self, budget: &Budget) -> Result<BinaryCode, Error> {
        let message_bits = (0..self.dimension()).rev().map(|bit| 1 << bit);
        self.columns.code_in_order(&mut self.rows().chain(message_bits), budget)
    }

    /// Drops a check bit, by lowering the last value that is not 0. A shortest code of even
    /// distance `d` becomes a shortest code of distance `d - 1` (McCluskey 1959, Theorem 7 and
    /// Corollary 5).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidParameter`] if there is no check bit.
    pub fn puncture(&self) -> Result<Self, Error> {
        let last = row_order(self.dimension()).into_iter().rfind(|&row| self.value(row) > 0);
        let (what, accepted) = ("the number of check bits", "at least 1 to drop one");
        let mut columns = self.columns.clone();
        columns.remove(last.ok_or(Error::InvalidParameter { what, value: 0, accepted })?, 1);
        Ok(Self { columns })
    }

    /// Adds a check on the parity of the whole word. A shortest code of odd distance `d` becomes a
    /// shortest code of distance `d + 1` (Theorem 7). A code whose weights are all even is
    /// unchanged, since that bit would always be 0.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] above [`BinaryCode::MAX_LENGTH`].
    pub fn extend(&self) -> Result<Self, Error> {
        let mut columns = self.columns.clone();
        columns.extend();
        check_length(columns.length() as u128)?;
        Ok(Self { columns })
    }

    /// Writes the two codewords of each message side by side. The lengths add, and the distance is
    /// at least the sum of the two (Theorem 10).
    ///
    /// # Errors
    ///
    /// [`Error::DimensionMismatch`], and [`Error::Stopped`] above [`BinaryCode::MAX_LENGTH`].
    pub fn juxtapose(&self, other: &Self) -> Result<Self, Error> {
        let (left, right) = (self.dimension(), other.dimension());
        if left != right {
            return Err(Error::DimensionMismatch { left, right });
        }
        let mut columns = self.columns.clone();
        columns.juxtapose(&other.columns)?;
        Ok(Self { columns })
    }

    /// Adds `copies` to every value. Each copy adds `2^m - 1` to the length and `2^(m - 1)` to the
    /// distance (Corollary 8).
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] above [`BinaryCode::MAX_LENGTH`].
    pub fn add_simplex(&self, copies: usize) -> Result<Self, Error> {
        let mut columns = Columns::simplex(self.dimension(), copies, &Budget::new())?;
        columns.juxtapose(&self.columns)?;
        Ok(Self { columns })
    }

    /// Drops the first of the message bits that are repeated most often as check bits, and those
    /// check bits with it. The distance does not fall (Theorem 11).
    ///
    /// # Errors
    ///
    /// [`Error::InvalidParameter`] at dimension 1.
    pub fn shorten(&self) -> Result<Self, Error> {
        let dimension = self.dimension();
        let most_repeated = (0..dimension).max_by_key(|bit| self.value(1 << bit));
        let Some(bit) = most_repeated.filter(|_| dimension > 1) else {
            let accepted = "at least 2 to drop a message bit";
            return Err(Error::InvalidParameter {
                what: "the dimension",
                value: dimension,
                accepted,
            });
        };
        let mut columns = Columns::simplex(dimension - 1, 0, &Budget::new())?;
        for row in 1..1usize << dimension {
            columns.add(row >> (bit + 1) << bit | row & ((1 << bit) - 1), self.columns.count(row));
        }
        Ok(Self { columns })
    }
}

impl fmt::Display for Multiplicities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values: Vec<String> = self.values().iter().map(usize::to_string).collect();
        f.pad(&values.join(","))
    }
}

impl fmt::Debug for Multiplicities {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Multiplicities({self})")
    }
}
