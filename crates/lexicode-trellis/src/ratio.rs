//! Log-likelihood ratios.

use lexicode_core::Budget;

use crate::Error;

/// A log-likelihood ratio, ln(P(y | 0) / P(y | 1)): either `f32` or `f64`.
///
/// **A positive ratio favours 0**, and a negative one favours 1. A ratio of 0 marks an erased bit,
/// and an infinite one a bit that is certain. If 0 is sent as +1 and 1 as -1 through Gaussian noise
/// of variance σ², a received value y has the ratio 2y / σ².
///
/// This trait is sealed.
pub trait Ratio: sealed::Float {}

impl Ratio for f32 {}
impl Ratio for f64 {}

pub(crate) mod sealed {
    use std::ops::{Add, Neg};

    use fearless_simd::{dispatch, f32x8, f64x8};

    use crate::lanes::Batch;
    use crate::viterbi::batch;
    use crate::{Error, ViterbiDecoder};

    pub trait Float:
        Copy
        + Send
        + Sync
        + PartialOrd
        + Into<f64>
        + Add<Output = Self>
        + Neg<Output = Self>
        + 'static
    {
        const ZERO: Self;

        fn narrow(value: f64) -> Self;

        /// The batch Viterbi decoder, compiled in this crate for this type.
        fn viterbi(
            decoder: &ViterbiDecoder,
            job: Batch<'_, Self, bool>,
        ) -> Result<Vec<usize>, Error>;

        /// The batch BCJR decoder, compiled in this crate for this type.
        fn bcjr(job: Batch<'_, Self, Self>) -> Result<(), Error>;
    }

    macro_rules! float {
        ($float:ty, $vector:ident) => {
            impl Float for $float {
                const ZERO: Self = 0.0;

                #[inline]
                fn narrow(value: f64) -> Self {
                    value as Self
                }

                fn viterbi(decoder: &ViterbiDecoder, job: Batch<'_, Self, bool>) -> Result<Vec<usize>, Error> {
                    dispatch!(job.level, simd => batch::decode::<_, Self, $vector<_>>(simd, decoder, job))
                }

                fn bcjr(job: Batch<'_, Self, Self>) -> Result<(), Error> {
                    dispatch!(job.level, simd => crate::bcjr::batch::decode(simd, job))
                }
            }
        };
    }

    float!(f32, f32x8);
    float!(f64, f64x8);
}

/// What it costs to read a bit as 0 and as 1: nothing for the likelier, and the size of the ratio
/// for the other. Costs are never negative, so sums of them neither cancel nor become NaN.
#[inline(always)]
pub(crate) fn costs<T: Ratio>(ratio: T) -> [T; 2] {
    [-ratio, ratio].map(|cost| if cost > T::ZERO { cost } else { T::ZERO })
}

/// Refuses NaN among the ratios of whole words of a nonzero length, numbered from `first_word`.
#[inline(always)]
pub(crate) fn check_numbers<T: Ratio>(
    ratios: &[T],
    length: usize,
    first_word: usize,
) -> Result<(), Error> {
    // A scan with no early exit is compiled to vector code.
    let is_nan = |ratio: &T| ratio.partial_cmp(ratio).is_none();
    if ratios.iter().fold(false, |any, ratio| any | is_nan(ratio))
        && let Some(at) = ratios.iter().position(is_nan)
    {
        return Err(Error::NotANumber { word: first_word + at / length, index: at % length });
    }
    Ok(())
}

/// Refuses ratios that are not one word of the given length.
pub(crate) fn check_word<T: Ratio>(ratios: &[T], length: usize) -> Result<(), Error> {
    lexicode_core::Error::check_length(length, ratios.len())?;
    check_numbers(ratios, length, 0)
}

/// The budget of a call that was given none. Its memory was approved when the decoder was built.
pub(crate) fn approved() -> Budget {
    Budget::new().with_memory(u64::MAX)
}
