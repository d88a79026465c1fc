//! The contents of a `.kfr` file's colouring, by which `fractal-raster` colours pixels.

use crate::Palette;
use crate::formats::kfr::Coloring;
pub use crate::formats::kfr::coloring::settings::{
    ENTRIES, Extensions, Fraction, Settings, Shading, Smoothing, Stencil, Transfer,
};

/// Access to the parts of a [`Coloring`] that its API leaves out.
pub trait ColoringExt {
    /// Returns the colouring of a file that gives only these key colours, of which there must be at
    /// most [`ENTRIES`].
    fn from_key_colors(keys: Palette) -> Self;

    /// Returns the key colours that the file lists.
    fn key_colors(&self) -> &Palette;

    /// Returns the settings.
    fn settings(&self) -> &Settings;

    /// Returns the settings for changing. They must stay such as a file can state.
    fn settings_mut(&mut self) -> &mut Settings;
}

impl ColoringExt for Coloring {
    fn from_key_colors(keys: Palette) -> Self {
        debug_assert!(keys.colors().len() <= ENTRIES);
        Self::from_keys(keys)
    }

    fn key_colors(&self) -> &Palette {
        &self.keys
    }

    #[inline]
    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn settings_mut(&mut self) -> &mut Settings {
        &mut self.settings
    }
}
