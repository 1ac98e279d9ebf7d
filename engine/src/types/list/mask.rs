//! [`Mask`]: the result of matching a list, as a bit set.

/// One bit for each version of a [`VersionList`](crate::VersionList): whether it matched.
///
/// ```
/// use polyver::{VersionList, npm};
///
/// let versions = ["1.0.0", "2.0.0", "1.5.0"].map(npm::Version::parse);
/// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
/// let mask = list.matches(npm::Range::parse("^1")?.set());
/// assert_eq!(mask.indices().collect::<Vec<_>>(), [0, 2]);
/// # Ok::<(), polyver::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Mask {
    words: Vec<u64>,
}

impl Mask {
    pub(super) fn new(len: usize) -> Self {
        let words = vec![0; len.div_ceil(64)];
        Mask { words }
    }

    pub(super) fn words_mut(&mut self) -> &mut [u64] {
        &mut self.words
    }

    pub(super) fn insert_if(&mut self, index: usize, matched: bool) {
        self.words[index / 64] |= u64::from(matched) << (index % 64);
    }

    /// Whether the version at `index` matched. False past the end of the list.
    ///
    /// ```
    /// # use polyver::{VersionList, npm};
    /// let versions = ["1.0.0", "2.0.0"].map(npm::Version::parse);
    /// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
    /// let mask = list.matches(npm::Range::parse("^1")?.set());
    /// assert!(mask.contains(0) && !mask.contains(1) && !mask.contains(99));
    /// # Ok::<(), polyver::Error>(())
    /// ```
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        let word = self.words.get(index / 64);
        word.is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// How many versions matched.
    ///
    /// ```
    /// # use polyver::{VersionList, npm};
    /// let versions = ["1.0.0", "2.0.0"].map(npm::Version::parse);
    /// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
    /// assert_eq!(list.matches(npm::Range::parse("^1")?.set()).count(), 1);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// The indices of the versions that matched, ascending.
    ///
    /// ```
    /// # use polyver::{VersionList, npm};
    /// let texts = ["1.0.0", "2.0.0", "1.5.0"];
    /// let versions = texts.map(npm::Version::parse);
    /// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
    /// let mask = list.matches(npm::Range::parse("^1")?.set());
    /// let matching: Vec<_> = mask.indices().map(|index| texts[index]).collect();
    /// assert_eq!(matching, ["1.0.0", "1.5.0"]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn indices(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(at, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)))
                .map(move |bits| 64 * at + bits.trailing_zeros() as usize)
        })
    }

    /// The bits: index `i` is bit `i % 64` of word `i / 64`.
    ///
    /// ```
    /// # use polyver::{VersionList, npm};
    /// let versions = ["1.0.0", "2.0.0", "1.5.0"].map(npm::Version::parse);
    /// let list = versions.into_iter().collect::<Result<VersionList<_>, _>>()?;
    /// assert_eq!(list.matches(npm::Range::parse("^1")?.set()).as_words(), [0b101]);
    /// # Ok::<(), polyver::Error>(())
    /// ```
    pub fn as_words(&self) -> &[u64] {
        &self.words
    }
}
