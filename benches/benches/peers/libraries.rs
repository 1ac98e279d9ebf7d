//! Each library behind one trait, through its public API.

use std::fmt::Display;

use polyver::{AnyDialect, AnyRange, AnyVersion, Dialect};

pub trait Library: Copy + 'static {
    type Version: PartialOrd + Clone + Display;
    type Range;

    fn name(self) -> String;
    fn version(self, text: &str) -> Option<Self::Version>;
    fn range(self, text: &str) -> Option<Self::Range>;
    fn matches(range: &Self::Range, version: &Self::Version) -> bool;
}

#[derive(Clone, Copy)]
pub struct Static<D>(pub D);

impl<D: Dialect> Library for Static<D> {
    type Version = polyver::Version<D>;
    type Range = polyver::Range<D>;

    fn name(self) -> String {
        format!("polyver {}", D::NAME)
    }

    #[inline(always)]
    fn version(self, text: &str) -> Option<Self::Version> {
        text.parse().ok()
    }

    #[inline(always)]
    fn range(self, text: &str) -> Option<Self::Range> {
        text.parse().ok()
    }

    #[inline(always)]
    fn matches(range: &Self::Range, version: &Self::Version) -> bool {
        range.matches(version)
    }
}

#[derive(Clone, Copy)]
pub struct Registry(pub AnyDialect);

impl Library for Registry {
    type Version = AnyVersion;
    type Range = AnyRange;

    fn name(self) -> String {
        "polyver registry".into()
    }

    #[inline(always)]
    fn version(self, text: &str) -> Option<AnyVersion> {
        self.0.version(text).ok()
    }

    #[inline(always)]
    fn range(self, text: &str) -> Option<AnyRange> {
        self.0.range(text).ok()
    }

    #[inline(always)]
    fn matches(range: &AnyRange, version: &AnyVersion) -> bool {
        matches!(range.matches(version), Ok(true))
    }
}

macro_rules! peer {
    ($peer:ident, $name:literal, $version:ty: $parse_version:ident, $range:ty: $parse_range:ident, $matches:ident) => {
        #[derive(Clone, Copy)]
        pub struct $peer;

        impl Library for $peer {
            type Version = $version;
            type Range = $range;

            fn name(self) -> String {
                $name.into()
            }

            #[inline(always)]
            fn version(self, text: &str) -> Option<$version> {
                <$version>::$parse_version(text).ok()
            }

            #[inline(always)]
            fn range(self, text: &str) -> Option<$range> {
                <$range>::$parse_range(text).ok()
            }

            #[inline(always)]
            fn matches(range: &$range, version: &$version) -> bool {
                range.$matches(version)
            }
        }
    };
}

peer!(Semver, "semver", semver::Version: parse, semver::VersionReq: parse, matches);
peer!(NodeJs, "nodejs-semver", nodejs_semver::Version: parse, nodejs_semver::Range: parse, satisfies);
peer!(Js, "js-semver", js_semver::Version: parse, js_semver::Range: parse, satisfies);
peer!(Deno, "deno_semver", deno_semver::Version: parse_from_npm, deno_semver::VersionReq: parse_from_npm, matches);
