//! `&`, `|`, `-`, `!` and `Display` for sets.

use std::fmt;
use std::ops::{BitAnd, BitOr, Not, Sub};

use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::set::Set;

macro_rules! binary {
    ($($operator:ident $method:ident $name:ident)*) => {$(
        binary!(@one $operator $method $name, Set<D>, Set<D>);
        binary!(@one $operator $method $name, Set<D>, &Set<D>);
        binary!(@one $operator $method $name, &Set<D>, Set<D>);
        binary!(@one $operator $method $name, &Set<D>, &Set<D>);
    )*};
    (@one $operator:ident $method:ident $name:ident, $left:ty, $right:ty) => {
        impl<D: Dialect> $operator<$right> for $left {
            type Output = Set<D>;

            fn $method(self, other: $right) -> Set<D> {
                self.$name(&other)
            }
        }
    };
}

binary!(BitAnd bitand intersection BitOr bitor union Sub sub difference);

impl<D: Handle> Not for Set<D> {
    type Output = Set<D>;

    fn not(self) -> Set<D> {
        self.complement()
    }
}

impl<D: Handle> Not for &Set<D> {
    type Output = Set<D>;

    fn not(self) -> Set<D> {
        self.complement()
    }
}

/// For people, and always exact: a range if the dialect can write the set as one, and otherwise the
/// [`intervals`](Set::intervals) of each lane. For a text to parse, use [`to_text`](Set::to_text).
impl<D: Handle> fmt::Display for Set<D> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let written = self.to_text(Options::new());
        match &written.ranges[..] {
            [] if written.exact => return f.pad("no versions"),
            [range] if written.exact => return f.pad(range),
            _ => {}
        }
        let intervals = self.intervals();
        let lanes = intervals.chunk_by(|a, b| a.lane() == b.lane()).map(|lane| {
            let texts: Vec<_> = lane.iter().map(ToString::to_string).collect();
            format!("{} {}", lane[0].lane(), texts.join(" "))
        });
        f.pad(&lanes.collect::<Vec<_>>().join("; "))
    }
}
