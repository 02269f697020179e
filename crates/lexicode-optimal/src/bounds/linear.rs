//! Bounds on the dimension of a linear code.

use std::fmt;

use lexicode_core::{Budget, Stop};
use lexicode_linear::{Linear, Vector};
use num_bigint::BigUint;

use super::Bound;
use super::assessment::{Assessment, Scale};
use super::counting::{Effort, floor_log};
use super::space::Space;
use crate::Error;

/// All linear codes of one length over one field, with at least a given distance.
///
/// Its bounds are dimensions, so no power of the base is written out and any length will do.
///
/// # Examples
///
/// ```
/// use lexicode_optimal::bounds::{Bound, LinearFamily};
///
/// let family = LinearFamily::new(23, 7, 2)?;
/// assert_eq!(family.bound(Bound::SpherePacking)?, 12); // the Golay code is perfect
/// assert_eq!(family.bound(Bound::Griesmer)?, 13);
/// assert_eq!(family.gilbert_varshamov()?, 7);
///
/// let hamming = LinearFamily::new(1_000_000, 3, 2)?.assess(999_980)?;
/// assert!(hamming.is_optimal());
/// assert_eq!(hamming.left_out(), [Bound::Delsarte]);
/// # Ok::<(), lexicode_optimal::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct LinearFamily(Space);

impl LinearFamily {
    /// The linear codes of this length and distance over the field of `base` elements.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDistance`], [`Error::BaseOutOfRange`] or [`Error::NoSuchField`], and
    /// [`Error::Stopped`] for a base above 2^32. [`of`](Self::of) takes a code over any field.
    pub fn new(length: usize, distance: usize, base: usize) -> Result<Self, Error> {
        let space = Space::new(length, distance, base.into())?;
        Stop::check_limit("the base of a linear family", base as u128, 1 << 32)?;
        let prime = (2..=base.isqrt()).find(|&p| base.is_multiple_of(p)).unwrap_or(base);
        if prime.pow(base.ilog(prime)) != base {
            return Err(Error::NoSuchField { base });
        }
        Ok(Self(space))
    }

    /// The linear codes with the length and the field of `code`, and this distance.
    ///
    /// # Errors
    ///
    /// [`Error::ZeroDistance`].
    pub fn of<W: Vector>(code: &Linear<W>, distance: usize) -> Result<Self, Error> {
        let field = Linear::<W>::from_parity_checks(1, [])?;
        Space::new(code.length(), distance, field.size()).map(Self)
    }

    /// The length of the codes.
    pub fn length(&self) -> usize {
        self.0.length
    }

    /// The least distance allowed.
    pub fn designed_distance(&self) -> usize {
        self.0.distance
    }

    /// The number of elements of the field, which may be too large for a `usize`.
    pub fn base(&self) -> &BigUint {
        &self.0.base
    }

    /// The largest dimension that `bound` allows. It costs what
    /// [`Family::bound`](super::Family::bound) does.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] if the bound needs a count of words of more than about 2^17 bits, or
    /// a linear program for a length above 256.
    pub fn bound(&self, bound: Bound) -> Result<usize, Error> {
        self.bound_with(bound, &Budget::new())
    }

    /// [`bound`](Self::bound) under a budget.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] past a limit, or if the budget ends the run.
    pub fn bound_with(&self, bound: Bound, budget: &Budget) -> Result<usize, Error> {
        Ok(usize::bound(&self.0, bound, &mut Effort::full(budget))?)
    }

    /// A dimension that some code reaches: the largest `k` for which `q^(n - k)` is more than the
    /// number of words of length `n - 1` and weight at most `d - 2` (Varshamov 1957).
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] past the limits of [`bound`](Self::bound).
    pub fn gilbert_varshamov(&self) -> Result<usize, Error> {
        self.gilbert_varshamov_with(&Budget::new())
    }

    /// [`gilbert_varshamov`](Self::gilbert_varshamov) under a budget.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] past a limit, or if the budget ends the run.
    pub fn gilbert_varshamov_with(&self, budget: &Budget) -> Result<usize, Error> {
        Ok(usize::guarantee(&self.0, &mut Effort::full(budget))?)
    }

    /// How far a code of this dimension is from the best bound. The work is capped, so this is
    /// quick at any length: see [`Assessment`].
    ///
    /// # Errors
    ///
    /// [`Error::NoSuchCode`] for a dimension above a bound.
    pub fn assess(&self, dimension: usize) -> Result<Assessment<usize>, Error> {
        Assessment::new(&self.0, dimension, &Budget::new())
    }
}

/// Shown as `[n, k, d]_q`, with the letter `k`.
impl fmt::Display for LinearFamily {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, k, {}]_{}", self.0.length, self.0.distance, self.0.base)
    }
}

impl Scale for usize {
    const BOUNDS: &[Bound] = &[
        Bound::Singleton,
        Bound::SpherePacking,
        Bound::Plotkin,
        Bound::Griesmer,
        Bound::Johnson,
        Bound::Delsarte,
    ];
    const WRITES_OUT_POWERS: bool = false;

    fn bound(space: &Space, bound: Bound, effort: &mut Effort<'_>) -> Result<Self, Stop> {
        Ok(space.bound(bound, effort)?.floor_log(&space.base))
    }

    fn guarantee(space: &Space, effort: &mut Effort<'_>) -> Result<Self, Stop> {
        let Space { length, distance, ref base, .. } = *space;
        Ok(match distance {
            _ if space.is_trivial() => 0,
            1 => length,
            _ => length - 1 - floor_log(&effort.ball(length - 1, distance - 2, base)?.0, base),
        })
    }
}

/// How far a linear code, binary or over any field, is from the best bound.
///
/// This computes the minimum distance, which can take long. If you know it, use
/// [`LinearFamily::of`] and [`LinearFamily::assess`], which are quick at any length.
///
/// # Errors
///
/// [`Error::ZeroDimension`] for the zero code, which has no distance, and [`Error::Linear`] if the
/// distance needs more than the default budget.
///
/// # Examples
///
/// ```
/// use lexicode_optimal::{BinaryCode, bounds};
///
/// let golay = BinaryCode::extended_quadratic_residue(24)?;
/// let assessment = bounds::assess(&golay)?;
/// assert!(assessment.is_optimal());
/// assert_eq!(assessment.distance_bound(), Some(8));
/// # Ok::<(), lexicode_optimal::Error>(())
/// ```
pub fn assess<W: Vector>(code: &Linear<W>) -> Result<Assessment<usize>, Error> {
    assess_with(code, &Budget::new())
}

/// [`assess`] under a budget.
///
/// # Errors
///
/// Those of [`assess`]. If the budget ends the run, [`Error::stop`] says why.
pub fn assess_with<W: Vector>(
    code: &Linear<W>,
    budget: &Budget,
) -> Result<Assessment<usize>, Error> {
    let distance = code.minimum_distance_with(budget)?.ok_or(Error::ZeroDimension)?;
    Assessment::new(&LinearFamily::of(code, distance)?.0, code.dimension(), budget)
}
