//! The pictures so far, kept in their places as the view moves.

use fractal_core::{Affine, Point};
use fractal_raster::Image;

use crate::job::JobId;
use crate::passes::Pass;

/// The most pictures that are kept. Zooming out leaves a trail of ever smaller ones.
const MAX_LAYERS: usize = 4;

/// All its maps are a scale and a shift, and lead to the window's pixels as they are now.
#[derive(Debug, Default)]
pub(crate) struct Screen {
    /// From the coarsest to the finest, which is the order of painting.
    layers: Vec<Layer>,
    /// Whether the layers are of something else, and only stay until there is a new one.
    is_outdated: bool,
    /// The jobs whose pictures would still be of use.
    expected: Vec<Expected>,
}

#[derive(Debug)]
struct Layer {
    image: Image,
    placement: Affine,
}

#[derive(Debug)]
struct Expected {
    job: JobId,
    /// How the view has moved since the job began.
    motion: Affine,
}

impl Screen {
    pub(crate) fn expect(&mut self, job: JobId) {
        self.expected.push(Expected { job, motion: Affine::IDENTITY });
    }

    /// Moves the pictures, and those that are on their way.
    pub(crate) fn follow(&mut self, motion: Affine) {
        for layer in &mut self.layers {
            layer.placement = motion * layer.placement;
        }
        for expected in &mut self.expected {
            expected.motion = motion * expected.motion;
        }
    }

    /// Notes a change that no motion can follow, such as another family or palette.
    pub(crate) fn outdate(&mut self) {
        self.is_outdated = true;
        self.expected.clear();
    }

    /// Puts a picture under those that are finer, in place of the rest.
    pub(crate) fn add(&mut self, job: JobId, pass: Pass, image: Image) {
        self.expected.retain(|expected| expected.job >= job);
        let Some(expected) = self.expected.first().filter(|first| first.job == job) else { return };
        let placement = expected.motion * pass.placement();

        let is_whole = !pass.is_coarse() && expected.motion == Affine::IDENTITY;
        if is_whole || self.is_outdated {
            self.layers.clear();
        }
        self.is_outdated = false;
        self.layers.retain(|layer| layer.placement.a < placement.a);
        self.layers.insert(0, Layer { image, placement });
        if self.layers.len() > MAX_LAYERS {
            self.layers.remove(1);
        }
    }

    /// Fills rows of so many pixels, each 0x00RRGGBB.
    pub(crate) fn paint(&self, pixels: &mut [u32], columns: u32) {
        pixels.fill(0);
        for layer in &self.layers {
            layer.paint(pixels, columns);
        }
    }
}

impl Layer {
    fn paint(&self, pixels: &mut [u32], columns: u32) {
        let (width, height) = self.image.size();
        let corner = self.placement * Point::ORIGIN;
        let scale = self.placement.a;
        let source = |index: usize, start: f64, count: u32| {
            let place = (index as f64 + 0.5 - start) / scale;
            (0.0..f64::from(count)).contains(&place).then_some(place as usize)
        };
        let sources: Vec<_> = (0..columns as usize).map(|x| source(x, corner.x, width)).collect();
        let (colors, _) = self.image.rgba().as_chunks::<4>();

        for (y, line) in pixels.chunks_mut(columns as usize).enumerate() {
            let Some(row) = source(y, corner.y, height) else { continue };
            let colors = &colors[row * width as usize..];
            for (pixel, column) in line.iter_mut().zip(&sources) {
                if let Some(column) = *column {
                    let [red, green, blue, _] = colors[column];
                    *pixel = u32::from_be_bytes([0, red, green, blue]);
                }
            }
        }
    }
}
