//! The game of a constant weight lexicode.

use lexicode_games::Game;

use crate::subsets::subsets;
use crate::{Error, Position};

/// The game whose P-positions are the constant weight lexicodes of an even distance `d = 2t`.
///
/// A move replaces at most `t - 1` of the squares, so that the word becomes earlier in dictionary
/// order. That is, the highest square that changes loses its coin. Distance 4 is Welter's game, and
/// at distance 2 there is no move.
///
/// This corrects Theorem 9 of Conway and Sloane (1986), whose move must *lower* each coin that it
/// moves. The two rules agree for `d = 4`. For `d = 6` the printed rule makes `{0, 7, 8, 9}` a
/// P-position, yet that is no codeword: each earlier codeword near it needs the 0 to be raised.
///
/// No formula is known beyond distance 4, so a [`Solver`](crate::Solver) must search. With `w`
/// coins below `n`, a position has up to about `(w n)^(t-1)` options, which are made one at a time.
///
/// # Examples
///
/// ```
/// use lexicode_welter::{ConstantWeightGame, Outcome, Position, Solver};
///
/// let mut solver = Solver::new(ConstantWeightGame::new(6)?);
/// let position = Position::new([0, 7, 8, 9])?;
/// assert_eq!(solver.outcome(&position)?, Outcome::N);
/// assert!(solver.winning_moves(&position)?.contains(&Position::new([1, 4, 7, 8])?));
/// # Ok::<(), lexicode_welter::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ConstantWeightGame {
    distance: usize,
}

impl ConstantWeightGame {
    /// Welter's game, of distance 4. [`Position::value`] solves it without a search.
    pub const WELTER: Self = Self { distance: 4 };

    /// The game for this distance.
    ///
    /// # Errors
    ///
    /// [`Error::InvalidDistance`] if the distance is odd or 0.
    pub fn new(distance: usize) -> Result<Self, Error> {
        if distance == 0 || distance % 2 == 1 {
            return Err(Error::InvalidDistance { distance });
        }
        Ok(Self { distance })
    }

    /// The distance that the game was made for. No two P-positions of equal weight are nearer.
    pub fn designed_distance(&self) -> usize {
        self.distance
    }
}

impl Game for ConstantWeightGame {
    type Position = Position;

    /// Each option comes once.
    fn options(&self, position: &Position) -> impl Iterator<Item = Position> {
        let (squares, most) = (position.squares(), self.distance / 2 - 1);
        // The highest coin that moves is `top`. Below it, coins and empty squares go by their ranks.
        (0..squares.len()).flat_map(move |top| {
            let empty = squares[top] - top as u64;
            let counts = 1..=(most.min(top + 1) as u64).min(empty) as usize;
            counts.flat_map(move |count| {
                subsets(0..top as u64, count - 1).flat_map(move |mut leaving| {
                    leaving.push(top as u64);
                    subsets(0..empty, count).map(move |filled| replace(squares, &leaving, &filled))
                })
            })
        })
    }

    fn allocated_bytes(&self, position: &Position) -> usize {
        size_of_val(position.squares())
    }
}

/// Takes away the coins with the ranks `leaving`, and fills the empty squares with the ranks
/// `filled`. Both lists increase, and every filled square lies below some coin.
fn replace(squares: &[u64], leaving: &[u64], filled: &[u64]) -> Position {
    let (mut leaving, mut filled) = (leaving.iter().peekable(), filled.iter().peekable());
    let mut result = Vec::with_capacity(squares.len());
    for (rank, &square) in (0..).zip(squares) {
        while let Some(empty) = filled.next_if(|&&empty| empty < square - rank) {
            result.push(empty + rank);
        }
        if leaving.next_if_eq(&&rank).is_none() {
            result.push(square);
        }
    }
    Position::from_sorted(result)
}
