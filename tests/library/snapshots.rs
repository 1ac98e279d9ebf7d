//! What ranges lower to, what errors say, and where the dialects disagree.

use insta::assert_snapshot;
use polyver::{AnyDialect, Options, snapshot};

use crate::dialect;

fn semver_dialects() -> &'static [AnyDialect] {
    &polyver::dialects()[..5]
}

/// For each dialect, ranges that it reads and ranges that it refuses, each joined by `;`.
const SAMPLES: [(&str, &str, &str); 24] = [
    (
        "npm",
        "^1.2.3;^0.2.3;^0.0.3;~1.2;1.x;1.2 - 2.3;>1.2;<=1.2;^1.2.3-rc.1;* || 1.1.1-a",
        ">=1, <2;!=1.0.0;^1.2.3.4;>=01.2;1.2.3-;[1,2)",
    ),
    (
        "cargo",
        "1.2;0.2;0.0;=1.2;~1;1.*;>1.2, <=3;>=1.0.0-a, <2;>2.0.3-a, =2.X",
        ">=1.2.3 <2;1 || 2;v1;~>1.2;1.*.3;>=*;",
    ),
    (
        "masterminds",
        ">=1.19.0-0;~>1.2;=>1, =<2;!=1.2.x;v1.2 - 1.4.5;^0.0;~0.0.0;^*",
        ">=1.2.3.4;1 ||;<>1;1.2.3-01",
    ),
    (
        "kong",
        ">1.2.3;>=1.2.3.4;1.2.x;1.2.3.x;!1.2.3",
        "~1.2.x;>=1.2;>1.0.0, <2.0.0;1.2.3.4.5",
    ),
    (
        "imsingee",
        "1.2;>1.2;~1.2.3.4;^0.0.1.2;1.2.3.x;=1.0+b1;!=1.x",
        ">=1.0+b1;1.x.3;1..2",
    ),
    (
        "pypi",
        "~=1.4.2;==1.*;!=1.5;>1.0;<2.0;>=1.0rc1;==1.0+local;===1.0",
        "1.0;~=1;>=1.*;>=1+local;^1.2",
    ),
    (
        "maven",
        "[1.0,2.0);(,1.0],[1.2,);[1.5];1.5",
        "[2,1];(1.0);[1,2;[1,3),[2,4)",
    ),
    (
        "gem",
        "~> 1.2;~> 1.2.3;>= 1.0.a, != 1.5;1.0",
        "^1.2;>= 1 < 2;=> 1",
    ),
    (
        "go",
        ">=v1.2.0, <v2.0.0;v1.2;<0.0.0-20200101000000-abcdef012345",
        "^1.2;>=1 <2;v1.2-pre",
    ),
    (
        "nuget",
        "1.0;[1.0];(1.0, 2.0];1.*;1.2.0-rc.*",
        "(1.0);>=1.0;1.*.3",
    ),
    (
        "deb",
        ">= 1:1.0-1, << 1:2;<= 1.0~rc1;!= 2",
        ">= a1;1 || 2;>= 1:",
    ),
    ("rpm", "= 1.0;> 1.0;>= 1.0-2.el9, < 1:0", "== 1;>= 1 < 2;>="),
    (
        "apk",
        ">=1.2.4-r1, <1.3;>1.0_rc1;~1.2",
        "^1.2;>=1.0_foo;>=1.0-1",
    ),
    (
        "composer",
        "^1.2;^0.0.3;~1.2;1.2.*;1.0 - 2.0;1.2;>=1.2@beta;!=1.0;dev-main || 1.x-dev",
        "~>1.2;^ 1.2;>=1.*;^1.0@foo;1.0-foo;self.version;1234567.1;>=1 && <2",
    ),
    (
        "poetry",
        "^1.2.3;~1.2;~=1.2;1.2;1.2.*;>1.2;<2 || >=3.6.*",
        "~>1.2;===1;1.x;^1.*;1.dev1.*;1 - 2;",
    ),
    (
        "hex",
        "~> 2.1;~> 2.1.2;~> 2.1-dev;< 2.0.0;1.0.0 or >= 2.0.0 and < 3.0.0",
        "~> 1;>= 1.0;^1.2.3;>= 1.0.0, < 2.0.0;~> 1.0 || ~> 2.0;*",
    ),
    (
        "pub",
        "any;^1.2.3;^0.0.3;1.2.3;<=1.2.3+1;<2.0.0;>=2.0.0-dev <2.0.0",
        "^1.2;^1.0.0 <1.5.0;>=1.0.0, <2.0.0;=1.2.3;*",
    ),
    (
        "terraform",
        "~> 1;~> 1.2;~> 1.2.3.4;>= 1.5.0-beta;~> 1.5.0-beta;!= 1.5",
        "^1.2;== 1.2;>= 1.0 < 2.0;1.x;1.0 || 2.0",
    ),
    (
        "cran",
        ">= 1.0-2;(> 1.2), (< 2.0);== 1.0",
        ">= 4;1.0;= 1.0;(>= 1.0;>= 1.0 < 2.0;>= 1.1-rc1",
    ),
    (
        "julia",
        "1.2;0.0.3;0.0;~1.2.3;=1.2;>=1, <2;0.6, 0.7;1.2 - 3",
        ">1.2;<=1.2;>=1 <2;1 || 2;1.*;^ 1.2;1.2.3-rc1;=1.2.3+1;0.0.0;1-2",
    ),
    (
        "hackage",
        "== 1.0;== 1.2.*;^>= 1.2.3;^>= 1;> 1 && < 1.0;== {1.2, 1.4};>= 1 && (< 2 || > 3);-any",
        "1.2;= 1.2;^1.2;>= 1, < 2;>= 1 < 2;>= 1.*;>= 01;>= 1000000000;== {1.2,};(>= 1;>= v1",
    ),
    (
        "opam",
        r#"{>= "4.08" & < "5.0~"};!= "1.0";!(>= "1" & < "2");< "1" | > "2" < "3";{}"#,
        r#">= 1.0;"1.0";== "1.0";>= "1" && < "2";>= "1", < "2";= version;= "%{version}%";>= "1" & with-test;>= "1:2";{>= "1""#,
    ),
    (
        "conda",
        ">=1.21,<2.0a0;3.11.*;=1.0;1.1r*;~=1.2.3;!=1.2.*;1.2;(<1|>2),<3",
        "^1.2;~=1;>=1 <2;1||2;1.*.3;>=1.2*;1-1_1;1..2;1.2=py_0;(1.2",
    ),
    (
        "gradle",
        "1.2;[1.0,2.0);]1.0,2.0];(,2.0-rc1[;1.2.+;latest.release;[1.0,2.0)!!1.5",
        ">=1.0;^1.2;1.*;[1.0,];[,2.0);[1,2),[3,4);1.0-rc+;[1.+,2);latest.stable;${version};[1.0",
    ),
];

#[test]
fn lowered_forms() {
    for (name, ranges, _) in SAMPLES {
        let ranges: Vec<_> = ranges.split(';').collect();
        assert_snapshot!(
            format!("lowered_{name}"),
            snapshot(&ranges, &[dialect(name)], &[], Options::new())
        );
    }
}

#[test]
fn error_messages() {
    for (name, _, refused) in SAMPLES {
        let line = |text| format!("{text:?}\n  {}\n", dialect(name).range(text).unwrap_err());
        assert_snapshot!(
            format!("errors_{name}"),
            refused.split(';').map(line).collect::<String>()
        );
    }
}

#[test]
fn ranges_on_which_the_dialects_disagree() {
    let ranges: Vec<_> = include_str!("../../fixtures/disagreements.txt")
        .lines()
        .collect();
    assert!(ranges.len() >= 60);
    let probes = [
        "0.0.0-0", "0.0.5", "0.5.0", "1.0.0", "1.2.0-a", "1.2.0", "1.2.3", "1.2.3.4", "1.2.4-a",
        "1.2.9", "1.5.0-a", "1.5.0", "2.0.0-a", "2.5.0",
    ];
    for text in &ranges {
        let answers = |dialect: &AnyDialect| {
            let range = dialect.range(text).ok()?;
            Some(probes.map(|probe| {
                dialect
                    .version(probe)
                    .is_ok_and(|v| range.matches(&v) == Ok(true))
            }))
        };
        let all: Vec<_> = semver_dialects().iter().map(answers).collect();
        assert!(
            all.iter().any(|answer| *answer != all[0]),
            "all agree on {text:?}"
        );
    }
    assert_snapshot!(snapshot(&ranges, semver_dialects(), &[], Options::new()));
}

#[test]
fn the_page_on_dialects_shows_what_they_do() {
    let versions = ["1.2.0", "1.2.5", "1.5.0-beta", "1.5.0"];
    let shown = snapshot(
        &["1.2", "^1.2.3", ">=1.2.3-0"],
        semver_dialects(),
        &versions,
        Options::new(),
    );
    let page = include_str!("../../docs/dialects.md");
    assert!(
        page.contains(&format!("```text\n{shown}```")),
        "docs/dialects.md should show:\n{shown}"
    );
    for dialect in polyver::dialects() {
        let aliases: Vec<_> = dialect
            .aliases()
            .iter()
            .map(|alias| format!("`{alias}`"))
            .collect();
        let scheme = dialect.vers_scheme().map(|scheme| format!("`{scheme}`"));
        let row = format!(
            "| `{dialect}` | {} | {} |",
            aliases.join(", "),
            scheme.unwrap_or_default()
        );
        assert!(page.contains(&row), "docs/dialects.md should have: {row}");
    }
}
