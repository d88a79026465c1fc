//! What a file says about its colours, as plain data. `fractal-raster` colours pixels by it, and
//! reaches these types through `internal::kfr`.

/// The number of entries in the table of colours, which is also the most key colours that a file
/// may have. Fixed by the format.
pub const ENTRIES: usize = 1024;

/// All of a file's colouring but the colours themselves.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    /// The transfer function, from `ColorMethod`.
    pub transfer: Transfer,
    /// The finite differences that estimate the gradient, from `Differences`.
    pub stencil: Stencil,
    /// The amount of the transfer function's result that makes one entry of the table.
    pub divisor: f64,
    /// The entry of the table for a result of 0.
    pub offset: u16,
    /// Whether colours are interpolated between neighbouring entries.
    pub is_interpolated: bool,
    /// Whether counts lose their fractions.
    pub is_flat: bool,
    /// The percentage of the table by which a triangle inequality average of 1 moves a colour, from
    /// `ColorPhaseStrength`, if the file asks for that average.
    pub triangle_strength: Option<f64>,
    /// The definition of the smooth count.
    pub smoothing: Smoothing,
    /// The slope shading, if there is any.
    pub shading: Option<Shading>,
    /// The settings in keys of our own.
    pub extensions: Extensions,
}

impl Settings {
    /// The settings of a file that gives only its palette.
    pub(super) const DEFAULT: Self = Self {
        transfer: Transfer::Count,
        stencil: Stencil::Traditional,
        divisor: 1.0,
        offset: 0,
        is_interpolated: true,
        is_flat: false,
        triangle_strength: None,
        smoothing: Smoothing::USUAL,
        shading: None,
        extensions: Extensions { histogram: None, light_angle: None, light_strength: 0.0 },
    };

    /// Returns whether a sample's colour depends on its neighbours' counts.
    pub fn needs_neighbors(&self) -> bool {
        use Transfer::{Gradient, GradientOrCount, LogGradient, RootGradient};
        self.shading.is_some()
            || matches!(self.transfer, Gradient | GradientOrCount | LogGradient | RootGradient)
    }
}

/// The function that takes a smooth count v, or its gradient g, to a position in the palette. The
/// variants are in the order of the files' numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Transfer {
    /// v.
    Count,
    /// √v.
    SquareRoot,
    /// ∛v.
    CubeRoot,
    /// ln v.
    Log,
    /// v, scaled so that the picture's counts span the table.
    Stretched,
    /// g.
    Gradient,
    /// √g, or v where that is past the divisor.
    GradientOrCount,
    /// ln(1 + g).
    LogGradient,
    /// √g.
    RootGradient,
    /// ln(1 + ln(1 + v)).
    LogLog,
    /// arctan v.
    Arctangent,
    /// ∜v.
    FourthRoot,
}

/// The finite differences by which the gradient of the counts is estimated. The variants are in the
/// order of the files' numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stencil {
    /// The sum of the absolute differences to four neighbours.
    Traditional,
    /// Forward differences to all eight neighbours.
    Forward,
    /// Central differences across the 3×3 block.
    Central,
    /// Differences along the diagonals of a 2×2 square.
    Diagonal,
    /// The least-squares plane through a 2×2 square.
    FittedSquare,
    /// The least-squares plane through the 3×3 block.
    FittedBlock,
    /// The Laplacian of the 3×3 block.
    Laplacian,
    /// The reciprocal of the analytic distance estimate.
    Analytic,
}

/// The radius to which orbits are iterated, and how their counts get fractions.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Smoothing {
    /// The escape radius that the file asks for.
    pub radius: f64,
    /// The formula for the fraction.
    pub fraction: Fraction,
}

/// The formula for the fraction of a smooth count.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Fraction {
    /// The usual double logarithm.
    Log,
    /// The double logarithm before 2.15.1, in which ln |z| was not divided by that of the radius.
    OldLog,
    /// Linear interpolation of |z| over the last step.
    Linear,
    /// The double logarithm taken far out, so that it is continuous at any radius. No file asks for
    /// this: a renderer puts it in place of an approximate `Linear`.
    FarLog,
}

impl Smoothing {
    /// The smoothing of a file that gives none. Fixed by the format.
    pub const USUAL: Self = Self { radius: 1e4, fraction: Fraction::Log };
    /// The least radius at which the renderers stop. Derived: it is the escape radius.
    pub const LEAST_RADIUS: f64 = 2.0;
    /// The greatest radius at which the renderers stop. Derived: from within it, no step of a power
    /// up to 10 overflows.
    pub const GREATEST_RADIUS: f64 = 1e12;
    /// The radius from which linear smoothing counts as exact. Derived: from there on, the last
    /// step is a pure power to a part in some thousands.
    const FAR: f64 = 100.0;

    /// Returns whether the renderers give the counts of this radius. Past the greatest radius they
    /// still do with a logarithm, which is the same from any step that far out.
    pub(super) fn is_obeyed(self) -> bool {
        self.radius >= Self::LEAST_RADIUS
            && (self.radius <= Self::GREATEST_RADIUS || self.fraction != Fraction::Linear)
    }

    /// Returns whether the renderers' fractions differ visibly from those of Kalles Fraktaler.
    pub fn is_approximate(self) -> bool {
        self.fraction == Fraction::Linear && self.radius < Self::FAR
    }
}

/// Kalles Fraktaler's slope shading.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Shading {
    /// The direction of the light, from `SlopeAngle`.
    pub degrees: f64,
    /// The factor by which slopes are steepened, from `SlopePower`.
    pub power: f64,
    /// The most black or white that is mixed in, from `SlopeRatio`.
    pub percent: f64,
    /// The decimal exponent of the zoom, in a file whose version shades by that.
    pub old_depth: Option<f64>,
}

/// Our own ways of colouring, which have keys of our own. Kalles Fraktaler ignores those keys, and
/// finds the nearest that it has in the others.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extensions {
    /// The cycles of a colouring by histogram.
    pub histogram: Option<f64>,
    /// The direction of the light of our slope shading, anticlockwise from the picture's right.
    pub light_angle: Option<f64>,
    /// The strength of that light.
    pub light_strength: f64,
}
