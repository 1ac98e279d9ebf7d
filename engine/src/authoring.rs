//! All that a [`Dialect`](crate::Dialect) is built from. polyver's own dialects use nothing else.
//!
//! Start with [`terms`], which has a whole dialect as its example.
//!
//! | to | use |
//! |---|---|
//! | parse a version into a [`Key`] | [`KeyWriter`], or a [`semver::Grammar`] |
//! | list the operators of a range | a table: [`terms::Syntax`], of [`terms::Symbol`]s |
//! | parse a range | [`nom`] with [`Parsed`], [`Fault`] and [`whole`], reporting to [`terms::Terms`] |
//! | reuse a common range grammar | [`terms::comma_list`], [`terms::constraints`], [`terms::brackets`] |
//! | give a term a meaning that no table can | [`Cut`]s, applied to an [`AllOf`] |
//! | tell which versions lie between two cuts | [`Gap`], or [`semver::Numbering::gap`] |
//! | write a [`Region`] as a range | [`print`](mod@print), or a [`semver::Style`] |
//! | take versions apart, and pick as the installer does | [`Spelling`], [`Offer`] |
//! | make a dialect from data, at run time | [`RuntimeDialect`] |
//! | test the dialect | [`laws()`], with [`Samples`] |
//!
//! A dialect can also do without a table. It then builds its own [`Region`] with [`AllOf`] and
//! [`AnyOf`], perhaps through [`each_comparator`] or [`bracket`], and may declare a [`Scan`] and an
//! [`Editing`].

pub use nom;

pub use crate::ir::all_of::AllOf;
pub use crate::ir::any_of::AnyOf;
pub use crate::ir::cut::{Cut, Place};
pub use crate::ir::gap::Gap;
pub use crate::ir::key::{Key, KeyReader, KeyWriter, Number};
pub use crate::ir::region::{ALL_LANES, PRERELEASES, RELEASES, Region, Run};
pub use crate::kit::dialect::bound;
pub use crate::kit::editing::{Editing, Role};
pub use crate::kit::offer::Offer;
pub use crate::kit::runtime::RuntimeDialect;
pub use crate::kit::shortcut::{Meaning, Scan};
pub use crate::kit::spelling::Spelling;
pub use crate::kit::syntax::{
    Comparison, Fault, PLAIN_HINTS, Parsed, blanks, ends_group, expect, is_space, number, operator,
    skip_spaces, spaces, spaces1, split_while, trim, whole,
};
pub use crate::kit::tableless::{
    Bracket, bracket, comparators, each_comparator, plain_comparators,
};
pub use crate::laws::{BrokenLaw, Samples, laws};

/// One grammar for each dialect, and three readers of what it reports.
///
/// A dialect lists its operators in a [`Syntax`](terms::Syntax), and writes its range grammar once, in nom. The
/// grammar builds nothing. It reports each *term* that it finds, such as `>=1.2`, to a reader:
///
/// | reader | runs | does |
/// |---|---|---|
/// | the 32-bit fold | first | works out the set on ranks, and gives up at the first term that does not fit |
/// | the wide fold, [`fold`](terms::fold) | if the first gave up | works out the set on keys, and finds any error |
/// | [`read`](terms::read) | for `update`, or for you | hands over the terms with their places in the text |
///
/// ```
/// use polyver_engine::authoring::Comparison::{AtLeast, Less};
/// use polyver_engine::authoring::nom::sequence::preceded;
/// use polyver_engine::authoring::semver::{Grammar, Lanes, Numbering};
/// use polyver_engine::authoring::terms::{Depth, Symbol, Syntax, Terms, literal, padded, separated};
/// use polyver_engine::authoring::{Cut, Fault, Gap, Key, spaces, whole};
/// use polyver_engine::{Dialect, Options, Range};
///
/// const NUMBERING: Numbering = Numbering::SEMVER.with_lanes(Lanes::One);
/// const VERSION: Grammar = Grammar::strict(NUMBERING);
/// const SYNTAX: &Syntax = &Syntax::semver(
///     NUMBERING,
///     &[
///         Symbol::compare(">=", AtLeast),
///         Symbol::compare("<", Less),
///         Symbol::shorthand("^", Depth::Caret),
///     ],
/// )
/// .joined_by(Some(" && "), None);
///
/// #[derive(Debug, Clone, Copy, Default)]
/// struct Tiny;
///
/// impl Dialect for Tiny {
///     const NAME: &'static str = "tiny";
///     const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);
///
///     fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
///         VERSION.version(text)
///     }
///
///     // range = term *("&&" term)
///     // term  = (">=" | "<" | "^") version
///     fn grammar<'a>(text: &'a str, _: Options, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
///         let term = terms.term((SYNTAX.operator(), preceded(spaces, VERSION.operand())));
///         whole(text, "\"&&\"", separated(literal("&&"), padded(term)))
///     }
///
///     fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
///         NUMBERING.gap(low, high, lane)
///     }
/// }
///
/// let range = Range::<Tiny>::parse(">=1.0.0 && >=1.2.0 && <3.0.0")?;
/// assert_eq!(range.normalize().ranges, [">=1.2.0 && <3.0.0"]);
/// # Ok::<(), polyver_engine::Error>(())
/// ```
pub mod terms {
    pub use crate::kit::terms::{
        Brackets, Depth, Edge, Gate, Item, Landmark, Operand, Symbol, Syntax, Term, Terms,
        brackets, comma_list, constraints, fold, hyphen, literal, padded, read, separated,
    };
}

/// Writing regions as ranges. A printer need not be exact: the engine parses its text again to find
/// out whether it is.
pub mod print {
    pub use crate::ir::space::Space;
    pub use crate::kit::syntax::notation::{Notation, Plain, bracket, groups, in_order};
}

/// What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.
pub mod semver {
    pub use crate::kit::semver::{
        Grammar, Holds, Lanes, Numbering, Operator, Pattern, Style, identifiers, is_identifier,
    };
}
