//! The versions at which specifiers end. Those of a plain release are written from its tokens.

use polyver_engine::authoring::{Key, KeyWriter};

use crate::version::{DEV, END, POST, Pep440};

#[inline(always)]
fn copy_release(release: &Key, writer: &mut KeyWriter) {
    let mut tokens = release.tokens();
    while let Some(part) = tokens.number() {
        writer.number(&part);
    }
}

#[inline(always)]
fn finish_dev0(writer: &mut KeyWriter, parts: usize, suffix: &str) -> Key {
    writer.marker(DEV).integer(0).marker(END);
    writer.prerelease().lane(1).finish_after(parts, suffix)
}

/// The key of [`Pep440::dev0`].
pub(crate) fn dev0(version: &Key) -> Key {
    if !version.text().is_empty() {
        return Pep440::of_key(version).dev0().key();
    }
    let mut writer = KeyWriter::new();
    copy_release(version, &mut writer);
    finish_dev0(&mut writer, version.spelled_parts(), ".dev0")
}

/// The key of [`Pep440::successor`].
pub(crate) fn successor(version: &Key) -> Key {
    if !version.text().is_empty() {
        return Pep440::of_key(version).successor().key();
    }
    let mut writer = KeyWriter::new();
    copy_release(version, &mut writer);
    writer.marker(POST).integer(0);
    finish_dev0(&mut writer, version.spelled_parts(), ".post0.dev0")
}

/// The first development release of [`Pep440::next_release`], where `depth` is one of its parts.
pub(crate) fn next_dev0(version: &Key, depth: usize) -> Key {
    if version.spelled_parts() == 0 {
        return Pep440::of_key(version).next_release(depth).dev0().key();
    }
    let mut writer = KeyWriter::new();
    for (count, part) in (1..=depth).zip(version.parts()) {
        writer.number(&if count == depth { part.next() } else { part });
    }
    finish_dev0(&mut writer, depth, ".dev0")
}
