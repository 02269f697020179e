//! The crate's error type.

use lexicode_core::Stop;

/// What can go wrong with a trellis or a soft decoder.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A word, or the ratios of one word, do not have the code's length, or a text is no word.
    #[error(transparent)]
    Core(lexicode_core::Error),
    /// A batch does not hold a whole number of words.
    #[error("a batch of {ratios} ratios is no whole number of words of length {length}")]
    #[non_exhaustive]
    RaggedBatch {
        /// The number of ratios given.
        ratios: usize,
        /// The length of the code.
        length: usize,
    },
    /// The output of a batch is not as long as its input.
    #[error("the output has {found} entries, and needs one for each of the {expected} ratios")]
    #[non_exhaustive]
    WrongOutputLength {
        /// The number of ratios given.
        expected: usize,
        /// The length of the output.
        found: usize,
    },
    /// A ratio is NaN.
    #[error("the ratio at index {index} of word {word} is NaN; an erased bit has ratio 0")]
    #[non_exhaustive]
    NotANumber {
        /// The word's number in its batch, from 0. It is 0 outside a batch.
        word: usize,
        /// The index of the ratio in that word.
        index: usize,
    },
    /// Every codeword contradicts an infinite ratio, or finite ratios whose sum overflows.
    #[error(
        "no codeword is possible for word {word}: each contradicts an infinite ratio, or ratios \
         whose sum overflows"
    )]
    #[non_exhaustive]
    NoPossibleCodeword {
        /// The word's number in its batch, from 0. It is 0 outside a batch.
        word: usize,
    },
    /// The budget or a documented limit ended the call.
    #[error("stopped: {0}")]
    Stopped(Stop),
    /// A linear code could not be read or built.
    #[error(transparent)]
    Linear(lexicode_linear::Error),
}

impl Error {
    /// Why the run stopped, if the cause was the budget or a limit.
    pub fn stop(&self) -> Option<&Stop> {
        match self {
            Self::Stopped(reason) => Some(reason),
            Self::Core(error) => error.stop(),
            Self::Linear(error) => error.stop(),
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

impl From<lexicode_linear::Error> for Error {
    fn from(error: lexicode_linear::Error) -> Self {
        match error {
            lexicode_linear::Error::Stopped(reason) => Self::Stopped(reason),
            lexicode_linear::Error::Core(error) => Self::Core(error),
            error => Self::Linear(error),
        }
    }
}
