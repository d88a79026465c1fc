//! What a worker holds: an opened source, and the picture that the visitor has made of it.

use fractal_core::Point;
use fractal_scene::{Error, Source};
use serde::Deserialize;
use wasm_bindgen::prelude::wasm_bindgen;

use crate::description::Description;
use crate::editor::{Change, Editor};
use crate::fault::Fault;
use crate::painting::Painting;
use crate::specimen::Specimen;
use crate::{Outcome, format_2, reported, saving};

const PNG_SIGNATURE: &[u8] = b"\x89PNG";

/// Something that was typed or dropped, ready to change and to draw.
#[wasm_bindgen]
#[derive(Debug)]
pub struct Sketch {
    /// What is known of the source, whatever becomes of its picture.
    about: Description,
    /// Even where this is at fault, another entry can be chosen.
    content: Result<Content, Fault>,
}

#[derive(Debug)]
enum Content {
    Scene(Box<Editor>),
    Specimen(Box<Specimen>),
}

/// Something that a visitor does to a picture.
#[derive(Debug, Deserialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
enum Action {
    Move {
        factor: f64,
        x: f64,
        y: f64,
    },
    Set {
        key: String,
        value: String,
    },
    Fit,
    #[serde(rename = "format-2-link")]
    Format2Link(format_2::Link),
}

#[wasm_bindgen]
impl Sketch {
    /// Opens a file, or a typed text, whose `name` is empty. `companions` is a JSON list of the
    /// names and texts of the `.frm` and `.map` files that came with it.
    #[wasm_bindgen(constructor)]
    pub fn new(bytes: &[u8], name: &str, companions: &str, entry: Option<usize>) -> Self {
        let mut about = Description::default();
        let content = open(bytes, name, companions, entry, &mut about).map_err(Fault::from);
        Self { about, content }
    }

    /// Sets the size, and the changes to the source's own settings, as a JSON list of `Change`.
    ///
    /// # Errors
    /// If a change is refused. The others are still made.
    pub fn restore(&mut self, changes: &str, columns: u32, rows: u32) -> Result<(), String> {
        reported(|| {
            let changes: Vec<Change> = serde_json::from_str(changes)?;
            match &mut self.content {
                Ok(Content::Scene(editor)) => Ok(editor.restore(&changes, (columns, rows))?),
                Ok(Content::Specimen(specimen)) => specimen.restore(&changes, (columns, rows)),
                Err(_) => Ok(()),
            }
        })
    }

    /// Applies the JSON of an `Action`. A source that is at fault ignores it.
    ///
    /// # Errors
    /// If the action is refused, which leaves the picture as it was.
    pub fn apply(&mut self, action: &str) -> Result<(), String> {
        reported(|| match &mut self.content {
            Ok(Content::Scene(editor)) => apply_to_scene(serde_json::from_str(action)?, editor),
            Ok(Content::Specimen(specimen)) => {
                apply_to_specimen(serde_json::from_str(action)?, specimen)
            }
            Err(_) => Ok(()),
        })
    }

    /// Returns the JSON of a `Description`.
    ///
    /// # Errors
    /// If a specimen's view is out of range.
    pub fn describe(&self) -> Result<String, String> {
        reported(|| {
            let description = match &self.content {
                Ok(Content::Scene(editor)) => self.about.clone().of_scene(editor),
                Ok(Content::Specimen(specimen)) => Description::of_specimen(specimen)?,
                Err(_) => self.about.clone(),
            };
            Ok(serde_json::to_string(&description)?)
        })
    }

    /// Returns the line and column, from 1, at which the source could not be read. The list is empty
    /// if the source is sound, or its fault has no position.
    pub fn fault_position(&self) -> Vec<usize> {
        let position = self.content.as_ref().err().and_then(|fault| fault.position);
        position.map(Vec::from).unwrap_or_default()
    }

    /// Starts to draw the picture.
    ///
    /// # Errors
    /// If the source or its entry is at fault.
    pub fn painting(&self) -> Result<Painting, String> {
        reported(|| match self.content()? {
            Content::Scene(editor) => Ok(Painting::of_scene(&editor.scene)),
            Content::Specimen(specimen) => Ok(Painting::of_image(specimen.image()?)),
        })
    }

    /// Returns the picture as a `png`, `svg` or `toml` file. `size` is text such as `1920x1080`,
    /// or empty for the size that is shown.
    ///
    /// # Errors
    /// If the source is at fault, the size is malformed, or the picture has no such form.
    pub fn file(&self, format: &str, size: &str) -> Result<Vec<u8>, String> {
        reported(|| match self.content()? {
            Content::Scene(editor) => saving::scene(&editor.scene, format, size),
            Content::Specimen(specimen) => saving::specimen(specimen, format),
        })
    }

    /// Returns the x and y of each place in the orbit of a place, or nothing if there are no
    /// orbits. Places are right of and below the middle of the picture, in its heights.
    pub fn orbit(&self, x: f64, y: f64) -> Vec<f64> {
        let Ok(Content::Scene(editor)) = &self.content else { return Vec::new() };
        editor.orbit(Point::new(x, y)).flat_map(|place| [place.x, place.y]).collect()
    }

    fn content(&self) -> Outcome<&Content> {
        Ok(self.content.as_ref().map_err(|fault| fault.message.clone())?)
    }
}

fn open(
    bytes: &[u8],
    name: &str,
    companions: &str,
    entry: Option<usize>,
    about: &mut Description,
) -> Outcome<Content> {
    let is_png = bytes.starts_with(PNG_SIGNATURE);
    if !is_png && [".csv", ".tsv"].iter().any(|ending| name.to_lowercase().ends_with(ending)) {
        return Ok(Content::Specimen(Specimen::series(bytes)?.into()));
    }
    let mut source = match Source::from_bytes(bytes, name) {
        Err(Error::NoScene { .. }) if is_png => {
            return Ok(Content::Specimen(Specimen::photo(bytes)?.into()));
        }
        source => source?,
    };
    for (name, text) in serde_json::from_str::<Vec<(String, String)>>(companions)? {
        source = source.with_file(&name, text.into_bytes());
    }

    about.heading = source.kind().into();
    about.entries = source.entries().into_iter().map(|entry| entry.name).collect();
    let entry = entry.filter(|&index| index < about.entries.len());
    about.entry = entry.unwrap_or_else(|| source.first_sound());
    let opened = source.scene(entry)?;
    about.warnings = opened.file_warnings();

    let mut scene = opened.scene;
    if source.is_stored_scene() {
        let (columns, rows) = scene.size();
        about.stored_size = Some(format!("{columns}x{rows}"));
    } else {
        scene = scene.antialiased().previewed();
    }
    Ok(Content::Scene(Editor::new(scene).into()))
}

fn apply_to_scene(action: Action, editor: &mut Editor) -> Outcome<()> {
    match action {
        Action::Move { factor, x, y } => editor.shift(factor, Point::new(x, y))?,
        Action::Set { key, value } => editor.set(&key, &value)?,
        Action::Fit => editor.scene = editor.scene.home()?,
        Action::Format2Link(link) => editor.scene = link.applied_to(editor.scene.clone())?,
    }
    Ok(())
}

fn apply_to_specimen(action: Action, specimen: &mut Specimen) -> Outcome<()> {
    match action {
        Action::Move { factor, x, y } => specimen.shift(factor, Point::new(x, y))?,
        Action::Set { key, .. } => return Err(format!("only a scene has a {key}").into()),
        Action::Fit => specimen.view = None,
        Action::Format2Link(link) => specimen.view = link.view()?,
    }
    Ok(())
}
