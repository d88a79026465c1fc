//! A source as a boxed closure, and the samplers that are made of such closures.

use fractal_core::Point;

use super::source::sealed::Value;

/// The number of finite-difference steps across a pixel. A limit by choice, which the documentation
/// of `Renderer::distances` states.
pub(super) const STEPS_PER_PIXEL: u32 = 64;

/// A closure that measures the orbit at each of some places. It erases the source's type, so that
/// the renderer is compiled only once.
pub(super) type SampleFn<'a> = Box<dyn FnMut(&[Point], &mut [f64]) + Send + 'a>;

/// Makes a sampler of distances from one of smooth counts, whose formula has this `power`.
pub(super) fn distances<'a>(mut smooth_counts: SampleFn<'a>, power: f64) -> SampleFn<'a> {
    let step = f64::from(STEPS_PER_PIXEL).recip();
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
            let gradient = Point::new(right - values[index], below - values[index]);
            values[index] = (scale / gradient.dot(gradient).sqrt()).min(f64::MAX);
        }
    })
}

/// Returns a sampler that asks `inside` for the places that `outside` finds to be in the set.
pub(super) fn with_interior<'a>(
    mut outside: SampleFn<'a>,
    mut inside: SampleFn<'a>,
) -> SampleFn<'a> {
    let mut inner_places: Vec<Point> = Vec::new();
    let mut inner_values = Vec::new();
    Box::new(move |places, values| {
        outside(places, values);
        let inner = places.iter().zip(&*values).filter(|(_, value)| value.is_infinite());
        inner_places.clear();
        inner_places.extend(inner.map(|(place, _)| place));
        inner_values.clear();
        inner_values.resize(inner_places.len(), f64::INFINITY);
        inside(&inner_places, &mut inner_values);
        let slots = values.iter_mut().filter(|value| value.is_infinite());
        slots.zip(&inner_values).for_each(|(slot, &value)| *slot = value);
    })
}
