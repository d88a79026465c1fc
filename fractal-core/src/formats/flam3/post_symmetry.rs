//! JWildfire's `post_symmetry_` attributes, read and written.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::element::Element;
use crate::error::abridged;
use crate::flame::{Flame, PostSymmetry, SymmetryKind};
use crate::{Point, Result, error};

/// The order, distance and rotation where a file gives none. Fixed by JWildfire.
const DEFAULT_ORDER: f64 = 3.0;
const DEFAULT_DISTANCE: f64 = 1.25;
const DEFAULT_DEGREES: f64 = 6.0;

#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn read(flame: Element<'_>, warnings: &mut Vec<String>) -> Result<Option<PostSymmetry>> {
    let number = |name, default| flame.number(name).map(|found| found.unwrap_or(default));
    let kind = flame.text("post_symmetry_type").unwrap_or_default().trim().to_ascii_uppercase();
    let arrangement = match &*kind {
        "" | "NONE" => return Ok(None),
        "POINT" => {
            let order = number("post_symmetry_order", DEFAULT_ORDER)? as u32;
            error::at_most("the order of the post-symmetry", order, Flame::MAX_TRANSFORMS as u32)
                .map_err(|error| flame.fault("post_symmetry_order", error))?;
            SymmetryKind::Rotational(order.max(1))
        }
        "X_AXIS" | "Y_AXIS" => SymmetryKind::Mirrored {
            flips_x: kind == "X_AXIS",
            distance: number("post_symmetry_distance", DEFAULT_DISTANCE)?,
            degrees: number("post_symmetry_rotation", DEFAULT_DEGREES)?,
        },
        _ => {
            warnings
                .push(format!("the unknown post_symmetry_type {} was left out", abridged(kind)));
            return Ok(None);
        }
    };
    let center =
        Point::new(number("post_symmetry_centre_x", 0.0)?, number("post_symmetry_centre_y", 0.0)?);
    Ok(Some(PostSymmetry { center, arrangement }))
}

pub(super) fn write(PostSymmetry { center, arrangement }: PostSymmetry) -> String {
    let attribute = |name, value: f64| format!(" post_symmetry_{name}=\"{value:?}\"");
    let (kind, numbers) = match arrangement {
        SymmetryKind::Rotational(order) => ("POINT", format!(" post_symmetry_order=\"{order}\"")),
        SymmetryKind::Mirrored { flips_x, distance, degrees } => (
            if flips_x { "X_AXIS" } else { "Y_AXIS" },
            attribute("distance", distance) + &attribute("rotation", degrees),
        ),
    };
    let center = attribute("centre_x", center.x) + &attribute("centre_y", center.y);
    format!(" post_symmetry_type=\"{kind}\"{numbers}{center}")
}
