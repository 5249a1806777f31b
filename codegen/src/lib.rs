//! The regcast compiler: a YAML register map in, typed Rust and a reference out.

mod builder;
mod diagnostic;
mod load;

#[doc(hidden)]
pub mod markdown;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod output;
#[doc(hidden)]
pub mod plan;
#[cfg(feature = "docs")]
#[doc(hidden)]
pub mod reference;

#[doc(hidden)]
pub mod rust;

pub use builder::{Builder, build};
pub use diagnostic::{Diagnostics, Error};
pub use load::Map;
