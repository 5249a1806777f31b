//! `regcast schema`.

use crate::{console, failure::Failure};

/// Print the JSON Schema of the map language, for editors
#[derive(Debug, clap::Args)]
pub struct Args {}

pub fn run(Args {}: Args) -> Result<(), Failure> {
    console::result(regcast_codegen::schema())
}
