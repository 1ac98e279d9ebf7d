//! The packed path: what takes it, and that it stays off the heap.

use std::hint::black_box;

use allocation_counter::measure;
use polyver::{AnyVersion, VersionList, npm};
use polyver_engine::internal::inspect::packed_answer;

use crate::{dialect, range, version};

#[test]
fn parsing_and_matching_the_usual_allocate_nothing() {
    let counted = measure(|| {
        let range = npm::Range::parse(black_box("^1.2.3")).unwrap();
        assert!(range.matches(&npm::Version::parse(black_box("1.2.3")).unwrap()));
        assert!(!range.matches(&npm::Version::parse(black_box("1.3.0-rc.1")).unwrap()));
        for name in ["npm", "cargo", "masterminds", "imsingee"] {
            assert_eq!(
                crate::range(name, "^1.2.3").matches(&version(name, "1.2.3")),
                Ok(true)
            );
        }
    });
    assert_eq!(counted.count_total, 0);
    assert!(measure(|| drop(black_box(npm::Range::parse(">1.2.3-a <2")))).count_total > 0);
}

#[test]
fn a_wide_bound_is_answered_from_the_packed_view() {
    let helm = range("masterminds", ">=1.19.0-0");
    let answer = |text| packed_answer(helm.set(), &version("masterminds", text));
    assert_eq!(answer("1.25.0"), Some(true));
    assert_eq!(answer("1.19.0"), Some(true));
    assert_eq!(answer("1.18.1023"), Some(false));
    assert_eq!(answer("1.25.0-gke.1"), None);
}

#[test]
fn plain_versions_are_packed_up_to_1023() {
    for name in [
        "npm",
        "cargo",
        "masterminds",
        "kong",
        "imsingee",
        "pypi",
        "maven",
        "gem",
        "go",
        "nuget",
    ] {
        let all = polyver::Set::all(dialect(name));
        assert_eq!(
            packed_answer(&all, &version(name, "1.2.1023")),
            Some(true),
            "{name}"
        );
        assert_eq!(
            packed_answer(&all, &version(name, "1.2.1024")),
            None,
            "{name}"
        );
    }
}

#[test]
fn a_version_is_at_most_32_bytes_and_4_in_a_list() {
    assert!(size_of::<npm::Version>() <= 32 && size_of::<AnyVersion>() <= 32);
    let versions = vec![npm::Version::parse("1.2.3").unwrap(); 1000];
    let counted = measure(|| {
        drop(black_box(
            versions.iter().cloned().collect::<VersionList<_>>(),
        ))
    });
    assert_eq!(counted.bytes_max, 4000);
}
