//! Image tags. Without patterns, a program takes a tag apart with a regex and compares with `semver`.

use std::cell::RefCell;
use std::hint::black_box;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use fastrand::Rng;
use polyver::Strategy;
use regex::Regex;
use semver::{Prerelease, Version, VersionReq};

use crate::generate::{Texts, generate, generate_many, pick, triple, two_parts, usual};
use crate::row::{Entrant, Row, Sides};
use crate::timing::measured_work;

const RANGE: &str = "^3.4.0";
const VARIANTS: &[&str] = &[
    "",
    "-alpine",
    "-alpine3.19",
    "-slim",
    "-slim-bookworm",
    "-bookworm",
];

pub const ROWS: &[Row] = &[
    Row::aiming("read and check tags like `-alpine`", 3.0, |_| {
        check("-alpine", generate(|rng| version(rng) + "-alpine"))
    }),
    Row::aiming("read and check tags like `-slim-bookworm`", 3.0, |_| {
        check(
            "-slim-bookworm",
            generate(|rng| version(rng) + "-slim-bookworm"),
        )
    }),
    Row::aiming("read and check tags of all variants", 3.0, |_| {
        let tag = |rng: &mut Rng| [version, two_parts][rng.usize(..2)](rng) + pick(rng, VARIANTS);
        check("-alpine", generate(tag))
    }),
    Row::aiming("make a dialect from a tag", 10.0, |_| Sides {
        peers: vec![making("regex", regex_for, |text| {
            _ = black_box(Regex::new(text).unwrap())
        })],
        ours: vec![making("pattern", name_for, |name| {
            _ = black_box(polyver::dialect(name).unwrap())
        })],
    }),
    Row::new("`upgrades` among 1,000 tags", |_| upgrades(1000)),
    Row::new("`upgrades` among 100,000 tags", |_| upgrades(100_000)),
];

fn version(rng: &mut Rng) -> String {
    match rng.u8(..20) {
        0 => format!(
            "{}{}{}",
            usual(rng),
            pick(rng, &["a", "b", "rc"]),
            rng.u8(1..5)
        ),
        _ => usual(rng),
    }
}

fn name_for(variant: &str) -> String {
    format!("like:3.4.0{variant}")
}

/// It has only the usual labels, and no Unicode class, which would be slower to compile.
fn regex_for(variant: &str) -> String {
    let label = r"(?:-?((?:a|b|alpha|beta|rc)\.?[0-9]*))?";
    format!(
        r"^([0-9]{{1,5}})\.([0-9]+)\.([0-9]+){label}{}$",
        regex::escape(variant)
    )
}

fn from_groups<'a>(group: impl Fn(usize) -> Option<&'a str>) -> Option<Version> {
    let number = |index| group(index)?.parse().ok();
    let mut version = Version::new(number(1)?, number(2)?, number(3)?);
    if let Some(label) = group(4) {
        version.pre = Prerelease::new(label).ok()?;
    }
    Some(version)
}

fn check(variant: &str, tags: Texts) -> Sides {
    fn counting(
        name: &str,
        tags: Texts,
        holds: impl Fn(&str) -> Option<bool> + 'static,
    ) -> Entrant {
        let count = move || {
            black_box(tags)
                .iter()
                .filter(|tag| holds(tag) == Some(true))
                .count() as u64
        };
        Entrant::counting(name.into(), tags.len(), Box::new(count))
    }
    let peer = || {
        (
            Regex::new(&regex_for(variant)).unwrap(),
            VersionReq::parse(RANGE).unwrap(),
        )
    };
    let (regex, wanted) = peer();
    let with_captures = counting("regex's captures", tags, move |tag| {
        let groups = regex.captures(tag)?;
        Some(wanted.matches(&from_groups(|index| Some(groups.get(index)?.as_str()))?))
    });
    let (regex, wanted) = peer();
    let places = RefCell::new(regex.capture_locations());
    let without_allocating = counting("regex's captures_read", tags, move |tag| {
        let places = &mut *places.borrow_mut();
        regex.captures_read(places, tag)?;
        let group = |index| places.get(index).map(|(start, end)| &tag[start..end]);
        Some(wanted.matches(&from_groups(group)?))
    });
    let dialect = polyver::dialect(&name_for(variant)).unwrap();
    let range = dialect.range(RANGE).unwrap();
    Sides {
        peers: vec![with_captures, without_allocating],
        ours: vec![counting("pattern", tags, move |tag| {
            range.matches(&dialect.version(tag).ok()?).ok()
        })],
    }
}

/// Each item has a variant that is new to the process, since a known pattern is only looked up.
fn making(library: &str, text_for: fn(&str) -> String, make: fn(&str)) -> Entrant {
    const ITEMS: usize = 100;
    static MADE: AtomicUsize = AtomicUsize::new(0);
    let pass = move || {
        // Passes are repeated by the clock. Without this pause they would use up all patterns.
        std::thread::sleep(Duration::from_millis(2));
        let variant = |_| format!("-alpine{}", MADE.fetch_add(1, Ordering::Relaxed));
        let texts: Vec<_> = (0..ITEMS).map(variant).map(|own| text_for(&own)).collect();
        measured_work(&mut || texts.iter().for_each(|text| make(text)))
    };
    Entrant::timed(library.into(), ITEMS, move |passes| {
        (0..passes).map(|_| pass()).sum()
    })
}

/// The peer only finds the three versions. We also write a range for each.
fn upgrades(count: usize) -> Sides {
    let texts = generate_many(count, &mut triple);
    let dialect = polyver::dialect(&name_for("-alpine")).unwrap();
    let tag = |text: &str| dialect.version(&format!("{text}-alpine")).unwrap();
    let (ours, installed) = (
        Vec::from_iter(texts.iter().map(|text| tag(text))),
        tag("3.4.0"),
    );
    let range = dialect.range(RANGE).unwrap();
    let with_upgrades = move || {
        let found = range
            .upgrades(black_box(&ours), Some(&installed), Strategy::Bump)
            .unwrap();
        let steps = [found.patch, found.compatible, found.latest];
        steps
            .into_iter()
            .flatten()
            .map(|step| step.version.patch())
            .sum()
    };
    let theirs = Vec::from_iter(texts.iter().flat_map(|text| Version::parse(text)));
    let kinds =
        [">3.4.0, <3.5.0", ">3.4.0, <4.0.0", ">3.4.0"].map(|text| VersionReq::parse(text).unwrap());
    let by_hand = move || {
        let greatest = |kind: &VersionReq| {
            black_box(&theirs)
                .iter()
                .filter(|own| kind.matches(own))
                .max()
        };
        kinds
            .iter()
            .filter_map(greatest)
            .map(|version| version.patch)
            .sum()
    };
    Sides {
        peers: vec![Entrant::counting("semver".into(), count, Box::new(by_hand))],
        ours: vec![Entrant::counting(
            "pattern".into(),
            count,
            Box::new(with_upgrades),
        )],
    }
}
