//! Polyglot tooling: picks a dialect for each ecosystem, and finds the version that would be installed.

use polyver::Error;

/// The published version that the ecosystem's installer would pick.
fn resolve(ecosystem: &str, range: &str, published: &[&str]) -> Result<Option<String>, Error> {
    let dialect = polyver::dialect(ecosystem)?;
    let versions = published.iter().map(|text| dialect.version(text));
    let versions = versions.collect::<Result<Vec<_>, _>>()?;
    let best = dialect.range(range)?.best(&versions)?;
    Ok(best.map(ToString::to_string))
}

fn main() -> Result<(), Error> {
    let published = ["1.2.0", "1.2.7", "1.9.0", "2.0.0"];
    for (ecosystem, expected) in [
        ("npm", "1.2.7"),
        ("crates.io", "1.9.0"),
        ("RubyGems", "1.2.0"),
        ("NuGet", "1.2.0"),
    ] {
        let best = resolve(ecosystem, "1.2", &published)?.unwrap_or_default();
        println!("in {ecosystem}, 1.2 installs {best}");
        assert_eq!(best, expected);
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
