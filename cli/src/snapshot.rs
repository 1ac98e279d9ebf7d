//! `snapshot`: what ranges mean in each dialect, as text to keep under version control.

use std::io::Write;

use polyver::{Options, Registry, front_end};

use crate::args::Snapshot;
use crate::failure::Outcome;
use crate::output::Output;

pub(crate) fn run(args: &Snapshot, options: Options, out: &mut Output) -> Outcome {
    let ranges: Vec<_> = args.ranges.iter().map(String::as_str).collect();
    let versions: Vec<_> = args.versions.iter().map(String::as_str).collect();
    let dialects: Vec<_> = match &args.dialects[..] {
        [] => polyver::dialects().iter().map(|d| d.name()).collect(),
        given => given.iter().map(|named| named.name()).collect(),
    };
    let text = front_end::snapshot(&Registry::new(), &ranges, &dialects, &versions, options)?;
    match out.json {
        true => out.json_line(&text)?,
        false => out.write_all(text.as_bytes())?,
    }
    Ok(true)
}
