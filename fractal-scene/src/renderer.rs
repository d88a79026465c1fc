//! Drawing a scene to memory, to a writer or to a file.

use std::f64::consts::FRAC_PI_4;
use std::io::Write;
use std::ops::ControlFlow;
use std::path::Path;

use fractal_raster::{Compression, Image, Tile};
use fractal_svg::{Hatching, Plotter, Svg};

use crate::embed::{self, BlankCheck};
use crate::error::through_raster;
use crate::mesh::MeshFormat;
use crate::progress::Progress;
use crate::setting::NONE;
use crate::sheet::Sheet;
use crate::shot::Shot;
use crate::{Error, Passes, Result, Scene};

/// Draws a [`Scene`], with the choices that are not part of the picture.
///
/// ```
/// use fractal_raster::Tile;
/// use fractal_scene::Scene;
///
/// let scene = Scene::named("mandelbrot")?.with_size((80, 60))?;
/// let lower_half = scene.renderer().with_tile(Tile { corner: (0, 30), size: (80, 30) }).image()?;
/// assert_eq!(lower_half.rgba(), &scene.image()?.rgba()[4 * 80 * 30..]);
/// # Ok::<(), fractal_scene::Error>(())
/// ```
///
/// # Errors
/// Each output fails if the scene's settings make no sense together, its subject cannot take that
/// form, the work is cancelled, or the writer fails.
#[derive(Clone, Debug)]
pub struct Renderer {
    scene: Scene,
    progress: Progress,
    compression: Compression,
    tile: Option<Tile>,
    embeds_scene: bool,
}

impl Renderer {
    pub(crate) fn new(scene: &Scene) -> Self {
        Self {
            scene: scene.clone(),
            progress: Progress::default(),
            compression: Compression::default(),
            tile: None,
            embeds_scene: true,
        }
    }

    /// Calls `progress` now and then with the share of the present stage that is done. `Break` cancels the work.
    #[must_use]
    pub fn with_progress(
        self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> Self {
        Self { progress: Progress::new(progress), ..self }
    }

    /// Chooses between speed, which is the default, and a small PNG.
    #[must_use]
    pub fn with_compression(self, compression: Compression) -> Self {
        Self { compression, ..self }
    }

    /// Draws just this part of the picture's pixels. A tile's PNG does not hold the scene.
    #[must_use]
    pub fn with_tile(self, tile: Tile) -> Self {
        Self { tile: Some(tile), ..self }
    }

    /// Sets whether a PNG, an SVG or a PDF holds its scene, as it does by default.
    #[must_use]
    pub fn with_embedded_scene(self, embeds_scene: bool) -> Self {
        Self { embeds_scene, ..self }
    }

    /// The picture, which keeps the renderer's compression and the scene's dpi.
    pub fn image(&self) -> Result<Image> {
        let scene = self.for_pixels()?.settle(&self.progress, None)?;
        let shot = self.shot(&scene)?;
        let image = scene.model()?.image(&shot)?;
        Ok(image.with_compression(self.compression).with_dpi(shot.dpi())?)
    }

    /// Puts the picture in a buffer of your own, with four bytes for each pixel, as [`Image::rgba`].
    pub fn write_rgba(&self, buffer: &mut [u8]) -> Result<()> {
        check_buffer(buffer, self.tile.map_or(self.scene.size(), |tile| tile.size))?;
        buffer.copy_from_slice(self.image()?.rgba());
        Ok(())
    }

    /// The ever finer pictures by which a viewer shows the whole scene.
    pub fn passes(&self) -> Passes {
        Passes::new(self.for_pixels().unwrap_or_else(|_| self.scene.clone()), self.progress.clone())
    }

    /// Writes the picture as a PNG, and returns any warnings. Escape time streams, and so may be larger than memory.
    pub fn write_png(&self, mut writer: impl Write) -> Result<Vec<String>> {
        self.png(&mut writer)
    }

    /// Writes the picture as an SVG, and returns any warnings. If the scene has a `paper`, the SVG is a plot.
    pub fn write_svg(&self, mut writer: impl Write) -> Result<Vec<String>> {
        self.svg(&mut writer)
    }

    /// Writes the picture as a vector PDF, and returns any warnings. This needs the `pdf` feature.
    ///
    /// If the scene has a `paper`, the picture fills that sheet inside its margins. Otherwise the
    /// page is the picture at the scene's `dpi`, or at 96.
    #[cfg(feature = "pdf")]
    pub fn write_pdf(&self, mut writer: impl Write) -> Result<Vec<String>> {
        self.pdf(&mut writer)
    }

    /// Saves the scene in the format that the name asks for, and returns any warnings.
    ///
    /// The formats are `.png`, `.svg`, the meshes `.obj` and `.stl`, the scene's own `.toml`, and
    /// `.kfr`; and with the `pdf` feature, `.pdf`. If the work fails, a file that was there is unchanged.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<Vec<String>> {
        let path = path.as_ref();
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        if extension == "pdf" && !cfg!(feature = "pdf") {
            return Err(Error::unsuited("saving a PDF needs the `pdf` feature of fractal-scene"));
        }
        if !self.extensions().contains(&&*extension) {
            let (name, known) = (self.scene.subject().name(), self.extensions().join(" or ."));
            return Err(Error::unsuited(format!(
                "{} must end in .{known}, for {name}",
                path.display()
            )));
        }
        through_raster(|convert| {
            fractal_raster::save_with(path, |file| self.write(&extension, file).map_err(convert))
        })
    }

    /// The extensions of the files that the scene can be saved as.
    fn extensions(&self) -> Vec<&'static str> {
        let scene = &self.scene;
        let is_whole = self.tile.is_none();
        let formats = [
            ("png", true),
            ("svg", is_whole && scene.has_shapes()),
            ("pdf", is_whole && scene.has_shapes() && cfg!(feature = "pdf")),
            ("obj", is_whole && scene.has_mesh()),
            ("stl", is_whole && scene.has_mesh()),
            ("kfr", is_whole && scene.settings.has("family")),
            ("toml", is_whole),
        ];
        formats.into_iter().filter(|&(_, suits)| suits).map(|(extension, _)| extension).collect()
    }

    fn write(&self, extension: &str, to: &mut dyn Write) -> Result<Vec<String>> {
        match extension {
            "png" => return self.png(to),
            "svg" => return self.svg(to),
            #[cfg(feature = "pdf")]
            "pdf" => return self.pdf(to),
            "obj" => self.mesh(to, MeshFormat::Obj)?,
            "stl" => self.mesh(to, MeshFormat::Stl)?,
            "kfr" => write_text(to, &self.scene.to_kfr()?)?,
            _ => {
                let text = self.scene.settle(&self.progress, None)?.to_string();
                crate::text::check_size(text.len())?;
                write_text(to, &text)?;
            }
        }
        Ok(Vec::new())
    }

    fn png(&self, to: &mut dyn Write) -> Result<Vec<String>> {
        let scene = self.for_pixels()?.settle(&self.progress, None)?;
        let model = scene.model()?;
        let shot = self.shot(&scene)?;
        let mut warnings = model.doubts();
        let text = self.embedded_text(&scene, &mut warnings);
        let file = embed::png::writer(to, text.as_deref())?;
        let mut file = BlankCheck::new(file, shot.tile()?.size);
        model.write_png(&shot, &mut file, self.compression)?;
        if self.tile.is_none() && file.is_blank() {
            warnings.push(format!("the picture is blank: {}", model.blank_cause()));
        }
        Ok(warnings)
    }

    /// Checks that the picture can be written in a vector format, such as `an SVG`.
    fn require_shapes(&self, format: &str) -> Result<()> {
        if self.scene.has_shapes() && self.tile.is_none() {
            return Ok(());
        }
        let what = if self.tile.is_some() { "a tile".into() } else { self.scene.title() };
        Err(Error::unsuited(format!("{what} is made of pixels, so it cannot be {format}")))
    }

    fn svg(&self, to: &mut dyn Write) -> Result<Vec<String>> {
        self.require_shapes("an SVG")?;
        let paper = self.scene.settings.paper();
        let scene = match paper {
            Some(paper) => self.scene.clone().with_size(paper.size()?)?,
            None => self.scene.clone(),
        };
        let scene = scene.settle(&self.progress, None)?;
        let model = scene.model()?;
        let shot = self.shot(&scene)?;
        let mut warnings = model.doubts();
        let file = embed::svg::writer(to, self.embedded_text(&scene, &mut warnings).as_deref());
        if let Some(paper) = paper {
            let pen = scene.settings.number("pen");
            let mut plotter = Plotter::new(file, &shot.viewport()?, paper)?
                .with_pen_width(pen)?
                .with_hatching(Hatching::new(FRAC_PI_4, 2.0 * pen)?)
                .with_optimization();
            let mut sheet = Sheet::for_plot(&mut plotter, &self.progress);
            model.draw(&mut sheet, &shot)?;
            if sheet.has_lost_labels {
                let warning = "some labels are left out: they need a finer pen or a larger paper";
                warnings.push(warning.into());
            }
            plotter.finish()?;
        } else {
            let background = model.background(&scene.settings);
            let mut svg = Svg::new(file, &shot.viewport()?)?.with_background(background);
            if let Some(dpi) = scene.settings.given_number("dpi") {
                svg = svg.with_dpi(dpi)?;
            }
            model.draw(&mut Sheet::new(&mut svg, &self.progress), &shot)?;
            svg.finish()?;
        }
        Ok(warnings)
    }

    #[cfg(feature = "pdf")]
    fn pdf(&self, to: &mut dyn Write) -> Result<Vec<String>> {
        self.require_shapes("a PDF")?;
        let paper = self.scene.settings.paper();
        // A model that has a paper draws for a pen, so only the stored scene keeps it.
        let size = paper.map_or(Ok(self.scene.size()), |paper| paper.size())?;
        let scene = self.for_pixels()?.with_size(size)?.settle(&self.progress, None)?;
        let sheet_name = self.scene.settings.given_text("paper").unwrap_or(NONE);
        let stored = scene.clone().with("paper", sheet_name)?;
        let model = scene.model()?;
        let shot = self.shot(&scene)?;
        let mut warnings = model.doubts();

        let mut pdf = fractal_svg::Pdf::new(to, &shot.viewport()?)?
            .with_title(&scene.title())
            .with_background(model.background(&scene.settings));
        if let Some(text) = self.embedded_text(&stored, &mut warnings) {
            pdf = pdf.with_attachment("fractal-scene.toml", text.as_bytes())?;
        }
        if let Some(paper) = paper {
            pdf = pdf.with_paper(paper)?;
        } else if let Some(dpi) = scene.settings.given_number("dpi") {
            pdf = pdf.with_dpi(dpi)?;
        }
        model.draw(&mut Sheet::new(&mut pdf, &self.progress), &shot)?;
        pdf.finish()?;
        Ok(warnings)
    }

    fn mesh(&self, to: &mut dyn Write, format: MeshFormat) -> Result<()> {
        let settings = &self.scene.settings;
        self.scene.model()?.mesh(settings)?.write(to, format, settings.given_number("mesh_size"))
    }

    /// The scene without its paper, which only a plot heeds.
    fn for_pixels(&self) -> Result<Scene> {
        match self.scene.settings.paper() {
            Some(_) => self.scene.clone().with("paper", NONE),
            None => Ok(self.scene.clone()),
        }
    }

    fn shot<'a>(&'a self, scene: &'a Scene) -> Result<Shot<'a>> {
        self.progress.report(0.0)?;
        Ok(Shot { tile: self.tile, ..scene.shot(&self.progress)? })
    }

    /// The text that a picture is to hold, if any.
    fn embedded_text(&self, scene: &Scene, warnings: &mut Vec<String>) -> Option<String> {
        let text = (self.embeds_scene && self.tile.is_none()).then(|| scene.to_string())?;
        if let Err(error) = crate::text::check_size(text.len()) {
            warnings.push(format!("the picture does not hold its scene: {error}"));
            return None;
        }
        Some(text)
    }
}

fn write_text(to: &mut dyn Write, text: &str) -> Result<()> {
    to.write_all(text.as_bytes()).map_err(|cause| fractal_raster::Error::Write(cause).into())
}

/// Checks that a buffer has four bytes for each pixel of a picture.
pub(crate) fn check_buffer(buffer: &[u8], (columns, rows): (u32, u32)) -> Result<()> {
    let needed = 4 * u64::from(columns) * u64::from(rows);
    if buffer.len() as u64 == needed {
        return Ok(());
    }
    Err(Error::Setting {
        key: "the buffer's length".into(),
        value: buffer.len().to_string(),
        expected: format!("{needed}: four bytes for each of {columns}x{rows} pixels"),
    })
}
