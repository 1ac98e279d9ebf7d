//! What each specifier admits.

use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Landmark, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, KeyWriter, Role, Run};

use crate::operand::{Operand, finish_dev0};
use crate::version::{POST, Pep440};
use crate::{PyPi, grammar};

/// The cuts beside a plain release: below its `.dev0`, above its local versions, and above its
/// post-releases.
pub(crate) fn landmark(release: &Key, landmark: Landmark) -> Cut {
    let (mut writer, mut tokens) = (KeyWriter::new(), release.tokens());
    while let Some(part) = tokens.number() {
        writer.number(&part);
    }
    let parts = release.spelled_parts();
    match landmark {
        Landmark::Floor => Cut::below(finish_dev0(&mut writer, parts, ".dev0")),
        Landmark::Near => Cut::below(finish_dev0(
            writer.marker(POST).integer(0),
            parts,
            ".post0.dev0",
        )),
        Landmark::Far => Cut::after_prefix(writer.marker(POST), release.clone()),
    }
}

/// Only `==` and `!=` take a wildcard, and `~=` needs two parts.
#[inline]
pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    match term.operand().has_wildcard() {
        true => !matches!(term.symbol().text(), "==" | "!="),
        false => term.operand().known() < 2 && term.role() == Role::Shorthand,
    }
}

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
    let mut writer = KeyWriter::new();
    let mut version = match grammar::operand(text, &mut writer) {
        Ok((_, version)) => version,
        Err(failure) => return Err(Fault::of_failure(failure, text, "a version")),
    };
    let is_equality = matches!(term.role(), Role::Compare(Equal | NotEqual));
    let star = &written[text.len()..];
    if !star.is_empty() {
        check_star(star, symbol, version.is_release(), is_loose)?;
    }
    if !is_equality && version.has_local() {
        if !is_loose {
            let rule = "a local version can only follow \"==\" or \"!=\", except with loose";
            return Err(Fault::broken(text, rule));
        }
        version = Operand::Other(version.public());
    }
    if version.is_prerelease() && symbol != "!=" {
        all.open_lanes();
    }
    match term.role() {
        Role::Compare(AtLeast) => all.above(Cut::below(version.key())),
        Role::Compare(AtMost) => all.below(Cut::below(version.successor())),
        Role::Compare(Less) if version.is_prerelease() => all.below(Cut::below(version.key())),
        // `<V` leaves out the prereleases of V, and `>V` its post-releases and local versions.
        Role::Compare(Less) => all.below(Cut::below(version.dev0())),
        Role::Compare(Greater) => all.above(Pep440::of_key(&version.key()).after_posts()),
        Role::Compare(_) if symbol == "===" => all.within(Cut::around(version.key())),
        Role::Compare(comparison) if star.is_empty() => {
            all.compare_to_run(comparison, equal_to(version))
        }
        Role::Compare(comparison) => all.compare_to_run(comparison, starting_with(version)),
        _ if version.count_parts() < 2 => {
            return Err(Fault::broken(text, "\"~=\" needs at least two parts"));
        }
        _ => {
            let next = version.next_dev0(version.count_parts() - 1);
            all.within((Cut::below(version.key()), Cut::below(next)));
        }
    }
    Ok(())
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

/// The cuts around what `==` matches: without a local label, all local versions too.
pub(crate) fn equal_to(version: Operand<'_>) -> Run {
    if version.has_local() {
        return Cut::around(version.key());
    }
    let end = Cut::below(version.successor());
    (Cut::below(version.key()), end)
}

/// The cuts around what `==V.*` matches.
pub(crate) fn starting_with(release: Operand<'_>) -> Run {
    let next = release.next_dev0(release.count_parts());
    (Cut::below(release.dev0()), Cut::below(next))
}
