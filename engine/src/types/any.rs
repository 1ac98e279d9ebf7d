use std::any::TypeId;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::marker::PhantomData;

use crate::error::{Error, ErrorKind};
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::ir::space::{Space, mask_of};
use crate::kit::dialect::Dialect;
use crate::kit::scan::Scanner;
use crate::kit::semver::Numbering;
use crate::kit::syntax::Fault;
use crate::kit::vers;
use crate::options::Options;
use crate::{MAX_RANGE_LEN, Range, Set, Version};

/// A dialect chosen at run time.
///
/// Its versions, ranges and sets have the same methods as those of a dialect known at compile time.
/// Where two of them meet, the answer is a `Result`, which is an error if their dialects differ.
#[derive(Clone, Copy)]
pub struct AnyDialect(pub(crate) &'static Rules);

/// A version of a dialect chosen at run time.
pub type AnyVersion = Version<AnyDialect>;
/// A range of a dialect chosen at run time.
pub type AnyRange = Range<AnyDialect>;
/// A set of a dialect chosen at run time.
pub type AnySet = Set<AnyDialect>;

type Groups = Vec<Vec<String>>;

/// A [`Dialect`] as a table.
pub(crate) struct Rules {
    id: fn() -> TypeId,
    pub(crate) name: &'static str,
    aliases: &'static [&'static str],
    pub(crate) scheme: Option<&'static str>,
    pub(crate) lanes: &'static [&'static str],
    pub(crate) or: Option<&'static str>,
    max_version_len: usize,
    hints: &'static [(&'static str, &'static str)],
    pub(crate) numbering: Option<Numbering>,
    version: fn(&str, Options) -> Result<Key, Fault<'_>>,
    range: fn(&str, Options) -> Result<Region, Fault<'_>>,
    gap: fn(&Cut, &Cut, u8) -> Gap,
    pub(crate) print: fn(&Region, Options) -> Vec<String>,
    pub(crate) suggest: fn(&str, &Key) -> Vec<String>,
    pub(crate) scanner: Scanner,
    pub(crate) comparators: fn(&str, Options) -> Option<Groups>,
}

struct Table<D>(PhantomData<D>);

impl<D: Dialect> Table<D> {
    const RULES: &'static Rules = &Rules {
        id: TypeId::of::<D>,
        name: D::NAME,
        aliases: D::ALIASES,
        scheme: D::VERS_SCHEME,
        lanes: match D::LANES.len() {
            1..=8 => D::LANES,
            _ => panic!("a dialect has one to eight lanes"),
        },
        or: D::OR,
        max_version_len: D::MAX_VERSION_LEN,
        hints: D::HINTS,
        numbering: D::NUMBERING,
        version: D::version,
        range: D::range,
        gap: D::gap,
        print: D::print,
        suggest: D::suggest,
        scanner: D::SCANNER,
        comparators: D::comparators,
    };
}

impl AnyDialect {
    /// The dialect `D`, as a value.
    pub const fn of<D: Dialect>() -> Self {
        AnyDialect(Table::<D>::RULES)
    }

    /// The dialect's name.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    /// Its other names: purl types and OSV ecosystems.
    pub fn aliases(self) -> &'static [&'static str] {
        self.0.aliases
    }

    /// The scheme of the `vers:` ranges that it reads and writes.
    pub fn vers_scheme(self) -> Option<&'static str> {
        self.0.scheme
    }

    /// What the versions in each of its lanes are called, such as "releases" and "prereleases".
    pub fn lanes(self) -> &'static [&'static str] {
        self.0.lanes
    }

    /// Parses a version.
    #[inline]
    pub fn version(self, text: &str) -> Result<AnyVersion, Error> {
        self.version_with(text, Options::new())
    }

    /// Parses a version, with options.
    #[inline]
    pub fn version_with(self, text: &str, options: Options) -> Result<AnyVersion, Error> {
        Version::read(self, text, options)
    }

    /// Parses a range.
    #[inline]
    pub fn range(self, text: &str) -> Result<AnyRange, Error> {
        self.range_with(text, Options::new())
    }

    /// Parses a range, with options.
    #[inline]
    pub fn range_with(self, text: &str, options: Options) -> Result<AnyRange, Error> {
        Range::read(self, text, options)
    }

    pub(crate) fn space(self) -> Space<'static> {
        Space {
            lanes: mask_of(self.0.lanes.len()),
            gap: &self.0.gap,
        }
    }

    /// Runs the grammar of versions.
    pub(crate) fn key(self, text: &str, options: Options) -> Result<Key, Fault<'_>> {
        Fault::limit_version(text, self.0.max_version_len)?;
        Fault::require_ascii(text)?;
        (self.0.version)(text, options)
    }

    #[inline(never)]
    pub(crate) fn parse_key(self, text: &str, options: Options) -> Result<Key, Error> {
        self.key(text, options)
            .map_err(|fault| fault.into_error(text, self.name(), &[]))
    }

    /// Runs the grammar of ranges.
    pub(crate) fn parse_region(self, text: &str, options: Options) -> Result<Region, Error> {
        let hints = if vers::is_vers(text) {
            &[]
        } else {
            self.0.hints
        };
        Fault::limit(text, "range", MAX_RANGE_LEN)
            .and_then(|()| Fault::require_ascii(text))
            .and_then(|()| match vers::is_vers(text) {
                true => vers::read(self, text, options),
                false => (self.0.range)(text, options),
            })
            .map_err(|fault| fault.into_error(text, self.name(), hints))
    }

    pub(crate) fn error(self, kind: ErrorKind, message: impl fmt::Display) -> Error {
        Error::new(kind, format_args!("{self}: {message}"))
    }

    #[cold]
    pub(crate) fn mixed_with(self, other: Self) -> Error {
        let message = format!("cannot be used with a value of the dialect {other}");
        self.error(ErrorKind::MixedDialects, message)
    }
}

impl<D: Dialect> From<D> for AnyDialect {
    fn from(_: D) -> Self {
        Self::of::<D>()
    }
}

impl PartialEq for AnyDialect {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        // Each crate may have its own copy of a table, so unequal addresses prove nothing.
        #[cold]
        #[inline(never)]
        fn is_copy(a: AnyDialect, b: AnyDialect) -> bool {
            (a.0.id)() == (b.0.id)()
        }
        std::ptr::eq(self.0, other.0) || is_copy(*self, *other)
    }
}

impl Eq for AnyDialect {}

impl Hash for AnyDialect {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Display for AnyDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for AnyDialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "AnyDialect({self})")
    }
}
