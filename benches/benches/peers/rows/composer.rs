//! Composer.

use fastrand::Rng;
use polyver::composer::Composer;
use semver_php::{Constraint, Operator, SingleConstraint, VersionParser, version_compare};

use crate::generate::{pick, two_parts, usual};
use crate::judge::{ranges_alike, versions_alike};
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::workloads::{parse_ranges, parse_versions};

peer!(
    Port, "composer-semver",
    composer_semver::Version: |text| composer_semver::Version::parse(text).ok(), Ord::cmp,
    composer_semver::Constraint: composer_semver::Constraint::parse, composer_semver::Constraint::matches
);
peer!(
    Php, "semver-php",
    String: |text| VersionParser::normalize(text).ok(), |a: &String, b: &String| version_compare(a, b),
    Box<dyn Constraint>: VersionParser::parse_constraints,
    |range: &Self::Range, version: &String| range.matches(&SingleConstraint::new(Operator::Eq, version))
);

const COMPOSER: Static<Composer> = Static(Composer);

pub const ROWS: &[Row] = &[
    Row::aiming("parse Composer versions", 1.0, |strings| {
        let (mut port, mut php) = (
            versions_alike(Port, COMPOSER),
            versions_alike(Php, COMPOSER),
        );
        let mut alike = |text| port(text).and_then(|()| php(text));
        let texts = strings.draw("composer-versions", version, &mut alike);
        sides!([Port, Php], [COMPOSER], parse_versions(texts))
    }),
    Row::aiming("parse Composer ranges", 1.0, |strings| {
        let (mut port, mut php) = (ranges_alike(Port, COMPOSER), ranges_alike(Php, COMPOSER));
        let mut alike = |text| port(text).and_then(|()| php(text));
        let texts = strings.draw("composer-ranges", constraint, &mut alike);
        sides!([Port, Php], [COMPOSER], parse_ranges(texts))
    }),
];

fn version(rng: &mut Rng) -> String {
    let stage = pick(rng, &["RC", "beta", "alpha"]);
    match rng.u8(..100) {
        0..50 => usual(rng),
        50..94 => format!("v{}", usual(rng)),
        _ => format!("v{}-{stage}{}", usual(rng), rng.u8(1..5)),
    }
}

fn constraint(rng: &mut Rng) -> String {
    let (major, minor) = (rng.u8(1..9), rng.u8(..6));
    match rng.u8(..100) {
        0..40 => format!("^{}", two_parts(rng)),
        40..50 => format!("^{}", usual(rng)),
        50..68 => format!("^{major}.{minor}|^{}.0", major + 1),
        68..76 => format!("^{major}.{minor} || ^{}.0 || ^{}.0", major + 1, major + 2),
        76..84 => format!(">={}", usual(rng)),
        84..90 => format!("<{}", two_parts(rng)),
        90..95 => format!("~{}", two_parts(rng)),
        _ => "*".into(),
    }
}
