use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Greater, Less, NotEqual};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, RELEASES, Region, Run};

use crate::near::{dev0, next_dev0, successor};
use crate::specifier::{self, Operator};
use crate::version::{Pep440, count_parts, has_local};

pub(crate) fn region(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut all = AllOf::new(RELEASES);
    if options.include_prerelease {
        all.open_lanes();
    }
    specifier::each(text, options.loose, |operator, version| {
        if version.is_prerelease() && operator != Operator::Compare(NotEqual) {
            all.open_lanes();
        }
        narrow(&mut all, operator, version);
    })?;
    Ok(all.region())
}

/// The cuts around what `==` matches: without a local label, all local versions too.
pub(crate) fn equal_to(version: Key) -> Run {
    if has_local(&version) {
        return Cut::around(version);
    }
    let end = Cut::below(successor(&version));
    (Cut::below(version), end)
}

/// The cuts around what `==V.*` matches.
pub(crate) fn starting_with(release: &Key) -> Run {
    let next = next_dev0(release, count_parts(release));
    (Cut::below(dev0(release)), Cut::below(next))
}

#[inline(always)]
fn narrow(all: &mut AllOf, operator: Operator, version: Key) {
    match operator {
        Operator::Compare(AtLeast) => all.above(Cut::below(version)),
        Operator::Compare(AtMost) => all.below(Cut::below(successor(&version))),
        Operator::Compare(Less) if version.is_prerelease() => all.below(Cut::below(version)),
        // `<V` leaves out the prereleases of V, and `>V` its post-releases and local versions.
        Operator::Compare(Less) => all.below(Cut::below(dev0(&version))),
        Operator::Compare(Greater) => all.above(Pep440::of_key(&version).after_posts()),
        Operator::Compare(comparison) => all.compare_to_run(comparison, equal_to(version)),
        Operator::Prefix(comparison) => all.compare_to_run(comparison, starting_with(&version)),
        Operator::Compatible => {
            let next = next_dev0(&version, count_parts(&version) - 1);
            all.within((Cut::below(version), Cut::below(next)));
        }
        Operator::Identical => all.within(Cut::around(version)),
    }
}
