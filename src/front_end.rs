//! The rules that the command, `batch` and the packages for other languages share, so that all of
//! them give the same answers. A program of yours that takes a dialect's name can use them too.

use crate::{
    AnyDialect, AnyRange, AnySet, AnyVersion, Conversion, Error, ErrorKind, Event, Options,
    Registry, VersionList,
};

/// Whether `name` is `vers`, which stands for a dialect's name wherever there is a range.
///
/// ```
/// assert!(polyver::front_end::is_vers("VERS"));
/// ```
pub fn is_vers(name: &str) -> bool {
    name.eq_ignore_ascii_case("vers")
}

/// The dialect called `name`; or for `vers`, the one that the scheme of `range` names.
///
/// ```
/// # use polyver::{Registry, front_end::dialect_for};
/// assert_eq!(dialect_for(&Registry::new(), "vers", "vers:golang/>=v1.2.0")?.name(), "go");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`Registry::get`], or for `vers` those of [`Registry::get_by_vers`].
pub fn dialect_for(registry: &Registry, name: &str, range: &str) -> Result<AnyDialect, Error> {
    match is_vers(name) {
        true => registry.get_by_vers(range),
        false => registry.get(name),
    }
}

/// Writes the set in the dialect called `to`, or as `vers`.
///
/// ```
/// # use polyver::{Registry, front_end::convert};
/// let range = polyver::dialect("maven")?.range("[1,2)")?;
/// assert_eq!(convert(&Registry::new(), range.set(), "vers")?.ranges, ["vers:maven/>=1|<2"]);
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If no dialect has that name, or the set cannot be converted to it.
pub fn convert(registry: &Registry, set: &AnySet, to: &str) -> Result<Conversion, Error> {
    match is_vers(to) {
        true => set.to_vers(),
        false => set.convert(registry.get(to)?),
    }
}

/// [`snapshot`](crate::snapshot()), for dialects by name. `vers` is each range's own dialect.
///
/// ```
/// # use polyver::{Options, Registry, front_end::snapshot};
/// let text = snapshot(&Registry::new(), &["1.2"], &["kong"], &[], Options::new())?;
/// assert_eq!(text, "\"1.2\"\n  kong         refused\n");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`dialect_for`]. A range that a dialect refuses is no error: the text says so.
pub fn snapshot(
    registry: &Registry,
    ranges: &[&str],
    dialects: &[&str],
    versions: &[&str],
    options: Options,
) -> Result<String, Error> {
    // A wrong name is an error even if there is no range to read with it.
    for name in dialects.iter().filter(|name| !is_vers(name)) {
        registry.get(name)?;
    }
    let block = |range: &&str| {
        let found = dialects.iter().map(|d| dialect_for(registry, d, range));
        let found = found.collect::<Result<Vec<_>, _>>()?;
        Ok(crate::snapshot(&[range], &found, versions, options))
    };
    let blocks = ranges.iter().map(block).collect::<Result<Vec<_>, Error>>();
    Ok(blocks?.join("\n"))
}

fn is_pattern(dialect: AnyDialect) -> bool {
    dialect.name().starts_with("pattern:")
}

/// The version without white space, a leading `=` or `v`, and build metadata.
///
/// ```
/// # use polyver::{Options, front_end::clean};
/// let version = clean(polyver::dialect("cargo")?, " =v1.2.3+linux ", Options::new())?;
/// assert_eq!(version.to_string(), "1.2.3");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If what is left is no version of the dialect.
pub fn clean(dialect: AnyDialect, text: &str, options: Options) -> Result<AnyVersion, Error> {
    // A pattern says for itself whether its versions have a `v`.
    let marks: &[_] = if is_pattern(dialect) {
        &['=']
    } else {
        &['=', 'v']
    };
    let version = dialect.version_with(text.trim().trim_start_matches(marks), options)?;
    let printed = version.to_string();
    let without_build = |build| printed.strip_suffix(build)?.strip_suffix('+');
    match version.build().and_then(without_build) {
        Some(bare) => dialect.version_with(bare, options),
        None => Ok(version),
    }
}

/// The OSV event that a record writes as `{name: version}`.
///
/// ```
/// # use polyver::{Event, front_end::event};
/// assert_eq!(event("fixed", "1.4.2")?, Event::Fixed("1.4.2"));
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If OSV has no event of that name.
pub fn event<'a>(name: &str, version: &'a str) -> Result<Event<'a>, Error> {
    match name {
        "introduced" => Ok(Event::Introduced(version)),
        "fixed" => Ok(Event::Fixed(version)),
        "last_affected" => Ok(Event::LastAffected(version)),
        "limit" => Ok(Event::Limit(version)),
        _ => {
            let known = "introduced, fixed, last_affected, limit";
            let message = format!("unknown event {name:?}; the known ones are {known}");
            Err(Error::new(ErrorKind::Syntax, message))
        }
    }
}

/// Where [`coerce`] starts to look for a version.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg(feature = "npm")]
pub enum Search {
    /// Take the first version in the text.
    FromLeft,
    /// Take the last, as node-semver does with `rtl`.
    FromRight,
}

/// Finds a version in any text as [`npm::coerce`](crate::npm::coerce()) does, and reads it in
/// `dialect`.
///
/// ```
/// # use polyver::{Options, front_end::{Search, coerce}};
/// let found = coerce(polyver::dialect("go")?, "1.2 or 3", Search::FromLeft, Options::new())?;
/// assert_eq!(found.to_string(), "v1.2.0");
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If the text has no number, or the dialect refuses what was found.
#[cfg(feature = "npm")]
pub fn coerce(
    dialect: AnyDialect,
    text: &str,
    search: Search,
    options: Options,
) -> Result<AnyVersion, Error> {
    let found = AnyVersion::from(match search {
        Search::FromLeft => crate::npm::coerce(text, options)?,
        Search::FromRight => crate::npm::coerce_rtl(text, options)?,
    });
    if found.dialect() == dialect {
        return Ok(found);
    }
    let found = found.to_string();
    dialect.version(&found).or_else(|error| {
        // A pattern reads plain numbers only as an operand.
        let pin = is_pattern(dialect)
            .then(|| dialect.range(&found).ok())
            .flatten();
        pin.and_then(|pin| pin.set().min_version().ok()?)
            .ok_or(error)
    })
}

/// The indices of `versions`, greatest first. Equal ones keep their order, as they do in
/// [`VersionList::order`].
///
/// ```
/// # use polyver::front_end::descending_order;
/// let gem = polyver::dialect("gem")?;
/// let versions = vec![gem.version("1.0")?, gem.version("2")?, gem.version("1")?];
/// assert_eq!(descending_order(gem, versions)?, [1, 0, 2]);
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If a version is of another dialect.
pub fn descending_order(
    dialect: AnyDialect,
    versions: Vec<AnyVersion>,
) -> Result<Vec<usize>, Error> {
    // A stable sort between two reversals leaves equal versions as they were.
    let mut list = VersionList::new(dialect);
    for version in versions.into_iter().rev() {
        list.push(version)?;
    }
    let order = list.order().into_iter().rev();
    Ok(order.map(|index| list.len() - 1 - index).collect())
}

/// The index of the version that [`Range::best`](crate::Range::best) picks.
///
/// ```
/// # use polyver::front_end::best_index;
/// let nuget = polyver::dialect("nuget")?;
/// let versions = [nuget.version("2.0")?, nuget.version("1.5")?];
/// assert_eq!(best_index(&nuget.range("1.2")?, &versions)?, Some(1));
/// # Ok::<(), polyver::Error>(())
/// ```
///
/// # Errors
///
/// If a version is of another dialect than the range.
pub fn best_index<'a>(
    range: &AnyRange,
    versions: impl IntoIterator<Item = &'a AnyVersion> + Clone,
) -> Result<Option<usize>, Error> {
    let best = range.best(versions.clone())?;
    Ok(best.and_then(|best| versions.into_iter().position(|v| std::ptr::eq(v, best))))
}
