//! Files for cpfg, the program of L-studio. Plain productions are read, and any other feature is
//! named in a warning or an error.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::keyword::{Key, keyword};
use super::scanner::{ARROWS, Statement};
use super::{Action, LSystem};
use crate::{Error, text};

const ARROW: &str = "-->";

/// The words that open a line of an unsupported feature, each with the feature's name.
const HEADINGS: [(&str, &str); 8] = [
    ("homomorphism", "`homomorphism` rules"),
    ("interpretation", "`interpretation` rules"),
    ("decomposition", "`decomposition` rules"),
    ("consider", "`consider` lists"),
    ("define:", "arrays"),
    ("#include", "`#include` lines"),
    ("#if", "`#if` lines"),
    ("#undef", "`#undef` lines"),
];
/// The headings of blocks of C statements.
const BLOCKS: [&str; 4] = ["start", "starteach", "end", "endeach"];
/// The signs of unsupported features within a production, each with the feature's name.
const SIGNS: [(&[&str], &str); 5] = [
    (&["?P", "?H", "?L", "?U", "?E"], "query modules, such as `?P`,"),
    (&["~"], "surfaces, written with `~`,"),
    (&["#"], "line widths, written with `#`,"),
    (&["$("], "sub-L-systems"),
    (&["ran(", "func("], "functions `ran`, `nran`, `bran` and `func`"),
];

/// Returns whether a text has the opening or closing lines of a cpfg file.
pub(crate) fn resembles(source: &str) -> bool {
    let has = |start| text::lines(source).any(|line| begins(line.1, start));
    has("endlsystem") || has("lsystem:") && has("derivation length")
}

fn begins(line: &str, start: &str) -> bool {
    text::after(line.trim_start(), start).is_some()
}

/// Returns the text with spaces in place of each `/* */` comment, so its lines and columns stay.
#[cfg_attr(not(debug_assertions), inline)]
pub(crate) fn without_comments(mut source: &str) -> String {
    let mut plain = String::with_capacity(source.len());
    while let Some((before, rest)) = source.split_once("/*")
        && let Some((comment, after)) = rest.split_once("*/")
    {
        let blank = |letter| if matches!(letter, '\n' | '\r') { letter } else { ' ' };
        plain.extend([before, "  "]);
        plain.extend(comment.chars().map(blank));
        plain.push_str("  ");
        source = after;
    }
    plain + source
}

/// Joins each indented line to the production that it continues, and reads `--> *` as erasing.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn joined(statements: Vec<Statement>) -> Vec<Statement> {
    let mut all: Vec<Statement> = Vec::new();
    let mut is_in_word = false;
    for mut statement in statements {
        let line = statement.scanner();
        let key = keyword(line).map(|setting| setting.0);
        let is_rule = line.split(&ARROWS).is_some();
        let continues =
            statement.is_indented() && !is_rule && key.is_none() && heading(line.rest).is_none();
        if let Some(last) = all.last_mut().filter(|_| is_in_word && continues) {
            last.text += &statement.text;
            continue;
        }
        is_in_word = is_rule || key == Some(Key::Axiom);
        if let Some((head, body)) = statement.text.split_once(ARROW)
            && body.split(':').next().is_some_and(|successor| successor.trim() == "*")
        {
            statement.text = [head, ARROW, &body.replacen('*', " ", 1)].concat();
        }
        all.push(statement);
    }
    all
}

/// An unsupported feature of cpfg, with the line on which a file first uses it.
pub(super) struct Extension {
    line: usize,
    name: &'static str,
}

/// Returns the extensions that a text uses, in the order of their lines.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn extensions(source: &str) -> Vec<Extension> {
    let mut found: Vec<Extension> = Vec::new();
    let mut systems = 0;
    for (line, content) in text::lines(&without_comments(source)) {
        let content = content.trim();
        let mut add = |name| {
            if found.iter().all(|earlier| earlier.name != name) {
                found.push(Extension { line, name });
            }
        };
        if begins(content, "lsystem:") {
            systems += 1;
            if systems > 1 {
                add("sub-L-systems");
            }
        } else if let Some(name) = heading(content) {
            add(name);
        } else if has_symbols(content) {
            in_production(content).for_each(add);
        }
    }
    found
}

/// Returns whether a line is a production, an axiom or the continuation of one.
fn has_symbols(line: &str) -> bool {
    let is_comment = line.starts_with('#') || line.starts_with("//");
    !is_comment && (line.contains(ARROW) || begins(line, "axiom") || !line.contains([':', '=']))
}

/// Returns the name of the extension that a line opens, if any.
#[cfg_attr(not(debug_assertions), inline)]
fn heading(line: &str) -> Option<&'static str> {
    let is_macro = |definition: &str| {
        let mut words = definition.split_whitespace();
        let has_arguments = words.next().is_some_and(|name| name.contains('('));
        has_arguments || words.any(|word| word.contains('['))
    };
    if line.strip_prefix("#define").is_some_and(is_macro) {
        return Some("macros, other than numbers,");
    }
    let is_block = line.split_once(':').is_some_and(|(name, rest)| {
        let is_named = BLOCKS.iter().any(|block| block.eq_ignore_ascii_case(name.trim()));
        is_named && (rest.trim().is_empty() || rest.trim_start().starts_with('{'))
    });
    if is_block {
        return Some("`Start`, `StartEach`, `End` and `EndEach` blocks");
    }
    HEADINGS.iter().find(|known| begins(line, known.0)).map(|known| known.1)
}

/// Returns the names of the extensions in a line of a production or an axiom.
#[cfg_attr(not(debug_assertions), inline)]
fn in_production(line: &str) -> impl Iterator<Item = &'static str> {
    let (head, word) = line.split_once(ARROW).unwrap_or(("", line));
    let has_statements = head.split_once(':').is_some_and(|parts| parts.1.contains('{'));
    // A comma within parentheses only separates parameters.
    let mut nesting = 0;
    let has_colors = word.chars().any(|letter| {
        nesting += i32::from(letter == '(') - i32::from(letter == ')');
        nesting == 0 && matches!(letter, ';' | ',')
    });
    let signs = SIGNS.iter().filter(|known| known.0.iter().any(|sign| line.contains(sign)));
    (has_statements.then_some("C statements in productions").into_iter())
        .chain(has_colors.then_some("colours, written with `;` and `,`,"))
        .chain(signs.map(|known| known.1))
}

impl Extension {
    fn refusal(&self) -> String {
        format!("cpfg's {} are not supported", self.name)
    }
}

/// Names the extensions in the error of a text that could not be read.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn explained(error: Error, extensions: &[Extension]) -> Error {
    let Error::Parse { line, column, message } = error else { return error };
    let (here, elsewhere): (Vec<_>, Vec<_>) = extensions.iter().partition(|used| used.line == line);
    let mut causes: Vec<String> = here.iter().map(|used| used.refusal()).collect();
    if causes.is_empty() {
        causes.push(message);
    }
    causes.extend(elsewhere.iter().map(|used| format!("{} (line {})", used.refusal(), used.line)));
    Error::parse(line, column, causes.join("; "))
}

/// Warns of the extensions in a text that was read, and of the angle if that is missing.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn warn(
    system: &LSystem,
    has_angle: bool,
    extensions: &[Extension],
    warnings: &mut Vec<String>,
) {
    for used in extensions {
        let place = format!("line {}: ", used.line);
        warnings.retain(|vague| !(vague.starts_with(&place) && vague.ends_with("passed over")));
        warnings.push(format!("{place}{}, so the picture may differ", used.refusal()));
    }
    let actions = system.actions_by_kind();
    let rotations = system.rotations_by_kind();
    let needs_angle = system.alphabet.iter().any(|(&(name, parameters), &kind)| {
        let kind = usize::from(kind);
        let yaws = matches!(actions[kind], Some(Action::Left | Action::Right));
        parameters == 0 && (yaws || rotations[kind].is_some() && name.letter != '$')
    });
    if needs_angle && !has_angle {
        let warning =
            "cpfg keeps the angle in its view file, so 90° is used: add a line such as `angle: 30`";
        warnings.push(format!("line 1: {warning}"));
    }
}
