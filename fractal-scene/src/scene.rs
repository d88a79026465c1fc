//! The scene itself: a subject and its settings.

use std::fmt;
use std::path::Path;
use std::sync::{Arc, OnceLock};

use fractal_core::escape::Script;
use fractal_raster::Image;

use crate::model::Model;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::shot::{OrbitCache, Shot};
use crate::subjects::{self, escape, flame, formula};
use crate::view::{self, View};
use crate::{Error, Renderer, Result, Setting, Source, Subject, Value};

/// A whole picture as one value: a subject, a view and a look.
///
/// It prints as TOML, and `parse` reads that back. Each [`Setting`] has a key, by which it is read
/// and changed. Angles are in degrees.
///
/// ```
/// use fractal_scene::Scene;
///
/// let tip = Scene::named("koch")?.with("center", [0.5, 0.288675134594])?.with("zoom", 1e9)?;
/// let again: Scene = tip.to_string().parse()?;
/// assert_eq!(again, tip);
/// assert!(tip.with("zom", 2).unwrap_err().to_string().contains("did you mean `zoom`?"));
/// # Ok::<(), fractal_scene::Error>(())
/// ```
#[derive(Clone)]
pub struct Scene {
    subject: &'static Subject,
    pub(crate) settings: Settings,
    /// Built when it is first needed, and shared by scenes that differ only in where they look.
    model: Arc<OnceLock<Box<dyn Model>>>,
    /// Shared by all the scenes that are derived from one another.
    pub(crate) orbits: Arc<OrbitCache>,
}

impl Scene {
    /// The most bytes in a scene's text, whether it is a file or is compressed inside a picture.
    pub const MAX_BYTES: usize = 8 << 20;

    /// The scene of one of the [`subjects()`](crate::subjects()), with all its defaults.
    ///
    /// # Errors
    /// If there is no such name. The error suggests the nearest.
    pub fn named(name: &str) -> Result<Self> {
        let subject = subjects::find(name)?;
        let settings = subject.defaults();
        Ok(Self { subject, settings, model: Arc::default(), orbits: Arc::default() })
    }

    /// The scene of an escape-time formula, such as `z^3 + c`, which shows all of its set.
    ///
    /// # Errors
    /// If the text is not a [`Script`].
    pub fn formula(text: &str) -> Result<Self> {
        let is_upside_down = formula::is_burning_ship(&text.parse()?);
        Self::named("formula")?.with("formula", text)?.with("flip", is_upside_down)
    }

    /// The scene in a file: TOML, a PNG, an SVG or a PDF that a scene saved, or the first sound entry of
    /// anything that [`identify`](fractal_core::formats::identify) reads. [`Source`] gives the
    /// other entries, and the warnings.
    ///
    /// # Errors
    /// As [`Source::open`] and [`Source::scene`].
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Source::open(path)?.scene(None)?.scene)
    }

    /// The subject's row in the table of names.
    pub fn subject(&self) -> &'static Subject {
        self.subject
    }

    /// A few words that say what is shown, for a window's title.
    pub fn title(&self) -> String {
        if let Some(text) = self.settings.given_text("formula") {
            return text.lines().collect::<Vec<_>>().join("; ");
        }
        match escape::family(&self.settings) {
            Some(family) if self.is_julia() => format!("Julia set of {family}"),
            Some(family) => family.to_string(),
            None => self.subject.name().into(),
        }
    }

    /// All the settings that the subject heeds. A formula's constants come last.
    pub fn settings(&self) -> Vec<Setting> {
        self.settings.iter().cloned().chain(formula::constants(&self.settings)).collect()
    }

    /// The value of a setting, unless the subject has no such key.
    pub fn get(&self, key: &str) -> Option<Value> {
        let declared = self.settings.find(key).map(|setting| setting.value().clone());
        declared.or_else(|| formula::constant(&self.settings, key).map(|own| own.value().clone()))
    }

    /// Changes a setting. Text is read as the key's own kind, such as `1920x1080` or `-0.1,0.79`.
    ///
    /// # Errors
    /// If the subject has no such key, or the value does not suit it. A fault in a subject's text,
    /// or in how its numbers go together, is found when the scene is drawn.
    pub fn with(mut self, key: &str, value: impl Into<Value>) -> Result<Self> {
        if self.settings.has(key) {
            self.settings.set(key, value)?;
        } else if let Some(constant) = formula::constant(&self.settings, key) {
            // A constant is complex, and a real number is one too.
            let value = value.into();
            let value = value.as_number().map_or(value, |real| [real, 0.0].into());
            formula::set_constant(&mut self.settings, &constant.with_value(value)?)?;
        } else {
            return Err(Error::unknown("key", key, self.settings().iter().map(Setting::key)));
        }
        let keeps_model = match key {
            "center" | "zoom" | "turn" | "flip" | "stretch" | "dpi" => true,
            // An automatic depth is chosen to suit the size.
            "size" => !self.settings.has("depth") || self.settings.given("depth").is_some(),
            _ => false,
        };
        if !keeps_model {
            self.model = Arc::default();
        }
        Ok(self)
    }

    /// The picture's columns and rows.
    pub fn size(&self) -> (u32, u32) {
        self.settings.size()
    }

    /// Sets the picture's columns and rows. The view stays the same.
    ///
    /// # Errors
    /// If a side is 0, or past [`Viewport::MAX_SIDE`](fractal_core::Viewport::MAX_SIDE).
    pub fn with_size(self, size: (u32, u32)) -> Result<Self> {
        self.with("size", size)
    }

    /// The scene as it is stored, with a number for each choice that a later release might make
    /// otherwise: an automatic limit, an L-system's depth, the view of a whole set.
    ///
    /// # Errors
    /// If the scene cannot be drawn.
    pub fn settled(&self) -> Result<Self> {
        self.settle(&Progress::default(), None)
    }

    /// The scene with smooth edges, as a viewer shows it: escape time gets at least nine samples in
    /// each pixel at an edge.
    #[must_use]
    pub fn antialiased(self) -> Self {
        const SAMPLES: f64 = 9.0;
        if !self.settings.has("adaptive") || self.settings.number("quality") >= SAMPLES {
            return self;
        }
        Self { settings: self.settings.at("quality", SAMPLES).at("adaptive", true), ..self }
    }

    /// The scene with no more samples than a viewer can wait for. Files of flames ask for thousands.
    #[must_use]
    pub fn previewed(self) -> Self {
        const MOST_SAMPLES: f64 = 40.0;
        let is_slow = match self.settings.given_number("quality") {
            Some(quality) => quality > MOST_SAMPLES,
            // A flame's own quality is not known until its text is read.
            None => self.subject.group() == flame::GROUP,
        };
        if !is_slow {
            return self;
        }
        Self { settings: self.settings.at("quality", MOST_SAMPLES), ..self }
    }

    /// Things worth knowing about the subject, each with its name, such as its `dimension`.
    ///
    /// # Errors
    /// If the subject's settings make no sense.
    pub fn facts(&self) -> Result<Vec<(&'static str, String)>> {
        Ok(self.model()?.facts())
    }

    /// The [warnings](Script::warnings) of the scene's formula, if it has one.
    /// A [`Source`], an [`Animation`](crate::Animation) and a saved picture have them among their own.
    pub fn warnings(&self) -> Vec<String> {
        let script = self.settings.given_text("formula").and_then(|text| text.parse().ok());
        script.as_ref().map(Script::warnings).unwrap_or_default()
    }

    /// Adds the scene's warnings to a list, but for those that it has already.
    pub(crate) fn add_warnings(&self, list: &mut Vec<String>) {
        let mut warnings = self.warnings();
        warnings.retain(|warning| !list.contains(warning));
        list.extend(warnings);
    }

    /// Whether the subject is made of shapes, and so can be an SVG, a PDF or a plot.
    pub fn has_shapes(&self) -> bool {
        self.settings.has("paper")
    }

    /// Whether the subject can be saved as a mesh.
    pub fn has_mesh(&self) -> bool {
        self.settings.has("mesh_size")
    }

    /// The renderer of the scene, which takes a progress callback, a tile and so on.
    pub fn renderer(&self) -> Renderer {
        Renderer::new(self)
    }

    /// The picture.
    ///
    /// # Errors
    /// As [`Renderer::image`].
    pub fn image(&self) -> Result<Image> {
        self.renderer().image()
    }

    /// Draws the scene and shows it in an evcxr notebook, which calls this on the value that ends a
    /// cell. An error goes to the standard error stream.
    #[doc(alias = "jupyter", alias = "notebook")]
    pub fn evcxr_display(&self) {
        match self.image() {
            Ok(image) => image.evcxr_display(),
            Err(error) => eprintln!("cannot show the picture: {error}"),
        }
    }

    /// Saves the scene in the format that the name asks for, as [`Renderer::save`] does.
    ///
    /// # Errors
    /// As [`Renderer::save`].
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        self.renderer().save(path).map(drop)
    }

    pub(crate) fn model(&self) -> Result<&dyn Model> {
        self.model_with_progress(&Progress::default())
    }

    fn model_with_progress(&self, progress: &Progress) -> Result<&dyn Model> {
        if let Some(model) = self.model.get() {
            return Ok(model.as_ref());
        }
        let model = self.subject.build(&self.settings, progress)?;
        Ok(self.model.get_or_init(|| model).as_ref())
    }

    pub(crate) fn view(&self) -> Result<View> {
        View::of(&self.settings, self.model()?)
    }

    /// The request for the scene's whole picture.
    pub(crate) fn shot<'a>(&'a self, progress: &'a Progress) -> Result<Shot<'a>> {
        Shot::new(&self.settings, self.model_with_progress(progress)?, progress)
    }

    /// The scene with numbers for all that its view depends on, so that moving or resizing it shows the same thing.
    pub(crate) fn framed(&self, progress: &Progress) -> Result<Self> {
        let model = self.model_with_progress(progress)?;
        let mut scene = self.clone();
        if let Some(depth) = model.chosen_depth() {
            scene.settings.set("depth", depth)?;
        }
        if let View::Plane(location) = self.view()? {
            view::set_place(&mut scene.settings, &location)?;
        } else if let (None, Some(fitted)) =
            (self.settings.given("zoom"), model.frame()?.fitted(self.size())?)
        {
            scene.settings.set("zoom", model.automatic_zoom(&fitted))?;
        }
        Ok(scene)
    }

    pub(crate) fn settle(&self, progress: &Progress, orbits: Option<&OrbitCache>) -> Result<Self> {
        let mut scene = self.framed(progress)?;
        let shot = Shot { orbits, ..scene.shot(progress)? };
        for (key, value) in scene.model()?.settle(&shot)? {
            scene.settings.set(key, value)?;
        }
        Ok(scene)
    }
}

/// Two scenes are equal if they have the same subject and settings.
impl PartialEq for Scene {
    fn eq(&self, other: &Self) -> bool {
        self.subject.name() == other.subject.name() && self.settings == other.settings
    }
}

impl fmt::Debug for Scene {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Scene");
        fields.field("name", &self.subject.name());
        for setting in self.settings.iter() {
            fields.field(setting.key(), &format_args!("{}", setting.value()));
        }
        fields.finish()
    }
}
