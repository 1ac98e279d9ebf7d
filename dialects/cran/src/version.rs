//! Versions: two or more numbers, joined by `.` or `-`.

use polyver_engine::authoring::{Fault, Key, KeyWriter, Parsed, split_while, whole};

pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    whole(text, "\".\", \"-\" or the end of the version", numbers)
}

/// Parses a version, which prints as it was written.
fn numbers(input: &str) -> Parsed<'_, Key> {
    let (mut writer, mut rest, mut count, mut zeros) = (KeyWriter::new(), input, 0, 0);
    // How many numbers at the start the key can spell, and where they end.
    let (mut spelled, mut spelled_end) = (0, 0);
    loop {
        let (digits, after) = split_while(rest, |byte| byte.is_ascii_digit());
        if digits.is_empty() {
            return Err(Fault::expected(rest, "a number").into());
        } else if digits.bytes().all(|digit| digit == b'0') {
            zeros += 1;
        } else {
            (0..std::mem::take(&mut zeros)).for_each(|_| _ = writer.integer(0));
            writer.read_number(digits);
        }
        let is_dotted = count == 0 || input.as_bytes()[spelled_end] == b'.';
        if spelled == count && is_dotted && !matches!(digits.as_bytes(), [b'0', _, ..]) {
            (spelled, spelled_end) = (count + 1, input.len() - after.len());
        }
        count += 1;
        match after.as_bytes() {
            [b'.' | b'-', ..] => rest = &after[1..],
            _ if count < 2 => return Err(Fault::expected(after, "\".\" and another part").into()),
            _ => {
                let suffix = &input[spelled_end..input.len() - after.len()];
                return Ok((after, writer.marker(0).finish_after(spelled, suffix)));
            }
        }
    }
}
