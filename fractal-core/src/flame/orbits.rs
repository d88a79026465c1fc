//! The chaos game, with many orbits side by side. At each step they are sorted by the transform
//! that they chose, so that every transform works on a run of them, in SIMD lanes.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use rand::Rng;

use super::selector::{COUNT, Columns, LANES, PADDED_COUNT, Selector};
use super::variations::{self, Job, MAX_UNIFORMS};
use super::{ColorMap, Flame, Transform};
use crate::math::fast::select;
use crate::{Affine, Color, Point, Seeded, Simd, math};

/// The steps that a new orbit takes before it is plotted. Fixed by flam3, whose pictures are
/// matched.
const FUSE: u32 = 15;
/// The steps that are plotted before all orbits start again from random points. Fixed by flam3.
const SUB_BATCH: u32 = 10_000;
/// The magnitude past which an orbit has diverged, which flam3 calls a bad value. Fixed by flam3.
const BAD_VALUE: f64 = 1e10;
/// The stride at which `Points` reads the orbits. Derived: it is coprime to their number, and near
/// its golden section.
const STRIDE: usize = 159;
/// The last index of a colour table. Derived: from its length.
const LAST_STEP: f64 = (ColorMap::STEPS - 1) as f64;

/// Many orbits of a [`Flame`], for renderers. [`Flame::points`] gives the same points one by one.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Orbits {
    flame: Flame,
    /// A colour table for each distinct opacity.
    tables: Vec<[[u8; 4]; ColorMap::STEPS]>,
    /// The index of each transform's colour table.
    table_indices: Vec<usize>,
    /// The maps of the post-symmetry, if there is one.
    symmetry: Vec<Affine>,
    evaluator: Evaluator<Seeded>,
    /// The steps that have been plotted in the present sub-batch.
    age: u32,
    /// The orbits.
    current: Box<Columns>,
    /// Room to sort the orbits in, or to apply the final transform.
    scratch: Box<Columns>,
    selector: Selector,
    light: Vec<[u8; 4]>,
}

/// The points of one step of [`Orbits`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Hits<'a> {
    /// The x of each point.
    pub x: &'a [f64],
    /// The y of each point.
    pub y: &'a [f64],
    /// The red, green, blue and count that each point adds, which are all 0 if it is not to be
    /// seen.
    pub light: &'a [[u8; 4]],
    /// The number of orbits that diverged or became NaN, and so were started again.
    pub lost: usize,
}

impl Orbits {
    /// The number of orbits.
    pub const COUNT: usize = COUNT;

    /// Returns the orbits of a flame, whose choices come from `rng`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(flame: &Flame, rng: Seeded) -> Self {
        let mut opacities: Vec<f64> = flame.transforms.iter().map(Transform::opacity).collect();
        crate::sort::by(&mut opacities, f64::total_cmp);
        opacities.dedup();
        let table = |&opacity: &f64| {
            // As in flam3, half the opacity gives a tenth of the light.
            let visibility = libm::pow(opacity.min(1.0), core::f64::consts::LOG2_10);
            flame.colors.table(flame.is_blended, visibility)
        };
        let random = vec![[0; 4]; MAX_UNIFORMS * PADDED_COUNT];
        let work = vec![[0.0; PADDED_COUNT]; 4];
        Self {
            flame: flame.clone(),
            tables: opacities.iter().map(table).collect(),
            table_indices: flame
                .transforms
                .iter()
                .map(|t| opacities.partition_point(|&o| o < t.opacity))
                .collect(),
            symmetry: flame.post_symmetry.map(|copies| copies.maps()).unwrap_or_default(),
            evaluator: Evaluator { rng, simd: Simd::best(), random, work },
            age: 0,
            current: Box::new([[0.0; PADDED_COUNT]; 3]),
            scratch: Box::new([[0.0; PADDED_COUNT]; 3]),
            selector: Selector::independent(flame),
            light: vec![[0; 4]; COUNT],
        }
    }

    /// Makes the orbits choose their transforms together, by stratified sampling, which is faster.
    /// Each orbit is as random as before, but its points differ.
    #[must_use]
    #[inline]
    pub fn in_bulk(mut self) -> Self {
        self.selector = Selector::stratified(&self.flame, &mut self.evaluator.rng);
        self
    }

    /// Sets the SIMD level, which changes no result.
    #[must_use]
    pub fn with_simd(mut self, simd: Simd) -> Self {
        self.evaluator.simd = simd;
        self
    }

    /// Takes a step in every orbit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn step(&mut self) -> Hits<'_> {
        if self.age == 0 {
            let [x, y, color] = &mut *self.current;
            let rng = &mut self.evaluator.rng;
            (0..COUNT)
                .for_each(|i| (x[i], y[i], color[i]) = (rng.signed(), rng.signed(), rng.unit()));
            self.selector.ends.fill(COUNT);
            for _ in 0..FUSE {
                self.advance();
            }
        }
        self.age = (self.age + 1) % SUB_BATCH;
        let lost = self.advance();
        let orbits = &*self.current;
        let copies = &mut *self.scratch;
        match &self.flame.final_transform {
            None if self.symmetry.is_empty() => {}
            None => *copies = *orbits,
            Some(last) => {
                self.evaluator.apply(last, orbits, 0..COUNT, copies);
                if last.opacity < 1.0 {
                    for i in (0..COUNT).filter(|_| self.evaluator.rng.unit() >= last.opacity) {
                        (0..3).for_each(|column| copies[column][i] = orbits[column][i]);
                    }
                }
            }
        }
        if !self.symmetry.is_empty() {
            let [xs, ys, _] = &mut *copies;
            for (x, y) in xs.iter_mut().zip(ys).take(COUNT) {
                let chosen = (self.evaluator.rng.unit() * self.symmetry.len() as f64) as usize;
                (*x, *y) = (self.symmetry[chosen] * Point::new(*x, *y)).into();
            }
        }
        let is_plain = self.flame.final_transform.is_none() && self.symmetry.is_empty();
        let [x, y, colors] = if is_plain { orbits } else { &*copies };
        let mut steps = [0; COUNT];
        self.evaluator.simd.run(
            #[inline(always)]
            || {
                for (step, &color) in steps.iter_mut().zip(colors) {
                    let place = select(color > 0.0, color, 0.0) * ColorMap::STEPS as f64 - 0.5;
                    *step = math::round_to_u32(select(place < LAST_STEP, place, LAST_STEP));
                }
            },
        );
        debug_assert!(steps.iter().all(|&step| (step as usize) < ColorMap::STEPS));
        let mut start = 0;
        for (&end, &table_index) in self.selector.ends.iter().zip(&self.table_indices) {
            let table = &self.tables[table_index];
            let run = core::mem::replace(&mut start, end)..end;
            let lit = self.light[run.clone()].iter_mut().zip(&steps[run]);
            lit.for_each(|(light, &step)| *light = table[step as usize % ColorMap::STEPS]);
        }
        lost.iter().for_each(|&i| self.light[i] = [0; 4]);
        Hits { x: &x[..COUNT], y: &y[..COUNT], light: &self.light, lost: lost.len() }
    }

    /// Moves every orbit, restarts those that diverged, and returns their indices.
    #[cfg_attr(not(debug_assertions), inline)]
    fn advance(&mut self) -> Vec<usize> {
        let Evaluator { rng, simd, .. } = &mut self.evaluator;
        self.selector.select(&self.flame, rng, *simd, [&mut self.current, &mut self.scratch]);
        let mut start = 0;
        for (transform, &end) in self.flame.transforms.iter().zip(&self.selector.ends) {
            if start < end {
                self.evaluator.apply(transform, &self.scratch, start..end, &mut self.current);
            }
            start = end;
        }

        let [x, y, color] = &mut *self.current;
        let is_bounded = |x: f64, y: f64, color: f64| {
            (x.abs() <= BAD_VALUE) & (y.abs() <= BAD_VALUE) & (color.abs() <= BAD_VALUE)
        };
        if self.evaluator.simd.run(
            #[inline(always)]
            || (0..COUNT).fold(true, |all, i| all & is_bounded(x[i], y[i], color[i])),
        ) {
            return Vec::new();
        }
        let lost: Vec<usize> = (0..COUNT).filter(|&i| !is_bounded(x[i], y[i], color[i])).collect();
        let rng = &mut self.evaluator.rng;
        lost.iter().for_each(|&i| {
            (x[i], y[i], color[i]) = (
                rng.signed(),
                rng.signed(),
                if color[i].abs() <= BAD_VALUE { color[i] } else { 0.5 },
            )
        });
        lost
    }
}

/// The state with which transforms are applied to runs of points.
#[derive(Clone, Debug)]
struct Evaluator<R> {
    rng: R,
    simd: Simd,
    random: Vec<[u8; 4]>,
    /// The x and y that the variations are given, and the sums of their results.
    work: Vec<[f64; PADDED_COUNT]>,
}

impl<R: Rng> Evaluator<R> {
    /// Writes the images of a run of points to the same places of `to`. Up to `LANES` − 1 places
    /// after the run are overwritten too, so runs must be mapped in order.
    fn apply(
        &mut self,
        transform: &Transform,
        from: &Columns,
        run: Range<usize>,
        to: &mut Columns,
    ) {
        let simd = self.simd;
        let count = run.len().next_multiple_of(LANES);
        debug_assert!(run.end <= COUNT, "the padding of a run fits the arrays");
        let [old_x, old_y, old_colors] =
            from.each_ref().map(|column| &column[run.start..][..count]);
        let [x, y, colors] = to.each_mut().map(|column| &mut column[run.start..][..count]);
        let kept = 1.0 - transform.color_speed;
        let added = transform.color_speed * transform.color;
        for (color, old) in colors.iter_mut().zip(old_colors) {
            *color = old * kept + added;
        }
        let [a, b, u, v] = &mut self.work[..] else { unreachable!() };
        let [a, b, u, v] = [a, b, u, v].map(|column| &mut column[..count]);
        map(simd, transform.affine, [old_x, old_y], [a, b]);
        u.fill(0.0);
        v.fill(0.0);
        for variation in &transform.variations {
            debug_assert_eq!(variation.values.len(), variation.kind.parameters.len());
            let (input, sums) = match variation.name() {
                "pre_blur" => ([&*u, &*v], [&mut *a, &mut *b]),
                _ => ([&*a, &*b], [&mut *u, &mut *v]),
            };
            let weight = variation.weight;
            let values = &variation.values[..];
            let affine = transform.affine;
            let random = &mut self.random[..];
            let rng = &mut self.rng;
            let job = Job { simd, weight, values, affine, input, random, rng, sums };
            variations::kernel(variation.kind)(job);
        }
        map(simd, transform.post, [u, v], [x, y]);
    }
}

#[inline]
fn map(simd: Simd, affine: Affine, [xs, ys]: [&[f64]; 2], [us, vs]: [&mut [f64]; 2]) {
    simd.run(
        #[inline(always)]
        move || {
            for (((&x, &y), u), v) in xs.iter().zip(ys).zip(us).zip(vs) {
                (*u, *v) = (affine * Point::new(x, y)).into();
            }
        },
    );
}

/// The endless points of a [`Flame`], each with its colour, whose alpha is how much it shows.
///
/// The points are always finite: an orbit that diverges gives a transparent point, and starts
/// again.
#[derive(Clone, Debug)]
pub struct Points {
    orbits: Orbits,
    ready: Vec<(Point, Color)>,
}

impl Points {
    pub(super) fn new(orbits: Orbits) -> Self {
        Self { orbits, ready: Vec::new() }
    }
}

impl Iterator for Points {
    type Item = (Point, Color);

    #[cfg_attr(not(debug_assertions), inline)]
    fn next(&mut self) -> Option<(Point, Color)> {
        if self.ready.is_empty() {
            let Hits { x, y, light, .. } = self.orbits.step();
            let colored = |i: usize| {
                let point = Point::new(x[i], y[i]);
                let [r, g, b, a] = light[i];
                let [r, g, b] = [r, g, b]
                    .map(|level| (255 * u32::from(level) / u32::from(a.max(1))).min(255) as u8);
                if point.is_finite() {
                    (point, Color::rgba(r, g, b, a))
                } else {
                    (Point::ORIGIN, Color::TRANSPARENT)
                }
            };
            // A stride undoes the sorting, so that any few points are a fair sample.
            self.ready.extend((0..COUNT).map(|i| colored(i * STRIDE % COUNT)));
        }
        self.ready.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Points {}

impl Flame {
    /// Returns the flame's endless points, each with its colour.
    #[doc(alias = "chaos game")]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn points(&self, seed: u64) -> Points {
        Points::new(Orbits::new(self, Seeded::new(seed)))
    }
}
