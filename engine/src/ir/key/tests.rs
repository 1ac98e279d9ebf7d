use proptest::prelude::*;

use super::{Key, KeyWriter, Number, Shape, token};
use crate::seeded;

fn number() -> impl Strategy<Value = u64> {
    prop_oneof![
        4 => 0..3u64,
        2 => 1022..1026u64,
        1 => 198..202u64,
        1 => 2246..2250u64,
        1 => (any::<u64>(), 0..64u32).prop_map(|(bits, shift)| bits >> shift),
    ]
}

/// Any numbers, then any markers: more than any one dialect writes.
fn key() -> impl Strategy<Value = Key> {
    let numbers = prop::collection::vec(number(), 0..5);
    (numbers, prop::collection::vec(-1..2i8, 0..3)).prop_map(|(numbers, markers)| {
        let mut writer = KeyWriter::new();
        for number in numbers {
            writer.number(&number.into());
        }
        for marker in markers {
            writer.marker(marker);
        }
        Key::bare(&writer, Shape::default())
    })
}

fn written(number: &Number) -> Vec<u8> {
    KeyWriter::new().number(number).bytes.to_vec()
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn keys_compare_as_their_bytes_do(a in key(), b in key()) {
        prop_assert_eq!(a.cmp(&b), a.bytes().cmp(&b.bytes()));
    }

    #[test]
    fn numbers_keep_their_order_and_read_back(a in number(), b in number()) {
        let (bytes_a, bytes_b) = (written(&a.into()), written(&b.into()));
        prop_assert_eq!(a.cmp(&b), bytes_a.cmp(&bytes_b));
        prop_assert_eq!(token::decode(&bytes_a), Some((a, &[][..])));
    }
}

#[test]
fn numbers_beyond_u64_keep_their_order() {
    let ascending = [
        u64::MAX.to_string(),
        "18446744073709551616".into(),
        "9".repeat(199),
        "1".repeat(200),
        "1".repeat(1000),
    ];
    let keys = ascending.map(|digits| written(&Number::from_digits(&digits)));
    assert!(keys.is_sorted_by(|a, b| a < b));
}
