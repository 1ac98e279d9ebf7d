//! What is written for a pattern: witnesses, normal forms and updates.

use polyver_engine::{Fidelity, Strategy};
use polyver_imsingee::ImSingee;

use crate::dialect;

#[test]
fn the_least_member_is_a_version_of_the_pattern() {
    for (name, range, least) in [
        ("pattern:{major}.{minor:2}", ">1.99", Some("2.00")),
        ("pattern:{major}.{minor:2}", ">=1.500", Some("2.00")),
        ("pattern:{major:2}", ">99", None),
        ("like:1.2-slim", ">=1.2.3", Some("1.3-slim")),
        ("like:1.2-slim", ">1.2rc-slim", Some("1.2-rc0-slim")),
        ("like:1.2-slim", ">1.2 <1.3b1-slim", Some("1.3-dev0-slim")),
        ("like:elm-20300105", ">20300105", Some("elm-20300105.1")),
        ("like:elm-20300105", ">20300105.x", Some("elm-20300106")),
        (
            "pattern:main-{any}-{major}",
            ">=main-ff-7",
            Some("main-0-7"),
        ),
        ("pattern:[.{1}-{any}].{2}[-x]", "*", Some(".0")),
        ("pattern:{1:2}[{2:2}][{3:2}]", ">1.0.2", Some("010003")),
    ] {
        let found = dialect(name)
            .range(range)
            .unwrap()
            .set()
            .min_version()
            .unwrap();
        assert_eq!(found.map(|v| v.to_string()).as_deref(), least, "{range}");
    }
}

#[test]
fn a_normal_form_has_plain_numbers_where_they_read_back() {
    for (name, range, normal) in [
        ("like:1.2-slim", ">=2.4-slim <3", "^2.4"),
        ("like:1.2-slim", ">1.2, <1.4", "1.3-slim"),
        ("like:1.2-slim", "<1.2 || >1.2", "!=1.2"),
        (
            "like:1.2-slim",
            ">=2.6rc1-slim <3.0-dev0-slim",
            "^2.6rc1-slim",
        ),
        ("like:v1.2.3", "v1.2.x || 1.3.x", ">=1.2.0 <1.4.0"),
        ("pattern:{2}.{1}", "3.x", "^0.3"),
        ("pattern:main-{any}-{major}", "<main-ff-7", "<7"),
    ] {
        let written = dialect(name).range(range).unwrap().normalize();
        assert_eq!(written.ranges, [normal], "{range}");
    }
}

#[test]
fn an_update_keeps_tags_whole_and_plain_numbers_plain() {
    use Strategy::{Bump, Pin, Raise, Replace, Widen};
    for (name, range, version, strategy, updated) in [
        ("like:1.2-slim", "~2.4-slim", "3.1-slim", Bump, "~3.1-slim"),
        ("like:1.2-slim", ">=2.4 <3", "3.1-slim", Bump, ">=3.1 <4"),
        ("like:1.2-slim", "2.x", "3.1-slim", Bump, "3.x"),
        ("like:1.2-slim", "^2", "3.1-slim", Raise, "^3.1"),
        ("like:1.2-slim", "^2.4", "3.1-slim", Replace, "^3.0"),
        (
            "like:1.2-slim",
            "^2.4-slim",
            "3.1-slim",
            Replace,
            "^3.0-slim",
        ),
        ("like:1.2-slim", "^2.4", "3.1-slim", Widen, "^2.4 || ^3.0"),
        ("like:1.2-slim", "^2.4", "3.1-slim", Pin, "3.1-slim"),
        ("like:1.2-slim", "^2.4", "3.1rc1-slim", Bump, "^3.1rc1-slim"),
        ("like:1.2-slim", "<3.0-slim", "3.1-slim", Bump, "<4.0-slim"),
        ("like:24.04", "24.04", "26.04", Bump, "26.04"),
        (
            "like:8u402-jre",
            "8u402-jre",
            "8u412-jre",
            Bump,
            "8u412-jre",
        ),
        ("like:8u402-jre", "^8.402", "8u412-jre", Bump, "^8.412"),
        ("like:ui@1.2.0", "^ui@1.2.0", "ui@2.5.1", Bump, "^ui@2.5.1"),
        ("like:ui@1.2.0", "^1.2.0", "ui@2.5.1", Bump, "^2.5.1"),
        (
            "like:ui@1.2.0",
            "1.2 - 1.9",
            "ui@2.5.1",
            Widen,
            "1.2 - 2.5.1",
        ),
        ("like:v1.2.0", "^1.2", "v2.5.1", Bump, "^2.5"),
        ("like:v1.2.0", "^v1.2.0", "v2.5.1", Bump, "^v2.5.1"),
        (
            "like:elm-20300105",
            "elm-20300105",
            "elm-20300211.2",
            Bump,
            "elm-20300211.2",
        ),
        (
            "like:elm-20300105",
            ">=20300105",
            "elm-20300211",
            Bump,
            ">=20300211",
        ),
        ("pattern:{2}.{1}", "^4.2", "1.3", Bump, "^1.3"),
        (
            "pattern:main-{any}-{major}",
            "main-ab-7",
            "main-cd-9",
            Bump,
            "main-cd-9",
        ),
        (
            "pattern:main-{any}-{major}",
            ">=7",
            "main-cd-9",
            Bump,
            ">=9",
        ),
        ("pattern:{1}.{2}+b{3}", "1.2+b3", "1.2+b4", Bump, "1.2+b4"),
    ] {
        let pattern = dialect(name);
        let (old, version) = (
            pattern.range(range).unwrap(),
            pattern.version(version).unwrap(),
        );
        let new = old.update(&version, strategy).map(|new| new.to_string());
        assert_eq!(new.as_deref(), Ok(updated), "{strategy} {range}");
    }
}

#[test]
fn a_range_converts_by_plain_releases() {
    let caret = dialect("like:1.2.3").range("^1.2").unwrap();
    let converted = caret.set().convert(ImSingee).unwrap();
    assert_eq!(converted.fidelity, Fidelity::Releases);
    let read_back = polyver_imsingee::Range::parse(&converted.ranges[0]).unwrap();
    let holds = |text: &str| read_back.matches(&text.parse().unwrap());
    assert_eq!(
        ["1.1.9", "1.2.0", "1.9.9", "2.0.0"].map(holds),
        [false, true, true, false]
    );
    assert!(caret.set().to_vers().is_err());
    for name in ["like:1.2-slim", "pattern:{2}.{1}"] {
        assert!(
            dialect(name)
                .range("*")
                .unwrap()
                .set()
                .convert(ImSingee)
                .is_err()
        );
    }
}
