//! The reader of `.par` files, whose entries are saved pictures.
//!
//! An entry is a list of `key=value` arguments that give a fractal type, a view and a colouring.
//! Every built-in type is formula text here. The mapping from pixels to the plane, and the
//! colourings that track an orbit, are statements that are spliced around it. A whole picture is
//! thus one script, and the script compiler's SIMD evaluator serves in place of a kernel for each
//! type and colouring.
//!
//! ```text
//! text → Arguments → Settings → formula + view + tracking → Script → OrbitEnd → palette index
//! ```
//!
//! | file | job |
//! |---|---|
//! | `argument.rs` | splits an entry into its arguments |
//! | `settings.rs` | applies each key |
//! | `no_effect.rs` | decides which unsupported keys need no warning |
//! | `types.rs`, `catalog.rs`, `formula.rs`, `lyapunov.rs` | give the formula of a built-in type |
//! | `view.rs` | maps pixels to the plane |
//! | `symmetry.rs` | finds the pixels that Fractint would copy |
//! | `coloring.rs`, `logmap.rs` | turn the end of an orbit into a palette index |
//! | `distance.rs`, `attractors.rs` | estimate distances, and end orbits at finite attractors |
//! | `deep.rs` | puts perturbation in the script's place, where `f64` is too coarse |
//! | `figure.rs` | finds the IFS or the L-system that an entry names |
//! | `colors.rs` | decodes `colors=`, and holds the VGA palette |
//! | `picture.rs` | assembles all these into a [`Picture`] |
//!
//! Fractint's behaviour changed between releases, and `reset=` names the release that an entry was
//! made with: 1960 is 19.60. The constants that name releases are fixed by Fractint.

mod argument;
mod attractors;
mod catalog;
mod coloring;
mod colors;
#[cfg(feature = "deep")]
mod deep;
mod distance;
mod figure;
mod formula;
mod logmap;
mod lyapunov;
mod no_effect;
mod picture;
mod settings;
mod symmetry;
mod types;
mod view;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;

pub use self::figure::{Figure, FigureKind};
pub use self::picture::Picture;
use self::settings::{Named, Settings};
use super::blocks::{self, Block};
use super::frm::{self, Definition, FileKind};
use crate::formats::Entry;
use crate::sync::Arc;
use crate::{Error, Palette, Result, error, text};

/// Reads the saved pictures of a `.par` file.
///
/// ```
/// use fractal_core::{Point, Simd, formats::fractint};
///
/// let par = b"Mine { reset=2004 type=formula formulaname=Count params=5 maxiter=99 }";
/// let frm = b"Count { n = 0: n = n + 1, n < p1 }";
/// let parameters = fractint::parameters(par)?.remove(0).parsed?;
/// let picture = parameters.picture((160, 120), None, [frm]).parsed?;
/// assert_eq!(picture.indices(&[Point::new(0.5, 0.5)], Simd::best()), [5]);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the bytes are not text, or hold no entry. An entry is refused if a value is malformed, or its type
/// is not one that we draw. Any other unsupported key gets a warning, if it would change the
/// picture.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias = "par")]
pub fn parameters(bytes: &[u8]) -> Result<Vec<Entry<Parameters>>> {
    read_text(&text::decode(bytes)?)
}

/// Returns whether a line of an entry begins with a key that nearly every entry has.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn resembles(text: &str) -> bool {
    const KEYS: [&str; 5] = ["reset=", "reset ", "type=", "corners=", "center-mag="];
    let is_distinctive = |block: &Block<'_>| {
        let begins_with = |key| block.body.iter().any(|span| text::after(span.text, key).is_some());
        // A formula may have a variable named `type` or `reset`.
        KEYS.into_iter().any(begins_with) && !block.body.iter().any(|span| span.text.ends_with(':'))
    };
    blocks::blocks(text).is_ok_and(|blocks| blocks.iter().any(is_distinctive))
}

#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn read_text(text: &str) -> Result<Vec<Entry<Parameters>>> {
    let file: Arc<str> = text.into();
    let read = |block: &Block<'_>, warnings: &mut Vec<String>| {
        let settings = Settings::read(block, warnings)?;
        Ok(Parameters { settings, file: file.clone(), line: block.head.line.0 })
    };
    let entries: Vec<_> = blocks::blocks(text)?.iter().map(|block| block.entry(read)).collect();
    if entries.is_empty() { Err(blocks::no_entries()) } else { Ok(entries) }
}

/// An entry of a `.par` file, from [`parameters`]. With the files that it names, it makes a [`Picture`]
/// or a [`Figure`].
#[derive(Clone)]
pub struct Parameters {
    settings: Settings,
    /// The text of the whole file, which may hold the entry's formula.
    file: Arc<str>,
    line: usize,
}

impl Parameters {
    /// Returns the name of the `.frm` file that holds the entry's formula, with no folder and in
    /// lower case.
    pub fn formula_file(&self) -> Option<&str> {
        self.settings.formula_file.as_deref().filter(|_| self.settings.kind.is_formula())
    }

    /// Returns the name of the entry's `.map` file, with no folder and in lower case. Pass that
    /// file's colours to [`with_palette`](Self::with_palette).
    pub fn palette_file(&self) -> Option<&str> {
        self.settings.palette_file.as_deref()
    }

    /// Returns the name of the `.ifs` or `.l` file that holds the entry's [`figure`](Self::figure),
    /// with no folder and in lower case. It is `None` just for the entries that have no figure.
    pub fn figure_file(&self) -> Option<&str> {
        let (named, _, usual_file) = self.figure_source()?;
        Some(named.file.as_deref().unwrap_or(usual_file))
    }

    /// Returns the figure's name, its prefix in a `.par` file, and the file that is meant by default.
    fn figure_source(&self) -> Option<(&Named, &'static str, &'static str)> {
        let Settings { kind, ifs, lsystem, .. } = &self.settings;
        let of_ifs = kind.is_ifs().then_some((ifs, "ifs:", "fractint.ifs"));
        of_ifs.or(kind.is_lsystem().then_some((lsystem, "lsys:", "fractint.l")))
    }

    /// Finds the IFS or the L-system of an entry of the type `ifs` or `lsystem`, for a picture whose
    /// `size` is in columns and rows.
    ///
    /// The definition is sought in the bytes of the entry's [`figure_file`](Self::figure_file), then
    /// in the `.par` file itself, and then in `other_files`. The result is an error if it is
    /// missing, or the entry is of another type.
    ///
    /// ```
    /// use fractal_core::formats::fractint::{self, FigureKind};
    ///
    /// let par = b"Mine { reset type=lsystem lname=Koch params=3 }";
    /// let l = b"Koch {\n angle 6\n axiom f\n f=f+f--f+f\n}";
    /// let figure = fractint::parameters(par)?.remove(0).parsed?.figure((640, 480), None, [l]).parsed?;
    /// assert_eq!(figure.kind, FigureKind::LSystem { depth: 3 });
    /// let koch = fractint::lsystems(figure.text.as_bytes())?.remove(0).parsed?;
    /// assert_eq!(koch.segments(3)?.count(), 64);
    /// # Ok::<(), fractal_core::Error>(())
    /// ```
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn figure(
        &self,
        size: (u32, u32),
        figure_file: Option<&[u8]>,
        other_files: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Entry<Figure> {
        let mut warnings = self.palette_warnings();
        let fault =
            |message: &dyn fmt::Display| Error::parse(self.line, 1, alloc::format!("{message}"));
        let source = self.figure_source().ok_or_else(|| fault(&"the type is not ifs or lsystem"));
        let parsed = source.and_then(|(Named { name, .. }, prefix, _)| {
            let in_file = |bytes: &[u8]| figure::find(&text::decode(bytes).ok()?, "", name);
            let found = (figure_file.and_then(in_file))
                .or_else(|| figure::find(&self.file, prefix, name))
                .or_else(|| other_files.into_iter().find_map(|bytes| in_file(bytes.as_ref())));
            let (name, file) = (error::abridged(name), self.figure_file().unwrap_or_default());
            let text = found.ok_or_else(|| {
                fault(&format_args!("the definition {name}, of {file}, is missing"))
            })?;
            let (figure, is_distorted) = figure::of_entry(&self.settings, text, size)?;
            if is_distorted {
                warnings.push("the view's stretch and skew are left out".into());
            }
            Ok(figure)
        });
        Entry::new(String::new(), self.line, parsed, warnings)
    }

    fn palette_warnings(&self) -> Vec<String> {
        let missing =
            |file| alloc::format!("the palette {file} is missing, so the default one is used");
        self.palette_file().map(missing).into_iter().collect()
    }

    /// Sets the colours, which are reduced to Fractint's 6 bits a channel.
    #[must_use]
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_palette(mut self, palette: &Palette) -> Self {
        self.settings.palette = Some(colors::quantize(palette));
        self.settings.palette_file = None;
        self
    }

    /// Builds the entry's picture, whose `size` is in columns and rows. The view is stretched to
    /// fit, and is undistorted at 4:3.
    ///
    /// The formula is sought in the bytes of the entry's [`formula_file`](Self::formula_file), then
    /// in the `.par` file itself, and then in `other_files`, which are taken only as they are
    /// needed.
    ///
    /// The result is an error if the formula is missing or malformed, the size is out of range, the
    /// entry has a [`figure`](Self::figure) instead, or the view is finer than `f64` resolves and
    /// cannot be drawn as a [deep zoom](Picture::is_deep). The result's warnings are in addition to
    /// those of the entry.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn picture(
        &self,
        size: (u32, u32),
        formula_file: Option<&[u8]>,
        other_files: impl IntoIterator<Item: AsRef<[u8]>>,
    ) -> Entry<Picture> {
        let mut warnings = self.palette_warnings();
        let name = &self.settings.formula_name;
        let in_file =
            |bytes: &[u8]| frm::find(&text::decode(bytes).ok()?, FileKind::Formulas, name);
        let definition = if self.settings.kind.is_formula() {
            let found = (formula_file.and_then(in_file))
                .or_else(|| frm::find(&self.file, FileKind::Parameters, name))
                .or_else(|| other_files.into_iter().find_map(|bytes| in_file(bytes.as_ref())));
            self.resolve_formula(found, &mut warnings)
        } else if self.figure_source().is_some() {
            Err(Error::parse(self.line, 1, "an IFS or an L-system has a figure, and no picture"))
        } else {
            formula::definition(&self.settings)
        };
        let parsed = definition
            .and_then(|formula| Picture::of_entry(&self.settings, formula, size, &mut warnings));
        Entry::new(String::new(), self.line, parsed, warnings)
    }

    /// Returns the formula that was `found`, or an error if it is missing. The formula's errors and
    /// warnings are prefixed with its name, since their lines may be those of another file.
    #[cfg_attr(not(debug_assertions), inline)]
    fn resolve_formula(
        &self,
        found: Option<Entry<Definition>>,
        warnings: &mut Vec<String>,
    ) -> Result<Definition> {
        let name = error::abridged(&self.settings.formula_name);
        let Some(entry) = found else {
            let file = self.formula_file().map(|file| alloc::format!(", of {file},"));
            let message =
                alloc::format!("the formula {name}{} is missing", file.unwrap_or_default());
            return Err(Error::parse(self.line, 1, message));
        };
        let within = |fault: &dyn fmt::Display| alloc::format!("in the formula {name}, {fault}");
        warnings.extend(entry.warnings.iter().map(|warning| within(warning)));
        let is_random = entry.parsed.as_ref().is_ok_and(|found| found.code.find("rand").is_some());
        if is_random && self.settings.has_seed {
            warnings
                .push("`rseed` is left out, since rand does not give Fractint's numbers".into());
        }
        entry.parsed.map_err(|error| Error::parse(self.line, 1, within(&error)))
    }
}

impl fmt::Debug for Parameters {
    #[cfg_attr(not(debug_assertions), inline)]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parameters").field("settings", &self.settings).finish_non_exhaustive()
    }
}
