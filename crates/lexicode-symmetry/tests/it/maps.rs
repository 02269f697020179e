//! Permutations and isometries as values.

use lexicode_core::Hamming;
use lexicode_symmetry::{BinaryCode, Error, ListedCode, Permutation, Symmetry};

#[test]
fn a_permutation_has_each_index_once() {
    for images in [vec![0, 0], vec![1, 2], vec![usize::MAX]] {
        assert!(matches!(Permutation::new(images), Err(Error::NotAPermutation { .. })));
    }
    assert_eq!(Permutation::new([0, 1]).unwrap().to_string(), "()");
    assert_eq!(Permutation::new([3, 4, 2, 0, 5, 1]).unwrap().to_string(), "(0,3)(1,4,5)");
}

#[test]
fn then_applies_its_receiver_first() {
    let (a, b) = (Permutation::new([1, 0, 2]).unwrap(), Permutation::new([0, 2, 1]).unwrap());
    assert_eq!(a.then(&b).unwrap().apply(&"100".parse().unwrap()).unwrap().to_string(), "001");
}

#[test]
fn an_isometry_changes_symbols_before_it_moves_them() {
    let a = ListedCode::new(2, [[0u8, 5], [0, 6]], Hamming).unwrap();
    let b = ListedCode::new(2, [[5u8, 1], [6, 1]], Hamming).unwrap();
    let map = a.equivalence(&b).unwrap().unwrap();
    assert_eq!(map.permutation().images(), [1, 0]);
    assert_eq!((map.symbol(0, 0), map.symbol(2, 0)), (Some(1), None));
    assert_eq!(map.to_string(), "[0: 0->1 1->0] (0,1)");
    assert_eq!(map.then(&map.inverse()).unwrap().to_string(), "()");
    assert!(matches!(
        map.apply(&[0]),
        Err(Error::Core(lexicode_core::Error::LengthMismatch { expected: 2, found: 1, .. }))
    ));
}

#[test]
fn other_lengths_are_inequivalent_and_cannot_be_mapped() {
    let (short, long): (BinaryCode, BinaryCode) = ("11".parse().unwrap(), "110".parse().unwrap());
    assert_eq!(short.equivalence(&long), Ok(None));
    let swap = Permutation::new([1, 0]).unwrap();
    assert!(matches!(
        long.transformed(&swap),
        Err(Error::Core(lexicode_core::Error::LengthMismatch { .. }))
    ));
}
