//! The 32-bit fold: it works out a range's set on ranks, without ever building a key.
//!
//! It only accepts or declines. Where it accepts, its set has the same members and prints the same
//! as that of the wide fold, which is the definition.

use std::cell::RefCell;

use super::edge::{Depth, Edge, Side, Sides};
use super::late_lanes;
use super::operand::Operand;
use super::packed_level::PackedLevel;
use super::plan::{Admits, mode};
use super::report::{Context, Item, Reader, Term};
use super::symbol::{Reach, Symbol};
use super::syntax::{Gate, Syntax};
use crate::eval::landmarks::Landmarks;
use crate::eval::matcher::Matcher;
use crate::eval::packed::PackedCut;
use crate::eval::unpadded;
use crate::ir::key::rank;
use crate::ir::region::PRERELEASES;
use crate::kit::dialect::Dialect;
use crate::kit::rules::Rules;
use crate::kit::syntax::Fault;
use crate::options::Options;

/// Reads a range of `D` on ranks, if all of it fits.
#[inline(always)]
pub(crate) fn read<D: Dialect>(text: &str, options: Options) -> Option<Matcher> {
    D::SYNTAX?;
    let fold = PackedFold::new(OwnSyntax(D::default()), options)?;
    D::grammar(text, options, &fold).ok()?;
    fold.finish()
}

/// What the fold needs to know of a dialect. It is a trait so that these are constants in the
/// fold's code wherever the dialect is known.
pub(crate) trait Setting: Copy {
    fn syntax(self) -> &'static Syntax;
    fn landmarks(&self) -> &Landmarks;
    fn is_irregular(self, term: &Term<'_>) -> bool;
}

#[derive(Clone, Copy)]
struct OwnSyntax<D>(D);

impl<D: Dialect> Setting for OwnSyntax<D> {
    #[inline]
    fn syntax(self) -> &'static Syntax {
        D::SYNTAX.unwrap_or(super::COMPARATOR_SYNTAX)
    }

    #[inline]
    fn landmarks(&self) -> &Landmarks {
        const { &Rules::of::<D>().landmarks }
    }

    #[inline]
    fn is_irregular(self, term: &Term<'_>) -> bool {
        D::is_irregular(term)
    }
}

/// The fold. Each of its steps gives `None` to decline the range.
pub(crate) struct PackedFold<S> {
    setting: S,
    options: Options,
    /// The [`mode`]s of every term.
    modes: u8,
    level: RefCell<PackedLevel>,
}

impl<'a, S: Setting> Reader<'a> for PackedFold<S> {
    #[inline]
    fn context(&self) -> Context {
        let (syntax, options) = (self.setting.syntax(), self.options);
        Context { syntax, options }
    }

    #[inline(always)]
    fn take_term(&self, term: Term<'a>) -> Result<(), Fault<'a>> {
        if self.setting.is_irregular(&term) {
            return Err(declined());
        }
        self.term(term.symbol(), term.operand(), term.is_partial())
            .ok_or_else(declined)
    }

    #[inline(always)]
    fn take_mark(&self, mark: Item<'a>) -> Result<(), Fault<'a>> {
        let taken = match mark {
            Item::Or(_) => self.or(),
            // A gate belongs to a group. What it means across parentheses is the dialect's to say.
            _ if self.gate().is_some() => None,
            Item::Open(_) => self.level.borrow_mut().open(self.first_lanes()),
            Item::Close(_) => self.level.borrow_mut().close(),
            Item::Not(_) => self.level.borrow_mut().negate(),
            Item::Term(_) => None,
        };
        taken.ok_or_else(declined)
    }
}

/// Stops the grammar. Nobody sees this fault, as the wide fold reads the text again.
#[inline]
fn declined() -> Fault<'static> {
    Fault::expected("", "")
}

impl<S: Setting> PackedFold<S> {
    #[inline(always)]
    pub(crate) fn new(setting: S, options: Options) -> Option<Self> {
        let lanes = setting.syntax().first_lanes(options) & setting.landmarks().lanes;
        setting.landmarks().has_triples.then(|| PackedFold {
            setting,
            options,
            modes: mode::of_range(options, setting.landmarks()),
            level: RefCell::new(PackedLevel::new(lanes)),
        })
    }

    #[inline]
    fn gate(&self) -> Option<Gate> {
        self.setting.syntax().gate_with(self.options)
    }

    #[inline]
    fn first_lanes(&self) -> u8 {
        self.setting.syntax().first_lanes(self.options) & self.setting.landmarks().lanes
    }

    #[inline(always)]
    pub(crate) fn term(
        &self,
        symbol: &Symbol,
        operand: Operand<'_>,
        is_partial: bool,
    ) -> Option<()> {
        let (release, count, is_floor) =
            (operand.packed()?, operand.known() as u8, operand.is_floor());
        let (landmarks, level) = (self.setting.landmarks(), &mut *self.level.borrow_mut());
        if landmarks.unpadded.is_some() && count == 4 {
            let operand = Some(operand).filter(|_| !is_partial && self.gate().is_none())?;
            return four_part_term(level, symbol, operand, landmarks);
        }
        let modes = self.modes | (mode::FLOOR_OPERAND * u8::from(is_floor));
        let is_usual = release != 0
            && level.has_only_bounds()
            && !(is_floor && self.gate() == Some(Gate::SameParts));
        let plan = &symbol.plans[usize::from(is_partial)];
        let Some(admits) = is_usual
            .then(|| plan.admits(release, count, modes))
            .flatten()
        else {
            let operand = PackedOperand {
                release,
                count,
                is_floor,
                is_partial,
            };
            return rare_term(level, symbol, operand, self.context(), landmarks);
        };
        pass_gate(level, symbol, self.gate(), is_floor, landmarks);
        let place = |cut| landmarks.place(cut);
        match admits {
            Admits::From(low) => level.above(place(low)),
            Admits::UpTo(high) => level.below(place(high)),
            Admits::Inside([low, high]) => level.within(place(low), place(high)),
            Admits::Outside([low, high]) => return level.exclude(place(low), place(high)),
        }
        Some(())
    }

    #[inline]
    pub(crate) fn or(&self) -> Option<()> {
        self.level.borrow_mut().end_group(self.first_lanes())
    }

    /// The set of the whole range.
    #[inline(always)]
    pub(crate) fn finish(&self) -> Option<Matcher> {
        let (level, late_lanes) = (
            &mut *self.level.borrow_mut(),
            self.setting.syntax().late_lanes,
        );
        if late_lanes != [0; 2] {
            return level.with_cuts(|cuts| late_lanes::delay(cuts, late_lanes))?;
        }
        level.finish()
    }
}

#[inline(always)]
fn pass_gate(
    level: &mut PackedLevel,
    symbol: &Symbol,
    gate: Option<Gate>,
    is_floor: bool,
    landmarks: &Landmarks,
) {
    match gate.filter(|_| symbol.is_gated) {
        Some(Gate::EachTerm) if !is_floor => level.lanes &= !PRERELEASES,
        Some(Gate::AnyOperand) if is_floor => level.lanes = landmarks.lanes,
        _ => {}
    }
    level.lanes &= symbol.lanes;
}

#[derive(Clone, Copy)]
struct PackedOperand {
    release: u32,
    count: u8,
    is_floor: bool,
    is_partial: bool,
}

/// A term of a dialect that does not pad, whose operand has a fourth part.
fn four_part_term(
    level: &mut PackedLevel,
    symbol: &Symbol,
    operand: Operand<'_>,
    landmarks: &Landmarks,
) -> Option<()> {
    let release = operand.packed().filter(|_| !level.is_negated())?;
    let cut = |edge: Edge| match (edge.next, edge.side) {
        (None, Side::Below) => Some(unpadded::pack_fourth(release, operand.fourth(), false)),
        (None, Side::Above) => Some(unpadded::pack_fourth(release, operand.fourth(), true)),
        // Only this next release is the same whatever follows the first parts.
        (Some(Depth::Tilde), _) if edge.is_short => edge
            .packed(release, 3, &Sides::new(false, landmarks))
            .map(unpadded::pack),
        _ => None,
    };
    let [low, high] = symbol.reach.bounds(symbol.runs[0]);
    let low = low.map_or(Some(PackedCut::BOTTOM), cut)?;
    let high = high.map_or(Some(PackedCut::TOP), cut)?;
    level.lanes &= symbol.lanes;
    match symbol.reach {
        Reach::Unknown => None,
        Reach::Outside => level.exclude(low, high),
        _ => level.narrow(low, high),
    }
}

/// Any term that its [`Plan`](super::plan::Plan) does not cover.
#[inline(never)]
fn rare_term(
    level: &mut PackedLevel,
    symbol: &Symbol,
    operand: PackedOperand,
    Context { syntax, options }: Context,
    landmarks: &Landmarks,
) -> Option<()> {
    if level.is_negated() {
        level.open(syntax.first_lanes(options) & landmarks.lanes)?;
        rare_term(
            level,
            symbol,
            operand,
            Context { syntax, options },
            landmarks,
        )?;
        return level.close();
    }
    let PackedOperand {
        release,
        count,
        is_floor,
        ..
    } = operand;
    let sides = &Sides::new(options.include_prerelease, landmarks);
    let cut = |edge: Edge| match edge.side {
        _ if edge.next.is_some() => edge.packed(release, count, sides),
        Side::Floor | Side::First | Side::Below if count == 0 => Some(PackedCut::BOTTOM),
        Side::Floor | Side::First | Side::Below if is_floor => {
            Edge::FLOOR.packed(release, count, sides)
        }
        _ if is_floor => None,
        _ => edge.packed(release, count, sides),
    };
    let [low, high] = symbol
        .reach
        .bounds(symbol.runs[usize::from(operand.is_partial)]);
    let low = low.map_or(Some(PackedCut::BOTTOM), cut)?;
    let high = high.map_or(Some(PackedCut::TOP), cut)?;
    let [low, high] = [landmarks.place(low), landmarks.place(high)];
    // The floor of `0.0.0` has the lowest rank. Only SemVer is sure to have no version below it, so
    // for other dialects the wide fold decides.
    let is_lowest = |cut: PackedCut| cut.rank() == rank::of_prereleases(0);
    let has_least_floor = landmarks.floor_lane.is_some() && landmarks.own.is_none();
    if symbol.reach == Reach::Unknown || !has_least_floor && (is_lowest(low) || is_lowest(high)) {
        return None;
    }
    let gate = syntax.gate_with(options);
    // `<2.0.0-0` needs no window: it names a prerelease of 2.0.0, but its bound excludes them all.
    if gate == Some(Gate::SameParts)
        && is_floor
        && symbol.is_gated
        && symbol.reach != Reach::UpToStart
    {
        level.open_window(
            Edge::FLOOR
                .packed(release, count, sides)?
                .with_lanes(landmarks.lanes),
        )?;
    }
    pass_gate(level, symbol, gate, is_floor, landmarks);
    match symbol.reach {
        Reach::Outside => level.exclude(low, high),
        _ => level.narrow(low, high),
    }
}
