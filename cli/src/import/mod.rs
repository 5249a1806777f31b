//! From a vendor's register list to a map.
//!
//! [`source`] gives rows of text, [`part`] finds the tables in them and [`columns`] their roles. [`row`]
//! makes an entry of each row, by the spellings in [`cell`] and the table's [`conventions`]. [`arrange`]
//! settles what the entries say about each other, [`render`] writes the map, and [`verify`] compiles it.

mod arrange;
mod cell;
mod columns;
mod conventions;
mod declared;
mod entry;
mod header;
mod list;
mod names;
mod options;
mod part;
mod phrase;
mod reference;
mod render;
pub mod report;
mod row;
mod sheets;
mod source;
mod verify;
mod yaml;

use std::{collections::HashMap, path::Path};

pub use options::Options;

use entry::{Draft, Members};
use list::SheetReader;
use report::Report;
use source::Sheet;

/// A map, and the number of rows that it was made from.
pub struct Imported {
    pub text: String,
    pub rows: usize,
}

/// Why there is no map.
#[derive(Debug)]
pub enum Refusal {
    /// The report has questions that flags must answer.
    Open,
    /// A flag names what the file does not have.
    Flag(String),
    /// The file is no register list, or is past a limit.
    File(String),
}

/// Imports the list at `path`. `report` has more to say, whatever the outcome.
pub fn import(path: &Path, options: &Options, report: &mut Report) -> Result<Imported, Refusal> {
    let all = source::read(path, options.encoding, report).map_err(Refusal::File)?;
    let mut draft = Draft {
        source: path
            .file_name()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        ..Draft::default()
    };
    let is_reference = options.columns.is_empty()
        && matches!(all.as_slice(), [sheet] if reference::read(sheet, &mut draft, report));
    if is_reference {
        draft.entries = arrange::drop_overlaps(draft.entries, report);
    } else {
        read_lists(&all, options, &mut draft, report)?;
        arrange::arrange(&mut draft, report);
    }
    finish(draft, options, report)
}

fn read_lists(
    all: &[Sheet],
    options: &Options,
    draft: &mut Draft,
    report: &mut Report,
) -> Result<(), Refusal> {
    let chosen = sheets::choose(all, options, report)?;
    for (index, sheet) in chosen.iter().enumerate() {
        let mut reader = SheetReader {
            options,
            draft,
            report,
            sheet: sheet
                .name
                .filter(|_| chosen.len() > 1)
                .map(|name| (index, name.into())),
            section: None,
        };
        reader.enter(sheet.name.unwrap_or_default());
        for (part, columns) in &sheet.tables {
            reader.read(part, columns);
        }
    }
    if report.questions.is_empty() {
        Ok(())
    } else {
        Err(Refusal::Open)
    }
}

fn finish(mut draft: Draft, options: &Options, report: &mut Report) -> Result<Imported, Refusal> {
    let text = verify::checked(&mut draft, &options.device, report).map_err(Refusal::File)?;
    report
        .assumptions
        .extend(draft.assumed.into_iter().map(|text| (text, Vec::new())));
    let mut places = HashMap::new();
    let mut rows = draft.entries.len();
    for entry in draft.entries {
        if let Some(Members::Bits(fields)) = &entry.members {
            rows += fields.iter().filter(|field| field.row.is_some()).count();
        }
        for text in entry.assumed {
            let place = *places.entry(text).or_insert_with_key(|text| {
                report.assumptions.push((text.clone(), Vec::new()));
                report.assumptions.len() - 1
            });
            report.assumptions[place].1.push(entry.origin.clone());
        }
    }
    Ok(Imported { text, rows })
}
