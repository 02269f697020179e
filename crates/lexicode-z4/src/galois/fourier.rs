//! The discrete Fourier transform of words over Z4.

use std::iter::successors;

use lexicode_core::{Budget, Stop, Ticker};

use crate::planes::Planes;
use crate::primes::factors;
use crate::{Error, GaloisElement, GaloisRing, GroupRingElement};

/// The Fourier transform of an odd length n, at a root of unity ω of order n in a Galois ring.
///
/// The *spectrum* of f has the sum of f(j) ω^(-ij) over all j at index i. The spectrum of a
/// convolution is the product of the spectra, index by index (Greferath and Zumbrägel 2011,
/// Definition 1 and Propositions 2 and 3). Their Table I uses ω^(+ij) instead, which is the
/// transform at the inverse root.
///
/// Each direction costs n times the sum of the prime factors of n in ring products
/// (Cooley and Tukey's method).
///
/// # Examples
///
/// ```
/// use lexicode_z4::{Fourier, GroupRingElement};
///
/// let fourier = Fourier::new(5)?;
/// assert_eq!(fourier.ring().modulus().to_string(), "x^4 + x^3 + x^2 + x + 1");
///
/// let f: GroupRingElement = "20111".parse()?;
/// let spectrum = fourier.transform(&f)?;
/// assert_eq!(spectrum[4].to_string(), "3x + 1");
/// assert_eq!(fourier.inverse(&spectrum)?, f);
///
/// let as_in_table_one = Fourier::from_root(5, fourier.root().inverse().unwrap())?;
/// assert_eq!(as_in_table_one.transform(&f)?[1].to_string(), "3x + 1");
/// # Ok::<(), lexicode_z4::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fourier {
    length: usize,
    root: GaloisElement,
}

impl Fourier {
    /// The transform in the smallest ring that has one, whose degree m is the order of 2 modulo
    /// the length.
    ///
    /// The ring's modulus is the minimal polynomial of
    /// [`GaloisRing::new(m)`](GaloisRing::new)'s [root](GaloisRing::root_of_unity) of order n, and
    /// ω is x. So the values print as polynomials in ω.
    ///
    /// # Errors
    ///
    /// [`Error::EvenLength`]; a length of 0 or above [`GroupRingElement::MAX_LENGTH`]; or a
    /// degree above [`GaloisRing::MAX_DEGREE`], which first happens at length 67.
    pub fn new(length: usize) -> Result<Self, Error> {
        check_length(length)?;
        let powers = successors(Some(2 % length), |power| Some(2 * power % length));
        let degree = 1 + powers.take_while(|&power| power != 1 % length).count();
        let root = GaloisRing::new(degree)?.root_of_unity(length as u64)?;
        let minimal = root.minimal_polynomial().expect("the root has odd order");
        let bits = minimal.coefficients().iter().rfold(0, |b, c| b << 1 | u128::from(c.get() & 1));
        Ok(Self { length, root: GaloisRing::from_binary_polynomial(bits)?.x() })
    }

    /// The transform at a root of one's own, in any Galois ring.
    ///
    /// # Errors
    ///
    /// [`Error::EvenLength`], [`Error::WrongRootOrder`], or a length of 0 or above
    /// [`GroupRingElement::MAX_LENGTH`].
    pub fn from_root(length: usize, root: GaloisElement) -> Result<Self, Error> {
        check_length(length)?;
        let primes: Vec<u64> = factors(length).into_iter().map(|prime| prime as u64).collect();
        if !root.has_order(length as u64, &primes) {
            return Err(Error::WrongRootOrder { length });
        }
        Ok(Self { length, root })
    }

    /// The length n.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The root of unity ω.
    pub fn root(&self) -> GaloisElement {
        self.root
    }

    /// The ring in which spectra lie.
    pub fn ring(&self) -> GaloisRing {
        self.root.ring()
    }

    /// The spectrum of `f`.
    ///
    /// # Errors
    ///
    /// If `f` has another length.
    pub fn transform(&self, f: &GroupRingElement) -> Result<Vec<GaloisElement>, Error> {
        self.transform_with(f, &Budget::new())
    }

    /// [`transform`](Self::transform) under a budget.
    ///
    /// # Errors
    ///
    /// As [`transform`](Self::transform), and [`Error::Stopped`] if the budget stops it.
    pub fn transform_with(
        &self,
        f: &GroupRingElement,
        budget: &Budget,
    ) -> Result<Vec<GaloisElement>, Error> {
        Error::check_length(self.length, f.length())?;
        let symbols = f.digits().map(|digit| Planes::ONE.times(digit));
        let values = self.evaluate(symbols, self.root.pow(self.length as u64 - 1), budget)?;
        Ok(values.into_iter().map(|value| GaloisElement::new(self.ring(), value)).collect())
    }

    /// The word with this spectrum: its symbol at i is 1/n times the sum of s(j) ω^(ij).
    ///
    /// # Errors
    ///
    /// [`Error::NotASpectrum`] if such a sum is outside Z4, [`Error::RingMismatch`] for a value of
    /// another ring, or the wrong number of values.
    pub fn inverse(&self, spectrum: &[GaloisElement]) -> Result<GroupRingElement, Error> {
        self.inverse_with(spectrum, &Budget::new())
    }

    /// [`inverse`](Self::inverse) under a budget.
    ///
    /// # Errors
    ///
    /// As [`inverse`](Self::inverse), and [`Error::Stopped`] if the budget stops it.
    pub fn inverse_with(
        &self,
        spectrum: &[GaloisElement],
        budget: &Budget,
    ) -> Result<GroupRingElement, Error> {
        Error::check_length(self.length, spectrum.len())?;
        if spectrum.iter().any(|value| value.ring() != self.ring()) {
            return Err(Error::RingMismatch);
        }
        // An odd number is its own inverse modulo 4.
        let scaled = spectrum.iter().map(|value| value.planes().times(self.length as u8));
        let values = self.evaluate(scaled, self.root, budget)?;
        if let Some(index) = values.iter().position(|value| value.low | value.high > 1) {
            return Err(Error::NotASpectrum { index });
        }
        let digits: Vec<u8> = values.iter().map(|value| value.digit(0)).collect();
        Ok(GroupRingElement::from_digits(&digits))
    }

    /// The values of a polynomial at the powers of `root`.
    fn evaluate(
        &self,
        coefficients: impl Iterator<Item = Planes>,
        root: GaloisElement,
        budget: &Budget,
    ) -> Result<Vec<Planes>, Stop> {
        budget.check_memory((self.length * 6 * size_of::<Planes>()) as u128)?;
        let ring = self.ring();
        let powers = successors(Some(Planes::ONE), |&p| Some(ring.product(p, root.planes())));
        let plan = Plan { ring, powers: powers.take(self.length).collect() };
        let coefficients: Vec<Planes> = coefficients.collect();
        plan.evaluate(&coefficients, 1, &factors(self.length), &mut budget.ticker())
    }
}

fn check_length(length: usize) -> Result<(), Error> {
    GroupRingElement::check_length(length)?;
    if length.is_multiple_of(2) { Err(Error::EvenLength { length }) } else { Ok(()) }
}

/// The powers of a root of unity.
struct Plan {
    ring: GaloisRing,
    powers: Vec<Planes>,
}

impl Plan {
    /// Takes every `stride`-th coefficient, which are as many as the product of `primes`, and
    /// evaluates that polynomial at every `stride`-th power of the root.
    fn evaluate(
        &self,
        coefficients: &[Planes],
        stride: usize,
        primes: &[usize],
        ticker: &mut Ticker,
    ) -> Result<Vec<Planes>, Stop> {
        let Some((&prime, rest)) = primes.split_first() else { return Ok(vec![coefficients[0]]) };
        let order = self.powers.len();
        let mut values = vec![Planes::ZERO; order / stride];
        for offset in (0..prime).map(|residue| residue * stride) {
            let part = self.evaluate(&coefficients[offset..], stride * prime, rest, ticker)?;
            ticker.tick(values.len())?;
            let mut exponent = 0;
            for (value, &term) in values.iter_mut().zip(part.iter().cycle()) {
                *value = *value + self.ring.product(self.powers[exponent], term);
                exponent += offset;
                exponent -= if exponent >= order { order } else { 0 };
            }
        }
        Ok(values)
    }
}
