//! The version or range that a component states.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyRange, AnySet, AnyVersion, Fidelity, Set};

use crate::Component;
use crate::ecosystem::LOOSE;
use crate::lookalike::{self, Refusal};
use crate::purl::Purl;

/// The text to report and, if that is a range, what it means.
pub(super) fn stated<'a>(
    component: &'a Component,
    purl: &Purl<'a>,
    dialect: AnyDialect,
) -> Result<(Cow<'a, str>, Option<AnySet>), String> {
    let details = component.details();
    let (text, set) = if let Some(range) = &details.range {
        (range.as_str().into(), in_dialect(range, dialect)?)
    } else if let Some(version) = &purl.version {
        return Ok((version.clone(), None));
    } else if let Some(text) =
        (details.range_text.as_deref().map(Cow::from)).or_else(|| purl.qualifier(&["vers"]))
    {
        let set =
            read_range(&text, dialect).map_err(|e| format!("invalid range: {text:?}: {e}"))?;
        (text, set)
    } else {
        return Ok((
            component.version.as_deref().ok_or("no version")?.into(),
            None,
        ));
    };
    match set.is_empty() {
        true => Err(format!("a range that holds no version: {text:?}")),
        false => Ok((text, Some(set))),
    }
}

fn read_range(text: &str, dialect: AnyDialect) -> Result<AnySet, polyver::Error> {
    // `vers` may name the order in place of the ecosystem.
    let general = ["vers:semver/", "vers:generic/"].map(|start| text.strip_prefix(start));
    let text = match (general, dialect.vers_scheme()) {
        ([Some(list), _] | [_, Some(list)], Some(own)) => format!("vers:{own}/{list}").into(),
        _ => Cow::from(text),
    };
    let options = LOOSE.loose(text.starts_with("vers:"));
    Ok(dialect.range_with(&text, options)?.into())
}

/// The range's meaning in the ecosystem's dialect, as for Poetry's caret on a PyPI package.
fn in_dialect(range: &AnyRange, dialect: AnyDialect) -> Result<AnySet, String> {
    if range.dialect() == dialect {
        return Ok(range.set().clone());
    }
    let converted = || {
        let conversion = range.set().convert(dialect).ok()?;
        // Where the two differ on prereleases, more versions are the safer side.
        let options = match conversion.fidelity {
            Fidelity::Lossy => return None,
            // Only plain releases were judged, so any other version may have been lost.
            Fidelity::Releases if conversion.differs_at.is_none() => return None,
            fidelity => polyver::Options::new().include_prerelease(fidelity != Fidelity::Exact),
        };
        let add = |set: AnySet, text: &String| {
            set.union(dialect.range_with(text, options).ok()?.set())
                .ok()
        };
        conversion.ranges.iter().try_fold(Set::empty(dialect), add)
    };
    converted().ok_or_else(|| {
        format!(
            "a {} range that {dialect} cannot express: {:?}",
            range.dialect(),
            range.as_str()
        )
    })
}

/// Parses the version of a component.
pub(super) fn read(dialect: AnyDialect, text: &str) -> Result<AnyVersion, String> {
    match lookalike::read(dialect, text) {
        Ok((version, _)) => Ok(version),
        Err(Refusal::Lookalike(what)) => Err(format!("{what}: {text:?}")),
        Err(Refusal::Invalid(error)) => Err(format!("invalid version: {text:?}: {error}")),
    }
}
