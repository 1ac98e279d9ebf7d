use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{AtLeast, AtMost, Greater, Less, NotEqual};
use polyver_engine::authoring::{AllOf, Cut, Fault, RELEASES, Region, Run};

use crate::operand::Operand;
use crate::specifier::{self, Operator};
use crate::version::Pep440;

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
pub(crate) fn equal_to(version: Operand<'_>) -> Run {
    if version.has_local() {
        return Cut::around(version.key());
    }
    let end = Cut::below(version.successor());
    (Cut::below(version.key()), end)
}

/// The cuts around what `==V.*` matches.
pub(crate) fn starting_with(release: Operand<'_>) -> Run {
    let next = release.next_dev0(release.count_parts());
    (Cut::below(release.dev0()), Cut::below(next))
}

#[inline(always)]
fn narrow(all: &mut AllOf, operator: Operator, version: Operand<'_>) {
    match operator {
        Operator::Compare(AtLeast) => all.above(Cut::below(version.key())),
        Operator::Compare(AtMost) => all.below(Cut::below(version.successor())),
        Operator::Compare(Less) if version.is_prerelease() => all.below(Cut::below(version.key())),
        // `<V` leaves out the prereleases of V, and `>V` its post-releases and local versions.
        Operator::Compare(Less) => all.below(Cut::below(version.dev0())),
        Operator::Compare(Greater) => all.above(Pep440::of_key(&version.key()).after_posts()),
        Operator::Compare(comparison) => all.compare_to_run(comparison, equal_to(version)),
        Operator::Prefix(comparison) => all.compare_to_run(comparison, starting_with(version)),
        Operator::Compatible => {
            let next = version.next_dev0(version.count_parts() - 1);
            all.within((Cut::below(version.key()), Cut::below(next)));
        }
        Operator::Identical => all.within(Cut::around(version.key())),
    }
}
