//! Slope shading: lights a picture as if its values were the heights of a landscape.

use std::f64::consts::FRAC_PI_4;

use fractal_core::Point;

use crate::Result;

/// The rise across a whole picture at which the shading is about two thirds of its strongest. Tuned
/// for looks. Counts rise as one over the distance to the set, so it holds at any depth.
const KNEE: f64 = 12.0;
/// The share of black on the steepest ground that faces away from the light. Tuned for looks.
const SHADOW: f64 = 0.58;
/// The share of white in the even sheen on the steepest ground that faces the light. Tuned for
/// looks.
const SHEEN: f64 = 0.18;
/// The share of white in the narrow highlight on that ground. Tuned for looks.
const HIGHLIGHT: f64 = 0.36;

/// The light of [`Coloring::with_slopes`](super::Coloring::with_slopes). By default it comes from
/// the top left.
#[doc(alias = "relief", alias = "emboss")]
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Light {
    pub(super) angle: f64,
    pub(super) strength: f64,
}

impl Light {
    /// Returns a light from the side of the picture at `angle`: 0 is its right, and π/2 its top.
    pub const fn new(angle: f64) -> Self {
        Self { angle, strength: 1.0 }
    }

    /// Makes shadows and highlights `strength` times as strong. At 0 there are none.
    #[must_use]
    pub const fn with_strength(self, strength: f64) -> Self {
        Self { strength, ..self }
    }

    /// Returns the side of the picture that the light comes from, in radians from its right.
    pub const fn angle(&self) -> f64 {
        self.angle
    }

    /// Returns the strength of the shadows and highlights.
    pub const fn strength(&self) -> f64 {
        self.strength
    }

    pub(super) fn check(self) -> Result<()> {
        use fractal_core::Error;
        if !self.angle.is_finite() {
            return Err(Error::invalid("the light's angle", self.angle, "finite").into());
        }
        if !(0.0..f64::INFINITY).contains(&self.strength) {
            let expected = "finite, and not negative";
            return Err(Error::invalid("the light's strength", self.strength, expected).into());
        }
        Ok(())
    }

    /// Finds the share of white for each sample in the middle row, or of black if it is negative.
    ///
    /// The `rows` have one more sample at each end. `side` is that of the picture, in samples, and
    /// `rise` gives the height of its second argument above its first.
    #[inline(always)]
    pub(super) fn shade(
        self,
        [above, middle, below]: [&[f64]; 3],
        side: f64,
        rise: impl Fn(f64, f64) -> f64,
        shares: &mut [f64],
    ) {
        let (sin, cos) = libm::sincos(self.angle);
        let away = Point::new(-cos, sin);
        let knee = KNEE / side;
        let len = shares.len();
        let (left, right) = (&middle[..len], &middle[2..][..len]);
        let [above, middle, below] = [above, middle, below].map(|row| &row[1..][..len]);
        for (i, share) in shares.iter_mut().enumerate() {
            let own = middle[i];
            let across = finite_differences(rise(left[i], own), rise(own, right[i]));
            let down = finite_differences(rise(above[i], own), rise(own, below[i]));
            let facet = |x: f64, y: f64| {
                let slope = Point::new(x, y);
                slope.dot(away) / (slope.dot(slope) + knee * knee).sqrt()
            };
            // Where detail is finer than the samples, the four facets disagree, and cancel.
            let upper = facet(across[0], down[0]) + facet(across[1], down[0]);
            let lower = facet(across[0], down[1]) + facet(across[1], down[1]);
            let facing = (upper + lower) / 4.0;

            let cube = facing * facing * facing;
            let lit = SHEEN * facing + HIGHLIGHT * cube * cube;
            let shaded = SHADOW * facing * (1.0 - facing) / 2.0;
            *share = self.strength * if facing > 0.0 { lit } else { shaded };
        }
    }
}

impl Default for Light {
    fn default() -> Self {
        Self::new(3.0 * FRAC_PI_4)
    }
}

/// Returns the differences on both sides of a sample. A difference that meets the inside of the set
/// or the picture's edge is replaced by the other.
#[inline(always)]
fn finite_differences(before: f64, after: f64) -> [f64; 2] {
    let or = |rise: f64, other: f64| if rise.abs() < f64::INFINITY { rise } else { other };
    [or(before, or(after, 0.0)), or(after, or(before, 0.0))]
}

/// Mixes a share of white into a pixel, or of black if it is negative. The opacity is kept.
#[inline(always)]
pub(super) fn tint(pixel: &mut [u8; 4], share: f64) {
    let weight = share.abs().min(1.0) as f32;
    for level in &mut pixel[..3] {
        let own = f32::from(*level);
        let room = weight * (255.0 - own);
        // Weak channels fall faster, as in light that has bounced. Otherwise pale shadows
        // would be muddy.
        let shaded = own * (1.0 - weight) * (1.0 - room / 255.0);
        *level = (if share > 0.0 { own + room } else { shaded } + 0.5) as u8;
    }
}
