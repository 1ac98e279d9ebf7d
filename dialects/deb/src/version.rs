use polyver_engine::authoring::{
    Cut, Fault, Gap, Key, KeyWriter, Number, Place, split_while, trim,
};

/// A tilde sorts before the end of a text, and the end before any other character.
const TILDE: i8 = -1;
const END: i8 = 0;

/// The rare characters that a part had.
#[derive(Default)]
struct Seen {
    tilde: bool,
    colon: bool,
}

/// Writes pairs of a text and a number that is 0 if missing, and then the end.
#[inline(always)]
fn write_pairs<'a>(writer: &mut KeyWriter, part: &'a str) -> Result<Seen, Fault<'a>> {
    let (bytes, mut at, mut seen) = (part.as_bytes(), 0, Seen::default());
    while let Some(&byte) = bytes.get(at) {
        // Letters sort before all other characters.
        match byte {
            b'.' | b'+' | b'-' => writer.integer(u64::from(byte) + 128),
            b'a'..=b'z' | b'A'..=b'Z' => writer.integer(byte.into()),
            b'~' => {
                seen.tilde = true;
                writer.marker(TILDE)
            }
            b':' => {
                seen.colon = true;
                writer.integer(u64::from(byte) + 128)
            }
            _ => {
                let what = "a letter, a digit or one of . + ~ -";
                return Err(Fault::expected(&part[at..], what));
            }
        };
        at += 1;
        if bytes.get(at).is_none_or(u8::is_ascii_digit) {
            at = part.len() - writer.marker(END).read_number(&part[at..]).len();
        }
    }
    writer.marker(END);
    Ok(seen)
}

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let (text, mut writer) = (trim(text), KeyWriter::new());
    let (digits, rest) = split_while(text, |byte| byte.is_ascii_digit());
    let after_epoch = rest.strip_prefix(':').filter(|_| !digits.is_empty());
    if after_epoch.is_some() {
        writer.epoch(&Number::from_digits(digits));
    }
    let body = after_epoch.unwrap_or(text);
    if !matches!(body.as_bytes(), [b'0'..=b'9', ..]) {
        return Err(Fault::expected(body, "a digit"));
    }
    let (upstream, revision) = match body.bytes().rposition(|byte| byte == b'-') {
        Some(hyphen) => (&body[..hyphen], &body[hyphen + 1..]),
        None => (body, "0"),
    };
    let pairs = writer.read_number(upstream);
    let in_upstream = write_pairs(&mut writer, pairs)?;
    // A revision may start with text, so one that does not starts with an empty text.
    let pairs = match revision.as_bytes() {
        [] => return Err(Fault::expected(revision, "a revision")),
        [b'0'..=b'9', ..] => writer.marker(END).read_number(revision),
        _ => revision,
    };
    let in_revision = write_pairs(&mut writer, pairs)?;
    let is_stray_in_upstream = in_upstream.colon && after_epoch.is_none();
    if is_stray_in_upstream || in_revision.colon {
        let part = if is_stray_in_upstream {
            upstream
        } else {
            revision
        };
        let rule = "a colon needs an epoch of digits before it, and cannot be in the revision";
        return Err(Fault::broken(split_while(part, |b| b != b':').1, rule));
    }
    if in_upstream.tilde {
        writer.prerelease();
    }
    Ok(writer.finish(text))
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let nearby = |depth: usize| {
        let Some(version) = low.version().map(Key::to_string) else {
            return format!("0{}", "~".repeat(depth));
        };
        // A new pair starts after a digit of the revision, and the least that it can start with is `A`.
        let (has_revision, ends_in_digit) = (
            version.contains('-'),
            version.ends_with(|c: char| c.is_ascii_digit()),
        );
        let filler = if !has_revision {
            "-0"
        } else if ends_in_digit {
            ""
        } else {
            "0"
        };
        match depth {
            0 if !has_revision => format!("{version}-1"),
            0 | 1 => format!("{version}{filler}+b1"),
            _ => format!("{version}{filler}A{}", "~".repeat(depth)),
        }
    };
    match low.place() {
        Place::Below(version) => Gap::Least(version.clone()),
        _ => Gap::approaching(low, high, |depth| parse(&nearby(depth)).ok()),
    }
}
