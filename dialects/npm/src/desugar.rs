//! From terms to plain comparators with whole versions, as node-semver has them.

use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::terms::{self, Depth, Item, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Place, Role, is_space, split_while};

use crate::version::{self, UNLIMITED};
use crate::{Npm, grammar};

/// What is made of a range's plain comparators.
pub(crate) trait Sink {
    /// Takes a comparator. Its bound `is_written`, or else worked out from a partial version.
    fn push(&mut self, comparison: Comparison, bound: Key, is_written: bool);

    /// The current group, if the sink can take a term that means just what the table says.
    fn group(&mut self) -> Option<&mut AllOf> {
        None
    }

    /// Ends a group that has comparators.
    fn end_group(&mut self);
}

type Outcome<'a> = Result<(), Fault<'a>>;

/// `>=0.0.0` counts as no bound at all, and `include_prerelease` moves the end of a hyphen range.
#[inline]
pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    term.operand().is_zero() && term.operand().known() > 0
        || term.options().include_prerelease && is_hyphen_end(term)
}

#[inline]
fn is_hyphen_end(term: &Term<'_>) -> bool {
    term.role() == Role::Compare(AtMost) && term.symbol().text().is_empty()
}

/// Hands the range's comparators to `sink`, and tells whether some group has none. Such a group
/// swallows the others, and with them the prereleases that they name.
#[inline]
pub(crate) fn range<'a>(
    text: &'a str,
    options: Options,
    sink: &mut impl Sink,
) -> Result<bool, Fault<'a>> {
    let (mut group, mut groups) = (Group::default(), Groups::default());
    terms::read::<Npm>(text, options, &mut |item| match item {
        Item::Term(term) => group.add(term, sink),
        _ => {
            groups.end(std::mem::take(&mut group), sink);
            Ok(())
        }
    })?;
    groups.end(group, sink);
    match groups.first_dropped.filter(|_| !groups.has_kept) {
        Some(word) => Err(why_dropped(word)),
        None => Ok(groups.has_unbounded),
    }
}

#[cold]
fn why_dropped(word: &str) -> Fault<'_> {
    match grammar::comparator(word, true) {
        Err(nom::Err::Error(fault) | nom::Err::Failure(fault)) => fault,
        _ => Fault::expected(word, "a comparator"),
    }
}

/// What the groups so far were like.
#[derive(Default)]
struct Groups<'a> {
    has_kept: bool,
    has_unbounded: bool,
    /// The first word of the first group that `loose` dropped whole.
    first_dropped: Option<&'a str>,
}

/// What the words of the current group were like.
#[derive(Default)]
struct Group<'a> {
    has_words: bool,
    has_comparators: bool,
    first_dropped: Option<&'a str>,
    /// A bare wildcard between two other words leaves nothing behind. Any other valid word does.
    is_kept: bool,
    ends_in_valid_word: bool,
}

impl<'a> Groups<'a> {
    fn end(&mut self, group: Group<'a>, sink: &mut impl Sink) {
        let is_kept = group.is_kept || group.ends_in_valid_word || group.has_comparators;
        let dropped = group.first_dropped.filter(|_| !is_kept);
        if group.has_comparators {
            sink.end_group();
        }
        self.has_kept |= dropped.is_none();
        self.has_unbounded |= dropped.is_none() && !group.has_comparators;
        self.first_dropped = self.first_dropped.or(dropped);
    }
}

impl<'a> Group<'a> {
    fn add(&mut self, term: &Term<'a>, sink: &mut impl Sink) -> Outcome<'a> {
        let is_first = !std::mem::replace(&mut self.has_words, true);
        self.ends_in_valid_word = term.role() != Role::Ignored;
        if !self.ends_in_valid_word {
            self.first_dropped = self.first_dropped.or(Some(term.text()));
            return Ok(());
        }
        self.is_kept |= is_first || term.operand().known() > 0;
        match sink.group().filter(|_| is_plain(term)) {
            Some(all) => {
                self.has_comparators = true;
                term.lower(version::PARTIAL.key(term.operand())?, all)
            }
            None => self.add_comparators(term, sink),
        }
    }

    #[inline(never)]
    fn add_comparators(&mut self, term: &Term<'a>, sink: &mut impl Sink) -> Outcome<'a> {
        let (prefix, text) = split_while(term.operand().text(), |byte| {
            matches!(byte, b'v' | b'=') || is_space(byte)
        });
        let key = version::key(term.operand(), text, term.options().loose)?;
        comparators(term, key, prefix, text, |comparison, bound, is_written| {
            version::check(&bound, text)?;
            sink.push(comparison, bound, is_written);
            self.has_comparators = true;
            Ok(())
        })
    }
}

/// Whether none of node-semver's quirks and limits can touch the term.
#[inline]
fn is_plain(term: &Term<'_>) -> bool {
    let (operand, text) = (term.operand(), term.operand().text());
    // Such a start is no prefix and not zero, and a text this short has no part near the limit.
    matches!(
        text.as_bytes(),
        [b'1'..=b'9', ..] | [b'0', b'.', b'1'..=b'9', ..]
    ) && text.len() < 20
        && (operand.fits() || !term.options().loose)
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
