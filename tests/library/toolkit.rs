//! Taking versions apart, making them, and node-semver's functions.

use std::collections::HashSet;

use polyver::{ErrorKind, Level, Options, Preid, imsingee, kong, masterminds, npm};

fn v(text: &str) -> npm::Version {
    text.parse().unwrap()
}

#[test]
fn a_version_comes_apart() {
    let version = kong::Version::parse("1.2.3.4-rc.10+b.5").unwrap();
    assert_eq!(
        (
            version.major(),
            version.minor(),
            version.patch(),
            version.revision()
        ),
        (1, 2, 3, Some(4))
    );
    assert_eq!(
        (version.parts(), version.part(0), version.part(5)),
        (vec![1, 2, 3, 4], None, None)
    );
    let identifiers = version.prerelease();
    let identifiers: Vec<_> = identifiers
        .iter()
        .map(|id| (id.as_str(), id.is_numeric(), id.to_u64()))
        .collect();
    assert_eq!(identifiers, [("rc", false, None), ("10", true, Some(10))]);
    assert_eq!(version.build(), Some("b.5"));
    assert_eq!(version.to_release().to_string(), "1.2.3.4");
    assert_eq!(
        format!("{:>7}|{:<9}|", v("1.2.3"), v("1.2.3-a")),
        "  1.2.3|1.2.3-a  |"
    );
}

#[test]
fn only_valid_versions_can_be_made() -> Result<(), polyver::Error> {
    let made = npm::Version::from_parts(&[1, 2, 3])?
        .with_part(2, 5000)?
        .with_prerelease("rc.1")?
        .with_build("007")?;
    assert_eq!(made.to_string(), "1.5000.3-rc.1+007");
    assert_eq!(
        imsingee::Version::from_parts(&[1])?
            .with_part(4, 7)?
            .to_string(),
        "1.0.0.7"
    );
    let refused = [
        npm::Version::from_parts(&[1, 2]),
        npm::Version::from_parts(&[1, 2, 1 << 53]),
        made.with_part(4, 1),
        made.with_part(0, 1),
        made.with_prerelease("01"),
        made.with_prerelease("a+b"),
        made.with_prerelease("a..b"),
        made.with_build("a b"),
    ];
    assert_eq!(refused.map(|outcome| outcome.ok()), [const { None }; 8]);
    Ok(())
}

#[test]
fn masterminds_has_a_strict_parse_beside_its_lenient_one() {
    for text in ["v1.2.3", "1.2", "01.2.3"] {
        assert!(
            masterminds::Version::parse(text).is_ok() && masterminds::parse_strict(text).is_err(),
            "{text}"
        );
    }
    assert_eq!(
        masterminds::parse_strict("1.2.3-a+b").unwrap().to_string(),
        "1.2.3-a+b"
    );
}

#[test]
fn equality_order_and_hash_agree_and_go_beyond_precedence() {
    let ascending = [
        "1.0.0-a", "1.0.0", "1.0.0.0", "1.0.0+2", "1.0.0+10", "1.0.0+a", "1.0.0.1",
    ]
    .map(|text| kong::Version::parse(text).unwrap());
    assert!(ascending.is_sorted_by(|a, b| a < b));
    assert!(
        ascending[1..6]
            .iter()
            .all(|version| version.cmp_precedence(&ascending[1]).is_eq())
    );
    let equals = ["1.2", "1.2.0", "1.2.0.0", "v1.02"]
        .map(|text| polyver::pypi::Version::parse(text).unwrap());
    assert_eq!(HashSet::from(equals).len(), 1);
    assert_ne!(
        npm::Range::parse("1.x").unwrap(),
        npm::Range::parse("^1").unwrap()
    );
}

#[test]
fn increments_reach_any_part_and_never_overflow() -> Result<(), polyver::Error> {
    assert_eq!(
        v("1.2.3").bump_with(Level::PreMinor, Preid::new("rc").base(Some(1)))?,
        v("1.3.0-rc.1")
    );
    assert_eq!(
        kong::Version::parse("1.2.3.4")?
            .bump(Level::Revision)?
            .to_string(),
        "1.2.3.5"
    );
    let long = imsingee::Version::parse("1.2.3.4.5")?;
    assert_eq!(long.bump(Level::Last)?.to_string(), "1.2.3.4.6");
    assert_eq!(long.bump(Level::Part(4))?.to_string(), "1.2.3.5.0");
    assert_eq!(
        v("1.9007199254740991.0")
            .bump(Level::Minor)
            .unwrap_err()
            .kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        kong::Version::from_parts(&[u64::MAX, 0, 0])?
            .bump(Level::Major)
            .unwrap_err()
            .kind(),
        ErrorKind::Limit
    );
    assert_eq!(
        polyver::deb::Version::parse("1.0")?
            .bump(Level::Major)
            .unwrap_err()
            .kind(),
        ErrorKind::Unsupported
    );
    Ok(())
}

#[test]
fn truncate_drops_all_below_a_level() {
    for (level, expected) in [
        (Level::Major, "1.0.0"),
        (Level::Minor, "1.2.0"),
        (Level::Patch, "1.2.3"),
        (Level::Prerelease, "1.2.3-a"),
    ] {
        assert_eq!(v("1.2.3-a+b").truncate(level), v(expected));
    }
}

#[test]
fn node_semvers_functions_are_here() -> Result<(), polyver::Error> {
    let options = Options::new();
    assert_eq!(npm::valid("v1.2.3+b", options)?, v("1.2.3"));
    assert_eq!(npm::clean("  =v1.2.3 ", options)?, v("1.2.3"));
    assert_eq!(
        npm::valid_range("~1.2 || 3.0.0 - 4", options)?,
        ">=1.2.0 <1.3.0-0||>=3.0.0 <5.0.0-0"
    );
    assert_eq!(npm::valid_range("", options)?, "*");
    assert!(
        npm::cmp("1.0.0+a", "==", "v1.0.0", options)?
            && npm::cmp("1.0.0", "!==", "v1.0.0", options)?
    );
    assert!(npm::cmp("1.0.0", "<>", "1.0.0", options).is_err());
    assert_eq!(
        npm::Range::parse("^1.2.3 || 3.0.0")?.to_comparators(),
        [vec![">=1.2.3", "<2.0.0-0"], vec!["3.0.0"]]
    );
    assert_eq!(
        polyver::cargo::Range::parse("1.2")?.to_comparators(),
        [[">=1.2.0", "<2.0.0"]]
    );
    let published = ["1.0.0", "1.1.0", "1.2.0", "1.3.0", "2.0.0"].map(v);
    assert_eq!(
        npm::Range::parse("1.2.0 || 1.3.0 || 2.0.0")?
            .simplify(&published)
            .as_str(),
        ">=1.2.0"
    );
    Ok(())
}

#[test]
fn the_types_can_be_shared_between_threads() {
    fn shareable<T: Send + Sync + Clone + std::fmt::Debug + 'static>(value: T) -> String {
        std::thread::spawn(move || format!("{value:?}"))
            .join()
            .unwrap()
    }
    let range = crate::range("npm", "1.2.3");
    assert_eq!(shareable(range.set().clone()), "Set(npm; releases 1.2.3)");
    assert_eq!(shareable(range), "Range(npm \"1.2.3\")");
    assert_eq!(shareable(v("1.2.3")), "Version(npm 1.2.3)");
}
