//! [`Rules`]: a [`Dialect`] as a value, which is its constants and its [`Hooks`].
//!
//! An `AnyDialect` is a reference to such a value, and a typed dialect uses the same one as a
//! constant. A range goes to three readers in turn, until one accepts it: the
//! [`shortcut`](super::shortcut), the 32-bit fold and the wide one. Only the last reports errors.

use std::any::TypeId;
use std::marker::PhantomData;
use std::ops::RangeInclusive;

use super::dialect::Dialect;
use super::editing::Editing;
use super::offer::Offer;
use super::semver::Numbering;
use super::shortcut::Scan;
use super::spelling::Spelling;
use super::syntax::{Fault, Hints, PLAIN_HINTS};
use super::terms::list::Visit;
use super::terms::{self, Item, Syntax, packed, plain};
use super::vers;
use crate::MAX_RANGE_LEN;
use crate::error::Error;
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::{Matcher, ReturnedMatcher};
use crate::ir::cut::Cut;
use crate::ir::gap::{Gap, Gaps};
use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::ir::space::{Space, mask_of};
use crate::options::Options;

/// Most fields are the [`Dialect`] item of the same name.
pub(crate) struct Rules {
    pub(crate) hooks: &'static dyn Hooks,
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) scheme: Option<&'static str>,
    pub(crate) other_schemes: &'static [&'static str],
    pub(crate) lanes: &'static [&'static str],
    pub(crate) or: Option<&'static str>,
    pub(super) max_version_len: usize,
    pub(super) hints: Hints,
    pub(crate) numbering: Option<Numbering>,
    pub(crate) syntax: Option<&'static Syntax>,
    /// The fewest numbers that make a packed release: 1 if the dialect reads `1` as `1.0.0`, and at
    /// most 3.
    pub(crate) least_parts: usize,
    pub(crate) spelling: Option<Spelling>,
    pub(crate) series: RangeInclusive<usize>,
    pub(crate) editing: Editing,
    pub(crate) landmarks: Landmarks,
    pub(crate) shortcut: &'static Scan,
}

/// A dialect's functions. Most are the [`Dialect`] item of the same name, but they take `self`, so
/// that a dialect can be made from data.
pub(crate) trait Hooks: Sync {
    /// None for a dialect made from data, which is the same only as itself.
    fn id(&self) -> Option<TypeId>;
    fn version<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>>;
    fn range<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>>;
    /// Parses a range that the shortcut declined: by the 32-bit fold, or else by the wide one.
    fn matcher(&self, text: &str, options: Options) -> Result<ReturnedMatcher, Error>;
    fn terms<'a>(&self, text: &'a str, options: Options, visit: Visit<'_, 'a>) -> Outcome<'a>;
    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap;
    fn numbers(&self, version: &Key) -> Vec<Number>;
    fn release(&self, like: &Key, numbers: &[Number]) -> Option<Key>;
    fn print(&self, region: &Region, options: Options) -> Vec<String>;
    fn best(&self, offer: &Offer<'_>) -> Option<usize>;
    fn keeps_variant(&self, installed: &Key, candidate: &Key) -> bool;
    fn suggest(&self, range: &str, version: &Key) -> Vec<String>;
    fn comparators(&self, range: &str, options: Options) -> Option<Vec<Vec<String>>>;
}

type Outcome<'a> = Result<(), Fault<'a>>;

/// The hooks of `D`. It also holds its rules, since a `const` can be generic only as an associated
/// item.
struct Compiled<D>(PhantomData<D>);

impl<D: Dialect> Compiled<D> {
    const RULES: &'static Rules = &Rules {
        hooks: &Self(PhantomData),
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
        syntax: D::SYNTAX,
        least_parts: match D::SYNTAX {
            Some(syntax) if syntax.least_parts < 3 && syntax.unpadded.is_none() => {
                syntax.least_parts
            }
            _ => 3,
        },
        spelling: D::SPELLING,
        series: D::SERIES,
        editing: D::EDITING,
        landmarks: D::SCAN.landmarks(mask_of(D::LANES.len())),
        shortcut: &D::SCAN,
    };
}

impl<D: Dialect> Hooks for Compiled<D> {
    fn id(&self) -> Option<TypeId> {
        Some(TypeId::of::<D>())
    }

    #[inline(always)]
    fn version<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>> {
        D::version(text, options)
    }

    fn range<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        D::range(text, options)
    }

    /// This is the only caller of the grammar with the 32-bit fold, so the compiler makes one
    /// function of them all.
    #[inline(never)]
    fn matcher(&self, text: &str, options: Options) -> Result<ReturnedMatcher, Error> {
        #[inline(never)]
        fn wide<D: Dialect>(text: &str, options: Options) -> Result<ReturnedMatcher, Error> {
            Rules::of::<D>().prepare(&mut D::range(text, options), text, options)
        }
        if text.len() > MAX_RANGE_LEN || !crate::word::is_ascii(text) {
            Rules::of::<D>().wide(text, options)
        } else if vers::is_vers(text) || options.comparators {
            Rules::of::<D>().in_common_syntax(text, options)
        } else {
            let packed = packed::read::<D>(text, options);
            packed.map_or_else(|| wide::<D>(text, options), |matcher| Ok(matcher.into()))
        }
    }

    fn terms<'a>(&self, text: &'a str, options: Options, visit: Visit<'_, 'a>) -> Outcome<'a> {
        terms::read::<D>(text, options, visit)
    }

    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        D::gap(low, high, lane)
    }

    fn numbers(&self, version: &Key) -> Vec<Number> {
        D::numbers(version)
    }

    fn release(&self, like: &Key, numbers: &[Number]) -> Option<Key> {
        D::release(like, numbers)
    }

    fn print(&self, region: &Region, options: Options) -> Vec<String> {
        D::print(region, options)
    }

    fn best(&self, offer: &Offer<'_>) -> Option<usize> {
        D::best(offer)
    }

    fn keeps_variant(&self, installed: &Key, candidate: &Key) -> bool {
        D::keeps_variant(installed, candidate)
    }

    fn suggest(&self, range: &str, version: &Key) -> Vec<String> {
        D::suggest(range, version)
    }

    fn comparators(&self, range: &str, options: Options) -> Option<Vec<Vec<String>>> {
        D::comparators(range, options)
    }
}

impl Gaps for Rules {
    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        self.hooks.gap(low, high, lane)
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
        Compiled::<D>::RULES
    }

    pub(crate) fn space(&self) -> Space<'_> {
        Space {
            lanes: self.landmarks.lanes,
            has_triples: self.landmarks.has_triples,
            gaps: self,
        }
    }

    /// Parses a version with the dialect's grammar, after checking its length and that it is ASCII.
    #[inline(always)]
    pub(crate) fn key<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>> {
        Fault::limit_version(text, self.max_version_len)?;
        Fault::require_ascii(text)?;
        self.hooks.version(text, options)
    }

    /// Parses a range into a region, with the grammar that the text and the options call for.
    #[inline(always)]
    fn lower<'a>(&'static self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        Fault::limit_range(text, MAX_RANGE_LEN)?;
        Fault::require_ascii(text)?;
        if vers::is_vers(text) {
            vers::read(self, text, options)
        } else if options.comparators {
            plain::region(self, text, options)
        } else {
            self.hooks.range(text, options)
        }
    }

    /// The terms of a range, with their places in the text. The range must have been parsed before,
    /// as this checks no limit. `None` for a `vers:` range, and for a dialect without a table.
    pub(crate) fn list<'a>(
        &'static self,
        text: &'a str,
        options: Options,
    ) -> Option<Result<Vec<Item<'a>>, Fault<'a>>> {
        let mut items = Vec::new();
        let visit = &mut |item: &Item<'a>| {
            items.push(*item);
            Ok(())
        };
        let outcome = match options.comparators {
            _ if vers::is_vers(text) => return None,
            true => plain::read(self, text, options, visit),
            false => self
                .syntax
                .map(|_| self.hooks.terms(text, options, visit))?,
        };
        Some(outcome.map(|()| items))
    }

    fn refuse_range(&'static self, fault: Fault<'_>, text: &str, options: Options) -> Error {
        let hints = match options.comparators {
            _ if vers::is_vers(text) => &[],
            true => PLAIN_HINTS,
            false => self.hints,
        };
        fault.into_error(text, self.name, hints)
    }

    pub(crate) fn region(&'static self, text: &str, options: Options) -> Result<Region, Error> {
        self.lower(text, options)
            .map_err(|fault| self.refuse_range(fault, text, options))
    }

    /// Parses a `vers:` range or plain comparators: on packed cuts, or else on wide ones.
    #[inline(never)]
    fn in_common_syntax(
        &'static self,
        text: &str,
        options: Options,
    ) -> Result<ReturnedMatcher, Error> {
        let packed = match vers::is_vers(text) {
            true => vers::read_packed(self, text, options),
            false => plain::packed(self, text, options),
        };
        packed.map_or_else(|| self.wide(text, options), |matcher| Ok(matcher.into()))
    }

    /// Parses a range with the wide fold.
    #[inline(never)]
    pub(crate) fn wide(
        &'static self,
        text: &str,
        options: Options,
    ) -> Result<ReturnedMatcher, Error> {
        self.prepare(&mut self.lower(text, options), text, options)
    }

    /// Lays a region out for matching, or makes an error of a fault.
    #[inline(never)]
    fn prepare(
        &'static self,
        lowered: &mut Result<Region, Fault<'_>>,
        text: &str,
        options: Options,
    ) -> Result<ReturnedMatcher, Error> {
        match lowered {
            Ok(region) => Ok(Matcher::of_region(region, &self.landmarks).into()),
            Err(fault) => Err(self.refuse_range(*fault, text, options)),
        }
    }
}
