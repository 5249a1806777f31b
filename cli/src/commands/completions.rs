//! `regcast completions`.

use clap::CommandFactory;
use clap_complete::Shell;

use crate::{Cli, console, failure::Failure};

/// Print a script that completes regcast's commands and flags in a shell
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: Args) -> Result<(), Failure> {
    // `generate` panics when a write fails, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut Cli::command(), "regcast", &mut script);
    console::result(String::from_utf8_lossy(&script))
}
