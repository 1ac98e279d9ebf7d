//! The protocol of `polyver batch`: a JSON request on a line, and a JSON reply to it.
//!
//! Use it to serve your own dialects, or to bind polyver to another language through one function.
//! `docs/command-line.md` lists the ops and their fields.
//!
//! ```
//! let request = r#"{"id": 7, "op": "compare", "dialect": "npm", "a": "1.2.0", "b": "1.10.0"}"#;
//! let reply = polyver::batch::answer(&polyver::Registry::new(), request);
//! assert_eq!(reply, r#"{"id":7,"ok":-1}"#);
//! ```

mod call;
#[doc(hidden)]
pub mod json;
mod ops;
mod request;

use std::fmt;

use crate::{Options, Registry};
use call::Call;
use request::{Refusal, Request};

/// The reply to one request, without a line ending. A bad request gets a reply with an `error`.
pub fn answer(registry: &Registry, line: &str) -> String {
    Responder::new(registry).answer(line)
}

type AddedOp<'a> = Box<dyn Fn(&str) -> Result<String, String> + Send + Sync + 'a>;

/// Like [`answer`], with default options or with ops of your own.
///
/// ```
/// use polyver::{Options, Registry, batch::Responder};
///
/// let registry = Registry::new();
/// let responder = Responder::new(&registry)
///     .options(Options::new().loose(true))
///     .op("echo", |fields| Ok(fields.into()));
/// let valid = r#"{"op": "valid", "dialect": "npm", "version": "01.2.3"}"#;
/// assert_eq!(responder.answer(valid), r#"{"ok":"1.2.3"}"#);
/// let echo = r#"{"id": 1, "op": "echo", "n": 2}"#;
/// assert_eq!(responder.answer(echo), r#"{"id":1,"ok":{"n":2}}"#);
/// ```
pub struct Responder<'a> {
    registry: &'a Registry,
    options: Options,
    added_ops: Vec<(&'a str, AddedOp<'a>)>,
}

impl<'a> Responder<'a> {
    /// Answers the built-in ops for the dialects of `registry`.
    pub fn new(registry: &'a Registry) -> Self {
        Responder {
            registry,
            options: Options::new(),
            added_ops: Vec::new(),
        }
    }

    /// Sets the options that apply where a request does not set its own.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Responder { options, ..self }
    }

    /// Adds an op, which hides any earlier one of that name.
    ///
    /// `answer` gets the request without `id` and `op`, as a JSON object. It returns the JSON of
    /// `ok`, on one line, or the message of an error.
    #[must_use]
    pub fn op(
        mut self,
        name: &'a str,
        answer: impl Fn(&str) -> Result<String, String> + Send + Sync + 'a,
    ) -> Self {
        self.added_ops.push((name, Box::new(answer)));
        self
    }

    /// The reply to one request, without a line ending. A bad request gets a reply with an `error`.
    pub fn answer(&self, line: &str) -> String {
        let (id, outcome) = match Request::parse(line) {
            Ok(mut request) => (request.id(), self.run(request)),
            Err(refusal) => (None, Err(refusal)),
        };
        let (field, body) = match outcome {
            Ok(body) => ("\"ok\":", body),
            Err(Refusal(error)) => ("\"error\":", error.to_string()),
        };
        match id {
            Some(id) => ["{\"id\":", id.get(), ",", field, &body, "}"].concat(),
            None => ["{", field, &body, "}"].concat(),
        }
    }

    fn run(&self, mut request: Request<'_>) -> Result<String, Refusal> {
        let name = request.text("op")?;
        if let Some((_, op)) = self.added_ops.iter().rfind(|(known, _)| *known == name) {
            return op(&request.into_json()).map_err(Refusal::new);
        }
        let Some((_, op)) = ops::ALL.iter().find(|(known, _)| *known == name) else {
            let known = self.op_names().join(", ");
            let message = format!("unknown op {name:?}; the known ones are {known}");
            return Err(Refusal::new(message));
        };
        let mut call = Call::new(self.registry, &name, request, self.options)?;
        let body = op(&mut call)?;
        call.request.finish(&name).map(|()| body)
    }

    fn op_names(&self) -> Vec<&str> {
        let added = self.added_ops.iter().map(|(name, _)| *name);
        let built_in = ops::ALL.iter().map(|(name, _)| *name);
        built_in.chain(added).collect()
    }
}

impl fmt::Debug for Responder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Responder")
            .field("registry", self.registry)
            .field("options", &self.options)
            .field("ops", &self.op_names())
            .finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Dialect;
    use crate::authoring::{Cut, Fault, Gap, Key, Region};
    use crate::npm::Npm;

    /// npm's rules under a name that the built-in registry lacks.
    #[derive(Debug, Clone, Copy, Default)]
    struct House;

    impl Dialect for House {
        const NAME: &'static str = "house";
        const LANES: &'static [&'static str] = Npm::LANES;

        fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
            Npm::version(text, options)
        }

        fn range(text: &str, options: Options) -> Result<Region, Fault<'_>> {
            Npm::range(text, options)
        }

        fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
            Npm::gap(low, high, lane)
        }
    }

    #[test]
    fn an_outside_dialect_is_served_by_its_registry() {
        let request = r#"{"op": "matches", "dialect": "house", "range": "^1", "versions": ["1.4.0", "2.0.0"]}"#;
        let mut registry = Registry::new();
        assert!(answer(&registry, request).contains("unknown dialect"));
        registry.add(House);
        assert_eq!(answer(&registry, request), r#"{"ok":[true,false]}"#);
    }
}
