//! A dialect that borrows its constants and functions from a built-in one.

use polyver::authoring::semver::Numbering;
use polyver::authoring::{Cut, Editing, Fault, Gap, Key, Region, Scan, Spelling};
use polyver::{AnyDialect, Dialect, Error, Options, Strategy};

#[derive(Debug, Clone, Copy, Default)]
struct Borrowed<D>(D);

impl<D: Dialect> Dialect for Borrowed<D> {
    const NAME: &'static str = "borrowed";
    const LANES: &'static [&'static str] = D::LANES;
    const OR: Option<&'static str> = D::OR;
    const MAX_VERSION_LEN: usize = D::MAX_VERSION_LEN;
    const NUMBERING: Option<Numbering> = D::NUMBERING;
    const SCAN: Scan = D::SCAN;
    const SPELLING: Option<Spelling> = D::SPELLING;
    const EDITING: Editing = D::EDITING;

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

/// A built-in dialect, its borrower, and a range that holds 1.5.0 with its bump to 2.5.1.
pub struct Pair {
    pub lender: AnyDialect,
    pub borrower: AnyDialect,
    pub range: &'static str,
    bumped: &'static str,
}

const fn pair<D: Dialect>(range: &'static str, bumped: &'static str) -> Pair {
    Pair {
        lender: AnyDialect::of::<D>(),
        borrower: AnyDialect::of::<Borrowed<D>>(),
        range,
        bumped,
    }
}

pub const PAIRS: &[Pair] = &[
    pair::<polyver::npm::Npm>("^1.2.3", "^2.5.1"),
    pair::<polyver::cargo::Cargo>("1.2", "2.5"),
    pair::<polyver::masterminds::Masterminds>("^1.2", "^2.5"),
    pair::<polyver::kong::Kong>(">=1.2.0 <2.0.0", ">=2.5.1 <3.0.0"),
    pair::<polyver::imsingee::ImSingee>("^1.2", "^2.5"),
    pair::<polyver::pypi::PyPi>("~=1.2", "~=2.5"),
    pair::<polyver::maven::Maven>("[1.2,2)", "[2.5,3)"),
    pair::<polyver::gem::Gem>("~> 1.2", "~> 2.5"),
    pair::<polyver::go::Go>(">=v1.2.0, <v2.0.0", ">=v2.5.1, <v3.0.0"),
    pair::<polyver::nuget::NuGet>("[1.0, 2.0)", "[2.5, 3.0)"),
    pair::<polyver::deb::Deb>(">= 1.2, << 2", ">= 2.5, << 3"),
    pair::<polyver::rpm::Rpm>(">= 1.2, < 2", ">= 2.5, < 3"),
    pair::<polyver::apk::Apk>(">=1.2, <2", ">=2.5, <3"),
    pair::<polyver::composer::Composer>("^1.2", "^2.5"),
    pair::<polyver::poetry::Poetry>("^1.2", "^2.5"),
    pair::<polyver::hex::Hex>("~> 1.2", "~> 2.5"),
    pair::<polyver::dart::Pub>("^1.2.3", "^2.5.1"),
    pair::<polyver::terraform::Terraform>("~> 1.2", "~> 2.5"),
    pair::<polyver::cran::Cran>(">= 1.2, < 2.0", ">= 2.5, < 3.0"),
];

#[test]
fn a_borrower_matches_and_prints_as_its_lender_does() -> Result<(), Error> {
    for pair in PAIRS {
        let (name, range) = (pair.lender.name(), pair.borrower.range(pair.range)?);
        for (version, matches) in [("0.9.0", false), ("1.5.0", true), ("2.5.1", false)] {
            let answer = range.matches(&pair.borrower.version(version)?)?;
            assert_eq!(answer, matches, "{name} on {version}");
        }
        let original = pair.lender.range(pair.range)?;
        assert_eq!(
            range.set().to_text(Options::new()).ranges,
            original.set().to_text(Options::new()).ranges,
            "{name}"
        );
    }
    Ok(())
}

#[test]
fn a_borrower_is_updated_as_its_lender_is() -> Result<(), Error> {
    for pair in PAIRS {
        let update = |dialect: AnyDialect, strategy| -> Result<String, Error> {
            let (range, version) = (dialect.range(pair.range)?, dialect.version("2.5.1")?);
            Ok(range.update(&version, strategy)?.to_string())
        };
        let name = pair.lender.name();
        assert_eq!(
            update(pair.borrower, Strategy::Bump)?,
            pair.bumped,
            "{name}"
        );
        assert_eq!(
            update(pair.borrower, Strategy::Widen)?,
            update(pair.lender, Strategy::Widen)?,
            "{name}"
        );
    }
    Ok(())
}
