//! Maps that start from another.

use std::{fs, path::Path};

use regcast_codegen::Map;

use crate::fragment::{HEADER, load, meaning, whole};

fn write(folder: &Path, name: &str, text: &str) -> std::path::PathBuf {
    let file = folder.join(name);
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(&file, text).unwrap();
    file
}

#[test]
fn mappings_merge_null_removes_and_the_rest_replaces() {
    let folder = tempfile::tempdir().unwrap();
    let base = "link: { baud: 4800, unit: 2 }\nfunctions: [3, 4]\ntypes:\n  mode: { enum: { a: 0 } }\nregisters:\n  a: { at: 0, type: f32, assumed: A guess., range: [0, 1] }\n  b: { at: 2, type: mode }\n  c: { at: 3, type: u16 }\n";
    let files = [
        write(
            folder.path(),
            "site.yaml",
            "extends: models\\model.yaml\nregisters:\n  d: { at: 2, type: i16 }\n  a: { order: cdab, assumed: null, range: [2, 3] }",
        ),
        write(
            folder.path(),
            "models/model.yaml",
            "format: 1\nextends: base.yaml\nlink: { baud: 19200 }\nfunctions: [3]\nregisters: { b: ~ }",
        ),
        write(
            folder.path(),
            "models/base.yaml",
            &format!("{HEADER}{base}"),
        ),
    ];
    let site = Map::load(&files[0]).unwrap();
    let flat = load(
        "link: { baud: 19200, unit: 2 }\nfunctions: [3]\ntypes:\n  mode: { enum: { a: 0 } }\nregisters:\n  a: { at: 0, type: f32, order: cdab, range: [2, 3] }\n  c: { at: 3, type: u16 }\n  d: { at: 2, type: i16 }",
    );
    assert_eq!(meaning(&site), meaning(&flat.unwrap()));
    assert_eq!(site.files(), files);
    assert!(
        site.warnings().is_empty(),
        "the base's unused type is not the site's slip"
    );

    let parsed = Map::parse(&fs::read_to_string(&files[0]).unwrap(), &files[0]).unwrap();
    assert_eq!(parsed.files(), &files[1..]);
}

#[test]
fn an_error_lists_the_files_that_could_mend_it() {
    let folder = tempfile::tempdir().unwrap();
    let files = [
        write(folder.path(), "site.yaml", "extends: base.yaml"),
        folder.path().join("base.yaml"),
    ];
    assert_eq!(Map::load(&files[0]).unwrap_err().files(), files);
    for text in ["format: [", "format: 1", "extends: site.yaml"] {
        fs::write(&files[1], text).unwrap();
        assert_eq!(Map::load(&files[0]).unwrap_err().files(), files, "{text}");
    }
}

#[cfg(unix)]
#[test]
fn a_cycle_is_found_through_a_link() {
    let folder = tempfile::tempdir().unwrap();
    let site = write(folder.path(), "site.yaml", "extends: link.yaml");
    std::os::unix::fs::symlink(&site, folder.path().join("link.yaml")).unwrap();
    assert!(
        Map::load(site)
            .unwrap_err()
            .to_string()
            .contains("link.yaml extends itself")
    );
}

#[test]
fn only_the_examples_that_a_change_contradicts_are_dropped() {
    let names = |text: &str| {
        whole(&format!("extends: builtin:simon2\n{text}"))
            .examples
            .iter()
            .map(|example| example.name.to_string())
            .collect::<Vec<_>>()
    };
    let measured = |change: &str| {
        format!(
            "registers:\n  channel: {{ registers: {{ measured: {{ registers: {{ {change} }} }} }} }}\n"
        )
    };
    let all = names("");
    let without = |name: &str| {
        all.iter()
            .filter(|known| *known != name)
            .cloned()
            .collect::<Vec<_>>()
    };
    assert!(without("density_and_temperature").len() < all.len());
    assert_eq!(
        names(&measured("avg_density: { scale: 0.1 }")),
        without("density_and_temperature")
    );
    assert_eq!(
        names(&measured("avg_density: null")),
        without("density_and_temperature")
    );
    assert_eq!(names("commands: { identify: null }"), without("identify"));

    // An example that the site touches is the site's own.
    let touched = format!(
        "extends: builtin:simon2\n{}examples: {{ density_and_temperature: {{ doc: Ours. }} }}",
        measured("avg_density: { scale: 0.1 }")
    );
    assert!(
        Map::parse(&touched, "site.yaml")
            .unwrap()
            .check_examples()
            .is_err()
    );
}
