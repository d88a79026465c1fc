//! Fractint's colouring methods, which turn the end of an orbit into a palette index.
//!
//! Most methods need only the iteration count and the last z. Those that need the whole orbit add
//! statements to the formula, by [`Coloring::append_tracking`], and read their results at the end.

use alloc::format;
use core::f64::consts::{PI, TAU};
use num_complex::Complex;

use super::distance::{Distest, Estimator, Verdict};
use super::logmap::{IndexMap, MapOptions};
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Result, math};

/// The first release in which `bof60` and `bof61` see the whole orbit of every type.
const WHOLE_ORBITS: u32 = 1826;
/// The first release in which `decomp=2` depends on the sign of Im z alone.
const HALF_PLANES: u32 = 1827;
/// The first release in which an index that is out of range becomes 1, and not 0.
const NO_ZERO_INDEX: u32 = 1961;
/// The first release in which a half turn of `atan` spans the palette.
const WIDE_ANGLES: u32 = 2003;
/// The size of a palette. Fixed by Fractint.
const COLORS: i64 = 256;

/// The values of `inside=`, which colour the orbits that do not escape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Inside {
    Index(i64),
    MaxIter,
    /// The squared magnitude of the last z.
    Zmag,
    /// The argument of the last z.
    Atan,
    /// The orbit's least distance from 0.
    Bof60,
    /// The iteration at which the orbit is nearest to 0.
    Bof61,
    /// The axis that the orbit first comes within `proximity` of.
    EpsilonCross,
    /// The last squared magnitude that was below `proximity`.
    Fmod,
    Period,
}

/// The values of `outside=`, which colour the orbits that escape.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outside {
    Index(i64),
    Count,
    Real,
    Imaginary,
    /// The count plus both parts of the last z.
    Summ,
    /// The count times Re z / Im z.
    Mult,
    Atan,
    Fmod,
    /// The total distance that the orbit travels.
    Tdis,
    /// The real part of z is the index. The types that pick their own colours use this.
    Given,
}

impl Inside {
    /// Parses a value of `inside=`. Old files give the methods by negative numbers.
    #[inline]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "maxiter" | "-1" => Self::MaxIter,
            "zmag" | "-59" => Self::Zmag,
            "bof60" | "-60" => Self::Bof60,
            "bof61" | "-61" => Self::Bof61,
            "epsiloncross" | "epscross" | "-100" => Self::EpsilonCross,
            "period" | "-102" => Self::Period,
            "fmod" | "-103" => Self::Fmod,
            "atan" | "-104" => Self::Atan,
            _ => Self::Index(name.parse::<u32>().ok()?.into()),
        })
    }
}

impl Outside {
    /// Parses a value of `outside=`. Old files give the methods by negative numbers.
    #[inline]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "iter" | "-1" => Self::Count,
            "real" | "-2" => Self::Real,
            "imag" | "-3" => Self::Imaginary,
            "mult" | "-4" => Self::Mult,
            "summ" | "-5" => Self::Summ,
            "atan" | "-6" => Self::Atan,
            "fmod" | "-7" => Self::Fmod,
            "tdis" | "-8" => Self::Tdis,
            _ => Self::Index(name.parse::<u32>().ok()?.into()),
        })
    }
}

/// The values of `potential=`, for continuous-potential colouring.
#[derive(Clone, Copy, Debug)]
pub(super) struct Potential {
    pub(super) top: f64,
    pub(super) slope: f64,
    pub(super) bailout: f64,
}

/// The colouring options of an entry.
#[derive(Clone, Debug)]
pub(super) struct Coloring {
    pub(super) inside: Inside,
    pub(super) outside: Outside,
    pub(super) potential: Option<Potential>,
    /// The value of `decomp=`: the number of sectors in a binary decomposition.
    pub(super) sectors: Option<i64>,
    pub(super) biomorph: Option<i64>,
    pub(super) distest: Option<Distest>,
    /// The value of `olddemmcolors`, which spaces the contours of `distest` as before release 16.
    pub(super) has_oldest_contours: bool,
    pub(super) proximity: f64,
    pub(super) checks_periodicity: bool,
    pub(super) scale: MapOptions,
}

impl Coloring {
    /// The options of an entry that gives none. Fixed by Fractint.
    pub(super) const DEFAULT: Self = Self {
        inside: Inside::Index(1),
        outside: Outside::Count,
        potential: None,
        sectors: None,
        biomorph: None,
        distest: None,
        has_oldest_contours: false,
        proximity: 0.01,
        checks_periodicity: true,
        scale: MapOptions::NONE,
    };

    /// Returns whether the inside colour depends on the orbit's last iterations, so that
    /// periodicity checking must not cut it short.
    pub(super) fn needs_last_step(&self) -> bool {
        matches!(self.inside, Inside::Zmag | Inside::Atan | Inside::Fmod | Inside::Period)
    }

    /// Appends the statements that track an orbit, which run after each step that does not escape.
    /// They leave their results in the variables `In` and `Out`. `release` is `None` for a
    /// type whose whole orbit every release sees.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn append_tracking(&self, code: &mut Code, release: Option<u32>) -> Result<()> {
        let sees_one_step = release.is_some_and(|release| release < WHOLE_ORBITS);
        let is_nearer = if sees_one_step { "|z| < Least && Step == 1" } else { "|z| < Least" };
        let nearest =
            |found| format!("Step = Step + 1, if ({is_nearer}), Least = |z|, In = {found}, endif");
        let (in_start, in_step) = match self.inside {
            Inside::Bof60 => ("In = Least = 1e5", nearest("Least")),
            Inside::Bof61 => ("Least = 1e5", nearest("Step")),
            Inside::Fmod => ("", "if (|z| < Near), In = |z|, endif".into()),
            Inside::EpsilonCross => {
                let cross =
                    "if (abs(z) < abs(Near)), In = 2, elseif (abs(imag(z)) < abs(Near)), In = 6";
                ("", format!("{cross}, endif, Stays = In == 0"))
            }
            // A cycle is sought in the last fifth of the orbit, to within half a pixel.
            Inside::Period if self.checks_periodicity => {
                let period = "Step = Step + 1
                    if (Step <= Settled), Mark = z
                    elseif (In == 0 && 4*|z - Mark| < |Across|), In = Step - Settled, endif";
                ("Settled = floor(.8*maxit)", period.into())
            }
            _ => ("", "".into()),
        };
        let (out_start, out_step) = match self.outside {
            Outside::Fmod => ("", "if (|z| < Near), Out = |z|, endif"),
            Outside::Tdis => ("Before = z", "Out = Out + cabs(z - Before), Before = z"),
            _ => ("", ""),
        };
        if in_step.is_empty() && out_step.is_empty() {
            return Ok(());
        }
        code.give("Near", self.proximity.into());
        let step = format!("Stays = Last, if (Stays)\n{in_step}\n{out_step}\nendif, Stays");
        frm::append(code, &format!("{in_start}\n{out_start}: {step}"))
    }
}

/// The state of an orbit when its iteration stopped.
#[derive(Clone, Copy, Default)]
pub(super) struct OrbitEnd {
    /// The number of the orbit's last step, if it stopped short of the limit.
    pub(super) count: Option<i64>,
    pub(super) z: Complex<f64>,
    /// The results of [`Coloring::append_tracking`], for the inside method and for the outside one.
    pub(super) inner: f64,
    pub(super) outer: f64,
    /// Whether a finite attractor ended the orbit.
    pub(super) is_caught: bool,
    /// The derivative of z, under `distest`.
    pub(super) slope: Complex<f64>,
    /// The z at which the orbit first escaped, if it was followed further.
    pub(super) exit: Option<Complex<f64>>,
}

/// The places of the variables that make an [`OrbitEnd`] among a script's reported values.
#[derive(Clone, Copy, Debug)]
pub(super) struct Watched([Option<usize>; 6]);

impl Watched {
    /// Has `code` report those of the variables that it uses.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(code: &mut Code) -> Self {
        Self(["In", "Out", "Count", "Caught", "Slope", "Exit"].map(|name| {
            code.watched.push(code.find(name)?);
            // The two parts of z come first.
            Some(2 * code.watched.len())
        }))
    }

    /// Returns the end of an orbit that stopped at step `count`, or else ran to the limit.
    #[inline]
    pub(super) fn end(self, count: Option<i64>, values: &[f64], limit: u32) -> OrbitEnd {
        let value = |at: usize| Complex::new(values[at], values[at + 1]);
        let [inner, outer, stated, caught, slope, exit] =
            self.0.map(|at| at.map_or(Complex::ZERO, value));
        let is_stated = stated.im != 0.0;
        let stated = Some(truncate(stated.re)).filter(|&stated| stated < limit.into());
        OrbitEnd {
            count: if is_stated { count.and(stated) } else { count },
            z: value(0),
            inner: inner.re,
            outer: outer.re,
            is_caught: caught.re != 0.0,
            slope,
            exit: (exit != Complex::ZERO).then_some(exit),
        }
    }
}

/// A colouring, with the other settings of the picture that it depends on.
#[derive(Clone, Debug)]
pub(super) struct Colorizer {
    pub(super) coloring: Coloring,
    pub(super) map: IndexMap,
    pub(super) estimator: Option<Estimator>,
    pub(super) limit: u32,
    pub(super) release: u32,
    pub(super) bailout: f64,
    /// The number of an orbit's first step, which is 0 or 1.
    pub(super) first_step: u32,
}

impl Colorizer {
    /// Returns the palette index for an orbit.
    #[inline]
    pub(super) fn index(&self, end: OrbitEnd) -> u8 {
        let Coloring { inside, potential, .. } = self.coloring;
        let has_crossed = inside == Inside::EpsilonCross && end.inner != 0.0;
        let index = match (potential, end.count) {
            _ if has_crossed => self.inside(end),
            (Some(potential), _) => self.map.at(self.potential(potential, end).min(COLORS - 1)),
            (None, None) => self.inside(end),
            (None, Some(count)) => {
                match self.estimator.map_or(Verdict::Usual, |by| by.verdict(end.z, end.slope)) {
                    Verdict::Inside => self.inside(end),
                    Verdict::Index(index) => index,
                    Verdict::Usual => self.outside(count, end),
                }
            }
        };
        // An index past the palette wraps round, and skips 0.
        if index < COLORS {
            index.unsigned_abs() as u8
        } else {
            ((index - 1) % (COLORS - 1) + 1) as u8
        }
    }

    /// Returns the index `top` − `slope`·√(ln |z|² / 2ⁿ⁺²) − 1 for a count of n, and at least 1.
    #[inline]
    fn potential(&self, Potential { top, slope, .. }: Potential, end: OrbitEnd) -> i64 {
        let Some(count) = end.count else {
            return if let Inside::Index(index) = self.coloring.inside {
                index
            } else {
                truncate(top)
            };
        };
        let halvings = i32::try_from(count + 2).unwrap_or(i32::MAX);
        let quotient = libm::scalbn(libm::log(end.z.norm_sqr()), -halvings) as f32;
        let root = if quotient > f32::MIN_POSITIVE { libm::sqrtf(quotient) } else { 0.0 };
        let index = (top - f64::from(root) * slope - 1.0) as f32;
        truncate(index.max(1.0).into())
    }

    #[inline]
    fn inside(&self, OrbitEnd { count, z, inner, .. }: OrbitEnd) -> i64 {
        /// The factor on the least distance from 0. Fixed by Fractint.
        const BOF60_SCALE: f64 = 75.0;
        self.map.at(match self.coloring.inside {
            Inside::Index(index) => return index,
            Inside::Zmag => truncate(z.norm_sqr() * f64::from(self.limit / 2) + 1.0),
            Inside::Atan => self.angle(z),
            Inside::Bof60 => truncate(BOF60_SCALE * math::sqrt(inner)),
            Inside::Bof61 => truncate(inner) + i64::from(self.first_step),
            Inside::Fmod => self.fmod_index(inner),
            Inside::EpsilonCross if self.coloring.proximity < 0.0 => {
                count.unwrap_or(self.limit.into())
            }
            Inside::EpsilonCross | Inside::Period if inner != 0.0 => truncate(inner),
            Inside::MaxIter | Inside::EpsilonCross | Inside::Period => self.limit.into(),
        })
    }

    #[inline]
    fn outside(&self, count: i64, end: OrbitEnd) -> i64 {
        /// The offset that keeps most sums of a count and a part of z positive. Fixed by Fractint.
        const OFFSET: i64 = 7;
        let Coloring { outside, sectors, biomorph, .. } = self.coloring;
        let OrbitEnd { outer, is_caught, .. } = end;
        let z = end.exit.unwrap_or(end.z);
        // A type that states its own count may give a negative one.
        let count = if count == 0 { 1 } else { count };
        let bounded = |index: i64| match (1..=self.limit.into()).contains(&index) {
            true => index,
            false => i64::from(self.release >= NO_ZERO_INDEX),
        };
        let index = match outside {
            Outside::Index(_) if is_caught => count,
            Outside::Index(index) => return index,
            Outside::Given => return truncate(z.re).clamp(0, COLORS - 1),
            Outside::Count => count,
            Outside::Real => bounded(truncate(z.re).saturating_add(count + OFFSET)),
            Outside::Imaginary => bounded(truncate(z.im).saturating_add(count + OFFSET)),
            Outside::Summ => bounded(truncate(z.re + z.im).saturating_add(count)),
            Outside::Mult if z.im == 0.0 => count,
            Outside::Mult => bounded(truncate(count as f64 * (z.re / z.im))),
            Outside::Atan => bounded(self.angle(z)),
            Outside::Tdis => bounded(truncate(outer)),
            Outside::Fmod => self.fmod_index(outer),
        };
        let is_narrow = || z.re * z.re < self.bailout || z.im * z.im < self.bailout;
        self.map.at(match sectors {
            Some(sectors) => self.sector(sectors, z),
            None => biomorph.filter(|_| is_narrow()).unwrap_or(index),
        })
    }

    fn fmod_index(&self, norm: f64) -> i64 {
        truncate(norm * COLORS as f64 / self.coloring.proximity)
    }

    #[inline]
    fn angle(&self, z: Complex<f64>) -> i64 {
        let half_turn = if self.release < WIDE_ANGLES { 180.0 } else { COLORS as f64 };
        truncate(libm::atan2(z.im, z.re).abs() * half_turn / PI)
    }

    /// Returns the index of the sector that holds z, for `decomp=asked`.
    #[inline]
    fn sector(&self, asked: i64, z: Complex<f64>) -> i64 {
        let is_below = z.im < 0.0;
        let sectors = match asked {
            2 if self.release < HALF_PLANES => return 1 + i64::from(is_below != (z.re < 0.0)),
            2 => 2,
            COLORS => COLORS,
            _ => 1 << asked.clamp(4, COLORS / 2).ilog2(),
        };
        let turns = libm::atan2(z.im.abs(), z.re) / TAU;
        let above = ((turns * sectors as f64) as i64).min(sectors / 2 - 1);
        let sector = if is_below { sectors - 1 - above } else { above };
        sector + i64::from(asked < COLORS)
    }
}

/// Rounds toward zero. As on Fractint's processors, a number that does not fit gives the least
/// integer.
#[inline]
fn truncate(number: f64) -> i64 {
    if number.abs() < i64::MAX as f64 { number as i64 } else { i64::MIN }
}
