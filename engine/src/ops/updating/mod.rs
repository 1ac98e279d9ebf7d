//! A range, rewritten for a new version in its author's style.
//!
//! Start with [`laws`], which say what every result must keep. The grammar's [`listing`] of terms lays the
//! text out as a [`document`] of groups and clauses, and [`restyle`] moves one clause to the version. The
//! strategies ([`bump`], [`raise`], [`widen`]) only propose texts, the most natural first. The
//! dialect reads each one back, and the first that keeps the laws is taken.

mod adapter;
mod bump;
mod clause;
mod document;
mod editor;
mod goal;
mod laws;
mod listing;
mod raise;
mod restyle;
mod strategy;
mod tidy;
mod widen;

use self::editor::Editor;
use self::goal::{Goal, PLAIN_OR};
pub use self::strategy::Strategy;
use crate::error::{Error, ErrorKind};
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::syntax::notation::{Notation, Plain, in_order};
use crate::kit::vers;
use crate::options::Options;
use crate::types::any::AnyDialect;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

/// Each comparator may be written with the version, so this limits their product.
const MAX_WORK: usize = 16 << 20;

/// An edit can make a clause idle that the next one then drops, but not for long.
const ROUNDS: usize = 4;

impl<D: Handle> Range<D> {
    /// The range, edited as its author would so that it holds `version`. Operators, spacing, a `v`
    /// and the number of parts stay wherever these laws allow:
    ///
    /// 1. The result holds the version, and updating it again changes nothing.
    /// 2. [`best`](Self::best) picks the version from among itself and older ones, except after
    ///    [`Strategy::Widen`].
    /// 3. If the range held the version, the result gains no release. If it held anything older,
    ///    the result gains no release of a later major version.
    /// 4. If the range held the version, the result keeps every release from there on, except
    ///    after [`Strategy::Pin`].
    ///
    /// ```
    /// use polyver::{Strategy, npm};
    ///
    /// let range = npm::Range::parse("^16.13 || >=20")?;
    /// let updated = range.update(&"17.0.0".parse()?, Strategy::Bump)?;
    /// assert_eq!(updated.as_str(), "^17.0 || >=20");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`ErrorKind::Unsupported`] if no text keeps the laws, as when a dialect without a union would
    /// have to add one prerelease. [`ErrorKind::MixedDialects`] if the two differ in dialect.
    pub fn update(&self, version: &Version<D>, strategy: Strategy) -> Result<Self, Error> {
        let (dialect, options) = (self.dialect().any(), self.options());
        dialect.check(version.dialect.any(), || ())?;
        let (old, key) = (self.set().region(), version.key.clone());
        let text = match vers::is_vers(self.as_str()) {
            true => Goal::in_plain_groups(dialect, options, key).update_vers(
                self.as_str(),
                &old,
                strategy,
            )?,
            false => Goal::new(dialect, options, key).update(self.as_str(), &old, strategy)?,
        };
        Range::read(self.dialect(), &text, options)
    }
}

impl Goal {
    /// Updates `text`, which means `old`.
    fn update(&self, text: &str, old: &Region, strategy: Strategy) -> Result<String, Error> {
        let document = self.document(text);
        let count: usize = document
            .groups
            .iter()
            .map(|group| group.clauses.len())
            .sum();
        let editor = Editor::new(self, &document, old);
        let is_edited = strategy != Strategy::Pin && !(strategy == Strategy::Widen && editor.held);
        if is_edited && count * self.text.len() > MAX_WORK {
            let message = format!(
                "the range's comparators times the version's bytes are over the limit of {MAX_WORK}"
            );
            return Err(self.dialect.error(ErrorKind::Limit, message));
        }
        // A version with a comma in it would turn into two comparators.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-+_~".contains(&byte);
        let is_nameable = !is_edited || self.text.bytes().all(is_plain) || self.exact().is_some();
        let edited = is_nameable.then(|| editor.edit(text, strategy)).flatten();
        edited
            .and_then(|edited| editor.settle(edited, text, strategy))
            .ok_or_else(|| editor.refusal(strategy))
    }

    /// A `vers:` range has one way to be written, so it is edited as plain comparators.
    fn update_vers(&self, text: &str, old: &Region, strategy: Strategy) -> Result<String, Error> {
        let runs = self.dialect.0.space().cover_by_versions(old);
        let plain = match in_order(Plain::TIGHT.write(&runs)) {
            groups if groups.is_empty() => self.pin().unwrap_or_default(),
            groups => groups.join(PLAIN_OR),
        };
        let document = self.document(&plain);
        let editor = Editor::new(self, &document, old);
        let edited = match runs.is_empty() {
            true => self.pin().ok_or_else(|| editor.refusal(strategy))?,
            false => self.update(&plain, old, strategy)?,
        };
        if edited == plain && editor.held {
            return Ok(text.into());
        }
        let ranges = self
            .read(&edited)
            .and_then(|region| vers::write(self.dialect.0, &region));
        match ranges.as_deref() {
            Some([range]) if editor.is_lawful(range, strategy) => {
                // A scheme may have two names. `all` and `none` take no constraints.
                let renamed = text.split_once('/').zip(range.split_once('/'));
                let renamed = renamed
                    .map(|((scheme, _), (_, constraints))| format!("{scheme}/{constraints}"));
                Ok(renamed
                    .filter(|text| editor.is_lawful(text, strategy))
                    .unwrap_or_else(|| range.clone()))
            }
            _ => Err(editor.refusal(strategy)),
        }
    }
}

impl Editor<'_> {
    /// Edits the result of an edit of `original` until nothing changes, which is the first law.
    fn settle(&self, mut text: String, original: &str, strategy: Strategy) -> Option<String> {
        for round in 0..ROUNDS {
            if round == 0 && text == original {
                return Some(text);
            }
            let again = self.again(&text, strategy)?;
            if again == text {
                return (round == 0 || self.is_lawful(&text, strategy)).then_some(text);
            }
            text = again;
        }
        None
    }

    fn again(&self, text: &str, strategy: Strategy) -> Option<String> {
        let (region, document) = (self.read(text)?, self.goal.document(text));
        let mut editor = Editor::new(self.goal, &document, &region);
        editor.checked = Some(text);
        editor.edit(text, strategy)
    }

    fn refusal(&self, strategy: Strategy) -> Error {
        let why = match self.pin() {
            None => "no range can name that version".into(),
            Some(_) if strategy == Strategy::Widen && self.or.is_none() => {
                "the dialect has no union, and no one range holds both that version and all that \
                 this one holds"
                    .into()
            }
            Some(pin) => match self.check(&pin, strategy) {
                Err(breach) => format!("no text does it, and even {pin:?} {breach}"),
                Ok(()) => "the dialect cannot write just the releases that are wanted".into(),
            },
        };
        let version = self.version.to_string();
        let message = format!("cannot {strategy} the range to {version:?}: {why}");
        self.dialect.error(ErrorKind::Unsupported, message)
    }
}

impl AnyDialect {
    /// The range of just this version.
    pub(crate) fn pin(self, version: &Key) -> Option<String> {
        Goal::new(self, Options::new(), version.clone()).pin()
    }

    /// The operands of a range in the dialect's own syntax, as they are written.
    pub(crate) fn operands(self, range: &str) -> Vec<&str> {
        let mut entries = Vec::new();
        listing::list(self, Options::new(), range, &mut entries);
        let operands = entries.into_iter().filter_map(|entry| match entry.kind {
            listing::EntryKind::Term { operand, .. } => Some(operand),
            _ => None,
        });
        operands.collect()
    }
}
