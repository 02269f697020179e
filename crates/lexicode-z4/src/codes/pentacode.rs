//! The algebraic decoder of the pentacode.

use std::fmt;

use lexicode_core::{Decoded, Decoder, Z4};

use crate::named::{element, subgroup};
use crate::{CosetCode, Error, GroupRingElement};

/// The generators -1, g and h of order 2. With the shift they generate the code's subgroup.
const INVOLUTIONS: [[u8; 5]; 3] = [[3, 0, 0, 0, 0], [1, 0, 2, 0, 0], [1, 0, 0, 2, 0]];

/// The table of step 2b: a pattern for z shifted by m, then m + l and m + r. In a pattern `o` is
/// odd, `e` is even, and `s` is the error, 1 or -1.
const PATTERNS: [(&[u8; 5], usize, usize); 5] =
    [(b"osoo2", 0, 0), (b"ooso0", 3, 4), (b"ose2e", 2, 4), (b"soe0e", 4, 3), (b"sesee", 1, 4)];

/// One of the 40 messages (i, j, k, l) of the [`PentacodeDecoder`]: three bits, and a shift from
/// 0 to 4. It prints as `(0, 1, 0, 3)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PentacodeMessage {
    bits: [bool; 3],
    shift: usize,
}

impl PentacodeMessage {
    /// The message with the bits i, j, k and the shift l.
    ///
    /// # Errors
    ///
    /// [`Error::ShiftOutOfRange`] for a shift above 4.
    pub fn new(bits: [bool; 3], shift: usize) -> Result<Self, Error> {
        if shift < 5 { Ok(Self { bits, shift }) } else { Err(Error::ShiftOutOfRange { shift }) }
    }

    /// All 40 messages, in increasing order.
    pub fn all() -> impl ExactSizeIterator<Item = Self> + Clone {
        (0..40usize).map(|m| Self { bits: [4, 2, 1].map(|bit| (m / 5) & bit != 0), shift: m % 5 })
    }

    /// The exponents i, j and k.
    pub fn bits(self) -> [bool; 3] {
        self.bits
    }

    /// The shift l.
    pub fn shift(self) -> usize {
        self.shift
    }
}

impl fmt::Display for PentacodeMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [i, j, k] = self.bits.map(u8::from);
        f.pad(&format!("({i}, {j}, {k}, {})", self.shift))
    }
}

/// What the [`PentacodeDecoder`] concludes about a word. The four cases are the Lee distances
/// 0, 1, 2 and 3 from the code, and no word is farther.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PentacodeOutcome {
    /// The word is the codeword of this message.
    Codeword(PentacodeMessage),
    /// The word is a codeword plus an error of Lee weight 1.
    Corrected {
        /// The message of that codeword.
        message: PentacodeMessage,
        /// The index r of the error.
        index: usize,
        /// The value of the error, 1 or 3.
        error: Z4,
    },
    /// Step 2a found an error of Lee weight 2.
    Detected,
    /// No pattern of step 2b fits. The paper leaves this case out; 112 words fall in it.
    Undecodable,
}

/// The algebraic encoder and decoder of Greferath and Zumbrägel 2011, section III-E.
///
/// The message (i, j, k, l) has the codeword f (-1)^i g^j h^k δ_l, with f = 33210, g = 10200 and
/// h = 10020. That code is the third of [`pentacode_forms`](crate::named::pentacode_forms), not
/// [`pentacode`](crate::named::pentacode) itself. Decoding takes one convolution and a table of
/// five rows.
///
/// # Examples
///
/// ```
/// use lexicode_z4::{Decoder, PentacodeDecoder, PentacodeMessage, PentacodeOutcome};
///
/// let decoder = PentacodeDecoder::new();
/// let message = PentacodeMessage::new([false, true, false], 3)?;
/// assert_eq!(decoder.encode(message).to_string(), "03013");
///
/// let decoded = decoder.decode(&"00013".parse()?)?.expect("one error");
/// assert_eq!(decoder.message(decoded.codeword())?, Some(message));
/// assert_eq!(decoder.outcome(&"00012".parse()?)?, PentacodeOutcome::Detected);
/// assert_eq!(decoder.outcome(&"00000".parse()?)?, PentacodeOutcome::Undecodable);
/// # Ok::<(), lexicode_z4::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PentacodeDecoder {
    f: GroupRingElement,
    inverse: GroupRingElement,
}

impl PentacodeDecoder {
    /// The decoder.
    pub fn new() -> Self {
        let f = element([3, 3, 2, 1, 0]);
        Self { inverse: f.inverse().expect("f is a unit"), f }
    }

    /// The code that it decodes.
    pub fn code(&self) -> CosetCode {
        let group = subgroup([[0, 1, 0, 0, 0]].into_iter().chain(INVOLUTIONS));
        CosetCode::new(&self.f, &group).expect("the lengths agree")
    }

    /// The largest Lee weight that it corrects, which is 1.
    pub fn radius(&self) -> Option<usize> {
        Some(1)
    }

    /// The codeword of `message`.
    pub fn encode(&self, message: PentacodeMessage) -> GroupRingElement {
        let factors = INVOLUTIONS.into_iter().zip(message.bits).filter(|&(_, bit)| bit);
        factors.fold(self.f.shifted(message.shift), |word, (factor, _)| word * element(factor))
    }

    /// The message of a codeword, or `None` for any other word: the membership test of Lemma 7.
    ///
    /// # Errors
    ///
    /// If the length is not 5.
    pub fn message(&self, word: &GroupRingElement) -> Result<Option<PentacodeMessage>, Error> {
        Ok(exponents(&self.inverse.checked_mul(word)?))
    }

    /// Runs the paper's steps on `received`, and says where they ended.
    ///
    /// # Errors
    ///
    /// If the length is not 5.
    pub fn outcome(&self, received: &GroupRingElement) -> Result<PentacodeOutcome, Error> {
        // Step 1.
        let z = self.inverse.checked_mul(received)?;

        // Step 2a: the error has even weight.
        if z.digits().filter(|digit| digit % 2 == 1).count() % 2 == 1 {
            return Ok(exponents(&z).map_or(PentacodeOutcome::Detected, PentacodeOutcome::Codeword));
        }

        // Step 2b: the error has odd weight.
        let corrected = locate(&z).and_then(|(shift, index, error)| {
            let unit = &z - self.inverse.shifted(index) * error;
            let message = PentacodeMessage { bits: bits(&unit, shift)?, shift };
            Some(PentacodeOutcome::Corrected { message, index, error })
        });
        Ok(corrected.unwrap_or(PentacodeOutcome::Undecodable))
    }
}

/// The symbols of `word`, shifted `steps` to the right.
fn shifted(word: &GroupRingElement, steps: usize) -> [u8; 5] {
    std::array::from_fn(|index| word.limbs()[0].digit((index + 5 - steps) % 5))
}

/// Lemma 7: `s` lies in the subgroup if it is δ_l (2 (i + j δ_2 + k δ_3) + 1).
fn exponents(s: &GroupRingElement) -> Option<PentacodeMessage> {
    let shift = s.digits().position(|digit| digit % 2 == 1)?;
    Some(PentacodeMessage { bits: bits(s, shift)?, shift })
}

/// The i, j and k of Lemma 7, if `s` has its form with l = `shift`.
fn bits(s: &GroupRingElement, shift: usize) -> Option<[bool; 3]> {
    match shifted(s, 5 - shift) {
        [i @ (1 | 3), 0, j @ (0 | 2), k @ (0 | 2), 0] => Some([i == 3, j == 2, k == 2]),
        _ => None,
    }
}

/// The shift l, the index r and the value of the error, from the table of step 2b.
fn locate(z: &GroupRingElement) -> Option<(usize, usize, Z4)> {
    for m in 0..5 {
        let symbols = shifted(z, m);
        for (pattern, m_plus_l, m_plus_r) in PATTERNS {
            for error in [Z4::ONE, Z4::THREE] {
                let fits = |(&letter, symbol): (&u8, u8)| match letter {
                    b'o' => symbol % 2 == 1,
                    b'e' => symbol % 2 == 0,
                    b's' => symbol == error.get(),
                    digit => symbol == digit - b'0',
                };
                if pattern.iter().zip(symbols).all(fits) {
                    return Some(((m_plus_l + 5 - m) % 5, (m_plus_r + 5 - m) % 5, error));
                }
            }
        }
    }
    None
}

impl Default for PentacodeDecoder {
    fn default() -> Self {
        Self::new()
    }
}

impl Decoder for PentacodeDecoder {
    type Word = GroupRingElement;
    type Error = Error;

    fn decode(
        &self,
        received: &GroupRingElement,
    ) -> Result<Option<Decoded<GroupRingElement>>, Error> {
        let (message, distance) = match self.outcome(received)? {
            PentacodeOutcome::Codeword(message) => (message, 0),
            PentacodeOutcome::Corrected { message, .. } => (message, 1),
            PentacodeOutcome::Detected | PentacodeOutcome::Undecodable => return Ok(None),
        };
        Ok(Some(Decoded::new(received.clone(), self.encode(message), distance)))
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_patterns_are_those_that_single_errors_leave() {
        let table = include_str!("../../tests/data/pentacode-decoder-patterns.tsv");
        let expected: Vec<_> = table.lines().filter(|l| !l.starts_with('#')).skip(1).collect();
        let rows = super::PATTERNS.map(|(p, l, r)| format!("{}\t{l}\t{r}", p.escape_ascii()));
        assert_eq!(expected, rows);
    }
}
