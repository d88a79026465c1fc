//! The chaos game, with many orbits side by side. At each step they are sorted by the transform that
//! they chose, so that every transform works on a run of them, in vector lanes.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use rand::Rng;

use super::dealer::{COUNT, Columns, Dealer, LANES, ROOM};
use super::variations::{self, Job, MAX_UNIFORMS};
use super::{Colors, Flame, Transform};
use crate::math::fast::select;
use crate::{Affine, Color, Point, Seeded, Simd, math};

/// As in flam3: the steps that an orbit takes unseen, and then in all before it starts afresh.
const WARM_UP: u32 = 15;
const LIFETIME: u32 = 10_000;
/// As in flam3, an orbit that is farther out than this has run away.
const FARTHEST: f64 = 1e10;
/// It shares no factor with the number of orbits, and is near their golden section.
const STRIDE: usize = 159;
const LAST_STEP: f64 = (Colors::STEPS - 1) as f64;

/// Many orbits of a [`Flame`], for renderers. [`Flame::points`] gives the same points one by one.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Orbits {
    flame: Flame,
    /// The light of each step of colour, for each different opacity; and each transform's table.
    tables: Vec<[[u8; 4]; Colors::STEPS]>,
    shades: Vec<usize>,
    /// The maps of the post-symmetry, if there is one.
    symmetry: Vec<Affine>,
    mapper: Mapper<Seeded>,
    age: u32,
    /// The orbits, and room to sort them in or to apply the final transform.
    now: Box<Columns>,
    spare: Box<Columns>,
    dealer: Dealer,
    light: Vec<[u8; 4]>,
}

/// The points of one step of [`Orbits`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Hits<'a> {
    /// Their x.
    pub x: &'a [f64],
    /// Their y.
    pub y: &'a [f64],
    /// The red, green, blue and count that each adds, which are all 0 if it is not to be seen.
    pub light: &'a [[u8; 4]],
    /// How many orbits ran away or became NaN, and so were started again.
    pub lost: usize,
}

impl Orbits {
    /// How many there are.
    pub const COUNT: usize = COUNT;

    /// The orbits of a flame, whose choices come from `rng`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(flame: &Flame, rng: Seeded) -> Self {
        let mut opacities: Vec<f64> = flame.transforms.iter().map(Transform::opacity).collect();
        crate::sort::by(&mut opacities, f64::total_cmp);
        opacities.dedup();
        let table = |&opacity: &f64| {
            flame
                .colors
                .table(flame.is_blended, libm::pow(opacity.min(1.0), core::f64::consts::LOG2_10))
        };
        let random = vec![[0; 4]; MAX_UNIFORMS * ROOM];
        let work = vec![[0.0; ROOM]; 4];
        Self {
            flame: flame.clone(),
            tables: opacities.iter().map(table).collect(),
            shades: flame
                .transforms
                .iter()
                .map(|t| opacities.partition_point(|&o| o < t.opacity))
                .collect(),
            symmetry: flame.copies.map(|copies| copies.maps()).unwrap_or_default(),
            mapper: Mapper { rng, simd: Simd::best(), random, work },
            age: 0,
            now: Box::new([[0.0; ROOM]; 3]),
            spare: Box::new([[0.0; ROOM]; 3]),
            dealer: Dealer::singly(flame),
            light: vec![[0; 4]; COUNT],
        }
    }

    /// Makes the orbits choose together, which is faster. Each is as random as before, but its points differ.
    #[must_use]
    #[inline]
    pub fn in_bulk(mut self) -> Self {
        self.dealer = Dealer::in_bulk(&self.flame, &mut self.mapper.rng);
        self
    }

    /// Uses these instructions in place of the best, which changes no result.
    #[must_use]
    pub fn with_simd(mut self, simd: Simd) -> Self {
        self.mapper.simd = simd;
        self
    }

    /// Takes a step in every orbit.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn step(&mut self) -> Hits<'_> {
        if self.age == 0 {
            let [x, y, color] = &mut *self.now;
            let rng = &mut self.mapper.rng;
            (0..COUNT)
                .for_each(|i| (x[i], y[i], color[i]) = (rng.signed(), rng.signed(), rng.unit()));
            self.dealer.ends.fill(COUNT);
            for _ in 0..WARM_UP {
                self.advance();
            }
        }
        self.age = (self.age + 1) % LIFETIME;
        let lost = self.advance();
        let orbits = &*self.now;
        let copies = &mut *self.spare;
        match &self.flame.last {
            None if self.symmetry.is_empty() => {}
            None => *copies = *orbits,
            Some(last) => {
                self.mapper.apply(last, orbits, 0..COUNT, copies);
                if last.opacity < 1.0 {
                    for i in (0..COUNT).filter(|_| self.mapper.rng.unit() >= last.opacity) {
                        (0..3).for_each(|column| copies[column][i] = orbits[column][i]);
                    }
                }
            }
        }
        if !self.symmetry.is_empty() {
            let [xs, ys, _] = &mut *copies;
            for (x, y) in xs.iter_mut().zip(ys).take(COUNT) {
                let chosen = (self.mapper.rng.unit() * self.symmetry.len() as f64) as usize;
                (*x, *y) = (self.symmetry[chosen] * Point::new(*x, *y)).into();
            }
        }
        let is_plain = self.flame.last.is_none() && self.symmetry.is_empty();
        let [x, y, colors] = if is_plain { orbits } else { &*copies };
        let mut steps = [0; COUNT];
        self.mapper.simd.run(
            #[inline(always)]
            || {
                for (step, &color) in steps.iter_mut().zip(colors) {
                    let place = select(color > 0.0, color, 0.0) * Colors::STEPS as f64 - 0.5;
                    *step = math::round_to_u32(select(place < LAST_STEP, place, LAST_STEP));
                }
            },
        );
        let mut start = 0;
        for (&end, &shade) in self.dealer.ends.iter().zip(&self.shades) {
            let table = &self.tables[shade];
            let run = core::mem::replace(&mut start, end)..end;
            let lit = self.light[run.clone()].iter_mut().zip(&steps[run]);
            lit.for_each(|(light, &step)| *light = table[step as usize % Colors::STEPS]);
        }
        lost.iter().for_each(|&i| self.light[i] = [0; 4]);
        Hits { x: &x[..COUNT], y: &y[..COUNT], light: &self.light, lost: lost.len() }
    }

    /// Moves every orbit, and gives those that were lost.
    #[cfg_attr(not(debug_assertions), inline)]
    fn advance(&mut self) -> Vec<usize> {
        let Mapper { rng, simd, .. } = &mut self.mapper;
        self.dealer.deal(&self.flame, rng, *simd, [&mut self.now, &mut self.spare]);
        let mut start = 0;
        for (transform, &end) in self.flame.transforms.iter().zip(&self.dealer.ends) {
            if start < end {
                self.mapper.apply(transform, &self.spare, start..end, &mut self.now);
            }
            start = end;
        }

        let [x, y, color] = &mut *self.now;
        let is_sound = |x: f64, y: f64, color: f64| {
            (x.abs() <= FARTHEST) & (y.abs() <= FARTHEST) & (color.abs() <= FARTHEST)
        };
        if self.mapper.simd.run(
            #[inline(always)]
            || (0..COUNT).fold(true, |all, i| all & is_sound(x[i], y[i], color[i])),
        ) {
            return Vec::new();
        }
        let lost: Vec<usize> = (0..COUNT).filter(|&i| !is_sound(x[i], y[i], color[i])).collect();
        let rng = &mut self.mapper.rng;
        lost.iter().for_each(|&i| {
            (x[i], y[i], color[i]) = (
                rng.signed(),
                rng.signed(),
                if color[i].abs() <= FARTHEST { color[i] } else { 0.5 },
            )
        });
        lost
    }
}

/// Applies transforms to runs of points.
#[derive(Clone, Debug)]
struct Mapper<R> {
    rng: R,
    simd: Simd,
    random: Vec<[u8; 4]>,
    /// The x and y that the variations are given, and the sums of their results.
    work: Vec<[f64; ROOM]>,
}

impl<R: Rng> Mapper<R> {
    /// Puts the images of a run of points in the same places of `to`, and spoils a few after them.
    fn apply(
        &mut self,
        transform: &Transform,
        from: &Columns,
        run: Range<usize>,
        to: &mut Columns,
    ) {
        let simd = self.simd;
        let count = run.len().next_multiple_of(LANES);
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
/// They are always finite: an orbit that runs away gives a transparent point, and starts again.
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
    /// Its endless points, each with its colour.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn points(&self, seed: u64) -> Points {
        Points::new(Orbits::new(self, Seeded::new(seed)))
    }
}
