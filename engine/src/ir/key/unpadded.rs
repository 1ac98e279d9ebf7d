//! Tokens for orders that do not pad with zeros, where `1.2` is below `1.2.0`.
//!
//! Such a key starts with the same [`release`](KeyWriter::release) as any other, and a marker then
//! tells how many numbers were written. Three numbers get marker 0, so `1.2.3` is still packed.

use super::{KeyWriter, token};

/// The number of parts that a packed key has.
const PACKED_PARTS: usize = 3;

impl KeyWriter {
    /// Ends a release that was written with `count` numbers. Of two releases that differ only in
    /// trailing zeros, the shorter is then the lesser. Any further tokens sort above the release.
    ///
    /// ```
    /// use polyver_engine::authoring::KeyWriter;
    ///
    /// let key = |text| {
    ///     let mut writer = KeyWriter::new();
    ///     let (_, count, _) = writer.read_release(text);
    ///     writer.end_unpadded(count).finish(text)
    /// };
    /// assert!(key("1") < key("1.0") && key("1.0") < key("1.0.0") && key("1.0.0") < key("1.0.1"));
    /// ```
    #[inline]
    pub fn end_unpadded(&mut self, count: usize) -> &mut Self {
        self.length(count, 0)
    }

    /// Like [`end_unpadded`](Self::end_unpadded), for a version that sorts below its release but
    /// above the shorter ones, as `1.0-rc1` may lie between `1` and `1.0`.
    #[inline]
    pub fn before_unpadded(&mut self, count: usize) -> &mut Self {
        self.length(count, -1)
    }

    #[inline]
    fn length(&mut self, count: usize, side: i8) -> &mut Self {
        match PACKED_PARTS.checked_sub(count) {
            Some(missing) => self.marker(side - 2 * missing as i8),
            None => self.marker(1).integer(count as u64).marker(side),
        }
    }

    /// Writes a token that sorts above every number and every epoch, for a word that outranks them all.
    ///
    /// ```
    /// use polyver_engine::authoring::KeyWriter;
    ///
    /// let post = KeyWriter::new().integer(1).above_numbers().finish("1post");
    /// assert!(KeyWriter::new().integer(1).integer(u64::MAX).finish("") < post);
    /// ```
    #[inline]
    pub fn above_numbers(&mut self) -> &mut Self {
        self.byte(token::ABOVE_NUMBERS)
    }
}
