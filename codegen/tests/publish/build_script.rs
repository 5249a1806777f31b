//! `Builder::docs`, in a process of its own, since it reads the environment and prints for Cargo.

use std::{env, fs, process::Command};

use regcast_codegen::Builder;

use crate::reference::BOILER;

#[test]
fn a_build_script_writes_the_reference_and_tracks_its_templates() {
    const ROLE: &str = "REGCAST_TEST_BUILD_SCRIPT";
    if env::var_os(ROLE).is_some() {
        let builder = Builder::new().map("boiler.yaml").docs("reference");
        builder.templates("templates").build();
        let second = Builder::new().docs("./reference").try_build().unwrap_err();
        assert!(second.to_string().contains("two builders"));
        return;
    }

    let root = tempfile::tempdir().unwrap();
    let path = |name: &str| root.path().join(name);
    fs::write(path("boiler.yaml"), BOILER).unwrap();
    fs::create_dir(path("templates")).unwrap();
    fs::write(path("templates/device.md.jinja"), "{{ device.title }}").unwrap();
    let run = || {
        let output = Command::new(env::current_exe().unwrap())
            .args(["a_build_script_writes_the_reference", "--nocapture"])
            .env(ROLE, "1")
            .env("OUT_DIR", path("out"))
            .current_dir(root.path())
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };

    assert!(run().contains("cargo::rerun-if-changed=templates\n"));
    let page = fs::read_to_string(path("reference/boiler.md")).unwrap();
    assert_eq!(page, "Boiler controller\n");

    fs::write(path("reference/boiler.md"), "edited").unwrap();
    let is_warning = |line: &str| line.starts_with("cargo::warning=") && line.ends_with(".edited");
    assert!(run().lines().any(is_warning));
}
