//! Choosing a dialect by its name, and a version from a list.

use std::hint::black_box;

use polyver::cargo::Cargo;

use super::semver_peers::Semver;
use crate::generate::{generate, triple};
use crate::libraries::{Static, registry};
use crate::row::{Entrant, Row, Sides, digest};
use crate::workloads::{counting, parse_and_check, range, versions};

const CARET: &str = "^10.20.30";
/// About as many versions as a much-used package has.
const PUBLISHED: usize = 100;

pub const ROWS: &[Row] = &[
    Row::aiming("look up a dialect, then A", 1.0, |_| {
        let (texts, any) = (generate(triple), registry("cargo"));
        let caret = range(any, CARET);
        let matches = move |text: &str| {
            let version = polyver::dialect(black_box("crates.io"))
                .ok()?
                .version(text)
                .ok()?;
            black_box(&caret).matches(&version).ok()
        };
        let count = move || {
            texts
                .iter()
                .filter(|text| matches(text) == Some(true))
                .count()
        };
        Sides {
            peers: vec![parse_and_check(Semver, CARET, texts)],
            ours: vec![counting(any, texts.len(), count)],
        }
    }),
    Row::aiming("`best` of a list", 1.0, |_| {
        let (texts, cargo) = (generate(triple), Static(Cargo));
        let (theirs, ours) = (range(Semver, CARET), range(cargo, CARET));
        Sides {
            peers: vec![pick("semver", versions(Semver, texts), move |list| {
                list.iter().filter(|version| theirs.matches(version)).max()
            })],
            ours: vec![pick("cargo", versions(cargo, texts), move |list| {
                ours.best(list)
            })],
        }
    }),
];

fn pick<V: ToString + 'static>(
    name: &str,
    versions: Vec<V>,
    best: impl Fn(&[V]) -> Option<&V> + 'static,
) -> Entrant {
    let picks = versions
        .chunks(PUBLISHED)
        .map(|list| best(list).map(V::to_string));
    let (answer, items) = (digest(picks), versions.len());
    let pass = move || {
        for list in black_box(&versions).chunks(PUBLISHED) {
            black_box(best(list));
        }
    };
    Entrant::new(name.into(), items, answer, Box::new(pass))
}
