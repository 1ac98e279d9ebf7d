//! Versions and ranges as SQLite text, which is a stored format: see `docs/storage.md`.

use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, ToSql, ValueRef};

use crate::{Dialect, Handle, Options, Range, Version};

/// The options as JSON, for each combination that is not the default.
const OPTIONS: [(Options, &str); 3] = [
    (Options::new().loose(true), r#"{"loose":true}"#),
    (
        Options::new().include_prerelease(true),
        r#"{"include_prerelease":true}"#,
    ),
    (
        Options::new().loose(true).include_prerelease(true),
        r#"{"loose":true,"include_prerelease":true}"#,
    ),
];

impl<D: Handle> ToSql for Version<D> {
    fn to_sql(&self, target: Assign<'_>) -> rusqlite::Result<()> {
        self.to_string().to_sql(target)
    }
}

impl<D: Dialect> FromSql for Version<D> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::parse(value.as_str()?).map_err(|error| FromSqlError::Other(error.into()))
    }
}

/// A range is its text. Options that are not the default go before it, as JSON and a space.
impl<D: Handle> ToSql for Range<D> {
    fn to_sql(&self, target: Assign<'_>) -> rusqlite::Result<()> {
        match OPTIONS
            .iter()
            .find(|(options, _)| *options == self.options())
        {
            Some((_, json)) => format!("{json} {self}").to_sql(target),
            None => self.as_str().to_sql(target),
        }
    }
}

impl<D: Dialect> FromSql for Range<D> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let stored = value.as_str()?;
        let with_options = OPTIONS.iter().find_map(|&(options, json)| {
            Some((stored.strip_prefix(json)?.strip_prefix(' ')?, options))
        });
        let (text, options) = with_options.unwrap_or((stored, Options::new()));
        Self::parse_with(text, options).map_err(|error| FromSqlError::Other(error.into()))
    }
}
