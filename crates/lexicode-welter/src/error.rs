//! The errors of this crate.

use lexicode_core::Stop;

/// What can go wrong with positions, moves, words and hands.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Two coins lie on one square, or a hand has a card twice.
    #[error("{value} is given twice, and the numbers must be distinct")]
    #[non_exhaustive]
    Repeated {
        /// The square or card.
        value: u64,
    },
    /// The answer is a square that does not fit in 64 bits.
    #[error("the answer is the square {square}, and squares must be below 2^64")]
    #[non_exhaustive]
    Overflow {
        /// The true answer, which is always below `2^65`.
        square: u128,
    },
    /// A move is against the rules.
    #[error("cannot replace {from} by {to}: {reason}")]
    #[non_exhaustive]
    IllegalMove {
        /// The square or card to be given up.
        from: u64,
        /// The square or card to be taken.
        to: u64,
        /// The rule that forbids it. The wording is for people and may change.
        reason: &'static str,
    },
    /// The text is not a list of numbers.
    #[error("expected {expected} at column {column}; write a set as {{2, 3, 5}} or 2 3 5")]
    #[non_exhaustive]
    Syntax {
        /// What should stand there.
        expected: &'static str,
        /// Where, in characters from 1.
        column: usize,
    },
    /// A word has the wrong number of ones.
    #[error("the word has weight {found}, and weight {expected} is needed")]
    #[non_exhaustive]
    WeightMismatch {
        /// The weight of the code.
        expected: usize,
        /// The weight of the word.
        found: usize,
    },
    /// No word of the length has the weight.
    #[error("the weight is {weight}, and must be at most the length {length}")]
    #[non_exhaustive]
    WeightAboveLength {
        /// The weight given.
        weight: usize,
        /// The length given.
        length: usize,
    },
    /// Words of equal weight cannot have this as their least distance.
    #[error("the distance is {distance}, and must be even and at least 2")]
    #[non_exhaustive]
    InvalidDistance {
        /// The distance given.
        distance: usize,
    },
    /// A card is not in the deck.
    #[error("there is no card {card}; the cards are 0 to 11")]
    #[non_exhaustive]
    NoSuchCard {
        /// The card given.
        card: u64,
    },
    /// A hand does not have six cards.
    #[error("a hand has 6 cards, not {found}")]
    #[non_exhaustive]
    CardCount {
        /// The number of cards given.
        found: usize,
    },
    /// The cards sum to less than 21. A player whose move does this has lost.
    #[error("the cards sum to {sum}, and must sum to at least 21")]
    #[non_exhaustive]
    Bust {
        /// Their sum.
        sum: u64,
    },
    /// An error from `lexicode-core`.
    #[error(transparent)]
    Core(lexicode_core::Error),
    /// An error from `lexicode-games`.
    #[error(transparent)]
    Games(lexicode_games::Error),
    /// The budget or a limit stopped the run.
    #[error("stopped: {0}")]
    Stopped(Stop),
}

impl Error {
    /// Why the run stopped, if the cause was the budget or a limit.
    pub fn stop(&self) -> Option<&Stop> {
        match self {
            Self::Stopped(reason) => Some(reason),
            Self::Core(error) => error.stop(),
            Self::Games(error) => error.stop(),
            _ => None,
        }
    }
}

impl From<Stop> for Error {
    fn from(reason: Stop) -> Self {
        Self::Stopped(reason)
    }
}

impl From<lexicode_core::Error> for Error {
    fn from(error: lexicode_core::Error) -> Self {
        match error {
            lexicode_core::Error::Stopped(reason) => Self::Stopped(reason),
            error => Self::Core(error),
        }
    }
}

impl From<lexicode_games::Error> for Error {
    fn from(error: lexicode_games::Error) -> Self {
        match error {
            lexicode_games::Error::Stopped(reason) => Self::Stopped(reason),
            error => Self::Games(error),
        }
    }
}
