//! Calls that users rely on, across all three crates. They must keep compiling and working.

use fractal_core::{Color, Complex, Point, Stroke, Surface, Viewport};
use fractal_core::{
    deep, dragon, escape, formats, ifs, koch, levy, life, measure, sierpinski, tree,
};
use fractal_core::{lattice::Lattice, lsystem::LSystem};
use fractal_raster::{Canvas, DeepZoom, EscapeTime};
use fractal_svg::Svg;

/// Every error must go through `?` into this.
type Outcome = Result<(), Box<dyn std::error::Error + Send + Sync>>;

#[test]
fn constructions() {
    for s in koch::segments(4) {
        let (x, y, length): (f64, f64, f64) = (s.start.x, s.end.y, s.length());
        assert!(x >= 0.0 && y > -1e-15 && (81.0 * length - 1.0).abs() < 1e-12);
    }
    let all = (
        koch::snowflake(4),
        koch::antisnowflake(4),
        levy::segments(10),
        dragon::segments(10),
        tree::segments(12),
    );
    assert_eq!(
        [all.0.len(), all.1.len(), all.2.len(), all.3.len(), all.4.len()],
        [768, 768, 1024, 1024, 8191]
    );
    let area: f64 = sierpinski::triangles(6).map(|t| t.area()).sum();
    assert!((area - 3_f64.sqrt() / 4.0 * 0.75_f64.powi(6)).abs() < 1e-12);
    let points: Vec<Point> = ifs::fern().points(7).take(1000).collect();
    assert!(points.iter().all(|point| (-1e-9..10.0).contains(&point.y)));
}

#[test]
fn drawing() -> Outcome {
    let folder = tempfile::tempdir()?;
    let (png, svg) = (folder.path().join("koch.png"), folder.path().join("koch.svg"));
    fractal_svg::save(&svg, koch::snowflake(4))?;
    fractal_raster::save(&png, koch::snowflake(4))?;
    assert!(
        std::fs::read(&png)?.starts_with(b"\x89PNG") && std::fs::read(&svg)?.starts_with(b"<svg")
    );

    let view = Viewport::new(Point::new(0.5, 0.15), 1.1, (1920, 1080))?;
    let top_left: Point = view.point_at(0, 0);
    assert!(top_left.x < 0.0 && top_left.y > 0.15);
    let pen = Stroke::new(Color::BLACK, 1.0);
    let mut canvas = Canvas::new(&view, Color::WHITE)?;
    canvas.stroke(koch::curve().visible(&view), pen)?;
    canvas.save(&png)?;
    let mut svg = Svg::new(std::io::stdout(), &view)?;
    svg.stroke(koch::segments(0), pen)?;
    svg.finish()?;
    Ok(())
}

#[test]
fn escape_time() -> Outcome {
    let (c, view) = (Complex::new(-0.75_f64, 0.1), Viewport::new(Point::ORIGIN, 4.0, (8, 8))?);
    assert_eq!(escape::mandelbrot(c, 1000), Some(33));
    assert_eq!(escape::julia(Complex::new(0.3, 0.3), Complex::new(-0.123, 0.745), 1000), Some(11));
    // The orbit is 0, then c, then −1.15 + 0.27i, and then it is outside.
    assert_eq!(escape::time(Complex::new(0.0, 0.0), 1000, |z| z * z * z + c), Some(3));
    let counts = EscapeTime::new(escape::Mandelbrot, &view).with_limit(1000).counts()?;
    assert_eq!(counts.get(0, 0), Some(1_u32));
    let counts = EscapeTime::new(escape::Julia::new(c), &view).with_limit(1000).counts()?;
    assert_eq!(counts.get(0, 0), Some(0_u32));
    Ok(())
}

#[test]
fn deep_zoom() -> Outcome {
    let place = deep::Location::new("0", "1", "1e400")?.with_limit(5000);
    let bytes: Vec<u8> = formats::kfr::write(&place)?.into();
    let place: deep::Location = formats::kfr::read(&bytes)?;
    let n: Option<u32> = DeepZoom::new(&place, (640, 360)).counts()?.get(0, 0);
    assert!(n.is_some_and(|n| (1050..1200).contains(&n)));
    Ok(())
}

#[test]
fn l_systems() -> Outcome {
    let plant: LSystem = "axiom: F\nangle: 25\nF -> FF-[-F+F]".parse()?;
    let word: String = plant.symbols(2)?.map(|s| s.to_string()).collect();
    assert_eq!((word.len(), plant.segments(5)?.count()), (41, 1024));
    let bytes = b"line {\nangle 4\naxiom f\nf=ff\n}".to_vec();
    for entry in formats::fractint::lsystems(&bytes)? {
        let (name, segments) = (&entry.name, entry.parsed?.segments(2)?);
        assert_eq!((&**name, segments.count()), ("line", 4));
    }
    let bytes = b"dot {\n0 0 0 0 1 2 1\n}".to_vec();
    for entry in formats::fractint::ifs(&bytes)? {
        assert_eq!(entry.parsed?.points(7).next(), Some(Point::new(1.0, 2.0)));
    }
    Ok(())
}

#[test]
fn lattices_and_measurement() -> Outcome {
    let lattice: Lattice = "1 1 1\n1 0 1\n1 1 1".parse()?;
    let rg: f64 = measure::radius_of_gyration(lattice.points(3)?)?;
    assert!((rg * rg - 1.5 * 91.0).abs() < 1e-9);
    let d: f64 = measure::box_dimension(lattice.points(6)?)?.dimension;
    assert!((d - lattice.dimension()).abs() < 0.02);
    Ok(())
}

#[test]
fn life() -> Outcome {
    let bytes = b"b2o$2o$bo!".to_vec();
    let mut universe = life::Universe::new(&formats::life::read(&bytes)?)?;
    universe.advance(1 << 40)?;
    assert_eq!(universe.population(), 116_u128);
    Ok(())
}

/// The second release drew its streams from the chacha20 crate.
#[test]
fn seeded_streams_are_those_of_another_chacha8() {
    use rand::{Rng, SeedableRng};
    for skipped in [0, 1, 64, 77] {
        let (mut ours, mut theirs) =
            (fractal_core::Seeded::new(7), chacha20::ChaCha8Rng::seed_from_u64(7));
        (0..skipped).for_each(|_| assert_eq!(ours.next_u32(), theirs.next_u32()));
        let mut ours = ours.with_stream(1 << 40 | 5).clone();
        let position = theirs.get_word_pos();
        theirs.set_stream(1 << 40 | 5);
        theirs.set_word_pos(position);
        for len in [3, 256, 1, 700] {
            let (mut found, mut expected) = (vec![0; len], vec![0; len]);
            ours.fill_bytes(&mut found);
            theirs.fill_bytes(&mut expected);
            assert_eq!((found, ours.next_u64()), (expected, theirs.next_u64()));
        }
    }
}

#[test]
fn what_the_docs_hide_still_works() {
    use fractal_core::flame::{Flame, Hits, Orbits};
    use fractal_core::{Seeded, Simd};

    let flame = Flame::random(7);
    let mut orbits = Orbits::new(&flame, Seeded::new(3)).with_simd(Simd::NONE).clone();
    let Hits { x, y, light, lost, .. } = orbits.step();
    assert_eq!([x.len(), y.len(), light.len(), lost], [Orbits::COUNT, 256, 256, 0]);
    let hits: Vec<Point> = x.iter().zip(y).map(|(&x, &y)| Point::new(x, y)).collect();
    assert!(flame.points(3).take(Orbits::COUNT).all(|(point, _)| hits.contains(&point)));
    assert!(Simd::available().iter().all(|simd| simd.run(|| 6 * 7) == 42));
}

#[test]
#[expect(deprecated, reason = "released programs call these")]
fn deprecated_calls_agree_with_their_twins() -> Outcome {
    let view = Viewport::new(Point::ORIGIN, 4.0, (16, 12))?;
    let counts = EscapeTime::new(escape::Mandelbrot, &view).counts()?;
    let coloring = fractal_raster::Coloring::default();
    assert_eq!(counts.image(&coloring), counts.try_image(&coloring)?);

    // The orbit of 1 is 0, 1, 2, 5, 26, 677.
    let count = |mut batch: escape::Batch| batch.counts(&escape::Mandelbrot, [Complex::ONE]).next();
    let batch = escape::Batch::new(100);
    assert_eq!(count(batch.clone().with_bailout(900.0)), Some(Some(5)));
    assert_eq!(count(batch.clone().with_escape_radius(30.0)), Some(Some(5)));
    assert_eq!(count(batch.clone().with_bailout(30.0)), Some(Some(4)));
    for too_small in [1.0, -30.0, f64::NAN] {
        assert_eq!(count(batch.clone().with_escape_radius(too_small)), Some(Some(3)));
    }
    Ok(())
}

#[test]
fn a_zoom_film_keeps_its_auto_traits() {
    fn has_them<T: Send + Sync + std::panic::UnwindSafe + std::panic::RefUnwindSafe>(_: &T) {}
    let place = deep::Location::new("0", "1", "10").unwrap();
    let film = fractal_raster::ZoomFilm::new(&place, (8, 6), 5).unwrap();
    has_them(&film);
    assert_eq!(film.frames(), 5);
}
