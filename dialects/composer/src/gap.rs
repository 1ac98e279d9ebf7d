//! Every version has a next one, so a gap always has a least.

use polyver_engine::authoring::{Cut, Key, Number, Place};

use crate::suffix::Suffix;
use crate::version::{self, Form};
use crate::{BRANCH_LANE, date};

pub(crate) fn least_above(low: &Cut, lane: u8) -> Option<Key> {
    let is_branch = lane == BRANCH_LANE;
    match low.place() {
        Place::Below(version) if version.lane() == lane => Some(version.clone()),
        Place::Above(version) if version.lane() == lane && is_branch => {
            version::parse(&format!("{version}!")).ok()
        }
        Place::Above(version) if version.lane() == lane => successor(version),
        Place::Bottom if is_branch => version::branch("").ok(),
        _ if is_branch => None,
        _ => version::parse("0.0.0-dev").ok(),
    }
}

fn successor(version: &Key) -> Option<Key> {
    let text = version.to_string();
    let form = Form::parse(&text).ok()?;
    let with = |suffix: &str| form.with(&Suffix::read(suffix).1);
    let (suffix, label) = (form.suffix(), form.suffix().label());
    match (&form, suffix.is_dev) {
        (Form::Fixed(_), _) => after_numbered_branch(version),
        (_, true) if label.is_empty() => Some(with("-alpha-dev")),
        (_, true) => Some(with(&label)),
        _ if label.is_empty() => {
            let longer = match form {
                Form::Date(date, _) => longer_than(date.numbers().collect()),
                _ => longer_than(four_parts(version)),
            };
            longer.or_else(|| Some(with("-patch-dev")))
        }
        _ if suffix.numbers.is_empty() => Some(with(&format!("{label}0-dev"))),
        _ => Some(with(&format!("{label}.0-dev"))),
    }
}

fn four_parts(version: &Key) -> Vec<Number> {
    let mut tokens = version.tokens();
    (0..4)
        .map(|_| tokens.number().unwrap_or(Number::ZERO))
        .collect()
}

fn dotted(numbers: &[Number]) -> String {
    let parts: Vec<_> = numbers.iter().map(Number::to_string).collect();
    parts.join(".")
}

fn as_date(numbers: &[Number], suffix: &str) -> Option<Key> {
    match Form::parse(&(date::spell(numbers) + suffix)) {
        Ok(form @ Form::Date(..)) => Some(form.with(&form.suffix())),
        _ => None,
    }
}

/// The least version that has these numbers and more, if there is one.
fn longer_than(mut numbers: Vec<Number>) -> Option<Key> {
    numbers.push(Number::ZERO);
    as_date(&numbers, "-dev").or_else(|| {
        (numbers.len() <= 4).then(|| numbers.resize(4, Number::ZERO))?;
        version::parse(&(dotted(&numbers) + "-dev")).ok()
    })
}

/// Numbers that are neither a version's nor a date's have `-dev` as their only suffix.
fn after_numbered_branch(version: &Key) -> Option<Key> {
    let mut numbers = four_parts(version);
    let alpha = version::parse(&(dotted(&numbers) + "-alpha-dev")).ok();
    alpha
        .or_else(|| as_date(&numbers, "-alpha-dev"))
        .or_else(|| {
            numbers[3] = numbers[3].next();
            version::parse(&(dotted(&numbers) + "-dev")).ok()
        })
}
