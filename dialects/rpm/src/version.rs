use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Place, Run, split_while, trim};

/// A tilde sorts before the end, a caret directly after it, and letters before numbers.
const TILDE: i8 = -1;
const END: i8 = 0;
const CARET: i8 = 1;
const LETTERS: i8 = 2;

const ALLOWED: &str = "a letter, a digit or one of . _ + ~ ^";

/// Writes the version and any release, or gives the text from a fault on. Separators only part
/// segments, and do not count.
#[inline]
fn write<'a>(writer: &mut KeyWriter, body: &'a str) -> Result<(), &'a str> {
    let (mut rest, mut in_release) = (body.as_bytes(), false);
    let as_text = |rest: &[u8]| &body[body.len() - rest.len()..];
    while let [byte, after @ ..] = rest {
        rest = if byte.is_ascii_digit() {
            match writer.read_digits(rest) {
                [b'.' | b'_', after @ ..] | after => after,
            }
        } else if byte.is_ascii_alphabetic() {
            let (letters, after) = split_while(as_text(rest), |byte| byte.is_ascii_alphabetic());
            writer.marker(LETTERS).text(letters);
            after.as_bytes()
        } else {
            match byte {
                // The release follows the last hyphen.
                b'-' if after.contains(&b'-') => {}
                b'-' if after.is_empty() && rest.len() < body.len() => return Err(as_text(after)),
                b'-' if !in_release && rest.len() < body.len() => {
                    writer.marker(END);
                    in_release = true;
                }
                b'.' | b'_' | b'+' => {}
                b'^' => _ = writer.marker(CARET),
                b'~' if in_release => _ = writer.marker(TILDE),
                b'~' => _ = writer.marker(TILDE).prerelease(),
                _ => return Err(as_text(rest)),
            }
            after
        };
    }
    writer.marker(END);
    if body.is_empty() { Err(body) } else { Ok(()) }
}

/// Without a release, the tokens are a prefix of those of every release of the version.
#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let (text, mut writer) = (trim(text), KeyWriter::new());
    let body = writer.read_epoch(text);
    write(&mut writer, body).map_err(|at| Fault::expected(at, ALLOWED))?;
    Ok(writer.finish(text))
}

/// The cuts around the versions that a range takes as equal to `bound`.
pub(crate) fn around(bound: Key) -> Run {
    if bound.text().contains('-') {
        return Cut::around(bound);
    }
    let (mut tokens, mut prefix) = (bound.tokens(), KeyWriter::new());
    prefix.epoch(&tokens.epoch());
    loop {
        match tokens.marker() {
            Some(LETTERS) => prefix.marker(LETTERS).text(tokens.text()),
            Some(marker) => prefix.marker(marker),
            None => match tokens.number() {
                Some(number) => prefix.number(&number),
                None => break,
            },
        };
    }
    (Cut::below(bound.clone()), Cut::after_prefix(&prefix, bound))
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let start = low.version().map(Key::to_string).unwrap_or_default();
    let joint = match low.place() {
        Place::Below(version) => return Gap::Least(version.clone()),
        Place::Bottom => "",
        Place::Above(_) if !start.contains('-') => "-",
        _ => "^",
    };
    Gap::approaching(low, high, |depth| {
        let nearby = match (joint, depth) {
            ("^", 0) => format!("{start}.1"),
            ("", 0) => "0".into(),
            _ => format!("{start}{joint}{}1", "~".repeat(depth.saturating_sub(1))),
        };
        parse(&nearby).ok()
    })
}
