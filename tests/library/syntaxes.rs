//! What the reference tables of Julia, Hackage, opam, conda and Gradle do not show.

use polyver::Options;

use crate::properties::for_all;
use crate::{assert_members, dialect, generate, range, version};

#[test]
fn a_julia_version_without_a_build_keeps_the_key_that_semver_gives_it() {
    for_all(2000, generate::version("masterminds"), |text| {
        let text = text.split('+').next()?;
        assert_eq!(
            version("Julia", text).sort_key(),
            version("masterminds", text).sort_key()
        );
        Some(())
    });
    for scheme in ["semver", "julia"] {
        let stored = range("julia", &format!("vers:{scheme}/>=1.2.0-0|<1.2.3+2"));
        assert_members(stored.set(), "1.2.0-rc1 1.2.3+1", "1.2.0- 1.2.3+2");
    }
    assert_eq!(
        polyver::dialect_of_vers("vers:semver/*").unwrap().name(),
        "masterminds"
    );
}

#[test]
fn a_version_prints_as_its_own_tool_prints_it() {
    for (name, text, printed) in [
        ("julia", "V01.2rc01.02+003", "1.2.0-rc01.2+3"),
        ("julia", "1-", "1.0.0-"),
        ("hackage", "1.0-beta-2", "1.0"),
        ("opam", "4.08.0~rc1", "4.08.0~rc1"),
        ("conda", " 1!2024.01_RC1+cu118 ", "1!2024.01_RC1+cu118"),
        ("gradle", "1.0.Final", "1.0.Final"),
    ] {
        assert_eq!(version(name, text).to_string(), printed);
    }
}

#[test]
fn a_prerelease_is_told_by_its_words() {
    for (name, prereleases, releases) in [
        ("julia", "1- 1-rc1+2 1DEV", "1+rc1 1+"),
        ("hackage", "", "1.0-beta"),
        ("opam", "1.0~rc1 ~", "1.0-~1 1.0-beta 1.0rc1"),
        (
            "conda",
            "1a1 1.0.B2 1rc 1.dev0 2_preview 1post1pre",
            "2024a 9e 1.1.1w 1p1 1a1x 1+rc1",
        ),
        (
            "gradle",
            "1-M1 1.0.CR2 2-beta 1-20240115.120000-7 xSNAPSHOT",
            "1.Final 1-jre 1.0b 1-rcx",
        ),
    ] {
        for (texts, expected) in [(prereleases, true), (releases, false)] {
            for text in texts.split_whitespace() {
                assert_eq!(
                    version(name, text).is_prerelease(),
                    expected,
                    "{name} {text}"
                );
            }
        }
    }
}

#[test]
fn a_loose_opam_filter_counts_as_true() {
    for text in [
        r#"{with-test & >= "1.2"}"#,
        r#"{>= "1.2" & os != "win32"}"#,
        r#">= "1.2" & !with-doc & ?ocaml:native"#,
        r#">= "1.2" & !(os = "macos" & "arm64" = arch)"#,
        r#"(build | dev) & (< "1" & > "2" | >= "1.2")"#,
        r#"!(post & < "1.2")"#,
        r#"< "1" | with-test (>= "1.2")"#,
    ] {
        let read = dialect("opam").range_with(text, Options::new().loose(true));
        assert_members(read.unwrap().set(), "1.2 3", "0.5 1.1");
        assert!(
            dialect("opam")
                .range(text)
                .unwrap_err()
                .to_string()
                .contains("filter")
        );
    }
    for text in ["{= version}", r#"{with-test & = "%{version}%"}"#] {
        let error = dialect("opam")
            .range_with(text, Options::new().loose(true))
            .unwrap_err();
        assert!(error.to_string().contains("variable"), "{error}");
    }
}

#[test]
fn a_set_prints_as_a_person_would_write_it() {
    for (name, text, expected) in [
        ("julia", "^0.7.0, 0.6", "0.6, 0.7"),
        ("julia", "1.2.3 - 1.2", "~1.2.3"),
        ("julia", "1, 2, 3, 4, 5", "1 - 5"),
        ("julia", "1.2 - 1.4.7, =2", "1.2 - 1.4.7, =2.0.0"),
        ("julia", "<1, 1", "0, 1"),
        ("julia", ">=1, <2", ">=0"),
        ("hackage", ">=1.2&&<2||>=1.5&&<3", ">= 1.2 && < 3"),
        ("hackage", "=={1.4,1.2}", "== 1.2 || == 1.4"),
        ("hackage", "-any", ">= 0"),
        (
            "opam",
            r#"{!(<"1.2"|>="2") !="1.5"}"#,
            r#">= "1.2" & < "2" & != "1.5""#,
        ),
        ("conda", "=3.11", "3.11.*"),
        ("conda", "3.12*|3.11.*", "3.11.*|3.12.*"),
        ("conda", "1.2.*, >=1.2.3", "~=1.2.3"),
        ("conda", "!=1.5.*, <2.0a0, >=1.2", ">=1.2,<2.0a0,!=1.5.*"),
        ("conda", "<3.11.4,3.11.*", "3.11.*,<3.11.4"),
        ("conda", ">3.11|3.11.*", "3.11.*|>3.11"),
        ("gradle", "]1.0, 2.0[", "(1.0,2.0)"),
        ("gradle", "[1.5]", "1.5"),
        ("gradle", "1.2.+!!", "1.2.+"),
        ("gradle", "1.2+", "1.2+"),
        ("gradle", "latest.milestone", "latest.release"),
        ("gradle", "latest.integration", "+"),
    ] {
        let written = range(name, text).set().to_text(Options::new());
        assert_eq!(
            (&*written.ranges.join(" ; "), written.exact),
            (expected, true),
            "{text}"
        );
    }
}

#[test]
fn a_set_that_gradle_cannot_write_starts_at_the_number_before() {
    let rest = range("gradle", "[1,3)")
        .set()
        .difference(range("gradle", "[1.5,2.4)").set());
    let written = rest.unwrap().to_text(Options::new());
    assert_eq!(written.ranges, ["[1,1.5]", "(2.3,3)"]);
    assert!(!written.exact);
}

#[test]
fn a_difference_with_a_packed_set_keeps_its_wide_bounds() {
    for (name, wide, packed, members, others) in [
        (
            "hackage",
            "== 0 || == 1.5",
            ">= 1.3.3 && < 2.2.0",
            "0",
            "0.0 1.5",
        ),
        (
            "conda",
            ">1a1,<1b1|1.5a1",
            ">=1.3.3,<2.2.0",
            "1a2",
            "1a1 1b1 1.5a1",
        ),
    ] {
        let rest = range(name, wide)
            .set()
            .difference(range(name, packed).set());
        assert_members(&rest.unwrap(), members, others);
    }
}

#[test]
fn the_least_member_is_the_bound_as_written() {
    for (name, text, least) in [
        ("gradle", "[1.2,2)", "1.2"),
        ("gradle", "[1.2.3.Final,)", "1.2.3.Final"),
        ("hackage", "> 1.2", "1.2.0"),
        ("julia", "1.2", "1.2.0-"),
    ] {
        let found = range(name, text).set().min_version().unwrap().unwrap();
        assert_eq!(found.to_string(), least);
    }
    let (exact, series) = (range("gradle", "1.2"), range("gradle", "3.+"));
    let only_exact = exact.set().relate(series.set()).unwrap().only_a;
    assert_eq!(only_exact.unwrap().to_string(), "1.2");
}

#[test]
fn gradle_picks_the_preferred_version_if_it_is_listed_and_matches() {
    let listed = ["1.2", "1.5", "1.9-SNAPSHOT", "2.0"].map(|text| version("gradle", text));
    for (text, expected) in [
        ("[1,2)!!1.5", "1.5"),
        ("[1,2)!!1.4", "1.9-SNAPSHOT"),
        ("[1,2)!!2.0", "1.9-SNAPSHOT"),
        ("[1,1.9)!!", "1.5"),
    ] {
        let best = range("gradle", text).best(&listed).unwrap();
        assert_eq!(best.unwrap().to_string(), expected, "{text}");
    }
}

#[test]
fn julia_takes_a_second_v_only_after_a_comparison() {
    let julia = polyver::dialect("julia").unwrap();
    for (odd, plain) in [("=vv1", "=1"), (">= vv1.2", ">=1.2"), ("<vv2", "<2")] {
        assert_eq!(range("julia", odd).set(), range("julia", plain).set());
    }
    for text in ["vv1", "^vv1", "~vv1", "vv1 - 2", "1 - vv2", "=vvv1"] {
        assert!(julia.range(text).is_err(), "{text}");
    }
}
