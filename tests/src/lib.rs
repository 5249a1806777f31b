//! What the cross-crate tests share: peers on sockets and ptys.

pub mod frames;
mod medium;
#[cfg(unix)]
pub mod pty;
#[cfg(unix)]
pub mod scripted;
pub mod server;

pub use medium::Medium;

/// The time-out for a reply that is expected to come, on however busy a machine.
pub const PATIENCE: std::time::Duration = std::time::Duration::from_secs(30);

/// The manual's Rust examples, as doctests.
#[cfg(doctest)]
mod manual {
    include!(concat!(env!("OUT_DIR"), "/manual.rs"));
}
