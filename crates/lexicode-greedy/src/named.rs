//! The best-known lexicodes, each computed when it is asked for.

use crate::{Lexicode, LexicographicCode};

fn build(lexicode: Lexicode) -> LexicographicCode {
    lexicode.build().expect("the request is valid and small")
}

/// The tetracode, `Lexicode::new(4, 3).base(3)`: the 9 words of the perfect ternary `[4, 2, 3]`
/// code (Conway and Sloane 1986, section 3.2(g)).
pub fn tetracode() -> LexicographicCode {
    build(Lexicode::new(4, 3).base(3))
}

/// The hexacode, `Lexicode::new(6, 4).base(4)`: a `[6, 3, 4]` code over the field of four nimbers
/// (Conway and Sloane 1986, section 2.7).
pub fn hexacode() -> LexicographicCode {
    build(Lexicode::new(6, 4).base(4))
}

/// The extended binary Golay code, `Lexicode::new(24, 8)`: a `[24, 12, 8]` code (Conway and Sloane
/// 1986, section 3.2(e)). Its [`binary_image`](LexicographicCode::binary_image) is the same code on
/// packed words.
///
/// ```
/// let distribution = lexicode_greedy::named::golay_code().distance_distribution()?;
/// assert_eq!(distribution.to_string(), "0:1 8:759 12:2576 16:759 24:1");
/// # Ok::<(), lexicode_greedy::Error>(())
/// ```
pub fn golay_code() -> LexicographicCode {
    build(Lexicode::new(24, 8))
}

/// The 759 octads of the Steiner system S(5, 8, 24), `Lexicode::new(24, 8).weight(8)` (Conway and
/// Sloane 1986, Theorem 12).
pub fn steiner_5_8_24() -> LexicographicCode {
    build(Lexicode::new(24, 8).weight(8))
}

/// The 132 hexads of the Steiner system S(5, 6, 12), `Lexicode::new(12, 4).weight(6).min_sum(21)`
/// (Ryba; Theorem 13 of Conway and Sloane 1986).
pub fn steiner_5_6_12() -> LexicographicCode {
    build(Lexicode::new(12, 4).weight(6).min_sum(21))
}
