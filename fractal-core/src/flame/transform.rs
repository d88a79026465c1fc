use alloc::vec::Vec;

use super::Variation;
use crate::{Affine, Result, error};

/// A transform (xform) of a flame: an affine map, then the sum of its variations, then another
/// affine map.
///
/// With no variation it sends every point to the origin, so an affine transform needs `linear`.
/// Its numbers are checked when it joins a [`Flame`](super::Flame).
#[doc(alias = "xform")]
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

/// Equality leaves out whether a transform turns, since that changes no still picture.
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
    /// Returns the transform that begins with `affine`. It has weight 1, colour 0 and no variation.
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

    /// Adds a variation, in place of any of the same name. A variation of weight 0 is left out.
    #[must_use]
    pub fn with_variation(mut self, variation: Variation) -> Self {
        self.variations.retain(|other| other.name() != variation.name());
        self.variations.extend(Some(variation).filter(|variation| variation.weight != 0.0));
        // The order of a sum changes its last bits, and `pre_blur` must come first.
        let order = |variation: &Variation| (variation.name() != "pre_blur", variation.kind.number);
        crate::sort::by(&mut self.variations, |a, b| order(a).cmp(&order(b)));
        self
    }

    /// Sets the affine map that follows the variations.
    #[must_use]
    pub fn with_post(self, post: Affine) -> Self {
        Self { post, ..self }
    }

    /// Sets the transform's weight: how often it is chosen, relative to the others.
    #[must_use]
    pub fn with_weight(self, weight: f64) -> Self {
        Self { weight, ..self }
    }

    /// Sets the place in the palette, from 0 to 1, towards which the transform moves a point's
    /// colour.
    #[must_use]
    pub fn with_color(self, color: f64) -> Self {
        Self { color, ..self }
    }

    /// Sets the fraction of the way that a point's colour moves towards the transform's: ½ by
    /// default.
    #[must_use]
    pub fn with_color_speed(self, color_speed: f64) -> Self {
        Self { color_speed, ..self }
    }

    /// Sets how much the transform's points show: ½ gives a tenth of the light, and 1 or more all.
    /// For a final transform, the opacity is the chance that it is applied.
    #[must_use]
    pub fn with_opacity(self, opacity: f64) -> Self {
        Self { opacity, ..self }
    }

    /// Sets the xaos: a factor for each transform's weight in the step after this transform.
    /// Missing factors are 1.
    #[doc(alias = "chaos")]
    #[must_use]
    pub fn with_xaos(self, factors: &[f64]) -> Self {
        Self { xaos: factors.into(), ..self }
    }

    /// Sets whether the transform turns in a [`Motion`](super::Motion), as it does by default.
    /// Files call that `animate`.
    #[doc(alias = "animate")]
    #[must_use]
    pub fn with_turning(self, is_turning: bool) -> Self {
        Self { is_turning, ..self }
    }

    /// Returns whether the transform turns in a [`Motion`](super::Motion).
    pub fn is_turning(&self) -> bool {
        self.is_turning
    }

    /// Returns the affine map that comes before the variations.
    #[doc(alias = "coefs")]
    pub fn affine(&self) -> Affine {
        self.affine
    }

    /// Returns the transform's variations.
    pub fn variations(&self) -> &[Variation] {
        &self.variations
    }

    pub(super) fn variation(&self, name: &str) -> Option<&Variation> {
        self.variations.iter().find(|variation| variation.name() == name)
    }

    /// Returns the affine map that follows the variations.
    pub fn post(&self) -> Affine {
        self.post
    }

    /// Returns the transform's weight.
    pub fn weight(&self) -> f64 {
        self.weight
    }

    /// Returns the transform's place in the palette.
    pub fn color(&self) -> f64 {
        self.color
    }

    /// Returns the transform's colour speed.
    pub fn color_speed(&self) -> f64 {
        self.color_speed
    }

    /// Returns the transform's opacity.
    pub fn opacity(&self) -> f64 {
        self.opacity
    }

    /// Returns the xaos: the factors of the weights in the step after this transform.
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
