//! The stored forms of descriptions. Each is read through its constructor, and so is validated.
//!
//! Stored data must open in every later release, so a field here is never renamed or removed, and a
//! new one has a default.

use alloc::vec::Vec;
use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::escape::{Family, Fold};
use crate::ifs::Ifs;
use crate::substitution::{Curve, CurveKind, Figure, Motif, Piece, Placement, Rule};
use crate::{Affine, Color, Paint, Palette, Point, Result, Stroke, Viewport};

/// Implements `Serialize` and `Deserialize` for a type by way of `$form`, given the conversions in
/// both directions.
macro_rules! stored_as {
    ($type:ty, $form:ty, |$value:ident| $store:expr, |$stored:pat_param| $load:expr) => {
        impl Serialize for $type {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let $value = self;
                let form: $form = $store;
                form.serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $type {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let load = |$stored: $form| -> Result<Self> { $load };
                load(<$form>::deserialize(deserializer)?).map_err(D::Error::custom)
            }
        }
    };
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ViewportForm {
    center: Point,
    width: f64,
    size: (u32, u32),
    #[serde(default)]
    rotation: f64,
}

stored_as!(
    Viewport,
    ViewportForm,
    |v| ViewportForm {
        center: v.center(),
        width: v.width(),
        size: v.size(),
        rotation: v.rotation()
    },
    |form| Viewport::new(form.center, form.width, form.size)?.with_rotation(form.rotation)
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StrokeForm {
    color: Color,
    width: f64,
}

stored_as!(
    Stroke,
    StrokeForm,
    |pen| StrokeForm { color: pen.color(), width: pen.width() },
    |form| {
        let pen = Stroke::new(form.color, form.width);
        Paint::from(pen).checked().map(|_| pen)
    }
);

stored_as!(Palette, Vec<Color>, |palette| palette.colors().into(), |colors| Palette::new(colors));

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
    |motif| {
        let marked = |flags: &[bool]| (0..flags.len()).filter(|&i| flags[i]).collect();
        let flipped = marked(&motif.flipped);
        let reversed = marked(&motif.reversed);
        MotifForm { points: motif.points.clone(), flipped, reversed, jitter: motif.jitter }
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
    trunk: crate::Segment,
    angle: f64,
    ratio: f64,
    branches: u32,
    jitter: (f64, u64),
}

stored_as!(
    crate::tree::Tree,
    TreeForm,
    |tree| {
        let crate::tree::Tree { trunk, angle, ratio, branches, jitter, seed } = *tree;
        TreeForm { trunk, angle, ratio, branches, jitter: (jitter, seed) }
    },
    |TreeForm { trunk, angle, ratio, branches, jitter: (jitter, seed) }| {
        let tree = crate::tree::Tree { trunk, angle, ratio, branches, jitter, seed };
        tree.figure().map(|_| tree)
    }
);

stored_as!(
    crate::lsystem::LSystem,
    alloc::string::String,
    |system| alloc::string::ToString::to_string(system),
    |text| text.parse()
);

stored_as!(
    crate::lattice::Lattice,
    alloc::string::String,
    |lattice| alloc::string::ToString::to_string(lattice),
    |text| text.parse()
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct FamilyForm {
    before: [Fold; 2],
    power: u32,
    after: [Fold; 2],
}

stored_as!(
    Family,
    FamilyForm,
    |family| FamilyForm {
        before: family.folds_before(),
        power: family.power(),
        after: family.folds_after(),
    },
    |form| {
        let folded = Family::default().with_folds_before(form.before).with_folds_after(form.after);
        folded.with_power(form.power)
    }
);

#[cfg(feature = "deep")]
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LocationForm {
    re: alloc::string::String,
    im: alloc::string::String,
    zoom: alloc::string::String,
    limit: u32,
    #[serde(default)]
    rotation: f64,
    #[serde(default)]
    flipped: bool,
    #[serde(default)]
    stretch: crate::deep::Stretch,
    #[serde(default)]
    family: Family,
    #[serde(default)]
    julia: Option<(alloc::string::String, alloc::string::String)>,
}

#[cfg(feature = "deep")]
stored_as!(
    crate::deep::Location,
    LocationForm,
    |place| LocationForm {
        re: place.re().into(),
        im: place.im().into(),
        zoom: place.zoom().into(),
        limit: place.limit(),
        rotation: place.rotation(),
        flipped: place.is_flipped(),
        stretch: place.stretch(),
        family: place.family(),
        julia: place.julia().map(|(re, im)| (re.into(), im.into())),
    },
    |form| {
        let place = crate::deep::Location::new(&form.re, &form.im, &form.zoom)?;
        let place =
            place.with_limit(form.limit).with_family(form.family).with_flipped(form.flipped);
        let place = place.with_rotation(form.rotation)?.with_stretch(form.stretch)?;
        match form.julia {
            Some((re, im)) => place.with_julia(&re, &im),
            None => Ok(place),
        }
    }
);
