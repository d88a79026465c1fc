//! The stored forms of views, pens, styles, labels and cameras.

use alloc::string::String;
use alloc::vec::Vec;
use serde::{Deserialize, Serialize};

use crate::space::{Camera, Point3};
use crate::{Anchor, Color, Label, Paint, Palette, Point, Rect, Result, Stroke, Style, Viewport};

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
#[serde(default, deny_unknown_fields)]
struct StyleForm {
    size: Option<(u32, u32)>,
    margin: Option<f64>,
    background: Color,
    pen: Stroke,
}

impl Default for StyleForm {
    fn default() -> Self {
        Self::new(&Style::default())
    }
}

impl StyleForm {
    fn new(style: &Style) -> Self {
        Self {
            size: style.size(),
            margin: style.margin(),
            background: style.background(),
            pen: style.pen(),
        }
    }
}

/// Returns the style, unless its size and margin leave no room even for a square.
fn checked_style(style: Style) -> Result<Style> {
    style.viewport([Rect::UNIT]).map(|_| style)
}

stored_as!(Style, StyleForm, |style| StyleForm::new(&checked_style(*style)?), |form| {
    let style = Style::default().with_background(form.background).with_pen(form.pen);
    let style = form.size.map_or(style, |size| style.with_size(size));
    checked_style(form.margin.map_or(style, |margin| style.with_margin(margin)))
});

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct LabelForm {
    text: String,
    place: Point,
    #[serde(default)]
    anchor: Anchor,
    #[serde(default = "default_label_size")]
    size: f64,
    #[serde(default)]
    angle: f64,
    #[serde(default)]
    offset: Point,
}

fn default_label_size() -> f64 {
    Label::new("", Point::ORIGIN).size()
}

stored_as!(
    Label,
    LabelForm,
    |label| {
        label.check()?;
        LabelForm {
            text: label.text().into(),
            place: label.place(),
            anchor: label.anchor(),
            size: label.size(),
            angle: label.angle(),
            offset: label.offset(),
        }
    },
    |form| {
        let label = Label::new(form.text, form.place).with_anchor(form.anchor).with_size(form.size);
        let label = label.with_angle(form.angle).with_offset(form.offset);
        label.check().map(|()| label)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct CameraForm {
    direction: Point3,
    up: Point3,
    #[serde(default)]
    perspective: Option<f64>,
    #[serde(default = "yes")]
    back_faces: bool,
    #[serde(default = "yes")]
    shading: bool,
}

fn yes() -> bool {
    true
}

stored_as!(
    Camera,
    CameraForm,
    |camera| CameraForm {
        direction: camera.direction(),
        up: camera.up(),
        perspective: camera.perspective(),
        back_faces: camera.has_back_faces(),
        shading: camera.is_shading(),
    },
    |form| {
        let camera = Camera::new(form.direction, form.up)?;
        let camera = camera.with_back_faces(form.back_faces).with_shading(form.shading);
        form.perspective.map_or(Ok(camera), |distance| camera.with_perspective(distance))
    }
);
