//! The notations for one entry of a matrix.

use super::FieldOrder;
use super::source::Cursor;
use crate::Error;

/// An entry is one term, or a sum of terms.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Term<'a> {
    /// A number or a truth value.
    Number(u128),
    /// A negative, fractional, rounded or enormous number, which is in no field.
    Outside,
    /// The zero of GAP's `Display`.
    Dot,
    /// GAP's `0*Z(q)`.
    Zero(FieldOrder),
    /// A power of GAP's `Z(q)`.
    Power(FieldOrder, u128),
    /// A power of a generator with a name, such as `w` or `$.1`.
    Named(&'a str, u128),
}

fn is_delimiter(c: char) -> bool {
    " \t\n,;|[](){}>\"'".contains(c)
}

/// The text of the entry at the cursor, whether or not it is valid.
pub(super) fn spelling<'a>(mut cursor: Cursor<'a>) -> &'a str {
    let (start, rest) = (cursor.offset, cursor.rest());
    let is_number = rest.starts_with(|c: char| c.is_ascii_digit());
    loop {
        let word = cursor.take_while(|c| !is_delimiter(c));
        if word.ends_with('Z') && cursor.rest().starts_with('(') {
            cursor.take_while(|c| !matches!(c, ')' | '\n'));
            cursor.offset += usize::from(cursor.rest().starts_with(')'));
        } else if !is_number && cursor.offset > start && cursor.rest().starts_with(" + ") {
            cursor.offset += 3;
        } else {
            return &rest[..cursor.offset - start];
        }
    }
}

/// Reads the entry at the cursor, and hands its terms to `visit`.
pub(super) fn terms<'a>(
    cursor: &mut Cursor<'a>,
    visit: &mut dyn FnMut(Term<'a>) -> Result<(), Error>,
) -> Result<(), Error> {
    let (start, text) = (*cursor, spelling(*cursor));
    let end = start.offset + text.len();
    let invalid = || match text {
        "" => start.expected("a symbol"),
        "..." | "…" | "⋯" | "⋮" => {
            start.unexpected("the whole matrix, with nothing left out", text)
        }
        _ => start.unexpected("a symbol, such as 0, 1, Z(4) or w^2", text),
    };
    let simple = match text {
        "." => Some(Term::Dot),
        "0" | "false" | "False" | "FALSE" => Some(Term::Number(0)),
        "1" | "true" | "True" | "TRUE" => Some(Term::Number(1)),
        _ if matches!(text.as_bytes(), [b'0', b'0'..=b'9', ..]) => {
            let expected = "one symbol: write a row as one run of digits, or separate them all";
            return Err(start.unexpected(expected, text));
        }
        _ => decimal(text),
    };
    if let Some(term) = simple {
        cursor.offset = end;
        return visit(term);
    }
    loop {
        let term = algebraic(cursor).filter(|_| cursor.offset <= end).ok_or_else(invalid)?;
        visit(term)?;
        if cursor.offset == end {
            return Ok(());
        } else if !cursor.eat("+") {
            return Err(invalid());
        }
    }
}

/// A number in integer or floating-point notation, read exactly.
fn decimal(text: &str) -> Option<Term<'static>> {
    let unsigned = text.strip_prefix(['-', '+', '−']).unwrap_or(text);
    let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let exponent: i32 = exponent.parse().ok()?;
    if whole.is_empty() || !whole.bytes().chain(fraction.bytes()).all(|b| b.is_ascii_digit()) {
        return None;
    }
    let digits = [whole, fraction].concat();
    let significant = digits.trim_end_matches('0');
    if significant.is_empty() {
        return Some(Term::Number(0));
    }
    let shift = i64::from(exponent) + whole.len() as i64 - significant.len() as i64;
    let scale = u32::try_from(shift).ok().and_then(|shift| 10u128.checked_pow(shift));
    let value = scale.zip(significant.parse().ok()).and_then(|(a, b)| a.checked_mul(b));
    // A floating-point number may have been rounded on its way to the text: from 2^53 on, or if its
    // digits stop short of the units, as in 6.55e4.
    let has_units = i64::from(exponent) <= fraction.len() as i64;
    let exact = |&value: &u128| whole.len() == unsigned.len() || has_units && value < 1 << 53;
    let value = value.filter(exact).filter(|_| !text.starts_with(['-', '−']));
    Some(value.map_or(Term::Outside, Term::Number))
}

/// One term of a polynomial in a generator.
fn algebraic<'a>(cursor: &mut Cursor<'a>) -> Option<Term<'a>> {
    let exponent = |c: &mut Cursor<'a>| {
        if c.rest().starts_with('^') && c.eat("^") { c.number() } else { Some(1) }
    };
    if cursor.eat("0*") {
        let field = FieldOrder::scan_call(cursor, "Z")?;
        exponent(cursor).map(|_| Term::Zero(field))
    } else if cursor.eat("1") {
        Some(Term::Number(1))
    } else if let Some(field) = FieldOrder::scan_call(cursor, "Z") {
        Some(Term::Power(field, exponent(cursor)?))
    } else {
        let name = cursor.name().filter(|name| is_generator(name))?;
        Some(Term::Named(name, exponent(cursor)?))
    }
}

/// Longer words are no symbols, so that a title is never taken for a row.
fn is_generator(name: &str) -> bool {
    name.chars().skip(1).all(|c| c.is_ascii_digit())
        || name.ends_with(".1")
        || matches!(name, "alpha" | "beta" | "omega")
}

/// Whether `name` is one of those that people give to the generator of GF(4). Other letters are
/// more likely slips, such as `O` for 0.
pub(super) fn is_usual_name(name: &str) -> bool {
    name.ends_with(".1") || matches!(name, "a" | "w" | "x" | "z" | "α" | "ω" | "alpha" | "omega")
}

/// The field whose Conway generator has this name in Sage: `z4` for GF(2^4).
pub(super) fn field_of_sage_name(name: &str) -> Option<FieldOrder> {
    FieldOrder::new(2, name.strip_prefix('z')?.parse().ok().filter(|&degree| degree > 1)?)
}
