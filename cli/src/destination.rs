//! `--out` and `--check`: where generated files go, or are compared.

use std::path::PathBuf;

use clap::ValueHint;
use regcast_codegen::output::Files;

use crate::{console, failure::Failure};

#[derive(Debug, clap::Args)]
pub struct Destination {
    /// The folder to write to. Files in it that regcast did not write are left alone
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub out: PathBuf,
    /// Write nothing; list what is missing, changed or stale, and fail if anything is
    #[arg(long)]
    pub check: bool,
}

impl Destination {
    /// Writes or checks `files`, and tells the user the outcome.
    pub fn deliver(&self, files: &Files) -> Result<(), Failure> {
        let folder = self.out.display();
        if !self.check {
            let written = files.write(&self.out)?;
            written.notices.iter().for_each(console::warning);
            console::status(format_args!("{folder}: {written}"));
            return Ok(());
        }
        let differences = files.check(&self.out)?;
        if differences.is_empty() {
            console::status(format_args!("{folder} is up to date"));
            return Ok(());
        }
        differences.iter().try_for_each(console::result)?;
        Err(Failure::new(format_args!(
            "{folder} is out of date; run the same command without --check"
        )))
    }
}
