//! What the lanes of closures and of scripts share in their search for cycles.

/// The steps between two looks for cycles and for the limit. It has many divisors, since a cycle
/// shows only after a whole number of its periods.
pub(super) const ROUND: u32 = 24;

/// As in Brent's method, the earlier z is renewed each time that n has grown by this factor.
pub(super) const GROWTH: f64 = 1.25;
