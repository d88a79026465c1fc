//! The stored forms of curves, figures, grammars and iterated function systems.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::ifs::{Ifs, Solid};
use crate::lattice::Lattice;
use crate::lsystem::LSystem;
use crate::substitution::{Curve, CurveKind, Figure, Motif, Piece, Placement, Rule};
use crate::tree::Tree;
use crate::weierstrass::Weierstrass;
use crate::{Affine, Point, Segment};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct IfsForm {
    maps: Vec<WeightedForm>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WeightedForm {
    map: Affine,
    weight: f64,
}

stored_as!(
    Ifs,
    IfsForm,
    |ifs| {
        let maps = ifs.maps().iter().zip(ifs.weights());
        IfsForm { maps: maps.map(|(&map, &weight)| WeightedForm { map, weight }).collect() }
    },
    |form| Ifs::new(form.maps.into_iter().map(|form| (form.map, form.weight)))
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MotifForm {
    points: Vec<Point>,
    #[serde(default)]
    flipped: Vec<usize>,
    #[serde(default)]
    reversed: Vec<usize>,
    #[serde(default)]
    jitter: Option<(f64, u64)>,
}

stored_as!(
    Motif,
    MotifForm,
    |motif| MotifForm {
        points: motif.points().into(),
        flipped: motif.flipped().collect(),
        reversed: motif.reversed().collect(),
        jitter: motif.jitter(),
    },
    |form| {
        let (amount, seed) = form.jitter.unwrap_or_default();
        let motif = Motif::new(form.points)?.with_flipped(form.flipped)?;
        motif.with_reversed(form.reversed)?.with_jitter(amount, seed)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct RuleForm {
    variants: Vec<Vec<Placement>>,
    starts: Vec<Affine>,
    #[serde(default)]
    all_levels: bool,
    #[serde(default)]
    key: u64,
}

stored_as!(
    Rule,
    RuleForm,
    |rule| RuleForm {
        variants: rule.copies.chunks(rule.arity).map(Into::into).collect(),
        starts: rule.starts.to_vec(),
        all_levels: rule.keeps_levels,
        key: rule.key,
    },
    |form| {
        let rule = Rule::random(form.variants, 0)?.with_starts(form.starts)?;
        Ok(Rule { keeps_levels: form.all_levels, key: form.key, ..rule })
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CurveForm {
    rule: Rule,
    course: CurveKind,
}

stored_as!(
    Curve,
    CurveForm,
    |curve| CurveForm { rule: curve.rule.clone(), course: curve.kind },
    |form| Curve { rule: form.rule, kind: form.course }.checked()
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FigureForm<P> {
    rule: Rule,
    piece: P,
}

impl<P: Serialize> Serialize for Figure<P> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        FigureForm { rule: self.rule.clone(), piece: &self.piece }.serialize(serializer)
    }
}

impl<'de, P: Piece + Deserialize<'de>> Deserialize<'de> for Figure<P> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let form = FigureForm::deserialize(deserializer)?;
        Self::from_rule(form.rule, form.piece).map_err(D::Error::custom)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct TreeForm {
    trunk: Segment,
    angle: f64,
    ratio: f64,
    branches: u32,
    jitter: (f64, u64),
}

stored_as!(
    Tree,
    TreeForm,
    |tree| {
        let Tree { trunk, angle, ratio, branches, jitter, seed } = *tree;
        TreeForm { trunk, angle, ratio, branches, jitter: (jitter, seed) }
    },
    |TreeForm { trunk, angle, ratio, branches, jitter: (jitter, seed) }| {
        let tree = Tree { trunk, angle, ratio, branches, jitter, seed };
        tree.figure().map(|_| tree)
    }
);

stored_as!(LSystem, String, |system| system.to_string(), |text| text.parse());

stored_as!(Lattice, String, |lattice| lattice.to_string(), |text| text.parse());

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SolidForm {
    maps: Vec<SolidMapForm>,
    #[serde(default)]
    rotation: Option<[f64; 3]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct SolidMapForm {
    map: [[f64; 4]; 3],
    weight: f64,
}

stored_as!(
    Solid,
    SolidForm,
    |solid| {
        let maps = solid.maps().iter().zip(solid.weights());
        let maps = maps.map(|(&map, &weight)| SolidMapForm { map, weight }).collect();
        SolidForm { maps, rotation: Some(solid.rotation()) }
    },
    |form| {
        let solid = Solid::new(form.maps.into_iter().map(|form| (form.map, form.weight)))?;
        let angles = form.rotation.unwrap_or(solid.rotation());
        solid.with_rotation(angles)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct WeierstrassForm {
    amplitude_ratio: f64,
    frequency_ratio: f64,
}

stored_as!(
    Weierstrass,
    WeierstrassForm,
    |function| WeierstrassForm {
        amplitude_ratio: function.amplitude_ratio(),
        frequency_ratio: function.frequency_ratio(),
    },
    |form| Weierstrass::new(form.amplitude_ratio, form.frequency_ratio)
);
