//! What each op answers.

use polyver::{Level, Outside, Preid, Strategy, npm};
use serde_json::{Value, json};

use super::call::Call;
use super::request::{Refusal, Text};
use crate::{algebra, json, lists};

type Answer = Result<Value, Refusal>;

pub(super) fn valid(call: &mut Call<'_>) -> Answer {
    Ok(call.version("version")?.to_string().into())
}

pub(super) fn normalize(call: &mut Call<'_>) -> Answer {
    Ok(json::written(&call.range("range")?.normalize()))
}

pub(super) fn compare(call: &mut Call<'_>) -> Answer {
    Ok((call.version("a")?.cmp_precedence(&call.version("b")?)? as i8).into())
}

pub(super) fn sort(call: &mut Call<'_>) -> Answer {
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

pub(super) fn matches(call: &mut Call<'_>) -> Answer {
    let range = call.range("range")?;
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let verdict = |Text(text): &Text<'_>| {
        range
            .matches(&call.dialect.version_with(text, call.options).ok()?)
            .ok()
    };
    Ok(texts.iter().map(verdict).collect())
}

pub(super) fn relate(call: &mut Call<'_>) -> Answer {
    Ok(json::relation(
        &call.range("a")?.set().relate(call.range("b")?.set())?,
    ))
}

pub(super) fn combine(call: &mut Call<'_>, operation: algebra::Operation) -> Answer {
    Ok(json::written(&operation(
        &call.range("a")?,
        &call.range("b")?,
    )?))
}

pub(super) fn min_version(call: &mut Call<'_>) -> Answer {
    Ok(json::version(
        call.range("range")?.set().min_version()?.as_ref(),
    ))
}

pub(super) fn outside(call: &mut Call<'_>) -> Answer {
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

pub(super) fn convert(call: &mut Call<'_>) -> Answer {
    let conversion = algebra::conversion(&call.range("range")?, &call.request.text("to")?)?;
    Ok(json::conversion(&conversion))
}

pub(super) fn inc(call: &mut Call<'_>) -> Answer {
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

pub(super) fn diff(call: &mut Call<'_>) -> Answer {
    Ok(json!(
        call.version("a")?
            .diff(&call.version("b")?)?
            .map(|level| level.to_string())
    ))
}

pub(super) fn parts(call: &mut Call<'_>) -> Result<String, Refusal> {
    let version = call.version("version")?;
    let (epoch, release) = version.exact_numbers();
    let release: Vec<_> = release.iter().map(ToString::to_string).collect();
    let (release, prerelease) = (release.join(","), version.is_prerelease());
    Ok(format!(
        r#"{{"epoch":{epoch},"release":[{release}],"prerelease":{prerelease}}}"#
    ))
}

pub(super) fn best(call: &mut Call<'_>) -> Answer {
    let range = call.range("range")?;
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let valid = texts
        .iter()
        .filter_map(|Text(text)| Some((text, call.dialect.version_with(text, call.options).ok()?)));
    let (texts, versions): (Vec<_>, Vec<_>) = valid.unzip();
    Ok(json!(
        lists::best_index(&range, &versions)?.map(|index| texts[index])
    ))
}

pub(super) fn update(call: &mut Call<'_>) -> Answer {
    let strategy: Option<String> = call.request.optional("strategy")?;
    let strategy = strategy.map_or(Ok(Strategy::default()), |name| name.parse())?;
    let updated = call
        .range("range")?
        .update(&call.version("version")?, strategy)?;
    Ok(updated.as_str().into())
}

/// Coerces as node-semver does, and gives the result as the request's dialect writes it.
pub(super) fn coerce(call: &mut Call<'_>) -> Answer {
    let coerce = if call.rtl {
        npm::coerce_rtl
    } else {
        npm::coerce
    };
    let found = coerce(&call.request.text("text")?, call.options)?;
    Ok(call.dialect.version(&found.to_string())?.to_string().into())
}

pub(super) fn clean(call: &mut Call<'_>) -> Answer {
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

pub(super) fn key(call: &mut Call<'_>) -> Answer {
    let stored = call.version("version")?.sort_key();
    Ok(json!({"key": hex(&stored.key), "lane": stored.lane}))
}

pub(super) fn segments(call: &mut Call<'_>) -> Answer {
    let segments = call.range("range")?.set().segments().into_iter();
    Ok(segments
        .map(|s| json!({"low": hex(&s.low), "high": hex(&s.high), "lanes": s.lanes}))
        .collect())
}
