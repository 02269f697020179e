//! Matrices in brackets, and the calls that other systems put around them.

use super::FieldOrder;
use super::order::AN_ORDER;
use super::scan::{Body, Numbers, ROW_BYTES, Rows, Scanner, Shaped};
use super::source::Cursor;
use super::symbol::spelling;
use crate::Error;

/// The functions that return the matrix in their arguments, or the code that it describes.
const FUNCTIONS: [&str; 13] = [
    "array",
    "np.array",
    "numpy.array",
    "np.matrix",
    "matrix",
    "Matrix",
    "GF",
    "LinearCode",
    "codes.LinearCode",
    "GeneratorMatCode",
    "CheckMatCode",
    "NullCode",
    "ZeroCode",
];

/// The entries between two brackets, cut at semicolons and line ends.
struct List {
    pieces: Rows,
    semicolon: Option<usize>,
    /// Whether a comma stands at every line end between entries.
    continued: bool,
    quoted: bool,
}

fn closing(open: char) -> Option<&'static str> {
    [('[', "]"), ('(', ")"), ('{', "}")].into_iter().find(|pair| pair.0 == open).map(|pair| pair.1)
}

fn at_bracket(mut cursor: Cursor<'_>) -> bool {
    cursor.skip_blank();
    cursor.peek().and_then(closing).is_some()
}

/// Reads the name and the opening bracket of a call, and returns the name and the closing bracket.
fn function<'a>(c: &mut Cursor<'a>) -> Option<(&'a str, &'static str)> {
    let name = c.name().filter(|name| FUNCTIONS.contains(name))?;
    if c.eat("(") { Some((name, ")")) } else { c.eat("<").then_some((name, ">")) }
}

/// Steps over GAP's `Z(2)^0 *` or `One(GF(2)) *`.
fn leading_factor(c: &mut Cursor<'_>) -> Option<()> {
    (c.rest().starts_with("Z(") || c.rest().starts_with("One(")).then_some(())?;
    c.take_while(|c| !"*[\n".contains(c));
    (c.eat("*") && at_bracket(*c)).then_some(())
}

impl Scanner<'_> {
    pub(super) fn at_expression(&self) -> bool {
        at_bracket(self.cursor)
            || function(&mut self.cursor.clone()).is_some()
            || leading_factor(&mut self.cursor.clone()).is_some()
    }

    /// An expression that runs to the end of the text.
    pub(super) fn statement(&mut self) -> Result<Shaped, Error> {
        let matrix = self.expression(0, None)?;
        self.cursor.take_while(|c| " \t\n;".contains(c));
        if self.cursor.at_end() {
            Ok(matrix)
        } else {
            Err(self.cursor.expected("the end of the text"))
        }
    }

    /// `shape` is the number of rows and of columns, if a call has given them.
    fn expression(&mut self, depth: usize, shape: Option<[usize; 2]>) -> Result<Shaped, Error> {
        if depth < 4
            && let Some((name, close)) = self.cursor.attempt(function)
        {
            return self.call(name, close, depth);
        }
        if leading_factor(&mut self.cursor.clone()).is_some() {
            self.factor()?;
            self.expect("*", "`*` after one element of the field")?;
        }
        let matrix = self.brackets(shape)?;
        if self.facts.scalar.is_none() && self.cursor.eat("*") {
            self.factor()?;
        }
        Ok(matrix)
    }

    fn expect(&mut self, literal: &str, expected: &'static str) -> Result<(), Error> {
        self.cursor.skip_blank();
        if self.cursor.eat(literal) { Ok(()) } else { Err(self.cursor.expected(expected)) }
    }

    /// The `Z(q)^i` or `One(GF(q))` by which GAP turns integers into elements of a field.
    fn factor(&mut self) -> Result<(), Error> {
        self.cursor.skip_blank();
        self.facts.numbers = Numbers::Residues;
        let start = self.cursor;
        if self.cursor.eat("One(") && self.field()? {
            return self.expect(")", "`)`");
        }
        self.cursor = start;
        let field = FieldOrder::scan_call(&mut self.cursor, "Z");
        let field = field.ok_or_else(|| start.expected("a factor such as Z(2) or One(GF(2))"))?;
        self.cursor.attempt(|c| c.eat("^").then(|| c.number())?);
        self.facts.scalar = Some(start.offset);
        self.include(field, start.offset)
    }

    fn call(&mut self, name: &str, close: &str, depth: usize) -> Result<Shaped, Error> {
        self.facts.parity_checks |= name == "CheckMatCode";
        if name == "GF" {
            self.facts.numbers = Numbers::Polynomials;
        }
        let (start, mut sizes, mut matrix) = (self.cursor, Vec::new(), None);
        loop {
            self.cursor.skip_blank();
            if let Some(key) = self.cursor.attempt(|c| c.name().filter(|_| c.eat("="))) {
                self.keyword(name, key)?;
            } else if let Some(size) = self.cursor.count() {
                self.charge(16)?;
                sizes.push(size);
            } else if matrix.is_some() && self.cursor.eat("\"") {
                self.cursor.take_while(|c| !matches!(c, '"' | '\n'));
                self.expect("\"", "a closing quote after the name of the code")?;
            } else if self.field()? {
            } else if matrix.is_none() && self.at_expression() {
                matrix = Some(self.expression(depth + 1, sizes.as_slice().try_into().ok())?);
            } else {
                return Err(self.cursor.expected("a matrix, its size or a field such as GF(2)"));
            }
            self.cursor.skip_blank();
            if !(self.cursor.eat(",") || self.cursor.eat("|")) {
                break;
            }
        }
        self.expect(close, "a comma or the end of the call")?;

        let check = |what, declared: usize, found: usize| {
            let at = start.source.position(start.offset);
            if declared == found {
                Ok(())
            } else {
                Err(Error::Declaration { at, what, declared, found })
            }
        };
        match (name, matrix, sizes.as_slice()) {
            ("NullCode" | "ZeroCode", None, &[length])
            | ("matrix" | "Matrix", None, &[0, length]) => Ok((0, length, Body::Dense(Vec::new()))),
            ("NullCode" | "ZeroCode", ..) => Err(start.expected("a length and a field")),
            (_, Some(matrix), []) => Ok(matrix),
            ("LinearCode", Some(matrix), &[length]) => {
                check("the length", length, matrix.1).map(|()| matrix)
            }
            (_, Some(matrix), &[height, length]) => {
                check("the length", length, matrix.1)?;
                check("the number of rows", height, matrix.0).map(|()| matrix)
            }
            _ => Err(start.expected("a list of rows, or both sizes and a list of entries")),
        }
    }

    /// NumPy's `dtype=uint8`, or the `order=2^4` of Python's galois.
    fn keyword(&mut self, function: &str, key: &str) -> Result<(), Error> {
        self.cursor.skip_spaces();
        let start = self.cursor;
        if key == "dtype" {
            self.cursor.take_while(|c| c.is_alphanumeric() || "._'\"".contains(c));
            Ok(())
        } else if (function, key) == ("GF", "order") {
            let field =
                FieldOrder::scan(&mut self.cursor).ok_or_else(|| start.expected(AN_ORDER))?;
            self.declare(field, start.offset)
        } else {
            Err(start.unexpected("no keyword but dtype or order", key))
        }
    }

    /// Rows in brackets, with or without brackets around them all, or one list of all entries.
    fn brackets(&mut self, shape: Option<[usize; 2]>) -> Result<Shaped, Error> {
        self.cursor.skip_blank();
        let outer = self.cursor.attempt(|c| {
            let close = c.peek().and_then(closing)?;
            c.offset += 1;
            at_bracket(*c).then_some(close)
        });
        let (mut lists, mut first_separator) = (Vec::new(), None);
        loop {
            self.cursor.skip_blank();
            if self.cursor.attempt(rule).is_none() {
                lists.push(self.list()?);
            }
            let mut next = self.cursor;
            let new_line = next.skip_blank();
            let separator = [",", ";"].into_iter().find(|separator| next.eat(separator));
            if !at_bracket(next) {
                self.cursor = if outer.is_some() { next } else { self.cursor };
                break;
            } else if outer.is_some() && !new_line && separator.is_none() {
                let reason =
                    "these lists could be rows or parts of one row; put commas between rows";
                return Err(next.source.ambiguous(next.offset, reason));
            } else if *first_separator.get_or_insert(separator) != separator {
                let reason = "the rows are not all separated alike, so these could be several \
                              matrices or blocks; give one matrix";
                next.skip_blank();
                return Err(next.source.ambiguous(next.offset, reason));
            }
            self.cursor = next;
        }
        if let Some(close) = outer {
            if self.cursor.rest().trim_start().starts_with("...") {
                self.cursor.skip_blank();
                return Err(self.cursor.expected("the whole matrix, with nothing left out"));
            }
            self.expect(close, "a row or the closing bracket")?;
        } else if lists.len() == 1 {
            return self.single(lists.remove(0), shape);
        }
        if let Some(offset) = lists.iter().find_map(|list| list.semicolon) {
            return Err(self.cursor.source.cursor(offset).expected("no semicolon inside a row"));
        }
        self.dense(lists.iter().map(|list| list.pieces.concat()).collect())
    }

    fn list(&mut self) -> Result<List, Error> {
        let close = self.cursor.peek().and_then(closing);
        let close = close.ok_or_else(|| self.cursor.expected("a row in brackets"))?;
        self.cursor.offset += 1;
        self.cursor.skip_blank();
        // Magma names the field of a sequence: `[ GF(3) | 1, 0, 2 ]`.
        if self.field()? {
            self.expect("|", "`|` after the field")?;
            self.cursor.skip_blank();
        }
        self.charge(ROW_BYTES)?;
        let mut list = List { pieces: Vec::new(), semicolon: None, continued: true, quoted: true };
        let mut piece = Vec::new();
        loop {
            list.quoted &= matches!(self.cursor.peek(), Some('"' | '\''));
            piece.push(self.skip_entry()?);
            let mut new_line = self.cursor.skip_blank();
            let offset = self.cursor.offset;
            let semicolon = self.cursor.eat(";");
            let comma = !semicolon && (self.cursor.eat(",") || self.cursor.eat("|"));
            new_line |= self.cursor.skip_blank();
            list.semicolon = list.semicolon.or(semicolon.then_some(offset));
            if self.cursor.eat(close) {
                list.pieces.push(piece);
                return Ok(list);
            } else if matches!(self.cursor.peek(), None | Some(']' | ')' | '}' | '[')) {
                return Err(self.cursor.expected("a symbol or the bracket that closes the row"));
            } else if semicolon || new_line {
                self.charge(ROW_BYTES / 4)?;
                list.continued &= comma;
                list.pieces.push(std::mem::take(&mut piece));
            }
        }
    }

    /// A matrix in one pair of brackets: MATLAB's rows, a single row, or a list to be reshaped.
    fn single(&mut self, list: List, shape: Option<[usize; 2]>) -> Result<Shaped, Error> {
        let source = self.cursor.source;
        let (all, first) = (list.pieces.concat(), &list.pieces[0]);
        let width = |at: u32| spelling(source.cursor(at as usize)).len();
        let one_a_line = list.pieces.len() == all.len();
        if list.quoted && all.iter().any(|&at| width(at) > 1) {
            if let Some(offset) = list.semicolon.filter(|_| !one_a_line) {
                return Err(source.cursor(offset).expected("one string of digits for each row"));
            }
            return self.digits(all);
        } else if list.semicolon.is_some() {
            return self.dense(list.pieces);
        } else if let Some([_, length @ (1..)]) = shape {
            self.charge((all.len() / length) as u128 * ROW_BYTES / 4)?;
            return self.dense(all.chunks(length).map(<[u32]>::to_vec).collect());
        }
        // NumPy wraps a row when one more entry would reach column 75, and Magma at column 80, with
        // nothing to mark the break.
        let may_be_wrapped = || {
            let last = first[first.len() - 1];
            let column = source.position(last as usize).column;
            column <= 80 && column + 2 * width(last) + 3 >= 75
        };
        if first.len() == all.len()
            || self.facts.length == Some(all.len())
            || list.continued && one_a_line
        {
            self.dense(vec![all])
        } else if list.continued || may_be_wrapped() {
            let reason = "this line could start a row or continue one; end each row with a \
                          semicolon, or put a single row on one line";
            Err(source.ambiguous(list.pieces[1][0] as usize, reason))
        } else {
            self.dense(list.pieces)
        }
    }
}

/// The `[-----+---]` with which Sage subdivides a matrix.
fn rule(c: &mut Cursor<'_>) -> Option<()> {
    (c.eat("[") && c.take_while(|c| matches!(c, '-' | '+')).contains('-') && c.eat("]"))
        .then_some(())
}
