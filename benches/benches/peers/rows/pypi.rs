//! PyPI, beside uv's implementation of PEP 440.

use std::hint::black_box;
use std::str::FromStr;

use fastrand::Rng;
use polyver::pypi::PyPi;
use uv_pep440::{Version, VersionSpecifiers};

use crate::generate::{Texts, four_parts, pick, two_parts, usual};
use crate::judge::{both_versions, ranges_alike, same, versions_alike};
use crate::libraries::{Ranges, Static, peer};
use crate::row::{Entrant, Row, sides};
use crate::strings::Strings;
use crate::workloads::{
    check, counting, parse_ranges, parse_versions, range, ranges, sort, versions,
};

peer!(
    Uv, "uv-pep440",
    Version: |text| text.parse().ok(), Ord::cmp,
    VersionSpecifiers: VersionSpecifiers::from_str, VersionSpecifiers::contains
);

const PYPI: Static<PyPi> = Static(PyPi);
const BOUNDS: &str = ">=1.2,<3";

pub const ROWS: &[Row] = &[
    Row::aiming("parse PyPI versions", 1.0, |strings| {
        let texts = strings.draw("pypi-versions", version, &mut versions_alike(Uv, PYPI));
        sides!([Uv], [PYPI], parse_versions(texts))
    }),
    Row::aiming("sort parsed PyPI versions", 1.0, |strings| {
        let texts = strings.draw("pypi-versions", version, &mut versions_alike(Uv, PYPI));
        sides!([Uv], [PYPI], sort(texts))
    }),
    Row::aiming("parse PyPI ranges", 1.5, |strings| {
        let texts = drawn_ranges(strings);
        sides!([Uv], [PYPI], parse_ranges(texts))
    }),
    Row::aiming("check PyPI versions against one range", 1.5, |strings| {
        let texts = checked_alike(strings, &[BOUNDS]);
        sides!([Uv], [PYPI], check(BOUNDS, texts))
    }),
    Row::aiming(
        "check PyPI versions, each against its range",
        1.5,
        |strings| {
            let ranges = drawn_ranges(strings);
            let texts = checked_alike(strings, ranges);
            sides!([Uv], [PYPI], check_pairs(ranges, texts))
        },
    ),
];

pub fn drawn_ranges(strings: &mut Strings) -> Texts {
    strings.draw("pypi-ranges", specifiers, &mut ranges_alike(Uv, PYPI))
}

/// Versions that get the same answer from the range at their index, going round.
fn checked_alike(strings: &mut Strings, ranges: Texts) -> Texts {
    let mut kept = 0;
    strings.draw("pypi-versions", version, &mut |text| {
        let (theirs, ours) = both_versions(Uv, PYPI, text)?;
        let bounds = ranges[kept % ranges.len()];
        let reason = match ours.is_prerelease() {
            true => "prereleases, which uv-pep440 leaves to its caller to exclude",
            false => "matched differently",
        };
        let their_answer = range(Uv, bounds).contains(&theirs);
        same(their_answer, range(PYPI, bounds).matches(&ours), reason)?;
        kept += 1;
        Ok(())
    })
}

fn check_pairs<L: Ranges>(library: L, range_texts: Texts, texts: Texts) -> Entrant {
    let (ranges, versions) = (ranges(library, range_texts), versions(library, texts));
    counting(library, ranges.len().min(versions.len()), move || {
        let pairs = ranges.iter().zip(&versions);
        pairs
            .filter(|&(range, version)| L::matches(black_box(range), black_box(version)))
            .count()
    })
}

fn version(rng: &mut Rng) -> String {
    let suffix = pick(rng, &["rc", "rc", "rc", "b", "b", "a", ".post", ".dev"]);
    match rng.u8(..100) {
        0..75 => usual(rng),
        75..84 => two_parts(rng),
        84..86 => four_parts(rng),
        86..96 => format!("{}{suffix}{}", usual(rng), rng.u8(1..5)),
        _ => format!("{}{suffix}{}", two_parts(rng), rng.u8(1..5)),
    }
}

fn specifiers(rng: &mut Rng) -> String {
    match rng.u8(..100) {
        0..42 => format!(">={}", two_parts(rng)),
        42..68 => format!(">={}", usual(rng)),
        68..72 => format!(">={}", rng.u8(..30)),
        72..84 => format!(">={},<{}.0.0", usual(rng), rng.u8(12..20)),
        84..90 => format!(">={},<{}.0", two_parts(rng), rng.u8(12..20)),
        90..96 => format!("=={}", usual(rng)),
        96..98 => format!("~={}", two_parts(rng)),
        _ => format!(">=2.7, !=3.0.*, !=3.{}.*", rng.u8(1..5)),
    }
}
