//! Which op a request asks for, in which dialect and with which options.

use std::collections::BTreeMap;

use polyver::{AnyDialect, AnyRange, AnyVersion, Options};
use serde_json::Value;

use super::ops;
use super::request::{Refusal, Request};
use crate::{algebra, named};

/// The body of a reply.
pub(super) enum Reply {
    Value(Value),
    /// JSON with numbers that may be too large for a [`Value`].
    Written(String),
}

type Op = fn(&mut Call<'_>) -> Result<Reply, Refusal>;

const OPS: [(&str, Op); 21] = [
    ("valid", |call| ops::valid(call).map(Reply::Value)),
    ("compare", |call| ops::compare(call).map(Reply::Value)),
    ("sort", |call| ops::sort(call).map(Reply::Value)),
    ("matches", |call| ops::matches(call).map(Reply::Value)),
    ("relate", |call| ops::relate(call).map(Reply::Value)),
    ("normalize", |call| ops::normalize(call).map(Reply::Value)),
    ("union", |call| {
        ops::combine(call, algebra::union).map(Reply::Value)
    }),
    ("intersection", |call| {
        ops::combine(call, algebra::intersection).map(Reply::Value)
    }),
    ("difference", |call| {
        ops::combine(call, algebra::difference).map(Reply::Value)
    }),
    ("min_version", |call| {
        ops::min_version(call).map(Reply::Value)
    }),
    ("outside", |call| ops::outside(call).map(Reply::Value)),
    ("convert", |call| ops::convert(call).map(Reply::Value)),
    ("inc", |call| ops::inc(call).map(Reply::Value)),
    ("diff", |call| ops::diff(call).map(Reply::Value)),
    ("parts", |call| ops::parts(call).map(Reply::Written)),
    ("best", |call| ops::best(call).map(Reply::Value)),
    ("update", |call| ops::update(call).map(Reply::Value)),
    ("coerce", |call| ops::coerce(call).map(Reply::Value)),
    ("clean", |call| ops::clean(call).map(Reply::Value)),
    ("key", |call| ops::key(call).map(Reply::Value)),
    ("segments", |call| ops::segments(call).map(Reply::Value)),
];

pub(super) struct Call<'a> {
    pub(super) request: Request<'a>,
    pub(super) dialect: AnyDialect,
    pub(super) options: Options,
    pub(super) rtl: bool,
}

impl Call<'_> {
    pub(super) fn version(&mut self, field: &str) -> Result<AnyVersion, Refusal> {
        Ok(self
            .dialect
            .version_with(&self.request.text(field)?, self.options)?)
    }

    pub(super) fn range(&mut self, field: &str) -> Result<AnyRange, Refusal> {
        Ok(self
            .dialect
            .range_with(&self.request.text(field)?, self.options)?)
    }
}

pub(super) fn answer(mut request: Request<'_>, mut options: Options) -> Result<Reply, Refusal> {
    let name = request.text("op")?;
    let Some((_, op)) = OPS.iter().find(|(known, _)| *known == name) else {
        let known = OPS.map(|(name, _)| name).join(", ");
        return Err(Refusal::new(format_args!(
            "unknown op {name:?}; the known ones are {known}"
        )));
    };
    let dialect = dialect(&mut request, &name)?;
    let mut rtl = false;
    for (option, is_on) in request
        .optional::<BTreeMap<String, bool>>("options")?
        .unwrap_or_default()
    {
        match &*option {
            "loose" => options.loose = is_on,
            "include_prerelease" => options.include_prerelease = is_on,
            "comparators" => options.comparators = is_on,
            "rtl" if name == "coerce" => rtl = is_on,
            _ => {
                return Err(Refusal::new(format_args!(
                    "unknown option {option:?} for the op {name}"
                )));
            }
        }
    }
    let mut call = Call {
        request,
        dialect,
        options,
        rtl,
    };
    let value = op(&mut call)?;
    call.request.finish(&name).map(|()| value)
}

/// The request's dialect; for `vers`, the one that the scheme of its first range names.
fn dialect(request: &mut Request<'_>, op: &str) -> Result<AnyDialect, Refusal> {
    let name = request.text("dialect")?;
    if !named::is_vers(&name) {
        return Ok(polyver::dialect(&name)?);
    }
    let has_two = matches!(op, "relate" | "union" | "intersection" | "difference");
    match request.peek(if has_two { "a" } else { "range" }) {
        Some(range) => Ok(polyver::dialect_of_vers(&range)?),
        None => Err(Refusal::new(
            "vers takes its dialect from a range, and the request has none",
        )),
    }
}
