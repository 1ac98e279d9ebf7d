//! What each op answers.

use serde::Serialize;
use serde_json::{Value, json};

use super::call::Call;
use super::json;
use super::request::{Refusal, Text};
use crate::{AnyRange, Error, Level, Preid, VersionList, Written, front_end};

/// The JSON of `ok`. It is text because a version's numbers may be too large for a [`Value`].
type Answer = Result<String, Refusal>;
type Op = fn(&mut Call<'_>) -> Answer;

pub(super) const ALL: [(&str, Op); 25] = [
    ("valid", valid),
    ("compare", compare),
    ("sort", sort),
    ("matches", matches),
    ("relate", relate),
    ("normalize", normalize),
    ("union", union),
    ("intersection", intersection),
    ("difference", difference),
    ("min_version", min_version),
    ("outside", outside),
    ("convert", convert),
    ("inc", inc),
    ("diff", diff),
    ("parts", parts),
    ("best", best),
    ("update", update),
    ("compatible", compatible),
    ("upgrades", upgrades),
    ("coerce", coerce),
    ("clean", clean),
    ("key", key),
    ("segments", segments),
    ("snapshot", snapshot),
    ("explain", explain),
];

fn ok(value: impl Serialize) -> Answer {
    serde_json::to_string(&value).map_err(Refusal::new)
}

fn valid(call: &mut Call<'_>) -> Answer {
    ok(call.version("version")?.to_string())
}

fn compare(call: &mut Call<'_>) -> Answer {
    ok(call.version("a")?.cmp_precedence(&call.version("b")?)? as i8)
}

fn sort(call: &mut Call<'_>) -> Answer {
    let dialect = call.dialect()?;
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let mut list = VersionList::new(dialect);
    for (index, Text(text)) in texts.iter().enumerate() {
        let version = dialect.version_with(text, call.options).map_err(|error| {
            let message = format_args!("{error}, in versions[{index}]");
            Refusal(json::error(message, error.offset()))
        })?;
        list.push(version)?;
    }
    let sorted = list.order().into_iter().map(|index| &*texts[index].0);
    ok(sorted.collect::<Vec<_>>())
}

fn matches(call: &mut Call<'_>) -> Answer {
    let range = call.range("range")?;
    let texts: Vec<Text<'_>> = call.request.required("versions")?;
    let verdict = |Text(text): &Text<'_>| {
        let version = range.dialect().version_with(text, call.options).ok()?;
        range.matches(&version).ok()
    };
    ok(texts.iter().map(verdict).collect::<Vec<_>>())
}

fn relate(call: &mut Call<'_>) -> Answer {
    let (a, b) = (call.range("a")?, call.range("b")?);
    ok(json::relation(&a.set().relate(b.set())?))
}

fn normalize(call: &mut Call<'_>) -> Answer {
    ok(json::written(&call.range("range")?.normalize()))
}

fn combine(
    call: &mut Call<'_>,
    operation: fn(&AnyRange, &AnyRange) -> Result<Written, Error>,
) -> Answer {
    let (a, b) = (call.range("a")?, call.range("b")?);
    ok(json::written(&operation(&a, &b)?))
}

fn union(call: &mut Call<'_>) -> Answer {
    combine(call, AnyRange::normalize_union)
}

fn intersection(call: &mut Call<'_>) -> Answer {
    combine(call, |a, b| {
        Ok(a.set().intersection(b.set())?.to_text(a.options()))
    })
}

fn difference(call: &mut Call<'_>) -> Answer {
    combine(call, |a, b| {
        Ok(a.set().difference(b.set())?.to_text(a.options()))
    })
}

fn min_version(call: &mut Call<'_>) -> Answer {
    let least = call.range("range")?.set().min_version()?;
    ok(json::version(least.as_ref()))
}

fn outside(call: &mut Call<'_>) -> Answer {
    let (range, version) = (call.range("range")?, call.version("version")?);
    ok(json::side(range.set().outside(&version)?))
}

fn convert(call: &mut Call<'_>) -> Answer {
    let (range, to) = (call.range("range")?, call.request.text("to")?);
    let conversion = front_end::convert(call.registry, range.set(), &to)?;
    ok(json::conversion(&conversion))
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
    let preid = Preid::new(&name).base(base);
    let next = call.version("version")?.bump_with(level, preid)?;
    ok(next.to_string())
}

fn diff(call: &mut Call<'_>) -> Answer {
    let level = call.version("a")?.diff(&call.version("b")?)?;
    ok(level.map(|level| level.to_string()))
}

fn parts(call: &mut Call<'_>) -> Answer {
    let version = call.version("version")?;
    let (epoch, release) = version.exact_numbers();
    let release: Vec<_> = release.iter().map(ToString::to_string).collect();
    let (release, prerelease) = (release.join(","), version.is_prerelease());
    Ok(format!(
        r#"{{"epoch":{epoch},"release":[{release}],"prerelease":{prerelease}}}"#
    ))
}

fn best(call: &mut Call<'_>) -> Answer {
    let range = call.range("range")?;
    let (texts, versions) = call.valid_versions()?;
    ok(front_end::best_index(&range, &versions)?.map(|index| &texts[index]))
}

fn update(call: &mut Call<'_>) -> Answer {
    let strategy = call.strategy()?;
    let (range, version) = (call.range("range")?, call.version("version")?);
    ok(range.update(&version, strategy)?.as_str())
}

fn compatible(call: &mut Call<'_>) -> Answer {
    ok(call.version("a")?.is_compatible(&call.version("b")?)?)
}

fn upgrades(call: &mut Call<'_>) -> Answer {
    let (strategy, range) = (call.strategy()?, call.range("range")?);
    let (texts, versions) = call.valid_versions()?;
    let given: Option<String> = call.request.optional("installed")?;
    let read = |text| range.dialect().version_with(text, call.options);
    let installed = given.as_deref().map(read).transpose()?;
    let found = range.upgrades(&versions, installed.as_ref(), strategy)?;
    ok(json::upgrades(&found, &texts, given.as_deref()))
}

fn coerce(call: &mut Call<'_>) -> Answer {
    let (dialect, text) = (call.dialect()?, call.request.text("text")?);
    ok(front_end::coerce(dialect, &text, call.search, call.options)?.to_string())
}

fn clean(call: &mut Call<'_>) -> Answer {
    let (dialect, text) = (call.dialect()?, call.request.text("text")?);
    ok(front_end::clean(dialect, &text, call.options)?.to_string())
}

fn key(call: &mut Call<'_>) -> Answer {
    let stored = call.version("version")?.sort_key();
    ok(json!({"key": json::hex(&stored.key), "lane": stored.lane}))
}

fn segments(call: &mut Call<'_>) -> Answer {
    ok(json::segments(call.range("range")?.set()))
}

fn borrowed<'a>(texts: &'a [Text<'_>]) -> Vec<&'a str> {
    texts.iter().map(|Text(text)| &**text).collect()
}

fn explain(call: &mut Call<'_>) -> Answer {
    let range = call.request.text("range")?;
    let names: Vec<Text<'_>> = call.request.required("dialects")?;
    let versions: Vec<Text<'_>> = call.request.optional("versions")?.unwrap_or_default();
    let find = |Text(name): &Text<'_>| front_end::dialect_for(call.registry, name, &range);
    let dialects = names.iter().map(find).collect::<Result<Vec<_>, _>>()?;
    let explained = crate::explain(&range, &dialects, &borrowed(&versions), call.options);
    ok(json::explanation(&explained))
}

fn snapshot(call: &mut Call<'_>) -> Answer {
    let ranges: Vec<Text<'_>> = call.request.required("ranges")?;
    let dialects: Vec<Text<'_>> = call.request.required("dialects")?;
    let versions: Vec<Text<'_>> = call.request.optional("versions")?.unwrap_or_default();
    ok(front_end::snapshot(
        call.registry,
        &borrowed(&ranges),
        &borrowed(&dialects),
        &borrowed(&versions),
        call.options,
    )?)
}
