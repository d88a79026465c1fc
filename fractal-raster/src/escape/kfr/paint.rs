//! From a block of smooth counts to a colour.

use std::f64::consts::{FRAC_2_PI, PI};

use fractal_core::Color;
use fractal_core::formats::kfr::Coloring;
use fractal_core::internal::kfr::{ColoringExt, ENTRIES, Settings, Shading, Transfer};

use super::phase;
use super::stencil::{self, Block};

/// The width of picture that gradients are scaled to, so that they are alike at any size. Fixed by
/// the format.
const USUAL_WIDTH: f64 = 640.0;

/// The facts about the whole picture that its colours depend on.
#[derive(Clone, Copy, Debug)]
pub(in crate::escape) struct Overview {
    /// The number of samples across the picture.
    pub(in crate::escape) width: f64,
    pub(in crate::escape) limit: f64,
    /// The power of the formula.
    pub(in crate::escape) power: f64,
    /// The least smooth count.
    pub(in crate::escape) least: f64,
    /// The greatest smooth count.
    pub(in crate::escape) greatest: f64,
}

/// Returns the colour of the middle of a block, with the palette run through `cycles` times as fast.
/// An infinite count is inside the set, and has no colour. A NaN is past the picture's edge.
#[inline]
pub(in crate::escape) fn color(
    file: &Coloring,
    block: &Block,
    overview: &Overview,
    cycles: f64,
) -> Option<Color> {
    if !block[1][1].is_finite() {
        return None;
    }
    let settings = file.settings();
    let turns = settings.triangle_strength.unwrap_or(0.0) / 100.0 * phase::of(block[1][1]);
    let block = &stencil::completed(block, overview.limit);
    let position = cycles * transfer(settings, block, overview) / settings.divisor;
    let entry = position + f64::from(settings.offset) + turns * ENTRIES as f64;
    let entry = if settings.is_interpolated { entry } else { libm::floor(entry) };
    let color = file.palette().cyclic(entry / ENTRIES as f64);
    let Some(shading) = settings.shading else { return Some(color) };
    let darkness = darkness(shading, block, overview);
    let tint = if darkness >= 0.0 { Color::BLACK } else { Color::WHITE };
    Some(color.lerp(tint, darkness.abs().min(1.0)))
}

/// Applies the transfer function to the middle of a block.
#[inline]
fn transfer(settings: &Settings, block: &Block, overview: &Overview) -> f64 {
    let most = ENTRIES as f64;
    let count = if settings.is_flat { libm::floor(block[1][1]) } else { block[1][1] };
    let positive = count.max(0.0);
    let gradient = || {
        stencil::gradient(settings.stencil, block, overview.power) * overview.width / USUAL_WIDTH
    };
    match settings.transfer {
        Transfer::Count => count,
        Transfer::SquareRoot => libm::sqrt(positive),
        Transfer::CubeRoot => libm::cbrt(positive),
        Transfer::FourthRoot => libm::sqrt(libm::sqrt(positive)),
        Transfer::Log => libm::log(count.max(1.0)),
        Transfer::LogLog => libm::log1p(libm::log1p(positive)),
        Transfer::Arctangent => libm::atan(count),
        Transfer::Stretched => {
            let least = libm::floor(overview.least);
            most * (count - least) / (libm::floor(overview.greatest) - least).max(1.0)
        }
        Transfer::Gradient => gradient().min(most),
        Transfer::LogGradient => libm::log1p(gradient()).min(most),
        Transfer::RootGradient => libm::sqrt(gradient()).min(most),
        Transfer::GradientOrCount => {
            let root = libm::sqrt(gradient()).min(most);
            if root > settings.divisor { block[1][1] } else { root }
        }
    }
}

/// Returns the share of black that slope shading mixes in, or of white if it is negative.
#[inline]
fn darkness(shading: Shading, block: &Block, overview: &Overview) -> f64 {
    let count = block[1][1];
    let left = block[1][0];
    let above = block[0][1];
    let (sin, cos) = libm::sincos(shading.degrees.to_radians());
    let rise = (left - count) * cos + (above - count) * sin;
    let gain = shading.power * overview.width / USUAL_WIDTH;
    let angle = match shading.old_depth {
        None => libm::atan(rise * gain),
        // Up to 2.14, the ratio of the counts was raised to a power that grew with the zoom.
        Some(depth) => {
            let ratio = (1.0 + rise / count.max(1.0)).max(0.0);
            2.0 * libm::atan(libm::pow(ratio, gain * (1.75 * depth + 1.0))) - PI / 2.0
        }
    };
    if angle.is_nan() { 0.0 } else { FRAC_2_PI * angle * shading.percent / 100.0 }
}
