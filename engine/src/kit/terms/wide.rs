//! The fold on wide cuts, which works out a range's set on keys. It defines what a range means.

use super::edge::{Depth, Edge, Side};
use super::list::{Visit, read};
use super::meaning::Anchor;
use super::report::{Context, Item, Term};
use crate::eval::landmarks::Landmark;
use crate::ir::all_of::AllOf;
use crate::ir::cut::Cut;
use crate::ir::fold::Fold;
use crate::ir::key::{Key, KeyWriter, Shape};
use crate::ir::region::{Region, Run};
use crate::kit::dialect::Dialect;
use crate::kit::editing::Role;
use crate::kit::rules::Rules;
use crate::kit::semver::Numbering;
use crate::kit::spelling::raised;
use crate::kit::syntax::{Fault, split_while};
use crate::options::Options;

/// Why [`Term::lower`] fails.
pub(crate) const UNCOVERED: &str =
    "neither the table nor the dialect's lower_term covers this term";

/// The region of a range of `D`, with each term lowered by [`Dialect::lower_term`].
///
/// This is the default of [`Dialect::range`], for a dialect that adds a last step of its own.
///
/// # Errors
///
/// The first fault of the grammar or of a term.
#[inline]
pub fn fold<D: Dialect>(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let context = move || Context::own(Rules::of::<D>(), options);
    // The term gets its context again, so that the table is a constant in `lower_term`.
    fold_with(
        context(),
        |visit| read::<D>(text, options, visit),
        |&(mut term), all| {
            term.context = context();
            D::lower_term(&term, all)
        },
    )
}

/// The region of the reports that `read` hands over, with each term lowered by `lower`.
#[inline]
pub(crate) fn fold_with<'a>(
    context: Context,
    read: impl FnOnce(Visit<'_, 'a>) -> Result<(), Fault<'a>>,
    lower: impl Fn(&Term<'a>, &mut AllOf) -> Result<(), Fault<'a>>,
) -> Result<Region, Fault<'a>> {
    let mut fold = Fold::new(AllOf::new(context.syntax.first_lanes(context.options)));
    read(&mut |item| match item {
        Item::Term(term) => fold.term(|all| lower(term, all)),
        mark => {
            fold.mark(mark);
            Ok(())
        }
    })?;
    Ok(fold.take_region())
}

impl<'a> Term<'a> {
    /// The key of the operand, as the dialect's [`version`](Dialect::version) reads it without any
    /// wildcard. An operand that the grammar took although it is too short for a version is padded
    /// with zeros, and one that names no version is `0.0.0`.
    ///
    /// ```
    /// use polyver::authoring::terms::{Item, read};
    /// use polyver::{Options, npm::Npm};
    ///
    /// let outcome = read::<Npm>("1.2.x", Options::new(), &mut |item| {
    ///     if let Item::Term(term) = item {
    ///         assert_eq!(term.version()?.to_string(), "1.2.0");
    ///     }
    ///     Ok(())
    /// });
    /// assert!(outcome.is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// If it is empty, too long or no version.
    #[inline]
    pub fn version(&self) -> Result<Key, Fault<'a>> {
        let (operand, Context { rules, options, .. }) = (self.operand(), self.context);
        let mut text = operand.text();
        if operand.is_any() || self.role() == Role::Ignored {
            return Ok(Key::packed(0, 0, Shape::TRIPLE));
        } else if operand.has_wildcard() {
            let before_wildcard =
                |text: &'a str| text.strip_suffix(['*', 'x', 'X', '+'])?.strip_suffix('.');
            text = std::iter::successors(Some(text), |text| before_wildcard(text))
                .last()
                .unwrap_or(text);
        }
        if text.is_empty() {
            return Err(Fault::expected(text, "a version"));
        }
        let may_be_short = options.comparators || matches!(operand.known(), 1 | 2);
        match rules.key(text, options) {
            Err(fault) if may_be_short => padded_key(rules, text, options).ok_or(fault),
            key => key,
        }
    }

    /// Narrows `all` by what the table says that the term means, given the key of its operand.
    ///
    /// # Errors
    ///
    /// If the table leaves the symbol to the [dialect](super::Symbol::own), or if an edge lies
    /// beside a release and the dialect gives no [`numbers`](Dialect::numbers) or
    /// [`release`](Dialect::release) for the operand.
    #[inline(always)]
    pub fn lower(&self, version: Key, all: &mut AllOf) -> Result<(), Fault<'a>> {
        let applied = self.apply(&WideAnchor::new(self, version), all);
        applied.ok_or(Fault::broken(self.text(), UNCOVERED))
    }

    /// Applies the dialect's prerelease rule and the symbol's lanes to `all`, given the key of the
    /// operand. This is the first half of [`lower`](Self::lower), for a dialect that makes its own
    /// cuts.
    #[inline]
    pub fn pass_gate(&self, version: &Key, all: &mut AllOf) {
        self.apply_gate(&WideAnchor::new(self, version.clone()), all);
    }
}

#[cold]
fn padded_key(rules: &Rules, text: &str, options: Options) -> Option<Key> {
    let (numbers, rest) = split_while(text, |byte| byte.is_ascii_digit() || byte == b'.');
    let zeros = ".0".repeat(3usize.saturating_sub(numbers.split('.').count()));
    rules.key(&[numbers, &zeros, rest].concat(), options).ok()
}

impl Numbering {
    /// Where the [run](super::Symbol) of `term` starts, given the key of its operand.
    pub fn start_of(&self, term: &Term<'_>, version: Key) -> Cut {
        self.edge_of(term, &term.edges()[0], version)
    }

    /// Where the [run](super::Symbol) of `term` ends, given the key of its operand.
    pub fn end_of(&self, term: &Term<'_>, version: Key) -> Cut {
        self.edge_of(term, &term.edges()[1], version)
    }

    fn edge_of(&self, term: &Term<'_>, edge: &Edge, version: Key) -> Cut {
        let anchor = WideAnchor {
            numbering: Some(self),
            landmarks: None,
            ..WideAnchor::new(term, version)
        };
        anchor.by_numbers(edge).unwrap_or_else(Cut::top)
    }
}

/// An operand's key, and what the table knows of its neighbours. Calls that are not inlined get a
/// clone, so that the anchor itself can stay in registers.
#[derive(Clone)]
struct WideAnchor<'t> {
    term: Term<'t>,
    version: Key,
    numbering: Option<&'t Numbering>,
    landmarks: Option<fn(&Key, Landmark) -> Cut>,
}

impl Anchor for WideAnchor<'_> {
    type Cut = Cut;

    fn is_prerelease(&self) -> bool {
        self.version.is_prerelease()
    }

    #[inline(always)]
    fn cut(&self, edge: &Edge) -> Option<Cut> {
        match (edge.next, edge.side) {
            (None, Side::Below) if !self.term.is_partial() => {
                Some(Cut::below_equals(self.version.clone()))
            }
            (None, Side::Above) => Some(Cut::above(self.version.clone())),
            _ => self.clone().by_numbers(edge).as_ref().cloned(),
        }
    }

    #[inline(always)]
    fn prereleases(&self) -> Option<Run> {
        Some(match self.numbering {
            Some(numbering) => numbering.prereleases_of(&self.version.clone()),
            None => {
                let own = self.clone();
                let release = own.own_release()?;
                (own.floor(release.clone())?, Cut::below(release))
            }
        })
    }
}

impl<'t> WideAnchor<'t> {
    fn new(term: &Term<'t>, version: Key) -> Self {
        WideAnchor {
            term: *term,
            version,
            numbering: term.context.syntax.numbering.as_ref(),
            landmarks: term.context.syntax.landmarks,
        }
    }

    /// The cut at any edge.
    #[inline(never)]
    fn by_numbers(&self, edge: &Edge) -> Option<Cut> {
        let operand = self.term.operand();
        // SemVer's `x.1` has a wildcard before any number, although it does not fit.
        let is_any = operand.is_any()
            || self.numbering.is_some() && operand.has_wildcard() && operand.known() == 0;
        let version = match edge.next {
            None if is_any => return Some(Cut::bottom()),
            None => self.version.clone(),
            Some(_) if is_any => return Some(Cut::top()),
            Some(depth) => match self.next(edge, depth)? {
                Some(next) => next,
                None => return Some(Cut::top()),
            },
        };
        Some(match (edge.side, self.landmarks) {
            _ if edge.is_floor(self.term.options()) && !version.is_prerelease() => {
                self.floor(version)?
            }
            (Side::Near, Some(own)) => own(&version, Landmark::Near),
            (Side::Far, Some(own)) => own(&version, Landmark::Far),
            (Side::Floor | Side::First | Side::Below, _) => Cut::below(version),
            (Side::Above | Side::Near | Side::Far, _) => Cut::above(version),
        })
    }

    /// The least release above all that share the operand's first parts, or `Some(None)` if there
    /// is none. A part at its limit carries into the one before it.
    fn next(&self, edge: &Edge, depth: Depth) -> Option<Option<Key>> {
        let (version, hooks) = (&self.version, self.term.context.rules.hooks);
        let count = |otherwise| match self.term.operand().known() {
            0 => otherwise,
            known => known,
        };
        if let Some(numbering) = self.numbering {
            let count = count(version.spelled_parts());
            let depth = match depth {
                Depth::Caret => numbering.caret_depth(version, count),
                Depth::Compatible => numbering.caret_depth(version, count.min(2)),
                Depth::Tilde => numbering.tilde_depth(count),
                _ => depth.of(count, 0),
            };
            // The numbering makes a floor in one step.
            let is_floor = self.landmarks.is_none() && edge.is_floor(self.term.options());
            return Some(numbering.after(version, depth, is_floor));
        }
        let numbers = hooks.numbers(version);
        let (count, zeros) = (
            count(numbers.len()),
            numbers.iter().take_while(|n| n.is_zero()).count(),
        );
        let next = (1..=depth.of(count, zeros)).rev().find_map(|depth| {
            hooks.release(
                version,
                &raised(&numbers, depth, edge.parts_of_next(depth, count)),
            )
        });
        // A dialect that cannot even make the operand's own release is not at a limit.
        (next.is_some() || self.own_release().is_some()).then_some(next)
    }

    fn own_release(&self) -> Option<Key> {
        let hooks = self.term.context.rules.hooks;
        let numbers = Some(hooks.numbers(&self.version)).filter(|numbers| !numbers.is_empty())?;
        hooks.release(&self.version, &numbers)
    }

    /// The cut below a version that is no prerelease, and below all prereleases that lead to it.
    fn floor(&self, version: Key) -> Option<Cut> {
        let Context { rules, syntax, .. } = self.term.context;
        match (self.landmarks, self.numbering) {
            (Some(own), _) => return Some(own(&version, Landmark::Floor)),
            (_, Some(numbering)) => return Some(Cut::below(numbering.first_prerelease(&version))),
            _ => {}
        }
        let release = match version.text() {
            "" => version,
            _ => WideAnchor::new(&self.term, version).own_release()?,
        };
        if syntax.unpadded.is_none() {
            return Some(Cut::before_release(release));
        }
        let (numbers, mut prefix) = (rules.hooks.numbers(&release), KeyWriter::new());
        Some(Cut::before_prefix(
            prefix.release(&numbers).before_unpadded(numbers.len()),
            release,
        ))
    }
}
