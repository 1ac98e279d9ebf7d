use std::collections::BTreeMap;

use polyver::{AnyDialect, AnyRange, AnyVersion, Level, Options, Outside, Preid, npm};
use serde_json::{Value, json};

use super::request::{Refusal, Request, Text};
use crate::{algebra, json, lists};

type Answer = Result<Value, Refusal>;
type Op = fn(&mut Call<'_>) -> Answer;

const OPS: [(&str, Op); 18] = [
    ("valid", |call| {
        Ok(call.version("version")?.to_string().into())
    }),
    ("compare", compare),
    ("sort", sort),
    ("matches", matches),
    ("relate", relate),
    ("normalize", |call| {
        Ok(json::written(&call.range("range")?.normalize()))
    }),
    ("union", |call| combine(call, algebra::union)),
    ("intersection", |call| combine(call, algebra::intersection)),
    ("difference", |call| combine(call, algebra::difference)),
    ("min_version", min_version),
    ("outside", outside),
    ("convert", convert),
    ("inc", inc),
    ("diff", diff),
    ("coerce", coerce),
    ("clean", clean),
    ("key", key),
    ("segments", segments),
];

struct Call<'a> {
    request: Request<'a>,
    dialect: AnyDialect,
    options: Options,
    rtl: bool,
}

impl Call<'_> {
    fn version(&mut self, field: &str) -> Result<AnyVersion, Refusal> {
        Ok(self
            .dialect
            .version_with(&self.request.text(field)?, self.options)?)
    }

    fn range(&mut self, field: &str) -> Result<AnyRange, Refusal> {
        Ok(self
            .dialect
            .range_with(&self.request.text(field)?, self.options)?)
    }
}

pub(super) fn answer(mut request: Request<'_>, mut options: Options) -> Answer {
    let name = request.text("op")?;
    let Some((_, op)) = OPS.iter().find(|(known, _)| *known == name) else {
        let known = OPS.map(|(name, _)| name).join(", ");
        return Err(Refusal::new(format_args!(
            "unknown op {name:?}; the known ones are {known}"
        )));
    };
    let dialect = polyver::dialect(&request.text("dialect")?)?;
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

fn compare(call: &mut Call<'_>) -> Answer {
    Ok((call.version("a")?.cmp_precedence(&call.version("b")?)? as i8).into())
}

fn sort(call: &mut Call<'_>) -> Answer {
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let parse = |(index, Text(text)): (usize, &Text<'_>)| {
        let version = call.dialect.version_with(text, call.options);
        version.map_err(|e| {
            Refusal(json::error(
                format_args!("{e}, in versions[{index}]"),
                e.offset(),
            ))
        })
    };
    let versions = texts
        .iter()
        .enumerate()
        .map(parse)
        .collect::<Result<_, _>>()?;
    let order = lists::order(call.dialect, versions, false)?;
    Ok(order.into_iter().map(|index| &*texts[index].0).collect())
}

fn matches(call: &mut Call<'_>) -> Answer {
    let range = call.range("range")?;
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let verdict = |Text(text): &Text<'_>| {
        range
            .matches(&call.dialect.version_with(text, call.options).ok()?)
            .ok()
    };
    Ok(texts.iter().map(verdict).collect())
}

fn relate(call: &mut Call<'_>) -> Answer {
    Ok(json::relation(
        &call.range("a")?.set().relate(call.range("b")?.set())?,
    ))
}

fn combine(call: &mut Call<'_>, operation: algebra::Operation) -> Answer {
    Ok(json::written(&operation(
        &call.range("a")?,
        &call.range("b")?,
    )?))
}

fn min_version(call: &mut Call<'_>) -> Answer {
    Ok(json::version(
        call.range("range")?.set().min_version()?.as_ref(),
    ))
}

fn outside(call: &mut Call<'_>) -> Answer {
    let side = call
        .range("range")?
        .set()
        .outside(&call.version("version")?)?;
    Ok(json!(side.map(|side| if side == Outside::Above {
        "above"
    } else {
        "below"
    })))
}

fn convert(call: &mut Call<'_>) -> Answer {
    let conversion = algebra::conversion(&call.range("range")?, &call.request.text("to")?)?;
    Ok(json::conversion(&conversion))
}

fn inc(call: &mut Call<'_>) -> Answer {
    let level: Level = match call.request.required("level")? {
        Value::String(name) => name.parse()?,
        other => other.to_string().parse()?,
    };
    let base = match call.request.optional::<Value>("base")? {
        None => Some(0),
        Some(Value::Bool(false)) => None,
        Some(base) if base == 0 || base == 1 => base.as_u64(),
        Some(_) => return Err(Refusal::new("the field \"base\" is 0, 1 or false")),
    };
    let name: String = call.request.optional("preid")?.unwrap_or_default();
    let next = call
        .version("version")?
        .bump_with(level, Preid::new(&name).base(base))?;
    Ok(next.to_string().into())
}

fn diff(call: &mut Call<'_>) -> Answer {
    Ok(json!(
        call.version("a")?
            .diff(&call.version("b")?)?
            .map(|level| level.to_string())
    ))
}

/// Coerces as node-semver does, and gives the result as the request's dialect writes it.
fn coerce(call: &mut Call<'_>) -> Answer {
    let coerce = if call.rtl {
        npm::coerce_rtl
    } else {
        npm::coerce
    };
    let found = coerce(&call.request.text("text")?, call.options)?;
    Ok(call.dialect.version(&found.to_string())?.to_string().into())
}

fn clean(call: &mut Call<'_>) -> Answer {
    let text = call.request.text("text")?;
    let version = call
        .dialect
        .version_with(text.trim().trim_start_matches(['=', 'v']), call.options)?;
    let mut text = version.to_string();
    text.truncate(text.len() - version.build().map_or(0, |build| build.len() + 1));
    Ok(text.into())
}

fn hex(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}

fn key(call: &mut Call<'_>) -> Answer {
    let stored = call.version("version")?.sort_key();
    Ok(json!({"key": hex(&stored.key), "lane": stored.lane}))
}

fn segments(call: &mut Call<'_>) -> Answer {
    let segments = call.range("range")?.set().segments().into_iter();
    Ok(segments
        .map(|s| json!({"low": hex(&s.low), "high": hex(&s.high), "lanes": s.lanes}))
        .collect())
}
