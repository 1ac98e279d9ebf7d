//! Sets as version specs. With parentheses, every set can be written exactly.

use polyver_engine::authoring::print::{Notation, Plain, Space, in_order};
use polyver_engine::authoring::{Comparison, Cut, Place, Region, Run};

use crate::Conda;
use crate::prefix::{family, previous};

/// So many families in a row are listed, as in `3.11.*|3.12.*`.
const LISTED_FAMILIES: usize = 4;

const PLAIN: Plain = Plain::TIGHT.spelling(|comparison, version| match comparison {
    Comparison::Equal => format!("=={version}"),
    _ => format!("{}{version}", comparison.symbol()),
});

pub(crate) fn ranges(region: &Region) -> Vec<String> {
    in_order(Spec.write(&Space::of::<Conda>().cover(region)))
}

/// The prefix whose family starts at the cut, and that family.
fn starting_at(cut: &Cut) -> Option<(String, Run)> {
    let Place::BeforePrefix(prefix) = cut.place() else {
        return None;
    };
    with_family(prefix.to_string())
}

/// The prefix whose family ends at the cut, and that family.
fn ending_at(cut: &Cut) -> Option<(String, Run)> {
    with_family(previous(&starting_at(cut)?.0)?)
}

fn with_family(prefix: String) -> Option<(String, Run)> {
    let run = family(&prefix).ok()?;
    Some((prefix, run))
}

/// The wildcards that together make up the run, if a few do.
fn wildcards(low: &Cut, high: &Cut) -> Option<Vec<String>> {
    let (mut texts, mut start) = (Vec::new(), low.clone());
    while start < *high && texts.len() < LISTED_FAMILIES {
        let (prefix, (_, end)) = starting_at(&start)?;
        texts.push(format!("{prefix}.*"));
        start = end;
    }
    (start == *high).then_some(texts)
}

/// A run that ends with a family and starts within it: `~=1.2.3`, or `>1.2.3,1.2.*`.
fn end_of_family(low: &Cut, high: &Cut) -> Option<String> {
    let (prefix, _) = ending_at(high).filter(|(_, (start, _))| start <= low)?;
    let lower = Spec.lower(low)?;
    let compatible = lower.strip_prefix(">=").filter(|version| {
        version
            .rsplit_once('.')
            .is_some_and(|(start, _)| start == prefix)
    });
    Some(compatible.map_or_else(
        || format!("{lower},{prefix}.*"),
        |version| format!("~={version}"),
    ))
}

/// A run that starts with a family and ends within it: `1.2.*,<1.2.5`.
fn start_of_family(low: &Cut, high: &Cut) -> Option<String> {
    let (prefix, _) = starting_at(low).filter(|(_, (_, end))| high < end)?;
    Some(format!("{prefix}.*,{}", Spec.upper(high)?))
}

struct Spec;

impl Notation for Spec {
    fn lower(&self, low: &Cut) -> Option<String> {
        match low.place() {
            Place::BeforePrefix(prefix) => Some(format!("({prefix}.*|>{prefix})")),
            _ => PLAIN.lower(low),
        }
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        match high.place() {
            Place::BeforePrefix(prefix) => Some(format!("<{prefix},!={prefix}.*")),
            _ => PLAIN.upper(high),
        }
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match wildcards(low, high).as_deref() {
            Some([only]) => Some(only.clone()),
            Some(several) => Some(format!("({})", several.join("|"))),
            None => PLAIN
                .whole(low, high)
                .or_else(|| start_of_family(low, high))
                .or_else(|| end_of_family(low, high)),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        match wildcards(low, high) {
            Some(texts) => Some(format!("!={}", texts.join(",!="))),
            None => PLAIN.exclusion(low, high),
        }
    }

    fn group(&self, terms: Vec<String>) -> String {
        match terms.as_slice() {
            [] => "*".into(),
            [only] if only.ends_with(')') => only[1..only.len() - 1].into(),
            _ => terms.join(","),
        }
    }
}
