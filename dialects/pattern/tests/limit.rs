//! The memory of patterns. This uses up all that a process may have, so it is a program of its own.

use polyver_engine::ErrorKind;
use polyver_pattern::dialect;

fn kept_by(name: &str) -> i64 {
    allocation_counter::measure(|| _ = dialect(name).unwrap()).bytes_current
}

#[test]
fn each_pattern_is_kept_once_and_their_number_is_limited() {
    let first = dialect("like:1").unwrap();
    let most_pieces = format!("pattern:{{1}}{}", "[a]b".repeat(63));
    assert!((1..2000).contains(&kept_by(&most_pieces)));
    assert_eq!(kept_by(&most_pieces), 0);
    assert_eq!(kept_by("like:7"), 0);

    for number in 2..1 << 18 {
        dialect(&format!("like:1-x{number}")).unwrap();
    }
    let error = dialect("like:1-one-more").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(error.to_string().contains("limit of 262144 patterns"));
    assert_eq!(dialect("like:2"), Ok(first));
}
