//! The release, names and versions of a distribution's package.

use std::borrow::Cow;

use polyver::AnyDialect;

use super::module::Module;
use super::source::Source;
use super::{Identity, Subject, Target, version};
use crate::NotCheckedKind::{InvalidVersion, NoDistro, UnknownDistro};
use crate::distro::Product;
use crate::ecosystem::known::{ALMA, ALPINE, DEBIAN, ECHO, RED_HAT, ROCKY, UBUNTU};
use crate::purl::Purl;
use crate::report::Obstacle;
use crate::{Component, Distro};

/// How a version's epoch is compared with those of the advisories.
#[derive(Clone, Copy, PartialEq)]
enum Epoch {
    Known,
    /// Epochs are left out on both sides.
    Unknown,
}

pub(super) fn complete<'a>(
    identity: &mut Identity<'a>,
    component: &'a Component,
    purl: &Purl<'a>,
    dialect: AnyDialect,
    range: Option<Subject>,
    default: Option<&Distro>,
) -> Result<(), Obstacle> {
    let purl_type = identity.ecosystem.purl_type();
    let distro = distro(component, purl, purl_type, default)?.for_package(&identity.shown);
    let (is_rpm, source) = (purl_type == "rpm", Source::of(component, purl));
    let own = with_epoch(&identity.shown, component, purl, &source);
    let label = || {
        let beside = component.details().module.as_deref().map(Cow::from);
        purl.qualifier(&["rpmmod", "modularitylabel"]).or(beside)
    };
    // Other vendors take a fix's version from the name of its file, which has no epoch.
    let fixes_may_lack_epoch = is_rpm && !matches!(distro.family, RED_HAT | ALMA | ROCKY);
    let targets = &mut identity.targets;
    let mut add = |name: Cow<'a, str>, text: &str, epoch: Epoch| {
        let name = distro.family.normal_name(name);
        let target = |name, text: &str, has_epoch| {
            let read = || version::read(dialect, text);
            Ok::<_, Obstacle>(Target {
                name,
                subject: range.clone().map_or_else(read, Ok)?,
                is_rewritten: epoch == Epoch::Unknown && range.is_none(),
                module: is_rpm.then(|| Module::of(text, label())),
                has_epoch,
            })
        };
        match text.split_once(':') {
            Some((_, bare)) if fixes_may_lack_epoch && range.is_none() => targets.extend([
                target(name.clone(), text, Some(true))?,
                target(name, bare, Some(false))?,
            ]),
            _ => targets.push(target(name, text, None)?),
        }
        Ok::<_, Obstacle>(())
    };
    let name = purl.name();
    let names_only_sources = matches!(distro.family, DEBIAN | UBUNTU | ECHO | ALPINE);
    if !names_only_sources {
        add(name.clone(), &own, Epoch::Known)?;
    }
    let is_needed = names_only_sources || !source.name.eq_ignore_ascii_case(&name);
    let kernel = (purl_type == "deb").then(|| source.unsigned_kernel());
    for source in (kernel.flatten().into_iter()).chain(is_needed.then_some(source)) {
        let added = source.version.as_deref().map(|text| {
            let (text, epoch) = match is_rpm {
                true => source_rpm_version(text, &own),
                false => (text, Epoch::Known),
            };
            add(source.name.clone(), text, epoch)
        });
        if !matches!(added, Some(Ok(()))) {
            add(source.name, &own, Epoch::Known)?;
        }
        if let Some(Err(Obstacle(_, fault))) = added {
            let reason = format!("its source's version is unreadable: {fault}");
            identity.doubt = Some(InvalidVersion.because(reason));
        }
    }
    identity.ecosystem = distro.family;
    identity.distro = Some(distro);
    Ok(())
}

/// The version to check for a source rpm, whose file name has no epoch.
///
/// A binary with a version of its own has an epoch of its own too. Trivy copies the binary's epoch
/// to the source all the same, so a stated epoch is only believed if it is another.
fn source_rpm_version<'v>(source: &'v str, binary: &'v str) -> (&'v str, Epoch) {
    let split = |text: &'v str| text.split_once(':').unwrap_or(("0", text));
    let ((epoch, bare), (binary_epoch, binary_bare)) = (split(source), split(binary));
    match bare {
        _ if epoch != "0" && epoch != binary_epoch => (source, Epoch::Known),
        _ if bare == binary_bare => (binary, Epoch::Known),
        _ => (bare, Epoch::Unknown),
    }
}

/// The version with its epoch. Without that, it would be below every fix that has one.
fn with_epoch<'v>(
    version: &'v str,
    component: &Component,
    purl: &Purl<'_>,
    source: &Source<'_>,
) -> Cow<'v, str> {
    if version.contains(':') || !matches!(&*purl.kind, "deb" | "rpm") {
        return version.into();
    }
    let stated = purl.qualifier(&["epoch"]);
    let stated = stated.as_deref().or(component.details().epoch.as_deref());
    let of_same_version = || {
        let others = [component.version.as_deref(), source.version.as_deref()];
        let mut others = others
            .into_iter()
            .flatten()
            .filter_map(|text| text.split_once(':'));
        Some(others.find(|(_, rest)| *rest == version)?.0)
    };
    match stated
        .filter(|epoch| epoch.parse::<u64>().is_ok())
        .or_else(of_same_version)
    {
        Some(epoch) => format!("{epoch}:{version}").into(),
        None => version.into(),
    }
}

/// The purl's release, else the caller's, else that of the SBOM's operating system.
fn distro(
    component: &Component,
    purl: &Purl<'_>,
    purl_type: &str,
    default: Option<&Distro>,
) -> Result<Distro, Obstacle> {
    let named = |text: &str| Some(Product::at_start(text)?.0);
    let mut product = match &*purl.kind {
        "alpine" => named("alpine"),
        _ => named(purl.namespace()),
    };
    let unknown_distro =
        |name: &str| UnknownDistro.because(format!("no OSV ecosystem for the distro {name}"));
    let no_distro = |rest: &str| NoDistro.because(format!("no distro in the purl, and {rest}"));
    let is_for_type = |distro: &Distro| distro.family.purl_type() == purl_type;
    let mut unknown = None;
    // After the specification's qualifier come cdxgen's and Docker Scout's.
    for key in ["distro", "distro_name", "os_version", "os_distro"] {
        let Some(text) = purl.qualifier(&[key]) else {
            continue;
        };
        let found = Distro::named(&text).or_else(|| Distro::of(product?, &text));
        match (found.filter(is_for_type), Product::at_start(&text)) {
            (Some(distro), _) => return Ok(distro),
            (None, Some((without_release, ""))) => product = Some(without_release),
            (None, _) => unknown = unknown.or(Some(text)),
        }
    }
    if let Some(unknown) = unknown {
        return Err(unknown_distro(&unknown));
    }
    let fits = |distro: &&Distro| {
        is_for_type(distro)
            && product.is_none_or(|own| own.family.vendor() == distro.family.vendor())
    };
    let rolling = product.and_then(|product| Distro::of(product, ""));
    if let Some(distro) = rolling.as_ref().filter(fits).or(default.filter(fits)) {
        return Ok(distro.clone());
    }
    let (systems, vendor) = (component.systems(), purl.namespace());
    if product.is_none() && !vendor.is_empty() && !systems.is_empty() {
        return Err(unknown_distro(vendor));
    }
    let mut fitting = systems
        .iter()
        .filter_map(|system| system.distro.as_ref())
        .filter(fits);
    match (fitting.next(), default, systems) {
        (Some(first), ..) if fitting.all(|other| other == first) => Ok(first.clone()),
        (Some(_), ..) => Err(no_distro("the SBOM names several")),
        (None, Some(default), _) => Err(no_distro(&format!("it is not from {default}"))),
        (None, None, [system]) if system.distro.is_none() => Err(unknown_distro(&system.label)),
        (None, None, _) => Err(no_distro("none was given")),
    }
}
