//! Requirements as they are written.

use nom::Parser;
use nom::branch::alt;
use nom::combinator::{eof, peek, recognize};
use nom::sequence::{delimited, terminated};
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::Grammar;
use polyver_engine::authoring::terms::{
    Depth, Edge, Gate, Operand, Symbol, Syntax, Terms, literal, separated,
};
use polyver_engine::authoring::{Fault, blanks, split_while, whole};

use crate::NUMBERING;

pub(crate) const PARTIAL: &Grammar = &crate::GRAMMAR.partial("xX*");

/// A partial version starts below its prereleases, so `<1.2` keeps out `1.2.0-rc.1`.
const fn cargo(symbol: Symbol) -> Symbol {
    symbol.start(Edge::BELOW, Edge::FLOOR)
}

pub(crate) const SYNTAX: &Syntax = &Syntax::semver(
    NUMBERING,
    &[
        cargo(Symbol::shorthand("^", Depth::Caret)),
        cargo(Symbol::shorthand("", Depth::Caret)),
        cargo(Symbol::shorthand("~", Depth::Tilde)),
        cargo(Symbol::compare("=", Equal)),
        cargo(Symbol::compare(">=", AtLeast)),
        cargo(Symbol::compare("<=", AtMost)),
        cargo(Symbol::compare(">", Greater)),
        cargo(Symbol::compare("<", Less)),
    ],
)
.gated(Gate::SameParts)
.short_is_partial()
.with_shortcut(1);

/// `1.2.*` is no caret, although it has no operator.
const BARE_WILDCARD: &Symbol = &cargo(Symbol::compare("", Equal));

const NO_ARROW: &str = "Cargo writes \"~\" where RubyGems and Masterminds write \"~>\"";

/// ```text
/// requirement = "*" | comparator *("," comparator)
/// comparator  = [operator] partial
/// ```
#[inline]
pub(crate) fn requirement<'a>(text: &'a str, terms: &impl Terms<'a>) -> Result<(), Fault<'a>> {
    let comparator = terms.term(|input| {
        let (at, symbol) = terminated(SYNTAX.operator(), blanks).parse(input)?;
        match PARTIAL.operand().parse(at) {
            Ok((rest, version)) if !version.has_wildcard() => Ok((rest, (symbol, version))),
            Ok((rest, version)) => Ok((rest, wildcard(symbol, version)?)),
            Err(_) if symbol.text() == "~" && at.starts_with('>') => {
                Err(Fault::broken(at, NO_ARROW).into())
            }
            Err(failure) => Err(failure),
        }
    });
    let star = recognize(alt((literal("*"), literal("x"), literal("X"))));
    let any = terms
        .term(terminated(star, peek((blanks, eof))).map(|star| (Symbol::ANY, Operand::any(star))));
    let requirement = alt((
        delimited(blanks, any, blanks),
        separated(literal(","), delimited(blanks, comparator, blanks)),
    ));
    whole(text, "\",\" between requirements", requirement)
}

fn wildcard<'a>(
    symbol: &'static Symbol,
    version: Operand<'a>,
) -> Result<(&'static Symbol, Operand<'a>), Fault<'a>> {
    version.refuse_stray()?;
    let (_, suffix) = split_while(version.text(), |byte| byte != b'-' && byte != b'+');
    if version.known() == 0 {
        let rule = "a wildcard for the first part must be the whole requirement";
        Err(Fault::broken(version.text(), rule))
    } else if !suffix.is_empty() {
        Err(Fault::broken(suffix, "nothing can follow a wildcard"))
    } else if symbol.text().is_empty() {
        Ok((BARE_WILDCARD, version))
    } else {
        Ok((symbol, version))
    }
}
