//! What each kind of term admits.

use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::terms::{Landmark, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, KeyWriter, Role, is_space, split_while};

use crate::dotted::Dotted;
use crate::suffix::{Suffix, after_word, marker};
use crate::version::{self, Form, before_dev, without_metadata};
use crate::{BRANCH_LANE, BRANCHES};

type Outcome<'a> = Result<(), Fault<'a>>;

/// The cut below the `-dev` of a plain release, which is the only landmark that the table has.
pub(crate) fn landmark(release: &Key, _: Landmark) -> Cut {
    let (mut writer, mut tokens) = (KeyWriter::new(), release.tokens());
    while let Some(part) = tokens.number() {
        writer.number(&part);
    }
    Suffix::DEV.write(&mut writer);
    Cut::below(writer.finish_after(release.spelled_parts(), Suffix::DEV.text))
}

pub(crate) fn is_irregular(term: &Term<'_>) -> bool {
    // A date such as `1000-01` lies below the `-dev` of its numbers, which is then no floor.
    let is_near_years = matches!(
        term.operand().text().as_bytes(),
        [_, b'0'..=b'9', b'0'..=b'9', ..]
    );
    // The upper end of a hyphen range is partial if it is short, unlike any other operand.
    let is_hyphen_end = term.role() == Role::Compare(AtMost) && term.symbol().text().is_empty();
    is_near_years || is_hyphen_end && term.operand().known() < 3
}

pub(crate) fn lower<'a>(term: &Term<'a>, all: &mut AllOf) -> Outcome<'a> {
    let text = term.operand().text();
    match (term.role(), term.symbol().text()) {
        (Role::Compare(AtLeast), "") => hyphen_start(all, text),
        (Role::Compare(AtMost), "") => hyphen_end(all, text),
        (_, "") => bare(all, text),
        (Role::Compare(comparison), symbol) => {
            // Composer overlooks the flag of a term that has a space after its operator.
            let (word, _) = split_while(&term.text()[symbol.len()..], |byte| !is_space(byte));
            compare(all, comparison, text, Suffix::split_flag(word).1)
        }
        (_, symbol) => shorthand(all, symbol == "^", text),
    }
}

fn is_wildcard(part: &str) -> bool {
    matches!(part, "*" | "x" | "X")
}

/// Drops the commit after a branch: `dev-main#2eb0c09`.
fn without_reference(text: &str) -> &str {
    let is_branch = |name: &str| {
        let name = name.to_ascii_lowercase();
        name.len() > 4 && name.starts_with("dev-") || name.ends_with(".x-dev")
    };
    match text.split_once('#') {
        Some((name, commit)) if !commit.is_empty() && is_branch(name) => name,
        _ => text,
    }
}

/// A term without an operator: a version, or a pattern with wildcards.
fn bare<'a>(all: &mut AllOf, text: &'a str) -> Outcome<'a> {
    if text.is_empty() || is_wildcard(text) {
        return Ok(());
    }
    let are_wildcards = |parts: &str| parts.split('.').all(is_wildcard);
    match Dotted::read(text) {
        Some((rest, dotted))
            if dotted.count < 4 && rest.strip_prefix('.').is_some_and(are_wildcards) =>
        {
            all.within((dotted.start(), dotted.beyond(dotted.count)));
        }
        None if are_wildcards(after_word(text, "v").unwrap_or(text)) => {}
        _ => return compare(all, Equal, without_reference(text), None),
    }
    all.close_lanes(BRANCHES);
    Ok(())
}

/// The operand of `^`, `~` or a hyphen: dotted numbers, and what follows them.
struct Operand<'a> {
    dotted: Dotted<'a>,
    /// Whether `.x-dev` follows.
    is_branch: bool,
    has_suffix: bool,
}

impl<'a> Operand<'a> {
    #[inline]
    fn parse(text: &'a str) -> Result<Self, Fault<'a>> {
        let (rest, dotted) = Dotted::read(text).ok_or(Fault::expected(text, "a number"))?;
        let (is_branch, has_suffix) = match rest {
            "" => (false, false),
            _ => Self::classify(without_metadata(rest))?,
        };
        Ok(Operand {
            dotted,
            is_branch,
            has_suffix,
        })
    }

    #[inline(never)]
    fn classify(rest: &'a str) -> Result<(bool, bool), Fault<'a>> {
        let wildcard = before_dev(rest).and_then(|name| name.strip_prefix('.'));
        match Suffix::read(rest) {
            ("", suffix) => Ok((false, !suffix.is_empty())),
            _ if wildcard.is_some_and(is_wildcard) => Ok((true, true)),
            _ => Err(Fault::expected(
                rest,
                "alpha, beta, RC, patch, dev or the end",
            )),
        }
    }

    /// The least version that `text` admits as a lower bound.
    #[inline]
    fn least(&self, text: &'a str) -> Result<Key, Fault<'a>> {
        match self.has_suffix {
            true => version::parse(text),
            false if self.dotted.is_classic() => Ok(self.dotted.key(&Suffix::DEV)),
            // With `-dev`, numbers that are no date are a numbered branch.
            false => Form::parse(text)
                .map(|form| form.in_development())
                .or_else(|fault| version::parse(&format!("{text}-dev")).map_err(|_| fault)),
        }
    }
}

/// `^V`, or else `~V`.
fn shorthand<'a>(all: &mut AllOf, is_caret: bool, mut text: &'a str) -> Outcome<'a> {
    let is_plain = text.bytes().all(|byte| byte >= b'.');
    if !is_plain {
        text = without_reference(text);
    }
    let mut operand = Operand::parse(text)?;
    let dotted = operand.dotted;
    // Composer puts its `-dev` after the metadata, and then drops both.
    operand.has_suffix |= !is_plain && text.contains('+');
    let depth = match is_caret {
        true => dotted.caret_depth(),
        false => (dotted.count + usize::from(operand.is_branch)).max(2) - 1,
    };
    all.close_lanes(BRANCHES);
    all.within((Cut::below(operand.least(text)?), dotted.beyond(depth)));
    Ok(())
}

/// The `A` of `A - B`.
fn hyphen_start<'a>(all: &mut AllOf, first: &'a str) -> Outcome<'a> {
    all.close_lanes(BRANCHES);
    version::parse(first)?;
    all.above(Cut::below(Operand::parse(first)?.least(first)?));
    Ok(())
}

/// The `B` of `A - B`.
fn hyphen_end<'a>(all: &mut AllOf, last: &'a str) -> Outcome<'a> {
    let (operand, greatest) = (Operand::parse(last)?, version::parse(last)?);
    all.below(match operand.dotted.count {
        count @ ..3 if !operand.has_suffix => operand.dotted.beyond(count),
        _ => Cut::above(greatest),
    });
    Ok(())
}

/// In a constraint, `main-dev` is `dev-main`.
#[cold]
fn misspelled_branch(text: &str) -> Option<Form<'_>> {
    let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-./".contains(&byte);
    let name = text
        .strip_suffix("-dev")
        .filter(|name| name.bytes().all(is_plain))?;
    version::branch(name).ok().map(Form::Fixed)
}

/// A comparison with a version or a branch, and its flag.
#[inline]
fn compare<'a>(
    all: &mut AllOf,
    comparison: Comparison,
    text: &'a str,
    flag: Option<Suffix<'_>>,
) -> Outcome<'a> {
    let form = Form::parse(text).or_else(|fault| {
        let form = Form::parse(without_reference(text)).ok();
        form.or_else(|| misspelled_branch(text)).ok_or(fault)
    })?;
    let (suffix, is_bound) = (form.suffix(), !matches!(comparison, Equal | NotEqual));
    let flag = flag.filter(|flag| comparison != Equal && !flag.is_empty() && !suffix.is_unstable());
    let operand = match flag {
        Some(flag) if flag.is_dev => form.in_development(),
        // Composer makes `-patch1-beta` of it, which lies directly below `-patch1` and is no version.
        Some(_) if suffix.word == Some(marker::PATCH) => {
            match comparison {
                NotEqual => return Ok(()),
                Greater | AtLeast => all.compare(AtLeast, form.with(&suffix)),
                _ => all.compare(Less, form.with(&suffix)),
            }
            all.close_lanes(BRANCHES);
            return Ok(());
        }
        Some(flag) => form.with(&flag),
        None if matches!(comparison, AtLeast | Less) && !is_taken_as_written(text, &suffix) => {
            form.in_development()
        }
        None => form.with(&suffix),
    };
    if is_bound && operand.lane() == BRANCH_LANE {
        all.below(Cut::bottom());
    } else if is_bound {
        all.close_lanes(BRANCHES);
    }
    all.compare(comparison, operand);
    Ok(())
}

/// Whether `>=` and `<` add no `-dev`. Composer overlooks a suffix that has no hyphen, is `RC`, or
/// comes before metadata.
fn is_taken_as_written(text: &str, suffix: &Suffix<'_>) -> bool {
    let is_hyphenated = suffix.text.starts_with('-') && suffix.word != Some(marker::RC);
    (is_hyphenated || suffix.text.ends_with("-dev")) && !text.contains('+')
}
