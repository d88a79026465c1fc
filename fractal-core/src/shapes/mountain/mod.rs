//! Fractal mountains by midpoint displacement: a ridge line, and a surface.
//!
//! Each edge is halved, and its midpoint moves up or down at random. The moves shrink by the
//! roughness r at each level. For r ≥ ½ a ridge has dimension 2 + log₂ r, and a surface one more.
//!
//! ```
//! use fractal_core::mountain::{self, Terrain};
//!
//! assert_eq!(mountain::ridge(0.55, 7)?.segments(10)?.len(), 1024);
//! assert_eq!(Terrain::new(5, 0.5, 7)?.triangles().len(), 2 * 32 * 32);
//! # Ok::<(), fractal_core::Error>(())
//! ```

mod mesh;
mod spectral;

use alloc::vec::Vec;
use rand::Rng;

pub use self::mesh::{Block, Facets};
use crate::space::{Point3, Triangle3};
use crate::substitution::{Curve, Rule, VARIANTS};
use crate::sync::Arc;
use crate::{
    Affine, Color, Palette, Point, Result, Seeded, Segment, Triangle, error, math, memory, random,
};

/// The greatest displacement of the first midpoint. A choice of scale, which `ridge` documents.
const RELIEF: f64 = 0.25;

/// Returns the ridge from (0, 0) to (1, 0), with 2ᵈ segments at depth d. Its middle moves by up to
/// ¼.
///
/// # Errors
/// If `roughness` is not between 0 and 1.
#[doc(alias = "midpoint_displacement")]
pub fn ridge(roughness: f64, seed: u64) -> Result<Curve> {
    let roughness = error::ratio("the roughness", roughness)?;
    // The rule works on a squashed ridge, in which its shears are sure to shrink.
    let squash = (1.0 - roughness) / 4.0;
    let mut rng = Seeded::new(seed).with_stream(1);
    let variants = (0..VARIANTS).map(|_| {
        let rise = squash * rng.signed();
        let half = |slope, x, y| Affine::new(0.5, 0.0, slope, roughness, x, y);
        [half(rise, 0.0, 0.0), half(-rise, 0.5, rise)]
    });
    Curve::along(Rule::random(variants, seed)?, &[Segment::UNIT.start, Segment::UNIT.end])?
        .transformed(&Affine::new(1.0, 0.0, 0.0, RELIEF / squash, 0.0, 0.0))
}

/// A height field over the unit square.
#[derive(Clone, Debug, PartialEq)]
#[doc(alias = "heightmap", alias = "diamond_square")]
pub struct Terrain {
    cells: usize,
    heights: Arc<Vec<f64>>,
}

impl Terrain {
    /// The greatest depth. This is a limit by choice, at which the heights take 540 MB.
    pub const MAX_DEPTH: u32 = 13;

    /// Returns the field of 2ᵈ cells a side, by the diamond-square method.
    ///
    /// Its corners are at height 0, and a deeper field keeps the heights of a shallower one. It has
    /// faint creases along its coarse grid lines.
    ///
    /// # Errors
    /// If `roughness` is not between 0 and 1, or `depth` is past [`MAX_DEPTH`](Self::MAX_DEPTH).
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(depth: u32, roughness: f64, seed: u64) -> Result<Self> {
        let roughness = error::ratio("the roughness", roughness)?;
        let cells = 1_usize << error::at_most("the depth", depth, Self::MAX_DEPTH)?;
        let mut heights = memory::filled(0.0, (cells + 1).pow(2))?;
        let field = &mut heights[..];
        let mut rng = Seeded::new(seed);
        let mut amplitude = RELIEF;
        for half in (0..depth).rev().map(|level| 1_usize << level) {
            // The diamond step sets the centres of the squares, and the square step the midpoints
            // of their sides.
            for is_diamond_step in [true, false] {
                for row in (0..=cells).step_by(half) {
                    let odd_row = row / half % 2 == 1;
                    let first = if odd_row == is_diamond_step { half } else { 0 };
                    for column in
                        (first..=cells).step_by(2 * half).filter(|_| odd_row || !is_diamond_step)
                    {
                        let mean = mean_around(field, cells, [column, row], half, is_diamond_step);
                        let shift = 2.0 * random::unit(rng.next_u64()) - 1.0;
                        field[row * (cells + 1) + column] = mean + amplitude * shift;
                    }
                }
                amplitude *= math::sqrt(roughness);
            }
        }
        Ok(Self { cells, heights: Arc::new(heights) })
    }

    /// The number of heights along a side: 2ᵈ + 1.
    pub fn side(&self) -> usize {
        self.cells + 1
    }

    /// The heights, in rows from y = 0 to y = 1.
    pub fn heights(&self) -> &[f64] {
        &self.heights
    }

    /// Returns two triangles for each cell, as (x, y, height), anticlockwise from above, in rows
    /// from y = 1.
    ///
    /// Neighbours share their corners exactly, so there are no cracks.
    pub fn triangles(&self) -> Facets {
        Facets::new(self)
    }

    /// Returns the closed solid under the field, whose flat base is `thickness` below its lowest
    /// point. As in [`triangles`](Self::triangles), z is up, which suits a 3D printer.
    ///
    /// # Errors
    /// If the thickness is not above 0.
    pub fn solid(&self, thickness: f64) -> Result<Block> {
        let lowest = self.heights.iter().copied().fold(f64::INFINITY, f64::min);
        let base = lowest - error::positive("the base's thickness", thickness)?;
        Ok(Block::new(self.triangles(), base))
    }

    /// Returns the triangles as they look from the south, `tilt` radians above the horizon, back to
    /// front. Each has the palette's colour for its height, shaded by a sun in the north-west.
    pub fn shaded(
        &self,
        tilt: f64,
        palette: &Palette,
    ) -> impl Iterator<Item = (Triangle, Color)> + Clone + use<> {
        let low = self.heights.iter().copied().fold(0.0, f64::min);
        let span = self.heights.iter().copied().fold(0.0, f64::max) - low;
        let (sin, cos) = math::sin_cos(tilt);
        let palette = palette.clone();
        self.triangles().map(move |corners| {
            let height = corners.iter().map(|corner| corner[2]).sum::<f64>() / 3.0;
            let color = palette.at((height - low) / span);
            let shadow = Color::rgba(12, 16, 40, color.a);
            let [a, b, c] = corners.map(|[x, y, z]| Point::new(x, y * sin + z * cos));
            // The shadow's colour and the quarter of ambient light are choices of style.
            (Triangle::new(a, b, c), shadow.lerp(color, 0.25 + 0.75 * sunlight(corners)))
        })
    }
}

/// Returns the mean of a new point's diagonal or orthogonal neighbours. Along the field's edge only
/// those on the edge count, so that the edge is a ridge of its own.
fn mean_around(
    field: &[f64],
    cells: usize,
    [x, y]: [usize; 2],
    step: usize,
    diagonal: bool,
) -> f64 {
    let at = |x: usize, y: usize| field[y * (cells + 1) + x];
    let across = |y| (at(x - step, y) + at(x + step, y)) / 2.0;
    let along = || (at(x, y - step) + at(x, y + step)) / 2.0;
    match (diagonal, x % cells == 0, y % cells == 0) {
        (true, ..) => (across(y - step) + across(y + step)) / 2.0,
        (_, true, _) => along(),
        (_, _, true) => across(y),
        _ => (across(y) + along()) / 2.0,
    }
}

/// Returns the cosine between a triangle's normal and the sun, or 0 if it faces away.
fn sunlight(corners: [[f64; 3]; 3]) -> f64 {
    /// The direction of the sun, of about unit length. A choice of style.
    const SUN: Point3 = Point3::new(-0.64, 0.24, 0.73);
    Triangle3::from(corners).normal().map_or(0.0, |normal| normal.dot(SUN).clamp(0.0, 1.0))
}
