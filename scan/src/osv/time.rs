//! The time in a record's `modified` field.

use std::num::NonZeroI64;

use jiff::fmt::temporal::Pieces;
use jiff::tz::Offset;

/// Nanoseconds since 1970, which reach to the year 2262. A time beyond either end counts as that end.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Time(NonZeroI64);

impl Time {
    /// Reads RFC 3339, and the shorter forms that YAML files have: a space for the `T`, no zone,
    /// or only a date. Times cannot be compared as text, as their zones and decimals differ.
    ///
    /// The year 1, which Go writes for a time that was never set, is no time.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        // YAML allows a space before the zone.
        let joined = (text.rsplit_once(' '))
            .filter(|(_, zone)| zone.starts_with(['Z', '+', '-']))
            .map(|(clock, zone)| [clock, zone].concat());
        let pieces = Pieces::parse(joined.as_deref().unwrap_or(text)).ok()?;
        let civil = pieces.date().to_datetime(pieces.time().unwrap_or_default());
        let offset = pieces.to_numeric_offset().unwrap_or(Offset::UTC);
        let nanoseconds = offset.to_timestamp(civil).ok()?.as_nanosecond();
        let clamped = nanoseconds.clamp(1, i64::MAX.into()) as i64;
        Some(Time(NonZeroI64::new(clamped)?)).filter(|_| civil.year() > 1)
    }
}

#[test]
fn every_spelling_of_a_time_gives_its_nanoseconds() {
    let nanoseconds = |text| Time::parse(text).map(|time| time.0.get());
    for text in [
        "2024-03-01T00:00:00Z",
        "2024-03-01T00:00:00.000000000Z",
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
