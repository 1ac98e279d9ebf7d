//! Working a template out from one tag.

use polyver_engine::authoring::split_while;

use crate::template::{Flaw, RANKS, check_characters};
use crate::{PATTERN, label};

/// A first number of this many digits is a date or a build's number, and keeps its width.
const LONG: usize = 6;

fn digits(input: &str) -> (&str, &str) {
    split_while(input, |byte| byte.is_ascii_digit())
}

fn push_literal(name: &mut String, text: &str) {
    for character in text.chars() {
        if matches!(character, '{' | '}' | '[' | ']' | '\\') {
            name.push('\\');
        }
        name.push(character);
    }
}

/// Where the first number is that stands at the start or after one of `-_/@`, perhaps with a `v`.
fn version_start(example: &str) -> Option<usize> {
    example.bytes().enumerate().position(|(at, byte)| {
        let before = example[..at].strip_suffix('v').unwrap_or(&example[..at]);
        byte.is_ascii_digit() && (before.is_empty() || before.ends_with(['-', '_', '/', '@']))
    })
}

/// The name `pattern:TEMPLATE` that `like:EXAMPLE` stands for.
pub(crate) fn pattern_name(example: &str) -> Result<String, Flaw<'_>> {
    check_characters(example)?;
    let Some(start) = version_start(example) else {
        let cause =
            "the example has no version, which is a number at its start or after one of -_/@";
        return Err(Flaw::new(example, cause));
    };
    let (first, mut rest) = digits(&example[start..]);
    // What stands before each further number.
    let mut joints = String::new();
    while let [joint @ (b'.' | b'_' | b'u'), b'0'..=b'9', ..] = *rest.as_bytes() {
        if joints.len() + 1 == RANKS.len() {
            break;
        }
        joints.push(joint.into());
        rest = digits(&rest[1..]).1;
    }

    let mut name = String::with_capacity(example.len() + 64);
    name.push_str(PATTERN);
    push_literal(&mut name, &example[..start]);
    match first.len() {
        ..LONG => name.push_str("{major:1-5}"),
        width => name.push_str(&format!("{{major:{width}}}")),
    }
    if first.len() == 8 && matches!(&*joints, "" | ".") {
        // A date gains a number when it is built a second time.
        name.push_str("[.{minor}]");
    } else {
        for (at, field) in RANKS[1..=joints.len()].iter().enumerate() {
            name.extend([&joints[at..=at], "{", field, "}"]);
        }
    }
    name.push_str("{pre}");
    push_literal(&mut name, label::parse(rest).map_or(rest, |(rest, _)| rest));
    Ok(name)
}
