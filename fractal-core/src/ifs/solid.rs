//! Iterated function systems in three dimensions.

use alloc::boxed::Box;
use alloc::vec::Vec;
use rand::Rng;

use crate::given::Given;
use crate::random::AliasTable;
use crate::sync::Arc;
use crate::{Error, Point, Rect, Result, Seeded, error, math};

/// An iterated function system in three dimensions, and the direction from which it is seen.
///
/// A map is three rows, for x, y and z: each has three coefficients and then a translation.
///
/// ```
/// use fractal_core::ifs::Solid;
///
/// let toward = |z: f64| [[0.5, 0.0, 0.0, 0.0], [0.0, 0.5, 0.0, 0.0], [0.0, 0.0, 0.5, z / 2.0]];
/// let rod = Solid::new([(toward(0.0), 1.0), (toward(1.0), 1.0)])?;
/// assert_eq!(rod.clone().with_rotation([0.0; 3])?.bounds().width(), 0.0);
/// assert!(rod.with_rotation([0.0, 90_f64.to_radians(), 0.0])?.bounds().width() > 0.99);
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "Ifs3", alias = "3d")]
pub struct Solid {
    maps: Arc<[[[f64; 4]; 3]]>,
    choice: AliasTable,
    start: [f64; 3],
    /// The rows that give the picture's x and y.
    view: [[f64; 4]; 2],
    weights: Given<Arc<[f64]>>,
    angles: Given<[f64; 3]>,
}

impl Solid {
    /// Returns the system of these maps and weights, seen with y up, from a little above and to one
    /// side.
    ///
    /// # Errors
    /// If there are no maps, a number is not finite, a weight is negative, all weights are 0, or
    /// the system diverges.
    pub fn new(maps: impl IntoIterator<Item = ([[f64; 4]; 3], f64)>) -> Result<Self> {
        let (maps, weights): (Vec<[[f64; 4]; 3]>, Vec<f64>) = error::listed(maps)?.unzip();
        error::at_least("maps", maps.len(), 1)?;
        for &number in maps.as_flattened().as_flattened() {
            error::finite("a number of a map", number)?;
        }
        let choice = AliasTable::new(&weights)?;
        let mut rng = Seeded::new(0);
        // Two points that take the same maps converge, if there is an attractor. The second point
        // is arbitrary, and the steps and the tolerances are limits by choice.
        let mut pair = [[0.0; 3], [0.137, 0.591, -0.795]];
        for _ in 0..1 << 14 {
            let map = &maps[choice.pick(rng.next_u32()) as usize];
            pair = pair.map(|point| map.map(|row| apply(&row, point)));
        }
        if !(0..3).all(|i| (pair[0][i] - pair[1][i]).abs() < 1e-3 && pair[0][i].abs() < 1e12) {
            return Err(Error::Diverges);
        }
        let (weights, angles) = (Given(weights.into()), Given([0.0; 3]));
        Self { maps: maps.into(), choice, start: pair[0], view: [[0.0; 4]; 2], weights, angles }
            .with_rotation([0.35, 0.6, 0.0])
    }

    /// Sets the rotation about the x, y and z axes, in radians, before the system is seen from far
    /// along +z. The rotation about y is made first, and that about z last.
    ///
    /// # Errors
    /// If an angle is not finite.
    pub fn with_rotation(self, angles: [f64; 3]) -> Result<Self> {
        let mut rows = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0]];
        for axis in [1, 0, 2] {
            let (sin, cos) = math::sin_cos(error::finite("an angle", angles[axis])?);
            let (u, v) = (rows[(axis + 1) % 3], rows[(axis + 2) % 3]);
            rows[(axis + 1) % 3] = core::array::from_fn(|i| cos * u[i] - sin * v[i]);
            rows[(axis + 2) % 3] = core::array::from_fn(|i| sin * u[i] + cos * v[i]);
        }
        Ok(Self { view: [rows[0], rows[1]], angles: Given(angles), ..self })
    }

    /// Returns the system's maps.
    pub fn maps(&self) -> &[[[f64; 4]; 3]] {
        &self.maps
    }

    /// Returns the weight of each map, as it was given.
    #[inline]
    pub fn weights(&self) -> &[f64] {
        &self.weights.0
    }

    /// Returns the angles that [`with_rotation`](Self::with_rotation) sets.
    #[inline]
    pub const fn rotation(&self) -> [f64; 3] {
        self.angles.0
    }

    /// Returns endless points of the attractor, projected onto the picture's plane.
    pub fn points(&self, seed: u64) -> Projected {
        Projected(Box::new((self.clone(), Seeded::new(seed))))
    }

    /// Returns the rectangle that holds the first 100,000 projected points of seed 0.
    pub fn bounds(&self) -> Rect {
        Rect::of(&self.points(0).take(100_000).collect::<Vec<_>>()).unwrap_or_default()
    }
}

#[inline]
fn apply(row: &[f64; 4], [x, y, z]: [f64; 3]) -> f64 {
    (row[0] * x + row[1] * y) + (row[2] * z + row[3])
}

/// The endless points of a [`Solid`], projected onto the picture's plane.
#[derive(Clone, Debug)]
pub struct Projected(Box<(Solid, Seeded)>);

impl Projected {
    /// Returns the last point's position in space, before any rotation.
    pub fn position(&self) -> [f64; 3] {
        self.0.0.start
    }
}

impl Iterator for Projected {
    type Item = Point;

    #[inline]
    fn next(&mut self) -> Option<Point> {
        let (Solid { maps, choice, start: point, view, .. }, rng) = &mut *self.0;
        *point = maps[choice.pick(rng.next_u32()) as usize].map(|row| apply(&row, *point));
        Some(Point::new(apply(&view[0], *point), apply(&view[1], *point)))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Projected {}
