//! Questions about two ranges.

use std::hint::black_box;

use polyver::npm::{self, Npm};

use super::semver_peers::{NodeJs, Semver};
use super::semver_strings::npm_range;
use crate::generate::{Texts, generate};
use crate::judge::{both_ranges, probes, same};
use crate::libraries::{Ranges, Static, Versions};
use crate::row::{Entrant, Row, Sides, digest};
use crate::strings::Strings;
use crate::workloads::{ranges, versions};

const NPM: Static<Npm> = Static(Npm);

pub const ROWS: &[Row] = &[
    Row::aiming("`intersects` on npm pairs", 2.0, |strings| {
        relation(
            strings,
            |a, b| a.allows_any(b),
            |a, b| a.set().intersects(b.set()),
        )
    }),
    Row::aiming("`is_subset` on npm pairs", 2.0, |strings| {
        relation(
            strings,
            |a, b| b.allows_all(a),
            |a, b| a.set().is_subset(b.set()),
        )
    }),
    Row::aiming("intersection of two carets", 2.0, |_| {
        // One major version, so that there is always a result to build.
        let texts = generate(|rng| format!("^1.{}.{}", rng.u8(..20), rng.u8(..12)));
        let carets = texts.iter().map(|text| {
            let least = semver::Version::parse(&text[1..]).expect("a release");
            version_ranges::Ranges::between(least, semver::Version::new(2, 0, 0))
        });
        let sets = ranges(NPM, texts).into_iter().map(polyver::Set::from);
        let peer = intersect(
            ("version-ranges".into(), Semver),
            (texts, carets.collect()),
            version_ranges::Ranges::<semver::Version>::intersection,
            |set, version| set.contains(version),
        );
        let ours = intersect(
            (NPM.name(), NPM),
            (texts, sets.collect()),
            polyver::Set::<Npm>::intersection,
            |set, version| set.matches(version),
        );
        Sides {
            peers: vec![peer],
            ours: vec![ours],
        }
    }),
];

/// Asks about each drawn range and the one before it.
fn relation(
    strings: &mut Strings,
    theirs: impl Fn(&nodejs_semver::Range, &nodejs_semver::Range) -> bool + 'static,
    ours: impl Fn(&npm::Range, &npm::Range) -> bool + 'static,
) -> Sides {
    let mut last = None;
    let texts = strings.draw("npm-ranges", npm_range, &mut |text| {
        let next = both_ranges(NodeJs, NPM, text)?;
        if let Some((their_last, our_last)) = &last {
            let answers = (theirs(their_last, &next.0), ours(our_last, &next.1));
            same(
                answers.0,
                answers.1,
                "answered differently beside the range before",
            )?;
        }
        last = Some(next);
        Ok(())
    });
    Sides {
        peers: vec![ask(NodeJs, texts, theirs)],
        ours: vec![ask(NPM, texts, ours)],
    }
}

fn ask<L: Ranges>(
    library: L,
    texts: Texts,
    question: impl Fn(&L::Range, &L::Range) -> bool + 'static,
) -> Entrant {
    let ranges = ranges(library, texts);
    let count = move || {
        let holds = |pair: &&[L::Range]| question(black_box(&pair[0]), black_box(&pair[1]));
        ranges.windows(2).filter(holds).count() as u64
    };
    Entrant::counting(library.name(), texts.len() - 1, Box::new(count))
}

fn intersect<L: Versions, S: 'static>(
    (name, library): (String, L),
    (texts, sets): (Texts, Vec<S>),
    intersection: impl Fn(&S, &S) -> S + 'static,
    holds: fn(&S, &L::Version) -> bool,
) -> Entrant {
    let answer = digest(sets.windows(2).zip(texts).map(|(pair, text)| {
        let both = intersection(&pair[0], &pair[1]);
        let probes = versions(library, probes(text).leak());
        digest(probes.iter().map(|probe| holds(&both, probe)))
    }));
    let pass = move || {
        for pair in sets.windows(2) {
            black_box(&intersection(black_box(&pair[0]), black_box(&pair[1])));
        }
    };
    Entrant::new(name, texts.len() - 1, answer, Box::new(pass))
}
