//! `batch`: reads a request from each line, and writes the library's reply to it.

mod advisories;

use std::io::{self, Read, Write};

use polyver::batch::{Responder, json};
use polyver::{Options, Registry};
use polyver_scan::Database;
use polyver_scan::text::{Input, decode, for_each_line};

use crate::args::Batch;
use crate::failure::Outcome;
use crate::output::{Output, write_json};

pub(crate) fn run(args: &Batch, options: Options, out: &mut Output) -> Outcome {
    let database = advisories::load(args)?;
    serve_with(io::stdin().lock(), out, options, database.as_ref())?;
    Ok(true)
}

/// Answers requests until the input ends. `options` apply where a request does not set its own.
pub fn serve(input: impl Read, output: &mut impl Write, options: Options) -> io::Result<()> {
    serve_with(input, output, options, None)
}

fn serve_with(
    input: impl Read,
    output: &mut impl Write,
    options: Options,
    database: Option<&Database>,
) -> io::Result<()> {
    let registry = Registry::new();
    let loaded = || database.ok_or("this op needs advisories: start batch with --osv PATH");
    let responder = Responder::new(&registry)
        .options(options)
        .op("affecting", |fields| {
            advisories::affecting(loaded()?, fields)
        })
        .op("scan", |fields| advisories::scan(loaded()?, fields));
    for_each_line(decode(input)?, |input| match input {
        Input::Waiting => output.flush(),
        Input::Line(_, Ok(line)) => {
            write_json(output, &responder.answer(line))?;
            output.write_all(b"\n")
        }
        Input::Line(_, Err(fault)) => {
            let error = json::error(format_args!("the line is {fault}"), None);
            writeln!(output, "{{\"error\":{error}}}")
        }
    })
}
