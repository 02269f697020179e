//! What a file may have besides its matrix: an encoding, and lines above the matrix.

use std::borrow::Cow;
use std::ops::Range;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::FieldOrder;
use super::scan::{Body, Layout, Numbers, scan};
use super::source::{Cursor, Source};
use crate::Error;

/// The most title lines above a matrix.
const MOST_TITLES: usize = 3;

/// A byte that is not valid becomes U+FFFD, which is harmless in a comment or a title and an error
/// anywhere else. So the code page of an old file need not be known.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let encoding = match (Encoding::for_bom(bytes), bytes) {
        (Some((marked, _)), _) => marked,
        (None, [0, 1..=255, ..]) => UTF_16BE,
        (None, [1..=255, 0, ..]) => UTF_16LE,
        (None, _) => UTF_8,
    };
    if encoding == UTF_8 && bytes.contains(&0) {
        return Err(Error::Encoding);
    }
    let (text, _) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') { Err(Error::Encoding) } else { Ok(text) }
}

/// The lines above the matrix.
#[derive(Clone, Default)]
pub(super) struct Heading {
    pub(super) lines: Vec<Range<usize>>,
    /// The offset and the largest number of a line of sizes that has the length of a row.
    pub(super) doubtful: Option<(usize, u128)>,
}

/// Reads a matrix that may have titles and a line of sizes above it.
pub(super) fn scan_file(source: &Source) -> Result<(Layout, Heading), Error> {
    let (mut cursor, mut heading) = (source.cursor(0), Heading::default());
    let mut first_error = None;
    let (mut layout, titles) = loop {
        cursor.skip_blank();
        let (line, titles) = (cursor.line(), heading.lines.len());
        let span = cursor.offset..cursor.offset + line.len();
        // A spreadsheet writes an empty row as separators, and may name its separator first.
        if !line.is_empty() && line.trim_start_matches("sep=").chars().all(|c| " \t,;".contains(c))
        {
            cursor.offset = span.end;
            continue;
        }
        let whole = scan(cursor);
        if let Some(sizes) = sizes(cursor)
            && let Ok(rest) = scan(source.cursor(span.end))
            && [[rest.length, rest.height], [rest.height, rest.length]]
                .contains(&[sizes[0], sizes[1]])
        {
            let largest = sizes.into_iter().max().unwrap_or(0) as u128;
            heading.doubtful = whole.is_ok().then_some((span.start, largest));
            heading.lines.push(span);
            break (rest, titles);
        }
        // A line that was understood is no title, even if something below it is wrong.
        let faulty =
            |error: &Error| error.position().is_some_and(|at| at <= source.position(span.end));
        match whole {
            Err(error) if titles < MOST_TITLES && faulty(&error) && reads_as_title(line) => {
                cursor.offset = span.end;
                heading.lines.push(span);
                first_error.get_or_insert(error);
            }
            Err(Error::NoMatrix) => return Err(first_error.unwrap_or(Error::NoMatrix)),
            whole => break (whole?, titles),
        }
    };
    for span in &heading.lines[..titles] {
        let title = &source.text[span.clone()];
        if may_hold_a_row(title, &layout) {
            let reason = "this line could be a title or a damaged row; mend it, or start it with #";
            return Err(source.ambiguous(span.start, reason));
        }
        let labels = label_count(title).filter(|&n| title.split([',', ';', '\t']).count() >= n);
        if let Some(declared) = labels.filter(|count| count.abs_diff(layout.length) == 1) {
            // Most likely a column is empty, or the first one numbers the rows.
            let (at, what) = (source.position(span.start), "the number of columns");
            return Err(Error::Declaration { at, what, declared, found: layout.length });
        }
        let named = title.find("over GF(").map(|at| span.start + at + "over ".len());
        if let Some(offset) = named.filter(|_| layout.facts.field.is_none()) {
            let field = FieldOrder::scan_call(&mut source.cursor(offset), "GF");
            layout.facts.field = field.map(|field| (field, offset));
            if field.is_some() && layout.facts.numbers == Numbers::Unspecified {
                layout.facts.numbers = Numbers::Polynomials;
            }
        }
    }
    Ok((layout, heading))
}

/// A line such as `7 4`, `4 x 7` or `7,4,3`.
fn sizes(mut c: Cursor<'_>) -> Option<Vec<usize>> {
    let mut sizes = Vec::new();
    while sizes.len() < 3 && !c.at_line_end() {
        sizes.push(c.count().filter(|&size| size > 0)?);
        let _ = [",", ";", "x", "×"].iter().any(|separator| c.eat(separator));
    }
    (sizes.len() >= 2 && sizes.iter().any(|&size| size > 1) && c.at_line_end()).then_some(sizes)
}

fn tokens(line: &str) -> impl Iterator<Item = &str> + Clone {
    line.split(|c| " \t,;|:=[](){}\"'".contains(c)).filter(|token| !token.is_empty())
}

/// Whether the line has a word, or is a row of different labels such as `c1,c2,c3`.
fn reads_as_title(line: &str) -> bool {
    // These would change the meaning of what stands below, so they cannot be skipped.
    let marks = ["Z(", "modul", "olynomial", "ext<", "-Additive", "IntegerRing", "%", "#"];
    let is_block =
        line.starts_with("Column") && line.ends_with(|c: char| c.is_ascii_digit() || c == ':');
    if marks.iter().any(|mark| line.contains(mark)) || is_block && label_count(line).is_none() {
        return false;
    }
    let is_word = |word: &str| {
        let values = ["nan", "inf", "null", "none", "true", "false", "alpha", "beta", "omega"];
        word.len() >= 3
            && !word.chars().all(|c| "OolI".contains(c))
            && !values.contains(&word.to_ascii_lowercase().as_str())
    };
    line.split(|c: char| !c.is_alphabetic()).any(is_word) || label_count(line).is_some()
}

/// The number of labels, if the line is three or more different names.
fn label_count(line: &str) -> Option<usize> {
    let is_label = |label: &str| label.starts_with(char::is_alphabetic) && !label.contains('^');
    let mut labels = std::collections::BTreeSet::new();
    let all_new = tokens(line).all(|label| is_label(label) && labels.insert(label));
    (all_new && labels.len() >= 3).then_some(labels.len())
}

/// Whether a line with a word in it has so many numbers that it may be a row of this matrix.
fn may_hold_a_row(line: &str, layout: &Layout) -> bool {
    // The parameters in "Hamming [7,4,3] code" are no symbols.
    let parameters = ["[", "("].iter().find_map(|open| {
        let (before, after) = line.split_once(&format!("{open}{},", layout.length))?;
        let (inside, after) = after.split_once([']', ')'])?;
        (tokens(inside).count() <= 2).then(|| format!("{before} {after}"))
    });
    let line = parameters.as_deref().unwrap_or(line);
    let is_symbol = |token: &&str| {
        token.parse::<f64>().is_ok()
            || [".", "true", "false"].iter().any(|value| token.eq_ignore_ascii_case(value))
            || layout.facts.algebraic && (token.len() == 1 || token.contains('^'))
    };
    let symbols = tokens(line).filter(is_symbol).count();
    let unbarred: String = line.split('|').map(str::trim).collect();
    let undated = tokens(&unbarred).filter(|token| !token.contains(['-', '/']));
    let runs = undated.map(|token| token.bytes().filter(u8::is_ascii_digit).count());
    let digits = runs.max().filter(|_| matches!(layout.body, Body::Digits(_)));
    let nearly_all = |count: usize| count > 1 && count + 1 + layout.length / 8 >= layout.length;
    nearly_all(symbols)
        || digits.is_some_and(nearly_all)
        || symbols > 2 * (tokens(line).count() - symbols) && symbols * 2 > layout.length
        || symbols == 1 && tokens(line).count() == 2 && layout.length <= 2
}
