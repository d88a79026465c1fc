//! The one table of names. Each module lists its own rows, and a new family adds one.
//!
//! A row gives the subject's settings with their defaults, and builds its [`Model`] from them. The
//! command, the window and the playground know no subject but through this table.

mod attractors;
mod automata;
mod buddhabrot;
pub(crate) mod coloring;
mod curves;
pub(crate) mod escape;
pub(crate) mod flame;
pub(crate) mod formula;
mod fractint;
mod lattices;
mod life;
mod life_film;
mod lsystem;
mod lsystem_3d;
mod nature;
mod newton;
mod recursion;
mod scripted;
mod sets;
mod solids;
mod stages;

use std::fmt;

use crate::animation::Frames;
use crate::model::Model;
use crate::progress::Progress;
use crate::settings::Settings;
use crate::{Error, Result, Scene};

const GROUPS: &[&[Subject]] = &[
    curves::SUBJECTS,
    sets::SUBJECTS,
    nature::SUBJECTS,
    attractors::SUBJECTS,
    lsystem::SUBJECTS,
    recursion::SUBJECTS,
    solids::SUBJECTS,
    lsystem_3d::SUBJECTS,
    lattices::SUBJECTS,
    automata::SUBJECTS,
    life::SUBJECTS,
    escape::SUBJECTS,
    scripted::SUBJECTS,
    newton::SUBJECTS,
    formula::SUBJECTS,
    buddhabrot::SUBJECTS,
    fractint::SUBJECTS,
    flame::SUBJECTS,
];

type Build = fn(&Settings, &Progress) -> Result<Box<dyn Model>>;
/// Makes the film of a subject that moves by itself, with so many frames or else its own number.
type Motion = fn(&Scene, Option<u32>) -> Result<Box<dyn Frames>>;

/// Something that a [`Scene`] can show: one row of the table of names.
pub struct Subject {
    name: &'static str,
    group: &'static str,
    about: &'static str,
    defaults: fn() -> Settings,
    build: Build,
    motion: Option<Motion>,
}

impl Subject {
    const fn new(
        group: &'static str,
        name: &'static str,
        about: &'static str,
        defaults: fn() -> Settings,
        build: Build,
    ) -> Self {
        Self { name, group, about, defaults, build, motion: None }
    }

    const fn moving(self, motion: Motion) -> Self {
        Self { motion: Some(motion), ..self }
    }

    /// The name that [`Scene::named`] takes, such as `burning-ship`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The heading under which the subject is listed, such as `Curves`.
    pub fn group(&self) -> &'static str {
        self.group
    }

    /// A few words on what the subject is.
    pub fn about(&self) -> &'static str {
        self.about
    }

    pub(crate) fn defaults(&self) -> Settings {
        (self.defaults)().by_section()
    }

    pub(crate) fn build(&self, settings: &Settings, progress: &Progress) -> Result<Box<dyn Model>> {
        (self.build)(settings, progress)
    }

    pub(crate) fn motion(&self) -> Option<Motion> {
        self.motion
    }
}

impl fmt::Debug for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Subject").field(&self.name).finish()
    }
}

/// All the subjects that have names, group by group.
///
/// ```
/// assert!(fractal_scene::subjects().any(|subject| subject.name() == "fern"));
/// ```
pub fn subjects() -> impl Iterator<Item = &'static Subject> + Clone {
    GROUPS.iter().copied().flatten()
}

/// The subject of a name, in either case and with any of `-`, `_` and a space between its words.
pub(crate) fn find(name: &str) -> Result<&'static Subject> {
    let wanted = name.trim().to_lowercase().replace([' ', '_'], "-");
    let found = subjects().find(|subject| subject.name == wanted);
    found.ok_or_else(|| Error::unknown("subject", name, subjects().map(Subject::name)))
}
