//! The chaos game, with many orbits side by side. At each step they are sorted by the transform that
//! they chose, so that every transform works on a run of them, in vector lanes.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;
use rand::Rng;

use super::variations::{Job, MAX_UNIFORMS};
use super::{Colors, Flame, Transform};
use crate::{Affine, Color, Point, Seeded, Simd, math};

const COUNT: usize = Orbits::COUNT;
/// Runs are padded to a multiple of this, so that loops have no scalar tail.
const LANES: usize = 8;
const ROOM: usize = COUNT + LANES;
/// As in flam3: the steps that an orbit takes unseen, and then in all before it starts afresh.
const WARM_UP: u32 = 15;
const LIFETIME: u32 = 10_000;

/// The x, the y and the colour coordinate of each orbit.
type Columns = [[f64; ROOM]; 3];

/// Many orbits of a [`Flame`], for renderers. [`Flame::points`] gives the same points one by one.
#[derive(Clone, Debug)]
pub struct Orbits {
    flame: Flame,
    table: Vec<[f32; 4]>,
    /// For each transform, the share of its light that a point gives.
    visibilities: Vec<f32>,
    mapper: Mapper,
    age: u32,
    /// The orbits, and room to sort them in or to apply the final transform.
    columns: Vec<Columns>,
    /// For each orbit, its last transform; and for each transform, where its run ends.
    chosen: Vec<u16>,
    ends: Vec<usize>,
    light: Vec<[u8; 4]>,
}

/// The points of one step of [`Orbits`].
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
    pub const COUNT: usize = 256;

    /// The orbits of a flame, whose choices come from `rng`.
    pub fn new(flame: &Flame, rng: Seeded) -> Self {
        let visibility = |t: &Transform| libm::pow(t.opacity, core::f64::consts::LOG2_10) as f32;
        let (random, work) = (vec![[0; 4]; MAX_UNIFORMS * ROOM], vec![[0.0; ROOM]; 4]);
        Self {
            flame: flame.clone(),
            table: flame.colors.table(flame.is_blended),
            visibilities: flame.transforms.iter().map(visibility).collect(),
            mapper: Mapper { rng, simd: Simd::best(), random, work },
            age: 0,
            columns: vec![[[0.0; ROOM]; 3]; 2],
            chosen: vec![0; COUNT],
            ends: vec![0; flame.transforms.len()],
            light: vec![[0; 4]; COUNT],
        }
    }

    /// Uses these instructions in place of the best, which changes no result.
    #[must_use]
    pub fn with_simd(mut self, simd: Simd) -> Self {
        self.mapper.simd = simd;
        self
    }

    /// Takes a step in every orbit.
    pub fn step(&mut self) -> Hits<'_> {
        if self.age == 0 {
            let ([x, y, color], rng) = (&mut self.columns[0], &mut self.mapper.rng);
            (0..COUNT)
                .for_each(|i| (x[i], y[i], color[i]) = (rng.signed(), rng.signed(), rng.unit()));
            self.chosen.fill(0);
            for _ in 0..WARM_UP {
                self.advance();
            }
        }
        self.age = (self.age + 1) % LIFETIME;
        let lost = self.advance();
        let [orbits, copies] = &mut self.columns[..] else { unreachable!() };
        let [x, y, colors] = match &self.flame.last {
            None => &*orbits,
            Some(last) => {
                *copies = *orbits;
                self.mapper.apply(last, copies, 0..COUNT);
                if last.opacity < 1.0 {
                    for i in (0..COUNT).filter(|_| self.mapper.rng.unit() >= last.opacity) {
                        (0..3).for_each(|column| copies[column][i] = orbits[column][i]);
                    }
                }
                &*copies
            }
        };
        let (table, visibilities, chosen, light) =
            (&self.table, &self.visibilities, &self.chosen, &mut self.light);
        self.mapper.simd.run(
            #[inline(always)]
            || {
                for ((light, &color), &chosen) in light.iter_mut().zip(colors).zip(chosen) {
                    let step =
                        super::fast::pick(color > 0.0, color, 0.0) * Colors::STEPS as f64 - 0.5;
                    let color = table[math::whole(super::fast::pick(step < 4095.0, step, 4095.0))
                        as usize
                        % Colors::STEPS];
                    *light = dimmed(color, visibilities[usize::from(chosen)]);
                }
            },
        );
        lost.iter().for_each(|&i| self.light[i] = [0; 4]);
        Hits { x: &x[..COUNT], y: &y[..COUNT], light: &self.light, lost: lost.len() }
    }

    /// Moves every orbit, and gives those that were lost.
    fn advance(&mut self) -> Vec<usize> {
        let [orbits, sorted] = &mut self.columns[..] else { unreachable!() };
        let words = &mut self.mapper.random[..COUNT];
        self.mapper.rng.fill_bytes(words.as_flattened_mut());
        self.ends.fill(0);
        let mut ranks = [0; COUNT];
        for ((chosen, rank), word) in self.chosen.iter_mut().zip(&mut ranks).zip(words) {
            *chosen =
                self.flame.choices[usize::from(*chosen)].pick(u32::from_le_bytes(*word)) as u16;
            let count = &mut self.ends[usize::from(*chosen)];
            *count += 1;
            *rank = *count;
        }
        self.ends.iter_mut().fold(0, |sum, end| {
            *end += sum;
            *end
        });
        for (from, (&chosen, rank)) in self.chosen.iter().zip(ranks).enumerate() {
            let (from, to) = (from % COUNT, (self.ends[usize::from(chosen)] - rank) % COUNT);
            (0..3).for_each(|column| sorted[column][to] = orbits[column][from]);
        }
        let mut start = 0;
        for (index, (transform, &end)) in (0..).zip(self.flame.transforms.iter().zip(&self.ends)) {
            self.chosen[start..end].fill(index);
            self.mapper.apply(transform, sorted, start..end);
            start = end;
        }
        *orbits = *sorted;

        let [x, y, color] = orbits;
        let is_sound = |x: f64, y: f64, color: f64| {
            (x.abs() <= 1e10) & (y.abs() <= 1e10) & (color.abs() <= 1e10)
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
            (x[i], y[i], color[i]) =
                (rng.signed(), rng.signed(), if color[i].abs() <= 1e10 { color[i] } else { 0.5 })
        });
        lost
    }
}

/// Like flam3, this drops the fraction of each level.
#[inline(always)]
fn dimmed(color: [f32; 4], visibility: f32) -> [u8; 4] {
    let mut light = [0; 4];
    for (light, level) in light.iter_mut().zip(color) {
        let level = level * visibility - 0.4999;
        *light =
            (super::fast::pick(level < 255.0, level, 255.0) + (3 << 22) as f32).to_bits() as u8;
    }
    light
}

/// Applies transforms to runs of points.
#[derive(Clone, Debug)]
struct Mapper {
    rng: Seeded,
    simd: Simd,
    random: Vec<[u8; 4]>,
    /// The x and y that the variations are given, and the sums of their results.
    work: Vec<[f64; ROOM]>,
}

impl Mapper {
    fn apply(&mut self, transform: &Transform, [x, y, colors]: &mut Columns, run: Range<usize>) {
        let (count, simd) = (run.len().next_multiple_of(LANES), self.simd);
        let [a, b, u, v] = &mut self.work[..] else { unreachable!() };
        let (a, b, u, v) = (&mut a[..count], &mut b[..count], &mut u[..count], &mut v[..count]);
        let padded = run.start..run.start + count;
        map(simd, transform.affine, [&x[padded.clone()], &y[padded]], [a, b]);
        u.fill(0.0);
        v.fill(0.0);
        for variation in transform.variations.iter().filter(|_| count > 0) {
            let random = &mut self.random[..variation.kind.uniforms * count];
            self.rng.fill_bytes(random.as_flattened_mut());
            let (input, sums) = match variation.name() {
                "pre_blur" => ([&*u, &*v], [&mut *a, &mut *b]),
                _ => ([&*a, &*b], [&mut *u, &mut *v]),
            };
            let (weight, values, affine) =
                (variation.weight, &variation.values[..], transform.affine);
            (variation.kind.run)(Job { simd, weight, values, affine, input, random, sums });
        }
        map(simd, transform.post, [u, v], [&mut x[run.clone()], &mut y[run.clone()]]);
        let (kept, added) = (1.0 - transform.color_speed, transform.color_speed * transform.color);
        colors[run].iter_mut().for_each(|color| *color = *color * kept + added);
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

    fn next(&mut self) -> Option<(Point, Color)> {
        if self.ready.is_empty() {
            let Hits { x, y, light, .. } = self.orbits.step();
            let colored = |i: usize| {
                let (point, [r, g, b, a]) = (Point::new(x[i], y[i]), light[i]);
                let [r, g, b] = [r, g, b]
                    .map(|level| (255 * u32::from(level) / u32::from(a.max(1))).min(255) as u8);
                if point.is_finite() {
                    (point, Color::rgba(r, g, b, a))
                } else {
                    (Point::ORIGIN, Color::TRANSPARENT)
                }
            };
            // A stride undoes the sorting, so that any few points are a fair sample.
            self.ready.extend((0..COUNT).map(|i| colored(i * 159 % COUNT)));
        }
        self.ready.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (usize::MAX, None)
    }
}

impl core::iter::FusedIterator for Points {}
