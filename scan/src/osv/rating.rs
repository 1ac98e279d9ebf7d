//! The severity of a record.

use cvss::Cvss;
use foldhash::HashMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use super::parts::{Text, items, parse};
use crate::Severity;

/// So many vectors are remembered. Real records repeat a few thousand.
const REMEMBERED: usize = 1 << 14;

const BASE_METRICS: [&str; 8] = ["AV", "AC", "PR", "UI", "S", "C", "I", "A"];

#[derive(Deserialize)]
struct Score<'a> {
    #[serde(borrow)]
    score: Text<'a>,
}

/// The fields in which databases keep their own word. Debian's is `urgency`.
#[derive(Deserialize)]
struct Notes<'a> {
    #[serde(borrow)]
    severity: Option<&'a RawValue>,
    urgency: Option<&'a RawValue>,
}

/// Rates records. Scoring a CVSS vector takes longer than reading a record, so it is done once.
#[derive(Clone, Default)]
pub(crate) struct Ratings(HashMap<Box<str>, Option<Severity>>);

impl Ratings {
    /// The highest CVSS score in the `severity` lists, else the worst word in those or the notes.
    pub(super) fn rate<'a>(
        &mut self,
        lists: impl Iterator<Item = &'a RawValue>,
        notes: impl Iterator<Item = &'a RawValue>,
    ) -> Option<Severity> {
        let (mut scored, mut worded) = (None, None);
        for Score { score } in lists.flat_map(|list| items(Some(list)).0) {
            match self.score(&score) {
                None => worded = worded.max(score.parse().ok()),
                severity => scored = scored.max(severity),
            }
        }
        scored.or_else(|| {
            let notes = notes.filter_map(|raw| parse::<Notes<'_>>(Some(raw)));
            let words = notes.flat_map(|notes| [notes.severity, notes.urgency]);
            let word = |raw| parse::<Text<'_>>(raw)?.trim_end_matches('*').parse().ok();
            words.filter_map(word).max().max(worded)
        })
    }

    fn score(&mut self, vector: &str) -> Option<Severity> {
        if let Some(&known) = self.0.get(vector) {
            return known;
        }
        let severity = score(vector);
        if self.0.len() < REMEMBERED {
            self.0.insert(vector.into(), severity);
        }
        severity
    }
}

fn score(vector: &str) -> Option<Severity> {
    let vector = vector.trim_matches(['(', ')', '/']);
    // The crate scores a vector that lacks a base metric as 0, which would hide its finding.
    let has = |metric| {
        vector
            .split('/')
            .any(|own| own.split(':').next() == Some(metric))
    };
    if vector.starts_with("CVSS:3") && !BASE_METRICS.into_iter().all(has) {
        return None;
    }
    let rating = match (vector.parse::<Cvss>(), vector.parse::<f64>()) {
        (Ok(cvss), _) => cvss.severity(),
        (_, Ok(number @ 0.0..=10.0)) => cvss::v3::Score::new(number).severity(),
        _ => {
            let bare = vector.trim_start_matches("CVSS:2.0/");
            bare.parse::<cvss::v2::Vector>().ok()?.score().severity()
        }
    };
    Some(match rating {
        cvss::Severity::Critical => Severity::Critical,
        cvss::Severity::High => Severity::High,
        cvss::Severity::Medium => Severity::Medium,
        _ => Severity::Low,
    })
}
