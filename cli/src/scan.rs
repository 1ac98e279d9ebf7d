//! `scan`: SBOMs against OSV advisories.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};
use polyver_scan::{Component, Error, Finding, Report, Scanner, read_sbom};

use crate::args::Scan;
use crate::failure::{Failure, Outcome};
use crate::output::{BAD, BOLD, DIM, GOOD, Output, WARNING, printable};

/// Advisories of fewer bytes load before a bar could be read.
const LARGE: u64 = 8 << 20;

pub(crate) fn run(args: &Scan, out: &mut Output) -> Outcome {
    let mut components = Vec::new();
    for path in &args.sboms {
        let read =
            read(path).map_err(|error| Failure::Other(format!("{}: {error}", path.display())));
        components.append(&mut read?);
    }
    let mut scanner = Scanner::new(components, args.distro.as_ref());
    for path in &args.osv {
        load(&mut scanner, path).map_err(|error| Failure::Other(error.to_string()))?;
    }
    let report = scanner.finish();
    let printed = if out.json {
        out.json_line(&report)
    } else {
        print(&report, out)
    };
    // The verdict of a scan must not depend on whether its reader stayed to the end.
    match printed.and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        printed => printed?,
    }
    if args.strict && !report.not_checked.is_empty() {
        let components = counted(report.not_checked.len(), "component", "components");
        return Err(Failure::Other(format!(
            "--strict: {components} not checked"
        )));
    }
    Ok(report.findings.is_empty())
}

fn read(path: &Path) -> Result<Vec<Component>, Error> {
    match path == Path::new("-") {
        true => read_sbom(io::stdin().lock()),
        false => read_sbom(File::open(path)?),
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

fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

fn print(report: &Report, out: &mut Output) -> io::Result<()> {
    let packages: Vec<_> = report
        .findings
        .chunk_by(|a, b| (&a.purl, &a.version) == (&b.purl, &b.version))
        .collect();
    let fix = |f: &Finding| {
        f.fixed
            .as_deref()
            .map_or("no fix".into(), |v| format!("fixed in {}", printable(v)))
    };
    let widest = |cell: &dyn Fn(&Finding) -> String| {
        report
            .findings
            .iter()
            .map(|f| cell(f).chars().count())
            .max()
    };
    let (id_width, fix_width) = (
        widest(&|f| printable(&f.advisory)).unwrap_or(0).min(40),
        widest(&fix).unwrap_or(0).min(50),
    );
    for findings in &packages {
        let Finding {
            package,
            version,
            purl,
            ..
        } = &findings[0];
        let heading = out.paint(BOLD, printable(&format!("{package} {version}")));
        writeln!(out, "{heading}  {}", out.paint(DIM, printable(purl)))?;
        for finding in *findings {
            let id = out.paint(
                BAD,
                format_args!("{:id_width$}", printable(&finding.advisory)),
            );
            let row = format!(
                "  {id}  {:fix_width$}  {}",
                fix(finding),
                printable(&finding.aliases.join(", "))
            );
            writeln!(out, "{}", row.trim_end())?;
        }
        writeln!(out)?;
    }
    print_reasons(
        "Not checked",
        report.not_checked.iter().map(|n| (&n.component, &n.reason)),
        out,
    )?;
    print_reasons(
        "Skipped advisories",
        report
            .skipped_advisories
            .iter()
            .map(|s| (&s.advisory, &s.reason)),
        out,
    )?;

    let findings = match report.findings.len() {
        0 => out.paint(GOOD, "No findings"),
        count => {
            let packages = counted(packages.len(), "package", "packages");
            out.paint(
                BAD,
                format_args!("{} in {packages}", counted(count, "finding", "findings")),
            )
        }
    };
    let checked = counted(report.checked, "component", "components");
    write!(
        out,
        "{findings}; {checked} checked, {} not checked",
        report.not_checked.len()
    )?;
    match report.skipped_advisories.len() {
        0 => writeln!(out),
        count => writeln!(
            out,
            "; {} skipped",
            counted(count, "advisory", "advisories")
        ),
    }
}

fn print_reasons<'a>(
    heading: &str,
    rows: impl ExactSizeIterator<Item = (&'a String, &'a String)>,
    out: &mut Output,
) -> io::Result<()> {
    if rows.len() == 0 {
        return Ok(());
    }
    writeln!(out, "{}", out.paint(WARNING.bold(), heading))?;
    for (subject, reason) in rows {
        writeln!(out, "  {}: {}", printable(subject), printable(reason))?;
    }
    writeln!(out)
}
