//! Which components the `ecosystem` of an entry, such as `Ubuntu:Pro:FIPS:20.04:LTS`, is about.
//!
//! Only a rule can leave an entry out. One that no rule places may apply to its whole distribution.

use polyver::AnyDialect;

use crate::distro;
use crate::ecosystem::{Ecosystem, Ecosystems, known::*};
use crate::flavour::{Build, Fit, Flavour, Mark};

/// The vendors that patch the packages of another ecosystem, and name that after a colon.
const PATCHERS: [(&str, Mark); 4] = [
    ("Echo", Mark::Echo),
    ("Red Hat Lightwell", Mark::Lightwell),
    ("Root", Mark::Root),
    ("TuxCare", Mark::TuxCare),
];

/// What TuxCare may mean where it names no distribution.
const PATCHED_BY_TUXCARE: [Ecosystem; 6] = [DEBIAN, UBUNTU, ALPINE, RED_HAT, ALMA, ROCKY];

/// Some components of one ecosystem.
#[derive(Clone)]
pub(crate) struct Place {
    /// As the entry writes it.
    pub(crate) name: Box<str>,
    pub(crate) ecosystem: Ecosystem,
    /// See [`Ecosystem::applies_to`].
    pub(crate) applies_to: Ecosystem,
    pub(crate) dialect: AnyDialect,
    /// Empty for all releases.
    pub(crate) release: String,
    pub(crate) flavour: Flavour,
}

impl Place {
    pub(crate) fn fit(&self, release: &str, build: Build) -> Fit {
        match distro::covers(&self.release, release) {
            true => self.flavour.fit(build),
            false => Fit::No,
        }
    }
}

/// What the name of an ecosystem means.
pub(crate) struct Placed {
    /// The ecosystem whose export has its records. None for a vendor that patches another.
    pub(crate) export: Option<Ecosystem>,
    /// Empty if a rule leaves it out.
    pub(crate) places: Vec<Place>,
}

/// None for an ecosystem that is not known.
pub(crate) fn place(name: &str, ecosystems: &Ecosystems) -> Option<Placed> {
    let places = |families: &[Ecosystem], suffix: &str, mark: Option<Mark>| {
        let place = |&ecosystem: &Ecosystem| {
            // After a registry's name, the suffix is the address of a repository.
            let (release, flavour) = match ecosystem.is_distribution() && !suffix.is_empty() {
                true => distro::covered_by(ecosystem, suffix)?,
                false => (String::new(), Flavour::Ordinary),
            };
            Some(Place {
                name: name.into(),
                ecosystem,
                applies_to: ecosystem.applies_to(),
                dialect: ecosystems.dialect(ecosystem)?,
                release,
                flavour: mark.map_or(flavour, Flavour::Special),
            })
        };
        families.iter().filter_map(place).collect::<Vec<_>>()
    };
    let (vendor, rest) = name.split_once(':').unwrap_or((name, ""));
    let known = ecosystems.of_osv(name);
    let patcher = (PATCHERS.iter())
        .find(|(own, _)| own.eq_ignore_ascii_case(vendor))
        .filter(|_| !known.is_some_and(|(own, _)| own.is_added()));
    let (export, places) = match (patcher, ecosystems.of_osv(rest), known) {
        (Some(&(_, mark)), Some((patched, suffix)), _) => {
            (None, places(&[patched], suffix, Some(mark)))
        }
        (Some(&(_, Mark::TuxCare)), ..) if !rest.starts_with(char::is_alphabetic) => {
            (None, places(&PATCHED_BY_TUXCARE, rest, Some(Mark::TuxCare)))
        }
        (.., Some((own, suffix))) => (Some(own.vendor()), places(&[own], suffix, None)),
        _ if vendor.eq_ignore_ascii_case("Docker Hardened Images") => {
            let both = [DOCKER_DEBIAN, DOCKER_ALPINE];
            (Some(DOCKER_DEBIAN), places(&both, rest, None))
        }
        _ => return None,
    };
    Some(Placed { export, places })
}

/// The name without its suffix, but with the ecosystem that a vendor patches: `TuxCare:CentOS`.
pub(crate) fn ecosystem_in(name: &str) -> &str {
    let vendor = name.split(':').next().unwrap_or(name);
    let is_patcher = PATCHERS
        .iter()
        .any(|own| own.0.eq_ignore_ascii_case(vendor));
    let end = name.match_indices(':').nth(usize::from(is_patcher));
    end.map_or(name, |(at, _)| &name[..at])
}
