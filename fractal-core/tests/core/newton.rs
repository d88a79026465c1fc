//! Newton's method.

use fractal_core::escape::Newton;
use fractal_core::{Complex, Simd};

use crate::support::refused;

#[test]
fn roots_are_found_once_each() {
    let i = Complex::I;
    for roots in [
        vec![i, -i, i * 3.0 + 1.0],
        vec![i, i, i, -i],
        vec![i * 1e-9, i * 2e-9],
        vec![Complex::ZERO; 4],
    ] {
        let newton = Newton::from_roots(roots.clone()).unwrap();
        let mut different = roots.clone();
        different.dedup();
        assert_eq!(newton.roots().len(), different.len(), "{newton:?}");
        for root in different {
            let size = if root == Complex::ZERO { 1.0 } else { root.l1_norm() };
            let basin = newton.basin(root + size * 0.01, 200).unwrap();
            assert!((newton.roots()[basin.root] - root).l1_norm() < 1e-4 * size, "{newton:?}");
        }
    }
    let wilkinson: Vec<_> = (1..=20).map(|root| Complex::from(f64::from(root))).collect();
    assert_eq!(Newton::from_roots(wilkinson.clone()).unwrap().roots(), wilkinson);
    assert_eq!(
        Newton::from_roots(wilkinson).unwrap().basin(Complex::from(13.01), 99).unwrap().root,
        12
    );
    for (coefficients, roots) in [
        (&[1e10, -1.0, -1e10, 1.0][..], 3),
        (&[0.0, 0.0, 0.0, 1.0], 1),
        (&[-1.0, 3.0, -3.0, 1.0], 1),
    ] {
        assert_eq!(Newton::new(coefficients.iter().copied()).unwrap().roots().len(), roots);
    }
    refused(Newton::from_roots((0..1_u64 << 40).map(|root| root as f64)), "length of a list");
    let mut unity = [0.0; 65];
    (unity[0], unity[64]) = (-1.0, 1.0);
    assert_eq!(Newton::new(unity).unwrap().roots().len(), 64);
    refused(Newton::new([3.0, 0.0]), "too few roots");
    refused(Newton::new([f64::NAN, 1.0]), "a coefficient");
}

#[test]
fn vectors_give_the_plain_results() {
    // z³ − 2z + 2 has a cycle that attracts, so some points never arrive.
    let points: Vec<_> = (0..41 * 41)
        .map(|i| Complex::new(f64::from(i % 41 - 20), f64::from(i / 41 - 20)) / 10.0)
        .collect();
    for coefficients in
        [&[2.0, -2.0, 0.0, 1.0][..], &[-1.0, 0.0, 0.0, 0.0, 0.0, 1.0], &[0.0, 0.0, -1.0, 1.0]]
    {
        let newton = Newton::new(coefficients.iter().copied()).unwrap();
        for limit in [0, 6, 200] {
            let plain: Vec<_> = points.iter().map(|&z| newton.basin(z, limit)).collect();
            Simd::available()
                .into_iter()
                .for_each(|simd| assert_eq!(newton.basins(&points, limit, simd), plain));
        }
    }
    assert_eq!(
        Newton::new([2.0, -2.0, 0.0, 1.0]).unwrap().basin(Complex::new(0.01, 0.0), 999),
        None
    );
}

#[test]
fn a_start_that_is_thrown_far_out_comes_back() {
    let mut coefficients = [0.0; 21];
    (coefficients[0], coefficients[20]) = (-1.0, 1.0);
    let newton = Newton::new(coefficients).unwrap();
    // The first overflows in the division, and the second in the polynomial itself.
    let starts = [Complex::new(0.3, 0.1), Complex::new(0.05, 0.01)];
    let basins = starts.map(|start| newton.basin(start, 5000));
    let first = basins[0].unwrap();
    assert!((newton.roots()[first.root] - Complex::new(0.309_017, 0.951_057)).norm() < 1e-6);
    assert!((370..390).contains(&first.count) && basins[1].is_some());
    for simd in Simd::available() {
        assert_eq!(newton.basins(&starts, 5000, simd), basins);
    }
}

fn parsed(text: &str) -> Newton {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

#[test]
fn a_polynomial_s_text_is_multiplied_out() {
    let cubic = Newton::new([2.0, -2.0, 0.0, 1.0]).unwrap();
    for text in ["z^3 - 2z + 2", "f(z) = z(z² − k) + k; k = 2", "-(4z - 2z^3 - 4)/2"] {
        assert_eq!(parsed(text), cubic, "{text}");
    }
    assert_eq!(parsed("z^70 - 1").roots().len(), Newton::MAX_DEGREE);
}

#[test]
fn a_function_s_roots_are_found_from_the_origin_outwards() {
    let sine = parsed("sin z");
    for (index, root) in sine.roots().iter().enumerate().take(41) {
        let expected = index.div_ceil(2) as f64 * std::f64::consts::PI;
        assert!((root.re.abs() - expected).abs() < 1e-13 && root.im.abs() < 1e-13, "{root}");
    }
    assert_eq!(sine.multiplicities()[..41], [1; 41]);
    assert_eq!(parsed("sin(z)^3").multiplicities()[..5], [3; 5]);
    assert!((parsed("exp z - 2").roots()[0] - std::f64::consts::LN_2).norm_sqr() < 1e-30);
    // z² = z̄ at 0 and at the cube roots of 1.
    let harmonic = parsed("z^2 - conj z");
    assert_eq!(harmonic.roots().len(), 4);
    assert!(harmonic.roots()[1..].iter().all(|z| (z * z * z - 1.0).norm_sqr() < 1e-28));

    let rootless = parsed("exp 2z");
    assert!(rootless.roots().is_empty() && rootless.basin(Complex::ONE, 5000).is_none());
}

#[test]
fn a_root_that_is_not_listed_has_one_number() {
    let sine = parsed("sin z");
    let number = |k: f64, offset: Complex<f64>| {
        sine.basin(k * std::f64::consts::PI + offset, 50).unwrap().root
    };
    let far = number(1000.0, Complex::new(0.4, 0.3));
    assert!(far >= sine.roots().len());
    assert_eq!(number(1000.0, Complex::new(-0.2, -1.0)), far);
    assert_ne!(number(1001.0, Complex::new(0.4, 0.3)), far);
}

#[test]
fn a_function_s_counts_are_those_of_a_plain_loop() {
    let newton = parsed("z^2 - 1/z");
    let points = crate::escape::grid((0.1, 0.05), 3.0);
    let plain = |mut z: Complex<f64>| {
        (0..12)
            .find(|_| {
                let step = (z * z - 1.0 / z) / (2.0 * z + 1.0 / (z * z));
                z -= step;
                step.norm_sqr() < 1e-12
            })
            .map(|count| (count, z))
    };
    for simd in Simd::available() {
        for (&point, basin) in points.iter().zip(newton.basins(&points, 12, simd)) {
            let expected = plain(point);
            assert_eq!(basin.map(|basin| basin.count), expected.map(|end| end.0), "{point}");
            if let Some((basin, (count, z))) = basin.zip(expected) {
                assert!((newton.roots()[basin.root] - z).norm_sqr() < 1e-20);
                assert!((0.0..=1.0).contains(&(basin.smooth - f64::from(count))));
            }
        }
    }
}

#[test]
fn text_that_is_no_function_of_z_is_refused() {
    for text in ["z^2 + c", "z + zprev", "sin z; start = 1", "z + w; w = z", "z - k; k = pixel"] {
        refused(text.parse::<Newton>(), "an expression in z and constant parameters");
    }
    refused("sin 2".parse::<Newton>(), "depends on z");
    refused("sin(z".parse::<Newton>(), "column 6");
}

#[cfg(feature = "serde")]
#[test]
fn a_function_is_stored_as_its_text() {
    let stored = serde_json::to_string(&parsed("sin z")).unwrap();
    assert!(stored.contains("\"sin z\""));
    assert_eq!(serde_json::from_str::<Newton>(&stored).unwrap(), parsed("sin z"));
}
