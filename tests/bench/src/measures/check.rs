//! `cargo check` of a library that is nothing but generated code.

use anyhow::Result;

use crate::{
    maps::{Fieldsets, Sample},
    process::race,
    project::{Project, ours},
    report::{Goal, Report, header, row},
    tools::{Compiler, DEVICE_DRIVER_VERSION},
};

pub fn measure(report: &mut Report) -> Result<()> {
    header(&[
        "Registers",
        "regcast",
        "device-driver",
        "device-driver, one fieldset",
    ]);
    let runtime = ours("regcast-runtime", "runtime");
    let driver = format!("device-driver = '={DEVICE_DRIVER_VERSION}'");
    let mut own_costs = Vec::new();
    for sample in Sample::ALL {
        let library = |name: &str, compiler: Compiler, dependency: &str| -> Result<Project> {
            let project = Project::new(
                &format!("check-{name}-{}", sample.slug()),
                &format!("[dependencies]\n{dependency}"),
                &[("src/lib.rs", &compiler.job(sample)?.source()?)],
            )?;
            project.build_dependencies("src/lib.rs", &["check"])?;
            Ok(project)
        };
        let projects = [
            library("regcast", Compiler::Regcast, &runtime)?,
            library("driver", Compiler::DeviceDriver(Fieldsets::Own), &driver)?,
            library("shared", Compiler::DeviceDriver(Fieldsets::Shared), &driver)?,
        ];
        let [ours, driver, shared] = race(&projects, |project| project.own_cost(&["check"]))?;
        row(&[&sample, &ours, &driver, &shared]);
        report.ratio(
            format!("`cargo check`, {sample}: device-driver's time ÷ ours"),
            driver.cpu.div_duration_f64(ours.cpu),
            Goal::AtLeast(if sample.registers < 10_000 { 7.0 } else { 10.0 }),
        );
        own_costs.push(ours);
    }
    super::report_growth(report, "`cargo check`", &own_costs);
    Ok(())
}
