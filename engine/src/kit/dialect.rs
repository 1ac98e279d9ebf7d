use std::fmt::Debug;

use crate::ir::cut::Cut;
use crate::ir::gap::Gap;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::ir::space::Space;
use crate::kit::editing::Editing;
use crate::kit::offer::Offer;
use crate::kit::scan::Scan;
use crate::kit::semver::Numbering;
use crate::kit::spelling::Spelling;
use crate::kit::syntax::Fault;
use crate::kit::syntax::notation::{self, Plain};
use crate::options::Options;

/// A language of versions and ranges.
///
/// Implement it for a unit struct. Three functions are enough: text to key, text to region, and
/// what lies between two cuts. Matching, algebra, lists and storage keys follow from those.
pub trait Dialect: Copy + Default + Debug + Send + Sync + 'static {
    /// The name in messages and in a registry.
    const NAME: &'static str;

    /// Other names for a registry: purl types and OSV ecosystems.
    const ALIASES: &'static [&'static str] = &[];

    /// The scheme of the `vers:` ranges that the dialect reads and writes.
    const VERS_SCHEME: Option<&'static str> = None;

    /// What the versions in each lane are called, in the plural. There are one to eight lanes.
    const LANES: &'static [&'static str] = &["versions"];

    /// What joins two ranges into their union, if the dialect can write one.
    const OR: Option<&'static str> = None;

    /// The greatest length of a version, in bytes.
    const MAX_VERSION_LEN: usize = 1024;

    /// Advice for a range that fails where the given text starts, as when it is another dialect's.
    const HINTS: &'static [(&'static str, &'static str)] = &[];

    /// The numbering that makes the dialect's keys, if they are SemVer's. It brings bumps and
    /// exact conversion.
    const NUMBERING: Option<Numbering> = None;

    /// The texts that the engine may read without asking the grammar.
    const SCAN: Scan = Scan::NONE;

    /// How versions write an epoch and a prerelease, for their parts, `diff` and increments.
    /// Without one they are taken as [`Spelling::DOTTED`], or as the numbering has them.
    const SPELLING: Option<Spelling> = None;

    /// Where the comparators of a range are and what each does, for `update` and `convert`.
    const EDITING: Editing = Editing::comparators(", ");

    /// Parses a version. The text is ASCII, and within the limit.
    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>>;

    /// Parses a range and lowers it. The text is ASCII, within the limit, and no `vers:` range.
    fn range(text: &str, options: Options) -> Result<Region, Fault<'_>>;

    /// Tells what versions of `lane` lie between the cuts, of which `low` is the lower.
    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap;

    /// Writes ranges whose union is the region, or else a little more.
    ///
    /// The engine reads them back to learn whether they are exact. The default writes what
    /// [`plain_comparators`](crate::authoring::plain_comparators) reads.
    fn print(region: &Region, options: Options) -> Vec<String> {
        let (space, _) = (Space::of::<Self>(), options);
        notation::groups(&Plain::TIGHT, space, &space.cover(region))
    }

    /// The index of the version that the ecosystem's installer picks: by default the greatest match.
    fn best(offer: &Offer<'_>) -> Option<usize> {
        offer.greatest(|_| true)
    }

    /// Proposes ranges like `range` that might admit the prerelease `version`, the best first.
    fn suggest(range: &str, version: &Key) -> Vec<String> {
        let _ = (range, version);
        Vec::new()
    }

    /// The groups for [`Range::to_comparators`](crate::Range::to_comparators), where the
    /// ecosystem's tool defines them. By default they are worked out from the range's meaning.
    fn comparators(range: &str, options: Options) -> Option<Vec<Vec<String>>> {
        let _ = (range, options);
        None
    }
}
