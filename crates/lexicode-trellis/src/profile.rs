//! The size of a trellis, depth by depth.

use lexicode_core::{BigUint, Budget, Stop};

/// How many vertices and edges a minimal trellis has at each depth, as logarithms to base 2.
///
/// A row of the minimal span matrix doubles the edges of every section within its span, and the
/// states of every depth strictly inside it (Trachtenberg and Vardy 1997, section 4).
///
/// ```
/// use lexicode_trellis::{BinaryCode, Trellis};
///
/// let hamming: BinaryCode = "0000111\n0011001\n0101010\n1001011".parse()?;
/// let trellis = Trellis::new(&hamming)?;
/// assert_eq!(trellis.profile().state_bits(), [0, 1, 2, 3, 2, 2, 1, 0]);
/// assert_eq!(trellis.profile().edge_bits(), [1, 2, 3, 3, 3, 2, 1]);
/// # Ok::<(), lexicode_trellis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct TrellisProfile {
    state_bits: Vec<usize>,
    edge_bits: Vec<usize>,
}

impl TrellisProfile {
    /// The profile of spans given by the places of their two ends, the right end first.
    pub(crate) fn new(
        length: usize,
        spans: impl Iterator<Item = (usize, usize)>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        budget.check_memory(Self::memory(length as u128))?;
        let mut state_bits = budget.allocate(length as u128 + 1, 0)?;
        let mut edge_bits = budget.allocate(length as u128, 0)?;
        // First mark where the spans start and end, then sum the marks in place.
        for (lowest, highest) in spans {
            edge_bits[length - 1 - highest] = 1;
            state_bits[length - lowest] = 1;
        }
        let mut ticker = budget.ticker();
        for index in 0..length {
            ticker.tick(1)?;
            edge_bits[index] += state_bits[index];
            state_bits[index + 1] = edge_bits[index] - state_bits[index + 1];
        }
        Ok(Self { state_bits, edge_bits })
    }

    /// The bytes that a profile takes.
    pub(crate) fn memory(length: u128) -> u128 {
        (2 * length + 1) * size_of::<usize>() as u128
    }

    /// The length n of the code.
    pub fn length(&self) -> usize {
        self.edge_bits.len()
    }

    /// The state profile: log₂ of the number of vertices at each of the depths 0 to n.
    pub fn state_bits(&self) -> &[usize] {
        &self.state_bits
    }

    /// The edge profile: log₂ of the number of edges in each of the n sections.
    pub fn edge_bits(&self) -> &[usize] {
        &self.edge_bits
    }

    /// The state complexity: log₂ of the most vertices at any depth.
    pub fn max_state_bits(&self) -> usize {
        self.state_bits.iter().copied().max().unwrap_or(0)
    }

    /// The number |V| of vertices, with the first and the last.
    pub fn vertex_count(&self) -> BigUint {
        sum_of_powers(&self.state_bits)
    }

    /// The number |E| of edges.
    pub fn edge_count(&self) -> BigUint {
        sum_of_powers(&self.edge_bits)
    }

    /// The work of the Viterbi algorithm, 2|E| - |V| + 1: an addition for each edge, and a
    /// comparison wherever two edges meet (McEliece 1996).
    pub fn viterbi_cost(&self) -> BigUint {
        self.edge_count() * 2u8 + 1u8 - self.vertex_count()
    }
}

fn sum_of_powers(exponents: &[usize]) -> BigUint {
    let mut digits = vec![0u128; exponents.iter().max().map_or(0, |most| most / 32 + 1)];
    for exponent in exponents {
        digits[exponent / 32] += 1 << (exponent % 32);
    }
    digits.into_iter().rev().fold(BigUint::ZERO, |sum, digit| (sum << 32u8) + digit)
}
