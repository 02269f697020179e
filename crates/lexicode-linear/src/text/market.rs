//! The MatrixMarket exchange format (Boisvert, Pozo and Remington 1996).

use super::scan::{Body, Scanner, Shaped, check_shape};
use crate::Error;

impl Scanner<'_> {
    pub(super) fn market(&mut self) -> Result<Shaped, Error> {
        self.cursor.take_while(|c| matches!(c, '%' | ' '));
        self.choice(&["matrixmarket"], "MatrixMarket")?;
        self.choice(&["matrix"], "matrix")?;
        let sparse = self.choice(&["array", "coordinate"], "array or coordinate")? == 1;
        let kinds = &["integer", "unsigned-integer", "real", "pattern"][..3 + usize::from(sparse)];
        let pattern = self.choice(kinds, "integer, real, or pattern with coordinates")? == 3;
        let symmetric = self.choice(&["general", "symmetric"], "general or symmetric")? == 1;
        self.end_line()?;
        // Only a comment that looked like our header can start with a bracket here.
        while self.header()?
            || self.cursor.eat("[") && !self.cursor.take_while(|c| c != '\n').is_empty()
        {}

        let sizes = self.cursor;
        let height = self.size("the number of rows")?;
        let length = self.size("the number of columns")?;
        check_shape(height, length)?;
        if symmetric && height != length {
            return Err(sizes.expected("equal sizes for a symmetric matrix"));
        }
        let declared = match (sparse, symmetric) {
            (true, _) => self.size("the number of entries")?,
            (false, true) => height.saturating_mul(height + 1) / 2,
            (false, false) => height.saturating_mul(length),
        };
        self.end_line()?;

        // An array lists its entries by columns, from the diagonal down if it is symmetric.
        let top = |column| if symmetric { column } else { 0 };
        let mut cells =
            (0..length).flat_map(|j| (top(j)..height).map(move |i| (i as u32, j as u32)));
        let (mut entries, mut found) = (Vec::new(), 0);
        while !self.cursor.at_end() {
            let start = self.cursor;
            let (row, column) = if sparse {
                let row = self.coordinate(height, "a row from 1 to the number of rows")?;
                (row, self.coordinate(length, "a column from 1 to the number of columns")?)
            } else {
                cells.next().ok_or_else(|| start.expected("no more entries"))?
            };
            let value = if pattern { None } else { Some(self.skip_entry()?) };
            value.map_or(Ok(()), |offset| self.check_entry(offset))?;
            self.end_line()?;
            self.charge(if symmetric { 128 } else { 64 })?;
            entries.push((row, column, start.offset, value));
            if symmetric && row != column {
                entries.push((column, row, start.offset, value));
            }
            found += 1;
        }
        let source = self.cursor.source;
        if found != declared {
            let (at, what) = (source.position(sizes.offset), "the number of entries");
            return Err(Error::Declaration { at, what, declared, found });
        }
        entries.sort_unstable();
        if let Some(pair) = entries.windows(2).find(|p| (p[0].0, p[0].1) == (p[1].0, p[1].1)) {
            let reason =
                "this entry was given before, and could replace or add to it; give it once";
            return Err(source.ambiguous(pair[1].2, reason));
        }
        let entries = entries.into_iter().map(|(row, column, _, value)| (row, column, value));
        Ok((height, length, Body::Sparse(entries.collect())))
    }

    /// Reads one of these words in any case, and says which.
    fn choice(&mut self, words: &[&str], expected: &'static str) -> Result<usize, Error> {
        self.cursor.skip_spaces();
        let start = self.cursor;
        let word = self.cursor.take_while(|c| !c.is_whitespace());
        words
            .iter()
            .position(|w| w.eq_ignore_ascii_case(word))
            .ok_or_else(|| start.expected(expected))
    }

    /// A whole number with a blank after it.
    fn size(&mut self, expected: &'static str) -> Result<usize, Error> {
        let ends = |rest: &str| rest.chars().next().is_none_or(char::is_whitespace);
        let size = self.cursor.attempt(|c| c.count().filter(|_| ends(c.rest())));
        size.ok_or_else(|| self.cursor.expected(expected))
    }

    /// Reads a row or column counted from 1, and returns it counted from 0.
    fn coordinate(&mut self, size: usize, expected: &'static str) -> Result<u32, Error> {
        let start = self.cursor;
        let number = self.size(expected)?;
        if (1..=size).contains(&number) {
            Ok(number as u32 - 1)
        } else {
            Err(start.expected(expected))
        }
    }

    fn end_line(&mut self) -> Result<(), Error> {
        if !self.cursor.at_line_end() {
            return Err(self.cursor.expected("the end of the line"));
        }
        self.cursor.skip_blank();
        Ok(())
    }
}
