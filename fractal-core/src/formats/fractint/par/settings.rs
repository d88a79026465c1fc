//! The settings of an entry, and the keys that set them.

use alloc::string::String;
use alloc::vec::Vec;
use num_complex::Complex;

use super::argument::{self, Argument};
use super::coloring::{Coloring, Inside, Outside, Potential};
use super::distance::Distest;
use super::types::{self, Type};
use super::view::{Inversion, View, ViewText};
use super::{catalog, colors, logmap::MapOptions, no_effect};
use crate::escape::script::code::Function;
use crate::formats::fractint::blocks::Block;
use crate::formats::fractint::frm;
use crate::{Palette, Result, error};

/// The release that a bare `reset` means. Fixed by Fractint.
const FIRST_RESET: u32 = 1730;

/// The name of a definition, and of the file that holds it.
#[derive(Clone, Debug, Default)]
pub(super) struct Named {
    pub(super) name: String,
    pub(super) file: Option<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Settings {
    pub(super) release: u32,
    pub(super) kind: &'static Type,
    pub(super) formula_name: String,
    pub(super) formula_file: Option<String>,
    /// The values of `ifs=` and `ifsfile=`.
    pub(super) ifs: Named,
    /// The values of `lname=` and `lfile=`.
    pub(super) lsystem: Named,
    /// The value of `params=`. Where this or the view is `None`, the type's default holds.
    pub(super) parameters: Option<[f64; 10]>,
    pub(super) view: Option<View>,
    /// The text of those two, whose digits may be more than `f64` holds.
    pub(super) parameters_text: String,
    pub(super) view_text: Option<ViewText>,
    pub(super) inversion: Option<Inversion>,
    pub(super) functions: [Option<Function>; 4],
    pub(super) is_mandelbrot: bool,
    pub(super) limit: u32,
    pub(super) bailout: Option<f64>,
    /// The bailout test of a built-in type: formula text that is true until z escapes.
    pub(super) test: &'static str,
    pub(super) symmetry: Option<String>,
    /// Whether `finattract` is on.
    pub(super) seeks_attractors: bool,
    /// Whether `rseed` is given.
    pub(super) has_seed: bool,
    pub(super) coloring: Coloring,
    pub(super) palette: Option<Palette>,
    pub(super) palette_file: Option<String>,
}

impl Settings {
    /// Returns Fractint's defaults.
    pub(super) fn new(release: u32) -> Self {
        Self {
            release,
            kind: catalog::DEFAULT,
            formula_name: String::new(),
            formula_file: None,
            ifs: Named::default(),
            lsystem: Named::default(),
            parameters: None,
            view: None,
            parameters_text: String::new(),
            view_text: None,
            inversion: None,
            functions: [None; 4],
            is_mandelbrot: true,
            limit: 150,
            bailout: None,
            test: types::BAILOUT_TESTS[0].1,
            symmetry: None,
            seeks_attractors: false,
            has_seed: false,
            coloring: Coloring::DEFAULT,
            palette: None,
            palette_file: None,
        }
    }

    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn read(block: &Block<'_>, warnings: &mut Vec<String>) -> Result<Self> {
        let mut settings = Self::new(frm::LATEST_RELEASE);
        let arguments = argument::split(block)?;
        let mut unsupported = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            if !settings.set(argument)? {
                unsupported.push(index);
            }
        }
        let start = settings.parameters.unwrap_or_default()[1];
        unsupported
            .retain(|&index| !no_effect::has_no_effect(&arguments, index, settings.kind, start));
        if !unsupported.is_empty() {
            let quoted: Vec<String> =
                unsupported.iter().map(|&index| arguments[index].quoted()).collect();
            let list = quoted.join(", ");
            warnings.push(block.head.warning(format_args!("not supported, and left out: {list}")));
        }
        if !arguments.iter().any(|argument| matches!(argument.key(), "reset" | "type")) {
            warnings.push(block.head.warning("this entry names no type, so it is taken as mandel"));
        }
        if settings.kind.is_formula() && settings.formula_name.is_empty() {
            return Err(block.head.error("this entry has type=formula, but no formulaname"));
        }
        if settings.kind.is_ifs() && settings.ifs.name.is_empty() {
            return Err(block.head.error("this entry has type=ifs, but no ifs"));
        }
        if settings.kind.is_lsystem() && settings.lsystem.name.is_empty() {
            return Err(block.head.error("this entry has type=lsystem, but no lname"));
        }
        Ok(settings)
    }

    /// Returns the value of `params=`, or else the type's default.
    pub(super) fn parameters(&self) -> &[f64] {
        self.parameters.as_ref().map_or(self.kind.parameters, |own| own)
    }

    /// Applies an argument, and returns whether it is fully supported.
    #[cfg_attr(not(debug_assertions), inline)]
    fn set(&mut self, argument: &Argument<'_>) -> Result<bool> {
        let value = argument.value();
        match argument.key() {
            "reset" => {
                let release =
                    u32::try_from(argument.integer()?).ok().filter(|&release| release > 0);
                *self = Self::new(release.unwrap_or(FIRST_RESET));
            }
            "type" => {
                self.kind = catalog::named(value).ok_or_else(|| {
                    let name = error::abridged(value);
                    argument.span.error(format_args!("the type `{name}` is not supported"))
                })?;
            }
            "formulaname" => self.formula_name = value.into(),
            "formulafile" => self.formula_file = Some(argument.file(".frm")),
            "ifs" | "ifs3d" => self.ifs.name = value.into(),
            "ifsfile" => self.ifs.file = Some(argument.file(".ifs")),
            "lname" => self.lsystem.name = value.into(),
            "lfile" => self.lsystem.file = Some(argument.file(".l")),
            "params" => {
                self.parameters = Some(argument.first()?);
                self.parameters_text = value.into();
            }
            "function" => return Ok(self.set_functions(value)),
            "ismand" => self.is_mandelbrot = argument.is_yes(),
            "maxiter" => {
                let limit = u32::try_from(argument.integer()?).ok().filter(|&limit| limit >= 2);
                self.limit = limit.ok_or_else(|| argument.expected("at least 2"))?;
            }
            "bailout" => {
                self.bailout = Some(libm::trunc(argument.first::<1>()?[0])).filter(|&b| b > 0.0)
            }
            "bailoutest" => {
                let found = types::BAILOUT_TESTS.iter().find(|(name, _)| *name == value);
                let names = "mod, real, imag, or, and, manh or manr";
                self.test = found.ok_or_else(|| argument.expected(names))?.1;
            }
            // With no value, these only say how Fractint is to write a view.
            "corners" | "center-mag" if value.is_empty() => {}
            "corners" => {
                self.view = Some(View::read_corners(argument)?);
                self.view_text = Some(ViewText::Corners(value.into()));
            }
            "center-mag" => {
                self.view = Some(View::read_center(argument)?);
                self.view_text = Some(ViewText::Center(value.into()));
            }
            "invert" => {
                let [radius, re, im] = argument.first()?;
                let center = value.contains('/').then_some(Complex::new(re, im));
                self.inversion = (radius != 0.0).then_some(Inversion { radius, center });
            }
            "symmetry" => self.symmetry = Some(error::abridged(value)),
            "colors" if !value.starts_with('@') => {
                self.palette = Some(colors::read(argument)?);
                self.palette_file = None;
            }
            "colors" | "map" => {
                self.palette = None;
                self.palette_file = Some(argument.file(".map"));
            }
            // The next keys choose Fractint's speed-ups, which can be ignored. The exceptions are
            // the values that draw orbits, or that make a speed-up visible.
            "passes" => return Ok(!value.starts_with('o')),
            "fillcolor" => return Ok(value == "normal"),
            "periodicity" => {
                self.coloring.checks_periodicity = !value.starts_with(['0', 'n']);
                return Ok(!value.starts_with(['-', 's']));
            }
            "finattract" => self.seeks_attractors = argument.is_yes(),
            "rseed" => {
                self.has_seed = true;
                return Ok(false);
            }
            _ => return self.set_coloring(argument),
        }
        Ok(true)
    }

    fn set_functions(&mut self, names: &str) -> bool {
        let mut are_known = true;
        for (slot, name) in self.functions.iter_mut().zip(names.split('/')) {
            let function = Function::in_fractint(name);
            are_known &= function.is_some() || name.is_empty();
            *slot = function.or(*slot);
        }
        are_known
    }

    #[cfg_attr(not(debug_assertions), inline)]
    fn set_coloring(&mut self, argument: &Argument<'_>) -> Result<bool> {
        let coloring = &mut self.coloring;
        let value = argument.value();
        match argument.key() {
            "inside" => {
                let inside = Inside::named(value);
                coloring.inside = inside.unwrap_or(Inside::MaxIter);
                return Ok(inside.is_some());
            }
            "outside" => {
                let outside = Outside::named(value);
                coloring.outside = outside.unwrap_or(Outside::Count);
                return Ok(outside.is_some());
            }
            "distest" => coloring.distest = Distest::read(argument)?,
            "olddemmcolors" => coloring.has_oldest_contours = argument.is_yes(),
            "proximity" => [coloring.proximity] = argument.first()?,
            "decomp" => coloring.sectors = Some(argument.integer()?).filter(|&sectors| sectors > 0),
            "biomorph" => coloring.biomorph = Some(argument.integer()?).filter(|&index| index >= 0),
            "potential" => {
                let [top, slope, bailout] = argument.first()?;
                let potential =
                    Potential { top: libm::trunc(top), slope, bailout: libm::trunc(bailout) };
                coloring.potential = (potential.top != 0.0).then_some(potential);
            }
            "logmap" => {
                coloring.scale.logarithm = match value.bytes().next() {
                    Some(b'y') => 1,
                    Some(b'n') => 0,
                    Some(b'o') => MapOptions::OLD,
                    _ => argument.integer()?,
                };
            }
            "logmode" => {
                coloring.scale.is_unbounded = value.starts_with('f');
                coloring.scale.is_automatic = value.starts_with('a');
            }
            "ranges" => {
                coloring.scale.ranges =
                    argument.numbers()?.iter().map(|&item| item as i32).collect();
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Returns the square of the escape radius, for a type whose own is `default`.
    pub(super) fn bailout_or(&self, default: f64) -> f64 {
        /// The default where `biomorph=` is given. Fixed by Fractint.
        const OF_BIOMORPHS: f64 = 100.0;
        let of_potential = self.coloring.potential.map(|potential| potential.bailout);
        (of_potential.filter(|&bailout| bailout != 0.0))
            .or(self.bailout)
            .or(self.coloring.biomorph.map(|_| OF_BIOMORPHS))
            .unwrap_or(default)
    }
}
