//! What the targets for the grammars share.

#[path = "../../tests/library/conversion.rs"]
mod conversion;

use polyver::Options;
use polyver::authoring::laws;

/// Reads the text as fields joined by `;`, each both a version and a range. Its length picks the options.
pub fn grammar(name: &str, text: &str) {
    let dialect = polyver::dialect(name).unwrap();
    let options = Options::new()
        .loose(text.len() % 3 == 2)
        .include_prerelease(text.len() % 4 == 3);
    let fields: Vec<_> = text.split(';').take(4).collect();
    laws(dialect, &fields, options).unwrap_or_else(|law| panic!("{law}"));
    if let Ok(range) = dialect.range_with(fields[0], options) {
        let probes: Vec<_> = fields
            .iter()
            .flat_map(|field| dialect.version(field))
            .collect();
        conversion::check(range.set(), polyver::dialects()[text.len() % 5], &probes);
    }
}
