//! Times an engine beside its baseline in one run, and prints the ratio against its target.
//!
//! The two sides take turns and each keeps its best time, so that a noisy machine disturbs the
//! ratio little. The output is a Markdown table.

use std::fmt;
use std::hint::black_box;
use std::time::Instant;

/// Whether the command line asks for the case `name`: it names no case, or a part of this name.
pub fn selected(name: &str) -> bool {
    let filters: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    filters.is_empty() || filters.iter().any(|filter| name.contains(filter))
}

/// Runs `work` with exactly `threads` threads at its disposal.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("the system can start threads").install(work)
}

/// The time for two separate runs of `work` at once, each on one thread. Against the time of one
/// run, it shows how much this machine can gain from a second thread on such work.
pub fn two_at_once<T: Send>(rounds: usize, work: impl Fn() -> T + Sync) -> f64 {
    let run = || drop(black_box(with_threads(1, &work)));
    let both = || {
        std::thread::scope(|scope| {
            scope.spawn(run);
            run();
        })
    };
    best_of(rounds, both).seconds
}

/// A time and the answer that was computed in it. Benchmarks check the answer.
#[derive(Clone, Debug)]
pub struct Timed<T> {
    /// The time in seconds.
    pub seconds: f64,
    /// What the work returned.
    pub answer: T,
}

impl<T> Timed<T> {
    fn or_faster(self, other: Self) -> Self {
        if other.seconds < self.seconds { other } else { self }
    }
}

/// The best of `rounds` runs of `work`.
pub fn best_of<T>(rounds: usize, mut work: impl FnMut() -> T) -> Timed<T> {
    let mut once = || {
        let start = Instant::now();
        let answer = black_box(work());
        Timed { seconds: start.elapsed().as_secs_f64(), answer }
    };
    (1..rounds).fold(once(), |best, _| best.or_faster(once()))
}

/// The best of `rounds` runs of each side, taken in turns.
pub fn side_by_side<A, B>(
    rounds: usize,
    mut ours: impl FnMut() -> A,
    mut baseline: impl FnMut() -> B,
) -> (Timed<A>, Timed<B>) {
    let mut once = || (best_of(1, &mut ours), best_of(1, &mut baseline));
    (1..rounds).fold(once(), |best, _| {
        let next = once();
        (best.0.or_faster(next.0), best.1.or_faster(next.1))
    })
}

/// What a comparison should show.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// Ours is at least this many times faster than the baseline.
    Faster(f64),
    /// Ours costs at most this many times the baseline.
    CostsAtMost(f64),
    /// The ratio is for information.
    None,
}

/// A table of comparisons, printed a row at a time.
#[derive(Debug)]
pub struct Table(());

impl Table {
    /// Prints the title and the header.
    pub fn new(title: &str) -> Self {
        println!("\n### {title}\n");
        println!("| Work | Ours | Baseline | Ratio | Target or remark |\n|---|---|---|---|---|");
        Self(())
    }

    /// Prints one comparison. The times are in seconds.
    pub fn row(&self, work: &str, ours: f64, baseline: f64, target: Target) {
        let (speedup, cost) = (baseline / ours, ours / baseline);
        let verdict = |met| if met { "met" } else { "**missed**" };
        let faster = format!("{}x faster", Rounded(speedup));
        let (ratio, target) = match target {
            Target::Faster(least) => (faster, format!("{least}x: {}", verdict(speedup >= least))),
            Target::CostsAtMost(most) => (
                format!("{}x the time", Rounded(cost)),
                format!("at most {most}x: {}", verdict(cost <= most)),
            ),
            Target::None => (faster, String::new()),
        };
        println!("| {work} | {} | {} | {ratio} | {target} |", Seconds(ours), Seconds(baseline));
    }

    /// Prints a time that has no baseline, with a remark.
    pub fn time(&self, work: &str, seconds: f64, remark: &str) {
        println!("| {work} | {} | | | {remark} |", Seconds(seconds));
    }
}

/// A number shown to three significant digits, or whole if it is larger.
struct Rounded(f64);

impl fmt::Display for Rounded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = (2.0 - self.0.log10().floor()).clamp(0.0, 4.0) as usize;
        write!(f, "{:.decimals$}", self.0)
    }
}

/// A time shown in the unit that suits it.
struct Seconds(f64);

impl fmt::Display for Seconds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
        let (scale, unit) = units.into_iter().find(|u| self.0 >= u.0).unwrap_or((1e-9, "ns"));
        write!(f, "{} {unit}", Rounded(self.0 / scale))
    }
}

/// The baseline for binary lexicodes: the G-value of each place, from one scalar table.
///
/// A byte for each syndrome holds the least number of columns that sum to it, and a new column
/// costs one pass over the table. An even distance adds a parity check to the odd one below it.
pub fn plain_table(length: usize, distance: usize) -> Vec<u64> {
    if distance.is_multiple_of(2) && length > 0 {
        let odd = plain_table(length - 1, distance - 1).into_iter();
        return [1]
            .into_iter()
            .chain(odd.map(|g| g << 1 | u64::from(!g.count_ones() & 1)))
            .collect();
    }
    let (mut table, mut column) = (vec![0u8], 0);
    let mut next_column = || {
        while column < table.len() && usize::from(table[column]) + 1 < distance {
            column += 1;
        }
        if column == table.len() {
            table.extend_from_within(..);
            table[column..].iter_mut().for_each(|weight| *weight += 1);
        } else {
            // The column has the table's top bit, so it pairs the two halves.
            let half = table.len() / 2;
            let (low, high) = table.split_at_mut(half);
            for (s, a) in low.iter_mut().enumerate() {
                let b = &mut high[s ^ column ^ half];
                (*a, *b) = ((*a).min(*b + 1), (*b).min(*a + 1));
            }
        }
        column as u64
    };
    (0..length).map(|_| next_column()).collect()
}
