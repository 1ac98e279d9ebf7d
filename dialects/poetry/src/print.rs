//! Writes sets as constraints. For each bound it tries a few spellings, parses each again, and
//! keeps the first that means the right thing.

use polyver_engine::authoring::print::{Notation, Space, in_order};
use polyver_engine::authoring::{Cut, Number, Region};
use polyver_engine::{Dialect, Options};

use crate::Poetry;
use polyver_pypi::version::Pep440;

pub(crate) fn groups(region: &Region) -> Vec<String> {
    let space = Space::of::<Poetry>();
    in_order(Printer(space).write(&space.cover(region)))
}

struct Printer(Space<'static>);

fn version(cut: &Cut) -> Option<Pep440> {
    cut.version().map(Pep440::of_key)
}

/// Operands of `==` that might hold the versions from `first` up to `high`: `1.2`, or `1.2.*`.
fn names(first: &Pep440, high: &Cut) -> Vec<String> {
    let mut names = vec![first.to_string()];
    if first.dev == Some(Number::ZERO) {
        let count = version(high).map_or(0, |next| next.release.len());
        if let Some(depth) = (1..=count).find(|&depth| first.beyond(depth) == *high) {
            let mut prefix = first.base();
            prefix.release.resize(depth, Number::ZERO);
            names.push(format!("{prefix}.*"));
        }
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
        let first = version(low).filter(|_| !self.0.is_void(&Cut::bottom(), low))?;
        let after = first.predecessor().into_iter().chain([first.clone()]);
        let wanted = Region::between(low.clone(), Cut::top());
        let texts = after.map(|last| format!(">{last}"));
        self.pick(wanted, texts.chain([format!(">={first},!={first}")]))
            .or_else(|| Some(format!(">={first}")))
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        let next = version(high)?;
        let texts = next.predecessor().map(|last| format!("<={last}"));
        let texts = texts.into_iter().chain([
            format!("<{}", next.finished()),
            format!("<{next}"),
            format!("<={next}"),
            format!("<={next},!={next}"),
        ]);
        let exact = self.pick(Region::between(Cut::bottom(), high.clone()), texts);
        exact.or_else(|| match *high <= next.after_locals() {
            true => Some(format!("<={next}")),
            // No comparator ends just after all post-releases of a release, so end a little later.
            false => Some(format!("<{}", next.close_release())),
        })
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        let first = version(low)?;
        let shorthands = ["^", "~", "~="].map(|symbol| format!("{symbol}{first}"));
        let texts = names(&first, high).into_iter().chain(shorthands);
        self.pick(Region::between(low.clone(), high.clone()), texts)
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        let hole = Region::between(low.clone(), high.clone());
        let name = self.pick(hole, names(&version(low)?, high))?;
        Some(format!("!={name}"))
    }

    fn group(&self, comparators: Vec<String>) -> String {
        match comparators.is_empty() {
            true => "*".into(),
            false => comparators.join(","),
        }
    }
}
