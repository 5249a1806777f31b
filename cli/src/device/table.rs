//! Text in columns.

use std::fmt;

use regcast_dynamic::internal::printable;

/// Rows whose cells line up. A cell shows no control character.
#[derive(Default)]
pub struct Table(Vec<Vec<String>>);

impl Table {
    pub fn row(&mut self, cells: impl IntoIterator<Item: fmt::Display>) {
        let cells = cells.into_iter();
        self.0.push(
            cells
                .map(|cell| printable(&cell.to_string()).into_owned())
                .collect(),
        );
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut widths = Vec::new();
        for row in &self.0 {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().max(*width);
            }
        }
        for row in &self.0 {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                line += cell;
                line += &" ".repeat(width + 2 - cell.chars().count());
            }
            writeln!(f, "{}", line.trim_end())?;
        }
        Ok(())
    }
}
