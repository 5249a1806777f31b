//! The reference, and how text and files get into it.

mod markdown;
mod output;
mod rendered;
