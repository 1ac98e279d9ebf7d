//! Whether two texts for one set make the installer pick alike.
//!
//! An installer may read more into a text than its members: NuGet takes the greatest for `4.*` and
//! the least for `[4, 5)`. So both texts are offered versions of each kind near their bounds.

use std::sync::atomic::AtomicBool;

use crate::eval::matcher::Matcher;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::offer::Offer;
use crate::kit::spelling::{dotted, raised, without_build};
use crate::kit::vers;
use crate::options::Options;
use crate::types::any::AnyDialect;

/// So many bounds, operands or words are taken from each end of a long range.
const FEW: usize = 4;

/// Each pick may read the text again, so a very long text is asked for only its first few picks.
const MAX_BYTES_READ: usize = 1 << 18;

fn ends<T: Clone>(all: Vec<T>) -> Vec<T> {
    match all.len() > 2 * FEW {
        true => [&all[..FEW], &all[all.len() - FEW..]].concat(),
        false => all,
    }
}

impl AnyDialect {
    /// Which of `versions` the installer takes for the range `text`, which means `region`.
    pub(crate) fn pick(
        self,
        text: &str,
        options: Options,
        mut region: Region,
        versions: &[&Key],
    ) -> Option<usize> {
        let range = Some(text).filter(|text| !options.comparators && !vers::is_vers(text));
        self.0.hooks.best(&Offer {
            range,
            options,
            set: Matcher::of_region(&mut region, &self.0.landmarks),
            landmarks: &self.0.landmarks,
            versions,
            text_was_read: None,
        })
    }

    /// Whether `best` looks at the text of a range, and not only at what it means.
    fn picks_by_text(self, text: &str, options: Options) -> bool {
        let text_was_read = AtomicBool::new(false);
        self.0.hooks.best(&Offer {
            range: Some(text),
            options,
            set: Matcher::of_region(&mut Region::empty(), &self.0.landmarks),
            landmarks: &self.0.landmarks,
            versions: &[],
            text_was_read: Some(&text_was_read),
        });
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
        let words = |is_part: fn(char) -> bool| {
            let words = texts.map(|text| {
                text.split(move |c| !is_part(c))
                    .filter(|word| !word.is_empty())
            });
            words.into_iter().flat_map(|words| ends(words.collect()))
        };
        let mut named: Vec<_> = words(|c| c.is_ascii_alphanumeric() || ".-+_".contains(c))
            .filter_map(read)
            .collect();
        named.extend(ends(
            region
                .cuts()
                .iter()
                .filter_map(Cut::version)
                .cloned()
                .collect(),
        ));
        named.extend(self.member_below(region, &Cut::top()));
        // What lies within the bounds of only one text, for an installer that falls back on those.
        let bounds = texts.map(|text| self.0.region(text, options.include_prerelease(true)));
        if let [Ok(first), Ok(second)] = bounds {
            named.extend(
                space
                    .start(&first.symmetric_difference(second))
                    .into_version(),
            );
        }
        let mut labels: Vec<_> = words(|c| c.is_ascii_alphabetic())
            .chain([spelling.label, "0"])
            .collect();
        labels.sort_unstable();
        labels.dedup();

        let mut texts = Vec::new();
        for version in &named {
            let text = version.to_string();
            let (spelled, numbers) = (spelling.split(&text), self.release_of(version));
            texts.extend(text.contains('+').then(|| without_build(&text).to_owned()));
            for depth in [1, 2, 3, numbers.len() + 1] {
                let release = [
                    spelled.epoch,
                    &dotted(&raised(&numbers, depth, depth.max(3))),
                ]
                .concat();
                texts.extend(
                    labels
                        .iter()
                        .map(|label| [&release, spelling.before_label, label].concat()),
                );
                texts.push(release);
            }
        }
        texts.sort_unstable();
        texts.dedup();
        // Of equal versions the first is picked, so those that the texts name go last.
        texts
            .iter()
            .filter_map(|text| read(text))
            .chain(named)
            .collect()
    }
}
