//! The reader that hands each report to a function. One copy of each grammar serves it, and through
//! it the wide fold and the list of terms.

use std::cell::RefCell;

use super::report::{Context, Item, Nesting, Reader, Term};
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::kit::syntax::Fault;
use crate::options::Options;

/// Takes each report of a grammar.
pub(crate) type Visit<'v, 'a> = &'v mut dyn FnMut(&Item<'a>) -> Result<(), Fault<'a>>;

pub(crate) struct Visitor<'v, 'a, F> {
    /// A function, so that the table is a constant in the grammar wherever the dialect is known.
    context: F,
    nesting: Nesting,
    visit: RefCell<Visit<'v, 'a>>,
}

impl<'v, 'a, F: Fn() -> Context> Visitor<'v, 'a, F> {
    pub(crate) fn new(context: F, visit: Visit<'v, 'a>) -> Self {
        Visitor {
            context,
            nesting: Nesting::default(),
            visit: RefCell::new(visit),
        }
    }
}

impl<'a, F: Fn() -> Context> Reader<'a> for Visitor<'_, 'a, F> {
    fn context(&self) -> Context {
        (self.context)()
    }

    #[inline]
    fn take_term(&self, term: Term<'a>) -> Result<(), Fault<'a>> {
        self.visit.borrow_mut()(&Item::Term(term))
    }

    fn take_mark(&self, mark: Item<'a>) -> Result<(), Fault<'a>> {
        self.nesting.follow(&mark)?;
        self.visit.borrow_mut()(&mark)
    }
}

/// Runs the grammar of `D`, and hands each report to `visit`, in the order of the text.
///
/// That is how a hook such as [`best`](Dialect::best) sees a range as it was written. The operands
/// are only as well checked as the grammar checks them.
///
/// ```
/// use polyver::authoring::terms::{Item, read};
/// use polyver::{Options, npm::Npm};
///
/// let mut operands = Vec::new();
/// let outcome = read::<Npm>("^1.2 || >= 3.0.1", Options::new(), &mut |item| {
///     if let Item::Term(term) = item {
///         operands.push((term.symbol().text(), term.operand().text()));
///     }
///     Ok(())
/// });
/// assert!(outcome.is_ok());
/// assert_eq!(operands, [("^", "1.2"), (">=", "3.0.1")]);
/// ```
///
/// # Errors
///
/// The first fault of the grammar or of `visit`.
#[inline(never)]
pub fn read<'a, D: Dialect>(
    text: &'a str,
    options: Options,
    visit: &mut dyn FnMut(&Item<'a>) -> Result<(), Fault<'a>>,
) -> Result<(), Fault<'a>> {
    let context = move || Context::own(Rules::of::<D>(), options);
    D::grammar(text, options, &Visitor::new(context, visit))
}
