//! What holds for every subcommand.

use std::io;

use crate::sandbox::{Run, Sandbox};

#[test]
fn wrong_usage_exits_with_2_and_prints_no_result() {
    for arguments in [&[][..], &["chek"], &["check"], &["check", "--no", "x"]] {
        let run = Sandbox::new().run(arguments).exits(2).says("Usage:");
        assert_eq!(run.stdout, "");
    }
}

#[test]
fn a_closed_pipe_changes_no_status() {
    for (arguments, status) in [(["completions", "bash"], 0), (["check", "missing"], 1)] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let sandbox = Sandbox::new();
        let mut command = sandbox.command();
        command.args(arguments);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(command.status().unwrap().code(), Some(status));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_a_failure() {
    let full = std::fs::File::options().write(true).open("/dev/full");
    let sandbox = Sandbox::new();
    let mut command = sandbox.command();
    command.args(["completions", "bash"]).stdout(full.unwrap());
    Run::from(command.output().unwrap())
        .exits(1)
        .says("error: cannot write to standard output");
}
