//! A [`Dialect`] as a table, and the checks that stand before its grammars.

use std::any::TypeId;
use std::marker::PhantomData;

use super::dialect::Dialect;
use super::editing::Editing;
use super::offer::Offer;
use super::scan::Scan;
use super::semver::Numbering;
use super::spelling::Spelling;
use super::syntax::{Fault, Hints, PLAIN_HINTS, by_plain_order, split_while};
use super::vers;
use crate::MAX_RANGE_LEN;
use crate::error::Error;
use crate::eval::matcher::Matcher;
use crate::eval::outline::Landmarks;
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::ir::space::{Space, mask_of};
use crate::options::Options;

type Groups = Vec<Vec<String>>;

pub(crate) struct Rules {
    pub(crate) id: fn() -> TypeId,
    pub(crate) name: &'static str,
    pub(crate) aliases: &'static [&'static str],
    pub(crate) scheme: Option<&'static str>,
    pub(crate) lanes: &'static [&'static str],
    pub(crate) or: Option<&'static str>,
    max_version_len: usize,
    hints: Hints,
    pub(crate) numbering: Option<Numbering>,
    version: fn(&str, Options) -> Result<Key, Fault<'_>>,
    range: fn(&str, Options) -> Result<Region, Fault<'_>>,
    gap: fn(&Cut, &Cut, u8) -> Gap,
    pub(crate) print: fn(&Region, Options) -> Vec<String>,
    pub(crate) spelling: Option<Spelling>,
    pub(crate) editing: Editing,
    pub(crate) best: fn(&Offer<'_>) -> Option<usize>,
    pub(crate) suggest: fn(&str, &Key) -> Vec<String>,
    pub(crate) comparators: fn(&str, Options) -> Option<Groups>,
    pub(crate) landmarks: Landmarks,
    pub(crate) scan: Scan,
}

struct Table<D>(PhantomData<D>);

impl<D: Dialect> Table<D> {
    const RULES: &'static Rules = &Rules {
        id: TypeId::of::<D>,
        name: D::NAME,
        aliases: D::ALIASES,
        scheme: D::VERS_SCHEME,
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
        gap: D::gap,
        print: D::print,
        spelling: D::SPELLING,
        editing: D::EDITING,
        best: D::best,
        suggest: D::suggest,
        comparators: D::comparators,
        landmarks: D::SCAN.landmarks(mask_of(D::LANES.len())),
        scan: D::SCAN,
    };
}

impl Space<'static> {
    /// The versions of the dialect `D`.
    pub fn of<D: Dialect>() -> Self {
        Rules::of::<D>().space()
    }
}

impl Rules {
    pub(crate) const fn of<D: Dialect>() -> &'static Self {
        Table::<D>::RULES
    }

    #[inline]
    pub(crate) fn space(&self) -> Space<'_> {
        Space {
            lanes: self.landmarks.lanes,
            has_triples: self.landmarks.has_triples,
            gap: &self.gap,
        }
    }

    /// Runs the grammar of versions.
    #[inline(always)]
    pub(crate) fn key<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>> {
        Fault::limit_version(text, self.max_version_len)?;
        Fault::require_ascii(text)?;
        (self.version)(text, options)
    }

    /// Runs the grammar of ranges.
    #[inline(always)]
    fn lower<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        Fault::limit_range(text, MAX_RANGE_LEN)?;
        Fault::require_ascii(text)?;
        if vers::is_vers(text) {
            vers::read(self, text, options)
        } else if options.comparators {
            self.plain_comparators(text, options)
        } else {
            (self.range)(text, options)
        }
    }

    #[inline(never)]
    fn plain_comparators<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        by_plain_order(text, |bound| {
            if bound.is_empty() {
                return Err(Fault::expected(bound, "a version"));
            }
            let (numbers, rest) = split_while(bound, |byte| byte.is_ascii_digit() || byte == b'.');
            let zeros = 3usize.saturating_sub(numbers.split('.').count());
            self.key(bound, options).or_else(|fault| {
                let padded = format!("{numbers}{}{rest}", ".0".repeat(zeros));
                self.key(&padded, options).map_err(|_| fault)
            })
        })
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

    #[inline(always)]
    pub(crate) fn matcher(&self, text: &str, options: Options) -> Result<Matcher, Error> {
        match self.lower(text, options) {
            Ok(ref mut region) => Ok(Matcher::new(region, self.landmarks)),
            Err(fault) => Err(self.refuse_range(fault, text, options)),
        }
    }
}
