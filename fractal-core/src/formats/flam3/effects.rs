//! Warnings for the effects that other programs apply to a whole picture, and that we do not draw.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::element::Element;
use crate::error::abridged;

/// Attributes of a flame or a layer, each with the values at which it does nothing.
const EFFECTS: [(&str, &[&str]); 23] = [
    ("cam_pitch", &["0"]),
    ("cam_yaw", &["0"]),
    ("cam_roll", &["0"]),
    ("cam_dof", &["0"]),
    ("cam_pos_x", &["0"]),
    ("cam_pos_y", &["0"]),
    ("cam_zdimish", &["0"]),
    ("contrast", &["1"]),
    ("logscale_k2", &["0"]),
    ("saturation", &["1"]),
    ("balancing_red", &["1"]),
    ("balancing_green", &["1"]),
    ("balancing_blue", &["1"]),
    // The defaults of one version or another.
    ("white_level", &["200", "220", "255"]),
    ("fg_opacity", &["1"]),
    ("mixer_mode", &["OFF"]),
    ("post_blur_radius", &["0"]),
    ("motion_blur_length", &["0"]),
    ("shading_shading", &["FLAT"]),
    ("sld_render_enabled", &["0"]),
    ("stereo3d_mode", &["NONE"]),
    ("background_image", &[]),
    ("gradient_map", &[]),
];

/// Adds a warning for each effect in use on a flame or a layer.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn report(element: Element<'_>, has_depth: bool, warnings: &mut Vec<String>) {
    let is_set = |name| element.differs(name, &["0"]);
    let is_level = !has_depth && !["cam_pitch", "cam_zpos", "cam_pos_z"].into_iter().any(is_set);
    let is_layer = element.name() == "layer";
    for attribute in element.attributes() {
        let name = attribute.name;
        let acts = match name {
            "cam_persp" | "cam_perspective" => is_set(name) && !is_level,
            // Apophysis writes the same turn as `rotate` too.
            "angle" => is_set(name) && element.text("rotate").is_none(),
            "weight" | "density" => is_layer && element.differs(name, &["1"]),
            "curves" => bends(element, name, 3),
            "overall_curve" | "red_curve" | "green_curve" | "blue_curve" => bends(element, name, 2),
            // The space may be all that is left of a lost value.
            _ if name.contains(char::is_whitespace) => true,
            _ => {
                EFFECTS.iter().any(|&(key, neutral)| key == name && element.differs(name, neutral))
            }
        };
        if acts {
            let name = abridged(name);
            let value = abridged(&attribute.value);
            warnings.push(format!("the {}'s {name}=\"{value}\" was left out", element.name()));
        }
    }
}

/// Returns whether a tone curve leaves the diagonal. Each of its points is `width` numbers, x and y
/// first.
fn bends(element: Element<'_>, name: &str, width: usize) -> bool {
    let Ok(Some(numbers)) = element.list(name) else { return true };
    numbers.chunks_exact(width).any(|point| point[0] != point[1])
}
