//! A range, rewritten for a new version in its author's style.
//!
//! The text is cut into groups and comparators ([`layout`]), and single comparators get new
//! versions ([`restyle`]). The strategies ([`bump`], [`widen`]) only propose texts, the most natural
//! first. The dialect's grammar reads each one back, and the first that keeps the promise is taken.

mod bump;
mod editor;
mod layout;
mod restyle;
mod term;
mod widen;

use std::fmt;
use std::str::FromStr;

use self::editor::Editor;
use crate::error::{Error, ErrorKind};
use crate::ir::key::Key;
use crate::kit::syntax::notation::{Notation, Plain, in_order};
use crate::kit::vers;
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

/// How [`Range::update`] makes room for a version. It parses from and prints as its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Strategy {
    /// The version becomes the floor, if the range has one: for 2.5.1, `^1.2.3` becomes `^2.5.1`.
    #[default]
    Bump,
    /// The range holds all that it held: `^1.2.3` becomes `^1.2.3 || ^2.0.0`.
    Widen,
    /// Exactly the version, as [`Range::normalize`] would write it.
    Pin,
}

impl Strategy {
    fn name(self) -> &'static str {
        match self {
            Self::Bump => "bump",
            Self::Widen => "widen",
            Self::Pin => "pin",
        }
    }
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut all = [Self::Bump, Self::Widen, Self::Pin].into_iter();
        all.find(|known| known.name() == text).ok_or_else(|| {
            let message = format!("unknown strategy {text:?}; use bump, widen or pin");
            Error::new(ErrorKind::Syntax, message)
        })
    }
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<D: Handle> Range<D> {
    /// The range, edited as its author would so that it holds `version`. Operators, spacing, a `v`
    /// and the number of parts stay. Updating the result again changes nothing.
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if no text can do it, as when a dialect without a union would have
    /// to add one prerelease. Also if the two differ in dialect.
    pub fn update(&self, version: &Version<D>, strategy: Strategy) -> Result<Self, Error> {
        let (dialect, options, key) = (self.dialect().any(), self.options(), &version.key);
        dialect.check(version.dialect.any(), || ())?;
        let text = match vers::is_vers(self.as_str()) {
            _ if strategy == Strategy::Widen && self.set().matcher.contains(key) => {
                return Ok(self.clone());
            }
            true => self.update_vers(key, strategy)?,
            false => Editor::new(dialect, options, key).update(self.as_str(), strategy)?,
        };
        let updated = Range::read(self.dialect(), &text, options)?;
        let (old, new) = (self.set().region(), updated.set().region());
        let keeps_all = || dialect.0.space().is_subset(&old, &new);
        match new.contains(key) && (strategy != Strategy::Widen || keeps_all()) {
            true => Ok(updated),
            false => Err(impossible(dialect, key, strategy)),
        }
    }

    /// A `vers:` range has one way to be written, so it is edited as plain comparators.
    fn update_vers(&self, key: &Key, strategy: Strategy) -> Result<String, Error> {
        let dialect = self.dialect().any();
        let runs = dialect.0.space().cover_by_versions(&self.set().region());
        let groups = in_order(Plain::TIGHT.write(&runs));
        if strategy != Strategy::Pin && groups == [""] {
            return Ok(self.as_str().into());
        }
        let editor = Editor::of_plain_groups(dialect, self.options(), key);
        let text = editor.update(&groups.join(editor::PLAIN_OR), strategy)?;
        let ranges = editor.read(&text).and_then(|r| vers::write(dialect.0, &r));
        match ranges.as_deref() {
            Some([range]) => Ok(range.clone()),
            _ => Err(impossible(dialect, key, strategy)),
        }
    }
}

impl AnyDialect {
    /// The range of just this version.
    pub(super) fn pin(self, version: &Key) -> Option<String> {
        Editor::new(self, Options::new(), version).pin()
    }
}

fn impossible(dialect: AnyDialect, version: &Key, strategy: Strategy) -> Error {
    let version = version.to_string();
    let why = match strategy {
        Strategy::Widen if dialect.0.or.is_none() => format!(
            "cannot widen the range to {version:?}: the dialect has no union, and no one range \
             holds both that version and all that this one holds"
        ),
        _ => format!("cannot {strategy} the range to {version:?}: no range can name that version"),
    };
    dialect.error(ErrorKind::Unsupported, why)
}
