//! How an error points at a piece of a text.

use std::fmt;

/// A spot in a text. Lines and columns count from 1, and a column is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    pub(super) line: usize,
    pub(super) column: usize,
}

impl Position {
    /// The line.
    pub fn line(self) -> usize {
        self.line
    }

    /// The column.
    pub fn column(self) -> usize {
        self.column
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// A piece of the user's text, cut short and with control characters escaped.
pub(super) fn quoted(text: &str) -> String {
    let head: String = text.chars().take(48).collect();
    format!("{head:?}{}", if head.len() < text.len() { "..." } else { "" })
}
