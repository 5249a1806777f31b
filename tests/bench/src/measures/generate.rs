//! From a map to Rust.

use anyhow::{Result, ensure};

use crate::{
    maps::{Fieldsets, Sample},
    process::{cost, race},
    report::{Goal, Report, header, row},
    tools::Compiler,
};

pub fn measure(report: &mut Report) -> Result<()> {
    header(&[
        "Registers",
        "regcast",
        "`regcast generate`",
        "moddef-codegen",
        "device-driver-cli",
        "device-driver-cli, one fieldset",
    ]);
    let mut own_costs = Vec::new();
    for sample in Sample::ALL {
        let jobs = [
            Compiler::Regcast.job(sample)?,
            Compiler::RegcastCommand.job(sample)?,
            Compiler::Moddef.job(sample)?,
            Compiler::DeviceDriver(Fieldsets::Own).job(sample)?,
            Compiler::DeviceDriver(Fieldsets::Shared).job(sample)?,
        ];
        let [ours, command, moddef, driver, shared] = race(&jobs, |job| {
            job.reset()?;
            cost(&job.command)
        })?;
        for job in &jobs {
            let last = format!("fnreg{}(", sample.registers - 1);
            let is_complete = job.written()?.replace([' ', '_'], "").contains(&last);
            ensure!(is_complete, "{:?} left out a register", job.command);
        }
        row(&[&sample, &ours, &command, &moddef, &driver, &shared]);
        if sample.registers == 10_000 {
            let peer = std::cmp::min_by_key(moddef, driver, |peer| peer.cpu);
            report.ratio(
                format!("Map to Rust, {sample}: the faster peer's time ÷ ours"),
                peer.cpu.div_duration_f64(ours.cpu),
                Goal::AtLeast(5.0),
            );
            report.ratio(
                format!("Map to Rust, {sample}: that peer's memory ÷ ours"),
                peer.mebibytes / ours.mebibytes,
                Goal::AtLeast(3.0),
            );
        }
        own_costs.push(ours);
    }
    super::report_growth(report, "Map to Rust", &own_costs);
    Ok(())
}
