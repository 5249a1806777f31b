//! Every assumption of a map, numbered, with the places that make it.

use std::collections::BTreeMap;

use serde::Serialize;

use super::{Markup, commands, markup, repeats};
use crate::{
    markdown::inline,
    model::{Device, NodeId, TypeKind, Words},
};

#[derive(Serialize)]
pub(super) struct Assumption {
    text: String,
    /// Paths and names; none if it is about the device as a whole.
    places: Vec<String>,
}

#[derive(Default)]
pub(super) struct Assumptions<'a> {
    list: Vec<(&'a str, Vec<String>)>,
    indices: BTreeMap<&'a str, usize>,
}

impl<'a> Assumptions<'a> {
    pub(super) fn new(device: &'a Device) -> Self {
        let mut all = Self::default();
        all.add(&device.words, || None);
        for node in device.node_ids().filter(|&node| node != NodeId::ROOT) {
            all.add(&device[node].words, || Some(repeats::path(device, node)));
        }
        for named in &device.types {
            all.add(&named.words, || Some(named.name.to_string()));
            let parts: Vec<_> = match &named.kind {
                TypeKind::Enum { variants, .. } => {
                    variants.iter().map(|it| (&it.name, &it.words)).collect()
                }
                TypeKind::Bitfield { members, .. } => {
                    members.iter().map(|it| (&it.name, &it.words)).collect()
                }
                TypeKind::Clock(_) => Vec::new(),
            };
            for (name, words) in parts {
                all.add(words, || Some(format!("{}.{name}", named.name)));
            }
        }
        for command in &device.commands {
            all.add(&command.words, || Some(command.name.to_string()));
            for (path, field) in commands::fields(command) {
                all.add(&field.words, || Some(path.clone()));
            }
        }
        let polls = device.polls.iter().map(|it| (&it.name, &it.words));
        let examples = device.examples.iter().map(|it| (&it.name, &it.words));
        for (name, words) in polls.chain(examples) {
            all.add(words, || Some(name.to_string()));
        }
        all
    }

    fn add(&mut self, words: &'a Words, place: impl Fn() -> Option<String>) {
        for text in &words.assumed {
            let index = *self.indices.entry(text).or_insert(self.list.len());
            if index == self.list.len() {
                self.list.push((text, Vec::new()));
            }
            self.list[index].1.extend(place());
        }
    }

    /// A note for each assumption in `words`. One that several places share is spelled out only in the list.
    pub(super) fn notes(&self, words: &Words) -> Vec<Markup> {
        let note = |text: &String| {
            let index = self.indices[text.as_str()];
            let link = format!("[Assumption {}](#assumptions)", index + 1);
            match self.list[index].1.len() {
                1 => markup!("{link}: {}", inline(text)),
                _ => markup!("{link}."),
            }
        };
        words.assumed.iter().map(note).collect()
    }

    pub(super) fn all(&self) -> Vec<Assumption> {
        let assumption = |(text, places): &(&str, Vec<String>)| Assumption {
            text: (*text).to_owned(),
            places: places.clone(),
        };
        self.list.iter().map(assumption).collect()
    }
}
