//! Updates: their style in snapshots, and their laws as seeded properties.

use polyver::authoring::{Cut, Editing, Fault, Gap, Key, Region};
use polyver::gem::Gem;
use polyver::{AnyRange, AnyVersion, Dialect, ErrorKind, Options, Strategy};

use crate::properties::{for_all, options, versions};
use crate::{assert_members, dialect, generate, range, version};

/// For each dialect, usual ranges joined by `;`. The version is 2.5.1, unless one follows ` for `.
const USUAL: &str = include_str!("usual_ranges.txt");

const STRATEGIES: [Strategy; 5] = [
    Strategy::Bump,
    Strategy::Raise,
    Strategy::Replace,
    Strategy::Widen,
    Strategy::Pin,
];

#[test]
fn an_update_keeps_the_authors_style() {
    for line in USUAL.lines() {
        let (name, ranges) = line.split_once(' ').unwrap();
        let head = ["range", "version"].map(String::from).into_iter();
        let mut rows = vec![Vec::from_iter(
            head.chain(STRATEGIES.map(|s| s.to_string())),
        )];
        for sample in ranges.split(';') {
            let (old, new) = sample.split_once(" for ").unwrap_or((sample, "2.5.1"));
            let updated = STRATEGIES.map(|strategy| {
                let updated = range(name, old).update(&version(name, new), strategy);
                updated.map_or_else(|_| "(refused)".into(), |range| range.to_string())
            });
            rows.push(
                [old.into(), new.into()]
                    .into_iter()
                    .chain(updated)
                    .collect(),
            );
        }
        insta::assert_snapshot!(name, table(&rows));
    }
    assert_eq!(USUAL.lines().count(), polyver::dialects().len());
}

fn table(rows: &[Vec<String>]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .enumerate()
            .map(|(at, cell)| format!("{cell:0$}", width(at) + 3));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

#[test]
fn an_update_keeps_the_promise_of_its_strategy() {
    for &dialect in polyver::dialects() {
        let values = (
            generate::range(dialect.name()),
            options(),
            versions(dialect, 20),
        );
        for_all(150, values, |(text, options, versions)| {
            let (old, new) = (dialect.range_with(&text, options).ok()?, &versions[0]);
            for strategy in STRATEGIES {
                let outcome = old.update(new, strategy);
                let what = format!("{strategy} {old:?} for {new} gave {outcome:?}");
                let Ok(updated) = outcome else {
                    // Only labels, named on either side, can make the laws impossible to keep.
                    let has_label = |text: &str| {
                        text.contains(|c: char| c.is_ascii_alphabetic() || "+-~".contains(c))
                    };
                    // And Kong's comparators, which all ignore a fourth part on one side.
                    let is_excused =
                        has_label(&new.to_string()) || has_label(&text) || dialect.name() == "kong";
                    assert!(is_excused, "{what}");
                    continue;
                };
                if strategy == Strategy::Raise && updated == old && old.best([new]) == Ok(None) {
                    let is_earlier = |own: &&AnyVersion| {
                        own.cmp_precedence(new).unwrap().is_lt() && !own.release().is_empty()
                    };
                    assert_eq!(
                        old.best(versions.iter().filter(is_earlier)),
                        Ok(None),
                        "{what}"
                    );
                    continue;
                }
                assert_eq!(updated.matches(new), Ok(true), "{what}");
                assert_no_made_up_number(updated.as_str(), &format!("{text} {new}"));
                assert_eq!(
                    updated.update(new, strategy).as_ref(),
                    Ok(&updated),
                    "{what}"
                );
                if strategy == Strategy::Widen {
                    // Gradle's `3.+` is spelled out from 3, and may lose what lies below that.
                    let floor = text.split_once('+').filter(|_| dialect.name() == "gradle");
                    let floor = floor.and_then(|(start, _)| {
                        dialect
                            .range(&format!("[{},)", start.trim_end_matches('.')))
                            .ok()
                    });
                    let owed = old.set().intersection(floor.as_ref().unwrap_or(&old).set());
                    assert_eq!(owed.unwrap().is_subset(updated.set()), Ok(true), "{what}");
                    assert!(updated == old || old.matches(new) == Ok(false), "{what}");
                }
                // Kong's `=` ignores a missing part, rpm's a missing release, and PEP 440's and
                // Julia's a label.
                if strategy == Strategy::Pin && !["kong", "rpm", "julia"].contains(&dialect.name())
                {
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

/// Checks that each long number of a result is one that came in, or next to one.
#[track_caller]
fn assert_no_made_up_number(result: &str, inputs: &str) {
    let numbers = |text: &str| -> Vec<u128> {
        let runs = text.split(|c: char| !c.is_ascii_digit());
        runs.filter_map(|digits| digits.parse().ok()).collect()
    };
    for number in numbers(result).into_iter().filter(|&n| n > 99_999) {
        let is_given = numbers(inputs).iter().any(|own| own.abs_diff(number) <= 1);
        assert!(is_given, "{inputs} gave {result}");
    }
}

#[track_caller]
fn assert_updates(strategy: Strategy, rows: &[[&str; 4]]) {
    for &[name, old, new, expected] in rows {
        let updated = range(name, old).update(&version(name, new), strategy);
        assert_eq!(
            updated.unwrap().as_str(),
            expected,
            "{name} {old} for {new}"
        );
    }
}

#[test]
fn raise_never_lowers() {
    for [name, old, new] in [
        ["npm", "^5.0.0 || ^6", "4.17.21"],
        ["npm", ">4.17.21", "4.17.21"],
        ["npm", "5.0.0-rc.2", "5.0.0-rc.1"],
        ["npm", "vers:npm/>=5.0.0", "4.17.21"],
        ["nuget", "5.*", "4.1.0"],
        ["maven", "2.7.1", "2.4.1"],
        ["composer", "dev-main || ^5.0", "4.1.0"],
        ["composer", "^5.0", "5.0.0-beta1"],
        ["gradle", "5.+", "4.1"],
    ] {
        assert_updates(Strategy::Raise, &[[name, old, new, old]]);
    }
    let rows = [
        ["npm", "^3 || ^5.0.0", "4.17.21", "^4.17.21 || ^5.0.0"],
        ["maven", "2.3", "2.4.1", "2.4.1"],
        ["gradle", "[1,3)!!2.7", "2.4", "[2.4,3)!!2.7"],
    ];
    assert_updates(Strategy::Raise, &rows);
}

#[test]
fn two_advisories_give_the_same_floor_in_either_order() {
    for &dialect in polyver::dialects() {
        let [old, first, second] = ["1.0.0", "2.3.4", "3.1.0"].map(|v| dialect.version(v).unwrap());
        let start = dialect.range(">=1.0.0").or(dialect.range("[1.0.0,)"));
        let start = start.or(dialect.range(">= \"1.0.0\"")).unwrap();
        for fixes in [[&first, &second], [&second, &first]] {
            let raise = |range: AnyRange, fix: &&_| range.update(fix, Strategy::Raise).unwrap();
            let raised = fixes.iter().fold(start.clone(), raise);
            let holds = [&old, &first, &second].map(|v| raised.matches(v).unwrap());
            assert_eq!(holds, [false, false, true], "{raised:?}");
        }
    }
}

#[test]
fn a_wildcard_is_spelled_out_in_its_own_numbers() {
    let widened = [
        ["gradle", "3.+", "2.1", "[2,4)"],
        ["gradle", "1.2+", "1.5", "[1.2,2)"],
        ["gradle", "1.2.+!!", "1.4.1", "[1.2,1.5)!!"],
    ];
    assert_updates(Strategy::Widen, &widened);
    let bumped = [
        ["gradle", "1+", "2.5", "2.5+"],
        ["gradle", "1+", "2", "[2,3)"],
    ];
    assert_updates(Strategy::Bump, &bumped);
}

#[test]
fn an_upper_bound_loses_a_label_that_would_let_the_next_major_version_in() {
    let rows = [
        ["apk", "<1.0_git1", "1.5", "<2"],
        ["deb", "<< 2.0-1", "2.5", "<< 3"],
        ["deb", "<< 2.0~", "2.5", "<< 3.0~"],
        ["deb", "<< 2.1-1", "2.5", "<< 2.6-1"],
        ["pypi", "<2.0.post1", "2.5", "<3.0"],
    ];
    assert_updates(Strategy::Bump, &rows);
}

#[test]
fn a_shorthand_without_an_end_becomes_a_floor() {
    assert_updates(
        Strategy::Bump,
        &[["masterminds", "~0.0.0", "2.3.3", ">=2.3.3"]],
    );
}

#[test]
fn a_bound_that_is_there_asks_for_prereleases() {
    let rows = [
        ["pypi", "(>= 1.2)", "2.0rc1", ">= 1.2.dev0"],
        ["pypi", ">=0", "2.0rc1", ">=0.dev0"],
        ["pypi", ">1.2", "2.0rc1", ">1.2, >=1.2.dev0"],
        ["pypi", "!=1.5, >=1.2", "2.0rc1", "!=1.5, >=1.2.dev0"],
        ["pypi", "<3", "2.0rc1", "<3.dev0"],
        ["pypi", "!=1.5", "2.0rc1", "!=1.5, >=0.dev0"],
    ];
    assert_updates(Strategy::Widen, &rows);
}

#[test]
fn a_range_is_updated_at_any_depth() {
    for depth in [2, 3, 4, 17, 100] {
        let text = (0..depth).fold("==2 || ==3 || ==4".to_owned(), |inner, level| {
            match level % 2 {
                0 => format!(">=0.{level} && ({inner})"),
                _ => format!("==0.0.{level} || ({inner})"),
            }
        });
        for (strategy, new, members, others) in [
            (Strategy::Bump, "3", "3 4", "2 5"),
            (Strategy::Raise, "3", "3 4", "2 5"),
            (Strategy::Replace, "5", "5", "4 6"),
            (Strategy::Widen, "5", "2 3 4 5", "6"),
        ] {
            let updated = range("hackage", &text).update(&version("hackage", new), strategy);
            assert_members(updated.unwrap().set(), members, others);
        }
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

#[test]
fn a_refusal_names_the_release_that_a_pin_would_lose() {
    let error =
        range("terraform", "!= 1.0.0").update(&version("terraform", "2.0.0-rc1"), Strategy::Bump);
    assert!(error.unwrap_err().to_string().contains("would lose 2.0.0"));
}

#[test]
fn a_vers_range_is_raised_and_replaced_too() {
    for (name, old, strategy, expected) in [
        ("npm", "vers:npm/*", Strategy::Raise, "vers:npm/>=2.5.1"),
        (
            "pub",
            "vers:dart/>=1.0.0",
            Strategy::Bump,
            "vers:dart/>=2.5.1",
        ),
        ("npm", "vers:all/*", Strategy::Raise, "vers:npm/>=2.5.1"),
        ("npm", "vers:npm/*", Strategy::Bump, "vers:npm/*"),
        ("npm", "vers:none/*", Strategy::Widen, "vers:npm/2.5.1"),
        (
            "npm",
            "vers:npm/<3.0.0",
            Strategy::Replace,
            "vers:npm/<3.0.0",
        ),
        (
            "nuget",
            "vers:nuget/<3.0.0",
            Strategy::Replace,
            "vers:nuget/>=2.5.1|<3.0.0",
        ),
    ] {
        let updated = range(name, old).update(&version(name, "2.5.1"), strategy);
        assert_eq!(updated.unwrap().as_str(), expected, "{strategy} {old}");
    }
}

#[test]
fn normalizing_never_changes_what_the_installer_picks() {
    for &dialect in polyver::dialects() {
        let values = (generate::range(dialect.name()), versions(dialect, 12));
        for_all(100, values, |(text, published)| {
            let old = dialect.range(&text).ok()?;
            let ranges = old.normalize().ranges;
            assert!(ranges.len() <= 1, "{old:?} became {ranges:?}");
            assert_no_made_up_number(&ranges.concat(), &text);
            let new = ranges.first().map(|text| dialect.range(text).unwrap());
            for offer in published.chunks(1).chain(published.chunks(4)) {
                let picked = new.as_ref().and_then(|new| new.best(offer).unwrap());
                assert_eq!(
                    old.best(offer).unwrap(),
                    picked,
                    "{old:?} became {ranges:?}"
                );
            }
            Some(())
        });
    }
}

/// A dialect with `&&` that declares its operators in `EDITING`, and has no grammar of terms.
#[derive(Debug, Clone, Copy, Default)]
struct Ampersands;

impl Dialect for Ampersands {
    const NAME: &'static str = "ampersands";
    const EDITING: Editing = Editing::comparators(" && ");

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        Gem::version(text, options)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        let terms = text.split("&&").map(|term| Gem::range(term, options));
        terms.collect::<Result<Vec<_>, _>>().map(Region::all_of)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        Gem::gap(low, high, lane)
    }
}

#[test]
fn a_dialect_without_a_grammar_of_terms_is_edited_in_its_style() {
    let version = "5.1".parse().unwrap();
    for (old, strategy, expected) in [
        (">=4&&<5", Strategy::Bump, ">=5&&<6"),
        (">= 4 && < 5", Strategy::Widen, ">= 4 && < 6"),
        ("<6", Strategy::Raise, ">=5.1 && <6"),
    ] {
        let old = polyver::Range::<Ampersands>::parse(old).unwrap();
        assert_eq!(old.update(&version, strategy).unwrap().as_str(), expected);
    }
}
