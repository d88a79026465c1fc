//! Turns a list of signatures in the manual into code that compiles only if they are true.
//!
//! The build script uses this file for each block that is fenced as `rust,signatures`. Such a block
//! looks like Rust without function bodies, with one item on a line:
//!
//! | line | what is checked |
//! |---|---|
//! | `use …;` | that the paths exist, and are all that the block needs |
//! | `impl Type {`, `trait Name {`, `mod a, b {`, up to `}` | nothing; these own the lines between |
//! | `fn name(arguments) -> Type;` | that a call with those arguments has that type |
//! | `const NAME: Type;` | the constant's type |
//! | `struct Name { field: Type }` | that each field is public and has that type |
//! | `enum Name { A, B(Type) }` | that each variant exists and holds those types |
//! | `impl Trait for A, B;` | that each type has the trait |
//!
//! `Result<T>` stands for a result with any error.

/// A program that compiles only if the libraries have the signatures in `block`.
///
/// # Panics
/// If a line has none of the forms that this module knows.
pub(crate) fn checked(block: &str) -> String {
    let mut program = String::from(
        "#[allow(unused, reason = \"only types are checked\")]\nmod signatures {\n\
         type Result<T, E = Box<dyn std::error::Error>> = std::result::Result<T, E>;\n",
    );
    let mut owners = Vec::new();
    for line in block.lines() {
        let line = line.split("//").next().unwrap_or_default().trim();
        if line.starts_with("use ") {
            program += &format!("{line}\n");
        } else if let Some(header) = line.strip_suffix(" {") {
            owners = Owner::all_in(header);
        } else if line == "}" {
            owners.clear();
        } else if !line.is_empty() {
            let checks = checks_of(line.trim_end_matches(';'), &owners)
                .unwrap_or_else(|| panic!("this line of the manual is no signature: {line}"));
            for check in checks {
                program += &format!("const _: () = {{ {check} }};\n");
            }
        }
    }
    program + "}"
}

/// The type, trait or module to which a function or a constant belongs.
struct Owner<'a> {
    /// The type or module, as a signature names it.
    name: &'a str,
    /// What goes before `::` in a call.
    path: String,
    /// The generic parameters that `name` needs, without their angle brackets.
    generics: String,
}

impl<'a> Owner<'a> {
    /// The owners that a header such as `impl<T> Automaton<T>` or `mod koch, levy` opens.
    fn all_in(header: &'a str) -> Vec<Self> {
        if let Some(modules) = header.strip_prefix("mod ") {
            let module = |name: &'a str| Self { name, path: name.into(), generics: String::new() };
            return split_list(modules).into_iter().map(module).collect();
        }
        let (generics, name) = match header.strip_prefix("trait ") {
            Some(name) => (format!("This: {name}"), "This"),
            None => {
                let rest = header.strip_prefix("impl").unwrap_or(header);
                let (generics, name) = bracketed(rest, '<').unwrap_or(("", rest));
                (generics.into(), name.trim())
            }
        };
        vec![Self { name, path: format!("<{name}>"), generics }]
    }
}

/// The functions that check one line, or `None` if the line has no known form.
fn checks_of(line: &str, owners: &[Owner<'_>]) -> Option<Vec<String>> {
    let (keyword, rest) = line.split_once(' ')?;
    match keyword {
        "fn" if !owners.is_empty() => owners.iter().map(|owner| function(rest, owner)).collect(),
        "const" if !owners.is_empty() => {
            let (name, kind) = rest.split_once(": ")?;
            let check = |Owner { name: owner, path, .. }: &Owner<'_>| {
                format!("fn check() -> {} {{ {path}::{name} }}", kind.replace("Self", owner))
            };
            Some(owners.iter().map(check).collect())
        }
        "struct" | "enum" => {
            let (name, members) = rest.strip_suffix('}')?.split_once(" {")?;
            let check = if keyword == "struct" { field } else { variant };
            split_list(members).into_iter().map(|member| check(name, member)).collect()
        }
        "impl" => {
            let (bounds, kinds) = rest.split_once(" for ")?;
            let check = |kind| format!("fn check(value: {kind}) -> impl {bounds} {{ value }}");
            Some(split_list(kinds).into_iter().map(check).collect())
        }
        _ => None,
    }
}

/// A function with the given signature that passes its arguments on to the real one.
fn function(signature: &str, owner: &Owner<'_>) -> Option<String> {
    let signature = signature.replace("Self", owner.name);
    let (name, rest) = signature.split_at(signature.find(['(', '<'])?);
    let (generics, rest) = bracketed(rest, '<').unwrap_or((&owner.generics, rest));
    let (parameters, returned) = bracketed(rest, '(')?;
    let parameters: Vec<String> = split_list(parameters)
        .into_iter()
        .map(|parameter| match parameter.strip_suffix("self") {
            Some(reference) => format!("this: {reference}{}", owner.name),
            None => parameter.into(),
        })
        .collect();
    let arguments: Vec<&str> =
        parameters.iter().filter_map(|text| text.split(':').next()).collect();
    let mut call = format!("{}::{name}({})", owner.path, arguments.join(", "));
    if returned.starts_with(" -> Result<") && !returned.contains("::Error") {
        call = format!("Ok({call}?)");
    }
    // A method's result borrows from its receiver, which the compiler assumes only for a true `self`.
    let mut parameters = parameters.join(", ");
    let mut returned = returned.to_owned();
    if parameters.starts_with("this: &") {
        parameters = parameters.replacen('&', "&'this ", 1);
        returned = returned.replace('&', "&'this ");
    }
    Some(format!("fn check<'this, {generics}>({parameters}){returned} {{ {call} }}"))
}

fn field(owner: &str, field: &str) -> Option<String> {
    let (name, kind) = field.split_once(": ")?;
    Some(format!("fn check(value: {owner}) -> {kind} {{ value.{name} }}"))
}

fn variant(owner: &str, variant: &str) -> Option<String> {
    let (name, rest) = variant.split_at(variant.find(['(', '{']).unwrap_or(variant.len()));
    let mut parameters = Vec::new();
    let mut fields = Vec::new();
    if let Some((members, _)) = bracketed(rest, '(').or(bracketed(rest, '{')) {
        for (index, member) in split_list(members).into_iter().enumerate() {
            let position = index.to_string();
            let (field, kind) = member.split_once(": ").unwrap_or((&position, member));
            parameters.push(format!("field{index}: {kind}"));
            fields.push(format!("{field}: field{index}"));
        }
    }
    let path = owner.split('<').next()?;
    let (parameters, fields) = (parameters.join(", "), fields.join(", "));
    Some(format!("fn check({parameters}) -> {owner} {{ {path}::{name} {{ {fields} }} }}"))
}

/// Each character of `text` with its offset, and the depth of brackets after it.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, i32)> {
    text.char_indices().scan(0, move |depth, (offset, letter)| {
        match letter {
            '(' | '[' | '{' | '<' => *depth += 1,
            '>' if text[..offset].ends_with('-') => {}
            ')' | ']' | '}' | '>' => *depth -= 1,
            _ => {}
        }
        Some((offset, letter, *depth))
    })
}

/// What is inside the brackets and what follows them, if `text` begins with the bracket `open`.
fn bracketed(text: &str, open: char) -> Option<(&str, &str)> {
    let (close, ..) = depths(text).find(|&(.., depth)| depth == 0)?;
    text.starts_with(open).then(|| (&text[1..close], &text[close + 1..]))
}

/// The items of a list, split at the commas that are in no brackets.
fn split_list(list: &str) -> Vec<&str> {
    let commas = depths(list).filter(|&(_, letter, depth)| letter == ',' && depth == 0);
    let mut items = Vec::new();
    let mut start = 0;
    for end in commas.map(|(offset, ..)| offset).chain([list.len()]) {
        items.push(list[start..end].trim());
        start = end + 1;
    }
    items.retain(|item| !item.is_empty());
    items
}
