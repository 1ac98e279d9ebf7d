//! Conversion between dialects whose prereleases are unlike.

use std::fmt::Write;

use polyver::{AnyDialect, Fidelity};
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
            let range = from.range(&text).ok()?;
            let conversion = range.set().convert(to).unwrap();
            let converted: Vec<_> = conversion
                .ranges
                .iter()
                .map(|r| to.range(r).unwrap())
                .collect();
            let differs = |text: &String| {
                let (here, there) = (from.version(text).ok()?, to.version(text).ok()?);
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
            Some(())
        });
    }
}
