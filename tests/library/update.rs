//! Updates: their style in snapshots, and their laws as seeded properties.

use std::fmt::Write;

use polyver::{ErrorKind, Options, Strategy};

use crate::properties::{for_all, options, versions};
use crate::{dialect, generate, range, version};

/// For each dialect, usual ranges joined by `;`. The version is 2.5.1, unless one follows ` for `.
const USUAL: &str = include_str!("usual_ranges.txt");

#[test]
fn an_update_keeps_the_authors_style() {
    for line in USUAL.lines() {
        let (name, ranges) = line.split_once(' ').unwrap();
        let mut text = format!("{:34} {:14} {:34} widen\n", "range", "version", "bump");
        for sample in ranges.split(';') {
            let (old, new) = sample.split_once(" for ").unwrap_or((sample, "2.5.1"));
            let [bump, widen] = [Strategy::Bump, Strategy::Widen].map(|strategy| {
                let updated = range(name, old).update(&version(name, new), strategy);
                updated.map_or_else(|_| "(refused)".into(), |range| range.to_string())
            });
            writeln!(text, "{old:34} {new:14} {bump:34} {widen}").unwrap();
        }
        insta::assert_snapshot!(name, text);
    }
    assert_eq!(USUAL.lines().count(), polyver::dialects().len());
}

#[test]
fn an_update_keeps_the_promise_of_its_strategy() {
    for &dialect in polyver::dialects() {
        let values = (
            generate::range(dialect.name()),
            options(),
            versions(dialect, 20),
        );
        for_all(400, values, |(text, options, versions)| {
            let (old, new) = (dialect.range_with(&text, options).ok()?, &versions[0]);
            for strategy in [Strategy::Bump, Strategy::Widen, Strategy::Pin] {
                let outcome = old.update(new, strategy);
                let what = format!("{strategy} {old:?} for {new} gave {outcome:?}");
                let Ok(updated) = outcome else {
                    // Only prereleases, named on either side, can stand in the way of widening.
                    let gated = old
                        .set()
                        .intervals()
                        .iter()
                        .any(|i| i.lane() == "prereleases");
                    assert!(
                        strategy == Strategy::Widen && (new.is_prerelease() || gated),
                        "{what}"
                    );
                    continue;
                };
                assert_eq!(updated.matches(new), Ok(true), "{what}");
                assert_eq!(
                    updated.update(new, strategy).as_ref(),
                    Ok(&updated),
                    "{what}"
                );
                if strategy == Strategy::Widen {
                    assert_eq!(old.set().is_subset(updated.set()), Ok(true), "{what}");
                    assert!(updated == old || old.matches(new) == Ok(false), "{what}");
                }
                // Kong's `=` ignores a missing part, rpm's a missing release, and PEP 440's a label.
                if strategy == Strategy::Pin && !["kong", "rpm"].contains(&dialect.name()) {
                    for other in versions.iter().filter(|v| updated.matches(v) == Ok(true)) {
                        let is_equal = other.cmp_precedence(new).unwrap().is_eq();
                        assert!(is_equal || other.to_string().contains('+'), "{what}");
                    }
                }
            }
            Some(())
        });
    }
}

#[test]
fn a_bump_leaves_older_major_versions_behind() {
    for &dialect in polyver::dialects() {
        let values = (
            r"(\^|~|~>|~=|>=) ?[1-3](\.[0-2]){0,2}",
            versions(dialect, 20),
        );
        if dialect.range(">=1.0.0").is_err() {
            continue;
        }
        for_all(
            300,
            (values, "[0-4]\\.[0-2]\\.[0-2]"),
            |((text, others), new)| {
                let (old, new) = (dialect.range(&text).ok(), dialect.version(&new).unwrap());
                let old = old.or_else(|| dialect.range(">=1.0.0").ok())?;
                let updated = old.update(&new, Strategy::Bump).unwrap();
                for other in others
                    .iter()
                    .filter(|v| !v.is_prerelease() && v.epoch() == 0)
                {
                    let is_kept = updated.matches(other).unwrap() && other.major() < new.major();
                    assert!(
                        !is_kept,
                        "{old:?} for {new} is {updated}, which holds {other}"
                    );
                }
                Some(())
            },
        );
    }
}

#[test]
fn the_installer_takes_the_prerelease_that_a_range_was_updated_for() {
    for (name, old, new) in [
        ("composer", "^1.2", "2.5.1-beta1"),
        ("composer", "1.2.*", "2.5.1-RC1"),
        ("nuget", "1.*", "2.1.0-rc.1"),
        ("nuget", "[1.0, 2.0)", "2.1.0-rc.1"),
        ("gem", "~> 1.2.3", "2.1.0.rc1"),
        ("gem", "< 2", "2.1.0.rc1"),
    ] {
        let published = [version(name, new)];
        for strategy in [Strategy::Bump, Strategy::Widen] {
            let updated = range(name, old).update(&published[0], strategy).unwrap();
            let best = updated.best(&published).unwrap();
            assert_eq!(best, published.first(), "{strategy} {old} is {updated}");
        }
    }
}

#[test]
fn vers_and_plain_comparators_stay_what_they_are() {
    let new = version("npm", "2.5.1");
    let plain = dialect("npm").range_with(">= 1.2, < 2", Options::new().comparators(true));
    let (plain, vers) = (
        plain.unwrap(),
        range("npm", "vers:npm/0.9.0|>=1.2.0|<2.0.0"),
    );
    for (strategy, expected) in [
        (Strategy::Bump, [">= 2.5, < 3", "vers:npm/>=2.5.1|<3.0.0"]),
        (
            Strategy::Widen,
            [">= 1.2, < 3", "vers:npm/0.9.0|>=1.2.0|<3.0.0"],
        ),
        (Strategy::Pin, ["= 2.5.1", "vers:npm/2.5.1"]),
    ] {
        let updated = [&plain, &vers].map(|old| old.update(&new, strategy).unwrap().to_string());
        assert_eq!(updated, expected);
    }
}

#[test]
fn a_refusal_says_why() {
    let error = range("cargo", ">=1.2").update(&version("cargo", "2.0.0-rc.1"), Strategy::Widen);
    assert!(error.unwrap_err().to_string().contains("no union"));
    let error = range("maven", "[1,2)").update(&version("maven", "2,5"), Strategy::Pin);
    assert!(error.unwrap_err().to_string().contains("no range can name"));
    let (many, long) = ([">=1"; 20_000].join(","), ["1"; 500].join("."));
    let error = range("gem", &many).update(&version("gem", &long), Strategy::Bump);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Limit);
}
