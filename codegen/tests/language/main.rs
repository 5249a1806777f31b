//! The map language: what a map means, and what is said of one that is wrong.

mod shipped;
