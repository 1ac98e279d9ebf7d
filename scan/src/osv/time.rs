//! The time in a record's `modified` field.

use std::num::NonZeroI64;

/// Nanoseconds since 1970, which reach to the year 2262. Later times all count as that year.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(NonZeroI64);

impl Time {
    /// Reads RFC 3339, and the shorter forms that YAML files have: a space for the `T`, no zone,
    /// or only a date. Times cannot be compared as text, as their zones and decimals differ.
    ///
    /// The year 1, which Go writes for a time that was never set, is no time.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (date, rest) = text.split_at_checked(10)?;
        let [year, month, day] = numbers(date.as_bytes(), b'-')?;
        let rest = rest.trim_start_matches(['T', 't', ' ']);
        let starts_zone = |byte| matches!(byte, b'Z' | b'z' | b'+' | b'-' | b' ');
        let (clock, zone) = rest.split_at(rest.bytes().position(starts_zone).unwrap_or(rest.len()));
        let mut pieces = clock.as_bytes().splitn(2, |&byte| byte == b'.');
        let [hour, minute, second] = numbers(pieces.next()?, b':')?;
        let decimals = pieces.next().unwrap_or_default();
        let is_valid = year >= 1000
            && (1..=12).contains(&month)
            && (1..=31).contains(&day)
            && hour <= 24
            && minute <= 59
            && second <= 60
            && decimals.iter().all(u8::is_ascii_digit);
        if !is_valid {
            return None;
        }
        let minutes = (days(year, month, day) * 24 + hour) * 60 + minute - offset(zone.trim())?;
        let digits = decimals.iter().chain(&[b'0'; 9]).take(9);
        let fraction = digits.fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0'));
        let nanoseconds = (minutes * 60 + second).saturating_mul(1_000_000_000);
        let nanoseconds = nanoseconds.saturating_add(fraction);
        NonZeroI64::new(nanoseconds)
            .or(NonZeroI64::new(1))
            .map(Time)
    }
}

/// Up to three small numbers between separators. Missing ones are 0.
fn numbers(text: &[u8], separator: u8) -> Option<[i64; 3]> {
    let (mut all, mut at, mut has_digits) = ([0; 3], 0, false);
    for &byte in text {
        let number = all.get_mut(at)?;
        if byte == separator && has_digits {
            (at, has_digits) = (at + 1, false);
        } else if byte.is_ascii_digit() && *number < 1000 {
            (*number, has_digits) = (*number * 10 + i64::from(byte - b'0'), true);
        } else {
            return None;
        }
    }
    Some(all)
}

/// How many minutes a zone is ahead of UTC.
fn offset(zone: &str) -> Option<i64> {
    let sign = match zone.as_bytes() {
        b"" | b"Z" | b"z" | b"UTC" => return Some(0),
        [b'+', ..] => 1,
        [b'-', ..] => -1,
        _ => return None,
    };
    Some(match numbers(&zone.as_bytes()[1..], b':')? {
        [both, 0, 0] if zone.len() == "+0530".len() => sign * (both / 100 * 60 + both % 100),
        [hours, minutes, _] => sign * (hours * 60 + minutes),
    })
}

/// Days since 1970 in the Gregorian calendar.
fn days(year: i64, month: i64, day: i64) -> i64 {
    const BEFORE_MONTH: [i64; 12] = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];
    let leap_days_through = |year: i64| year / 4 - year / 100 + year / 400;
    let leap_days = leap_days_through(year - i64::from(month <= 2)) - leap_days_through(1969);
    (year - 1970) * 365 + leap_days + BEFORE_MONTH[month as usize - 1] + day - 1
}

#[test]
fn every_spelling_of_a_time_gives_its_nanoseconds() {
    let nanoseconds = |text| Time::parse(text).map(|time| time.0.get());
    for text in [
        "2024-03-01T00:00:00Z",
        "2024-03-01T00:00:00.000000000000Z",
        "2024-03-01",
        "2024-03-01 00:00:00",
        "2024-03-01t05:30:00+05:30",
        "2024-03-01 05:30:00 +0530",
        "2024-02-29T16:00:00-08:00",
    ] {
        assert_eq!(nanoseconds(text), Some(1_709_251_200_000_000_000), "{text}");
    }
    assert_eq!(nanoseconds("1970-01-01T00:00:01.5Z"), Some(1_500_000_000));
    for text in [
        "",
        "yesterday!",
        "0001-01-01T00:00:00Z",
        "2024-13-01",
        "2024-03-01Tnoon",
    ] {
        assert_eq!(nanoseconds(text), None, "{text}");
    }
}
