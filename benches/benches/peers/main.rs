//! polyver beside the `semver`, `nodejs-semver`, `js-semver` and `deno_semver` crates.
//!
//! `POLYVER_NPM_RANGES`, `POLYVER_CARGO_RANGES` and `POLYVER_VERSIONS` may each name a
//! `COUNT<TAB>STRING` file, to add a workload on its strings.

mod inputs;
mod libraries;
mod table;
mod workloads;

use polyver::cargo::Cargo;
use polyver::masterminds::Masterminds;
use polyver::npm::Npm;

use libraries::{Deno, Js, Library, NodeJs, Registry, Semver, Static};
use table::Table;
use workloads::*;

const CARET: &str = "^10.20.30";
const UNION: &str =
    "^3.1.0 || ~20.5.1 || ^41.0.7 || 77.1.2 || ^100.9.9 || ~150.2.0 || ^201.0.0 || >=250.0.0";

/// Runs a workload for each library.
macro_rules! each {
    ($table:ident, [$($library:expr),*], $workload:ident $arguments:tt) => {
        $(each!(@one $table, $library, $workload $arguments);)*
    };
    (@one $table:ident, $library:expr, $workload:ident ($($argument:expr),*)) => {
        $workload(&mut $table, $library, $($argument),*)
    };
}

fn registry(name: &str) -> Registry {
    Registry(std::hint::black_box(
        polyver::dialect(name).expect("a built-in dialect"),
    ))
}

fn main() {
    let mut table = Table::new();
    let (npm, cargo, helm, any) = (
        Static(Npm),
        Static(Cargo),
        Static(Masterminds),
        registry("npm"),
    );
    macro_rules! all {
        ($name:expr, $($call:tt)*) => {
            table.start($name);
            each!(table, [Semver, NodeJs, Js, Deno, npm, cargo, helm, any], $($call)*);
        };
    }

    let releases = &*inputs::releases().leak();
    all!(
        "A. parse a version, check",
        parse_and_check(CARET, releases)
    );
    all!(
        "B. parse range and version, check",
        parse_both_and_check(CARET, releases)
    );
    all!("C. check only", check(CARET, releases));
    table.start("C in bulk");
    each!(table, [Semver, NodeJs, Js, Deno], check(CARET, releases));
    each!(table, [npm, cargo, helm], check_in_bulk(CARET, releases));

    let mut npm_mixes = vec![("parse a mix of npm ranges", inputs::npm_mix())];
    let agreed = |text: &String| {
        let all = [
            verdicts(NodeJs, text),
            verdicts(Js, text),
            verdicts(Deno, text),
        ];
        all.iter()
            .all(|verdict| verdict.is_some() && *verdict == verdicts(npm, text))
    };
    // Ours goes first: deno_semver takes any word for a tag, and panics if asked to match one.
    let is_npm = |text: &String| verdicts(npm, text).is_some() && agreed(text);
    npm_mixes.extend(
        kept("POLYVER_NPM_RANGES", is_npm).map(|texts| ("parse npm ranges from a file", texts)),
    );
    for (name, texts) in npm_mixes {
        let texts = &*texts.leak();
        table.start(name);
        each!(table, [NodeJs, Js, Deno, npm, any], parse_ranges(texts));
    }
    let mut cargo_mixes = vec![("parse a mix of Cargo ranges", inputs::cargo_mix())];
    let is_cargo = |text: &String| verdicts(Semver, text).is_some();
    cargo_mixes.extend(
        kept("POLYVER_CARGO_RANGES", is_cargo)
            .map(|texts| ("parse Cargo ranges from a file", texts)),
    );
    for (name, texts) in cargo_mixes {
        let texts = &*texts.leak();
        table.start(name);
        each!(
            table,
            [Semver, cargo, registry("cargo")],
            parse_ranges(texts)
        );
    }
    table.start("parse a union of eight ranges");
    each!(
        table,
        [NodeJs, Js, Deno, npm, helm, any],
        parse_ranges(vec![UNION.into(); 100].leak())
    );
    table.start("check a union of eight ranges");
    each!(
        table,
        [NodeJs, Js, Deno, npm, helm, any],
        check(UNION, releases)
    );

    let unsorted = &*inputs::to_sort().leak();
    table.start("sort 100,000 in a list");
    each!(table, [Semver, NodeJs, Js, Deno], sort(unsorted));
    each!(table, [npm, cargo, helm], sort_in_list(unsorted));
    table.start("sort 100,000 in a slice");
    each!(
        table,
        [Semver, NodeJs, Js, Deno, npm, cargo, helm],
        sort(unsorted)
    );

    all!("parse a release", parse_versions(releases));
    all!("print a release", print(releases));
    all!("compare releases", compare(releases));
    for (kind, range, texts) in [
        ("prereleases", ">=1.1.1-beta.3", inputs::prereleases()),
        (
            "long prereleases",
            ">=11.19.11-nightly",
            inputs::long_prereleases(),
        ),
        ("parts over 1023", "^5.10.2000", inputs::large_parts()),
    ] {
        let texts = &*texts.leak();
        all!(&format!("parse {kind}"), parse_versions(texts));
        all!(&format!("compare {kind}"), compare(texts));
        all!(&format!("check {kind}"), check(range, texts));
    }
    let is_version = |text: &String| Semver.version(text).is_some() && !text.contains('+');
    if let Some(texts) = kept("POLYVER_VERSIONS", is_version) {
        let texts = &*texts.leak();
        all!("parse versions from a file", parse_versions(texts));
    }
    table.print();
}

/// The strings from a file that all libraries read alike.
fn kept(variable: &str, is_comparable: impl Fn(&String) -> bool) -> Option<Vec<String>> {
    let texts: Vec<_> = inputs::from_file(variable)?
        .into_iter()
        .filter(is_comparable)
        .collect();
    println!(
        "{variable}: all libraries read {} of {} drawn strings alike",
        texts.len(),
        inputs::COUNT
    );
    Some(texts)
}
