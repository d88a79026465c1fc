//! A formula's constants as settings. They live in its text, as statements such as `k = 0.5 - i`.

use std::ops::Range;

use fractal_core::Complex;
use fractal_core::internal::{StatementOutline, script_outline};

use crate::setting::NONE;
use crate::settings::Settings;
use crate::{Kind, Result, Section, Setting, Value};

const KEY: &str = "formula";
/// The constant that makes a formula its Julia form.
const JULIA: &str = "c";

/// A statement that gives a name a fixed value.
struct Statement {
    name: String,
    value: Complex<f64>,
    /// The statement's bytes in the text.
    span: Range<usize>,
}

/// The constants of a scene's formula. `c` is always among them, as `none` if the text has no Julia form.
pub(crate) fn constants(settings: &Settings) -> Vec<Setting> {
    let Some(text) = settings.given_text(KEY) else { return Vec::new() };
    let statements = statements(text);
    let others =
        statements.iter().filter(|found| found.name != JULIA && !settings.has(&found.name));
    let others = others.map(|found| {
        Setting::new(
            Section::Subject,
            found.name.clone(),
            Kind::Point,
            found.value,
            "a constant of the formula",
        )
    });
    let c = statements
        .iter()
        .find(|found| found.name == JULIA)
        .map_or(NONE.into(), |found| Value::from(found.value));
    let c = Setting::new(
        Section::Subject,
        JULIA,
        Kind::Point,
        c,
        "makes it the Julia set of this point",
    );
    others.chain([c.or(NONE)]).collect()
}

/// The constant of a name, if the scene's formula has one.
pub(crate) fn constant(settings: &Settings, key: &str) -> Option<Setting> {
    constants(settings).into_iter().find(|setting| setting.key() == key)
}

/// Writes a constant into the formula's text, in place of its old statement.
pub(crate) fn set_constant(settings: &mut Settings, constant: &Setting) -> Result<()> {
    let mut text = settings.text(KEY).to_string();
    let old = statements(&text)
        .into_iter()
        .find(|found| found.name == constant.key())
        .map(|found| found.span);
    let parts = constant.given().and_then(Value::as_list).unwrap_or_default();
    let new = match parts.iter().filter_map(Value::as_number).collect::<Vec<f64>>()[..] {
        [re, im] => Some(format!("{} = {}", constant.key(), spelled(re, im))),
        _ => None,
    };
    match (old, new) {
        (Some(span), Some(new)) => text.replace_range(span, &new),
        (Some(span), None) => {
            text.replace_range(span, "");
            text = text.trim_end_matches([' ', ';', ',', '\n']).into();
        }
        // A comment would swallow a statement on its own line.
        (None, Some(new)) if text.contains(['#', '\n']) => {
            text = format!("{}\n{new}", text.trim_end())
        }
        (None, Some(new)) => text = format!("{}; {new}", text.trim_end_matches([' ', ';'])),
        (None, None) => {}
    }
    settings.set(KEY, text)
}

/// A formula without the values of its constants, its spaces or its comments. Two that are the
/// same in this form can be blended.
pub(crate) fn without_values(settings: &Settings) -> Vec<String> {
    let text = settings.text(KEY);
    let shape = |statement: StatementOutline| match statement.constant {
        Some((name, _)) if !settings.has(&name) => format!("{name}="),
        _ => text[statement.span].split_whitespace().collect(),
    };
    outline(text).into_iter().map(shape).collect()
}

fn spelled(re: f64, im: f64) -> String {
    match im {
        0.0 => Value::Number(re).to_string(),
        _ => format!(
            "{} {} {}i",
            Value::Number(re),
            if im < 0.0 { '-' } else { '+' },
            Value::Number(im.abs())
        ),
    }
}

/// The statements of a text, or none if it is no formula.
fn outline(text: &str) -> Vec<StatementOutline> {
    script_outline(text).unwrap_or_default()
}

fn statements(text: &str) -> Vec<Statement> {
    let statement = |StatementOutline { span, constant, .. }| {
        constant.map(|(name, value)| Statement { name, value, span })
    };
    outline(text).into_iter().filter_map(statement).collect()
}
