//! A version taken apart, its key, and the cuts that lie near it.

use std::fmt;

use polyver_engine::authoring::{Cut, Key, KeyWriter, Number};

/// The markers of a key. A development release comes before any phase of the same release.
const DEV: i8 = -4;
const END: i8 = 0;
const POST: i8 = 2;
const LOCAL_TEXT: i8 = 1;
const LOCAL_NUMBER: i8 = 2;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Phase {
    Alpha = -3,
    Beta = -2,
    Candidate = -1,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Pep440 {
    pub(crate) epoch: Number,
    pub(crate) release: Vec<Number>,
    pub(crate) pre: Option<(Phase, Number)>,
    pub(crate) post: Option<Number>,
    pub(crate) dev: Option<Number>,
    /// In normal form: lower case, and numbers without leading zeros.
    pub(crate) local: Vec<String>,
}

impl Pep440 {
    pub(crate) fn of(epoch: Number, release: Vec<Number>) -> Self {
        Pep440 {
            epoch,
            release,
            pre: None,
            post: None,
            dev: None,
            local: Vec::new(),
        }
    }

    pub(crate) fn from_key(key: &Key) -> Option<Self> {
        crate::grammar::version(&key.to_string()).ok()
    }

    pub(crate) fn is_prerelease(&self) -> bool {
        self.pre.is_some() || self.dev.is_some()
    }

    /// The epoch and release alone.
    pub(crate) fn base(&self) -> Self {
        Self::of(self.epoch.clone(), self.release.clone())
    }

    /// The version without its local label.
    pub(crate) fn public(&self) -> Self {
        let local = Vec::new();
        Pep440 {
            local,
            ..self.clone()
        }
    }

    /// The first development release that leads to this version.
    pub(crate) fn dev0(&self) -> Self {
        let dev = Some(Number::ZERO);
        Pep440 {
            dev,
            ..self.public()
        }
    }

    /// The release after all that share the first `depth` parts.
    pub(crate) fn next_release(&self, depth: usize) -> Self {
        let mut next = self.base();
        next.release.resize(depth, Number::ZERO);
        if let Some(last) = next.release.last_mut() {
            *last = last.next();
        }
        next
    }

    /// The least version above this one and all of its local versions.
    pub(crate) fn successor(&self) -> Self {
        let mut next = self.dev0();
        match &self.dev {
            Some(dev) => next.dev = Some(dev.next()),
            None => next.post = Some(self.post.as_ref().map_or(Number::ZERO, Number::next)),
        }
        next
    }

    pub(crate) fn below(&self) -> Cut {
        Cut::below(self.key())
    }

    /// The cut above the version, its local versions and its post-releases.
    pub(crate) fn after_posts(&self) -> Cut {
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

    pub(crate) fn key(&self) -> Key {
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
        writer.finish(&self.to_string())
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
        match &self.pre {
            Some((Phase::Alpha, number)) => write!(f, "a{number}")?,
            Some((Phase::Beta, number)) => write!(f, "b{number}")?,
            Some((Phase::Candidate, number)) => write!(f, "rc{number}")?,
            None => {}
        }
        self.post
            .iter()
            .try_for_each(|number| write!(f, ".post{number}"))?;
        self.dev
            .iter()
            .try_for_each(|number| write!(f, ".dev{number}"))?;
        if !self.local.is_empty() {
            write!(f, "+{}", self.local.join("."))?;
        }
        Ok(())
    }
}
