use std::time::Duration;

use lexicode_welter::blackjack::Hand;
use lexicode_welter::{
    Budget, Code, ConstantWeightGame, Decoder, Error, Frieze, Move, Position, Stop, WelterCode,
};

fn is_limit<T>(result: Result<T, Error>) -> bool {
    result.is_err_and(|error| matches!(error.stop(), Some(Stop::Limit { .. })))
}

#[test]
fn two_coins_on_one_square_are_refused() {
    let errors = [
        Position::new([7, 1, 7]).err(),
        Frieze::new([7, 1, 7]).err(),
        Frieze::altered([7, 7], 0).err(),
    ];
    assert!(errors.iter().all(|error| matches!(error, Some(Error::Repeated { value: 7, .. }))));
}

#[test]
fn a_word_of_the_wrong_weight_or_length_is_refused() {
    let code = WelterCode::new(7, 3).unwrap();
    let (heavy, short) = ("0001111".parse().unwrap(), "111".parse().unwrap());
    let decoder = code.decoder().unwrap();
    for error in [decoder.decode(&heavy).err(), code.nearest_codewords(&heavy).err()] {
        assert!(matches!(error, Some(Error::WeightMismatch { expected: 3, found: 4, .. })));
    }
    assert!(matches!(decoder.decode(&short), Err(Error::Core(_))));
    assert!(!code.contains(&heavy) && !code.contains(&short));
    assert!(matches!(Position::new([u64::MAX]).unwrap().to_word(7), Err(Error::Core(_))));
}

#[test]
fn impossible_parameters_are_refused() {
    assert!(matches!(WelterCode::new(5, usize::MAX), Err(Error::WeightAboveLength { .. })));
    for distance in [0, 1, 5, usize::MAX] {
        assert!(matches!(ConstantWeightGame::new(distance), Err(Error::InvalidDistance { .. })));
    }
}

#[test]
fn absurd_sizes_are_refused_at_once() {
    assert!(is_limit(Position::new(0..u64::MAX)) && is_limit(Frieze::new(0..1 << 21)));
    assert!(
        is_limit(WelterCode::new(usize::MAX, 3)) && is_limit(WelterCode::misere(1 << 20, 1 << 19))
    );
    assert!(matches!(Frieze::new(0..100_000), Err(Error::Stopped(Stop::Memory { .. }))));
    let late = Budget::new().with_timeout(Duration::ZERO);
    assert_eq!(Frieze::altered_with(0..100, 1, &late), Err(Error::Stopped(Stop::Deadline)));
    assert!(Position::default().to_word(usize::MAX).is_err());
}

#[test]
fn illegal_moves_are_refused() {
    let hand = Hand::new([1, 2, 3, 4, 5, 7]).unwrap();
    for (from, to) in [(6, 0), (5, 6), (5, 5), (7, 1), (u64::MAX, 0), (7, u64::MAX)] {
        let step = Move::new(from, to);
        assert!(matches!(hand.play(step), Err(Error::IllegalMove { .. })));
        assert!(matches!(Position::from(hand).play(step), Err(Error::IllegalMove { .. })));
    }
    assert!(matches!(hand.play(Move::new(7, 0)), Err(Error::Bust { sum: 15, .. })));
}

#[test]
fn bad_hands_are_refused_with_their_cause() {
    assert!(matches!(Hand::new(0..), Err(Error::NoSuchCard { card: 12, .. })));
    assert!(matches!(Hand::new(std::iter::repeat(9)), Err(Error::Repeated { value: 9, .. })));
    assert!(matches!(Hand::new(7..12), Err(Error::CardCount { found: 5, .. })));
    assert!(matches!(Hand::new(0..6), Err(Error::Bust { sum: 15, .. })));
}

#[test]
fn text_is_read_in_each_form_and_refused_with_its_column() {
    for text in ["{2, 3, 5}", "5 3 2", " { 2,3 , 5 } ", "2,3,5\n"] {
        assert_eq!(text.parse::<Position>().unwrap().to_string(), "{2, 3, 5}");
    }
    assert_eq!(format!("{:>8}", Position::new([3, 2]).unwrap()), "  {2, 3}");
    assert_eq!(["{}", ""].map(str::parse), [Ok(Position::default()), Ok(Position::default())]);
    let faults = [
        ("{2", 3),
        ("2}", 2),
        ("2,,3", 3),
        ("2,", 3),
        ("{2,}", 4),
        ("-1", 1),
        ("2x", 2),
        ("{2} 3", 5),
        ("\u{a0}é", 2),
        ("1 18446744073709551616", 3),
    ];
    for (text, at) in faults {
        let found = text.parse::<Position>();
        assert!(
            matches!(found, Err(Error::Syntax { column, .. }) if column == at),
            "{text}: {found:?}"
        );
    }
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_forms_are_fixed_and_checked() {
    use serde_json::{from_str, to_string};

    let values = (
        Position::new([5, 2]).unwrap(),
        Hand::new(1..7).unwrap(),
        Move::new(5, 1),
        WelterCode::misere(12, 5).unwrap(),
        ConstantWeightGame::WELTER,
    );
    let stored = r#"[[2,5],[1,2,3,4,5,6],{"from":5,"to":1},{"length":12,"weight":5,"misere":true},{"distance":4}]"#;
    assert_eq!(to_string(&values).unwrap(), stored);
    assert_eq!(values, from_str(stored).unwrap());
    assert!(from_str::<Position>("[2,2]").is_err() && from_str::<Hand>("[0,1,2,3,4,5]").is_err());
    assert!(from_str::<WelterCode>(r#"{"length":2,"weight":5,"misere":false}"#).is_err());
    assert!(from_str::<ConstantWeightGame>(r#"{"distance":3}"#).is_err());
}
