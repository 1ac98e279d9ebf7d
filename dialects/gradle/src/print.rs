//! Sets as selectors. Gradle has no union, so a set may take several.

use polyver_engine::authoring::print::{Space, in_order};
use polyver_engine::authoring::{ALL_LANES, Cut, Place, Region, Run};

use crate::Gradle;
use crate::prefix::{all_but_snapshots, starting_with};
use crate::version::{is_number, parts, value};

/// Trying a prefix costs a pass over the set, so only so many are tried.
const MAX_PREFIXES: usize = 64;

/// A selector that admits only some lanes, such as `1.2.+`.
struct Dynamic {
    start: Cut,
    text: String,
    region: Region,
}

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    let space = Space::of::<Gradle>();
    let is_within = |part: &Region, whole: &Region| {
        space.is_same(&part.clone().difference(whole.clone()), &Region::empty())
    };
    let (mut written, mut dynamic) = (Region::empty(), Vec::new());
    for selector in candidates(region) {
        if is_within(&selector.region, region) && !is_within(&selector.region, &written) {
            written = written.union(selector.region.clone());
            dynamic.push(selector);
        }
    }
    let runs = runs_for_brackets(space, region, &region.clone().difference(written));
    let in_brackets = Region::any_of(runs.iter().cloned().map(between));
    dynamic.retain(|selector| !is_within(&selector.region, &in_brackets));
    let brackets = runs.iter().map(|run| (run.0.clone(), bracket(run)));
    in_order(brackets.chain(dynamic.into_iter().map(|own| (own.start, own.text))))
}

fn between((low, high): Run) -> Region {
    Region::between(low, high)
}

/// `latest.release`, and the prefixes that start where some segment does. The widest come first.
fn candidates(region: &Region) -> Vec<Dynamic> {
    let mut found = Vec::new();
    let mut add = |start, text, region| {
        found.push(Dynamic {
            start,
            text,
            region,
        })
    };
    add(Cut::bottom(), "latest.release".into(), all_but_snapshots());
    for (low, _, _) in region.segments().take(MAX_PREFIXES) {
        let Place::BeforePrefix(numbers) = low.place() else {
            continue;
        };
        for prefix in [numbers.to_string(), format!("{numbers}.")] {
            if let Ok(region) = starting_with(&prefix) {
                add(low.clone(), prefix + "+", region);
            }
        }
    }
    found
}

/// Runs that hold all of `left`, which is a part of `region`. A bracket admits every lane, so each
/// goes on as far as the region does so too: its ends there are the ones that an author wrote.
fn runs_for_brackets(space: Space<'_>, region: &Region, left: &Region) -> Vec<Run> {
    let stretches = |region: &Region, is_wanted: &dyn Fn(&Cut, &Cut, u8) -> bool| {
        let wanted = region
            .segments()
            .filter(|(low, high, lanes)| is_wanted(low, high, *lanes));
        Region::any_of(wanted.map(|(low, high, _)| between((low, high))))
    };
    let needed = stretches(left, &|low, high, lanes| {
        !space.only(lanes).is_void(low, high)
    });
    let needed_runs = space.cover(&needed);
    let mut runs = space.cover(&needed.union(stretches(region, &|_, _, lanes| lanes == ALL_LANES)));
    runs.retain(|(low, high)| {
        let next = needed_runs.partition_point(|(_, end)| end <= low);
        needed_runs.get(next).is_some_and(|(start, _)| start < high)
    });
    runs
}

/// The run, or a little more where a bracket cannot name its ends.
fn bracket((low, high): &Run) -> String {
    let start = match low.place() {
        Place::Below(version) if Cut::above(version.clone()) == *high => {
            return version.to_string();
        }
        Place::Below(version) => format!("[{version}"),
        Place::Above(version) => format!("({version}"),
        Place::BeforePrefix(version) => {
            below_family(&version.to_string()).map_or("(".into(), |below| format!("({below}"))
        }
        _ => "(".into(),
    };
    let end = match high.place() {
        Place::BeforePrefix(version) => format!("{version})"),
        Place::Below(version) | Place::Above(version) => format!("{version}]"),
        _ => ")".into(),
    };
    match (start.as_str(), end.as_str()) {
        ("(", ")") => "+".into(),
        _ => format!("{start},{end}"),
    }
}

/// A version below the family of `version`. For `1.2.0` that is `1.2`, with nothing between. No
/// version lies directly below the family of `1.2`, so it gets `1.1`.
fn below_family(version: &str) -> Option<String> {
    let mut numbers: Vec<_> = parts(version).take_while(|part| is_number(part)).collect();
    let previous = value(numbers.pop()?)?.checked_sub(1);
    let previous = previous.map(|number| number.to_string());
    numbers.extend(previous.as_deref());
    (!numbers.is_empty()).then(|| numbers.join("."))
}
