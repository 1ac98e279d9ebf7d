//! `explain`: one text, as each dialect reads it.

use std::io::{self, Write};

use polyver::{AnyDialect, AnyRange, Error, Options, Reason};
use serde_json::{Map, Value, json};

use crate::args::Explain;
use crate::failure::{Failure, Outcome};
use crate::json;
use crate::number_line::NumberLine;
use crate::output::{BAD, BOLD, DIM, GOOD, Output, printable};

const NAME_WIDTH: usize = 13;

struct Reading {
    dialect: AnyDialect,
    range: Result<AnyRange, Error>,
}

pub(crate) fn run(args: Explain, options: Options, out: &mut Output) -> Outcome {
    let dialects = if args.dialects.is_empty() {
        polyver::dialects()
    } else {
        &args.dialects
    };
    let read = |&dialect: &AnyDialect| Reading {
        dialect,
        range: dialect.range_with(&args.range, options),
    };
    let readings: Vec<_> = dialects.iter().map(read).collect();
    match out.json {
        true => out.json_line(
            &readings
                .iter()
                .map(|r| to_json(r, &args.versions))
                .collect::<Vec<_>>(),
        )?,
        false => print(&args, &readings, out)?,
    }
    match readings.iter().any(|reading| reading.range.is_ok()) {
        true => Ok(true),
        false => Err(Failure::Other("no dialect shown accepts the range".into())),
    }
}

/// None if the version matches.
fn verdict(range: &AnyRange, text: &str) -> Result<Option<Reason>, Error> {
    range.why_not(&range.dialect().version_with(text.trim(), range.options())?)
}

/// Each lane's name and intervals.
fn lanes(range: &AnyRange) -> Vec<(&'static str, Vec<String>)> {
    let intervals = range.set().intervals();
    let texts = |lane| {
        intervals
            .iter()
            .filter(|i| i.lane() == lane)
            .map(ToString::to_string)
            .collect()
    };
    range
        .dialect()
        .lanes()
        .iter()
        .map(|&lane| (lane, texts(lane)))
        .collect()
}

fn to_json(reading: &Reading, versions: &[String]) -> Value {
    let error = |error: &Error| json::error(error, error.offset());
    let range = match &reading.range {
        Ok(range) => range,
        Err(refusal) => return json!({"dialect": reading.dialect.name(), "error": error(refusal)}),
    };
    let intervals: Map<_, _> = lanes(range)
        .into_iter()
        .map(|(lane, texts)| (lane.into(), json!(texts)))
        .collect();
    let verdicts = versions.iter().map(|text| match verdict(range, text) {
        Ok(reason) => json!({"version": text, "matches": reason.is_none(), "reason": reason.map(|r| r.to_string())}),
        Err(refusal) => json!({"version": text, "matches": null, "error": error(&refusal)}),
    });
    json!({"dialect": reading.dialect.name(), "intervals": intervals, "versions": verdicts.collect::<Vec<_>>()})
}

/// The message without the dialect's name, which the row already has.
fn cause(error: &Error) -> String {
    let message = error.to_string();
    message
        .split_once(": ")
        .map_or(&*message, |(_, cause)| cause)
        .into()
}

fn print(args: &Explain, readings: &[Reading], out: &mut Output) -> io::Result<()> {
    let line = NumberLine::new(readings.iter().flat_map(|reading| &reading.range));
    writeln!(out, "{}\n", out.paint(BOLD, printable(&args.range)))?;
    if let Some(scale) = line.scale() {
        writeln!(out, "{:NAME_WIDTH$}{}", "", out.paint(DIM, scale))?;
    }
    for Reading { dialect, range } in readings {
        let name = out.paint(BOLD, format_args!("{dialect:NAME_WIDTH$}"));
        let range = match range {
            Ok(range) => range,
            Err(error) => {
                writeln!(
                    out,
                    "{name}{}",
                    out.paint(DIM, format_args!("refused: {}", cause(error)))
                )?;
                continue;
            }
        };
        let list = |texts: &[String]| {
            if texts.is_empty() {
                "none".into()
            } else {
                texts.join(" ")
            }
        };
        let lanes = lanes(range);
        let prereleases = lanes
            .get(1)
            .map_or("by plain order".into(), |(_, texts)| list(texts));
        let drawn = out.paint(GOOD, line.draw(range));
        writeln!(
            out,
            "{name}{drawn}  {}; prereleases: {prereleases}",
            list(&lanes[0].1)
        )?;
        let indent = NAME_WIDTH + line.width() + 2;
        for (lane, texts) in lanes.iter().skip(2) {
            writeln!(out, "{:indent$}{lane}: {}", "", list(texts))?;
        }
        for text in &args.versions {
            let (mark, words) = match verdict(range, text) {
                Ok(None) => (out.paint(GOOD, '✓'), "matches".into()),
                Ok(Some(reason)) => (out.paint(BAD, '✗'), reason.to_string()),
                Err(error) => (
                    out.paint(DIM, '?'),
                    format!("not a version: {}", cause(&error)),
                ),
            };
            writeln!(
                out,
                "{:NAME_WIDTH$}{mark} {}: {}",
                "",
                printable(text),
                printable(&words)
            )?;
        }
    }
    Ok(())
}
