//! The commands in the manual and in `--help` do what is shown there.

use std::path::Path;

use crate::{BINARY, Ran, command, finish, read, run};

fn shell(line: &str) -> Ran {
    let folder = Path::new(BINARY).parent().unwrap().display();
    let line = line.replace("cargo run -q --", "polyver");
    let script = format!("PATH='{folder}':$PATH; exec 2>&1; {line}");
    finish(command("bash").args(["-c", &script]), b"")
}

#[test]
fn each_console_block_shows_what_is_printed() {
    for page in [
        "README.md",
        "docs/command-line.md",
        "docs/patterns.md",
        "docs/scanning.md",
        "docs/snapshots.md",
        "docs/storage.md",
        "docs/updating.md",
    ] {
        let text = read(page);
        let blocks = text
            .split("```console")
            .skip(1)
            .map(|rest| rest.split("\n```").next().unwrap());
        let examples: Vec<_> = blocks
            .flat_map(|block| block.split("\n$ ").skip(1))
            .collect();
        assert!(!examples.is_empty(), "{page}");
        for example in examples {
            let (line, shown) = example.split_once('\n').unwrap();
            assert_eq!(shell(line).out.trim_end(), shown, "{page}: {line}");
        }
    }
}

#[test]
fn the_example_in_each_help_runs() {
    let commands = "match sort compare explain relate normalize union intersection difference convert bump best update upgrades snapshot batch dialects completions";
    for name in commands.split(' ') {
        let help = run(&format!("{name} --help")).out;
        let example = help
            .split_once("Example:\n")
            .unwrap()
            .1
            .split("\n\n")
            .next();
        let ran = shell(&example.unwrap().replace('\n', " "));
        assert!(
            ran.status == 0 && !ran.out.contains("error"),
            "{name}: {ran:?}"
        );
    }
}
