//! Hand-written readers for the commonest shapes. They only accept or decline: whatever they
//! decline goes to the grammar, and property tests hold what they accept equal to it.

mod digits;
mod range;
mod version;

pub use range::{Prereleases, Shapes};

use crate::eval::matcher::{Matcher, Span};
use crate::ir::key::{Key, Shape};
use crate::kit::semver::Numbering;
use crate::options::Options;

/// Which shapes a dialect lets the engine read ahead of its grammar.
#[derive(Debug, Clone, Copy)]
pub struct Scanner {
    /// The shape of `1.2.3`, if that is a plain release.
    triple: Option<Shape>,
    /// The lane of prereleases, if all of SemVer 2.0 is read.
    prerelease_lane: Option<u8>,
    ranges: Option<Shapes>,
}

impl Scanner {
    pub const NONE: Scanner = Scanner {
        triple: None,
        prerelease_lane: None,
        ranges: None,
    };

    /// Reads `1.2.3` where each part is at most 1023.
    pub const TRIPLES: Scanner = Scanner {
        triple: Some(Shape::TRIPLE),
        ..Self::NONE
    };

    /// Reads SemVer 2.0 versions without build metadata, and ranges of these shapes.
    pub const fn semver(numbering: Numbering, ranges: Option<Shapes>) -> Self {
        Scanner {
            triple: Some(Shape::TRIPLE.with_v(numbering.prints_v)),
            prerelease_lane: Some(numbering.lane(3, true)),
            ranges,
        }
    }

    #[inline(always)]
    fn digits<'a>(&self, text: &'a str) -> Option<(&'a [u8], Shape)> {
        match (text.as_bytes(), self.triple?) {
            ([b'v', rest @ ..], shape) if shape.has_v() => Some((rest, shape)),
            other => Some(other),
        }
    }

    #[inline(always)]
    pub(crate) fn packed(&self, text: &str) -> Option<(u32, Shape)> {
        let (digits, shape) = self.digits(text)?;
        Some((digits::packed(digits)?, shape))
    }

    #[inline(always)]
    pub(crate) fn wide(&self, text: &str) -> Option<Key> {
        let (digits, shape) = self.digits(text)?;
        version::wide(digits, shape, self.prerelease_lane?)
    }

    #[inline(always)]
    fn shapes(&self, options: Options) -> Option<Shapes> {
        self.ranges.filter(|_| !options.include_prerelease)
    }

    /// Reads a range of one operator and a release.
    #[inline(always)]
    pub(crate) fn term(&self, text: &str, options: Options) -> Option<Span> {
        let (text, shapes) = (text.as_bytes(), self.shapes(options)?);
        range::caret(text, shapes).or_else(|| range::term(text, shapes))
    }

    pub(crate) fn range(&self, text: &str, options: Options) -> Option<Matcher> {
        range::compound(text.as_bytes(), self.shapes(options)?)
    }
}
