//! `vers:` ranges, as the package-url project specifies them. They go by plain order.

mod read;
mod write;

pub(crate) use read::{read, read_packed};
pub(crate) use write::write;

const PREFIX: &str = "vers:";

/// Characters that a version must percent-encode, because the notation has a use for them.
const RESERVED: [char; 7] = ['<', '>', '=', '!', '*', '|', '%'];

/// Whether the text is meant as a `vers:` range, even if it is a faulty one.
#[inline]
pub(crate) fn is_vers(text: &str) -> bool {
    // Most ranges are told apart by their first byte.
    let bytes = match text.as_bytes() {
        [b'v' | b'V' | ..=b' ', ..] => text.as_bytes().trim_ascii_start(),
        _ => return false,
    };
    let start = bytes.first_chunk::<5>();
    start.is_some_and(|start| start[4] == b':' && start.eq_ignore_ascii_case(PREFIX.as_bytes()))
}
