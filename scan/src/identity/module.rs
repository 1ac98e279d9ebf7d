//! rpm modules: several streams of one package in one release, each with fixes of its own.

use std::borrow::Cow;

use crate::purl::part;

/// Where an rpm stands among modules.
pub(super) enum Module<'a> {
    Plain,
    /// In some stream, which its version does not tell.
    Unknown,
    /// In this stream, with which its version starts.
    Stream(Cow<'a, str>),
}

fn is_modular(version: &str) -> bool {
    version.contains(".module+") || version.contains(".module_")
}

/// Whether the version starts with these whole parts: `1.20.1` does with `1.20`, not with `1.2`.
fn starts_with(version: &str, stream: &str) -> bool {
    let version = version.split_once(':').map_or(version, |(_, rest)| rest);
    let rest = version.strip_prefix(stream).filter(|_| !stream.is_empty());
    rest.is_some_and(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
}

impl<'a> Module<'a> {
    /// From a package's version and its label, `name:stream:version:context`.
    pub(super) fn of(version: &str, label: Option<Cow<'a, str>>) -> Self {
        let stream = label.map(|label| part(&label, |label| label.split(':').nth(1).unwrap_or("")));
        match stream.filter(|stream| !stream.is_empty()) {
            Some(stream) if starts_with(version, &stream) => Module::Stream(stream),
            None if !is_modular(version) => Module::Plain,
            _ => Module::Unknown,
        }
    }

    /// Whether a fix with this version can be one for the package.
    pub(super) fn takes(&self, fix: &str) -> bool {
        match self {
            Module::Plain => !is_modular(fix),
            Module::Unknown => true,
            Module::Stream(stream) => starts_with(fix, stream),
        }
    }
}
