//! Sizes in print, and pens and labels that suit the picture.

use fractal_core::Color;
use fractal_scene::Scene;

use crate::small;

fn svg(scene: &Scene) -> String {
    let mut bytes = Vec::new();
    scene.renderer().write_svg(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// The values of an attribute, in the order of their elements.
fn attributes(svg: &str, name: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    document.descendants().filter_map(|node| node.attribute(name).map(String::from)).collect()
}

#[test]
fn a_dpi_gives_an_svg_its_size_in_millimetres() {
    assert_eq!(attributes(&svg(&small("koch", "size=600x300 dpi=300")), "width")[0], "50.8mm");
    assert_eq!(attributes(&svg(&small("koch", "size=600x300")), "width")[0], "600");
}

#[test]
fn every_pen_of_a_poster_is_in_proportion() {
    for (name, changes) in [("koch", "depth=2"), ("call-tree", "n=3"), ("networks", "")] {
        let [usual, poster] = [1, 8].map(|times| {
            let scene = small(name, changes).with_size((1200 * times, 900 * times)).unwrap();
            attributes(&svg(&scene), "stroke-width")
        });
        assert!(!usual.is_empty() && usual.len() == poster.len(), "{name}");
        for (usual, poster) in usual.iter().zip(&poster) {
            let ratio = poster.parse::<f64>().unwrap() / usual.parse::<f64>().unwrap();
            assert!((ratio - 8.0).abs() < 0.05, "{name}: {ratio}");
        }
    }
}

#[test]
fn a_label_stands_out_from_what_is_behind_it() {
    let greens = |name: &str, changes: &str| -> Vec<u8> {
        let strokes = attributes(&svg(&small(name, changes)), "stroke");
        strokes.iter().map(|color| color.parse::<Color>().unwrap().g).collect()
    };
    // The last label of a network is its title, and the one before that is in a pale disc.
    for changes in ["background=black", "background=black color=white"] {
        let [.., state, title] = greens("networks", changes)[..] else { panic!("no labels") };
        assert!(title > 100 && state < 110, "{changes}: {title} and {state}");
    }
    assert_eq!(greens("call-tree", "n=0 palette=#ffffc0,#ffffff"), [0]);
    assert_eq!(greens("call-tree", "n=0 palette=#000040,#000000"), [255]);
    // A plotter cannot write in white on a disc.
    assert_eq!(greens("call-tree", "n=0 palette=#000040,#000000 paper=a5"), [0, Color::INK.g]);
}

#[test]
fn a_plotted_label_grows_to_suit_the_pen_or_is_left_out() {
    // The height of the ink in the layer of the one label, whose text is 0.
    let height = |pen: f64| {
        let text = svg(&small("call-tree", &format!("n=0 paper=40x40 pen={pen}")));
        let data = attributes(&text, "d").into_iter().nth(1)?;
        let numbers = data.split(['M', 'L', 'Z', ' ']).filter_map(|word| word.parse::<f64>().ok());
        let heights: Vec<f64> = numbers.skip(1).step_by(2).collect();
        Some(heights.iter().copied().reduce(f64::max)? - heights.iter().copied().reduce(f64::min)?)
    };
    // The disc is 18 mm across, and a capital is 0.45 of that, or else six pens.
    assert!((height(0.3).unwrap() - 8.1).abs() < 0.05);
    assert!((height(1.6).unwrap() - 9.6).abs() < 0.05);
    assert_eq!(height(3.0), None);
    let warnings = small("networks", "paper=a5").renderer().write_svg(Vec::new()).unwrap();
    assert!(warnings[0].contains("labels are left out"));
}
