//! Listed codes under the isometries of Hamming space.

use std::collections::BTreeSet;
use std::ops::Range;

use lexicode_core::{Alphabet, Budget, Code, Hamming, ListedCode, Stop};
use rustc_hash::FxHashMap;

use crate::group::{rotate, rotations};
use crate::incidence::{CODEWORD, COORDINATE, Incidence};
use crate::isometry::complete;
use crate::symmetry::{Sealed, check_length};
use crate::{AutomorphismGroup, CanonicalForm, Error, Isometry, Permutation, Symmetry, search};

/// Indices whose columns are equal but for the names of the symbols.
struct Class {
    indices: Vec<usize>,
    /// A point for each symbol of the column.
    points: Range<usize>,
}

/// A block for each class, holding its points, and a block for each codeword, holding the points
/// of its symbols. The colour of a point is the size of its class.
struct Model<A> {
    /// The symbols at each index, in the order in which the codewords first use them.
    symbols: Vec<Vec<A>>,
    classes: Vec<Class>,
    incidence: Incidence,
}

impl<A: Alphabet> Model<A> {
    fn new(code: &ListedCode<A>, budget: &Budget) -> Result<Self, Stop> {
        let (length, size) = (code.length(), code.iter().len());
        check_length(length)?;
        budget.check_memory(length as u128 * (size as u128 * 8 + 128))?;
        let mut ticker = budget.ticker();
        let (mut symbols, mut classes) = (Vec::new(), Vec::<Class>::new());
        let mut class_of_column = FxHashMap::<Vec<u32>, usize>::default();
        let (mut points, mut pairs) = (0, 0);
        for index in 0..length {
            let (mut used, mut numbers) = (Vec::new(), FxHashMap::default());
            let mut column = Vec::with_capacity(size);
            for word in code.iter() {
                ticker.tick(1)?;
                column.push(*numbers.entry(word[index]).or_insert_with(|| {
                    used.push(word[index]);
                    used.len() as u32 - 1
                }));
            }
            pairs += used.len() as u128;
            Stop::check_limit("the number of symbols at all indices", pairs, 1 << 18)?;
            let class = *class_of_column.entry(column).or_insert_with(|| {
                classes.push(Class { indices: Vec::new(), points: points..points + used.len() });
                points += used.len();
                classes.len() - 1
            });
            classes[class].indices.push(index);
            symbols.push(used);
        }

        let colours = classes.iter().flat_map(|c| c.points.clone().map(|_| c.indices.len()));
        let members = size as u128 * classes.len() as u128 + points as u128;
        let mut incidence =
            Incidence::new(colours.collect(), size + classes.len(), members, budget)?;
        for word in 0..size {
            ticker.tick(classes.len() + 1)?;
            let point = |(column, &class): (&Vec<u32>, &usize)| {
                classes[class].points.start + column[word] as usize
            };
            incidence.push(CODEWORD, class_of_column.iter().map(point));
        }
        classes.iter().for_each(|class| incidence.push(COORDINATE, class.points.clone()));
        Ok(Self { symbols, classes, incidence })
    }

    /// The isometry that makes these moves. A move `(from, to, numbers)` takes index `from` to
    /// `to`, and its symbol number `s` to symbol number `numbers(s)` there.
    fn isometry(
        &self,
        moves: impl Iterator<Item = (usize, usize, impl Fn(usize) -> usize)>,
    ) -> Isometry<A> {
        let mut changes = Vec::new();
        let pairs = moves.map(|(from, to, numbers)| {
            let images = (0..).map(|number| self.symbols[to][numbers(number)]);
            complete(from, self.symbols[from].iter().copied().zip(images), &mut changes);
            (from, to)
        });
        let permutation = Permutation::from_pairs(self.symbols.len(), pairs);
        Isometry::new(permutation, changes)
    }

    /// The isometry that acts on the points as `images` does.
    fn lift(&self, images: &[u32]) -> Isometry<A> {
        self.isometry(self.classes.iter().flat_map(|class| {
            let images = &images[class.points.clone()];
            let at = self.classes.partition_point(|c| c.points.end <= images[0] as usize);
            let target = &self.classes[at];
            let numbers = move |number: usize| images[number] as usize - target.points.start;
            class.indices.iter().zip(&target.indices).map(move |(&from, &to)| (from, to, numbers))
        }))
    }
}

/// The symbol of a rank that is known to be in the alphabet.
fn symbol<A: Alphabet>(rank: u128) -> A {
    A::from_rank(rank).expect("an alphabet has every rank up to its largest")
}

/// The automorphisms of a code whose alphabet is only the first `base` symbols of `A`.
///
/// This is the call for words of `u16` digits, whose base is known at run time. It differs from
/// [`Symmetry::automorphism_group`] only in how many unused symbols there are to permute.
///
/// # Errors
///
/// [`Error::BaseOutOfRange`] if the code uses a symbol outside the base or `A` has too few, and
/// those of [`Symmetry::automorphism_group`].
///
/// # Examples
///
/// ```
/// use lexicode_core::Hamming;
/// use lexicode_symmetry::{ListedCode, automorphism_group_in_base};
///
/// let word = |m: u16| [m / 3, m % 3, (m / 3 + m) % 3, (2 * (m / 3) + m) % 3];
/// let tetracode = ListedCode::new(4, (0..9).map(word), Hamming)?;
/// assert_eq!(*automorphism_group_in_base(&tetracode, 3)?.order(), (9 * 48u32).into());
/// # Ok::<(), lexicode_symmetry::Error>(())
/// ```
pub fn automorphism_group_in_base<A: Alphabet>(
    code: &ListedCode<A>,
    base: usize,
) -> Result<AutomorphismGroup<Isometry<A>>, Error> {
    automorphism_group_in_base_with(code, base, &Budget::new())
}

/// [`automorphism_group_in_base`] under a budget.
///
/// # Errors
///
/// Those of [`automorphism_group_in_base`], and if the budget stops the search.
pub fn automorphism_group_in_base_with<A: Alphabet>(
    code: &ListedCode<A>,
    base: usize,
    budget: &Budget,
) -> Result<AutomorphismGroup<Isometry<A>>, Error> {
    let model = Model::new(code, budget)?;
    let ranks = model.symbols.iter().flatten().map(|symbol| symbol.rank());
    let least = ranks.max().unwrap_or(0).saturating_add(1);
    let most = A::MAX_RANK.saturating_add(1);
    if !(least..=most).contains(&(base as u128)) {
        return Err(Error::BaseOutOfRange { base, least, most });
    }
    group(&model, base as u128, budget)
}

fn group<A: Alphabet>(
    model: &Model<A>,
    base: u128,
    budget: &Budget,
) -> Result<AutomorphismGroup<Isometry<A>>, Error> {
    let Model { symbols, classes, incidence } = model;
    let unused = |index: usize| base - symbols[index].len() as u128;
    let most_unused = (0..symbols.len()).map(unused).max().unwrap_or(0);
    let what = "the number of unused symbols at an index (see automorphism_group_in_base)";
    Stop::check_limit(what, most_unused, 256)?;

    let found = search::automorphisms(incidence, budget)?;
    let changes: usize = symbols.iter().map(|used| 2 * used.len()).sum();
    let bytes = symbols.len() * 8 + changes.max(256) * size_of::<(usize, A, A)>();
    let mut generators = Vec::new();
    let mut add = |generator| {
        generators.push(generator);
        budget.check_memory((generators.len() as u128 + 1) * bytes as u128)?;
        budget.check()
    };
    for images in &found.generators {
        add(model.lift(images))?;
    }
    for Class { indices, .. } in classes {
        for range in rotations(indices.len()) {
            add(model.isometry(rotate(&indices[range]).map(|(from, to)| (from, to, |s| s))))?;
        }
        // The generators above carry these to the other indices of the class.
        let used: BTreeSet<A> = symbols[indices[0]].iter().copied().collect();
        let spare: Vec<A> = (0..base).map(symbol).filter(|s| !used.contains(s)).collect();
        for range in rotations(spare.len()) {
            let changes = rotate(&spare[range]).map(|(from, to)| (indices[0], from, to));
            let identity = Permutation::from_pairs(symbols.len(), std::iter::empty());
            add(Isometry::new(identity, changes.collect()))?;
        }
    }
    let of_classes = classes.iter().flat_map(|class| 2..=class.indices.len());
    let of_unused = (0..symbols.len()).flat_map(|index| 2..=unused(index) as usize);
    let factors = found.factors.into_iter().chain(of_classes).chain(of_unused);
    Ok(AutomorphismGroup::new(symbols.len(), generators, Isometry::permutation, factors, budget)?)
}

impl<A: Alphabet> Sealed for ListedCode<A> {}

impl<A: Alphabet> Symmetry for ListedCode<A> {
    type Map = Isometry<A>;

    fn transformed_with(&self, map: &Isometry<A>, budget: &Budget) -> Result<Self, Error> {
        lexicode_core::Error::check_length(map.length(), self.length())?;
        Ok(Self::new_with(self.length(), self.iter().map(|word| map.image(word)), Hamming, budget)?)
    }

    fn automorphism_group_with(
        &self,
        budget: &Budget,
    ) -> Result<AutomorphismGroup<Isometry<A>>, Error> {
        group(&Model::new(self, budget)?, A::MAX_RANK.saturating_add(1), budget)
    }

    fn canonical_form_with(
        &self,
        budget: &Budget,
    ) -> Result<CanonicalForm<Self, Isometry<A>>, Error> {
        let Model { symbols, mut classes, incidence } = Model::new(self, budget)?;
        let names = search::canonical_names(&incidence, budget)?;
        classes.sort_by_cached_key(|class| names[class.points.clone()].iter().min());
        let mut changes = Vec::new();
        for Class { indices, points } in &classes {
            let mut numbers: Vec<usize> = (0..points.len()).collect();
            numbers.sort_unstable_by_key(|number| names[points.start + number]);
            for &index in indices {
                let pairs =
                    numbers.iter().zip(0..).map(|(&s, rank)| (symbols[index][s], symbol(rank)));
                complete(index, pairs, &mut changes);
            }
        }
        let indices = classes.into_iter().flat_map(|class| class.indices);
        let map = Isometry::new(Permutation::from_pairs(self.length(), indices.zip(0..)), changes);
        Ok(CanonicalForm { code: self.transformed_with(&map, budget)?, map })
    }

    fn equivalence_with(
        &self,
        other: &Self,
        budget: &Budget,
    ) -> Result<Option<Isometry<A>>, Error> {
        if (self.length(), self.iter().len()) != (other.length(), other.iter().len()) {
            return Ok(None);
        }
        let (a, b) = (self.canonical_form_with(budget)?, other.canonical_form_with(budget)?);
        (a.code == b.code).then(|| a.map.then(&b.map.inverse())).transpose()
    }
}
