//! The type `lyapunov`: the Markus–Lyapunov fractal.
//!
//! The logistic map x ↦ r·x·(1 − x) is iterated while r switches between the two coordinates of the
//! pixel, in a periodic sequence. After a transient, the Lyapunov exponent λ is the mean of ln |r −
//! 2·r·x|. A pixel with λ ≤ 0 is coloured by λ, and a chaotic one takes the inside colour. A round
//! is one period of the sequence.

use alloc::format;
use alloc::string::String;

use super::coloring::Inside;
use super::settings::Settings;
use crate::{Result, error};

/// The first release that obeys `inside=1`.
const WITH_INSIDE: u32 = 1731;
/// The first release with 32-bit sequences. Earlier ones also swap the two coordinates.
const LONG_SEQUENCES: u32 = 1732;
/// The most transient rounds. A limit by choice, since `maxiter` does not bound them.
const MAX_TRANSIENT: u32 = 1 << 15;

/// Returns the number of transient rounds that `params` asks to discard. 0 stands for half the
/// limit.
#[inline]
pub(super) fn transient_rounds(settings: &Settings) -> u32 {
    settings.parameters.map_or(0, |parameters| parameters[2] as u32)
}

/// Returns a formula that runs a round in each step, and ends with a palette index in z. It needs a
/// limit that exceeds `maxiter` by one more than the [`transient_rounds`].
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn text(settings: &Settings) -> Result<String> {
    let asked = error::at_most(
        "the third of params, the number of rounds to pass over,",
        transient_rounds(settings),
        MAX_TRANSIENT,
    )?;
    let [order, seed, ..] = settings.parameters.unwrap_or_default();
    let is_old = settings.release < LONG_SEQUENCES;
    // DOS kept 16 bits of an old file's order. xfractint keeps all, and so draws another picture.
    let order = order as i64 as u32 & if is_old { 0xffff } else { u32::MAX };
    // The sequence is the binary digits of the order, between a 1 and a 0.
    let digits = (0..u32::BITS - order.leading_zeros()).rev().map(|bit| order >> bit & 1 == 1);
    let mut round = String::new();
    let mut len = 0;
    for digit in [true].into_iter().chain(digits).chain([false]) {
        let rate = if digit == is_old { "real(pixel)" } else { "imag(pixel)" };
        round +=
            &format!("x = real({rate}*x*(1 - x)), slope = real(slope*({rate} - 2*{rate}*x))\n");
        len += 1;
    }
    // For a seed of 0 or 1, Fractint takes a random seed or the previous pixel's x.
    let seed = if seed == 0.0 || seed == 1.0 { 0.5 } else { seed };
    let chaotic = match settings.coloring.inside {
        Inside::Index(1) if settings.release < WITH_INSIDE => 0,
        Inside::Index(index) => index,
        _ => 0,
    };
    let depth = if settings.coloring.scale.logarithm == 0 { "1 - exp(sum)" } else { "-sum" };
    Ok(format!(
        "x = {seed:e}, measured = floor((maxit - {asked} - 1)*.5)
        unmeasured = {asked} + ({asked} == 0)*measured:
        n = n + 1, slope = 1, {round}
        if (n > unmeasured), sum = real(sum + real(log(slope))*(1/(measured*{len}))), endif
        lost = (abs(x) <= 1e5) == 0 || (slope == 0 && n > unmeasured)
        z = 1 + real(255*({depth}))
        if (lost || (sum <= 0) == 0), z = {chaotic}, endif
        lost == 0 && n < unmeasured + measured"
    ))
}
