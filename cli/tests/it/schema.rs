//! `regcast schema`.

use crate::sandbox::Sandbox;

#[test]
fn the_schema_is_json_and_knows_the_keys() {
    let run = Sandbox::new()
        .run(["schema"])
        .exits(0)
        .prints("\"addressing\"");
    let schema: serde_json::Value = serde_json::from_str(&run.stdout).unwrap();
    assert!(schema["$schema"].is_string());
}
