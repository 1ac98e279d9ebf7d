//! Writes sets as ranges: groups that hold prereleases, and groups for the releases that those leave.

use polyver_engine::Options;
use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::terms::Depth;
use polyver_engine::authoring::{Cut, Key, RELEASES, Region, Run};

use crate::template::Template;

pub(crate) fn groups(
    template: &Template,
    space: Space<'_>,
    region: &Region,
    options: Options,
) -> Vec<String> {
    let write = |space, runs: &[Run]| Printer { template, space }.write(runs);
    if options.include_prerelease {
        return in_order(write(space, &space.cover(region)));
    }
    let full = space.cover_prereleases(region);
    let mut groups = write(space, &full);
    for (_, group) in &mut groups {
        open_gate(template, group);
    }
    groups.extend(write(
        space.only(RELEASES),
        &space.releases_beyond(region, &full),
    ));
    in_order(groups)
}

/// A group holds prereleases only if it names one. The least of all is a bound that changes nothing else.
fn open_gate(template: &Template, group: &mut String) {
    let operands = group
        .split(' ')
        .map(|term| term.trim_start_matches(['=', '!', '<', '>', '~', '^']));
    let mut versions = operands.filter_map(|operand| template.key(operand).ok());
    if versions.any(|version| version.is_prerelease()) {
        return;
    }
    if let Some(least) = template.least_above(&Cut::bottom(), 1) {
        *group = match group.as_str() {
            "*" => format!(">={least}"),
            bounds => format!(">={least} {bounds}"),
        };
    }
}

struct Printer<'a> {
    template: &'a Template,
    /// The lanes that a group admits.
    space: Space<'a>,
}

impl Printer<'_> {
    /// Plain numbers, or the whole tag where those would read as another version.
    fn operand(&self, version: &Key) -> String {
        let numbers = self.template.written_numbers(version);
        let plain = Vec::from_iter(numbers.iter().map(ToString::to_string)).join(".");
        let read = self
            .template
            .bound(&plain)
            .ok()
            .and_then(|bound| bound.version);
        match read.is_some_and(|read| Cut::above(read) == Cut::above(version.clone())) {
            true => plain,
            false => version.to_string(),
        }
    }

    /// The cut's version after the first symbol if the cut lies below it, and else after the second.
    fn comparator(&self, cut: &Cut, [below, above]: [&str; 2]) -> Option<String> {
        let version = cut.version()?;
        let symbol = if cut.is_below(version) { below } else { above };
        Some(symbol.to_owned() + &self.operand(version))
    }
}

impl Notation for Printer<'_> {
    fn lower(&self, low: &Cut) -> Option<String> {
        let is_needed = !self.space.is_void(&Cut::bottom(), low);
        self.comparator(low, [">=", ">"]).filter(|_| is_needed)
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        self.comparator(high, ["<", "<="])
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        if let Some(only) = self.space.only_version(low, high) {
            return Some(only.to_string());
        }
        let operand = self.operand(low.version().filter(|first| low.is_below(first))?);
        let bound = self.template.bound(&operand).ok()?;
        let fits = |&(_, depth): &(char, Depth)| {
            let (_, end) = self.template.run(&bound, Some(depth));
            self.space.are_alike(&end, high)
        };
        let (symbol, _) = [('^', Depth::Caret), ('~', Depth::Tilde)]
            .into_iter()
            .find(fits)?;
        Some(format!("{symbol}{operand}"))
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        let only = self.space.only_version(low, high)?;
        Some(format!("!={}", self.operand(&only)))
    }

    fn group(&self, comparators: Vec<String>) -> String {
        match comparators.is_empty() {
            true => "*".into(),
            false => comparators.join(" "),
        }
    }
}
