//! `regcast docs`.

use std::path::PathBuf;

use clap::ValueHint;
use regcast_codegen::{
    Map,
    reference::{self, Templates},
};

use crate::{destination::Destination, failure::Failure, map_argument::MapArgument};

/// Write the reference of the maps: Markdown, CSV and diagrams, for GitHub and mdBook
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A YAML file, or the name of a shipped map
    #[arg(value_name = "MAP", required = true, value_hint = ValueHint::FilePath)]
    maps: Vec<MapArgument>,
    #[command(flatten)]
    destination: Destination,
    /// A folder of templates that replace the built-in ones, such as device.md.jinja
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    templates: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let maps = MapArgument::load_all(&args.maps)?;
    let templates = Templates::load(args.templates.as_deref())?;
    let files = reference::render(maps.iter().map(Map::device), &templates)?;
    args.destination.deliver(&files)
}
