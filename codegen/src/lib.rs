//! The regcast compiler: a YAML register map in, typed Rust and a reference out.

mod builder;
mod check;
mod diagnostic;
mod extends;
mod limits;
mod load;
mod resolve;
mod source;
mod syntax;
mod yaml;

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
#[cfg(feature = "schema")]
#[doc(hidden)]
pub use syntax::schema;
