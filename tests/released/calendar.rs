//! A complete dialect from outside polyver: calendar versions such as `2026.3` and `2026.3.1-dev`.
//!
//! A range is comparators joined by commas. A bound that stops short stands for all that start so:
//! `2026` is the whole year, and `>2026.3` starts in April.

use polyver::authoring::nom::bytes::complete::tag;
use polyver::authoring::nom::character::complete::char;
use polyver::authoring::nom::combinator::{cut, opt};
use polyver::authoring::nom::multi::separated_list1;
use polyver::authoring::{
    Comparison, Cut, Fault, Gap, Key, KeyWriter, Number, Place, Region, comparators, expect,
    number, whole,
};
use polyver::{Dialect, Options, Registry, Strategy};

#[derive(Debug, Clone, Copy, Default)]
pub struct Calendar;

/// A year, a month and a fix, as far as they are written, and whether `-dev` follows.
fn parse(text: &str) -> Result<(Vec<Number>, bool), Fault<'_>> {
    Fault::limit_version(text, Calendar::MAX_VERSION_LEN)?;
    let parts = separated_list1(char('.'), cut(expect("a number", number)));
    let (parts, dev) = whole(text, "the end of the version", (parts, opt(tag("-dev"))))?;
    match parts.get(1).map(Number::to_u64) {
        _ if parts.len() > 3 => Err(Fault::broken(text, "a version has at most three parts")),
        None | Some(Some(1..=12)) => Ok((parts, dev.is_some())),
        _ => Err(Fault::broken(text, "a month is 1 to 12")),
    }
}

/// The first version that starts with `parts`. Its `-dev` comes directly before it.
fn key(parts: &[Number], dev: bool) -> Key {
    let part = |index: usize, least: u64| parts.get(index).cloned().unwrap_or(least.into());
    let [year, month, fix] = [part(0, 0), part(1, 1), part(2, 0)];
    let text = format!("{year}.{month}.{fix}{}", if dev { "-dev" } else { "" });
    let mut writer = KeyWriter::new();
    writer.release(&[year, month, fix]);
    match dev {
        true => writer.marker(-1).prerelease().finish(&text),
        false => writer.marker(0).finish(&text),
    }
}

/// The least version above all that start with `parts`.
fn after(parts: &[Number]) -> Key {
    match parts {
        [year, month] if month.to_u64() == Some(12) => key(&[year.next()], true),
        [start @ .., last] => key(&[start, &[last.next()]].concat(), true),
        [] => key(&[], true),
    }
}

impl Dialect for Calendar {
    const NAME: &'static str = "calendar";

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        parse(text).map(|(parts, dev)| key(&parts, dev))
    }

    fn range(text: &str, _: Options) -> Result<Region, Fault<'_>> {
        comparators(text, &Comparison::SYMBOLS, |comparison, text| {
            let equals = match parse(text)? {
                (parts, false) if parts.len() < 3 => {
                    (Cut::below(key(&parts, true)), Cut::below(after(&parts)))
                }
                (parts, dev) => Cut::around(key(&parts, dev)),
            };
            Ok(comparison.unwrap_or(Comparison::Equal).region(equals))
        })
    }

    /// Every version has a next one, so a gap starts at the least version above its lower cut.
    fn gap(low: &Cut, high: &Cut, _lane: u8) -> Gap {
        let least = match low.place() {
            Place::Below(version) => Some(version.clone()),
            Place::Above(version) => match parse(&version.to_string()) {
                Ok((parts, true)) => Some(key(&parts, false)),
                Ok((parts, false)) => Some(after(&parts)),
                Err(_) => None,
            },
            _ => Some(after(&[])),
        };
        Gap::starting_at(least, high)
    }
}

fn main() -> Result<(), polyver::Error> {
    let calendar = Registry::new().add(Calendar).get("calendar")?;
    let (year, later) = (calendar.range("2026")?, calendar.range(">2026.3")?);
    assert!(year.matches(&calendar.version("2026.12.4")?)?);

    let both = year.set().intersection(later.set())?;
    let written = both.to_text(Options::new());
    println!("both: {}", written.ranges.join(" or "));
    assert_eq!(written.ranges, [">=2026.4.0-dev, <2027.1.0-dev"]);
    assert!(calendar.range(">2026.3.1, <2026.3.2-dev")?.set().is_empty());
    assert!(calendar.version("2026.13").is_err());

    let next_year = calendar.version("2027.2.1")?;
    let updated = calendar
        .range(">=2026.3, <2027")?
        .update(&next_year, Strategy::Bump)?;
    assert_eq!(
        (updated.as_str(), next_year.major()),
        (">=2027.2, <2028", 2027)
    );
    assert_eq!(
        later.set().convert(polyver::pypi::PyPi)?.ranges,
        [">=2026.4.0"]
    );
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
