//! A region of a few cuts that ranks alone can place, in three words.
//!
//! Such a cut lies beside a packed release, or below all prereleases of one. Most real ranges have
//! no others, so they are matched and combined with integer compares and never allocate.

use crate::ir::cut::{Cut, Place};
use crate::ir::key::{Key, Shape, rank};
use crate::ir::region::{RELEASES, Region};

const CUTS: usize = 4;
/// The rank of a cut that is not there, and of the end of a stretch that has none.
pub(crate) const OPEN: u32 = u32::MAX;
/// The rank that stands for the bottom, which no key has.
const BOTTOM: u32 = 0;
const MASK_BITS: usize = 4;
const ONE_SPAN: u64 = (RELEASES as u64) << MASK_BITS;
/// The outline only sketches its region: it is right for a key that shares its rank with no cut.
const IS_SKETCH: u64 = 1 << (MASK_BITS * (CUTS + 1));

/// What a dialect has declared of its keys, which decides the cuts that an outline can hold.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Landmarks {
    /// A mask of the lanes that it has.
    pub(crate) lanes: u8,
    /// Whether every packed key is a version in lane 0.
    pub(crate) has_triples: bool,
    /// Whether a version may equal a packed one and yet rank above it.
    pub(crate) has_ties: bool,
}

/// How the version at a cut was written: a count of parts, a `v`, a lane, and last whether the cut
/// stands before a prefix.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Spelling(u8);

impl Spelling {
    const V: u8 = 0x08;
    const PREFIX: u8 = 0x40;

    #[inline(always)]
    pub(crate) const fn new(parts: usize, has_v: bool, lane: u8, is_prefix: bool) -> Self {
        Spelling(
            parts as u8 | (has_v as u8 * Self::V) | lane << 4 | (is_prefix as u8 * Self::PREFIX),
        )
    }

    /// None for a cut that its rank does not place, or whose version says more than fits here.
    #[inline(always)]
    fn of(cut: &Cut, landmarks: Landmarks) -> Option<Self> {
        let (key, is_prefix) = match cut.below_key() {
            Some(key) => (key, false),
            None => match cut.place() {
                Place::Bottom => return Some(Spelling(0)),
                Place::Above(key) if key.shape().is_packed() && !landmarks.has_ties => (key, false),
                Place::BeforePrefix(key) if cut.is_before_packed() && cut.rank() > 1 => (key, true),
                _ => return None,
            },
        };
        let shape = key.shape();
        (shape.is_bare_landmark()).then(|| {
            Self::new(
                shape.parts(),
                shape.has(Shape::V),
                key.lane() & 3,
                is_prefix,
            )
        })
    }

    fn cut(self, rank: u32) -> Cut {
        let shape = Shape::of_parts(usize::from(self.0 & 7)).with(Shape::V, self.0 & Self::V != 0);
        let (packed, lane) = (rank::ceiling(rank), self.0 >> 4 & 3);
        match rank {
            BOTTOM => Cut::bottom(),
            _ if rank == rank::of_packed(packed) => Cut::below(Key::packed(packed, lane, shape)),
            _ if rank == rank::of_gap_below(packed) => {
                Cut::above(Key::packed(packed - 1, lane, shape))
            }
            _ if self.0 & Self::PREFIX != 0 => {
                Cut::before_release(Key::packed(packed, lane, shape))
            }
            _ => Cut::below(Key::floor(packed, lane, shape)),
        }
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Outline {
    /// Four ascending ranks, padded with [`OPEN`]. Words, for the reason that a [`Key`] has them.
    pub(crate) ranks: (u64, u64),
    /// From the low end: no lanes, the lanes that are admitted from each cut on, and
    /// [`IS_SKETCH`]. In the upper half, a [`Spelling`] for each cut.
    pub(crate) notes: u64,
}

/// An outline, while its cuts are added.
#[derive(Default)]
struct Builder {
    /// The ranks so far, the last one highest. Shifting keeps them out of memory.
    ranks: u128,
    notes: u64,
    len: usize,
    lanes: u8,
}

impl Builder {
    #[inline(always)]
    fn push(&mut self, rank: u32, spelling: Spelling, lanes: u8) -> Option<()> {
        if lanes != std::mem::replace(&mut self.lanes, lanes) {
            if self.len == CUTS {
                return None;
            }
            self.ranks = self.ranks >> 32 | u128::from(!rank) << 96;
            self.notes |= u64::from(spelling.0) << (32 + 8 * self.len);
            self.len += 1;
            self.notes |= u64::from(lanes) << (MASK_BITS * self.len);
        }
        Some(())
    }

    #[inline(always)]
    fn finish(self) -> Outline {
        // They are inverted, so that the zeros that are shifted in become open ends.
        let ranks = !self.ranks.wrapping_shr(32 * (CUTS - self.len) as u32);
        Outline {
            ranks: (ranks as u64, (ranks >> 64) as u64),
            notes: self.notes,
        }
    }
}

#[inline(always)]
fn pair(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

impl Outline {
    const EMPTY: Outline = Outline {
        ranks: (u64::MAX, u64::MAX),
        notes: 0,
    };

    /// Lane 0 from one rank up to a higher one, or to [`OPEN`].
    #[inline(always)]
    pub(crate) fn span(low: u32, high: u32, spellings: [Spelling; 2]) -> Self {
        let spellings = u16::from_le_bytes([spellings[0].0, spellings[1].0]);
        Outline {
            ranks: (pair(low, high), u64::MAX),
            notes: ONE_SPAN | u64::from(spellings) << 32,
        }
    }

    /// Stands where a region has too many cuts or lanes even for a sketch.
    pub(super) const BLANK: Outline = Outline {
        notes: IS_SKETCH,
        ..Self::EMPTY
    };

    /// The outline of a region, or else a sketch of it, if it has room.
    #[inline(always)]
    pub(super) fn of(region: &Region, landmarks: Landmarks) -> Option<Self> {
        let cuts = region.cuts();
        if landmarks.lanes >> MASK_BITS != 0 || cuts.len() > CUTS {
            return None;
        }
        let (mut ranks, mut notes) = (
            [OPEN; CUTS],
            if landmarks.has_triples { 0 } else { IS_SKETCH },
        );
        for (index, rank) in ranks.iter_mut().enumerate() {
            let Some(cut) = cuts.get(index) else { break };
            *rank = if index == 0 && cut.version().is_none() {
                BOTTOM
            } else {
                cut.rank()
            };
            notes |= u64::from(cut.lanes() & landmarks.lanes) << (MASK_BITS * (index + 1));
            notes |= Spelling::of(cut, landmarks).map_or(IS_SKETCH, |spelling| {
                u64::from(spelling.0) << (32 + 8 * index)
            });
        }
        let [a, b, c, d] = ranks;
        Some(Outline {
            ranks: (pair(a, b), pair(c, d)),
            notes,
        })
    }

    #[inline(always)]
    pub(super) fn is_sketch(self) -> bool {
        self.notes & IS_SKETCH != 0
    }

    #[inline(always)]
    pub(super) fn has_cut_at(self, rank: u32) -> bool {
        self.ranks()
            .into_iter()
            .fold(false, |any, cut| any | (cut == rank))
    }

    pub(super) fn region(self) -> Region {
        let mut region = Region::empty();
        for (index, rank) in self
            .ranks()
            .into_iter()
            .enumerate()
            .filter(|cut| cut.1 != OPEN)
        {
            region.push(self.spelling(index).cut(rank), self.lanes(index + 1));
        }
        region
    }

    #[inline(always)]
    fn ranks(self) -> [u32; CUTS] {
        let (first, second) = self.ranks;
        [
            first as u32,
            (first >> 32) as u32,
            second as u32,
            (second >> 32) as u32,
        ]
    }

    /// The lanes that are admitted above so many cuts.
    #[inline(always)]
    fn lanes(self, passed: usize) -> u8 {
        (self.notes >> (MASK_BITS * passed)) as u8 & 0x0F
    }

    #[inline(always)]
    fn spelling(self, index: usize) -> Spelling {
        Spelling((self.notes >> (32 + 8 * index)) as u8)
    }

    /// The two ranks, if the outline is one stretch of lane 0.
    #[inline(always)]
    pub(super) fn as_span(self) -> Option<(u32, u32)> {
        let [low, high, ..] = self.ranks();
        (self.notes as u32 == ONE_SPAN as u32).then_some((low, high))
    }

    #[inline(always)]
    pub(super) fn holds(self, rank: u32, lane: u8) -> bool {
        let passed = self.ranks().map(|cut| usize::from(cut <= rank));
        self.lanes(passed.into_iter().sum()) >> lane & 1 == 1
    }

    /// No member ranks below the first or above the second.
    #[inline(always)]
    pub(super) fn hull(self) -> (u32, u32) {
        let [a, b, c, d] = self.ranks();
        let is_one_stretch = c == OPEN && self.lanes(2) == 0;
        (
            a,
            if is_one_stretch {
                b
            } else if self.lanes(4) == 0 {
                d
            } else {
                OPEN
            },
        )
    }

    /// The stretches of ranks in lane 0.
    pub(super) fn releases(self) -> impl Iterator<Item = (u32, u32)> {
        let [a, b, c, d] = self.ranks();
        let stretches = [(a, b), (b, c), (c, d), (d, OPEN)].into_iter().enumerate();
        stretches.filter_map(move |(index, ends)| {
            (self.lanes(index + 1) & RELEASES != 0).then_some(ends)
        })
    }

    /// The intersection, if both outlines are one stretch of lane 0.
    #[inline(always)]
    pub(super) fn common_span(self, other: Self) -> Option<Self> {
        let ((a, b), (c, d)) = (self.as_span()?, other.as_span()?);
        let low = (a.max(c), if a >= c { self } else { other }.spelling(0));
        let high = (b.min(d), if b <= d { self } else { other }.spelling(1));
        Some(if low.0 < high.0 {
            Self::span(low.0, high.0, [low.1, high.1])
        } else {
            Self::EMPTY
        })
    }

    /// Combines the masks of two outlines, unless the result has too many cuts. Of two cuts in one
    /// place it keeps this outline's, as a region does.
    #[inline(always)]
    pub(super) fn merge(self, other: Self, combine: impl Fn(u8, u8) -> u8) -> Option<Self> {
        let (left, right, mut i, mut j) = (self.ranks(), other.ranks(), 0, 0);
        let mut builder = Builder::default();
        loop {
            let (a, b) = (
                *left.get(i).unwrap_or(&OPEN),
                *right.get(j).unwrap_or(&OPEN),
            );
            if a.min(b) == OPEN {
                return Some(builder.finish());
            }
            let spelling = if a <= b {
                self.spelling(i)
            } else {
                other.spelling(j)
            };
            (i, j) = (i + usize::from(a <= b), j + usize::from(b <= a));
            builder.push(a.min(b), spelling, combine(self.lanes(i), other.lanes(j)))?;
        }
    }

    #[inline(always)]
    pub(super) fn is_nothing(self) -> bool {
        self.notes as u32 == 0
    }
}
