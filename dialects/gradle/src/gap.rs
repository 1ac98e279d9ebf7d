//! What lies between two cuts, in one lane.
//!
//! A lane depends on how a version is spelled, not on its place: `1.2-rc` equals `1.2.rc`, which
//! has one dot more. So this finds the parts that come next, and then spells them for the lane.

use polyver_engine::authoring::{Cut, Gap, Key, Place};

use crate::version::{self, dots_and_snapshot, is_number, parts, value};

pub(crate) fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
    let text = low.version().map(Key::to_string).unwrap_or_default();
    let mut start: Vec<&str> = parts(&text).collect();
    if let Place::Below(version) = low.place() {
        let own = (version.lane() == lane).then(|| version.clone());
        if let Some(equal) = own.or_else(|| spelled(&start, lane)) {
            return Gap::starting_at(Some(equal), high);
        }
    }
    // Only a number makes a version greater, and the least is 0.
    if matches!(low.place(), Place::Below(_) | Place::Above(_)) {
        start.push("0");
    }
    // Words sort below numbers, so where the lane needs more numbers, they come later.
    let (dots, is_snapshot) = dots_and_snapshot(lane);
    let numbers = start.iter().take_while(|part| is_number(part)).count();
    if numbers < dots {
        start.truncate(numbers);
        start.resize(dots, "0");
    }
    // Each `dev` makes a version less. A witness reads best without a last dot, so 0 is tried first.
    Gap::approaching(low, high, |depth| {
        let mut nearby = start.clone();
        match depth {
            0 if !is_snapshot && nearby.len() == dots => nearby.push("0"),
            _ => nearby.extend(std::iter::repeat_n("dev", depth)),
        }
        nearby.extend(is_snapshot.then_some("SNAPSHOT"));
        spelled(&nearby, lane)
    })
}

/// The version with these parts that is in `lane`, if there is one.
fn spelled(parts: &[&str], lane: u8) -> Option<Key> {
    let (dots, is_snapshot) = dots_and_snapshot(lane);
    let join = |parts: &[&str]| {
        let mut text = String::new();
        for (index, part) in parts.iter().enumerate() {
            let is_dot = index < dots || dots == version::MAX_DOTS && is_number(part);
            text.extend([*part, if is_dot { "." } else { "-" }]);
        }
        text
    };
    // Gradle drops one last separator. It adds a dot, or hides that the text ends as a snapshot.
    let closed = match (is_snapshot, parts) {
        (true, [start @ .., last]) if last.eq_ignore_ascii_case("snapshot") => {
            join(start) + "SNAPSHOT."
        }
        (true, [start @ .., day, time, count])
            if [day, time].iter().all(|part| is_number(part)) && is_number(count) =>
        {
            let start = join(start);
            let start = start.get(..start.len().checked_sub(1)?)?;
            format!("{start}-{:08}.{:06}-{count}.", value(day)?, value(time)?)
        }
        _ => join(parts),
    };
    let open = closed.get(..closed.len().checked_sub(1)?)?;
    let has_all_parts = |text: &&str| version::parts(text).count() == parts.len();
    let texts = [open, &closed].into_iter().filter(has_all_parts);
    texts.map(version::key).find(|key| key.lane() == lane)
}
