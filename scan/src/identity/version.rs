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

pub(super) struct Stated<'a> {
    /// The text to report.
    pub(super) shown: Cow<'a, str>,
    /// What that means, if it is a range.
    pub(super) range: Option<AnySet>,
    /// Why a range beside the version cannot be checked.
    pub(super) doubt: Option<Obstacle>,
}

/// The component's range, else the purl's version, else its own.
pub(super) fn stated<'a>(
    component: &'a Component,
    purl: &Purl<'a>,
    dialect: AnyDialect,
) -> Result<Stated<'a>, Obstacle> {
    let details = component.details();
    let of_version = |shown, doubt| Stated {
        shown,
        range: None,
        doubt,
    };
    let of_range = |shown: Cow<'a, str>, set: AnySet| match set.is_empty() {
        true => Err(InvalidVersion.because(format!("a range that holds no version: {shown:?}"))),
        false => Ok(Stated {
            shown,
            range: Some(set),
            doubt: None,
        }),
    };
    if let Some(range) = &details.range {
        let set = in_dialect(range, dialect).map_err(|e| InvalidVersion.because(e))?;
        return of_range(range.as_str().into(), set);
    }
    let text = (details.range_text.as_deref().map(Cow::from)).or_else(|| purl.qualifier(&["vers"]));
    let Some(text) = text else {
        let version = (purl.version.clone()).or(component.version.as_deref().map(Cow::from));
        return Ok(of_version(
            version.ok_or_else(|| NoVersion.because("no version"))?,
            None,
        ));
    };
    match (read_range(&text, purl, dialect), &purl.version) {
        (Ok(set), Some(version)) => {
            // The range need not hold the version beside it.
            let version = lookalike::read(dialect, version).ok();
            let alone = version.and_then(|(own, _)| Set::between(dialect, &own..=&own).ok());
            of_range(text, union(dialect, alone.into_iter().chain([set])))
        }
        (Err(doubt), Some(version)) => Ok(of_version(version.clone(), Some(doubt))),
        (set, None) => of_range(text, set?),
    }
}

/// A range of deb or rpm versions, with an epoch in front of each.
pub(super) fn range_with_epoch(
    text: &str,
    epoch: &str,
    purl: &Purl<'_>,
    dialect: AnyDialect,
) -> Result<AnySet, Obstacle> {
    let (scheme, list) = text.split_at(text.find('/').map_or(0, |at| at + 1));
    let terms = list.split_inclusive(['|', ',']).map(|term| {
        match term.find(|c: char| c.is_ascii_alphanumeric()) {
            Some(at) => format!("{}{epoch}:{}", &term[..at], &term[at..]),
            None => term.into(),
        }
    });
    read_range(
        &(scheme.to_owned() + &terms.collect::<String>()),
        purl,
        dialect,
    )
}

fn read_range(text: &str, purl: &Purl<'_>, dialect: AnyDialect) -> Result<AnySet, Obstacle> {
    match text.trim() {
        all if all.eq_ignore_ascii_case("vers:all/*") => return Ok(Set::all(dialect)),
        none if none.eq_ignore_ascii_case("vers:none/*") => return Ok(Set::empty(dialect)),
        _ => {}
    }
    // `vers` may name the order, or the purl's type, in place of the dialect's own scheme.
    let parts = text
        .strip_prefix("vers:")
        .and_then(|rest| rest.split_once('/'));
    let parts = parts.filter(|(scheme, _)| ["semver", "generic", &purl.kind].contains(scheme));
    let respelled = match (parts, dialect.vers_scheme()) {
        (Some((_, list)), Some(own)) => format!("vers:{own}/{list}").into(),
        _ => Cow::from(text),
    };
    let range = dialect.range_with(&respelled, LOOSE.loose(text.starts_with("vers:")));
    let invalid = |error| InvalidVersion.because(format!("invalid range: {text:?}: {error}"));
    Ok(range.map_err(invalid)?.into())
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
