//! Names and versions in the registries that belong to no distribution.

use std::borrow::Cow;

use polyver::{AnyDialect, AnyRange};
use smallvec::{SmallVec, smallvec};

use super::{Identity, Role, Subject, Target, version};
use crate::Component;
use crate::NotCheckedKind::{InvalidPurl, InvalidVersion};
use crate::ecosystem::{Ecosystem, known::*};
use crate::lookalike::{COMMIT, is_partial, is_plain, may_be_commit};
use crate::purl::Purl;
use crate::range_index::RangeIndex;
use crate::report::Obstacle;
use crate::rewrite::Rewrite;

type Names<'a> = SmallVec<[Cow<'a, str>; 2]>;

pub(super) fn complete<'a>(
    identity: &mut Identity<'a>,
    component: &'a Component,
    purl: &Purl<'a>,
    dialect: AnyDialect,
    range: Option<Subject>,
) -> Result<(), Obstacle> {
    let is_bioconductor = |url: Cow<'_, str>| url.contains("bioconductor");
    if identity.ecosystem == CRAN
        && purl
            .qualifier(&["repository_url"])
            .is_some_and(is_bioconductor)
    {
        identity.ecosystem = BIOCONDUCTOR;
    }
    let ecosystem = identity.ecosystem;
    let names = names(ecosystem, component, purl)?;
    let takes_second_reading = match ecosystem {
        BITNAMI => range.is_none(),
        GO => range.is_some() || !is_pseudo_version(&identity.shown),
        _ => ecosystem == RUBYGEMS,
    };
    let subject = match range {
        Some(range) => range,
        None => subject(ecosystem, dialect, &names[0], &identity.shown)?,
    };
    // A generator that reads only manifests writes `0.4`: the release 0.4.0, or any that it allows.
    let is_open = matches!((ecosystem, &subject), (NPM | CRATES, Subject::Version(..)))
        && is_partial(&identity.shown);
    let allowed = is_open.then(|| dialect.range(identity.shown.trim_start_matches('v')).ok());
    let allowed = allowed.flatten().map(tag);
    for name in names {
        let name = ecosystem.normal_name(name);
        if let Some(allowed) = &allowed {
            let all = [&subject, allowed].map(|own| Target::new(name.clone(), own.clone()));
            identity.targets.extend(all);
        } else {
            let mut target = Target::new(name, subject.clone());
            target.rules.takes_second_reading = takes_second_reading;
            if ecosystem == GO {
                target.rules.role = Role::PackageOrPart;
            }
            identity.targets.push(target);
        }
    }
    if ecosystem == GO {
        let renumbered = kubernetes_release(&identity.targets[0], dialect);
        identity.targets.extend(renumbered);
    }
    Ok(())
}

/// Whether it ends in the time and the hash of a commit, as `v0.0.0-20240105120000-0a1b2c3d4e5f`.
fn is_pseudo_version(text: &str) -> bool {
    let mut parts = text.split('+').next().unwrap_or(text).rsplit(['-', '.']);
    let is_time = |part: &str| part.len() == 14 && is_plain(part);
    parts.next().is_some_and(may_be_commit) && parts.next().is_some_and(is_time)
}

/// Kubernetes 1.30.2 publishes its modules as v0.30.2, and its advisories go by the first number.
fn kubernetes_release<'a>(module: &Target<'a>, dialect: AnyDialect) -> Option<Target<'a>> {
    let (Subject::Version(_, text), true) = (&module.subject, module.name.starts_with("k8s.io/"))
    else {
        return None;
    };
    let rest = text.trim_start_matches('v').strip_prefix("0.")?;
    let release = version::read(dialect, &format!("1.{rest}")).ok()?;
    let mut target = Target::new(module.name.clone(), release);
    target.rules.role = Role::KubernetesRelease;
    Some(target)
}

fn tag(range: AnyRange) -> Subject {
    Subject::Tag(RangeIndex::new(range.set().clone(), range.as_str()).into())
}

/// Each name under which an advisory may list the package.
fn names<'a>(
    ecosystem: Ecosystem,
    component: &'a Component,
    purl: &Purl<'a>,
) -> Result<Names<'a>, Obstacle> {
    let path = purl.path.clone();
    Ok(match ecosystem {
        MAVEN if !path.contains(['/', ':']) => {
            return Err(InvalidPurl.because("no group in the Maven purl"));
        }
        PACKAGIST | SWIFT | GITHUB_ACTIONS if !path.contains('/') => {
            return Err(InvalidPurl.because(format!("no namespace in the {} purl", purl.kind)));
        }
        VSCODE if !path.contains(['/', '.']) => {
            return Err(InvalidPurl.because("no publisher in the vscode-extension purl"));
        }
        MAVEN => match path.rsplit_once('/') {
            Some((group, name)) => smallvec![[group, ":", name].concat().into()],
            None => smallvec![path],
        },
        NPM => with_own_case(&path, component)
            .into_iter()
            .chain([path])
            .collect(),
        GO => go_names(component, purl),
        // syft writes the repository's address, and the package's name after it.
        SWIFT if path.matches('/').count() > 2 => {
            smallvec![path, purl.namespace().to_owned().into()]
        }
        // An action in a folder of a repository is listed with or without that folder.
        GITHUB_ACTIONS => {
            let whole = with_subpath(purl).map_or(path, Cow::from);
            let repository = whole.match_indices('/').nth(1);
            let repository = repository.map(|(at, _)| whole[..at].to_owned().into());
            [whole].into_iter().chain(repository).collect()
        }
        VSCODE => smallvec![path.replace('/', ".").into()],
        PACKAGIST | SWIFT => smallvec![path],
        _ if ecosystem.is_added() => smallvec![path],
        _ => smallvec![purl.name()],
    })
}

fn with_subpath(purl: &Purl<'_>) -> Option<String> {
    Some(format!("{}/{}", purl.path, purl.subpath.as_ref()?))
}

/// Old npm packages have capitals, which a purl lowers and the component's name may keep.
fn with_own_case<'a>(path: &str, component: &Component) -> Option<Cow<'a, str>> {
    let own = component.name.as_deref()?;
    let (scope, name) = path.split_at_checked(path.len().checked_sub(own.len())?)?;
    let is_whole_name = scope.is_empty() || scope.ends_with('/');
    (is_whole_name && name != own && name.eq_ignore_ascii_case(own))
        .then(|| [scope, own].concat().into())
}

fn go_names<'a>(component: &Component, purl: &Purl<'a>) -> Names<'a> {
    let longer = match (&*purl.path, with_subpath(purl)) {
        ("std" | "stdlib", _) => return smallvec!["stdlib".into()],
        ("cmd" | "toolchain", _) => return smallvec!["toolchain".into()],
        ("go" | "golang.org/toolchain", _) => {
            return smallvec!["toolchain".into(), "stdlib".into()];
        }
        (_, None) => return smallvec![purl.path.clone()],
        (_, Some(longer)) => longer,
    };
    // The subpath is a package in the module, or the end of a module's path that a tool moved there.
    let own = component.name.as_deref().unwrap_or_default();
    let grouped = (component.details().group.as_ref()).map(|group| format!("{group}/{own}"));
    let is_longer = |name: &str| name.eq_ignore_ascii_case(&longer);
    match is_longer(own) || grouped.as_deref().is_some_and(is_longer) {
        true => smallvec![longer.into()],
        false => smallvec![purl.path.clone(), longer.into()],
    }
}

fn subject(
    ecosystem: Ecosystem,
    dialect: AnyDialect,
    name: &str,
    text: &str,
) -> Result<Subject, Obstacle> {
    if matches!(ecosystem, GO | SWIFT | GITHUB_ACTIONS) && may_be_commit(text) {
        return Err(InvalidVersion.because(format!("{COMMIT}: {text:?}")));
    }
    let text: Cow<'_, str> = match ecosystem {
        RUBYGEMS => Rewrite::NoPlatform.first(text),
        GO if matches!(name, "stdlib" | "toolchain") => {
            go_release(text).map_or(text.into(), Cow::from)
        }
        GO => text.strip_prefix("go").unwrap_or(text).into(),
        PACKAGIST if is_branch(text) => {
            return Err(
                InvalidVersion.because(format!("a Composer branch, not a release: {text:?}"))
            );
        }
        BITNAMI => Rewrite::Revision.first(text),
        GITHUB_ACTIONS => {
            let numbers = text.trim_start_matches('v');
            if is_partial(numbers)
                && let Ok(range) = dialect.range(&format!("{numbers}.x"))
            {
                return Ok(tag(range));
            }
            text.into()
        }
        _ => text.into(),
    };
    version::read(dialect, &text)
}

/// `dev-main`, or `2.x-dev`, which Composer also writes with 9999999 for the `x`.
fn is_branch(text: &str) -> bool {
    let text = text.trim().to_ascii_lowercase();
    let line = text
        .split('#')
        .next()
        .unwrap_or_default()
        .strip_suffix("-dev");
    let is_open = |line: &str| line.ends_with(['x', '*']) || line.ends_with("9999999");
    text.starts_with("dev-")
        || line.is_some_and(|line| is_open(line) || !line.contains(|c: char| c.is_ascii_digit()))
}

/// A toolchain's name as SemVer: `go1.21rc2` is `1.21.0-rc.2`. What a vendor or an experiment
/// appends, as in `go1.21.4 X:boringcrypto`, leaves the release the same.
fn go_release(text: &str) -> Option<String> {
    let text = text.strip_prefix("v0.0.1-").unwrap_or(text);
    let text = text.trim_start_matches('v').trim_start_matches("go");
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.');
    let (numbers, rest) = text.split_at(end.unwrap_or(text.len()));
    let numbers = numbers.trim_end_matches('.');
    let zeros = ".0".repeat(2_usize.checked_sub(numbers.matches('.').count())?);
    let stage = ["alpha", "beta", "rc"].iter().find_map(|stage| {
        let number = rest
            .trim_start_matches('-')
            .strip_prefix(stage)?
            .trim_start_matches('.');
        let number = number.split(|c: char| !c.is_ascii_digit()).next()?;
        Some(format!("-{stage}.{number}"))
    });
    let is_suffix = rest.is_empty()
        || rest.starts_with([' ', '-', '+']) && !rest.starts_with("-0") && !rest.starts_with(" - ")
        || text[numbers.len()..].starts_with('.') && rest.contains('-');
    (!numbers.is_empty() && (stage.is_some() || is_suffix))
        .then(|| format!("{numbers}{zeros}{}", stage.unwrap_or_default()))
}
