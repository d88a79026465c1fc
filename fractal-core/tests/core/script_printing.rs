//! A script prints as text that its own reader parses back, with all its changes.

use fractal_core::Complex;
use fractal_core::escape::{Formula, Script};
use fractal_core::formats::fractint;

use crate::support::refused;

fn infix(text: &str) -> Script {
    text.parse().unwrap()
}

fn frm(text: &str) -> fractal_core::Result<Script> {
    fractint::formulas(text.as_bytes())?.remove(0).parsed
}

fn bits(z: Complex<f64>) -> [u64; 2] {
    [z.re.to_bits(), z.im.to_bits()]
}

/// Returns the script's text, having checked that it is read as an equal script with the same orbit.
#[track_caller]
fn printed(script: &Script) -> String {
    let text = script.to_string();
    let again = if script.is_fractint() { frm(&text).unwrap() } else { infix(&text) };
    assert_eq!((&again, again.to_string()), (script, text.clone()));
    let orbit =
        |script: &Script| script.orbit(Complex::new(0.1, 0.2), 9).map(bits).collect::<Vec<_>>();
    assert_eq!(orbit(&again), orbit(script), "{text}");
    text
}

#[test]
fn changes_are_printed_in_place_of_what_they_replace() -> fractal_core::Result<()> {
    let script = infix("k = 2c # twice\nz^2 + k + m\nc = k/9\nm = 1\nz₀ = 1\nescape = 3");
    assert_eq!(printed(&script), "k = 2c; z^2 + k + m; c = k/9; m = 1; z₀ = 1; escape = 3");
    let script = script.with_julia(Complex::new(-0.8, 0.156))?.with_parameter("m", 1e-300)?;
    let script = script.with_start(r"\frac{𝑘}{2} # half")?.with_escape("|im z| > 50")?;
    assert_eq!(
        printed(&script),
        r"c = -0.8 + 0.156i; k = 2c; z^2 + k + m; m = 1e-300; start = \frac {k}{2}; escape = |im z| > 50"
    );
    let c = Complex::new(-0.8, 0.156);
    assert_eq!(
        script.parameters(),
        [("c", Some(c)), ("k", Some(2.0 * c)), ("m", Some(1e-300.into()))]
    );
    assert_eq!((script.julia(), script.escape_text()), (Some(c), Some("|im z| > 50")));
    assert_eq!((script.start_text(), script.functions()), (Some(r"\frac {k}{2}"), None));
    Ok(())
}

#[test]
fn a_script_s_own_names_survive_printing() -> fractal_core::Result<()> {
    for text in [
        "z^2 + k 𝑘 + c; k = 1; 𝑘 = 2",
        "𝑧ₙ₊₁ = 𝑧ₙ² + 𝑘𝑐; 𝑘 = 1",
        "z.flip + flip + e + k; flip = 1; e = 2; k = 3",
        r"\sin z + \alpha + k; \alpha = 1; k = 1",
        "np.sin(z) + Z + k, Z = 1, k = 2.",
    ] {
        let script = infix(text);
        printed(&script);
        printed(&script.with_parameter("k", Complex::new(0.0, -0.5))?.with_julia(Complex::I)?);
    }
    Ok(())
}

#[test]
fn a_parameter_keeps_every_bit() -> fractal_core::Result<()> {
    let parts = [0.0, -0.0, 0.1, -1.0, 1e16, f64::MAX, f64::MIN, 5e-324, -1.0 / 3.0];
    let scripts = [("k", infix("k; k = 1")), ("p1", frm("f { z = p1, 1 }")?)];
    for value in parts.into_iter().flat_map(|re| parts.map(|im| Complex::new(re, im))) {
        for (name, script) in &scripts {
            let script = script.clone().with_parameter(name, value)?;
            assert_eq!(bits(script.step(Complex::ONE, Complex::ONE)), bits(value), "{script}");
            printed(&script);
        }
    }
    Ok(())
}

#[test]
fn a_fractint_formula_prints_as_an_entry_with_its_settings() -> fractal_core::Result<()> {
    let file = "Any(XAXIS) { ; A comment.\r\n z = P1 + rand:\r\n z = fn1(z) + \\\r\n fn2(pix\\\r\nel) ; More.\r\n |z| <= p2 }";
    let script = frm(file)?;
    let body = "\n  z = P1 + rand:\n  z = fn1(z) + fn2(pixel)\n  |z| <= p2\n}";
    assert_eq!(printed(&script), format!("Any(XAXIS) {{{body}"));
    let script = script
        .with_parameter("p2", 9.0)?
        .with_function(2, "Recip")?
        .with_parameter("ismand", 0.0)?;
    assert_eq!(
        printed(&script),
        format!("Any(XAXIS) {{ ;@set fn2=recip ismand=(0,0) p2=(9,0){body}")
    );
    assert_eq!(script.functions(), Some(["sin", "recip", "sinh", "cosh"]));
    assert_eq!(script.parameters()[1], ("p2", Some(9.0.into())));
    assert_eq!((script.parameters().len(), script.julia(), script.start_text()), (6, None, None));
    Ok(())
}

#[test]
fn a_bad_setting_in_a_comment_is_named_with_its_place() {
    let with = |setting: &str| frm(&format!("f {{ ;@set {setting}\n z = p1, 1 }}"));
    refused(with("p1=(1,0) p9=(1,0)"), "column 20");
    refused(with("p9=(1,0)"), "p9");
    refused(with("p1=(1,inf)"), "finite");
    refused(with("p1 = 4"), "written as p1=(4,0)");
    refused(with("fn5=sin"), "from 1 to 4");
    refused(with("fn1=sine"), "sine");
    assert_eq!(frm("f { ; set p1=(1,0)\n z = p1, 1 }"), frm("f { z = p1, 1 }"));
}
