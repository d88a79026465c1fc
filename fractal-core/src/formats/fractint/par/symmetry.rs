//! The pixels that Fractint copies from others, where an entry or its formula claims a symmetry.

use core::f64::consts::PI;

use super::coloring::Outside;
use super::settings::Settings;
use super::view::View;
use crate::{Point, math};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    XAxis,
    YAxis,
    BothAxes,
    Origin,
    /// A translation by π along the real axis.
    Periodic,
}

/// A symmetry of the picture, in pixel coordinates.
#[derive(Clone, Copy, Debug)]
pub(super) struct Symmetry {
    kind: Kind,
    /// Twice the position of the origin, which is the sum of any position and its point reflection.
    twice_origin: Point,
    columns: f64,
    /// The length of π, in whole pixels.
    period: f64,
}

impl Symmetry {
    /// Returns the symmetry that Fractint would use, given what the formula `claims`.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(super) fn new(
        settings: &Settings,
        claims: &str,
        view: &View,
        size: (u32, u32),
    ) -> Option<Self> {
        let coloring = &settings.coloring;
        let is_upright = view.across.im == 0.0 && view.down.re == 0.0;
        let is_by_count = matches!(coloring.outside, Outside::Count | Outside::Index(_));
        let name = settings.symmetry.as_deref().or(is_by_count.then_some(claims))?;
        let (name, condition) = name.split_once("_no").unwrap_or((name, ""));
        let parameters = settings.parameters.unwrap_or_default();
        let are_zero =
            |part: usize| parameters[part..].iter().step_by(2).all(|&value| value == 0.0);
        let holds = match condition {
            "" => true,
            "parm" => are_zero(0) && are_zero(1),
            "real" => are_zero(0),
            "imag" => are_zero(1),
            _ => false,
        };
        let kind = match name {
            "xaxis" => Kind::XAxis,
            "yaxis" => Kind::YAxis,
            "xyaxis" => Kind::BothAxes,
            "origin" => Kind::Origin,
            "pi" | "pi_sym" => Kind::Periodic,
            _ => return None,
        };
        let [across, down] = view.steps(size);
        // A pixel's centre is half way across it, and its image must be another centre.
        let twice = |steps: f64| libm::round(2.0 * steps) + 1.0;
        let twice_origin =
            Point::new(twice(-view.top_left.re / across.re), twice(-view.top_left.im / down.im));
        let period = libm::round(PI / across.re.abs()).max(1.0);
        let applies = holds && is_upright && coloring.sectors.is_none();
        applies.then_some(Self { kind, twice_origin, columns: size.0.into(), period })
    }

    /// Returns the position whose colour `place` takes: its image above or to the left, if that is
    /// in the picture.
    #[inline]
    pub(super) fn source(&self, place: Point) -> Point {
        let image = self.twice_origin - place;
        let earlier = |own: f64, image: f64| if (0.0..own).contains(&image) { image } else { own };
        let (x, y) = (earlier(place.x, image.x), earlier(place.y, image.y));
        match self.kind {
            Kind::XAxis => Point::new(place.x, y),
            Kind::YAxis => Point::new(x, place.y),
            Kind::BothAxes => Point::new(x, y),
            Kind::Origin if y < place.y && (0.0..self.columns).contains(&image.x) => image,
            Kind::Origin => place,
            Kind::Periodic => {
                Point::new(place.x - self.period * math::floor(place.x / self.period), place.y)
            }
        }
    }
}
