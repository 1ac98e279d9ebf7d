//! Versions and ranges as SQLite text, which is a stored format: see `docs/storage.md`.

use rusqlite::types::{Assign, FromSql, FromSqlError, FromSqlResult, ToSql, ValueRef};

use super::stored::{OPTIONS, names, reopen};
use crate::kit::dialect::Dialect;
use crate::options::Options;
use crate::types::handle::Handle;
use crate::types::range::Range;
use crate::types::version::Version;

/// The JSON object that is stored before a range whose options are not the default.
fn prefix(options: Options) -> String {
    let entries: Vec<_> = names(options)
        .map(|name| format!("\"{name}\":true"))
        .collect();
    format!("{{{}}} ", entries.join(","))
}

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
        match self.options() == Options::new() {
            true => self.as_str().to_sql(target),
            false => (prefix(self.options()) + self.as_str()).to_sql(target),
        }
    }
}

impl<D: Dialect> FromSql for Range<D> {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let stored = value.as_str()?;
        let mut combinations = (1..1 << OPTIONS.len())
            .filter(|_| stored.starts_with('{'))
            .map(Options::from_bits);
        let with_options = combinations
            .find_map(|options| Some((stored.strip_prefix(&prefix(options))?, options)));
        let (text, options) = with_options.unwrap_or((stored, Options::new()));
        reopen(text, options).map_err(|error| FromSqlError::Other(error.into()))
    }
}
