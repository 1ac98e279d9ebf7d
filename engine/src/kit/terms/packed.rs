//! The fold on packed cuts: it works out a range's set on ranks, without ever building a key.
//!
//! It only accepts or declines. Where it accepts, its set has the same members and prints the same
//! as that of the wide fold, which is the definition.

use std::cell::RefCell;

use super::edge::{Depth, Edge, Side};
use super::late_lanes;
use super::meaning::Anchor;
use super::operand::Operand;
use super::report::{Context, Item, Nesting, Reader, Term};
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::{Matcher, ReturnedMatcher};
use crate::eval::outline::Outline;
use crate::eval::packed::PackedCut;
use crate::eval::unpadded;
use crate::ir::all_of::AllOf;
use crate::ir::fold::Fold;
use crate::ir::key::rank;
use crate::ir::width::Width;
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::kit::syntax::Fault;
use crate::options::Options;

/// Reads a range of `D` on ranks, if all of it fits.
#[inline(always)]
pub(crate) fn read<D: Dialect>(text: &str, options: Options) -> Option<Matcher> {
    D::SYNTAX.filter(|_| Rules::of::<D>().landmarks.has_triples)?;
    let context = move || Context::own(Rules::of::<D>(), options);
    let reader = PackedReader::new(context, D::is_irregular);
    D::grammar(text, options, &reader).ok()?;
    reader.finish()
}

/// `context` and `is_irregular` are functions so that they are constants in the reader's code
/// wherever the dialect is known.
pub(super) struct PackedReader<F, G> {
    context: F,
    is_irregular: G,
    nesting: Nesting,
    fold: RefCell<Fold<PackedCut>>,
}

impl<'a, F: Fn() -> Context, G: Fn(&Term<'_>) -> bool> Reader<'a> for PackedReader<F, G> {
    fn context(&self) -> Context {
        (self.context)()
    }

    #[inline(always)]
    fn take_term(&self, term: Term<'a>) -> Result<(), Fault<'a>> {
        let operand = term.operand();
        let release = operand.packed().filter(|_| !(self.is_irregular)(&term));
        let anchor = PackedAnchor {
            release: release.ok_or_else(declined)?,
            operand,
            landmarks: &term.context.rules.landmarks,
            options: term.options(),
        };
        self.fold.borrow_mut().term(
            #[inline(always)]
            |all| term.apply(&anchor, all).ok_or_else(declined),
        )
    }

    #[inline]
    fn take_mark(&self, mark: Item<'a>) -> Result<(), Fault<'a>> {
        let fold = &mut *self.fold.borrow_mut();
        if matches!(mark, Item::Or(_)) && is_unbounded(fold.group().0) {
            return Err(declined());
        }
        self.nesting.follow(&mark)?;
        fold.mark(&mark);
        Ok(())
    }
}

/// Stops the grammar. Nobody sees this fault, as the wide fold reads the text again.
fn declined() -> Fault<'static> {
    Fault::expected("", "")
}

/// Dialects disagree on a union with such a group: npm's `*` swallows the others.
fn is_unbounded(group: &AllOf<PackedCut>) -> bool {
    let run = group.as_run();
    run.is_some_and(|(low, high, _, exception)| {
        exception.is_none() && !PackedCut::BOTTOM.precedes(low) && high.is_top()
    })
}

impl<F: Fn() -> Context, G: Fn(&Term<'_>) -> bool> PackedReader<F, G> {
    /// The dialect must have packed keys.
    pub(super) fn new(context: F, is_irregular: G) -> Self {
        let Context {
            rules,
            syntax,
            options,
        } = context();
        let group = AllOf::of_lanes(syntax.first_lanes(options), rules.landmarks.lanes);
        PackedReader {
            context,
            is_irregular,
            nesting: Nesting::default(),
            fold: RefCell::new(Fold::new(group)),
        }
    }

    /// The set of the whole range.
    #[inline(always)]
    pub(super) fn finish(&self) -> Option<Matcher> {
        let (fold, late_lanes) = (
            &mut *self.fold.borrow_mut(),
            self.context().syntax.late_lanes,
        );
        let (group, is_alone) = fold.group();
        let run = group
            .as_run()
            .filter(|&(low, high, lanes, _)| is_alone && lanes != 0 && low.precedes(high));
        match run {
            None if !is_alone && is_unbounded(group) => None,
            Some((low, high, lanes, None)) if late_lanes != [0; 2] => {
                let cuts = [low.with_lanes(lanes), *high];
                late_lanes::delay(&cuts[..2 - usize::from(high.is_top())], late_lanes)
            }
            _ if late_lanes != [0; 2] => late_lanes::delay(fold.finish().cuts(), late_lanes),
            Some((&low, &high, lanes, None)) => Some(Outline::stretch(low, high, lanes).into()),
            Some((low, &high, lanes, Some(hole)))
                if hole.lanes(lanes) == 0
                    && low.precedes(&hole.start)
                    && hole.end.precedes(&high) =>
            {
                let cuts = [
                    low.with_lanes(lanes),
                    hole.start,
                    hole.end.with_lanes(lanes),
                    high,
                ];
                Some(Outline::new(cuts).into())
            }
            _ => Some(matcher(fold).into()),
        }
    }
}

#[inline(never)]
fn matcher(fold: &mut Fold<PackedCut>) -> ReturnedMatcher {
    Matcher::of_packed(fold.finish()).into()
}

/// The cuts on both sides of a version that is all of `text`, if it is a packed release.
#[inline]
pub(crate) fn around(rules: &'static Rules, text: &str) -> Option<(PackedCut, PackedCut)> {
    let landmarks = Some(&rules.landmarks).filter(|landmarks| landmarks.has_triples)?;
    let (_, operand) = Operand::release(text, landmarks.prints_v, rules.least_parts, |_| true)?;
    let (release, options) = (operand.packed()?, Options::new());
    let anchor = PackedAnchor {
        release,
        operand,
        landmarks,
        options,
    };
    anchor.cut(&Edge::BELOW).zip(anchor.cut(&Edge::ABOVE))
}

/// An operand that fits.
#[derive(Clone, Copy)]
struct PackedAnchor<'a> {
    release: u32,
    operand: Operand<'a>,
    landmarks: &'static Landmarks,
    options: Options,
}

impl Anchor for PackedAnchor<'_> {
    type Cut = PackedCut;

    fn is_prerelease(&self) -> bool {
        self.operand.is_floor()
    }

    #[inline(always)]
    fn cut(&self, edge: &Edge) -> Option<PackedCut> {
        let (landmarks, mut count) = (self.landmarks, self.operand.known() as u8);
        let (mut release, mut is_floor) = (self.release, edge.is_floor(self.options));
        if landmarks.unpadded.is_some() && count == 4 {
            match (edge.next, edge.side) {
                _ if self.operand.has_wildcard() => return None,
                (None, Side::Below | Side::Above) => {
                    let is_above = edge.side == Side::Above;
                    return Some(unpadded::pack_fourth(
                        release,
                        self.operand.fourth(),
                        is_above,
                    ));
                }
                // Only this next release is the same whatever follows the first parts.
                (Some(Depth::Tilde | Depth::Two), _) if edge.is_short => count = 3,
                _ => return None,
            }
        }
        if edge.next.is_some() {
            let depth = usize::from(edge.packed_depth(release, count));
            if depth == 0 {
                return Some(PackedCut::TOP);
            }
            release = rank::next(release, depth)?;
            count = edge.parts_of_next(depth, count.into()) as u8;
        } else if self.operand.is_floor() || release == 0 {
            is_floor |= self.operand.is_floor();
            // The floor of `0.0.0` has the lowest rank. Only SemVer is sure to have no version
            // below it, so for other dialects the wide fold decides.
            let is_least = landmarks.floor_lane.is_some() && landmarks.own.is_none();
            match edge.side > Side::Below {
                false if count == 0 => return Some(PackedCut::BOTTOM),
                true if is_floor => return None,
                _ if release == 0 && !is_least && (is_floor || landmarks.unpadded.is_some()) => {
                    return None;
                }
                _ => {}
            }
        }
        let cut = match edge.side {
            _ if is_floor => Edge::FLOOR.beside(release, count),
            Side::Above if landmarks.has_ties => Edge::ABOVE_TIES.beside(release, count),
            _ => edge.beside(release, count),
        };
        Some(landmarks.place(cut))
    }

    #[inline]
    fn prereleases(&self) -> Option<(PackedCut, PackedCut)> {
        let beside = |edge: Edge| edge.beside(self.release, self.operand.known() as u8);
        Some((beside(Edge::FLOOR), beside(Edge::BELOW)))
    }
}
