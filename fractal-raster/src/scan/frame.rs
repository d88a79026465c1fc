//! Finding a thin rectangular frame that is drawn round the figure.

use super::components::{self, Components, MIN_FIGURE_EXTENT, Run};
use super::hull::{self, Hull};

/// The least share of its bounding rectangle that a frame's hull fills. Tuned.
const MIN_RECTANGULARITY: f64 = 0.93;
/// The greatest depth of a frame's line with any tick marks, as a share of the frame's extent.
/// Tuned.
const MAX_DEPTH_SHARE: f64 = 0.05;
/// The least share of the way round that a frame's line is inked, at some depth. Tuned.
const MIN_LINE_COVER: f64 = 0.8;
/// The greatest share of the way round that is inked in the gap within the frame's line. Tuned.
const MAX_GAP_COVER: f64 = 0.05;
/// The least ratio of the figure's ink to the frame's. Tuned.
const MIN_INK_RATIO: f64 = 0.02;
/// The share of the ink in runs an eighth of the frame long, from which a figure that joins the
/// frame is a lattice. Tuned.
const MIN_RULED_SHARE: f64 = 0.15;

/// Returns the region inside the frame, if the component of `ink` with the greatest extent is a
/// frame.
pub(super) fn inside(ink: &Components, is_inked: impl Fn(u32, u32) -> bool) -> Option<Vec<Run>> {
    let frame = ink.iter().max_by_key(|component| components::extent(component))?;
    let extent = components::extent(frame);
    let hull = Hull::around(frame);
    if extent < MIN_FIGURE_EXTENT || hull.area() < 1.0 || hull.rectangularity() < MIN_RECTANGULARITY
    {
        return None;
    }
    let mut inked_shares = (0..=(MAX_DEPTH_SHARE * f64::from(extent)) as u32 + 1)
        .map(|depth| (depth, components::share(&hull.rim(depth), &is_inked)));
    inked_shares.find(|&(_, share)| share >= MIN_LINE_COVER)?;
    let (depth, _) = inked_shares.find(|&(_, share)| share <= MAX_GAP_COVER)?;
    let mut region = hull.inset(depth + 1);

    let is_within = |region: &[Run], (column, row)| hull::contains(region, column, row);
    let deep = hull.inset(depth + (MAX_DEPTH_SHARE * f64::from(extent)) as u32);
    if components::pixels(frame).any(|pixel| is_within(&deep, pixel)) {
        // The outermost lines of a grid or of a stroked carpet are part of the figure.
        let joined = Components::of(&region, &is_inked);
        let ruled = joined.runs().iter().filter(|run| run.end - run.start >= extent / 8);
        let ruled: Vec<Run> = ruled.copied().collect();
        if components::area(&ruled) as f64
            >= MIN_RULED_SHARE * components::area(joined.runs()) as f64
        {
            return None;
        }
    } else {
        // Nothing of a separate frame is kept, not even its tick marks.
        region = without(&region, frame);
    }
    let figure = Components::of(&region, &is_inked);
    let has_figure = components::extent(figure.runs()) >= MIN_FIGURE_EXTENT
        && components::area(figure.runs()) as f64 >= MIN_INK_RATIO * components::area(frame) as f64;
    // A box beside the figure, such as a legend's, does not frame it.
    let outside = components::area(ink.runs()).saturating_sub(components::area(frame));
    (has_figure && 2 * components::area(figure.runs()) >= outside).then_some(region)
}

/// Returns the runs of `region` without those of `component`, which must be sorted from the top
/// left.
fn without(region: &[Run], component: &[Run]) -> Vec<Run> {
    debug_assert!(component.is_sorted_by_key(|run| (run.row, run.start)));
    let mut kept = Vec::new();
    for &run in region {
        let mut rest = run;
        let in_row = &component[component.partition_point(|cut| cut.row < run.row)..];
        for cut in in_row.iter().take_while(|cut| cut.row == run.row) {
            kept.push(Run { end: cut.start.min(rest.end), ..rest });
            rest.start = rest.start.max(cut.end);
        }
        kept.push(rest);
    }
    kept.retain(|run| run.start < run.end);
    kept
}
