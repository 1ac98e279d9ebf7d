//! `scan`: SBOMs against OSV advisories.

mod advice;
mod groups;
mod print;

use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use polyver_scan::{
    Error, Finding, Progress, Report, Sbom, Scanner, Settings, Severity, SkippedAdvisory,
};

use crate::args::Scan;
use crate::failure::{Failure, Outcome};
use crate::output::{Output, printable, warn};

/// Advisories of fewer bytes load before a bar could be read.
const LARGE: u64 = 8 << 20;

pub(crate) fn run(args: &Scan, out: &mut Output) -> Outcome {
    let (mut components, mut empty) = (Vec::new(), None);
    for path in &args.sboms {
        let mut sbom = read(path).map_err(Failure::Other)?;
        let name = printable(&path.to_string_lossy());
        if sbom.is_enveloped {
            let message = format_args!("{name}: the envelope's signatures are not verified");
            warn("warning", message);
        }
        if sbom.components.is_empty() {
            warn("warning", format_args!("{name} lists no components"));
            empty = empty.or(Some(path));
        }
        match components.is_empty() {
            // The first list is not copied, as it may take half a gigabyte.
            true => components = sbom.components,
            false => components.append(&mut sbom.components),
        }
    }
    let settings = Settings::new().keep_records(args.records && out.json);
    let mut scanner = Scanner::with_settings(components, args.distro.as_ref(), settings);
    for path in &args.osv {
        load_with_bar(|progress| scanner.load_path(path, progress))?;
    }
    let mut report = scanner.finish();
    ignore(&mut report, args);
    // The report for people lists them itself.
    if out.json {
        warn_of_losses(&report.skipped_advisories);
    }
    let printed = match out.json {
        true => out.json_line(&report),
        false => print::report(&report, args, out),
    };
    // The verdict of a scan must not depend on whether its reader stayed to the end.
    match printed.and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        printed => printed?,
    }
    let gaps = gaps(&report, empty.map(|path| &**path));
    match args.strict && !gaps.is_empty() {
        true => Err(Failure::Other(format!("--strict: {}", gaps.join("; ")))),
        false => Ok(!report.findings.iter().any(|f| fails(f, args.fail_on))),
    }
}

fn ignore(report: &mut Report, args: &Scan) {
    args.ignore.iter().for_each(|id| report.ignore(id));
    (args.ignore_package.iter()).for_each(|name| report.ignore_package(name));
    if args.ignore_unfixed {
        report.ignore_unfixed();
    }
    if args.ignore_unimportant {
        report.ignore_unimportant();
    }
}

/// Why the scan may have missed something. `empty` is an SBOM that lists nothing.
fn gaps(report: &Report, empty: Option<&Path>) -> Vec<String> {
    let unchecked = report.not_checked.len();
    let all = [
        losses(&report.skipped_advisories),
        (unchecked > 0).then(|| format!("{} not checked", counted(unchecked, "component"))),
        empty.map(|path| format!("{} lists no components", path.display())),
    ];
    all.into_iter().flatten().collect()
}

/// A line on the advisories that were lost, if any were.
fn losses(skipped: &[SkippedAdvisory]) -> Option<String> {
    let mut lost = skipped.iter().filter(|own| own.lost);
    let SkippedAdvisory {
        advisory, reason, ..
    } = lost.next()?;
    let more = match lost.count() {
        0 => String::new(),
        count => format!(", and {count} more"),
    };
    Some(format!("advisories were lost ({advisory}: {reason}{more})"))
}

pub(crate) fn warn_of_losses(skipped: &[SkippedAdvisory]) {
    if let Some(line) = losses(skipped) {
        warn("warning", printable(&line));
    }
}

/// A finding of no known severity may be of any.
fn fails(finding: &Finding, least: Option<Severity>) -> bool {
    finding.severity.is_none() || finding.severity >= least
}

fn read(path: &Path) -> Result<Sbom, String> {
    match path == Path::new("-") {
        true => Sbom::read(io::stdin().lock(), "-").map_err(|error| format!("-: {error}")),
        false => Sbom::open(path).map_err(|error| error.to_string()),
    }
}

/// Runs `load` with a function that draws its progress.
pub(crate) fn load_with_bar(
    load: impl FnOnce(&mut dyn FnMut(Progress)) -> Result<(), Error>,
) -> Result<(), Failure> {
    // The bar draws on standard error, and only if that is a terminal.
    let style = ProgressStyle::with_template("Loading advisories {wide_bar} {bytes}/{total_bytes}");
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let loaded = load(&mut |progress| {
        if progress.total >= LARGE {
            bar.update(|state| state.set_len(progress.total));
            bar.set_position(progress.done);
        }
    });
    bar.finish_and_clear();
    loaded.map_err(|error| Failure::Other(error.to_string()))
}

fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) => format!("{count} {noun}s"),
    }
}
