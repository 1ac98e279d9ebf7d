//! Writes sets as constraints. For each bound it tries a few spellings, parses each again, and
//! keeps the first that means the right thing.

use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::{Cut, Key, Number, Region};
use polyver_engine::{Dialect, Options};

use crate::Poetry;
use crate::operand::{Operand, Suffix};

pub(crate) fn groups(region: &Region) -> Vec<String> {
    let space = Space::of::<Poetry>();
    in_order(Printer(space).write(&space.cover(region)))
}

struct Printer(Space<'static>);

fn operand(cut: &Cut) -> Option<Operand> {
    let version = cut.version()?;
    Some(Operand::new(version.clone(), &version.to_string()))
}

/// The version directly before this one, ignoring local labels. Only a development release has
/// one: before `1.0.dev3` comes `1.0.dev2`, and before `1.0.post0.dev0` comes `1.0`.
fn predecessor(version: &Operand) -> Option<Key> {
    let mut suffix = version.suffix.clone();
    match suffix.dev.take()?.previous() {
        Some(dev) => suffix.dev = Some(dev),
        None => suffix.post = suffix.post.as_ref()?.previous(),
    }
    Some(version.with(version.count, &suffix))
}

/// The version without its development part and its local label.
fn finished(version: &Operand) -> Key {
    let suffix = Suffix {
        dev: None,
        ..version.suffix.clone()
    };
    version.with(version.count, &suffix)
}

/// Operands of `==` that might hold the versions from `first` up to `high`: `1.2`, or `1.2.*`.
fn names(first: &Operand, high: &Cut) -> Vec<String> {
    let mut names = vec![first.key.to_string()];
    if first.suffix.dev == Some(Number::ZERO) {
        let count = operand(high).map_or(0, |next| next.count);
        let depth = (1..=count).find(|&depth| first.beyond(depth) == *high);
        names.extend(depth.map(|depth| format!("{}.*", first.with(depth, &Suffix::default()))));
    }
    names
}

impl Printer {
    /// The first of `texts` that holds exactly the versions in `wanted`.
    fn pick(&self, wanted: Region, texts: impl IntoIterator<Item = String>) -> Option<String> {
        let means = |text: &str| {
            Poetry::range(text, Options::new()).is_ok_and(|r| self.0.is_same(&r, &wanted))
        };
        texts.into_iter().find(|text| means(text))
    }
}

impl Notation for Printer {
    fn lower(&self, low: &Cut) -> Option<String> {
        let first = operand(low).filter(|_| !self.0.is_void(&Cut::bottom(), low))?;
        let after = predecessor(&first).into_iter().chain([first.key.clone()]);
        let wanted = Region::between(low.clone(), Cut::top());
        let (texts, key) = (after.map(|last| format!(">{last}")), &first.key);
        self.pick(wanted, texts.chain([format!(">={key},!={key}")]))
            .or_else(|| Some(format!(">={key}")))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let next = operand(high)?;
        let key = &next.key;
        let texts = predecessor(&next).map(|last| format!("<={last}"));
        let texts = texts.into_iter().chain([
            format!("<{}", finished(&next)),
            format!("<{key}"),
            format!("<={key}"),
            format!("<={key},!={key}"),
        ]);
        let exact = self.pick(Region::between(Cut::bottom(), high.clone()), texts);
        exact.or_else(|| match *high <= next.after_locals() {
            true => Some(format!("<={key}")),
            // No comparator ends just after all post-releases of a release, so end a little later.
            false => {
                let after = operand(&next.beyond(next.count.max(3) + 1))?;
                Some(format!("<{}", finished(&after)))
            }
        })
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let first = operand(low)?;
        let shorthands = ["^", "~", "~="].map(|symbol| format!("{symbol}{}", first.key));
        let texts = names(&first, high).into_iter().chain(shorthands);
        self.pick(Region::between(low.clone(), high.clone()), texts)
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        let hole = Region::between(low.clone(), high.clone());
        let name = self.pick(hole, names(&operand(low)?, high))?;
        Some(format!("!={name}"))
    }

    fn group(&self, comparators: Vec<String>) -> String {
        match comparators.is_empty() {
            true => "*".into(),
            false => comparators.join(","),
        }
    }
}
