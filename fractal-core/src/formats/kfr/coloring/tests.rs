use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::super::{coloring, entry, write_colored};
use super::Coloring;
use crate::{Color, Palette};

const PLACE: &str = "Re: -0.75\nIm: 0.1\nZoom: 1e12\nIterations: 500\n";
const COLORS: &str = "Colors: 0,100,200,255,0,0,\n";

fn read(keys: &str) -> (Option<Coloring>, Vec<String>) {
    let entry = entry(&format!("{keys}\n{PLACE}")).unwrap();
    (entry.coloring().cloned(), entry.warnings)
}

#[test]
fn keys_are_blue_first_and_are_joined_by_a_cosine() {
    let coloring = read(&format!("{COLORS}InteriorColor: 1, 2, 3")).0.unwrap();
    let entries = [0, 128, 512, 1024].map(|entry| coloring.palette().get(entry));
    // A quarter of the way, the weight is (1 − √½) / 2 = 0.146.
    let expected = [(200, 100, 0), (170, 85, 37), (0, 0, 255), (200, 100, 0)];
    assert_eq!(entries, expected.map(|(r, g, b)| Color::rgb(r, g, b)));
    assert_eq!(coloring.inside(), Color::rgb(3, 2, 1));
}

#[test]
fn what_we_obey_earns_no_warning() {
    for keys in [
        "ColorMethod: 7\nDifferences: 3\nIterDiv: 0,5\nColorOffset: 1023\nSlopes: 1\nFlat: 1",
        "BailoutRadiusPreset: 3\nBailoutRadiusCustom: 7\nMultiColor: 0\nMultiColors: 1 2 3",
        "SmoothMethod: 1\nFlat: 1",
        "SmoothingMethod: 1",
    ] {
        let (coloring, warnings) = read(&format!("{COLORS}{keys}"));
        assert!(coloring.is_some() && warnings.is_empty(), "{warnings:?}");
    }
}

#[test]
fn what_we_lack_or_cannot_read_is_only_named() {
    for (keys, named) in [
        (
            "MultiColor: 1\nUseOpenGL: 1",
            "part of its colouring was left out (MultiColor, UseOpenGL)",
        ),
        ("ColorMethod: 12\nDifferences: -1", "(ColorMethod, Differences)"),
        ("IterDiv: 0\nColorOffset: 1.5", "(IterDiv, ColorOffset)"),
        ("InteriorColor: red\nSlopes: 1\nSlopePower: inf", "(InteriorColor, SlopePower)"),
        ("BailoutNormPreset: 2", "escape test was left out (BailoutNormPreset)"),
        ("BailoutRadiusPreset: 3\nBailoutRadiusCustom: 1.5", "(BailoutRadiusCustom)"),
        ("SmoothMethod: 1", "linear smoothing is only approximate"),
    ] {
        let (coloring, warnings) = read(&format!("{COLORS}{keys}"));
        assert!(coloring.is_some(), "{keys}");
        assert!(matches!(&warnings[..], [only] if only.contains(named)), "{warnings:?}");
    }
}

#[test]
fn a_damaged_palette_is_no_palette() {
    assert_eq!(read(""), (None, Vec::new()));
    assert!(read(&format!("Colors: {}", "1,2,3,".repeat(1024))).0.is_some());
    for colors in ["1,2", "1,2,256,", "1,,3,", &"1,2,3,".repeat(1025)] {
        let expected = Vec::from(["its colouring was left out (Colors)".into()]);
        assert_eq!(read(&format!("Colors: {colors}")), (None, expected));
    }
}

#[test]
fn what_is_written_is_read_again() {
    let place = entry(PLACE).unwrap().parsed.unwrap();
    let files = [
        "Rotate: 0\nSlopes: 1\nSlopeAngle: 10",
        "Version: 2150200\nSlopes: 1\nColorMethod: 6\nDifferences: 7\nIterDiv: 1e-7\nSmooth: 0",
        "HistogramCycles: 2\nLightRadians: 1",
        "SmoothMethod: 1\nFlat: 1\nColorOffset: 77\nInteriorColor: 9,8,7",
    ];
    let files = files.map(|keys| read(&format!("{COLORS}{keys}")).0.unwrap());
    for own in files.into_iter().chain([Coloring::new(&Palette::default())]) {
        let text = write_colored(&place, &own).unwrap();
        assert_eq!(coloring(text.as_bytes()), Ok(Some(own)));
    }
}
