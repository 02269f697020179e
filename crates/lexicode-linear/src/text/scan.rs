//! From a text to the places of its entries: the headers, and what all forms have in common.

use lexicode_core::{BinaryWord, Budget, Stop};

use super::FieldOrder;
use super::order::AN_ORDER;
use super::source::{Cursor, is_banner};
use super::symbol::{self, Term};
use crate::{Error, Linear};

/// The entries, by their offsets in the text. They get their values once a field is chosen.
#[derive(Clone)]
pub(super) enum Body {
    /// The start of each row of bare digits.
    Digits(Vec<u32>),
    /// Each entry, row by row.
    Dense(Vec<u32>),
    /// Row, column and entry, in order. An entry with no offset is 1.
    Sparse(Vec<(u32, u32, Option<u32>)>),
}

/// What a number above 1 stands for in GF(2^m).
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Numbers {
    /// Nothing in the text says, so it is a nimber.
    #[default]
    Unspecified,
    Nimbers,
    /// Another system numbered the field, by the bits of a polynomial in its generator.
    Polynomials,
    /// Another system would reduce it modulo 2.
    Residues,
}

/// What the text says about its matrix. A number beside a fact is the offset where it is said.
#[derive(Clone, Default)]
pub(super) struct Facts {
    pub(super) field: Option<(FieldOrder, usize)>,
    /// The least field that holds every `Z(q)`.
    pub(super) subfield: Option<FieldOrder>,
    /// A name that the text binds to the Conway generator of a field.
    pub(super) generator: Option<(String, FieldOrder)>,
    /// Whether an entry is written with a generator of an extension field.
    pub(super) algebraic: bool,
    pub(super) numbers: Numbers,
    /// A factor of every entry.
    pub(super) scalar: Option<usize>,
    pub(super) length: Option<usize>,
    pub(super) dimension: Option<(usize, usize)>,
    pub(super) parity_checks: bool,
}

#[derive(Clone)]
pub(super) struct Layout {
    pub(super) height: usize,
    pub(super) length: usize,
    pub(super) body: Body,
    pub(super) facts: Facts,
}

/// Rows of entries, by their offsets. No row is empty.
pub(super) type Rows = Vec<Vec<u32>>;

pub(super) struct Scanner<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) facts: Facts,
    /// The name that a script gave to the field.
    pub(super) field_name: Option<&'a str>,
    generator_name: Option<&'a str>,
    /// Whether zero is written as a dot.
    dots: Option<bool>,
    /// A bound on the memory that the places of the entries take, and what limits it.
    bytes: u128,
    budget: Budget,
}

/// What a line, a list or a piece of one takes besides its entries.
pub(super) const ROW_BYTES: u128 = 256;

/// Reads everything from the cursor on as one matrix.
pub(super) fn scan(cursor: Cursor<'_>) -> Result<Layout, Error> {
    let mut scanner = Scanner {
        cursor,
        facts: Facts::default(),
        field_name: None,
        generator_name: None,
        dots: None,
        bytes: 0,
        budget: Budget::new().with_memory(1 << 30),
    };
    if let Some((field, offset)) = cursor.source.output.and_then(|output| output.field) {
        scanner.facts.numbers = Numbers::Polynomials;
        scanner.declare(field, offset)?;
    }
    while scanner.header()? {}
    let start = scanner.cursor;
    let (height, length, body) = if is_banner(start.rest()) {
        scanner.market()?
    } else if start.at_end() {
        (0, scanner.facts.length.ok_or(Error::NoMatrix)?, Body::Dense(Vec::new()))
    } else {
        scanner.cursor.attempt(|c| c.name().filter(|_| c.eat(":=") || c.eat("=")));
        scanner.cursor.skip_blank();
        while scanner.header()? {}
        if scanner.at_expression() { scanner.statement()? } else { scanner.lines()? }
    };
    check_shape(height, length)?;
    if let Some(output) = cursor.source.output.filter(|_| height == 1) {
        let reason = "this output may be a number or a list; if it is a matrix of one row, paste it \
                      without the prompts";
        return Err(cursor.source.ambiguous(output.start, reason));
    }
    if let Some(declared) = scanner.facts.length.filter(|&declared| declared != length) {
        let at = start.source.position(start.offset);
        return Err(Error::Declaration { at, what: "the length", declared, found: length });
    }
    Ok(Layout { height, length, body, facts: scanner.facts })
}

pub(super) fn check_shape(height: usize, length: usize) -> Result<(), Stop> {
    let limit = Linear::<BinaryWord>::MAX_LENGTH as u128;
    Stop::check_limit("the number of rows", height as u128, limit)?;
    Stop::check_limit("the length of a row", length as u128, limit)
}

/// The number of rows, their length and the entries.
pub(super) type Shaped = (usize, usize, Body);

impl<'a> Scanner<'a> {
    /// Reads one of the lines that systems print above a matrix, if there is one.
    pub(super) fn header(&mut self) -> Result<bool, Error> {
        self.cursor.skip_blank();
        let start = self.cursor.offset;
        if let Some((length, dimension, field, numbers, checks)) = self.cursor.attempt(code_header)
        {
            if self.facts.length.replace(length).is_some() {
                return Err(self.cursor.source.cursor(start).expected("one code only"));
            }
            self.facts.dimension = Some((dimension, start));
            (self.facts.numbers, self.facts.parity_checks) = (numbers, checks);
            self.declare(field, start)?;
        } else if let Some(field) = self.cursor.attempt(display_header) {
            self.facts.generator = Some(("z".into(), field));
            self.include(field, start)?;
        } else if let Some((variable, generator, field)) = self.cursor.attempt(field_definition) {
            self.field_name = Some(variable);
            self.facts.generator = generator.map(|name| (name.into(), field));
            self.facts.numbers = Numbers::Residues;
            self.declare(field, start)?;
        } else {
            return Ok(self.cursor.attempt(caption).is_some());
        }
        Ok(true)
    }

    /// Notes that the matrix is over exactly this field.
    pub(super) fn declare(&mut self, named: FieldOrder, offset: usize) -> Result<(), Error> {
        match *self.facts.field.get_or_insert((named, offset)) {
            (requested, _) if requested == named => Ok(()),
            (requested, _) => {
                let at = self.cursor.source.position(offset);
                Err(Error::FieldMismatch { at, named, requested })
            }
        }
    }

    /// Notes that the field contains this one.
    pub(super) fn include(&mut self, named: FieldOrder, offset: usize) -> Result<(), Error> {
        let requested = self.facts.subfield.unwrap_or(named);
        let at = || self.cursor.source.position(offset);
        let mismatch = || Error::FieldMismatch { at: at(), named, requested };
        self.facts.subfield = Some(requested.join(named).ok_or_else(mismatch)?);
        Ok(())
    }

    /// Counts memory that is about to be used, and refuses too much.
    pub(super) fn charge(&mut self, bytes: u128) -> Result<(), Stop> {
        self.bytes += bytes;
        self.budget.check_memory(self.bytes)
    }

    /// Steps over an entry, which may be in quotes, and returns its offset.
    pub(super) fn skip_entry(&mut self) -> Result<u32, Error> {
        self.charge(12)?;
        let quote = ["\"", "'"].into_iter().find(|quote| self.cursor.eat(quote));
        self.cursor.skip_spaces();
        let (start, text) = (self.cursor, symbol::spelling(self.cursor));
        self.cursor.offset += text.len();
        if text.is_empty() {
            Err(start.expected("a symbol"))
        } else if quote.is_some_and(|quote| !self.cursor.eat(quote)) {
            Err(self.cursor.expected("a closing quote after one symbol"))
        } else {
            Ok(start.offset as u32)
        }
    }

    /// Checks the notation of an entry, and notes what it says about the field.
    pub(super) fn check_entry(&mut self, offset: u32) -> Result<(), Error> {
        let start = self.cursor.source.cursor(offset as usize);
        symbol::terms(&mut start.clone(), &mut |term| match term {
            Term::Dot | Term::Number(0) => {
                let is_dot = term == Term::Dot;
                if *self.dots.get_or_insert(is_dot) == is_dot {
                    return Ok(());
                }
                let reason =
                    "dots and zeros are mixed, so a dot may mean that something is left out";
                Err(start.source.ambiguous(start.offset, reason))
            }
            Term::Zero(field) | Term::Power(field, _) => {
                self.facts.algebraic |= field.degree() > 1;
                self.include(field, start.offset)
            }
            Term::Named(name, _) if *self.generator_name.get_or_insert(name) != name => {
                Err(start.unexpected("the same generator throughout the matrix", name))
            }
            Term::Named(name, _) => {
                self.facts.algebraic = true;
                let field =
                    symbol::field_of_sage_name(name).filter(|_| self.facts.generator.is_none());
                field.map_or(Ok(()), |field| self.include(field, start.offset))
            }
            Term::Number(_) | Term::Outside => Ok(()),
        })
    }

    /// The matrix with these rows of separate entries.
    pub(super) fn dense(&mut self, rows: Rows) -> Result<Shaped, Error> {
        let length = rows.first().ok_or(Error::NoMatrix)?.len();
        for row in &rows {
            row.iter().try_for_each(|&offset| self.check_entry(offset))?;
            if row.len() != length {
                let at = self.cursor.source.position(row[length.min(row.len() - 1)] as usize);
                return Err(Error::RaggedText { at, expected: length, found: row.len() });
            }
        }
        Ok((rows.len(), length, Body::Dense(rows.concat())))
    }

    /// The matrix whose rows are the runs of digits at `starts`.
    pub(super) fn digits(&mut self, starts: Vec<u32>) -> Result<Shaped, Error> {
        let (source, mut length) = (self.cursor.source, None);
        for &start in &starts {
            let mut after = source.cursor(start as usize);
            let run = digit_run(&mut after);
            if let Some(stray) = symbol::spelling(after).chars().next() {
                return Err(after.unexpected("a digit", stray.encode_utf8(&mut [0; 4])));
            }
            let mut digits = run.bytes().enumerate().filter(|(_, byte)| byte.is_ascii_digit());
            let found = digits.clone().count();
            let expected = *length.get_or_insert(found);
            if found != expected {
                let fault = digits.nth(expected.min(found - 1)).map_or(0, |(at, _)| at);
                return Err(Error::RaggedText {
                    at: source.position(start as usize + fault),
                    expected,
                    found,
                });
            }
        }
        Ok((starts.len(), length.ok_or(Error::NoMatrix)?, Body::Digits(starts)))
    }

    /// Reads `GF(q)` or the name that a script gave it, if one stands here.
    pub(super) fn field(&mut self) -> Result<bool, Error> {
        self.cursor.skip_spaces();
        let start = self.cursor;
        if let Some(field) = field_call(&mut self.cursor) {
            self.declare(field, start.offset)?;
        } else if self
            .cursor
            .attempt(|c| c.name().filter(|&n| Some(n) == self.field_name))
            .is_none()
        {
            let mut order = start;
            let is_call = order.eat("GF(") && order.peek().is_some_and(|c| c.is_ascii_digit());
            return if is_call { Err(order.expected(AN_ORDER)) } else { Ok(false) };
        }
        self.facts.numbers = Numbers::Residues;
        Ok(true)
    }
}

/// Reads digits, which bars may divide into blocks.
pub(super) fn digit_run<'a>(cursor: &mut Cursor<'a>) -> &'a str {
    let (start, rest) = (cursor.offset, cursor.rest());
    while !cursor.take_while(|c| c.is_ascii_digit()).is_empty()
        && cursor.attempt(|c| (c.eat("|") && !c.at_line_end()).then_some(())).is_some()
    {}
    &rest[..cursor.offset - start]
}

fn field_call(cursor: &mut Cursor<'_>) -> Option<FieldOrder> {
    ["GF", "FiniteField"].into_iter().find_map(|name| FieldOrder::scan_call(cursor, name))
}

/// Our `[7,4] code over GF(2)`, or Magma's `[7, 4, 3] Cyclic Linear Code over GF(2)`.
fn code_header(c: &mut Cursor<'_>) -> Option<(usize, usize, FieldOrder, Numbers, bool)> {
    let length = c.eat("[").then(|| c.count())??;
    let dimension = c.eat(",").then(|| c.count())??;
    c.attempt(|c| c.eat(",").then(|| c.count())?);
    let (words, _) = c.eat("]").then(|| c.line().split_once(" over "))??;
    let lower = words.to_ascii_lowercase();
    if !lower.contains("code") || lower.contains("check") {
        return None;
    }
    c.offset += words.len() + " over ".len();
    let numbers = if c.eat("nimber") { Numbers::Nimbers } else { Numbers::Polynomials };
    let field = field_call(c)?;
    let checks = c.eat(", parity checks");
    c.at_line_end().then_some((length, dimension, field, numbers, checks))
}

/// The `z = Z(4)` of GAP's `Display`.
fn display_header(c: &mut Cursor<'_>) -> Option<FieldOrder> {
    let field = (c.eat("z") && c.eat("=")).then(|| FieldOrder::scan_call(c, "Z"))??;
    c.at_line_end().then_some(field)
}

/// Magma's `F<w> := GF(16);` or Sage's `F.<w> = GF(16)`, in which `w` is the Conway generator.
fn field_definition<'a>(c: &mut Cursor<'a>) -> Option<(&'a str, Option<&'a str>, FieldOrder)> {
    let variable = c.name()?.trim_end_matches('.');
    let generator = if c.eat("<") { Some(c.name().filter(|_| c.eat(">"))?) } else { None };
    (c.eat(":=") || c.eat("=")).then_some(())?;
    let field = field_call(c).or_else(|| {
        if c.eat("ext<GF(2) |") {
            FieldOrder::scan_call(c, "ConwayPolynomial").filter(|_| c.eat(">"))
        } else {
            c.eat("GF(").then(|| FieldOrder::scan(c))?.filter(|_| c.eat(", modulus=\"conway\")"))
        }
    })?;
    (c.eat(";") || c.at_line_end()).then_some((variable, generator, field))
}

/// Magma's `Generator matrix:`, or MATLAB's `3×7 logical array`.
fn caption(c: &mut Cursor<'_>) -> Option<()> {
    if !c.eat("Generator matrix:") {
        c.count().filter(|_| c.eat("×") || c.eat("x"))?;
        c.count().and_then(|_| c.name()).filter(|_| c.eat("array") || c.eat("matrix"))?;
    }
    c.at_line_end().then_some(())
}
