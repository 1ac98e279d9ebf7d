//! [`explain`]: one text, as each dialect reads it.

mod axis;
mod meaning;
mod outcomes;

use self::axis::Axis;
use self::meaning::Meaning;
use crate::explanation::{Explanation, Line, Row, Verdict};
use crate::{AnyDialect, AnyRange, Options};

/// What each dialect makes of a range, and of `versions` in it: all that `polyver explain` shows,
/// as [plain data](crate::explanation). Dialects that agree share a row.
///
/// ```
/// let [npm, helm, cargo, kong] = ["npm", "helm", "cargo", "kong"].map(polyver::dialect);
/// let dialects = [npm?, helm?, cargo?, kong?];
/// let explained = polyver::explain("1.2", &dialects, &[], Default::default());
///
/// assert_eq!(explained.rows[0].dialects, dialects[..2]);
/// assert_eq!(explained.rows[0].lines[0].words, "at least 1.2.0 and below 1.3.0");
/// assert_eq!(explained.rows[1].lines[0].words, "at least 1.2.0 and below 2.0.0");
/// assert_eq!(explained.axis, ["1.2.0", "1.3.0", "2.0.0"]);
/// assert_eq!(explained.refusals[0].0.name(), "kong");
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn explain(
    range: &str,
    dialects: &[AnyDialect],
    versions: &[&str],
    options: Options,
) -> Explanation {
    let (mut readings, mut refusals) = (Vec::new(), Vec::new());
    for &dialect in dialects {
        match dialect.range_with(range, options) {
            Ok(range) => {
                let meaning = Meaning::of(&range);
                readings.push((dialect, meaning.notation(), (range, meaning)));
            }
            Err(error) => refusals.push((dialect, error)),
        }
    }
    let groups = share(readings);
    let axis = Axis::new(groups.iter().map(|(_, readings)| &readings[0].1));
    let row = |(dialects, readings): Group<(AnyRange, Meaning)>| {
        let (ranges, mut meanings): (Vec<_>, Vec<_>) = readings.into_iter().unzip();
        let meaning = meanings.swap_remove(0);
        let lines = meaning.kinds.iter().map(|kind| Line {
            name: kind.name,
            words: kind.words(),
            notation: kind.notation(),
            spans: axis.spans(kind),
        });
        Row {
            dialects,
            lines: lines.collect(),
            intervals: meaning.intervals,
            verdicts: verdicts(&ranges, versions),
        }
    };
    Explanation {
        rows: groups.into_iter().map(row).collect(),
        axis: axis.labels(),
        refusals,
    }
}

/// Dialects that read the range alike may still differ on a version, or on the advice.
fn verdicts(ranges: &[AnyRange], versions: &[&str]) -> Vec<Vec<Verdict>> {
    let mut said = vec![Vec::new(); versions.len()];
    for range in ranges {
        for (said, outcome) in said.iter_mut().zip(outcomes::of(range, versions)) {
            said.push((range.dialect(), outcome.to_string(), outcome));
        }
    }
    let verdict = |(dialects, mut outcomes): Group<_>| Verdict {
        dialects,
        outcome: outcomes.swap_remove(0),
    };
    let shared = |said| share(said).into_iter().map(verdict).collect();
    said.into_iter().map(shared).collect()
}

/// Dialects, each with its own item.
type Group<T> = (Vec<AnyDialect>, Vec<T>);

/// Groups the items by their texts, however each dialect spells the versions in those.
fn share<T>(items: Vec<(AnyDialect, String, T)>) -> Vec<Group<T>> {
    let (mut texts, mut groups) = (Vec::new(), Vec::<Group<T>>::new());
    for (dialect, text, item) in items {
        let text = respelled(dialect, &text);
        let known = texts.iter().position(|known| *known == text);
        let index = known.unwrap_or_else(|| {
            texts.push(text);
            groups.push(Default::default());
            groups.len() - 1
        });
        groups[index].0.push(dialect);
        groups[index].1.push(item);
    }
    groups
}

/// The text with each `1.2` and `v1.2.0` as `1.2.0`, where the dialect takes them for the same.
fn respelled(dialect: AnyDialect, text: &str) -> String {
    const JOINTS: [char; 11] = [' ', '\n', '[', ']', '(', ')', ',', ';', '<', '>', '='];
    let respell = |word: &str| {
        let bare = word.strip_prefix('v').unwrap_or(word);
        // In some dialects every word is a version.
        if !bare.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        let (numbers, rest) = bare.split_at(bare.find(['-', '+']).unwrap_or(bare.len()));
        let zeros = ".0".repeat(3usize.saturating_sub(numbers.split('.').count()));
        let padded = format!("{numbers}{zeros}{rest}");
        (dialect.version(word).ok()? == dialect.version(&padded).ok()?).then_some(padded)
    };
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(JOINTS);
        respell(word).map_or_else(|| piece.into(), |plain| plain + &piece[word.len()..])
    };
    text.split_inclusive(JOINTS).map(piece).collect()
}
