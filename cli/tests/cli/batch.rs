use std::io::{BufRead, BufReader, Write};

use serde_json::{Value, json};

use crate::{BINARY, command, pipe, read, run};

fn replies(input: impl AsRef<[u8]>) -> Vec<Value> {
    let ran = pipe("batch", input);
    assert_eq!((ran.status, &*ran.err), (0, ""));
    ran.out.lines().map(|line| line.parse().unwrap()).collect()
}

#[test]
fn every_case_gets_its_reply() {
    for name in [
        "dialects",
        "more-dialects",
        "five-dialects",
        "algebra",
        "ecosystems",
        "tools",
        "faults",
        "more-faults",
        "toolkit",
        "best",
        "updates",
        "upgrades",
        "patterns",
    ] {
        let file = read(&format!("fixtures/cases/{name}.jsonl"));
        let cases: Vec<Value> = file.lines().map(|line| line.parse().unwrap()).collect();
        let request = |case: &Value| {
            let mut fields = case.as_object().unwrap().clone();
            fields.retain(|name, _| {
                !["expect", "expect_error", "holds", "lacks", "why"].contains(&name.as_str())
            });
            format!("{}\n", Value::from(fields))
        };
        let replies = replies(cases.iter().map(request).collect::<String>());
        assert_eq!(replies.len(), cases.len());
        for (case, reply) in cases.iter().zip(replies) {
            let mut answer = reply.get("ok").cloned();
            if let (Some(witnesses), Some(asked), true) =
                (&answer, case["expect"].as_object(), case["op"] == "relate")
            {
                answer = Some(
                    asked
                        .keys()
                        .map(|name| (name.clone(), !witnesses[name].is_null()))
                        .collect(),
                );
            }
            let gives_ranges = case["op"] == "convert" || case["op"] == "normalize";
            if let (Some(Value::Object(fields)), true) = (&mut answer, gives_ranges) {
                let count = fields["ranges"].as_array().unwrap().len();
                fields.insert("count".into(), count.into());
                fields.retain(|name, _| case["expect"].get(name).is_some());
            }
            if case["op"] == "upgrades" {
                answer = answer.map(|answer| stated(&answer, &case["expect"]));
            }
            if case.get("holds").is_none() || case.get("expect").is_some() {
                assert_eq!(answer.as_ref(), case.get("expect"), "{case} got {reply}");
            }
            check_members(case, &reply);
            if let Some(cause) = case["expect_error"].as_str() {
                let message = reply["error"]["message"].as_str().unwrap();
                assert!(message.contains(cause), "{case} got {reply}");
            }
        }
    }
}

/// As much of an answer as the case states: some fields, and of an upgrade perhaps only the version.
fn stated(answer: &Value, expected: &Value) -> Value {
    match (answer, expected) {
        (Value::Object(_), Value::String(_)) => answer["version"].clone(),
        (Value::Object(fields), Value::Object(asked)) => (asked.iter())
            .map(|(name, expected)| (name.clone(), stated(&fields[name], expected)))
            .collect(),
        _ => answer.clone(),
    }
}

/// Checks that the range in a reply has the case's `holds`, and none of its `lacks`.
fn check_members(case: &Value, reply: &Value) {
    for (field, expected) in [("holds", true), ("lacks", false)] {
        for version in case[field].as_array().into_iter().flatten() {
            let name = case.get("to").unwrap_or(&case["dialect"]).as_str().unwrap();
            let dialect = polyver::dialect(name).unwrap();
            let text = reply["ok"].as_str().or(reply["ok"]["ranges"][0].as_str());
            let range = dialect.range(text.unwrap()).unwrap();
            let version = dialect.version(version.as_str().unwrap()).unwrap();
            assert_eq!(range.matches(&version), Ok(expected), "{case} got {reply}");
        }
    }
}

#[test]
fn a_bad_line_names_its_cause_and_the_next_goes_on() {
    for (line, cause) in [
        (&b"nonsense"[..], "a JSON object"),
        (b"[1]", "a JSON object"),
        (b"\"\xFF\"", "not valid UTF-8"),
        (br#"{"op": "fly", "dialect": "npm"}"#, "unknown op \"fly\""),
        (
            br#"{"op": "valid", "dialect": "cobol", "version": "1"}"#,
            "npm, cargo",
        ),
        (
            br#"{"op": "valid", "dialect": "npm"}"#,
            "\"version\" is missing",
        ),
        (
            br#"{"op": "valid", "dialect": "npm", "version": 1}"#,
            "\"version\" is wrong",
        ),
        (
            br#"{"op": "valid", "dialect": "gem", "version": "1", "a": 1}"#,
            "unknown field \"a\"",
        ),
        (
            br#"{"op": "valid", "dialect": "gem", "version": "1", "options": {"rtl": true}}"#,
            "unknown option",
        ),
        (
            br#"{"op": "sort", "dialect": "gem", "versions": ["1", "?"]}"#,
            "versions[1]",
        ),
        (&vec![b'x'; (64 << 20) + 1], "64 MiB"),
    ] {
        let good = br#"{"op": "valid", "dialect": "npm", "version": "v1.2.3"}"#;
        let replies = replies([line, b"\n", good].concat());
        assert!(
            replies[0]["error"]["message"]
                .as_str()
                .unwrap()
                .contains(cause),
            "{replies:?}"
        );
        assert_eq!(replies[1..], [json!({"ok": "1.2.3"})]);
    }
}

#[test]
fn each_reply_comes_before_the_next_request_and_has_its_id() {
    let mut child = command(BINARY).arg("batch").spawn().unwrap();
    let mut requests = child.stdin.take().unwrap();
    let mut replies = BufReader::new(child.stdout.take().unwrap()).lines();
    for id in ["1", "\"two\"", "123456789012345678901234567890"] {
        writeln!(
            requests,
            r#"{{"id": {id}, "op": "compare", "dialect": "deb", "a": "1~", "b": "1"}}"#
        )
        .unwrap();
        assert_eq!(
            replies.next().unwrap().unwrap(),
            format!(r#"{{"id":{id},"ok":-1}}"#)
        );
    }
    drop(requests);
    assert!(child.wait().unwrap().success());
}

#[test]
fn parts_of_any_size_come_back_whole() {
    let request = r#"{"op": "parts", "dialect": "pypi", "version": "7!1.18446744073709551616a1"}"#;
    let reply = r#"{"ok":{"epoch":7,"release":[1,18446744073709551616],"prerelease":true}}"#;
    assert_eq!(pipe("batch", request).out.trim_end(), reply);
}

#[test]
fn vers_is_a_dialect_only_where_there_is_a_range() {
    let ask = |request: Value| replies(request.to_string()).remove(0);
    let union =
        ask(json!({"op": "union", "dialect": "vers", "a": "vers:maven/1", "b": "vers:maven/2"}));
    assert_eq!(union["ok"]["ranges"], json!(["[1],[2]"]));
    for (request, cause) in [
        (
            json!({"op": "compare", "dialect": "vers", "a": "1", "b": "2"}),
            "from a range",
        ),
        (
            json!({"op": "normalize", "dialect": "vers", "range": "^1"}),
            "starts with \"vers:\"",
        ),
        (
            json!({"op": "normalize", "dialect": "vers", "range": "vers:cobol/1"}),
            "scheme \"cobol\"",
        ),
    ] {
        let reply = ask(request);
        assert!(
            reply["error"]["message"].as_str().unwrap().contains(cause),
            "{reply}"
        );
    }
}

#[test]
fn the_command_and_the_op_give_the_snapshot_of_the_library() {
    let dialects = ["npm", "helm", "kong"].map(|name| polyver::dialect(name).unwrap());
    let options = polyver::Options::new().include_prerelease(true);
    let text = polyver::snapshot(&["1.2", "^2"], &dialects, &["1.2.5-a", "?"], options);
    let ran = run(
        "snapshot 1.2 ^2 --dialect npm,helm --dialect kong --version 1.2.5-a --version ? --include-prerelease",
    );
    assert_eq!((ran.status, &ran.out), (0, &text));
    let request = json!({
        "op": "snapshot", "ranges": ["1.2", "^2"], "dialects": ["npm", "helm", "kong"],
        "versions": ["1.2.5-a", "?"], "options": {"include_prerelease": true},
    });
    assert_eq!(replies(request.to_string()), [json!({"ok": text})]);

    let in_all = polyver::snapshot(&["1"], polyver::dialects(), &[], Default::default());
    assert_eq!(run("snapshot 1").out, in_all);
    assert_eq!(
        run("snapshot 1 --json").out.parse::<Value>().unwrap(),
        in_all
    );
    assert_eq!(
        run("snapshot vers:gem/1 --dialect vers"),
        run("snapshot vers:gem/1 --dialect gem")
    );
}

#[test]
fn the_op_explain_gives_rows_to_draw() {
    let request = json!({
        "op": "explain", "range": ">=1.2", "dialects": ["npm", "helm", "kong"], "versions": ["1.0.0"],
    });
    let low = json!({"tick": 0, "before": false, "member": true});
    let lines = json!([
        {
            "name": "releases", "words": "at least 1.2.0", "notation": "[1.2.0, inf)",
            "spans": [{"low": low, "high": null, "partial": false}],
        },
        {"name": "prereleases", "words": "none", "notation": "none", "spans": []},
    ]);
    let dialects = ["npm", "masterminds"];
    let verdict =
        json!({"dialects": dialects, "outcome": "misses", "words": "below the bound >=1.2.0"});
    let row = json!({"dialects": dialects, "lines": lines, "verdicts": [[verdict]]});

    let reply = &replies(request.to_string())[0]["ok"];
    assert_eq!(reply["axis"], json!(["1.2.0"]));
    assert_eq!(reply["rows"], json!([row]));
    assert_eq!(reply["refusals"][0]["dialect"], "kong");
    assert_eq!(reply["refusals"][0]["error"]["offset"], 5);
}

#[test]
fn a_snapshot_request_names_its_fault() {
    for (fields, cause) in [
        (r#""ranges": [], "dialects": ["cobol"]"#, "unknown dialect"),
        (r#""ranges": ["1"]"#, "\"dialects\" is missing"),
        (r#""ranges": "1", "dialects": []"#, "\"ranges\" is wrong"),
        (
            r#""ranges": [], "dialects": [], "dialect": "npm""#,
            "unknown field",
        ),
    ] {
        let reply = replies(format!(r#"{{"op": "snapshot", {fields}}}"#)).remove(0);
        let message = reply["error"]["message"].as_str().unwrap();
        assert!(message.contains(cause), "{reply}");
    }
}
