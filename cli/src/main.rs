//! The `regcast` command.

fn main() {}
