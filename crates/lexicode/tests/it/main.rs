//! Facts that span several crates.

mod conventions;
mod entry_points;
mod identities;
mod layers;
mod readme;
#[cfg(feature = "serde")]
mod stored;
