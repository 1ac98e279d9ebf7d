use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use crate::Error;

/// How bad an advisory is. A worse one is greater.
///
/// ```
/// use polyver_scan::Severity;
///
/// assert!("Important".parse::<Severity>()? > Severity::Medium);
/// # Ok::<(), polyver_scan::Error>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// A CVSS score below 4, or a database's "low", "negligible" or "unimportant".
    Low,
    /// A score from 4, or "medium" or "moderate".
    Medium,
    /// A score from 7, or "high" or "important".
    High,
    /// A score from 9, except in CVSS 2, which has no such rating; or "critical".
    Critical,
}

impl Severity {
    /// The severity that a database's word, in lower case, stands for.
    pub(crate) fn of_word(word: &str) -> Option<Self> {
        Some(match word {
            "low" | "negligible" | "unimportant" => Severity::Low,
            "medium" | "moderate" => Severity::Medium,
            "high" | "important" => Severity::High,
            "critical" => Severity::Critical,
            _ => return None,
        })
    }
}

impl FromStr for Severity {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        Self::of_word(&word.trim().to_ascii_lowercase()).ok_or_else(|| Error::Severity(word.into()))
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Severity::Low => "low",
            Severity::Medium => "medium",
            Severity::High => "high",
            Severity::Critical => "critical",
        })
    }
}

/// A CVSS score, from 0.0 to 10.0 in steps of 0.1. Unlike a float, it can be sorted and hashed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Score {
    tenths: u8,
}

impl Score {
    pub(crate) fn new(value: f64) -> Self {
        let tenths = (value * 10.0).round() as u8;
        Score { tenths }
    }

    /// The score as a number.
    ///
    /// ```
    /// # let mut database = polyver_scan::Database::new();
    /// # database.load_path("../examples/data/advisories.jsonl", |_| {})?;
    /// let component = polyver_scan::Component::from_purl("pkg:deb/debian/example@1?distro=12");
    /// let findings = database.affecting(&component, None)?;
    /// assert_eq!(findings[0].score.unwrap().value(), 9.8);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn value(self) -> f64 {
        f64::from(self.tenths) / 10.0
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{:.1}", self.value()))
    }
}

impl Serialize for Score {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_f64(self.value())
    }
}
