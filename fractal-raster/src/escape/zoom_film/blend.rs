//! Blends a frame from the two keyframes that it lies between.

use fractal_core::{Color, Point, Simd};

use super::keyframe::{Keyframe, Taps};
use super::linear;
use crate::{Image, Result, threads};

/// The number of rows that a thread takes at a time. Tuned for speed.
const BAND: usize = 16;

/// The contribution of one keyframe to a frame.
pub(super) struct Layer<'a> {
    keyframe: &'a Keyframe,
    columns: Axis,
    rows: Axis,
}

/// The run of a frame's columns or rows that a keyframe covers, with its filter and its opacity in
/// each.
struct Axis {
    first: usize,
    taps: Vec<(Taps, f32)>,
}

impl<'a> Layer<'a> {
    /// Places a keyframe in a frame of `size`, which has the goal at `goal` and whose pixels are
    /// `step` of the keyframe's long. `opacity` is a function of the share of the way from the
    /// keyframe's middle to its edge.
    pub(super) fn new(
        keyframe: &'a Keyframe,
        size: (u32, u32),
        goal: Point,
        step: f64,
        opacity: &dyn Fn(f64) -> f64,
    ) -> Self {
        let axis = |pixels: u32, goal: f64, side: u32, goal_in_keyframe: f64| {
            let mut axis = Axis { first: 0, taps: Vec::new() };
            for pixel in 0..pixels {
                let place = goal_in_keyframe + (f64::from(pixel) + 0.5 - goal) * step;
                let shown = opacity((2.0 * place / f64::from(side) - 1.0).abs());
                if shown > 0.0 {
                    axis.taps.push((Taps::new(place, step, side), shown as f32));
                } else if axis.taps.is_empty() {
                    axis.first += 1;
                }
            }
            axis
        };
        let columns = axis(size.0, goal.x, keyframe.size.0, keyframe.goal.x);
        let rows = axis(size.1, goal.y, keyframe.size.1, keyframe.goal.y);
        Self { keyframe, columns, rows }
    }

    /// Lays the layer over the `light` of a frame's row. `line` is scratch space.
    #[inline(always)]
    fn paint(&self, row: usize, line: &mut [[f32; 4]], light: &mut [[f32; 4]]) {
        let Self { keyframe, columns, rows } = self;
        let Some((taps, row_opacity)) = rows.taps.get(row.wrapping_sub(rows.first)) else { return };
        let (Some((left, _)), Some((right, _))) = (columns.taps.first(), columns.taps.last())
        else {
            return;
        };
        keyframe.filter_rows(taps, left.pixels().start..right.pixels().end, line);
        for (light, (taps, opacity)) in light[columns.first..].iter_mut().zip(&columns.taps) {
            let own = taps.filter(line);
            let share = opacity * row_opacity;
            *light = std::array::from_fn(|i| light[i] + share * (own[i] - light[i]));
        }
    }
}

/// Returns the frame with `inner` laid over `outer`, which covers all of it.
pub(super) fn frame(size: (u32, u32), outer: &Layer<'_>, inner: &Layer<'_>) -> Result<Image> {
    let mut image = Image::new(size, Color::TRANSPARENT)?;
    let columns = size.0 as usize;
    let simd = Simd::best();
    threads::share(image.pixels.chunks_mut(BAND * columns).enumerate(), |(band, pixels)| {
        let mut line = vec![[0.0; 4]; outer.keyframe.size.0 as usize];
        let mut light = vec![[0.0; 4]; columns];
        for (row, pixels) in (band * BAND..).zip(pixels.chunks_mut(columns)) {
            light.fill([0.0; 4]);
            for layer in [outer, inner] {
                simd.run(
                    #[inline(always)]
                    || layer.paint(row, &mut line, &mut light),
                );
            }
            linear::encode(&light, pixels);
        }
        Ok(())
    })?;
    Ok(image)
}
