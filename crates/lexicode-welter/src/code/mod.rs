//! The constant weight lexicodes of distance 4.
//!
//! Reflecting the strip and exchanging coins with gaps gives the same game. So in a word with more
//! ones than zeros, the zeros serve as the coins, on the squares given by their indices.

mod characters;
mod classes;

use std::ops::Range;

use lexicode_core::{BigUint, BinaryWord, Budget, Code, Decoded, Decoder, Stop};

use crate::subsets::{subsets, subsets_from_below};
use crate::trie::Trie;
use crate::{Error, Move, Position};

/// The binary lexicode of constant weight and distance 4 (Conway and Sloane 1986, Theorem 10).
///
/// A word of the right weight `w` is a codeword just when Welter's function of the places of its
/// ones is 0. So the code is never stored. With `k` the lesser of the numbers of ones and of zeros,
/// membership and decoding take about `k log k` steps after a pass over the word.
///
/// The [size](Code::size) is not stored either. It is counted on each call, which for a long code
/// of large `k` can take longer than anyone would wait: use [`size_with`](Self::size_with) there.
///
/// # Examples
///
/// The lines of the Fano plane, and a code too large to list.
///
/// ```
/// use lexicode_welter::{Code, WelterCode};
///
/// let lines: Vec<_> = WelterCode::new(7, 3)?.words().map(|word| word.to_string()).collect();
/// assert_eq!(lines, ["0000111", "0011001", "0101010", "0110100", "1001100", "1010010", "1100001"]);
///
/// // The words of weight 4 in the extended Hamming code.
/// let n = 1u64 << 16;
/// assert_eq!(WelterCode::new(1 << 16, 4)?.size(), (n * (n - 1) * (n - 2) / 24).into());
/// # Ok::<(), lexicode_welter::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WelterCode {
    length: usize,
    weight: usize,
    misere: bool,
}

impl WelterCode {
    /// The greatest length.
    pub const MAX_LENGTH: usize = 1 << 24;

    /// A word may have more ones than this, or more zeros, but not both. That bounds the memory
    /// needed for the size. [`Position`] tests and decodes words of any weight.
    pub const MAX_MINORITY: usize = 1 << 11;

    /// The code of this length and weight: the P-positions of Welter's game.
    ///
    /// # Errors
    ///
    /// [`Error::WeightAboveLength`], and [`Error::Stopped`] past [`MAX_LENGTH`](Self::MAX_LENGTH)
    /// or [`MAX_MINORITY`](Self::MAX_MINORITY).
    pub fn new(length: usize, weight: usize) -> Result<Self, Error> {
        Stop::check_limit("the length", length as u128, Self::MAX_LENGTH as u128)?;
        if weight > length {
            return Err(Error::WeightAboveLength { weight, length });
        }
        let code = Self { length, weight, misere: false };
        let what = "the lesser of the weight and the length minus the weight";
        Stop::check_limit(what, code.minority() as u128, Self::MAX_MINORITY as u128)?;
        Ok(code)
    }

    /// The code whose places must sum to at least `C(weight, 2) + 1`, which bars only the earliest
    /// word: the P-positions of misère Welter (section 4.6).
    ///
    /// It is empty if the weight is 0 or the length. Otherwise it has the size of the normal code.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn misere(length: usize, weight: usize) -> Result<Self, Error> {
        Ok(Self { misere: true, ..Self::new(length, weight)? })
    }

    /// The number of ones in each codeword.
    pub fn weight(&self) -> usize {
        self.weight
    }

    /// Whether this is the code of misère play.
    pub fn is_misere(&self) -> bool {
        self.misere
    }

    /// The paper's decoder, which makes a winning move.
    ///
    /// # Errors
    ///
    /// None at present. It returns a `Result` as the `decoder` of every other code does.
    pub fn decoder(&self) -> Result<WelterDecoder, Error> {
        Ok(WelterDecoder { code: *self })
    }

    /// All the codewords nearest to `word`, earlier or later, in dictionary order.
    ///
    /// That is the word itself if it is a codeword. Otherwise they are at distance 2, and there are
    /// no more of them than the word has ones, or zeros. An empty code gives an empty list.
    ///
    /// # Errors
    ///
    /// [`Error::Core`] for the wrong length, [`Error::WeightMismatch`] for the wrong weight, and
    /// [`Error::Stopped`] if the list needs more than 2 GiB.
    ///
    /// # Examples
    ///
    /// ```
    /// use lexicode_welter::WelterCode;
    ///
    /// let nearest = WelterCode::new(12, 5)?.nearest_codewords(&"100010101100".parse()?)?;
    /// let words: Vec<_> = nearest.iter().map(|near| near.codeword().to_string()).collect();
    /// assert_eq!(words, ["100010001110", "100011101000"]);
    /// # Ok::<(), lexicode_welter::Error>(())
    /// ```
    pub fn nearest_codewords(&self, word: &BinaryWord) -> Result<Vec<Decoded<BinaryWord>>, Error> {
        self.nearest_codewords_with(word, &Budget::new())
    }

    /// [`nearest_codewords`](Self::nearest_codewords) within a budget.
    ///
    /// # Errors
    ///
    /// As for [`nearest_codewords`](Self::nearest_codewords), and when the budget runs out.
    pub fn nearest_codewords_with(
        &self,
        word: &BinaryWord,
        budget: &Budget,
    ) -> Result<Vec<Decoded<BinaryWord>>, Error> {
        let position = self.position(word)?;
        if self.is_p_position(&position) {
            return Ok(vec![Decoded::new(word.clone(), word.clone(), 0)]);
        }
        let mut changes = self.changes(&position, |change| change.to() < self.length as u64);
        budget.check_memory(2 * changes.len() as u128 * size_of_val(word.limbs()) as u128)?;
        // No two changes share a square, so the higher square of each decides its order.
        changes.sort_unstable_by_key(|change| {
            match [change.from(), change.to()].map(|x| x as i64) {
                [from, to] if to < from => -from,
                [_, to] => to,
            }
        });
        changes
            .into_iter()
            .map(|change| Ok(budget.check().map(|()| changed(word, change))?))
            .collect()
    }

    fn minority(&self) -> usize {
        self.weight.min(self.length - self.weight)
    }

    /// Whether the coins are the zeros.
    fn is_reflected(&self) -> bool {
        self.minority() < self.weight
    }

    /// The place that a square stands for.
    fn place(&self, square: u64) -> u64 {
        if self.is_reflected() { self.length as u64 - 1 - square } else { square }
    }

    fn position(&self, word: &BinaryWord) -> Result<Position, Error> {
        lexicode_core::Error::check_length(self.length, word.length())?;
        if word.weight() != self.weight {
            return Err(Error::WeightMismatch { expected: self.weight, found: word.weight() });
        }
        if !self.is_reflected() {
            return word.try_into();
        }
        let limbs = (0..).step_by(64).zip(word.limbs()).filter(|&(_, &limb)| limb != u64::MAX);
        let places = limbs.flat_map(|(first, _)| first..first + 64);
        let zeros = places.filter(|&place| word.get_place(place) == Some(false));
        Position::new(zeros.map(|place| self.place(place as u64)))
    }

    fn is_p_position(&self, position: &Position) -> bool {
        0 == if self.misere { position.misere_g_value() } else { position.value() }
    }

    /// The wanted changes of one coin that give a P-position, as moves of a one between places,
    /// lowest place first.
    fn changes(&self, position: &Position, wanted: impl Fn(Move) -> bool) -> Vec<Move> {
        let mut changes = if self.misere {
            position.misere_changes(wanted)
        } else {
            position.changes_to_value(0, wanted)
        };
        if self.is_reflected() {
            for change in &mut changes {
                *change = Move::new(self.place(change.to()), self.place(change.from()));
            }
            changes.sort_unstable();
        }
        changes
    }

    /// The P-position that has the coins `others` and one more in `room`, if there is one.
    fn completed(&self, others: &[u64], room: Range<u64>) -> Option<Position> {
        let trie = Trie::new(others);
        let value = trie.value();
        (0..=u64::from(self.misere))
            .filter_map(|target| u64::try_from(trie.completion(value ^ target)).ok())
            .filter(|square| room.contains(square))
            .filter_map(|square| Position::new(others.iter().copied().chain([square])).ok())
            .find(|position| !self.misere || position.misere_g_value() == 0)
    }

    /// The P-positions in the order of their words. The other coins decide the rightmost one.
    fn p_positions(&self) -> Box<dyn Iterator<Item = Position> + Send + Sync + '_> {
        let end = self.length as u64;
        match self.minority().checked_sub(1) {
            None => Box::new((!self.misere).then(Position::default).into_iter()),
            Some(size) if self.is_reflected() => {
                Box::new(subsets_from_below(0..end - 1, size).filter_map(move |lower| {
                    self.completed(&lower, lower.last().map_or(0, |top| top + 1)..end)
                }))
            }
            Some(size) => Box::new(subsets(1..end, size).filter_map(move |upper| {
                self.completed(&upper, 0..upper.first().copied().unwrap_or(end))
            })),
        }
    }

    fn word(&self, position: &Position) -> BinaryWord {
        let mut limbs = vec![0; self.length.div_ceil(64)];
        if self.is_reflected() {
            limbs.fill(u64::MAX);
            limbs[(self.length - 1) / 64] >>= self.length.wrapping_neg() % 64;
        }
        for place in position.squares().iter().map(|&square| self.place(square)) {
            limbs[place as usize / 64] ^= 1 << (place % 64);
        }
        BinaryWord::from_limbs(self.length, &limbs).expect("the squares are in range")
    }
}

fn changed(word: &BinaryWord, change: Move) -> Decoded<BinaryWord> {
    let mut codeword = word.clone();
    codeword.flip_place(change.from() as usize);
    codeword.flip_place(change.to() as usize);
    Decoded::new(word.clone(), codeword, 2)
}

impl Code for WelterCode {
    type Word = BinaryWord;
    type Error = Error;

    fn length(&self) -> usize {
        self.length
    }

    /// The exact number of codewords. **This can run very long**, in up to about 1 GiB.
    /// [`size_with`](Self::size_with) gives the cost, and can stop.
    fn size(&self) -> BigUint {
        let unlimited = Budget::new().with_memory(u64::MAX);
        self.size_with(&unlimited).expect("nothing stops an unlimited budget")
    }

    /// The words are counted without listing them. Let `k` be the lesser of the numbers of ones and
    /// of zeros. Up to `k = 8` the time grows only with the logarithm of the length. Beyond, it is at
    /// most that of about `length * k^2` products of integers as long as the answer, and far less if
    /// the length is a multiple of a high power of two.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] when the budget runs out.
    fn size_with(&self, budget: &Budget) -> Result<BigUint, Error> {
        // Misère play exchanges the values 0 and 1 on 2^k positions, half of which have each.
        match self.minority() {
            0 => Ok(u8::from(!self.misere).into()),
            k if classes::suits(self.length, k) => {
                Ok(classes::p_positions(self.length, k, budget)?)
            }
            k => Ok(characters::p_positions(self.length, k, budget)?),
        }
    }

    /// A word of another length or weight is not a codeword.
    fn contains(&self, word: &BinaryWord) -> bool {
        self.position(word).is_ok_and(|position| self.is_p_position(&position))
    }

    /// A word costs about `k` tests of membership, on average over the code.
    fn words(&self) -> impl Iterator<Item = BinaryWord> {
        self.p_positions().map(|position| self.word(&position))
    }

    /// It is 4 if a word has two ones and two zeros. Otherwise there is at most one codeword.
    fn minimum_distance_with(&self, _: &Budget) -> Result<Option<usize>, Error> {
        Ok((self.minority() >= 2).then_some(4))
    }
}

/// Decodes a word of a [`WelterCode`]'s weight to an *earlier* codeword at distance 2, by a winning
/// move (Conway and Sloane 1986, section 4.3). A codeword is left alone.
///
/// **The result need not be the only codeword so near**, and so need not be the word that was sent:
/// a code of distance 4 cannot correct two errors. This decoder returns the earliest of the nearest
/// codewords. [`WelterCode::nearest_codewords`] returns them all.
///
/// # Examples
///
/// ```
/// use lexicode_welter::{Decoder, Position, WelterCode};
///
/// let received = Position::new([2, 3, 5, 7, 11])?.to_word(12)?;
/// let decoded = WelterCode::new(12, 5)?.decoder()?.decode(&received)?.expect("it has weight 5");
/// assert_eq!(Position::try_from(decoded.codeword())?.squares(), [1, 2, 3, 7, 11]);
/// # Ok::<(), lexicode_welter::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct WelterDecoder {
    code: WelterCode,
}

impl Decoder for WelterDecoder {
    type Word = BinaryWord;
    type Error = Error;

    /// The result is `None` only in the misère code, for the earliest word, which has no move.
    ///
    /// # Errors
    ///
    /// [`Error::Core`] for the wrong length, and [`Error::WeightMismatch`] for the wrong weight.
    fn decode(&self, received: &BinaryWord) -> Result<Option<Decoded<BinaryWord>>, Error> {
        let position = self.code.position(received)?;
        if self.code.is_p_position(&position) {
            return Ok(Some(Decoded::new(received.clone(), received.clone(), 0)));
        }
        let moves = self.code.changes(&position, |change| change.to() < change.from());
        Ok(moves.last().map(|&best| changed(received, best)))
    }
}
