//! What stays off the heap.

use std::hint::black_box;

use allocation_counter::measure;
use polyver::{AnyVersion, VersionList, npm};

use crate::{dialect, range, version};

fn allocations<T>(work: impl FnOnce() -> T) -> u64 {
    measure(|| drop(black_box(work()))).count_total
}

#[test]
fn the_usual_versions_allocate_nothing_and_others_once() {
    for (name, text, expected) in [
        ("npm", "1.2.3", 0),
        ("npm", "1.3.0-rc.1", 0),
        ("npm", "20240101.2000.3", 0),
        ("npm", "1.2.3+build.5", 0),
        ("kong", "1.2.3.4", 0),
        ("nuget", "4.0.0-Beta1", 1),
        ("go", "v0.0.0-20210101120000-abcdef123456", 1),
        ("pypi", "2.1", 0),
        ("pypi", "2.0.0rc1", 0),
        ("pypi", "1.4.2.post1", 0),
        ("pypi", "2.1.0.dev20260101+cpu", 1),
        ("maven", "4.2.1.RELEASE", 0),
        ("maven", "2.1.0-M3", 0),
        ("maven", "9.4.23.v20191118", 1),
        ("gem", "6.1.7.10", 0),
        ("gem", "7.1.0.rc2", 0),
        ("gem", "7.1.0.beta.1", 1),
        ("apk", "1.11.14-r10", 0),
        ("apk", "3.0.2-r0", 0),
        ("apk", "1.0.2_git20240101-r3", 1),
        ("deb", "1:1.10.7+dfsg-2+deb9u3", 1),
        ("rpm", "0:4.14.3-19.el8_5.2", 1),
    ] {
        assert!(
            allocations(|| version(name, text)) <= expected,
            "{name} {text}"
        );
    }
}

#[test]
fn the_usual_ranges_allocate_nothing() {
    for (name, text) in [
        ("npm", "^1.2.3"),
        ("npm", "*"),
        ("npm", "^7.0.0-0"),
        ("npm", "^1.2 || ~3.1.4"),
        ("cargo", ">=1.2, <1.9"),
        ("masterminds", ">=1.19.0-0"),
        ("masterminds", "2.x.x"),
        ("imsingee", "^1.2.3"),
        ("nuget", "[1.0, 2.0)"),
        ("pypi", ">=3.8"),
        ("maven", "[1.0,2.0),[3.0]"),
        ("maven", "4.2.1.RELEASE"),
        ("gem", "~> 1.1"),
        ("gem", "~> 3, >= 3.99.0"),
        ("hex", "~> 0.4 or ~> 1.0"),
        ("pub", ">=2.12.0 <4.0.0"),
        ("terraform", ">= 1.0, < 2.0"),
        ("cran", ">= 1.0.2"),
        ("julia", "0.6, 0.7"),
        ("hackage", ">= 1.2 && < 2"),
        ("opam", r#"{>= "1.2.3" & < "2.0"}"#),
        ("conda", "3.11.*"),
        ("gradle", "1.2.+"),
    ] {
        assert_eq!(allocations(|| range(name, text)), 0, "{name} {text}");
    }
    assert!(allocations(|| range("pypi", ">=1.2,<3")) <= 1);
    assert_eq!(allocations(|| range("npm", ">1.2.3-a <2")), 1);
    assert!(allocations(|| range("composer", "^7.4")) <= 1);
    assert!(allocations(|| range("poetry", ">=3.8,<4.0")) <= 1);
    assert_eq!(allocations(|| dialect("npm").range("latest")), 1);
}

#[test]
fn algebra_and_parts_of_packed_values_allocate_nothing() {
    let [a, b] = ["^1.2.3", "~1.5.0 || ^3.0.0"].map(|text| npm::Range::parse(text).unwrap());
    let (a, b, version) = (a.set(), b.set(), npm::Version::parse("1.2.3-rc.1").unwrap());
    let work = || {
        assert!(a.intersects(b) && !a.is_subset(b) && a.intersection(b).is_subset(a));
        assert!(a.union(b) != a.difference(b) && !a.complement().is_empty());
        assert_eq!(
            (version.major(), version.minor(), version.patch()),
            (1, 2, 3)
        );
        assert!(a.matches(&version.to_release()));
    };
    assert_eq!(allocations(work), 0);
}

#[test]
fn plain_versions_are_packed_up_to_1023() {
    let unpacked = ["deb", "rpm", "apk"];
    for &dialect in polyver::dialects()
        .iter()
        .filter(|d| !unpacked.contains(&d.name()))
    {
        let bytes = |text| {
            let (mut list, version) = (VersionList::new(dialect), dialect.version(text).unwrap());
            measure(|| list.push(version).unwrap()).bytes_total
        };
        assert!(
            bytes("1.2.1023") <= 16 && bytes("1.2.1024") > 16,
            "{dialect}"
        );
    }
}

#[test]
fn a_version_is_at_most_32_bytes_and_4_in_a_list() {
    assert!(size_of::<npm::Version>() <= 32 && size_of::<AnyVersion>() <= 32);
    assert_eq!(size_of::<npm::Range>(), 64);
    let versions = vec![npm::Version::parse("1.2.3").unwrap(); 1000];
    let counted = measure(|| {
        drop(black_box(
            versions.iter().cloned().collect::<VersionList<_>>(),
        ))
    });
    assert_eq!(counted.bytes_max, 4000);
}
