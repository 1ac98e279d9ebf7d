//! A first pass over JSON, which lowers its keys so that any letter case reads, and checks limits.

use std::ops::Range;

use super::malformed;
use crate::Error;
use crate::sbom::{MAX_COMPONENTS, MAX_DEPTH, too_deep, too_many};

/// Lowers the keys. Fails if the text is nested too deep or lists too many components.
pub(super) fn prepare(text: String) -> Result<String, Error> {
    let mut bytes = text.into_bytes();
    let (mut at, mut string) = (0, 0..0);
    // The keys of all open objects. For each open object or array, where its keys start and whether
    // it is a list of components.
    let (mut keys, mut open) = (Vec::<Range<usize>>::new(), Vec::new());
    let mut components = 0;
    while let Some(&byte) = bytes.get(at) {
        at += 1;
        match byte {
            b'"' => {
                string = at..string_end(&bytes, at);
                at = string.end + 1;
            }
            b':' if !string.is_empty() => keys.push(std::mem::take(&mut string)),
            b'{' | b'[' if open.len() == MAX_DEPTH => return Err(too_deep()),
            b'{' | b'[' => {
                let (first_key, is_component) = open.last().copied().unwrap_or((0, false));
                components += usize::from(is_component);
                if components > MAX_COMPONENTS {
                    return Err(too_many());
                }
                let key = keys[first_key..]
                    .last()
                    .map_or(&[][..], |key| &bytes[key.clone()]);
                let is_list = byte == b'['
                    && (key.eq_ignore_ascii_case(b"components")
                        || key.eq_ignore_ascii_case(b"packages"));
                open.push((keys.len(), is_list));
            }
            b'}' | b']' => {
                let (start, _) = open.pop().unwrap_or((0, false));
                lower(&mut bytes, &mut keys[start..]);
                keys.truncate(start);
            }
            _ => {}
        }
    }
    String::from_utf8(bytes).map_err(malformed)
}

/// Lowers one object's keys. Beside `purl`, a `PURL` is some tool's own field and is renamed.
fn lower(bytes: &mut [u8], keys: &mut [Range<usize>]) {
    let has_capital = |key: &Range<usize>| bytes[key.clone()].iter().any(u8::is_ascii_uppercase);
    if !keys.iter().any(has_capital) {
        return;
    }
    let lowered = |key: &Range<usize>| bytes[key.clone()].iter().map(u8::to_ascii_lowercase);
    let rank = |key: &Range<usize>| bytes[key.start].is_ascii_uppercase();
    let by_text = |a: &Range<_>, b: &Range<_>| {
        (a.len().cmp(&b.len())).then_with(|| lowered(a).cmp(lowered(b)))
    };
    keys.sort_by(|a, b| by_text(a, b).then_with(|| rank(a).cmp(&rank(b))));
    let is_twin = |pair: &&[Range<usize>]| {
        let [kept, other] = [0, 1].map(|at| &bytes[pair[at].clone()]);
        kept.eq_ignore_ascii_case(other) && kept != other && other[0].is_ascii_alphabetic()
    };
    let twins: Vec<_> = keys
        .windows(2)
        .filter(is_twin)
        .map(|pair| pair[1].start)
        .collect();
    twins.into_iter().for_each(|start| bytes[start] = b'_');
    keys.iter()
        .for_each(|key| bytes[key.clone()].make_ascii_lowercase());
}

/// The place of the quote that ends the string in which `at` lies, or else the end of the text.
fn string_end(bytes: &[u8], mut at: usize) -> usize {
    while let Some(found) = bytes
        .get(at..)
        .and_then(|rest| memchr::memchr2(b'"', b'\\', rest))
    {
        match bytes[at + found] {
            b'"' => return at + found,
            _ => at += found + 2,
        }
    }
    bytes.len()
}
