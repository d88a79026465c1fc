//! The results as CSV.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::finding::Finding;
use crate::Outcome;

const HEADER: &str =
    "file,dimension,standard_error,is_straight,least_scale,greatest_scale,method,notes,error";

/// Whether a file is empty or begins as our tables do, so that replacing it loses no data.
pub(crate) fn holds_only_results(path: &Path) -> bool {
    // There is room for a byte order mark and a line end.
    let length = HEADER.len() as u64 + 4;
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(length).read_to_end(&mut start));
    let start = String::from_utf8_lossy(&start);
    read.is_ok()
        && start.trim_start_matches('\u{feff}').lines().next().is_none_or(|line| line == HEADER)
}

/// A dimension that is not to be quoted is left empty.
pub(crate) fn row(file: &Path, finding: &Outcome<Finding>) -> String {
    let name = text(&file.to_string_lossy());
    let Finding { estimate, method, notes, .. } = match finding {
        Ok(finding) => finding,
        Err(error) => return format!("{name},,,,,,,,{}", text(&error.to_string())),
    };
    let figure =
        |number: f64| if estimate.is_straight { format!("{number:.4}") } else { String::new() };
    let [dimension, error] = [estimate.dimension, estimate.standard_error].map(figure);
    let [least, greatest] =
        [estimate.range.start(), estimate.range.end()].map(|&scale| scale as f32);
    let [method, notes] = [method, &*notes.join("; ")].map(text);
    format!(
        "{name},{dimension},{error},{},{least},{greatest},{method},{notes},",
        estimate.is_straight
    )
}

/// A cell that a spreadsheet keeps as text. An apostrophe stops it being taken for a formula.
fn text(cell: &str) -> String {
    let is_formula =
        cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
    format!("\"{}{}\"", if is_formula { "'" } else { "" }, cell.replace('"', "\"\""))
}

pub(crate) fn save(path: &Path, rows: &[String]) -> Outcome {
    // Without the mark, Excel misreads names that are not ASCII.
    let mark = if rows.iter().all(|row| row.is_ascii()) { "" } else { "\u{feff}" };
    let table = format!("{mark}{HEADER}\r\n{}\r\n", rows.join("\r\n"));
    Ok(fractal_svg::save_with(path, |file| Ok(file.write_all(table.as_bytes())?))?)
}
