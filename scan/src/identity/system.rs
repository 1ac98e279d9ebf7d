//! The release, names and versions of a distribution's package.

use std::borrow::Cow;

use polyver::AnyDialect;

use super::module::Module;
use super::source::Source;
use super::{Identity, Role, Rules, Subject, Target, version};
use crate::NotCheckedKind::{InvalidVersion, NoDistro, UnknownDistro};
use crate::distro::{Product, red_hat};
use crate::ecosystem::known::{ALMA, ALPINE, DEBIAN, ECHO, RED_HAT, ROCKY, UBUNTU};
use crate::purl::Purl;
use crate::range_index::RangeIndex;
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
    let qualifier = |key| purl.qualifier(&[key]).unwrap_or_default();
    let (build, system) = (&mut identity.build, qualifier("distro"));
    build.note_signs(&system);
    if !source.is_assumed {
        build.note_signs(&source.name);
    }
    if distro.family == RED_HAT {
        red_hat::note_build(build, &identity.shown, &system, &qualifier("repository_id"));
    }
    let epoch = epoch(&identity.shown, component, purl, &source);
    let own = match &epoch {
        Some(epoch) if range.is_none() => format!("{epoch}:{}", identity.shown).into(),
        _ => Cow::from(&*identity.shown),
    };
    let range_with_epoch = (epoch.filter(|_| range.is_some()))
        .map(|epoch| version::range_with_epoch(&identity.shown, &epoch, purl, dialect))
        .transpose()?
        .map(|set| Subject::Range(RangeIndex::new(set, &identity.shown).into()));
    let label = is_rpm.then(|| {
        let beside = component.details().module.as_deref().map(Cow::from);
        let label = purl.qualifier(&["rpmmod", "modularitylabel"]).or(beside);
        label.unwrap_or_default()
    });
    let role = match source.is_assumed {
        true => Role::PackageOrPart,
        false => Role::Package,
    };
    // Other vendors take a fix's version from the name of its file, which has no epoch.
    let fixes_may_lack_epoch = is_rpm && !matches!(distro.family, RED_HAT | ALMA | ROCKY);
    let targets = &mut identity.targets;
    let mut add = |name: Cow<'a, str>, text: &str, epoch: Epoch| {
        let name = distro.family.normal_name(name);
        let target = |name, subject, has_epoch| Target {
            name,
            subject,
            rules: Rules {
                role,
                takes_second_reading: epoch == Epoch::Unknown && range.is_none(),
                module: (label.as_ref()).map(|label| Box::new(Module::of(text, label))),
                has_epoch,
            },
        };
        let (whole, bare) = match (&range, &range_with_epoch) {
            (Some(bare), Some(whole)) => (whole.clone(), Some(bare.clone())),
            (Some(range), None) => (range.clone(), None),
            (None, _) => {
                let bare = text.split_once(':').filter(|_| fixes_may_lack_epoch);
                let bare = bare.map(|(_, bare)| version::read(dialect, bare));
                (version::read(dialect, text)?, bare.transpose()?)
            }
        };
        match bare.filter(|_| fixes_may_lack_epoch) {
            Some(bare) => targets.extend([
                target(name.clone(), whole, Some(true)),
                target(name, bare, Some(false)),
            ]),
            None => targets.push(target(name, whole, None)),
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

/// The epoch that a version or a range leaves out. Without that, it would be below every fix that
/// has one.
fn epoch(
    version: &str,
    component: &Component,
    purl: &Purl<'_>,
    source: &Source<'_>,
) -> Option<String> {
    let has_epoch = version.trim_start_matches("vers:").contains(':');
    if has_epoch || !matches!(&*purl.kind, "deb" | "rpm") {
        return None;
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
    let stated = stated.filter(|epoch| epoch.parse::<u64>().is_ok());
    stated.or_else(of_same_version).map(String::from)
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
    if purl_type == "rpm"
        && product.is_none_or(|own| own.family == RED_HAT)
        && let Some(repository) = purl.qualifier(&["repository_id"])
        && let Some(release) = red_hat::release_of_repository(&repository)
    {
        let (family, release) = (RED_HAT, release.into());
        return Ok(Distro { family, release });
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
