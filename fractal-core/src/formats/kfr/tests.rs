use alloc::format;

use super::{Location, entry, resembles};

const PLACE: &str = "Re: -0.75\nIm: 0.1\nZoom: 10\nIterations: 500\n";

fn place() -> Location {
    Location::new("-0.75", "0.1", "10").unwrap().with_limit(500).with_flipped(true)
}

#[test]
fn idle_keys_change_nothing_and_earn_no_warning() {
    for keys in [
        "FractalType: 0\nPower: 2\nFactorAR: 1\nFactorAI: 1",
        "Rotate: 0.000000\nRatio: 381.176471",
        "RotateAngle: 360\nRotate: 1\nRatio: 9000\nStretchAngle: 30",
        "Version: 2150200\nRotate: 1",
        "Power: 1\nSeedR:\nreal: 1\nimag: 1\nSlopes: 0\nSlopeAngle: 10\nInteriorColor: 0,0,0,",
        "BailoutRadiusPreset: 1\nBailoutRadiusCustom: 7\nBailoutNormPreset: 3\nBailoutNormCustom: 2",
        "Re: -0,75\nIterations: 5e2",
    ] {
        let entry = entry(&format!("{keys}\n{PLACE}")).unwrap();
        assert_eq!((entry.parsed, entry.warnings), (Ok(place()), [].into()), "{keys}");
    }
}

#[test]
fn what_is_passed_over_is_named() {
    for (keys, named) in [
        ("real: 1\nimag: 0", "escape test was left out (imag)"),
        ("BailoutNormPreset: 2", "BailoutNormPreset"),
        ("BailoutRadiusPreset: 3\nBailoutRadiusCustom: 1", "BailoutRadiusCustom"),
        ("IterDiv: 9\nSlopes: 1", "colouring was left out (IterDiv, Slopes)"),
        ("Iterations: 10000000000", "cut to 100000000"),
    ] {
        let warnings = entry(&format!("{keys}\n{PLACE}")).unwrap().warnings;
        assert!(matches!(&warnings[..], [only] if only.contains(named)), "{warnings:?}");
    }
}

#[test]
fn the_axis_and_a_huge_limit_are_read() {
    let read = |keys| entry(&format!("{keys}\n{PLACE}")).unwrap().parsed.unwrap();
    assert_eq!(read("ImagPointsUp: 2"), place().with_flipped(false));
    assert_eq!(read("Iterations: 10000000000").limit(), Location::MAX_LIMIT);
}

#[test]
fn only_its_own_kind_resembles_it() {
    assert!([PLACE, "Re: x\nIm: 0", "Zoom: 1\nFractalType: 4"].into_iter().all(resembles));
    assert!(
        !["Re: your letter\nZoom: 3", "axiom: F\niterations: 4", ""].into_iter().any(resembles)
    );
}
