//! The subcommands, a file for each. The doc comment on a file's `Args` is its help.

mod check;

mod completions;
mod docs;

use crate::failure::Failure;

/// In the order of `--help`.
#[derive(Debug, clap::Subcommand)]
pub enum Command {
    Check(check::Args),

    Docs(docs::Args),

    Completions(completions::Args),
}

impl Command {
    pub fn run(self) -> Result<(), Failure> {
        match self {
            Self::Check(args) => check::run(args),

            Self::Docs(args) => docs::run(args),

            Self::Completions(args) => completions::run(args),
        }
    }
}
