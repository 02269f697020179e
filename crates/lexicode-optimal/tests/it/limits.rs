//! Bad input, absurd sizes and budgets.

use std::time::Duration;

use lexicode_core::CancelHandle;
use lexicode_optimal::bounds::{Bound, Family, LinearFamily};
use lexicode_optimal::{
    BinaryWord, Budget, Criterion, Error, LengthBounds, Multiplicities, ParityMatrix, Program,
    Stop, hamming_code, shortest_code, shortest_code_with,
};

const MAX: usize = usize::MAX;

fn is_refused<T>(result: Result<T, Error>) -> bool {
    matches!(result, Err(Error::Stopped(Stop::Limit { .. })))
}

fn is_out_of_range<T>(result: Result<T, Error>) -> bool {
    matches!(result, Err(Error::InvalidParameter { .. }))
}

#[test]
fn no_message_bits_and_distance_zero_are_errors() {
    for (m, d, error) in [(0, 3, Error::ZeroDimension), (3, 0, Error::ZeroDistance)] {
        assert_eq!(shortest_code(m, d).unwrap_err(), error);
        assert_eq!(hamming_code(m, d).unwrap_err(), error);
        assert_eq!(Program::new(m, d).unwrap_err(), error);
        assert_eq!(LengthBounds::new(m, d).unwrap_err(), error);
        assert_eq!(Multiplicities::closed_form(m, d).unwrap_err(), error);
    }
    assert_eq!(Family::new(5, 0, 2), Err(Error::ZeroDistance));
}

#[test]
fn a_program_too_large_to_write_down_is_refused_unless_a_closed_form_answers() {
    assert_eq!(
        shortest_code(40, 6).unwrap_err().to_string(),
        "stopped: the dimension of a program with no closed form is 40, and the limit is 16"
    );
    assert_eq!(shortest_code(40, 4).unwrap().code().length(), 47);
    for (m, d) in [
        (40, 6),
        (40, 1 << 30),
        (MAX, 1),
        (MAX, MAX),
        (1, MAX),
        (8, MAX - 1),
        (8, 1 << 26),
        (12, 60_000_002),
    ] {
        assert!(is_refused(shortest_code(m, d)) && is_refused(Program::new(m, d)), "{m}, {d}");
    }
    assert!(is_refused(Program::new(9, 6).unwrap().solve()));
}

#[test]
fn absurd_sizes_are_refused_by_every_construction() {
    let z = Multiplicities::simplex(3, 1).unwrap();
    assert!(is_refused(z.add_simplex(MAX)));
    assert!(
        is_refused(Multiplicities::new(2, [MAX; 3])) && is_refused(Multiplicities::new(MAX, []))
    );
    assert!(
        is_refused(Multiplicities::simplex(MAX, 1)) && is_refused(Multiplicities::simplex(3, MAX))
    );
    assert!(is_refused(Multiplicities::closed_form(3, MAX)));
    assert!(is_refused(Multiplicities::meeting_plotkin(MAX, MAX)));
    assert!(is_refused(LengthBounds::new(MAX, 1)) && is_refused(LengthBounds::new(1, MAX)));
    assert!(is_refused(hamming_code(MAX, 3)) && is_refused(ParityMatrix::all_rows(MAX)));
    assert!(is_refused(ParityMatrix::new(MAX, [])) && is_refused(LinearFamily::new(5, 3, MAX)));
    assert!(is_refused(ParityMatrix::new(100, std::iter::repeat(BinaryWord::zeros(100)))));
    let wide = ParityMatrix::new(200, vec![BinaryWord::zeros(200); 100]).unwrap();
    assert!(is_refused(wide.column_sums(100)));
    for criterion in [Criterion::Syndromes, Criterion::ColumnSums, Criterion::Multiplicities] {
        assert!(is_refused(wide.has_distance(50, criterion)));
        assert_eq!(wide.has_distance(MAX, criterion), Ok(false));
    }
}

#[test]
fn parameters_outside_a_theorem_are_errors() {
    let (bare, single) =
        (Multiplicities::new(2, [0; 3]).unwrap(), Multiplicities::simplex(1, 3).unwrap());
    assert!(is_out_of_range(bare.puncture()) && is_out_of_range(single.shorten()));
    assert!(is_out_of_range(Multiplicities::simplex(3, 0)) && is_out_of_range(hamming_code(3, 5)));
    for exponent in [0, 2, MAX] {
        assert!(is_out_of_range(Multiplicities::simplex_less_subspace(3, 1, exponent)));
    }
    assert!(is_out_of_range(ParityMatrix::all_rows(3).unwrap().column_sums(4)));
    assert!(matches!(bare.juxtapose(&single), Err(Error::DimensionMismatch { .. })));
    assert!(matches!(Multiplicities::new(2, [1]), Err(Error::MultiplicityCount { found: 1, .. })));
    assert!(matches!(ParityMatrix::new(2, [BinaryWord::zeros(3)]), Err(Error::Core(_))));
    assert!(matches!(Family::new(5, 3, 1), Err(Error::BaseOutOfRange { .. })));
    assert!(matches!(LinearFamily::new(5, 3, 12), Err(Error::NoSuchField { .. })));
    assert!(matches!(Family::constant_weight(5, 3, 6), Err(Error::WeightAboveLength { .. })));
    let griesmer = Family::new(5, 3, 2).unwrap().bound(Bound::Griesmer);
    assert!(matches!(griesmer, Err(Error::NeedsLinearity { .. })));
}

#[test]
fn bounds_at_absurd_lengths_answer_or_name_a_limit() {
    fn is_sound<T>(result: Result<T, Error>) -> bool {
        result.is_ok() || is_refused(result)
    }
    let general =
        [Bound::Singleton, Bound::SpherePacking, Bound::Plotkin, Bound::Johnson, Bound::Delsarte];
    for d in [1, 2, 3, 4, MAX / 2, MAX - 1, MAX] {
        for q in [2, 3, 4_294_967_291] {
            let linear = LinearFamily::new(MAX, d, q).unwrap();
            assert!(*linear.assess(1).unwrap().upper_bound() >= 1);
            assert!(general.iter().all(|&bound| is_sound(linear.bound(bound))));
        }
        let constant = [0, 3, MAX / 2, MAX].map(|w| Family::constant_weight(MAX, d, w));
        let unrestricted = [3, MAX].map(|q| Family::new(MAX, d, q));
        for family in constant.into_iter().chain(unrestricted).map(Result::unwrap) {
            assert!(general.iter().all(|&bound| is_sound(family.bound(bound))), "{family}");
            assert!(is_sound(family.gilbert_varshamov()) && is_sound(family.delsarte()));
            assert!(is_sound(family.assess(&1u8.into())));
        }
    }
}

#[test]
fn every_long_call_heeds_its_budget() {
    let simplex = Multiplicities::simplex(12, 1).unwrap();
    let code = simplex.code().unwrap();
    let stops = |budget: &Budget| {
        [
            shortest_code_with(8, 14, budget).unwrap_err(),
            shortest_code_with(1000, 3, budget).unwrap_err(),
            shortest_code_with(12, 2048, budget).unwrap_err(),
            Program::new(6, 10).unwrap().solve_with(budget).unwrap_err(),
            Family::new(60, 10, 2).unwrap().delsarte_with(budget).unwrap_err(),
            simplex.code_with(budget).unwrap_err(),
            simplex.parity_matrix().unwrap().code_with(budget).unwrap_err(),
            Multiplicities::from_code_with(&code, budget).unwrap_err(),
        ]
        .map(|error| error.stop().cloned().unwrap())
    };
    assert!(
        stops(&Budget::new().with_timeout(Duration::ZERO)).iter().all(|s| *s == Stop::Deadline)
    );
    assert!(
        stops(&Budget::new().with_memory(999)).iter().all(|s| matches!(s, Stop::Memory { .. }))
    );
}

#[test]
fn a_stopped_solver_hands_back_its_best_code() {
    let cancel = CancelHandle::new();
    let budget = Budget::new().with_cancel(cancel.clone()).with_progress(move |progress| {
        if progress.done() >= 400 {
            cancel.cancel();
        }
    });
    let error = Program::new(6, 10).unwrap().solve_with(&budget).unwrap_err();
    let Error::ProgramStopped { best, reason: Stop::Cancelled, .. } = error else {
        panic!("{error}")
    };
    assert!(best.minimum_distance() >= 10 && best.length() >= 23);
}
