//! The numbers by which the caller knows dialects: a built-in one by its place in
//! `polyver::dialects()`, and patterns in the order in which they were first named.

use std::cell::RefCell;
use std::collections::HashMap;

use polyver::AnyDialect;

/// The number of the first pattern. `reading.ts` has it too.
const FIRST_PATTERN: usize = 256;

#[derive(Default)]
struct Patterns {
    in_order: Vec<AnyDialect>,
    numbers: HashMap<&'static str, usize>,
}

thread_local! {
    static PATTERNS: RefCell<Patterns> = RefCell::default();
}

/// The number of a dialect. A pattern that has none yet gets the next one.
pub fn number_of(dialect: AnyDialect) -> usize {
    let built_in = polyver::dialects().iter().position(|&own| own == dialect);
    built_in.unwrap_or_else(|| {
        PATTERNS.with_borrow_mut(|Patterns { in_order, numbers }| {
            *numbers.entry(dialect.name()).or_insert_with(|| {
                in_order.push(dialect);
                FIRST_PATTERN + in_order.len() - 1
            })
        })
    })
}

#[inline]
pub(crate) fn numbered(number: usize) -> AnyDialect {
    #[inline(never)]
    fn pattern(number: usize) -> AnyDialect {
        PATTERNS.with_borrow(|patterns| patterns.in_order[number - FIRST_PATTERN])
    }
    let built_in = polyver::dialects().get(number).copied();
    built_in.unwrap_or_else(|| pattern(number))
}
