//! Writing flames.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::{keyframe, post_symmetry};
use crate::Affine;
use crate::flame::{Flame, Transform};

/// Writes flames as a file. flam3-render draws the same pictures from it, unless a flame uses
/// `hemisphere`, a post-symmetry or a background that is not opaque.
pub fn write<'a>(flames: impl IntoIterator<Item = &'a Flame>) -> String {
    format!("<flames>\n{}</flames>\n", flames.into_iter().map(flame).collect::<String>())
}

#[cfg_attr(not(debug_assertions), inline)]
fn flame(flame: &Flame) -> String {
    let (columns, rows) = flame.size();
    let center = flame.center();
    let mut text = format!("<flame name=\"{}\" size=\"{columns} {rows}\"", escaped(flame.name()));
    text += &numbers("center", [center.x, center.y]);
    text += &numbers("background", flame.background());
    if flame.background_opacity() < 1.0 {
        text += &numbers("background_opacity", [flame.background_opacity()]);
    }
    text.extend(Flame::SETTINGS.iter().map(|(name, get, _)| numbers(name, [get(flame)])));
    text.extend(flame.post_symmetry.map(post_symmetry::write));
    text += &keyframe::write(flame.keyframe);
    let shape = format!("{:?}", flame.filter_shape).to_lowercase();
    let mode = if flame.is_blended { "linear" } else { "step" };
    text += &format!(" supersample=\"{}\" passes=\"{}\"", flame.supersampling(), flame.passes());
    text += &format!(" filter_shape=\"{shape}\" palette_mode=\"{mode}\">\n");
    text.extend(flame.transforms().iter().map(|one| transform("xform", one)));
    text.extend(flame.final_transform().map(|one| transform("finalxform", one)));
    for (index, &[r, g, b, a]) in flame.colors.0.iter().enumerate() {
        let whole = |level: f64| if a > 1e-9 { level / a * 255.0 } else { 0.0 };
        let levels = if a == 255.0 {
            numbers("rgb", [r, g, b])
        } else {
            numbers("rgba", [whole(r), whole(g), whole(b), a])
        };
        text += &format!("  <color index=\"{index}\"{levels}/>\n");
    }
    text + "</flame>\n"
}

#[cfg_attr(not(debug_assertions), inline)]
fn transform(tag: &str, transform: &Transform) -> String {
    let affine = |name, Affine { a, b, c, d, e, f }| numbers(name, [a, c, b, d, e, f]);
    let Transform { weight, color, color_speed, opacity, .. } = *transform;
    let plain =
        [("weight", weight), ("color", color), ("color_speed", color_speed), ("opacity", opacity)];
    let mut text: String = plain.map(|(name, value)| numbers(name, [value])).concat();
    if tag == "xform" {
        text += &numbers("animate", [f64::from(transform.is_turning)]);
    }
    text += &(affine("coefs", transform.affine) + &affine("post", transform.post));
    for variation in &transform.variations {
        let name = variation.name();
        text += &numbers(name, [variation.weight()]);
        text.extend(
            variation.parameters().map(|(own, value)| numbers(&format!("{name}_{own}"), [value])),
        );
    }
    if !transform.xaos.is_empty() {
        text += &numbers("chaos", transform.xaos.iter().copied());
    }
    format!("  <{tag}{text}/>\n")
}

fn numbers(name: &str, values: impl IntoIterator<Item = f64>) -> String {
    let words: Vec<String> = values
        .into_iter()
        .map(|value| format!("{value:?}").trim_end_matches(".0").into())
        .collect();
    format!(" {name}=\"{}\"", words.join(" "))
}

/// Escapes text for an attribute. Characters that XML cannot hold become U+FFFD.
fn escaped(text: &str) -> String {
    let escape = |letter: char| match letter {
        '"' | '&' | '<' | '>' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(letter)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        _ => letter.into(),
    };
    text.chars().map(escape).collect()
}
