//! [`Shape`]: the flags in a key's header, which say how it prints and which form it has.

/// What a key knows of its version besides its order.
///
/// ```text
///  17     8 7      6    5          4          3         2           1        0
/// +--------+--------+-------+-------------+--------+-----------+------------+---+
/// | parts  | stored | FLOOR | IDENTIFIERS | PACKED | TIE_BREAK | PRERELEASE | V |
/// +--------+--------+-------+-------------+--------+-----------+------------+---+
/// ```
///
/// A key prints as a `v` if `V` is set, then `parts` of its numbers, then its identifiers if
/// `IDENTIFIERS` is set, and last the text that it stores.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Shape(u32);

/// Which part of the version's text a key stores.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stored {
    Nothing,
    /// Whatever follows the numbers.
    Suffix,
    /// Build metadata, without its `+`.
    Build,
    /// A prerelease that cannot be printed from the bytes, because they have it in lower case. The
    /// text has its `-`, and any build metadata with its `+`.
    Label,
}

impl Shape {
    /// The version prints with a leading `v`.
    pub(crate) const V: u32 = 0x01;
    pub(crate) const PRERELEASE: u32 = 0x02;
    /// The bytes go on after the precedence, to tell apart versions that otherwise sort as equal.
    pub(crate) const TIE_BREAK: u32 = 0x04;
    /// The key is a packed one, and in lane 0.
    pub(crate) const PACKED: u32 = 0x08;
    /// SemVer identifiers follow the numbers, and are printed from the key's bytes.
    pub(crate) const IDENTIFIERS: u32 = 0x10;
    /// The key is the least prerelease of a packed release, such as `1.2.3-0`.
    pub(crate) const FLOOR: u32 = 0x20;
    const STORED_SHIFT: u32 = 6;
    const PARTS_SHIFT: u32 = 8;

    pub(super) const BITS: u32 = 18;
    /// The greatest count of parts that fits. A version of 1,024 bytes has fewer.
    pub(crate) const MAX_PARTS: usize = (1 << (Self::BITS - Self::PARTS_SHIFT)) - 1;
    pub(crate) const TRIPLE: Shape = Shape::of_parts(3);

    pub(super) const fn to_bits(self) -> u32 {
        self.0
    }

    pub(super) const fn from_bits(bits: u32) -> Self {
        Shape(bits & ((1 << Self::BITS) - 1))
    }

    /// The shape of a version written with `count` numbers.
    pub(crate) const fn of_parts(count: usize) -> Self {
        Shape(0).with_parts(count)
    }

    pub(crate) const fn parts(self) -> usize {
        (self.0 >> Self::PARTS_SHIFT) as usize
    }

    pub(crate) const fn with_parts(self, count: usize) -> Self {
        let count = if count < Self::MAX_PARTS {
            count
        } else {
            Self::MAX_PARTS
        };
        Shape(self.0 & 0xFF | (count as u32) << Self::PARTS_SHIFT)
    }

    pub(crate) const fn with(self, flags: u32, on: bool) -> Self {
        Shape(self.0 | if on { flags } else { 0 })
    }

    pub(crate) const fn has(self, flag: u32) -> bool {
        self.0 & flag != 0
    }

    pub(super) const fn storing(self, stored: Stored) -> Self {
        Shape(self.0 | (stored as u32) << Self::STORED_SHIFT)
    }

    pub(crate) const fn stored(self) -> Stored {
        match self.0 >> Self::STORED_SHIFT & 3 {
            0 => Stored::Nothing,
            1 => Stored::Suffix,
            2 => Stored::Build,
            _ => Stored::Label,
        }
    }

    pub(crate) const fn has_text(self) -> bool {
        self.has(3 << Self::STORED_SHIFT)
    }

    /// Whether a packed cut can stand for the key without losing its text. The key must be a floor,
    /// or a packed release in lane 0, with fewer than eight parts and no stored text.
    pub(crate) const fn is_bare_landmark(self) -> bool {
        const FLOOR: u32 = Shape::FLOOR | Shape::PRERELEASE | Shape::IDENTIFIERS;
        matches!(
            self.0 & !(Self::V | 7 << Self::PARTS_SHIFT),
            Self::PACKED | FLOOR
        )
    }

    pub(crate) const fn has_tie_break(self) -> bool {
        self.has(Self::TIE_BREAK)
    }

    pub(crate) const fn is_packed(self) -> bool {
        self.has(Self::PACKED)
    }
}
