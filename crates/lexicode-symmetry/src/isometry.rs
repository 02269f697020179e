//! The isometries of Hamming space.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use lexicode_core::{Alphabet, Word};

use crate::{Error, Permutation};

/// A map that keeps Hamming distances: it permutes the symbols at each index, and then the
/// indices. Every isometry of the whole space has this form.
///
/// It is displayed as its changes of symbols and then its cycles of indices, so
/// `[2: 0->1 1->0] (0,1)` flips the bit at index 2 and swaps the first two bits.
///
/// # Examples
///
/// ```
/// use lexicode_core::{Hamming, Word};
/// use lexicode_symmetry::{ListedCode, Symmetry};
///
/// let even = ListedCode::new(2, [[false, false], [true, true]], Hamming)?;
/// let odd = ListedCode::new(2, [[false, true], [true, false]], Hamming)?;
/// let map = even.equivalence(&odd)?.expect("flip one bit");
/// assert_eq!(map.apply(&[true, true])?.weight(), 1);
/// # Ok::<(), lexicode_symmetry::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Isometry<A> {
    permutation: Permutation,
    /// Index, symbol and new symbol, in order. Only symbols that change are listed, since an
    /// alphabet may be far too large for a table.
    changes: Vec<(usize, A, A)>,
}

impl<A: Alphabet> Isometry<A> {
    /// `changes` must permute the symbols that it names at each index.
    pub(crate) fn new(permutation: Permutation, mut changes: Vec<(usize, A, A)>) -> Self {
        changes.retain(|(_, from, to)| from != to);
        changes.sort_unstable();
        Self { permutation, changes }
    }

    /// The length of the words that it acts on.
    pub fn length(&self) -> usize {
        self.permutation.length()
    }

    /// What it does to the indices.
    pub fn permutation(&self) -> &Permutation {
        &self.permutation
    }

    /// What `symbol` at `index` becomes, or `None` if the index is out of range.
    pub fn symbol(&self, index: usize, symbol: A) -> Option<A> {
        (index < self.length()).then(|| self.change(index, symbol))
    }

    /// The image of `word`.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn apply(&self, word: &[A]) -> Result<Word<A>, Error> {
        lexicode_core::Error::check_length(self.length(), word.len())?;
        Ok(self.image(word))
    }

    /// The isometry that undoes this one.
    #[must_use]
    pub fn inverse(&self) -> Self {
        let images = self.permutation.images();
        let changes = self.changes.iter().map(|&(index, from, to)| (images[index], to, from));
        Self::new(self.permutation.inverse(), changes.collect())
    }

    /// This isometry followed by `next`.
    ///
    /// # Errors
    ///
    /// If the lengths differ.
    pub fn then(&self, next: &Self) -> Result<Self, Error> {
        let permutation = self.permutation.then(&next.permutation)?;
        let (images, sources) = (self.permutation.images(), self.permutation.inverse());
        let here = self.changes.iter().map(|&(index, from, _)| (index, from));
        let there = next.changes.iter().map(|&(index, from, _)| (sources.images()[index], from));
        let touched: BTreeSet<_> = here.chain(there).collect();
        let both =
            |(index, from)| (index, from, next.change(images[index], self.change(index, from)));
        Ok(Self::new(permutation, touched.into_iter().map(both).collect()))
    }

    /// The image of a word of the right length.
    pub(crate) fn image(&self, word: &[A]) -> Word<A> {
        let mut image = Word::from(word);
        for (index, &target) in self.permutation.images().iter().enumerate() {
            image[target] = self.change(index, word[index]);
        }
        image
    }

    fn change(&self, index: usize, symbol: A) -> A {
        let found = self.changes.binary_search_by_key(&(index, symbol), |&(i, from, _)| (i, from));
        found.map_or(symbol, |at| self.changes[at].2)
    }
}

/// Extends a one-to-one map between two sets of symbols at `index` to a permutation of their union.
pub(crate) fn complete<A: Alphabet>(
    index: usize,
    pairs: impl Iterator<Item = (A, A)>,
    changes: &mut Vec<(usize, A, A)>,
) {
    let map: BTreeMap<A, A> = pairs.filter(|(from, to)| from != to).collect();
    let images: BTreeSet<A> = map.values().copied().collect();
    let displaced = images.iter().filter(|symbol| !map.contains_key(symbol));
    let vacated = map.keys().filter(|symbol| !images.contains(symbol));
    changes.extend(map.iter().chain(displaced.zip(vacated)).map(|(&from, &to)| (index, from, to)));
}

impl<A: Alphabet> fmt::Display for Isometry<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for changes in self.changes.chunk_by(|a, b| a.0 == b.0) {
            write!(f, "[{}:", changes[0].0)?;
            for (_, from, to) in changes {
                write!(f, " {}->{}", from.rank(), to.rank())?;
            }
            f.write_str("] ")?;
        }
        self.permutation.fmt(f)
    }
}
