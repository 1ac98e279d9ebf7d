//! Ranges, straight to spans of ranks.

use super::digits::{number, packed};
use super::version::wide;
use crate::eval::matcher::{MANY, Matcher, Span, upper_cut};
use crate::ir::cut::Cut;
use crate::ir::key::rank::{self, PART_MAX};
use crate::ir::key::{Key, Shape};
use crate::ir::region::{ALL_LANES, Region};
use crate::ir::space::RELEASES;

/// The ranges that a dialect lets the scanner read. On releases they mean the same in all.
#[derive(Debug, Clone, Copy)]
pub struct Shapes {
    /// What a version without an operator means.
    pub bare_is_caret: bool,
    /// Whether versions have just three parts, so that `1.2` stands for all that start so, and
    /// `=1.2.3` for that alone.
    pub partials: bool,
    /// Whether `||` joins ranges, and a space joins bounds.
    pub unions: bool,
    pub prereleases: Prereleases,
}

/// Which prereleases a range admits when its lower bound is one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prereleases {
    /// Those that have the parts of the bound.
    OfSameParts,
    All,
}

/// Reads `^1.2.3`, which most ranges are. It is all of the scanner that a caller inlines.
#[inline(always)]
pub(super) fn caret(text: &[u8], shapes: Shapes) -> Option<Span> {
    let has_caret = *text.first()? == b'^';
    let low = (has_caret || shapes.bare_is_caret).then(|| packed(&text[has_caret.into()..]))??;
    sharing(low, caret_depth(low))
}

#[inline(always)]
fn caret_depth(low: u32) -> u32 {
    1 + u32::from(low < 1 << 20) + u32::from(low < 1 << 10)
}

/// Reads a union of up to eight terms, or one term with a prerelease.
pub(super) fn compound(text: &[u8], shapes: Shapes) -> Option<Matcher> {
    let (mut spans, mut rest) = ([Span::default(); MANY], text);
    for count in 1..=MANY {
        let end = rest
            .iter()
            .take(40)
            .position(|&byte| matches!(byte, b'|' | b'-'));
        let (group, after) = rest.split_at(end.unwrap_or(rest.len()));
        if after.starts_with(b"-") {
            return from_prerelease(text, group, shapes).filter(|_| count == 1);
        }
        let group = group.strip_suffix(b" ").unwrap_or(group);
        spans[count - 1] = term(group, shapes).or_else(|| rarer_term(group, shapes))?;
        match after {
            [] if count <= 2 => return Some(Matcher::of_two_spans(spans[0], spans[1])),
            [] => return Some(Matcher::of_many_spans(spans)),
            [b'|', b'|', b' ', next @ ..] | [b'|', b'|', next @ ..] if shapes.unions => rest = next,
            _ => break,
        }
    }
    None
}

/// Reads `*`, `1.x` and `>=1.2 <3`.
fn rarer_term(text: &[u8], shapes: Shapes) -> Option<Span> {
    match text {
        _ if !shapes.partials => None,
        b"*" if shapes.unions => Some(Span::new(rank::of_packed(0), rank::END)),
        [digits @ .., b'.', b'x' | b'*'] if digits.first()?.is_ascii_digit() => {
            let (low, count) = partial(digits).filter(|&(_, count)| count < 3)?;
            sharing(low, count)
        }
        [b'>', b'=', bounds @ ..] if shapes.unions => {
            let less = bounds.iter().position(|&byte| byte == b'<')?;
            let (low, _) = partial(bounds[..less].strip_suffix(b" ")?)?;
            let (high, _) = partial(&bounds[less + 1..]).filter(|&(high, _)| low < high)?;
            Some(Span::new(rank::of_packed(low), rank::of_packed(high)))
        }
        _ => None,
    }
}

/// Reads a `text` that is the term `start` and then a prerelease.
fn from_prerelease(text: &[u8], start: &[u8], shapes: Shapes) -> Option<Matcher> {
    let digit = start.iter().position(u8::is_ascii_digit)?;
    let (release, end) = term(start, shapes).filter(|_| shapes.partials)?.ends();
    let first = wide(&text[digit..], Shape::TRIPLE, 1)?;
    if start[0] == b'=' || (digit == 0 && !shapes.bare_is_caret) {
        let (below, above) = Cut::around(first);
        return Some(Matcher::new(Region::between(below, above)));
    }
    let mut region = Region::empty();
    region.push(Cut::below(first), ALL_LANES);
    if shapes.prereleases == Prereleases::OfSameParts {
        let release = Key::packed(rank::ceiling(release), Shape::TRIPLE);
        region.push(Cut::below(release), RELEASES);
    }
    region.push(upper_cut(end), 0);
    Some(Matcher::new(region))
}

/// Reads `^1.2.3`, `~1.2`, `>=1`, `=1.2.3` or a bare version.
#[inline(never)]
pub(super) fn term(text: &[u8], shapes: Shapes) -> Option<Span> {
    let first = *text.first()?;
    let is_bare = first.is_ascii_digit();
    let is_caret = (first == b'^') | (is_bare & shapes.bare_is_caret);
    let is_exact = shapes.partials & ((first == b'=') | (is_bare & !shapes.bare_is_caret));
    let is_tilde = first == b'~';
    let is_open = (first == b'>') & (text.get(1) == Some(&b'='));
    let rest = text.get(usize::from(!is_bare) + usize::from(is_open)..)?;
    let (low, count) = match packed(rest) {
        Some(packed) => (packed, 3),
        None if shapes.partials => partial(rest)?,
        None => return None,
    };
    // Dialects disagree on `~0.0.0`.
    if !(is_caret | is_exact | is_open | (is_tilde & (low != 0))) {
        return None;
    }
    let fixed = match is_caret {
        true => caret_depth(low),
        false => 3 - u32::from(is_tilde),
    };
    let (start, end) = sharing(low, fixed.min(count))?.ends();
    Some(Span::new(start, if is_open { rank::END } else { end }))
}

/// From `low` to the end of all that share its first `depth` parts.
#[inline(always)]
fn sharing(low: u32, depth: u32) -> Option<Span> {
    let shift = 30 - 10 * depth;
    let high = rank::of_prereleases(((low >> shift) + 1) << shift);
    // The next version must be packed too, and not carry into the neighbouring field.
    (low >> shift & PART_MAX != PART_MAX).then(|| Span::new(rank::of_packed(low), high))
}

/// Reads one to three parts of at most 1023, perhaps after a space, and counts them.
#[inline]
fn partial(text: &[u8]) -> Option<(u32, u32)> {
    let (mut rest, mut packed) = (text.strip_prefix(b" ").unwrap_or(text), 0);
    for count in 1..=3 {
        let (part, after) = number(rest).filter(|&(part, _)| part <= PART_MAX.into())?;
        packed |= (part as u32) << (30 - 10 * count);
        if after.is_empty() {
            return Some((packed, count));
        }
        rest = after.strip_prefix(b".")?;
    }
    None
}
