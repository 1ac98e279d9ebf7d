//! Entries for a dialect that has an [`Editing`] and no grammar of terms.

use super::listing::{Entry, Term};
use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use crate::kit::syntax::{is_space, skip_spaces, split_while, trim};
use crate::kit::terms::Form;

/// Finds the terms by their operators and by what joins them. That may be wrong for an unusual
/// syntax, but the dialect reads every result back, so it costs style and not truth.
pub(super) fn find<'a>(text: &'a str, editing: &Editing, or: Option<&str>) -> Vec<Entry<'a>> {
    match trim(text) {
        _ if !editing.has_brackets => find_comparators(text, editing, or.map(trim)),
        text if text.starts_with(['[', '(']) => find_brackets(text),
        text if text.contains('*') => vec![Entry::Term(bare(text, Role::Shorthand))],
        text => vec![Entry::Term(bare(text, editing.bare))],
    }
}

/// A term that is only an operand.
fn bare(text: &str, role: Role) -> Term<'_> {
    Term {
        text,
        symbol: "",
        operand: text,
        role,
        form: Form::Comparator,
    }
}

/// A term at one end of an interval, written as `text`.
fn end<'a>(text: &'a str, operand: &'a str, is: Comparison, form: Form) -> Entry<'a> {
    let mut term = bare(trim(operand), Role::Compare(is));
    (term.text, term.form) = (trim(text), form);
    Entry::Term(term)
}

fn find_brackets(mut text: &str) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    while let Some((open, close)) = text.find(['[', '(']).zip(text.find([']', ')'])) {
        let Some(inside) = text.get(open + 1..close) else {
            break;
        };
        let whole = &text[open..=close];
        entries.extend((!entries.is_empty()).then(|| Entry::Or(&text[..open])));
        match inside.split_once(',').zip(whole.split_once(',')) {
            None => entries.push(end(whole, inside, Equal, Form::Bracketed)),
            Some(((low, high), (left, right))) => {
                let from = if left.contains('[') { AtLeast } else { Greater };
                let to = if right.contains(']') { AtMost } else { Less };
                entries.push(end(left, low, from, Form::Opening));
                entries.push(end(right, high, to, Form::Closing));
            }
        }
        text = &text[close + 1..];
    }
    entries
}

fn find_comparators<'a>(mut text: &'a str, editing: &Editing, or: Option<&str>) -> Vec<Entry<'a>> {
    let (mut entries, words) = (Vec::new(), [trim(editing.and), or.unwrap_or_default(), "-"]);
    loop {
        let (joint, rest) = split_joint(text, words);
        let mut term = comparator(rest, editing, words);
        if term.text.is_empty() {
            return entries;
        }
        let word = joint.trim_matches(|c| matches!(c, '(' | ')') || is_space(c as u8));
        match entries.last_mut() {
            Some(_) if or.is_some_and(|or| word.contains('|') || word == or) => {
                entries.push(Entry::Or(joint));
            }
            Some(Entry::Term(first)) if word == "-" => {
                (first.role, first.form) = (Role::Compare(AtLeast), Form::BeforeHyphen);
                (term.role, term.form) = (Role::Compare(AtMost), Form::AfterHyphen);
            }
            _ => {}
        }
        entries.push(Entry::Term(term));
        text = &rest[term.text.len()..];
    }
}

/// Whether a joining word such as `&&` can be told from a version without a blank beside it.
fn is_punctuation(word: &str) -> bool {
    word.starts_with(|c: char| !c.is_ascii_alphanumeric() && c != '-')
}

/// Splits off what lies between two comparators: blanks, punctuation and any one of `words`.
fn split_joint<'a>(text: &'a str, words: [&str; 3]) -> (&'a str, &'a str) {
    let skip = |text| split_while(text, |byte| is_space(byte) || b",|()".contains(&byte)).1;
    let rest = skip(text);
    let after_word = words.iter().filter(|w| !w.is_empty()).find_map(|word| {
        let after = rest.strip_prefix(word)?;
        (is_punctuation(word) || after.bytes().next().is_some_and(is_space)).then_some(after)
    });
    text.split_at(text.len() - after_word.map_or(rest, skip).len())
}

fn comparator<'a>(text: &'a str, editing: &Editing, words: [&str; 3]) -> Term<'a> {
    let known = editing.operators().filter(|(s, _)| text.starts_with(s));
    let longest = known.min_by_key(|(symbol, _)| std::cmp::Reverse(symbol.len()));
    let (symbol, role) = longest.unwrap_or(("", editing.bare));
    let start = skip_spaces(&text[symbol.len()..]);
    let (word, _) = split_while(start, |byte| !is_space(byte) && !b",|)<>".contains(&byte));
    let joints = words.iter().filter(|joint| is_punctuation(joint));
    let len = joints.filter_map(|joint| word.find(joint)).min();
    let (word, rest) = start.split_at(len.unwrap_or(word.len()));
    let note = editing.note.and_then(|mark| word.find(mark));
    let mut term = bare(&word[..note.unwrap_or(word.len())], role);
    (term.text, term.symbol) = (&text[..text.len() - rest.len()], symbol);
    term
}
