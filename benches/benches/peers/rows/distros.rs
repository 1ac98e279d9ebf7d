//! deb, rpm and apk. Their peers compare texts lazily and build nothing, hence targets under 1.

use std::cmp::Ordering;

use fastrand::Rng;
use polyver::apk::Apk;
use polyver::deb::Deb;
use polyver::rpm::Rpm;
use rpm_version::{Evr, EvrSortKey};

use crate::generate::{Texts, pick, two_parts, usual};
use crate::judge::versions_alike;
use crate::libraries::{Static, peer};
use crate::row::{Row, sides};
use crate::strings::Strings;
use crate::workloads::{parse_and_sort, parse_two_and_compare};

peer!(DebPeer, "deb-version", DebText: |text| Some(DebText(text)), Ord::cmp);
peer!(ApkPeer, "apk-version", &'static str: Some, compare_apk);
peer!(RpmPeer, "rpm-version", Evr<'static>: |text| Some(Evr::parse(text)), Ord::cmp);
peer!(RpmKeys, "rpm-version's sort keys", EvrSortKey: |text| Some(EvrSortKey::parse(text)), Ord::cmp);

const DEB: Static<Deb> = Static(Deb);
const APK: Static<Apk> = Static(Apk);
const RPM: Static<Rpm> = Static(Rpm);

pub const ROWS: &[Row] = &[
    Row::aiming("parse two and compare: deb", 1.0, |strings| {
        let texts = deb_versions(strings);
        sides!([DebPeer], [DEB], parse_two_and_compare(texts))
    }),
    Row::aiming("parse two and compare: apk", 0.5, |strings| {
        let texts = strings.draw("apk-versions", apk, &mut versions_alike(ApkPeer, APK));
        sides!([ApkPeer], [APK], parse_two_and_compare(texts))
    }),
    Row::aiming("parse two and compare: rpm", 0.4, |strings| {
        let texts = rpm_versions(strings);
        sides!([RpmPeer], [RPM], parse_two_and_compare(texts))
    }),
    Row::aiming("parse and sort 10,000: deb", 3.0, |strings| {
        let texts = deb_versions(strings);
        sides!([DebPeer], [DEB], parse_and_sort(texts))
    }),
    Row::aiming("parse and sort 10,000: rpm", 1.5, |strings| {
        let texts = rpm_versions(strings);
        sides!([RpmPeer, RpmKeys], [RPM], parse_and_sort(texts))
    }),
];

#[derive(Clone)]
pub struct DebText(&'static str);

impl Ord for DebText {
    fn cmp(&self, other: &Self) -> Ordering {
        deb_version::compare_versions(self.0, other.0)
    }
}

impl PartialOrd for DebText {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for DebText {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for DebText {}

fn compare_apk(a: &str, b: &str) -> Ordering {
    apk_version::compare_apk_versions(a, b).expect("a text without NUL")
}

fn deb_versions(strings: &mut Strings) -> Texts {
    strings.draw("deb-versions", deb, &mut versions_alike(DebPeer, DEB))
}

fn rpm_versions(strings: &mut Strings) -> Texts {
    strings.draw("rpm-versions", rpm, &mut versions_alike(RpmPeer, RPM))
}

fn upstream(rng: &mut Rng) -> String {
    match rng.u8(..6) {
        0 => two_parts(rng),
        _ => usual(rng),
    }
}

fn deb(rng: &mut Rng) -> String {
    let epoch = pick(rng, &["", "", "", "", "", "", "", "", "1:", "2:"]);
    let repack = pick(
        rng,
        &["", "", "", "", "", "", "+dfsg", "+dfsg1", "+ds", "~rc1"],
    );
    let update = match rng.u8(..10) {
        0..6 => String::new(),
        6..9 => format!("+deb{}u{}", rng.u8(8..13), rng.u8(1..12)),
        _ => format!("~deb{}u1", rng.u8(8..13)),
    };
    format!("{epoch}{}{repack}-{}{update}", upstream(rng), rng.u8(1..8))
}

fn apk(rng: &mut Rng) -> String {
    let suffix = match rng.u8(..100) {
        0..92 => String::new(),
        92..97 => format!("_p{}", rng.u8(1..20)),
        97..99 => format!("_rc{}", rng.u8(1..4)),
        _ => "k".into(),
    };
    format!("{}{suffix}-r{}", upstream(rng), rng.u8(..6))
}

fn rpm(rng: &mut Rng) -> String {
    let epoch = pick(rng, &["0", "0", "0", "0", "0", "0", "1", "2"]);
    let update = match rng.u8(..10) {
        0..5 => format!("_{}", rng.u8(1..11)),
        5..8 => format!("_{}.{}", rng.u8(1..11), rng.u8(1..5)),
        _ => String::new(),
    };
    let (release, system) = (rng.u8(1..40), rng.u8(6..10));
    format!("{epoch}:{}-{release}.el{system}{update}", upstream(rng))
}
