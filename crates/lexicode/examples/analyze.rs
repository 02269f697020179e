//! Prints the parameters of the linear code that a file's matrix generates.

use std::error::Error;
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::{Parser, ValueEnum};
use lexicode::linear::text::{FieldOrder, Format, Matrix};
use lexicode::linear::{BigUint, BinaryWord, Budget, Fp, Linear, Vector, Word};
use lexicode::nimber::{Nim2, Nim4, Nim8};
use lexicode::optimal::bounds::LinearFamily;

/// Prints the parameters of the linear code that a matrix generates.
///
/// The file may hold plain rows, CSV, JSON or MatrixMarket, or a matrix as GAP, Sage, Magma, NumPy
/// or MATLAB print it. A parameter that is out of reach is reported with what was proved about it.
#[derive(Parser)]
struct Arguments {
    /// The file with the matrix
    file: PathBuf,
    /// The size of the field: 2, 3, 4, 5, 7, 16 or 256 [default: what the file names, or else 2]
    #[arg(long, value_name = "Q")]
    field: Option<FieldOrder>,
    /// Take the rows as parity checks
    #[arg(long)]
    parity_checks: bool,
    /// Take GF(16) or GF(256) to be built on the Conway polynomial, as in GAP, Sage and Magma
    #[arg(long)]
    assume_conway: bool,
    /// The time allowed for each parameter
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    time_limit: Duration,
    /// Stop after the minimum distance
    #[arg(long)]
    distance_only: bool,
    /// Print the generator matrix for another system, and nothing else
    #[arg(long, value_name = "FORMAT")]
    write: Option<Output>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Output {
    Rows,
    Gap,
    Magma,
    Sage,
    MatrixMarket,
}

impl Output {
    fn format(self) -> Format {
        match self {
            Self::Rows => Format::Rows,
            Self::Gap => Format::Gap,
            Self::Magma => Format::Magma,
            Self::Sage => Format::Sage,
            Self::MatrixMarket => Format::MatrixMarket,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected a positive number of seconds, such as 0.5")
}

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> ExitCode {
    let Err(error) = run(&Arguments::parse()) else { return ExitCode::SUCCESS };
    if error.downcast_ref::<io::Error>().is_some_and(|e| e.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    eprintln!("error: {error}");
    match error.downcast_ref() {
        Some(lexicode::linear::Error::OutsideField { .. }) => {
            eprintln!("if the matrix is over another field, name it with --field");
        }
        _ if error.to_string().contains("assume Conway") => {
            eprintln!("the option for that is --assume-conway");
        }
        _ => {}
    }
    ExitCode::FAILURE
}

fn run(arguments: &Arguments) -> Outcome {
    let matrix = Matrix::read(&arguments.file)?;
    let matrix = if arguments.assume_conway { matrix.assume_conway() } else { matrix };
    let field = arguments.field.or(matrix.field()).unwrap_or(FieldOrder::of::<Fp<2>>());
    match (field.characteristic(), field.degree()) {
        (2, 1) => analyze(&matrix, field, arguments, BinaryWord::weight),
        (2, 2) => analyze(&matrix, field, arguments, Word::<Nim2>::weight),
        (2, 4) => analyze(&matrix, field, arguments, Word::<Nim4>::weight),
        (2, 8) => analyze(&matrix, field, arguments, Word::<Nim8>::weight),
        (3, 1) => analyze(&matrix, field, arguments, Word::<Fp<3>>::weight),
        (5, 1) => analyze(&matrix, field, arguments, Word::<Fp<5>>::weight),
        (7, 1) => analyze(&matrix, field, arguments, Word::<Fp<7>>::weight),
        _ => Err(format!(
            "this example takes fields of 2, 3, 4, 5, 7, 16 or 256 elements, not {field}"
        )
        .into()),
    }
}

fn analyze<W: Vector>(
    matrix: &Matrix,
    field: FieldOrder,
    arguments: &Arguments,
    weight: fn(&W) -> usize,
) -> Outcome {
    let budget = || Budget::new().with_timeout(arguments.time_limit);
    let mut code: Linear<W> = matrix.to_code_with(&budget())?;
    if arguments.parity_checks && !matrix.is_parity_check() {
        code = code.dual_with(&budget())?;
    }
    for line in matrix.title() {
        eprintln!("skipped above the matrix: {line:?}");
    }
    let out = &mut io::stdout().lock();
    if let Some(output) = arguments.write {
        return Ok(out.write_all(code.to_text(output.format())?.as_bytes())?);
    }

    let is_checks = arguments.parity_checks || matrix.is_parity_check();
    let role = if is_checks { "parity checks" } else { "generators" };
    writeln!(out, "field: {field}")?;
    writeln!(out, "rows: {} {role}", matrix.row_count())?;
    writeln!(out, "length: {}", code.length())?;
    writeln!(out, "dimension: {}", code.dimension())?;
    match code.minimum_weight_word_with(&budget()) {
        Ok(None) => writeln!(out, "minimum distance: none, since the only codeword is zero")?,
        Ok(Some(word)) => {
            writeln!(out, "minimum distance: {}", weight(&word))?;
            writeln!(out, "lightest codeword: {word}")?;
            if !arguments.distance_only {
                let family = LinearFamily::of(&code, weight(&word));
                match family.and_then(|family| family.assess(code.dimension())) {
                    Ok(assessment) => writeln!(out, "{assessment}")?,
                    Err(error) => writeln!(out, "bounds: unknown ({error})")?,
                }
            }
        }
        Err(lexicode::linear::Error::DistanceStopped { reason, lower, upper, .. }) => {
            writeln!(out, "minimum distance: from {lower} to {upper} ({reason})")?;
        }
        Err(error) => writeln!(out, "minimum distance: {}", unknown(error)?)?,
    }
    if arguments.distance_only {
        return Ok(());
    }
    let weights = code.weight_distribution_with(&budget()).map(|counts| distribution(&counts));
    writeln!(out, "weight distribution: {}", weights.or_else(unknown)?)?;
    let radius = code.covering_radius_with(&budget()).map(|radius| radius.to_string());
    writeln!(out, "covering radius: {}", radius.or_else(unknown)?)?;
    Ok(())
}

/// What to print for a search that was stopped. Any other error is passed on.
fn unknown(error: lexicode::linear::Error) -> Result<String, lexicode::linear::Error> {
    error.stop().map(|reason| format!("unknown ({reason})")).ok_or(error)
}

/// `weight:count` for each weight that occurs.
fn distribution(counts: &[BigUint]) -> String {
    let occurring = counts.iter().enumerate().filter(|(_, count)| count.bits() > 0);
    occurring.map(|(weight, count)| format!("{weight}:{count}")).collect::<Vec<_>>().join(" ")
}
