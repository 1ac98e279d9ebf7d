use polyver_engine::authoring::{Cut, Gap, Number, Place};

use crate::version::Pep440;

pub(crate) fn between(low: &Cut, high: &Cut, wants_prerelease: bool) -> Gap {
    let start = match low.version() {
        Some(key) => Pep440::of_key(key),
        None => Pep440::of(Number::ZERO, vec![Number::ZERO]).dev0(),
    };
    let least = match low.place() {
        // After all post-releases of `1.2` come `1.3`, `1.2.1`, `1.2.0.1` and so on.
        Place::AfterPrefix(_) => {
            return Gap::approaching(low, high, |depth| {
                let next = start.next_release(start.release.len() + depth);
                Some(if wants_prerelease { next.dev0() } else { next }.key())
            });
        }
        _ if start.is_prerelease() && !wants_prerelease => {
            let post = start.post.clone().filter(|_| start.pre.is_none());
            Pep440 {
                post,
                ..start.base()
            }
        }
        _ if !start.is_prerelease() && wants_prerelease => start.successor(),
        // Directly above a version come its local versions: `+1`, `+0a`, `+00a` and so on.
        Place::Above(_) => {
            return Gap::approaching(low, high, |depth| {
                let mut local = start.clone();
                local.local.push(if depth == 0 {
                    "1".into()
                } else {
                    "0".repeat(depth) + "a"
                });
                Some(local.key())
            });
        }
        _ => start,
    };
    Gap::starting_at(Some(least.key()), high)
}
