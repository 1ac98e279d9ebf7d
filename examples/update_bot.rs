//! An update bot: from a range and the published versions to the pull requests that it would open.

use polyver::{AnyRange, AnyVersion, Error, Strategy};

struct Dependency {
    range: AnyRange,
    published: Vec<AnyVersion>,
}

impl Dependency {
    fn new(ecosystem: &str, range: &str, published: &str) -> Result<Self, Error> {
        let dialect = polyver::dialect(ecosystem)?;
        // Registries hold texts that are no version, and an image's tags are mostly other variants.
        let published = published.split(' ').flat_map(|text| dialect.version(text));
        Ok(Dependency {
            range: dialect.range(range)?,
            published: published.collect(),
        })
    }

    /// One proposal that is safe to merge, and one that needs a review, as far as there are such.
    fn routine_updates(&self) -> Result<Vec<String>, Error> {
        // A bot that has a lock file passes the locked version in place of `None`.
        let found = self.range.upgrades(&self.published, None, Strategy::Bump)?;
        let breaking = found.latest.filter(|latest| latest.breaking);
        let proposals = found.compatible.into_iter().chain(breaking).map(|upgrade| {
            let kind = if upgrade.breaking { "breaking" } else { "safe" };
            match upgrade.range {
                Some(range) => format!("{kind} {} update: write {range}", upgrade.level),
                None => format!("no range can hold {}", upgrade.version),
            }
        });
        Ok(proposals.collect())
    }

    /// What to propose if the range still admits a release from before a security fix. Whatever the
    /// installer picks today, a lock file or another dependency may hold it back to one of those.
    fn security_update(&self, fixed: &str) -> Result<Option<String>, Error> {
        let fixed = self.range.dialect().version(fixed)?;
        let older = self.published.iter().filter(|&version| *version < fixed);
        if self.range.best(older)?.is_none() {
            return Ok(None);
        }
        let raised = self.range.update(&fixed, Strategy::Raise)?;
        Ok(Some(format!("fixed in {fixed}: write {raised}")))
    }
}

fn report(range: &str, proposals: &[String], expected: &[&str]) {
    match proposals {
        [] => println!("{range}: up to date"),
        _ => println!("{range}: {}", proposals.join("; ")),
    }
    assert_eq!(proposals, expected);
}

fn main() -> Result<(), Error> {
    let npm = Dependency::new("npm", "~1.2.3", "1.2.9 1.9.0 2.5.1 3.0.0-rc.1")?;
    let expected = [
        "safe minor update: write ~1.9.0",
        "breaking major update: write ~2.5.1",
    ];
    report("npm ~1.2.3", &npm.routine_updates()?, &expected);

    // Below 1.0, a minor step breaks.
    let cargo = Dependency::new("crates.io", "0.2", "0.2.7 0.3.1")?;
    let expected = ["breaking minor update: write 0.3"];
    report("Cargo 0.2", &cargo.routine_updates()?, &expected);

    // The variant stays, though `-jre` sorts higher.
    let maven = Dependency::new("Maven", "7.1-android", "7.1-android 7.4-android 7.4-jre")?;
    let expected = ["safe minor update: write 7.4-android"];
    report("Maven 7.1-android", &maven.routine_updates()?, &expected);

    // An image's tag is its own example: it says which other tags are later versions of it.
    let (tag, tags) = (
        "1.12-alpine",
        "1.15-alpine 1.15-alpine-perl 1.15.2-alpine 1.16 latest",
    );
    let image = Dependency::new(&format!("like:{tag}"), tag, tags)?;
    let expected = ["safe minor update: write 1.15-alpine"];
    report("image 1.12-alpine", &image.routine_updates()?, &expected);

    // This installs the latest release already, but would also accept a vulnerable one.
    let gem = Dependency::new("RubyGems", "~> 2.5", "2.5.0 2.5.1")?;
    let mut proposals = gem.routine_updates()?;
    proposals.extend(gem.security_update("2.5.1")?);
    report(
        "gem ~> 2.5",
        &proposals,
        &["fixed in 2.5.1: write ~> 2.5, >= 2.5.1"],
    );
    Ok(())
}

#[test]
fn runs() {
    main().unwrap();
}
