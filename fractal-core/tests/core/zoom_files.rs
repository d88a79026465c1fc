//! The files of deep zoomers.

use fractal_core::deep::Location;
use fractal_core::formats::kfr;

use crate::support::{encodings, refused};

#[test]
fn kfr_files_are_read_or_refused_by_name() {
    let text = "Re: -0.5\n\nim: .25\nZoom: 1E1086\nAuthor: café\nIterations: 77\nImagPointsUp: 1\nRatio: 360.000\n";
    let expected = Location::new("-0.5", ".25", "1E1086").unwrap().with_limit(77);
    encodings(text).iter().for_each(|bytes| assert_eq!(kfr::read(bytes).as_ref(), Ok(&expected)));
    assert_eq!(kfr::read(kfr::write(&expected).unwrap().as_bytes()), Ok(expected));
    for (line, message) in [
        ("FractalType: 1", "FractalType: 1.0 (a formula"),
        ("Power: 3", "Power: 3"),
        ("RotateAngle: 30", "a rotation"),
        ("StretchAmount: 0.5", "a stretch"),
        ("Zoom: x", "line 1, column 7: the zoom"),
        ("Iterations: -5", "Iterations must be"),
        ("Rotate: 0.5", "a rotation"),
    ] {
        refused(kfr::read(format!("{line}\n{text}").as_bytes()), message);
    }
    refused(kfr::read(b"Re: 0"), "no Im");
}
