//! Ways to make a range admit a prerelease.

use polyver_engine::authoring::{Key, trim};

/// So many specifiers are tried, so that the work stays linear in the range.
const FEW: usize = 8;

/// The range with `.dev0` after one of its bounds, which opts in to prereleases and keeps the
/// releases. Failing that, the range with the version as a floor.
pub(crate) fn with_prereleases(range: &str, version: &Key) -> Vec<String> {
    let inner = trim(range).strip_prefix('(');
    let range = inner.and_then(|r| r.strip_suffix(')')).unwrap_or(range);
    if trim(range).is_empty() {
        return vec![format!(">={version}")];
    }
    let (mut ranges, mut start) = (Vec::new(), 0);
    for specifier in range.split(',').take(FEW) {
        let operand = trim(trim(specifier).trim_start_matches(['<', '>', '=', '~']));
        let end = start + specifier.trim_end().len();
        start += specifier.len() + 1;
        // An exclusion opts in to nothing.
        if !operand.starts_with('!') && !operand.is_empty() {
            // With a label, `==` would hold another version, and `>` would let its own in.
            let symbol = trim(specifier).split(|c| !"<>=~".contains(c)).next();
            let labelled = match symbol {
                Some("==" | "===" | ">") => format!(", >={}.dev0", operand.trim_end_matches(".*")),
                _ => ".dev0".into(),
            };
            ranges.push([&range[..end], &labelled, &range[end..]].concat());
        }
    }
    ranges.push(format!("{range}, >={version}"));
    ranges
}
