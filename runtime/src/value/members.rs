//! `Debug` and `PartialEq` for large structs, from one list of their fields. Deriving both costs rustc
//! several times as much, and overflows its stack at ten thousand fields.

use core::{any::Any, fmt, iter};

/// A field of a generated struct.
pub trait AnyMember: Any + fmt::Debug {
    /// Whether `other` is of the same type and equal.
    fn equals(&self, other: &dyn Any) -> bool;
}

impl<V: Any + fmt::Debug + PartialEq> AnyMember for V {
    fn equals(&self, other: &dyn Any) -> bool {
        other.downcast_ref() == Some(self)
    }
}

/// Shows some of the fields of an `M` to a visitor.
pub type Part<M> = fn(&M, &mut dyn FnMut(&[&dyn AnyMember]));

/// A generated struct with many fields.
pub trait Members: 'static {
    /// The fields' names, with a space between each two.
    const NAMES: &'static str;

    /// The fields, in parts: the time to optimise a function grows faster than its length.
    const PARTS: &'static [Part<Self>];
}

/// What `derive(Debug)` would show.
///
/// # Errors
///
/// If the formatter fails.
pub fn debug_members<M: Members>(name: &str, value: &M, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let (mut shown, mut names) = (f.debug_struct(name), M::NAMES.split(' '));
    for part in M::PARTS {
        part(value, &mut |members| {
            for (member, name) in members.iter().zip(&mut names) {
                shown.field(name, member);
            }
        });
    }
    shown.finish()
}

/// What `derive(PartialEq)` would say.
pub fn equal_members<M: Members>(one: &M, other: &M) -> bool {
    M::PARTS.iter().all(|part| {
        let mut is_equal = false;
        part(one, &mut |ones| {
            part(other, &mut |others| {
                is_equal = iter::zip(ones, others).all(|(&one, &other)| one.equals(other));
            });
        });
        is_equal
    })
}

#[cfg(test)]
mod tests {
    use std::format;

    use super::*;

    #[derive(Clone, Copy, Debug)]
    struct Three {
        a: u16,
        b: f64,
        c: bool,
    }

    impl Members for Three {
        const NAMES: &'static str = "a b c";
        const PARTS: &'static [Part<Self>] = &[
            |it, visit| visit(&[&it.a, &it.b]),
            |it, visit| visit(&[&it.c]),
        ];
    }

    struct Listed(Three);

    impl fmt::Debug for Listed {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            debug_members("Three", &self.0, f)
        }
    }

    #[test]
    fn every_field_of_every_part_is_shown_and_compared() {
        let one = Three {
            a: 1,
            b: 2.5,
            c: true,
        };
        assert_eq!(format!("{:?}", Listed(one)), format!("{one:?}"));
        assert!(equal_members(&one, &one));
        for other in [
            Three { a: 0, ..one },
            Three { b: 0.0, ..one },
            Three { c: false, ..one },
        ] {
            assert!(!equal_members(&one, &other));
        }
    }
}
