//! The ops that ask the database which `--osv` loads.

use polyver_scan::{Component, Database, Distro, Settings, read_sbom};
use serde::{Deserialize, Serialize};

use crate::args::Batch;
use crate::failure::Failure;
use crate::scan::{load_with_bar, warn_of_losses};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Affecting {
    purl: String,
    distro: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Scan {
    purls: Option<Vec<String>>,
    sbom: Option<String>,
    distro: Option<String>,
}

/// The database, if any path was given.
pub(super) fn load(args: &Batch) -> Result<Option<Database>, Failure> {
    if args.osv.is_empty() {
        return Ok(None);
    }
    let mut database = Database::with_settings(Settings::new().keep_records(args.records));
    for path in &args.osv {
        load_with_bar(|progress| database.load_path(path, progress))?;
    }
    warn_of_losses(&database.skipped_advisories());
    match args.strict && !database.is_complete() {
        true => Err(Failure::Other("--strict: advisories were lost".into())),
        false => Ok(Some(database)),
    }
}

pub(super) fn affecting(database: &Database, fields: &str) -> Result<String, String> {
    let Affecting { purl, distro } = parse(fields)?;
    let findings = database.affecting(&Component::from_purl(purl), release(distro)?.as_ref());
    to_json(&findings.map_err(|not_checked| not_checked.to_string())?)
}

pub(super) fn scan(database: &Database, fields: &str) -> Result<String, String> {
    let Scan {
        purls,
        sbom,
        distro,
    } = parse(fields)?;
    let components = match (purls, sbom) {
        (Some(purls), None) => purls.into_iter().map(Component::from_purl).collect(),
        (None, Some(sbom)) => read_sbom(sbom.as_bytes()).map_err(|error| error.to_string())?,
        _ => return Err(r#"the op scan takes either "purls" or "sbom""#.into()),
    };
    to_json(&database.scan(&components, release(distro)?.as_ref()))
}

fn parse<'a, T: Deserialize<'a>>(fields: &'a str) -> Result<T, String> {
    serde_json::from_str(fields).map_err(|error| {
        // The position counts in a copy of the request, so it would mislead.
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(&*message, |(cause, _)| cause);
        format!("a field is wrong: {cause}")
    })
}

fn release(distro: Option<String>) -> Result<Option<Distro>, String> {
    let parsed = distro.map(|name| name.parse::<Distro>()).transpose();
    parsed.map_err(|error| error.to_string())
}

fn to_json(value: &impl Serialize) -> Result<String, String> {
    serde_json::to_string(value).map_err(|error| error.to_string())
}
