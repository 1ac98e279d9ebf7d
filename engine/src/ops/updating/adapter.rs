//! Entries for a dialect that has an [`Editing`] and no grammar of terms.

use super::listing::{Entry, EntryKind};
use crate::kit::editing::{Editing, Role};
use crate::kit::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
use crate::kit::syntax::{is_space, skip_spaces, split_while, trim};
use crate::kit::terms::Form;

/// Finds the terms by their operators and by what joins them. That may be wrong for an unusual
/// syntax, but the dialect reads every result back, so it costs style and not truth.
pub(super) fn find<'a>(
    text: &'a str,
    editing: &Editing,
    or: Option<&str>,
    entries: &mut Vec<Entry<'a>>,
) {
    match editing.has_brackets {
        true => find_brackets(text, editing, entries),
        false => find_comparators(text, editing, or.map(trim), entries),
    }
}

fn term<'a>(
    text: &'a str,
    symbol: &'static str,
    operand: &'a str,
    role: Role,
    form: Form,
) -> Entry<'a> {
    let kind = EntryKind::Term {
        symbol,
        operand,
        role,
        form,
    };
    Entry { text, kind }
}

fn find_brackets<'a>(mut text: &'a str, editing: &Editing, entries: &mut Vec<Entry<'a>>) {
    if !skip_spaces(text).starts_with(['[', '(']) {
        let role = if text.contains('*') {
            Role::Shorthand
        } else {
            editing.bare
        };
        return entries.push(term(trim(text), "", trim(text), role, Form::Comparator));
    }
    while let Some((start, end)) = text.find(['[', '(']).zip(text.find([']', ')'])) {
        let Some(inside) = text.get(start + 1..end) else {
            break;
        };
        if !entries.is_empty() {
            entries.push(Entry {
                text: &text[..start],
                kind: EntryKind::Or,
            });
        }
        let bound = |place, operand, is, form| {
            term(trim(place), "", trim(operand), Role::Compare(is), form)
        };
        match inside.split_once(',') {
            None => entries.push(bound(&text[start..=end], inside, Equal, Form::Bracketed)),
            Some((low, high)) => {
                let (opening, closing) = (
                    &text[start..=start + low.len()],
                    &text[end - high.len()..=end],
                );
                let from = if opening.starts_with('[') {
                    AtLeast
                } else {
                    Greater
                };
                let to = if closing.ends_with(']') { AtMost } else { Less };
                entries.push(bound(opening, low, from, Form::Opening));
                entries.push(bound(closing, high, to, Form::Closing));
            }
        }
        text = &text[end + 1..];
    }
}

fn find_comparators<'a>(
    mut text: &'a str,
    editing: &Editing,
    or: Option<&str>,
    entries: &mut Vec<Entry<'a>>,
) {
    let words = [trim(editing.and), or.unwrap_or_default(), "-"];
    loop {
        let (joint, rest) = split_joint(text, words);
        let (mut entry, after) = comparator(rest, editing, words);
        if entry.text.is_empty() {
            return;
        }
        let word = joint.trim_matches(|c| matches!(c, '(' | ')') || is_space(c as u8));
        match entries.last_mut() {
            Some(_) if or.is_some_and(|or| word.contains('|') || word == or) => {
                entries.push(Entry {
                    text: joint,
                    kind: EntryKind::Or,
                });
            }
            Some(first) if word == "-" => {
                let ends = [
                    (first, AtLeast, Form::BeforeHyphen),
                    (&mut entry, AtMost, Form::AfterHyphen),
                ];
                for (end, is, place) in ends {
                    if let EntryKind::Term { role, form, .. } = &mut end.kind {
                        (*role, *form) = (Role::Compare(is), place);
                    }
                }
            }
            _ => {}
        }
        entries.push(entry);
        text = after;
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
    let after_word = words
        .iter()
        .filter(|word| !word.is_empty())
        .find_map(|word| {
            let after = rest.strip_prefix(word)?;
            (is_punctuation(word) || after.bytes().next().is_some_and(is_space)).then_some(after)
        });
    text.split_at(text.len() - after_word.map_or(rest, skip).len())
}

fn comparator<'a>(text: &'a str, editing: &Editing, words: [&str; 3]) -> (Entry<'a>, &'a str) {
    let known = editing.operators().filter(|(s, _)| text.starts_with(s));
    let longest = known.min_by_key(|(symbol, _)| std::cmp::Reverse(symbol.len()));
    let (symbol, role) = longest.unwrap_or(("", editing.bare));
    let start = skip_spaces(&text[symbol.len()..]);
    let (word, _) = split_while(start, |byte| !is_space(byte) && !b",|)<>".contains(&byte));
    let joints = words.iter().filter(|joint| is_punctuation(joint));
    let len = joints.filter_map(|joint| word.find(joint)).min();
    let (word, rest) = start.split_at(len.unwrap_or(word.len()));
    let note = editing.note.and_then(|mark| word.find(mark));
    let operand = &word[..note.unwrap_or(word.len())];
    let whole = &text[..text.len() - rest.len()];
    (term(whole, symbol, operand, role, Form::Comparator), rest)
}
