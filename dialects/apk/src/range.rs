use polyver_engine::Options;
use polyver_engine::authoring::Comparison::{
    self, AtLeast, AtMost, Equal, Greater, Less, NotEqual,
};
use polyver_engine::authoring::print::{self, Notation, Plain, Space};
use polyver_engine::authoring::{
    ALL_LANES, AllOf, Cut, Fault, Place, Region, bound, each_comparator,
};

use crate::{Apk, fuzzy};

#[derive(Clone, Copy)]
enum Operator {
    Exact(Comparison),
    /// Takes a version's whole family as equal to it.
    Fuzzy(Comparison),
}

use Operator::{Exact, Fuzzy};

const OPERATORS: [(&str, Operator); 11] = [
    (">=", Exact(AtLeast)),
    ("<=", Exact(AtMost)),
    ("!=", Exact(NotEqual)),
    (">~", Fuzzy(AtLeast)),
    ("<~", Fuzzy(AtMost)),
    ("=~", Fuzzy(Equal)),
    ("~=", Fuzzy(Equal)),
    ("~", Fuzzy(Equal)),
    (">", Exact(Greater)),
    ("<", Exact(Less)),
    ("=", Exact(Equal)),
];

pub(crate) fn parse(text: &str, options: Options) -> Result<Region, Fault<'_>> {
    let mut all = AllOf::new(ALL_LANES);
    each_comparator(text, &OPERATORS, |operator, text| {
        let version = bound::<Apk>(text, options)?;
        match operator.unwrap_or(Exact(Equal)) {
            Exact(comparison) => all.compare(comparison, version),
            Fuzzy(comparison) => all.compare_to_run(comparison, fuzzy::family(&version)),
        }
        Ok(())
    })?;
    Ok(all.region())
}

struct Printer;

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        match low.place() {
            Place::BeforePrefix(first) => Some(format!(">~{first}")),
            _ => Plain::TIGHT.lower(low),
        }
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let last = fuzzy::ending_at(high);
        last.map(|last| format!("<~{last}"))
            .or_else(|| Plain::TIGHT.upper(high))
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        match low.place() {
            Place::BeforePrefix(first) if fuzzy::family(first).1 == *high => {
                Some(format!("~{first}"))
            }
            _ => Plain::TIGHT.whole(low, high),
        }
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Plain::TIGHT.exclusion(low, high)
    }

    fn group(&self, comparators: Vec<String>) -> String {
        Plain::TIGHT.group(comparators)
    }
}

pub(crate) fn print(region: &Region) -> Vec<String> {
    let space = Space::of::<Apk>();
    print::groups(&Printer, space, &space.cover(region))
}
