//! Finding a dialect by name at run time, among the built-in ones or in a [`Registry`].

use std::borrow::Cow;

use crate::{AnyDialect, ECOSYSTEMS, Error, ErrorKind};

// As a constant, this would compile all dialects again in each crate that inlines `dialects`.
static BUILT_IN: &[AnyDialect] = &[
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
    #[cfg(feature = "julia")]
    AnyDialect::of::<crate::julia::Julia>(),
    #[cfg(feature = "hackage")]
    AnyDialect::of::<crate::hackage::Hackage>(),
    #[cfg(feature = "opam")]
    AnyDialect::of::<crate::opam::Opam>(),
    #[cfg(feature = "conda")]
    AnyDialect::of::<crate::conda::Conda>(),
    #[cfg(feature = "gradle")]
    AnyDialect::of::<crate::gradle::Gradle>(),
];

/// OSV ecosystems that publish patched builds of another, and name it after a colon: `Root:npm`.
const PATCHERS: [&str; 3] = ["Docker Hardened Images", "Root", "TuxCare"];

/// The built-in dialects whose features are on.
///
/// ```
/// assert!(polyver::dialects().iter().any(|dialect| dialect.name() == "npm"));
/// ```
pub fn dialects() -> &'static [AnyDialect] {
    BUILT_IN
}

/// The built-in dialect with this name, purl type or OSV ecosystem, in any letter case.
///
/// With the feature `pattern`, `pattern:TEMPLATE` and `like:EXAMPLE` are names too. Letter case
/// counts after their colon.
///
/// ```
/// assert_eq!(polyver::dialect("Debian:12")?.name(), "deb");
/// assert_eq!(polyver::dialect("crates.io")?.name(), "cargo");
/// assert_eq!(polyver::dialect("Azure Linux:3")?.name(), "rpm");
/// assert_eq!(polyver::dialect("Root:Alpine:3.18")?.name(), "apk");
/// assert_eq!(polyver::dialect("GitHub Actions")?.name(), "masterminds");
/// assert_eq!(polyver::dialect("like:8-jre")?.name(), "pattern:{major:1-5}{pre}-jre");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::UnknownDialect`], with a message that lists the known ones. A bad pattern is a
/// [`Syntax`](ErrorKind::Syntax) or [`Limit`](ErrorKind::Limit) error, with an offset in `name`.
#[inline]
pub fn dialect(name: &str) -> Result<AnyDialect, Error> {
    crate::names::built_in(name).map_or_else(|| find(BUILT_IN, name), Ok)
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
///
/// [`authoring::terms`](crate::authoring::terms) shows how to write a dialect to
/// [`add`](Self::add).
///
/// ```
/// let registry = polyver::Registry::new();
/// let gem = registry.get("RubyGems")?;
/// assert!(gem.range("~> 2.1")?.matches(&gem.version("2.7")?)?);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Registry {
    dialects: Cow<'static, [AnyDialect]>,
}

impl Registry {
    /// A registry of the built-in dialects.
    ///
    /// ```
    /// assert_eq!(polyver::Registry::new().dialects(), polyver::dialects());
    /// ```
    pub fn new() -> Self {
        let dialects = Cow::Borrowed(BUILT_IN);
        Registry { dialects }
    }

    /// Adds a dialect. If an earlier one has the same name, the new one is found instead.
    ///
    /// ```
    /// use polyver::authoring::{Cut, Fault, Gap, Key};
    /// use polyver::{Dialect, Options, Registry, cran::Cran};
    ///
    /// /// CRAN's versions under another name.
    /// #[derive(Debug, Clone, Copy, Default)]
    /// struct InHouse;
    ///
    /// impl Dialect for InHouse {
    ///     const NAME: &'static str = "in-house";
    ///     const SYNTAX: Option<&'static polyver::authoring::terms::Syntax> = Cran::SYNTAX;
    ///
    ///     fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
    ///         Cran::version(text, options)
    ///     }
    ///
    ///     fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
    ///         Cran::gap(low, high, lane)
    ///     }
    /// }
    ///
    /// let mut registry = Registry::new();
    /// let own = registry.add(InHouse).get("in-house")?;
    /// assert!(own.range(">= 1.2")?.matches(&own.version("1.3")?)?);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn add(&mut self, dialect: impl Into<AnyDialect>) -> &mut Self {
        self.dialects.to_mut().push(dialect.into());
        self
    }

    /// Like [`dialect`], among this registry's dialects.
    ///
    /// ```
    /// assert_eq!(polyver::Registry::new().get("crates.io")?.name(), "cargo");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`dialect`].
    pub fn get(&self, name: &str) -> Result<AnyDialect, Error> {
        find(&self.dialects, name)
    }

    /// Like [`dialect_of_vers`], among this registry's dialects.
    ///
    /// ```
    /// assert_eq!(polyver::Registry::new().get_by_vers("vers:pypi/>=1.2")?.name(), "pypi");
    /// # Ok::<(), polyver::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`dialect_of_vers`].
    pub fn get_by_vers(&self, range: &str) -> Result<AnyDialect, Error> {
        find_by_scheme(&self.dialects, range)
    }

    /// All dialects, in the order in which they were added.
    ///
    /// ```
    /// let registry = polyver::Registry::new();
    /// assert!(registry.dialects().iter().any(|dialect| dialect.name() == "pypi"));
    /// ```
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
    match find_listed(dialects, name) {
        Some(listed) => Ok(listed),
        #[cfg(feature = "pattern")]
        None if crate::pattern::is_pattern(name) => crate::pattern::dialect(name),
        None => {
            let mut known: Vec<_> = dialects.iter().map(|dialect| dialect.name()).collect();
            if cfg!(feature = "pattern") {
                known.extend(["pattern:TEMPLATE", "like:EXAMPLE"]);
            }
            let known = known.join(", ");
            let message = format!("unknown dialect {name:?}; the known ones are {known}");
            Err(Error::new(ErrorKind::UnknownDialect, message))
        }
    }
}

fn find_listed(dialects: &[AnyDialect], name: &str) -> Option<AnyDialect> {
    let called = |name: &str| {
        // `pattern:v{major}` is not `pattern:V{major}`.
        let is_name = |known: &&str| {
            known.eq_ignore_ascii_case(name) && (*known == name || !known.starts_with("pattern:"))
        };
        let mut latest_first = dialects.iter().rev().copied();
        latest_first.find(|d| is_name(&d.name()) || d.aliases().iter().any(is_name))
    };
    // An OSV ecosystem may name a release after a colon.
    let is_patcher = |part: &&str| PATCHERS.iter().any(|own| own.eq_ignore_ascii_case(part));
    let ecosystem = name
        .split(':')
        .find(|part| !is_patcher(part))
        .unwrap_or(name);
    let in_table = || {
        let is_name = |known: &&str| known.eq_ignore_ascii_case(ecosystem);
        let mut rows = ECOSYSTEMS.iter();
        let row = rows.find(|row| is_name(&row.name) || row.purl_types.iter().any(is_name));
        called(row?.dialect)
    };
    called(name).or_else(|| called(ecosystem)).or_else(in_table)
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
    // A dialect that has a scheme also reads its other names as one, as pub does `dart`.
    let reads_by_name = |d: &AnyDialect| {
        d.vers_scheme().is_some() && (d.name() == scheme || d.aliases().contains(&scheme))
    };
    // If several dialects share a scheme, prefer the one that has it as a name.
    let named = find_listed(dialects, scheme).filter(reads);
    named
        .or_else(|| dialects.iter().copied().rfind(reads))
        .or_else(|| dialects.iter().copied().rfind(reads_by_name))
        .ok_or_else(|| {
            if matches!(scheme, "all" | "none") {
                let message = format!("vers:{scheme}/* is a range of every dialect, so name one");
                return Error::new(ErrorKind::UnknownDialect, message);
            }
            let mut known: Vec<_> = dialects.iter().filter_map(|d| d.vers_scheme()).collect();
            known.sort_unstable();
            known.dedup();
            let known = known.join(", ");
            let message = format!("unknown vers scheme {scheme:?}; the known ones are {known}");
            Error::new(ErrorKind::UnknownDialect, message)
        })
}
