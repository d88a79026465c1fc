//! The gallery's files and its page.

use std::fmt::Write;
use std::path::PathBuf;

use fractal_core::{Color, Shape, Surface, Viewport};
use fractal_raster::{Canvas, Image};
use fractal_svg::Svg;

pub(crate) type Outcome<T = ()> = Result<T, Box<dyn std::error::Error>>;

/// The size of every picture.
pub(crate) const SIZE: (u32, u32) = (960, 720);
pub(crate) const PAPER: Color = Color::hex(0xfbf8f1);

/// Draws shapes as a PNG and an SVG, captioned with the very expression that gives them.
macro_rules! shapes {
    ($gallery:expr, $title:expr, $call:expr $(, $style:expr)?) => {
        $gallery.shapes($title, stringify!($call), None, || Ok($call.into_iter()$(.map($style))?))?
    };
}

/// Adds a picture, captioned with the very expression that gives it, or the part of it before `=>`.
macro_rules! picture {
    ($gallery:expr, $title:expr, $call:expr $(=> $finish:expr)?) => {
        $gallery.picture($title, stringify!($call), || {
            let made = $call;
            $(let made = $finish(made)?;)?
            Ok(made)
        })?
    };
}

pub(crate) struct Gallery {
    folder: PathBuf,
    only: Vec<String>,
    body: String,
}

impl Gallery {
    pub(crate) fn new(folder: &str, only: Vec<String>) -> Outcome<Self> {
        std::fs::create_dir_all(folder)?;
        Ok(Self { folder: folder.into(), only, body: String::new() })
    }

    pub(crate) fn section(&mut self, title: &str) -> Outcome {
        Ok(writeln!(self.body, "<h2>{}</h2>", escaped(title))?)
    }

    /// Adds shapes, in `view` or else fitted.
    pub(crate) fn shapes<I: Iterator<Item: Shape> + Clone>(
        &mut self,
        title: &str,
        call: &str,
        view: Option<Viewport>,
        shapes: impl FnOnce() -> Outcome<I>,
    ) -> Outcome {
        let Some(path) = self.add(title, call, &["png", "svg"])? else { return Ok(()) };
        let shapes = shapes()?;
        let bounds = fractal_core::Rect::around(shapes.clone())?.unwrap_or_default();
        let view = view.map_or_else(|| Viewport::fit(bounds, SIZE), Ok)?;
        let mut canvas = Canvas::new(&view, PAPER)?;
        canvas.draw(shapes.clone())?;
        canvas.save(path.with_extension("png"))?;
        Ok(fractal_svg::save_with(path.with_extension("svg"), |file| {
            let mut svg = Svg::new(file, &view)?.with_title(title).with_background(PAPER);
            svg.draw(shapes)?;
            svg.finish().map(drop)
        })?)
    }

    pub(crate) fn picture(
        &mut self,
        title: &str,
        call: &str,
        image: impl FnOnce() -> Outcome<Image>,
    ) -> Outcome {
        let Some(path) = self.add(title, call, &["png"])? else { return Ok(()) };
        Ok(image()?.save(path.with_extension("png"))?)
    }

    /// Adds a figure to the page, and gives the path for its files, unless it is not wanted.
    pub(crate) fn add(
        &mut self,
        title: &str,
        call: &str,
        kinds: &[&str],
    ) -> Outcome<Option<PathBuf>> {
        let plain = title
            .to_lowercase()
            .replace(['é', 'è'], "e")
            .replace('à', "a")
            .replace('ń', "n")
            .replace('\'', "");
        let words =
            plain.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let name = words.collect::<Vec<_>>().join("-");
        if !self.only.is_empty() && !self.only.iter().any(|part| name.contains(part)) {
            return Ok(None);
        }
        let link = |kind: &&str| format!(r#" <a href="{name}.{kind}">{kind}</a>"#);
        let title = escaped(title);
        let links = kinds.iter().map(link).collect::<String>();
        let call = call.split_whitespace().collect::<Vec<_>>().join(" ");
        let call =
            escaped(&call.replace(" .", ".")).replace(").", ")<wbr>.").replace("?.", "?<wbr>.");
        writeln!(self.body, r#"<figure><img src="{name}.{}" alt="{title}">"#, kinds[0])?;
        writeln!(
            self.body,
            "<figcaption><b>{title}</b>{links}<code>{call}</code></figcaption></figure>"
        )?;
        Ok(Some(self.folder.join(name)))
    }

    pub(crate) fn finish(self) -> Outcome<PathBuf> {
        let path = self.folder.join("index.html");
        std::fs::write(&path, include_str!("page.html").replace("{body}", &self.body))?;
        Ok(path)
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// The picture of shapes that are too many for an SVG.
pub(crate) fn fitted(shapes: impl IntoIterator<Item: Shape, IntoIter: Clone>) -> Outcome<Image> {
    let shapes = shapes.into_iter();
    let bounds = fractal_core::Rect::around(shapes.clone())?.unwrap_or_default();
    let mut canvas = Canvas::new(&Viewport::fit(bounds, SIZE)?, PAPER)?;
    canvas.draw(shapes)?;
    Ok(canvas.image())
}
