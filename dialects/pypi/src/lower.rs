//! The specifiers that the table has, but PEP 440 refuses.

use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{Equal, NotEqual};
use polyver_engine::authoring::terms::Term;
use polyver_engine::authoring::{AllOf, Fault, Role, whole};

use crate::version::{Pep440, count_parts};
use crate::{PyPi, grammar};

/// Only `==` and `!=` take a wildcard, and `~=` needs two parts.
pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    match term.operand().has_wildcard() {
        true => !matches!(term.symbol().text(), "==" | "!="),
        false => term.operand().known() < 2 && term.role() == Role::Shorthand,
    }
}

#[inline]
pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (written, symbol, is_loose) = (
        term.operand().text(),
        term.symbol().text(),
        term.options().loose,
    );
    let text = written
        .strip_suffix(".*")
        .or(written.strip_suffix('*'))
        .unwrap_or(written);
    Fault::limit_version(text, PyPi::MAX_VERSION_LEN)?;
    let mut version = whole(text, "\",\" between specifiers", grammar::leading_version)?;
    let star = &written[text.len()..];
    if !star.is_empty() {
        check_star(
            star,
            symbol,
            Pep440::of_key(&version).is_release(),
            is_loose,
        )?;
    }
    if !matches!(term.role(), Role::Compare(Equal | NotEqual)) && version.text().contains('+') {
        if !is_loose {
            let rule = "a local version can only follow \"==\" or \"!=\", except with loose";
            return Err(Fault::broken(text, rule));
        }
        version = Pep440::of_key(&version).public().key();
    }
    if term.role() == Role::Shorthand && count_parts(&version) < 2 {
        return Err(Fault::broken(text, "\"~=\" needs at least two parts"));
    }
    term.lower(version, all)
}

/// Refuses a `*` or `.*` where it cannot stand.
fn check_star<'a>(
    star: &'a str,
    symbol: &str,
    follows_release: bool,
    is_loose: bool,
) -> Result<(), Fault<'a>> {
    let rule = match symbol {
        _ if !follows_release => "\".*\" can only follow a plain release",
        "===" => "\".*\" cannot follow \"===\"",
        _ if is_loose => return Ok(()),
        _ if star == "*" => "\"*\" needs a dot before it, except with loose",
        "==" | "!=" => return Ok(()),
        _ => "\".*\" can only follow \"==\" or \"!=\", except with loose",
    };
    Err(Fault::broken(star, rule))
}
