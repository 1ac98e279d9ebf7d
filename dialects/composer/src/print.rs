//! Writes sets as constraints. For each bound it tries a few spellings, parses each again, and
//! keeps the first that means the right thing.

use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::{Cut, Key, Region};
use polyver_engine::{Dialect, Options};

use crate::version::Form;
use crate::{BRANCHES, Composer, NUMBERED};

pub(crate) fn groups(region: &Region) -> Vec<String> {
    let space = Space::of::<Composer>();
    let runs = |lanes| space.only(lanes).cover(&region.clone().in_lanes(lanes));
    let branches: Option<Vec<_>> = runs(BRANCHES)
        .iter()
        .map(|(low, high)| Some(space.only(BRANCHES).only_version(low, high)?.to_string()))
        .collect();
    match branches {
        Some(branches) => {
            let numbered = Printer(space.only(NUMBERED)).write(&runs(NUMBERED));
            [in_order(numbered), branches].concat()
        }
        None => vec![all_but_single_versions(space, region)],
    }
}

/// Writes a set with infinitely many branches. Only `*` and `!=` can hold so many, so the text
/// excludes the single versions that the set lacks, and may hold too much.
fn all_but_single_versions(space: Space<'_>, region: &Region) -> String {
    let mut excluded = Vec::new();
    for lanes in [NUMBERED, BRANCHES] {
        let space = space.only(lanes);
        for (low, high) in space.cover(&region.clone().complement().in_lanes(lanes)) {
            excluded.extend(
                space
                    .only_version(&low, &high)
                    .map(|only| format!("!={only}")),
            );
        }
    }
    match excluded.is_empty() {
        true => "*".into(),
        false => excluded.join(" "),
    }
}

/// Writes runs of numbered versions.
struct Printer(Space<'static>);

/// Splits a version's text into its numbers and its suffix, such as `-beta1`. A branch such as
/// `1.x-dev` is not split.
fn split(version: &Key) -> (String, String) {
    let text = version.to_string();
    match Form::parse(&text) {
        Ok(Form::Classic(dotted, suffix)) => (dotted.text.into(), suffix.label()),
        Ok(Form::Date(date, suffix)) => (date.text.into(), suffix.label()),
        _ => (text, String::new()),
    }
}

impl Printer {
    /// The first of `texts` that holds exactly the versions between the cuts.
    fn pick(
        &self,
        low: &Cut,
        high: &Cut,
        texts: impl IntoIterator<Item = String>,
    ) -> Option<String> {
        let wanted = Region::between(low.clone(), high.clone());
        let means = |text: &str| {
            Composer::range(text, Options::new()).is_ok_and(|r| self.0.is_same(&r, &wanted))
        };
        texts.into_iter().find(|text| means(text))
    }
}

/// Comparators that might put a bound at `cut`. The operator `below` cuts just below its operand,
/// as `>=` and `<` do, and `above` just above it.
fn bounds(cut: &Cut, below: &str, above: &str) -> Option<[String; 6]> {
    let version = cut.version()?;
    let (numbers, label) = split(version);
    Some([
        format!("{below}{numbers}{label}"),
        format!("{above}{version}"),
        format!("{below}{version}"),
        format!("{below}{numbers}-stable"),
        format!("{below}{numbers}{label}-dev"),
        format!("{above}{numbers}{label}-dev"),
    ])
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let texts = bounds(low, ">=", ">").filter(|_| !self.0.is_void(&Cut::bottom(), low))?;
        self.pick(low, &Cut::top(), texts)
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        self.pick(&Cut::bottom(), high, bounds(high, "<", "<=")?)
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        if let Some(only) = self.0.only_version(low, high) {
            return Some(only.to_string());
        }
        let (numbers, label) = split(low.version()?);
        let texts = [
            format!("^{numbers}{label}"),
            format!("{numbers}.*"),
            format!("~{numbers}{label}"),
            format!("~{numbers}.0{label}"),
        ];
        self.pick(low, high, texts)
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        Some(format!("!={}", self.0.only_version(low, high)?))
    }

    fn group(&self, mut terms: Vec<String>) -> String {
        if terms.iter().all(|term| term.starts_with('!')) {
            terms.insert(0, ">=0".into());
        }
        terms.join(" ")
    }
}
