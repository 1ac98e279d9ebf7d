//! SUSE's products. Many of them are built from one code base for each release, so an advisory on
//! any of those applies to that release of SUSE Linux Enterprise Server.

use super::release::{numbers, service_pack};

pub(super) const SERVER: &str = "Linux Enterprise Server";

/// Stands for the release of the products that serve all service packs of SLE 12.
pub(super) const ALL_OF_12: &str = "Linux Enterprise Server 12 SP*";

/// Up to 15, `os-release` writes `15.5` for what is sold as `15 SP5`.
pub(super) fn server_version(version: &str) -> Option<String> {
    let major = numbers(version, 1)?;
    let minor = numbers(version, 2).map(|both| &both[major.len() + 1..]);
    let minor = service_pack(version).or(minor).unwrap_or("0");
    Some(match (major.parse::<u32>().ok()?, minor) {
        (16.., _) => format!("{major}.{minor}"),
        (_, "0") => major.into(),
        _ => format!("{major} SP{minor}"),
    })
}

/// Splits what follows `SUSE:` or `openSUSE:` into a product and its version, which starts at the
/// last word that starts with a digit. None for a product that is not part of a release.
pub(super) fn split(suffix: &str) -> Option<(&str, &str)> {
    let starts_number = |&(at, _): &(usize, &str)| numbers(&suffix[at + 1..], 1).is_some();
    let (at, _) = suffix.rmatch_indices(' ').find(starts_number)?;
    let product = without_vendor(&suffix[..at]);
    let parts_of_a_release = [
        "Linux Enterprise",
        "Linux Micro",
        "Package Hub",
        "Real Time",
        "Leap",
    ];
    (parts_of_a_release
        .iter()
        .any(|own| product.starts_with(own)))
    .then(|| (product, &suffix[at + 1..]))
}

/// OSV's schema asks for the `PRETTY_NAME` of `os-release`, but SUSE leaves its own name out of that.
fn without_vendor(product: &str) -> &str {
    (product
        .strip_prefix("SUSE ")
        .or(product.strip_prefix("openSUSE ")))
    .unwrap_or(product)
}

/// Whether it is a product that ships its own builds, and has its own numbers.
pub(super) fn has_own_releases(suffix: &str) -> bool {
    let products = "CaaS,Cloud,EL-,Enterprise Storage,HPE Helion,Liberty,Lifecycle Management,\
                    Manager,Multi Linux Manager,Multi-Linux Manager,OpenStack,Studio,WebYast";
    (products.split(',')).any(|own| without_vendor(suffix).starts_with(own))
}

pub(super) fn is_micro(product: &str) -> bool {
    product.split(' ').any(|word| word == "Micro")
}

/// In SLE 12 the modules have no service packs. In SLE 15 they do, and a bare 15 is its first release.
pub(super) fn serves_all_of_12(suffix: &str) -> bool {
    let add_ons = ["Module", "Package Hub", "Live Patching"];
    matches!(split(suffix), Some((product, "12")) if add_ons.iter().any(|own| product.contains(own)))
}
