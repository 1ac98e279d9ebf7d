use polyver_engine::Dialect;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Fault, Key, KeyWriter, Parsed, Region, operator, skip_spaces, split_while,
    whole,
};

use crate::Cran;

const OPERATORS: [(&str, Comparison); 6] = [
    (">=", AtLeast),
    ("<=", AtMost),
    ("==", Equal),
    ("!=", NotEqual),
    (">", Greater),
    ("<", Less),
];

pub(crate) fn version(text: &str) -> Result<Key, Fault<'_>> {
    whole(text, "\".\", \"-\" or the end of the version", numbers)
}

/// Parses a version, which prints as it was written.
#[inline(always)]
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

pub(crate) fn range(text: &str) -> Result<Region, Fault<'_>> {
    let (mut all, mut rest) = (AllOf::new(ALL_LANES), skip_spaces(text));
    loop {
        let inside = rest.strip_prefix('(').map(skip_spaces);
        rest = comparator(inside.unwrap_or(rest), &mut all)?;
        if inside.is_some() {
            let closed = rest.strip_prefix(')').map(skip_spaces);
            rest = closed.ok_or(Fault::expected(rest, "\")\""))?;
        }
        match rest.as_bytes() {
            [] => return Ok(all.region()),
            [b',', ..] => rest = skip_spaces(&rest[1..]),
            _ => return Err(Fault::expected(rest, "\",\" between comparators")),
        }
    }
}

/// Applies the comparator that `input` starts with, and gives what follows it and any spaces.
#[inline(always)]
fn comparator<'a>(input: &'a str, all: &mut AllOf) -> Result<&'a str, Fault<'a>> {
    let (at, comparison) = operator(&OPERATORS)(input)
        .map_err(|_| Fault::expected(input, "an operator such as \">=\""))?;
    let at = skip_spaces(at);
    if at.starts_with(['<', '>']) {
        return Err(Fault::broken(input, "R has no such operator"));
    }
    let (rest, bound) =
        numbers(at).map_err(|failure| Fault::of_failure(failure, at, "a version"))?;
    Fault::limit_version(&at[..at.len() - rest.len()], Cran::MAX_VERSION_LEN)?;
    all.compare(comparison, bound);
    Ok(skip_spaces(rest))
}
