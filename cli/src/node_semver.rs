//! `polyver semver`: the arguments, standard output and exit status of node-semver 7.8's command.

use std::collections::VecDeque;
use std::ffi::OsString;
use std::io::Write;

use polyver::{Level, Options, Preid, npm};

use crate::failure::Outcome;
use crate::output::{Output, warn};

const HELP: &str = "\
Sorts and filters versions by npm's rules, as node-semver's command does.

Usage: semver [OPTIONS] VERSION...

Options:
  -r, --range RANGE         Keep the versions in RANGE; may be repeated
  -i, --increment [LEVEL]   Print the next version: major, minor, patch (the default), premajor,
                            preminor, prepatch, prerelease or release. Takes one version, no range
      --preid NAME          The name of a new prerelease
  -n BASE                   Number a new prerelease from 0 or 1; false leaves the number off
  -l, --loose               Read forgivingly
  -p, --include-prerelease  Match prereleases by plain order
  -c, --coerce              Make a version of the first numbers in each argument
      --rtl, --ltr          Coerce the last numbers, or the first
  -v, --version VERSION     One more version
  -rv, --reverse            Print the greatest first

Example:
  semver -r '^1.2.3' 1.2.2 1.4.0 2.0.0

Exit status: 0 if a version was printed, 1 if none was.";

const LEVELS: [&str; 8] = [
    "major",
    "minor",
    "patch",
    "premajor",
    "preminor",
    "prepatch",
    "prerelease",
    "release",
];

#[derive(Default)]
struct Request {
    versions: Vec<String>,
    /// A range that is missing after `-r` matches nothing.
    ranges: Vec<Option<String>>,
    level: Option<Level>,
    preid: Option<String>,
    base: Option<String>,
    options: Options,
    coerce: bool,
    rtl: bool,
    reverse: bool,
}

/// None if help is wanted.
fn parse(arguments: &[OsString]) -> Option<Request> {
    let mut rest: VecDeque<String> = arguments
        .iter()
        .map(|a| a.to_string_lossy().into())
        .collect();
    let mut request = (!rest.is_empty()).then(Request::default)?;
    while let Some(mut argument) = rest.pop_front() {
        // Any argument splits at its first `=`, whether it is an option or not.
        if let Some(at) = argument.find('=') {
            rest.push_front(argument[at + 1..].into());
            argument.truncate(at);
        }
        match &*argument {
            "-rv" | "-rev" | "--rev" | "--reverse" => request.reverse = true,
            "-l" | "--loose" => request.options.loose = true,
            "-p" | "--include-prerelease" => request.options.include_prerelease = true,
            "-v" | "--version" => request.versions.extend(rest.pop_front()),
            "-i" | "--inc" | "--increment" => {
                let level = rest.pop_front_if(|next| LEVELS.contains(&next.as_str()));
                request.level = level
                    .and_then(|level| level.parse().ok())
                    .or(Some(Level::Patch));
            }
            "--preid" => request.preid = rest.pop_front(),
            "-r" | "--range" => request.ranges.push(rest.pop_front()),
            "-n" => request.base = rest.pop_front(),
            "-c" | "--coerce" => request.coerce = true,
            "--rtl" => request.rtl = true,
            "--ltr" => request.rtl = false,
            "-h" | "--help" | "-?" => return None,
            _ => request.versions.push(argument),
        }
    }
    Some(request)
}

impl Request {
    fn version(&self, text: &str) -> Result<npm::Version, String> {
        let coerce = if self.rtl {
            npm::coerce_rtl
        } else {
            npm::coerce
        };
        if let Some(Ok(coerced)) = self.coerce.then(|| coerce(text, self.options)) {
            return npm::valid(&coerced.to_string(), self.options).map_err(|e| e.to_string());
        }
        // The library takes `=1.2.3`, as node-semver's manual says; its command does not.
        match !self.options.loose && text.trim_start().starts_with('=') {
            true => Err("a version starts with \"=\" only with --loose".into()),
            false => npm::valid(text.trim(), self.options).map_err(|e| e.to_string()),
        }
    }

    fn preid(&self) -> Preid<'_> {
        let is_nonzero = |text: &str| {
            text.trim()
                .parse()
                .is_ok_and(|n: f64| n != 0.0 && !n.is_nan())
        };
        let base = match self.base.as_deref() {
            Some("false") => None,
            base => Some(base.is_some_and(is_nonzero).into()),
        };
        Preid::new(self.preid.as_deref().unwrap_or_default()).base(base)
    }
}

pub(crate) fn run(arguments: &[OsString], out: &mut Output) -> Outcome {
    let Some(request) = parse(arguments) else {
        writeln!(out, "{HELP}")?;
        return Ok(true);
    };
    let read = |text: &String| {
        let version = request.version(text);
        version
            .inspect_err(|why| warn("warning", format_args!("{text:?}: {why}")))
            .ok()
    };
    let mut versions: Vec<_> = request.versions.iter().filter_map(read).collect();
    if request.level.is_some() && (versions.len() > 1 || !request.ranges.is_empty()) {
        warn("error", "an increment takes one version and no range");
        return Ok(false);
    }
    for text in &request.ranges {
        let range = text
            .as_deref()
            .map(|text| npm::Range::parse_with(text, request.options));
        let range = range.and_then(|range| range.inspect_err(|error| warn("error", error)).ok());
        versions.retain(|version| range.as_ref().is_some_and(|range| range.matches(version)));
    }
    versions.sort();
    if request.reverse {
        versions.reverse();
    }
    for version in &versions {
        match request
            .level
            .map(|level| version.bump_with(level, request.preid()))
        {
            None => writeln!(out, "{version}")?,
            Some(Ok(next)) => writeln!(out, "{next}")?,
            Some(Err(error)) => {
                warn("warning", error);
                writeln!(out, "null")?;
            }
        }
    }
    Ok(!versions.is_empty())
}
