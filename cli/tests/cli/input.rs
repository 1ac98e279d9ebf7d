//! Input as people bring it, and output as they cut it short.

use std::io::Write;

use crate::{BINARY, command, pipe, read, run};

fn as_people_save(clean: &str) -> Vec<Vec<u8>> {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let windows = format!("\u{FEFF}{}", clean.replace('\n', "\r\n"));
    vec![
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        utf16(clean, u16::to_le_bytes),
        windows.into(),
        clean.replace('\n', "\r").into(),
        format!("\n \t{}", clean.replace('\n', " \n\n ")).into(),
        clean.trim_end().into(),
    ]
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let (versions, request) = (
        "1.9.0\n2.0.0\n1.2.0\n",
        r#"{"op": "valid", "dialect": "gem", "version": "1"}"#,
    );
    for (arguments, clean) in [
        ("match npm 1", versions.into()),
        ("sort npm", versions.into()),
        ("batch", format!("{request}\n{request}\n")),
        (
            "scan - --osv examples/data/advisories.jsonl",
            read("examples/data/shop.cdx.json"),
        ),
    ] {
        let expected = pipe(arguments, &clean);
        assert!(
            expected.out.lines().count() >= 2 && expected.err.is_empty(),
            "{expected:?}"
        );
        for saved in as_people_save(&clean) {
            assert_eq!(pipe(arguments, &saved), expected, "{saved:?}");
        }
    }
}

#[test]
fn an_invalid_line_is_reported_by_its_number_and_the_rest_go_on() {
    let ran = pipe("match npm 1", b"1.0.0\r\n\r\none\x1B[2J\r\n\xFF\r\n1.1.0");
    assert_eq!((ran.status, &*ran.out), (0, "1.0.0\n1.1.0\n"));
    assert!(
        ran.err.contains(r#"line 3: "one\u{1b}[2J""#)
            && ran.err.contains("line 4: not valid UTF-8"),
        "{ran:?}"
    );
}

#[test]
fn lines_are_whole_across_blocks_of_input() {
    let list: String = (0..50_000).map(|n| format!("1.{n}.0\n")).collect();
    assert!(pipe("match npm 1", list.replace('\n', "\r\n")).out == list);
    assert!(pipe("sort npm", list + "x").err.contains("line 50001:"));
}

#[test]
fn a_pasted_character_gets_its_name_and_the_caret() {
    let ran = run("match npm 1.0.0||≥2 1.0.0");
    assert_eq!(ran.status, 2);
    assert!(
        ran.err.contains("U+2265") && ran.err.ends_with("\n  1.0.0||≥2\n         ^\n"),
        "{}",
        ran.err
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for arguments in ["match npm 1", "sort npm", "batch"] {
        let mut child = command(BINARY).args(arguments.split(' ')).spawn().unwrap();
        drop(child.stdout.take());
        let _ = child
            .stdin
            .take()
            .unwrap()
            .write_all("1.0.0\n".repeat(100_000).as_bytes());
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &*output.stderr),
            (Some(0), &b""[..]),
            "{arguments}"
        );
    }
}
