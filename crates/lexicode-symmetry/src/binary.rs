//! Binary linear codes under permutations of the coordinates.

use std::collections::BTreeMap;

use lexicode_core::{BinaryWord, Budget, Stop};
use lexicode_linear::BinaryCode;

use crate::group::{rotate, rotations};
use crate::incidence::{CODEWORD, Incidence};
use crate::spanning::spanning_words;
use crate::symmetry::{Sealed, check_length};
use crate::{AutomorphismGroup, CanonicalForm, Error, Permutation, Symmetry, search};

/// Whether the dual is the smaller. A code and its dual have the same automorphisms.
fn uses_dual(code: &BinaryCode) -> bool {
    code.redundancy() < code.dimension()
}

/// A basis of the smaller of the code and its dual.
fn smaller_basis(code: &BinaryCode) -> Box<dyn Iterator<Item = BinaryWord> + '_> {
    if uses_dual(code) { Box::new(code.parity_checks()) } else { Box::new(code.generators()) }
}

/// A point for each set of equal columns, coloured by its size, and a block for each spanning word.
struct Model {
    /// The indices that each point stands for.
    classes: Vec<Vec<usize>>,
    incidence: Incidence,
}

impl Model {
    fn new(code: &BinaryCode, budget: &Budget) -> Result<Self, Stop> {
        let dimension = code.dimension().min(code.redundancy());
        check_length(code.length())?;
        Stop::check_limit("the smaller of dimension and redundancy", dimension as u128, 128)?;
        let mut columns = budget.allocate(code.length() as u128, 0u128)?;
        for (row, word) in smaller_basis(code).enumerate() {
            budget.check()?;
            word.indices().for_each(|index| columns[index] |= 1 << row);
        }
        let mut classes = BTreeMap::<u128, Vec<usize>>::new();
        columns
            .into_iter()
            .zip(0..)
            .for_each(|(c, index)| classes.entry(c).or_default().push(index));
        let (columns, classes): (Vec<_>, Vec<_>) = classes.into_iter().unzip();

        let words = spanning_words(&columns, dimension, budget)?;
        let members = words.iter().map(|&(_, weight)| weight as u128).sum();
        let colours = classes.iter().map(Vec::len).collect();
        let mut incidence = Incidence::new(colours, words.len(), members, budget)?;
        let mut ticker = budget.ticker();
        for (message, _) in words {
            ticker.tick(columns.len())?;
            let is_one = |&point: &usize| (columns[point] & message).count_ones() % 2 == 1;
            incidence.push(CODEWORD, (0..columns.len()).filter(is_one));
        }
        Ok(Self { classes, incidence })
    }
}

impl Sealed for BinaryCode {}

impl Symmetry for BinaryCode {
    type Map = Permutation;

    fn transformed_with(&self, map: &Permutation, budget: &Budget) -> Result<Self, Error> {
        let length = self.length();
        lexicode_core::Error::check_length(map.length(), length)?;
        let count = self.dimension().min(self.redundancy());
        budget.check_memory(count as u128 * length as u128 / 4)?;
        let image = |word| budget.check().map_err(Error::from).and_then(|()| map.apply(&word));
        let rows = smaller_basis(self).map(image).collect::<Result<Vec<_>, _>>()?;
        Ok(if uses_dual(self) {
            Self::from_parity_checks_with(length, rows, budget)?
        } else {
            Self::from_generators_with(length, rows, budget)?
        })
    }

    fn automorphism_group_with(
        &self,
        budget: &Budget,
    ) -> Result<AutomorphismGroup<Permutation>, Error> {
        let (length, Model { classes, incidence }) = (self.length(), Model::new(self, budget)?);
        let found = search::automorphisms(&incidence, budget)?;
        let within = || classes.iter().flat_map(|c| rotations(c.len()).map(|range| &c[range]));
        let count = found.generators.len() + within().count();
        budget.check_memory(count as u128 * length as u128 * 8)?;

        let mut generators = Vec::new();
        for images in &found.generators {
            budget.check()?;
            let targets = images.iter().flat_map(|&image| &classes[image as usize]);
            let pairs = classes.iter().flatten().copied().zip(targets.copied());
            generators.push(Permutation::from_pairs(length, pairs));
        }
        for indices in within() {
            budget.check()?;
            generators.push(Permutation::from_pairs(length, rotate(indices)));
        }
        let factors = found.factors.into_iter().chain(classes.iter().flat_map(|c| 2..=c.len()));
        Ok(AutomorphismGroup::new(length, generators, |map| map, factors, budget)?)
    }

    fn canonical_form_with(
        &self,
        budget: &Budget,
    ) -> Result<CanonicalForm<Self, Permutation>, Error> {
        let Model { classes, incidence } = Model::new(self, budget)?;
        let mut named: Vec<_> =
            search::canonical_names(&incidence, budget)?.into_iter().zip(classes).collect();
        named.sort_unstable();
        let indices = named.into_iter().flat_map(|(_, class)| class);
        let map = Permutation::from_pairs(self.length(), indices.zip(0..));
        Ok(CanonicalForm { code: self.transformed_with(&map, budget)?, map })
    }

    fn equivalence_with(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Option<Permutation>, Error> {
        if (self.length(), self.dimension()) != (other.length(), other.dimension()) {
            return Ok(None);
        }
        let (a, b) = (self.canonical_form_with(budget)?, other.canonical_form_with(budget)?);
        (a.code == b.code).then(|| a.map.then(&b.map.inverse())).transpose()
    }
}
