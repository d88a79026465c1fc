//! The settings that many subjects share, with their defaults.

use fractal_core::{Color, Stroke};
use fractal_svg::Paper;

use crate::setting::{AUTO, NONE};
use crate::settings::Settings;
use crate::{Kind, Section, Setting, Value};

/// The usual size of a picture. Pens and detail are given in its pixels.
pub(crate) const USUAL_SIZE: (u32, u32) = (1200, 900);
/// The kind of any angle, in degrees.
pub(crate) const DEGREES: Kind = Kind::Number { min: -1e9, max: 1e9 };

/// A subject's own real number.
pub(crate) fn number(
    key: &'static str,
    default: f64,
    range: [f64; 2],
    about: &'static str,
) -> Setting {
    let [min, max] = range;
    Setting::new(Section::Subject, key, Kind::Number { min, max }, default, about)
}

/// A subject's own whole number, which may be `auto`.
pub(crate) fn count(
    key: &'static str,
    default: impl Into<Value>,
    range: [u32; 2],
    about: &'static str,
) -> Setting {
    let [min, max] = range.map(u64::from);
    Setting::new(Section::Subject, key, Kind::Integer { min, max }, default, about)
}

/// A subject's own choice, which is the first by default.
pub(crate) fn choice(key: &'static str, names: &'static [&str], about: &'static str) -> Setting {
    Setting::new(Section::Subject, key, Kind::Choice(names), names[0], about)
}

pub(crate) fn text(default: impl Into<String>, about: &'static str) -> Setting {
    Setting::new(Section::Subject, "text", Kind::Text, default.into(), about)
}

pub(crate) fn depth(default: impl Into<Value>) -> Setting {
    count("depth", default, [0, fractal_core::substitution::MAX_DEPTH], "the levels of recursion")
}

/// The depth of a subject that can be drawn between two whole depths.
pub(crate) fn growing_depth() -> Setting {
    let kind = Kind::Number { min: 0.0, max: fractal_core::substitution::MAX_DEPTH.into() };
    Setting::new(Section::Subject, "depth", kind, AUTO, "the levels of recursion")
}

pub(crate) fn seed(default: impl Into<Value>) -> Setting {
    let kind = Kind::Integer { min: 0, max: u64::MAX };
    Setting::new(Section::Subject, "seed", kind, default, "the seed of all random choices")
}

pub(crate) fn palette(default: impl Into<Value>) -> Setting {
    Setting::new(Section::Look, "palette", Kind::Palette, default, "a name, or a list of colours")
}

pub(crate) fn color(default: Color) -> Setting {
    Setting::new(Section::Look, "color", Kind::Color, default, "the colour of the ink")
}

pub(crate) fn background(default: impl Into<Value>) -> [Setting; 2] {
    [
        Setting::new(Section::Look, "background", Kind::Color, default, "the colour behind it"),
        Setting::new(
            Section::Look,
            "transparent",
            Kind::Flag,
            false,
            "whether the background is left out",
        ),
    ]
}

pub(crate) fn quality(default: impl Into<Value>) -> Setting {
    let kind = Kind::Number { min: 1e-9, max: 1e6 };
    Setting::new(Section::Look, "quality", kind, default, "the samples for each pixel")
}

pub(crate) fn limit() -> Setting {
    let kind = Kind::Integer { min: 0, max: u32::MAX.into() };
    Setting::new(Section::Look, "limit", kind, AUTO, "the most steps of an orbit")
}

pub(crate) fn lines() -> [Setting; 2] {
    let width = Kind::Number { min: 0.01, max: 1000.0 };
    let usual = Stroke::default().width();
    [
        Setting::new(Section::Look, "line_width", width, usual, "in pixels of a picture 900 high"),
        Setting::new(
            Section::Look,
            "scale_lines",
            Kind::Flag,
            true,
            "whether lines grow with the picture",
        ),
    ]
}

/// The size at which a figure with no depth stops being refined.
pub(crate) fn detail() -> Setting {
    let kind = Kind::Number { min: 0.1, max: 1000.0 };
    Setting::new(Section::Look, "detail", kind, 1.0, "the size of a piece, where depth is auto")
}

/// The turn of a figure in space. `auto` is the core's own default.
pub(crate) fn rotation(default: [f64; 3]) -> Setting {
    let about = "the degrees by which it is turned about x, y and z";
    Setting::new(Section::View, "rotation", Kind::Numbers, default, about).or(AUTO)
}

pub(crate) fn mesh_size() -> Setting {
    let kind = Kind::Number { min: 1e-3, max: 1e6 };
    let about = "a mesh's longest side, in millimetres";
    Setting::new(Section::Output, "mesh_size", kind, 100.0, about).or(NONE)
}

/// The settings that every subject has.
pub(crate) fn picture() -> Settings {
    let dpi = Kind::Number { min: 1.0, max: 1e5 };
    Settings::default().and([
        Setting::new(Section::View, "size", Kind::Size, USUAL_SIZE, "columns and rows"),
        Setting::new(Section::View, "center", Kind::Point, AUTO, "the point in the middle"),
        Setting::new(Section::View, "zoom", Kind::Decimal, 1.0, "the magnification").or(AUTO),
        Setting::new(Section::View, "turn", DEGREES, 0.0, "degrees clockwise"),
        Setting::new(Section::Output, "dpi", dpi, NONE, "the pixels in an inch of print"),
    ])
}

/// The settings of a subject that is made of shapes, and so can be an SVG or a plot.
pub(crate) fn shapes(background: impl Into<Value>) -> Settings {
    const PAPERS: &[&str] = &["a3", "a4", "a5", "letter"];
    let about = "a PDF's page, or a plot's: a3, a4, a5, letter, or millimetres such as 297x210";
    let pen = Kind::Number { min: 1e-3, max: 1e3 };
    picture().and(self::background(background)).and([
        Setting::new(Section::Output, "paper", Kind::Choice(PAPERS), NONE, about)
            .or_text(|text| paper(text).is_some()),
        Setting::new(Section::Output, "pen", pen, 0.3, "a plotter's pen, in millimetres"),
    ])
}

/// The settings of a figure in one ink on white.
pub(crate) fn inked() -> Settings {
    shapes(Color::WHITE).and([color(Color::INK)]).and(lines())
}

/// The sheet that a name or a size in millimetres stands for.
pub(crate) fn paper(text: &str) -> Option<Paper> {
    let paper = match &*text.to_lowercase() {
        "a3" => Paper::A3,
        "a4" => Paper::A4,
        "a5" => Paper::A5,
        "letter" => Paper::LETTER,
        size => {
            let (width, height) = size.trim_end_matches("mm").split_once(['x', '×'])?;
            Paper::new(width.parse().ok()?, height.parse().ok()?)
        }
    };
    paper.size().is_ok().then_some(paper)
}
