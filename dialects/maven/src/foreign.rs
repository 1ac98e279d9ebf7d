//! Other tools' ranges. Maven takes any of them for a soft requirement, which admits every version.

use polyver_engine::authoring::Fault;

macro_rules! doubt {
    ($what:literal) => {
        concat!($what, "; loose reads it as Maven does")
    };
}

const OPERATOR: &str = doubt!("Maven has no operators: write brackets, as in [1.0,2.0)");
const LIST: &str = doubt!("bounds and lists need brackets in Maven, as in [1.0,2.0),[3.0]");
const WILDCARD: &str = doubt!("a wildcard needs brackets in Maven, as in [1.2.*]");
const GRADLE: &str =
    doubt!("this is Gradle's syntax, which the dialect gradle reads: Maven has [1.2.*] and [1.2,)");
const PROPERTY: &str = doubt!("a property must be replaced by its value first");

/// Why the text from `at` on shows that a soft requirement is none.
fn doubt_at(text: &[u8], at: usize) -> Option<&'static str> {
    Some(match text[at..] {
        [b'!', b'!', ..] => GRADLE,
        [b']', ..] if at == 0 => GRADLE,
        [b'<' | b'>' | b'=' | b'!', ..] => OPERATOR,
        [b'^' | b'~', ..] if at == 0 => OPERATOR,
        [b',' | b'|' | b'[' | b']', ..] | [b' ', b'-', b' ', ..] => LIST,
        [b'*', ..] | [b'.', b'x' | b'X'] if at > 0 || text[0] == b'*' => WILDCARD,
        [b'+'] => GRADLE,
        _ if at == 0 && text.starts_with(b"latest.") => GRADLE,
        _ => return None,
    })
}

/// Refuses a property in any range, and another tool's syntax in a soft requirement.
pub(crate) fn refuse(text: &str) -> Result<(), Fault<'_>> {
    let (bytes, is_soft) = (text.as_bytes(), !text.starts_with(['[', '(']));
    if !is_soft && !bytes.contains(&b'$') {
        return Ok(());
    }
    let doubt = |at: usize| match bytes[at..] {
        [b'$', b'{', ..] => Some(PROPERTY),
        _ if is_soft => doubt_at(bytes, at),
        _ => None,
    };
    match (0..bytes.len()).find_map(|at| Some((at, doubt(at)?))) {
        // A text that is no version at all is refused for that.
        Some(_) if is_soft && crate::range::version(text).is_err() => Ok(()),
        Some((at, why)) => Err(Fault::doubtful(&text[at..], why)),
        None => Ok(()),
    }
}
