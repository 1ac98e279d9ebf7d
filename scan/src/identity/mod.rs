//! From a component to the ecosystem, names and versions under which advisories know it.

mod language;
mod module;
mod source;
mod system;
mod version;

use std::borrow::Cow;

use polyver::{AnySet, AnyVersion};
use smallvec::SmallVec;

use crate::ecosystem::Ecosystem;
use crate::purl::Purl;
use crate::{Component, Distro};
use module::Module;

pub(crate) struct Identity<'a> {
    pub(crate) ecosystem: Ecosystem,
    pub(crate) distro: Option<Distro>,
    /// The version or range to report.
    pub(crate) shown: Cow<'a, str>,
    /// The most exact one comes first.
    pub(crate) targets: SmallVec<[Target<'a>; 2]>,
    /// Why the targets are only a guess, if they are.
    pub(crate) doubt: Option<String>,
}

/// A component under one of its names.
pub(crate) struct Target<'a> {
    /// In normal form.
    pub(crate) name: Cow<'a, str>,
    pub(crate) subject: Subject,
    /// None unless it is an rpm.
    module: Option<Module<'a>>,
    /// If set, it is only for fixes that are written with an epoch, or only for those without.
    has_epoch: Option<bool>,
}

/// What is held against advisories.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    Version(AnyVersion),
    /// All that a manifest allows.
    Range(AnySet),
    /// One unknown version of these, as a GitHub action's `v4` is.
    Tag(AnySet),
}

impl<'a> Target<'a> {
    fn new(name: Cow<'a, str>, subject: Subject) -> Self {
        Target {
            name,
            subject,
            module: None,
            has_epoch: None,
        }
    }

    /// Whether a fix with this version can be one for the package, and not for another module.
    pub(crate) fn takes(&self, fix: &str) -> bool {
        self.module.as_ref().is_none_or(|module| module.takes(fix))
            && self.has_epoch.is_none_or(|has| has == fix.contains(':'))
    }
}

impl Identity<'_> {
    /// Empty where there is only one.
    pub(crate) fn release(&self) -> &str {
        self.distro.as_ref().map_or("", |distro| &distro.release)
    }

    /// Whether a record's entry on the first name overrules its entries on the others.
    pub(crate) fn first_name_decides(&self) -> bool {
        matches!(self.ecosystem.purl_type(), "rpm" | "npm")
    }
}

/// Identifies a component, or says why it cannot be checked.
pub(crate) fn identify<'a>(
    component: &'a Component,
    default: Option<&Distro>,
) -> Result<Identity<'a>, String> {
    let purl = Purl::parse(component.purl.as_deref().ok_or("no purl")?)
        .map_err(|fault| format!("invalid purl: {fault}"))?;
    let (ecosystem, dialect) = Ecosystem::of_purl_type(&purl.kind)
        .and_then(|ecosystem| Some((ecosystem, ecosystem.dialect()?)))
        .ok_or_else(|| format!("no dialect for purl type {}", purl.kind))?;
    let (shown, range) = version::stated(component, &purl, dialect)?;
    let mut identity = Identity {
        ecosystem,
        distro: None,
        shown,
        targets: SmallVec::new(),
        doubt: None,
    };
    let range = range.map(Subject::Range);
    match ecosystem.is_distribution() {
        true => system::complete(&mut identity, component, &purl, dialect, range, default)?,
        false => language::complete(&mut identity, component, &purl, dialect, range)?,
    }
    Ok(identity)
}
