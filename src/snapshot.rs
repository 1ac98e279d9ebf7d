//! [`snapshot`]: what ranges mean, as plain text for snapshot tests.

use crate::{AnyDialect, AnyRange, Options};

/// Renders what each range means in each dialect, and which of `versions` it matches, as plain
/// text for a snapshot test.
///
/// The text shows only meaning: no error message and no internal form. It changes between releases
/// only where an answer was wrong.
///
/// ```
/// let dialects = [polyver::dialect("npm")?, polyver::dialect("kong")?];
/// let text = polyver::snapshot(&["1.2"], &dialects, &["1.2.5", "1.9.0"], Default::default());
/// assert_eq!(text, "\
/// \"1.2\"
///   npm          releases: [1.2.0, 1.3.0)
///                prereleases: none
///                matches: \"1.2.5\"
///   kong         refused
/// ");
/// # Ok::<(), polyver::Error>(())
/// ```
pub fn snapshot(
    ranges: &[impl AsRef<str>],
    dialects: &[AnyDialect],
    versions: &[&str],
    options: Options,
) -> String {
    let block = |text: &str| {
        let mut block = format!("{text:?}\n");
        for dialect in dialects {
            let lines = match dialect.range_with(text, options) {
                Ok(range) => [meaning(&range), verdicts(&range, versions)].concat(),
                Err(_) => vec!["refused".into()],
            };
            let names = std::iter::once(dialect.name()).chain(std::iter::repeat(""));
            block.extend(
                names
                    .zip(lines)
                    .map(|(name, line)| format!("  {name:12} {line}\n")),
            );
        }
        block
    };
    let blocks: Vec<_> = ranges.iter().map(|text| block(text.as_ref())).collect();
    blocks.join("\n")
}

fn line(label: &str, items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    match items.is_empty() {
        true => format!("{label}: none"),
        false => format!("{label}: {}", items.join(" ")),
    }
}

fn meaning(range: &AnyRange) -> Vec<String> {
    let intervals = range.set().intervals();
    let lane = |alike: &[&str]| {
        let name = alike[0];
        let in_lane = intervals.iter().filter(|interval| interval.lane() == name);
        line(name, in_lane.map(ToString::to_string))
    };
    let lanes = range.dialect().lanes();
    lanes.chunk_by(|a, b| a == b).map(lane).collect()
}

fn verdicts(range: &AnyRange, versions: &[&str]) -> Vec<String> {
    let verdict = |text: &str| {
        let version = range.dialect().version_with(text, range.options());
        version.and_then(|version| range.matches(&version)).ok()
    };
    let with = |wanted| {
        let texts = versions.iter().filter(move |text| verdict(text) == wanted);
        texts.map(|text| format!("{text:?}"))
    };
    let matches = (!versions.is_empty()).then(|| line("matches", with(Some(true))));
    let invalid = with(None).next().map(|_| line("not versions", with(None)));
    matches.into_iter().chain(invalid).collect()
}
