//! What the commands that use a map at run time have in common.

mod connection;
mod link;
pub mod report;
mod table;

pub use link::{LineArgs, LinkArgs, duration, unit};
use regcast_dynamic::{Error, Map, Value};
pub use table::Table;

use crate::{failure::Failure, map_argument::MapArgument};

/// Loads the map, and prints its warnings.
pub fn load(argument: &MapArgument) -> Result<Map, Failure> {
    argument.load().map(Map::from)
}

/// Splits each `PATH=VALUE` at its first `=`.
pub fn assignments(texts: &[String]) -> Result<Vec<(&str, Value)>, Failure> {
    let split = texts.iter().map(|text| match text.split_once('=') {
        Some((path, value)) => Ok((path, value.into())),
        None => Err(Failure::usage(format_args!(
            "expected PATH=VALUE, found `{}`",
            text.escape_debug()
        ))),
    });
    split.collect()
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::new(error)
    }
}
