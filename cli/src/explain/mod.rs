//! `explain`: one text, as each dialect reads it.

mod number_line;
mod table;

use polyver::{AnyDialect, AnyRange, Error, Options, Reason, Strategy};
use serde_json::{Map, Value, json};

use crate::args::Explain;
use crate::failure::{Failure, Outcome};
use crate::json;
use crate::output::Output;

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
        false => table::print(&args, &readings, out)?,
    }
    match readings.iter().any(|reading| reading.range.is_ok()) {
        true => Ok(true),
        false => Err(Failure::Other("no dialect shown accepts the range".into())),
    }
}

/// What a range makes of one version.
enum Verdict {
    Misses(Reason),
    /// It matches, and the installer takes it if there is nothing newer.
    Installs,
    /// It matches, but the installer does not take it, for this reason.
    PassedOver(&'static str),
}

fn verdict(range: &AnyRange, text: &str) -> Result<Verdict, Error> {
    let version = range.dialect().version_with(text.trim(), range.options())?;
    if let Some(reason) = range.why_not(&version)? {
        return Ok(Verdict::Misses(reason));
    }
    if range.best([&version])?.is_none() {
        return Ok(Verdict::PassedOver("would not be installed"));
    }
    // `replace` leaves a range alone exactly when the installer prefers the version to older ones.
    Ok(match range.update(&version, Strategy::Replace) {
        Ok(updated) if updated == *range => Verdict::Installs,
        _ => Verdict::PassedOver("would not be installed while an older match is published"),
    })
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
    let alike = range.dialect().lanes().chunk_by(|a, b| a == b);
    alike.map(|names| (names[0], texts(names[0]))).collect()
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
        Ok(Verdict::Misses(reason)) => {
            json!({"version": text, "matches": false, "reason": reason.to_string()})
        }
        Ok(Verdict::Installs) => json!({"version": text, "matches": true, "reason": null}),
        Ok(Verdict::PassedOver(why)) => {
            json!({"version": text, "matches": true, "reason": null, "installer": why})
        }
        Err(refusal) => json!({"version": text, "matches": null, "error": error(&refusal)}),
    });
    json!({"dialect": reading.dialect.name(), "intervals": intervals, "versions": verdicts.collect::<Vec<_>>()})
}
