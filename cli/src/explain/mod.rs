//! `explain`: one text, as each dialect reads it.

mod number_line;
mod table;

use polyver::{AnyDialect, AnyRange, Error, Options, Reason};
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
