//! What the explorer asks of the workers, and what they answer.

use fractal_core::deep::Location;
use fractal_raster::Image;

use crate::passes::Pass;
use crate::scene::Scene;

/// Later jobs have greater numbers.
pub(crate) type JobId = u64;

#[derive(Clone, Debug)]
pub(crate) struct Job {
    pub(crate) id: JobId,
    pub(crate) task: Task,
    pub(crate) scene: Scene,
    /// The size of the window.
    pub(crate) size: (u32, u32),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Task {
    /// Draws the scene, ever more finely.
    Draw,
    /// Finds the minibrot that is nearest to the scene's centre.
    Dive,
    /// Writes the scene to files. Unlike the others, it is never cancelled.
    Save,
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub(crate) job: JobId,
    pub(crate) news: News,
}

#[derive(Clone, Debug)]
pub(crate) enum News {
    Progress {
        stage: Stage,
        percent: u8,
    },
    Picture {
        pass: Pass,
        image: Image,
    },
    /// The limit that was chosen for the scene.
    Limit(u32),
    /// A drawing is as fine as it will get.
    Finished,
    Minibrot {
        location: Box<Location>,
        period: u32,
    },
    Failed(String),
    /// How a save ended, in words.
    Saved(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stage {
    Orbit,
    Survey,
    Pixels(Pass),
    Search,
}

impl Stage {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Orbit => "reference orbit",
            Self::Survey => "choosing the limit",
            Self::Pixels(pass) => pass.name(),
            Self::Search => "seeking a minibrot",
        }
    }
}
