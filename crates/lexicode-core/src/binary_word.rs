//! Packed binary words.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{BitXor, BitXorAssign, Sub};
use std::str::FromStr;

use bitvec::prelude::{BitOrder, BitSlice, BitStore, BitVec};
use num_bigint::BigUint;
use smallvec::SmallVec;

use crate::{Error, Word, text};

/// A binary word of any length, packed 64 bits to a limb. Up to 128 bits need no allocation.
///
/// *Index* 0 is the leftmost bit and *place* 0 the rightmost. `Ord` is dictionary order, which
/// for equal lengths is the order of the numerals. The text form is that of [`Word`].
///
/// ```
/// use lexicode_core::BinaryWord;
///
/// let word = BinaryWord::from_places(7, [0, 3, 4])?;
/// assert_eq!(word.to_string(), "0011001");
/// assert_eq!(word.to_u128(), Some(25));
/// assert_eq!((&word ^ &"0000111".parse()?).weight(), 4);
/// # Ok::<(), lexicode_core::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct BinaryWord {
    length: usize,
    /// Place `p` is bit `p % 64` of limb `p / 64`. The bits beyond the length are zero.
    limbs: SmallVec<[u64; 2]>,
}

impl BinaryWord {
    /// The word of `length` zeros.
    ///
    /// # Panics
    ///
    /// If the system cannot hold it. [`from_places`](Self::from_places) returns an error instead.
    #[inline]
    pub fn zeros(length: usize) -> Self {
        Self::from_limbs(length, &[]).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The word with ones at these places, counted from 0 at the right. Repeats count once.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] for a place beyond the length, and [`Error::Stopped`] if the system
    /// cannot hold the word.
    pub fn from_places(
        length: usize,
        places: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut word = Self::from_limbs(length, &[])?;
        for place in places {
            Error::check_place(place, length)?;
            word.set_place(place, true);
        }
        Ok(word)
    }

    /// The word with ones at these indices, counted from 0 at the left. Repeats count once.
    ///
    /// # Errors
    ///
    /// As [`from_places`](Self::from_places).
    pub fn from_indices(
        length: usize,
        indices: impl IntoIterator<Item = usize>,
    ) -> Result<Self, Error> {
        let mut word = Self::from_limbs(length, &[])?;
        for index in indices {
            Error::check_index(index, length)?;
            word.set(index, true);
        }
        Ok(word)
    }

    /// The word whose numeral has these limbs, least significant first. Missing limbs are zero.
    ///
    /// # Errors
    ///
    /// As [`from_places`](Self::from_places).
    #[inline]
    pub fn from_limbs(length: usize, limbs: &[u64]) -> Result<Self, Error> {
        let used = limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1);
        if let Some(top) = limbs[..used].last() {
            Error::check_place((used - 1) * 64 + top.ilog2() as usize, length)?;
        }
        let (mut packed, count) = (SmallVec::new(), length.div_ceil(64));
        packed.try_reserve_exact(count).map_err(|_| crate::Stop::allocation(count as u128 * 8))?;
        packed.extend((0..count).map(|i| limbs.get(i).copied().unwrap_or(0)));
        Ok(Self { length, limbs: packed })
    }

    /// The numeral of `value`, padded with zeros on the left to `length`.
    ///
    /// # Errors
    ///
    /// As [`from_places`](Self::from_places).
    #[inline]
    pub fn from_u128(length: usize, value: u128) -> Result<Self, Error> {
        Self::from_limbs(length, &[value as u64, (value >> 64) as u64])
    }

    /// The number of bits.
    #[inline]
    pub fn length(&self) -> usize {
        self.length
    }

    /// The limbs of the numeral, least significant first: place `p` is bit `p % 64` of limb
    /// `p / 64`.
    #[inline]
    pub fn limbs(&self) -> &[u64] {
        &self.limbs
    }

    /// The value of the numeral, or `None` if it does not fit.
    pub fn to_u128(&self) -> Option<u128> {
        let limb = |i: usize| u128::from(self.limbs.get(i).copied().unwrap_or(0));
        self.limbs.iter().skip(2).all(|&limb| limb == 0).then(|| limb(0) | limb(1) << 64)
    }

    /// The bit at `index`, from the left, or `None` beyond the length.
    #[inline]
    pub fn get(&self, index: usize) -> Option<bool> {
        (index < self.length).then(|| self.bit(self.length - 1 - index))
    }

    /// The bit at `place`, from the right, or `None` beyond the length.
    #[inline]
    pub fn get_place(&self, place: usize) -> Option<bool> {
        (place < self.length).then(|| self.bit(place))
    }

    /// Sets the bit at `index`, from the left.
    ///
    /// # Panics
    ///
    /// Beyond the length, as a slice does. [`from_indices`](Self::from_indices) checks instead.
    #[inline]
    pub fn set(&mut self, index: usize, bit: bool) {
        assert!(index < self.length, "index {index} is outside a word of length {}", self.length);
        self.set_place(self.length - 1 - index, bit);
    }

    /// Sets the bit at `place`, from the right.
    ///
    /// # Panics
    ///
    /// Beyond the length, as a slice does. [`from_places`](Self::from_places) checks instead.
    #[inline]
    pub fn set_place(&mut self, place: usize, bit: bool) {
        assert!(place < self.length, "place {place} is outside a word of length {}", self.length);
        let limb = &mut self.limbs[place / 64];
        *limb = *limb & !(1 << (place % 64)) | u64::from(bit) << (place % 64);
    }

    /// Flips the bit at `index`, from the left.
    ///
    /// # Panics
    ///
    /// As [`set`](Self::set).
    #[inline]
    pub fn flip(&mut self, index: usize) {
        self.set(index, self.get(index) != Some(true));
    }

    /// Flips the bit at `place`, from the right.
    ///
    /// # Panics
    ///
    /// As [`set_place`](Self::set_place).
    #[inline]
    pub fn flip_place(&mut self, place: usize) {
        self.set_place(place, self.get_place(place) != Some(true));
    }

    /// The bits, leftmost first.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = bool> + ExactSizeIterator + Clone {
        (0..self.length).rev().map(|place| self.bit(place))
    }

    /// The places of the ones, in increasing order.
    pub fn places(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.limbs.iter().enumerate().flat_map(|(i, &limb)| Ones(limb).map(move |p| 64 * i + p))
    }

    /// The indices of the ones, in increasing order.
    pub fn indices(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.places().rev().map(|place| self.length - 1 - place)
    }

    /// The number of ones.
    #[inline]
    pub fn weight(&self) -> usize {
        self.limbs.iter().map(|limb| limb.count_ones() as usize).sum()
    }

    /// Whether every bit is zero.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.limbs.iter().all(|&limb| limb == 0)
    }

    /// The Hamming distance to `other`.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] if the lengths differ.
    pub fn distance(&self, other: &Self) -> Result<usize, Error> {
        Error::check_length(self.length, other.length)?;
        Ok(self.limbs.iter().zip(&other.limbs).map(|(a, b)| (a ^ b).count_ones() as usize).sum())
    }

    /// The sum modulo 2, which is also the difference.
    ///
    /// # Errors
    ///
    /// [`Error::LengthMismatch`] if the lengths differ.
    pub fn checked_xor(&self, other: &Self) -> Result<Self, Error> {
        Error::check_length(self.length, other.length)?;
        Ok(self ^ other)
    }

    #[inline]
    fn bit(&self, place: usize) -> bool {
        self.limbs[place / 64] >> (place % 64) & 1 == 1
    }
}

/// The places of the ones of a limb.
#[derive(Clone)]
struct Ones(u64);

impl Iterator for Ones {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        let place = self.0.trailing_zeros();
        self.0 &= self.0.checked_sub(1)?;
        Some(place as usize)
    }
}

impl DoubleEndedIterator for Ones {
    #[inline]
    fn next_back(&mut self) -> Option<usize> {
        let place = self.0.checked_ilog2()?;
        self.0 ^= 1 << place;
        Some(place as usize)
    }
}

impl Ord for BinaryWord {
    fn cmp(&self, other: &Self) -> Ordering {
        if self.length == other.length {
            self.limbs.iter().rev().cmp(other.limbs.iter().rev())
        } else {
            self.iter().cmp(other.iter())
        }
    }
}

impl PartialOrd for BinaryWord {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// # Panics
///
/// If the lengths differ. [`BinaryWord::checked_xor`] returns an error instead.
impl BitXorAssign<&Self> for BinaryWord {
    #[inline]
    fn bitxor_assign(&mut self, other: &Self) {
        assert_eq!(self.length, other.length, "the words differ in length");
        self.limbs.iter_mut().zip(other.limbs.iter()).for_each(|(a, b)| *a ^= b);
    }
}

/// # Panics
///
/// If the lengths differ. [`BinaryWord::checked_xor`] returns an error instead.
impl BitXor for &BinaryWord {
    type Output = BinaryWord;

    fn bitxor(self, other: Self) -> BinaryWord {
        let mut sum = self.clone();
        sum ^= other;
        sum
    }
}

/// The same as `^`, and with the same panic.
impl Sub for &BinaryWord {
    type Output = BinaryWord;

    fn sub(self, other: Self) -> BinaryWord {
        self.bitxor(other)
    }
}

/// The first bit becomes the leftmost.
impl FromIterator<bool> for BinaryWord {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        bits.into_iter().collect::<Vec<_>>().as_slice().into()
    }
}

impl From<&[bool]> for BinaryWord {
    fn from(bits: &[bool]) -> Self {
        let pack = |chunk: &[bool]| chunk.iter().fold(0, |limb, &bit| limb << 1 | u64::from(bit));
        Self { length: bits.len(), limbs: bits.rchunks(64).map(pack).collect() }
    }
}

impl From<&Word<bool>> for BinaryWord {
    fn from(word: &Word<bool>) -> Self {
        word.symbols().into()
    }
}

impl From<&BinaryWord> for Word<bool> {
    fn from(word: &BinaryWord) -> Self {
        word.iter().collect()
    }
}

/// Each bit keeps its index.
impl<T: BitStore, O: BitOrder> From<&BitSlice<T, O>> for BinaryWord {
    fn from(bits: &BitSlice<T, O>) -> Self {
        bits.iter().by_vals().collect()
    }
}

/// Each bit keeps its index.
impl<T: BitStore, O: BitOrder> From<&BinaryWord> for BitVec<T, O> {
    fn from(word: &BinaryWord) -> Self {
        word.iter().collect()
    }
}

/// The value of the numeral.
impl From<&BinaryWord> for BigUint {
    fn from(word: &BinaryWord) -> Self {
        Self::new(word.limbs.iter().flat_map(|&limb| [limb as u32, (limb >> 32) as u32]).collect())
    }
}

impl fmt::Display for BinaryWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&text::write(self.iter()))
    }
}

impl fmt::Debug for BinaryWord {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BinaryWord({self})")
    }
}

impl FromStr for BinaryWord {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Ok(text::parse::<bool>(text)?.as_slice().into())
    }
}
