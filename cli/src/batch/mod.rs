//! `batch`: a JSON request on each line, and a JSON reply to each.

mod call;
mod ops;
mod request;

use std::io::{self, Read, Write};

use polyver::Options;
use polyver_scan::text::{Input, decode, for_each_line};
use serde_json::value::RawValue;

use call::Reply;
use request::{Refusal, Request};

/// Answers requests until the input ends. `options` apply where a request does not set its own.
pub fn serve(input: impl Read, output: &mut impl Write, options: Options) -> io::Result<()> {
    for_each_line(decode(input)?, |input| {
        let line = match input {
            Input::Waiting => return output.flush(),
            Input::Line(_, line) => {
                line.map_err(|fault| Refusal::new(format_args!("the line is {fault}")))
            }
        };
        match line.and_then(Request::parse) {
            Ok(mut request) => reply(request.id(), call::answer(request, options), output),
            Err(refusal) => reply(None, Err(refusal), output),
        }
    })
}

fn reply(
    id: Option<&RawValue>,
    answer: Result<Reply, Refusal>,
    output: &mut impl Write,
) -> io::Result<()> {
    output.write_all(b"{")?;
    if let Some(id) = id {
        write!(output, "\"id\":{id},")?;
    }
    let (field, value) = answer.map_or_else(
        |refusal| ("error", Reply::Value(refusal.0)),
        |value| ("ok", value),
    );
    write!(output, "\"{field}\":")?;
    match value {
        Reply::Value(value) => serde_json::to_writer(&mut *output, &value)?,
        Reply::Written(json) => output.write_all(json.as_bytes())?,
    }
    output.write_all(b"}\n")
}
