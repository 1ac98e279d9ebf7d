use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{Greater, Less, NotEqual};
use polyver_engine::authoring::{Cut, Region};
use polyver_engine::authoring::{RELEASES, Run};

use crate::grammar::{Operator, Specifier};
use crate::version::Pep440;

pub(crate) fn region(specifiers: &[Specifier], options: Options) -> Region {
    let within = Region::all_of(specifiers.iter().map(bounds));
    let opts_in = |(operator, version): &Specifier| {
        *operator != Operator::Compare(NotEqual) && version.is_prerelease()
    };
    match options.include_prerelease || specifiers.iter().any(opts_in) {
        true => within,
        false => within.in_lanes(RELEASES),
    }
}

/// The cuts around what `==` matches: without a local label, all local versions too.
pub(crate) fn equal_to(version: &Pep440) -> Run {
    match version.local.is_empty() {
        true => (version.below(), version.successor().below()),
        false => Cut::around(version.key()),
    }
}

/// The cuts around what `==V.*` matches.
pub(crate) fn starting_with(release: &Pep440) -> Run {
    let next = release.next_release(release.release.len());
    (release.dev0().below(), next.dev0().below())
}

fn bounds((operator, version): &Specifier) -> Region {
    let (low, high) = match *operator {
        // `<V` leaves out the prereleases of V, and `>V` its post-releases and local versions.
        Operator::Compare(Less) if !version.is_prerelease() => {
            (Cut::bottom(), version.dev0().below())
        }
        Operator::Compare(Greater) => (version.after_posts(), Cut::top()),
        Operator::Compare(comparison) => return comparison.region(equal_to(version)),
        Operator::Prefix(comparison) => return comparison.region(starting_with(version)),
        Operator::Compatible => {
            let next = version.next_release(version.release.len() - 1);
            (version.below(), next.dev0().below())
        }
        Operator::Identical => Cut::around(version.key()),
    };
    Region::between(low, high)
}
