//! The readings for a person: one row for all dialects that read the range alike.

use std::io::{self, Write};

use polyver::{AnyDialect, AnyRange, Error, Interval};

use super::number_line::NumberLine;
use super::{Reading, Verdict, lanes, verdict};
use crate::args::Explain;
use crate::output::{BAD, BOLD, DIM, GOOD, Output, printable};

/// The column of names grows between these widths. Longer names get a line of their own.
const LEAST_WIDTH: usize = 13;
const GREATEST_WIDTH: usize = 22;

/// Something that several dialects say alike, in the words of the first.
struct Shared<'a> {
    ranges: Vec<&'a AnyRange>,
    words: String,
}

impl Shared<'_> {
    fn names(&self) -> String {
        names(self.ranges.iter().map(|range| range.dialect()))
    }
}

fn names(dialects: impl Iterator<Item = AnyDialect>) -> String {
    let names: Vec<_> = dialects.map(|dialect| dialect.name()).collect();
    names.join(", ")
}

fn share<'a>(ranges: &[&'a AnyRange], say: impl Fn(&AnyRange) -> String) -> Vec<Shared<'a>> {
    let mut groups: Vec<(String, Shared<'a>)> = Vec::new();
    for &range in ranges {
        let words = say(range);
        let meaning = respelled(range.dialect(), &words);
        match groups.iter_mut().find(|(known, _)| *known == meaning) {
            Some((_, group)) => group.ranges.push(range),
            None => groups.push((
                meaning,
                Shared {
                    ranges: vec![range],
                    words,
                },
            )),
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

/// The text with each `1.2` and `v1.2.0` as `1.2.0`, where the dialect takes them for the same.
fn respelled(dialect: AnyDialect, text: &str) -> String {
    const JOINTS: [char; 11] = [' ', '\n', '[', ']', '(', ')', ',', ';', '<', '>', '='];
    let respell = |word: &str| {
        let bare = word.strip_prefix('v').unwrap_or(word);
        // In some dialects every word is a version.
        if !bare.starts_with(|first: char| first.is_ascii_digit()) {
            return None;
        }
        let (numbers, rest) = bare.split_at(bare.find(['-', '+']).unwrap_or(bare.len()));
        let zeros = ".0".repeat(3usize.saturating_sub(numbers.split('.').count()));
        let padded = format!("{numbers}{zeros}{rest}");
        (dialect.version(word).ok()? == dialect.version(&padded).ok()?).then_some(padded)
    };
    let piece = |piece: &str| {
        let word = piece.trim_end_matches(JOINTS);
        respell(word).map_or_else(|| piece.into(), |plain| plain + &piece[word.len()..])
    };
    text.split_inclusive(JOINTS).map(piece).collect()
}

/// The message without the dialect's name, which the row already has.
fn cause(error: &Error) -> String {
    let message = error.to_string();
    message
        .split_once(": ")
        .map_or(&*message, |(_, cause)| cause)
        .into()
}

/// The intervals of the first lane and the prereleases, and then a line for each further lane.
fn describe(range: &AnyRange) -> String {
    let list = |texts: &[String]| match texts {
        [] => "none".into(),
        _ => texts.join(" "),
    };
    let is_one_release = |interval: &Interval<AnyDialect>| {
        let first = interval.low().filter(|first| !first.is_prerelease());
        first.is_some_and(|first| first.to_string() == interval.to_string())
    };
    let has_only_releases = range.set().intervals().iter().all(is_one_release);
    let lanes = lanes(range);
    let (prereleases, further) = match &lanes[1..] {
        [("prereleases", texts), further @ ..] => (list(texts), further),
        further if has_only_releases => (list(&[]), further),
        further => ("by plain order".into(), further),
    };
    let is_plain = further.len() + 1 == lanes.len();
    let mut words = format!("{}; prereleases: {prereleases}", list(&lanes[0].1));
    // A lane is worth a line where the first one would give a wrong idea of it.
    let is_news = |texts: &[String]| match texts {
        [] => is_plain && lanes[0].1 == ["(-inf, inf)"],
        _ => !is_plain || texts != lanes[0].1,
    };
    for (lane, texts) in further.iter().filter(|(_, texts)| is_news(texts)) {
        words += &format!("\n{lane}: {}", list(texts));
    }
    words
}

/// A mark, and why.
fn judge(range: &AnyRange, version: &str) -> String {
    match verdict(range, version) {
        Ok(Verdict::Installs) => "✓ matches".into(),
        Ok(Verdict::PassedOver(why)) => format!("✓ matches, but {why}"),
        Ok(Verdict::Misses(reason)) => format!("✗ {reason}"),
        Err(error) => format!("? not a version: {}", cause(&error)),
    }
}

pub(super) fn print(args: &Explain, readings: &[Reading], out: &mut Output) -> io::Result<()> {
    let ranges: Vec<_> = readings.iter().flat_map(|reading| &reading.range).collect();
    let (line, rows) = (
        NumberLine::new(ranges.iter().copied()),
        share(&ranges, describe),
    );
    let widths = rows.iter().map(|row| row.names().len() + 2);
    let width = widths
        .filter(|&width| width <= GREATEST_WIDTH)
        .fold(LEAST_WIDTH, usize::max);

    writeln!(out, "{}\n", out.paint(BOLD, printable(&args.range)))?;
    if let Some(scale) = line.scale() {
        writeln!(out, "{:width$}{}", "", out.paint(DIM, scale))?;
    }
    for row in &rows {
        let mut names = row.names();
        if names.len() + 2 > width {
            writeln!(out, "{}", out.paint(BOLD, std::mem::take(&mut names)))?;
        }
        let names = out.paint(BOLD, format_args!("{names:width$}"));
        let indent = format!("\n{}", " ".repeat(width + line.width() + 2));
        let drawn = out.paint(GOOD, line.draw(row.ranges[0]));
        writeln!(out, "{names}{drawn}  {}", row.words.replace('\n', &indent))?;
        for version in &args.versions {
            print_verdicts(row, version, width, out)?;
        }
    }
    print_refusals(readings, !args.dialects.is_empty(), width, out)
}

/// Dialects that read the range alike may still differ on a version, or on the advice.
fn print_verdicts(
    row: &Shared<'_>,
    version: &str,
    width: usize,
    out: &mut Output,
) -> io::Result<()> {
    let verdicts = share(&row.ranges, |range| judge(range, version));
    for verdict in &verdicts {
        let (mark, words) = verdict.words.split_once(' ').unwrap_or_default();
        let style = match mark {
            "✓" => GOOD,
            "✗" => BAD,
            _ => DIM,
        };
        let whose = match verdicts.len() {
            1 => String::new(),
            _ => format!(" in {}", verdict.names()),
        };
        let (mark, version, words) = (out.paint(style, mark), printable(version), printable(words));
        writeln!(out, "{:width$}{mark} {version}{whose}: {words}", "")?;
    }
    Ok(())
}

fn print_refusals(
    readings: &[Reading],
    were_named: bool,
    width: usize,
    out: &mut Output,
) -> io::Result<()> {
    let refusals: Vec<_> = readings
        .iter()
        .filter_map(|reading| Some((reading.dialect, reading.range.as_ref().err()?)))
        .collect();
    if were_named {
        for (dialect, error) in refusals {
            let name = out.paint(BOLD, format_args!("{dialect:width$}"));
            let why = out.paint(DIM, format_args!("refused: {}", cause(error)));
            writeln!(out, "{name}{why}")?;
        }
    } else if !refusals.is_empty() {
        let names = names(refusals.into_iter().map(|(dialect, _)| dialect));
        let line = format!("refused by {names}; --dialect NAME says why");
        writeln!(out, "{}", out.paint(DIM, line))?;
    }
    Ok(())
}
