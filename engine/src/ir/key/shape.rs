/// What a key knows of its version besides its order, in one byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct Shape(u8);

impl Shape {
    const PARTS: u8 = 0x0F;
    const V: u8 = 0x10;
    const PRERELEASE: u8 = 0x20;
    const TIE_BREAK: u8 = 0x40;
    const PACKED: u8 = 0x80;

    pub(crate) const TRIPLE: Shape = Shape(3);

    #[inline]
    pub(super) const fn to_byte(self) -> u8 {
        self.0
    }

    #[inline]
    pub(super) fn from_byte(byte: u8) -> Self {
        Shape(byte)
    }

    /// The shape of a version written with `count` numbers, if a key can spell so many.
    pub(crate) fn of_parts(count: usize) -> Option<Self> {
        (count <= usize::from(Self::PARTS)).then_some(Shape(count as u8))
    }

    pub(crate) fn parts(self) -> u8 {
        self.0 & Self::PARTS
    }

    pub(crate) fn with_parts(self, count: u8) -> Self {
        Shape(self.0 & !Self::PARTS | count)
    }

    #[inline]
    const fn with(self, flag: u8, on: bool) -> Self {
        Shape(self.0 | if on { flag } else { 0 })
    }

    #[inline]
    pub(crate) const fn with_v(self, on: bool) -> Self {
        self.with(Self::V, on)
    }

    #[inline]
    pub(crate) fn with_prerelease(self, on: bool) -> Self {
        self.with(Self::PRERELEASE, on)
    }

    pub(crate) fn with_tie_break(self, on: bool) -> Self {
        self.with(Self::TIE_BREAK, on)
    }

    #[inline]
    pub(crate) fn with_packed(self, on: bool) -> Self {
        self.with(Self::PACKED, on)
    }

    #[inline]
    pub(crate) fn has_v(self) -> bool {
        self.0 & Self::V != 0
    }

    #[inline]
    pub(crate) fn is_prerelease(self) -> bool {
        self.0 & Self::PRERELEASE != 0
    }

    #[inline]
    pub(crate) fn has_tie_break(self) -> bool {
        self.0 & Self::TIE_BREAK != 0
    }

    /// Whether the key is a packed one, and in lane 0.
    #[inline]
    pub(crate) fn is_packed(self) -> bool {
        self.0 & Self::PACKED != 0
    }
}
