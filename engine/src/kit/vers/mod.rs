//! `vers:` ranges, as the package-url project specifies them. They go by plain order.

mod read;
mod write;

pub(crate) use read::read;
pub(crate) use write::write;

const PREFIX: &str = "vers:";

/// Characters that a version must percent-encode, because the notation has a use for them.
const RESERVED: [char; 7] = ['<', '>', '=', '!', '*', '|', '%'];

/// Whether the text is meant as a `vers:` range, even if it is a faulty one.
pub(crate) fn is_vers(text: &str) -> bool {
    let start = text.trim_ascii_start().get(..PREFIX.len());
    start.is_some_and(|start| start.eq_ignore_ascii_case(PREFIX))
}
