//! The names of numbered frames, as ffmpeg reads them: `%d` or `%05d` is the number, and `%%` is `%`.
//!
//! ffmpeg refuses a name with any other `%`, or with two numbers. Here such a `%` stands for itself,
//! and the number is the last one that does not begin a word, as the `%d` of `50%depth` does.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::file;

/// A PNG's name with a place for a frame's number.
pub(super) struct Pattern {
    folder: PathBuf,
    before: String,
    /// The least number of digits.
    digits: usize,
    after: String,
}

impl Pattern {
    pub(super) fn parse(path: &Path) -> Option<Self> {
        if file::extension(path) != "png" {
            return None;
        }
        let name = path.file_name()?.to_str()?;
        let stands_apart =
            |place: &Range<usize>| !name[place.end..].starts_with(char::is_alphabetic);
        let (place, digits) =
            numbers_in(name).into_iter().max_by_key(|(place, _)| stands_apart(place))?;
        let folder = path.parent()?;
        Some(Self {
            folder: folder.to_str().map_or_else(|| folder.into(), |text| unescaped(text).into()),
            before: unescaped(&name[..place.start]),
            digits,
            after: unescaped(&name[place.end..]),
        })
    }

    pub(super) fn folder(&self) -> &Path {
        &self.folder
    }

    pub(super) fn path(&self, frame: u32) -> PathBuf {
        self.folder.join(self.name(frame))
    }

    /// The frame whose file has this name, if any has.
    pub(super) fn frame_named(&self, name: &str) -> Option<u32> {
        let frame = name.strip_prefix(&self.before)?.strip_suffix(&self.after)?.parse().ok()?;
        (self.name(frame) == name).then_some(frame)
    }

    fn name(&self, frame: u32) -> String {
        let Self { before, digits, after, .. } = self;
        format!("{before}{frame:0digits$}{after}")
    }
}

/// Returns the byte range of each `%d` or `%Nd` in a name, with its N.
fn numbers_in(name: &str) -> Vec<(Range<usize>, usize)> {
    let mut numbers = Vec::new();
    let mut signs = name.match_indices('%');
    while let Some((start, _)) = signs.next() {
        let rest = &name[start + 1..];
        let (width, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        if width.is_empty() && rest.starts_with('%') {
            signs.next();
        }
        let digits = if width.is_empty() { Ok(0) } else { width.parse::<u8>() };
        if let (Ok(digits), Some(after)) = (digits, rest.strip_prefix('d')) {
            numbers.push((start..name.len() - after.len(), digits.into()));
        }
    }
    numbers
}

fn unescaped(text: &str) -> String {
    text.replace("%%", "%")
}
