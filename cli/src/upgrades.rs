//! `upgrades`: the newer versions that a range could move to.

use std::io::{self, Write};

use polyver::{AnyDialect, Options, Upgrades};

use crate::failure::{self, Outcome};
use crate::output::{BAD, BOLD, Output, printable};
use crate::{args, json, lists};

pub(crate) fn run(args: &args::Upgrades, options: Options, out: &mut Output) -> Outcome {
    let range = args.offer.dialect.range(&args.offer.range, options)?;
    let given = args.installed.as_deref().map(str::trim);
    let read = |text| failure::version(range.dialect(), text, options);
    let installed = given.map(read).transpose()?;
    let published = lists::published(&range, &args.offer.versions, out)?;
    let fits = published.is_some();
    let lists::Published { versions, texts } = published.unwrap_or_default();
    let found = match range.upgrades(&versions, installed.as_ref(), args.strategy) {
        Ok(found) if fits || out.json => found,
        Err(error) if fits => return Err(error.into()),
        // A note has said that nothing fits the pattern, and "up to date" would mislead.
        _ if out.json => return Ok(out.json_line(&()).map(|()| false)?),
        _ => return Ok(false),
    };
    let installed = printable(&json::installed(&found, &texts, given));
    match found.latest {
        _ if out.json => out.json_line(&json::upgrades(&found, &texts, given))?,
        Some(_) => print_table(&found, installed, &texts, out)?,
        // An empty list is more likely a download that failed.
        None if versions.is_empty() => writeln!(out, "the list has no versions")?,
        None => writeln!(out, "{installed} is up to date")?,
    }
    Ok(found.latest.is_some())
}

fn print_table(
    found: &Upgrades<AnyDialect>,
    installed: String,
    texts: &[String],
    out: &mut Output,
) -> io::Result<()> {
    let head = ["upgrade", "from", "to", "level", "range"].map(String::from);
    let mut rows = vec![(head, false)];
    for (kind, upgrade) in [
        ("patch", &found.patch),
        ("compatible", &found.compatible),
        ("latest", &found.latest),
    ] {
        let Some(upgrade) = upgrade else { continue };
        let (to, level) = (printable(&texts[upgrade.index]), upgrade.level.to_string());
        let range = (upgrade.range.as_ref()).map_or("-".into(), |range| printable(range.as_str()));
        rows.push((
            [kind.into(), installed.clone(), to, level, range],
            upgrade.breaking,
        ));
    }
    let width = |column: usize| {
        rows.iter()
            .fold(0, |most, row| row.0[column].len().max(most))
    };
    for (index, (cells, is_breaking)) in rows.iter().enumerate() {
        let padded = |(column, cell): (usize, &String)| {
            cell.clone() + &" ".repeat(width(column) - cell.len() + 2)
        };
        let line: String = cells.iter().enumerate().map(padded).collect();
        match (index, is_breaking) {
            (0, _) => writeln!(out, "{}", out.paint(BOLD, line.trim_end()))?,
            (_, true) => writeln!(out, "{line}{}", out.paint(BAD, "breaking"))?,
            _ => writeln!(out, "{}", line.trim_end())?,
        }
    }
    Ok(())
}
