//! npm, Cargo and Masterminds: parsing, checking, sorting and printing.

use std::hint::black_box;

use polyver::cargo::Cargo;
use polyver::masterminds::Masterminds;
use polyver::npm::Npm;

use super::semver_peers::{Deno, Js, NodeJs, Semver};
use super::semver_strings::*;
use crate::generate::{Texts, generate, repeated, triple};
use crate::judge::{ranges_alike, versions_alike};
use crate::libraries::{Static, Versions, registry};
use crate::row::{Entrant, Row, Sides, sides};
use crate::strings::Strings;
use crate::workloads::*;

const NPM: Static<Npm> = Static(Npm);
const CARGO: Static<Cargo> = Static(Cargo);
const HELM: Static<Masterminds> = Static(Masterminds);

const CARET: &str = "^10.20.30";
const UNION: &str =
    "^3.1.0 || ~20.5.1 || ^41.0.7 || 77.1.2 || ^100.9.9 || ~150.2.0 || ^201.0.0 || >=250.0.0";

/// Gives a workload to every SemVer crate and dialect.
macro_rules! all {
    ($($call:tt)*) => {
        sides!([Semver, NodeJs, Js, Deno], [NPM, CARGO, HELM, registry("npm")], $($call)*)
    };
}

pub const ROWS: &[Row] = &[
    Row::aiming("A. parse a version, check", 2.2, |_| {
        let texts = generate(triple);
        all!(parse_and_check(CARET, texts))
    }),
    Row::aiming("B. parse range and version, check", 2.5, |_| {
        let texts = generate(triple);
        all!(parse_both_and_check(CARET, texts))
    }),
    Row::aiming("C. check only", 2.0, |_| checking(CARET, generate(triple))),
    Row::aiming("C in bulk", 27.0, |_| {
        let texts = generate(triple);
        let ours = vec![
            check_in_bulk(NPM, CARET, texts),
            check_in_bulk(CARGO, CARET, texts),
            check_in_bulk(HELM, CARET, texts),
        ];
        Sides {
            ours,
            ..checking(CARET, texts)
        }
    }),
    Row::new("parse a mix of npm ranges", |_| {
        let texts = generate(npm_mix);
        sides!(
            [NodeJs, Js, Deno],
            [NPM, registry("npm")],
            parse_ranges(texts)
        )
    }),
    Row::aiming("parse npm ranges", 1.5, |strings| {
        let texts = strings.draw("npm-ranges", npm_range, &mut ranges_alike(Js, NPM));
        sides!([Js], [NPM, registry("npm")], parse_ranges(texts))
    }),
    Row::new("parse a mix of Cargo ranges", |_| {
        let texts = generate(cargo_mix);
        sides!([Semver], [CARGO, registry("cargo")], parse_ranges(texts))
    }),
    Row::aiming("parse Cargo ranges", 1.5, |strings| {
        let alike = &mut ranges_alike(Semver, CARGO);
        let texts = strings.draw("cargo-ranges", cargo_range, alike);
        sides!([Semver], [CARGO, registry("cargo")], parse_ranges(texts))
    }),
    Row::aiming("parse Helm ranges", 2.0, |strings| {
        let texts = strings.draw(
            "masterminds-ranges",
            helm_range,
            &mut ranges_alike(Js, HELM),
        );
        sides!([Js], [HELM], parse_ranges(texts))
    }),
    Row::aiming("parse a union with prereleases", 1.0, |_| {
        let texts = repeated("^1.2.0-rc.1 || >=9.0.0-0");
        sides!([Js], [NPM, HELM], parse_ranges(texts))
    }),
    Row::new("parse a union of eight ranges", |_| {
        let (texts, any) = (repeated(UNION), registry("npm"));
        sides!([NodeJs, Js, Deno], [NPM, HELM, any], parse_ranges(texts))
    }),
    Row::new("check a union of eight ranges", |_| {
        let (texts, any) = (generate(triple), registry("npm"));
        sides!([NodeJs, Js, Deno], [NPM, HELM, any], check(UNION, texts))
    }),
    Row::aiming("refuse `latest`, `workspace:*`", 0.5, |_| Sides {
        peers: vec![refuse(Js, js_semver::Range::parse)],
        ours: vec![refuse(NPM, polyver::npm::Range::parse)],
    }),
    Row::new("sort 100,000 in a list", |_| {
        let texts = to_sort();
        let ours = vec![
            sort_in_list(NPM, texts),
            sort_in_list(CARGO, texts),
            sort_in_list(HELM, texts),
        ];
        Sides {
            ours,
            ..sorting(texts)
        }
    }),
    Row::new("sort 100,000 in a slice", |_| sorting(to_sort())),
    Row::new("parse a release", |_| parsing(generate(triple))),
    Row::new("print a release", |_| {
        let texts = generate(triple);
        all!(print(texts))
    }),
    Row::new("compare releases", |_| comparing(generate(triple))),
    Row::aiming("parse prereleases", 1.0, |_| {
        parsing_beside_semver(generate(prerelease))
    }),
    Row::new("compare prereleases", |_| comparing(generate(prerelease))),
    Row::new("check prereleases", |_| {
        checking(">=1.1.1-beta.3", generate(prerelease))
    }),
    Row::new("parse long prereleases", |_| {
        parsing(generate(long_prerelease))
    }),
    Row::new("compare long prereleases", |_| {
        comparing(generate(long_prerelease))
    }),
    Row::new("check long prereleases", |_| {
        checking(">=11.19.11-nightly", generate(long_prerelease))
    }),
    Row::aiming("parse parts over 1023", 1.0, |_| {
        parsing_beside_semver(generate(large_part))
    }),
    Row::new("compare parts over 1023", |_| {
        comparing(generate(large_part))
    }),
    Row::new("check parts over 1023", |_| {
        checking("^5.10.2000", generate(large_part))
    }),
    Row::aiming("parse build metadata", 1.0, |_| {
        parsing_beside_semver(generate(with_build))
    }),
    Row::new("parse npm versions", |strings| {
        parsing_beside_semver(npm_versions(strings))
    }),
    Row::aiming("`major()` and `minor()`", 0.5, |strings| {
        let texts = npm_versions(strings);
        Sides {
            peers: vec![add_parts(Semver, texts, |it| {
                it.major.wrapping_add(it.minor)
            })],
            ours: vec![add_parts(NPM, texts, |it| {
                it.major().wrapping_add(it.minor())
            })],
        }
    }),
];

fn npm_versions(strings: &mut Strings) -> Texts {
    strings.draw(
        "npm-versions",
        npm_version,
        &mut versions_alike(Semver, CARGO),
    )
}

fn parsing(texts: Texts) -> Sides {
    all!(parse_versions(texts))
}

fn parsing_beside_semver(texts: Texts) -> Sides {
    sides!(
        [Semver],
        [NPM, CARGO, HELM, registry("npm")],
        parse_versions(texts)
    )
}

fn comparing(texts: Texts) -> Sides {
    all!(compare(texts))
}

fn checking(range: &str, texts: Texts) -> Sides {
    all!(check(range, texts))
}

fn sorting(texts: Texts) -> Sides {
    sides!([Semver, NodeJs, Js, Deno], [NPM, CARGO, HELM], sort(texts))
}

/// Keeps the whole result, so that the error must be built.
fn refuse<R, E>(
    library: impl Versions,
    parse: impl Fn(&'static str) -> Result<R, E> + 'static,
) -> Entrant {
    let texts = ["latest", "workspace:*"].repeat(500);
    let is_refused = move |text: &&&'static str| black_box(&parse(text)).is_err();
    counting(library, texts.len(), move || {
        black_box(&texts).iter().filter(&is_refused).count()
    })
}

fn add_parts<L: Versions>(
    library: L,
    texts: Texts,
    parts: impl Fn(&L::Version) -> u64 + 'static,
) -> Entrant {
    let versions = versions(library, texts);
    let sum = move || {
        let each = versions.iter().map(|version| parts(black_box(version)));
        each.fold(0, u64::wrapping_add)
    };
    Entrant::counting(library.name(), texts.len(), Box::new(sum))
}
