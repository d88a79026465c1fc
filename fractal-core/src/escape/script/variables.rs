//! Telling the statements that update a variable in each step from those that define a parameter.
//!
//! Both are written `name = …`. An update is one whose value changes as the orbit goes on, because
//! it uses z, `zprev`, its own name, or a name that another update sets.

use alloc::vec::Vec;

use super::builtins;
use super::code::{C, Code, PREVIOUS, Term, Z};
use super::names::Scope;
use super::parser;
use super::statement::{Role, Statement};
use super::warnings::Warnings;
use crate::Result;

/// Gives each update among the `statements` its role, and returns whether there is any. The `code`
/// holds the built-in names.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn mark_updates(
    mut code: Code,
    statements: &mut [Statement<'_>],
    defined: &[&str],
) -> Result<bool> {
    for name in defined {
        code.variable(name);
    }
    let mut varies: Vec<bool> =
        code.names.iter().map(|name| name == Z || name == PREVIOUS).collect();
    let mut undecided = Vec::new();
    for statement in statements.iter_mut().filter(|statement| statement.role.is_none()) {
        let scope = Scope { code: &code, defined, current: 0 };
        let unheard = &mut Warnings::default();
        let terms = parser::parse_expression(scope, statement.value, Role::Update, unheard)?;
        let name = statement.tokens[0].text;
        let variable = code.variable(name);
        // `c = c/2` and `e = 2e` use the meanings that those names had before.
        let is_recursive = terms.contains(&Term::Load(variable))
            && name != C
            && builtins::constant(name).is_none();
        undecided.push((statement, variable, terms, is_recursive));
    }
    let mut has_updates = false;
    while let Some(index) = undecided.iter().position(|(_, _, terms, is_recursive)| {
        *is_recursive || terms.iter().any(|term| matches!(*term, Term::Load(used) if varies[used]))
    }) {
        let (statement, variable, ..) = undecided.swap_remove(index);
        statement.role = Some(Role::Update);
        varies[variable] = true;
        has_updates = true;
    }
    Ok(has_updates)
}
