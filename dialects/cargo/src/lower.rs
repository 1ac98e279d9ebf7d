//! What a term means beyond the table.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal};
use polyver_engine::authoring::terms::{Depth, Term};
use polyver_engine::authoring::{AllOf, Fault, PRERELEASES, Role};

use crate::NUMBERING;
use crate::grammar::PARTIAL;

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (version, count) = (PARTIAL.key(term.operand())?, term.operand().known());
    // A partial version equals only the releases that share its parts, even where another term lets
    // in their prereleases. A caret asks for no equality.
    let asks_equality = matches!(term.role(), Role::Compare(Equal | AtLeast | AtMost))
        || term.symbol().depth() == Some(Depth::Tilde);
    if asks_equality && term.is_partial() && !term.options().include_prerelease {
        let family = NUMBERING.sharing(NUMBERING.first_prerelease(&version), count);
        all.exclude(family, PRERELEASES);
    }
    term.lower(version, all)
}
