//! The choice of method, and the way from its columns or generators to a code.

use fearless_simd::Level;
use lexicode_core::{BinaryWord, Budget, Stop};
use lexicode_linear::BinaryCode;

use super::bitmap::BLOCK_BITS;
use super::codewords::{MOST_STEPS, Runs};
use super::limits::{self, MOST_CHECK_BITS, MOST_SEARCHED_DIMENSION};
use super::table::Table;
use super::{BinaryLexicode, Goal, pairs, sieve};
use crate::Error;

/// The settings that change the time taken and never the result. Tests move them to reach every
/// method, and every seam between two, with small codes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Tuning {
    pub(super) level: Level,
    /// The steps that the search on the codewords may take for each syndrome that it spares a sieve.
    pub(super) search_share: f64,
    /// How many check bits the sieve's table stays behind, if not left to its cost model.
    pub(super) table_lag: Option<u32>,
    /// The most subsets that the sieve lists.
    pub(super) listed_subsets: usize,
    /// Threads share the work from this many check bits on.
    pub(super) shared_bits: u32,
    /// Whether distance 5 takes its own sieve.
    pub(super) pairs: bool,
}

impl Default for Tuning {
    fn default() -> Self {
        Self {
            level: Level::new(),
            search_share: 1.0 / 256.0,
            table_lag: None,
            listed_subsets: 1 << 15,
            shared_bits: 24,
            pairs: true,
        }
    }
}

/// One run, in terms of the code of odd distance.
pub(super) struct Engine<'a> {
    goal: Goal,
    pub(super) distance: usize,
    /// Whether the code asked for is this one with a parity check added at place 0.
    extended: bool,
    pub(super) tuning: Tuning,
    pub(super) budget: &'a Budget,
    /// The G-values so far, once the sieves have begun.
    pub(super) columns: Vec<u64>,
}

impl Engine<'_> {
    pub(super) fn build(
        request: &BinaryLexicode,
        tuning: Tuning,
        budget: &Budget,
    ) -> Result<BinaryCode, Error> {
        let extended = request.distance.is_multiple_of(2);
        let parity = usize::from(extended);
        let distance = request.distance.checked_sub(parity).ok_or(Error::ZeroDistance)?;
        let goal = match request.goal {
            Goal::Dimension(0) => return zero_code(0, budget),
            Goal::Length(n) | Goal::Redundancy(n) if n < request.distance - 1 || n < parity => {
                return zero_code(n, budget);
            }
            Goal::Length(n) => {
                limits::check_length(n as u128)?;
                Goal::Length(n - parity)
            }
            Goal::Dimension(k) => {
                limits::check_length(k as u128 + request.distance as u128 - 1)?;
                request.goal
            }
            Goal::Redundancy(_) if distance == 1 => {
                return Err(Error::InvalidParameter {
                    what: "the distance",
                    value: request.distance.to_string(),
                    accepted: "at least 3 for there to be a longest code of a redundancy".into(),
                });
            }
            Goal::Redundancy(r) => {
                limits::check_length(r as u128)?;
                Goal::Redundancy(r - parity)
            }
        };
        let engine = Engine { goal, distance, extended, tuning, budget, columns: Vec::new() };
        if distance <= 3 { engine.closed_form() } else { engine.run() }
    }

    /// Distance 1 has all G-values 0, and distance 3 has 1, 2, 3, ...: the Hamming codes.
    fn closed_form(&self) -> Result<BinaryCode, Error> {
        let check_bits = |n: u128| if self.distance == 3 { 128 - n.leading_zeros() } else { 0 };
        let length = match self.goal {
            Goal::Length(n) => n as u128,
            Goal::Dimension(k) => (k as u128..)
                .find(|&n| n - u128::from(check_bits(n)) == k as u128)
                .expect("the dimension rises by at most 1 a place"),
            Goal::Redundancy(r) => 1u128.checked_shl(r as u32).map_or(u128::MAX - 1, |n| n - 1),
        };
        limits::check_length(length + u128::from(self.extended))?;
        let columns = (1..=length as u64).map(|g| if self.distance == 3 { g } else { 0 });
        self.code_of_columns(columns, check_bits(length) as usize, self.budget).map_err(|error| {
            match (error.stop(), zero_code(0, &Budget::new())) {
                (Some(reason @ (Stop::Deadline | Stop::Cancelled)), Ok(empty)) => {
                    Error::BinaryStopped { reason: reason.clone(), reached: Box::new(empty) }
                }
                _ => error,
            }
        })
    }

    fn run(mut self) -> Result<BinaryCode, Error> {
        if let Goal::Length(least) | Goal::Redundancy(least) = self.goal {
            limits::check_searched_length(least + usize::from(self.extended))?;
        }
        limits::check_reach(self.goal, self.distance, self.budget)?;
        // The result is small beside the work, and a stopped run hands it back too.
        let unhurried = Budget::new().with_memory(self.budget.memory().max(1 << 20));
        let mut runs = Runs::new(self.distance + 1);
        let (outcome, code) = match self.search_codewords(&mut runs) {
            Ok(Some(length)) => (Ok(()), self.code_of_runs(&runs, length, &unhurried)?),
            Err(reason) => (
                Err(reason),
                self.code_of_runs(&runs, runs.length().saturating_sub(1), &unhurried)?,
            ),
            Ok(None) => {
                self.columns = columns_of(&runs);
                let outcome = self.sieve();
                let columns = self.columns.iter().copied();
                (outcome, self.code_of_columns(columns, self.check_bits(), &unhurried)?)
            }
        };
        match outcome {
            Ok(()) => Ok(code),
            Err(reason) => Err(Error::BinaryStopped { reason, reached: Box::new(code) }),
        }
    }

    /// Finds generators until the goal is met, giving its length, or the sieves should take over.
    fn search_codewords(&self, runs: &mut Runs) -> Result<Option<usize>, Stop> {
        let mut padding = runs.least_padding();
        loop {
            // The runs include the parity check, so this is the odd code's length with the padding.
            let (length, dimension) = (runs.length() + padding - 1, runs.dimension());
            if !self.goal.allows(length, dimension + 1) {
                return Ok(Some(match self.goal {
                    Goal::Length(length) => length,
                    Goal::Dimension(_) => runs.length() - 1,
                    Goal::Redundancy(redundancy) => redundancy + dimension,
                }));
            }
            limits::check_searched_length(length + usize::from(self.extended))?;
            // Where a sieve could do the work, the search gets a small part of the sieve's time.
            let check_bits = length - dimension - 1;
            let sievable = check_bits <= MOST_CHECK_BITS;
            if sievable && (self.distance == 5 || dimension == MOST_SEARCHED_DIMENSION) {
                return Ok(None);
            }
            let what = "for a lexicode of more than 48 check bits, the dimension";
            Stop::check_limit(what, dimension as u128 + 1, MOST_SEARCHED_DIMENSION as u128)?;
            let share = (check_bits as f64).exp2() * self.tuning.search_share;
            let most_steps = MOST_STEPS.min(if sievable { share as u64 } else { u64::MAX });
            match runs.extend(padding, most_steps, self.budget.ticker()) {
                Ok(true) => {
                    self.report(length, dimension + 1);
                    padding = runs.least_padding();
                }
                Ok(false) => padding += 1,
                Err(Stop::Limit { .. }) if sievable => return Ok(None),
                Err(reason) => return Err(reason),
            }
        }
    }

    /// Finds columns until the goal is met.
    fn sieve(&mut self) -> Result<(), Stop> {
        // One block of table gives the first columns outright.
        let mut table = Table::new(self.distance - 1)?;
        while let Some(column) = table.first_gap() {
            if table.length() == self.columns.len() && !self.accept(column) {
                return Ok(());
            }
            table.insert(column, self)?;
        }
        table.drop_heaviest();

        let mut top = self.check_bits() as u32 - 1;
        loop {
            if top >= BLOCK_BITS && self.allows(self.check_bits()) {
                match self.distance {
                    5 if self.tuning.pairs => pairs::extend(self, top)?,
                    _ => sieve::extend(self, &mut table, top)?,
                }
            }
            top += 1;
            if self.is_met() || !self.accept(1 << top) {
                return Ok(());
            }
            let what = "for a lexicode of dimension above 9, the number of check bits";
            Stop::check_limit(what, u128::from(top) + 1, MOST_CHECK_BITS as u128)?;
        }
    }

    /// Adds the next column if the goal allows it, and says whether more may be wanted.
    pub(super) fn accept(&mut self, column: u64) -> bool {
        let check_bits = column.ilog2() as usize + 1;
        if !self.allows(check_bits) {
            return false;
        }
        self.columns.push(column);
        self.report(self.columns.len(), self.columns.len() - check_bits);
        !self.is_met()
    }

    /// Whether the goal allows one more column, of so many bits.
    fn allows(&self, check_bits: usize) -> bool {
        self.goal.allows(self.columns.len() + 1, self.columns.len() + 1 - check_bits)
    }

    fn is_met(&self) -> bool {
        self.goal.is_met(self.columns.len(), self.columns.len() - self.check_bits())
    }

    fn check_bits(&self) -> usize {
        self.columns.last().map_or(0, |column| column.ilog2() as usize + 1)
    }

    /// Whether work on `2^bits` syndromes is worth sharing among threads.
    pub(super) fn shares(&self, bits: u32) -> bool {
        bits >= self.tuning.shared_bits
    }

    fn report(&self, length: usize, dimension: usize) {
        let parity = usize::from(self.extended);
        let (stage, done, total) = match self.goal {
            Goal::Length(total) => ("places", length + parity, total + parity),
            Goal::Dimension(total) => ("generators", dimension, total),
            Goal::Redundancy(total) => ("check bits", length - dimension + parity, total + parity),
        };
        self.budget.report(stage, done as u64, Some(total as u64));
    }

    /// At even distance the G-values move up a place, and a new low bit makes their weight odd.
    fn code_of_columns(
        &self,
        columns: impl Iterator<Item = u64>,
        check_bits: usize,
        budget: &Budget,
    ) -> Result<BinaryCode, Error> {
        let odious =
            |g: u64| if self.extended { g << 1 | u64::from(!g.count_ones() & 1) } else { g };
        let width = check_bits + usize::from(self.extended);
        let words = self.extended.then_some(0).into_iter().chain(columns).map(|g| {
            BinaryWord::from_limbs(width, &[odious(g)]).expect("a column fits the check bits")
        });
        Ok(BinaryCode::from_check_columns_with(words, budget)?)
    }

    fn code_of_runs(
        &self,
        runs: &Runs,
        length: usize,
        budget: &Budget,
    ) -> Result<BinaryCode, Error> {
        let (length, dropped) = (length + usize::from(self.extended), usize::from(!self.extended));
        let generators = (0..runs.dimension()).map(|i| {
            let places = runs.generator(i).flatten().filter_map(|place| place.checked_sub(dropped));
            BinaryWord::from_places(length, places)
        });
        let generators: Vec<_> = generators.collect::<Result<_, _>>()?;
        Ok(BinaryCode::from_generators_with(length, generators, budget)?)
    }
}

fn zero_code(length: usize, budget: &Budget) -> Result<BinaryCode, Error> {
    limits::check_length(length as u128)?;
    Ok(BinaryCode::from_generators_with(length, [], budget)?)
}

/// The G-values of the odd code: a leading place has the sum of the rest of its generator, and
/// any other place a new bit.
fn columns_of(runs: &Runs) -> Vec<u64> {
    let mut columns: Vec<u64> = Vec::new();
    for i in 0..runs.dimension() {
        let mut places: Vec<_> = runs.generator(i).flatten().filter(|&place| place > 0).collect();
        places.sort_unstable();
        let leading = places.pop().expect("a generator has weight above 1") - 1;
        columns.extend((columns.len()..leading).map(|place| 1 << (place - i)));
        columns.push(places.iter().fold(0, |sum, place| sum ^ columns[place - 1]));
    }
    columns
}
