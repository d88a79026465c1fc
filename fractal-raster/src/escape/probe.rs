//! Measuring orbits, whatever their source.

use fractal_core::Point;

use super::source::sealed::Value;

/// A slope is taken over a pixel divided by this.
pub(super) const SLOPE: u32 = 64;

/// A source with its type forgotten, so that the renderer is compiled only once. It measures the
/// orbit at each of some places.
pub(super) type Sample<'a> = Box<dyn FnMut(&[Point], &mut [f64]) + Send + 'a>;

/// Makes a sampler of distances from one of smooth counts, whose formula has this `power`.
pub(super) fn distances<'a>(mut smooth_counts: Sample<'a>, power: f64) -> Sample<'a> {
    let step = f64::from(SLOPE).recip();
    let scale = 2.0 * step / libm::log(power);
    let mut beside = Vec::new();
    let mut outside = Vec::new();
    let mut counts = Vec::new();
    Box::new(move |places, values| {
        smooth_counts(places, values);
        // Each pixel is written, and those inside are then written over, which needs no branch.
        beside.resize(places.len(), [Point::ORIGIN; 2]);
        outside.resize(places.len(), 0);
        let mut len = 0;
        for (index, (&place, value)) in places.iter().zip(&*values).enumerate() {
            beside[len] = [place + Point::new(step, 0.0), place + Point::new(0.0, step)];
            outside[len] = index;
            len += usize::from(!value.is_inside());
        }
        counts.resize(len, [0.0; 2]);
        smooth_counts(beside[..len].as_flattened(), counts.as_flattened_mut());

        for (&index, &[right, below]) in outside.iter().zip(&counts) {
            let slope = Point::new(right - values[index], below - values[index]);
            values[index] = (scale / slope.dot(slope).sqrt()).min(f64::MAX);
        }
    })
}
