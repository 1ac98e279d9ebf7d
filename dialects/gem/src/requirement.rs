//! Requirements: comparators joined by commas, which is the kit's default grammar.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::KeyWriter;
use polyver_engine::authoring::terms::{Depth, Edge, Symbol, Syntax};
use polyver_engine::authoring::{Cut, Key};

use crate::version::{END, count_parts, release};

const NEXT_SERIES: Edge = Edge::FLOOR.of_next(Depth::Pessimistic).short();

pub(crate) const SYNTAX: &Syntax = &Syntax::releases(
    1,
    &[
        Symbol::shorthand("~>", Depth::Pessimistic).end(NEXT_SERIES, NEXT_SERIES),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare("!=", NotEqual),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("=", Equal),
        Symbol::compare("", Equal),
    ],
)
.spaced()
.with_shortcut(1);

/// Where `~> version` ends: before the next release, and before all prereleases of that.
pub(crate) fn pessimistic_end(version: &Key) -> Cut {
    let (depth, mut next) = (count_parts(version).max(2) - 1, KeyWriter::new());
    for (count, part) in (1..=depth).zip(release(version)) {
        next.number(&if count == depth { part.next() } else { part });
    }
    let release = next.clone().marker(END).finish_after(depth, "");
    Cut::before_prefix(&next, release)
}
