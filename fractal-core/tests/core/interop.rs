use std::fmt::Debug;

use fractal_core::substitution::{Curve, Motif};
use fractal_core::*;
use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::from_str;

use crate::support::refused;

#[track_caller]
pub(crate) fn round_trips<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T) {
    assert_eq!(from_str::<T>(&serde_json::to_string(&value).unwrap()).unwrap(), value);
}

#[test]
fn parallel_iterators_give_the_same_items_in_order() {
    assert!(
        dragon::segments(13)
            .eq(dragon::segments(13).into_par_iter().with_max_len(7).collect::<Vec<_>>())
    );
    let coral = tree::coral(1).pieces(6).unwrap();
    assert!(
        coral.clone().rev().eq(coral.into_par_iter().with_max_len(5).rev().collect::<Vec<_>>())
    );
}

#[test]
fn mint_keeps_the_meaning_of_a_map() {
    let map = Affine::new(1.0, 2.0, 3.0, 4.0, 5.0, 6.0);
    let columns = mint::ColumnMatrix2x3::from(map);
    assert_eq!(Point::from(columns.x) + Point::from(columns.z), map * Point::new(1.0, 0.0));
    assert_eq!(Affine::from(columns), map);
    assert_eq!(mint::Point2::<f32>::from(Point::new(0.5, 2.0)), [0.5, 2.0].into());
}

#[test]
fn descriptions_round_trip() {
    round_trips(gosper::motif());
    round_trips(coastline::motif(0.5, 3).unwrap());
    round_trips(coastline::island(0.5, 3).unwrap());
    round_trips(moore::curve());
    round_trips(tree::coral(4));
    round_trips(tree::Tree::new().with_jitter(0.2, 9));
    round_trips(ifs::fern());
    round_trips(lsystem::parametric_plant());
    round_trips(lattice::Lattice::random(5, 3, lattice::Symmetry::Sixfold, 1).unwrap());
    #[cfg(feature = "deep")]
    round_trips(deep::Location::new("-1.5", "0", "1e999").unwrap().with_flipped(true));
    round_trips(
        Viewport::new(Point::new(0.1, 0.2), 1e-9, (3, 4)).unwrap().with_rotation(1.0).unwrap(),
    );
    round_trips((Palette::default(), Stroke::default()));
}

#[test]
fn stored_forms_keep_their_meaning() {
    let motif = r#"{"points":[{"x":0,"y":0},{"x":0.5,"y":0.5},{"x":1,"y":0}],"reversed":[1]}"#;
    assert_eq!(from_str::<Motif>(motif).unwrap(), dragon::motif());
    let curve = r#"{"rule":{"variants":[[
        {"map":{"a":0.5,"b":-0.5,"c":0.5,"d":0.5,"e":0,"f":0},"reversed":false},
        {"map":{"a":0.5,"b":0.5,"c":-0.5,"d":0.5,"e":0.5,"f":0.5},"reversed":false}]],
        "starts":[{"a":1,"b":0,"c":0,"d":1,"e":0,"f":0}]},
        "course":{"Edges":{"start":{"x":0,"y":0},"end":{"x":1,"y":0}}}}"#;
    assert_eq!(from_str::<Curve>(curve).unwrap(), levy::curve());
    refused(from_str::<Curve>(&curve.replace(r#""a":0.5"#, r#""a":5"#)), "does not shrink");
    refused(from_str::<Motif>(&motif.replace("[1]", "[2]")), "index is 2");
    refused(from_str::<ifs::Ifs>(r#"{"maps":[]}"#), "too few maps");
    refused(
        from_str::<Viewport>(r#"{"center":{"x":0,"y":0},"width":-1,"size":[1,1]}"#),
        "width is -1",
    );
}
