//! The JSON forms of replies. polyver's own front ends share them; they are promised to nobody else.

use serde_json::{Value, json};

use crate::explanation::{End, Explanation, Line, Outcome, Row, Span, Verdict};
use crate::{
    AnyDialect, AnySet, AnyVersion, Conversion, Outside, Relation, Segment, Upgrade, Upgrades,
    Written,
};

pub fn version(version: Option<&AnyVersion>) -> Value {
    json!(version.map(ToString::to_string))
}

pub fn relation(relation: &Relation<AnyDialect>) -> Value {
    json!({
        "both": version(relation.both.as_ref()),
        "only_a": version(relation.only_a.as_ref()),
        "only_b": version(relation.only_b.as_ref()),
    })
}

pub fn written(written: &Written) -> Value {
    json!({"ranges": written.ranges, "exact": written.exact})
}

pub fn conversion(conversion: &Conversion) -> Value {
    json!({
        "ranges": conversion.ranges,
        "fidelity": conversion.fidelity.to_string(),
        "differs_at": conversion.differs_at,
    })
}

/// The installed version as it was written: as it was `given`, or as it stands among the `texts`.
pub fn installed(
    found: &Upgrades<AnyDialect>,
    texts: &[impl AsRef<str>],
    given: Option<&str>,
) -> String {
    let listed = found.installed_index.map(|index| texts[index].as_ref());
    (given.or(listed)).map_or_else(|| found.installed.to_string(), String::from)
}

pub fn upgrades(
    found: &Upgrades<AnyDialect>,
    texts: &[impl AsRef<str>],
    given: Option<&str>,
) -> Value {
    let step = |upgrade: &Upgrade<AnyDialect>| {
        json!({
            "version": texts[upgrade.index].as_ref(),
            "level": upgrade.level.to_string(),
            "breaking": upgrade.breaking,
            "range": upgrade.range.as_ref().map(|range| range.as_str()),
        })
    };
    json!({
        "installed": installed(found, texts, given),
        "patch": found.patch.as_ref().map(step),
        "compatible": found.compatible.as_ref().map(step),
        "latest": found.latest.as_ref().map(step),
    })
}

pub fn side(side: Option<Outside>) -> Value {
    json!(side.map(|side| match side {
        Outside::Above => "above",
        Outside::Below => "below",
    }))
}

pub(super) fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}

pub fn segments(set: &AnySet) -> Value {
    let row = |s: Segment| json!({"low": hex(&s.low), "high": hex(&s.high), "lanes": s.lanes});
    set.segments().into_iter().map(row).collect()
}

pub(super) fn explanation(explained: &Explanation) -> Value {
    let names = |all: &[AnyDialect]| Value::from_iter(all.iter().map(|dialect| dialect.name()));
    let end = |end: Option<End>| {
        end.map(|end| json!({"tick": end.tick, "before": end.is_before, "member": end.is_member}))
    };
    let span = |s: &Span| json!({"low": end(s.low), "high": end(s.high), "partial": s.is_partial});
    let line = |line: &Line| {
        let spans = Value::from_iter(line.spans.iter().map(span));
        json!({"name": line.name, "words": line.words, "notation": line.notation, "spans": spans})
    };
    let verdict = |Verdict { dialects, outcome }: &Verdict| {
        let name = match outcome {
            Outcome::Installs => "installs",
            Outcome::PassedOver(_) => "passed-over",
            Outcome::Misses(_) => "misses",
            Outcome::Invalid(_) => "invalid",
        };
        json!({"dialects": names(dialects), "outcome": name, "words": outcome.to_string()})
    };
    let row = |row: &Row| {
        let verdicts = row.verdicts.iter();
        let verdicts = verdicts.map(|each| Value::from_iter(each.iter().map(verdict)));
        json!({
            "dialects": names(&row.dialects),
            "lines": Value::from_iter(row.lines.iter().map(line)),
            "verdicts": Value::from_iter(verdicts),
        })
    };
    let refusals = explained.refusals.iter().map(|(dialect, refusal)| {
        json!({"dialect": dialect.name(), "error": error(refusal, refusal.offset())})
    });
    json!({
        "axis": explained.axis,
        "rows": Value::from_iter(explained.rows.iter().map(row)),
        "refusals": Value::from_iter(refusals),
    })
}

pub fn error(message: impl ToString, offset: Option<usize>) -> Value {
    let mut error = json!({"message": message.to_string()});
    if let Some(offset) = offset {
        error["offset"] = offset.into();
    }
    error
}
