use crate::ir::width::Width;
use proptest::prelude::*;

use super::{Buffer, rank};
use super::{Key, KeyWriter, Number, token};
use crate::ir::cut::Cut;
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
    (numbers, prop::collection::vec(-1..2i8, 0..3), 0..3usize).prop_map(
        |(numbers, markers, text)| {
            let mut writer = KeyWriter::new();
            for number in numbers {
                writer.number(&number.into());
            }
            for marker in markers {
                writer.marker(marker);
            }
            writer.finish_after(0, ["", "a", "a longer text"][text])
        },
    )
}

fn cut() -> impl Strategy<Value = Cut> {
    (key(), key(), any::<bool>(), 0..7u8).prop_map(|(anchor, other, is_tied, side)| {
        let (mut tied, mut prefix) = (KeyWriter::new(), KeyWriter::new());
        tied.bytes.extend(&anchor.bytes());
        prefix.bytes.extend(&other.bytes());
        let anchor = if is_tied {
            tied.tie_break().integer(1).finish("tied")
        } else {
            anchor
        };
        match side {
            0 => Cut::below(anchor),
            1 => Cut::above(anchor),
            2 => Cut::around(anchor).0,
            3 => Cut::above_tie(anchor),
            4 => Cut::before_prefix(&prefix, anchor),
            5 => Cut::after_prefix(&prefix, anchor),
            _ if is_tied => Cut::bottom(),
            _ => Cut::top(),
        }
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
    fn cuts_compare_as_their_positions_do(a in cut(), b in cut(), key in key()) {
        prop_assert_eq!(a.rank(), rank::of_bytes(&a.position()));
        prop_assert_eq!(a.cmp(&b), a.position().cmp(&b.position()));
        prop_assert_eq!(a.is_below(&key), *a.position() <= *key.bytes());
    }

    #[test]
    fn a_buffer_holds_what_a_vector_does(edits in prop::collection::vec((0..3u8, 0..70usize), 0..12)) {
        let (mut buffer, mut vector) = (Buffer::new(), Vec::new());
        for (byte, (kind, count)) in (1..).zip(edits) {
            let (few, kept) = (count % 9, vector.len().saturating_sub(count));
            match kind {
                0 => (buffer.push_first([byte; 8], few), vector.extend(vec![byte; few])),
                1 => (buffer.extend(&vec![byte; count]), vector.extend(vec![byte; count])),
                _ => (buffer.truncate(kept), vector.truncate(kept)),
            };
            prop_assert_eq!(&*buffer.clone(), &*vector);
        }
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

#[test]
fn a_key_its_text_and_a_prefix_read_back_at_any_length() {
    for (tokens, text_len) in (0..110).flat_map(|tokens| [0, 9, 40, 81].map(|len| (tokens, len))) {
        let (mut writer, text) = (KeyWriter::new(), "t".repeat(text_len));
        (0..tokens).for_each(|number| _ = writer.integer(number + 1));
        let key = writer.marker(1).finish(&text);
        let with_prefix = key.with_prefix(b"prefix");
        for own in [&key, &with_prefix] {
            assert_eq!((&*own.bytes(), own.text()), (&*writer.bytes, &*text));
        }
        assert_eq!(
            (key.prefix(), with_prefix.prefix()),
            (&b""[..], &b"prefix"[..])
        );
    }
}
