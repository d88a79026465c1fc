//! A stochastic predator-prey automaton, whose populations rise and fall in turn.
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

/// The farthest that an animal looks, in cells along each axis. Tuned: with the next four, so that
/// the populations oscillate.
const RANGE: usize = 8;
/// The age, in steps, at which a predator dies. Tuned: with `RANGE`.
const LIFETIME: u8 = 5;
/// The steps for which a dead predator's ground lies bare. Tuned: with `RANGE`.
const FALLOW: u8 = 8;
/// The chance, in each step, that ground which has lain long enough grows over. Tuned: with
/// `RANGE`.
const GROWTH: f64 = 0.15;
/// The chance that an animal immigrates, so that no species dies out for good. Tuned: with `RANGE`.
const IMMIGRATION: f64 = 0.0005;

/// The occupant of a patch of ground.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cell {
    /// Bare ground, with the steps for which it has been bare.
    Bare(u8),
    /// A plant.
    Plant,
    /// An animal that eats plants.
    Prey,
    /// An animal that eats prey, with its age.
    Predator(u8),
}

/// The population of each species.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Census {
    /// The number of plants.
    pub plants: usize,
    /// The number of prey.
    pub prey: usize,
    /// The number of predators.
    pub predators: usize,
}

/// A predator-prey world on a torus. As an endless iterator, it takes a step and gives the census
/// after it.
#[doc(alias("predator-prey", "Lotka-Volterra"))]
#[derive(Clone, Debug)]
pub struct Ecosystem {
    world: Automaton<Cell>,
    rng: Seeded,
}

impl Ecosystem {
    /// Returns a world of plants, with about 10% prey and 2% predators.
    ///
    /// # Errors
    /// If [`Automaton::new`] refuses the size.
    pub fn new(size: (u32, u32), seed: u64) -> Result<Self> {
        let mut rng = Seeded::new(seed);
        let world = Automaton::new(size, Edges::Wrapped, |_, _| match rng.unit() {
            ..0.02 => Cell::Predator(0),
            0.9.. => Cell::Prey,
            _ => Cell::Plant,
        })?;
        Ok(Self { world, rng })
    }

    /// Returns the world's cells.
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
            let chance = rng.unit();
            let cell = match *around.center() {
                Cell::Bare(FALLOW) if chance < GROWTH => Cell::Plant,
                Cell::Bare(steps) => Cell::Bare((steps + 1).min(FALLOW)),
                Cell::Plant if met == Cell::Prey || chance < IMMIGRATION => Cell::Prey,
                Cell::Prey if matches!(met, Cell::Predator(_)) || chance < IMMIGRATION => {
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
