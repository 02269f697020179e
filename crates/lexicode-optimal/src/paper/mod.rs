//! The objects of McCluskey 1959, in the paper's order of rows.

mod closed_form;
mod hamming;
mod length_bounds;
mod multiplicities;
mod parity_matrix;
mod program;
mod solver;
mod worker;

pub use hamming::{hamming_code, hamming_code_with};
pub use length_bounds::LengthBounds;
pub(crate) use length_bounds::griesmer_length;
pub use multiplicities::Multiplicities;
pub use parity_matrix::{Criterion, ParityMatrix};
pub use program::Program;
pub(crate) use solver::{Solver, Verdict};

/// The rows of `P^m` as numerals: by increasing weight, and within a weight decreasing.
fn row_order(dimension: usize) -> Vec<usize> {
    let mut by_weight = vec![Vec::new(); dimension + 1];
    (1..1usize << dimension).rev().for_each(|row| by_weight[row.count_ones() as usize].push(row));
    by_weight.concat()
}
