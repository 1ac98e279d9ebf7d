//! All that a [`Dialect`](crate::Dialect) is built from. polyver's own use nothing else.
//!
//! | to | use |
//! |---|---|
//! | parse | [`nom`], with [`Parsed`] and [`Fault`]; [`whole`], [`operator`], [`each_comparator`], [`bracket`] |
//! | make a version | [`KeyWriter`], or a [`semver::Grammar`] |
//! | make a range | [`Cut`]s, folded by [`AllOf`] and [`AnyOf`] into a [`Region`] |
//! | skip the grammar for the commonest texts | [`Scan`] |
//! | write a range | [`print`](mod@print), or a [`semver::Style`] |
//! | take versions apart, update and convert ranges, pick as the installer does | [`Spelling`], [`Editing`], [`Offer`] |

pub use nom;

pub use crate::ir::cut::{Cut, Place};
pub use crate::ir::fold::{AllOf, AnyOf};
pub use crate::ir::gap::Gap;
pub use crate::ir::key::{Key, KeyReader, KeyWriter, Number};
pub use crate::ir::region::{ALL_LANES, PRERELEASES, RELEASES, Region, Run};
pub use crate::kit::editing::{Editing, Role};
pub use crate::kit::offer::Offer;
pub use crate::kit::scan::{Meaning, Scan};
pub use crate::kit::spelling::Spelling;
pub use crate::kit::syntax::brackets::{Bracket, bracket};
pub use crate::kit::syntax::{
    Comparison, Fault, PLAIN_HINTS, Parsed, bound, comparators, each_comparator, expect, is_space,
    number, operator, plain_comparators, skip_spaces, spaces, split_while, trim, whole,
};

/// Writing regions as ranges. A printer only proposes: the engine reads its text back.
pub mod print {
    pub use crate::ir::space::Space;
    pub use crate::kit::syntax::brackets::print_bracket as bracket;
    pub use crate::kit::syntax::notation::{Notation, Plain, groups, in_order};
}

/// What the dialects built on SemVer share: numbered parts, a prerelease and build metadata.
pub mod semver {
    pub use crate::kit::semver::{
        Grammar, Holds, Lanes, Numbering, Operator, Pattern, Style, identifiers, is_identifier,
    };
}
