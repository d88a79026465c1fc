//! The detection of a file's format, from its content and then from its name.

use alloc::string::String;
use alloc::vec::Vec;

use super::fractint::{self, Attractor, Parameters};
use super::{Entry, gradient, lsystem};
use crate::escape::Script;
use crate::lattice::Lattice;
use crate::lsystem::LSystem;
use crate::{Error, Palette, Result, text};

#[derive(Clone, Debug)]
#[non_exhaustive]
#[allow(
    clippy::large_enum_variant,
    reason = "a file has just one, and boxes would be in each user's way"
)]
/// The contents of a file, as [`identify`] returns them.
pub enum Document {
    /// An L-system in [our own text form](crate::lsystem).
    LSystem(Entry<LSystem>),
    /// The L-systems of a Fractint `.l` file.
    FractintLSystems(Vec<Entry<LSystem>>),
    /// The systems of a Fractint `.ifs` file, or of a table of maps.
    Attractors(Vec<Entry<Attractor>>),
    /// The motif of a lattice.
    Lattice(Entry<Lattice>),
    /// The colours of a Fractint `.map` file.
    Palette(Entry<Palette>),
    /// A pattern of Life or one of its relatives.
    #[cfg(feature = "life")]
    Life(Entry<crate::life::Pattern>),
    /// The location in a `.kfr` or `.f3.toml` file.
    #[cfg(feature = "deep")]
    Location(Entry<crate::deep::Location>),
    /// The flames of a flam3, Apophysis or JWildfire file.
    #[cfg(feature = "flam3")]
    Flames(Vec<Entry<crate::flame::Flame>>),
    /// The formulas of a Fractint `.frm` file.
    Formulas(Vec<Entry<Script>>),
    /// The saved pictures of a Fractint `.par` file.
    Parameters(Vec<Entry<Parameters>>),
    /// A typed formula and a place in it, from a `.txt` file that the explorer saved.
    #[cfg(feature = "deep")]
    FormulaLocation(Entry<super::explorer::FormulaLocation>),
    /// The gradients of a GIMP `.ggr` file or an Ultra Fractal `.ugr` file.
    Gradients(Vec<Entry<Palette>>),
}

struct Format {
    name: &'static str,
    extensions: &'static [&'static str],
    /// A quick test of the content, which also accepts a damaged file.
    resembles: fn(&str) -> bool,
    read: fn(&str) -> Result<Document>,
}

/// The formats in the order in which they are tried. Those with the most distinctive content come
/// first.
const FORMATS: &[Format] = &[
    Format {
        name: "a GIMP gradient",
        extensions: &["ggr"],
        resembles: gradient::ggr::resembles,
        read: |text| Ok(Document::Gradients(alloc::vec![gradient::ggr::read_text(text)?])),
    },
    Format {
        name: "Ultra Fractal gradients",
        extensions: &["ugr", "gradient"],
        resembles: gradient::ugr::resembles,
        read: |text| gradient::ugr::read_text(text).map(Document::Gradients),
    },
    #[cfg(feature = "deep")]
    Format {
        name: "a formula with its location",
        // A name that ends in .txt says nothing of the kind.
        extensions: &[],
        resembles: super::explorer::resembles,
        read: |text| super::explorer::entry(text).map(Document::FormulaLocation),
    },
    #[cfg(feature = "flam3")]
    Format {
        name: "flame XML",
        extensions: &["flam3", "flame"],
        resembles: super::flam3::resembles,
        read: |text| super::flam3::entries(text).map(Document::Flames),
    },
    #[cfg(feature = "deep")]
    Format {
        name: "a Kalles Fraktaler location",
        extensions: &["kfr"],
        // The explorer's files have the same keys, and must keep their formulas under any name.
        resembles: |text| {
            let has_formula =
                || super::explorer::resembles(text) && super::explorer::entry(text).is_ok();
            super::kfr::resembles(text) && !has_formula()
        },
        read: |text| super::kfr::entry(text).map(Document::Location),
    },
    #[cfg(feature = "f3")]
    Format {
        name: "a Fraktaler 3 location",
        extensions: &["toml"],
        resembles: super::f3::resembles,
        read: |text| super::f3::entry(text).map(Document::Location),
    },
    #[cfg(feature = "life")]
    Format {
        name: "a Life pattern",
        extensions: &["rle", "lif", "life", "cells", "mc", "mcl"],
        resembles: super::life::resembles,
        read: |text| super::life::entry(text).map(Document::Life),
    },
    Format {
        name: "an L-system for cpfg",
        extensions: &[],
        resembles: lsystem::resembles_with_c,
        read: |text| Ok(Document::LSystem(lsystem::read_text(text))),
    },
    Format {
        name: "Fractint L-systems",
        extensions: &["l"],
        // The files of cpfg end in .l too.
        resembles: |text| fractint::lsystem::resembles(text) && !lsystem::resembles_with_c(text),
        read: |text| fractint::lsystem::read_text(text).map(Document::FractintLSystems),
    },
    Format {
        name: "Fractint parameters",
        extensions: &["par"],
        resembles: fractint::par::resembles,
        read: |text| fractint::par::read_text(text).map(Document::Parameters),
    },
    Format {
        name: "Fractint formulas",
        extensions: &["frm"],
        resembles: fractint::frm::resembles,
        read: |text| fractint::frm::read_text(text).map(Document::Formulas),
    },
    Format {
        name: "L-system text",
        extensions: &["lsys"],
        resembles: lsystem::resembles,
        read: |text| Ok(Document::LSystem(lsystem::read_text(text))),
    },
    Format {
        name: "a lattice",
        extensions: &["lattice"],
        resembles: Lattice::resembles,
        read: |text| text.parse().map(|lattice| Document::Lattice(Entry::only(lattice))),
    },
    Format {
        name: "Fractint's IFS or a table of maps",
        extensions: &["ifs", "csv", "tsv"],
        resembles: fractint::ifs::resembles,
        read: |text| fractint::ifs::read_text(text).map(Document::Attractors),
    },
    Format {
        name: "a Fractint palette",
        extensions: &["map"],
        resembles: fractint::palette::resembles,
        read: |text| {
            fractint::palette::colors(text).map(|colors| Document::Palette(Entry::only(colors)))
        },
    },
];

/// Reads a file of any kind that the library knows, with its warnings.
///
/// The content decides the format. The `file_name`, which may be empty, matters only where the
/// content fits several kinds or none.
///
/// ```
/// use fractal_core::formats::{self, Document};
///
/// let Document::LSystem(entry) = formats::identify(b"axiom: F\nF -> F+F", "notes.txt")? else {
///     unreachable!()
/// };
/// assert_eq!(entry.parsed?.segments(3)?.count(), 8);
/// # Ok::<(), fractal_core::Error>(())
/// ```
///
/// # Errors
/// If the bytes are not text, or the format's reader refuses them. [`Error::Unrecognized`] means
/// that no format fits.
#[cfg_attr(not(debug_assertions), inline)]
#[doc(alias("detect", "sniff"))]
pub fn identify(bytes: &[u8], file_name: &str) -> Result<Document> {
    let text = text::decode(bytes)?;
    let extension = file_name.rsplit_once('.').map_or("", |(_, extension)| extension);
    let is_named =
        |format: &&Format| format.extensions.iter().any(|own| own.eq_ignore_ascii_case(extension));
    let named = FORMATS.iter().find(is_named);
    let resembling = named.into_iter().chain(FORMATS).find(|format| (format.resembles)(&text));
    match resembling.or(named) {
        Some(format) => (format.read)(&text),
        None => {
            let names: Vec<&str> = FORMATS.iter().map(|format| format.name).collect();
            Err(Error::Unrecognized { tried: names.join(", ") })
        }
    }
}

impl<T> Entry<T> {
    /// Returns the entry of a file that holds one thing, and has no warnings.
    fn only(thing: T) -> Self {
        Self::new(String::new(), 1, Ok(thing), Vec::new())
    }
}
