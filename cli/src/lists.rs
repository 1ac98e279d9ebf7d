//! `match`, `best` and `sort`, and the reading of lists of versions.

use std::cmp::Ordering;
use std::io::{self, Write};

use polyver::front_end::{best_index, descending_order};
use polyver::{AnyDialect, AnyRange, AnyVersion, Options, VersionList};
use polyver_scan::text::{Input, decode, for_each_line};

use crate::args::{Best, Match, Sort};
use crate::failure::{Failure, Outcome};
use crate::output::{Output, warn};

/// Prints versions one a line, or as a JSON array that needs no memory either.
struct Printer<'a> {
    out: &'a mut Output,
    count: usize,
}

impl Printer<'_> {
    #[inline]
    fn print(&mut self, text: &str) -> io::Result<()> {
        self.count += 1;
        if self.out.json {
            self.out
                .write_all(if self.count == 1 { b"[" } else { b"," })?;
            return Ok(serde_json::to_writer(&mut self.out, text)?);
        }
        self.out.result_line(text)
    }

    fn finish(self) -> io::Result<usize> {
        if self.out.json {
            self.out
                .write_all(if self.count == 0 { b"[]\n" } else { b"]\n" })?;
        }
        Ok(self.count)
    }
}

#[cold]
fn report(place: &str, number: usize, text: &str, fault: impl std::fmt::Display) {
    let shown: String = text.chars().take(80).collect();
    warn(
        "warning",
        format_args!("{place} {number}: {shown:?}: {fault}"),
    );
}

/// Visits the valid versions among the arguments or else on standard input, and reports the others.
///
/// A pattern expects texts of other forms, and tells only if there is nothing else. It then gives false.
fn for_each_version(
    (dialect, options): (AnyDialect, Options),
    arguments: &[String],
    printer: &mut Printer<'_>,
    mut visit: impl FnMut(&mut Printer<'_>, &str, AnyVersion) -> Result<(), Failure>,
) -> Outcome {
    let is_pattern = polyver::pattern::is_pattern(dialect.name());
    let place = if arguments.is_empty() {
        "line"
    } else {
        "version"
    };
    let (mut any_valid, mut any_invalid) = (false, false);
    let mut take = |input: Input<'_>| {
        match input {
            Input::Line(number, Ok(text)) => match dialect.version_with(text, options) {
                Ok(version) => {
                    any_valid = true;
                    return visit(printer, text, version);
                }
                Err(_) if is_pattern => {}
                Err(error) => report(place, number, text, error),
            },
            Input::Line(number, Err(fault)) => {
                warn("warning", format_args!("line {number}: {fault}"))
            }
            Input::Waiting => return Ok(printer.out.flush()?),
        }
        any_invalid = true;
        Ok(())
    };
    match arguments {
        [] => for_each_line(decode(io::stdin().lock())?, take)?,
        _ => (1..)
            .zip(arguments)
            .try_for_each(|(number, text)| take(Input::Line(number, Ok(text.trim()))))?,
    }
    match any_invalid && !any_valid {
        true if is_pattern => {
            warn(
                "note",
                format_args!("nothing in the list has the form {dialect}"),
            );
            Ok(false)
        }
        true => Err(Failure::Other(format!(
            "the list has no valid {dialect} version"
        ))),
        false => Ok(true),
    }
}

pub(crate) fn matching(args: Match, options: Options, out: &mut Output) -> Outcome {
    let range = args.dialect.range(&args.range, options)?;
    let towards = (args.max || args.min).then_some(if args.max {
        Ordering::Greater
    } else {
        Ordering::Less
    });
    let mut best: Option<(AnyVersion, String)> = None;
    let mut printer = Printer { out, count: 0 };
    for_each_version(
        (range.dialect(), options),
        &args.versions,
        &mut printer,
        |printer, text, version| {
            match (towards, &best) {
                _ if range.matches(&version)? == args.invert => {}
                (None, _) => printer.print(text)?,
                (Some(towards), Some((so_far, _)))
                    if version.cmp_precedence(so_far)? != towards => {}
                _ => best = Some((version, text.into())),
            }
            Ok(())
        },
    )?;
    best.map_or(Ok(()), |(_, text)| printer.print(&text))?;
    Ok(printer.finish()? > 0)
}

/// The valid versions of a list, and their texts.
#[derive(Default)]
pub(crate) struct Published {
    pub(crate) versions: Vec<AnyVersion>,
    pub(crate) texts: Vec<String>,
}

/// None if the list has texts, but none that fits the pattern.
pub(crate) fn published(
    range: &AnyRange,
    arguments: &[String],
    out: &mut Output,
) -> Result<Option<Published>, Failure> {
    let (mut versions, mut texts) = (Vec::new(), Vec::new());
    let fits = for_each_version(
        (range.dialect(), range.options()),
        arguments,
        &mut Printer { out, count: 0 },
        |_, text, version| {
            texts.push(String::from(text));
            versions.push(version);
            Ok(())
        },
    )?;
    Ok(fits.then_some(Published { versions, texts }))
}

pub(crate) fn best(args: Best, options: Options, out: &mut Output) -> Outcome {
    let range = args.dialect.range(&args.range, options)?;
    let Published { versions, texts } = published(&range, &args.versions, out)?.unwrap_or_default();
    let best = best_index(&range, &versions)?.map(|index| &texts[index]);
    match best {
        _ if out.json => out.json_line(&best)?,
        Some(text) => out.result_line(text)?,
        None => {}
    }
    Ok(best.is_some())
}

pub(crate) fn sort(args: Sort, options: Options, out: &mut Output) -> Outcome {
    let (mut versions, mut texts, mut spans) = (Vec::new(), String::new(), Vec::new());
    let mut printer = Printer { out, count: 0 };
    let fits = for_each_version(
        (args.dialect, options),
        &args.versions,
        &mut printer,
        |_, text, version| {
            spans.push(texts.len()..texts.len() + text.len());
            texts.push_str(text);
            versions.push(version);
            Ok(())
        },
    )?;
    for index in order(args.dialect, versions, args.reverse)? {
        printer.print(&texts[spans[index].clone()])?;
    }
    printer.finish()?;
    Ok(fits)
}

/// The indices of the versions by precedence. Equal ones keep their order, in reverse too.
fn order(
    dialect: AnyDialect,
    versions: Vec<AnyVersion>,
    reverse: bool,
) -> Result<Vec<usize>, polyver::Error> {
    if reverse {
        return descending_order(dialect, versions);
    }
    let mut list = VersionList::new(dialect);
    versions
        .into_iter()
        .try_for_each(|version| list.push(version))?;
    Ok(list.order())
}
