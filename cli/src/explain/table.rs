//! An explanation for a person at a terminal.

use std::io::{self, Write};

use polyver::explanation::{Explanation, Line, Outcome, Row, Verdict};
use polyver::{AnyDialect, Error};

use super::number_line::NumberLine;
use crate::args::Explain;
use crate::output::{BAD, BOLD, DIM, GOOD, Output, printable};

/// The column of names grows between these widths. Longer names get a line of their own.
const LEAST_WIDTH: usize = 13;
const GREATEST_WIDTH: usize = 22;

fn names<'a>(dialects: impl IntoIterator<Item = &'a AnyDialect>) -> String {
    let names: Vec<_> = dialects.into_iter().map(|dialect| dialect.name()).collect();
    names.join(", ")
}

/// The releases and the prereleases, and then a line for each further kind of version.
fn describe(row: &Row, indent: usize) -> String {
    let describe = |(index, Line { name, notation, .. }): (usize, &Line)| match index {
        0 => notation.clone(),
        1 => format!("; {name}: {notation}"),
        _ => format!("\n{:indent$}{name}: {notation}", ""),
    };
    row.lines.iter().enumerate().map(describe).collect()
}

pub(super) fn print(args: &Explain, explained: &Explanation, out: &mut Output) -> io::Result<()> {
    let line = NumberLine(&explained.axis);
    let widths = explained.rows.iter().map(|r| names(&r.dialects).len() + 2);
    let width = widths
        .filter(|&width| width <= GREATEST_WIDTH)
        .fold(LEAST_WIDTH, usize::max);

    writeln!(out, "{}\n", out.paint(BOLD, printable(&args.range)))?;
    if let Some(scale) = line.scale() {
        writeln!(out, "{:width$}{}", "", out.paint(DIM, scale))?;
    }
    for row in &explained.rows {
        let mut names = names(&row.dialects);
        if names.len() + 2 > width {
            writeln!(out, "{}", out.paint(BOLD, std::mem::take(&mut names)))?;
        }
        let names = out.paint(BOLD, format_args!("{names:width$}"));
        let drawn = out.paint(GOOD, line.draw(&row.lines[0].spans));
        let words = describe(row, width + line.width() + 2);
        writeln!(out, "{names}{drawn}  {words}")?;
        for (version, verdicts) in args.versions.iter().zip(&row.verdicts) {
            print_verdicts(version, verdicts, width, out)?;
        }
    }
    print_refusals(&explained.refusals, !args.dialects.is_empty(), width, out)
}

fn print_verdicts(
    version: &str,
    verdicts: &[Verdict],
    width: usize,
    out: &mut Output,
) -> io::Result<()> {
    for verdict in verdicts {
        let mark = match verdict.outcome {
            Outcome::Misses(_) => out.paint(BAD, "✗"),
            Outcome::Invalid(_) => out.paint(DIM, "?"),
            _ => out.paint(GOOD, "✓"),
        };
        let whose = match verdicts.len() {
            1 => String::new(),
            _ => format!(" in {}", names(&verdict.dialects)),
        };
        let (version, words) = (printable(version), printable(&verdict.outcome.to_string()));
        writeln!(out, "{:width$}{mark} {version}{whose}: {words}", "")?;
    }
    Ok(())
}

fn print_refusals(
    refusals: &[(AnyDialect, Error)],
    were_named: bool,
    width: usize,
    out: &mut Output,
) -> io::Result<()> {
    if were_named {
        for (dialect, error) in refusals {
            // The row has the dialect's name already.
            let message = error.to_string();
            let cause = message.split_once(": ").map_or(&*message, |(_, rest)| rest);
            let name = out.paint(BOLD, format_args!("{dialect:width$}"));
            let why = out.paint(DIM, format_args!("refused: {cause}"));
            writeln!(out, "{name}{why}")?;
        }
    } else if !refusals.is_empty() {
        let names = names(refusals.iter().map(|(dialect, _)| dialect));
        let line = format!("refused by {names}; --dialect NAME says why");
        writeln!(out, "{}", out.paint(DIM, line))?;
    }
    Ok(())
}
