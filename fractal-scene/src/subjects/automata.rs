//! Elementary automata, and the ecosystem.

use fractal_core::ecosystem::{Cell, Ecosystem};
use fractal_core::elementary::{Edges, Row, Rule};
use fractal_core::{Color, Point, Rect, Surface};

use super::Subject;
use crate::model::{Figure, Model};
use crate::progress::Progress;
use crate::setting::NONE;
use crate::settings::Settings;
use crate::{Kind, Result, Section, Setting, keys};

pub(super) const GROUP: &str = "Cellular automata";
/// The most cells along a side of a diagram or a world.
const MOST_SIDE: u32 = 16_384;

pub(super) const SUBJECTS: &[Subject] = &[
    Subject::new(
        GROUP,
        "rule-30",
        "an elementary automaton that looks random",
        || rule_defaults(30, 135),
        elementary,
    ),
    Subject::new(
        GROUP,
        "rule-90",
        "an elementary automaton that draws Sierpiński's triangle",
        || rule_defaults(90, 128),
        elementary,
    ),
    Subject::new(
        GROUP,
        "rule-110",
        "an elementary automaton with gliders",
        || rule_defaults(110, 270).at("seed", 3),
        elementary,
    ),
    Subject::new(
        GROUP,
        "ecosystem",
        "plants, prey and predators on a torus",
        ecosystem_defaults,
        ecosystem,
    ),
];

fn rule_defaults(rule: u32, generations: u32) -> Settings {
    let any = Kind::Integer { min: 0, max: u64::MAX };
    keys::shapes(Color::WHITE).and([
        keys::count("rule", rule, [0, 255], "Wolfram's number of the rule"),
        keys::count("generations", generations, [1, MOST_SIDE], "the rows of the diagram"),
        Setting::new(
            Section::Subject,
            "seed",
            any,
            NONE,
            "starts from a random ring, not one cell",
        ),
        keys::count("width", 370, [1, MOST_SIDE], "the cells in that ring"),
        keys::color(Color::INK),
    ])
}

fn elementary(settings: &Settings, _: &Progress) -> Result<Box<dyn Model>> {
    let rule = Rule::new(settings.count("rule") as u8);
    let rows = match settings.given_integer("seed") {
        Some(seed) => {
            rule.rows(Row::random(settings.count("width") as usize, seed)?, Edges::Wrapped)
        }
        None => rule.rows(Row::single(), Edges::Growing),
    };
    let bars = rows.take(settings.count("generations") as usize).flat_map(|row| row.bars());
    let bounds = Rect::around(bars.clone())?.unwrap_or_default();
    Figure::new(bounds, move |sheet, shot| sheet.fill(bars.clone(), shot.ink())).built()
}

fn ecosystem_defaults() -> Settings {
    let colors = [0xe9dfc4, 0x4fa63f, 0x2f6fde, 0xd1342b].map(Color::hex);
    keys::shapes(Color::WHITE).and([
        keys::count("width", 222, [1, MOST_SIDE], "the columns of the world"),
        keys::count("height", 162, [1, MOST_SIDE], "its rows"),
        keys::count("generations", 282, [0, u32::MAX], "the steps that it has taken"),
        keys::seed(7),
        keys::palette(colors),
    ])
}

/// The world after its steps. The palette runs through bare ground, plants, prey and predators.
fn ecosystem(settings: &Settings, progress: &Progress) -> Result<Box<dyn Model>> {
    let (width, height) = (settings.count("width"), settings.count("height"));
    let mut ecosystem = Ecosystem::new((width, height), settings.seed())?;
    let generations = settings.count("generations");
    for done in 0..generations {
        progress.report(f64::from(done) / f64::from(generations))?;
        ecosystem.next();
    }
    let kind = |cell: &Cell| match cell {
        Cell::Bare(_) => 0,
        Cell::Plant => 1,
        Cell::Prey => 2,
        Cell::Predator(_) => 3,
    };
    let kinds: Vec<u8> = ecosystem.world().cells().iter().map(kind).collect();
    let patch = move |index: u32| {
        let corner = Point::new(f64::from(index % width), -f64::from(index / width));
        Rect::new(corner, corner + Point::new(1.0, -1.0))
    };
    let bounds = Rect::new(Point::ORIGIN, Point::new(width.into(), -f64::from(height)));
    let figure = Figure::new(bounds, move |sheet, shot| {
        let palette = shot.settings.palette();
        sheet.fill([bounds], palette.at(0.0))?;
        (1..=3).try_for_each(|wanted: u8| {
            let patches = (0..)
                .zip(&kinds)
                .filter(|&(_, &kind)| kind == wanted)
                .map(|(index, _)| patch(index));
            sheet.fill(patches, palette.at(f64::from(wanted) / 3.0))
        })
    });
    figure.built()
}
