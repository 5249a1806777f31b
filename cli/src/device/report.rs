//! Readings, failures and frames, for people and for programs.

use std::fmt::Display;

use regcast_dynamic::{Readings, Value};
use regcast_runtime::Direction;

use super::Table;
use crate::{console, failure::Failure};

/// A value with its unit, which "no value" does not have.
pub fn quantity(value: &Value, unit: Option<&str>) -> String {
    match unit {
        Some(unit) if *value != Value::Null => format!("{value} {unit}"),
        _ => value.to_string(),
    }
}

/// A row for each reading.
pub fn table(readings: &Readings) -> Table {
    let mut table = Table::default();
    for reading in readings {
        table.row([reading.path(), &quantity(reading.value(), reading.unit())]);
    }
    table
}

/// Prints the readings, then their notes and failures.
pub fn print(readings: &Readings, json: bool) -> Result<(), Failure> {
    if json {
        console::result(readings.to_json())?;
    } else if !readings.is_empty() {
        console::result(table(readings))?;
    }
    readings.notes().iter().for_each(console::note);
    readings.failures().iter().for_each(console::error);
    match readings.failures() {
        [] => Ok(()),
        _ => Err(Failure::Reported),
    }
}

/// Prints one line of `--trace`.
pub fn trace(direction: Direction, frame: &dyn Display) {
    console::status(format_args!("{direction:>9} {frame}"));
}
