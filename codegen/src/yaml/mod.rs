//! YAML as a tree that keeps each value's place and spelling. Only this module knows the parser.

mod malformed;
mod mapping;
mod overlay;
mod parse;

use std::rc::Rc;

pub use overlay::overlay;
pub use parse::{Budget, parse};

use crate::source::Span;

/// A value. An alias shares what its anchor holds, place included.
#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub enum Kind {
    /// Nothing at all, as after `key:`.
    Omitted,
    /// `null` or `~`.
    Null {
        /// Whether it hides a key that `<<` brought.
        hides: bool,
    },
    /// Any other scalar. Whether it is a number, a name or a flag is for its key to say.
    Scalar {
        text: Rc<str>,
        quoted: bool,
    },
    List(Rc<[Node]>),
    /// Entries with distinct keys, and with `<<` carried out.
    Mapping(Rc<[Entry]>),
    /// Something whose error is reported.
    Invalid,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub key: Rc<str>,
    pub key_span: Span,
    pub value: Node,
    /// Whether `<<` brought it.
    pub merged: bool,
}

impl Node {
    pub fn text(&self) -> Option<&str> {
        if let Kind::Scalar { text, .. } = &self.kind {
            Some(text)
        } else {
            None
        }
    }

    pub fn entries(&self) -> Option<&[Entry]> {
        if let Kind::Mapping(entries) = &self.kind {
            Some(entries)
        } else {
            None
        }
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        self.entries()?
            .iter()
            .find(|entry| &*entry.key == key)
            .map(|entry| &entry.value)
    }

    pub fn is_null(&self) -> bool {
        matches!(self.kind, Kind::Null { .. })
    }

    pub fn is_invalid(&self) -> bool {
        matches!(self.kind, Kind::Invalid)
    }

    /// Whether only a comma parts its last digit from the first of `next`, as in `0,5`.
    pub fn runs_into(&self, next: &Self) -> bool {
        let digit = |c: char| c.is_ascii_digit();
        matches!(
            (&self.kind, &next.kind),
            (Kind::Scalar { text: before, quoted: false }, Kind::Scalar { text: after, quoted: false })
                if before.ends_with(digit) && after.starts_with(digit) && self.span.range().end + 1 == next.span.range().start
        )
    }
}
