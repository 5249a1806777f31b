//! Building a program that reads a whole large map, for which rustc has to make machine code of it.

use std::process::Command;

use anyhow::Result;

use crate::{
    maps::Sample,
    process::output,
    project::{Project, ours},
    report::{Report, header, row},
    tools::Compiler,
};

const PROGRAM: &str = include_str!("../../programs/read_all.rs");

pub fn measure(_: &mut Report) -> Result<()> {
    header(&["Registers", "Debug", "Release"]);
    for sample in Sample::ALL {
        let project = Project::new(
            &format!("read-all-{}", sample.slug()),
            &format!("[dependencies]\n{}", ours("regcast-runtime", "runtime")),
            &[
                ("src/main.rs", PROGRAM),
                ("src/map.rs", &Compiler::Regcast.job(sample)?.source()?),
            ],
        )?;
        let build = |profile, folder| -> Result<_> {
            let build = ["build", "--profile", profile];
            project.build_dependencies("src/main.rs", &build)?;
            let cost = project.own_cost(&build)?;
            output(Command::new(project.program(folder)).arg(sample.registers.to_string()))?;
            Ok(cost)
        };
        let (debug, release) = (build("dev", "debug")?, build("release", "release")?);
        row(&[&sample, &debug, &release]);
    }
    Ok(())
}
