//! The stored forms of [`Coloring`] and [`Light`], which are validated as they are read and written.
//!
//! Stored data must open in every later release, so a field here is never renamed or removed, and a
//! new field or variant goes last. A new field has a default.

use fractal_core::escape::{Average, Trap};
#[cfg(feature = "deep")]
use fractal_core::formats::kfr;
use fractal_core::{Color, Error, Palette};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de, ser};

use super::{Coloring, ColoringMethod, Interior, Light};
use crate::Result;

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct LightForm {
    angle: f64,
    strength: f64,
}

impl LightForm {
    fn new(Light { angle, strength }: Light) -> Self {
        Self { angle, strength }
    }
}

impl Default for LightForm {
    fn default() -> Self {
        Self::new(Light::default())
    }
}

impl Serialize for Light {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check().map_err(ser::Error::custom)?;
        LightForm::new(*self).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Light {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = LightForm::deserialize(deserializer)?;
        let light = Self::new(form.angle).with_strength(form.strength);
        light.check().map(|()| light).map_err(de::Error::custom)
    }
}

/// A colouring. What is left out is as the method's own constructor has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ColoringForm {
    method: MethodForm,
    /// The palette, which a `.kfr` file's colouring has in its own text.
    #[serde(default)]
    palette: Option<Palette>,
    #[serde(default)]
    inside: Option<Color>,
    #[serde(default)]
    cycles: Option<f64>,
    #[serde(default)]
    light: Option<Light>,
    #[serde(default)]
    interior: Option<(Interior, Palette)>,
}

#[derive(Serialize, Deserialize)]
enum MethodForm {
    Banded,
    Smooth,
    Histogram,
    Distance,
    Trap(Trap),
    Basins,
    #[cfg(feature = "deep")]
    Kfr(Box<kfr::Coloring>),
    /// The text of a `.kfr` colouring, which is read only to be refused by name.
    #[cfg(not(feature = "deep"))]
    Kfr(String),
    Average(Average),
}

impl ColoringForm {
    fn new(coloring: Coloring) -> Self {
        let Coloring { style, palette, inside, cycles, light, interior } = coloring;
        let method = match style {
            ColoringMethod::Banded => MethodForm::Banded,
            ColoringMethod::Smooth => MethodForm::Smooth,
            ColoringMethod::Histogram => MethodForm::Histogram,
            ColoringMethod::Distance => MethodForm::Distance,
            ColoringMethod::Trap(trap) => MethodForm::Trap(trap),
            ColoringMethod::Basins => MethodForm::Basins,
            ColoringMethod::Average(average) => MethodForm::Average(average),
            #[cfg(feature = "deep")]
            ColoringMethod::Kfr(file) => MethodForm::Kfr(file),
        };
        let palette = (!matches!(method, MethodForm::Kfr(_))).then_some(palette);
        Self { method, palette, inside: Some(inside), cycles: Some(cycles), light, interior }
    }

    fn read(self) -> Result<Coloring> {
        let palette = self.palette.clone().unwrap_or_default();
        let mut coloring = match self.method {
            MethodForm::Banded => Coloring::banded(palette),
            MethodForm::Smooth => Coloring::smooth(palette),
            MethodForm::Histogram => Coloring::histogram(palette),
            MethodForm::Distance => Coloring::distance(palette),
            MethodForm::Trap(trap) => Coloring::trap(trap, palette),
            MethodForm::Basins => Coloring::basins(palette),
            MethodForm::Average(average) => Coloring::average(average.checked()?, palette),
            #[cfg(feature = "deep")]
            MethodForm::Kfr(file) if self.palette.is_none() => Coloring::from(*file),
            MethodForm::Kfr(_) if cfg!(feature = "deep") => {
                let expected = "left out of a Kfr colouring, whose text has its own";
                return Err(Error::invalid("the palette", "given", expected).into());
            }
            MethodForm::Kfr(_) => {
                let expected = "another, unless fractal-raster has its `deep` feature";
                return Err(Error::invalid("the colouring's method", "Kfr", expected).into());
            }
        };
        coloring.inside = self.inside.unwrap_or(coloring.inside);
        coloring.interior = self.interior;
        coloring.cycles = self.cycles.unwrap_or(coloring.cycles);
        let coloring = self.light.into_iter().fold(coloring, Coloring::with_slopes);
        coloring.check().map(|()| coloring)
    }
}

impl Serialize for Coloring {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.check().map_err(ser::Error::custom)?;
        ColoringForm::new(self.clone()).serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Coloring {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        ColoringForm::deserialize(deserializer)?.read().map_err(de::Error::custom)
    }
}
