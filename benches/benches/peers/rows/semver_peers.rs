//! The SemVer crates, which are also the yardsticks for dialects that no crate reads.

use crate::generate::repeated;
use crate::libraries::peer;
use crate::row::{Entrant, Sides};
use crate::workloads::{parse_ranges, parse_versions};

peer!(
    Semver, "semver",
    semver::Version: |text| semver::Version::parse(text).ok(), semver::Version::cmp_precedence,
    semver::VersionReq: semver::VersionReq::parse, semver::VersionReq::matches
);
peer!(
    NodeJs, "nodejs-semver",
    nodejs_semver::Version: |text| nodejs_semver::Version::parse(text).ok(), Ord::cmp,
    nodejs_semver::Range: nodejs_semver::Range::parse, nodejs_semver::Range::satisfies
);
peer!(
    Js, "js-semver",
    js_semver::Version: |text| js_semver::Version::parse(text).ok(), Ord::cmp,
    js_semver::Range: js_semver::Range::parse, js_semver::Range::satisfies
);
peer!(
    Deno, "deno_semver",
    deno_semver::Version: |text| deno_semver::Version::parse_from_npm(text).ok(), Ord::cmp,
    deno_semver::VersionReq: deno_semver::VersionReq::parse_from_npm, deno_semver::VersionReq::matches
);

/// Sets our parsing of versions against semver's of one with four numbers.
pub fn beside_a_semver_version(ours: Entrant) -> Sides {
    let text = "1.2.3-rc.4";
    Sides {
        peers: vec![parse_versions(Semver, repeated(text)).yardstick_on(text)],
        ours: vec![ours],
    }
}

/// Sets our parsing of ranges against semver's of two bounds.
pub fn beside_a_semver_range(ours: Entrant) -> Sides {
    let text = ">=1.2.3-rc.4, <9.0.0";
    Sides {
        peers: vec![parse_ranges(Semver, repeated(text)).yardstick_on(text)],
        ours: vec![ours],
    }
}
