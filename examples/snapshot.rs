//! Snapshot testing: pins what a range means in each dialect that a project publishes it to.

use polyver::{Error, Options};

fn supported() -> Result<String, Error> {
    let dialects = [polyver::dialect("npm")?, polyver::dialect("helm")?];
    let versions = ["1.19.0", "1.20.9-gke.1001"];
    Ok(polyver::snapshot(
        &[">=1.19.0-0"],
        &dialects,
        &versions,
        Options::new(),
    ))
}

fn main() -> Result<(), Error> {
    print!("{}", supported()?);
    Ok(())
}

#[test]
fn the_supported_versions_stay_the_same() {
    insta::assert_snapshot!(supported().unwrap(), @r#"
    ">=1.19.0-0"
      npm          releases: [1.19.0, inf)
                   prereleases: [1.19.0-0, 1.19.1-0)
                   matches: "1.19.0"
      masterminds  releases: [1.19.0, inf)
                   prereleases: [1.19.0-0, inf)
                   matches: "1.19.0" "1.20.9-gke.1001"
    "#);
}
