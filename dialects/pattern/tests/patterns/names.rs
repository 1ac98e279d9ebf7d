//! Templates, examples, and the versions that they read.

use std::collections::HashSet;

use polyver_engine::{ErrorKind, Level};

use crate::dialect;

#[test]
fn an_example_stands_for_a_template() {
    for (example, template) in [
        ("3.12.1rc2-slim", "{major:1-5}.{minor}.{patch}{pre}-slim"),
        ("8u402-jre", "{major:1-5}u{minor}{pre}-jre"),
        ("web3/v2.0", "web3/v{major:1-5}.{minor}{pre}"),
        ("dev2-7", "dev2-{major:1-5}{pre}"),
        ("ui@1.0-dev", "ui@{major:1-5}.{minor}{pre}-dev"),
        ("1.0-dev3", "{major:1-5}.{minor}{pre}"),
        ("elm-20300105", "elm-{major:8}[.{minor}]{pre}"),
        ("20300105.2", "{major:8}[.{minor}]{pre}"),
        ("20300105_2", "{major:8}_{minor}{pre}"),
        ("203001.2", "{major:6}.{minor}{pre}"),
        ("[a]-1{b}", r"\[a\]-{major:1-5}{pre}\{b\}"),
        (
            "1.2.3.4_5.6.7.8.9",
            "{major:1-5}.{minor}.{patch}.{revision}_{5}.{6}.{7}.{8}{pre}.9",
        ),
    ] {
        let like = dialect(&format!("like:{example}"));
        assert_eq!(like.name(), format!("pattern:{template}"));
        assert_eq!(like, dialect(like.name()));
        assert_eq!(like.version(example).unwrap().to_string(), example);
    }
}

#[test]
fn a_bad_template_is_refused_at_its_cause() {
    // The second text is what starts at the fault.
    for (template, rest, cause) in [
        ("", "", "needs a number"),
        ("{majr}", "majr}", "unknown field {majr}"),
        ("{0}", "0}", "unknown field {0}"),
        ("{major", "", "expected \"}\""),
        ("{major}}", "}", "closes nothing"),
        ("{major}]", "]", "closes nothing"),
        ("{major}\\", "", "after the backslash"),
        ("{major:}", "}", "expected a width"),
        ("{major:0}", "0}", "at least 1"),
        ("{major:3-2}", "3-2}", "the lesser"),
        ("{major}{pre:2}", "pre:2}", "only a number"),
        ("{major}[]", "]", "is empty"),
        ("{major}[a[b]]", "[b]]", "cannot hold another"),
        ("{major}[.{minor}", "", "expected \"]\""),
        ("{major}.{1}", "{1}", "{major} occurs twice"),
        ("{1}{pre}+{pre}", "{pre}", "{pre} occurs twice"),
        ("{1}.{2}.{3}.{4}.{6}", "{6}", "{5} is missing"),
        ("{1} x", " x", "without blanks"),
        ("{1}\\,", ",", "has ','"),
        ("{1}é", "é", "printable ASCII"),
        ("[v]>{1}", "[v]>{1}", "operator"),
        ("{pre}\\*{1}", "{pre}\\*{1}", "operator"),
        ("{1}[.]{2}", "{1}[.]{2}", "exact width"),
        ("{1:1-2}0", "{1:1-2}0", "exact width"),
        ("{1}[-]{any}", "{1}[-]{any}", "exact width"),
        ("{1}-{any}[-]x", "{any}[-]x", "where {any} ends"),
        ("{1}-{any}{pre}", "{any}{pre}", "where {any} ends"),
        ("{1:2}{pre}{2}", "{pre}{2}", "swallow the digits"),
        ("{1}{pre}-RC", "{pre}-RC", "as its label"),
        ("{1}{pre}b{2}", "{pre}b{2}", "as its label"),
        (
            "{1}{pre}-[x]d[e]v.{2}",
            "{pre}-[x]d[e]v.{2}",
            "as its label",
        ),
    ] {
        let name = format!("pattern:{template}");
        let error = polyver_pattern::dialect(&name).unwrap_err();
        assert_eq!(&name[error.offset().unwrap()..], rest, "{error}");
        assert!(error.to_string().contains(cause), "{name}: {error}");
        assert_eq!(error.kind(), ErrorKind::Syntax);
    }
    for template in ["{1}{pre}-dev", "{1}{pre}-rcx", "{1}{pre}-b{2}", "{1:2}{2}"] {
        dialect(&format!("pattern:{template}"));
    }
}

#[test]
fn each_limit_is_named() {
    dialect(&format!("pattern:{{1}}{}", "x".repeat(253)));
    dialect(&format!("pattern:{{1}}{{pre}}{}", "[-][r]".repeat(41)));
    for (name, limit) in [
        (format!("pattern:{{1}}{}", "x".repeat(254)), "256 bytes"),
        (format!("like:1-{}", "x".repeat(250)), "256 bytes"),
        ("pattern:{9}".into(), "8 numbers"),
        ("pattern:{1:65}".into(), "64 digits"),
        ("pattern:{1:1-99999999999}".into(), "64 digits"),
    ] {
        let error = polyver_pattern::dialect(&name).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
        assert!(error.to_string().contains(limit), "{error}");
    }
}

#[test]
fn two_patterns_are_two_dialects() {
    let (lower, upper) = (dialect("pattern:v{major}"), dialect("PATTERN:V{major}"));
    assert_eq!(upper.name(), "pattern:V{major}");
    assert_ne!(lower, upper);
    let mixed = lower
        .range("*")
        .unwrap()
        .matches(&upper.version("V1").unwrap());
    assert_eq!(mixed.unwrap_err().kind(), ErrorKind::MixedDialects);
}

#[test]
fn a_word_is_a_label_only_with_what_it_needs() {
    let plain = dialect("like:1");
    for label in "a1 B2 -alpha _beta.3 .dev-1 M1 -ea -pre preview_2 rc".split(' ') {
        assert!(plain.version(&format!("1{label}")).unwrap().is_prerelease());
    }
    for other in "a -a1 a.1 b -dev -m -rcx --rc -rc. -rc1x -alpine".split(' ') {
        assert!(plain.version(&format!("1{other}")).is_err(), "{other}");
    }
}

#[test]
fn any_counts_for_equality_but_not_for_precedence() {
    let builds = dialect("pattern:main-{any}-{major}");
    let [a, b, again] =
        ["main-ab-7", "main-cd-7", "main-ab-07"].map(|t| builds.version(t).unwrap());
    assert!(a.cmp_precedence(&b).unwrap().is_eq() && a != b && a == again);
    assert!(builds.range("main-ab-7").unwrap().matches(&b).unwrap());
    assert_eq!(HashSet::from([a, b, again]).len(), 2);
}

#[test]
fn parts_go_by_rank_and_there_is_no_next_version() {
    let dates = dialect("pattern:{3:2}.{2:2}.{1:4}");
    let [old, new] = ["24.12.2030", "25.12.2030"].map(|text| dates.version(text).unwrap());
    assert_eq!(
        (old.release(), old.major(), old.patch()),
        (vec![2030, 12, 24], 2030, 24)
    );
    assert_eq!(old.diff(&new), Ok(Some(Level::Patch)));
    let plain = dialect("like:1.2.3").version("1.2.3").unwrap();
    assert_eq!(
        plain.bump(Level::Patch).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn a_tag_with_a_short_variant_needs_no_allocation() {
    let alpine = dialect("like:1.2.3-alpine");
    let read = || _ = alpine.version("1.27.3-alpine").unwrap();
    assert_eq!(allocation_counter::measure(read).count_total, 0);
}
