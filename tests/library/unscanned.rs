//! Each dialect again, with no scan: every text goes to the grammar, and every set keeps its cuts.

use polyver::authoring::semver::Numbering;
use polyver::authoring::{Cut, Fault, Gap, Key, Region};
use polyver::{AnyDialect, Dialect, Options};

#[derive(Debug, Clone, Copy, Default)]
struct Unscanned<D>(D);

impl<D: Dialect> Dialect for Unscanned<D> {
    const NAME: &'static str = D::NAME;
    const ALIASES: &'static [&'static str] = D::ALIASES;
    const VERS_SCHEME: Option<&'static str> = D::VERS_SCHEME;
    const LANES: &'static [&'static str] = D::LANES;
    const OR: Option<&'static str> = D::OR;
    const MAX_VERSION_LEN: usize = D::MAX_VERSION_LEN;
    const NUMBERING: Option<Numbering> = D::NUMBERING;

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        D::version(text, options)
    }

    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
        D::range(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        D::gap(low, high, lane)
    }

    fn print(region: &Region, options: Options) -> Vec<String> {
        D::print(region, options)
    }
}

const TWINS: &[AnyDialect] = &[
    AnyDialect::of::<Unscanned<polyver::npm::Npm>>(),
    AnyDialect::of::<Unscanned<polyver::cargo::Cargo>>(),
    AnyDialect::of::<Unscanned<polyver::masterminds::Masterminds>>(),
    AnyDialect::of::<Unscanned<polyver::kong::Kong>>(),
    AnyDialect::of::<Unscanned<polyver::imsingee::ImSingee>>(),
    AnyDialect::of::<Unscanned<polyver::pypi::PyPi>>(),
    AnyDialect::of::<Unscanned<polyver::maven::Maven>>(),
    AnyDialect::of::<Unscanned<polyver::gem::Gem>>(),
    AnyDialect::of::<Unscanned<polyver::go::Go>>(),
    AnyDialect::of::<Unscanned<polyver::nuget::NuGet>>(),
    AnyDialect::of::<Unscanned<polyver::deb::Deb>>(),
    AnyDialect::of::<Unscanned<polyver::rpm::Rpm>>(),
    AnyDialect::of::<Unscanned<polyver::apk::Apk>>(),
    AnyDialect::of::<Unscanned<polyver::composer::Composer>>(),
    AnyDialect::of::<Unscanned<polyver::poetry::Poetry>>(),
    AnyDialect::of::<Unscanned<polyver::hex::Hex>>(),
    AnyDialect::of::<Unscanned<polyver::dart::Pub>>(),
    AnyDialect::of::<Unscanned<polyver::terraform::Terraform>>(),
    AnyDialect::of::<Unscanned<polyver::cran::Cran>>(),
];

pub fn unscanned(dialect: AnyDialect) -> AnyDialect {
    let twin = TWINS.iter().find(|twin| twin.name() == dialect.name());
    *twin.expect("every dialect is listed")
}
