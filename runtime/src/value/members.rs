//! `Debug` and `PartialEq` for large structs, from one list of their fields. Deriving both costs rustc
//! several times as much, and overflows its stack at ten thousand fields.

use core::{any::Any, fmt};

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

/// A generated struct with `N` fields.
pub trait Members<const N: usize> {
    /// The fields' names, with a space between each two.
    const NAMES: &'static str;

    /// The fields.
    fn members(&self) -> [&dyn AnyMember; N];
}

/// What `derive(Debug)` would show.
///
/// # Errors
///
/// If the formatter fails.
pub fn debug_members<M: Members<N>, const N: usize>(
    name: &str,
    value: &M,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut shown = f.debug_struct(name);
    for (name, member) in M::NAMES.split(' ').zip(value.members()) {
        shown.field(name, member);
    }
    shown.finish()
}

/// What `derive(PartialEq)` would say.
pub fn equal_members<M: Members<N>, const N: usize>(one: &M, other: &M) -> bool {
    one.members()
        .into_iter()
        .zip(other.members())
        .all(|(one, other)| one.equals(other))
}
