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

use std::rc::Rc;

use self::editor::Editor;
use self::goal::{Goal, PLAIN_OR};
use self::listing::Entry;
pub use self::strategy::Strategy;
use crate::error::{Error, ErrorKind};
use crate::ir::key::Key;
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
    /// [`Strategy::Raise`] never lowers a range. If the installer takes only later versions, the
    /// range stays as it is, and so need not hold the version.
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
        let is_vers = vers::is_vers(self.as_str());
        let mut goal = Goal::new(
            dialect,
            options.comparators(options.comparators || is_vers),
            version.key.clone(),
        );
        let old = Rc::new(self.set().region().into_owned());
        let text = if is_vers {
            goal.or = Some(PLAIN_OR);
            let runs = dialect.0.space().cover_by_versions(&old);
            let plain = in_order(Plain::TIGHT.write(&runs)).join(PLAIN_OR);
            Editor::new(&goal, strategy, &plain, old).update_vers(self.as_str())?
        } else {
            Editor::new(&goal, strategy, self.as_str(), old).update()?
        };
        Range::read(self.dialect(), &text, options)
    }
}

impl Editor<'_> {
    fn update(&self) -> Result<String, Error> {
        let is_edited = match self.strategy {
            Strategy::Widen => !self.held,
            strategy => strategy != Strategy::Pin,
        };
        if is_edited && self.document.clauses().count() * self.text.len() > MAX_WORK {
            let message = format!(
                "the range's comparators times the version's bytes are over the limit of {MAX_WORK}"
            );
            return Err(self.dialect.error(ErrorKind::Limit, message));
        }
        // A version with a comma in it would turn into two comparators.
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b".-+_~".contains(&byte);
        let is_nameable = !is_edited || self.text.bytes().all(is_plain) || self.exact().is_some();
        let updated = is_nameable.then(|| self.settle(self.edit()?));
        updated.flatten().ok_or_else(|| self.refusal())
    }

    /// A `vers:` range has one way to be written, so it is edited as plain comparators. Those are
    /// this editor's range.
    fn update_vers(&self, vers: &str) -> Result<String, Error> {
        let edited = match self.dialect.0.space().is_empty(&self.old) {
            true => self.pin().ok_or_else(|| self.refusal())?,
            false => self.update()?,
        };
        if edited == self.range && (self.held || !self.matches(&edited)) {
            return Ok(vers.into());
        }
        let written = || {
            let ranges = vers::write(self.dialect.0, &*self.read(&edited)?)?;
            let [range] = <[String; 1]>::try_from(ranges).ok()?;
            // A scheme may have two names. `all` and `none` take no constraints.
            let (scheme, constraints) = (vers.split_once('/')?.0, range.split_once('/')?.1);
            self.lawful(format!("{scheme}/{constraints}"))
                .or_else(|| self.lawful(range))
        };
        written().ok_or_else(|| self.refusal())
    }

    /// Edits the result of an edit until nothing changes, which is the first law.
    fn settle(&self, mut text: String) -> Option<String> {
        if text == self.range {
            return Some(text);
        }
        for round in 0..ROUNDS {
            let mut editor = self.on(&text, self.strategy)?;
            editor.is_checked = true;
            let again = editor.edit()?;
            if again == text {
                return (round == 0 || self.is_lawful(&again)).then_some(again);
            }
            text = again;
        }
        None
    }

    fn refusal(&self) -> Error {
        let why = match self.pin() {
            None => "no range can name that version".into(),
            Some(_) if self.strategy == Strategy::Widen && self.or.is_none() => {
                "the dialect has no union, and no one range holds both that version and all that \
                 this one holds"
                    .into()
            }
            Some(pin) => match self.check(&pin) {
                Err(breach) => format!("no text does it, and even {pin:?} {breach}"),
                Ok(()) => "the dialect cannot write just the releases that are wanted".into(),
            },
        };
        let (strategy, version) = (self.strategy, self.version.to_string());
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
        let operand = |entry| match entry {
            Entry::Term(term) => Some(term.operand),
            _ => None,
        };
        let entries = listing::list(self, Options::new(), range);
        entries.into_iter().filter_map(operand).collect()
    }
}
