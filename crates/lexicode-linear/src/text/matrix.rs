//! A matrix that has been read.

use std::fmt;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;

use lexicode_core::{Alphabet, Budget};

use super::FieldOrder;
use super::file::{Heading, decode, scan_file};
use super::reader::Reader;
use super::scan::{Layout, scan};
use super::source::{Source, check_size};
use crate::{Error, Linear, Vector};

/// A matrix read from text, with its rows as they were written and its field still open.
///
/// `parse` takes the forms listed in the [module](crate::text). The text is at most 2^30 bytes,
/// and is read in linear time. The places of its entries must fit in as many bytes again, which
/// allows about 4 million rows, 89 million separated symbols or 14 million MatrixMarket entries. A
/// row of bare digits counts as one symbol.
///
/// # Examples
///
/// ```
/// use lexicode_linear::text::Matrix;
/// use lexicode_linear::{BinaryCode, BinaryWord, Encoder};
///
/// let matrix: Matrix = "[0 0 0 1 1 1 1]\n[0 1 1 0 0 1 1]\n[1 0 1 0 1 0 1]".parse()?;
/// let rows: Vec<BinaryWord> = matrix.rows()?;
///
/// let hamming = BinaryCode::from_parity_checks(matrix.length(), rows.clone())?;
/// assert_eq!(hamming.minimum_distance()?, Some(3));
///
/// let encoder = Encoder::new(matrix.length(), rows)?;
/// assert_eq!(encoder.encode(&"100".parse()?)?.to_string(), "0001111");
/// # Ok::<(), lexicode_linear::Error>(())
/// ```
#[derive(Clone)]
pub struct Matrix {
    pub(super) source: Source,
    pub(super) layout: Layout,
    pub(super) heading: Heading,
    pub(super) conway: bool,
}

impl Matrix {
    /// Reads the file at `path`, as [`from_bytes`](Self::from_bytes) does.
    ///
    /// # Errors
    ///
    /// [`Error::Io`], and those of `from_bytes`.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let io = |error: std::io::Error| Error::Io {
            path: path.into(),
            kind: error.kind(),
            message: error.to_string().into(),
        };
        let (file, mut bytes) = (std::fs::File::open(path).map_err(io)?, Vec::new());
        let size = file.metadata().map_err(io)?.len();
        check_size(size.into())?;
        Budget::new().reserve(&mut bytes, size as usize)?;
        // A pipe or a device has no size, so it is cut off at the first piece that is too much.
        while (&file).take(1 << 20).read_to_end(&mut bytes).map_err(io)? > 0 {
            check_size(bytes.len() as u128)?;
        }
        Self::from_bytes(&bytes)
    }

    /// Reads the contents of a file. Besides all that `parse` takes, they may be in UTF-16 and have
    /// a [`title`](Self::title) above the matrix:
    ///
    /// - up to three lines with words or column labels in them, but not so many numbers that they
    ///   could be a row. If one says "over GF(q)", that is the field;
    /// - then a line such as `7 4` or `7,4,3`, whose first two numbers are the sizes of the matrix.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, or the text is not one rectangular matrix or is too large.
    ///
    /// # Examples
    ///
    /// ```
    /// use lexicode_linear::text::Matrix;
    ///
    /// let matrix = Matrix::from_bytes(b"The tetracode over GF(3)\r\n1;0;1;2\r\n0;1;1;1\r\n")?;
    /// assert_eq!((matrix.row_count(), matrix.length()), (2, 4));
    /// assert_eq!(matrix.field(), Some("3".parse()?));
    /// # Ok::<(), lexicode_linear::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        check_size(bytes.len() as u128)?;
        let source = Source::new(&decode(bytes)?)?;
        let (layout, heading) = scan_file(&source)?;
        Ok(Self { source, layout, heading, conway: false })
    }

    /// The number of symbols in a row.
    pub fn length(&self) -> usize {
        self.layout.length
    }

    /// The number of rows, with those that are zero or dependent.
    pub fn row_count(&self) -> usize {
        self.layout.height
    }

    /// The lines that were skipped above the matrix of a file.
    pub fn title(&self) -> impl ExactSizeIterator<Item = &str> {
        self.heading.lines.iter().map(|span| self.source.text[span.clone()].trim())
    }

    /// The field that the text names, or else the least field with all its `Z(q)` or `z4`, if it
    /// has any. GAP prints an element in its least field, so the matrix may be meant over a larger one.
    pub fn field(&self) -> Option<FieldOrder> {
        self.layout.facts.field.map(|(field, _)| field).or(self.layout.facts.subfield)
    }

    /// Whether the text says that its rows are parity checks, as our own form of a long code and
    /// GUAVA's `CheckMatCode` do. The words of a title are not interpreted.
    pub fn is_parity_check(&self) -> bool {
        self.layout.facts.parity_checks
    }

    /// States that the text comes from a system that built GF(2^m) on the Conway polynomial, as GAP,
    /// Sage, Magma and Python's galois do unless told otherwise.
    ///
    /// A generator with any name is then its root, and bit `i` of a number is the coefficient of the
    /// root's `i`-th power. Our own form keeps its nimbers. Prime fields are not affected.
    #[must_use]
    pub fn assume_conway(self) -> Self {
        Self { conway: true, ..self }
    }

    /// The rows in the order written, as [`BinaryWord`](crate::BinaryWord)s or as
    /// [`Word`](crate::Word)s over a field.
    ///
    /// # Errors
    ///
    /// [`Error::OutsideField`], [`Error::FieldMismatch`], [`Error::Ambiguous`] if the symbols have
    /// two readings in this field, and [`Error::Stopped`] above the default budget.
    pub fn rows<W: Vector>(&self) -> Result<Vec<W>, Error> {
        self.rows_with(&Budget::new())
    }

    /// [`rows`](Self::rows) under a budget.
    ///
    /// # Errors
    ///
    /// As there.
    pub fn rows_with<W: Vector>(&self, budget: &Budget) -> Result<Vec<W>, Error> {
        let (height, length) = (self.row_count(), self.length());
        let reader = Reader::new(self, FieldOrder::of::<W::Symbol>())?;
        let row_bytes = W::stride(length) as u128 * size_of::<W::Limb>() as u128;
        budget.check_memory(height as u128 * (row_bytes + size_of::<W>() as u128))?;
        let (mut rows, mut ticker) = (Vec::new(), budget.ticker());
        budget.reserve(&mut rows, height)?;
        for number in 0..height {
            ticker.tick(1 + W::stride(length) / 16)?;
            let mut row = W::zero_row(length);
            reader.row(number, &mut |index, rank| {
                let symbol = W::Symbol::from_rank(rank).expect("the reader checks each rank");
                W::put(&mut row, length - 1 - index, symbol);
                Ok(ticker.tick(1)?)
            })?;
            rows.push(W::from_row(length, &row));
        }
        Ok(rows)
    }

    /// The code that the rows generate, or that they check if the text
    /// [says so](Self::is_parity_check).
    ///
    /// # Errors
    ///
    /// Those of [`rows`](Self::rows), and [`Error::Declaration`] if the text declares another
    /// dimension, as it does when rows have been lost.
    pub fn to_code<W: Vector>(&self) -> Result<Linear<W>, Error> {
        self.to_code_with(&Budget::new())
    }

    /// [`to_code`](Self::to_code) under a budget.
    ///
    /// # Errors
    ///
    /// As there.
    pub fn to_code_with<W: Vector>(&self, budget: &Budget) -> Result<Linear<W>, Error> {
        let rows = self.rows_with(budget)?;
        let code = if self.is_parity_check() {
            Linear::from_parity_checks_with(self.length(), rows, budget)?
        } else {
            Linear::from_generators_with(self.length(), rows, budget)?
        };
        match self.layout.facts.dimension {
            Some((declared, offset)) if declared != code.dimension() => {
                let (at, found) = (self.source.position(offset), code.dimension());
                Err(Error::Declaration { at, what: "the dimension", declared, found })
            }
            _ => Ok(code),
        }
    }
}

impl FromStr for Matrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let source = Source::new(text)?;
        let layout = scan(source.cursor(0))?;
        Ok(Self { source, layout, heading: Heading::default(), conway: false })
    }
}

impl fmt::Debug for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Matrix")
            .field("row_count", &self.row_count())
            .field("length", &self.length())
            .field("field", &self.field())
            .finish_non_exhaustive()
    }
}

/// Reads a generator matrix in any of the forms of [`text`](crate::text).
impl<W: Vector> FromStr for Linear<W> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        text.parse::<Matrix>()?.to_code()
    }
}
