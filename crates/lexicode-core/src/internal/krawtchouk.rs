//! The Krawtchouk polynomials.

use num_bigint::BigInt;

/// The values `K_0(x), ..., K_n(x)` for length `n` and base `q`, each times one factor.
///
/// They are the coefficients of `(1 - z)^x (1 + (q - 1) z)^(n - x)`, and follow
/// `(i + 1) K_(i+1) = ((q - 1)(n - i) + i - q x) K_i - (q - 1)(n - i + 1) K_(i-1)`.
#[derive(Clone, Debug)]
pub struct Krawtchouk {
    degrees: std::ops::RangeInclusive<usize>,
    /// `q - 1`.
    units: BigInt,
    /// `K_(i-1)` and `K_i` for the next degree `i`, each after its multiplier in the recurrence.
    previous: (BigInt, BigInt),
    current: (BigInt, BigInt),
}

impl Krawtchouk {
    /// The values at `x`. A long `factor` costs less here than as a product with each value.
    pub fn new(length: usize, base: &BigInt, x: usize, factor: BigInt) -> Self {
        let units: BigInt = base - 1;
        let previous = (&units * length + &units, BigInt::ZERO);
        let current = (&units * length - base * x, factor);
        Self { degrees: 0..=length, units, previous, current }
    }
}

impl Iterator for Krawtchouk {
    type Item = BigInt;

    fn next(&mut self) -> Option<BigInt> {
        let degree = self.degrees.next()?;
        let Self { units, previous: (falling, previous), current: (rising, current), .. } = self;
        let next = (&*rising * &*current - &*falling * &*previous) / (degree + 1);
        *falling -= &*units;
        *rising -= &*units;
        *rising += 1u32;
        *previous = std::mem::replace(current, next);
        Some(previous.clone())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_values_are_the_coefficients_of_the_generating_function() {
        for (length, base) in [(0, 2), (9, 2), (7, 3), (5, 10)] {
            for x in 0..=length {
                let mut product = vec![0i64; length + 1];
                product[0] = 7;
                for slope in (0..length).map(|j| if j < x { -1 } else { base - 1 }) {
                    (1..=length).rev().for_each(|i| product[i] += slope * product[i - 1]);
                }
                let values = Krawtchouk::new(length, &base.into(), x, 7.into());
                assert!(values.eq(product.into_iter().map(BigInt::from)), "{length} {base} {x}");
            }
        }
    }
}
