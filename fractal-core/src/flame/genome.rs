use alloc::string::String;
use alloc::vec::Vec;
use core::f64::consts::TAU;

use super::keyframe::Keyframe;
use super::post_symmetry::PostSymmetry;
use super::settings::Settings;
use super::{ColorMap, Filter, Transform, Variation};
use crate::random::AliasTable;
use crate::{Affine, Color, Error, Palette, Point, Result, Viewport, error};

/// A flame: its transforms, its colours, and how its picture is framed and toned.
///
/// Equality leaves out what bears only on a [`Motion`](super::Motion), such as the flame's time.
#[doc(alias("genome", "flam3"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Flame {
    pub(crate) name: String,
    pub(super) transforms: Vec<Transform>,
    /// For each transform, the distribution of the next: the weights times its xaos.
    pub(super) choices: Vec<AliasTable>,
    pub(super) final_transform: Option<Transform>,
    pub(crate) post_symmetry: Option<PostSymmetry>,
    pub(crate) colors: ColorMap,
    pub(crate) is_blended: bool,
    pub(crate) background: [f64; 3],
    pub(crate) background_opacity: f64,
    pub(crate) filter_shape: Filter,
    pub(super) size: (u32, u32),
    pub(super) center: Point,
    pub(super) supersampling: u32,
    pub(super) passes: u32,
    pub(super) settings: Settings,
    pub(crate) keyframe: Keyframe,
}

impl Flame {
    /// The most transforms in a flame. A limit by choice.
    pub const MAX_TRANSFORMS: usize = 1000;

    /// Returns the flame of `transforms`: 100 pixels a side, showing −1 to 1, on black.
    /// [`framed`](Self::framed) finds a better view.
    ///
    /// # Errors
    /// If there are no transforms or too many, a number is negative or not finite, or all weights
    /// are 0, at first or after some transform's xaos.
    pub fn new(transforms: impl IntoIterator<Item = Transform>) -> Result<Self> {
        let flame = Self {
            name: String::new(),
            transforms: Vec::new(),
            choices: Vec::new(),
            final_transform: None,
            post_symmetry: None,
            colors: ColorMap::new(&Palette::default()),
            is_blended: false,
            background: [0.0; 3],
            background_opacity: 1.0,
            filter_shape: Filter::Gaussian,
            size: (100, 100),
            center: Point::ORIGIN,
            supersampling: 1,
            passes: 1,
            settings: Settings::DEFAULT,
            keyframe: Keyframe::DEFAULT,
        };
        flame.with_transforms(transforms)
    }

    /// Replaces the flame's transforms.
    ///
    /// # Errors
    /// If [`new`](Self::new) would refuse the transforms.
    pub fn with_transforms(self, transforms: impl IntoIterator<Item = Transform>) -> Result<Self> {
        let transforms: Vec<_> =
            error::listed(transforms)?.map(Transform::checked).collect::<Result<_>>()?;
        error::at_least("transforms", transforms.len(), 1)?;
        error::at_most("the number of transforms", transforms.len(), Self::MAX_TRANSFORMS)?;
        let choice = |xaos: &[f64]| {
            let weight =
                |(index, to): (usize, &Transform)| to.weight * xaos.get(index).unwrap_or(&1.0);
            AliasTable::new(&transforms.iter().enumerate().map(weight).collect::<Vec<_>>())
        };
        choice(&[])?;
        let stuck = |index| {
            Error::invalid(
                "the sum of the weights, times their xaos,",
                format_args!("0 after the transform at index {index}"),
                "above 0, so that some transform can follow it",
            )
        };
        let after =
            |(index, from): (usize, &Transform)| choice(&from.xaos).map_err(|_| stuck(index));
        let choices = transforms.iter().enumerate().map(after).collect::<Result<_>>()?;
        Ok(Self { transforms, choices, ..self })
    }

    /// Sets a transform that is applied to a copy of each point, just before it is plotted.
    ///
    /// # Errors
    /// If one of the transform's numbers is negative or not finite.
    #[doc(alias = "finalxform")]
    pub fn with_final_transform(self, transform: Transform) -> Result<Self> {
        Ok(Self {
            final_transform: Some(
                transform.with_weight(0.0).with_xaos(&[]).with_turning(false).checked()?,
            ),
            ..self
        })
    }

    /// Adds transforms of weight 1 that rotate by each multiple of 1/|`kind`| of a turn, and for a
    /// negative `kind`, one that mirrors.
    ///
    /// # Errors
    /// If the flame would then have too many transforms.
    #[cfg_attr(not(debug_assertions), inline)]
    pub fn with_symmetry(self, kind: i32) -> Result<Self> {
        let transforms = [self.transforms.clone(), Self::symmetry(kind)?].concat();
        self.with_transforms(transforms)
    }

    pub(crate) fn symmetry(kind: i32) -> Result<Vec<Transform>> {
        let order = error::at_most(
            "the order of the symmetry",
            kind.unsigned_abs(),
            Self::MAX_TRANSFORMS as u32,
        )?;
        let linear = Variation::new("linear", 1.0)?;
        let mirror = (kind < 0).then_some(Affine::new(-1.0, 0.0, 0.0, 1.0, 0.0, 0.0));
        let turns = (1..order).map(|k| Affine::rotate(TAU * f64::from(k) / f64::from(order)));
        let transform = |map| {
            Transform::new(map)
                .with_variation(linear.clone())
                .with_color_speed(0.0)
                .with_turning(false)
        };
        Ok(mirror.into_iter().chain(turns).map(transform).collect())
    }

    /// Sets the flame's name.
    #[must_use]
    pub fn with_name(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Sets the flame's colours to 256 steps along a palette.
    #[must_use]
    pub fn with_palette(self, palette: &Palette) -> Self {
        Self { colors: ColorMap::new(palette), ..self }
    }

    /// Sets whether a colour that falls between two of the palette's 256 steps is a blend of both.
    #[doc(alias = "palette_mode")]
    #[must_use]
    pub fn with_blending(self, is_blended: bool) -> Self {
        Self { is_blended, ..self }
    }

    /// Sets the colour behind the flame, which may be translucent or [`Color::TRANSPARENT`].
    #[must_use]
    pub fn with_background(self, Color { r, g, b, a }: Color) -> Self {
        let [r, g, b, a] = [r, g, b, a].map(|level| f64::from(level) / 255.0);
        Self { background: [r, g, b], background_opacity: a, ..self }
    }

    /// Sets the shape of the spatial filter.
    #[must_use]
    pub fn with_filter_shape(self, shape: Filter) -> Self {
        Self { filter_shape: shape, ..self }
    }

    /// Sets the number of columns and of rows, and scales the flame so that all it showed still
    /// fits.
    ///
    /// # Errors
    /// If a side is 0 or past [`Viewport::MAX_SIDE`].
    pub fn with_size(self, size: (u32, u32)) -> Result<Self> {
        Viewport::check_size(size)?;
        let growth = (f64::from(size.0) / f64::from(self.size.0))
            .min(f64::from(size.1) / f64::from(self.size.1));
        let scale = self.scale() * growth;
        Self { size, ..self }.with_scale(scale)
    }

    /// Sets the point in the middle of the picture.
    ///
    /// # Errors
    /// If `center` is not finite.
    pub fn with_center(self, center: Point) -> Result<Self> {
        Ok(Self { center: center.checked("the flame's centre")?, ..self })
    }

    /// Sets the number of histogram cells along a pixel's side.
    ///
    /// # Errors
    /// If `cells` is not from 1 to 16.
    #[doc(alias = "oversample")]
    pub fn with_supersampling(self, cells: u32) -> Result<Self> {
        error::at_least("cells to a pixel in the supersampling", cells as usize, 1)?;
        Ok(Self { supersampling: error::at_most("the supersampling", cells, 16)?, ..self })
    }

    /// Splits the samples among `passes` histograms, whose log densities are averaged.
    ///
    /// # Errors
    /// If `passes` is not from 1 to 1,000.
    pub fn with_passes(self, passes: u32) -> Result<Self> {
        error::at_least("passes", passes as usize, 1)?;
        Ok(Self { passes: error::at_most("the number of passes", passes, 1000)?, ..self })
    }

    /// Sets the flame's time as a [key frame](super::Motion::key_frames).
    ///
    /// # Errors
    /// If `time` is not finite.
    pub fn with_time(mut self, time: f64) -> Result<Self> {
        self.keyframe.time = error::finite("a flame's time", time)?;
        Ok(self)
    }

    /// Sets the frames for which the shutter is open in a film: 1 by default, and 0 for no motion
    /// blur.
    ///
    /// # Errors
    /// If `frames` is negative or not finite.
    #[doc(alias("temporal_filter_width", "motion blur"))]
    pub fn with_shutter(mut self, frames: f64) -> Result<Self> {
        self.keyframe.shutter = error::not_negative("the shutter's time", frames)?;
        Ok(self)
    }

    /// Returns the flame's time as a key frame.
    pub fn time(&self) -> f64 {
        self.keyframe.time
    }

    /// Returns the frames for which the shutter is open.
    pub fn shutter(&self) -> f64 {
        self.keyframe.shutter
    }

    /// Returns the flame's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Returns the flame's transforms.
    pub fn transforms(&self) -> &[Transform] {
        &self.transforms
    }

    /// Returns the flame's final transform, if it has one.
    pub fn final_transform(&self) -> Option<&Transform> {
        self.final_transform.as_ref()
    }

    /// Returns the number of rotated or mirrored copies among which the flame's points are shared:
    /// 1, unless its file asks for a post-symmetry. Each is meant to be as bright as one alone
    /// would be.
    #[doc(alias = "post_symmetry")]
    pub fn copies(&self) -> usize {
        self.post_symmetry.map_or(1, |copies| copies.maps().len())
    }

    /// Returns the flame's 256 colours: red, green and blue, each already multiplied by the opacity
    /// that follows them. All four run from 0 to 255.
    #[inline]
    pub fn colors(&self) -> &[[f64; 4]; 256] {
        &self.colors.0
    }

    /// Returns whether a colour that falls between two of the 256 is a blend of both.
    #[inline]
    pub const fn is_blended(&self) -> bool {
        self.is_blended
    }

    /// Returns the red, green and blue of the background, each from 0 to 1.
    pub fn background(&self) -> [f64; 3] {
        self.background
    }

    /// Returns the opacity of the background, from 0 for none to 1.
    pub fn background_opacity(&self) -> f64 {
        self.background_opacity
    }

    /// Returns the shape of the spatial filter.
    pub fn filter_shape(&self) -> Filter {
        self.filter_shape
    }

    /// Returns the number of columns and of rows.
    pub fn size(&self) -> (u32, u32) {
        self.size
    }

    /// Returns the point in the middle of the picture.
    pub fn center(&self) -> Point {
        self.center
    }

    /// Returns the number of histogram cells along a pixel's side.
    pub fn supersampling(&self) -> u32 {
        self.supersampling
    }

    /// Returns the number of histograms among which the samples are split.
    pub fn passes(&self) -> u32 {
        self.passes
    }

    /// Returns the weights of the spatial filter along one axis, for the cells round a pixel's
    /// centre.
    pub fn taps(&self) -> Vec<f64> {
        self.filter_shape.taps(self.filter_radius(), self.supersampling)
    }

    /// Returns the map from the flame's plane to pixels, right of and below the picture's top left
    /// corner.
    pub fn camera(&self) -> Affine {
        Affine::translate(f64::from(self.size.0) / 2.0, f64::from(self.size.1) / 2.0)
            * Affine::rotate(self.rotation_degrees().to_radians())
            * Affine::scale(self.scale() * libm::exp2(self.zoom()))
            * Affine::translate(-self.center.x, -self.center.y)
    }
}
