//! Finds the operator that a text starts with, by two lookups and without a loop.

use super::symbol::Symbol;

/// Each byte that is first or second in some symbol gets a class of its own, up to this many. Class
/// 0 is every other byte.
const CLASSES: usize = 16;
/// In place of an index: no symbol fits, or only a search can tell which does.
const NONE: u8 = u8::MAX;
const SEARCH: u8 = NONE - 1;

#[derive(Debug, Clone, Copy)]
pub(super) struct SymbolIndex {
    /// For each byte, its class.
    classes: [u8; 256],
    /// For the classes of the first two bytes, the index of the longest symbol that fits.
    by_pair: [u8; CLASSES * CLASSES],
    /// Whether any pair needs a search. Most tables have none, and then its code is left out.
    has_long_symbol: bool,
}

impl SymbolIndex {
    pub(super) const fn new(symbols: &[Symbol]) -> Self {
        assert!(symbols.len() < SEARCH as usize, "the table is too long");
        // The byte of each class. No symbol has the one that stands for class 0.
        let (mut classes, mut bytes, mut count) = ([0; 256], [u8::MAX; CLASSES], 1);
        let mut index = 0;
        while index < 2 * symbols.len() {
            let text = symbols[index / 2].text().as_bytes();
            if index % 2 < text.len() && classes[text[index % 2] as usize] == 0 {
                assert!(
                    count < CLASSES,
                    "the symbols start with too many different bytes"
                );
                (classes[text[index % 2] as usize], bytes[count]) = (count as u8, text[index % 2]);
                count += 1;
            }
            index += 1;
        }
        let (mut by_pair, mut pair) = ([NONE; CLASSES * CLASSES], 0);
        let mut has_long_symbol = false;
        while pair < by_pair.len() {
            by_pair[pair] = longest(symbols, bytes[pair / CLASSES], bytes[pair % CLASSES]);
            has_long_symbol |= by_pair[pair] == SEARCH;
            pair += 1;
        }
        SymbolIndex {
            classes,
            by_pair,
            has_long_symbol,
        }
    }

    /// The longest of `symbols` that the input starts with; of equal ones the first.
    #[inline(always)]
    pub(super) fn find(&self, symbols: &'static [Symbol], input: &str) -> Option<&'static Symbol> {
        let class = |byte: u8| self.classes[usize::from(byte)];
        let pair = match *input.as_bytes() {
            [first, second, ..] => class(first) << 4 | class(second),
            [only] => class(only) << 4,
            [] => 0,
        };
        match self.by_pair[usize::from(pair)] {
            SEARCH if self.has_long_symbol => search(symbols, input),
            index => symbols.get(usize::from(index)),
        }
    }
}

const fn longest(symbols: &[Symbol], first: u8, second: u8) -> u8 {
    let (mut found, mut index) = (NONE, 0);
    while index < symbols.len() {
        let text = symbols[index].text().as_bytes();
        let fits = (text.is_empty() || text[0] == first) && (text.len() < 2 || text[1] == second);
        if fits && text.len() > 2 {
            return SEARCH;
        } else if fits && (found == NONE || text.len() > symbols[found as usize].text().len()) {
            found = index as u8;
        }
        index += 1;
    }
    found
}

#[inline(never)]
fn search(symbols: &'static [Symbol], input: &str) -> Option<&'static Symbol> {
    let mut found: Option<&Symbol> = None;
    for symbol in symbols {
        let text = symbol.text();
        // A loop, since a call to compare two or three bytes costs more than all of it.
        let fits =
            || text.len() <= input.len() && text.bytes().zip(input.bytes()).all(|(a, b)| a == b);
        if found.is_none_or(|found| text.len() > found.text().len()) && fits() {
            found = Some(symbol);
        }
    }
    found
}
