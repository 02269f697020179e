//! The parameters behind every family, and the choice of formula for a bound.

use lexicode_core::Stop;
use num_bigint::BigUint;
use num_traits::One;

use super::counting::{Effort, Scaled};
use super::{Bound, constant_weight, delsarte, unrestricted};
use crate::Error;

/// The bounds that hold for every code, the simplest first.
pub(super) const GENERAL_BOUNDS: [Bound; 5] =
    [Bound::Singleton, Bound::SpherePacking, Bound::Plotkin, Bound::Johnson, Bound::Delsarte];

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Space {
    pub(super) length: usize,
    pub(super) distance: usize,
    pub(super) base: BigUint,
    pub(super) weight: Option<usize>,
}

impl Space {
    pub(super) fn new(length: usize, distance: usize, base: BigUint) -> Result<Self, Error> {
        if distance == 0 {
            return Err(Error::ZeroDistance);
        }
        match usize::try_from(&base) {
            Ok(base @ 0..2) => Err(Error::BaseOutOfRange { base }),
            _ => Ok(Self { length, distance, base, weight: None }),
        }
    }

    pub(super) fn with_distance(&self, distance: usize) -> Self {
        Self { distance, ..self.clone() }
    }

    pub(super) fn is_binary(&self) -> bool {
        self.base.bits() == 2 && !self.base.bit(0)
    }

    /// The number of nonzero distances that two words can have.
    pub(super) fn classes(&self) -> usize {
        self.weight.map_or(self.length, |weight| weight.min(self.length - weight))
    }

    /// The difference between one possible distance and the next.
    pub(super) fn step(&self) -> usize {
        if self.weight.is_some() { 2 } else { 1 }
    }

    /// The least distance allowed in a code, in steps.
    pub(super) fn first_class(&self) -> usize {
        self.distance.div_ceil(self.step())
    }

    /// Whether no two words are far enough apart.
    pub(super) fn is_trivial(&self) -> bool {
        self.first_class() > self.classes()
    }

    /// The bound on the size. That of Griesmer holds for linear codes only.
    pub(super) fn bound(&self, bound: Bound, effort: &mut Effort<'_>) -> Result<Scaled, Stop> {
        effort.meter.budget().check()?;
        if self.is_trivial() {
            return Ok(Scaled::new(BigUint::one(), 0));
        }
        let whole = |size| Scaled::new(size, 0);
        let (n, d, q) = (self.length, self.distance, &self.base);
        let (delta, w) = (self.first_class(), self.classes());
        Ok(match (bound, self.weight) {
            (Bound::Delsarte, _) => whole(delsarte::solve(self, effort)?.size_bound()),
            (Bound::Griesmer, _) => Scaled::new(BigUint::one(), unrestricted::griesmer(n, d, q)),
            (Bound::Singleton, None) => Scaled::new(BigUint::one(), n - d + 1),
            (Bound::SpherePacking, None) => unrestricted::sphere_packing(n, d, q, effort)?,
            (Bound::Plotkin, None) if self.is_binary() => unrestricted::binary_plotkin(n, d),
            (Bound::Plotkin, None) => unrestricted::plotkin(n, d, q),
            (Bound::Johnson, None) => unrestricted::johnson(n, d, q, effort)?,
            (Bound::Singleton, _) => whole(effort.binomial(n - delta + 1, w - delta + 1)?),
            (Bound::SpherePacking, _) => {
                let ball = constant_weight::ball(n, w, (delta - 1) / 2, effort)?;
                whole(effort.binomial(n, w)? / ball)
            }
            (Bound::Plotkin, _) => whole(constant_weight::plotkin(n, delta, w, effort)?),
            (Bound::Johnson, _) => whole(constant_weight::johnson(n, delta, w, effort)?),
        })
    }
}
