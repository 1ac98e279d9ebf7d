/// One bit for each version of a [`VersionList`](crate::VersionList): whether it matched.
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

    #[inline]
    pub(super) fn insert_if(&mut self, index: usize, matched: bool) {
        self.words[index / 64] |= u64::from(matched) << (index % 64);
    }

    /// Whether the version at `index` matched.
    #[inline]
    pub fn contains(&self, index: usize) -> bool {
        let word = self.words.get(index / 64);
        word.is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// How many matched.
    pub fn count(&self) -> usize {
        self.words
            .iter()
            .map(|word| word.count_ones() as usize)
            .sum()
    }

    /// The indices of those that matched, ascending.
    pub fn indices(&self) -> impl Iterator<Item = usize> + '_ {
        self.words.iter().enumerate().flat_map(|(at, &word)| {
            let nonzero = |bits: u64| (bits != 0).then_some(bits);
            std::iter::successors(nonzero(word), move |bits| nonzero(bits & (bits - 1)))
                .map(move |bits| 64 * at + bits.trailing_zeros() as usize)
        })
    }

    /// The bits: index `i` is bit `i % 64` of word `i / 64`.
    pub fn as_words(&self) -> &[u64] {
        &self.words
    }
}
