use fractal_core::substitution::{Figure, Motif, Piece};
use fractal_core::*;
use fractal_svg::Svg;

use crate::support::{rendered, written};

const PEN: Stroke = Stroke::new(Color::BLACK, 2.0);

#[track_caller]
fn looks_like_the_flat_form<P: Piece>(
    figure: Figure<P>,
    depth: u32,
    paint: impl Into<Paint> + Copy,
) -> usize {
    let view = Viewport::fit(figure.bounds(), (500, 400)).unwrap();
    let nested = written(&view, |svg| svg.nested(&figure, depth, paint));
    let flat = rendered(&written(&view, |svg| {
        svg.draw(figure.pieces(depth)?.map(|piece| (piece, paint)))
    }));
    let difference: f64 = rendered(&nested).iter().zip(&flat).map(|(a, b)| (a - b).abs()).sum();
    assert!(
        difference < 0.1 * flat.iter().sum::<f64>(),
        "{difference} of {}",
        flat.iter().sum::<f64>()
    );
    nested.len()
}

#[test]
fn nested_figures_are_small_and_look_the_same() {
    assert!(looks_like_the_flat_form(koch::curve().figure().unwrap(), 7, PEN) < 4000);
    looks_like_the_flat_form(gosper::curve().figure().unwrap(), 3, PEN);
    looks_like_the_flat_form(tree::figure(), 9, PEN);
    looks_like_the_flat_form(circles::nested(3, 0.46).unwrap(), 4, PEN);
    looks_like_the_flat_form(pythagoras::leaning(0.6).unwrap(), 8, Color::BLACK);
    let unequal = Motif::new([(0.0, 0.0), (0.5, 0.0), (0.6, 0.2), (1.0, 0.0)]).unwrap();
    looks_like_the_flat_form(unequal.with_flipped([1]).unwrap().curve().figure().unwrap(), 6, PEN);
}

#[test]
fn what_cannot_be_nested_is_refused() {
    let mut svg = Svg::new(Vec::new(), &Viewport::fit(Rect::UNIT, (9, 9)).unwrap()).unwrap();
    let mut refusal =
        |figure: Figure<Segment>, depth| svg.nested(&figure, depth, PEN).unwrap_err().to_string();
    assert!(refusal(tree::coral(1), 3).contains("random"));
    assert!(refusal(koch::curve().figure().unwrap(), 20).contains("instances"));
    assert!(refusal(ifs::fern().figure(Segment::UNIT).unwrap(), 3).contains("stretches"));
}

#[test]
fn an_id_never_stands_for_two_things() {
    let view = Viewport::fit(koch::curve().bounds(), (300, 100)).unwrap();
    let draw = |depth| {
        written(&view, |svg| {
            let figure = koch::curve().figure()?;
            svg.group("level.0", |svg| svg.nested(&figure, depth, Stroke::default()))?;
            svg.group("level.0", |svg| svg.nested(&figure, depth, Stroke::default()))
        })
    };
    assert_eq!(draw(4), draw(4));
    let mut meanings = std::collections::HashMap::new();
    for text in [draw(4), draw(5)] {
        let document = roxmltree::Document::parse(&text).unwrap();
        let mut own = std::collections::HashSet::new();
        for (node, id) in
            document.descendants().filter_map(|node| Some((node, node.attribute("id")?)))
        {
            assert!(own.insert(id), "{id} is there twice");
            let content = text[node.range()].to_owned();
            if node.parent().unwrap().has_tag_name("defs") {
                assert_eq!(*meanings.entry(id.to_owned()).or_insert(content.clone()), content);
            }
        }
        assert!(own.contains("level.0") && own.contains("level.0-2"));
    }
}

#[test]
fn instances_are_counted_for_the_document() {
    let mut svg =
        Svg::new(Vec::new(), &Viewport::fit(koch::curve().bounds(), (300, 100)).unwrap()).unwrap();
    let mut add = || svg.nested(&koch::curve().figure().unwrap(), 10, Stroke::default());
    (0..5).for_each(|_| add().unwrap());
    assert!(add().unwrap_err().to_string().contains("524286 instances in the document"));
}
