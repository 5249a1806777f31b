//! `regcast import`.

use std::path::PathBuf;

use clap::ValueHint;

use crate::{
    console,
    failure::Failure,
    import::{
        Options, Refusal, import,
        report::{self, RemarkKind, Report},
    },
};

/// Make a map from a vendor's register list, on standard output
///
/// Where the list leaves the notation, the word order or the sense of a factor open, this stops and names
/// the flag. A row that cannot be used is reported, and kept in the map as a comment.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A CSV, TSV or XLSX file
    #[arg(value_hint = ValueHint::FilePath)]
    file: PathBuf,

    #[command(flatten)]
    options: Options,
}

pub fn run(args: Args) -> Result<(), Failure> {
    let file = args.file.display();
    let mut report = Report::default();
    let outcome = import(&args.file, &args.options, &mut report);
    report.notes.iter().for_each(console::note);
    if !matches!(outcome, Err(Refusal::Open)) {
        tell_of_rows(&report);
    }
    match outcome {
        Ok(imported) => {
            console::result(imported.text)?;
            let rows = imported.rows + report.unused().count();
            console::status(format_args!(
                "{file}: imported {} of {rows} rows",
                imported.rows
            ));
            Ok(())
        }
        Err(Refusal::File(why)) => Err(Failure::new(format_args!("{file}: {why}"))),
        Err(Refusal::Flag(why)) => Err(Failure::usage(format_args!("{file}: {why}"))),
        Err(Refusal::Open) => {
            let questions: String = report
                .questions
                .values()
                .map(|question| format!("\n  - {question}"))
                .collect();
            Err(Failure::usage(format_args!(
                "{file} leaves open what regcast will not guess:{questions}"
            )))
        }
    }
}

fn tell_of_rows(report: &Report) {
    for remark in report
        .remarks
        .iter()
        .filter(|remark| remark.kind == RemarkKind::Heading)
    {
        let (origin, text) = (&remark.origin, report::quote(&remark.text));
        console::note(format_args!(
            "{origin} has no address, and is kept as a heading: {text}"
        ));
    }
    for (text, origins) in &report.assumptions {
        match origins.is_empty() {
            true => console::note(format_args!("assumed: {text}")),
            false => console::note(format_args!(
                "assumed for {}: {text}",
                report::rows(origins)
            )),
        }
    }
    for (origin, reason) in report.unused() {
        console::warning(format_args!("{origin} is not imported: {reason}"));
    }
}
