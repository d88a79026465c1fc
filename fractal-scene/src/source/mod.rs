//! From a file to its scenes.

mod entries;
mod fractint;

use std::fs::File;
use std::io::{BufRead, BufReader, Cursor, Read};
use std::path::Path;

use fractal_core::escape::Script;
use fractal_core::formats::{self, Document, flam3};

pub(crate) use self::entries::first;
use self::fractint::Companions;
use crate::{Error, Result, Scene, embed, text};

/// A file that was read: a stored scene, or anything that [`identify`](formats::identify) reads.
///
/// A scene that is made from it holds all the text that it needs, and no path.
///
/// ```
/// use fractal_scene::Source;
///
/// let file = b"Line {\nangle 4\naxiom F\n}\nCorner {\nangle 4\naxiom F+F\n}";
/// let source = Source::from_bytes(file, "two.l")?;
/// let corner = source.scene(Some(source.find("corner")?))?.scene;
/// assert!(corner.to_string().contains("F+F") && !corner.to_string().contains("Line"));
/// # Ok::<(), fractal_scene::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    content: Content,
    companions: Companions,
}

#[derive(Clone, Debug)]
enum Content {
    Stored(Scene),
    Formula(Scene),
    /// Another program's file, and its text.
    Foreign(Box<Document>, String),
}

/// An item in a [`Source`], such as one flame of a file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// The entry's name, which may be empty and need not be unique.
    pub name: String,
    /// What is wrong with the entry, if it cannot be drawn.
    pub fault: Option<String>,
}

/// A scene from a [`Source`], with what had to be mended or left out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opened {
    /// The scene.
    pub scene: Scene,
    /// A sentence for each thing in the file that the scene does not show as it was written.
    pub warnings: Vec<String>,
}

impl Opened {
    /// The warnings that are not also [the scene's](Scene::warnings), and so outlast changes to it.
    pub fn file_warnings(&self) -> Vec<String> {
        let of_scene = self.scene.warnings();
        self.warnings.iter().filter(|warning| !of_scene.contains(warning)).cloned().collect()
    }
}

impl Source {
    /// Reads a file. A Fractint `.par` file is given the `.frm`, `.ifs`, `.l` and `.map` files
    /// beside it. A stored scene opens no other file.
    ///
    /// # Errors
    /// If the file cannot be read, or as [`from_bytes`](Self::from_bytes).
    pub fn open(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let failed = |cause| Error::Open { path: path.into(), cause };
        let mut file = BufReader::new(File::open(path).map_err(failed)?);
        let start = file.fill_buf().map_err(failed)?;
        // A poster may be larger than any file that is read whole. Only a pipe cannot seek.
        if start.starts_with(embed::png::SIGNATURE) && path.is_file() {
            return Self::stored(&embed::png::read(file)?);
        }
        let mut source =
            Self::from_bytes(&read_to_limit(file).map_err(failed)?, &path.to_string_lossy())?;
        if matches!(source.document(), Some(Document::Parameters(_))) {
            let folder = path.parent().filter(|folder| *folder != Path::new(""));
            // A folder that cannot be listed is no fault, unless the entry needs a file from it.
            let _ = source.companions.add_folder(folder.unwrap_or(Path::new(".")));
        }
        Ok(source)
    }

    /// Reads a file's bytes. Its content tells its kind, and its name matters only where that fits
    /// several. With an empty name, as for typed text, a formula is read too.
    ///
    /// # Errors
    /// If it is of no known kind, is damaged, or is a picture that holds no scene.
    pub fn from_bytes(bytes: &[u8], file_name: &str) -> Result<Self> {
        if bytes.starts_with(embed::png::SIGNATURE) {
            return Self::stored(&embed::png::read(Cursor::new(bytes))?);
        }
        if bytes.starts_with(embed::pdf::SIGNATURE) {
            return Self::stored(embed::pdf::read(bytes)?);
        }
        if embed::svg::resembles(bytes) {
            return Self::stored(&embed::svg::read(bytes)?);
        }
        let text = formats::decode(bytes)?;
        if text::resembles(&text) {
            return Self::stored(&text);
        }
        let formula = text.parse::<Script>().map(drop);
        let content = match (formula, formats::identify(bytes, file_name)) {
            (Ok(()), _) if file_name.is_empty() => Content::Formula(Scene::formula(&text)?),
            (Ok(()), Err(fractal_core::Error::Unrecognized { .. })) if text.contains('z') => {
                Content::Formula(Scene::formula(&text)?)
            }
            (Err(fault), Err(fractal_core::Error::Unrecognized { .. })) if file_name.is_empty() => {
                return Err(fault.into());
            }
            (_, document) => {
                Content::Foreign(Box::new(document?), entries::with_plain_line_ends(&text))
            }
        };
        Ok(Self { content, companions: Companions::default() })
    }

    fn stored(text: &str) -> Result<Self> {
        Ok(Self { content: Content::Stored(text.parse()?), companions: Companions::default() })
    }

    /// Adds a folder in which the files that a `.par` file names are sought.
    ///
    /// # Errors
    /// If the file is a `.par` file, and the folder cannot be listed.
    pub fn with_folder(mut self, folder: impl AsRef<Path>) -> Result<Self> {
        if matches!(self.document(), Some(Document::Parameters(_))) {
            self.companions.add_folder(folder.as_ref())?;
        }
        Ok(self)
    }

    /// Adds a `.frm`, `.ifs`, `.l` or `.map` file that a `.par` file may need.
    #[must_use]
    pub fn with_file(mut self, name: &str, bytes: Vec<u8>) -> Self {
        self.companions.add_bytes(name, bytes);
        self
    }

    /// Supplies your own `flam3-palettes.xml`, for flames that give their palette by number.
    ///
    /// # Errors
    /// If the file is one of flames, and the palettes are malformed.
    pub fn with_flam3_palettes(mut self, palettes: &[u8]) -> Result<Self> {
        if let Content::Foreign(document, text) = &mut self.content
            && let Document::Flames(flames) = &mut **document
        {
            *flames = flam3::read_with_palettes(text.as_bytes(), palettes)?;
        }
        Ok(self)
    }

    /// The kind of thing that the file holds, such as `an L-system`.
    pub fn kind(&self) -> &'static str {
        match &self.content {
            Content::Stored(_) => "a scene",
            Content::Formula(_) => "a formula",
            Content::Foreign(document, _) => entries::kind(document),
        }
    }

    /// Whether the file is a scene's TOML, or a picture that holds its scene.
    pub fn is_stored_scene(&self) -> bool {
        matches!(self.content, Content::Stored(_))
    }

    /// Whether the file is of a kind that can hold several things.
    pub fn has_entries(&self) -> bool {
        use Document::{Attractors, Flames, Formulas, FractintLSystems, Parameters};
        matches!(
            self.document(),
            Some(Attractors(_) | Flames(_) | Formulas(_) | FractintLSystems(_) | Parameters(_))
        )
    }

    /// The things in the file. One that holds a single thing has one entry, with no name.
    pub fn entries(&self) -> Vec<Entry> {
        match self.document() {
            Some(document) => entries::list(document),
            None => vec![Entry { name: String::new(), fault: None }],
        }
    }

    /// The index of the entry that has this name, in either case, or else this number from 1.
    ///
    /// # Errors
    /// If there is none. The error suggests the nearest name.
    pub fn find(&self, name_or_number: &str) -> Result<usize> {
        let entries = self.entries();
        let named =
            entries.iter().position(|entry| entry.name.eq_ignore_ascii_case(name_or_number));
        let numbered = || {
            name_or_number
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&index| index < entries.len())
        };
        let names = entries.iter().map(|entry| entry.name.as_str());
        named.or_else(numbered).ok_or_else(|| Error::unknown("entry", name_or_number, names))
    }

    /// The index of the first entry that has no fault, or else 0.
    pub fn first_sound(&self) -> usize {
        self.entries().iter().position(|entry| entry.fault.is_none()).unwrap_or(0)
    }

    /// The scene of the entry at an index, or of the first sound one.
    ///
    /// # Errors
    /// If there is no such entry, or it has a fault.
    pub fn scene(&self, entry: Option<usize>) -> Result<Opened> {
        let index = entry.unwrap_or_else(|| self.first_sound());
        if index >= self.entries().len() {
            return Err(Error::unknown("entry", &(index + 1).to_string(), []));
        }
        let mut opened = match &self.content {
            Content::Stored(scene) | Content::Formula(scene) => {
                Opened { scene: scene.clone(), warnings: Vec::new() }
            }
            Content::Foreign(document, text) => {
                entries::open(document, text, index, &self.companions)?
            }
        };
        opened.scene.add_warnings(&mut opened.warnings);
        Ok(opened)
    }

    /// The scene whose [film](crate::Animation::of) shows the whole file. For flames that is all
    /// of them, and for any other file its first sound entry.
    ///
    /// # Errors
    /// As [`scene`](Self::scene), for any of the flames.
    pub fn whole(&self) -> Result<Opened> {
        match &self.content {
            Content::Foreign(document, text) => match &**document {
                Document::Flames(flames) => entries::flames(flames, text, 0..flames.len()),
                _ => self.scene(None),
            },
            _ => self.scene(None),
        }
    }

    fn document(&self) -> Option<&Document> {
        if let Content::Foreign(document, _) = &self.content { Some(document) } else { None }
    }
}

/// A file's bytes, or just enough of them for a reader to refuse it as too large.
fn read_to_limit(file: impl Read) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.take(formats::MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}
