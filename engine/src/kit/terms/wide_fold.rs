//! The wide fold, which works out a range's set on keys, and the reader that it shares with the
//! list of terms.

use std::cell::{Cell, RefCell};
use std::mem;

use super::edge::{Depth, Edge, Side};
use super::report::{Context, Item, MAX_NESTING, Reader, Term};
use super::symbol::Reach;
use super::syntax::{COMPARATOR_SYNTAX, Gate};
use crate::ir::cut::Cut;
use crate::ir::fold::{AllOf, AnyOf};
use crate::ir::key::Key;
use crate::ir::region::{PRERELEASES, Region};
use crate::kit::dialect::Dialect;
use crate::kit::semver::Numbering;
use crate::kit::syntax::{Comparison, Fault};
use crate::options::Options;

/// Takes each report of a grammar.
pub(crate) type Visit<'v, 'a> = &'v mut dyn FnMut(&Item<'a>) -> Result<(), Fault<'a>>;

/// Hands reports to a function. One copy of each grammar serves every use but the 32-bit fold.
pub(crate) struct Visitor<'v, 'a> {
    context: Context,
    nesting: Cell<usize>,
    visit: RefCell<Visit<'v, 'a>>,
}

impl<'v, 'a> Visitor<'v, 'a> {
    pub(crate) fn new(context: Context, visit: Visit<'v, 'a>) -> Self {
        Visitor {
            context,
            nesting: Cell::new(0),
            visit: RefCell::new(visit),
        }
    }
}

impl<'a> Reader<'a> for Visitor<'_, 'a> {
    #[inline]
    fn context(&self) -> Context {
        self.context
    }

    #[inline]
    fn take_term(&self, term: Term<'a>) -> Result<(), Fault<'a>> {
        self.visit.borrow_mut()(&Item::Term(term))
    }

    fn take_mark(&self, item: Item<'a>) -> Result<(), Fault<'a>> {
        match (item, self.nesting.get()) {
            // A grammar may group terms without parentheses, and those count for no depth.
            (Item::Open("") | Item::Close(""), _) => {}
            (Item::Open(at), MAX_NESTING) => return Err(Fault::too_deep(at, MAX_NESTING)),
            (Item::Open(_), nesting) => self.nesting.set(nesting + 1),
            (Item::Close(_), nesting) => self.nesting.set(nesting.saturating_sub(1)),
            _ => {}
        }
        self.visit.borrow_mut()(&item)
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
    let syntax = D::SYNTAX.unwrap_or(COMPARATOR_SYNTAX);
    D::grammar(
        text,
        options,
        &Visitor::new(Context { syntax, options }, visit),
    )
}

/// The region of a range of `D`, with each term lowered by [`Dialect::lower_term`].
///
/// This is the default of [`Dialect::range`], for a dialect that adds a last step of its own.
///
/// # Errors
///
/// The first fault of the grammar or of a term.
pub fn fold<D: Dialect>(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let syntax = D::SYNTAX.unwrap_or(COMPARATOR_SYNTAX);
    fold_reports(syntax, options, D::lower_term, |visit| {
        read::<D>(text, options, visit)
    })
}

#[inline(always)]
pub(crate) fn fold_reports<'a>(
    syntax: &super::Syntax,
    options: Options,
    lower: impl Fn(&Term<'a>, &mut AllOf) -> Result<(), Fault<'a>> + Copy,
    grammar: impl FnOnce(Visit<'_, 'a>) -> Result<(), Fault<'a>>,
) -> Result<Region, Fault<'a>> {
    let mut fold = WideFold::new(syntax.first_lanes(options));
    grammar(&mut |item| fold.take(item, lower))?;
    Ok(fold.level.region())
}

struct WideFold {
    lanes: u8,
    level: WideLevel,
    /// The levels of the parentheses that are still open, outermost first.
    outer: Vec<WideLevel>,
}

/// What has been read of the whole range, or of one pair of parentheses.
struct WideLevel {
    group: AllOf,
    /// The groups before the current one, if there are any.
    union: Option<AnyOf>,
    /// Whether a NOT waits for its term or parenthesis.
    is_negated: bool,
}

impl WideLevel {
    #[inline]
    fn new(lanes: u8) -> Self {
        WideLevel {
            group: AllOf::new(lanes),
            union: None,
            is_negated: false,
        }
    }

    #[inline(always)]
    fn region(&mut self) -> Region {
        let Some(union) = &mut self.union else {
            return self.group.region();
        };
        union.or_all(&mut self.group);
        union.region()
    }
}

impl WideFold {
    #[inline]
    fn new(lanes: u8) -> Self {
        WideFold {
            lanes,
            level: WideLevel::new(lanes),
            outer: Vec::new(),
        }
    }

    #[inline]
    fn take<'a>(
        &mut self,
        item: &Item<'a>,
        lower: impl Fn(&Term<'a>, &mut AllOf) -> Result<(), Fault<'a>>,
    ) -> Result<(), Fault<'a>> {
        match item {
            Item::Term(term) if self.level.is_negated => {
                self.open();
                lower(term, &mut self.level.group)?;
                self.close();
            }
            Item::Term(term) => return lower(term, &mut self.level.group),
            Item::Or(_) => self.or(),
            Item::Open(_) => self.open(),
            Item::Close(_) => self.close(),
            Item::Not(_) => self.level.is_negated ^= true,
        }
        Ok(())
    }

    fn or(&mut self) {
        self.level
            .union
            .get_or_insert_default()
            .or_all(&mut self.level.group);
    }

    fn open(&mut self) {
        let inner = WideLevel::new(self.lanes);
        self.outer.push(mem::replace(&mut self.level, inner));
    }

    fn close(&mut self) {
        if let Some(outer) = self.outer.pop() {
            let inner = mem::replace(&mut self.level, outer).region();
            match mem::take(&mut self.level.is_negated) {
                true => self.level.group.and(inner.complement()),
                false => self.level.group.and(inner),
            }
        }
    }
}

impl<'a> Term<'a> {
    /// Narrows `all` by what the table says that the term means, given the key of its operand.
    ///
    /// # Errors
    ///
    /// If that takes more than the cuts directly around `version`, and the table has no
    /// [numbering](super::Syntax::semver) to work out others with.
    #[inline(always)]
    pub fn lower(&self, version: Key, all: &mut AllOf) -> Result<(), Fault<'a>> {
        let symbol = self.symbol();
        self.pass_gate(&version, all);
        let [start, end] = self.edges();
        match symbol.reach {
            Reach::FromStart => all.above(self.cut(start, version)?),
            Reach::FromEnd => all.above(self.cut(end, version)?),
            Reach::UpToStart => all.below(self.cut(start, version)?),
            Reach::UpToEnd => all.below(self.cut(end, version)?),
            Reach::Inside => {
                all.within((self.cut(start, version.clone())?, self.cut(end, version)?))
            }
            Reach::Outside => {
                let run = (self.cut(start, version.clone())?, self.cut(end, version)?);
                all.and(Comparison::NotEqual.region(run));
            }
            Reach::Everything => {}
            Reach::Unknown => return Err(self.unknown()),
        }
        Ok(())
    }

    /// Applies the dialect's prerelease rule and the symbol's lanes to `all`, given the key of the
    /// operand. This is the first half of [`lower`](Self::lower), for a dialect that makes its own
    /// cuts.
    #[inline]
    pub fn pass_gate(&self, version: &Key, all: &mut AllOf) {
        let (symbol, syntax) = (self.symbol(), self.context.syntax);
        let gate = syntax.gate_with(self.options()).filter(|_| symbol.is_gated);
        match (gate, version.is_prerelease(), &syntax.numbering) {
            (Some(Gate::EachTerm), false, _) => all.close_lanes(PRERELEASES),
            (Some(Gate::AnyOperand), true, _) => all.open_lanes(),
            (Some(Gate::SameParts), true, Some(numbering)) => {
                all.open_lanes_within(numbering.prereleases_of(version));
            }
            _ => {}
        }
        all.close_lanes(!symbol.lanes);
    }

    #[inline(always)]
    fn cut(&self, edge: &Edge, version: Key) -> Result<Cut, Fault<'a>> {
        match (edge.next, edge.side, &self.context.syntax.numbering) {
            (None, Side::Below, _) if !self.is_partial() => Ok(Cut::below_equals(version)),
            (None, Side::Above, _) => Ok(Cut::above(version)),
            (_, _, Some(numbering)) => Ok(numbering.cut(self, edge, version)),
            _ => Err(self.unknown()),
        }
    }

    #[inline]
    fn edges(&self) -> &'static [Edge; 2] {
        &self.symbol().runs[usize::from(self.is_partial())]
    }

    #[cold]
    fn unknown(&self) -> Fault<'a> {
        Fault::broken(
            self.text(),
            "the dialect's lower_term does not cover this term",
        )
    }
}

impl Numbering {
    /// Where the [run](super::Symbol) of `term` starts, given the key of its operand.
    pub fn start_of(&self, term: &Term<'_>, version: Key) -> Cut {
        self.cut(term, &term.edges()[0], version)
    }

    /// Where the [run](super::Symbol) of `term` ends, given the key of its operand.
    pub fn end_of(&self, term: &Term<'_>, version: Key) -> Cut {
        self.cut(term, &term.edges()[1], version)
    }

    fn cut(&self, term: &Term<'_>, edge: &Edge, version: Key) -> Cut {
        let count = match term.operand().known() {
            0 if !term.operand().has_wildcard() => version.spelled_parts(),
            known => known,
        };
        let is_floor = edge.side == Side::Floor
            || edge.side == Side::First && term.options().include_prerelease;
        let version = match edge.next {
            None if count == 0 => return Cut::bottom(),
            None => version,
            Some(depth) => {
                let depth = match depth {
                    Depth::Caret => self.caret_depth(&version, count),
                    Depth::Compatible => self.caret_depth(&version, count.min(2)),
                    Depth::Tilde => self.tilde_depth(count),
                    _ => depth.of(count, 0),
                };
                match self.after(&version, depth, is_floor) {
                    Some(next) => next,
                    None => return Cut::top(),
                }
            }
        };
        match edge.side {
            _ if is_floor && !version.is_prerelease() => {
                Cut::below(self.first_prerelease(&version))
            }
            Side::Floor | Side::First | Side::Below => Cut::below(version),
            Side::Above | Side::Near | Side::Far => Cut::above(version),
        }
    }
}
