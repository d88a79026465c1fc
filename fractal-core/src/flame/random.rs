//! Random flames, and finding a view of any flame.

use alloc::vec::Vec;
use core::f64::consts::PI;
use rand::Rng;

use super::{Flame, Transform, Variation};
use crate::{Affine, Color, Palette, Point, Rect, Result, Seeded, error, measure, random};

/// Variations that keep fine detail, where others tend to make fog. One that is listed twice is
/// twice as likely.
const DETAILED: [&str; 14] = [
    "linear",
    "linear",
    "spherical",
    "spherical",
    "julia",
    "julian",
    "julian",
    "juliascope",
    "swirl",
    "disc",
    "bubble",
    "eyefish",
    "curl",
    "horseshoe",
];

/// The palettes of random flames.
const PALETTES: [[u32; 5]; 5] = [
    [0x2140c9, 0x2fb8e6, 0xf4f1de, 0xffa62b, 0xe4342b],
    [0x6a1fd0, 0xe0379a, 0xff8552, 0xffe36e, 0x57e0c0],
    [0x0b8f6a, 0x9be564, 0xfff3b0, 0xf28f3b, 0xb5179e],
    [0xd7263d, 0xf9a03f, 0xfff1c9, 0x4cc9f0, 0x4353ff],
    [0x1b6ef3, 0x6de1e8, 0xffffff, 0xc77dff, 0xff4d8d],
];

/// The random flames from which the best is taken. A limit by choice.
const CANDIDATES: usize = 40;
/// The points by which a flame is framed and rated. A limit by choice.
const SAMPLES: usize = 30_000;
/// The quantiles of x and of y that a view holds, and the fraction of the picture that they span.
/// Tuned: for looks.
const QUANTILES: [f64; 2] = [0.015, 0.985];
const SPAN: f64 = 0.85;
/// The box dimension of the ideal flame, and the fraction of coarse boxes that it fills. Tuned: to
/// rule out dust, lines and fog.
const IDEAL_DIMENSION: f64 = 1.6;
const IDEAL_COVERAGE: f64 = 0.6;

impl Flame {
    /// Returns a random flame, framed in 800 × 600 pixels.
    ///
    /// The flame is the best of forty, by how near its box dimension is to 1.6 and how well it
    /// fills the picture. That rules out dust, lines and fog.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn random(seed: u64) -> Self {
        let mut rng = Seeded::new(seed);
        let rated = (0..CANDIDATES)
            .map(|_| error::or_panic(candidate(&mut rng)))
            .map(|flame| (flame.penalty(), flame));
        rated.min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are candidates").1
    }

    /// Moves and scales the view so that it holds nearly all the points that show.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn framed(self) -> Self {
        let turn = Affine::rotate(self.rotation_degrees().to_radians());
        let (mut xs, mut ys): (Vec<f64>, Vec<f64>) =
            self.sample().map(|point| (turn * point).into()).unzip();
        let [(left, right), (top, bottom)] = [&mut xs, &mut ys].map(|all| {
            all.sort_unstable_by(f64::total_cmp);
            let at =
                |share: f64| all.get((share * all.len() as f64) as usize).copied().unwrap_or(0.0);
            (at(QUANTILES[0]), at(QUANTILES[1]))
        });
        let (columns, rows) = self.size();
        let scale =
            SPAN * (f64::from(columns) / (right - left)).min(f64::from(rows) / (bottom - top));
        let center = Affine::rotate(-self.rotation_degrees().to_radians())
            * Point::new(left + right, top + bottom)
            * 0.5;
        let framed = self.clone().with_center(center).and_then(|flame| flame.with_zoom(0.0));
        framed.and_then(|flame| flame.with_scale(scale)).unwrap_or(self)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn sample(&self) -> impl Iterator<Item = Point> + use<> {
        self.points(0).take(SAMPLES).filter(|(_, color)| color.a > 0).map(|(point, _)| point)
    }

    /// Returns how far the flame is from the ideal, by counting boxes of 8 and of 32 pixels.
    #[cfg_attr(not(debug_assertions), inline)]
    fn penalty(&self) -> f64 {
        let camera = self.camera();
        let (columns, rows) = self.size();
        let picture = Rect::new(Point::ORIGIN, Point::new(columns.into(), rows.into()));
        let seen =
            self.sample().map(|point| camera * point).filter(|&point| picture.contains(point));
        match measure::box_counts(seen, 8.0).as_deref() {
            Ok([fine, _, coarse, ..]) => {
                let coverage = coarse.value * 32.0 * 32.0 / (picture.width() * picture.height());
                let dimension = libm::log2(fine.value / coarse.value) / 2.0;
                (dimension - IDEAL_DIMENSION).abs() + 0.5 * (coverage - IDEAL_COVERAGE).abs()
            }
            _ => f64::INFINITY,
        }
    }
}

/// Returns a random flame that has not been rated. Tuned: all its numbers are for looks.
#[cfg_attr(not(debug_assertions), inline)]
fn candidate(rng: &mut Seeded) -> Result<Flame> {
    let below = |rng: &mut Seeded, count: usize| random::below(rng.next_u64(), count);
    let count = 2 + below(rng, 2);
    let mut transforms = Vec::new();
    for index in 0..count {
        // Maps that neither shear nor shrink much make spirals and clean shapes.
        let shift = Affine::translate(rng.signed(), rng.signed());
        let affine =
            shift * Affine::rotate(PI * rng.signed()) * Affine::scale(0.5 + 0.5 * rng.unit());
        let variation = match Variation::new(DETAILED[below(rng, DETAILED.len())], 1.0)? {
            root if root.parameters().count() == 2 && root.name() != "curl" => root
                .with_parameter("power", (2 + below(rng, 5)) as f64)?
                .with_parameter("dist", rng.signed().signum())?,
            other => other,
        };
        let weight = if index == 0 { 2.0 + 2.0 * rng.unit() } else { 1.0 };
        let transform = Transform::new(affine).with_variation(variation).with_weight(weight);
        let color = index as f64 / (count - 1) as f64;
        transforms.push(transform.with_color(color).with_color_speed(0.6 / weight));
    }
    let palette = Palette::new(PALETTES[below(rng, PALETTES.len())].map(Color::hex))?;
    let flame = Flame::new(transforms)?.with_symmetry([1, 1, 1, 2, 3, -1][below(rng, 6)])?;
    let flame = flame.with_palette(&palette).with_size((800, 600))?.with_gamma(3.0)?.framed();
    // Brightness goes by the density in the plane, so a wide flame needs more.
    let area = 800.0 * 600.0 / (flame.scale() * flame.scale());
    flame
        .with_brightness((0.45 / libm::log1p(1.0 / area)).clamp(1.0, 1e4))?
        .with_highlight_power(1.0)?
        .with_estimator_radius(4.0)
}
