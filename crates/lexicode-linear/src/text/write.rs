//! Codes as text: our own form, and the forms that other systems load.

use std::fmt::{self, Write};

use lexicode_core::{Alphabet, Stop};

use super::FieldOrder;
use super::conway::Powers;
use super::source::check_size;
use crate::{Error, Linear, Vector};

/// A form in which [`Linear::to_text`] writes a generator matrix. `parse` reads them all back.
///
/// The three scripts bind the code to `C`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Numbers between spaces, a row on each line, as NumPy's `loadtxt` and MATLAB's `load` take
    /// them. The zero code is one row of zeros. The field is not named.
    Rows,
    /// A statement for GAP with the package GUAVA loaded.
    Gap,
    /// Statements for Magma.
    Magma,
    /// Statements for Sage's prompt, or for a `.sage` file.
    Sage,
    /// MatrixMarket coordinates, with the field in a comment.
    MatrixMarket,
}

/// The ranks of the symbols of each row.
type Rows<'a> = dyn Iterator<Item = Vec<u128>> + 'a;

fn ranks<W: Vector>(word: W) -> Vec<u128> {
    let row = word.to_row();
    (0..word.symbol_count()).rev().map(|place| W::at(&row, place).rank()).collect()
}

/// What the writers need to know of a code besides its rows.
struct Shape {
    length: usize,
    dimension: usize,
    field: FieldOrder,
}

impl<W: Vector> Linear<W> {
    /// The reduced echelon generator matrix, top row first, for another system. That system then
    /// encodes a message as [`encode`](Self::encode) does. For the parity checks, write the
    /// [`dual`](Self::dual).
    ///
    /// In [`Format::Rows`] and [`Format::MatrixMarket`], an element of GF(2^m) is written as its
    /// nimber. The scripts write it in the other system's generator: see [`text`](crate::text).
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the text could pass 2^30 bytes or the matrix 2^30 machine words, and
    /// for a script over GF(2^128), for which those systems list no Conway polynomial.
    pub fn to_text(&self, format: Format) -> Result<String, Error> {
        let shape = self.shape();
        let is_script = !matches!(format, Format::Rows | Format::MatrixMarket);
        let degree = shape.field.degree();
        let powers = (is_script && degree > 1).then(|| Powers::new(degree)).transpose()?;
        let (rows, digits) =
            (self.dimension().max(1) as u128, u128::from(shape.field.max_rank().ilog10()) + 1);
        check_size(match format {
            Format::MatrixMarket => rows * (self.redundancy() as u128 + 1) * (19 + digits),
            _ if powers.is_none() => rows * (self.length() as u128 * (2 + digits) + 6),
            _ => {
                rows * self.length() as u128
                    * if degree > 16 { 14 * u128::from(degree) } else { 22 }
            }
        })?;

        // Even a sparse form takes its entries from whole rows.
        let limbs = rows * W::stride(self.length()) as u128;
        Stop::check_limit("the number of machine words in the generator matrix", limbs, 1 << 30)?;

        let mut text = String::new();
        let written = if format == Format::MatrixMarket {
            let entries = || {
                self.generators().rev().zip(1..).flat_map(|(word, i)| {
                    let row = word.to_row();
                    let entry = |(place, symbol): (usize, W::Symbol)| {
                        (i, self.length() - place, symbol.rank())
                    };
                    W::support(&row).map(entry).collect::<Vec<_>>().into_iter().rev()
                })
            };
            shape.market(&mut text, entries().count(), &mut entries())
        } else {
            let rows = &mut self.generators().rev().map(ranks);
            if is_script {
                shape.script(&mut text, format, powers, rows)
            } else {
                shape.plain(&mut text, rows)
            }
        };
        written.expect("writing to a string cannot fail");
        Ok(text)
    }

    fn shape(&self) -> Shape {
        let field = FieldOrder::of::<W::Symbol>();
        Shape { length: self.length(), dimension: self.dimension(), field }
    }
}

/// Our own form, which `parse` reads back as the same code.
///
/// The first line is `[7,4] code over GF(2)`, or `[6,3] code over nimber GF(4)`. The rows of the
/// reduced echelon generator matrix follow, as bare digits in a field of at most ten symbols and
/// between spaces otherwise. A code of dimension above 64 that has fewer parity checks than
/// generators shows those instead, and its first line ends with `, parity checks`.
impl<W: Vector> fmt::Display for Linear<W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shape = self.shape();
        write!(f, "{shape}")?;
        if self.dimension() > self.redundancy().max(64) {
            f.write_str(", parity checks")?;
            shape.own_rows(f, &mut self.parity_checks().rev().map(ranks))
        } else {
            shape.own_rows(f, &mut self.generators().rev().map(ranks))
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let nimber = if self.field.degree() > 1 { "nimber " } else { "" };
        write!(f, "[{},{}] code over {nimber}{}", self.length, self.dimension, self.field)
    }
}

fn join<T: fmt::Display>(
    out: &mut dyn Write,
    separator: &str,
    items: impl IntoIterator<Item = T>,
) -> fmt::Result {
    let separators = std::iter::once("").chain(std::iter::repeat(separator));
    separators.zip(items).try_for_each(|(separator, item)| write!(out, "{separator}{item}"))
}

impl Shape {
    fn own_rows(&self, out: &mut dyn Write, rows: &mut Rows<'_>) -> fmt::Result {
        for row in rows {
            out.write_char('\n')?;
            if self.field.max_rank() < 10 {
                out.write_str(
                    &row.iter().map(|&rank| char::from(b'0' + rank as u8)).collect::<String>(),
                )?;
            } else {
                join(out, " ", row)?;
            }
        }
        Ok(())
    }

    fn plain(&self, out: &mut String, rows: &mut Rows<'_>) -> fmt::Result {
        for row in rows.chain((self.dimension == 0).then(|| vec![0; self.length])) {
            join(out, " ", row)?;
            out.push('\n');
        }
        Ok(())
    }

    fn market(
        &self,
        out: &mut String,
        count: usize,
        entries: &mut dyn Iterator<Item = (usize, usize, u128)>,
    ) -> fmt::Result {
        writeln!(out, "%%MatrixMarket matrix coordinate integer general\n% {self}")?;
        writeln!(out, "{} {} {count}", self.dimension, self.length)?;
        for (row, column, rank) in entries {
            writeln!(out, "{row} {column} {rank}")?;
        }
        Ok(())
    }

    /// `powers` is given for an extension field.
    fn script(
        &self,
        out: &mut String,
        format: Format,
        powers: Option<Powers>,
        rows: &mut Rows<'_>,
    ) -> fmt::Result {
        let (length, prime, degree) =
            (self.length, self.field.characteristic(), self.field.degree());
        let (mut field, mut z) = (self.field.to_string(), format!("z{degree}"));
        match format {
            _ if degree == 1 => {}
            Format::Gap if degree <= 16 => z = format!("Z({})", 1 << degree),
            Format::Gap => (field, z) = (format!("GF(2,{degree})"), format!("Z(2,{degree})")),
            Format::Magma => {
                writeln!(out, "F<{z}> := ext<GF(2) | ConwayPolynomial(2, {degree})>;")?;
                field = "F".into();
            }
            _ => {
                writeln!(out, "F.<{z}> = {}, modulus=\"conway\")", field.trim_end_matches(')'))?;
                field = "F".into();
            }
        }
        let (open, close) = match format {
            Format::Gap if self.dimension == 0 => {
                return writeln!(out, "C := NullCode({length}, {field});");
            }
            Format::Magma if self.dimension == 0 => {
                return writeln!(out, "C := ZeroCode({field}, {length});");
            }
            _ if self.dimension == 0 => {
                return writeln!(out, "C = LinearCode(matrix({field}, 0, {length}))");
            }
            Format::Gap => {
                let one = if degree == 1 { format!(" * Z({prime})^0") } else { String::new() };
                ("C := GeneratorMatCode([".into(), format!("]{one}, {field});"))
            }
            Format::Magma => (format!("C := LinearCode<{field}, {length} |"), ">;".into()),
            _ => (format!("C = LinearCode(matrix({field}, ["), "]))".into()),
        };

        let is_gap = format == Format::Gap;
        let power = |exponent: &u32| match exponent {
            0 if !is_gap => "1".into(),
            1 => z.clone(),
            _ => format!("{z}^{exponent}"),
        };
        let entry = |rank: u128| match &powers {
            Some(_) if rank == 0 && is_gap => format!("0*{z}"),
            Some(powers) if rank > 0 => {
                powers.exponents(rank as u64).iter().map(power).collect::<Vec<_>>().join("+")
            }
            _ => rank.to_string(),
        };
        out.push_str(&open);
        for (number, row) in rows.enumerate() {
            out.push_str(if number == 0 { "\n  [" } else { ",\n  [" });
            join(out, ", ", row.into_iter().map(entry))?;
            out.push(']');
        }
        writeln!(out, "\n{close}")
    }
}

/// A code is stored as the string that `Display` gives.
#[cfg(feature = "serde")]
impl<W: Vector> serde::Serialize for Linear<W> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The string is checked as `parse` checks it.
#[cfg(feature = "serde")]
impl<'de, W: Vector> serde::Deserialize<'de> for Linear<W> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
