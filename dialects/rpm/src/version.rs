use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, Run, split_while, trim,
};

/// A tilde sorts before the end, a caret directly after it, and letters before numbers.
const TILDE: i8 = -1;
const END: i8 = 0;
const CARET: i8 = 1;
const LETTERS: i8 = 2;

const ALLOWED: &str = "a letter, a digit or one of . _ + ~ ^";

/// Writes a version or a release, and tells whether it has a tilde. Separators only part segments,
/// and do not count themselves.
#[inline(always)]
fn write<'a>(writer: &mut KeyWriter, part: &'a str) -> Result<bool, Fault<'a>> {
    let (mut at, mut has_tilde) = (0, false);
    loop {
        match part.as_bytes().get(at) {
            Some(b'0'..=b'9') => at = part.len() - writer.read_number(&part[at..]).len(),
            Some(b'.' | b'_' | b'+' | b'-') => at += 1,
            Some(b'a'..=b'z' | b'A'..=b'Z') => {
                let (letters, _) = split_while(&part[at..], |byte| byte.is_ascii_alphabetic());
                writer.marker(LETTERS).text(letters);
                at += letters.len();
            }
            Some(&sign @ (b'~' | b'^')) => {
                writer.marker(if sign == b'~' { TILDE } else { CARET });
                (at, has_tilde) = (at + 1, has_tilde || sign == b'~');
            }
            None if at > 0 => break,
            _ => return Err(Fault::expected(&part[at..], ALLOWED)),
        }
    }
    writer.marker(END);
    Ok(has_tilde)
}

/// Without a release, the tokens are a prefix of those of every release of the version.
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let (text, mut writer) = (trim(text), KeyWriter::new());
    let (digits, rest) = split_while(text, |byte| byte.is_ascii_digit());
    let after_epoch = rest.strip_prefix(':').filter(|_| !digits.is_empty());
    if after_epoch.is_some() {
        writer.epoch(&Number::from_digits(digits));
    }
    let body = after_epoch.unwrap_or(text);
    let hyphen = body.bytes().rposition(|byte| byte == b'-');
    if write(&mut writer, &body[..hyphen.unwrap_or(body.len())])? {
        writer.prerelease();
    }
    if let Some(hyphen) = hyphen {
        write(&mut writer, &body[hyphen + 1..])?;
    }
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
