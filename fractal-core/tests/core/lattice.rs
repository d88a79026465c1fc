//! Recursive lattices.

use fractal_core::lattice::{Lattice, Symmetry};
use fractal_core::measure::{self, Distances};
use fractal_core::{Affine, Point};

use crate::support::{close, lawful, near, refused};

#[test]
fn text_is_taken_as_people_type_it() {
    let corner = Lattice::new(2, [(0, 0), (0, 1), (1, 1)]).unwrap();
    for text in
        ["10\n11", "1 0\n1 1\n", "\u{feff}\r\n1, 0\r\n1, 1\r\n\r\n", " #.\n ##", "1\t0\r1\t1"]
    {
        assert_eq!(text.parse().as_ref(), Ok(&corner), "{text}");
    }
    let slanted = corner.with_hexagonal(true);
    assert_eq!(slanted.to_string().parse(), Ok(slanted));
    for (text, message) in [
        ("\n10\n111", "line 3, column 1: this row has 3 cells"),
        ("10\n1x", "line 2, column 2"),
        ("10\n11\n11", "square"),
        ("00\n00", "filled cells"),
        ("", "too few cells"),
    ] {
        refused(text.parse::<Lattice>(), message);
    }
}

#[test]
fn points_are_exact_sums_of_offsets() {
    for size in [4, 7] {
        let lattice = Lattice::random(size, 9, Symmetry::None, 3).unwrap();
        let (s, middle) = (f64::from(size), f64::from(size - 1) / 2.0);
        let offset =
            |&(x, y): &(u32, u32)| Point::new(f64::from(x) - middle, middle - f64::from(y));
        let offsets: Vec<Point> = lattice.cells().iter().map(offset).collect();
        let grow = |points: Vec<Point>, _| {
            points.iter().flat_map(|&p| offsets.iter().map(move |&v| p * s + v)).collect()
        };
        let expected = (0..3).fold(vec![Point::ORIGIN], grow);
        assert_eq!(lattice.points(3).unwrap().collect::<Vec<_>>(), expected);
        for (square, &center) in lattice.squares(3).unwrap().zip(&expected) {
            near(square.center(), center, 1e-10);
            close(square.area(), 1.0, 1e-10);
        }
        lawful(lattice.points(3).unwrap());

        let (rg, p) =
            (lattice.radius_of_gyration(3).unwrap(), Distances::exact(&expected, 1.0).unwrap());
        close(measure::radius_of_gyration(&expected).unwrap(), rg, 1e-10);
        close(p.radius_of_gyration(), rg, 0.05);
        close(p.diameter(), lattice.diameter(3).unwrap(), 0.5);
        close(lattice.figure().dimension(), lattice.dimension(), 1e-12);
        refused(lattice.points(99), "the depth is 99");
    }
}

#[test]
fn random_motifs_have_their_symmetry() {
    let turn = |degrees: f64| Affine::rotate(degrees.to_radians());
    for (symmetry, maps) in [
        (Symmetry::Bilateral, vec![turn(180.0) * Affine::FLIP_Y]),
        (Symmetry::Inversion, vec![turn(180.0)]),
        (Symmetry::Fourfold, vec![turn(180.0), Affine::FLIP_Y]),
        (Symmetry::Sixfold, vec![turn(60.0)]),
    ] {
        for size in [7, 8].into_iter().filter(|&size| size == 7 || symmetry != Symmetry::Sixfold) {
            for make in [Lattice::random, Lattice::walk] {
                let points: Vec<_> =
                    make(size, 4, symmetry, 5).unwrap().points(2).unwrap().collect();
                let has = |point: Point| points.iter().any(|other| other.distance(point) < 1e-9);
                assert!(maps.iter().all(|&map| points.iter().all(|&point| has(map * point))));
            }
        }
    }
    refused(Lattice::random(8, 3, Symmetry::Sixfold, 0), "odd");
    // 7^1.5 is 18.52.
    assert_eq!(Lattice::near(1.5, 7, Symmetry::Fourfold, 0).unwrap().cells().len(), 19);
}

#[test]
fn patterns_are_counted_by_free_cells() {
    assert_eq!(Lattice::patterns(7, 99, Symmetry::Fourfold), Ok((1 << 16) - 1));
    assert_eq!(Lattice::patterns(3, 2, Symmetry::Inversion), Ok(5 + 10));
    assert_eq!(Lattice::patterns(5, 1, Symmetry::Sixfold), Ok(4));
    refused(Lattice::patterns::<u64>(9, 32, Symmetry::None), "limit of u64");
}
