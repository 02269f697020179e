use lexicode_z4::{Error, Fourier, GaloisElement, GaloisRing, GroupRingElement, Stop, Z4, named};
use proptest::prelude::*;

use crate::{any_element, config, element, expired, rows, stop};

/// Definition 1.
fn plain_transform(f: &GroupRingElement, root: GaloisElement) -> Vec<GaloisElement> {
    let (ring, inverse) = (root.ring(), root.inverse().unwrap());
    let value = |i: u64| {
        let terms = f.symbols().zip(0..).map(|(c, j)| ring.element(&[c]) * inverse.pow(i * j));
        terms.fold(ring.zero(), |sum, term| sum + term)
    };
    (0..f.length() as u64).map(value).collect()
}

fn odd_pairs() -> impl Strategy<Value = [GroupRingElement; 2]> {
    let lengths = prop_oneof![(0..33usize).prop_map(|k| 2 * k + 1), Just(105), Just(127)];
    lengths.prop_flat_map(|n| [any_element(n), any_element(n)])
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn the_spectrum_of_a_convolution_is_the_product_of_the_spectra([f, g] in odd_pairs()) {
        let fourier = Fourier::new(f.length())?;
        let (a, b) = (fourier.transform(&f)?, fourier.transform(&g)?);
        prop_assert_eq!(&a, &plain_transform(&f, fourier.root()));
        prop_assert_eq!(&fourier.inverse(&a)?, &f);
        prop_assert_eq!(a.iter().all(|value| value.is_unit()), f.is_unit());
        let product: Vec<_> = a.iter().zip(&b).map(|(&a, &b)| a * b).collect();
        prop_assert_eq!(fourier.transform(&(f * g))?, product);
    }

    #[test]
    fn galois_rings_obey_the_ring_laws(
        degree in prop_oneof![1..=8usize, 1..=64usize, Just(64)],
        words in [any_element(64), any_element(64), any_element(64)],
    ) {
        let ring = GaloisRing::new(degree)?;
        let [a, b, c] = words.each_ref().map(|word| ring.element(&word.to_word()));
        prop_assert_eq!(a * b, b * a);
        prop_assert_eq!((a * b) * c, a * (b * c));
        prop_assert_eq!(a * (b - c), a * b + -(a * c));
        prop_assert_eq!(a.inverse().map(|inverse| inverse * a), a.is_unit().then_some(ring.one()));
        prop_assert_eq!(ring.element(&a.coefficients()), a);

        let (x, y) = (words[0].to_word(), words[1].to_word());
        let mut schoolbook = [Z4::ZERO; 127];
        (0..64 * 64).for_each(|k| schoolbook[k / 64 + k % 64] += x[k / 64] * y[k % 64]);
        prop_assert_eq!(ring.element(&schoolbook), a * b);
    }
}

#[test]
fn spectra_of_the_pentacode_match_the_table_under_both_signs() {
    let minus = Fourier::new(5).unwrap();
    let plus = Fourier::from_root(5, minus.root().inverse().unwrap()).unwrap();
    let table = rows(include_str!("../data/pentacode-spectra.tsv"));
    assert_eq!(2 * table.len(), named::pentacode().iter().len());
    for row in table {
        for (sign, fourier) in [("minus", &minus), ("plus", &plus)] {
            for (i, value) in fourier.transform(&element(row["word"])).unwrap().iter().enumerate() {
                assert_eq!(value.coefficients().to_string(), row[&*format!("{sign}_{i}")]);
            }
        }
    }
}

#[test]
fn every_degree_has_a_modulus_that_lifts_a_primitive_polynomial() {
    for degree in 1..=GaloisRing::MAX_DEGREE {
        let ring = GaloisRing::new(degree).unwrap();
        assert_eq!(ring.modulus().degree(), degree);
        assert_eq!(ring.modulus().evaluate(ring.x()), ring.zero());
        assert_eq!(ring.x().minimal_polynomial(), Some(ring.modulus()));
        if degree <= 12 {
            let order = (1..).find(|&k| ring.x().pow(k) == ring.one());
            assert_eq!(order, Some((1 << degree) - 1));
        }
    }
    assert_eq!(GaloisRing::new(4).unwrap().to_string(), "Z4[x]/(x^4 + 2x^2 + 3x + 1)");
}

#[test]
fn exactly_the_irreducible_polynomials_give_rings() {
    let rings =
        |m: u32| (1 << m..2 << m).filter_map(|p| GaloisRing::from_binary_polynomial(p).ok());
    let counts: Vec<_> = (0..=10).map(|degree| rings(degree).count()).collect();
    assert_eq!(counts, [0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);

    for ring in (1..=6).flat_map(rings) {
        let group = (1u64 << ring.degree()) - 1;
        for order in 0..=2 * group {
            let found = ring.root_of_unity(order).ok();
            let found = found.and_then(|root| (1..).find(|&k| root.pow(k) == ring.one()));
            assert_eq!(found, group.is_multiple_of(order).then_some(order));
        }
    }
}

#[test]
fn minimal_polynomials_are_the_factors_of_x_to_the_seven_minus_one() {
    let ring = GaloisRing::new(3).unwrap();
    let minimal = |k| ring.x().pow(k).minimal_polynomial().unwrap().to_string();
    assert_eq!([0, 1, 3].map(minimal), ["x + 3", "x^3 + 2x^2 + x + 3", "x^3 + 3x^2 + 2x + 3"]);
    assert_eq!(ring.zero().minimal_polynomial().unwrap().to_string(), "x");
    assert_eq!((ring.x() + ring.x()).minimal_polynomial(), None);
    assert_eq!((-ring.x()).minimal_polynomial(), None);
}

#[test]
fn the_longest_transform_maps_a_shift_to_powers_of_the_root() {
    let (length, fourier) = (65_535, Fourier::new(65_535).unwrap());
    let shift = GroupRingElement::delta(length, length - 1).unwrap();
    let spectrum = fourier.transform(&shift).unwrap();
    assert_eq!(spectrum[12_345], fourier.root().pow(12_345));
    assert_eq!(stop(fourier.inverse_with(&spectrum, &expired())), Stop::Deadline);
}

#[test]
fn bad_transforms_are_errors_that_name_the_cause() {
    let even = Fourier::new(6).unwrap_err().to_string();
    assert!(even.contains("length 6") && even.contains("divides by the length"), "{even}");
    assert!(matches!(stop(Fourier::new(67)), Stop::Limit { requested: 66, limit: 64, .. }));
    assert!(matches!(stop(Fourier::new(usize::MAX)), Stop::Limit { .. }));
    assert!(matches!(stop(GaloisRing::new(usize::MAX)), Stop::Limit { .. }));
    assert!(matches!(stop(GaloisRing::from_binary_polynomial(u128::MAX)), Stop::Limit { .. }));
    assert!(matches!(Fourier::new(0), Err(Error::Zero { .. })));

    let (fourier, other) = (Fourier::new(5).unwrap(), GaloisRing::new(4).unwrap());
    let ring = fourier.ring();
    assert!(matches!(Fourier::from_root(15, ring.x()), Err(Error::WrongRootOrder { .. })));
    assert!(matches!(Fourier::from_root(10, -ring.x()), Err(Error::EvenLength { .. })));
    assert!(matches!(fourier.inverse(&[ring.x(); 5]), Err(Error::NotASpectrum { index: 0, .. })));
    assert_eq!(fourier.inverse(&[other.one(); 5]), Err(Error::RingMismatch));
    assert_eq!(ring.x().checked_mul(other.x()), Err(Error::RingMismatch));
    assert!(fourier.inverse(&[ring.one(); 4]).is_err());
    assert!(fourier.transform(&element("111")).is_err());
}
