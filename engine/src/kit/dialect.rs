//! [`Dialect`]: all that the engine needs to know about an ecosystem.

use std::fmt::Debug;
use std::ops::RangeInclusive;

use crate::error::Error;
use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::{Key, Number, Shape};
use crate::ir::region::Region;
use crate::ir::space::Space;
use crate::kit::editing::Editing;
use crate::kit::offer::Offer;
use crate::kit::semver::Numbering;
use crate::kit::shortcut::Scan;
use crate::kit::spelling::{Spelling, dotted};
use crate::kit::syntax::Fault;
use crate::kit::syntax::notation::{self, Plain};
use crate::kit::terms::{self, Syntax, Term, Terms};
use crate::options::Options;

/// A language of versions and ranges.
///
/// Implement it for a unit struct. It needs a table of operators in [`SYNTAX`](Self::SYNTAX), and
/// three functions: [`version`](Self::version), [`grammar`](Self::grammar) and [`gap`](Self::gap).
/// Matching, algebra, printing, updates, lists and storage keys follow from those.
/// [`authoring::terms`](crate::authoring::terms) has a whole dialect as its example.
///
/// Generic code can take any dialect:
///
/// ```
/// use polyver_engine::{Dialect, Error, Range};
///
/// fn satisfies<D: Dialect>(version: &str, range: &str) -> Result<bool, Error> {
///     Ok(Range::<D>::parse(range)?.matches(&version.parse()?))
/// }
/// ```
pub trait Dialect: Copy + Default + Debug + Send + Sync + 'static {
    /// The name in messages and in a registry.
    const NAME: &'static str;

    /// Other names for a registry: purl types and OSV ecosystems.
    const ALIASES: &'static [&'static str] = &[];

    /// The scheme of the `vers:` ranges that the dialect reads and writes.
    const VERS_SCHEME: Option<&'static str> = None;

    /// Further schemes that the dialect reads. A registry does not find the dialect by these.
    const OTHER_VERS_SCHEMES: &'static [&'static str] = &[];

    /// The name of each lane, in the plural. There are one to eight lanes.
    ///
    /// A lane is a class of versions that a range can admit apart from the others, as npm's ranges
    /// admit releases but not the prereleases between them. Neighbouring lanes with the same name
    /// are shown to people as one.
    const LANES: &'static [&'static str] = &["versions"];

    /// The operators of a range, and what each means.
    ///
    /// A dialect without a table implements [`range`](Self::range) itself, and may fill in
    /// [`OR`](Self::OR), [`SCAN`](Self::SCAN) and [`EDITING`](Self::EDITING) by hand.
    const SYNTAX: Option<&'static Syntax> = None;

    /// The text that joins two ranges into their union, if the dialect has one. By default it comes
    /// from [`SYNTAX`](Self::SYNTAX).
    const OR: Option<&'static str> = match Self::SYNTAX {
        Some(syntax) => syntax.or,
        None => None,
    };

    /// The greatest length of a version, in bytes.
    const MAX_VERSION_LEN: usize = 1024;

    /// Pairs of a text and a hint. If a range fails to parse at a place that starts with the text,
    /// the error shows the hint. Use them for the syntax of other ecosystems.
    const HINTS: &'static [(&'static str, &'static str)] = &[];

    /// The numbering that makes the dialect's keys, if it is built on SemVer. With one, the dialect
    /// gets SemVer's bumps, and exact conversion to other such dialects.
    const NUMBERING: Option<Numbering> = None;

    /// The texts that the engine may read without calling the grammar. By default they come from
    /// [`SYNTAX`](Self::SYNTAX), so only a dialect without a table sets this.
    const SCAN: Scan = match Self::SYNTAX {
        Some(syntax) => Scan::of(syntax, Self::LANES.len()),
        None => Scan::NONE,
    };

    /// How versions write an epoch and a prerelease, for their parts, `diff` and increments.
    /// Without one they are taken as [`Spelling::DOTTED`], or as the numbering has them.
    const SPELLING: Option<Spelling> = None;

    /// The fewest and the most numbers that [compatible](crate::Version::is_compatible) versions
    /// share. Within those limits, a *series* is the numbers up to the first that is not 0. So by
    /// default it is the major version, or the first two numbers if that is 0.
    const SERIES: RangeInclusive<usize> = 1..=2;

    /// How `update` and `convert` find and write the comparators of a range. By default it comes
    /// from [`SYNTAX`](Self::SYNTAX).
    const EDITING: Editing = match Self::SYNTAX {
        Some(syntax) => Editing::of(syntax),
        None => Editing::comparators(", "),
    };

    /// Parses a version. The engine has checked that the text is ASCII and not too long.
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>>;

    /// Parses a range, and reports each term, such as `>=1.2`, to `terms`. The engine has checked
    /// that the text is ASCII, not too long, and not a `vers:` range. The default is a
    /// [`comma_list`](terms::comma_list).
    #[inline]
    fn grammar<'a>(
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        let _ = options;
        terms::comma_list(text, terms)
    }

    /// Applies one term to the group `all`, in the wide fold. This defines what the term means. It
    /// is also the place to refuse an operand that is not a valid version.
    ///
    /// The default reads the operand as a [version](Term::version), and [lowers](Term::lower) it by
    /// the table. Override it only for what the table cannot say.
    #[inline]
    fn lower_term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        term.lower(term.version()?, all)
    }

    /// Whether [`lower_term`](Self::lower_term) may refuse this term, or give it another meaning
    /// than the table does. The 32-bit fold goes by the table alone, so it leaves a range with such
    /// a term to the wide fold. It asks only about operands that [fit](terms::Operand::fits) 32
    /// bits.
    #[inline]
    fn is_irregular(term: &Term<'_>) -> bool {
        let _ = term;
        false
    }

    /// Parses a range into a region. The text is checked as for [`grammar`](Self::grammar). The
    /// default is the [wide fold](terms::fold), so only a dialect without a table implements this.
    #[inline]
    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        terms::fold::<Self>(text, options)
    }

    /// Which versions of `lane` lie between the cuts. `low` is below `high`.
    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap;

    /// The numbers of a version's release, as many as it is written with: `[2, 0]` for `2.0-rc1`.
    /// Shorthands, `diff`, `update` and `convert` go by them.
    ///
    /// The default takes the dotted numbers that the version starts with, after any epoch.
    fn numbers(version: &Key) -> Vec<Number> {
        let is_all_spelled = Self::NUMBERING.is_some() || version.text().is_empty();
        if is_all_spelled && version.spelled_parts() > 0 {
            return version.parts().collect();
        }
        let spelling = Self::SPELLING.unwrap_or(Spelling::DOTTED);
        spelling.split(&version.to_string()).numbers()
    }

    /// The release that has these [`numbers`](Self::numbers) and the epoch of `like`, if there is
    /// one.
    ///
    /// The default joins them with dots, and adds zeros if a version needs more parts.
    fn release(like: &Key, numbers: &[Number]) -> Option<Key> {
        let mut text = dotted(numbers);
        // A key that prints its own numbers has no epoch.
        if like.spelled_parts() == 0 || like.shape().has(Shape::V) {
            let spelling = Self::SPELLING.unwrap_or(Spelling::DOTTED);
            text.insert_str(0, spelling.split(&like.to_string()).start);
        }
        (numbers.len().min(3)..=3).find_map(|_| {
            let release = Self::version(&text, Options::new()).ok();
            text.push_str(".0");
            release
        })
    }

    /// Writes ranges whose union is the region. If the syntax cannot express it, they should admit
    /// too much rather than too little.
    ///
    /// The engine parses the ranges again to learn whether they are exact. The default writes
    /// comparisons with the symbols of the table, or without a table what
    /// [`plain_comparators`](crate::authoring::plain_comparators) reads.
    fn print(region: &Region, options: Options) -> Vec<String> {
        let space = Space::of::<Self>();
        match Self::SYNTAX {
            Some(syntax) => syntax.print(space, region, options),
            None => notation::groups(&Plain::TIGHT, space, &space.cover(region)),
        }
    }

    /// The index of the version that the ecosystem's installer picks: by default the greatest match.
    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.greatest(|_| true)
    }

    /// Whether `candidate` is the same kind of artifact as `installed`, and so may be an
    /// [upgrade](crate::Range::upgrades) of it. In Maven, `2-jre` is none of `1-android`.
    fn keeps_variant(installed: &Key, candidate: &Key) -> bool {
        let _ = (installed, candidate);
        true
    }

    /// Proposes ranges like `range` that might admit the prerelease `version`, the best first.
    fn suggest(range: &str, version: &Key) -> Vec<String> {
        let _ = (range, version);
        Vec::new()
    }

    /// The groups for [`Range::to_comparators`](crate::Range::to_comparators), where the
    /// ecosystem's tool defines them. By default they are worked out from the range's meaning.
    fn comparators(range: &str, options: Options) -> Option<Vec<Vec<String>>> {
        let _ = (range, options);
        None
    }
}

/// Parses a version that stands in a range, and refuses one that is empty or too long.
#[inline]
pub fn bound<D: Dialect>(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    if text.is_empty() {
        return Err(Fault::expected(text, "a version"));
    }
    Fault::limit_version(text, D::MAX_VERSION_LEN)?;
    D::version(text, options)
}

impl Fault<'_> {
    /// Turns a fault in `text` into an [`Error`] of the dialect `D`, for a function that runs a
    /// grammar itself.
    pub fn to_error<D: Dialect>(self, text: &str) -> Error {
        self.into_error(text, D::NAME, &[])
    }
}
