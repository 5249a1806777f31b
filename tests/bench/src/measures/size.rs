//! The size of a `no_std` program that reads one register.

use std::{fs, process::Command};

use anyhow::{Context, Result, ensure};

use crate::{
    process::output,
    project::{Project, REPOSITORY, ours},
    report::{Report, header, row},
};

const FIRMWARE: &str = include_str!("../../programs/firmware.rs");

/// СИМОН-2 with nothing but the register that the firmware reads.
const LONE_MAP: &str = include_str!("../../programs/lone_register.yaml");

const PROFILE: &str = "
[features]
read = []
uart = ['read']
[profile.release]
opt-level = 's'
lto = true
codegen-units = 1
panic = 'abort'
";

/// Parts of the names of what reading an integer has no use for.
const UNUSED: [&str; 6] = [
    "::codec::",
    "::time::",
    "::value::",
    "operation::write",
    "operation::call",
    "operation::stream",
];

pub fn measure(_: &mut Report) -> Result<()> {
    let dependencies = format!(
        "[dependencies]\nembedded-io = '0.7'\nregcast-runtime = {{ path = '{REPOSITORY}/runtime', \
         default-features = false, features = ['embedded-io'] }}\n"
    );
    let shipped = Project::new(
        "firmware-full",
        &format!("{dependencies}{}{PROFILE}", ours("regcast-devices", "maps")),
        &[(
            "src/main.rs",
            &format!("{FIRMWARE}use regcast_devices::simon2;"),
        )],
    )?;
    let codegen = ours("regcast-codegen", "codegen");
    let lone = Project::new(
        "firmware-lone",
        &format!("{dependencies}[build-dependencies]\n{codegen}{PROFILE}"),
        &[
            (
                "src/main.rs",
                &format!("{FIRMWARE}regcast_runtime::include_devices!();"),
            ),
            (
                "build.rs",
                r#"fn main() { regcast_codegen::build("map.yaml"); }"#,
            ),
            ("map.yaml", LONE_MAP),
        ],
    )?;
    header(&[
        "Bytes over an empty program",
        "Code",
        "Constants",
        "Static RAM",
    ]);
    let empty = sizes(&shipped, "")?;
    for (name, project, feature) in [
        ("Its own `Transport`, all shipped maps", &shipped, "read"),
        ("Its own `Transport`, a map of that register", &lone, "read"),
        ("`EmbeddedBus`, all shipped maps", &shipped, "uart"),
        ("`EmbeddedBus`, a map of that register", &lone, "uart"),
    ] {
        let sizes = sizes(project, feature)?;
        let [code, constants, ram] = [0, 1, 2].map(|kind| sizes[kind] - empty[kind]);
        row(&[&name, &code, &constants, &ram]);
        refuse_unused(project)?;
    }
    Ok(())
}

/// Builds the program, and returns the bytes of its code, its constants and its variables.
fn sizes(project: &Project, feature: &str) -> Result<[i64; 3]> {
    let mut cargo = project.cargo(&["rustc", "--release", "--features", feature]);
    // Firmware is linked at a fixed address. The C library gives `memcpy` and its kin, and is not counted.
    output(cargo.args([
        "--",
        "-Crelocation-model=static",
        "-Clink-args=-nostartfiles -lc",
    ]))?;
    let sections = output(
        Command::new("size")
            .arg("-A")
            .arg(project.program("release")),
    )?;
    let mut sizes = [0; 3];
    for line in sections.lines() {
        let mut columns = line.split_whitespace();
        let kind = match columns.next() {
            Some(".text") => 0,
            Some(".rodata" | ".data.rel.ro") => 1,
            Some(".data" | ".bss") => 2,
            _ => continue,
        };
        sizes[kind] += columns.next().context("no size")?.parse::<i64>()?;
    }
    Ok(sizes)
}

/// Fails if the program has the name of another device or register, or a function that it cannot need.
fn refuse_unused(project: &Project) -> Result<()> {
    let program = project.program("release");
    let bytes = fs::read(&program)?;
    let text = String::from_utf8_lossy(&bytes);
    ensure!(text.contains("measured"), "the read is not in the program");
    let others = regcast_codegen::Map::builtin_names().filter(|&name| name != "simon2");
    for name in others.chain(["avg_density", "level_rate", "controller", "settings"]) {
        ensure!(!text.contains(name), "`{name}` is linked");
    }
    let symbols = output(Command::new("nm").arg("--demangle").arg(&program))?;
    for symbol in symbols.lines().filter(|symbol| symbol.contains("regcast")) {
        ensure!(
            !UNUSED.iter().any(|part| symbol.contains(part)),
            "{symbol} is linked"
        );
    }
    Ok(())
}
