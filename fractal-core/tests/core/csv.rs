//! Columns of numbers, as spreadsheets save them.

use fractal_core::formats::csv;

use crate::support::refused;

fn read(text: &str) -> fractal_core::Result<Vec<f64>> {
    csv::column(text.as_bytes(), None)?.parsed
}

#[test]
fn every_layout_gives_the_same_numbers() {
    for text in [
        "1.5\n-2\n1234.25",
        "level\r\n1,5\r\n-2\r\n1234,25\r\n",
        "\u{feff}t,level\n0,1.5\n1,-2\n2,1234.25\n",
        "Levels, 2024\n\nt;level\n0;1,5\n;\n1;−2\n2;1.234,25\n\nSource: ours",
        "sep=|\nt|level\n0|1.5|\n1|-2|\n2|1 234.25|",
        "# logged\n  0   1.5e0\n  1  -2\n  2  1234.25",
        "date\tlevel\tnote\n2024-01-01\t1,5\t\"two\nlines\"\n2024-01-02\t-2\t\n2024-01-03\t1234,25\tok",
        "day,level\rMon,$1.50\rTue,(2)\rWed,\"1,234.25\"\rTotal,\"1,233.75\"",
        "\"t\",\"level\"\n\"0\",\"1,5\"\n\"1\",\"-2\"\n\"2\",\"1234,25\"",
    ] {
        assert_eq!(read(text), Ok(vec![1.5, -2.0, 1234.25]), "{text}");
        let wide: Vec<u8> = "\u{feff}"
            .chars()
            .chain(text.chars())
            .collect::<String>()
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        assert_eq!(csv::column(&wide, None).unwrap().parsed, read(text));
    }
}

#[test]
fn a_column_is_chosen_by_heading_or_number() {
    let file = b"Title\nt,Open,Close\n1,10,20\n2,11,21";
    let column =
        |wanted| csv::column(file, wanted).map(|entry| (entry.name, entry.parsed.unwrap()));
    assert_eq!(column(None), Ok(("Close".into(), vec![20.0, 21.0])));
    assert_eq!(
        [column(Some("open")), column(Some("2"))],
        [0; 2].map(|_| Ok(("Open".into(), vec![10.0, 11.0])))
    );
    refused(column(Some("High")), "the column is High");
}

#[test]
fn commas_are_decimal_only_where_that_is_clear() {
    assert_eq!(read("3,05\n2,5"), Ok(vec![3.05, 2.5]));
    assert_eq!(read("1,30\n2,25\n3,7"), Ok(vec![30.0, 25.0, 7.0]));
    assert_eq!(read("a,b\n3,30\n2,25"), Ok(vec![30.0, 25.0]));
    refused(read("3,30\n2,25"), "add a header row");
}

#[test]
fn a_gap_is_named_by_its_row() {
    refused(read("t,x\n1,5\n2,\n3,6\n4,7"), "row 3 is empty");
    refused(read("x\n\n5\n#N/A\n6"), "row 4 has \"#N/A\"");
    refused(read("t;x\n1;5\n2;6\n3;NaN"), "row 4 has \"NaN\"");
    refused(read("t;x\n1;\n2;6\n3;7\n4;8"), "row 2 is empty");
    refused(read("only words"), "too few rows");
    assert!(csv::column(b"x\n5\n\n6", None).unwrap().warnings[0].contains("row 3"));
}

#[test]
fn a_gap_in_the_first_row_is_named() {
    let entry = csv::column(b"day,level\n1 May,n/a\n2 May,4.5\n3 May,5\n4 May,6", None).unwrap();
    assert_eq!(entry.warnings, ["row 2 has no number, and was passed over"]);
    assert_eq!(entry.parsed, Ok(vec![4.5, 5.0, 6.0]));
}
