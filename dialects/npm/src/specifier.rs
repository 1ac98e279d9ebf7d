//! What a `package.json` may have in place of a range.

use polyver_engine::authoring::{Fault, split_while};

/// The fault for a text that is an alias, a protocol, a path or a tag.
pub(crate) fn refuse(text: &str) -> Option<Fault<'_>> {
    let is_name =
        |byte: u8| byte.is_ascii_alphanumeric() || matches!(byte, b'-' | b'_' | b'.' | b'+');
    let (name, rest) = split_while(text, is_name);
    let rule = match (name.as_bytes(), rest.as_bytes()) {
        (b"npm", [b':', ..]) => "this is an alias, not a range; its range follows the last \"@\"",
        ([b'a'..=b'z', ..], [b':', ..]) => {
            "this is a protocol such as \"workspace:\" or a URL, not a range"
        }
        (_, [b'/', ..]) if !text.starts_with(|c: char| c.is_ascii_digit()) => {
            "this is a path or a repository, not a range"
        }
        ([b'v' | b'V', b'0'..=b'9', ..] | [b'x' | b'X'] | [b'x' | b'X', b'.', ..], _) => {
            return None;
        }
        ([b'a'..=b'z' | b'A'..=b'Z', ..], []) => {
            "this is a tag, not a range; only the registry knows its version"
        }
        _ => return None,
    };
    Some(Fault::broken(text, rule))
}
