//! The look of an escape-time picture, and the settings that all its renderers share.

use std::io::Write;

use fractal_core::escape::{Average, Trap};
use fractal_core::formats::kfr;
use fractal_core::{Circle, Color, Palette, Point};
use fractal_raster::{Coloring, Compression, Image, Interior, Light, Renderer, Source};

use crate::setting::AUTO;
use crate::settings::Settings;
use crate::shot::Shot;
use crate::{Kind, Result, Section, Setting, keys, palettes};

const COLORINGS: &[&str] = &[
    "smooth",
    "steepness",
    "histogram",
    "distance",
    "banded",
    "trap",
    "point-trap",
    "circle-trap",
    "file",
    "stripes",
    "triangles",
];
const INTERIORS: &[&str] = &["flat", "period", "distance"];
/// The place that a `.kfr` file's colours are read with, which has no part in them.
const ANY_PLACE: &str = "Re: 0\nIm: 0\nZoom: 1\n";
pub(super) const BLANK_CAUSE: &str = "no pixel escapes within the limit, or all escape alike";

/// The settings of any picture that an escape-time renderer draws.
pub(super) fn sampled() -> Settings {
    let about = "whether only edges get those samples";
    let adaptive = Setting::new(Section::Look, "adaptive", Kind::Flag, false, about);
    keys::picture().and([keys::limit(), keys::quality(1.0), adaptive])
}

/// The settings of a set in the complex plane, in any colouring.
pub(super) fn defaults() -> Settings {
    let cycles = Kind::Number { min: -1e6, max: 1e6 };
    let density = Kind::Integer { min: 1, max: 100 };
    let own = [
        Setting::new(
            Section::View,
            "flip",
            Kind::Flag,
            false,
            "whether the imaginary axis points down",
        ),
        Setting::new(
            Section::Look,
            "coloring",
            Kind::Choice(COLORINGS),
            "smooth",
            "what a colour shows",
        ),
        keys::palette("night").or(AUTO),
        Setting::new(Section::Look, "cycles", cycles, AUTO, "how fast the palette runs"),
        Setting::new(
            Section::Look,
            "inside",
            Kind::Color,
            Color::BLACK,
            "the colour of the set itself",
        ),
        Setting::new(
            Section::Look,
            "slopes",
            Kind::Flag,
            false,
            "whether it is shaded as a landscape",
        ),
        Setting::new(
            Section::Look,
            "stripes",
            density,
            5,
            "the density, where coloring is stripes",
        ),
        Setting::new(
            Section::Look,
            "interior",
            Kind::Choice(INTERIORS),
            "flat",
            "what the inside shows",
        ),
        Setting::new(
            Section::Look,
            "interior_palette",
            Kind::Palette,
            "magma",
            "the inside's colours",
        ),
    ];
    sampled().and(own).at("zoom", AUTO)
}

/// The setting that holds a `.kfr` file's own colours.
pub(super) fn file_colors() -> Setting {
    let about = "a .kfr file's keys, where coloring is file and palette is auto";
    Setting::new(Section::Look, "file_colors", Kind::Text, "", about)
}

/// A file's colouring as the text of [`file_colors`].
pub(crate) fn to_text(coloring: &kfr::Coloring) -> Result<String> {
    let place = kfr::read(ANY_PLACE.as_bytes())?;
    let file = kfr::write_colored(&place, coloring)?;
    Ok(file[kfr::write(&place)?.len()..].replace("\r\n", "\n"))
}

/// The cycles at a zoom of 10 to the power `exponent`, where they are `auto`.
///
/// The counts in a deep view are all large and much alike, so a smooth colouring needs more cycles to tell them apart.
pub(super) fn automatic_cycles(settings: &Settings, exponent: f64) -> f64 {
    /// Tuned: from this exponent on, each so many add a cycle.
    const DECADES_FOR_CYCLE: f64 = 6.0;
    const MOST_CYCLES: f64 = 8.0;
    match settings.text("coloring") {
        "smooth" => (exponent / DECADES_FOR_CYCLE).clamp(1.0, MOST_CYCLES),
        "histogram" => 2.0,
        "file" if settings.given("palette").is_some() => 2.0,
        _ => 1.0,
    }
}

/// A scene's colouring at a zoom of 10 to the power `exponent`.
pub(crate) fn of(settings: &Settings, exponent: f64) -> Result<Coloring> {
    let plain = || settings.given_palette().unwrap_or_default();
    let looped = || looped_palette(settings);
    let cycles =
        settings.given_number("cycles").unwrap_or_else(|| automatic_cycles(settings, exponent));
    let averaged =
        |average| Coloring::average(average, if cycles == 1.0 { plain() } else { looped() });
    let coloring = match settings.text("coloring") {
        "steepness" => kfr::Coloring::new(&looped()).into(),
        "distance" => Coloring::distance(plain()),
        "banded" => Coloring::banded(plain()),
        "trap" => Coloring::trap(Trap::Cross(Point::ORIGIN), plain()),
        "point-trap" => Coloring::trap(Trap::Point(Point::ORIGIN), plain()),
        "circle-trap" => Coloring::trap(Trap::Circle(Circle::UNIT), plain()),
        "stripes" => averaged(Average::Stripe(settings.count("stripes"))),
        "triangles" => averaged(Average::TriangleInequality),
        "smooth" => Coloring::smooth(looped()),
        // Ranks colour any place well, so they stand in for a file's method when it is given another palette.
        _ => own(settings)?.map_or_else(|| Coloring::histogram(looped()), Coloring::from),
    };
    // A file's histogram has cycles of its own.
    let coloring = if cycles == 1.0 { coloring } else { coloring.with_cycles(cycles) };
    let coloring = coloring.with_inside(settings.color("inside"));
    let inner_palette = || settings.palette_of("interior_palette").unwrap_or_default();
    let coloring = match settings.text("interior") {
        "period" => coloring.with_interior(Interior::Period, inner_palette()),
        "distance" => coloring.with_interior(Interior::Distance, inner_palette()),
        _ => coloring,
    };
    Ok(if settings.flag("slopes") { coloring.with_slopes(Light::default()) } else { coloring })
}

/// The colouring of the file that the scene came from, if it is in use.
pub(super) fn own(settings: &Settings) -> Result<Option<kfr::Coloring>> {
    let is_wanted = settings.text("coloring") == "file" && settings.given("palette").is_none();
    match settings.given_text("file_colors").filter(|_| is_wanted) {
        Some(keys) => Ok(kfr::coloring([ANY_PLACE, keys].concat().as_bytes())?),
        None => Ok(None),
    }
}

/// The palette for a colouring that goes round and round it. A list of colours is taken as it is.
pub(super) fn looped_palette(settings: &Settings) -> Palette {
    let named = settings.given_text("palette").and_then(palettes::looped);
    named.or_else(|| settings.given_palette()).unwrap_or_default()
}

/// The samples along a pixel's side: the square root of the quality, rounded up.
pub(super) fn supersampling(settings: &Settings) -> u32 {
    settings.number("quality").sqrt().ceil() as u32
}

/// A renderer that is ready to draw, whatever its source.
pub(super) trait Ready {
    fn image(&self) -> Result<Image>;
    fn write_png(self: Box<Self>, to: &mut dyn Write, compression: Compression) -> Result<()>;
}

impl<S: Source> Ready for Renderer<S> {
    fn image(&self) -> Result<Image> {
        Ok(Self::image(self)?)
    }

    fn write_png(self: Box<Self>, to: &mut dyn Write, compression: Compression) -> Result<()> {
        Ok(Self::write_png(&self.with_compression(compression), to)?)
    }
}

/// Gives a renderer the shot's samples, tile and progress callback.
pub(super) fn ready(
    renderer: Renderer<impl Source + 'static>,
    shot: &Shot<'_>,
) -> Result<Box<dyn Ready>> {
    let samples = if shot.is_draft { 1 } else { supersampling(shot.settings) };
    let renderer = match samples > 1 && shot.settings.flag("adaptive") {
        true => renderer.with_adaptive_supersampling(samples),
        false => renderer.with_supersampling(samples),
    };
    let renderer = renderer.with_dpi(shot.dpi())?;
    Ok(Box::new(renderer.with_tile(shot.tile()?).with_progress(shot.progress.callback())))
}

/// The methods of a [`Model`](crate::model::Model) whose own `renderer` gives a [`Ready`] one.
macro_rules! drawn_by_renderer {
    () => {
        fn image(&self, shot: &Shot<'_>) -> Result<fractal_raster::Image> {
            self.renderer(shot)?.image()
        }

        fn write_png(
            &self,
            shot: &Shot<'_>,
            to: &mut dyn std::io::Write,
            compression: fractal_raster::Compression,
        ) -> Result<()> {
            self.renderer(shot)?.write_png(to, compression)
        }

        fn has_sketches(&self) -> bool {
            true
        }

        fn blank_cause(&self) -> &'static str {
            $crate::subjects::coloring::BLANK_CAUSE
        }
    };
}

pub(super) use drawn_by_renderer;
