//! Theorems 12 and 13 of Conway and Sloane (1986), and the remarks of section 4.4.

use std::collections::BTreeSet;

use lexicode_greedy::named::{golay_code, steiner_5_6_12, steiner_5_8_24};
use lexicode_greedy::{BinaryWord, Design, Error, Lexicode, LexicographicCode};

use super::lines;

fn blocks(code: &LexicographicCode) -> Vec<BinaryWord> {
    code.words().map(|word| word.iter().map(|&digit| digit == 1).collect()).collect()
}

fn read_blocks(text: &str, length: usize) -> Vec<BinaryWord> {
    let block =
        |line: &str| BinaryWord::from_places(length, line.split(' ').map(|p| p.parse().unwrap()));
    lines(text).map(|line| block(line).unwrap()).collect()
}

fn golay_words(weight: usize) -> Vec<BinaryWord> {
    golay_code().binary_image().unwrap().words().filter(|word| word.weight() == weight).collect()
}

fn lambdas(code: &LexicographicCode) -> Vec<usize> {
    (0..)
        .map_while(|strength| code.design(strength).unwrap())
        .map(|design| design.lambda())
        .collect()
}

#[test]
fn octads_form_a_steiner_system() {
    let octads = steiner_5_8_24();
    assert_eq!(
        blocks(&octads),
        read_blocks(include_str!("../../data/steiner-5-8-24-octads.txt"), 24)
    );
    assert_eq!(blocks(&octads), golay_words(8));
    assert_eq!(lambdas(&octads), [759, 253, 77, 21, 5, 1]);
    let design = octads.design(5).unwrap().unwrap();
    assert!(design.is_steiner_system());
    assert_eq!((design.strength(), design.block_size(), design.points()), (5, 8, 24));
}

#[test]
fn hexads_form_a_steiner_system() {
    let hexads = steiner_5_6_12();
    assert_eq!(
        blocks(&hexads),
        read_blocks(include_str!("../../data/steiner-5-6-12-hexads.txt"), 12)
    );
    assert_eq!(lambdas(&hexads), [132, 66, 30, 12, 4, 1]);
    assert_eq!(Lexicode::new(12, 4).weight(6).build().unwrap().design(5), Ok(None));
}

#[test]
fn weight_12_falls_short_of_the_dodecads() {
    let code = Lexicode::new(24, 8).weight(12).build().unwrap();
    assert_eq!((code.size(), code.design(1)), (481u32.into(), Ok(None)));
    let dodecads = Design::from_blocks(5, golay_words(12)).unwrap().unwrap();
    assert_eq!((dodecads.block_count(), dodecads.to_string().as_str()), (2576, "5-(24, 12, 48)"));
}

#[test]
fn weight_16_is_the_golay_code_with_four_places_reversed() {
    let code = Lexicode::new(24, 8).weight(16).build().unwrap();
    let permute = |word: BinaryWord| {
        BinaryWord::from_places(24, word.places().map(|p| if p < 20 { p } else { 43 - p })).unwrap()
    };
    let permuted: BTreeSet<_> = golay_words(16).into_iter().map(permute).collect();
    assert_eq!(blocks(&code), Vec::from_iter(permuted));
    assert_ne!(blocks(&code), golay_words(16));
    assert_eq!(code.design(5).unwrap().unwrap().lambda(), 78);
}

#[test]
fn the_right_number_of_blocks_is_not_enough() {
    let mut octads = golay_words(8);
    octads[758] = BinaryWord::from_places(24, [0, 17, 18, 19, 20, 21, 22, 23]).unwrap();
    assert!((1..=5).all(|strength| Design::from_blocks(strength, octads.clone()) == Ok(None)));
}

#[test]
fn odd_blocks_have_their_answers() {
    let check = |strength, words: &[&str]| {
        let design = Design::from_blocks(strength, words.iter().map(|word| word.parse().unwrap()));
        design.map(|design| design.map(|design| design.to_string()))
    };
    assert_eq!(check(1, &[]), Ok(None));
    assert_eq!(check(usize::MAX, &["11"]), Ok(None));
    assert_eq!(check(1, &["01", "10", "01", "10"]), Ok(Some("1-(2, 1, 2)".into())));
    assert_eq!(check(50, &[&"1".repeat(100)]), Ok(Some("S(50, 100, 100)".into())));
    assert!(matches!(
        check(1, &["01", "11"]),
        Err(Error::UnequalWeights { expected: 1, found: 2, .. })
    ));
    assert!(matches!(check(1, &["01", "010"]), Err(Error::Core(_))));
    assert!(matches!(
        lexicode_greedy::named::tetracode().design(1),
        Err(Error::NotBinary { base: 3, .. })
    ));
}
