use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};
use polyver_engine::authoring::semver::is_identifier;
use polyver_engine::authoring::{
    Cut, Fault, Key, Place, Run, bound, operator, skip_spaces, split_while, trim,
};

use crate::version::is_plain;
use crate::{NUMBERING, Pub};

const OPERATORS: [(&str, Comparison); 4] =
    [(">=", AtLeast), ("<=", AtMost), (">", Greater), ("<", Less)];

pub(crate) fn run(text: &str) -> Result<Run, Fault<'_>> {
    let mut rest = trim(text);
    if rest == "any" {
        return Ok((Cut::bottom(), Cut::top()));
    }
    if let Some(at) = rest.strip_prefix('^') {
        return match operand(at)? {
            ("", first) => Ok(caret(first)),
            (rest, _) if rest.starts_with(['|', ',']) => Err(Fault::expected(rest, "the end")),
            (rest, _) => Err(Fault::broken(rest, "a caret must be the whole constraint")),
        };
    }
    let (mut low, mut high) = (Cut::bottom(), Cut::top());
    loop {
        let (at, comparison) = operator(&OPERATORS)(rest).unwrap_or((rest, Equal));
        let version;
        (rest, version) = operand(at)?;
        let (below, above) = Cut::around(version);
        match comparison {
            AtLeast => low = low.max(below),
            Greater => low = low.max(above),
            Less => high = high.min(below),
            AtMost => high = high.min(above),
            _ => (low, high) = (low.max(below), high.min(above)),
        }
        if rest.is_empty() {
            let high = short_of_prereleases(&low, &high).unwrap_or(high);
            return Ok((low, high));
        }
    }
}

/// Parses a version, with the spaces on both sides.
#[inline(always)]
fn operand(input: &str) -> Result<(&str, Key), Fault<'_>> {
    let at = skip_spaces(input);
    if !at.starts_with(|first: char| first.is_ascii_digit()) {
        return Err(Fault::expected(at, "a version"));
    }
    let (text, rest) = split_while(at, |byte| {
        is_identifier(byte) || matches!(byte, b'.' | b'+')
    });
    Ok((skip_spaces(rest), bound::<Pub>(text, Options::new())?))
}

pub(crate) fn caret(first: Key) -> Run {
    let depth = NUMBERING.caret_depth(&first, 2);
    NUMBERING.sharing(first, depth)
}

/// Where a constraint with these bounds ends, if that is before the prereleases of the upper one.
pub(crate) fn short_of_prereleases(low: &Cut, high: &Cut) -> Option<Cut> {
    let Place::Below(release) = high.place() else {
        return None;
    };
    let leads_to_it = |first: &Key| first.is_prerelease() && first.parts().eq(release.parts());
    (is_plain(release) && !low.version().is_some_and(leads_to_it))
        .then(|| Cut::below(NUMBERING.first_prerelease(release)))
}
