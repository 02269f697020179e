//! Simulates a code on a Gaussian channel, and plots its bit error rate against Eb/N0.
//!
//! `cargo run --release --example error_rates -- --output golay.svg`

mod plot;

use std::error::Error;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::Parser;
use lexicode::greedy::BinaryLexicode;
use lexicode::trellis::{BinaryCode, BinaryWord, Budget, Trellis, ViterbiDecoder};
use rand::{RngExt, SeedableRng};
use rand_distr::StandardNormal;
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::plot::Plot;

/// The number of words that are sent and decoded together.
const BATCH: u64 = 512;

/// Sends random codewords of a lexicode through Gaussian noise, with 0 as +1 and 1 as -1.
///
/// Hard decoding takes a codeword nearest to the signs, however far, and breaks ties by a fixed rule.
/// Soft decoding takes the most likely codeword. Bit error rates count the message bits. A rate that
/// rests on w wrong words is good to about one part in the square root of w.
#[derive(Parser)]
#[command(allow_negative_numbers = true)]
struct Arguments {
    /// The length of the lexicode
    #[arg(long, default_value_t = 24)]
    length: usize,
    /// The distance of the lexicode
    #[arg(long, default_value_t = 8)]
    distance: usize,
    /// The lowest Eb/N0, in decibels
    #[arg(long, default_value_t = 0, value_parser = -50..=50)]
    from: i64,
    /// The highest Eb/N0, in decibels
    #[arg(long, default_value_t = 8, value_parser = -50..=50)]
    to: i64,
    /// The number of words at each Eb/N0
    #[arg(long, default_value_t = 200_000, value_parser = clap::value_parser!(u64).range(1..=1 << 40))]
    words: u64,
    /// The seed of the messages and the noise
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Where to write the plot
    #[arg(long, default_value = "error_rates.svg")]
    output: PathBuf,
}

/// The wrong message bits and the wrong words of one decoder.
#[derive(Clone, Copy, Default)]
struct Errors {
    bits: u64,
    words: u64,
}

fn main() -> ExitCode {
    match run(&Arguments::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &Arguments) -> Result<(), Box<dyn Error>> {
    let &Arguments { length, distance, from, to, words, seed, .. } = arguments;
    if from > to {
        return Err(
            format!("--from is {from}, and it must not be above --to, which is {to}").into()
        );
    }
    // A lexicode that takes longer than this to build is far too large to decode.
    let budget = Budget::new().with_timeout(Duration::from_secs(10));
    let code = BinaryLexicode::new(length, distance).build_with(&budget)?;
    if code.dimension() == 0 {
        return Err("that lexicode has one word: the length must be at least the distance".into());
    }
    let decoder = Trellis::new(&code)?.viterbi_decoder()?;
    let title = format!("The [{length}, {}, {distance}] lexicode", code.dimension());
    println!("{title}, {words} words at each point");
    println!("Eb/N0  uncoded bits  hard bits  soft bits  wrong hard words  wrong soft words");

    let mut curves = ["uncoded", "hard decoding", "soft decoding"].map(|name| (name, Vec::new()));
    for decibels in from..=to {
        // Each point has its own stream, so it does not depend on which others are run.
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        (-50..decibels).for_each(|_| random.jump());
        let errors = simulate(&code, &decoder, decibels as f64, words, &mut random)?;
        let bit_rates = errors.map(|e| e.bits as f64 / words as f64 / code.dimension() as f64);
        let [_, hard_words, soft_words] = errors.map(|e| e.words);
        let [uncoded, hard, soft] = bit_rates;
        println!(
            "{decibels:2} dB  {uncoded:12.2e}  {hard:9.2e}  {soft:9.2e}  {hard_words:16}  {soft_words:16}"
        );
        for ((_, points), rate) in curves.iter_mut().zip(bit_rates) {
            points.push((decibels as f64, rate));
        }
    }

    let (x_label, y_label) = ("Eb/N0 (dB)", "bit error rate");
    Plot { title: &title, x_label, y_label, logarithmic: true, curves: curves.into() }
        .save(&arguments.output)?;
    println!("The plot is in {}. It leaves out points with no errors.", arguments.output.display());
    Ok(())
}

/// The errors with no code, with hard decoding and with soft decoding, at one Eb/N0.
fn simulate(
    code: &BinaryCode,
    decoder: &ViterbiDecoder,
    decibels: f64,
    words: u64,
    random: &mut Xoshiro256PlusPlus,
) -> Result<[Errors; 3], Box<dyn Error>> {
    // A symbol has energy 1, so a message bit has n / k with the code and 1 without it.
    let uncoded_variance = 0.5 / 10f64.powf(decibels / 10.0);
    let variance = uncoded_variance * code.length() as f64 / code.dimension() as f64;
    let message_indices: Vec<usize> = code.information_set().collect();
    let mut errors = [Errors::default(); 3];
    for done in (0..words).step_by(BATCH as usize) {
        let mut sent = Vec::new();
        for _ in 0..BATCH.min(words - done) {
            let message: BinaryWord =
                message_indices.iter().map(|_| random.random::<bool>()).collect();
            sent.extend(code.encode(&message)?.iter());
        }
        let noise: Vec<f64> = sent.iter().map(|_| random.sample(StandardNormal)).collect();
        let ratios = |variance: f64| {
            sent.iter().zip(&noise).map(move |(&bit, noise)| {
                let received = variance.sqrt() * noise + if bit { -1.0 } else { 1.0 };
                (2.0 * received / variance) as f32
            })
        };

        let uncoded: Vec<bool> = ratios(uncoded_variance).map(|ratio| ratio < 0.0).collect();
        let (mut hard, mut soft) = (vec![false; sent.len()], vec![false; sent.len()]);
        decoder.decode_batch(&ratios(variance).map(f32::signum).collect::<Vec<_>>(), &mut hard)?;
        decoder.decode_batch(&ratios(variance).collect::<Vec<_>>(), &mut soft)?;
        for (errors, decoded) in errors.iter_mut().zip([uncoded, hard, soft]) {
            for (sent, decoded) in sent.chunks(code.length()).zip(decoded.chunks(code.length())) {
                let wrong = message_indices.iter().filter(|&&i| sent[i] != decoded[i]).count();
                errors.bits += wrong as u64;
                errors.words += u64::from(wrong > 0);
            }
        }
    }
    Ok(errors)
}
