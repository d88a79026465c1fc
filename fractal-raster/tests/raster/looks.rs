//! Faces without seams, height maps, and the settings of a density plot.

use fractal_core::mountain::Terrain;
use fractal_core::{Color, Palette, Point, Surface, Triangle, Viewport};
use fractal_raster::{Canvas, Density};

#[test]
fn no_background_shows_between_the_faces_of_a_terrain() {
    let view = Viewport::new(Point::new(0.5, 0.4), 0.5, (120, 80)).unwrap();
    // The faces of the last are under a pixel wide.
    for depth in [3, 6, 9] {
        let terrain = Terrain::new(depth, 0.4, 1).unwrap();
        let [dark, light] = [Color::BLACK, Color::WHITE].map(|background| {
            let mut canvas = Canvas::new(&view, background).unwrap();
            canvas.draw(terrain.shaded(1.0, &Palette::default())).unwrap();
            canvas.image()
        });
        let leak = dark.rgba().iter().zip(light.rgba()).map(|(a, b)| a.abs_diff(*b)).max();
        assert!(leak <= Some(3), "{leak:?} at depth {depth}");
    }
}

#[test]
fn faces_share_a_pixel_by_their_areas() {
    let view = Viewport::new(Point::new(1.0, 0.5), 2.0, (2, 1)).unwrap();
    let [a, b, c, d] = [(0.0, 0.0), (1.5, 0.0), (1.5, 1.0), (0.0, 1.0)].map(Point::from);
    let mut canvas = Canvas::new(&view, Color::TRANSPARENT).unwrap();
    canvas
        .draw([
            (Triangle::new(a, b, c), Color::rgb(240, 0, 0)),
            (Triangle::new(a, c, d), Color::rgb(0, 0, 240)),
        ])
        .unwrap();
    let expected = [80, 0, 160, 255, 200, 0, 40, 128];
    assert!(
        canvas
            .image()
            .rgba()
            .iter()
            .zip(expected)
            .all(|(found, expected)| found.abs_diff(expected) <= 3)
    );
}

#[test]
fn a_height_map_has_sixteen_bits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("heights.png");
    let terrain = Terrain::new(3, 0.5, 2).unwrap();
    fractal_raster::save_height_map(&path, &terrain).unwrap();
    let mut reader =
        png::Decoder::new(std::io::Cursor::new(std::fs::read(&path).unwrap())).read_info().unwrap();
    let mut bytes = [0; 2 * 81];
    reader.next_frame(&mut bytes).unwrap();

    let heights = terrain.heights();
    let [low, high] =
        [f64::min, f64::max].map(|pick| heights.iter().copied().reduce(pick).unwrap());
    for (&level, height) in bytes.as_chunks().0.iter().zip(heights.rchunks(9).flatten()) {
        assert_eq!(
            f64::from(u16::from_be_bytes(level)),
            (65535.0 * (height - low) / (high - low)).round()
        );
    }
}

#[test]
fn a_density_takes_a_gamma_and_a_background() {
    let mut density =
        Density::new(&Viewport::new(Point::new(1.0, 0.0), 3.0, (3, 1)).unwrap()).unwrap();
    density.add([(1.0, 0.0)].into_iter().chain([(2.0, 0.0); 15])).unwrap();
    let greys = Palette::new([Color::BLACK, Color::rgb(200, 200, 200)]).unwrap();
    let row =
        |density: &Density| [0, 1, 2].map(|column| density.image(&greys).get(column, 0).unwrap().r);
    // The logarithm of 2 is a quarter of that of 16.
    assert_eq!(row(&density), [0, 50, 200]);
    assert_eq!(
        row(&density.clone().with_gamma(2.0).unwrap().with_background(Color::WHITE)),
        [255, 100, 200]
    );
    assert!(density.with_gamma(0.0).unwrap_err().to_string().contains("gamma is 0"));
}
