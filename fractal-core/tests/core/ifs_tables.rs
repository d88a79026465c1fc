//! IFS tables, from books and spreadsheets.

use fractal_core::formats::Entry;
use fractal_core::formats::fractint::{self, Attractor};
use fractal_core::ifs::Ifs;
use fractal_core::{Affine, Point};

use crate::support::{close, near, refused};

const FERN: [[f64; 7]; 4] = [
    [0.0, 0.0, 0.0, 0.16, 0.0, 0.0, 0.01],
    [0.85, 0.04, -0.04, 0.85, 0.0, 1.6, 0.85],
    [0.2, -0.26, 0.23, 0.22, 0.0, 1.6, 0.07],
    [-0.15, 0.28, 0.26, 0.24, 0.0, 0.44, 0.07],
];

fn entry(text: &str) -> Entry<Attractor> {
    fractint::ifs(text.as_bytes()).unwrap_or_else(|error| panic!("{text}: {error}")).remove(0)
}

#[track_caller]
fn flat(text: &str) -> Ifs {
    match entry(text).parsed {
        Ok(Attractor::Flat(system)) => system,
        other => panic!("{text}: {other:?}"),
    }
}

/// The fern's rows, in which `a` to `f` and `p` stand for its numbers, `P` for the percentage and
/// `n` for the row's number.
fn rows(form: &str) -> String {
    let row = |(index, numbers): (usize, &[f64; 7])| {
        let cell = |letter| match ("abcdefp".find(letter), letter) {
            (Some(column), _) => numbers[column].to_string(),
            (_, 'P') => (numbers[6] * 100.0).round().to_string(),
            (_, 'n') => (index + 1).to_string(),
            _ => letter.to_string(),
        };
        form.chars().map(cell).collect::<String>() + "\n"
    };
    FERN.iter().enumerate().map(row).collect()
}

#[test]
fn the_fern_is_read_from_any_table() {
    let by_columns = |(column, name): (usize, char)| {
        format!("{name} {}\n", FERN.map(|row| row[column].to_string()).join(" "))
    };
    let transposed: String = "abcdefp".chars().enumerate().map(by_columns).collect();
    for text in [
        rows("a,b,c,d,e,f,p"),
        rows("a, b, c, d, e, f, p,"),
        rows("a b c d e f P"),
        rows("a b c d e f P%"),
        rows("a\tb\tc\td\te\tf\tP %"),
        rows("a b c d e f P/100 ; 1; 2; 3"),
        rows("n a b c d e f p"),
        rows("[a, b, c, d, e, f, p],"),
        rows("w_n & a & b & c & d & e & f & p \\\\"),
        rows("a;b;c;d;e;f;p"),
        rows("(n) a b c d e f p").replace("-0.04", "(0.04)"),
        rows("a;b;c;d;e;f;p").replace('.', ",") + ";;;;;;\n",
        rows("a b c d e f p").replace('.', ","),
        rows("\"a\"_\"b\"_\"c\"_\"d\"_\"e\"_\"f\"_\"p\"").replace(['.', '_'], ","),
        format!("w\ta\tb\tc\td\te\tf\tp\n{}", rows("wn\ta\tb\tc\td\te\tf\tp").replace('-', "−")),
        format!(
            "Table 3.8: a fern\n\nw a b c d e f p Portion made\n{}",
            rows("n a b c d e f p Stum")
        ),
        format!("p,a,b,e,c,d,f\n{}", rows("p,a,b,e,c,d,f")),
        format!("Map,A,B,C,D,E,F,Area,Probability\n{}", rows("n,a,b,c,d,e,f,9,p")),
        format!(
            "| a | b | c | d | e | f | p |\n|---|---|\n{}",
            rows("| a | b | c | d | e | f | p |")
        ),
        format!("fern {{\na b c d e f p\n{}}}", rows("a b c d e f P%")),
        format!("set 1 set 2 set 3 set 4\n{transposed}"),
    ] {
        let system = flat(&text);
        assert_eq!(system.maps(), FERN.map(|[a, b, c, d, e, f, _]| Affine::new(a, b, c, d, e, f)));
        system.weights().iter().zip(FERN).for_each(|(&weight, row)| close(weight, row[6], 1e-12));
        assert_eq!(entry(&text).warnings, [""; 0], "{text}");
    }
}

#[test]
fn ratios_are_scaled_and_missing_chances_go_by_area() {
    let gasket = "gasket {\n.5 0 0 .5 0 0 1\n.5 0 0 .5 .5 0 1\n.5 0 0 .5 .25 .5 1\n}";
    assert_eq!(flat(gasket).weights(), [1.0 / 3.0; 3]);
    assert!(entry(gasket).warnings[0].contains("ratios"));
    let seven: String = (0..7).map(|shift| format!("1/3 0 0 ⅓ {shift} 0\n")).collect();
    for text in [format!("flake {{\n{}}}", seven.replace("1/3", ".3").replace('⅓', ".3")), seven]
    {
        assert_eq!(flat(&text).maps().len(), 7);
    }
    assert_eq!(flat(".5 0 0 .5 0 0\n.25 0 0 .25 1 0").weights(), [0.25, 0.0625]);
}

#[test]
fn scales_and_turns_make_maps() {
    let system = flat("r s θ φ e f\n0.5 0.25 90 90 1 0\n-0.5 0.5 0 0 0 0");
    near(system.maps()[0] * Point::new(2.0, 4.0), (0.0, 1.0), 1e-15);
    near(system.maps()[1] * Point::new(2.0, 4.0), (-1.0, 2.0), 1e-15);
}

#[test]
fn doubtful_tables_are_named() {
    let table = rows("a b c d e f p");
    refused(entry(&table.replace("0.23", "0.2x")).parsed, "line 3, column 11: 0.2x is no number");
    refused(entry(&table.replace("0.23 ", "")).parsed, "line 3, column 1: this row has 6 numbers");
    assert!(entry(&format!("t u v w x y z\n{table}")).warnings[0].contains("a b c d e f p"));
    assert!(
        entry(&format!("{table}Total .9 .06 .45 1.47 0 3.64 1")).warnings[0].contains("line 5")
    );
    refused(entry(&table.replacen('0', "#REF!", 1)).parsed, "line 1, column 1: #REF! is no number");
    refused(entry(&table.replacen("0 ", "", 1)).parsed, "line 1, column 1: this row has 6 numbers");
    refused(fractint::ifs(b"only words"), "no entry");
}

#[test]
fn a_blank_column_of_chances_is_none() {
    let without = flat(&rows("a,b,c,d,e,f"));
    assert_eq!(flat(&format!("a,b,c,d,e,f,p\n{}", rows("a,b,c,d,e,f,"))), without);
}
