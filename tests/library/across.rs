//! Conversion between dialects whose prereleases are unlike.

use std::fmt::Write;

use polyver::{AnyDialect, AnyRange, Fidelity};
use proptest::prelude::*;

use crate::properties::for_all;
use crate::{dialect, generate, range};

fn convertible() -> Vec<AnyDialect> {
    let all = polyver::dialects().iter().copied();
    all.filter(|d| !["deb", "rpm", "apk"].contains(&d.name()))
        .collect()
}

#[test]
fn a_conversion_is_what_a_person_would_write() {
    let mut text = String::new();
    for (from, source) in [
        ("npm", "^1.2.3"),
        ("npm", "~1.2.0 || 3.0.0"),
        ("npm", "*"),
        ("pypi", ">1.2, <=2, !=1.5"),
        ("maven", "(,1.4)"),
        ("gem", "~> 1.2.3.4"),
    ] {
        writeln!(text, "{from} {source}").unwrap();
        for to in convertible() {
            let conversion = range(from, source).set().convert(to).unwrap();
            let (fidelity, ranges) = (conversion.fidelity, conversion.ranges);
            writeln!(text, "  {to:12} {fidelity:9} {ranges:?}").unwrap();
        }
    }
    insta::assert_snapshot!(text);
}

#[test]
fn a_dialect_without_and_gets_two_bounds_in_its_own_words() {
    for (from, source, expected) in [
        ("npm", ">=0.2.0 <1.0.2", "0.2 - 1.0.1"),
        ("pypi", ">=1.2, <=1.4.5", "1.2 - 1.4.5"),
        ("maven", "(1.0,)", ">=1.0.1"),
        ("pub", ">0.0.0", ">=0.0.1"),
        ("nuget", "(1.0.0,2.0.2)", "1.0.1 - 2.0.1"),
    ] {
        let conversion = range(from, source).set().convert(dialect("julia")).unwrap();
        assert_eq!(conversion.ranges, [expected], "{source}");
        assert_eq!(conversion.fidelity, Fidelity::Releases, "{source}");
    }
}

#[test]
fn a_bound_keeps_its_label_where_the_target_reads_it_alike() {
    for (from, source, to, expected) in [
        ("pypi", "==1.0.post1", "poetry", "1.0.post1"),
        ("pypi", "==1.0rc1", "maven", "[1.0rc1]"),
        ("npm", "1.0.0-rc.1", "hex", "== 1.0.0-rc.1"),
        ("npm", "^1.0.0-rc.1", "pub", "^1.0.0-rc.1"),
        ("npm", "^1.0.0-rc.1", "maven", "[1.0.0-rc.1,2.0.0)"),
        // To Maven, this is a qualifier above the release.
        ("npm", ">=1.0.0-next.1", "maven", "[1.0.0,)"),
    ] {
        let conversion = range(from, source).set().convert(dialect(to)).unwrap();
        assert_eq!(conversion.ranges, [expected], "{source} in {to}");
    }
}

#[test]
fn a_short_prerelease_is_padded_for_a_dialect_that_wants_three_parts() {
    let conversion = range("imsingee", ">=1.0-a").set().convert(dialect("kong"));
    assert_eq!(conversion.unwrap().ranges, [">=1.0.0-a"]);
}

#[test]
fn pypi_and_poetry_keep_epochs_and_labels() {
    for (from, source, to, expected) in [
        ("poetry", "~=1!1.1.0", "pypi", "~=1!1.1.0"),
        ("poetry", ">=1.0.dev0", "pypi", ">=1.0.dev0"),
        ("poetry", "<=1.2", "pypi", "<=1.2"),
        ("pypi", ">1.post2", "poetry", ">1.post2"),
        // The end of a wildcard is no label of the author's.
        ("pypi", ">=2.7, !=3.0.*", "poetry", "^2.7 || >=3.1"),
    ] {
        let conversion = range(from, source).set().convert(dialect(to)).unwrap();
        assert_eq!(conversion.ranges, [expected], "{source} in {to}");
    }
}

#[test]
fn exclusions_write_a_gap_where_the_target_has_no_union() {
    for (source, to, expected) in [
        (
            "^12 || ^14 || >=16",
            "pypi",
            &[">=12.0.0, !=13.*, !=15.*"][..],
        ),
        ("<=1.2.3 || >=1.2.6", "gem", &["!= 1.2.4, != 1.2.5"]),
        ("~1.2 || ^3", "pypi", &["~=1.2.0", "~=3.0"]),
    ] {
        let conversion = range("npm", source).set().convert(dialect(to)).unwrap();
        assert_eq!(conversion.ranges, expected, "{source} in {to}");
    }
}

#[test]
fn a_release_that_cannot_be_kept_is_shown() {
    // Kong ignores the fourth part of a bound for a version of three.
    let conversion = range("gem", ">= 1.2.3.4")
        .set()
        .convert(dialect("kong"))
        .unwrap();
    assert_eq!(
        (conversion.fidelity, conversion.differs_at.as_deref()),
        (Fidelity::Lossy, Some("1.2.3"))
    );
}

#[test]
fn a_date_that_needs_its_leading_zeros_is_carried_over() {
    let conversion = range("composer", "202401.05.1")
        .set()
        .convert(dialect("gem"))
        .unwrap();
    let gem = range("gem", &conversion.ranges[0]);
    assert_eq!(gem.matches(&crate::version("gem", "202401.5.1")), Ok(true));
}

#[test]
fn a_pin_stays_a_pin() {
    for (from, source, to, expected) in [
        ("gradle", "33.6.0-jre", "maven", "[33.6.0-jre]"),
        ("gradle", "5.3.9.RELEASE", "maven", "[5.3.9.RELEASE]"),
        ("maven", "[5.3.9.RELEASE]", "gradle", "5.3.9.RELEASE"),
        (
            "maven",
            "[1.1-jre],[2.0-jre]",
            "opam",
            "= \"1.1-jre\" | = \"2.0-jre\"",
        ),
        ("pypi", "==1.2", "hackage", "== 1.2"),
        // To CRAN this is 1.0.9.0, and to npm a prerelease.
        ("cran", "== 1.0.9-0", "npm", "1.0.9"),
    ] {
        let conversion = range(from, source).set().convert(dialect(to)).unwrap();
        assert_eq!(conversion.ranges, [expected], "{source} in {to}");
    }
}

#[test]
fn a_number_that_stands_for_a_branch_is_not_written() {
    let conversion = range("composer", ">=1.2 <=1.x-dev")
        .set()
        .convert(dialect("npm"));
    let conversion = conversion.unwrap();
    assert_eq!(conversion.ranges, ["^1.2.0"]);
    assert_eq!(conversion.fidelity, Fidelity::Lossy);
}

/// Converts a range, and holds the verdict to its witness or else to `releases`.
fn assert_true_verdict(range: &AnyRange, to: AnyDialect, releases: &[String]) {
    let conversion = range.set().convert(to).unwrap();
    let converted = Vec::from_iter(conversion.ranges.iter().map(|r| to.range(r).unwrap()));
    let differs = |text: &String| {
        let (here, there) = (range.dialect().version(text).ok()?, to.version(text).ok()?);
        let is_there = converted.iter().any(|range| range.matches(&there).unwrap());
        Some(range.matches(&here).unwrap() != is_there)
    };
    let shown = match conversion.fidelity {
        Fidelity::Lossy => conversion.differs_at.as_ref(),
        _ => releases.iter().find(|text| differs(text) == Some(true)),
    };
    assert_eq!(
        shown.and_then(differs),
        (conversion.fidelity == Fidelity::Lossy).then_some(true),
        "{shown:?} in {range:?} to {to}: {conversion:?}"
    );
}

#[test]
fn the_verdict_holds_on_plain_releases() {
    const PLAIN: &str = r"(0|1|2|3|1022|1023|1024|1025)(\.(0|0|1|2|3|1023|1024)){0,4}";
    for from in convertible() {
        let targets = prop::sample::select(convertible());
        let values = (
            generate::range(from.name()),
            targets,
            prop::collection::vec(prop::string::string_regex(PLAIN).unwrap(), 100),
        );
        for_all(300, values, |(text, to, releases)| {
            assert_true_verdict(&from.range(&text).ok()?, to, &releases);
            Some(())
        });
    }
}

/// All bounds share their first parts, and every release is tried that has up to five more of 0 to 2.
#[test]
fn the_verdict_holds_with_long_bounds() {
    const STEM: &str = "1.1.1.1";
    const END: &str = r"(\.[001]){0,4}";
    let mut releases = vec![STEM.to_owned(), "1.1.1.2".into(), "1.1.1".into()];
    let mut longest = vec![STEM.to_owned()];
    for _ in 0..5 {
        let longer = |start: &String| [0, 1, 2].map(|last| format!("{start}.{last}"));
        longest = longest.iter().flat_map(longer).collect();
        releases.extend(longest.iter().cloned());
    }
    // The terms, with `V` for a version, and what joins two of them.
    let usual = ["<V", "<=V", ">V", ">=V", "==V", "!=V"];
    let brackets = ["[V]", "[V,)", "(V,)", "(,V)", "(,V]"];
    let sources = [
        (
            "hackage",
            [&usual[..5], &["==V.*", "^>=V"]].concat(),
            &[" && ", " || "][..],
        ),
        (
            "pypi",
            [&usual[..], &["==V.*", "!=V.*", "~=V", ">Vrc1", "<V.post1"]].concat(),
            &[","],
        ),
        (
            "conda",
            [&usual[..], &["V.*", "~=V", "<Va1", ">Vpost1"]].concat(),
            &[",", "|"],
        ),
        ("cran", usual.to_vec(), &[","]),
        (
            "gem",
            [&usual[..4], &["=V", "!=V", "~>V", ">V.a"]].concat(),
            &[","],
        ),
        (
            "imsingee",
            [&usual[..4], &["=V", "V.x", "~V"]].concat(),
            &[",", "||"],
        ),
        ("terraform", [&usual[..4], &["=V", "~>V"]].concat(), &[","]),
        (
            "opam",
            vec![
                "<\"V\"", "<=\"V\"", ">\"V\"", ">=\"V~\"", "=\"V\"", "!=\"V\"", ">\"Va\"",
            ],
            &["&", "|"],
        ),
        (
            "maven",
            [&brackets[..], &["(V-1,)", "(,V-rc1)"]].concat(),
            &[],
        ),
        (
            "gradle",
            [&brackets[..], &["(V-1,)", "(,V-rc1)"]].concat(),
            &[],
        ),
    ];
    let targets = Vec::from_iter(sources.iter().map(|source| dialect(source.0)));
    for (from, terms, joints) in &sources {
        let term = || {
            let parts = (prop::sample::select(terms.clone()), END);
            parts.prop_map(|(term, end)| term.replace('V', &format!("{STEM}{end}")))
        };
        let values = (
            term(),
            term(),
            0..3usize,
            prop::sample::select(targets.clone()),
        );
        for_all(300, values, |(first, second, joint, to)| {
            let text = joints
                .get(joint)
                .map_or(first.clone(), |joint| first + joint + &second);
            assert_true_verdict(&dialect(from).range(&text).ok()?, to, &releases);
            Some(())
        });
    }
}
