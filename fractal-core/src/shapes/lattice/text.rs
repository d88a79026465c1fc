//! The text form of a lattice's motif.

use alloc::vec::Vec;
use core::fmt::{self, Write};
use core::str::FromStr;

use super::{Lattice, checked};
use crate::{Error, Result, text};

const HEXAGONAL: &str = "hexagonal";

impl Lattice {
    /// Returns whether a text has only cells and separators, in about as many rows as columns.
    #[cfg_attr(not(debug_assertions), inline)]
    pub(crate) fn resembles(source: &str) -> bool {
        let is_row = |line: &&str| !line.is_empty() && !line.eq_ignore_ascii_case(HEXAGONAL);
        let rows = text::lines(source).map(|(_, line)| line.trim()).filter(is_row);
        let is_cell = |letter: &char| "01.#".contains(*letter);
        let is_known =
            |letter: char| is_cell(&letter) || letter.is_whitespace() || ",;".contains(letter);
        let columns = rows.clone().next().map_or(0, |row| row.chars().filter(is_cell).count());
        columns > 1
            && rows.clone().all(|row| row.chars().all(is_known))
            && rows.count().abs_diff(columns) <= 1
    }
}

impl FromStr for Lattice {
    type Err = Error;

    #[cfg_attr(not(debug_assertions), inline)]
    fn from_str(source: &str) -> Result<Self> {
        let mut lines = text::lines(source).filter(|line| !line.1.trim().is_empty()).peekable();
        let is_hexagonal =
            lines.next_if(|line| line.1.trim().eq_ignore_ascii_case(HEXAGONAL)).is_some();
        let mut cells = Vec::new();
        let mut size = None;
        let mut rows = 0;
        let mut last = 1;
        for (number, line) in lines {
            let mut columns = 0;
            for (at, letter) in (1..).zip(line.chars()) {
                let error_here = |message: &dyn fmt::Display| Error::parse(number, at, message);
                match letter {
                    '1' | '#' => cells.push((columns, rows)),
                    '0' | '.' => {}
                    _ if letter.is_whitespace() || ",;".contains(letter) => continue,
                    _ => return Err(error_here(&format_args!("{letter:?} is not 0, 1, . or #"))),
                }
                columns += 1;
                checked(columns.max(2)).map_err(|error| error_here(&error))?;
            }
            (rows, last) = (rows + 1, number);
            let size = *size.get_or_insert(columns);
            if columns != size {
                let message =
                    format_args!("this row has {columns} cells, but the first has {size}");
                return Err(Error::parse(number, 1, message));
            } else if rows > size {
                break;
            }
        }
        match size.unwrap_or(0) {
            size if size == rows => Ok(Self { is_hexagonal, ..Self::new(size, cells)? }),
            size => {
                Err(Error::parse(last, 1, format_args!("a motif is square: it needs {size} rows")))
            }
        }
    }
}

impl fmt::Display for Lattice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_hexagonal {
            writeln!(f, "{HEXAGONAL}")?;
        }
        let mut filled = self.cells.iter().peekable();
        for row in 0..self.size {
            for column in 0..self.size {
                f.write_char(filled.next_if_eq(&&(column, row)).map_or('.', |_| '#'))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
