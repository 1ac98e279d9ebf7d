use polyver_engine::authoring::semver::{Grammar, identifiers};
use polyver_engine::authoring::{Fault, Key, KeyWriter, Parsed, whole};

use crate::NUMBERING;

const GRAMMAR: Grammar = Grammar::lenient(NUMBERING).requiring(3, 3);

#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    match GRAMMAR.pattern(text) {
        Ok(("", version)) if !version.has_build() => Ok(version.key),
        _ => whole(text, "the end of the version", beyond_semver),
    }
}

/// Parses what SemVer reads otherwise: a build, and leading zeros in a prerelease.
#[inline(never)]
fn beyond_semver(input: &str) -> Parsed<'_, Key> {
    let (suffix, release) = GRAMMAR.parts(input)?;
    let (mut writer, mut rest) = (KeyWriter::new(), suffix);
    writer.read_release(release.text);
    if let Some(at) = rest.strip_prefix('-') {
        let prerelease;
        (rest, prerelease) = identifiers(at)?;
        writer.prerelease().semver_identifiers(prerelease);
    } else {
        writer.marker(0);
    }
    if let Some(at) = rest.strip_prefix('+') {
        let build;
        (rest, build) = identifiers(at)?;
        // The empty text puts `-dev+1` below `-dev.0`.
        writer.text("").semver_identifiers(build);
    }
    let suffix = &suffix[..suffix.len() - rest.len()];
    Ok((rest, writer.finish_after(3, suffix)))
}

fn has_build(version: &Key) -> bool {
    version.text().contains('+')
}

/// Whether the version has neither a prerelease nor a build.
pub(crate) fn is_plain(version: &Key) -> bool {
    !version.is_prerelease() && !has_build(version)
}

/// The least version above this one.
pub(crate) fn successor(version: &Key) -> Option<Key> {
    let sign = if has_build(version) { '.' } else { '+' };
    parse(&format!("{version}{sign}0")).ok()
}
