//! The compiler has the last word: a row that it refuses is reported like any other.

use std::collections::BTreeMap;

use regcast_codegen::{Map, model::Name};

use super::{
    entry::{Draft, Entry},
    render::render,
    report::{Origin, Remark, Report},
};

/// The text of a map that passes every check.
pub fn checked(draft: &mut Draft, device: &Name, report: &mut Report) -> Result<String, String> {
    loop {
        report.remarks.sort_by(|a, b| a.origin.cmp(&b.origin));
        let entries: Vec<_> = draft.entries.iter().collect();
        // The reference of a device that has only commands has no rows at all.
        if entries.is_empty() && report.unused().next().is_some() {
            return Err("none of its rows could be imported".into());
        }
        let error = match compile(draft, &entries, &report.remarks, device) {
            Ok(text) => return Ok(text),
            Err(error) => error,
        };
        let mut refused = BTreeMap::new();
        find_refused(draft, &entries, device, &mut refused);
        if refused.is_empty() {
            return Err(format!("its map would not pass `regcast check`: {error}"));
        }
        for entry in std::mem::take(&mut draft.entries) {
            match refused.get(&entry.origin) {
                Some(reason) => entry.reject(reason.clone(), report),
                None => draft.entries.push(entry),
            }
        }
    }
}

/// The map's text, or the first line of its first error.
fn compile(
    draft: &Draft,
    entries: &[&Entry],
    remarks: &[Remark],
    device: &Name,
) -> Result<String, String> {
    let text = render(draft, entries, remarks, device);
    let Err(error) = Map::parse(&text, format!("{device}.yaml")) else {
        return Ok(text);
    };
    let error = error.to_string();
    let first = error.lines().find_map(|line| line.strip_prefix("error: "));
    Err(first.unwrap_or(&error).to_owned())
}

/// Halves `entries` until those that fail stand alone.
fn find_refused(
    draft: &Draft,
    entries: &[&Entry],
    device: &Name,
    refused: &mut BTreeMap<Origin, String>,
) {
    let (left, right) = entries.split_at(entries.len() / 2);
    for half in [left, right].into_iter().filter(|half| !half.is_empty()) {
        let wanted: Vec<_> = half
            .iter()
            .filter_map(|entry| entry.scale_from.as_ref())
            .collect();
        let is_outside = |other: &Entry| {
            half.binary_search_by(|entry| entry.origin.cmp(&other.origin))
                .is_err()
        };
        let exponents = draft
            .entries
            .iter()
            .filter(|other| wanted.contains(&&other.name) && is_outside(other));
        let whole: Vec<_> = half.iter().copied().chain(exponents).collect();
        match (compile(draft, &whole, &[], device), half) {
            (Ok(_), _) => {}
            (Err(error), [entry]) => _ = refused.insert(entry.origin.clone(), error),
            (Err(_), _) => find_refused(draft, half, device, refused),
        }
    }
}
