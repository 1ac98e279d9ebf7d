//! `is_compatible` and `upgrades`, and patterns as a registry finds them.

use polyver::front_end::{Search, clean, coerce};
use polyver::{AnyVersion, ErrorKind, Options, Registry, Strategy};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::{dialect, range, version};

/// The installed version, and the latest upgrade or "".
fn found(name: &str, text: &str, published: &str) -> Result<[String; 2], ErrorKind> {
    let versions = Vec::from_iter(published.split_whitespace().map(|text| version(name, text)));
    let found = range(name, text).upgrades(&versions, None, Strategy::Bump);
    let found = found.map_err(|error| error.kind())?;
    let latest = found.latest.map(|latest| latest.version.to_string());
    Ok([found.installed.to_string(), latest.unwrap_or_default()])
}

#[test]
fn a_series_is_what_a_caret_keeps() {
    let texts = "0.0.0 0.0.3 0.0.4 0.2.0 0.2.5 0.3.0 1.0.0 1.9.0 2.0.0 5000.0.0 5000.1.0";
    for name in "npm cargo masterminds imsingee composer poetry pub julia".split(' ') {
        let texts: Vec<_> = texts
            .split(' ')
            .skip(usize::from(name == "julia"))
            .collect();
        for (index, low) in texts.iter().enumerate() {
            for high in texts[index..].iter().map(|text| version(name, text)) {
                let kept = range(name, &format!("^{low}")).matches(&high);
                assert_eq!(
                    version(name, low).is_compatible(&high),
                    kept,
                    "{name} {low} {high}"
                );
                assert_eq!(high.is_compatible(&version(name, low)), kept);
            }
        }
    }
}

#[test]
fn a_series_does_not_depend_on_how_many_numbers_are_written() {
    for (name, a, b, expected) in [
        ("imsingee", "0.0.0.3", "0.0.0.4", false),
        ("imsingee", "0", "0.0.0.0-rc", true),
        ("poetry", "0.0.0.3", "0.0.0.4", true),
        ("poetry", "0.0", "0.0.1", false),
        ("hackage", "1", "1.0.5", true),
        ("gem", "18446744073709551616", "18446744073709551617", false),
        ("composer", "dev-a", "dev-a", true),
        ("composer", "dev-a", "dev-b", false),
        ("composer", "dev-a", "0.0.0", false),
    ] {
        assert_eq!(
            version(name, a).is_compatible(&version(name, b)),
            Ok(expected),
            "{a} {b}"
        );
    }
}

#[test]
fn a_pin_says_what_is_installed() {
    for (name, pin, installed) in [
        ("cargo", "=1.2.3", "1.2.3"),
        ("pypi", "==1.2", "1.2"),
        ("maven", "1.2", "1.2"),
        ("maven", "[1.2]", "1.2"),
        ("nuget", "[1.2.3]", "1.2.3"),
        ("julia", "=1.2.3", "1.2.3"),
        ("rpm", "=1.2", "1.2"),
        ("npm", "vers:npm/1.2.3", "1.2.3"),
        ("npm", ">=1.2.3 <=1.2.3", "1.2.3"),
        ("pattern:{1}.{2}.{3}[-{any}]", "1.2.3-abc", "1.2.3-abc"),
    ] {
        assert_eq!(
            found(name, pin, "9.0.0"),
            Ok([installed, "9.0.0"].map(String::from)),
            "{pin}"
        );
    }
    for (name, text) in [
        ("cargo", "1.2.3"),
        ("nuget", "1.2"),
        ("npm", "*"),
        ("npm", "1.0.0 || 2.0.0"),
    ] {
        assert_eq!(found(name, text, ""), Err(ErrorKind::Unsupported), "{text}");
    }
}

#[test]
fn a_candidate_has_the_same_variant_or_none() {
    for name in ["maven", "gradle"] {
        for (installed, published, latest) in [
            ("1-android", "2-Android 3-jre 4-android-x", "2-Android"),
            ("1-android", "2-android 3", "3"),
            ("1", "2-sp1 3-v", "2-sp1"),
            ("1.8.0_292", "1.8.0_302", "1.8.0_302"),
            ("1-rc1-jre", "1-rc2-jre 1-rc3-android", "1-rc2-jre"),
        ] {
            assert_eq!(
                found(name, installed, published).unwrap()[1],
                latest,
                "{name}"
            );
        }
    }
}

#[test]
fn a_version_of_another_dialect_is_an_error() {
    let (all, own, other) = (
        range("npm", "*"),
        [version("npm", "1.0.0")],
        [version("cargo", "1.0.0")],
    );
    for (list, installed) in [(&own, Some(&other[0])), (&other, None)] {
        let error = all.upgrades(list, installed, Strategy::Bump).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MixedDialects);
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn each_upgrade_is_the_first_greatest_of_its_kind(
        texts in prop::collection::vec(r"[0-2]\.[0-2]\.[0-2](-rc\.[12])?(\+[ab])?", 1..40),
    ) {
        let versions: Vec<_> = texts.iter().map(|text| version("npm", text)).collect();
        let installed = &versions[0];
        let greatest = |is_of_kind: &dyn Fn(&AnyVersion) -> bool| {
            let is_candidate = |own: &AnyVersion| {
                own.cmp_precedence(installed).unwrap().is_gt()
                    && (!own.is_prerelease() || installed.is_prerelease() && own.release() == installed.release())
            };
            let places = (0..versions.len()).rev().filter(|&at| is_candidate(&versions[at]) && is_of_kind(&versions[at]));
            places.max_by(|&a, &b| versions[a].cmp_precedence(&versions[b]).unwrap())
        };
        let is_compatible = |own: &AnyVersion| own.is_compatible(installed).unwrap();
        let expected = [
            greatest(&|own| is_compatible(own) && own.minor() == installed.minor()),
            greatest(&is_compatible),
            greatest(&|_| true),
        ];
        let found = range("npm", "*").upgrades(&versions, Some(installed), Strategy::Pin)?;
        prop_assert_eq!([found.patch, found.compatible, found.latest].map(|own| Some(own?.index)), expected);
    }
}

#[test]
fn a_registry_tells_patterns_apart_by_letter_case() {
    let mut registry = Registry::new();
    registry.add(dialect("pattern:v{major}"));
    assert_eq!(
        registry.get("pattern:V{major}").unwrap().name(),
        "pattern:V{major}"
    );
    assert_eq!(
        registry.get("like:npm:-1").unwrap().name(),
        "pattern:npm:-{major:1-5}{pre}"
    );
    assert!(registry.get_by_vers("vers:like:1/>=1").is_err());
}

#[test]
fn clean_and_coerce_give_versions_of_a_pattern() {
    let (tags, options) = (dialect("like:v1.2-slim"), Options::new());
    assert_eq!(
        clean(tags, " =v1.4-slim ", options),
        tags.version("v1.4-slim")
    );
    let coerced = |text| coerce(tags, text, Search::FromLeft, options);
    assert_eq!(coerced("release 1.4"), tags.version("v1.4-slim"));
    assert!(coerced("release 1.4.1").is_err());
}
