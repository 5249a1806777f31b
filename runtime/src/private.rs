//! What other code than the user's calls.

/// What generated code calls. Generated crates are committed, so nothing here may change or go.
pub mod v1 {
    pub use crate::protocol::{Check, Effect, Presence, Profile, ReplyLength};
    pub use crate::scope::Scope;
}

/// What regcast's own crates call. They require this crate's exact version, so it is no promise.
pub mod internal {
    pub use crate::protocol::{Area, Station, position};
}
