//! Ubuntu's services and flavours, which its advisories name before or after the release.

use super::names::Product;
use super::release;
use crate::ecosystem::known::UBUNTU;
use crate::flavour::{Flavour, Mark};

/// The release and the builds that a suffix such as `Pro:FIPS-updates:22.04:LTS` is about.
pub(super) fn covered_by(suffix: &str) -> (String, Flavour) {
    let (mut found, mut flavour, mut is_known) = (None, Flavour::Ordinary, true);
    for word in suffix.to_ascii_lowercase().split(':') {
        match word {
            // Pro has the fixes for a release past its standard support, and for `universe`.
            "pro" | "lts" | "realtime" | "kernel" | "for" | "nvidia" => {}
            "fips" | "fips-updates" | "fips-preview" => flavour = Flavour::Special(Mark::Fips),
            "bluefield" | "nvidia-bluefield" => flavour = Flavour::Special(Mark::BlueField),
            _ => match release::of(Product::plain(UBUNTU), word) {
                Some(release) => found = Some(release),
                None => is_known = false,
            },
        }
    }
    match found {
        Some(release) if is_known => (release, flavour),
        _ => (found.unwrap_or_default(), Flavour::Unknown),
    }
}
