//! The finder of small copies, against mathematics and big integers.

use std::ops::ControlFlow;

use fractal_core::deep::{Location, Minibrot, Reference};
use fractal_core::escape::Family;
use fractal_core::{Error, Point};

use crate::big::{Big, SIZE, has_no_glitch};
use crate::support::{close, refused};

fn nearest(re: &str, im: &str, zoom: &str) -> Minibrot {
    Minibrot::nearest(&Location::new(re, im, zoom).unwrap()).unwrap()
}

/// Checks that the orbit of its centre first comes back to 0 at its period.
#[track_caller]
fn has_its_period(minibrot: &Minibrot) {
    let location = minibrot.location();
    let size = minibrot.size_exponent();
    let big = Big { family: location.family(), bits: (-3.4 * size) as u32 + 250 };
    // Across the minibrot, that z varies by the root of its size or more, so this pins the centre too.
    let first_return = big
        .orbit_exponents(location)
        .take(minibrot.period() as usize)
        .position(|modulus| modulus < size / 2.0 - 12.0);
    assert_eq!(first_return, Some(minibrot.period() as usize - 1), "{}", location.family());
}

#[test]
fn the_copy_of_period_3_is_at_the_root_of_its_cubic() {
    let minibrot = nearest("-1.77", "0.01", "50");
    let c: f64 = minibrot.location().re().parse().unwrap();
    assert_eq!(minibrot.period(), 3);
    close(c * c * c + 2.0 * c * c + c + 1.0, 0.0, 1e-14);
    close(minibrot.location().im().parse().unwrap(), 0.0, 1e-20);

    // Its cusp is at −7/4, and that of the whole set is a quarter from its centre.
    close(10_f64.powf(minibrot.size_exponent()), 4.0 * (-1.75 - c), 1e-3);
}

#[test]
fn the_whole_set_has_period_1() {
    let whole = Minibrot::nearest(&Location::home(Family::MANDELBROT)).unwrap();
    assert_eq!(whole.period(), 1);
    close(whole.size_exponent(), 0.0, 1e-12);
    close(whole.location().re().parse().unwrap(), 0.0, 1e-19);
}

#[test]
fn copies_near_minus_2_have_their_known_places_and_sizes() {
    // The last of period p is 6π²/4^p from −2, and its size is 6π²/16^p, both as p grows.
    let scale = 6.0 * std::f64::consts::PI.powi(2);
    for zoom in ["1e20", "1e200"] {
        let minibrot = nearest("-2", "0", zoom);
        let period = f64::from(minibrot.period());
        close(minibrot.size_exponent(), scale.log10() - period * 16_f64.log10(), 1e-6);
        let distance = scale.log10() - period * 4_f64.log10();
        close(distance, -zoom.parse::<f64>().unwrap().log10(), 1.0);
        has_its_period(&minibrot);
    }
}

#[test]
fn a_deep_copy_of_each_family_is_framed() {
    let cubic = Family::MANDELBROT.with_power(3).unwrap();
    for family in Family::NAMED.iter().map(|&(_, family)| family).chain([cubic]) {
        let view = Big { family, bits: 200 }.tip().with_zoom("1e16").unwrap();
        let minibrot = Minibrot::nearest(&view).unwrap();
        assert!(minibrot.size_exponent() < -20.0, "{family}: {minibrot:?}");
        has_its_period(&minibrot);

        // The big integers follow each inside pixel to the limit.
        let location = minibrot.location().clone().with_limit(30 * minibrot.period());
        let reference = Reference::new(&location, SIZE).unwrap();
        let middle =
            [(320.0, 180.0), (324.0, 180.0), (316.0, 180.0), (320.0, 184.0), (320.0, 176.0)];
        assert_eq!(reference.counts(&middle.map(Point::from)), [None; 5], "{family}");
        let edges = [(0.5, 180.0), (639.5, 180.0), (320.0, 0.5), (320.0, 359.5)];
        assert!(!reference.counts(&edges.map(Point::from)).contains(&None), "{family}");
        has_no_glitch(&reference, 20);
    }
}

#[test]
fn a_search_reports_progress_and_can_be_cancelled() {
    let view = Location::new("0", "1", "1e300").unwrap();
    let mut shares = Vec::new();
    let note = |share| {
        shares.push(share);
        ControlFlow::Continue(())
    };
    has_its_period(&Minibrot::nearest_with_progress(&view, note).unwrap());
    assert!(!shares.is_empty() && shares.is_sorted(), "{shares:?}");
    let cancelled = Minibrot::nearest_with_progress(&view, |_| ControlFlow::Break(()));
    assert_eq!(cancelled, Err(Error::Cancelled));
}

#[test]
fn a_search_that_fails_says_why() {
    let view = Location::new("0", "1", "1e30").unwrap();
    refused(Minibrot::nearest(&view.clone().with_limit(10)), "period up to 10");
    refused(Minibrot::nearest(&view.with_julia("0", "1").unwrap()), "Julia set");
    refused(Minibrot::nearest(&Location::new("1", "1", "1e10").unwrap()), "far from any minibrot");
}

/// The orbit of such a place nearly repeats long before it does, and `f64` cannot tell the two apart.
#[test]
fn a_copy_within_copies_is_not_taken_for_their_inside() {
    let re = "-0.7756837998540442199951544969560011878121202028181467562080537157132\
        63461828813818901322825525053220857261654620676266238745558371";
    let im = "0.13646748846584830488598892666373947088040559167669142260317492890635\
        80850430640534912353225904835003441329445972289638279594034095";
    let location = Location::new(re, im, "1e120").unwrap().with_limit(1_000_000);
    let reference = Reference::new(&location, SIZE).unwrap();
    assert_ne!(reference.counts(&[Point::new(0.5, 0.5)]), [None]);
    has_no_glitch(&reference, 4);
}
