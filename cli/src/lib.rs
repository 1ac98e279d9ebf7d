//! The `polyver` command. This library serves its binary and its fuzz targets, and nobody else.
#![doc(hidden)]

mod algebra;
mod args;
pub mod batch;
mod explain;
mod failure;
mod lists;
mod named;
mod node_semver;
mod output;
mod scan;
mod snapshot;
mod upgrades;
mod versions;

use std::ffi::OsString;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use polyver::batch::json;

use args::{Args, Command};
use failure::{Failure, Outcome};
use output::{Output, printable};

/// Runs the command with these arguments, of which the first is its own name.
pub fn main(arguments: Vec<OsString>) -> ExitCode {
    let name = arguments
        .first()
        .and_then(|path| Path::new(path).file_stem());
    // node-semver's arguments follow no convention that clap knows, so they pass it by.
    let node_arguments = match arguments.get(1) {
        _ if name.is_some_and(|name| name == "semver") => Some(&arguments[1..]),
        Some(command) if command == "semver" => Some(&arguments[2..]),
        _ => None,
    };
    let mut out = Output::new();
    let outcome = match node_arguments {
        Some(arguments) => node_semver::run(arguments, &mut out),
        None => run(parse(&arguments), &mut out),
    };
    match (outcome, out.flush()) {
        (Err(failure), _) => failure.report(),
        (_, Err(error)) if error.kind() != io::ErrorKind::BrokenPipe => Failure::Io(error).report(),
        (Ok(answer), _) => ExitCode::from(u8::from(!answer)),
    }
}

/// Parses the arguments, or exits with clap's message.
fn parse(arguments: &[OsString]) -> Args {
    Args::try_parse_from(arguments).unwrap_or_else(|error| {
        // clap quotes a bad argument as it is, so the message is made from escaped copies.
        let escaped = arguments
            .iter()
            .map(|own| printable(&own.to_string_lossy()));
        let again = Args::try_parse_from(escaped).err();
        again
            .filter(|own| own.kind() == error.kind())
            .unwrap_or(error)
            .exit()
    })
}

fn run(Args { command, reading }: Args, out: &mut Output) -> Outcome {
    out.json = reading.json;
    let options = reading.options();
    match command {
        Command::Match(args) => lists::matching(args, options, out),
        Command::Sort(args) => lists::sort(args, options, out),
        Command::Compare(pair) => versions::compare(&pair, options, out),
        Command::Explain(args) => explain::run(args, options, out),
        Command::Relate(pair) => algebra::relate(&pair, options, out),
        Command::Normalize { dialect, range } => algebra::normalize(dialect, &range, options, out),
        Command::Union(pair) => algebra::combine(algebra::union, &pair, options, out),
        Command::Intersection(pair) => algebra::combine(algebra::intersection, &pair, options, out),
        Command::Difference(pair) => algebra::combine(algebra::difference, &pair, options, out),
        Command::Convert { from, to, range } => {
            algebra::convert(from, to.name(), &range, options, out)
        }
        Command::Bump(args) => versions::bump(&args, options, out),
        Command::Best(args) => lists::best(args, options, out),
        Command::Update(args) => algebra::update(&args, options, out),
        Command::Upgrades(args) => upgrades::run(&args, options, out),
        Command::Snapshot(args) => snapshot::run(&args, options, out),
        Command::Semver { arguments } => node_semver::run(&arguments, out),
        Command::Scan(args) => scan::run(&args, out),
        Command::Batch(args) => batch::run(&args, options, out),
        Command::Dialects { name } => versions::dialects(name, out),
        Command::Completions { shell } => {
            // The generator panics on a closed pipe, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Args::command(), "polyver", &mut script);
            out.write_all(&script)?;
            Ok(true)
        }
    }
}
