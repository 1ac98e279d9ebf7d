//! Red Hat's products, as its advisories, its repositories and its packages' versions name them.

use super::release::numbers;
use crate::flavour::{Build, Flavour, Mark};

/// The words by which products and repositories name a kind of extended support.
const EXTENDED: [&str; 6] = ["eus", "aus", "tus", "e4s", "els", "critical"];

fn is_extended(name: &str) -> bool {
    name.split(['-', '_']).any(|word| EXTENDED.contains(&word))
}

/// The 4 of `9.4`.
fn minor(version: &str) -> Option<u8> {
    numbers(version, 2)?.split_once('.')?.1.parse().ok()
}

/// The release and the builds that a CPE such as `rhel_eus:9.4::baseos` is about.
pub(super) fn covered_by(cpe: &str) -> (String, Flavour) {
    let (product, version) = match numbers(cpe, 1) {
        Some(_) => ("enterprise_linux", cpe),
        None => cpe.split_once(':').unwrap_or((cpe, "")),
    };
    let major = numbers(version, 1);
    let base = cpe.rsplit(':').next().filter(|last| last.starts_with("el"));
    let base = base.and_then(|last| numbers(last, 1));
    let is_part_of_linux = product.starts_with("rhel_");
    let (release, flavour) = match (base, major) {
        (_, Some(_)) if product == "enterprise_linux" => (major, Flavour::Ordinary),
        (None, Some(_)) if is_extended(product) => (major, Flavour::Extended(minor(version))),
        (Some(_), _) if !is_part_of_linux => (base, Flavour::Special(Mark::Layered)),
        _ => (base.or(major), Flavour::Unknown),
    };
    (release.unwrap_or_default().into(), flavour)
}

/// The release in a repository's id, such as `rhel-9-for-x86_64-baseos-rpms` or `ubi-9-baseos`.
pub(crate) fn release_of_repository(id: &str) -> Option<&str> {
    let mut pairs = id.split('-').zip(id.split('-').skip(1));
    pairs.find_map(|(word, next)| numbers(next, 1).filter(|_| matches!(word, "rhel" | "ubi")))
}

/// Notes what a package's version shows, with the `distro` and `repository_id` of its purl.
pub(crate) fn note_build(build: &mut Build, version: &str, distro: &str, repository: &str) {
    // What follows the release in a tag such as `.el9_4`, or OpenStack's `.el9ost`.
    let tag = version.rmatch_indices(".el").find_map(|(at, _)| {
        let tag = &version[at + 3..];
        Some(&tag[numbers(tag, 1)?.len()..])
    });
    let tag = tag.unwrap_or_default();
    let is_of_linux = |start| repository.starts_with(start);
    if tag.starts_with(char::is_alphabetic)
        || !repository.is_empty() && !["rhel-", "ubi-", "codeready-"].into_iter().any(is_of_linux)
    {
        build.add(Mark::Layered);
    }
    let number = |text: &str| numbers(text, 1)?.parse::<u8>().ok();
    let of_package = tag.strip_prefix('_').and_then(number);
    let of_repository = (repository.rsplit_once("_DOT_")).and_then(|(_, rest)| number(rest));
    let of_system = minor(distro.trim_start_matches(|c: char| !c.is_ascii_digit()));
    let of_system = of_repository.or(of_system);
    // A later minor release keeps the packages of an earlier one, but does not get its fixes.
    let is_on_branch = of_package.is_some() && of_system.or(of_package) == of_package;
    if is_extended(repository) || is_on_branch {
        build.add(Mark::Extended);
        build.minor = of_system.or(of_package);
    }
}
