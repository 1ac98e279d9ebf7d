//! Parts, differences and increments in every dialect, and the small conveniences of sets.

use polyver::{ErrorKind, Level, Preid, apk, deb, maven, npm, pypi, rpm};
use proptest::prelude::*;

use crate::properties::{for_all, versions};
use crate::{range, version};

#[test]
fn any_version_has_an_epoch_and_a_release() {
    for (name, text, epoch, release) in [
        ("go", "v1.2000.3+incompatible", 0, &[1, 2000, 3][..]),
        ("pypi", "2!1.4rc1", 2, &[1, 4]),
        ("maven", "1:2.3", 0, &[1]),
        ("maven", "1-2", 0, &[1]),
        ("maven", "trunk", 0, &[]),
        ("gem", "7.0.4.1b2", 0, &[7, 0, 4, 1]),
        ("deb", "0:1.~a", 0, &[1]),
        ("rpm", "3:1_2-4", 3, &[1]),
        ("apk", "1.02.3-r1", 0, &[1, 2, 3]),
        ("gem", "1.18446744073709551616", 0, &[1, u64::MAX]),
    ] {
        let version = version(name, text);
        assert_eq!(
            (version.epoch(), &*version.release()),
            (epoch, release),
            "{text}"
        );
    }
    let (_, exact) = version("gem", "1.18446744073709551616").exact_numbers();
    assert_eq!(exact[1].to_string(), "18446744073709551616");
}

#[test]
fn the_first_three_parts_are_those_of_the_release() {
    for &dialect in polyver::dialects() {
        for_all(300, versions(dialect, 1), |versions| {
            let (version, mut release) = (&versions[0], versions[0].release());
            release.resize(3, 0);
            assert_eq!(release, [version.major(), version.minor(), version.patch()]);
            Some(())
        });
    }
}

#[test]
fn a_dialect_names_its_own_parts() -> Result<(), polyver::Error> {
    let parts = |v| {
        (
            pypi::pre(&v),
            pypi::post(&v),
            pypi::dev(&v),
            pypi::local(&v),
        )
    };
    assert_eq!(
        parts("1!2.0-preview_3-r4.dev5+Ubuntu-01".parse()?),
        (Some(("rc", 3)), Some(4), Some(5), Some("ubuntu.1".into()))
    );
    assert_eq!(
        parts("2.0+a1.dev2".parse()?),
        (None, None, None, Some("a1.dev2".into()))
    );
    assert_eq!(
        deb::revision(&"1:2.38-rc-5+deb12u1".parse()?).as_deref(),
        Some("5+deb12u1")
    );
    assert_eq!(deb::revision(&"2.38".parse()?), None);
    assert_eq!(
        rpm::release(&"4:5.26.3-422.el8".parse()?).as_deref(),
        Some("422.el8")
    );
    assert_eq!(apk::revision(&"3.1.4_rc2-r5".parse()?), Some(5));
    assert_eq!(apk::revision(&"3.1.4_rc2".parse()?), None);
    Ok(())
}

#[test]
fn increments_are_in_the_dialects_own_spelling() {
    for (name, from, level, preid, expected) in [
        ("pypi", "1!1.4.2+local", "major", "", Some("1!2.0.0")),
        ("pypi", "1.5rc1", "patch", "", Some("1.5")),
        ("pypi", "1.4", "preminor", "", Some("1.5a0")),
        ("pypi", "1.4", "prerelease", "dev", Some("1.4.1.dev0")),
        ("pypi", "1.5a3", "prerelease", "alpha", Some("1.5a4")),
        ("pypi", "1.5a3", "prerelease", "rc", Some("1.5rc0")),
        ("pypi", "1.0.post1.dev2", "release", "", Some("1.0.post1")),
        ("pypi", "1.0.post1.dev2", "major", "", Some("2.0")),
        ("pypi", "1.4", "prerelease", "post", None),
        ("pypi", "1.4", "release", "", None),
        ("maven", "5.3.9.RELEASE", "last", "", Some("5.3.10")),
        ("maven", "1.4", "premajor", "RC", Some("2.0-RC-0")),
        ("maven", "2.0-M3", "prerelease", "", Some("2.0-M4")),
        ("maven", "2.0-beta", "prerelease", "", Some("2.0-beta-1")),
        ("maven", "1.4", "premajor", "nightly", None),
        ("maven", "1.0-SNAPSHOT", "prerelease", "", None),
        ("maven", "trunk", "major", "", None),
        ("gem", "7.1.0", "prerelease", "", Some("7.1.1.pre.0")),
        (
            "gem",
            "7.1.0.beta9",
            "prerelease",
            "beta",
            Some("7.1.0.beta10"),
        ),
        ("gem", "7.1", "5", "", Some("7.1.0.0.1")),
        ("composer", "v1.4", "preminor", "RC", Some("1.5-RC0")),
        (
            "composer",
            "1.5.0-beta9",
            "prerelease",
            "b",
            Some("1.5.0-beta10"),
        ),
        ("composer", "dev-main", "major", "", None),
        ("poetry", "1.4.2", "prerelease", "", Some("1.4.3a0")),
        ("pub", "1.4.2+7", "prepatch", "dev", Some("1.4.3-dev.0")),
        ("pub", "1.5.0-rc9", "prerelease", "", Some("1.5.0-rc9.0")),
        ("composer", "2024-01-15", "minor", "", Some("2024.2.0")),
        ("maven", "1..2", "patch", "", None),
        ("cran", "1.4-2", "minor", "", Some("1.5.0")),
        ("cran", "1.4", "prerelease", "", None),
        ("rpm", "1.4", "major", "", None),
    ] {
        let next = version(name, from).bump_with(level.parse().unwrap(), Preid::new(preid));
        assert_eq!(
            next.map(|v| v.to_string()).ok().as_deref(),
            expected,
            "{level} of {from}"
        );
    }
    let snapshot =
        version("maven", "1.4.0").bump_with(Level::PreMinor, Preid::new("SNAPSHOT").base(None));
    assert_eq!(snapshot.unwrap().to_string(), "1.5.0-SNAPSHOT");
}

#[test]
fn an_increment_is_greater_and_a_difference_has_no_direction() {
    let levels = "major minor patch premajor preminor prepatch prerelease release last";
    let levels: Vec<Level> = levels
        .split(' ')
        .map(|name| name.parse().unwrap())
        .collect();
    for &dialect in polyver::dialects() {
        let values = (versions(dialect, 2), prop::sample::select(levels.clone()));
        for_all(500, values, |(versions, level)| {
            let (a, b) = (&versions[0], &versions[1]);
            assert_eq!(a.diff(b), b.diff(a));
            assert_eq!(
                a.diff(b).unwrap().is_none(),
                a.cmp_precedence(b).unwrap().is_eq()
            );
            if let Ok(next) = a.bump(level) {
                assert!(
                    next.cmp_precedence(a).unwrap().is_gt(),
                    "{level} of {a:?} is {next}"
                );
                assert_eq!(next.is_prerelease(), level.to_string().starts_with("pre"));
            }
            Some(())
        });
    }
}

#[test]
fn two_dialects_do_not_meet() {
    let (range, stray) = (range("pypi", ">=1"), version("gem", "2"));
    let errors = [
        range.best([&stray]).err(),
        range.update(&stray, Default::default()).err(),
        version("pypi", "1").diff(&stray).err(),
    ];
    assert_eq!(
        errors.map(|e| e.unwrap().kind()),
        [ErrorKind::MixedDialects; 3]
    );
}

#[test]
fn an_interval_says_which_ends_it_includes() {
    let set = maven::Range::parse("(,1],(2,3),[4],[5,)").unwrap();
    let intervals = set.set().intervals();
    let ends: Vec<_> = intervals
        .iter()
        .map(|i| (i.includes_low(), i.includes_high()))
        .collect();
    assert_eq!(
        ends,
        [(false, true), (false, false), (true, true), (true, false)]
    );
}

#[test]
fn sets_have_operators_and_print_exactly() {
    let set = |text: &str| npm::Set::from(npm::Range::parse(text).unwrap());
    let (a, b) = (set("^1.2.3"), set(">=1.5.0"));
    assert_eq!((&a & &b).to_string(), "^1.5.0");
    assert_eq!((&a | b.clone()).to_string(), ">=1.2.3");
    assert_eq!((a.clone() - &b).to_string(), ">=1.2.3 <1.5.0");
    assert_eq!((!&b & b.clone()).to_string(), "no versions");
    assert_eq!(
        (!b).to_string(),
        "releases [0.0.0, 1.5.0); prereleases [0.0.0-0, inf)"
    );
}

#[test]
fn identifiers_have_semvers_order() {
    let ascending = npm::Version::parse("1.0.0-0.9.10.99999999999999999999.-.1a.A.a.a0");
    assert!(ascending.unwrap().prerelease().is_sorted_by(|a, b| a < b));
}

#[test]
fn a_dialect_without_prereleases_says_why_it_makes_none() {
    for name in ["cran", "hackage"] {
        let next = version(name, "1.2.3").bump_with(Level::Prerelease, Preid::default());
        let message = next.unwrap_err().to_string();
        assert!(
            message.contains("cannot make a prerelease of 1.2.4"),
            "{message}"
        );
    }
}
