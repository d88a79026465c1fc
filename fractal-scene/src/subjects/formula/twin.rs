//! Recognising a script that is one of the families, however it is written, so that it can zoom past `f64`.

use fractal_core::deep::{Location, Shallow};
use fractal_core::escape::{Batch, Family, Formula, Mandelbrot, Script};
use fractal_core::{Complex, Point};

/// A place in the set or the Julia set that does just what a script does.
pub(super) fn of(script: &Script) -> Option<Location> {
    let powers = |family: Family| {
        (2..=Family::MAX_POWER).filter_map(move |power| family.with_power(power).ok())
    };
    among(script, Family::NAMED.iter().flat_map(|&(_, family)| powers(family)))
}

/// Whether a script is the Burning Ship or one of its Julia sets.
pub(crate) fn is_burning_ship(script: &Script) -> bool {
    among(script, [Family::BURNING_SHIP].into_iter()).is_some()
}

/// Returns whether a script does just what [`Mandelbrot`] does.
pub(crate) fn is_mandelbrot(script: &Script) -> bool {
    are_alike(script, &Mandelbrot)
}

fn among(script: &Script, families: impl Iterator<Item = Family>) -> Option<Location> {
    // A few short orbits need not show a faint memory, or an end by convergence.
    if script.has_memory() || script.convergence_text().is_some() {
        return None;
    }
    let home = Location::new("0", "0", "1").ok()?;
    let c = script.step(Complex::ZERO, Complex::ZERO);
    let julia = home.clone().with_julia(&c.re.to_string(), &c.im.to_string()).ok()?;
    let mut places =
        families.flat_map(|family| [&home, &julia].map(|place| place.clone().with_family(family)));
    places.find(|place| matches!(Shallow::new(place, (1, 1)), Ok(Some(formula)) if are_alike(script, &formula)))
}

/// Whether two formulas start, step and escape alike, all along a spiral.
fn are_alike(script: &Script, other: &impl Formula) -> bool {
    const LIMIT: u32 = 12;
    const TOLERANCE: f64 = 1e-12;
    let spiral =
        (1..200).map(|turn| Complex::from(Point::polar(f64::from(turn) / 80.0, turn.into())));
    let steps_alike = spiral.clone().zip(spiral.clone().rev()).all(|(z, point)| {
        let expected = Point::from(other.step(z, point));
        let gap = Point::from(script.step(z, point)).distance(expected);
        script.start(point) == other.start(point) && gap <= TOLERANCE * expected.length()
    });
    steps_alike
        && Batch::new(LIMIT)
            .counts(script, spiral.clone())
            .eq(Batch::new(LIMIT).counts(other, spiral))
}
