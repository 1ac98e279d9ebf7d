use polyver_engine::authoring::{Cut, Fault, Gap, Key, KeyWriter, Place, split_while, trim};

/// A tilde sorts before the end of a text, and the end before any other character.
const TILDE: i8 = -1;
const END: i8 = 0;

/// The number that stands for each character of a text, or 0. Letters sort before all others.
const WEIGHTS: [u8; 256] = {
    let (mut weights, mut byte) = ([0; 256], 0u8);
    while byte < 128 {
        weights[byte as usize] = match byte {
            b'a'..=b'z' | b'A'..=b'Z' => byte,
            b'.' | b'+' | b'-' => byte + 128,
            _ => 0,
        };
        byte += 1;
    }
    weights
};

/// Writes pairs of a text and a number that is 0 if missing, and then the end. Tells whether there
/// was a tilde, unless there was a character that does not belong.
#[inline]
fn write_pairs(writer: &mut KeyWriter, mut rest: &[u8], allows_colon: bool) -> Option<bool> {
    let mut has_tilde = false;
    while let [byte, after @ ..] = rest {
        match (WEIGHTS[usize::from(*byte)], byte) {
            (weight @ 1..200, _) => writer.integer(weight.into()),
            (_, b':') if allows_colon => writer.integer(u64::from(b':') + 128),
            (_, b'~') => {
                has_tilde = true;
                writer.marker(TILDE)
            }
            _ => return None,
        };
        rest = match after {
            [] | [b'0'..=b'9', ..] => writer.marker(END).read_digits(after),
            _ => after,
        };
    }
    writer.marker(END);
    Some(has_tilde)
}

/// Writes what follows the epoch and starts with a digit, unless it has a [`fault`].
#[inline(never)]
fn write_body(writer: &mut KeyWriter, body: &[u8], has_epoch: bool) -> Option<()> {
    let (upstream, revision) = match body.iter().rposition(|&byte| byte == b'-') {
        Some(hyphen) => (&body[..hyphen], &body[hyphen + 1..]),
        None => (body, &b"0"[..]),
    };
    let pairs = writer.read_digits(upstream);
    if write_pairs(writer, pairs, has_epoch)? {
        writer.prerelease();
    }
    // A revision may start with text, so one that does not starts with an empty text.
    let pairs = match revision.first()? {
        b'0'..=b'9' => writer.marker(END).read_digits(revision),
        _ => revision,
    };
    write_pairs(writer, pairs, false).map(|_| ())
}

#[cold]
fn fault(body: &str, has_epoch: bool) -> Fault<'_> {
    let (_, rest) = split_while(body, |b| b.is_ascii_alphanumeric() || b".+~-:".contains(&b));
    if !rest.is_empty() {
        return Fault::expected(rest, "a letter, a digit or one of . + ~ -");
    } else if body.ends_with('-') {
        return Fault::expected(rest, "a revision");
    }
    let revision = body.rsplit('-').next().filter(|_| has_epoch);
    let (_, colon) = split_while(revision.unwrap_or(body), |byte| byte != b':');
    let rule = "a colon needs an epoch of digits before it, and cannot be in the revision";
    Fault::broken(colon, rule)
}

#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    let (text, mut writer) = (trim(text), KeyWriter::new());
    let body = writer.read_epoch(text);
    if !matches!(body.as_bytes(), [b'0'..=b'9', ..]) {
        return Err(Fault::expected(body, "a digit"));
    }
    let has_epoch = body.len() < text.len();
    match write_body(&mut writer, body.as_bytes(), has_epoch) {
        Some(()) => Ok(writer.finish(text)),
        None => Err(fault(body, has_epoch)),
    }
}

pub(crate) fn gap(low: &Cut, high: &Cut) -> Gap {
    let nearby = |depth: usize| {
        let Some(version) = low.version().map(Key::to_string) else {
            return format!("0{}", "~".repeat(depth));
        };
        // A new pair starts after a digit of the revision, and the least that it can start with is `A`.
        let has_revision = version.contains('-');
        let filler = match version.as_bytes() {
            _ if !has_revision => "-0",
            [.., b'0'..=b'9'] => "",
            _ => "0",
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
