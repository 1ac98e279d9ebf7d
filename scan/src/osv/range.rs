//! A range of an entry, as the record writes it.

use polyver::{AnyDialect, Event};
use serde::Deserialize;

use super::parts::Text;
use crate::lookalike;

#[derive(Clone, Deserialize)]
pub(crate) struct Range<'a> {
    #[serde(borrow, rename = "type")]
    pub(super) kind: Text<'a>,
    #[serde(default)]
    events: Vec<Events<'a>>,
}

/// The schema allows one event in an object, but some records have several.
#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Events<'a> {
    #[serde(borrow)]
    introduced: Option<Text<'a>>,
    fixed: Option<Text<'a>>,
    last_affected: Option<Text<'a>>,
    limit: Option<Text<'a>>,
}

/// The kind of an event.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Introduced,
    Fixed,
    LastAffected,
    Limit,
}

impl<'a> Range<'a> {
    pub(super) fn new(kind: Text<'a>, events: impl Iterator<Item = (Kind, Text<'a>)>) -> Self {
        let object = |(kind, text)| {
            let mut object = Events::default();
            *match kind {
                Kind::Introduced => &mut object.introduced,
                Kind::Fixed => &mut object.fixed,
                Kind::LastAffected => &mut object.last_affected,
                Kind::Limit => &mut object.limit,
            } = Some(text);
            object
        };
        let events = events.map(object).collect();
        Range { kind, events }
    }

    pub(super) fn events(&self) -> impl Iterator<Item = (Kind, &str)> {
        self.events.iter().flat_map(|object| {
            let all = [
                (Kind::Introduced, &object.introduced),
                (Kind::Fixed, &object.fixed),
                (Kind::LastAffected, &object.last_affected),
                (Kind::Limit, &object.limit),
            ];
            all.into_iter()
                .filter_map(|(kind, text)| Some((kind, text.as_deref()?)))
        })
    }

    pub(super) fn fixes(&self) -> impl Iterator<Item = &str> {
        self.events.iter().filter_map(|own| own.fixed.as_deref())
    }

    /// Whether it is only `introduced: 0`.
    pub(super) fn is_everything(&self) -> bool {
        self.events().eq([(Kind::Introduced, "0")])
    }

    pub(super) fn is_of_commits(&self) -> bool {
        &*self.kind == "GIT"
    }

    pub(super) fn is_semver(&self) -> bool {
        self.kind.eq_ignore_ascii_case("SEMVER")
    }

    pub(super) fn has_known_type(&self) -> bool {
        self.kind.eq_ignore_ascii_case("ECOSYSTEM") || self.is_semver()
    }
}

impl Kind {
    /// Whether the text means "no bound", and is not a version.
    pub(super) fn is_open(self, text: &str) -> bool {
        self == Kind::Introduced && text == "0" || self == Kind::Limit && text.contains('*')
    }

    /// Where a version has three parts, a `last_affected` of `4` may mean 4.0.0 or all of 4.x.
    pub(super) fn is_vague(self, dialect: AnyDialect, text: &str) -> bool {
        self == Kind::LastAffected
            && matches!(
                dialect.name(),
                "npm" | "cargo" | "masterminds" | "hex" | "pub" | "julia"
            )
            && lookalike::is_partial(text)
    }

    pub(super) fn event(self, text: &str) -> Event<'_> {
        match self {
            Kind::Introduced => Event::Introduced(text),
            Kind::Fixed => Event::Fixed(text),
            Kind::LastAffected => Event::LastAffected(text),
            Kind::Limit => Event::Limit(text),
        }
    }
}
