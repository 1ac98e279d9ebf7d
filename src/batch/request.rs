//! The fields of a request, and the error that it may get.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::Display;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use super::json;
use crate::Error;

/// The body of an error reply.
pub(super) struct Refusal(pub(super) Value);

impl Refusal {
    pub(super) fn new(message: impl Display) -> Self {
        Refusal(json::error(message, None))
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Refusal(json::error(&error, error.offset()))
    }
}

/// A string that borrows from the line, unless it has escapes.
#[derive(Deserialize)]
pub(super) struct Text<'a>(#[serde(borrow)] pub(super) Cow<'a, str>);

/// The fields of a request that its op has not taken yet.
pub(super) struct Request<'a>(BTreeMap<String, &'a RawValue>);

impl<'a> Request<'a> {
    pub(super) fn parse(line: &'a str) -> Result<Self, Refusal> {
        let fields = serde_json::from_str(line);
        fields
            .map(Request)
            .map_err(|error| Refusal::new(format_args!("a request is a JSON object: {error}")))
    }

    /// The id as it was written, so that a large number comes back whole.
    pub(super) fn id(&mut self) -> Option<&'a RawValue> {
        self.0.remove("id")
    }

    /// A field that may be missing or null.
    pub(super) fn optional<T: Deserialize<'a>>(
        &mut self,
        name: &str,
    ) -> Result<Option<T>, Refusal> {
        let value = self
            .0
            .remove(name)
            .map_or(Ok(None), |raw| serde_json::from_str(raw.get()));
        value.map_err(|error| Refusal::new(format_args!("the field \"{name}\" is wrong: {error}")))
    }

    pub(super) fn required<T: Deserialize<'a>>(&mut self, name: &str) -> Result<T, Refusal> {
        self.optional(name)?
            .ok_or_else(|| Refusal::new(format_args!("the field \"{name}\" is missing")))
    }

    pub(super) fn text(&mut self, name: &str) -> Result<Cow<'a, str>, Refusal> {
        self.required(name).map(|Text(text)| text)
    }

    /// A text that its op has yet to take.
    pub(super) fn peek(&self, name: &str) -> Option<String> {
        serde_json::from_str(self.0.get(name)?.get()).ok()
    }

    /// The fields that are left, as a JSON object.
    pub(super) fn into_json(self) -> String {
        let field = |(name, value)| format!("{}:{value}", Value::String(name));
        let fields: Vec<_> = self.0.into_iter().map(field).collect();
        format!("{{{}}}", fields.join(","))
    }

    /// Refuses a field that the op did not take.
    pub(super) fn finish(self, op: &str) -> Result<(), Refusal> {
        match self.0.keys().next() {
            Some(name) => Err(Refusal::new(format_args!(
                "unknown field {name:?} for the op {op}"
            ))),
            None => Ok(()),
        }
    }
}
