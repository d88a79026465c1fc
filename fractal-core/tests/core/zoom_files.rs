//! The files of deep zoomers.

use fractal_core::deep::{Location, Shallow, Stretch};
use fractal_core::escape::{Family, Fold};
use fractal_core::formats::{self, Document, f3, kfr};
use fractal_core::{Complex, Point};

use crate::support::{close, encodings, near, refused};

#[test]
fn kfr_files_are_read_or_refused_by_name() {
    let text = "Re: -0.5\n\nim: .25\nZoom: 1E1086\nAuthor: café\nIterations: 77\nImagPointsUp: 1\nRatio: 360.000\n";
    let expected = Location::new("-0.5", ".25", "1E1086").unwrap().with_limit(77);
    encodings(text).iter().for_each(|bytes| assert_eq!(kfr::read(bytes).as_ref(), Ok(&expected)));
    assert_eq!(kfr::read(kfr::write(&expected).unwrap().as_bytes()), Ok(expected));
    for (line, message) in [
        ("FractalType: 42", "FractalType: 42 (a formula"),
        ("FractalType: 1.5", "FractalType: 1.5 (a formula"),
        ("Power: 11", "Power: 11 (a power"),
        ("Power: 2.5", "Power: 2.5 (a power"),
        ("UseHybridFormula: 1", "a hybrid formula"),
        ("SeedR: 0.1", "a seed"),
        ("StretchAmount: 99", "line 1, column 16: the stretch"),
        ("RotateAngle: inf", "line 1, column 14: the rotation"),
        ("Ratio: -1", "line 1, column 8: the stretch"),
        ("JuliaRe: 0.5", "there is no JuliaIm"),
        ("Folds: x,x,x", "four of"),
        ("Zoom: x", "line 1, column 7: the zoom"),
        ("Iterations: -5", "Iterations must be"),
    ] {
        refused(kfr::read(format!("{line}\n{text}").as_bytes()), message);
    }
    refused(kfr::read(b"Re: 0"), "no Im");
}

fn kfr_with(keys: &str) -> Location {
    kfr::read(format!("Re: 0.25\nIm: 0.5\nZoom: 2\n{keys}").as_bytes()).unwrap()
}

/// Checks the point that is 7 pixels right of the middle and 3 below it, in a view at 0.25 + 0.5i
/// whose pixels are 0.1 wide. `offset` is in pixels.
#[track_caller]
fn maps_to(location: &Location, offset: Complex<f64>) {
    let view = Shallow::new(location, (40, 20)).unwrap().unwrap();
    near(view.to_plane(Point::new(27.0, 13.0)), Complex::new(0.25, 0.5) + offset * 0.1, 1e-12);
}

fn turn(degrees: f64) -> Complex<f64> {
    Complex::from_polar(1.0, degrees.to_radians())
}

fn stretched(w: Complex<f64>, factor: f64, degrees: f64) -> Complex<f64> {
    let along = w / turn(degrees);
    Complex::new(along.re * factor, along.im / factor) * turn(degrees)
}

#[test]
fn a_kfr_view_is_turned_then_stretched_then_flipped() {
    let keys = "RotateAngle: 30\nStretchAngle: 50\nStretchAmount: 1.5\n";
    let w = stretched(Complex::new(7.0, 3.0) * turn(30.0), 1.5_f64.exp2(), 50.0);
    maps_to(&kfr_with(keys), w);
    maps_to(&kfr_with(&format!("{keys}ImagPointsUp: 1")), w.conj());
    assert!(kfr::write(&kfr_with(keys)).unwrap().replace('\r', "").ends_with(keys));

    let old = Complex::new(7.0 * 360.0 / 90.0, 3.0) * Complex::from_polar(1.0, -0.5);
    maps_to(&kfr_with("Rotate: 0.5\nRatio: 90"), old);
}

#[test]
fn a_kfr_formula_is_that_of_the_files_version() {
    for (number, (_, family)) in Family::NAMED.iter().copied().enumerate() {
        let location = kfr_with(&format!("FractalType: {number}\nPower: 4"));
        assert_eq!(Ok(location.family()), family.with_power(4));
    }
    let family = |keys| kfr_with(keys).family();
    assert_eq!(family("FractalType: 2\nRotateAngle: 0"), Family::BUFFALO);
    assert_eq!(family("FractalType: 2\nRotate: 0").folds_after(), [Fold::Abs, Fold::NegativeAbs]);
    let after = |version| family(version).folds_after();
    assert_eq!(after("FractalType: 4\nPower: 3\nVersion: 2150200"), [Fold::Negate; 2]);
    assert_eq!(after("FractalType: 4\nPower: 3\nVersion: 2150500"), [Fold::Keep; 2]);
}

#[test]
fn any_location_is_written_and_read_back() {
    let unnamed = Family::CELTIC.with_folds_before([Fold::NegativeAbs, Fold::Negate]);
    let families = Family::NAMED.iter().map(|&(_, family)| family).chain([unnamed]);
    for (family, power) in families.flat_map(|family| [(family, 2), (family, 3), (family, 10)]) {
        let place = Location::new("-1.5", "1e-70", "1e60").unwrap().with_flipped(power == 3);
        let place = place.with_family(family.with_power(power).unwrap());
        let julia = place.clone().with_julia("0.3", "-0.000000000000000000000001").unwrap();
        let stretch = Stretch { factor: 3.7, angle: -2.1 };
        for place in [place, julia] {
            assert_eq!(kfr::read(kfr::write(&place).unwrap().as_bytes()).as_ref(), Ok(&place));
            let place = place.with_rotation(0.7).unwrap().with_stretch(stretch).unwrap();
            let read = kfr::read(kfr::write(&place).unwrap().as_bytes()).unwrap();
            assert_eq!(read.family(), place.family());
            close(read.rotation(), 0.7, 1e-15);
            close(read.stretch().angle, stretch.angle, 1e-15);
            close(read.stretch().factor, stretch.factor, 1e-15);
        }
    }
}

const F3: &str = "# café\nlocation.real = \"0.25\"\nlocation.imag = \"\"\"\\\n0.\\\n5\\\n\"\"\"\nlocation.zoom = \"2\"\n";

fn f3_with(keys: &str) -> fractal_core::Result<Location> {
    f3::read(format!("{F3}{keys}").as_bytes())
}

#[test]
fn f3_files_are_read_in_any_encoding_and_told_by_content() {
    let expected = Location::new("0.25", "0.5", "2").unwrap().with_limit(1024);
    for bytes in encodings(F3) {
        let Ok(Document::Location(entry)) = formats::identify(&bytes, "") else { panic!() };
        assert_eq!(entry.parsed.as_ref(), Ok(&expected));
    }
    let tables = "[location]\nreal = 0.25\nimag = 0.5\nzoom = 2\n[bailout]\niterations = 1_024";
    assert_eq!(f3::read(tables.as_bytes()), Ok(expected));
    assert_eq!(f3_with("bailout.iterations = 9000000000").unwrap().limit(), Location::MAX_LIMIT);
}

#[test]
fn an_f3_view_is_flipped_then_stretched_then_turned() {
    let keys = "[transform]\nrotate = 30\nstretch_angle = 50.0\nstretch_amount = 150\n";
    let w = Complex::new(7.0, -3.0);
    let factor = 1.5_f64.exp2();
    maps_to(&f3_with(keys).unwrap(), stretched(w, factor, 50.0) * turn(30.0));
    let reflected = f3_with(&format!("{keys}reflect = true")).unwrap();
    maps_to(&reflected, stretched(w.conj(), factor, 50.0) * turn(-30.0));
}

#[test]
fn f3_formulas_are_families_or_are_refused_by_name() {
    let cubic_ship = Family::BURNING_SHIP.with_power(3).unwrap();
    for (keys, family) in [
        ("", Family::MANDELBROT),
        ("neg_x = true", Family::TRICORN),
        ("abs_x = true\nneg_y = true", Family::PERPENDICULAR_MANDELBROT),
        (
            "abs_x = true\nabs_y = true\npower = 3\n[[formula]]\nopcodes = 'absx absy store sqr mul add'",
            cubic_ship,
        ),
        ("power = 7\nopcodes = 'sqr absx add'", Family::CELTIC),
    ] {
        assert_eq!(f3_with(&format!("[[formula]]\n{keys}")).unwrap().family(), family, "{keys}");
    }
    for (keys, message) in [
        ("[[formula]]\n[[formula]]\nabs_x = true", "a hybrid formula"),
        ("[[formula]]\nopcodes = 'sqr absx sqr add'", "opcodes \"sqr absx sqr add\""),
        ("[[formula]]\npower = 11", "line 9, column 9: the power is 11"),
        ("[[formula]]\nabs_x = 1", "abs_x must be true or false"),
        ("transform.exponential_map = true", "the exponential map"),
        ("bailout.iterations = -1", "line 8, column 22: iterations must be a whole number"),
        ("oops", "line 8"),
    ] {
        refused(f3_with(keys), message);
    }
    refused(f3::read(b"location.zoom = 'deep'"), "line 1, column 17: the zoom");
    refused(f3::read(b"[package]\nname = 'x'"), "none of the keys");
}
