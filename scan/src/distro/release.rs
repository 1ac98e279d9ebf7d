//! One spelling for each release, whether it comes from a version or from an OSV ecosystem.

use super::names::{Product, codename};
use super::{AND_SID, suse};
use crate::ecosystem::{Ecosystem, known::*};

/// The first `count` numbers of a version such as `v3.17.2`, `el9` or `12 (bookworm)`.
pub(super) fn numbers(version: &str, count: usize) -> Option<&str> {
    let version = version.trim_start_matches('v').trim_start_matches("el");
    let mut end = 0;
    for at in 0..count {
        let start = end + usize::from(at > 0);
        let digits = version.get(start..)?.bytes().take_while(u8::is_ascii_digit);
        let digits = digits.count();
        if digits == 0 || at > 0 && version.as_bytes()[end] != b'.' {
            return None;
        }
        end = start + digits;
    }
    Some(&version[..end])
}

/// The number in `15 SP5`, `15 SP5-ESPOS` or `2203sp1`.
pub(super) fn service_pack(text: &str) -> Option<&str> {
    let lowered = text.to_ascii_lowercase();
    (lowered.rmatch_indices("sp")).find_map(|(at, _)| numbers(&text[at + 2..], 1))
}

/// The release of a product that has this version or codename.
pub(super) fn of(product: Product, version: &str) -> Option<String> {
    let parts = |count| numbers(version, count);
    let by_codename = || {
        Some(
            codename(version)
                .filter(|found| found.0 == product.family)?
                .1,
        )
    };
    Some(match product.family {
        DEBIAN if version.ends_with(AND_SID) => [parts(1).or_else(by_codename)?, AND_SID].concat(),
        DEBIAN => parts(1).or_else(by_codename)?.into(),
        DOCKER_DEBIAN => of(Product::plain(DEBIAN), version)?,
        UBUNTU => parts(2).or_else(by_codename)?.into(),
        ALPINE | DOCKER_ALPINE => parts(2)?.into(),
        RED_HAT | ALMA | ROCKY | MAGEIA | AZURE_LINUX => parts(1)?.into(),
        PHOTON => format!("{}.0", parts(1)?),
        ALPAQUITA | BELLSOFT if version.eq_ignore_ascii_case("stream") => "stream".into(),
        ALPAQUITA | BELLSOFT => parts(1)?.into(),
        WOLFI | CHAINGUARD | MINIMOS | CLEANSTART | ECHO => String::new(),
        SUSE if product.is_micro => format!("Linux Enterprise Micro {}", parts(2)?),
        SUSE => format!("{} {}", suse::SERVER, suse::server_version(version)?),
        OPENSUSE if product.is_tumbleweed || version.eq_ignore_ascii_case("tumbleweed") => {
            "Tumbleweed".into()
        }
        OPENSUSE if product.is_micro => format!("Leap Micro {}", parts(2)?),
        OPENSUSE => format!("Leap {}", parts(2)?),
        OPENEULER => open_euler(version)?,
        _ => return None,
    })
}

/// The March release of each even year is an LTS, whether or not the text says so.
fn open_euler(version: &str) -> Option<String> {
    let release = numbers(version, 2)?;
    let (year, month) = release.split_once('.')?;
    let is_lts = month == "03" && year.ends_with(['0', '2', '4', '6', '8']);
    let lts = if is_lts { "-LTS" } else { "" };
    let pack = service_pack(version).map_or(String::new(), |pack| format!("-SP{pack}"));
    Some(format!("{release}{lts}{pack}"))
}

/// The release that follows the colon in an OSV ecosystem.
pub(super) fn in_osv(family: Ecosystem, suffix: &str) -> Option<String> {
    let mut product = Product::plain(family);
    let version = match family {
        OPENSUSE if suffix.ends_with("Tumbleweed") => "Tumbleweed",
        SUSE | OPENSUSE => {
            let (name, version) = suse::split(suffix)?;
            product.is_micro = suse::is_micro(name);
            version
        }
        _ => suffix,
    };
    // A rolling distribution has no release for a suffix to name.
    of(product, version).filter(|release| release.is_empty() == suffix.is_empty())
}
