use crate::{BINARY, command, finish, read};

#[test]
fn output_and_status_are_those_of_node_semver() {
    let recorded = read("fixtures/semver-command.jsonl");
    assert!(recorded.lines().count() >= 300);
    for line in recorded.lines() {
        let (arguments, status, out): (Vec<String>, i32, String) =
            serde_json::from_str(line).unwrap();
        let ran = finish(command(BINARY).arg("semver").args(&arguments), b"");
        assert_eq!((ran.status, ran.out), (status, out), "{arguments:?}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_named_semver_is_that_command() {
    let folder = tempfile::tempdir().unwrap();
    let link = folder.path().join("semver");
    std::os::unix::fs::symlink(BINARY, &link).unwrap();
    let ran = finish(command(link).args(["-r", "^1", "2.0.0", "v1.2.3"]), b"");
    assert_eq!((ran.status, &*ran.out), (0, "1.2.3\n"));
}
