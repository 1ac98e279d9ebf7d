//! `compare`, `bump` and `dialects`.

use std::io::Write;

use polyver::{AnyDialect, Options, Preid};
use serde_json::json;

use crate::args::{Bump, Compare};
use crate::failure::{self, Outcome};
use crate::output::Output;

pub(crate) fn compare(pair: &Compare, options: Options, out: &mut Output) -> Outcome {
    let version = |text| failure::version(pair.dialect, text, options);
    let order = version(&pair.a)?.cmp_precedence(&version(&pair.b)?)? as i8;
    match out.json {
        true => out.json_line(&order)?,
        false => writeln!(out, "{}", ["<", "=", ">"][(order + 1) as usize])?,
    }
    Ok(true)
}

pub(crate) fn bump(args: &Bump, options: Options, out: &mut Output) -> Outcome {
    let preid = args.preid.as_deref().map(Preid::new).unwrap_or_default();
    let next =
        failure::version(args.dialect, &args.version, options)?.bump_with(args.level, preid)?;
    match out.json {
        true => out.json_line(&next.to_string())?,
        false => writeln!(out, "{next}")?,
    }
    Ok(true)
}

pub(crate) fn dialects(named: Option<AnyDialect>, out: &mut Output) -> Outcome {
    let dialects = named
        .as_ref()
        .map_or(polyver::dialects(), std::slice::from_ref);
    if out.json {
        let describe = |d: &AnyDialect| json!({"name": d.name(), "aliases": d.aliases(), "vers": d.vers_scheme()});
        let all = || dialects.iter().map(describe).collect();
        out.json_line(&named.as_ref().map_or_else(all, describe))?;
        return Ok(true);
    }
    let scheme = |d: &AnyDialect| d.vers_scheme().map(|own| format!("vers:{own}"));
    let names = dialects.iter().map(|d| d.name().len() + 1).max();
    let schemes = dialects.iter().filter_map(scheme).map(|own| own.len() + 1);
    let (names, schemes) = (names.unwrap_or(0), schemes.max().unwrap_or(0));
    for dialect in dialects {
        let aliases = dialect.aliases().join(", ");
        let scheme = scheme(dialect).unwrap_or_default();
        let line = format!("{dialect:names$} {scheme:schemes$} {aliases}");
        writeln!(out, "{}", line.trim_end())?;
    }
    Ok(true)
}
