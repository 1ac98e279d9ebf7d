//! Requirements: comparators joined by commas, which is the kit's default grammar.

use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Depth, Edge, Symbol, Syntax};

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
