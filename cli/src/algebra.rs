//! The commands that answer with ranges, or about them.

use std::io::Write;

use polyver::{AnyRange, Error, Options, Registry, Written, front_end};

use crate::args::{Pair, Update};
use crate::failure::{self, Failure, Outcome};
use crate::json;
use crate::named::Named;
use crate::output::{Output, warn};

pub(crate) type Operation = fn(&AnyRange, &AnyRange) -> Result<Written, Error>;

pub(crate) fn union(a: &AnyRange, b: &AnyRange) -> Result<Written, Error> {
    a.normalize_union(b)
}

pub(crate) fn intersection(a: &AnyRange, b: &AnyRange) -> Result<Written, Error> {
    Ok(a.set().intersection(b.set())?.to_text(a.options()))
}

pub(crate) fn difference(a: &AnyRange, b: &AnyRange) -> Result<Written, Error> {
    Ok(a.set().difference(b.set())?.to_text(a.options()))
}

fn operands(pair: &Pair, options: Options) -> Result<(AnyRange, AnyRange), Failure> {
    let dialect = pair.dialect.of(&pair.a)?;
    let range = |text| failure::range(dialect, text, options);
    Ok((range(&pair.a)?, range(&pair.b)?))
}

pub(crate) fn relate(pair: &Pair, options: Options, out: &mut Output) -> Outcome {
    let (a, b) = operands(pair, options)?;
    let relation = a.set().relate(b.set())?;
    if out.json {
        let mut value = json::relation(&relation);
        value["relation"] = relation.kind().to_string().into();
        out.json_line(&value)?;
        return Ok(true);
    }
    writeln!(out, "{}", relation.kind())?;
    for (place, version) in [
        ("in both:", relation.both),
        ("only in A:", relation.only_a),
        ("only in B:", relation.only_b),
    ] {
        version.map_or(Ok(()), |version| writeln!(out, "  {place:10} {version}"))?;
    }
    Ok(true)
}

pub(crate) fn normalize(
    dialect: Named,
    range: &str,
    options: Options,
    out: &mut Output,
) -> Outcome {
    print_written(&dialect.range(range, options)?.normalize(), out)
}

pub(crate) fn combine(
    operation: Operation,
    pair: &Pair,
    options: Options,
    out: &mut Output,
) -> Outcome {
    let (a, b) = operands(pair, options)?;
    print_written(&operation(&a, &b)?, out)
}

pub(crate) fn convert(
    from: Named,
    to: &str,
    range: &str,
    options: Options,
    out: &mut Output,
) -> Outcome {
    let range = from.range(range, options)?;
    let converted = front_end::convert(&Registry::new(), range.set(), to)?;
    let mut note = match (converted.fidelity, &converted.differs_at) {
        (polyver::Fidelity::Releases, Some(version)) => {
            format!("exact on releases; they differ on {version}")
        }
        (polyver::Fidelity::Releases, None) => {
            "exact on plain releases; other versions may differ".into()
        }
        (fidelity, Some(version)) => format!("{fidelity}; they differ on {version}"),
        (fidelity, None) => fidelity.to_string(),
    };
    if is_preference(&range) {
        note =
            format!("this range holds every version, though its installer takes just one; {note}");
    }
    print(
        &converted.ranges,
        json::conversion(&converted),
        Some(&note),
        out,
    )
}

/// Whether the range holds every version and only says which is preferred, as Maven's `2.17.1` does.
fn is_preference(range: &AnyRange) -> bool {
    let is_passed_over = |text| {
        let version = range.dialect().version(text);
        version.is_ok_and(|version| matches!(range.best([&version]), Ok(None)))
    };
    range.set().complement().is_empty() && ["1.0.0", "2.0.0"].into_iter().any(is_passed_over)
}

pub(crate) fn update(args: &Update, options: Options, out: &mut Output) -> Outcome {
    let range = args.dialect.range(&args.range, options)?;
    let version = failure::version(range.dialect(), &args.version, options)?;
    let updated = range.update(&version, args.strategy)?.to_string();
    print(
        std::slice::from_ref(&updated),
        updated.as_str().into(),
        None,
        out,
    )
}

fn print_written(written: &Written, out: &mut Output) -> Outcome {
    let note = "inexact: the dialect cannot write this set, so this is a little more";
    print(
        &written.ranges,
        json::written(written),
        (!written.exact).then_some(note),
        out,
    )
}

/// Prints ranges one a line, and the note apart from them. The answer is no for the empty set.
fn print(
    ranges: &[String],
    json: serde_json::Value,
    note: Option<&str>,
    out: &mut Output,
) -> Outcome {
    if out.json {
        out.json_line(&json)?;
    } else {
        ranges.iter().try_for_each(|range| out.result_line(range))?;
        out.flush()?;
        let empty = ranges.is_empty().then_some("no version is in the result");
        empty
            .into_iter()
            .chain(note)
            .for_each(|note| warn("note", note));
    }
    Ok(!ranges.is_empty())
}
