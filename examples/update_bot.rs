//! An update bot: from a range and the published versions to the pull request that it would open.

use polyver::{AnyRange, AnyVersion, Error, Set, Strategy};

struct Dependency {
    range: AnyRange,
    published: Vec<AnyVersion>,
}

impl Dependency {
    fn new(ecosystem: &str, range: &str, published: &[&str]) -> Result<Self, Error> {
        let dialect = polyver::dialect(ecosystem)?;
        // Registries hold the odd text that is no version.
        let published = published.iter().flat_map(|text| dialect.version(text));
        Ok(Dependency {
            range: dialect.range(range)?,
            published: published.collect(),
        })
    }

    /// What to propose if the installer does not take the latest release yet.
    ///
    /// It asks `best` and not `matches`: Maven's and NuGet's `1.2.3` match every later version, and
    /// yet install 1.2.3.
    fn routine_update(&self, strategy: Strategy) -> Result<Option<String>, Error> {
        let stable = self.published.iter().filter(|v| !v.is_prerelease());
        let latest = Set::all(self.range.dialect()).max_satisfying(stable)?;
        let (Some(installed), Some(latest)) = (self.range.best(&self.published)?, latest) else {
            return Ok(None);
        };
        let Some(level) = installed.diff(latest)?.filter(|_| installed < latest) else {
            return Ok(None);
        };
        let updated = self.range.update(latest, strategy)?;
        Ok(Some(format!(
            "a {level} update from {installed} to {latest}: write {updated}"
        )))
    }

    /// What to propose if the range still admits a release from before a security fix. Whatever the
    /// installer picks today, a lock file or another dependency may hold it back to one of those.
    fn security_update(&self, fixed: &str) -> Result<Option<String>, Error> {
        let fixed = self.range.dialect().version(fixed)?;
        let mut is_exposed = false;
        for older in self.published.iter().filter(|&version| *version < fixed) {
            is_exposed |= self.range.best([older])?.is_some();
        }
        if !is_exposed {
            return Ok(None);
        }
        let raised = self.range.update(&fixed, Strategy::Raise)?;
        Ok(Some(format!("fixed in {fixed}: write {raised}")))
    }
}

fn report(ecosystem: &str, range: &str, proposal: Option<String>, expected: &str) {
    let proposal = proposal.as_deref().unwrap_or("up to date");
    println!("{ecosystem} {range}: {proposal}");
    assert_eq!(proposal, expected);
}

fn main() -> Result<(), Error> {
    let published = ["1.2.3", "1.9.0", "2.5.0", "2.5.1", "3.0.0-rc.1"];
    let (from_least, from_greatest) = (
        "a major update from 1.2.3 to 2.5.1: write",
        "a major update from 1.9.0 to 2.5.1: write",
    );
    for (ecosystem, range, strategy, step, written) in [
        ("npm", "^1.2.3", Strategy::Bump, from_greatest, "^2.5.1"),
        ("npm", "^1.2.3", Strategy::Replace, from_greatest, "^2.0.0"),
        ("PyPI", "~=1.2", Strategy::Widen, from_greatest, ">=1.2, <3"),
        ("Maven", "1.2.3", Strategy::Bump, from_least, "2.5.1"),
        ("NuGet", "1.2", Strategy::Bump, from_least, "2.5.1"),
    ] {
        let proposal = Dependency::new(ecosystem, range, &published)?.routine_update(strategy)?;
        report(ecosystem, range, proposal, &format!("{step} {written}"));
    }

    // These install the latest release already, but would also accept a vulnerable one.
    for (ecosystem, range, expected) in [
        (
            "RubyGems",
            "~> 2.5",
            "fixed in 2.5.1: write ~> 2.5, >= 2.5.1",
        ),
        ("PyPI", ">=1.2", "fixed in 2.5.1: write >=2.5.1"),
        ("crates.io", "2.5.1", "up to date"),
    ] {
        let dependency = Dependency::new(ecosystem, range, &published)?;
        assert_eq!(dependency.routine_update(Strategy::Bump)?, None);
        report(
            ecosystem,
            range,
            dependency.security_update("2.5.1")?,
            expected,
        );
    }
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
