//! Versions that must be rewritten before their dialect compares them as the advisory means.
//!
//! A component whose own version is rewritten takes the second reading of an entry, which is
//! rewritten in the same way.

use std::borrow::Cow;

use crate::ecosystem::Ecosystem;
use crate::ecosystem::known::{BITNAMI, RUBYGEMS};
use crate::lookalike::{is_plain, may_be_commit};

/// A prerelease label that sorts above every real one. See [`Rewrite::Revision`].
const REVISION_LABEL: &str = "zzzzzzzz";

/// How a platform starts, in the version of a gem with native code.
const GEM_PLATFORMS: &str =
    "x86 x64 i386 i486 i586 i686 arm aarch64 universal java jruby mswin mingw powerpc ppc s390";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Rewrite {
    /// Drops an rpm's epoch, for a source package whose epoch is not known.
    NoEpoch,
    /// Drops a gem's platform, which RubyGems' order would take for a prerelease.
    NoPlatform,
    /// Bitnami's `9.1.4-2` is its second build of 9.1.4, which SemVer takes for an early prerelease.
    /// As `9.1.4-zzzzzzzz.2` it sorts by revision, above `9.1.4-rc.1` and below a bare `9.1.4`.
    Revision,
}

impl Rewrite {
    pub(crate) fn of(ecosystem: Ecosystem) -> Option<Self> {
        match ecosystem {
            BITNAMI => Some(Rewrite::Revision),
            RUBYGEMS => Some(Rewrite::NoPlatform),
            _ => (ecosystem.purl_type() == "rpm").then_some(Rewrite::NoEpoch),
        }
    }

    /// The first version that the text stands for. Without a revision, that is revision 0.
    pub(crate) fn first(self, text: &str) -> Cow<'_, str> {
        match self {
            Rewrite::NoEpoch => match text.split_once(':') {
                // The epoch 0 is the same as none, and leaving it saves a second copy of the entry.
                Some((epoch, rest)) if epoch.parse::<u64>().is_ok_and(|n| n > 0) => rest.into(),
                _ => text.into(),
            },
            Rewrite::NoPlatform => {
                let is_platform = |&(at, _): &(usize, &str)| {
                    let mut platforms = GEM_PLATFORMS.split(' ');
                    platforms.any(|platform| text[at + 1..].starts_with(platform))
                };
                let platform = text.match_indices('-').find(is_platform);
                platform.map_or(text, |(at, _)| &text[..at]).into()
            }
            Rewrite::Revision => {
                let (upstream, revision) = text.split_once('-').unwrap_or((text, "0"));
                let release = upstream.split('+').next().unwrap_or(upstream);
                let is_numbers = |text: &str| !text.is_empty() && is_plain(text);
                match is_numbers(release.trim_start_matches('v'))
                    && !may_be_commit(release)
                    && revision.split('-').all(|part| part.parse::<u32>().is_ok())
                {
                    true => {
                        let parts = revision.split('-').flat_map(str::parse::<u32>);
                        let revision: String = parts.map(|part| format!(".{part}")).collect();
                        let zeros =
                            ".0".repeat(2_usize.saturating_sub(release.matches('.').count()));
                        format!("{release}{zeros}-{REVISION_LABEL}{revision}").into()
                    }
                    false => text.into(),
                }
            }
        }
    }

    /// The last version that the text stands for. Without a revision, that is above all revisions.
    pub(crate) fn last(self, text: &str) -> Cow<'_, str> {
        match self {
            Rewrite::Revision if !text.contains('-') => text.into(),
            _ => self.first(text),
        }
    }
}
