//! The built-in dialects by name, in a hash table. Tools look one up for every package they read.

use std::sync::LazyLock;

use crate::AnyDialect;

/// Several times the number of names, so that few share a slot and a search always ends.
const SLOTS: usize = 256;

static TABLE: LazyLock<[Option<(&str, AnyDialect)>; SLOTS]> = LazyLock::new(|| {
    let mut table = [None; SLOTS];
    // Of dialects with one name the later one is found, so it goes in first.
    for &dialect in crate::dialects().iter().rev() {
        for &name in [dialect.name()].iter().chain(dialect.aliases()) {
            let free = slots(name).find(|&slot| table[slot].is_none());
            table[free.expect("there are more slots than names")] = Some((name, dialect));
        }
    }
    table
});

/// Where to look for a name, in any letter case.
#[inline]
fn slots(name: &str) -> impl Iterator<Item = usize> {
    let letter = |byte: Option<&u8>| byte.map_or(0, |byte| usize::from(byte | 0x20));
    let hash =
        31 * letter(name.as_bytes().first()) + 7 * letter(name.as_bytes().last()) + name.len();
    (hash..hash + SLOTS).map(|slot| slot % SLOTS)
}

/// The built-in dialect that has this name or alias.
#[inline]
pub(crate) fn built_in(name: &str) -> Option<AnyDialect> {
    let table = &*TABLE;
    let mut taken = slots(name).map_while(|slot| table[slot]);
    let found = taken.find(|(known, _)| *known == name || known.eq_ignore_ascii_case(name));
    found.map(|(_, dialect)| dialect)
}
