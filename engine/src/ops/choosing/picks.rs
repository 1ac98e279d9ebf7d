//! Whether two texts for one set make the installer pick alike.
//!
//! An installer may read more into a text than its members: NuGet takes the greatest for `4.*` and
//! the least for `[4, 5)`. So both texts are offered versions of each kind near their bounds.

use std::sync::atomic::AtomicBool;

use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::spelling::{raised, without_build};
use crate::options::Options;
use crate::types::any::{AnyDialect, AnySet};

/// So many bounds, operands or words are taken from each end of a long range.
const FEW: usize = 4;

/// Each pick may read the text again, so a very long text is asked for only its first few picks.
const MAX_BYTES_READ: usize = 1 << 18;

/// The first few and the last few.
fn ends<T>(all: impl Iterator<Item = T>) -> Vec<T> {
    let mut all: Vec<_> = all.collect();
    if all.len() > 2 * FEW {
        all.drain(FEW..all.len() - FEW);
    }
    all
}

/// Some runs of characters from each text.
fn words<'a>(texts: [&'a str; 2], is_part: fn(char) -> bool) -> Vec<&'a str> {
    let words = |text: &'a str| ends(text.split(|c| !is_part(c)).filter(|word| !word.is_empty()));
    texts.map(words).concat()
}

impl AnyDialect {
    /// Which of `versions` the installer takes for the range `text`, which means `region`.
    pub(crate) fn pick(
        self,
        text: &str,
        options: Options,
        region: Region,
        versions: &[&Key],
    ) -> Option<usize> {
        let set = AnySet::new(self, region);
        self.0.hooks.best(&set.offer(text, options, versions))
    }

    /// Whether `best` looks at the text of a range, and not only at what it means.
    fn picks_by_text(self, text: &str, options: Options) -> bool {
        let text_was_read = AtomicBool::new(false);
        let mut offer = AnySet::empty(self).offer(text, options, &[]);
        (offer.range, offer.text_was_read) = (Some(text), Some(&text_was_read));
        self.0.hooks.best(&offer);
        text_was_read.into_inner()
    }

    /// Whether `best` picks the same for `text` as for `other`, where both mean `region`. No other
    /// text stands for a range that picks nothing.
    pub(crate) fn picks_alike(
        self,
        region: &Region,
        options: Options,
        text: &str,
        other: Option<&str>,
    ) -> bool {
        if options.comparators || !self.picks_by_text(other.unwrap_or(text), options) {
            return true;
        }
        let samples = self.samples(region, options, [text, other.unwrap_or(text)]);
        let rounds = 1 + MAX_BYTES_READ / (1 + text.len());
        // Taking the pick away each time walks through the installer's order of preference.
        let agree = |mut offer: Vec<&Key>| {
            for _ in 0..rounds {
                let pick = |text| self.pick(text, options, region.clone(), &offer);
                match (pick(text), other.and_then(pick)) {
                    (Some(first), Some(second)) if first == second => _ = offer.remove(first),
                    (first, second) => return first == second,
                }
            }
            true
        };
        let prereleases = || samples.iter().filter(|key| key.is_prerelease()).collect();
        agree(samples.iter().collect()) && (rounds > samples.len() || agree(prereleases()))
    }

    fn samples(self, region: &Region, options: Options, texts: [&str; 2]) -> Vec<Key> {
        let (spelling, space) = (self.spelling(), self.0.space());
        let read = |text: &str| self.0.key(text, options).ok();
        let operands = words(texts, |c| c.is_ascii_alphanumeric() || ".-+_".contains(c));
        let mut named: Vec<_> = operands.into_iter().filter_map(read).collect();
        named.extend(ends(region.cuts().iter().filter_map(Cut::version).cloned()));
        named.extend(space.start(region).into_version());
        // What lies within the bounds of only one text, for an installer that falls back on those.
        let bounds = texts.map(|text| self.0.region(text, options.include_prerelease(true)));
        if let [Ok(first), Ok(second)] = bounds {
            let difference = first.symmetric_difference(second);
            named.extend(space.start(&difference).into_version());
        }
        let mut labels = words(texts, |c| c.is_ascii_alphabetic());
        labels.extend([spelling.label, "0"]);
        labels.sort_unstable();
        labels.dedup();

        let mut texts = Vec::new();
        for version in &named {
            let (text, numbers) = (version.to_string(), self.release_of(version));
            texts.extend(text.contains('+').then(|| without_build(&text).to_owned()));
            let next =
                |depth: usize| self.release_with(version, &raised(&numbers, depth, depth.max(3)));
            for release in [1, 2, 3, numbers.len() + 1].into_iter().filter_map(next) {
                let labelled = |label| format!("{release}{}{label}", spelling.before_label);
                texts.extend(labels.iter().map(labelled));
                texts.push(release.to_string());
            }
        }
        texts.sort_unstable();
        texts.dedup();
        // Of equal versions the first is picked, so those that the texts name go last.
        let made = texts.iter().filter_map(|text| read(text));
        made.chain(named).collect()
    }
}
