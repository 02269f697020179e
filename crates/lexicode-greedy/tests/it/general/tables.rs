//! The tables and examples of Conway and Sloane (1986).

use lexicode_core::BigUint;
use lexicode_greedy::named::{hexacode, tetracode};
use lexicode_greedy::{Lexicode, LexicographicCode, Structure, wilson_number};
use lexicode_linear::LinearCode;
use lexicode_nimber::{Nim1, Nim2, Nim4};

use super::{lines, numbers, printed, rows};

fn build(base: usize, length: usize, distance: usize) -> LexicographicCode {
    Lexicode::new(length, distance).base(base).build().unwrap()
}

#[test]
fn table_1_is_the_winning_code_of_grundys_game() {
    let expected: Vec<_> =
        rows(include_str!("../../data/grundy-game-codewords.tsv")).map(|r| r[0]).collect();
    let splits = |top: usize| (0..top / 2).map(move |low| [top, top - 1 - low, low]);
    assert_eq!(printed(&Lexicode::with_turning_rule(7, splits).build().unwrap()), expected);
    let is_split = |set: &[usize]| matches!(*set, [low, high, top] if low + high + 1 == top);
    assert_eq!(printed(&Lexicode::with_turning_predicate(7, is_split).build().unwrap()), expected);
}

#[test]
fn tables_2_and_3_can_be_read_from_lexicodes_in_base_16() {
    // At distance 2 the last digit is the nim-sum of the others. At distance 3, place `b + 1` has
    // G-value `16 + b`, so the digit `a` there has a G-value that ends in the nim-product.
    let (sums, products) = (build(16, 3, 2), build(16, 17, 3));
    for row in rows(include_str!("../../data/nim-arithmetic.tsv")) {
        let [a, b, sum, product] = numbers(&row);
        assert_eq!(sums.words().nth(16 * a + b).unwrap().digits(), [a, b, sum].map(|x| x as u16));
        assert_eq!(products.g_value(a as u16, b + 1).unwrap(), (16 * a + product).into());
    }
}

#[test]
fn tables_4_to_6_give_the_sizes() {
    for row in rows(include_str!("../../data/lexicode-sizes.tsv")) {
        let [base, length, distance, size] = numbers(&row);
        assert_eq!(build(base, length, distance).size(), size.into(), "{row:?}");
    }
}

#[test]
fn table_7_gives_the_binary_dimensions() {
    let table = rows(include_str!("../../data/binary-lexicode-dimensions.tsv"));
    let cells: Vec<[usize; 3]> =
        table.filter(|row| row[3].contains("VII")).map(|r| numbers(&r)).collect();
    assert_eq!(cells.len(), 41 * 4);
    for [length, distance, dimension] in cells {
        assert_eq!(build(2, length, distance).dimension(), Some(dimension));
    }
}

#[test]
fn table_8_is_met_over_nimber_fields_and_seldom_beaten() {
    for row in rows(include_str!("../../data/hamming-code-sizes.tsv")) {
        let [base, length, _, size] = numbers(&row);
        if !base.is_power_of_two() && base.pow(length as u32) > 200_000 {
            continue;
        }
        let ours = build(base, length, 3).size();
        match (base, length) {
            (2 | 4, _) => assert_eq!(ours, size.into(), "{row:?}"),
            (5, 7) | (8, 10 | 11) => assert!(ours > size.into()),
            _ => assert!(ours <= size.into(), "{row:?}"),
        }
    }
}

#[test]
fn table_9_gives_the_g_values_in_base_8() {
    let code = build(8, 80, 3);
    for row in rows(include_str!("../../data/g-values-base8-d3.tsv")) {
        for (digit, expected) in (0..).zip(&row[1..]) {
            assert_eq!(
                format!("{:03o}", code.g_value(digit, numbers::<1>(&row)[0]).unwrap()),
                *expected
            );
        }
    }
    for row in rows(include_str!("../../data/base8-d3-log2-sizes.tsv")) {
        let [length, log2_size] = numbers(&row);
        assert_eq!(build(8, length, 3).size(), BigUint::from(1u32) << log2_size);
    }
}

#[test]
fn table_10_gives_the_g_values_in_base_16() {
    let code = build(16, 135, 4);
    for row in rows(include_str!("../../data/g-values-base16-d4.tsv")) {
        let [place, value] = numbers(&row);
        assert_eq!(code.g_value(1, place).unwrap(), value.into());
    }
    assert_eq!((code.structure(), code.dimension()), (Structure::Linear, Some(130)));
}

#[test]
fn table_10_starts_with_a_conic_in_the_largest_bases() {
    for base in [256usize, 65_536] {
        let code = build(base, 12, 4);
        for (a, square) in [0, 1, 3, 2, 6, 7, 5, 4, 13, 12].into_iter().enumerate() {
            let expected = BigUint::from(base).pow(2) + a * base + square as usize;
            assert_eq!(code.g_value(1, a + 2).unwrap(), expected);
        }
    }
}

#[test]
fn table_11_lists_the_ternary_code() {
    let expected: Vec<_> = lines(include_str!("../../data/ternary-8-3-words.txt")).collect();
    assert_eq!(printed(&build(3, 8, 3)), expected);
}

#[test]
fn tables_12_and_13_give_the_constant_weight_sizes() {
    for row in rows(include_str!("../../data/constant-weight-sizes.tsv")) {
        let [length, distance, weight, min_sum, size] = numbers(&row);
        let code = Lexicode::new(length, distance).weight(weight).min_sum(min_sum).build().unwrap();
        assert_eq!(code.size(), size.into(), "{row:?}");
    }
}

#[test]
fn the_sweep_finds_the_sums_of_table_13() {
    for row in rows(include_str!("../../data/constant-weight-best-sums.tsv")) {
        let [length, distance, weight, unconstrained, best] = numbers(&row);
        let sweep = Lexicode::new(length, distance).weight(weight).sweep_sums().unwrap();
        assert_eq!((sweep.sizes()[0], sweep.best_size()), (unconstrained, best));
        let sums: Vec<_> = sweep.best_min_sums().map(|sum| sum.to_string()).collect();
        assert_eq!(sums.join(","), row[5]);
    }
}

#[test]
fn a_sum_of_6_gives_twenty_words_of_length_8() {
    let expected: Vec<_> = lines(include_str!("../../data/binary-8-3-sum6-words.txt")).collect();
    let code = Lexicode::new(8, 3).min_sum(6).build().unwrap();
    assert_eq!((expected.len(), code.minimum_distance().unwrap()), (20, Some(3)));
    assert_eq!(printed(&code), expected);
    let table =
        rows(include_str!("../../data/binary-8-3-sum-constraint.tsv")).map(|row| numbers(&row));
    let sizes: Vec<_> = table.filter_map(|[first, _, size]| (first == 0).then_some(size)).collect();
    assert_eq!(Lexicode::new(8, 3).sweep_sums().unwrap().sizes(), sizes);
}

#[test]
fn the_examples_list_their_codewords() {
    for row in rows(include_str!("../../data/example-codewords.tsv")) {
        let [base, length, distance, number] = numbers(&row);
        assert_eq!(build(base, length, distance).words().nth(number).unwrap().to_string(), row[4]);
    }
    assert_eq!((tetracode(), hexacode()), (build(3, 4, 3), build(4, 6, 4)));
}

#[test]
fn at_distance_2_the_digits_have_nim_sum_zero() {
    for row in rows(include_str!("../../data/zero-sum-code-sizes.tsv")) {
        let [base, length, distance, size] = numbers(&row);
        let code = build(base, length, distance);
        assert_eq!(code.size(), size.into(), "{row:?}");
        assert!(code.words().all(|word| word.iter().fold(0, |sum, digit| sum ^ digit) == 0));
    }
}

#[test]
fn wilson_numbers_are_the_g_values_in_base_4() {
    for row in rows(include_str!("../../data/wilson-numbers.tsv")) {
        let [place, value, _, dimension] = numbers(&row);
        assert_eq!(wilson_number(place), value.into());
        let code = build(4, place + 1, 4);
        assert_eq!(
            (code.g_value(1, place).unwrap(), code.dimension()),
            (value.into(), Some(dimension))
        );
    }
    // Corollary 8, and a value past 128 bits.
    assert!((3..14).all(|m| build(4, (1 << m) - 2, 4).dimension() == Some((1 << m) - m - 2)));
    let zeros = "0".repeat(usize::BITS as usize - 2);
    assert_eq!(wilson_number(usize::MAX).to_str_radix(4), format!("1{zeros}11"));
}

/// Theorem 6. The turning sets are listed, so no closed form is used.
#[test]
fn distance_3_over_a_field_of_nimbers_gives_shortened_hamming_codes() {
    macro_rules! check {
        ($field:ty, $base:expr, $redundancy:expr) => {
            let hamming = LinearCode::<$field>::hamming($redundancy).unwrap();
            for length in 1..=hamming.length() {
                let sets =
                    (0..length).flat_map(|i| (0..i).map(move |j| vec![i, j]).chain([vec![i]]));
                let code = Lexicode::with_turning_sets(length, sets).base($base).build().unwrap();
                assert_eq!(code, build($base, length, 3));
                let shortened =
                    LinearCode::from_check_columns(hamming.check_columns().take(length));
                assert_eq!(code.to_linear::<$field>().unwrap(), shortened.unwrap());
            }
        };
    }
    check!(Nim1, 2, 4);
    check!(Nim2, 4, 3);
    check!(Nim4, 16, 2);
}

#[test]
fn the_default_budget_reaches_long_codes() {
    let code = build(4, 30, 6);
    assert_eq!(code.distance_distribution().unwrap().minimum_distance(), Some(6));
    // The triples of the Hamming code of length 127 (section 4.3).
    let triples = Lexicode::new(127, 4).weight(3).build().unwrap();
    assert_eq!(triples.design(2).unwrap().unwrap().to_string(), "S(2, 3, 127)");
}
