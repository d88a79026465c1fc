use alloc::vec::Vec;

use super::Variation;
use crate::{Affine, Result, error};

/// One map of a flame: an affine map, then the sum of its variations, then another affine map.
///
/// With no variation it sends every point to the origin, so an affine transform needs `linear`.
/// Its numbers are checked when it joins a [`Flame`](super::Flame).
#[derive(Clone, Debug)]
pub struct Transform {
    pub(crate) affine: Affine,
    pub(crate) variations: Vec<Variation>,
    pub(crate) post: Affine,
    pub(crate) weight: f64,
    pub(crate) color: f64,
    pub(crate) color_speed: f64,
    pub(crate) opacity: f64,
    pub(crate) xaos: Vec<f64>,
    pub(crate) is_turning: bool,
}

/// Whether it turns is left out, since that changes no still.
impl PartialEq for Transform {
    fn eq(&self, other: &Self) -> bool {
        let Self {
            affine,
            variations,
            post,
            weight,
            color,
            color_speed,
            opacity,
            xaos,
            is_turning: _,
        } = self;
        (affine, variations, post) == (&other.affine, &other.variations, &other.post)
            && (weight, xaos) == (&other.weight, &other.xaos)
            && (color, color_speed, opacity) == (&other.color, &other.color_speed, &other.opacity)
    }
}

impl Transform {
    /// The transform that begins with `affine`. It has weight 1, colour 0 and no variation.
    pub fn new(affine: Affine) -> Self {
        let (variations, xaos, post) = Default::default();
        Self {
            affine,
            variations,
            post,
            weight: 1.0,
            color: 0.0,
            color_speed: 0.5,
            opacity: 1.0,
            xaos,
            is_turning: true,
        }
    }

    /// Adds a variation, in place of any of the same name. One of weight 0 is left out.
    #[must_use]
    pub fn with_variation(mut self, variation: Variation) -> Self {
        self.variations.retain(|other| other.name() != variation.name());
        self.variations.extend(Some(variation).filter(|variation| variation.weight != 0.0));
        // The order of a sum changes its last bits, and `pre_blur` must come first.
        let turn = |variation: &Variation| (variation.name() != "pre_blur", variation.kind.number);
        crate::sort::by(&mut self.variations, |a, b| turn(a).cmp(&turn(b)));
        self
    }

    /// Sets the affine map that follows the variations.
    #[must_use]
    pub fn with_post(self, post: Affine) -> Self {
        Self { post, ..self }
    }

    /// Sets how often it is chosen, against the others.
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// Sets the place in the palette, from 0 to 1, towards which it moves a point's colour.
    #[must_use]
    pub fn with_color(self, color: f64) -> Self {
        Self { color, ..self }
    }

    /// Sets the share of the way there that a colour moves: ½ at first.
    #[must_use]
    pub fn with_color_speed(self, color_speed: f64) -> Self {
        Self { color_speed, ..self }
    }

    /// Sets how much its points show: ½ gives a tenth of the light, and 1 or more all. For a final transform, it is the
    /// chance that it is applied.
    #[must_use]
    pub fn with_opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// Multiplies each transform's weight, for the step after this one. Those left out keep theirs.
    #[must_use]
    pub fn with_xaos(self, factors: &[f64]) -> Self {
        Self { xaos: factors.into(), ..self }
    }

    /// Sets whether it turns in a [`Motion`](super::Motion), as it does at first. Files call that `animate`.
    #[must_use]
    pub fn with_turning(self, is_turning: bool) -> Self {
        Self { is_turning, ..self }
    }

    /// Whether it turns.
    pub fn is_turning(&self) -> bool {
        self.is_turning
    }

    /// Its first affine map.
    pub fn affine(&self) -> Affine {
        self.affine
    }

    /// Its variations.
    pub fn variations(&self) -> &[Variation] {
        &self.variations
    }

    pub(super) fn variation(&self, name: &str) -> Option<&Variation> {
        self.variations.iter().find(|variation| variation.name() == name)
    }

    /// Its second affine map.
    pub fn post(&self) -> Affine {
        self.post
    }

    /// Its weight.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Its place in the palette.
    pub fn color(&self) -> f64 {
        self.color
    }

    /// Its colour speed.
    pub fn color_speed(&self) -> f64 {
        self.color_speed
    }

    /// Its opacity.
    pub fn opacity(&self) -> f64 {
        self.opacity
    }

    /// Its factors for the next choice.
    pub fn xaos(&self) -> &[f64] {
        &self.xaos
    }

    pub(crate) fn checked(self) -> Result<Self> {
        self.affine.checked().and(self.post.checked())?;
        error::not_negative("a transform's weight", self.weight)?;
        error::finite("a transform's colour", self.color)?;
        error::finite("a colour speed", self.color_speed)?;
        error::not_negative("an opacity", self.opacity)?;
        self.xaos
            .iter()
            .try_for_each(|&factor| error::not_negative("a xaos factor", factor).map(drop))?;
        Ok(self)
    }
}
