//! The library through its public API. Frames and words are written out by hand, or come from a manual.

mod bench;
mod call;
mod decode;
mod read;
mod refusals;
mod server;
mod start_values;
mod write;
