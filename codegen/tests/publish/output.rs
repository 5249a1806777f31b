use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    time::SystemTime,
};

use regcast_codegen::output::{Difference, Files, MANIFEST, Notice};
use tempfile::tempdir;

fn files(entries: &[(&str, &str)]) -> Files {
    let mut files = Files::new();
    for (path, content) in entries {
        files.add(path, *content).unwrap();
    }
    files
}

/// Everything under `folder`; a folder has no content.
fn tree(folder: &Path) -> BTreeMap<PathBuf, Option<String>> {
    let mut found = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(tree(&path));
        }
        found.insert(path.clone(), fs::read_to_string(path).ok());
    }
    found
}

fn read(folder: &Path, name: &str) -> String {
    fs::read_to_string(folder.join(name)).unwrap()
}

#[test]
fn writing_again_replaces_removes_and_touches_nothing_else() {
    let root = tempdir().unwrap();
    let out = &root.path().join("deep/out");
    let old = files(&[
        ("same", "1"),
        ("new", "1"),
        ("a/b/old", "1"),
        ("c/old", "1"),
    ]);
    old.write(out).unwrap();
    fs::write(out.join("c/mine"), "mine").unwrap();
    let same = fs::File::options().write(true).open(out.join("same"));
    same.unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap();

    let new = files(&[("same", "1"), ("new", "2"), ("added", "3")]);
    let before = tree(out);
    assert_eq!(
        new.check(out).unwrap(),
        [
            Difference::Missing(out.join("added")),
            Difference::Changed(out.join("new")),
            Difference::Stale(out.join("a/b/old")),
            Difference::Stale(out.join("c/old")),
        ]
    );
    assert_eq!(tree(out), before);

    let report = new.write(out).unwrap();
    assert_eq!(report.to_string(), "2 written, 1 unchanged, 2 removed");
    let names = [MANIFEST, "added", "c", "c/mine", "new", "same"];
    assert!(tree(out).into_keys().eq(names.map(|name| out.join(name))));
    assert_eq!(read(out, "new"), "2");
    let modified = fs::metadata(out.join("same")).unwrap().modified();
    assert_eq!(modified.unwrap(), SystemTime::UNIX_EPOCH);
    assert_eq!(new.check(out).unwrap(), []);
}

#[test]
fn a_file_that_is_not_ours_stops_the_run() {
    let root = tempdir().unwrap();
    let out = root.path();
    files(&[("a", "1")]).write(out).unwrap();
    fs::write(out.join("README.md"), "mine").unwrap();
    let before = tree(out);
    let error = files(&[("a", "2"), ("README.md", "ours")]).write(out);
    assert!(error.unwrap_err().to_string().contains("README.md"));
    assert_eq!(tree(out), before);
}

#[test]
fn edits_are_kept_and_reported() {
    let root = tempdir().unwrap();
    let out = root.path();
    files(&[("a", "1"), ("b", "1")]).write(out).unwrap();
    for name in ["a", "a.edited", "b"] {
        fs::write(out.join(name), format!("my {name}")).unwrap();
    }
    let new = files(&[("a", "1")]);
    let set_aside = Notice::SetAside {
        file: out.join("a"),
        copy: out.join("a.edited-2"),
    };
    let notices = new.write(out).unwrap().notices;
    assert_eq!(notices, [Notice::Left(out.join("b")), set_aside]);
    let contents = ["a", "a.edited", "a.edited-2", "b"].map(|name| read(out, name));
    assert_eq!(contents, ["1", "my a.edited", "my a", "my b"]);
    assert_eq!(new.check(out).unwrap(), []);
}

#[test]
fn a_crlf_checkout_is_no_edit() {
    let root = tempdir().unwrap();
    let out = root.path();
    let old = files(&[("a", "1\n2\n"), ("b", "1\n")]);
    old.write(out).unwrap();
    for name in ["a", "b", MANIFEST] {
        fs::write(out.join(name), read(out, name).replace('\n', "\r\n")).unwrap();
    }
    assert_eq!(old.check(out).unwrap(), []);
    let report = files(&[("a", "3\n")]).write(out).unwrap();
    assert_eq!((report.removed.len(), report.notices), (1, vec![]));
}

#[test]
fn a_failure_half_way_is_undone() {
    let root = tempdir().unwrap();
    let out = root.path();
    let old = files(&[("a", "1"), ("b", "1"), ("old/c", "1")]);
    old.write(out).unwrap();
    fs::write(out.join("b"), "edited").unwrap();
    let before = tree(out);
    // No file system takes such a name, which shows only once its folder exists.
    let too_long = format!("z/{}", "z".repeat(300));
    let new = files(&[("a", "2"), ("b", "2"), ("d/e", "2"), (&too_long, "2")]);
    for folder in [out, &out.join("not/yet")] {
        let error = new.write(folder).unwrap_err().to_string();
        assert!(error.contains("cannot write"), "{error}");
        assert_eq!(tree(out), before);
    }
}

#[test]
fn the_manifest_cannot_point_outside() {
    let root = tempdir().unwrap();
    let (out, outside) = (&root.path().join("out"), root.path().join("victim"));
    files(&[("victim", "1")]).write(out).unwrap();
    fs::write(&outside, "1").unwrap();
    let manifest = read(out, MANIFEST);
    let absolute = outside.to_str().unwrap();
    for path in ["../victim", "..\\victim", absolute, "C:victim", ".git/HEAD"] {
        fs::write(out.join(MANIFEST), manifest.replace("victim", path)).unwrap();
        let error = Files::new().write(out).unwrap_err().to_string();
        assert!(error.contains(".regcast-files:2"), "{error}");
        assert!(outside.exists());
        assert!(Files::new().add(path, "").is_err());
    }
}

#[cfg(unix)]
#[test]
fn links_are_not_followed() {
    use std::os::unix::fs::symlink;

    let root = tempdir().unwrap();
    let (out, outside) = (&root.path().join("out"), &root.path().join("outside"));
    files(&[("sub/a", "1"), ("b", "1")]).write(out).unwrap();
    fs::rename(out.join("sub"), outside).unwrap();
    symlink(outside, out.join("sub")).unwrap();
    fs::remove_file(out.join("b")).unwrap();
    symlink(outside.join("dangling"), out.join("b")).unwrap();
    let before = tree(outside);
    for path in ["sub/a", "sub/new", "b"] {
        let error = files(&[(path, "2")]).write(out).unwrap_err().to_string();
        assert!(error.contains("(a link)"), "{error}");
    }
    Files::new().write(out).unwrap();
    assert_eq!(tree(outside), before);
    assert!(out.join("b").is_symlink());
}

#[test]
fn names_that_differ_only_in_case_clash() {
    assert!(files(&[("README.md", "")]).add("readme.md", "").is_err());
}
