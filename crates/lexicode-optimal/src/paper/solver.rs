//! The program, solved by branch and bound in floating point.

use std::time::Duration;

use lexicode_core::{Budget, Stop};
use microlp::{ComparisonOp, OptimizationDirection, Problem, SolveOptions, SolveOutcome, Variable};

use super::worker::abandon_if_stopped;
use super::{Multiplicities, Program};
use crate::Error;

/// Up to this dimension the solver is paused after a number of nodes, which is repeatable. Above
/// it one node can take too long, and the clock pauses it too.
const MAX_REPEATABLE_DIMENSION: usize = 7;
const NODES_PER_STEP: u64 = 8;
const TIME_PER_STEP: Duration = Duration::from_millis(30);

impl Program {
    /// Solves the program as it stands, with the floating-point solver `microlp`.
    ///
    /// The distance of the answer is checked in exact integers. That no code is shorter rests on
    /// the solver. The time grows steeply: from dimension 6 on, set a deadline with
    /// [`solve_with`](Self::solve_with). At dimension 8, which shortest code comes out may depend
    /// on the speed of the machine.
    ///
    /// # Errors
    ///
    /// [`Error::Stopped`] above dimension 8, [`Error::ProgramStopped`] if the search outgrows the
    /// default memory, and [`Error::Solver`] for a numerical failure.
    pub fn solve(&self) -> Result<Multiplicities, Error> {
        self.solve_with(&Budget::new())
    }

    /// [`solve`](Self::solve) under a budget. Progress counts the nodes of the search.
    ///
    /// At dimension 8 the solver works on a thread of its own, so that a stop need not wait for it.
    /// That thread ends by itself, within about a second.
    ///
    /// # Errors
    ///
    /// As there. If the budget ends the run, [`Error::ProgramStopped`] with the best code found, or
    /// [`Error::Stopped`] if there is none yet.
    pub fn solve_with(&self, budget: &Budget) -> Result<Multiplicities, Error> {
        let (mut solver, mut best) = (Solver::new(*self, None)?, None);
        loop {
            match solver.step(budget) {
                Ok(Verdict::Open) => best = solver.best()?,
                Ok(Verdict::Optimal(z)) => return Ok(z),
                Ok(Verdict::Infeasible) => return Err(failure("it was taken to have no solution")),
                Err(Error::Stopped(reason)) => {
                    return Err(match best {
                        Some(best) => Error::ProgramStopped { reason, best: Box::new(best) },
                        None => Error::Stopped(reason),
                    });
                }
                Err(error) => return Err(error),
            }
        }
    }
}

fn failure(message: impl ToString) -> Error {
    Error::Solver { message: message.to_string() }
}

/// What the solver says after a step.
pub(crate) enum Verdict {
    Open,
    Optimal(Multiplicities),
    Infeasible,
}

/// A run of the solver that goes on in short steps.
pub(crate) struct Solver {
    program: Program,
    /// The length that the code must have, if it is fixed.
    length: Option<usize>,
    unknowns: Vec<Variable>,
    outcome: Option<SolveOutcome>,
}

impl Solver {
    /// Above this, a step that was abandoned would go on too long.
    pub(crate) const MAX_DIMENSION: usize = 8;

    pub(crate) fn new(program: Program, length: Option<usize>) -> Result<Self, Stop> {
        let (dimension, limit) = (program.dimension() as u128, Self::MAX_DIMENSION as u128);
        Stop::check_limit("the dimension of a program to solve", dimension, limit)?;
        Ok(Self { program, length, unknowns: Vec::new(), outcome: None })
    }

    /// After an error the solver is spent.
    pub(crate) fn step(&mut self, budget: &Budget) -> Result<Verdict, Error> {
        let nodes = self.outcome.as_ref().map_or(0, |outcome| outcome.stats().nodes_solved);
        let unknowns = 1u128 << self.program.dimension();
        budget.report("nodes", nodes, None);
        budget.check()?;
        // The matrix and its factors, and at most one open node for each that was solved.
        budget
            .check_memory(128 * unknowns * unknowns + u128::from(nodes) * (256 + 8 * unknowns))?;
        let work: Box<dyn FnOnce() -> _ + Send> = match self.outcome.take() {
            Some(outcome) => Box::new(|| outcome.resume()),
            None => {
                let (problem, options) = self.problem();
                Box::new(move || problem.solve_with(options))
            }
        };
        // The solver reads its clock only once in 1,000 pivots, which is too seldom when they are slow.
        let is_slow = self.program.dimension() > MAX_REPEATABLE_DIMENSION;
        let outcome = if is_slow { abandon_if_stopped(budget, work)? } else { work() };
        let is_optimal = match outcome {
            Ok(outcome) => self.outcome.insert(outcome).is_optimal(),
            Err(microlp::Error::Infeasible) => return Ok(Verdict::Infeasible),
            Err(error) => return Err(failure(error)),
        };
        let best = if is_optimal { self.best()? } else { None };
        Ok(best.map_or(Verdict::Open, Verdict::Optimal))
    }

    fn problem(&mut self) -> (Problem, SolveOptions) {
        let (dimension, matrix) = (self.program.dimension(), self.program.matrix());
        let mut problem = Problem::new(OptimizationDirection::Minimize);
        // A row that occurs d times already meets every inequality that it is part of.
        let range = (0, self.program.designed_distance() as i32);
        self.unknowns = matrix.iter().map(|_| problem.add_integer_var(1.0, range)).collect();
        for (row, needed) in matrix.iter().zip(self.program.right_hand_side()) {
            let terms = row.indices().map(|index| (self.unknowns[index], 1.0));
            problem.add_constraint(terms, ComparisonOp::Ge, needed as f64);
        }
        if let Some(length) = self.length {
            let terms = self.unknowns.iter().map(|&z| (z, 1.0));
            problem.add_constraint(terms, ComparisonOp::Eq, (length - dimension) as f64);
        }
        let mut options = SolveOptions::default();
        options.presolve = false;
        options.node_limit = Some(NODES_PER_STEP);
        options.time_limit = (dimension > MAX_REPEATABLE_DIMENSION).then_some(TIME_PER_STEP);
        (problem, options)
    }

    /// The solver's best solution, rounded and checked exactly.
    fn best(&self) -> Result<Option<Multiplicities>, Error> {
        let Some(solution) = self.outcome.as_ref().and_then(SolveOutcome::solution) else {
            return Ok(None);
        };
        let rounded = self.unknowns.iter().map(|&z| solution.var_value(z).round() as usize);
        let z = Multiplicities::new(self.program.dimension(), rounded.collect::<Vec<_>>())?;
        if !self.program.is_satisfied_by(&z) || self.length.is_some_and(|n| n != z.length()) {
            return Err(failure("its solution, once rounded, breaks a constraint"));
        }
        Ok(Some(z))
    }
}
