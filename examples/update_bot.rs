//! An update bot: from a range and the published versions to the pull request that it would open.

use polyver::{Error, Strategy};

/// What to propose for one dependency, if the range does not hold its latest release yet.
fn propose(
    ecosystem: &str,
    range: &str,
    published: &[&str],
    strategy: Strategy,
) -> Result<Option<String>, Error> {
    let dialect = polyver::dialect(ecosystem)?;
    let range = dialect.range(range)?;
    // Registries hold the odd text that is no version.
    let versions: Vec<_> = published
        .iter()
        .flat_map(|text| dialect.version(text))
        .collect();
    let stable = versions.iter().filter(|version| !version.is_prerelease());
    let latest = polyver::Set::all(dialect).max_satisfying(stable)?;

    let (Some(installed), Some(latest)) = (range.best(&versions)?, latest) else {
        return Ok(None);
    };
    let (Some(level), false) = (installed.diff(latest)?, range.matches(latest)?) else {
        return Ok(None);
    };
    let updated = range.update(latest, strategy)?;
    Ok(Some(format!(
        "a {level} update from {installed} to {latest}: write {updated}"
    )))
}

fn main() -> Result<(), Error> {
    let published = ["1.2.3", "1.9.0", "2.5.1", "3.0.0-rc.1"];
    for (ecosystem, range, strategy, expected) in [
        (
            "npm",
            "^1.2.3",
            Strategy::Bump,
            "a major update from 1.9.0 to 2.5.1: write ^2.5.1",
        ),
        (
            "PyPI",
            "~=1.2",
            Strategy::Widen,
            "a major update from 1.9.0 to 2.5.1: write >=1.2, <3",
        ),
        (
            "NuGet",
            "[1.0, 2.0)",
            Strategy::Bump,
            "a major update from 1.2.3 to 2.5.1: write [2.5, 3.0)",
        ),
        ("RubyGems", ">= 1.2", Strategy::Bump, "up to date"),
    ] {
        let proposal = propose(ecosystem, range, &published, strategy)?;
        let proposal = proposal.as_deref().unwrap_or("up to date");
        println!("{ecosystem} {range}: {proposal}");
        assert_eq!(proposal, expected);
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
