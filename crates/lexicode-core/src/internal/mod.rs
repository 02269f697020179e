//! What several lexicode crates compute alike. It is no part of the public API.

mod krawtchouk;
mod walsh;

pub use krawtchouk::Krawtchouk;
pub use walsh::walsh_transform;
