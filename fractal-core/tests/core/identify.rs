//! Telling kinds of file apart.

use fractal_core::formats::{self, Document};

use crate::support::refused;

fn kind(bytes: &[u8], name: &str) -> String {
    let document: Document = formats::identify(bytes, name).unwrap();
    format!("{document:?}").split('(').next().unwrap().into()
}

#[test]
fn content_decides_whatever_the_name_and_the_encoding() {
    let flame =
        r#"<flame size="8 8"><xform weight="1" linear="1" coefs="0.5 0 0 0.5 0 0"/></flame>"#;
    for (text, expected) in [
        ("axiom: F\nF -> F+F\n", "LSystem"),
        ("koch {\nangle 6\naxiom f\nf=f+f--f+f\n}\n", "FractintLSystems"),
        ("half {\n.5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0 .5\n}\n", "Attractors"),
        ("a,b,c,d,e,f\n.5,0,0,.5,0,0\n.5,0,0,.5,1,0\n", "Attractors"),
        ("###\n#.#\n###\n", "Lattice"),
        ("0 0 0 black\n255 128 0\n", "Palette"),
        ("x = 3, y = 3\nbo$2bo$3o!\n", "Life"),
        ("Re: 0\nIm: 1\nZoom: 10\nIterations: 50\n", "Location"),
        (flame, "Flames"),
    ] {
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let wide: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), windows.as_bytes(), &wide] {
            for name in ["", "a.txt", "a.kfr", "a.flame", "a.map"] {
                assert_eq!(kind(bytes, name), expected, "{text:?} as {name:?}");
            }
        }
    }
}

#[test]
fn a_name_settles_what_content_cannot() {
    let both = b"1 1 1\n1 0 1\n1 1 1";
    assert_eq!([kind(both, "carpet.txt"), kind(both, "dark.MAP")], ["Lattice", "Palette"]);
    refused(
        formats::identify(b"Dear reader, hello.", "a.txt"),
        "tried as flame XML, a Kalles Fraktaler location, a Fraktaler 3 location, a Life",
    );
    refused(formats::identify(b"Dear reader, hello.", "a.map"), "no line has three numbers");
}
