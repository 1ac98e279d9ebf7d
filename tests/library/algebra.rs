//! Answers about sets that a person can check by eye.

use polyver::{AnySet, ErrorKind, Event, Fidelity, Options, RelationKind, Set, npm};

use crate::{assert_members, dialect, range, version};

#[test]
fn only_the_dialect_knows_whether_a_gap_is_empty() {
    assert!(range("npm", ">1.2.3 <1.2.4").set().is_empty());
    assert!(!range("imsingee", ">1.2.3 <1.2.4").set().is_empty());
    assert_eq!(
        range("cargo", ">1.2.3").set(),
        range("cargo", ">=1.2.4").set()
    );
    assert_eq!(
        range("imsingee", ">1.2")
            .set()
            .min_version()
            .unwrap_err()
            .kind(),
        ErrorKind::NoLeast
    );
}

#[test]
fn the_least_version_above_another_is_the_very_next() {
    for (name, text, next) in [
        ("composer", "1.2.3", "1.2.3-patch-dev"),
        ("composer", "1.2.3-dev", "1.2.3-alpha-dev"),
        ("composer", "1.2.3-b", "1.2.3-beta0-dev"),
        ("composer", "1.2.3-RC1", "1.2.3-RC1.0-dev"),
        ("composer", "1.2.3-RC1-dev", "1.2.3-RC1"),
        ("composer", "1.x-dev", "1.9999999.9999999.9999999-alpha-dev"),
        ("composer", "2024.1.15", "2024-01-15-00-00-dev"),
        ("composer", "2024-01", "2024-01-00-dev"),
        ("composer", "2024011", "2024011.0.0.0-dev"),
        ("composer", "2024011.0.0.0-dev", "2024011.0.0.1-dev"),
        ("pub", "1.2.3", "1.2.3+0"),
        ("pub", "1.2.3-dev+1", "1.2.3-dev+1.0"),
        ("hex", "1.2.3", "1.2.4"),
    ] {
        let least = range(name, &format!(">{text}")).set().min_version();
        assert_eq!(least, Ok(Some(version(name, next))), "{name} {text}");
    }
}

#[test]
fn a_bound_at_1023_does_not_carry() {
    assert_members(
        range("npm", "^1023.0.0").set(),
        "1023.0.0 1023.1023.1023 1023.5000.0",
        "1024.0.0 0.0.0",
    );
    assert_members(
        range("npm", "~1.1023").set(),
        "1.1023.0 1.1023.1024",
        "1.1024.0 2.0.0",
    );
    assert_members(
        range("cargo", "0.0.1023").set(),
        "0.0.1023",
        "0.0.1024 0.1.0",
    );
}

#[test]
fn relations_have_their_word() {
    use RelationKind::*;
    for (b, kind) in [
        ("1.x", Equal),
        ("*", Subset),
        ("~1.2", Superset),
        (">=1.5", Overlapping),
        ("2", Disjoint),
    ] {
        assert_eq!(
            range("npm", "^1")
                .set()
                .relate(range("npm", b).set())
                .unwrap()
                .kind(),
            kind
        );
    }
}

#[test]
fn sets_print_as_a_person_would_write_them() {
    for (name, text, normal) in [
        ("npm", ">=1.2.3 <2.0.0-0", "^1.2.3"),
        ("npm", "1.2.x || 1.3.x", ">=1.2.0 <1.4.0"),
        (
            "npm",
            "0.x || >=1.0.0 || 1.1.1-alpha",
            "0.x || >=1.0.0 || 1.1.1-alpha",
        ),
        ("cargo", ">=1.2.3, <1.3.0", "~1.2.3"),
        ("maven", "[1,2),[2,3)", "[1,3)"),
        ("composer", ">=1.2,<2|dev-main", "^1.2 || dev-main"),
        ("composer", "1.2.*|1.3.*", ">=1.2 <1.4"),
        ("composer", ">=1.2.0 <1.3", "~1.2.0"),
        ("composer", "*, <>1.0", "!=1.0"),
        ("poetry", ">=1.2.3 <2", "^1.2.3"),
        ("poetry", ">=2.7, !=3.0.*, <4", ">=2.7,<4,!=3.0.*"),
        ("poetry", ">1.2 <=1.5", ">1.2,<=1.5"),
        ("hex", ">=1.2.0 and <2.0.0-0", "~> 1.2"),
        ("hex", "~> 1.2.3-rc.1 or 3.0.0", "~> 1.2.3-rc.1 or == 3.0.0"),
        ("hex", "!1.0.0", "!= 1.0.0"),
        ("pub", ">=1.2.3 <2.0.0", "^1.2.3"),
        ("pub", ">= 2.12.0 < 4.0.0", ">=2.12.0 <4.0.0"),
        ("terraform", ">=1.2,<2", "~> 1.2"),
        ("terraform", ">=1.5.0-beta", ">= 1.5.0-beta"),
        ("cran", "(>=1.2-3),(<=1.2.3)", "== 1.2-3"),
        ("deb", ">= 1.0, >= 2.0, << 3", ">= 2.0, << 3"),
    ] {
        assert_eq!(range(name, text).normalize().ranges, [normal]);
    }
    assert!(
        !range("npm", "^1.2.3")
            .set()
            .complement()
            .to_text(Options::new())
            .exact
    );
}

#[test]
fn conversion_says_what_is_lost() {
    let convert = |from, text, to| range(from, text).set().convert(dialect(to));
    let to_cargo = convert("npm", "^1.2 || ^3", "cargo").unwrap();
    assert_eq!(
        (to_cargo.ranges.len(), to_cargo.fidelity),
        (2, Fidelity::Exact)
    );
    assert_eq!(
        convert("masterminds", ">=1.19.0-0", "npm")
            .unwrap()
            .fidelity,
        Fidelity::Releases
    );
    assert_eq!(
        convert("imsingee", "=1.2.3+b1", "npm").unwrap().fidelity,
        Fidelity::Lossy
    );
    assert_eq!(
        convert("deb", ">=1", "npm").unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}

#[test]
fn a_miss_has_its_reason() {
    for (name, text, probe, reason) in [
        (
            "masterminds",
            ">=1.19.0",
            "1.20.9-gke.1001",
            "a prerelease that the range does not admit; try >=1.19.0-0",
        ),
        ("npm", "^1.2.3", "1.0.0", "below the bound >=1.2.3"),
        ("npm", "^1.2.3", "2.1.0", "above the bound <2.0.0"),
        ("npm", ">=1.2.3 <1.4", "1.4.0", "above the bound <1.4.0"),
        ("pypi", ">=1,!=1.5", "1.5", "excluded"),
        ("npm", ">2 <1", "1.5.0", "no version is in the range"),
    ] {
        assert_eq!(
            range(name, text)
                .why_not(&version(name, probe))
                .unwrap()
                .unwrap()
                .to_string(),
            reason
        );
    }
}

fn events(name: &str, events: &[Event<'_>]) -> AnySet {
    Set::from_events(dialect(name), events.iter().copied(), Options::new()).unwrap()
}

#[test]
fn osv_events_count_in_any_order_and_by_plain_order() {
    use Event::*;
    let mut all = [
        Introduced("0"),
        Fixed("1.2.0"),
        Introduced("2.0.0"),
        LastAffected("2.1.0"),
    ];
    for _ in 0..all.len() {
        all.rotate_left(1);
        assert_members(
            &events("npm", &all),
            "0.0.0-pre 1.1.0-beta 1.2.0-rc.1 2.0.0 2.1.0",
            "1.2.0 2.0.0-rc.1 2.1.1-0",
        );
    }
    assert_members(
        &events("go", &[Introduced("0"), Fixed("0.1.0")]),
        "v0.0.0-20200101000000-abcdef012345",
        "v0.1.0",
    );
    assert_members(
        &events("pypi", &[Introduced("1"), Limit("2"), Limit("3")]),
        "1 2.5 3rc1",
        "0.9 3",
    );
    assert_members(
        &events("deb", &[Introduced("1"), Limit("*"), Limit("2")]),
        "9:1",
        "1~a",
    );
    assert_members(
        &events(
            "gem",
            &[Introduced("1"), Fixed("2"), Introduced("2"), Fixed("3")],
        ),
        "1 2",
        "3",
    );
    assert_members(
        &events("maven", &[Introduced("1"), LastAffected("1")]),
        "1.0",
        "1-sp 1-rc",
    );
    assert!(Set::from_events(npm::Npm, [Fixed("nonsense")], Options::new()).is_err());
}

#[test]
fn osv_intervals_that_touch_both_count() {
    use Event::{Fixed as F, Introduced as I, LastAffected as L, Limit};
    for (all, members, others) in [
        (&[I("1"), L("2"), I("2"), L("3")][..], "1 2 2.5 3", "3.1"),
        (&[I("2"), L("3"), I("1"), L("2")], "1 2 2.5 3", "3.1"),
        (&[I("1"), F("2"), F("3"), I("3")], "1 3 4", "2 2.5"),
        (&[I("1"), I("2"), F("2"), F("3")], "1 2 2.5", "3"),
        (&[I("1"), F("2"), I("2"), L("2")], "1 2", "2.5"),
        (&[I("1"), F("2"), I("2"), F("2")], "1", "2 2.5"),
        (&[I("1"), F("2"), I("3"), F("3")], "1", "2 3 4"),
        (&[I("1"), Limit("2.*")], "1 2 3", "0.5"),
    ] {
        assert_members(&events("pypi", all), members, others);
    }
}

#[test]
fn two_dialects_never_meet() {
    let (npm, cargo) = (range("npm", "1.2"), range("cargo", "1.2"));
    let foreign = version("cargo", "1.2.0");
    let errors = [
        npm.matches(&foreign).err(),
        npm.set().union(cargo.set()).err(),
        npm.set().relate(cargo.set()).err(),
        npm.set().max_satisfying([&foreign]).err(),
        version("npm", "1.2.0").cmp_precedence(&foreign).err(),
        polyver::VersionList::new(dialect("npm"))
            .push(foreign.clone())
            .err(),
        npm::Version::try_from(foreign.clone()).err(),
    ];
    assert_eq!(
        errors.map(|error| error.map(|e| e.kind())),
        [Some(ErrorKind::MixedDialects); 7]
    );
    assert_ne!(version("npm", "1.2.0"), foreign);
}

#[test]
fn the_registry_knows_purl_types_and_osv_ecosystems() {
    for (alias, name) in [
        ("golang", "go"),
        ("CRATES.IO", "cargo"),
        ("Debian:12", "deb"),
        ("Ubuntu:22.04:LTS", "deb"),
        ("Alpine:v3.17", "apk"),
        ("Red Hat", "rpm"),
        ("RubyGems", "gem"),
        ("helm", "masterminds"),
        ("Packagist", "composer"),
        ("Hex", "hex"),
        ("Pub", "pub"),
        ("CRAN", "cran"),
        ("Bioconductor", "cran"),
        ("Julia", "julia"),
        ("Hackage", "hackage"),
        ("GHC", "hackage"),
    ] {
        assert_eq!(dialect(alias).name(), name);
    }
    let message = polyver::dialect("cobol").unwrap_err().to_string();
    assert!(
        polyver::dialects()
            .iter()
            .all(|known| message.contains(known.name())),
        "{message}"
    );
}
