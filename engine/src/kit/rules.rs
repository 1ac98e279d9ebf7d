//! [`Rules`]: a [`Dialect`] as a table of constants and function pointers, like a vtable.
//!
//! An `AnyDialect` is a reference to such a table, and a typed dialect uses the same one as a
//! constant. A range goes to three readers in turn, until one accepts it: the
//! [`shortcut`](super::shortcut), the 32-bit fold and the wide one. Only the last reports errors.

use std::any::TypeId;
use std::marker::PhantomData;

use super::dialect::Dialect;
use super::editing::Editing;
use super::offer::Offer;
use super::semver::Numbering;
use super::shortcut::Scan;
use super::spelling::Spelling;
use super::syntax::{Fault, Hints, PLAIN_HINTS};
use super::terms::wide_fold::Visit;
use super::terms::{self, Item, Syntax, packed_fold, plain};
use super::vers;
use crate::MAX_RANGE_LEN;
use crate::error::Error;
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::{Matcher, ReturnedMatcher};
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::ir::space::{Space, mask_of};
use crate::options::Options;

type Groups = Vec<Vec<String>>;

/// Most fields are the [`Dialect`] item of the same name.
pub(crate) struct Rules {
    pub(crate) id: fn() -> TypeId,
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) scheme: Option<&'static str>,
    pub(crate) other_schemes: &'static [&'static str],
    pub(crate) lanes: &'static [&'static str],
    pub(crate) or: Option<&'static str>,
    max_version_len: usize,
    hints: Hints,
    pub(crate) numbering: Option<Numbering>,
    version: fn(&str, Options) -> Result<Key, Fault<'_>>,
    range: fn(&str, Options) -> Result<Region, Fault<'_>>,
    /// Parses a range that the shortcut declined: by the 32-bit fold, or else by the wide one.
    pub(crate) matcher: fn(&str, Options) -> Result<ReturnedMatcher, Error>,
    terms: for<'a> fn(&'a str, Options, Visit<'_, 'a>) -> Result<(), Fault<'a>>,
    pub(crate) syntax: Option<&'static Syntax>,
    /// The fewest numbers that make a packed release: 1 if the dialect reads `1` as `1.0.0`, and at
    /// most 3.
    pub(crate) least_parts: usize,
    gap: fn(&Cut, &Cut, u8) -> Gap,
    pub(crate) print: fn(&Region, Options) -> Vec<String>,
    pub(crate) spelling: Option<Spelling>,
    pub(crate) editing: Editing,
    pub(crate) best: fn(&Offer<'_>) -> Option<usize>,
    pub(crate) suggest: fn(&str, &Key) -> Vec<String>,
    pub(crate) comparators: fn(&str, Options) -> Option<Groups>,
    pub(crate) landmarks: Landmarks,
    pub(crate) shortcut: Scan,
}

/// Holds the rules of `D`, since a `const` can be generic only as an associated item.
struct RulesOf<D>(PhantomData<D>);

impl<D: Dialect> RulesOf<D> {
    const RULES: &'static Rules = &Rules {
        id: TypeId::of::<D>,
        name: D::NAME,
        aliases: D::ALIASES,
        scheme: D::VERS_SCHEME,
        other_schemes: D::OTHER_VERS_SCHEMES,
        lanes: match D::LANES.len() {
            1..=8 => D::LANES,
            _ => panic!("a dialect has one to eight lanes"),
        },
        or: D::OR,
        max_version_len: D::MAX_VERSION_LEN,
        hints: D::HINTS,
        numbering: D::NUMBERING,
        version: D::version,
        range: D::range,
        matcher: matcher::<D>,
        terms: terms::read::<D>,
        syntax: D::SYNTAX,
        least_parts: match D::SYNTAX {
            Some(syntax) if syntax.least_parts < 3 && syntax.unpadded.is_none() => {
                syntax.least_parts
            }
            _ => 3,
        },
        gap: D::gap,
        print: D::print,
        spelling: D::SPELLING,
        editing: D::EDITING,
        best: D::best,
        suggest: D::suggest,
        comparators: D::comparators,
        landmarks: D::SCAN.landmarks(mask_of(D::LANES.len())),
        shortcut: D::SCAN,
    };
}

/// This is the only caller of the grammar with the 32-bit fold, so the compiler makes one function
/// of them all.
#[inline(never)]
fn matcher<D: Dialect>(text: &str, options: Options) -> Result<ReturnedMatcher, Error> {
    let rules = Rules::of::<D>();
    if text.len() > MAX_RANGE_LEN || !crate::word::is_ascii(text) {
        rules.wide(text, options)
    } else if vers::is_vers(text) {
        rules.or_wide(vers::read_packed(rules, text, options), text, options)
    } else if options.comparators {
        plain::matcher(rules, text, options)
    } else {
        rules.or_wide(packed_fold::read::<D>(text, options), text, options)
    }
}

impl Space<'static> {
    /// The versions of the dialect `D`.
    pub fn of<D: Dialect>() -> Self {
        Rules::of::<D>().space()
    }
}

impl Rules {
    pub(crate) const fn of<D: Dialect>() -> &'static Self {
        RulesOf::<D>::RULES
    }

    #[inline]
    pub(crate) fn space(&self) -> Space<'_> {
        Space {
            lanes: self.landmarks.lanes,
            has_triples: self.landmarks.has_triples,
            gap: &self.gap,
        }
    }

    /// Parses a version with the dialect's grammar, after checking its length and that it is ASCII.
    #[inline(always)]
    pub(crate) fn key<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>> {
        Fault::limit_version(text, self.max_version_len)?;
        Fault::require_ascii(text)?;
        (self.version)(text, options)
    }

    /// Parses a range into a region, with the grammar that the text and the options call for.
    #[inline(always)]
    fn lower<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        Fault::limit_range(text, MAX_RANGE_LEN)?;
        Fault::require_ascii(text)?;
        if vers::is_vers(text) {
            vers::read(self, text, options)
        } else if options.comparators {
            plain::region(self, text, options)
        } else {
            (self.range)(text, options)
        }
    }

    /// The terms of a range, with their places in the text. The range must have been parsed before,
    /// as this checks no limit. `None` for a `vers:` range, and for a dialect without a table.
    pub(crate) fn list<'a>(
        &self,
        text: &'a str,
        options: Options,
    ) -> Option<Result<Vec<Item<'a>>, Fault<'a>>> {
        let read = match options.comparators {
            _ if vers::is_vers(text) => return None,
            true => plain::read,
            false => self.syntax.map(|_| self.terms)?,
        };
        let mut items = Vec::new();
        let outcome = read(text, options, &mut |item| {
            items.push(*item);
            Ok(())
        });
        Some(outcome.map(|()| items))
    }

    fn refuse_range(&self, fault: Fault<'_>, text: &str, options: Options) -> Error {
        let hints = match options.comparators {
            _ if vers::is_vers(text) => &[],
            true => PLAIN_HINTS,
            false => self.hints,
        };
        fault.into_error(text, self.name, hints)
    }

    pub(crate) fn region(&self, text: &str, options: Options) -> Result<Region, Error> {
        self.lower(text, options)
            .map_err(|fault| self.refuse_range(fault, text, options))
    }

    /// What the 32-bit fold has made of a text, or else what the wide fold makes of it.
    #[inline]
    pub(crate) fn or_wide(
        &self,
        packed: Option<Matcher>,
        text: &str,
        options: Options,
    ) -> Result<ReturnedMatcher, Error> {
        packed.map_or_else(|| self.wide(text, options), |matcher| Ok(matcher.into()))
    }

    /// Parses a range with the wide fold, and prepares the result for matching.
    #[inline(never)]
    fn wide(&self, text: &str, options: Options) -> Result<ReturnedMatcher, Error> {
        match self.lower(text, options) {
            Ok(ref mut region) => Ok(Matcher::of_region(region, &self.landmarks).into()),
            Err(fault) => Err(self.refuse_range(fault, text, options)),
        }
    }
}
