//! A text with its comments removed, and a cursor that reads it.

use lexicode_core::Stop;

use super::Position;
use super::position::quoted;
use super::session::{Output, remove_prompts};
use crate::Error;

/// The longest text, in bytes.
const MAX_BYTES: usize = 1 << 30;

pub(super) fn check_size(bytes: u128) -> Result<(), Stop> {
    Stop::check_limit("the size of a text in bytes", bytes, MAX_BYTES as u128)
}

/// A text in which lines end with `\n`, blanks are spaces or tabs, comments and prompts are gone and
/// continued lines are joined. Every character keeps its column.
#[derive(Clone)]
pub(super) struct Source {
    pub(super) text: String,
    /// The offsets at which a line was continued, which count as line ends in a position, each with
    /// the width of the margin that was left out after it.
    joints: Vec<(u32, u32)>,
    /// Set if the text was a session, and this is its output.
    pub(super) output: Option<Output>,
}

impl Source {
    pub(super) fn new(original: &str) -> Result<Self, Error> {
        check_size(original.len() as u128)?;
        let (mut text, mut joints) = (String::with_capacity(original.len()), Vec::new());
        let mut rest = original.trim_start_matches('\u{feff}');
        let (mut open_comment, mut in_market) = (None, false);
        while let Some(next) = rest.chars().next() {
            let mut used = next.len_utf8();
            if let Some(length) = line_end(rest) {
                text.push('\n');
                used = length;
            } else if open_comment.is_some() {
                if rest.starts_with("*/") {
                    (open_comment, used) = (None, 2);
                    text.push(' ');
                }
                text.push(' ');
            } else if rest.starts_with("/*") {
                (open_comment, used) = (Some(text.len()), 2);
                text.push_str("  ");
            } else if starts_comment(rest) {
                let comment = &rest[..rest.find(is_line_end).unwrap_or(rest.len())];
                used = comment.len();
                // Two kinds of comment say how to read a MatrixMarket file, so they stay.
                let comment = comment.replace(char::is_whitespace, " ");
                if is_banner(&comment) {
                    in_market = true;
                    text.push_str(&comment);
                } else if in_market && comment.starts_with("% [") && comment.contains("] code over")
                {
                    text.push(' ');
                    text.push_str(&comment[1..]);
                }
            } else if let Some((kept, length, margin)) = continuation(rest) {
                Stop::check_limit("the number of continued lines", joints.len() as u128, 1 << 24)?;
                text.push_str(kept);
                joints.push((text.len() as u32, margin as u32));
                used = length + margin;
            } else {
                let blank = next.is_whitespace() || matches!(next, '\u{feff}' | '\u{1a}');
                text.push(if blank && next != '\t' { ' ' } else { next });
            }
            rest = &rest[used..];
        }
        let mut source = Self { text, joints, output: None };
        if let Some(start) = open_comment {
            return Err(source.cursor(start).unexpected("a comment that ends", "/*"));
        }
        remove_prompts(&mut source)?;
        Ok(source)
    }

    pub(super) fn cursor(&self, offset: usize) -> Cursor<'_> {
        Cursor { source: self, offset }
    }

    pub(super) fn line_start(&self, offset: usize) -> usize {
        self.text[..offset].rfind('\n').map_or(0, |end| end + 1)
    }

    pub(super) fn position(&self, offset: usize) -> Position {
        let before = &self.text[..offset];
        let joints =
            &self.joints[..self.joints.partition_point(|joint| joint.0 as usize <= offset)];
        let start = self.line_start(offset);
        let joint = joints.last().map(|&(at, margin)| (at as usize, margin as usize));
        let (start, margin) = joint.filter(|&(at, _)| at >= start).unwrap_or((start, 0));
        let line = 1 + before.matches('\n').count() + joints.len();
        Position { line, column: 1 + margin + before[start..].chars().count() }
    }

    pub(super) fn ambiguous(&self, offset: usize, reason: &'static str) -> Error {
        Error::Ambiguous { at: self.position(offset), reason }
    }
}

/// A spreadsheet's `#DIV/0!` or `#N/A` stands for an entry, so it must not hide its row. The fence
/// of a Markdown code block is skipped like a comment.
fn starts_comment(text: &str) -> bool {
    match text.strip_prefix('#') {
        Some(rest) => {
            let end = rest.find(|c: char| !c.is_ascii_uppercase() && !"/0_".contains(c));
            let (name, after) = rest.split_at(end.unwrap_or(rest.len()));
            !(name == "N/A" || name.len() >= 2 && after.starts_with(['!', '?']))
        }
        None => text.starts_with('%') || text.starts_with("//") || text.starts_with("```"),
    }
}

/// GAP ends a line that goes on with a backslash, or breaks it within `Z(2)^0` and indents the rest.
/// If that happens here, gives what to keep, the length to the next line, and the margin to skip.
fn continuation(text: &str) -> Option<(&'static str, usize, usize)> {
    let mark = ["\\", "^", "Z("].into_iter().find(|mark| text.starts_with(mark))?;
    let unpadded = text[mark.len()..].trim_start_matches(' ');
    let next = &unpadded[line_end(unpadded)?..];
    let (length, margin) =
        (text.len() - next.len(), next.len() - next.trim_start_matches(' ').len());
    match mark {
        "\\" => Some(("", length, 0)),
        _ => (margin > 0).then_some((mark, length, margin)),
    }
}

fn is_line_end(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The length of the line end at the start of `text`.
fn line_end(text: &str) -> Option<usize> {
    let first = text.chars().next().filter(|&c| is_line_end(c))?;
    Some(if text.starts_with("\r\n") { 2 } else { first.len_utf8() })
}

pub(super) fn is_banner(text: &str) -> bool {
    let word = text.strip_prefix('%').map(|rest| rest.trim_start_matches(['%', ' ']));
    let starts = |word: &str, start: &str| {
        word.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
    };
    word.is_some_and(|w| starts(w, "MatrixMarket") && starts(w[12..].trim_start(), "matrix"))
}

/// A place in a [`Source`]. The methods that read something skip spaces and tabs before it.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub(super) source: &'a Source,
    pub(super) offset: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn rest(&self) -> &'a str {
        &self.source.text[self.offset..]
    }

    /// The rest of this line.
    pub(super) fn line(&self) -> &'a str {
        self.rest().split('\n').next().unwrap_or_default()
    }

    pub(super) fn at_end(&self) -> bool {
        self.rest().is_empty()
    }

    /// Reads the characters that `accept` takes, with no skipping before them.
    pub(super) fn take_while(&mut self, accept: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !accept(c)).unwrap_or(rest.len())];
        self.offset += taken.len();
        taken
    }

    pub(super) fn skip_spaces(&mut self) -> &'a str {
        self.take_while(|c| matches!(c, ' ' | '\t'))
    }

    /// Skips line ends too, and says whether there was one.
    pub(super) fn skip_blank(&mut self) -> bool {
        self.take_while(|c| matches!(c, ' ' | '\t' | '\n')).contains('\n')
    }

    pub(super) fn peek(&mut self) -> Option<char> {
        self.skip_spaces();
        self.rest().chars().next()
    }

    pub(super) fn at_line_end(&mut self) -> bool {
        matches!(self.peek(), None | Some('\n'))
    }

    pub(super) fn eat(&mut self, literal: &str) -> bool {
        self.skip_spaces();
        let found = self.rest().starts_with(literal);
        self.offset += if found { literal.len() } else { 0 };
        found
    }

    pub(super) fn number(&mut self) -> Option<u128> {
        self.skip_spaces();
        self.attempt(|c| c.take_while(|c| c.is_ascii_digit()).parse().ok())
    }

    /// A number of rows, columns or entries. One too large for `usize` is past every limit anyway.
    pub(super) fn count(&mut self) -> Option<usize> {
        self.number().map(|number| number.try_into().unwrap_or(usize::MAX))
    }

    /// A name such as `G`, `z4`, `np.array` or `$.1`.
    pub(super) fn name(&mut self) -> Option<&'a str> {
        self.peek().filter(|&c| c.is_alphabetic() || matches!(c, '_' | '$'))?;
        Some(self.take_while(|c| c.is_alphanumeric() || matches!(c, '_' | '$' | '.')))
    }

    /// Runs `read`, and moves only if it succeeds.
    pub(super) fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut copy = *self;
        read(&mut copy).inspect(|_| *self = copy)
    }

    /// A syntax error at the next word.
    pub(super) fn expected(mut self, expected: &'static str) -> Error {
        let found = match self.peek() {
            None => "the end of the text".into(),
            Some('\n') => "the end of the line".into(),
            Some(_) => quoted(self.line().split([' ', '\t']).next().unwrap_or_default()),
        };
        Error::Syntax { at: self.source.position(self.offset), expected, found }
    }

    /// A syntax error about `found`, which stands here.
    pub(super) fn unexpected(self, expected: &'static str, found: &str) -> Error {
        Error::Syntax { at: self.source.position(self.offset), expected, found: quoted(found) }
    }
}
