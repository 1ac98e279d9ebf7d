use crate::{AnyDialect, Error, ErrorKind};

const BUILT_IN: &[AnyDialect] = &[
    #[cfg(feature = "npm")]
    AnyDialect::of::<crate::npm::Npm>(),
    #[cfg(feature = "cargo")]
    AnyDialect::of::<crate::cargo::Cargo>(),
    #[cfg(feature = "masterminds")]
    AnyDialect::of::<crate::masterminds::Masterminds>(),
    #[cfg(feature = "kong")]
    AnyDialect::of::<crate::kong::Kong>(),
    #[cfg(feature = "imsingee")]
    AnyDialect::of::<crate::imsingee::ImSingee>(),
    #[cfg(feature = "pypi")]
    AnyDialect::of::<crate::pypi::PyPi>(),
    #[cfg(feature = "maven")]
    AnyDialect::of::<crate::maven::Maven>(),
    #[cfg(feature = "gem")]
    AnyDialect::of::<crate::gem::Gem>(),
    #[cfg(feature = "go")]
    AnyDialect::of::<crate::go::Go>(),
    #[cfg(feature = "nuget")]
    AnyDialect::of::<crate::nuget::NuGet>(),
    #[cfg(feature = "deb")]
    AnyDialect::of::<crate::deb::Deb>(),
    #[cfg(feature = "rpm")]
    AnyDialect::of::<crate::rpm::Rpm>(),
    #[cfg(feature = "apk")]
    AnyDialect::of::<crate::apk::Apk>(),
    #[cfg(feature = "composer")]
    AnyDialect::of::<crate::composer::Composer>(),
    #[cfg(feature = "poetry")]
    AnyDialect::of::<crate::poetry::Poetry>(),
    #[cfg(feature = "hex")]
    AnyDialect::of::<crate::hex::Hex>(),
    #[cfg(feature = "pub")]
    AnyDialect::of::<crate::dart::Pub>(),
    #[cfg(feature = "terraform")]
    AnyDialect::of::<crate::terraform::Terraform>(),
    #[cfg(feature = "cran")]
    AnyDialect::of::<crate::cran::Cran>(),
];

/// OSV ecosystems that are not a dialect's own, and the dialect whose order each has.
const BORROWED_ORDERS: [(&str, &str); 13] = [
    ("Alpaquita", "apk"),
    ("Azure Linux", "rpm"),
    ("BellSoft Hardened Containers", "apk"),
    ("Bioconductor", "cran"),
    ("Bitnami", "semver"),
    ("CleanStart", "apk"),
    ("Echo", "deb"),
    ("GitHub Actions", "semver"),
    ("Julia", "semver"),
    ("Kubernetes", "go"),
    ("MinimOS", "apk"),
    ("SwiftURL", "semver"),
    ("VSCode", "semver"),
];

/// OSV ecosystems that patch another, which they name after a colon.
const PATCHERS: [&str; 3] = ["Docker Hardened Images", "Root", "TuxCare"];

/// The built-in dialects whose features are on.
pub fn dialects() -> &'static [AnyDialect] {
    BUILT_IN
}

/// The built-in dialect with this name, purl type or OSV ecosystem, in any letter case.
///
/// ```
/// assert_eq!(polyver::dialect("Debian:12")?.name(), "deb");
/// assert_eq!(polyver::dialect("crates.io")?.name(), "cargo");
/// assert_eq!(polyver::dialect("Azure Linux:3")?.name(), "rpm");
/// assert_eq!(polyver::dialect("Root:Alpine:3.18")?.name(), "apk");
/// assert_eq!(polyver::dialect("GitHub Actions")?.name(), "masterminds");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::UnknownDialect`], with a message that lists the known ones.
pub fn dialect(name: &str) -> Result<AnyDialect, Error> {
    find(BUILT_IN, name)
}

/// The built-in dialect that reads this `vers:` range, as its scheme tells.
///
/// ```
/// let text = "vers:golang/>=v1.2.0|<v2.0.0";
/// let go = polyver::dialect_of_vers(text)?;
/// assert!(go.range(text)?.matches(&go.version("v1.5.0")?)?);
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Syntax`] if the text does not start as a `vers:` range, and
/// [`ErrorKind::UnknownDialect`] if no dialect has its scheme.
pub fn dialect_of_vers(range: &str) -> Result<AnyDialect, Error> {
    find_by_scheme(BUILT_IN, range)
}

/// Dialects to choose from at run time: the built-in ones, and any of your own.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Registry {
    dialects: Vec<AnyDialect>,
}

impl Registry {
    /// A registry of the built-in dialects.
    pub fn new() -> Self {
        let dialects = BUILT_IN.to_vec();
        Registry { dialects }
    }

    /// Adds a dialect. Where it shares a name with an earlier one, it is the one that is found.
    pub fn add(&mut self, dialect: impl Into<AnyDialect>) -> &mut Self {
        self.dialects.push(dialect.into());
        self
    }

    /// Like [`dialect`], among this registry's dialects.
    pub fn get(&self, name: &str) -> Result<AnyDialect, Error> {
        find(&self.dialects, name)
    }

    /// Like [`dialect_of_vers`], among this registry's dialects.
    pub fn get_by_vers(&self, range: &str) -> Result<AnyDialect, Error> {
        find_by_scheme(&self.dialects, range)
    }

    /// All dialects, in the order in which they were added.
    pub fn dialects(&self) -> &[AnyDialect] {
        &self.dialects
    }
}

impl Default for Registry {
    fn default() -> Self {
        Self::new()
    }
}

fn find(dialects: &[AnyDialect], name: &str) -> Result<AnyDialect, Error> {
    let called = |name: &str| {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(name);
        let mut latest_first = dialects.iter().rev().copied();
        latest_first.find(|d| is_name(&d.name()) || d.aliases().iter().any(is_name))
    };
    // An OSV ecosystem may name a release after a colon.
    let is_patcher = |part: &&str| PATCHERS.iter().any(|own| own.eq_ignore_ascii_case(part));
    let ecosystem = name
        .split(':')
        .find(|part| !is_patcher(part))
        .unwrap_or(name);
    let borrowed = || {
        let mut all = BORROWED_ORDERS.iter();
        called(all.find(|row| row.0.eq_ignore_ascii_case(ecosystem))?.1)
    };
    let found = called(name).or_else(|| called(ecosystem)).or_else(borrowed);
    found.ok_or_else(|| {
        let known: Vec<_> = dialects.iter().map(|dialect| dialect.name()).collect();
        let message = format!(
            "unknown dialect {name:?}; the known ones are {}",
            known.join(", ")
        );
        Error::new(ErrorKind::UnknownDialect, message)
    })
}

fn find_by_scheme(dialects: &[AnyDialect], range: &str) -> Result<AnyDialect, Error> {
    let start = range
        .split_once('/')
        .and_then(|(start, _)| start.split_once(':'));
    let Some((_, scheme)) = start.filter(|(vers, _)| vers.trim().eq_ignore_ascii_case("vers"))
    else {
        let message = "vers: expected a range that starts with \"vers:\", a scheme and \"/\"";
        return Err(Error::new(ErrorKind::Syntax, message));
    };
    let scheme = scheme.trim();
    let reads = |d: &AnyDialect| {
        d.vers_scheme()
            .is_some_and(|own| own.eq_ignore_ascii_case(scheme))
    };
    // Dialects may share a scheme, and then the one that it is named after is meant.
    let named = find(dialects, scheme).ok().filter(reads);
    named
        .or_else(|| dialects.iter().copied().rfind(reads))
        .ok_or_else(|| {
            let mut known: Vec<_> = dialects.iter().filter_map(|d| d.vers_scheme()).collect();
            known.sort_unstable();
            known.dedup();
            let known = known.join(", ");
            let message = format!("unknown vers scheme {scheme:?}; the known ones are {known}");
            Error::new(ErrorKind::UnknownDialect, message)
        })
}
