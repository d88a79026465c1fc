//! The stored forms of flames, their parts and their motions.
//!
//! A flame file would not serve: it rounds translucent colours, and needs the `flam3` feature.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

use crate::flame::{
    ColorMap, Filter, Flame, Keyframe, Motion, PaletteInterpolation, PostSymmetry, SymmetryKind,
    Transform, Variation, with_settings,
};
use crate::sync::Arc;
use crate::{Affine, Error, Point, Result, error};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct VariationForm {
    name: String,
    weight: f64,
    #[serde(default)]
    parameters: BTreeMap<String, f64>,
}

stored_as!(
    Variation,
    VariationForm,
    |variation| VariationForm {
        name: variation.name().into(),
        weight: variation.weight(),
        parameters: variation.parameters().map(|(name, value)| (name.into(), value)).collect(),
    },
    |form| {
        let set = |variation: Variation, (name, &value): (&String, _)| {
            variation.with_parameter(name, value)
        };
        form.parameters.iter().try_fold(Variation::new(&form.name, form.weight)?, set)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct TransformForm {
    affine: Affine,
    variations: Vec<Variation>,
    post: Affine,
    weight: f64,
    color: f64,
    color_speed: f64,
    opacity: f64,
    xaos: Vec<f64>,
    turning: bool,
}

impl Default for TransformForm {
    fn default() -> Self {
        Self::new(Transform::new(Affine::IDENTITY))
    }
}

impl TransformForm {
    fn new(transform: Transform) -> Self {
        let Transform {
            affine,
            variations,
            post,
            weight,
            color,
            color_speed,
            opacity,
            xaos,
            is_turning,
        } = transform;
        Self {
            affine,
            variations,
            post,
            weight,
            color,
            color_speed,
            opacity,
            xaos,
            turning: is_turning,
        }
    }

    #[inline]
    fn read(self) -> Result<Transform> {
        let Self { affine, variations, post, weight, color, color_speed, opacity, xaos, turning } =
            self;
        for (index, variation) in variations.iter().enumerate() {
            if variations[..index].iter().any(|earlier| earlier.name() == variation.name()) {
                return Err(Error::invalid(
                    "a variation",
                    variation.name(),
                    "listed only once in a transform",
                ));
            }
        }
        let plain = Transform {
            affine,
            variations: Vec::new(),
            post,
            weight,
            color,
            color_speed,
            opacity,
            xaos,
            is_turning: turning,
        };
        variations.into_iter().fold(plain, Transform::with_variation).checked()
    }
}

stored_as!(
    Transform,
    TransformForm,
    |transform| TransformForm::new(transform.clone().checked()?),
    |form| form.read()
);

macro_rules! settings_form {
    ($($(#[$doc:meta])* $name:ident, $setter:ident $(as $attribute:literal)? = $default:literal in $least:literal to $most:literal;)*) => {
        #[derive(Serialize, Deserialize)]
        #[serde(default, deny_unknown_fields)]
        struct SettingsForm {
            $($name: f64,)*
        }

        impl Default for SettingsForm {
            fn default() -> Self {
                Self { $($name: $default,)* }
            }
        }

        impl SettingsForm {
            fn new(flame: &Flame) -> Self {
                Self { $($name: flame.$name(),)* }
            }

            #[inline]
            fn apply(self, flame: Flame) -> Result<Flame> {
                $(let flame = flame.$setter(self.$name)?;)*
                Ok(flame)
            }
        }
    };
}

with_settings!(settings_form);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
enum PostSymmetryForm {
    Rotational { center: Point, order: u32 },
    Mirrored { center: Point, flips_x: bool, distance: f64, degrees: f64 },
}

impl PostSymmetryForm {
    fn new(PostSymmetry { center, arrangement }: PostSymmetry) -> Self {
        match arrangement {
            SymmetryKind::Rotational(order) => Self::Rotational { center, order },
            SymmetryKind::Mirrored { flips_x, distance, degrees } => {
                Self::Mirrored { center, flips_x, distance, degrees }
            }
        }
    }

    #[inline]
    fn read(self) -> Result<PostSymmetry> {
        let (center, arrangement) = match self {
            Self::Rotational { center, order } => {
                error::at_least("copies in the post-symmetry", order as usize, 1)?;
                error::at_most(
                    "the order of the post-symmetry",
                    order as usize,
                    Flame::MAX_TRANSFORMS,
                )?;
                (center, SymmetryKind::Rotational(order))
            }
            Self::Mirrored { center, flips_x, distance, degrees } => {
                error::finite("the post-symmetry's distance", distance)?;
                error::finite("the post-symmetry's rotation", degrees)?;
                (center, SymmetryKind::Mirrored { flips_x, distance, degrees })
            }
        };
        Ok(PostSymmetry { center: center.checked("the post-symmetry's centre")?, arrangement })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct KeyframeForm {
    time: f64,
    shutter: f64,
    smooth: bool,
    polar: bool,
    palette_interpolation: PaletteInterpolation,
}

impl Default for KeyframeForm {
    fn default() -> Self {
        Self::new(Keyframe::DEFAULT)
    }
}

impl KeyframeForm {
    fn new(keyframe: Keyframe) -> Self {
        let Keyframe { time, shutter, is_smooth, is_polar, palette_interpolation } = keyframe;
        Self { time, shutter, smooth: is_smooth, polar: is_polar, palette_interpolation }
    }

    #[inline]
    fn apply(self, flame: Flame) -> Result<Flame> {
        let mut flame = flame.with_time(self.time)?.with_shutter(self.shutter)?;
        flame.keyframe.is_smooth = self.smooth;
        flame.keyframe.is_polar = self.polar;
        flame.keyframe.palette_interpolation = self.palette_interpolation;
        Ok(flame)
    }
}

/// A flame. Only its transforms are needed, and what is left out is as [`Flame::new`] has it.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FlameForm {
    #[serde(default)]
    name: String,
    transforms: Vec<Transform>,
    #[serde(default)]
    final_transform: Option<Transform>,
    #[serde(default)]
    post_symmetry: Option<PostSymmetryForm>,
    #[serde(default)]
    size: Option<(u32, u32)>,
    #[serde(default)]
    center: Point,
    #[serde(default)]
    settings: SettingsForm,
    #[serde(default)]
    filter_shape: Filter,
    #[serde(default)]
    supersampling: Option<u32>,
    #[serde(default)]
    passes: Option<u32>,
    #[serde(default)]
    keyframe: KeyframeForm,
    #[serde(default)]
    background: [f64; 3],
    #[serde(default)]
    background_opacity: Option<f64>,
    #[serde(default)]
    blended: bool,
    #[serde(default)]
    colors: Option<Vec<[f64; 4]>>,
}

impl FlameForm {
    #[inline]
    fn new(flame: &Flame) -> Self {
        Self {
            name: flame.name().into(),
            transforms: flame.transforms().into(),
            final_transform: flame.final_transform().cloned(),
            post_symmetry: flame.post_symmetry.map(PostSymmetryForm::new),
            size: Some(flame.size()),
            center: flame.center(),
            settings: SettingsForm::new(flame),
            filter_shape: flame.filter_shape(),
            supersampling: Some(flame.supersampling()),
            passes: Some(flame.passes()),
            keyframe: KeyframeForm::new(flame.keyframe),
            background: flame.background(),
            background_opacity: Some(flame.background_opacity()),
            blended: flame.is_blended(),
            colors: Some(flame.colors().into()),
        }
    }

    #[inline]
    fn read(self) -> Result<Flame> {
        let flame = Flame::new(self.transforms)?.with_name(&self.name).with_center(self.center)?;
        let flame = flame.with_filter_shape(self.filter_shape).with_blending(self.blended);
        let flame =
            self.final_transform.into_iter().try_fold(flame, Flame::with_final_transform)?;
        let flame = self.supersampling.into_iter().try_fold(flame, Flame::with_supersampling)?;
        let flame = self.passes.into_iter().try_fold(flame, Flame::with_passes)?;
        // A new size changes the scale, so the size is set first.
        let flame = self.size.into_iter().try_fold(flame, Flame::with_size)?;
        let mut flame = self.keyframe.apply(self.settings.apply(flame)?)?;

        flame.post_symmetry = self.post_symmetry.map(PostSymmetryForm::read).transpose()?;
        for level in self.background {
            error::finite("a level of the flame's background", level)?;
        }
        flame.background = self.background;
        if let Some(opacity) = self.background_opacity {
            flame.background_opacity = error::share("the background's opacity", opacity)?;
        }
        if let Some(colors) = self.colors {
            flame.colors = color_map(&colors)?;
        }
        Ok(flame)
    }
}

#[inline]
fn color_map(colors: &[[f64; 4]]) -> Result<ColorMap> {
    for &level in colors.as_flattened() {
        let is_level = (0.0..=255.0).contains(&level);
        error::require("a level of a flame's colour", level, is_level, "from 0 to 255")?;
    }
    let miscounted = |_| Error::invalid("the number of a flame's colours", colors.len(), "256");
    Ok(ColorMap(Arc::new(colors.try_into().map_err(miscounted)?)))
}

stored_as!(Flame, FlameForm, |flame| FlameForm::new(flame), |form| form.read());

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MotionForm {
    flames: Vec<Flame>,
    tour: bool,
}

stored_as!(
    Motion,
    MotionForm,
    |motion| MotionForm { flames: motion.flames().into(), tour: motion.is_tour() },
    |form| if form.tour { Motion::tour(form.flames) } else { Motion::key_frames(form.flames) }
);
