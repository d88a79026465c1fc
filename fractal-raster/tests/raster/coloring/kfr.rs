use std::f64::consts::{PI, SQRT_2};

use fractal_core::escape::{Mandelbrot, Multibrot};
use fractal_core::formats::{self, Document, kfr};
use fractal_core::{Color, Complex, Palette, Point, Viewport};
use fractal_raster::{Coloring, DeepZoom, EscapeTime, Image, Light};

use super::assert_same_in_parts;
use crate::escape::pixels;
use crate::support::refused;

const SIZE: (u32, u32) = (47, 35);
const LIMIT: u32 = 80;
const PLACE: &str = "Re: -0.2\nIm: 0.8\nZoom: 10\nIterations: 80\nImagPointsUp: 1\n";
const COLORS: &str = "Colors: 10,20,250,200,220,30,90,0,120,\nInteriorColor: 1,2,3,\n";
const KEYS: [[f64; 3]; 3] = [[250.0, 20.0, 10.0], [30.0, 220.0, 200.0], [120.0, 0.0, 90.0]];
const NEW: &str = "Version: 2150200\n";

/// The format's rules, written plainly, for a file with these keys beside the palette.
struct Plain<'a> {
    keys: &'a str,
    numbers: Vec<(&'a str, f64)>,
    counts: Vec<Option<f64>>,
    least: f64,
    greatest: f64,
}

impl<'a> Plain<'a> {
    fn new(keys: &'a str) -> Self {
        let pairs = keys.lines().filter_map(|line| line.split_once(": "));
        let numbers = pairs.map(|(key, value)| (key, value.parse().unwrap())).collect();
        let mut plain = Self { keys, numbers, counts: Vec::new(), least: f64::MAX, greatest: 0.0 };
        plain.counts = pixels(SIZE).map(|pixel| plain.count(pixel)).collect();
        for v in plain.counts.iter().flatten() {
            (plain.least, plain.greatest) =
                (plain.least.min(v.floor()), plain.greatest.max(v.floor()));
        }
        plain
    }

    fn key(&self, name: &str, absent: f64) -> f64 {
        self.numbers.iter().find(|(key, _)| *key == name).map_or(absent, |&(_, number)| number)
    }

    fn count(&self, (i, j): (u32, u32)) -> Option<f64> {
        let w = Complex::new(f64::from(i) - 23.0, 17.0 - f64::from(j));
        let c = Complex::new(-0.2, 0.8) + w * (0.4 / 35.0);
        let (old_method, power) = (self.key("SmoothMethod", 0.0), self.key("Power", 2.0));
        let radii = [1e4, 2.0, 2.0, self.key("BailoutRadiusCustom", 2.0)];
        let radius = radii[self.key("BailoutRadiusPreset", old_method) as usize];
        let mut z = Complex::new(0.0, 0.0);
        for n in 0..LIMIT - 1 {
            let previous = z.norm();
            z = z.powu(power as u32) + c;
            if z.norm() > radius {
                let unit = if self.key("Version", 0.0) > 0.0 { radius.ln() } else { 1.0 };
                let log = (z.norm().ln() / unit).ln() / power.ln();
                let linear = (z.norm() - radius) / (z.norm() - previous);
                let is_linear = self.key("SmoothingMethod", old_method) > 0.0;
                return Some(f64::from(n) + 1.0 - if is_linear { linear } else { log });
            }
        }
        None
    }

    fn v(&self, i: u32, j: u32) -> f64 {
        self.counts[(j * SIZE.0 + i) as usize].unwrap_or(LIMIT.into())
    }

    fn t(&self, i: u32, j: u32) -> f64 {
        let own = self.v(i, j);
        let (left, above, corner) = (self.v(i - 1, j), self.v(i, j - 1), self.v(i - 1, j - 1));
        let slope = if self.key("Differences", 0.0) == 3.0 {
            2.0 * (corner - own).hypot(left - above)
        } else {
            let near =
                [(left, 1.0), (above, 1.0), (corner, SQRT_2), (self.v(i - 1, j + 1), SQRT_2)];
            near.iter().map(|(v, distance)| (v - own).abs() * 1.414 / distance).sum()
        };
        let g = slope * f64::from(SIZE.0) / 640.0;
        let v = if self.key("Flat", 0.0) == 1.0 { own.floor() } else { own };
        let divisor = self.key("IterDiv", 1.0);
        let transferred = match self.key("ColorMethod", 0.0) as u8 {
            0 => v,
            1 => v.sqrt(),
            2 => v.cbrt(),
            3 => v.max(1.0).ln(),
            4 => 1024.0 * (v - self.least) / (self.greatest - self.least),
            5 => g.min(1024.0),
            6 if g.sqrt() > divisor => v,
            6 | 8 => g.sqrt(),
            7 => (1.0 + g).ln(),
            9 => (1.0 + (1.0 + v).ln()).ln(),
            10 => v.atan(),
            _ => v.powf(0.25),
        };
        transferred / divisor + self.key("ColorOffset", 0.0)
    }

    fn level(&self, i: u32, j: u32, channel: usize) -> f64 {
        let entry = |e: f64| {
            let u = e.rem_euclid(1024.0) * 3.0 / 1024.0;
            let weight = (1.0 - (PI * u.fract()).cos()) / 2.0;
            let [from, to] = [0, 1].map(|next| KEYS[(u as usize + next) % 3][channel]);
            (from * (1.0 - weight) + to * weight).floor()
        };
        let t = self.t(i, j);
        let share = (t - t.floor()) * self.key("Smooth", 1.0);
        let level = entry(t.floor()) * (1.0 - share) + entry(t.floor() + 1.0) * share;

        let (v, angle) = (self.v(i, j), self.key("SlopeAngle", 45.0).to_radians());
        let rise = (self.v(i - 1, j) - v) * angle.cos() + (self.v(i, j - 1) - v) * angle.sin();
        let gain = self.key("SlopePower", 100.0) * f64::from(SIZE.0) / 640.0;
        let strength = if self.key("Rotate", 1.0) == 0.0 {
            // The zoom is 10¹.
            let ratio = ((v + rise) / v).max(0.0).powf(gain * 2.75);
            4.0 / PI * ratio.max(ratio.recip()).atan() - 1.0
        } else {
            2.0 / PI * (rise * gain).abs().atan()
        };
        let m = self.key("Slopes", 0.0) * strength * self.key("SlopeRatio", 50.0) / 100.0;
        level * (1.0 - m) + if rise >= 0.0 { 0.0 } else { 255.0 * m }
    }

    /// Asserts that an image is within two levels of the rules, but for its edge.
    #[track_caller]
    fn assert_gives(&self, image: &Image) {
        for (i, j) in pixels(SIZE).filter(|&(i, j)| i > 0 && (1..SIZE.1 - 1).contains(&j)) {
            let found @ Color { r, g, b, .. } = image.get(i, j).unwrap();
            let expected = match self.counts[(j * SIZE.0 + i) as usize] {
                Some(_) => [0, 1, 2].map(|channel| self.level(i, j, channel)),
                None => [3.0, 2.0, 1.0],
            };
            let is_near =
                [r, g, b].iter().zip(expected).all(|(&a, b)| (f64::from(a) - b).abs() <= 2.0);
            assert!(is_near, "{}: {found:?} for {expected:?} at {i}, {j}", self.keys);
        }
    }
}

fn coloring(keys: &str) -> Coloring {
    kfr::coloring(format!("{keys}\n{PLACE}{COLORS}").as_bytes()).unwrap().unwrap().into()
}

fn zoom(coloring: Coloring) -> DeepZoom {
    DeepZoom::new(&kfr::read(PLACE.as_bytes()).unwrap(), SIZE).with_coloring(coloring)
}

fn view() -> Viewport {
    Viewport::new(Point::new(-0.2, 0.8), 0.4 * 47.0 / 35.0, SIZE).unwrap()
}

#[track_caller]
fn assert_follows_the_rules(keys: &str) {
    let plain = Plain::new(keys);
    plain.assert_gives(&zoom(coloring(keys)).image().unwrap());
    let shallow = EscapeTime::new(Mandelbrot, &view()).with_limit(LIMIT);
    plain.assert_gives(&shallow.with_coloring(coloring(keys)).image().unwrap());
}

/// The mean difference in levels.
fn difference(a: &Image, b: &Image) -> f64 {
    let gaps = a.rgba().iter().zip(b.rgba()).map(|(a, b)| f64::from(a.abs_diff(*b)));
    gaps.sum::<f64>() / (a.rgba().len() * 3 / 4) as f64
}

#[test]
fn every_method_follows_the_rules() {
    for method in 0..12 {
        let divisor = [0.05, 0.004, 0.004, 0.004, 1.0, 0.004, 0.3].get(method).unwrap_or(&0.001);
        for differences in if (5..9).contains(&method) { &[0, 3][..] } else { &[0] } {
            let keys =
                format!("ColorMethod: {method}\nDifferences: {differences}\nIterDiv: {divisor}");
            assert_follows_the_rules(&format!("{NEW}{keys}\nColorOffset: 300"));
        }
    }
}

#[test]
fn radii_smoothing_and_slopes_follow_the_rules_of_their_version() {
    for keys in [
        "",
        "Smooth: 0",
        "Flat: 1",
        "Flat: 1\nSmoothMethod: 1",
        "SmoothMethod: 1\nSmoothingMethod: 0",
        "SmoothMethod: 1\nBailoutRadiusPreset: 0",
        "BailoutRadiusPreset: 3\nBailoutRadiusCustom: 7.5",
        "Slopes: 1",
        "Slopes: 1\nSlopeAngle: 200\nSlopePower: 30\nSlopeRatio: 90\nFlat: 1",
    ] {
        assert_follows_the_rules(&format!("{NEW}IterDiv: 0.03\n{keys}"));
        assert_follows_the_rules(&format!("Rotate: 0\nIterDiv: 0.03\n{keys}"));
    }
}

#[test]
fn the_formula_s_power_sets_the_fractions() {
    let keys = format!("{NEW}IterDiv: 0.02");
    let renderer = EscapeTime::new(Multibrot::new(3).unwrap(), &view()).with_limit(LIMIT);
    let image = renderer.with_coloring(coloring(&keys)).image().unwrap();
    Plain::new(&format!("{keys}\nPower: 3")).assert_gives(&image);
}

#[test]
fn linear_smoothing_at_radius_two_stays_in_its_band() {
    // A count is one entry, and so at most two levels.
    assert_follows_the_rules(&format!("{NEW}SmoothMethod: 1"));
}

#[test]
fn the_other_stencils_find_the_same_slope_on_smooth_ground() {
    let view = Viewport::new(Point::new(0.9, 0.9), 0.5, (161, 161)).unwrap();
    let image = |differences: u8, divisor: f64| {
        let keys = format!("{NEW}ColorMethod: 5\nDifferences: {differences}\nIterDiv: {divisor}");
        EscapeTime::new(Mandelbrot, &view).with_coloring(coloring(&keys))
    };
    let within = fractal_raster::Tile { corner: (1, 1), size: (159, 159) };
    let usual = image(3, 2e-5).with_tile(within).image().unwrap();
    assert!(difference(&usual, &image(3, 2.2e-5).with_tile(within).image().unwrap()) > 5.0);
    // One over the distance is the gradient times ln 2, where the others give it times 2√2.
    let analytic = 2e-5 * 2_f64.ln() / (2.0 * SQRT_2);
    for (differences, divisor) in
        [(1, 2e-5), (2, 2e-5), (4, 2e-5), (5, 2e-5), (6, 2e-5), (7, analytic)]
    {
        let other = image(differences, divisor).with_tile(within).image().unwrap();
        assert!(difference(&usual, &other) < 1.0, "{differences}");
    }
}

#[test]
fn it_is_the_same_in_parts() {
    for keys in ["ColorMethod: 7\nIterDiv: 0.01\nSlopes: 1", "ColorMethod: 4"] {
        assert_same_in_parts(&zoom(coloring(keys)));
    }
}

#[test]
fn counts_keep_their_radius_and_are_not_a_file_s() {
    let counts = zoom(coloring(NEW)).counts().unwrap();
    assert_eq!(counts, zoom(Coloring::default()).counts().unwrap());
    refused(counts.try_image(&coloring(NEW)), "that of a .kfr file");
}

#[test]
fn wild_settings_give_a_picture() {
    for keys in ["IterDiv: 1e-320", "Slopes: 1\nSlopePower: 1e308\nSlopeRatio: 1e308\nRotate: 0"] {
        for method in 0..12 {
            let keys = format!(
                "{keys}\nColorMethod: {method}\nBailoutRadiusPreset: 3\nBailoutRadiusCustom: 1e300"
            );
            let image = zoom(coloring(&keys)).with_limit(20).image().unwrap();
            assert!(image.rgba().chunks(4).all(|pixel| pixel[3] == 255));
        }
    }
}

/// The picture of the file that is saved with this colouring.
fn reopened(coloring: &Coloring) -> Image {
    let place = kfr::read(PLACE.as_bytes()).unwrap();
    let text = kfr::write_colored(&place, &coloring.clone().into()).unwrap();
    let Ok(Document::Location(entry)) = formats::identify(text.as_bytes(), "") else { panic!() };
    assert_eq!((entry.parsed.as_ref(), &entry.warnings[..]), (Ok(&place), &[][..]));
    zoom(entry.coloring().unwrap().clone().into()).image().unwrap()
}

#[test]
fn a_saved_colouring_gives_its_picture_again() {
    let light = Light::new(1.0).with_strength(0.8);
    let old = coloring("Rotate: 0\nSlopes: 1\nIterDiv: 0.1").with_cycles(2.0);
    let ranked = Coloring::histogram(Palette::default()).with_inside(Color::hex(0x203040));
    for coloring in [
        old.clone(),
        old.with_slopes(light),
        ranked.clone(),
        ranked.with_cycles(3.0).with_slopes(light),
    ] {
        assert!(reopened(&coloring) == zoom(coloring).image().unwrap());
    }
    let smooth = Coloring::default().with_cycles(1.7);
    for coloring in [smooth.clone(), smooth.with_slopes(light)] {
        assert!(difference(&reopened(&coloring), &zoom(coloring).image().unwrap()) < 1.0);
    }
    let red = Color::rgb(200, 0, 0);
    assert_eq!(reopened(&Coloring::distance(Palette::new([red]).unwrap())).get(0, 0), Some(red));
}

#[test]
fn the_format_s_slopes_stand_in_for_ours_with_the_light_on_the_same_side() {
    let grey = Palette::new([Color::rgb(128, 128, 128)]).unwrap();
    let lit = Coloring::smooth(grey).with_slopes(Light::new(1.0));
    let place = kfr::read(PLACE.as_bytes()).unwrap();
    let text = kfr::write_colored(&place, &lit.clone().into()).unwrap().replace("Light", "Unknown");
    let theirs = kfr::coloring(text.as_bytes()).unwrap().unwrap().into();
    let [theirs, ours] = [theirs, lit].map(|coloring| zoom(coloring).image().unwrap());
    let sides = theirs.rgba().iter().zip(ours.rgba()).filter(|(_, own)| (10..108).contains(*own));
    let (dark, bright): (Vec<_>, Vec<_>) = sides.partition(|&(&level, _)| level < 128);
    assert!(dark.len() > 5 * bright.len(), "{} against {}", dark.len(), bright.len());
}
