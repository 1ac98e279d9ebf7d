//! Dialects made at run time from a template, for image tags, git tags and dated builds.
//!
//! `pattern:TEMPLATE` spells the form of a version out, and `like:EXAMPLE` works it out from one tag.
//! Both are names that `polyver::dialect` takes.
//!
//! | piece | reads |
//! |---|---|
//! | `{major}`, `{minor}`, `{patch}`, `{revision}`, or `{1}` to `{8}` | a number of that rank |
//! | `{minor:2}`, `{major:1-5}` | a number of so many digits |
//! | `{pre}` | a prerelease label such as `-rc.1`, or nothing |
//! | `{any}` | letters and digits that do not count for precedence |
//! | `[...]` | an optional part |
//! | all else, and a character after `\` | itself |
//!
//! A range has `^`, `~`, comparisons, wildcards, hyphens and `||`. Its operands are whole tags or
//! plain numbers.
//!
//! ```
//! let alpine = polyver_pattern::dialect("like:1.12-alpine")?;
//! assert_eq!(alpine.name(), "pattern:{major:1-5}.{minor}{pre}-alpine");
//! assert!(alpine.range("^1.12")?.matches(&alpine.version("1.15-alpine")?)?);
//! assert!(alpine.version("1.15-alpine-perl").is_err());
//! # Ok::<(), polyver_engine::Error>(())
//! ```

mod ambiguity;
mod example;
mod label;
mod order;
mod print;
mod range;
mod spell;
mod template;
mod version;

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex, PoisonError};

use polyver_engine::authoring::print::Space;
use polyver_engine::authoring::terms::{Syntax, Term, Terms};
use polyver_engine::authoring::{AllOf, Cut, Fault, Gap, Key, Number, Region, RuntimeDialect};
use polyver_engine::{AnyDialect, Error, ErrorKind, Options};

use template::Template;

const PATTERN: &str = "pattern:";
const LIKE: &str = "like:";

/// No pattern is ever freed, so this bounds their memory.
const MAX_PATTERNS: usize = 1 << 18;

/// All patterns so far, by name.
static MADE: LazyLock<Mutex<HashMap<&'static str, AnyDialect>>> = LazyLock::new(Mutex::default);

fn after<'a>(prefix: &str, name: &'a str) -> Option<&'a str> {
    let (start, rest) = name.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Whether `name` asks for a pattern, be it a valid one or not.
///
/// ```
/// assert!(polyver_pattern::is_pattern("like:3.12-slim"));
/// assert!(!polyver_pattern::is_pattern("Debian:12"));
/// ```
pub fn is_pattern(name: &str) -> bool {
    after(PATTERN, name).or(after(LIKE, name)).is_some()
}

/// The dialect called `pattern:TEMPLATE` or `like:EXAMPLE`.
///
/// The same template always gives the same dialect. Each new one takes up to 2 KB until the process
/// ends.
///
/// ```
/// let by_example = polyver_pattern::dialect("like:v2.1")?;
/// assert_eq!(by_example, polyver_pattern::dialect("pattern:v{major:1-5}.{minor}{pre}")?);
/// # Ok::<(), polyver_engine::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Syntax`] for a bad template or an example without a version. Its
/// [`offset`](Error::offset) counts from the start of `name`. [`ErrorKind::Limit`] for a template
/// of over 256 bytes, and for a new one after 2^18 others.
pub fn dialect(name: &str) -> Result<AnyDialect, Error> {
    if let Some(example) = after(LIKE, name) {
        let main = example::pattern_name(example).map_err(|flaw| flaw.to_error(name))?;
        // The template is not what the user wrote, so a place in it would mislead.
        return made(&main).map_err(|error| {
            Error::new(
                error.kind(),
                format_args!("{error}; the example stands for {main}"),
            )
        });
    }
    if !is_pattern(name) {
        let message = format!("the name of a pattern starts with {PATTERN:?} or {LIKE:?}");
        return Err(Error::new(ErrorKind::UnknownDialect, message));
    }
    made(&[PATTERN, &name[PATTERN.len()..]].concat())
}

fn made(name: &str) -> Result<AnyDialect, Error> {
    let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(&known) = made.get(name) {
        return Ok(known);
    }
    let template = Template::parse(&name[PATTERN.len()..]).map_err(|flaw| flaw.to_error(name))?;
    if made.len() == MAX_PATTERNS {
        let message = format!("pattern: the process is at the limit of {MAX_PATTERNS} patterns");
        return Err(Error::new(ErrorKind::Limit, message));
    }
    let dialect = AnyDialect::leak(name, template);
    made.insert(dialect.name(), dialect);
    Ok(dialect)
}

impl RuntimeDialect for Template {
    const SYNTAX: &'static Syntax = range::SYNTAX;
    const LANES: &'static [&'static str] = &["releases", "prereleases"];

    #[inline]
    fn version<'a>(&self, text: &'a str, _: Options) -> Result<Key, Fault<'a>> {
        self.key(text)
    }

    fn grammar<'a>(
        &self,
        text: &'a str,
        _: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        range::grammar(text, terms)
    }

    fn lower_term<'a>(&self, term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        self.lower(term, all)
    }

    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        Gap::starting_at(self.least_above(low, lane), high)
    }

    fn numbers(&self, version: &Key) -> Vec<Number> {
        self.written_numbers(version)
    }

    fn release(&self, _: &Key, numbers: &[Number]) -> Option<Key> {
        self.spell_release(numbers)
    }

    fn print(&self, space: Space<'_>, region: &Region, options: Options) -> Vec<String> {
        print::groups(self, space, region, options)
    }
}
