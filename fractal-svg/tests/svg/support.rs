//! What several tests share.

use fractal_core::{Point, Viewport};
use fractal_svg::{Result, Svg};
use resvg::{tiny_skia, usvg};

pub(crate) fn written(
    view: &Viewport,
    draw: impl FnOnce(&mut Svg<Vec<u8>>) -> Result<()>,
) -> String {
    let mut svg = Svg::new(Vec::new(), view).unwrap();
    draw(&mut svg).unwrap();
    String::from_utf8(svg.finish().unwrap()).unwrap()
}

/// The opacity of each pixel, as resvg renders the document.
pub(crate) fn rendered(text: &str) -> Vec<f64> {
    let tree =
        usvg::Tree::from_str(text, &usvg::Options::default(), &usvg::Resolvers::default()).unwrap();
    let size = tree.size().to_int_size();
    let mut pixmap = tiny_skia::Pixmap::new(size.width(), size.height()).unwrap();
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    pixmap.pixels().iter().map(|pixel| f64::from(pixel.alpha()) / 255.0).collect()
}

/// The polylines of each path in the document.
pub(crate) fn paths(text: &str) -> Vec<Vec<Vec<Point>>> {
    let polyline = |data: &str| {
        let numbers = data.split(['L', ' ', 'Z']).filter(|word| !word.is_empty());
        let numbers: Vec<f64> = numbers.map(|word| word.parse().unwrap()).collect();
        numbers.chunks(2).map(|pair| Point::new(pair[0], pair[1])).collect()
    };
    let document = roxmltree::Document::parse(text).unwrap();
    let data = document.descendants().filter_map(|node| node.attribute("d"));
    data.map(|data| data.split('M').skip(1).map(polyline).collect()).collect()
}
