//! The version or range that a component states.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyRange, AnySet, Fidelity, Set};

use super::Subject;
use crate::Component;
use crate::NotCheckedKind::{InvalidVersion, NoVersion};
use crate::ecosystem::LOOSE;
use crate::lookalike::{self, Refusal};
use crate::osv::union;
use crate::purl::Purl;
use crate::report::Obstacle;

/// The text to report and, if that is a range, what it means.
pub(super) fn stated<'a>(
    component: &'a Component,
    purl: &Purl<'a>,
    dialect: AnyDialect,
) -> Result<(Cow<'a, str>, Option<AnySet>), Obstacle> {
    let details = component.details();
    let (text, set) = if let Some(range) = &details.range {
        (
            range.as_str().into(),
            in_dialect(range, dialect).map_err(|e| InvalidVersion.because(e))?,
        )
    } else if let Some(version) = &purl.version {
        return Ok((version.clone(), None));
    } else if let Some(text) =
        (details.range_text.as_deref().map(Cow::from)).or_else(|| purl.qualifier(&["vers"]))
    {
        let set = read_range(&text, dialect)
            .map_err(|e| InvalidVersion.because(format!("invalid range: {text:?}: {e}")))?;
        (text, set)
    } else {
        return Ok((
            component
                .version
                .as_deref()
                .ok_or_else(|| NoVersion.because("no version"))?
                .into(),
            None,
        ));
    };
    match set.is_empty() {
        true => Err(InvalidVersion.because(format!("a range that holds no version: {text:?}"))),
        false => Ok((text, Some(set))),
    }
}

fn read_range(text: &str, dialect: AnyDialect) -> Result<AnySet, polyver::Error> {
    match text.trim() {
        all if all.eq_ignore_ascii_case("vers:all/*") => return Ok(Set::all(dialect)),
        none if none.eq_ignore_ascii_case("vers:none/*") => return Ok(Set::empty(dialect)),
        _ => {}
    }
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
        let read = |text: &String| Some(dialect.range_with(text, options).ok()?.into());
        let sets: Option<Vec<_>> = conversion.ranges.iter().map(read).collect();
        Some(union(dialect, sets?.into_iter()))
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
pub(super) fn read(dialect: AnyDialect, text: &str) -> Result<Subject, Obstacle> {
    Err(
        InvalidVersion.because(match lookalike::read(dialect, text) {
            Ok((version, text)) => return Ok(Subject::Version(version, text.into())),
            Err(Refusal::Lookalike(what)) => format!("{what}: {text:?}"),
            Err(Refusal::Invalid(error)) => format!("invalid version: {text:?}: {error}"),
        }),
    )
}
