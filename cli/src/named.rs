//! Dialects by the names that users give them.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, TypedValueParser};
use polyver::front_end::{dialect_for, is_vers};
use polyver::{AnyDialect, AnyRange, Error, Options, Registry};

use crate::failure::{self, Failure};

/// The main name of a dialect; or `vers`, which leaves the choice to the scheme of a range.
#[derive(Clone, Copy)]
pub(crate) struct Named(&'static str);

impl Named {
    pub(crate) fn name(self) -> &'static str {
        self.0
    }

    pub(crate) fn of(self, range: &str) -> Result<AnyDialect, Error> {
        dialect_for(&Registry::new(), self.0, range)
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
        let name = name.to_string_lossy();
        polyver::dialect(&name).map_err(|error| {
            let message = match error.offset() {
                Some(_) => failure::with_caret(&name, &error),
                None => error.to_string(),
            };
            clap::Error::raw(clap::error::ErrorKind::InvalidValue, message + "\n")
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
            true => Ok(Named("vers")),
            false => Dialects
                .parse_ref(command, argument, name)
                .map(|dialect| Named(dialect.name())),
        }
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Dialects.possible_values()?.chain(["vers".into()])))
    }
}
