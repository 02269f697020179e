//! Why a run ended early.

use std::fmt;

/// Why a run was refused or ended early.
///
/// The error type of each crate has a method `stop` that returns it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// The run needs more memory than the budget allows.
    #[error("{}", shortfall(*needed, (*cap).into()))]
    #[non_exhaustive]
    Memory {
        /// The bytes needed, or `u128::MAX` if they are more.
        needed: u128,
        /// The budget's cap in bytes.
        cap: u64,
    },
    /// The budget allows the memory, but the system refused it.
    #[error("the system refused {} of memory", Bytes(*bytes))]
    #[non_exhaustive]
    Allocation {
        /// The bytes asked for.
        bytes: u128,
    },
    /// The budget's deadline passed.
    #[error("the deadline passed")]
    Deadline,
    /// The run was cancelled through its [`CancelHandle`](crate::CancelHandle).
    #[error("the run was cancelled")]
    Cancelled,
    /// The request is past a documented limit, which no budget raises.
    #[error("{what} is {}{requested}, and the limit is {limit}", if *requested == u128::MAX { "at least " } else { "" })]
    #[non_exhaustive]
    Limit {
        /// The quantity that is limited, such as "the length".
        what: &'static str,
        /// Its value in the request, or `u128::MAX` if it is more.
        requested: u128,
        /// The largest value accepted.
        limit: u128,
    },
}

impl Stop {
    /// A [`Stop::Limit`].
    pub fn limit(what: &'static str, requested: u128, limit: u128) -> Self {
        Self::Limit { what, requested, limit }
    }

    /// A [`Stop::Allocation`].
    pub fn allocation(bytes: u128) -> Self {
        Self::Allocation { bytes }
    }

    /// Checks a quantity against its limit.
    ///
    /// # Errors
    ///
    /// [`Stop::Limit`] if `requested` is above `limit`.
    pub fn check_limit(what: &'static str, requested: u128, limit: u128) -> Result<(), Self> {
        if requested <= limit { Ok(()) } else { Err(Self::limit(what, requested, limit)) }
    }
}

/// Two amounts that would round to the same text are given in bytes.
fn shortfall(needed: u128, cap: u128) -> String {
    let mut shown = [needed, cap].map(|bytes| Bytes(bytes).to_string());
    if shown[0] == shown[1] {
        shown = [needed, cap].map(|bytes| format!("{bytes} bytes"));
    }
    format!("it needs at least {} of memory, and the budget allows {}", shown[0], shown[1])
}

/// An amount of memory, shown in the unit that suits it.
struct Bytes(u128);

impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bits = self.0.max(1).ilog2();
        match ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"].get(bits as usize / 10) {
            Some(unit) => {
                let scaled = self.0 as f64 / (1u64 << (bits / 10 * 10)) as f64;
                write!(f, "{} {unit}", (scaled * 100.0).round() / 100.0)
            }
            None => write!(f, "2^{bits} bytes"),
        }
    }
}
