//! A world of plants, prey and predators, whose numbers rise and fall in turn.
//!
//! Each cell looks at one other nearby, at random. Prey breed into the plants that they find, and
//! predators into the prey. Predators then die of age, and their ground lies bare for a while.
//!
//! ```
//! use fractal_core::ecosystem::Ecosystem;
//!
//! let prey: Vec<usize> = Ecosystem::new((64, 64), 7)?.take(200).map(|census| census.prey).collect();
//! assert!(prey[100..].iter().max().unwrap() > &(2 * prey[100..].iter().min().unwrap()));
//! # Ok::<(), fractal_core::Error>(())
//! ```

use rand::Rng;

use crate::automaton::{Automaton, Edges};
use crate::{Result, Seeded, random};

/// How many cells away an animal ranges.
const RANGE: usize = 8;
/// The steps for which a predator lives, and for which its ground then lies bare.
const LIFETIME: u8 = 5;
const FALLOW: u8 = 8;
/// The chance, in each step, that ground which has lain long enough grows over.
const GROWTH: f64 = 0.15;
/// The chance that an animal wanders in from elsewhere, so that no kind dies out for good.
const ARRIVAL: f64 = 0.0005;

/// What is on a patch of ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// Nothing, for so many steps now.
    Bare(u8),
    /// A plant.
    Plant,
    /// An animal that eats plants.
    Prey,
    /// An animal that eats prey, with its age.
    Predator(u8),
}

/// How many there are of each kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Census {
    /// The plants.
    pub plants: usize,
    /// The prey.
    pub prey: usize,
    /// The predators.
    pub predators: usize,
}

/// The world, on a torus. As an endless iterator, it takes a step and gives the census after it.
#[derive(Clone, Debug)]
pub struct Ecosystem {
    world: Automaton<Cell>,
    rng: Seeded,
}

impl Ecosystem {
    /// A meadow with a few animals in it.
    ///
    /// # Errors
    /// As [`Automaton::new`].
    pub fn new(size: (u32, u32), seed: u64) -> Result<Self> {
        let mut rng = Seeded::new(seed);
        let world = Automaton::new(size, Edges::Wrapped, |_, _| match rng.unit() {
            ..0.02 => Cell::Predator(0),
            0.9.. => Cell::Prey,
            _ => Cell::Plant,
        })?;
        Ok(Self { world, rng })
    }

    /// Its cells.
    pub fn world(&self) -> &Automaton<Cell> {
        &self.world
    }
}

impl Iterator for Ecosystem {
    type Item = Census;

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<Census> {
        let Self { world, rng } = self;
        let mut census = Census::default();
        world.step(|around| {
            let [x, y] = [(); 2]
                .map(|()| random::below(rng.next_u64(), 2 * RANGE + 1) as i32 - RANGE as i32);
            let met = *around.get(x, y);
            let luck = rng.unit();
            let cell = match *around.center() {
                Cell::Bare(FALLOW) if luck < GROWTH => Cell::Plant,
                Cell::Bare(steps) => Cell::Bare((steps + 1).min(FALLOW)),
                Cell::Plant if met == Cell::Prey || luck < ARRIVAL => Cell::Prey,
                Cell::Prey if matches!(met, Cell::Predator(_)) || luck < ARRIVAL => {
                    Cell::Predator(0)
                }
                Cell::Predator(LIFETIME) => Cell::Bare(0),
                Cell::Predator(age) => Cell::Predator(age + 1),
                unchanged => unchanged,
            };
            census.plants += usize::from(cell == Cell::Plant);
            census.prey += usize::from(cell == Cell::Prey);
            census.predators += usize::from(matches!(cell, Cell::Predator(_)));
            cell
        });
        Some(census)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Ecosystem {}
