//! The assembly of an entry's settings and formula into one script and its colouring.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::ControlFlow;
use num_complex::Complex;

#[cfg(feature = "deep")]
use super::coloring::OrbitEnd;
use super::coloring::{Colorizer, Watched};
#[cfg(feature = "deep")]
use super::deep::{DeepOrbits, DeepView};
use super::distance::Estimator;
use super::formula::{self, Steps};
use super::logmap::IndexMap;
use super::settings::Settings;
use super::symmetry::Symmetry;
use super::view::View;
use super::{attractors, catalog, colors};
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
    watched: Watched,
    steps: Steps,
    palette: Palette,
    symmetry: Option<Symmetry>,
    is_mirrored: bool,
    /// The map from the picture's pixels to those of the saved view, if the two differ.
    window: Option<Affine>,
    /// The view, if it is finer than `f64` resolves. Perturbation then takes the script's place.
    #[cfg(feature = "deep")]
    deep: Option<DeepView>,
    /// The reference orbit of that view, once it has been computed.
    #[cfg(feature = "deep")]
    orbits: Option<DeepOrbits>,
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
        let settings = Settings { kind: catalog::FORMULA, ..Settings::new(frm::LATEST_RELEASE) };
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
        #[cfg(feature = "deep")]
        if settings.view.is_some_and(|view| view.snapped().check(size).is_err())
            && let Some(deep) = DeepView::new(settings)?
        {
            let picture = Self::assemble(&deep.simplified(settings, warnings), formula, size)?;
            return Ok(Self { deep: Some(deep), ..picture }.with_limit(settings.limit));
        }
        let code = &mut formula.code;
        code.dialect = Dialect::Fractint(settings.release);
        for (name, parts) in PARAMETERS.into_iter().zip(settings.parameters().chunks(2)) {
            code.give(name, Complex::new(parts[0], parts.get(1).copied().unwrap_or(0.0)));
        }
        code.give("ismand", f64::from(u8::from(settings.is_mandelbrot)).into());
        for (slot, function) in code.slots.iter_mut().zip(settings.functions) {
            *slot = function.unwrap_or(*slot);
        }
        let mut picture = Self::assemble(settings, formula, size)?;
        if picture.colorizer.coloring.scale.has_automatic_floor() {
            picture.set_floor(picture.least_count_on_edge());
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
        let bailout = formula::bailout(settings);
        code.give("Bailout", bailout.into());
        let attractors = attractors::find(settings, &code, view.spacing(size))?;
        let inverts = !kind.is_formula() || release >= INVERTED_FORMULAS;
        view.prepend_mapping(&mut code, size, settings.inversion.filter(|_| inverts))?;
        let coloring = formula::coloring(settings);
        let first_step = u32::from(!formula::counts_from_zero(settings));
        let estimator = coloring.distest.map(|distest| {
            Estimator::new(distest, coloring.has_oldest_contours, &view, size, release, bailout)
        });
        if let Some(estimator) = estimator {
            estimator.splice(&mut code, kind, first_step)?;
        }
        coloring.append_tracking(&mut code, (!kind.keeps_modulus()).then_some(release))?;
        attractors::append_test(&mut code, &attractors)?;
        let watched = Watched::new(&mut code);
        let (columns, rows) = (f64::from(size.0), f64::from(size.1));
        Ok(Self {
            // The picture never prints its script, which therefore needs no text.
            script: Script::from_fractint(FrmSource::new(code, "", Vec::new()))?,
            grid: Viewport::new(Point::new(columns - 1.0, 1.0 - rows) * 0.5, columns, size)?,
            colorizer: Colorizer {
                coloring,
                map: IndexMap::Identity,
                estimator,
                limit,
                release,
                bailout,
                first_step,
            },
            watched,
            steps: Steps::of(settings),
            palette: settings.palette.clone().unwrap_or_else(colors::vga),
            symmetry: Symmetry::new(settings, &symmetry, &view, size),
            is_mirrored: false,
            window: None,
            #[cfg(feature = "deep")]
            deep: None,
            #[cfg(feature = "deep")]
            orbits: None,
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
        self.without_reference_orbit()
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
        Self { window: Some(window), ..self }.without_reference_orbit()
    }

    /// Computes the reference orbit that the pixels of a [deep](Self::is_deep) picture share, so
    /// that [`indices`](Self::indices) need not do so on every call. Any other picture is returned
    /// as it is. A new limit or window discards the orbit.
    ///
    /// # Errors
    /// If there is no memory for the orbit, or the window is degenerate; or [`Error::Cancelled`] if
    /// `progress`, which is told what share is done, breaks.
    #[cfg_attr(
        not(feature = "deep"),
        expect(unused_mut, unused_variables, reason = "no picture is deep")
    )]
    pub fn with_reference_orbit(
        mut self,
        mut progress: impl FnMut(f64) -> ControlFlow<()>,
    ) -> Result<Self> {
        #[cfg(feature = "deep")]
        if let Some(deep) = &self.deep {
            let window = self.window.unwrap_or(Affine::IDENTITY);
            let orbits = deep.orbits(self.size(), window, self.limit(), &mut progress)?;
            if self.colorizer.coloring.scale.has_automatic_floor() {
                let escapes = orbits.escapes(&self.edge(), self.colorizer.bailout, Simd::best());
                let least = escapes.iter().flatten().map(|escape| escape.count).min();
                // The options keep asking for a floor, since another window has another edge.
                let options = self.colorizer.coloring.scale.clone();
                self.set_floor(least.unwrap_or(self.limit()).max(1).into());
                let limit = self.limit();
                self = self.with_limit(limit);
                self.colorizer.coloring.scale = options;
            }
            self.orbits = Some(orbits);
        }
        Ok(self)
    }

    fn without_reference_orbit(self) -> Self {
        Self {
            #[cfg(feature = "deep")]
            orbits: None,
            ..self
        }
    }

    /// Returns whether the view is finer than `f64` resolves, and so is drawn by perturbation. That
    /// needs the `deep` feature, and an entry of the type `mandel` or `julia`.
    pub fn is_deep(&self) -> bool {
        #[cfg(feature = "deep")]
        return self.deep.is_some();
        #[cfg(not(feature = "deep"))]
        false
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
    /// all of them. In a [deep](Self::is_deep) picture, a place outside it may have the inside
    /// colour, as all do if the [reference orbit](Self::with_reference_orbit) cannot be computed.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn indices(&self, places: &[Point], simd: Simd) -> Vec<u8> {
        #[cfg(feature = "deep")]
        if self.is_deep() {
            return self.deep_indices(places, simd);
        }
        let symmetry = self.symmetry.filter(|_| self.is_mirrored);
        let skipped = 1 - self.colorizer.first_step;
        let limit = self.steps.limit(self.limit());
        let index = |(count, values): (f64, &[f64])| {
            let count = (count < limit.into()).then_some(count as i64 - i64::from(skipped));
            self.colorizer.index(self.watched.end(count, values, self.limit()))
        };
        self.iterate(places, symmetry, limit, simd).iter().map(index).collect()
    }

    #[cfg(feature = "deep")]
    #[cfg_attr(not(debug_assertions), inline)]
    fn deep_indices(&self, places: &[Point], simd: Simd) -> Vec<u8> {
        let Some(orbits) = &self.orbits else {
            return match self.clone().with_reference_orbit(|_| ControlFlow::Continue(())) {
                Ok(picture) => picture.deep_indices(places, simd),
                Err(_) => alloc::vec![self.colorizer.index(OrbitEnd::default()); places.len()],
            };
        };
        let index = |escape: Option<crate::escape::Escape>| {
            self.colorizer.index(OrbitEnd {
                count: escape.map(|escape| escape.count.into()),
                z: escape.map_or(0.0, |escape| crate::math::sqrt(escape.norm)).into(),
                ..OrbitEnd::default()
            })
        };
        orbits.escapes(places, self.colorizer.bailout, simd).into_iter().map(index).collect()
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

    fn set_floor(&mut self, floor: i64) {
        let logarithm = &mut self.colorizer.coloring.scale.logarithm;
        *logarithm = floor * logarithm.signum();
    }

    /// Returns the centres of the pixels on the picture's border.
    #[cfg_attr(not(debug_assertions), inline)]
    fn edge(&self) -> Vec<Point> {
        /// The most samples along a side. A limit by choice, since this work cannot be cancelled.
        const MAX_SIDE: u32 = 1024;
        let (columns, rows) = self.size();
        let centers = |side: u32| {
            (0..side).step_by(side.div_ceil(MAX_SIDE) as usize).map(|index| f64::from(index) + 0.5)
        };
        let right = f64::from(columns) - 0.5;
        let bottom = f64::from(rows) - 0.5;
        let mut places = Vec::new();
        centers(columns).for_each(|x| places.extend([Point::new(x, 0.5), Point::new(x, bottom)]));
        centers(rows).for_each(|y| places.extend([Point::new(0.5, y), Point::new(right, y)]));
        places
    }

    /// Returns the least iteration count on the picture's border, which is the automatic floor of
    /// `logmap`.
    #[cfg_attr(not(debug_assertions), inline)]
    fn least_count_on_edge(&self) -> i64 {
        /// The iteration limits that are tried in turn, by choice. The lowest nearly always finds
        /// the answer.
        const LIMITS: [u32; 3] = [1 << 8, 1 << 12, 1 << 15];
        /// The most script operations in each try. A limit by choice.
        const MAX_OPERATIONS: u64 = 1 << 33;
        let places = self.edge();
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
