//! `scan`: SBOMs against OSV advisories.

mod advice;
mod groups;
mod print;

use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use polyver_scan::{Error, Finding, Sbom, Scanner, Severity};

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
        components.append(&mut sbom.components);
    }
    let mut scanner = Scanner::new(components, args.distro.as_ref());
    for path in &args.osv {
        load(&mut scanner, path).map_err(|error| Failure::Other(error.to_string()))?;
    }
    let mut report = scanner.finish();
    for id in &args.ignore {
        report.ignore(id);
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
    let gap = match (report.not_checked.len(), empty) {
        (0, None) => None,
        (0, Some(path)) => Some(format!("{} lists no components", path.display())),
        (count, _) => Some(format!("{} not checked", counted(count, "component"))),
    };
    match gap.filter(|_| args.strict) {
        Some(gap) => Err(Failure::Other(format!("--strict: {gap}"))),
        None => Ok(!report.findings.iter().any(|f| fails(f, args.fail_on))),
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

fn load(scanner: &mut Scanner, path: &Path) -> Result<(), Error> {
    // The bar draws on standard error, and only if that is a terminal.
    let style = ProgressStyle::with_template("Loading advisories {wide_bar} {bytes}/{total_bytes}");
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let loaded = scanner.load_path(path, |progress| {
        if progress.total >= LARGE {
            bar.update(|state| state.set_len(progress.total));
            bar.set_position(progress.done);
        }
    });
    bar.finish_and_clear();
    loaded
}

fn counted(count: usize, noun: &str) -> String {
    match (count, noun.strip_suffix('y')) {
        (1, _) => format!("1 {noun}"),
        (_, Some(stem)) => format!("{count} {stem}ies"),
        (_, None) => format!("{count} {noun}s"),
    }
}
