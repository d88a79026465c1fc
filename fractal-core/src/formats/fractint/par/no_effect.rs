//! The unsupported keys that need no warning, since they would not change the picture in Fractint
//! either.

use super::argument::Argument;
use super::types::{Start, Type};

/// Keys for sound, the screen, files, the machine and its precision; and `float`, which is always on.
const HARMLESS: &str = "cyclerange cyclelimit video savename viewwindows textcolors overwrite batch \
    recordcolors orbitdelay showorbit showdot sound hertz volume attenuate polyphony wavetype attack \
    decay sustain srelease scalemap comment float askvideo ramvideo savetime autokey autokeyname \
    exitmode exitnoask fastrestore gif87a dither parmfile makepar maxlinelength maxhistory tempdir \
    workdir curdir orbitsave orbitsavename fpu adapter vesadetect textsafe biospalette virtual \
    aspectdrift printer printfile title stereowidth monitorwidth minstack mathtolerance bfdigits";
/// Keys that act only on types that we refuse, and so never on an entry that is read.
const OF_OTHER_TYPES: &str = "julibrot3d julibroteyes julibrotfromto orbitname 3dmode miim";
/// Keys that act only under `3d=yes` or `3d=overlay`.
const OF_3D: &str = "rotation perspective xyshift xyadjust scalexyz roughness waterline filltype \
    lightsource smoothing ambient haze sphere latitude longitude radius randomize transparent \
    preview showbox coarse stereo interocular converge crop bright fullcolor lightname ray brief \
    background usegrayscale";
/// Keys that act only under `passes=o`.
const OF_ORBITS: &str = "orbitinterval orbitdrawmode orbitcorners screencoords";

/// Returns whether the argument at `index` leaves the picture as it is. `start` is the entry's
/// second parameter, which is where a Lyapunov orbit starts.
#[cfg_attr(not(debug_assertions), inline)]
pub(super) fn has_no_effect(
    arguments: &[Argument<'_>],
    index: usize,
    kind: &Type,
    start: f64,
) -> bool {
    let key = arguments[index].key();
    // Each `function` may fill other slots, so one does not undo another.
    let undoes =
        |later: &Argument<'_>| later.key() == "reset" || later.key() == key && key != "function";
    if arguments[index + 1..].iter().any(undoes) {
        return true;
    }
    let last = |key: &str| {
        let in_force = arguments.iter().rev().take_while(|argument| argument.key() != "reset");
        in_force
            .filter(|argument| argument.key() == key)
            .map(Argument::value)
            .next()
            .unwrap_or_default()
    };
    let is_on = |key| !last(key).is_empty() && !last(key).starts_with(['0', 'n']);
    let is_listed = |keys: &str| keys.split(' ').any(|known| known == key);

    let is_built_in = !kind.is_formula() && !kind.is_lyapunov();
    let is_julia = matches!(kind.start, Start::Julia | Start::EarlyJulia);
    match key {
        // Only boundary tracing and the tesseral method fill.
        "fillcolor" => !last("passes").starts_with(['b', 't']),
        // A formula that uses `rand` gets its warning once it has been found.
        "rseed" => !(kind.is_lyapunov() && (start == 0.0 || start == 1.0)),
        // A formula and a Julia set begin their orbits in their own ways.
        "initorbit" => !is_built_in || is_julia,
        "nobof" => !is_on("nobof") || !last("inside").starts_with("bof"),
        "truecolor" | "truemode" => !is_on("truecolor"),
        _ if key == "3d" || is_listed(OF_3D) => !is_on("3d"),
        _ if is_listed(OF_ORBITS) => !last("passes").starts_with('o'),
        _ => is_listed(HARMLESS) || is_listed(OF_OTHER_TYPES),
    }
}
