//! The assembly of an entry's settings and formula into one script and its colouring.

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use super::coloring::{Coloring, Colorizer, OrbitEnd, Outside};
use super::formula;
use super::logmap::IndexMap;
use super::settings::Settings;
use super::symmetry::Symmetry;
use super::view::View;
use super::{colors, types};
use crate::escape::Script;
use crate::escape::script::code::{Dialect, PARAMETERS};
use crate::escape::script::frm_source::FrmSource;
use crate::escape::script::{Outcomes, Task};
use crate::formats::fractint::frm::{self, Definition};
use crate::{Affine, Error, Palette, Point, Result, Simd, Viewport};

/// The first release in which `invert` applies to formulas.
const INVERTED_FORMULAS: u32 = 1824;

/// A picture as Fractint draws it, with a palette index for each position.
///
/// [`Parameters::picture`](super::Parameters::picture) builds the picture of a saved entry.
///
/// ```
/// use fractal_core::{Color, Point, Simd, formats::fractint::{self, Picture}};
///
/// let script = fractint::formulas(b"M { z = 0: z = z*z + pixel, |z| <= 4 }")?.remove(0).parsed?;
/// let picture = Picture::new(&script, (160, 120))?;
/// let middle = picture.indices(&[Point::new(80.0, 60.0)], Simd::best())[0];
/// assert_eq!(picture.palette().get(middle.into()), Color::rgb(0, 0, 170));
/// # Ok::<(), fractal_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture {
    script: Script,
    /// The plane in which the script is given its points: a pixel's centre is at (column, −row).
    grid: Viewport,
    colorizer: Colorizer,
    /// The number of iterations that the script needs beyond the picture's limit.
    extra_steps: u32,
    palette: Palette,
    symmetry: Option<Symmetry>,
    is_mirrored: bool,
    /// The map from the picture's pixels to those of the saved view, if the two differ.
    window: Option<Affine>,
}

impl Picture {
    /// Builds the picture of a formula from [`formulas`](crate::formats::fractint::formulas), with
    /// Fractint's defaults. The view runs from −2 − 1.5i to 2 + 1.5i, the limit is 150, and the
    /// palette is VGA's.
    ///
    /// # Errors
    /// If the script is not one of Fractint's, or a side is 0 or past [`Viewport::MAX_SIDE`].
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn new(formula: &Script, size: (u32, u32)) -> Result<Self> {
        let Some(code) = formula.fractint_code().cloned() else {
            return Err(Error::unsupported(
                "making a Fractint picture of a formula that is not in Fractint's notation",
            ));
        };
        let settings = Settings { kind: types::FORMULA, ..Settings::new(frm::LATEST_RELEASE) };
        Self::assemble(&settings, Definition { code, symmetry: String::new() }, size)
    }

    /// Builds the picture of an entry's `settings` and `formula`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn of_entry(
        settings: &Settings,
        mut formula: Definition,
        size: (u32, u32),
        warnings: &mut Vec<String>,
    ) -> Result<Self> {
        let code = &mut formula.code;
        code.dialect = Dialect::Fractint(settings.release);
        let parameters = settings.parameters.as_ref().map_or(settings.kind.parameters, |own| own);
        for (name, parts) in PARAMETERS.into_iter().zip(parameters.chunks(2)) {
            code.give(name, Complex::new(parts[0], parts.get(1).copied().unwrap_or(0.0)));
        }
        code.give("ismand", f64::from(u8::from(settings.is_mandelbrot)).into());
        for (slot, function) in code.slots.iter_mut().zip(settings.functions) {
            *slot = function.unwrap_or(*slot);
        }
        let mut picture = Self::assemble(settings, formula, size)?;
        if picture.colorizer.coloring.scale.has_automatic_floor() {
            let floor = picture.least_count_on_edge();
            picture.colorizer.coloring.scale.logarithm =
                floor * settings.coloring.scale.logarithm.signum();
        }
        if picture.breaks_symmetry() {
            let warning = "the picture lacks the symmetry that is claimed for it: \
                           Fractint mirrors it all the same, and we do so only if asked";
            warnings.push(warning.into());
        }
        Ok(picture.with_limit(settings.limit))
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn assemble(settings: &Settings, formula: Definition, size: (u32, u32)) -> Result<Self> {
        let Settings { kind, release, limit, .. } = *settings;
        let Definition { mut code, symmetry } = formula;
        let view = settings.view.unwrap_or(View::upright(kind.corners)).snapped();
        view.check(size)?;
        let inverts = !kind.is_formula() || release >= INVERTED_FORMULAS;
        view.prepend_mapping(&mut code, size, settings.inversion.filter(|_| inverts))?;
        let coloring = match kind.is_lyapunov() {
            true => Coloring { outside: Outside::Given, ..Coloring::DEFAULT },
            false => settings.coloring.clone(),
        };
        coloring.append_tracking(&mut code, kind.has_own_test().then_some(release))?;
        let (columns, rows) = (f64::from(size.0), f64::from(size.1));
        Ok(Self {
            // The picture never prints its script, which therefore needs no text.
            script: Script::from_fractint(FrmSource::new(code, "", Vec::new()))?,
            grid: Viewport::new(Point::new(columns - 1.0, 1.0 - rows) * 0.5, columns, size)?,
            colorizer: Colorizer {
                coloring,
                map: IndexMap::Identity,
                limit,
                release,
                bailout: formula::bailout(settings),
                first_step: u32::from(!formula::counts_from_zero(settings)),
            },
            extra_steps: formula::extra_steps(settings),
            palette: settings.palette.clone().unwrap_or_else(colors::vga),
            symmetry: Symmetry::new(settings, &symmetry, &view, size),
            is_mirrored: false,
            window: None,
        })
    }

    /// Sets `maxiter`, which many colourings depend on.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline)]
    #[doc(alias("maxiter", "max_iterations"))]
    pub fn with_limit(mut self, limit: u32) -> Self {
        self.colorizer.limit = limit;
        self.colorizer.map =
            IndexMap::new(&self.colorizer.coloring.scale, limit, self.colorizer.release);
        self
    }

    /// Sets whether pixels are mirrored, as Fractint does where the entry or its formula claims a
    /// symmetry. By default every pixel is computed, which differs only if the claim is false.
    #[must_use]
    pub fn with_symmetry(self, is_mirrored: bool) -> Self {
        Self { is_mirrored, ..self }
    }

    /// Pans, zooms or rotates the picture. `window` maps each position in the picture to the
    /// position in the saved view that it is to show. Both are in pixels from the top left corner.
    #[must_use]
    pub fn with_window(self, window: Affine) -> Self {
        Self { window: Some(window), ..self }
    }

    /// Returns the picture's columns and rows.
    pub fn size(&self) -> (u32, u32) {
        self.grid.size()
    }

    /// Returns the iteration limit, which Fractint calls `maxiter`.
    pub fn limit(&self) -> u32 {
        self.colorizer.limit
    }

    /// Returns the picture's 256 colours.
    pub fn palette(&self) -> &Palette {
        &self.palette
    }

    /// Returns the palette index at each of `places`, which are in pixels from the top left corner.
    /// The first pixel's centre is (½, ½).
    ///
    /// This runs on one thread. `FractintRenderer`, in `fractal-raster`, draws a whole picture on
    /// all of them.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn indices(&self, places: &[Point], simd: Simd) -> Vec<u8> {
        let symmetry = self.symmetry.filter(|_| self.is_mirrored);
        let skipped = 1 - self.colorizer.first_step;
        let limit = self.limit().saturating_add(self.extra_steps);
        let index = |(count, values): (f64, &[f64])| {
            let watched = |at: usize| values.get(at).copied().unwrap_or(0.0);
            self.colorizer.index(OrbitEnd {
                count: (count < limit.into()).then_some(count as i64 - i64::from(skipped)),
                z: Complex::new(values[0], values[1]),
                inner: watched(2),
                outer: watched(4),
            })
        };
        self.iterate(places, symmetry, limit, simd).iter().map(index).collect()
    }

    /// Iterates the orbit of each of `places`, or of its source under `symmetry`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn iterate(
        &self,
        places: &[Point],
        symmetry: Option<Symmetry>,
        limit: u32,
        simd: Simd,
    ) -> Outcomes {
        let point = |&place: &Point| {
            let place = self.window.map_or(place, |window| window * place);
            let source = symmetry.map_or(place, |symmetry| symmetry.source(place));
            Complex::new(source.x - 0.5, 0.5 - source.y)
        };
        let points: Vec<_> = places.iter().map(point).collect();
        let skips_cycles = !self.colorizer.coloring.needs_last_step();
        self.script.follow(Task {
            points: &points,
            view: Some(&self.grid),
            limit,
            simd,
            skips_cycles,
        })
    }

    /// Returns whether the claimed symmetry is false, by comparing short orbits on a grid with
    /// their mirror images.
    #[cfg_attr(not(debug_assertions), inline)]
    fn breaks_symmetry(&self) -> bool {
        /// The side of the grid of samples. A limit by choice.
        const SIDE: u32 = 16;
        /// The most iterations of each sample. A limit by choice.
        const STEPS: u32 = 32;
        /// The number of samples that may differ, as a few do by rounding or at an edge. A
        /// threshold by choice.
        const TOLERATED: usize = 24;
        if self.symmetry.is_none() {
            return false;
        }
        let (columns, rows) = self.size();
        let along =
            |index: u32, side: u32| (f64::from(index) + 0.5) * f64::from(side) / f64::from(SIDE);
        let place = |index| Point::new(along(index % SIDE, columns), along(index / SIDE, rows));
        let places: Vec<Point> = (0..SIDE * SIDE).map(place).collect();
        let [own, copied] = [None, self.symmetry]
            .map(|symmetry| self.iterate(&places, symmetry, STEPS.min(self.limit()), Simd::best()));
        own.iter().zip(copied.iter()).filter(|(own, copied)| own.0 != copied.0).count() > TOLERATED
    }

    /// Returns the least iteration count on the picture's border, which is the automatic floor of
    /// `logmap`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn least_count_on_edge(&self) -> i64 {
        /// The most samples along a side. A limit by choice, since this work cannot be cancelled.
        const MAX_SIDE: u32 = 1024;
        /// The iteration limits that are tried in turn, by choice. The lowest nearly always finds
        /// the answer.
        const LIMITS: [u32; 3] = [1 << 8, 1 << 12, 1 << 15];
        /// The most script operations in each try. A limit by choice.
        const MAX_OPERATIONS: u64 = 1 << 33;
        let (columns, rows) = self.size();
        let centers = |side: u32| {
            (0..side).step_by(side.div_ceil(MAX_SIDE) as usize).map(|index| f64::from(index) + 0.5)
        };
        let right = f64::from(columns) - 0.5;
        let bottom = f64::from(rows) - 0.5;
        let mut places = Vec::new();
        centers(columns).for_each(|x| places.extend([Point::new(x, 0.5), Point::new(x, bottom)]));
        centers(rows).for_each(|y| places.extend([Point::new(0.5, y), Point::new(right, y)]));
        let affordable = MAX_OPERATIONS / (places.len() * self.script.operations()) as u64;
        let most = affordable.min(self.limit().into()) as u32;
        let mut least = 0.0;
        for limit in LIMITS.map(|limit| limit.min(most)) {
            let outcomes = self.iterate(&places, None, limit, Simd::best());
            least = outcomes.iter().map(|(count, _)| count).fold(limit.into(), f64::min);
            if least < limit.into() {
                break;
            }
        }
        (least as i64 + i64::from(self.colorizer.first_step) - 1).max(1)
    }
}
