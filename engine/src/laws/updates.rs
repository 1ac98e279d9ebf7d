//! The laws of `update`, checked from outside: by matching probes, and not by the editor's algebra.

use super::{Judge, Verdict};
use crate::ops::updating::Strategy;
use crate::types::any::{AnyRange, AnyVersion};

const SETTLED: &str = "an update holds the version, and updating it again changes nothing";
const INSTALLED: &str = "the installer takes the version that a range was updated for";
const SHUT_OUT: &str = "an update of a range that held the version gains no release";
const NO_LATER_MAJOR: &str =
    "an update of a range that held older versions gains no later major version";
const KEPT: &str = "an update of a range that held the version keeps every release from there on";
const WIDENED: &str = "a widened range holds all that it held";

impl Judge {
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
        for strategy in Strategy::ALL {
            // Where no text keeps the laws, an error is the right answer.
            let Ok(new) = old.update(version, strategy) else {
                continue;
            };
            let update = || {
                format!(
                    "{strategy} makes {:?} of {:?} for {version}",
                    new.as_str(),
                    old.as_str()
                )
            };
            let is_settled = new.set().has_key(&version.key)
                && new.update(version, strategy).as_ref() == Ok(&new);
            self.require(is_settled, SETTLED, update)?;
            if strategy == Strategy::Widen {
                self.require(old.set().is_subset(new.set()) == Ok(true), WIDENED, update)?;
            } else {
                let offer = older.iter().copied().chain([version]);
                let is_taken =
                    matches!(new.best(offer), Ok(Some(best)) if std::ptr::eq(best, version));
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

/// Numbers and dots, and nothing else.
fn is_release(version: &AnyVersion) -> bool {
    let is_plain = |byte: u8| byte.is_ascii_digit() || b"v.".contains(&byte);
    !version.is_prerelease() && version.to_string().bytes().all(is_plain)
}

/// Whether `probe` is a release of a later major version than `version`. The very first of the next
/// one is passed over if it has few parts: where versions are not padded, `3` is below a bound `3.0`.
fn is_later_major(probe: &AnyVersion, version: &AnyVersion) -> bool {
    let read = |text| probe.dialect.version(text).ok();
    let is_next = version.major().checked_add(1) == Some(probe.major())
        && probe.release().iter().skip(1).all(|&part| part == 0);
    let is_comparable =
        !version.release().is_empty() && version.epoch() == 0 && probe.key > version.key;
    is_release(probe)
        && is_comparable
        && probe.major() > version.major()
        && !(is_next && read("1.0") != read("1.0.0"))
}
