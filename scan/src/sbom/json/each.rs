//! Reads a JSON array item by item, so that millions of empty items take no memory.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// An item of an array, which adds what it says to a total.
pub(super) trait Item {
    type Total: Default;

    fn add_to(self, total: &mut Self::Total);
}

/// The total of an array of `T`.
pub(super) struct Each<T: Item>(T::Total);

/// The total of an array that may be missing.
pub(super) fn total<T: Item>(array: Option<Each<T>>) -> T::Total {
    array.map(|each| each.0).unwrap_or_default()
}

impl<'de, T: Item + Deserialize<'de>> Deserialize<'de> for Each<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Adder(PhantomData))
    }
}

struct Adder<T>(PhantomData<T>);

impl<'de, T: Item + Deserialize<'de>> Visitor<'de> for Adder<T> {
    type Value = Each<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Each<T>, A::Error> {
        let mut total = T::Total::default();
        while let Some(item) = items.next_element::<T>()? {
            item.add_to(&mut total);
        }
        Ok(Each(total))
    }
}
