//! The command, run as a user runs it: a module for each subcommand.

mod sandbox;

mod completions;

mod usage;
