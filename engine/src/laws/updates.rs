//! The laws of `update`, checked from outside: by matching probes, and not by the editor's algebra.

use super::{Judge, Verdict};
use crate::ir::cut::{Cut, Place};
use crate::kit::syntax::Comparison::AtLeast;
use crate::ops::updating::Strategy;
use crate::types::any::{AnyRange, AnyVersion};
use crate::types::set::Outside;

const SETTLED: &str = "an update holds the version, and updating it again changes nothing";
const INSTALLED: &str = "the installer takes the version that a range was updated for";
const SHUT_OUT: &str = "an update of a range that held the version gains no release";
const NO_LATER_MAJOR: &str =
    "an update of a range that held older versions gains no later major version";
const KEPT: &str = "an update of a range that held the version keeps every release from there on";
const WIDENED: &str = "a widened range holds all that it held";
const NOT_LOWERED: &str = "a range of later versions is left alone by raise";
const NUMBERED: &str = "a release is the one that has its numbers";
const MOVED: &str = "a bump moves a floor up to the version";

impl Judge {
    /// Checks the numbers of each release, and bumps a floor at it for the next one. A dialect whose
    /// texts hide their numbers fails here until it says what they are.
    pub(super) fn floors(self, versions: &[AnyVersion]) -> Verdict {
        let dialect = self.dialect;
        let has_no_numbers = |version: &AnyVersion| {
            !version.is_prerelease()
                && version.release().is_empty()
                && dialect.release_with(&version.key, &[1.into()]).is_none()
        };
        let releases = versions
            .iter()
            .filter(|v| is_release(v) || has_no_numbers(v));
        for old in releases.clone() {
            if let Some(own) = dialect
                .own_release(&old.key)
                .filter(|_| dialect.spelling().is_upstream)
            {
                let evidence = || format!("{old} has {:?}, which give {own}", old.release());
                self.require(own.cmp_precedence(&old.key).is_eq(), NUMBERED, evidence)?;
            }
            // With more parts than the floor has, a version may well leave it where it is.
            let is_next = |new: &&AnyVersion| {
                let (before, after) = (old.release(), new.release());
                let is_higher = after.is_empty() || after > before;
                new.key.cmp_precedence(&old.key).is_gt() && is_higher && after.len() <= before.len()
            };
            let floor = dialect.0.editing.comparator(AtLeast, &old.to_string());
            let (Ok(range), Some(new)) = (
                dialect.range_with(&floor, self.options),
                releases.clone().find(is_next),
            ) else {
                continue;
            };
            if let Ok(bumped) = range.update(new, Strategy::Bump) {
                let evidence = || format!("{floor:?} for {new} is {:?}", bumped.as_str());
                self.require(!bumped.set().has_key(&old.key), MOVED, evidence)?;
            }
        }
        Ok(())
    }

    pub(super) fn updates(
        self,
        old: &AnyRange,
        version: &AnyVersion,
        probes: &[AnyVersion],
    ) -> Verdict {
        let was_held = old.set().has_key(&version.key);
        let is_older = |probe: &&AnyVersion| {
            is_release(probe) && probe.key.cmp_precedence(&version.key).is_lt()
        };
        let older: Vec<_> = probes.iter().filter(is_older).collect();
        let held_older = older.iter().any(|probe| old.set().has_key(&probe.key));
        let offer = || older.iter().copied().chain([version]);
        for strategy in Strategy::ALL {
            // Where no text keeps the laws, an error is the right answer.
            let Ok(new) = old.update(version, strategy) else {
                continue;
            };
            let (before, after) = (old.as_str(), new.as_str());
            let update = || format!("{strategy} makes {after:?} of {before:?} for {version}");
            if strategy == Strategy::Raise && matches!(old.best(offer()), Ok(None)) {
                let is_all_later = is_release(version)
                    && old.set().side_of(&version.key) == Some(Outside::Below)
                    && probes
                        .iter()
                        .any(|probe| is_release(probe) && old.set().has_key(&probe.key));
                self.require(new == *old || !is_all_later, NOT_LOWERED, update)?;
                if new == *old {
                    continue;
                }
            }
            let is_settled = new.set().has_key(&version.key)
                && new.update(version, strategy).as_ref() == Ok(&new);
            self.require(is_settled, SETTLED, update)?;
            if strategy == Strategy::Widen {
                self.require(is_widened(old, &new), WIDENED, update)?;
            } else {
                let is_taken =
                    matches!(new.best(offer()), Ok(Some(best)) if std::ptr::eq(best, version));
                self.require(is_taken, INSTALLED, update)?;
            }
            let is_gained = |probe: &AnyVersion| {
                new.set().has_key(&probe.key) && !old.set().has_key(&probe.key)
            };
            let later = probes
                .iter()
                .find(|probe| held_older && is_gained(probe) && is_later_major(probe, version));
            if let Some(later) = later {
                return Err(self.broken(
                    NO_LATER_MAJOR,
                    format_args!("{}, and see {later}", update()),
                ));
            }
            for probe in probes.iter().filter(|probe| was_held && is_release(probe)) {
                let (before, after) =
                    (old.set().has_key(&probe.key), new.set().has_key(&probe.key));
                let evidence = || format!("{}, and see {probe}", update());
                let is_later = probe.key.cmp_precedence(&version.key).is_gt();
                self.require(
                    before || !after || probe.key.cmp_precedence(&version.key).is_eq(),
                    SHUT_OUT,
                    evidence,
                )?;
                self.require(
                    after || !before || !is_later || strategy == Strategy::Pin,
                    KEPT,
                    evidence,
                )?;
            }
        }
        Ok(())
    }
}

/// Whether `new` has all of `old`. Where that starts below every label of some numbers, no bound may
/// be able to follow it, so what lies below those numbers may be lost.
fn is_widened(old: &AnyRange, new: &AnyRange) -> bool {
    let Ok(lost) = old.set().difference(new.set()) else {
        return false;
    };
    match old.set().region().cuts().first().map(Cut::place) {
        _ if lost.is_empty() => true,
        Some(Place::BeforePrefix(floor)) => lost.side_of(floor) == Some(Outside::Above),
        _ => false,
    }
}

/// Numbers and dots, or what the dialect writes for those, and nothing else.
fn is_release(version: &AnyVersion) -> bool {
    let (dialect, key) = (version.dialect, &version.key);
    let is_plain = |byte: u8| byte.is_ascii_digit() || b"v.".contains(&byte);
    !key.is_prerelease()
        && !version.release().is_empty()
        && dialect.label_of(key).is_empty()
        && (key.to_string().bytes().all(is_plain) || !dialect.is_dotted(key))
}

/// Whether `probe` is a release of a later major version than `version`. The very first of the next
/// one is passed over if it has few parts: where versions are not padded, `3` is below a bound `3.0`.
fn is_later_major(probe: &AnyVersion, version: &AnyVersion) -> bool {
    let is_next = version.major().checked_add(1) == Some(probe.major())
        && probe.release().iter().skip(1).all(|&part| part == 0);
    let is_comparable =
        !version.release().is_empty() && version.epoch() == 0 && probe.key > version.key;
    is_comparable
        && probe.major() > version.major()
        && is_release(probe)
        && (!is_next || probe.dialect.pads(&probe.key))
}
