//! The stored forms of escape-time formulas, traps and locations.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use num_complex::Complex;
use serde::{Deserialize, Serialize};

use crate::escape::newton::Polynomial;
use crate::escape::{Family, Fold, Formula, Julia, Multibrot, Newton, Script, Trap};
use crate::formats::fractint::frm;
use crate::{Circle, Point, Result, error};

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ComplexForm {
    re: f64,
    #[serde(default)]
    im: f64,
}

impl ComplexForm {
    fn new(&Complex { re, im }: &Complex<f64>) -> Self {
        Self { re, im }
    }

    fn number(self) -> Complex<f64> {
        Complex::new(self.re, self.im)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct MultibrotForm {
    power: u32,
}

stored_as!(Multibrot, MultibrotForm, |set| MultibrotForm { power: set.power() as u32 }, |form| {
    Multibrot::new(form.power)
});

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct JuliaForm {
    c: ComplexForm,
    #[serde(default = "quadratic")]
    power: u32,
}

fn quadratic() -> u32 {
    2
}

stored_as!(
    Julia,
    JuliaForm,
    |julia| {
        julia.check()?;
        JuliaForm { c: ComplexForm::new(&julia.c()), power: julia.power() as u32 }
    },
    |form| {
        let julia = Julia::new(form.c.number()).with_power(form.power)?;
        julia.check().map(|()| julia)
    }
);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct ScriptForm {
    text: String,
    #[serde(default)]
    dialect: Dialect,
}

#[derive(Default, Serialize, Deserialize)]
enum Dialect {
    #[default]
    Infix,
    Fractint,
}

stored_as!(
    Script,
    ScriptForm,
    |script| {
        let dialect = if script.is_fractint() { Dialect::Fractint } else { Dialect::Infix };
        let form = ScriptForm { text: script.to_string(), dialect };
        // Changes may have made the text too long to be read.
        if form.text.len() > Script::MAX_BYTES {
            form.read()?;
        }
        form
    },
    |form| form.read()
);

impl ScriptForm {
    #[inline]
    fn read(&self) -> Result<Script> {
        match self.dialect {
            Dialect::Infix => self.text.parse(),
            Dialect::Fractint => {
                let mut entries = frm::read_text(&self.text)?;
                error::at_most("the number of formulas in a script", entries.len(), 1)?;
                entries.remove(0).parsed
            }
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct NewtonForm {
    polynomial: PolynomialForm,
}

#[derive(Serialize, Deserialize)]
enum PolynomialForm {
    Coefficients(Vec<ComplexForm>),
    Roots(Vec<ComplexForm>),
    Function(String),
}

stored_as!(
    Newton,
    NewtonForm,
    |newton| {
        let list = |numbers: &[Complex<f64>]| numbers.iter().map(ComplexForm::new).collect();
        let polynomial = match (newton.function_text(), &newton.given.0) {
            (Some(text), _) => PolynomialForm::Function(text.into()),
            (_, Polynomial::Coefficients(all)) => PolynomialForm::Coefficients(list(all)),
            (_, Polynomial::Roots(all)) => PolynomialForm::Roots(list(all)),
        };
        NewtonForm { polynomial }
    },
    |form| match form.polynomial {
        PolynomialForm::Coefficients(all) => Newton::new(all.into_iter().map(ComplexForm::number)),
        PolynomialForm::Roots(all) => Newton::from_roots(all.into_iter().map(ComplexForm::number)),
        PolynomialForm::Function(text) => text.parse(),
    }
);

#[derive(Serialize, Deserialize)]
enum TrapForm {
    Point(Point),
    Cross(Point),
    Circle(Circle),
}

stored_as!(
    Trap,
    TrapForm,
    |trap| match trap.checked()? {
        Trap::Point(center) => TrapForm::Point(center),
        Trap::Cross(center) => TrapForm::Cross(center),
        Trap::Circle(circle) => TrapForm::Circle(circle),
    },
    |form| {
        let trap = match form {
            TrapForm::Point(center) => Trap::Point(center),
            TrapForm::Cross(center) => Trap::Cross(center),
            TrapForm::Circle(circle) => Trap::Circle(circle),
        };
        trap.checked()
    }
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
    re: String,
    im: String,
    zoom: String,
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
    julia: Option<(String, String)>,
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

#[cfg(feature = "deep")]
stored_as!(
    crate::formats::kfr::Coloring,
    String,
    |coloring| coloring.lines().replace("\r\n", "\n"),
    |text| crate::formats::kfr::Coloring::from_lines(&text)
);
