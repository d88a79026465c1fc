//! Formulas behind references and boxes, against the formulas that they hold.

use fractal_core::escape::{Formula, Julia, Mandelbrot, Script, Trap};
use fractal_core::formats::fractint;
use fractal_core::{Complex, Point, Viewport};
use fractal_raster::{EscapeTime, Field};

use crate::support::refused;

type Boxed = Box<dyn Formula + Send + Sync>;
type OrbitBits = Vec<[u64; 2]>;

/// Everything that can be measured of a formula, with its orbits as bits, since they may hold NaN.
fn measures(formula: impl Formula + Sync) -> (Field<u32>, [Field<f64>; 3], Vec<OrbitBits>) {
    let view = Viewport::new(Point::ORIGIN, 4.0, (40, 30)).unwrap();
    let bits = |z: Complex<f64>| [z.re.to_bits(), z.im.to_bits()];
    let orbit = |column| formula.orbit(view.point_at(column, 9).into(), 60).map(bits).collect();
    let orbits = (0..40).map(orbit).collect();
    let renderer = EscapeTime::fitted(formula, view.size()).unwrap().with_limit(60);
    let trap = Trap::Point(Point::ORIGIN);
    let reals = [renderer.smooth_counts(), renderer.distances(), renderer.nearest(trap)];
    (renderer.counts().unwrap(), reals.map(Result::unwrap), orbits)
}

fn assert_boxes_match(formula: impl Formula + Clone + Send + Sync + 'static) {
    let expected = measures(formula.clone());
    let boxed: Boxed = Box::new(formula.clone());
    assert!(measures(&formula as &(dyn Formula + Sync)) == expected);
    assert!(measures(&*boxed) == expected);
    assert!(measures(&boxed) == expected);
    assert!(measures(boxed) == expected);
}

#[test]
fn a_borrowed_or_boxed_script_keeps_its_own_test_and_variables() {
    let phoenix = b"Phoenix { z = pixel, y = 0: t = z, z = z*z + 0.56 - 0.5*y, y = t, |z| <= 4 }";
    let mut scripts = vec![fractint::formulas(phoenix).unwrap().remove(0).parsed.unwrap()];
    for text in ["z^3 + c", "c cos z; escape = |im z| > 50", "z^2 + c; c = -0.8 + 0.156i"] {
        scripts.push(text.parse::<Script>().unwrap());
    }
    for script in scripts {
        assert!(measures(&script) == measures(script.clone()));
        assert_boxes_match(script);
    }
}

/// A formula that overrides every provided method which a picture uses.
#[derive(Clone)]
struct Custom {
    is_valid: bool,
}

impl Formula for Custom {
    fn step(&self, z: Complex<f64>, point: Complex<f64>) -> Complex<f64> {
        point * z * (1.0 - z)
    }

    fn start(&self, _: Complex<f64>) -> Complex<f64> {
        Complex::new(0.5, 0.0)
    }

    fn bailout(&self) -> f64 {
        30.0
    }

    fn power(&self) -> f64 {
        2.5
    }

    fn smooth_bailout(&self) -> f64 {
        900.0
    }

    fn check(&self) -> fractal_core::Result<()> {
        let error = fractal_core::Error::invalid("the custom setting", "off", "on");
        if self.is_valid { Ok(()) } else { Err(error) }
    }
}

#[test]
fn any_boxed_formula_is_drawn_as_what_it_holds() {
    assert_boxes_match(Mandelbrot);
    assert_boxes_match(Julia::new(Complex::new(-0.8, 0.156)));
    assert_boxes_match(|z: Complex<f64>, c: Complex<f64>| z * z * z + c);
    assert_boxes_match(Custom { is_valid: true });
    let invalid: Boxed = Box::new(Custom { is_valid: false });
    refused(EscapeTime::fitted(invalid, (4, 4)).map(drop), "the custom setting");
}

#[test]
fn a_borrowed_or_boxed_closure_is_still_a_formula() {
    let closure = |z: Complex<f64>, c: Complex<f64>| z * z + c;
    let expected = measures(closure).0;
    let borrowed: &(dyn Fn(Complex<f64>, Complex<f64>) -> Complex<f64> + Sync) = &closure;
    assert_eq!(measures(borrowed).0, expected);
    assert_eq!(measures(Box::new(closure)).0, expected);
}
