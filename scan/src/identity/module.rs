//! rpm modules: several streams of one package in one release, each with fixes of its own.

use compact_str::CompactString;

/// Where an rpm stands among modules.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Module {
    /// Both are empty if the SBOM gives no label.
    name: CompactString,
    stream: CompactString,
    fixes: Fixes,
}

/// The fixes that it takes from a record that names no stream of its module.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Fixes {
    /// It is in no module.
    Plain,
    /// Its version does not tell its stream.
    All,
    /// Its version starts with its stream, and so must theirs.
    StartingWithStream,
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

impl Module {
    /// From a package's version and its label, `name:stream:version:context`.
    pub(super) fn of(version: &str, label: &str) -> Self {
        let mut parts = label.split(':').map(CompactString::from);
        let [name, stream] = [(); 2].map(|()| parts.next().unwrap_or_default());
        let fixes = match starts_with(version, &stream) {
            true => Fixes::StartingWithStream,
            false if stream.is_empty() && !is_modular(version) => Fixes::Plain,
            false => Fixes::All,
        };
        Module {
            name,
            stream,
            fixes,
        }
    }

    /// Whether a summary such as `nodejs:20 security update` names the package's stream. None if it
    /// names no stream of its module.
    pub(super) fn is_stream_in(&self, summary: &str) -> Option<bool> {
        if self.stream.is_empty() {
            return None;
        }
        let words = summary.split(|c: char| !c.is_ascii_alphanumeric() && !":._-+".contains(c));
        let streams = words.filter_map(|word| {
            let mut parts = word.trim_end_matches('.').split(':');
            parts
                .next()
                .filter(|name| name.eq_ignore_ascii_case(&self.name))?;
            parts.next().filter(|stream| !stream.is_empty())
        });
        streams
            .map(|own| own.eq_ignore_ascii_case(&self.stream))
            .max()
    }

    /// Whether a fix with this version can be one for the package.
    pub(super) fn takes(&self, fix: &str) -> bool {
        match self.fixes {
            Fixes::Plain => !is_modular(fix),
            Fixes::All => true,
            Fixes::StartingWithStream => starts_with(fix, &self.stream),
        }
    }
}
