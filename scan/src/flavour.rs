//! Special builds of a package, which have advisories of their own: for FIPS, for extended support,
//! or patched by a vendor.

use std::sync::LazyLock;

use aho_corasick::AhoCorasick;

/// A kind of special build.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mark {
    Fips,
    BlueField,
    Echo,
    Lightwell,
    Root,
    TuxCare,
    /// From the branch that Red Hat keeps for one minor release.
    Extended,
    /// Of a product that Red Hat ships on top of its Linux, such as OpenShift.
    Layered,
}

/// What shows a build in a name, a version or a purl's `distro`.
const SIGNS: [(&str, Mark); 11] = [
    ("fips", Mark::Fips),
    ("bluefield", Mark::BlueField),
    ("+echo", Mark::Echo),
    ("rhlw", Mark::Lightwell),
    ("root.io", Mark::Root),
    ("rootio", Mark::Root),
    ("root-", Mark::Root),
    ("@root/", Mark::Root),
    ("io.root.", Mark::Root),
    ("tuxcare", Mark::TuxCare),
    (".rhaos", Mark::Layered),
];

/// What a component shows of how it was built. The default is an ordinary build.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Build {
    marks: u8,
    /// The minor release, if it is `Extended` and shows which.
    pub(crate) minor: Option<u8>,
}

/// The builds that an advisory is for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flavour {
    /// All, as a special build has the flaws of the one that it derives from.
    Ordinary,
    Special(Mark),
    /// Red Hat's extended support, of one minor release or of any.
    Extended(Option<u8>),
    /// No rule says which.
    Unknown,
}

/// Whether an advisory applies to a component.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Fit {
    No,
    Maybe,
    Yes,
}

impl Flavour {
    pub(crate) fn fit(self, build: Build) -> Fit {
        match self {
            Flavour::Special(mark) if !build.has(mark) => Fit::No,
            Flavour::Extended(_) if !build.has(Mark::Extended) => Fit::No,
            Flavour::Extended(Some(minor)) => match build.minor {
                Some(own) if own == minor => Fit::Yes,
                Some(_) => Fit::No,
                None => Fit::Maybe,
            },
            // A build does not show which release of which product it is from.
            Flavour::Special(Mark::Layered) | Flavour::Unknown => Fit::Maybe,
            _ => Fit::Yes,
        }
    }
}

impl Build {
    pub(crate) fn has(self, mark: Mark) -> bool {
        self.marks & 1 << mark as u8 != 0
    }

    pub(crate) fn add(&mut self, mark: Mark) {
        self.marks |= 1 << mark as u8;
    }

    pub(crate) fn note_signs(&mut self, text: &str) {
        static SEARCH: LazyLock<AhoCorasick> = LazyLock::new(|| {
            let mut builder = AhoCorasick::builder();
            let search = builder.ascii_case_insensitive(true).prefilter(false);
            (search.build(SIGNS.map(|(sign, _)| sign))).expect("the signs are few and short")
        });
        for found in SEARCH.find_iter(text) {
            self.add(SIGNS[found.pattern().as_usize()].1);
        }
    }
}
