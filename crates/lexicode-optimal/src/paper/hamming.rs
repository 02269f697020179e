//! The shortest codes of distance at most 4.

use lexicode_core::{BinaryWord, Budget};
use lexicode_linear::BinaryCode;

use crate::Error;
use crate::columns::check_length;

/// The shortest code of this dimension for a distance from 1 to 4 (Hamming 1950; McCluskey 1959,
/// section VI): the whole space, the even words, a shortened Hamming code, and its extension.
///
/// The message bits come first. Time and memory are linear in the dimension.
///
/// # Errors
///
/// [`Error::ZeroDimension`], [`Error::ZeroDistance`], [`Error::InvalidParameter`] for a distance above
/// 4, and [`Error::Stopped`] above [`BinaryCode::MAX_LENGTH`] or the default memory.
///
/// # Examples
///
/// ```
/// // The (72, 64) code of memory chips.
/// assert_eq!(lexicode_optimal::hamming_code(64, 4)?.length(), 72);
/// # Ok::<(), lexicode_optimal::Error>(())
/// ```
pub fn hamming_code(dimension: usize, distance: usize) -> Result<BinaryCode, Error> {
    hamming_code_with(dimension, distance, &Budget::new())
}

/// [`hamming_code`] under a budget.
///
/// # Errors
///
/// As there, and [`Error::Stopped`] if the budget ends the run.
pub fn hamming_code_with(
    dimension: usize,
    distance: usize,
    budget: &Budget,
) -> Result<BinaryCode, Error> {
    Error::check_dimension("the dimension of a linear code", dimension, BinaryCode::MAX_LENGTH)?;
    Error::check_distance(distance)?;
    let redundancy = match distance {
        1 | 2 => distance - 1,
        3 | 4 => distance - 3 + (2..).take_while(|&k| (1 << k) - k - 1 < dimension).count() + 2,
        _ => {
            let (what, accepted) = ("the distance of a Hamming code", "from 1 to 4");
            return Err(Error::InvalidParameter { what, value: distance, accepted });
        }
    };
    check_length((dimension + redundancy) as u128)?;
    let message_columns = (3..).filter_map(|numeral: u64| match distance {
        1 | 2 => Some(redundancy as u64),
        _ if numeral.is_power_of_two() => None,
        3 => Some(numeral),
        _ => Some(numeral << 1 | u64::from(numeral.count_ones().is_multiple_of(2))),
    });
    let columns = (0..redundancy).map(|bit| 1 << bit).chain(message_columns.take(dimension));
    let word = |column| BinaryWord::from_limbs(redundancy, &[column]).expect("the column fits");
    Ok(BinaryCode::from_check_columns_with(columns.map(word), budget)?)
}
