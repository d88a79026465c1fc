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
