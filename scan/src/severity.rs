use std::fmt;
use std::str::FromStr;

use serde::Serialize;

use crate::Error;

/// How bad an advisory is. A worse one is greater.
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

impl FromStr for Severity {
    type Err = Error;

    fn from_str(word: &str) -> Result<Self, Error> {
        Ok(match &*word.trim().to_ascii_lowercase() {
            "low" | "negligible" | "unimportant" => Severity::Low,
            "medium" | "moderate" => Severity::Medium,
            "high" | "important" => Severity::High,
            "critical" => Severity::Critical,
            _ => return Err(Error::Severity(word.into())),
        })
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
