//! The two claims that are exact, and so are tests.

use std::process::Command;

use anyhow::{Result, ensure};

use crate::{
    process::output,
    project::REPOSITORY,
    report::{Report, header, row},
};

/// A claim, its test program and the module in that.
const PROOFS: [(&str, &str, &str); 2] = [
    ("A request allocates nothing", "bus", "allocations"),
    (
        "A plan is as fast as the best of an exhaustive search",
        "generated",
        "plans",
    ),
];

pub fn measure(_: &mut Report) -> Result<()> {
    header(&["Claim", "Tests", "Passed"]);
    for (claim, program, module) in PROOFS {
        let results = output(
            Command::new("cargo")
                .args(["test", "--package", "regcast-tests", "--test", program])
                .arg(format!("{module}::"))
                .current_dir(REPOSITORY),
        )?;
        let passed = results
            .lines()
            .filter(|line| line.ends_with("... ok"))
            .count();
        ensure!(passed > 0, "`{program}` has no tests in `{module}`");
        row(&[&claim, &format!("`tests/{program}/{module}.rs`"), &passed]);
    }
    Ok(())
}
