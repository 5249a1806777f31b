//! Runs a command under the memory cap, and prints its CPU microseconds and peak KiB.
//!
//! This is a process of its own because the kernel keeps one peak for all of a process's children, and
//! starts a child's peak at its parent's size.

use std::{
    env,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};
use nix::sys::{
    resource::{Resource, UsageWho, getrusage, setrlimit},
    time::TimeValLike,
};

const MEMORY_CAP: u64 = 8_000_000_000;

fn main() -> Result<()> {
    let mut arguments = env::args_os().skip(1);
    let program = arguments.next().context("no command")?;
    setrlimit(Resource::RLIMIT_DATA, MEMORY_CAP, MEMORY_CAP)?;
    let status = Command::new(program)
        .args(arguments)
        .stdout(Stdio::null())
        .status()?;
    ensure!(status.success(), "{status}");
    let usage = getrusage(UsageWho::RUSAGE_CHILDREN)?;
    let cpu = usage.user_time() + usage.system_time();
    println!("{} {}", cpu.num_microseconds(), usage.max_rss());
    Ok(())
}
