//! A request with its dialect and options, from which an op takes its operands.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::request::{Refusal, Request, Text};
use crate::front_end::{Search, is_vers};
use crate::{AnyDialect, AnyRange, AnyVersion, Options, Registry, Strategy};

pub(super) struct Call<'a> {
    pub(super) registry: &'a Registry,
    pub(super) request: Request<'a>,
    pub(super) options: Options,
    pub(super) search: Search,
    /// None for `snapshot` and `explain`, which name several.
    dialect: Option<AnyDialect>,
}

impl<'a> Call<'a> {
    pub(super) fn new(
        registry: &'a Registry,
        op: &str,
        mut request: Request<'a>,
        mut options: Options,
    ) -> Result<Self, Refusal> {
        let has_one = !matches!(op, "snapshot" | "explain");
        let dialect = has_one.then(|| find_dialect(registry, op, &mut request));
        let (dialect, mut search) = (dialect.transpose()?, Search::FromLeft);
        let given = request.optional::<BTreeMap<String, bool>>("options")?;
        for (option, is_on) in given.unwrap_or_default() {
            match &*option {
                "loose" => options.loose = is_on,
                "include_prerelease" => options.include_prerelease = is_on,
                "comparators" => options.comparators = is_on,
                "rtl" if op == "coerce" && is_on => search = Search::FromRight,
                "rtl" if op == "coerce" => {}
                _ => {
                    let message = format!("unknown option {option:?} for the op {op}");
                    return Err(Refusal::new(message));
                }
            }
        }
        Ok(Call {
            registry,
            request,
            options,
            search,
            dialect,
        })
    }

    pub(super) fn dialect(&self) -> Result<AnyDialect, Refusal> {
        self.dialect
            .ok_or_else(|| Refusal::new("the op takes no dialect"))
    }

    pub(super) fn version(&mut self, field: &str) -> Result<AnyVersion, Refusal> {
        let dialect = self.dialect()?;
        Ok(dialect.version_with(&self.request.text(field)?, self.options)?)
    }

    pub(super) fn range(&mut self, field: &str) -> Result<AnyRange, Refusal> {
        let dialect = self.dialect()?;
        Ok(dialect.range_with(&self.request.text(field)?, self.options)?)
    }

    /// Those of `versions` that the dialect reads, and their texts.
    pub(super) fn valid_versions(
        &mut self,
    ) -> Result<(Vec<Cow<'a, str>>, Vec<AnyVersion>), Refusal> {
        let dialect = self.dialect()?;
        let texts: Vec<Text<'a>> = self.request.required("versions")?;
        let read = |Text(text): Text<'a>| {
            let version = dialect.version_with(&text, self.options).ok()?;
            Some((text, version))
        };
        Ok(texts.into_iter().filter_map(read).unzip())
    }

    pub(super) fn strategy(&mut self) -> Result<Strategy, Refusal> {
        let name: Option<String> = self.request.optional("strategy")?;
        Ok(name.map_or(Ok(Strategy::default()), |name| name.parse())?)
    }
}

/// The request's dialect; for `vers`, the one that the scheme of its first range names.
fn find_dialect(
    registry: &Registry,
    op: &str,
    request: &mut Request<'_>,
) -> Result<AnyDialect, Refusal> {
    let name = request.text("dialect")?;
    if !is_vers(&name) {
        return Ok(registry.get(&name)?);
    }
    let has_two = matches!(op, "relate" | "union" | "intersection" | "difference");
    match request.peek(if has_two { "a" } else { "range" }) {
        Some(range) => Ok(registry.get_by_vers(&range)?),
        None => Err(Refusal::new(
            "vers takes its dialect from a range, and the request has none",
        )),
    }
}
