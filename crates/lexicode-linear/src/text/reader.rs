//! The values of the entries of a matrix, once its field is chosen.

use lexicode_nimber::Nim64;

use super::position::quoted;
use super::scan::{Body, Layout, Numbers, digit_run};
use super::symbol::{self, Term};
use super::{FieldOrder, Matrix, conway};
use crate::Error;

/// Gives the entries of a matrix their ranks in one field.
pub(super) struct Reader<'a> {
    matrix: &'a Matrix,
    field: FieldOrder,
    primitive_root: u64,
    scalar: u64,
}

impl<'a> Reader<'a> {
    pub(super) fn new(matrix: &'a Matrix, field: FieldOrder) -> Result<Self, Error> {
        let Matrix { source, layout: Layout { body, facts, length, .. }, heading, .. } = matrix;
        if let Some((named, offset)) = facts.field.filter(|&(named, _)| named != field) {
            return Err(Error::FieldMismatch {
                at: source.position(offset),
                named,
                requested: field,
            });
        }
        if let Some((offset, _)) = heading.doubtful.filter(|&(_, most)| most <= field.max_rank()) {
            let reason = "this line could give the sizes or be a row; start it with #, or put \
                          the rows in brackets";
            return Err(source.ambiguous(offset, reason));
        }
        if let Body::Digits(starts) = body
            && field.max_rank() > 9
            && facts.length.is_none()
            && *length > 1
            && !starts.iter().any(|&start| source.text.as_bytes()[start as usize] == b'0')
        {
            let reason = "in a field of more than ten symbols these digits could be a row or one \
                          symbol; separate the symbols, or put each row in brackets";
            return Err(source.ambiguous(starts[0] as usize, reason));
        }
        let primitive_root = conway::primitive_root(field.characteristic().into());
        let mut reader = Self { matrix, field, primitive_root, scalar: 1 };
        if let Some(offset) = facts.scalar {
            let mut cursor = source.cursor(offset);
            let named = FieldOrder::scan_call(&mut cursor, "Z").unwrap_or(field);
            let exponent = cursor.attempt(|c| c.eat("^").then(|| c.number())?).unwrap_or(1);
            let at = source.position(offset);
            let mismatch = Error::FieldMismatch { at, named, requested: field };
            reader.scalar = reader.power(named, exponent)?.ok_or(mismatch)? as u64;
        }
        Ok(reader)
    }

    /// Hands `put` the index and the rank of each entry that the text gives for this row.
    pub(super) fn row(
        &self,
        row: usize,
        put: &mut dyn FnMut(usize, u128) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Matrix { source, layout, .. } = self.matrix;
        match &layout.body {
            Body::Digits(starts) => {
                let start = starts[row] as usize;
                let run = digit_run(&mut source.cursor(start)).bytes().zip(start..);
                for (index, (digit, at)) in run.filter(|(b, _)| b.is_ascii_digit()).enumerate() {
                    let rank = self.number((digit - b'0').into(), at)?;
                    put(
                        index,
                        self.scaled(rank.ok_or_else(|| self.outside(at, &source.text[at..=at]))?),
                    )?;
                }
            }
            Body::Dense(entries) => {
                for (index, &at) in
                    entries[row * layout.length..][..layout.length].iter().enumerate()
                {
                    put(index, self.entry(at as usize)?)?;
                }
            }
            Body::Sparse(entries) => {
                let from_here =
                    &entries[entries.partition_point(|entry| (entry.0 as usize) < row)..];
                for &(_, index, at) in from_here.iter().take_while(|entry| entry.0 as usize == row)
                {
                    put(index as usize, at.map_or(Ok(1), |at| self.entry(at as usize))?)?;
                }
            }
        }
        Ok(())
    }

    fn entry(&self, offset: usize) -> Result<u128, Error> {
        let (start, prime) = (self.matrix.source.cursor(offset), self.field.characteristic());
        let mut sum = 0;
        symbol::terms(&mut start.clone(), &mut |term| {
            let rank = match term {
                Term::Number(number) => self.number(number, offset)?,
                Term::Outside => None,
                Term::Dot => Some(0),
                Term::Zero(field) => (field.characteristic() == prime).then_some(0),
                Term::Power(field, exponent) => self.power(field, exponent)?,
                Term::Named(name, exponent) => self.named(name, exponent, offset)?,
            };
            let rank = rank.ok_or_else(|| self.outside(offset, symbol::spelling(start)))?;
            sum = if prime == 2 { sum ^ rank } else { (sum + rank) % u128::from(prime) };
            Ok(())
        })?;
        Ok(self.scaled(sum))
    }

    fn scaled(&self, rank: u128) -> u128 {
        match (self.scalar, self.field.characteristic()) {
            (1, _) => rank,
            // Beside a factor, the only entries accepted are 0, 1 and powers of Conway generators.
            (scalar, 2) => (Nim64::new(rank as u64) * Nim64::new(scalar)).get().into(),
            (scalar, prime) => rank * u128::from(scalar) % u128::from(prime),
        }
    }

    /// The rank of a number, or `None` if it is outside the field. So for the next two.
    fn number(&self, number: u128, offset: usize) -> Result<Option<u128>, Error> {
        if number <= 1 {
            return Ok(Some(number));
        } else if number > self.field.max_rank() || self.field.degree() == 1 {
            return Ok((number <= self.field.max_rank()).then_some(number));
        }
        let (Matrix { source, layout, conway, .. }, degree) = (self.matrix, self.field.degree());
        let reason = match layout.facts.numbers {
            _ if layout.facts.algebraic => {
                "beside powers of a generator, this number could be a nimber or a residue; write \
                 it as a power"
            }
            Numbers::Residues => {
                "the system that this text is for reduces a number modulo 2; write it as a power \
                 of the generator"
            }
            Numbers::Unspecified | Numbers::Polynomials if *conway => {
                let root = conway::root(degree)?;
                let horner = |sum, i| sum * root + Nim64::new((number >> i & 1) as u64);
                return Ok(Some((0..degree).rev().fold(Nim64::ZERO, horner).get().into()));
            }
            // The two numberings of GF(4) agree.
            Numbers::Polynomials if degree > 2 => {
                "systems number the elements of this field differently; for nimbers remove the name \
                 of the field, and for polynomials modulo Conway's ask to assume Conway"
            }
            _ => return Ok(Some(number)),
        };
        Err(source.ambiguous(offset, reason))
    }

    fn power(&self, field: FieldOrder, exponent: u128) -> Result<Option<u128>, Error> {
        Ok(match field.characteristic() {
            _ if !self.field.contains(field) => None,
            2 => Some(conway::root(field.degree())?.pow(exponent).get().into()),
            prime => Some(conway::power_modulo(self.primitive_root, exponent, prime.into()).into()),
        })
    }

    fn named(&self, name: &str, exponent: u128, offset: usize) -> Result<Option<u128>, Error> {
        let field = match (&self.matrix.layout.facts.generator, self.field.degree()) {
            (Some((bound, field)), _) => {
                Some(*field).filter(|field| bound == name && field.degree() > 1)
            }
            (None, 1) => None,
            (None, _) if symbol::field_of_sage_name(name).is_some() => {
                symbol::field_of_sage_name(name)
            }
            (None, _) if self.matrix.conway => Some(self.field),
            // GF(4) has only one irreducible polynomial to be built on.
            (None, 2) => Some(self.field).filter(|_| symbol::is_usual_name(name) && exponent <= 2),
            (None, _) => {
                let reason = "the text does not say of which polynomial this generator is a root; \
                              if it is the default of Sage or Magma, ask to assume Conway";
                return Err(self.matrix.source.ambiguous(offset, reason));
            }
        };
        field.map_or(Ok(None), |field| self.power(field, exponent))
    }

    fn outside(&self, offset: usize, symbol: &str) -> Error {
        let at = self.matrix.source.position(offset);
        Error::OutsideField { at, symbol: quoted(symbol), field: self.field }
    }
}
