//! Dialects by the names that users give them.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use polyver::{AnyDialect, AnyRange, Error, Options};

use crate::failure::{self, Failure};

/// A dialect; or `vers`, which leaves the choice to the scheme of a range.
#[derive(Clone, Copy)]
pub(crate) enum Named {
    Dialect(AnyDialect),
    Vers,
}

pub(crate) fn is_vers(name: &str) -> bool {
    name.eq_ignore_ascii_case("vers")
}

impl Named {
    pub(crate) fn of(self, range: &str) -> Result<AnyDialect, Error> {
        match self {
            Named::Dialect(dialect) => Ok(dialect),
            Named::Vers => polyver::dialect_of_vers(range),
        }
    }

    pub(crate) fn range(self, text: &str, options: Options) -> Result<AnyRange, Failure> {
        failure::range(self.of(text)?, text, options)
    }
}

/// Looks a dialect up by any of its names, and offers the main ones for completion.
#[derive(Clone)]
pub(crate) struct Dialects;

impl TypedValueParser for Dialects {
    type Value = AnyDialect;

    fn parse_ref(
        &self,
        _: &clap::Command,
        _: Option<&clap::Arg>,
        name: &OsStr,
    ) -> Result<AnyDialect, clap::Error> {
        polyver::dialect(&name.to_string_lossy()).map_err(|error| {
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, format!("{error}\n"))
        })
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(
            polyver::dialects()
                .iter()
                .map(|dialect| dialect.name().into()),
        ))
    }
}

/// Like [`Dialects`], where there is a range.
#[derive(Clone)]
pub(crate) struct DialectsOrVers;

impl TypedValueParser for DialectsOrVers {
    type Value = Named;

    fn parse_ref(
        &self,
        command: &clap::Command,
        argument: Option<&clap::Arg>,
        name: &OsStr,
    ) -> Result<Named, clap::Error> {
        match is_vers(&name.to_string_lossy()) {
            true => Ok(Named::Vers),
            false => Dialects
                .parse_ref(command, argument, name)
                .map(Named::Dialect),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Dialects.possible_values()?.chain(["vers".into()])))
    }
}
