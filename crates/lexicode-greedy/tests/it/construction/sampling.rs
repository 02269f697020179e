//! Sampled cosets.

use lexicode_greedy::Construction;
use lexicode_trellis::Trellis;
use proptest::prelude::*;

use super::seeded;

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn any_sample_keeps_the_distance(distance in 1..=12usize, count in 1..20usize, seed: u64) {
        let rules = [Construction::lexicographic(distance), Construction::state_bounded(distance, 4)];
        for (rule, most_bits) in rules.into_iter().zip([usize::MAX, 4]) {
            let code = rule.sampled(count, seed).dimension(11).build()?;
            prop_assert!(code.words().skip(1).all(|word| word.weight() >= distance));
            prop_assert!(Trellis::new(&code)?.max_state_bits() <= most_bits);
        }
    }
}

#[test]
fn a_sample_of_all_the_cosets_gives_the_exact_codes() {
    let rules = [Construction::lexicographic, Construction::trellis_oriented];
    for rule in rules.map(|rule| rule(6)).into_iter().chain([Construction::state_bounded(6, 5)]) {
        let exact = rule.dimension(12);
        assert_eq!(exact.clone().sampled(usize::MAX, 0).build().unwrap(), exact.build().unwrap());
    }
}

#[test]
fn the_random_seed_decides_the_code() {
    let family = |seed| Construction::lexicographic(5).sampled(8, seed).dimension(20);
    assert_eq!(family(1).build().unwrap(), family(1).steps().last().unwrap().unwrap().into_code());
    assert_ne!(family(1).build(), family(2).build());
}

#[test]
fn a_long_sampled_code_is_near_the_lexicode_and_keeps_its_distance() {
    let code = Construction::lexicographic(5).sampled(32, 7).dimension(200).build().unwrap();
    let exact = Construction::lexicographic(5).dimension(200).build().unwrap();
    assert!(code.length() <= exact.length() + 3, "{}", code.length());

    // The distance is at least 5 exactly if the sums of at most two columns are distinct.
    let columns = code.check_columns().map(|column| column.to_u128().unwrap());
    let columns: Vec<u128> = columns.chain([0]).collect();
    let pairs = (0..columns.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    let mut sums: Vec<u128> = pairs.map(|(i, j)| columns[i] ^ columns[j]).chain([0]).collect();
    sums.sort_unstable();
    assert!(sums.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn sampled_steps_bound_the_covering_radius_without_claiming_it() {
    for step in Construction::trellis_oriented(7).sampled(4, 3).dimension(6).steps() {
        let step = step.unwrap();
        let radius = lexicode_greedy::CosetLeaders::new(step.code()).unwrap().covering_radius();
        assert_eq!(step.covering_radius(), None);
        assert!(step.covering_radius_bounds().contains(&radius));
    }
}

/// Users quote a seed, so neither we nor the generator of random numbers may change its code.
#[test]
fn a_random_seed_gives_the_same_code_in_every_release() {
    let code = Construction::lexicographic(5).sampled(4, 1).dimension(6).build().unwrap();
    let rows = "101010101000000 011000000101100 000110000101110 000001101001100 000000011100111 \
                000000000011111";
    assert_eq!(code, rows.replace(' ', "\n").parse().unwrap());
}
