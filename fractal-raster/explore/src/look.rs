//! The colours that the keys choose among.

use fractal_core::Palette;
use fractal_core::formats::kfr;
use fractal_raster::{Coloring, Light, palettes};

use crate::input::Turn;

struct Named<T> {
    name: &'static str,
    make: T,
}

type Style = fn(Palette) -> Coloring;

/// A palette that does not end as it begins is mirrored, so that going round it leaves no seam.
const PALETTES: &[Named<fn() -> Palette>] = &[
    Named { name: "default", make: Palette::default },
    Named { name: "magma", make: || palettes::magma().mirrored() },
    Named { name: "viridis", make: || palettes::viridis().mirrored() },
    Named { name: "inferno", make: || palettes::inferno().mirrored() },
    Named { name: "plasma", make: || palettes::plasma().mirrored() },
    Named { name: "cividis", make: || palettes::cividis().mirrored() },
    Named { name: "cubehelix", make: || palettes::cubehelix().mirrored() },
];

/// The first suits any depth, changes little as the view moves, and is kept exactly by a .kfr file.
const STYLES: &[Named<Style>] = &[
    Named { name: "Steepness", make: |palette| kfr::Coloring::new(&palette).into() },
    Named { name: "Smooth", make: Coloring::smooth },
    Named { name: "Histogram", make: |palette| Coloring::histogram(palette).with_cycles(2.0) },
    Named { name: "Distance", make: Coloring::distance },
];

/// How a scene is coloured.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Look {
    palette: usize,
    /// A file's own colouring comes after the last of `STYLES`.
    style: usize,
    own: Option<Coloring>,
    is_shaded: bool,
}

impl Look {
    /// It starts with the colouring of a file.
    pub(crate) fn of_file(own: Coloring) -> Self {
        Self { style: STYLES.len(), own: Some(own), ..Self::default() }
    }

    /// A file's own colouring has its own palette, so this leaves it.
    pub(crate) fn turn_palette(&mut self, turn: Turn) {
        match self.style < STYLES.len() {
            true => self.palette = turn.after(self.palette, PALETTES.len()),
            false => self.style = 0,
        }
    }

    pub(crate) fn turn_style(&mut self) {
        self.style = Turn::Next.after(self.style, STYLES.len() + usize::from(self.own.is_some()));
    }

    pub(crate) fn toggle_shading(&mut self) {
        self.is_shaded = !self.is_shaded;
    }

    pub(crate) fn coloring(&self) -> Coloring {
        let coloring = match STYLES.get(self.style) {
            Some(style) => (style.make)((PALETTES[self.palette].make)()),
            None => self.own.clone().unwrap_or_default(),
        };
        if self.is_shaded { coloring.with_slopes(Light::default()) } else { coloring }
    }

    pub(crate) fn name(&self) -> String {
        let shaded = if self.is_shaded { ", shaded" } else { "" };
        let palette = PALETTES[self.palette].name;
        match STYLES.get(self.style) {
            Some(style) => format!("{} colouring, {palette} palette{shaded}", style.name),
            None => format!("The file's own colouring{shaded}"),
        }
    }
}
