//! Writes sets as specifiers: first the groups that hold prereleases, and then groups for the
//! releases that those left out.

use polyver_engine::Options;
use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::{Cut, Number, Place, Region};
use polyver_engine::authoring::{PRERELEASES, RELEASES, Run};

use crate::PyPi;
use crate::version::Pep440;

/// A specifier that excludes no version, and that lets its group hold prereleases.
const ANY_PRERELEASE: &str = ">=0.dev0";

pub(crate) fn groups(region: &Region, options: Options) -> Vec<String> {
    let space = Space::of::<PyPi>();
    let printer = |lanes, opts_in| Printer {
        space: space.only(lanes),
        holds_prereleases: lanes & PRERELEASES != 0,
        opts_in,
    };
    if options.include_prerelease {
        return in_order(printer(RELEASES | PRERELEASES, false).write(&space.cover(region)));
    }
    let full = space.cover_prereleases(region);
    let releases = printer(RELEASES, false).write(&space.releases_beyond(region, &full));
    in_order([printer(RELEASES | PRERELEASES, true).write(&full), releases].concat())
}

struct Printer {
    /// The versions that a group can hold at all.
    space: Space<'static>,
    holds_prereleases: bool,
    /// Whether a group must name a prerelease to hold any.
    opts_in: bool,
}

fn version(cut: &Cut) -> Option<Pep440> {
    cut.version().map(Pep440::of_key)
}

impl Printer {
    /// The operand of `==` that holds exactly the versions between the cuts: `1.2`, or `1.2.*`.
    fn name(&self, low: &Cut, high: &Cut) -> Option<String> {
        let first = version(low)?;
        let is_run = |(start, end): Run| {
            self.space.are_alike(&start, low) && self.space.are_alike(&end, high)
        };
        if is_run((first.below(), first.after_locals())) {
            return Some(first.to_string());
        }
        // `1.2` and `1.2.0` are the same cut, but `1.2.*` is not `1.2.0.*`. The upper cut tells how
        // many parts the prefix has.
        let mut prefix = first.base();
        prefix
            .release
            .resize(version(high)?.release.len(), Number::ZERO);
        is_run((prefix.dev0().below(), prefix.beyond(prefix.release.len())))
            .then(|| format!("{prefix}.*"))
    }
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let first = version(low).filter(|_| !self.space.is_void(&Cut::bottom(), low))?;
        Some(match low.place() {
            Place::AfterPrefix(_) => format!(">{first}"),
            _ => format!(">={}", first.public()),
        })
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let next = version(high)?;
        match high.place() {
            Place::Below(_) if next.local.is_empty() => {}
            // No specifier ends just after all post-releases of a release, so end a little later.
            Place::AfterPrefix(_) => return Some(format!("<{}", next.close_release())),
            _ => return Some(format!("<={}", next.public())),
        }
        let final_form = next.finished();
        let last = next
            .predecessor()
            .filter(|last| self.space.are_alike(&last.successor().below(), high));
        Some(match last {
            Some(last) if next.dev.as_ref().is_none_or(Number::is_zero) => format!("<={last}"),
            _ if !final_form.is_prerelease()
                && self.space.are_alike(&final_form.dev0().below(), high) =>
            {
                format!("<{final_form}")
            }
            _ if next.is_prerelease() => format!("<{next}"),
            _ => format!("<={next}, !={next}"),
        })
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let first = version(low).filter(|_| matches!(low.place(), Place::Below(_)))?;
        if first.local.is_empty() && *high == Cut::above(first.key()) {
            return Some(format!("==={first}"));
        }
        let depth = first.release.len() - 1;
        let is_compatible =
            depth > 0 && first.local.is_empty() && self.space.are_alike(&first.beyond(depth), high);
        match self.name(low, high) {
            _ if is_compatible => Some(format!("~={first}")),
            name => name.map(|name| format!("=={name}")),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        self.name(low, high).map(|name| format!("!={name}"))
    }

    fn group(&self, mut specifiers: Vec<String>) -> String {
        let names_prerelease = |specifier: &String| {
            let bound = specifier.trim_start_matches(['<', '>', '=', '~']);
            crate::grammar::version(bound).is_ok_and(|bound| bound.is_prerelease())
        };
        if self.opts_in && !specifiers.iter().any(names_prerelease) {
            specifiers.insert(0, ANY_PRERELEASE.into());
        }
        match specifiers.is_empty() {
            true if self.holds_prereleases => ANY_PRERELEASE.into(),
            true => ">=0".into(),
            false => specifiers.join(", "),
        }
    }
}
