//! [`RuntimeDialect`]: a dialect that is made from data while the program runs.

use std::any::TypeId;
use std::sync::OnceLock;

use super::editing::Editing;
use super::offer::Offer;
use super::rules::{Hooks, Rules};
use super::shortcut::Scan;
use super::syntax::Fault;
use super::terms::list::{Visit, Visitor};
use super::terms::wide::fold_with;
use super::terms::{self, Context, Syntax, Term, Terms};
use crate::error::Error;
use crate::eval::matcher::ReturnedMatcher;
use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::{Key, Number};
use crate::ir::region::Region;
use crate::ir::space::{Space, mask_of};
use crate::options::Options;

/// A dialect that is made from data, such as a template in a settings file.
///
/// Each item means what the [`Dialect`](crate::Dialect) item of its name does, but the functions
/// take `self`. [`AnyDialect::leak`](crate::AnyDialect::leak) makes a dialect of a value, and has an
/// example. Its ranges always take the wide fold, and it has no `vers:` scheme and no `bump`.
#[expect(missing_docs, reason = "`Dialect` documents each item")]
pub trait RuntimeDialect: Send + Sync + 'static {
    const SYNTAX: &'static Syntax = &Syntax::new(Syntax::COMPARISONS);
    const LANES: &'static [&'static str] = &["versions"];

    fn version<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>>;
    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap;
    fn numbers(&self, version: &Key) -> Vec<Number>;
    fn release(&self, like: &Key, numbers: &[Number]) -> Option<Key>;

    fn grammar<'a>(
        &self,
        text: &'a str,
        options: Options,
        terms: &impl Terms<'a>,
    ) -> Result<(), Fault<'a>> {
        let _ = options;
        terms::comma_list(text, terms)
    }

    fn lower_term<'a>(&self, term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
        term.lower(term.version()?, all)
    }

    /// `space` is the dialect's own versions.
    fn print(&self, space: Space<'_>, region: &Region, options: Options) -> Vec<String> {
        Self::SYNTAX.print(space, region, options)
    }
}

const MAX_VERSION_LEN: usize = 1024;

/// The hooks of a [`RuntimeDialect`], and the rules that point to them.
struct Made<D>(D, OnceLock<&'static Rules>);

impl Rules {
    pub(crate) fn leak<D: RuntimeDialect>(name: &str, dialect: D) -> &'static Self {
        let made: &'static _ = Box::leak(Box::new(Made(dialect, OnceLock::new())));
        const {
            assert!(
                matches!(D::LANES.len(), 1..=8),
                "a dialect has one to eight lanes"
            )
        };
        let rules = Box::new(Rules {
            hooks: made,
            name: String::from(name).leak(),
            aliases: &[],
            scheme: None,
            other_schemes: &[],
            lanes: D::LANES,
            or: D::SYNTAX.or,
            max_version_len: MAX_VERSION_LEN,
            hints: &[],
            numbering: None,
            syntax: Some(D::SYNTAX),
            least_parts: 3,
            spelling: None,
            series: 1..=2,
            editing: const { Editing::of(D::SYNTAX) },
            landmarks: Scan::NONE.landmarks(mask_of(D::LANES.len())),
            shortcut: &Scan::NONE,
        });
        made.1.get_or_init(|| Box::leak(rules))
    }
}

impl<D> Made<D> {
    fn rules(&self) -> &'static Rules {
        self.1.get().expect("set before anyone can reach the hooks")
    }
}

impl<D: RuntimeDialect> Hooks for Made<D> {
    fn id(&self) -> Option<TypeId> {
        None
    }

    fn version<'a>(&self, text: &'a str, options: Options) -> Result<Key, Fault<'a>> {
        self.0.version(text, options)
    }

    fn range<'a>(&self, text: &'a str, options: Options) -> Result<Region, Fault<'a>> {
        let read = |visit: Visit<'_, 'a>| self.terms(text, options, visit);
        let context = Context::own(self.rules(), options);
        fold_with(context, read, |term, all| self.0.lower_term(term, all))
    }

    fn matcher(&self, text: &str, options: Options) -> Result<ReturnedMatcher, Error> {
        self.rules().wide(text, options)
    }

    fn terms<'a>(
        &self,
        text: &'a str,
        options: Options,
        visit: Visit<'_, 'a>,
    ) -> Result<(), Fault<'a>> {
        let context = || Context::own(self.rules(), options);
        self.0.grammar(text, options, &Visitor::new(context, visit))
    }

    fn gap(&self, low: &Cut, high: &Cut, lane: u8) -> Gap {
        self.0.gap(low, high, lane)
    }

    fn numbers(&self, version: &Key) -> Vec<Number> {
        self.0.numbers(version)
    }

    fn release(&self, like: &Key, numbers: &[Number]) -> Option<Key> {
        self.0.release(like, numbers)
    }

    fn print(&self, region: &Region, options: Options) -> Vec<String> {
        self.0.print(self.rules().space(), region, options)
    }

    fn best(&self, offer: &Offer<'_>) -> Option<usize> {
        offer.greatest(|_| true)
    }

    fn keeps_variant(&self, _: &Key, _: &Key) -> bool {
        true
    }

    fn suggest(&self, _: &str, _: &Key) -> Vec<String> {
        Vec::new()
    }

    fn comparators(&self, _: &str, _: Options) -> Option<Vec<Vec<String>>> {
        None
    }
}
