//! The library, through its public API.

mod across;
mod algebra;
mod allocation;
mod conversion;
mod cpan;
mod explain;
mod generate;
mod laws;
mod limits;
mod options;
mod own_tables;
mod parts;
mod properties;
mod rules;
mod snapshots;
mod storage;
mod syntaxes;
mod tables;
mod tolerance;
mod toolkit;
mod update;
mod upgrades;
mod vers;

use polyver::authoring::{self, Samples};
use polyver::{AnyDialect, AnyRange, AnyVersion, Options};

fn dialect(name: &str) -> AnyDialect {
    polyver::dialect(name).unwrap()
}

fn range(name: &str, text: &str) -> AnyRange {
    dialect(name).range(text).unwrap()
}

fn version(name: &str, text: &str) -> AnyVersion {
    dialect(name).version(text).unwrap()
}

/// Holds a dialect to its laws on these texts.
#[track_caller]
fn lawful(dialect: AnyDialect, texts: &[impl AsRef<str>], options: Options) -> Samples {
    let texts: Vec<_> = texts.iter().map(AsRef::as_ref).collect();
    authoring::laws(dialect, &texts, options).unwrap_or_else(|law| panic!("{law} ({options:?})"))
}

/// Checks that a set has the versions in `members` and none in `others`, each a list of words.
#[track_caller]
fn assert_members(set: &polyver::AnySet, members: &str, others: &str) {
    for (texts, expected) in [(members, true), (others, false)] {
        for text in texts.split_whitespace() {
            let version = set.dialect().version(text).unwrap();
            assert_eq!(set.matches(&version), Ok(expected), "{text} in {set:?}");
        }
    }
}
