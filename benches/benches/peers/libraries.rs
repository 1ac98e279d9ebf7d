//! Each library behind the same traits, through its public API.

use std::cmp::Ordering;

use polyver::{AnyDialect, AnyRange, AnyVersion, Dialect, Options};

pub trait Versions: Copy + 'static {
    type Version: PartialOrd + Clone;

    /// In the table: the crate, or for us the dialect.
    fn name(self) -> String;
    /// Where `name` alone would not say whose it is.
    fn title(self) -> String {
        self.name()
    }
    /// The text is static because some peers only borrow it.
    fn version(self, text: &'static str) -> Option<Self::Version>;
    /// Precedence, in which build metadata does not count.
    fn order(a: &Self::Version, b: &Self::Version) -> Ordering;
}

pub trait Ranges: Versions {
    type Range;

    fn range(self, text: &str) -> Option<Self::Range>;
    fn matches(range: &Self::Range, version: &Self::Version) -> bool;
}

/// A dialect known at compile time.
#[derive(Clone, Copy)]
pub struct Static<D>(pub D);

impl<D: Dialect> Versions for Static<D> {
    type Version = polyver::Version<D>;

    fn name(self) -> String {
        D::NAME.into()
    }

    fn title(self) -> String {
        "polyver".into()
    }

    #[inline(always)]
    fn version(self, text: &str) -> Option<Self::Version> {
        text.parse().ok()
    }

    #[inline(always)]
    fn order(a: &Self::Version, b: &Self::Version) -> Ordering {
        a.cmp_precedence(b)
    }
}

impl<D: Dialect> Ranges for Static<D> {
    type Range = polyver::Range<D>;

    #[inline(always)]
    fn range(self, text: &str) -> Option<Self::Range> {
        text.parse().ok()
    }

    #[inline(always)]
    fn matches(range: &Self::Range, version: &Self::Version) -> bool {
        range.matches(version)
    }
}

/// A dialect known at compile time, whose ranges are read with options.
#[derive(Clone, Copy)]
pub struct With<D>(pub D, pub Options);

impl<D: Dialect> Versions for With<D> {
    type Version = polyver::Version<D>;

    fn name(self) -> String {
        match self.1.comparators {
            true => "comparators".into(),
            false => D::NAME.into(),
        }
    }

    fn version(self, text: &str) -> Option<Self::Version> {
        text.parse().ok()
    }

    fn order(a: &Self::Version, b: &Self::Version) -> Ordering {
        a.cmp_precedence(b)
    }
}

impl<D: Dialect> Ranges for With<D> {
    type Range = polyver::Range<D>;

    #[inline(always)]
    fn range(self, text: &str) -> Option<Self::Range> {
        polyver::Range::parse_with(text, self.1).ok()
    }

    fn matches(range: &Self::Range, version: &Self::Version) -> bool {
        range.matches(version)
    }
}

/// A dialect chosen at run time.
#[derive(Clone, Copy)]
pub struct Registry(AnyDialect);

pub fn registry(name: &str) -> Registry {
    Registry(std::hint::black_box(
        polyver::dialect(name).expect("a built-in dialect"),
    ))
}

impl Versions for Registry {
    type Version = AnyVersion;

    fn name(self) -> String {
        "registry".into()
    }

    #[inline(always)]
    fn version(self, text: &str) -> Option<AnyVersion> {
        self.0.version(text).ok()
    }

    fn order(a: &AnyVersion, b: &AnyVersion) -> Ordering {
        a.cmp_precedence(b).expect("one dialect")
    }
}

impl Ranges for Registry {
    type Range = AnyRange;

    #[inline(always)]
    fn range(self, text: &str) -> Option<AnyRange> {
        self.0.range(text).ok()
    }

    #[inline(always)]
    fn matches(range: &AnyRange, version: &AnyVersion) -> bool {
        matches!(range.matches(version), Ok(true))
    }
}

/// Declares a peer: how it reads and orders versions and, if it has them, reads and matches ranges.
macro_rules! peer {
    (
        $peer:ident, $name:literal,
        $version:ty: $read_version:expr, $order:expr
        $(, $range:ty: $read_range:expr, $matches:expr)?
    ) => {
        #[derive(Clone, Copy)]
        pub struct $peer;

        impl $crate::libraries::Versions for $peer {
            type Version = $version;

            fn name(self) -> String {
                $name.into()
            }

            #[inline(always)]
            fn version(self, text: &'static str) -> Option<$version> {
                let read: fn(&'static str) -> Option<$version> = $read_version;
                read(text)
            }

            #[inline(always)]
            fn order(a: &$version, b: &$version) -> std::cmp::Ordering {
                $order(a, b)
            }
        }

        $(impl $crate::libraries::Ranges for $peer {
            type Range = $range;

            #[inline(always)]
            fn range(self, text: &str) -> Option<$range> {
                $read_range(text).ok()
            }

            #[inline(always)]
            fn matches(range: &$range, version: &Self::Version) -> bool {
                $matches(range, version)
            }
        })?
    };
}
pub(crate) use peer;
