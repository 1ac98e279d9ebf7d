//! A component's range, indexed so that each advisory is checked against only a part of it.
//!
//! Set algebra takes time in proportion to both sets, so a range of n terms against m advisories
//! would cost n·m. A long range is therefore halved again and again into a tree. An advisory misses
//! or covers most nodes whole, and only the few that hold its bounds are looked into.

use std::cell::OnceCell;
use std::cmp::Ordering;

use polyver::{AnySet, AnyVersion, Set};

use crate::Extent;

/// A range whose text is no longer than this has too few terms to need a tree.
const SHORT_TEXT: usize = 256;
/// A leaf of the tree holds up to about this many bounds.
const LEAF_BOUNDS: usize = 8;

pub(crate) struct RangeIndex {
    set: AnySet,
    /// None for a short range. It is built when the first advisory is checked.
    tree: Option<OnceCell<Node>>,
}

struct Node {
    /// The one interval of versions that this node is about.
    span: AnySet,
    /// A member of the range within the span, if it has one there.
    member: Option<AnyVersion>,
    content: Content,
}

enum Content {
    /// The part of the range within the span.
    Leaf(AnySet),
    Halves(Box<[Node; 2]>),
}

/// What is known so far of how an advisory overlaps the range.
#[derive(Default)]
struct Overlap {
    witness: Option<AnyVersion>,
    spares_some: bool,
}

impl RangeIndex {
    /// `text` is how the range was written.
    pub(crate) fn new(set: AnySet, text: &str) -> Self {
        let tree = (text.len() > SHORT_TEXT).then(OnceCell::new);
        RangeIndex { set, tree }
    }

    pub(crate) fn set(&self) -> &AnySet {
        &self.set
    }

    fn root(&self) -> Option<&Node> {
        Some(self.tree.as_ref()?.get_or_init(|| Node::root(&self.set)))
    }

    pub(crate) fn intersects(&self, affected: &AnySet) -> bool {
        match self.root() {
            None => self.set.intersects(affected) == Ok(true),
            Some(root) => root.intersects(affected),
        }
    }

    /// An affected version in the range, and how much of the range is affected.
    pub(crate) fn overlap(&self, affected: &AnySet) -> Option<(AnyVersion, Extent)> {
        let mut found = Overlap::default();
        match self.root() {
            None => found.add(&self.set, affected),
            Some(root) => root.visit(affected, &mut found),
        }
        let extent = match found.spares_some {
            true => Extent::Some,
            false => Extent::All,
        };
        Some((found.witness?, extent))
    }
}

impl PartialEq for RangeIndex {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other) || self.set == other.set
    }
}

/// The first of two versions, unless only the second is a release, which people would rather see.
fn preferred(first: Option<AnyVersion>, second: Option<AnyVersion>) -> Option<AnyVersion> {
    match (first, second) {
        (Some(first), Some(second)) if first.is_prerelease() && !second.is_prerelease() => {
            Some(second)
        }
        (first, second) => first.or(second),
    }
}

impl Overlap {
    fn offer(&mut self, witness: Option<AnyVersion>) {
        self.witness = preferred(self.witness.take(), witness);
    }

    fn add(&mut self, part: &AnySet, affected: &AnySet) {
        if let Ok(relation) = part.relate(affected) {
            self.spares_some |= relation.only_a.is_some();
            self.offer(relation.both);
        }
    }
}

const ONE_DIALECT: &str = "a range and the advisories on its package have one dialect";

impl Node {
    fn root(set: &AnySet) -> Self {
        let intervals = set.intervals();
        let bounds = intervals.iter().flat_map(|own| [own.low(), own.high()]);
        let mut bounds: Vec<_> = bounds.flatten().collect();
        bounds.sort_by(|a, b| a.cmp_precedence(b).unwrap_or(Ordering::Equal));
        Self::new(set.clone(), Set::all(set.dialect()), &bounds)
    }

    fn new(part: AnySet, span: AnySet, bounds: &[&AnyVersion]) -> Self {
        let dialect = part.dialect();
        if bounds.len() <= LEAF_BOUNDS {
            let relation = part.relate(&Set::empty(dialect)).expect(ONE_DIALECT);
            return Node {
                span,
                member: relation.only_a,
                content: Content::Leaf(part),
            };
        }
        let (lower, upper) = bounds.split_at(bounds.len() / 2);
        let below = Set::between(dialect, ..upper[0]).expect(ONE_DIALECT);
        let half = |side: &AnySet, bounds| {
            let within = |set: &AnySet| set.intersection(side).expect(ONE_DIALECT);
            Self::new(within(&part), within(&span), bounds)
        };
        let halves = [half(&below, lower), half(&below.complement(), upper)];
        Node {
            member: preferred(halves[0].member.clone(), halves[1].member.clone()),
            content: Content::Halves(Box::new(halves)),
            span,
        }
    }

    /// The part of `affected` within the span. A large set shrinks on its way down the tree.
    fn within(&self, affected: &AnySet) -> AnySet {
        affected.intersection(&self.span).expect(ONE_DIALECT)
    }

    fn intersects(&self, affected: &AnySet) -> bool {
        match &self.content {
            Content::Leaf(part) => part.intersects(affected) == Ok(true),
            _ if self.member.is_none() || self.span.intersects(affected) != Ok(true) => false,
            _ if self.span.is_subset(affected) == Ok(true) => true,
            Content::Halves(halves) => {
                let affected = self.within(affected);
                halves.iter().any(|half| half.intersects(&affected))
            }
        }
    }

    fn visit(&self, affected: &AnySet, found: &mut Overlap) {
        let has_release = found
            .witness
            .as_ref()
            .is_some_and(|own| !own.is_prerelease());
        match &self.content {
            // Nothing that is still to come can change the answer.
            _ if self.member.is_none() || has_release && found.spares_some => {}
            _ if self.span.intersects(affected) != Ok(true) => found.spares_some = true,
            _ if self.span.is_subset(affected) == Ok(true) => found.offer(self.member.clone()),
            Content::Leaf(part) => found.add(part, &self.within(affected)),
            Content::Halves(halves) => {
                let affected = self.within(affected);
                halves.iter().for_each(|half| half.visit(&affected, found))
            }
        }
    }
}
