//! A scene's settings, as the page's controls.

use fractal_scene::{Kind, Scene, Setting};
use serde::Serialize;

/// A scene's setting, with what the page needs to make an input for it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct Control {
    key: String,
    section: &'static str,
    about: &'static str,
    kind: &'static str,
    value: String,
    word: Option<&'static str>,
    range: Option<(f64, f64)>,
    choices: &'static [&'static str],
}

/// Returns the settings that have a control. The size is the window's, and any text comes
/// from the page's editor.
pub(crate) fn adjustable(scene: &Scene) -> impl Iterator<Item = Setting> {
    let has_control = |setting: &Setting| setting.key() != "size" && setting.kind() != Kind::Text;
    scene.settings().into_iter().filter(has_control)
}

impl From<Setting> for Control {
    fn from(setting: Setting) -> Self {
        let (kind, range, choices) = match setting.kind() {
            Kind::Flag => ("flag", None, &[][..]),
            Kind::Integer { min, max } => ("integer", Some((min as f64, max as f64)), &[][..]),
            // JSON has no infinity.
            Kind::Number { min, max } => {
                ("number", Some((min.max(f64::MIN), max.min(f64::MAX))), &[][..])
            }
            Kind::Choice(choices) => ("choice", None, choices),
            Kind::Color => ("color", None, &[][..]),
            Kind::Palette => ("palette", None, &[][..]),
            _ => ("text", None, &[][..]),
        };
        Self {
            key: setting.key().into(),
            section: setting.section().name(),
            about: setting.about(),
            kind,
            value: setting.value().to_string(),
            word: setting.word(),
            range,
            choices,
        }
    }
}
