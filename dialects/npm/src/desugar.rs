//! From terms to plain comparators with whole versions, as node-semver has them.

use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{self, Depth, Item, Term};
use polyver_engine::authoring::{Cut, Fault, Key, Place, Role, is_space, split_while};

use crate::version::{self, UNLIMITED};
use crate::{Npm, grammar};

/// A comparison, its bound, and whether that was written or else worked out from a partial version.
pub(crate) type Comparator = (Comparison, Key, bool);
type Outcome<'a> = Result<(), Fault<'a>>;

/// `>=0.0.0` counts as no bound at all, and `include_prerelease` moves the end of a hyphen range.
pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    term.operand().is_zero() && term.operand().known() > 0
        || term.options().include_prerelease && is_hyphen_end(term)
}

fn is_hyphen_end(term: &Term<'_>) -> bool {
    term.role() == Role::Compare(AtMost) && term.symbol().text().is_empty()
}

/// The comparators of each group. A group that has none swallows the others, and with them the
/// prereleases that they name.
pub(crate) fn groups(text: &str, options: Options) -> Result<Vec<Vec<Comparator>>, Fault<'_>> {
    let (mut groups, mut words) = (Vec::new(), Vec::new());
    terms::read::<Npm>(text, options, &mut |item| {
        match item {
            Item::Term(term) => words.push(*term),
            _ => groups.push(std::mem::take(&mut words)),
        }
        Ok(())
    })?;
    groups.push(words);
    if groups.iter().all(|words| is_dropped(words)) {
        return Err(why_dropped(groups[0][0].text()));
    }
    let of_group = |words: &Vec<_>| {
        let mut group = Vec::new();
        words
            .iter()
            .try_for_each(|word| term(word, |comparator| group.push(comparator)))?;
        Ok(Some(group).filter(|group| !group.is_empty()))
    };
    let kept = groups.iter().filter(|words| !is_dropped(words));
    let groups: Option<_> = kept.map(of_group).collect::<Result<_, _>>()?;
    Ok(groups.unwrap_or_else(|| vec![Vec::new()]))
}

/// Whether `loose` drops a whole group. A bare wildcard between two other words leaves nothing
/// behind. Any other valid word does.
fn is_dropped(words: &[Term<'_>]) -> bool {
    let leaves_nothing = |word: &Term<'_>| {
        word.operand().known() == 0 && !matches!(word.role(), Role::Compare(Less | Greater))
    };
    let mut ends = [words.first(), words.last()].into_iter();
    ends.all(|end| end.is_some_and(|end| end.role() == Role::Ignored))
        && words.iter().all(leaves_nothing)
}

#[cold]
fn why_dropped(word: &str) -> Fault<'_> {
    match grammar::comparator(word, true) {
        Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => fault,
        _ => Fault::expected(word, "a comparator"),
    }
}

/// Hands over the comparators of one term.
#[inline(never)]
pub(crate) fn term<'a>(term: &Term<'a>, mut take: impl FnMut(Comparator)) -> Outcome<'a> {
    if term.role() == Role::Ignored {
        return Ok(());
    }
    let (prefix, text) = split_while(term.operand().text(), |byte| {
        matches!(byte, b'v' | b'=') || is_space(byte)
    });
    let key = version::key(term.operand(), text, term.options().loose)?;
    comparators(term, key, prefix, text, |comparison, bound, is_written| {
        version::check(&bound, text).map(|()| take((comparison, bound, is_written)))
    })
}

/// Whether none of node-semver's quirks and limits can touch the term.
#[inline]
pub(crate) fn is_plain(term: &Term<'_>) -> bool {
    let (operand, text) = (term.operand(), term.operand().text());
    if operand.fits() {
        return !is_irregular(term);
    }
    // Such a start is no prefix and not zero, and a text this short has no part near the limit.
    matches!(
        text.as_bytes(),
        [b'1'..=b'9', ..] | [b'0', b'.', b'1'..=b'9', ..]
    ) && text.len() < 20
        && !term.options().loose
        && !term.is_partial()
        && !is_hyphen_end(term)
}

/// The comparators of a term whose operand is `prefix` and then `text`.
#[inline]
fn comparators<'a>(
    term: &Term<'a>,
    mut key: Key,
    prefix: &'a str,
    text: &'a str,
    mut push: impl FnMut(Comparison, Key, bool) -> Outcome<'a>,
) -> Outcome<'a> {
    let (options, count) = (term.options(), term.operand().known());
    if term.is_partial() {
        key = UNLIMITED.release(&key);
    }
    // Only `0` counts as zero, and not the `00` that `loose` allows.
    let padded_part = || {
        text.split(['.', '-'])
            .take(count)
            .position(|part| part.starts_with("00"))
    };
    let mut may_drop_zero = true;
    match term.role() {
        _ if term.is_partial() => {}
        _ if is_hyphen_end(term) && key.is_prerelease() => return push(AtMost, key, true),
        _ if is_hyphen_end(term) && options.include_prerelease => {
            return upper(UNLIMITED.beyond(&key, 3), push);
        }
        // The text of a whole version goes into its comparator as it stands.
        Role::Compare(_) if !options.loose && !matches!(prefix, "" | "v") => {
            return Err(Fault::expected(prefix, "a version"));
        }
        // In a hyphen range, a space parts the version from the operator that is put before it.
        Role::Compare(AtLeast) if prefix.bytes().any(is_space) => {
            let start = UNLIMITED.start_of(term, key);
            return start
                .version()
                .map_or(Ok(()), |first| push(Equal, first.clone(), true));
        }
        Role::Compare(_) if prefix.bytes().any(is_space) => return push(Equal, key, true),
        Role::Compare(AtLeast) => may_drop_zero = prefix.is_empty() && text.starts_with("0.0.0"),
        Role::Compare(comparison) => return push(comparison, key, true),
        _ => {}
    }
    let end = match (term.role(), term.symbol().depth()) {
        (Role::Compare(Less), _) => return push(Less, UNLIMITED.first_prerelease(&key), false),
        (Role::Compare(AtMost), _) => return upper(UNLIMITED.end_of(term, key), push),
        (Role::Compare(Greater), _) => {
            return match UNLIMITED.end_of(term, key.clone()).version() {
                Some(next) => push(AtLeast, next.clone(), true),
                None => push(Less, UNLIMITED.first_prerelease(&key), false),
            };
        }
        (Role::Compare(AtLeast), _) => Cut::top(),
        (_, Some(Depth::Caret)) if options.loose => {
            let count = padded_part().map_or(count, |index| index + 1);
            UNLIMITED.beyond(&key, UNLIMITED.caret_depth(&key, count))
        }
        _ => UNLIMITED.end_of(term, key.clone()),
    };
    if let Place::Below(first) = UNLIMITED.start_of(term, key).place() {
        let least = || match options.include_prerelease {
            true => UNLIMITED.first_prerelease(first),
            false => UNLIMITED.release(first),
        };
        let is_no_bound = may_drop_zero
            && UNLIMITED.is_zero(first)
            && *first == least()
            && padded_part().is_none();
        if !is_no_bound {
            push(AtLeast, first.clone(), true)?;
        }
    }
    upper(end, push)
}

fn upper<'a>(end: Cut, mut push: impl FnMut(Comparison, Key, bool) -> Outcome<'a>) -> Outcome<'a> {
    end.version()
        .map_or(Ok(()), |next| push(Less, next.clone(), false))
}
