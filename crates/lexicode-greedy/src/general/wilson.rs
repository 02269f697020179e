//! The Wilson numbers.

use lexicode_core::BigUint;

/// The Wilson number for a *place* counted from 0: the G-value of a single 1 there in the lexicode
/// of base 4 and distance 4 (Wilson; Theorem 7 of Conway and Sloane 1986).
///
/// In base 4 they are 1, 10, and then in order the numbers of three or more digits in which all
/// digits but the last two are 0 or 1, and the last is 1 plus the squares of the others, in nim
/// arithmetic. The cost is constant.
///
/// ```
/// use lexicode_greedy::wilson_number;
///
/// let first: Vec<String> = (0..8).map(|place| wilson_number(place).to_str_radix(4)).collect();
/// assert_eq!(first, ["1", "10", "100", "111", "123", "132", "1000", "1011"]);
/// ```
pub fn wilson_number(place: usize) -> BigUint {
    let (high, low) = wilson_digits(place);
    BigUint::from(high) << 4u32 | BigUint::from(low)
}

/// The Wilson number for a place within the greatest length.
pub(super) fn wilson(place: usize) -> u128 {
    let (high, low) = wilson_digits(place);
    high << 4 | low
}

/// All but the last two digits of a Wilson number, and those two.
fn wilson_digits(place: usize) -> (u128, u128) {
    if place < 2 {
        return (0, 1 << (2 * place));
    }
    let (bits, second) = ((place as u128 + 2) / 4, (place as u128 + 2) % 4);
    let high = (0..=bits.ilog2()).map(|bit| (bits >> bit & 1) << (2 * bit)).sum();
    // Nim-squaring fixes 0 and 1, and swaps 2 and 3.
    let last = 1 ^ second ^ (second >> 1) ^ u128::from(bits.count_ones() % 2);
    (high, 4 * second + last)
}
