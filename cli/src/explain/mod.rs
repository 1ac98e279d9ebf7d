//! `explain`: prints what [`polyver::explain`] works out.

mod number_line;
mod table;

use polyver::explanation::{self, Explanation, Verdict};
use polyver::{AnyDialect, Error, Options};
use serde_json::{Map, Value, json};

use crate::args::Explain;
use crate::failure::{Failure, Outcome};
use crate::json;
use crate::output::Output;

pub(crate) fn run(args: Explain, options: Options, out: &mut Output) -> Outcome {
    let dialects = if args.dialects.is_empty() {
        polyver::dialects()
    } else {
        &args.dialects
    };
    let versions: Vec<_> = args.versions.iter().map(String::as_str).collect();
    let explain = |dialects| polyver::explain(&args.range, dialects, &versions, options);
    let is_accepted = if out.json {
        // Each dialect has an entry in its own spelling, so none may share a row.
        let each: Vec<_> = dialects.chunks(1).map(explain).collect();
        let entries = dialects.iter().zip(&each);
        let entries = entries.map(|(&dialect, alone)| to_json(dialect, alone, &versions));
        out.json_line(&entries.collect::<Vec<_>>())?;
        each.iter().any(|alone| !alone.rows.is_empty())
    } else {
        let explained = explain(dialects);
        table::print(&args, &explained, out)?;
        !explained.rows.is_empty()
    };
    match is_accepted {
        true => Ok(true),
        false => Err(Failure::Other("no dialect shown accepts the range".into())),
    }
}

fn to_json(dialect: AnyDialect, alone: &Explanation, versions: &[&str]) -> Value {
    use explanation::Outcome::{Invalid, Misses, PassedOver};

    let error = |error: &Error| json::error(error, error.offset());
    let Some(row) = alone.rows.first() else {
        return json!({"dialect": dialect.name(), "error": error(&alone.refusals[0].1)});
    };
    let lane = |&lane: &&str| {
        let in_lane = row.intervals.iter().filter(|each| each.lane() == lane);
        (lane.into(), in_lane.map(ToString::to_string).collect())
    };
    let intervals: Map<_, _> = dialect.lanes().iter().map(lane).collect();
    let verdict = |(text, verdicts): (_, &Vec<Verdict>)| match &verdicts[0].outcome {
        Misses(reason) => json!({"version": text, "matches": false, "reason": reason.to_string()}),
        PassedOver(why) => {
            json!({"version": text, "matches": true, "reason": null, "installer": why})
        }
        Invalid(refusal) => json!({"version": text, "matches": null, "error": error(refusal)}),
        _ => json!({"version": text, "matches": true, "reason": null}),
    };
    let verdicts: Vec<_> = versions.iter().zip(&row.verdicts).map(verdict).collect();
    json!({"dialect": dialect.name(), "intervals": intervals, "versions": verdicts})
}
