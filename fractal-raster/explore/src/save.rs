//! Saving a picture with its place, under a name that nothing has.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use fractal_core::formats::kfr;

use crate::artist::{Artist, Listener};
use crate::outcome::Outcome;
use crate::passes::Pass;
use crate::scene::Scene;

#[derive(Debug)]
pub(crate) struct Saved {
    pub(crate) picture: PathBuf,
    pub(crate) place: PathBuf,
}

/// Saves `explore-001.png` and `explore-001.kfr`, or the next number that is free.
pub(crate) fn save(mut scene: Scene, size: (u32, u32), folder: &Path) -> Outcome<Saved> {
    let deaf: Listener = Arc::new(|_| ControlFlow::Continue(()));
    let mut artist = Artist::default();
    if scene.is_limit_automatic {
        artist.choose_limit(&mut scene, size, &deaf)?;
    }
    let record = Record::of(&scene)?;

    // The place comes first: it is quick to write, and the picture can be made again from it.
    fs::create_dir_all(folder)?;
    let saved = claim(folder, record.extension)?;
    let written = (|| -> Outcome {
        File::create(&saved.place)?.write_all(record.text.as_bytes())?;
        Ok(artist.image(&scene, Pass::last(size), &deaf)?.save(&saved.picture)?)
    })();
    if written.is_err() {
        let _ = fs::remove_file(&saved.picture);
    }
    written.map(|()| saved)
}

/// The text that says where a picture is.
struct Record {
    text: String,
    extension: &'static str,
}

impl Record {
    /// A .kfr file cannot hold a formula of the user's, so that gets plain text.
    fn of(Scene { location, formula, look, .. }: &Scene) -> Outcome<Self> {
        let Some(formula) = formula else {
            let text = kfr::write_colored(location, &look.coloring().into())?;
            return Ok(Self { text, extension: "kfr" });
        };
        let mut text = format!("Formula: {}\n", formula.text);
        if let Some((re, im)) = location.julia() {
            text += &format!("Julia Re: {re}\nJulia Im: {im}\n");
        }
        text += &format!("Re: {}\nIm: {}\n", location.re(), location.im());
        text += &format!("Zoom: {}\nIterations: {}\n", location.zoom(), location.limit());
        Ok(Self { text, extension: "txt" })
    }
}

/// Makes two empty files, so that not even another explorer can take their names.
fn claim(folder: &Path, extension: &str) -> io::Result<Saved> {
    let mut number = 0_u64;
    loop {
        number += 1;
        let picture = folder.join(format!("explore-{number:03}.png"));
        let place = picture.with_extension(extension);
        let claimed = File::create_new(&picture).and_then(|file| {
            drop(file);
            File::create_new(&place).inspect_err(|_| drop(fs::remove_file(&picture)))
        });
        match claimed {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {}
            claimed => return claimed.map(|_| Saved { picture, place }),
        }
    }
}
