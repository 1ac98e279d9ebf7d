use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Parser, Subcommand};
use polyver::{AnyDialect, Level, Options, Strategy};
use polyver_scan::{Distro, Severity};

use crate::named::{Dialects, DialectsOrVers, Named};

const EXAMPLES: &str = "\
Examples:
  polyver match npm '^1.2.3' 1.2.2 1.4.0 2.0.0
  git tag | polyver match helm '>=1.19.0-0' --max
  polyver explain 1.2 1.2.5 1.9.0
  polyver convert npm cargo '^1.2 || ^2.1'
  polyver update pypi '~=1.2' 2.5.1 --strategy widen
  polyver upgrades like:1.12-alpine 1.12-alpine 1.15-alpine 1.16 latest
  polyver scan sbom.cdx.json --osv all.zip

A dialect may also be a pattern for tags: like:EXAMPLE, or pattern:TEMPLATE such as
'pattern:v{major}.{minor}[.{patch}]{pre}'.

Exit status: 0 for yes, 1 for no, 2 for an error.";

/// Version ranges of twenty-four ecosystems, each with its own tool's answer
#[derive(Parser)]
#[command(name = "polyver", version, after_help = EXAMPLES, max_term_width = 100)]
pub(crate) struct Args {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) reading: Reading,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Global options")]
pub(crate) struct Reading {
    /// Read forgivingly, where the dialect can
    #[arg(long, global = true)]
    loose: bool,
    /// Match prereleases by plain order, where the dialect would keep them out
    #[arg(long, global = true)]
    include_prerelease: bool,
    /// Read a range as comparators joined by commas, as GitHub's advisories write them
    #[arg(long, global = true)]
    comparators: bool,
    /// Print JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
}

impl Reading {
    pub(crate) fn options(&self) -> Options {
        Options::new()
            .loose(self.loose)
            .include_prerelease(self.include_prerelease)
            .comparators(self.comparators)
    }
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Print the versions that match a range
    #[command(after_help = "Example:\n  polyver match cargo '>=1.2, <2' 1.1.0 1.4.0 2.0.0")]
    Match(Match),
    /// Print versions in ascending order
    #[command(after_help = "Example:\n  polyver sort pypi 1.0 1.0.post1 1.0rc1")]
    Sort(Sort),
    /// Print <, = or > for two versions
    #[command(after_help = "Example:\n  polyver compare deb 1.0~rc1 1.0")]
    Compare(Compare),
    /// Show how each dialect reads a range, and why versions do not match
    #[command(after_help = "Example:\n  polyver explain '>=1.19.0' 1.20.9-gke.1001 --dialect helm")]
    Explain(Explain),
    /// Tell how two ranges relate, with versions that show it
    #[command(after_help = "Example:\n  polyver relate npm '^1.2.3' '>=1.5.0'")]
    Relate(Pair),
    /// Write a range anew from its meaning
    #[command(after_help = "Example:\n  polyver normalize npm '>=1.2.3 <2.0.0-0'")]
    Normalize {
        /// A dialect's name, purl type or OSV ecosystem; or vers
        #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
        dialect: Named,
        /// A range in that dialect
        range: String,
    },
    /// Write the versions in either of two ranges
    #[command(after_help = "Example:\n  polyver union npm '~1.2.0' '^1.3.0'")]
    Union(Pair),
    /// Write the versions in both of two ranges
    #[command(after_help = "Example:\n  polyver intersection maven '[1,3)' '[2,4)'")]
    Intersection(Pair),
    /// Write the versions in the first range and not in the second
    #[command(after_help = "Example:\n  polyver difference cargo 1 '~1.4'")]
    Difference(Pair),
    /// Rewrite a range for another dialect, and say how exactly
    #[command(after_help = "Example:\n  polyver convert npm maven '^1.2.3'")]
    Convert {
        /// The range's dialect, or vers
        #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
        from: Named,
        /// Any dialect but deb, rpm and apk; or vers
        #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
        to: Named,
        /// The range
        range: String,
    },
    /// Print the next version
    #[command(after_help = "Example:\n  polyver bump npm prerelease 1.2.3 --preid beta")]
    Bump(Bump),
    /// Print the version that the ecosystem's installer would pick
    #[command(after_help = "Example:\n  polyver best nuget 1.2 1.1.0 1.2.5 2.0.0")]
    Best(Best),
    /// Rewrite a range for a new version, in its author's style
    #[command(after_help = "Example:\n  polyver update npm '^1.2.3' 2.5.1 --strategy widen")]
    Update(Update),
    /// Show the newest patch, the newest compatible version and the latest, with a range for each
    #[command(
        after_help = "Example:\n  polyver upgrades npm '~1.2.3' 1.2.9 1.9.1 3.1.0 --installed 1.2.3\n\n\
        Exit status: 0 if there is an upgrade, 1 if there is none, 2 for an error."
    )]
    Upgrades(Upgrades),
    /// Print what ranges mean in each dialect, as stable text for a snapshot test
    #[command(
        after_help = "Example:\n  polyver snapshot 1.2 --dialect npm --dialect cargo --version 1.9.0"
    )]
    Snapshot(Snapshot),
    /// Act as node-semver's own command; see `polyver semver --help`
    #[command(disable_help_flag = true)]
    Semver {
        /// node-semver's arguments
        #[arg(trailing_var_arg = true, allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Match SBOMs against OSV advisories, offline
    #[command(
        after_help = "Example:\n  polyver scan sbom.cdx.json --osv advisories/ --strict\n\n\
        Exit status: 0 for no findings, 1 for findings, 2 for an error."
    )]
    Scan(Scan),
    /// Answer JSON requests from standard input, one a line
    #[command(after_help = "Example:\n  \
        echo '{\"op\": \"compare\", \"dialect\": \"rpm\", \"a\": \"1.0\", \"b\": \"1.0^\"}' | polyver batch")]
    Batch(Batch),
    /// List the dialects and their other names
    #[command(after_help = "Example:\n  polyver dialects like:3.12-slim")]
    Dialects {
        /// Show only the dialect that this name stands for
        #[arg(value_parser = Dialects, hide_possible_values = true)]
        name: Option<AnyDialect>,
    },
    /// Print a completion script
    #[command(after_help = "Example:\n  source <(polyver completions bash)")]
    Completions {
        /// The shell that it is for
        shell: clap_complete::Shell,
    },
}

#[derive(clap::Args)]
pub(crate) struct Match {
    /// A dialect's name, purl type or OSV ecosystem; or vers
    #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
    pub(crate) dialect: Named,
    /// A range in that dialect, or a vers: range
    pub(crate) range: String,
    /// Versions; without any, those on standard input, one a line
    pub(crate) versions: Vec<String>,
    /// Print only the greatest
    #[arg(long, conflicts_with = "min")]
    pub(crate) max: bool,
    /// Print only the least
    #[arg(long)]
    pub(crate) min: bool,
    /// Select the versions that do not match
    #[arg(long)]
    pub(crate) invert: bool,
}

#[derive(clap::Args)]
pub(crate) struct Sort {
    /// A dialect's name, purl type or OSV ecosystem
    #[arg(value_parser = Dialects, hide_possible_values = true)]
    pub(crate) dialect: AnyDialect,
    /// Versions; without any, those on standard input, one a line
    pub(crate) versions: Vec<String>,
    /// Print the greatest first
    #[arg(long)]
    pub(crate) reverse: bool,
}

#[derive(clap::Args)]
pub(crate) struct Best {
    /// A dialect's name, purl type or OSV ecosystem; or vers
    #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
    pub(crate) dialect: Named,
    /// A range in that dialect
    pub(crate) range: String,
    /// The published versions; without any, those on standard input, one a line
    pub(crate) versions: Vec<String>,
}

#[derive(clap::Args)]
pub(crate) struct Upgrades {
    #[command(flatten)]
    pub(crate) offer: Best,
    /// The version to start from; by default the one that the installer picks or the range pins
    #[arg(long, value_name = "VERSION")]
    pub(crate) installed: Option<String>,
    /// How to write each new range: bump, raise, replace, widen or pin, as for update
    #[arg(long, default_value_t)]
    pub(crate) strategy: Strategy,
}

#[derive(clap::Args)]
pub(crate) struct Update {
    /// A dialect's name, purl type or OSV ecosystem; or vers
    #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
    pub(crate) dialect: Named,
    /// A range in that dialect
    pub(crate) range: String,
    /// The version that it should hold
    pub(crate) version: String,
    /// bump makes the version the floor, raise also drops all older releases, replace changes
    /// nothing if the version installs, widen keeps all that the range held, pin holds no other
    #[arg(long, default_value_t)]
    pub(crate) strategy: Strategy,
}

#[derive(clap::Args)]
pub(crate) struct Compare {
    /// A dialect's name, purl type or OSV ecosystem
    #[arg(value_parser = Dialects, hide_possible_values = true)]
    pub(crate) dialect: AnyDialect,
    /// The first version
    pub(crate) a: String,
    /// The second version
    pub(crate) b: String,
}

#[derive(clap::Args)]
pub(crate) struct Pair {
    /// A dialect's name, purl type or OSV ecosystem; or vers
    #[arg(value_parser = DialectsOrVers, hide_possible_values = true)]
    pub(crate) dialect: Named,
    /// The first operand
    pub(crate) a: String,
    /// The second operand
    pub(crate) b: String,
}

#[derive(clap::Args)]
pub(crate) struct Explain {
    /// A range, in any dialect
    pub(crate) range: String,
    /// Versions to hold against it
    pub(crate) versions: Vec<String>,
    /// Show only these dialects; repeat it, or join them with commas
    #[arg(long = "dialect", value_name = "DIALECT", value_delimiter = ',', value_parser = Dialects, hide_possible_values = true)]
    pub(crate) dialects: Vec<AnyDialect>,
}

#[derive(clap::Args)]
pub(crate) struct Snapshot {
    /// Ranges, in any dialect
    #[arg(required = true, value_name = "RANGE")]
    pub(crate) ranges: Vec<String>,
    /// Show only these dialects, or vers; repeat it, or join them with commas
    #[arg(long = "dialect", value_name = "DIALECT", value_delimiter = ',', value_parser = DialectsOrVers, hide_possible_values = true)]
    pub(crate) dialects: Vec<Named>,
    /// Also show which ranges match this version; may be repeated
    #[arg(long = "version", value_name = "VERSION")]
    pub(crate) versions: Vec<String>,
}

#[derive(clap::Args)]
pub(crate) struct Bump {
    /// Any dialect but deb, rpm, apk and patterns
    #[arg(value_parser = Dialects, hide_possible_values = true)]
    pub(crate) dialect: AnyDialect,
    /// major, minor, patch, premajor, preminor, prepatch, prerelease, release, revision, last, or a
    /// part's number from 1
    pub(crate) level: Level,
    /// The version to start from
    pub(crate) version: String,
    /// The name of a new prerelease, such as beta
    #[arg(long)]
    pub(crate) preid: Option<String>,
}

#[derive(clap::Args)]
pub(crate) struct Scan {
    /// CycloneDX, SPDX or a list of purls, also in gzip or an attestation; - is standard input
    #[arg(required = true, value_name = "SBOM")]
    pub(crate) sboms: Vec<PathBuf>,
    /// OSV advisories: JSON, JSON Lines or YAML, also in gzip, a zip archive or a folder tree
    #[arg(long, required = true, num_args = 1.., value_name = "PATH")]
    pub(crate) osv: Vec<PathBuf>,
    /// The release for system packages whose purl names none, such as debian-12
    #[arg(long)]
    pub(crate) distro: Option<Distro>,
    /// Exit with 2 if any component was not checked, an SBOM has none, or advisories were lost
    #[arg(long)]
    pub(crate) strict: bool,
    /// Set aside findings with this id, alias or upstream id; repeat it, or join ids by commas
    #[arg(long, value_name = "ID", value_delimiter = ',')]
    pub(crate) ignore: Vec<String>,
    /// Set aside findings on this component or package; repeat it, or join names by commas
    #[arg(long, value_name = "NAME", value_delimiter = ',')]
    pub(crate) ignore_package: Vec<String>,
    /// Set aside findings that have no fix
    #[arg(long)]
    pub(crate) ignore_unfixed: bool,
    /// Set aside findings that are informational, or whose priority is unimportant or negligible
    #[arg(long)]
    pub(crate) ignore_unimportant: bool,
    /// With --json, give each finding its whole advisory
    #[arg(long)]
    pub(crate) records: bool,
    /// Exit with 1 only for findings this bad or unrated: low, medium, high or critical
    #[arg(long, value_name = "SEVERITY")]
    pub(crate) fail_on: Option<Severity>,
}

#[derive(clap::Args)]
pub(crate) struct Batch {
    /// OSV advisories to load once, for the ops affecting and scan
    #[arg(long, num_args = 1.., value_name = "PATH")]
    pub(crate) osv: Vec<PathBuf>,
    /// Give each finding its whole advisory
    #[arg(long, requires = "osv")]
    pub(crate) records: bool,
    /// Exit with 2 before any request if advisories were lost
    #[arg(long, requires = "osv")]
    pub(crate) strict: bool,
}
