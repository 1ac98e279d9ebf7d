use crate::{BINARY, command, finish, run};

#[test]
fn each_command_prints_its_answer_and_exits_as_grep_does() {
    for (arguments, status, lines) in [
        ("match npm ^1.2 v1.9.0 2.0.0 1.2.0", 0, "v1.9.0 1.2.0"),
        ("match npm ^1.2 1.3.0 1.9.0 1.2.0 2.0.0 --max", 0, "1.9.0"),
        ("match npm ^1.2 1.3.0 1.9.0 1.2.0 1.0.0 --min", 0, "1.2.0"),
        ("match npm ^1.2 1.3.0 2.0.0 --invert", 0, "2.0.0"),
        ("match npm ^1.2 1.3.0-a", 1, ""),
        ("match npm ^1.2 1.3.0-a --include-prerelease", 0, "1.3.0-a"),
        ("match npm ^1.2 01.3.0 --loose", 0, "01.3.0"),
        (
            "match npm ^1.2 1.3.0 1.4.0 --json",
            0,
            r#"["1.3.0","1.4.0"]"#,
        ),
        ("match npm ^1.2 2.0.0 --json", 1, "[]"),
        ("match npm ^1.2 one", 2, ""),
        ("match cobol 1 1", 2, ""),
        ("sort gem 1.0.0 2 1 1.a", 0, "1.a 1.0.0 1 2"),
        ("sort gem 1.0.0 2 1 1.a --reverse", 0, "2 1.0.0 1 1.a"),
        ("compare rpm 1.0 1.0^1", 0, "<"),
        ("compare npm 1.0.0+a 1.0.0+b", 0, "="),
        ("compare deb 1:0 9 --json", 0, "1"),
        ("normalize cargo >=1.2.3,<2", 0, "^1.2.3"),
        ("union cargo 1.2 3.4", 0, "^1.2.0 ^3.4.0"),
        ("intersection maven [1,3) [2,4)", 0, "[2,3)"),
        ("intersection npm 1 2", 1, ""),
        (
            "difference maven [1,3) [2,4) --json",
            0,
            r#"{"ranges":["[1,2)"],"exact":true}"#,
        ),
        ("convert maven vers [1,2)", 0, "vers:maven/>=1|<2"),
        ("convert maven npm [1,2)", 0, "^1.0.0"),
        ("convert deb npm >=1", 2, ""),
        (
            "convert vers maven vers:npm/>=1.2.3|<2.0.0",
            0,
            "[1.2.3,2.0.0)",
        ),
        (
            "match vers vers:pypi/>=1.2|<2 1.5.post1 2.0",
            0,
            "1.5.post1",
        ),
        ("match vers ^1.2 1.5.0", 2, ""),
        ("match vers vers:cobol/1 1", 2, ""),
        ("intersection vers vers:maven/>=1 vers:maven/<2", 0, "[1,2)"),
        ("union vers vers:maven/>=1 vers:gem/<2", 2, ""),
        ("compare vers 1 2", 2, ""),
        ("best nuget 1.2 2.0 1.2.05 oops 1.1", 0, "1.2.05"),
        ("best gem >=1 2.0.rc1", 1, ""),
        ("best gem >=1 2.0.rc1 --json", 1, "null"),
        ("best pypi >=1 2.0rc1 --json", 0, r#""2.0rc1""#),
        ("update npm ^1.2.3 2.5.1", 0, "^2.5.1"),
        (
            "update npm ^1.2.3 2.5.1 --strategy widen --json",
            0,
            r#""^1.2.3 || ^2.0.0""#,
        ),
        (
            "update vers vers:npm/>=1.0.0|<2.0.0 2.5.1",
            0,
            "vers:npm/>=2.5.1|<3.0.0",
        ),
        ("update cargo >=1.2 2.0.0-rc.1 --strategy widen", 2, ""),
        ("update npm ^1 2.0.0 --strategy loosen", 2, ""),
        ("bump pypi minor 1.4.2", 0, "1.5.0"),
        ("bump npm prerelease 1.2.3 --preid beta", 0, "1.2.4-beta.0"),
        ("bump kong revision 1.2.3.4", 0, "1.2.3.5"),
        ("bump imsingee 5 1.2", 0, "1.2.0.0.1"),
        ("bump npm major 9007199254740991.0.0", 2, ""),
    ] {
        let ran = run(arguments);
        let printed = ran.out.lines().collect::<Vec<_>>().join(" ");
        assert_eq!(
            (ran.status, &*printed),
            (status, lines),
            "{arguments}: {}",
            ran.err
        );
        assert_eq!(
            ran.err.contains("error:"),
            status == 2,
            "{arguments}: {}",
            ran.err
        );
    }
}

#[test]
fn a_result_in_a_pipe_reads_back() {
    let piped = |arguments: &[&str]| finish(command(BINARY).args(arguments), b"").out;
    let updated = piped(&["update", "hackage", ">=1.2\r\n\t&& <2", "2.5"]);
    assert_eq!(updated, ">=2.5\r\n\t&& <3\n");
    assert_eq!(
        piped(&["match", "hackage", &updated, "2.4", "2.6"]),
        "2.6\n"
    );
    // This text comes back as it is, since another would change what NuGet picks.
    assert_eq!(piped(&["normalize", "nuget", "[1.*,\t2)"]), "[1.*,\t2)\n");
}

#[test]
fn converting_a_soft_requirement_says_what_it_holds() {
    let soft = run("convert maven gradle 2.17.1").err;
    assert!(
        soft.contains("holds every version, though its installer takes just one"),
        "{soft}"
    );
    for arguments in [
        "maven gradle [2.17.1]",
        "maven npm (,)",
        "npm maven *",
        "gradle maven +",
    ] {
        let ran = run(&format!("convert {arguments}"));
        assert!(ran.status == 0 && !ran.err.contains("installer"), "{ran:?}");
    }
}

#[test]
fn an_error_names_what_was_left_on_a_dependency() {
    for (dialect, range, cause) in [
        ("conda", ">=2.5 py38_0", "build string"),
        ("conda", "2.5.* *_cpython", "build string"),
        ("conda", ">=1.*.3", "glob"),
        ("pypi", "(>=1.2) ; python_version < \"3.11\"", "marker"),
        ("poetry", "^1.2; python_version < \"3.11\"", "marker"),
    ] {
        let ran = finish(command(BINARY).args(["normalize", dialect, range]), b"");
        assert!(ran.status == 2 && ran.err.contains(cause), "{ran:?}");
    }
}

#[test]
fn the_columns_of_the_dialects_line_up() {
    let listed = run("dialects").out;
    let aliases_at = |(dialect, line): (&polyver::AnyDialect, &str)| {
        let aliases = dialect.aliases().join(", ");
        (!aliases.is_empty()).then(|| line.strip_suffix(&aliases).unwrap().len())
    };
    let rows = polyver::dialects().iter().zip(listed.lines());
    let columns = std::collections::BTreeSet::from_iter(rows.filter_map(aliases_at));
    assert_eq!(columns.len(), 1, "{listed}");
}

#[test]
fn explain_shows_every_dialect() {
    insta::assert_snapshot!(run("explain 1.2 1.2.5").out);
}

#[test]
fn explain_says_when_a_match_would_not_be_installed() {
    for (arguments, verdict) in [
        (
            "1.2 2.0 --dialect maven",
            "matches, but would not be installed\n",
        ),
        (
            "1.2 2.0 --dialect nuget",
            "while an older match is published\n",
        ),
        ("1.2 1.2 --dialect nuget", "1.2: matches\n"),
        (">=1.2 2.1rc1 --dialect pypi", "try >=1.2.dev0\n"),
        (">=0 2.1rc1 --dialect pypi", "try >=0.dev0\n"),
    ] {
        let shown = run(&format!("explain {arguments}")).out;
        assert!(shown.contains(verdict), "{shown}");
    }
}

#[test]
fn explain_fits_a_screen_and_gives_reasons_when_asked() {
    for range in ["1.2", "1.2.3", "^1.2.3", ">=1.2.3", "~1.2", "*"] {
        let shown = run(&format!("explain {range} 1.2.5")).out;
        assert!(shown.lines().count() <= 24, "{shown}");
        let json = run(&format!("explain {range} --json")).out;
        let entries: Vec<serde_json::Value> = serde_json::from_str(&json).unwrap();
        assert_eq!(entries.len(), polyver::dialects().len());
        for dialect in polyver::dialects() {
            assert!(shown.contains(dialect.name()), "{dialect} in {shown}");
        }
    }
    let named = "--dialect npm --dialect cargo --dialect hex";
    insta::assert_snapshot!(run(&format!("explain ^1.2.3 1.2.5 1.5.0-rc.1 {named}")).out);
}

#[test]
fn colour_needs_a_terminal_and_no_objection() {
    let has_colour = |variables: &[(&str, &str)]| {
        let ran = finish(
            command(BINARY)
                .args(["explain", "1.2"])
                .envs(variables.iter().copied()),
            b"",
        );
        ran.out.contains('\x1B')
    };
    assert!(!has_colour(&[]));
    assert!(has_colour(&[("CLICOLOR_FORCE", "1")]));
    assert!(!has_colour(&[("CLICOLOR_FORCE", "1"), ("NO_COLOR", "1")]));
}

#[test]
fn completions_know_the_commands() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        assert!(
            run(&format!("completions {shell}"))
                .out
                .contains("intersection"),
            "{shell}"
        );
    }
}
