//! What a range means, for each kind of version, in notation and in words.

use crate::{AnyDialect, AnyRange, AnyVersion, Interval};

pub(super) struct Meaning {
    pub(super) intervals: Vec<Interval<AnyDialect>>,
    /// The releases, the prereleases, and any further lane that is worth a line.
    pub(super) kinds: Vec<Kind>,
}

/// The members of one kind.
pub(super) struct Kind {
    pub(super) name: &'static str,
    pub(super) pieces: Vec<Piece>,
    /// The dialect has no lane for prereleases, so the pieces are those of its releases.
    pub(super) is_by_plain_order: bool,
}

/// An [`Interval`], taken apart.
#[derive(Clone, PartialEq)]
pub(super) struct Piece {
    text: String,
    pub(super) low: Option<Bound>,
    pub(super) high: Option<Bound>,
    pub(super) is_partial: bool,
}

#[derive(Clone, PartialEq)]
pub(super) struct Bound {
    pub(super) version: AnyVersion,
    pub(super) edge: Edge,
}

/// Where a bound cuts, seen from its version.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Edge {
    /// Below all that start with it, such as its prereleases.
    BeforeAll,
    Below,
    Above,
    /// Above all that start with it, such as its post-releases.
    AfterAll,
}

impl Meaning {
    pub(super) fn of(range: &AnyRange) -> Self {
        let intervals = range.set().intervals();
        let lane = |alike: &[&'static str]| {
            let in_lane = intervals.iter().filter(|each| each.lane() == alike[0]);
            Kind {
                name: alike[0],
                pieces: in_lane.map(Piece::of).collect(),
                is_by_plain_order: false,
            }
        };
        let lanes = range.dialect().lanes().chunk_by(|a, b| a == b);
        let mut kinds: Vec<_> = lanes.map(lane).collect();
        kinds[0].name = "releases";
        let first = kinds[0].pieces.clone();
        let has_prerelease_lane = kinds.get(1).is_some_and(Kind::is_prereleases);
        if !has_prerelease_lane {
            let mut all = kinds.iter().flat_map(|kind| &kind.pieces);
            let is_by_plain_order = !all.all(Piece::is_one_release);
            let prereleases = Kind {
                name: "prereleases",
                pieces: first
                    .iter()
                    .filter(|_| is_by_plain_order)
                    .cloned()
                    .collect(),
                is_by_plain_order,
            };
            kinds.insert(1, prereleases);
        }
        // A lane is worth a line where the first one would give a wrong idea of it.
        let is_everything = matches!(&first[..], [only] if only.text == "(-inf, inf)");
        let mut further = kinds.split_off(2);
        further.retain(|kind| match kind.pieces.is_empty() {
            true => !has_prerelease_lane && is_everything,
            false => has_prerelease_lane || kind.pieces != first,
        });
        kinds.append(&mut further);
        Meaning { intervals, kinds }
    }

    /// A text that is the same for ranges that are shown the same.
    pub(super) fn notation(&self) -> String {
        let line = |kind: &Kind| format!("{} {}\n", kind.name, kind.notation());
        self.kinds.iter().map(line).collect()
    }
}

impl Kind {
    pub(super) fn is_prereleases(&self) -> bool {
        self.name.ends_with("prereleases")
    }

    pub(super) fn notation(&self) -> String {
        self.list(|piece| piece.text.clone(), " ")
    }

    pub(super) fn words(&self) -> String {
        let words = self.list(Piece::words, ", or ");
        // Without this, two rows would seem to say the same.
        let pieces = self.pieces.iter().filter(|_| self.name == "releases");
        let mut bounds = pieces.flat_map(|piece| piece.low.iter().chain(&piece.high));
        let note = bounds.find_map(|Bound { version, .. }| {
            let zeros = ".0".repeat(3usize.saturating_sub(version.release().len()));
            let padded = version
                .dialect()
                .version(&format!("{version}{zeros}"))
                .ok()?;
            let is_plain = padded.release().len() == 3;
            (is_plain && padded != *version).then(|| format!(" ({version} is not {padded} here)"))
        });
        words + &note.unwrap_or_default()
    }

    fn list(&self, say: fn(&Piece) -> String, joint: &str) -> String {
        match &self.pieces[..] {
            _ if self.is_by_plain_order => "by plain order".into(),
            [] => "none".into(),
            pieces => pieces.iter().map(say).collect::<Vec<_>>().join(joint),
        }
    }
}

impl Piece {
    /// Only an interval's notation tells `[1.2` from `[before 1.2`.
    fn of(interval: &Interval<AnyDialect>) -> Self {
        let text = interval.to_string();
        let whole = text.strip_prefix("some of ");
        let ends = whole.unwrap_or(&text).split_once(", ");
        let (low, high) = ends.unwrap_or(("[", "]"));
        let bound = |version: Option<&AnyVersion>, end: &str, is_below: bool| {
            let edge = match () {
                () if end.contains("before ") => Edge::BeforeAll,
                () if end.contains("after ") => Edge::AfterAll,
                () if is_below => Edge::Below,
                () => Edge::Above,
            };
            version.cloned().map(|version| Bound { version, edge })
        };
        Piece {
            low: bound(interval.low(), low, low.starts_with('[')),
            high: bound(interval.high(), high, high.ends_with(')')),
            is_partial: whole.is_some(),
            text,
        }
    }

    pub(super) fn only_version(&self) -> Option<&AnyVersion> {
        let low = self.low.as_ref().filter(|_| !self.text.contains(", "));
        low.map(|low| &low.version)
    }

    fn is_one_release(&self) -> bool {
        self.only_version().is_some_and(|v| !v.is_prerelease())
    }

    fn words(&self) -> String {
        let say = |bound: &Bound, phrases: [&str; 4]| {
            format!("{} {}", phrases[bound.edge as usize], bound.version)
        };
        let from = |low| {
            let (first, every) = ("from the first form of", "above every form of");
            say(low, [first, "at least", "above", every])
        };
        let to = |high| {
            let (every, last) = ("below every form of", "up to the last form of");
            say(high, [every, "below", "at most", last])
        };
        let words = match (&self.low, &self.high) {
            _ if self.only_version().is_some() => format!("exactly {}", self.text),
            (Some(low), Some(high))
                if low.version == high.version
                    && high.edge == Edge::AfterAll
                    && low.edge != Edge::Above =>
            {
                format!("every form of {}", low.version)
            }
            (Some(low), Some(high)) => format!("{} and {}", from(low), to(high)),
            (Some(low), None) => from(low),
            (None, Some(high)) => to(high),
            (None, None) if self.is_partial => return "some".into(),
            (None, None) => "all".into(),
        };
        match self.is_partial {
            true => format!("some of those {words}"),
            false => words,
        }
    }
}
