//! How bad a record says a flaw is, for one of its packages.

use std::sync::Arc;

use compact_str::CompactString;
use cvss::Cvss;
use foldhash::{HashMap, HashSet};
use serde::Deserialize;
use serde_json::value::RawValue;

use super::parts::{Text, items, parse};
use crate::ignore::is_unimportant;
use crate::{Score, Severity};

/// The size of each cache. Real records repeat a few thousand vectors and ratings.
const CACHED: usize = 1 << 14;
/// A longer text is no rating word.
const MAX_WORD: usize = 64;

const BASE_METRICS: [&str; 8] = ["AV", "AC", "PR", "UI", "S", "C", "I", "A"];

/// An item of a `severity` list. Its score is a CVSS vector, a number or, for Ubuntu, a word.
#[derive(Deserialize)]
struct Item<'a> {
    #[serde(borrow)]
    score: Text<'a>,
}

/// The fields of `database_specific` and `ecosystem_specific` in which databases keep their words.
#[derive(Deserialize)]
struct Notes<'a> {
    #[serde(borrow)]
    severity: Option<&'a RawValue>,
    urgency: Option<&'a RawValue>,
    ubuntu_priority: Option<&'a RawValue>,
    informational: Option<&'a RawValue>,
}

/// The severity comes first, as a score of 10 is only "high" in CVSS 2.
type Scored = (Severity, Score);

/// What one place, an entry or the record around it, states.
#[derive(Default)]
pub(crate) struct Stated {
    scored: Option<Scored>,
    word: Option<CompactString>,
    informational: Option<CompactString>,
}

/// The fields of a finding that say how bad it is.
#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Rating {
    pub(crate) severity: Option<Severity>,
    pub(crate) score: Option<Score>,
    pub(crate) priority: Option<CompactString>,
    pub(crate) informational: Option<CompactString>,
}

impl Rating {
    /// Greater is worse.
    pub(crate) fn rank(&self) -> impl Ord + use<> {
        let matters = !is_unimportant(self.priority.as_deref(), self.informational.as_deref());
        (matters, self.severity, self.score)
    }
}

/// Rates entries. Scoring a CVSS vector takes longer than reading a record, so scores are cached.
/// Entries with equal ratings share one.
#[derive(Clone, Default)]
pub(crate) struct Ratings {
    scores: HashMap<Box<str>, Option<Scored>>,
    shared: HashSet<Arc<Rating>>,
}

fn severity_of(word: &Option<CompactString>) -> Option<Severity> {
    Severity::of_word(word.as_ref()?)
}

/// The text in lower case, if it is made of words. Debian marks some urgencies with stars.
fn as_word(text: &str) -> Option<CompactString> {
    let text = text.trim_end_matches('*');
    let is_letter = |byte: u8| byte.is_ascii_alphabetic() || b" -_".contains(&byte);
    ((1..=MAX_WORD).contains(&text.len()) && text.bytes().all(is_letter))
        .then(|| CompactString::from(text).to_ascii_lowercase())
}

impl Stated {
    /// Takes the `Important` of `Important: curl security update`, unless there is a word already.
    pub(super) fn note_heading(&mut self, summary: &str) {
        let word = summary.split_once(':').and_then(|(word, _)| as_word(word));
        if self.word.is_none() && severity_of(&word).is_some() {
            self.word = word;
        }
    }

    /// Of several words the worst is kept, and of equal ones the first.
    fn note_word(&mut self, text: &str) {
        let word = as_word(text);
        if self.word.is_none() || severity_of(&word) > severity_of(&self.word) {
            self.word = word;
        }
    }
}

impl Ratings {
    /// Reads a `severity` list, and the `database_specific` and `ecosystem_specific` beside it.
    pub(super) fn read(&mut self, list: Option<&RawValue>, notes: &[Option<&RawValue>]) -> Stated {
        let mut stated = Stated::default();
        for Item { score } in items(list).0 {
            match self.score(&score) {
                None => stated.note_word(&score),
                scored => stated.scored = stated.scored.max(scored),
            }
        }
        for notes in notes.iter().filter_map(|raw| parse::<Notes<'_>>(*raw)) {
            let words = [notes.urgency, notes.ubuntu_priority, notes.severity];
            for word in words.into_iter().filter_map(parse::<Text<'_>>) {
                stated.note_word(&word);
            }
            let informational = parse::<Text<'_>>(notes.informational);
            stated.informational =
                (stated.informational).or_else(|| as_word(informational.as_deref()?));
        }
        stated
    }

    /// The rating of an entry in a record. The higher score counts, and the entry's own words.
    pub(crate) fn combine(&mut self, entry: Stated, record: &Stated) -> Option<Arc<Rating>> {
        let scored = entry.scored.max(record.scored);
        let by_word = || severity_of(&entry.word).or_else(|| severity_of(&record.word));
        let rating = Rating {
            severity: scored.map(|(severity, _)| severity).or_else(by_word),
            score: scored.map(|(_, score)| score),
            priority: entry.word.or_else(|| record.word.clone()),
            informational: (entry.informational).or_else(|| record.informational.clone()),
        };
        if rating == Rating::default() {
            return None;
        }
        Some(self.shared.get(&rating).cloned().unwrap_or_else(|| {
            let rating = Arc::new(rating);
            if self.shared.len() < CACHED {
                self.shared.insert(rating.clone());
            }
            rating
        }))
    }

    fn score(&mut self, vector: &str) -> Option<Scored> {
        if let Some(&known) = self.scores.get(vector) {
            return known;
        }
        let scored = score(vector);
        if self.scores.len() < CACHED {
            self.scores.insert(vector.into(), scored);
        }
        scored
    }
}

fn score(vector: &str) -> Option<Scored> {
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
    let (rating, number) = match (vector.parse::<Cvss>(), vector.parse::<f64>()) {
        (Ok(cvss), _) => (cvss.severity(), cvss.score()),
        (_, Ok(number @ 0.0..=10.0)) => (cvss::v3::Score::new(number).severity(), number),
        _ => {
            let bare = vector.trim_start_matches("CVSS:2.0/");
            let score = bare.parse::<cvss::v2::Vector>().ok()?.score();
            (score.severity(), score.value())
        }
    };
    let severity = match rating {
        cvss::Severity::Critical => Severity::Critical,
        cvss::Severity::High => Severity::High,
        cvss::Severity::Medium => Severity::Medium,
        _ => Severity::Low,
    };
    Some((severity, Score::new(number)))
}
