//! What `comparators` and `loose` read.

use polyver::{AnyRange, Options};

use crate::{assert_members, dialect};

const COMPARATORS: Options = Options::new().comparators(true);

fn loose(name: &str, text: &str) -> AnyRange {
    dialect(name)
        .range_with(text, Options::new().loose(true))
        .unwrap()
}

#[test]
fn comparators_read_and_write_an_advisory_range_in_every_dialect() {
    for &dialect in polyver::dialects() {
        let range = dialect
            .range_with(">= 1.2, < 2, != 1.5.0", COMPARATORS)
            .unwrap();
        assert_members(range.set(), "1.2.0 1.9.9", "1.1.9 1.5.0 2.0.0");
        let written = range.set().to_text(COMPARATORS);
        assert!(
            written.exact && written.ranges.len() == 1,
            "{dialect}: {written:?}"
        );
        assert_eq!(range.to_comparators().len(), 2, "{dialect}");
        for text in ["", ">= 1.0.0 < 2.0.0", ">= 1.0.0 || < 2.0.0", ">= 1.0.0,"] {
            assert!(
                dialect.range_with(text, COMPARATORS).is_err(),
                "{dialect} {text:?}"
            );
        }
    }
}

#[test]
fn comparators_go_by_plain_order() {
    let range = dialect("npm")
        .range_with("> 1.2-beta, < 2", COMPARATORS)
        .unwrap();
    assert_members(
        range.set(),
        "1.2.0-rc.1 1.5.0-0 2.0.0-rc.1",
        "1.2.0-beta 2.0.0",
    );
    assert_ne!(
        dialect("npm").range_with("1.2.3", COMPARATORS),
        dialect("npm").range("1.2.3")
    );
}

#[test]
fn loose_npm_drops_a_stray_operator_and_keeps_its_version() {
    for text in [
        "== 1.0.0",
        "v= 1.0.0",
        ">== 1.0.0",
        ">=0.1.0 == 1.0.0",
        "= 1.0.0 - 3",
    ] {
        assert_members(loose("npm", text).set(), "1.0.0", "0.5.0 2.0.0");
    }
    assert!(dialect("npm").range("~> = 1").is_err());
}

#[test]
fn loose_npm_takes_only_the_plain_zero_for_no_bound() {
    assert_members(loose("npm", "1.0.0-a || >=0").set(), "1.0.0", "1.0.0-a");
    assert_members(loose("npm", "1.0.0-a || >=00").set(), "1.0.0 1.0.0-a", "");
}

#[test]
fn npm_names_what_stands_in_place_of_a_range() {
    for (text, word) in [
        ("next", "tag"),
        ("beta-2.0", "tag"),
        ("npm:@scope/other@^2", "alias"),
        ("git+https://example.com/a.git", "protocol"),
        ("file:../a", "protocol"),
        ("../a", "path"),
        ("user/project#main", "repository"),
        ("v1.2.3.4", "expected"),
    ] {
        for options in [Options::new(), Options::new().loose(true)] {
            let error = dialect("npm").range_with(text, options).unwrap_err();
            assert!(error.to_string().contains(word), "{text}: {error}");
        }
    }
}

#[test]
fn loose_go_reads_the_names_of_toolchains() {
    let go = dialect("go");
    for (name, version) in [
        ("go1", "v1.0.0"),
        ("go1.20", "v1.20.0"),
        ("go1.21beta1", "v1.21.0-beta.1"),
        ("go1.9.2rc2", "v1.9.2-rc.2"),
        ("go1.21.3-custom", "v1.21.3"),
        ("go1.22.1 X:boringcrypto", "v1.22.1"),
    ] {
        assert_eq!(
            go.version_with(name, Options::new().loose(true)),
            go.version(version)
        );
        assert!(go.version(name).unwrap_err().to_string().contains("loose"));
    }
    assert!(
        go.version_with("go1.21gamma1", Options::new().loose(true))
            .is_err()
    );
}

#[test]
fn nuget_has_an_open_and_an_empty_bracket() {
    assert_members(crate::range("nuget", "(, )").set(), "0.0.0-0 9.0", "");
    assert!(crate::range("nuget", "(1.0,1.0)").set().is_empty());
    for text in ["(,)", "[1.0,1.0)", "(1.0,1.0]", "[2,1]"] {
        assert!(dialect("nuget").range(text).is_err(), "{text}");
    }
}
