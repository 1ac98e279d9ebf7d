//! From a component to the ecosystem, names and versions under which advisories know it.

mod language;
mod module;
mod source;
mod system;
mod version;

use std::borrow::Cow;
use std::rc::Rc;

use compact_str::CompactString;
use polyver::AnyVersion;
use smallvec::SmallVec;

use crate::NotCheckedKind::{InvalidPurl, NoPurl, UnknownType};
use crate::ecosystem::known::NPM;
use crate::ecosystem::{Ecosystem, Ecosystems};
use crate::flavour::Build;
use crate::lookalike::is_plain;
use crate::osv::Advisory;
use crate::purl::{self, Purl};
use crate::range_index::RangeIndex;
use crate::report::Obstacle;
use crate::{Component, Distro};
use module::Module;
use version::Stated;

pub(crate) struct Identity<'a> {
    pub(crate) ecosystem: Ecosystem,
    pub(crate) distro: Option<Distro>,
    pub(crate) build: Build,
    /// The version or range to report.
    pub(crate) shown: Cow<'a, str>,
    /// The most exact one comes first.
    pub(crate) targets: SmallVec<[Target<'a>; 2]>,
    /// Set if the targets are only a guess. Findings are then reported, but it is not checked.
    pub(crate) doubt: Option<Obstacle>,
}

/// A component under one of its names, with the version that goes with that name.
pub(crate) struct Target<'a> {
    /// In normal form.
    pub(crate) name: Cow<'a, str>,
    pub(crate) subject: Subject,
    pub(crate) rules: Rules,
}

/// All that decides, beside its name, which entries a target is checked against.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Rules {
    pub(crate) role: Role,
    /// See `Affects::second_reading`.
    pub(crate) takes_second_reading: bool,
    /// None unless it is an rpm.
    module: Option<Box<Module>>,
    /// If set, it is only for fixes that are written with an epoch, or only for those without.
    has_epoch: Option<bool>,
}

/// What a target's name stands for.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    #[default]
    Package,
    /// Or a binary or an import path, which entries on another package may list.
    PackageOrPart,
    /// A Go module under the number of the Kubernetes release that it may be from.
    KubernetesRelease,
}

/// What is checked against advisories.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    /// With the text that it was read from, which a `SEMVER` range may read in its own way.
    Version(AnyVersion, CompactString),
    /// All the versions that a manifest allows.
    Range(Rc<RangeIndex>),
    /// One unknown version of these, as a GitHub action's `v4` is.
    Tag(Rc<RangeIndex>),
}

impl<'a> Target<'a> {
    fn new(name: Cow<'a, str>, subject: Subject) -> Self {
        Target {
            name,
            subject,
            rules: Rules::default(),
        }
    }

    /// Whether it takes every fix of every record, as all but an rpm do.
    pub(crate) fn takes_all(&self) -> bool {
        self.rules.module.is_none()
    }

    /// Whether a record is for the rpm's stream. None if it names no stream of that module.
    pub(crate) fn is_stream_of(&self, advisory: &Advisory) -> Option<bool> {
        (self.rules.module.as_ref()?).is_stream_in(advisory.summary.as_deref()?)
    }

    /// Whether a record's fix can be one for the package, and not for another module.
    pub(crate) fn takes(&self, fix: &str, advisory: &Advisory) -> bool {
        let Rules {
            module, has_epoch, ..
        } = &self.rules;
        let by_version = || module.as_ref().is_none_or(|module| module.takes(fix));
        self.is_stream_of(advisory).unwrap_or_else(by_version)
            && has_epoch.is_none_or(|has| has == fix.contains(':'))
    }
}

impl Identity<'_> {
    /// Empty in an ecosystem without releases.
    pub(crate) fn release(&self) -> &str {
        self.distro.as_ref().map_or("", |distro| &distro.release)
    }

    /// Whether a record's entry on the first name overrules its entries on the others.
    pub(crate) fn first_name_decides(&self) -> bool {
        self.ecosystem == NPM || self.ecosystem.purl_type() == "rpm"
    }
}

/// Identifies a component, or says why it cannot be checked.
pub(crate) fn identify<'a>(
    component: &'a Component,
    default: Option<&Distro>,
    ecosystems: &Ecosystems,
) -> Result<Identity<'a>, Obstacle> {
    let invalid = |fault| InvalidPurl.because(format!("invalid purl: {fault}"));
    let text = (component.purl.as_deref()).ok_or_else(|| NoPurl.because("no purl"))?;
    let purl = Purl::parse(text).map_err(invalid)?;
    if purl::next_start(crate::text::trim(text)).is_some() {
        return Err(invalid("it runs on into another purl"));
    }
    let (ecosystem, dialect) = (ecosystems.of_purl_type(&purl.kind))
        .and_then(|ecosystem| Some((ecosystem, ecosystems.dialect(ecosystem)?)))
        .ok_or_else(|| UnknownType.because(format!("no dialect for purl type {}", purl.kind)))?;
    let Stated {
        shown,
        range,
        doubt,
    } = version::stated(component, &purl, dialect)?;
    let range = range.map(|set| Subject::Range(RangeIndex::new(set, &shown).into()));
    let mut build = Build::default();
    // Of the vendors that patch libraries, only Root renames them.
    if ecosystem.is_distribution() || purl.path.contains("root") {
        build.note_signs(&purl.path);
    }
    if !is_plain(&shown) {
        build.note_signs(&shown);
    }
    let mut identity = Identity {
        ecosystem,
        distro: None,
        build,
        shown,
        targets: SmallVec::new(),
        doubt,
    };
    match ecosystem.is_distribution() {
        true => system::complete(&mut identity, component, &purl, dialect, range, default)?,
        false => language::complete(&mut identity, component, &purl, dialect, range)?,
    }
    let mut names = identity.targets.iter().map(|target| &target.name);
    match names.find_map(|name| name_fault(ecosystem, name)) {
        Some(fault) => Err(invalid(fault)),
        None => Ok(identity),
    }
}

/// Why no package can have this name. No advisory would match it, so it would always look clean.
fn name_fault(ecosystem: Ecosystem, name: &str) -> Option<&'static str> {
    // Unicode counts the Hangul fillers as letters, but they are blank.
    let is_visible = |c: char| {
        c.is_ascii_graphic()
            || c.is_alphanumeric()
                && !matches!(c, '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}')
    };
    if !name.chars().all(is_visible) {
        return Some("its name has a blank or an invisible character");
    }
    // pnpm appends a package's peers to its version, as in `a@1.0.0_react@18.0.0`. The purl's version
    // is then the peer's, and the rest is taken for the name.
    let slashes_in_npm = usize::from(name.starts_with('@'));
    if name.rfind('@').is_some_and(|at| at > 0) {
        Some("its name has an \"@\", as when pnpm appends a peer to the version")
    } else if ecosystem == NPM && name.matches('/').count() > slashes_in_npm {
        Some("its name has a slash that follows no \"@scope\"")
    } else {
        None
    }
}
