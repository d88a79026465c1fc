//! From the end of an orbit to an index in the palette.

use alloc::format;
use core::f64::consts::{PI, TAU};
use num_complex::Complex;

use super::map::{Map, Scale};
use crate::escape::script::code::Code;
use crate::formats::fractint::frm;
use crate::{Result, math};

/// The first releases in which: `bof60` sees all of any type's orbit; `decomp=2` goes by y alone; an
/// index out of range becomes 1; and a half turn spans the palette.
const WHOLE_ORBITS: u32 = 1826;
const HALF_PLANES: u32 = 1827;
const NO_ZERO_INDEX: u32 = 1961;
const WIDE_ANGLES: u32 = 2003;
const COLORS: i64 = 256;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Inside {
    Index(i64),
    Limit,
    Norm,
    Angle,
    /// How near the orbit comes to 0, and when.
    Nearest,
    NearestStep,
    Cross,
    LastNear,
    Period,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Outside {
    Index(i64),
    Count,
    Real,
    Imaginary,
    Sum,
    Ratio,
    Angle,
    LastNear,
    Length,
    /// The real part of z is the index.
    Given,
}

/// Old files give these by their negative numbers.
impl Inside {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "maxiter" | "-1" => Self::Limit,
            "zmag" | "-59" => Self::Norm,
            "bof60" | "-60" => Self::Nearest,
            "bof61" | "-61" => Self::NearestStep,
            "epsiloncross" | "epscross" | "-100" => Self::Cross,
            "period" | "-102" => Self::Period,
            "fmod" | "-103" => Self::LastNear,
            "atan" | "-104" => Self::Angle,
            _ => Self::Index(name.parse::<u32>().ok()?.into()),
        })
    }
}

impl Outside {
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn named(name: &str) -> Option<Self> {
        Some(match name {
            "iter" | "-1" => Self::Count,
            "real" | "-2" => Self::Real,
            "imag" | "-3" => Self::Imaginary,
            "mult" | "-4" => Self::Ratio,
            "summ" | "-5" => Self::Sum,
            "atan" | "-6" => Self::Angle,
            "fmod" | "-7" => Self::LastNear,
            "tdis" | "-8" => Self::Length,
            _ => Self::Index(name.parse::<u32>().ok()?.into()),
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Potential {
    pub(super) top: f64,
    pub(super) slope: f64,
    pub(super) bailout: f64,
}

/// What an entry asks for.
#[derive(Clone, Debug)]
pub(super) struct Coloring {
    pub(super) inside: Inside,
    pub(super) outside: Outside,
    pub(super) potential: Option<Potential>,
    pub(super) sectors: Option<i64>,
    pub(super) biomorph: Option<i64>,
    pub(super) proximity: f64,
    pub(super) finds_cycles: bool,
    pub(super) scale: Scale,
}

impl Coloring {
    pub(super) const DEFAULT: Self = Self {
        inside: Inside::Index(1),
        outside: Outside::Count,
        potential: None,
        sectors: None,
        biomorph: None,
        proximity: 0.01,
        finds_cycles: true,
        scale: Scale::NONE,
    };

    /// Whether it matters at which place in its cycle an inside orbit ends.
    pub(super) fn needs_last_step(&self) -> bool {
        matches!(self.inside, Inside::Norm | Inside::Angle | Inside::LastNear | Inside::Period)
    }

    /// Adds statements that watch each step but one that escapes. They leave what they find in the
    /// watched variables `In` and `Out`. `release` is `None` for a type that `bailoutest` applies to.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn watch(&self, code: &mut Code, release: Option<u32>) -> Result<()> {
        let sees_one_step = release.is_some_and(|release| release < WHOLE_ORBITS);
        let is_nearer = if sees_one_step { "|z| < Least && Step == 1" } else { "|z| < Least" };
        let nearest =
            |found| format!("Step = Step + 1, if ({is_nearer}), Least = |z|, In = {found}, endif");
        let (in_start, in_step) = match self.inside {
            Inside::Nearest => ("In = Least = 1e5", nearest("Least")),
            Inside::NearestStep => ("Least = 1e5", nearest("Step")),
            Inside::LastNear => ("", "if (|z| < Near), In = |z|, endif".into()),
            Inside::Cross => {
                let cross =
                    "if (abs(z) < abs(Near)), In = 2, elseif (abs(imag(z)) < abs(Near)), In = 6";
                ("", format!("{cross}, endif, Stays = In == 0"))
            }
            // A cycle is sought in the last fifth of the orbit, to within half a pixel.
            Inside::Period if self.finds_cycles => {
                let period = "Step = Step + 1
                    if (Step <= Settled), Mark = z
                    elseif (In == 0 && 4*|z - Mark| < |Across|), In = Step - Settled, endif";
                ("Settled = floor(.8*maxit)", period.into())
            }
            _ => ("", "".into()),
        };
        let (out_start, out_step) = match self.outside {
            Outside::LastNear => ("", "if (|z| < Near), Out = |z|, endif"),
            Outside::Length => ("Before = z", "Out = Out + cabs(z - Before), Before = z"),
            _ => ("", ""),
        };
        if in_step.is_empty() && out_step.is_empty() {
            return Ok(());
        }
        code.give("Near", self.proximity.into());
        code.watched = [code.variable("In"), code.variable("Out")].into();
        let step = format!("Stays = Last, if (Stays)\n{in_step}\n{out_step}\nendif, Stays");
        frm::append(code, &format!("{in_start}\n{out_start}: {step}"))
    }
}

/// How an orbit ended.
#[derive(Clone, Copy)]
pub(super) struct Ending {
    /// The number of its last step, if it stopped short of the limit.
    pub(super) count: Option<i64>,
    pub(super) z: Complex<f64>,
    /// What [`Coloring::watch`] found, for the inside colouring and for the outside one.
    pub(super) inner: f64,
    pub(super) outer: f64,
}

/// A colouring, with all else that it needs to know of a picture.
#[derive(Clone, Debug)]
pub(super) struct Painter {
    pub(super) coloring: Coloring,
    pub(super) map: Map,
    pub(super) limit: u32,
    pub(super) release: u32,
    pub(super) bailout: f64,
    /// The number of an orbit's first step, which is 0 or 1.
    pub(super) first_step: u32,
}

impl Painter {
    #[inline]
    pub(super) fn index(&self, ending: Ending) -> u8 {
        let Coloring { inside, potential, .. } = self.coloring;
        let has_crossed = inside == Inside::Cross && ending.inner != 0.0;
        let index = match (potential, ending.count) {
            _ if has_crossed => self.inside(ending),
            (Some(potential), _) => self.map.at(self.potential(potential, ending).min(COLORS - 1)),
            (None, None) => self.inside(ending),
            (None, Some(count)) => self.outside(count.max(1), ending),
        };
        // Index 0 is skipped on the way round.
        if index < COLORS {
            index.unsigned_abs() as u8
        } else {
            ((index - 1) % (COLORS - 1) + 1) as u8
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn potential(&self, Potential { top, slope, .. }: Potential, ending: Ending) -> i64 {
        let Some(count) = ending.count else {
            return if let Inside::Index(index) = self.coloring.inside {
                index
            } else {
                whole(top)
            };
        };
        let halvings = i32::try_from(count + 2).unwrap_or(i32::MAX);
        let quotient = libm::scalbn(libm::log(ending.z.norm_sqr()), -halvings) as f32;
        let root = if quotient > f32::MIN_POSITIVE { libm::sqrtf(quotient) } else { 0.0 };
        whole(((top - f64::from(root) * slope - 1.0) as f32).max(1.0).into())
    }

    #[inline]
    fn inside(&self, Ending { count, z, inner, .. }: Ending) -> i64 {
        /// Fractint's scale for the least distance from 0.
        const NEARNESS: f64 = 75.0;
        self.map.at(match self.coloring.inside {
            Inside::Index(index) => return index,
            Inside::Norm => whole(z.norm_sqr() * f64::from(self.limit / 2) + 1.0),
            Inside::Angle => self.angle(z),
            Inside::Nearest => whole(NEARNESS * math::sqrt(inner)),
            Inside::NearestStep => whole(inner) + i64::from(self.first_step),
            Inside::LastNear => self.nearness(inner),
            Inside::Cross if self.coloring.proximity < 0.0 => count.unwrap_or(self.limit.into()),
            Inside::Cross | Inside::Period if inner != 0.0 => whole(inner),
            Inside::Limit | Inside::Cross | Inside::Period => self.limit.into(),
        })
    }

    #[inline]
    fn outside(&self, count: i64, Ending { z, outer, .. }: Ending) -> i64 {
        /// Fractint adds this to a part of z, to keep most sums positive.
        const LIFT: i64 = 7;
        let Coloring { outside, sectors, biomorph, .. } = self.coloring;
        let bounded = |index: i64| match (1..=self.limit.into()).contains(&index) {
            true => index,
            false => i64::from(self.release >= NO_ZERO_INDEX),
        };
        let index = match outside {
            Outside::Index(index) => return index,
            Outside::Given => return whole(z.re).clamp(0, COLORS - 1),
            Outside::Count => count,
            Outside::Real => bounded(whole(z.re).saturating_add(count + LIFT)),
            Outside::Imaginary => bounded(whole(z.im).saturating_add(count + LIFT)),
            Outside::Sum => bounded(whole(z.re + z.im).saturating_add(count)),
            Outside::Ratio if z.im == 0.0 => count,
            Outside::Ratio => bounded(whole(count as f64 * (z.re / z.im))),
            Outside::Angle => bounded(self.angle(z)),
            Outside::Length => bounded(whole(outer)),
            Outside::LastNear => self.nearness(outer),
        };
        let is_narrow = || z.re * z.re < self.bailout || z.im * z.im < self.bailout;
        self.map.at(match sectors {
            Some(sectors) => self.sector(sectors, z),
            None => biomorph.filter(|_| is_narrow()).unwrap_or(index),
        })
    }

    fn nearness(&self, norm: f64) -> i64 {
        whole(norm * COLORS as f64 / self.coloring.proximity)
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn angle(&self, z: Complex<f64>) -> i64 {
        let half_turn = if self.release < WIDE_ANGLES { 180.0 } else { COLORS as f64 };
        whole(libm::atan2(z.im, z.re).abs() * half_turn / PI)
    }

    #[cfg_attr(not(debug_assertions), inline)]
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

/// Cuts toward zero. As on Fractint's processors, what does not fit gives the least number.
#[inline]
fn whole(number: f64) -> i64 {
    if number.abs() < i64::MAX as f64 { number as i64 } else { i64::MIN }
}
