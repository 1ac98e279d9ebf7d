//! The cargo dialect against the `semver` crate, on a range and versions joined by `;`.
#![no_main]

use polyver::cargo;

/// The crate refuses more comparators than this, and polyver does not.
const MAX_COMPARATORS: usize = 32;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (range, versions) = text.split_once(';').unwrap_or((text, ""));
    if range.split(',').count() > MAX_COMPARATORS || range.contains("vers:") {
        return;
    }
    let (ours, theirs) = (cargo::Range::parse(range), semver::VersionReq::parse(range));
    assert_eq!(
        ours.is_ok(),
        theirs.is_ok(),
        "{range:?}: {ours:?}, {theirs:?}"
    );
    // The range's own words are the likeliest to lie at its bounds.
    for version in versions
        .split(';')
        .chain(range.split([',', ' ', '<', '>', '=', '^', '~']))
    {
        let (a, b) = (
            cargo::Version::parse(version),
            semver::Version::parse(version),
        );
        assert_eq!(a.is_ok(), b.is_ok(), "{version:?}: {a:?}, {b:?}");
        if let (Ok(ours), Ok(theirs), Ok(a), Ok(b)) = (&ours, &theirs, a, b) {
            assert_eq!(
                (ours.matches(&a), a.to_string()),
                (theirs.matches(&b), b.to_string()),
                "{range:?}"
            );
        }
    }
});
