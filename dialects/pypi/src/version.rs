//! A version taken apart, its key, and the cuts that lie near it.

use std::fmt;

use polyver_engine::Dialect;
use polyver_engine::authoring::terms::Landmark;
use polyver_engine::authoring::{Cut, Key, KeyWriter, Number};

use crate::PyPi;

const MAX_PARTS: usize = PyPi::MAX_VERSION_LEN / 2;

/// The markers of a key. A development release comes before any phase of the same release.
pub(crate) const DEV: i8 = -4;
pub(crate) const END: i8 = 0;
pub(crate) const POST: i8 = 2;
pub(crate) const LOCAL_TEXT: i8 = 1;
pub(crate) const LOCAL_NUMBER: i8 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Phase {
    Alpha = -3,
    Beta = -2,
    Candidate = -1,
}

impl Phase {
    const ALL: [Phase; 3] = [Phase::Alpha, Phase::Beta, Phase::Candidate];
}

/// How many parts the release was written with.
#[inline]
pub(crate) fn count_parts(key: &Key) -> usize {
    match key.spelled_parts() {
        0 => PyPi::numbers(key).len(),
        count => count,
    }
}

/// The release with these numbers, and the epoch of `like`.
pub(crate) fn release(like: &Key, numbers: &[Number]) -> Key {
    match (like.spelled_parts(), numbers.len()) {
        (1.., count @ 1..=MAX_PARTS) => {
            (KeyWriter::new().release(numbers).marker(END)).finish_after(count, "")
        }
        _ => Pep440::of(like.tokens().epoch(), numbers.to_vec()).key(),
    }
}

/// The cuts beside a version: below its `.dev0`, above its local versions, and above its
/// post-releases.
pub fn landmark(version: &Key, landmark: Landmark) -> Cut {
    let (mut writer, parts) = (KeyWriter::new(), version.spelled_parts());
    if parts == 0 || !version.text().is_empty() {
        let version = Pep440::of_key(version);
        return match landmark {
            Landmark::Floor => version.dev0().below(),
            Landmark::Near => version.after_locals(),
            Landmark::Far => version.after_posts(),
        };
    }
    // Nearly every bound is a plain release, and needs no taking apart.
    let mut tokens = version.tokens();
    while let Some(part) = tokens.number() {
        writer.number(&part);
    }
    let (writer, suffix) = match landmark {
        Landmark::Floor => (&mut writer, ".dev0"),
        Landmark::Near => (writer.marker(POST).integer(0), ".post0.dev0"),
        Landmark::Far => return Cut::after_prefix(writer.marker(POST), version.clone()),
    };
    writer.marker(DEV).integer(0).marker(END);
    Cut::below(writer.prerelease().lane(1).finish_after(parts, suffix))
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Pep440 {
    pub epoch: Number,
    pub release: Vec<Number>,
    pub pre: Option<(Phase, Number)>,
    pub post: Option<Number>,
    pub dev: Option<Number>,
    /// In normal form: lower case, and numbers without leading zeros.
    pub local: Vec<String>,
}

impl Pep440 {
    pub fn of(epoch: Number, release: Vec<Number>) -> Self {
        Pep440 {
            epoch,
            release,
            pre: None,
            post: None,
            dev: None,
            local: Vec::new(),
        }
    }

    pub fn of_key(key: &Key) -> Self {
        Self::from_tokens(key, count_parts(key))
    }

    /// Tokens lack the trailing zeros of a release, hence the count of its `parts`.
    pub fn from_tokens(key: &Key, parts: usize) -> Self {
        let mut tokens = key.tokens();
        let epoch = tokens.epoch();
        let release = (0..parts).map(|_| tokens.number().unwrap_or(Number::ZERO));
        let mut version = Self::of(epoch, release.collect());
        while let Some((marker, number)) = tokens.marker().zip(tokens.number()) {
            match Phase::ALL.into_iter().find(|&phase| phase as i8 == marker) {
                Some(phase) => version.pre = Some((phase, number)),
                None if marker == POST => version.post = Some(number),
                None => version.dev = Some(number),
            }
        }
        while let Some(marker) = tokens.marker() {
            version.local.push(match marker {
                LOCAL_TEXT => tokens.text().into(),
                _ => tokens.number().unwrap_or(Number::ZERO).to_string(),
            });
        }
        version
    }

    /// Whether the version is an epoch and a release alone.
    pub fn is_release(&self) -> bool {
        !self.is_prerelease() && self.post.is_none() && self.local.is_empty()
    }

    pub fn is_prerelease(&self) -> bool {
        self.pre.is_some() || self.dev.is_some()
    }

    /// The epoch and release alone.
    pub fn base(&self) -> Self {
        Self::of(self.epoch.clone(), self.release.clone())
    }

    /// The version without its local label.
    pub fn public(&self) -> Self {
        let local = Vec::new();
        Pep440 {
            local,
            ..self.clone()
        }
    }

    /// The first development release that leads to this version.
    pub fn dev0(&self) -> Self {
        let dev = Some(Number::ZERO);
        Pep440 {
            dev,
            ..self.public()
        }
    }

    /// The release after all that share the first `depth` parts.
    pub fn next_release(&self, depth: usize) -> Self {
        let mut next = self.base();
        next.release.resize(depth, Number::ZERO);
        if let Some(last) = next.release.last_mut() {
            *last = last.next();
        }
        next
    }

    /// A release a little above all post-releases of this one: 1.2.0.1 for 1.2.
    pub fn close_release(&self) -> Self {
        self.next_release(self.release.len().max(3) + 1)
    }

    /// The cut above all versions that share the first `depth` parts. It prints with no fewer parts
    /// than this version.
    pub fn beyond(&self, depth: usize) -> Cut {
        let mut next = self.next_release(depth).dev0();
        next.release
            .resize(self.release.len().max(depth), Number::ZERO);
        next.below()
    }

    /// The version without its development part and its local label.
    pub fn finished(&self) -> Self {
        Pep440 {
            dev: None,
            ..self.public()
        }
    }

    /// The version directly before this one, ignoring local labels, if there is one: before
    /// `1.0.dev3` comes `1.0.dev2`.
    pub fn predecessor(&self) -> Option<Self> {
        let mut before = self.public();
        match before.dev.take().and_then(|dev| dev.previous()) {
            Some(dev) => before.dev = Some(dev),
            None => before.post = before.post.as_ref()?.previous(),
        }
        Some(before)
    }

    /// The least version above this one and all of its local versions.
    pub fn successor(&self) -> Self {
        let mut next = self.dev0();
        match &self.dev {
            Some(dev) => next.dev = Some(dev.next()),
            None => next.post = Some(self.post.as_ref().map_or(Number::ZERO, Number::next)),
        }
        next
    }

    pub fn below(&self) -> Cut {
        Cut::below(self.key())
    }

    /// The cut above all that `==` matches: without a local label, all local versions too.
    pub fn after_locals(&self) -> Cut {
        match self.local.is_empty() {
            true => self.successor().below(),
            false => Cut::above(self.key()),
        }
    }

    /// The cut above the version, its local versions and its post-releases.
    pub fn after_posts(&self) -> Cut {
        match &self.pre {
            _ if self.dev.is_some() || self.post.is_some() => self.successor().below(),
            Some((phase, number)) => {
                let pre = Some((*phase, number.next()));
                Pep440 { pre, ..self.dev0() }.below()
            }
            None => Cut::after_prefix(self.prefix().marker(POST), self.key()),
        }
    }

    fn prefix(&self) -> KeyWriter {
        let mut writer = KeyWriter::new();
        writer.epoch(&self.epoch).release(&self.release);
        writer
    }

    pub fn key(&self) -> Key {
        let mut writer = self.prefix();
        let pre = self
            .pre
            .as_ref()
            .map(|(phase, number)| (*phase as i8, number));
        let post = self.post.as_ref().map(|number| (POST, number));
        let dev = self.dev.as_ref().map(|number| (DEV, number));
        for (marker, number) in [pre, post, dev].into_iter().flatten() {
            writer.marker(marker).number(number);
        }
        writer.marker(END);
        for segment in &self.local {
            match segment.bytes().all(|byte| byte.is_ascii_digit()) {
                true => writer
                    .marker(LOCAL_NUMBER)
                    .number(&Number::from_digits(segment)),
                false => writer.marker(LOCAL_TEXT).text(segment),
            };
        }
        if self.is_prerelease() {
            writer.prerelease().lane(1);
        }
        // A witness can have more parts than a key can count.
        if !self.epoch.is_zero() || self.release.len() > MAX_PARTS {
            return writer.finish(&self.to_string());
        }
        writer.finish_after(self.release.len(), &Suffix(self).to_string())
    }
}

impl fmt::Display for Pep440 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.epoch.is_zero() {
            write!(f, "{}!", self.epoch)?;
        }
        for (index, part) in self.release.iter().enumerate() {
            write!(f, "{}{part}", if index == 0 { "" } else { "." })?;
        }
        Suffix(self).fmt(f)
    }
}

/// What a version prints after its release.
struct Suffix<'a>(&'a Pep440);

impl fmt::Display for Suffix<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let version = self.0;
        match &version.pre {
            Some((Phase::Alpha, number)) => write!(f, "a{number}")?,
            Some((Phase::Beta, number)) => write!(f, "b{number}")?,
            Some((Phase::Candidate, number)) => write!(f, "rc{number}")?,
            None => {}
        }
        if let Some(number) = &version.post {
            write!(f, ".post{number}")?;
        }
        if let Some(number) = &version.dev {
            write!(f, ".dev{number}")?;
        }
        if !version.local.is_empty() {
            write!(f, "+{}", version.local.join("."))?;
        }
        Ok(())
    }
}
