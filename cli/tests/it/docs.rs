use std::fs;

use crate::sandbox::{Sandbox, repository};

const MAP: &str = "format: 1\ndevice: tank\naddressing: wire\nregisters:\n  level: { table: input, at: 0, type: u16 }\n";

#[test]
fn the_committed_reference_is_up_to_date() {
    let mut maps: Vec<_> = (fs::read_dir(repository().join("maps")).unwrap())
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|it| it == "yaml"))
        .collect();
    maps.extend([
        "--check".into(),
        "--out".into(),
        repository().join("generated-docs"),
    ]);
    maps.insert(0, "docs".into());
    let run = Sandbox::new().run(maps);
    assert!(
        run.status == 0,
        "{}{}Refresh it with: cargo run -p regcast -- docs maps/*.yaml --out generated-docs",
        run.stdout,
        run.stderr
    );
}

#[test]
fn check_lists_what_is_out_of_date_and_writes_nothing() {
    let sandbox = Sandbox::new();
    sandbox.write("tank.yaml", MAP);
    let check = || sandbox.run(["docs", "tank.yaml", "--out", "ref", "--check"]);
    check().exits(1).prints("missing: ref").prints("tank.csv");
    assert!(!sandbox.path("ref").exists());

    sandbox
        .run(["docs", "tank.yaml", "simon2", "--out", "ref"])
        .exits(0);
    check()
        .exits(1)
        .prints("stale: ref")
        .prints("changed: ref")
        .says("without --check");
    sandbox
        .run(["docs", "tank.yaml", "--out", "ref"])
        .exits(0)
        .says("removed");
    assert!(!sandbox.path("ref/simon2.md").exists() && !sandbox.path("ref/diagrams").exists());

    sandbox.write("ref/book/index.html", "built by mdBook");
    check().exits(0);
}

#[test]
fn an_edited_page_is_set_aside_and_a_foreign_one_stops_the_run() {
    let sandbox = Sandbox::new();
    sandbox
        .write("tank.yaml", MAP)
        .write("mine/README.md", "mine");
    sandbox
        .run(["docs", "tank.yaml", "--out", "mine"])
        .exits(1)
        .says("README.md");
    assert_eq!(sandbox.read("mine/README.md"), "mine");

    let write = || sandbox.run(["docs", "tank.yaml", "--out", "ref"]).exits(0);
    write();
    sandbox.write("ref/tank.md", "my notes");
    write().says("warning: ").says("tank.md.edited");
    assert_eq!(sandbox.read("ref/tank.md.edited"), "my notes");
}

#[test]
fn a_failing_template_leaves_the_old_output() {
    let sandbox = Sandbox::new();
    sandbox
        .write("tank.yaml", MAP)
        .write("t/device.md.jinja", "{{ device.name }}");
    let write = || sandbox.run(["docs", "tank.yaml", "--out", "ref", "--templates", "t"]);
    write().exits(0);
    sandbox
        .write("t/device.md.jinja", "new")
        .write("t/README.md.jinja", "{{ nothing }}");
    write().exits(1).says("README.md.jinja:1");
    assert_eq!(sandbox.read("ref/tank.md"), "tank\n");
}

#[test]
fn two_maps_of_one_device_are_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("a.yaml", MAP).write("b.yaml", MAP);
    sandbox
        .run(["docs", "a.yaml", "b.yaml", "--out", "ref"])
        .exits(1)
        .says("would share tank.md");
}
