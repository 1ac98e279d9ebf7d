//! What the targets for the grammars share.

#[path = "../../tests/library/invariants.rs"]
mod invariants;

use polyver::Options;

/// Reads the text as fields joined by `;`, each both a version and a range. Its length picks the options.
pub fn grammar(name: &str, text: &str) {
    let dialect = polyver::dialect(name).unwrap();
    let options = Options::new()
        .loose(text.len() % 3 == 2)
        .include_prerelease(text.len() % 4 == 3);
    let fields = || text.split(';').take(5);
    let probes: Vec<_> = fields()
        .filter_map(|field| invariants::version(dialect, field, options))
        .collect();
    let ranges: Vec<_> = fields()
        .take(2)
        .filter_map(|field| dialect.range_with(field, options).ok())
        .collect();
    for range in &ranges {
        invariants::range(range, &probes);
    }
    match &ranges[..] {
        [a, b] => invariants::algebra(a.set(), b.set(), options, &probes),
        [range] => {
            invariants::conversion(range.set(), polyver::dialects()[text.len() % 5], &probes)
        }
        _ => {}
    }
}
