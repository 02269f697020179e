//! The shortest codes that McCluskey writes down: Theorems 6, 8 and 13, and Corollaries 6 and 7.

use lexicode_core::{Budget, Stop};

use super::Multiplicities;
use crate::Error;
use crate::columns::Columns;

impl Multiplicities {
    /// `h = copies` simplex codes side by side: the shortest code of distance `h 2^(m - 1)`, of
    /// length `h (2^m - 1)` (McCluskey 1959, Theorem 6).
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDimension`], [`Error::InvalidParameter`] for no copies, and [`Error::Stopped`] above
    /// [`MAX_DIMENSION`](Self::MAX_DIMENSION) or the greatest length of a linear code.
    pub fn simplex(dimension: usize, copies: usize) -> Result<Self, Error> {
        Self::check_dimension(dimension)?;
        if copies == 0 {
            let what = "the number of copies";
            return Err(Error::InvalidParameter { what, value: copies, accepted: "at least 1" });
        }
        Ok(Self { columns: Columns::simplex(dimension, copies, &Budget::new())? })
    }

    /// `h1 = copies` simplex codes, less the rows of a subspace of dimension `h2 + 1`, where
    /// `h2 = exponent`. It is the shortest code of distance `h1 2^(m - 1) - 2^h2`, of length
    /// `h1 (2^m - 1) - 2^(h2 + 1) + 1` (McCluskey 1959, Theorem 8).
    ///
    /// The paper removes the rows within the last `h2 + 1` columns. For one copy that would make
    /// some values -1, so the rows of even weight within the last `h2 + 2` columns go instead.
    ///
    /// # Errors
    ///
    /// Those of [`simplex`](Self::simplex), and [`Error::InvalidParameter`] unless `exponent` is from 1
    /// to `dimension - 2`.
    pub fn simplex_less_subspace(
        dimension: usize,
        copies: usize,
        exponent: usize,
    ) -> Result<Self, Error> {
        let Self { mut columns } = Self::simplex(dimension, copies)?;
        if !(1..dimension - 1).contains(&exponent) {
            let accepted = "from 1 to the dimension minus 2";
            return Err(Error::InvalidParameter {
                what: "the exponent",
                value: exponent,
                accepted,
            });
        }
        let lowest = if copies == 1 { 0b11 } else { 0b1 };
        let basis: Vec<usize> = (0..=exponent).map(|shift| lowest << shift).collect();
        columns.remove_span(&basis, &Budget::new())?;
        Ok(Self { columns })
    }

    /// The shortest code of this dimension and distance, if it is that of
    /// [`simplex`](Self::simplex) or [`simplex_less_subspace`](Self::simplex_less_subspace), or one
    /// of them [punctured](Self::puncture) (McCluskey 1959, Corollaries 6 and 7).
    ///
    /// The code of Corollary 6 has `h (2^m - 1) - (m + 1)` check bits; the paper prints `m - 1`.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDistance`], and those of [`simplex`](Self::simplex).
    ///
    /// # Examples
    ///
    /// ```
    /// use lexicode_optimal::Multiplicities;
    ///
    /// let z = Multiplicities::closed_form(5, 11)?.expect("11 = 16 - 4 - 1");
    /// assert_eq!((z.length(), z.minimum_distance()), (23, 11));
    /// assert_eq!(Multiplicities::closed_form(5, 6)?, None);
    /// # Ok::<(), lexicode_optimal::Error>(())
    /// ```
    pub fn closed_form(dimension: usize, distance: usize) -> Result<Option<Self>, Error> {
        Self::check_dimension(dimension)?;
        Error::check_distance(distance)?;
        let half = 1 << (dimension - 1);
        let (copies, missing) = (distance.div_ceil(half), distance.wrapping_neg() % half);
        let even = match missing & !1 {
            0 => Self::simplex(dimension, copies)?,
            power if power.is_power_of_two() => {
                Self::simplex_less_subspace(dimension, copies, power.ilog2() as usize)?
            }
            _ => return Ok(None),
        };
        if missing % 2 == 1 { even.puncture().map(Some) } else { Ok(Some(even)) }
    }

    /// A linear code with the `2d / (2d - n)` words that Plotkin's bound allows, if that number is
    /// a power of 2 (McCluskey 1959, Theorem 13). No code, linear or not, has more.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDistance`], [`Error::ZeroDimension`] at length 0, and those of
    /// [`simplex`](Self::simplex).
    pub fn meeting_plotkin(length: usize, distance: usize) -> Result<Option<Self>, Error> {
        Error::check_distance(distance)?;
        let twice = 2 * distance as u128;
        let excess = twice.saturating_sub(length as u128);
        if excess == 0 || !twice.is_multiple_of(excess) || !(twice / excess).is_power_of_two() {
            return Ok(None);
        }
        Stop::check_limit("the number of copies", excess, usize::MAX as u128)?;
        Self::simplex((twice / excess).ilog2() as usize, excess as usize).map(Some)
    }
}
