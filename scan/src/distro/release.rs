//! One spelling for each release, whether it comes from a version or from an OSV ecosystem.

use super::names::{Product, codename};
use crate::ecosystem::Ecosystem::{self, *};

/// The first `count` numbers of a version such as `v3.17.2`, `el9` or `12 (bookworm)`.
fn numbers(version: &str, count: usize) -> Option<&str> {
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

/// The number in `15 SP5` or `2203sp1`.
pub(super) fn service_pack(text: &str) -> Option<&str> {
    let at = text.to_ascii_lowercase().rfind("sp")?;
    numbers(&text[at + 2..], 1)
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
        Debian => parts(1).or_else(by_codename)?.into(),
        Ubuntu => parts(2).or_else(by_codename)?.into(),
        Alpine | DockerAlpine => parts(2)?.into(),
        RedHat | Alma | Rocky | Mageia | AzureLinux | DockerDebian => parts(1)?.into(),
        Photon => format!("{}.0", parts(1)?),
        Alpaquita | BellSoft if version.eq_ignore_ascii_case("stream") => "stream".into(),
        Alpaquita | BellSoft => parts(1)?.into(),
        Wolfi | Chainguard | MinimOs | CleanStart | Echo => String::new(),
        Suse if product.is_micro => format!("Linux Enterprise Micro {}", parts(2)?),
        Suse => format!("Linux Enterprise Server {}", sles(version)?),
        OpenSuse if product.is_tumbleweed || version.eq_ignore_ascii_case("tumbleweed") => {
            "Tumbleweed".into()
        }
        OpenSuse if product.is_micro => format!("Leap Micro {}", parts(2)?),
        OpenSuse => format!("Leap {}", parts(2)?),
        OpenEuler => open_euler(version)?,
        _ => return None,
    })
}

/// Up to 15, `os-release` writes `15.5` for what is sold as `15 SP5`.
fn sles(version: &str) -> Option<String> {
    let major = numbers(version, 1)?;
    let minor = numbers(version, 2).map(|both| &both[major.len() + 1..]);
    let minor = service_pack(version).or(minor).unwrap_or("0");
    Some(match (major.parse::<u32>().ok()?, minor) {
        (16.., _) => format!("{major}.{minor}"),
        (_, "0") => major.into(),
        _ => format!("{major} SP{minor}"),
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
        // Pro has the fixes for a release past its standard support. FIPS builds are other packages.
        Ubuntu if suffix.contains("FIPS") => return None,
        Ubuntu => suffix
            .trim_start_matches("Pro:")
            .trim_start_matches("Realtime:"),
        RedHat => suffix.strip_prefix("enterprise_linux:")?,
        Suse | OpenSuse if suffix != "Tumbleweed" => {
            // The version is the last word that starts with a digit, and what follows it.
            let starts_number = |&(at, _): &(usize, &str)| numbers(&suffix[at + 1..], 1).is_some();
            let (at, _) = suffix.rmatch_indices(' ').find(starts_number)?;
            let line = &suffix[..at];
            product.is_micro = line.ends_with(" Micro");
            let is_system = matches!(line, "Leap" | "Linux Enterprise Server")
                || line.starts_with("Linux Enterprise Module for ");
            (is_system || product.is_micro).then_some(&suffix[at + 1..])?
        }
        _ => suffix,
    };
    // After a rolling distribution's name, a suffix is one of its other repositories.
    of(product, version).filter(|release| release.is_empty() == suffix.is_empty())
}
