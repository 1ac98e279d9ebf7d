//! A version in a constraint, and the cuts that lie near it. Keys have the tokens of PyPI's.

use std::fmt;

use polyver_engine::authoring::{Cut, Key, KeyReader, KeyWriter, Number, Run, split_while};

const DEV: i8 = -4;
const ALPHA: i8 = -3;
const BETA: i8 = -2;
const END: i8 = 0;
const POST: i8 = 2;

/// What follows the release, up to any local label.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Suffix {
    /// The marker of the phase, and its number.
    pub(crate) pre: Option<(i8, Number)>,
    pub(crate) post: Option<Number>,
    pub(crate) dev: Option<Number>,
}

impl Suffix {
    const FIRST: Suffix = Suffix {
        pre: None,
        post: None,
        dev: Some(Number::ZERO),
    };

    fn read(tokens: &mut KeyReader<'_>) -> Self {
        let mut suffix = Suffix::default();
        while let Some(marker) = tokens.marker().filter(|&marker| marker != END) {
            match marker {
                DEV => suffix.dev = tokens.number(),
                POST => suffix.post = tokens.number(),
                phase => suffix.pre = tokens.number().map(|number| (phase, number)),
            }
        }
        suffix
    }

    fn write(&self, writer: &mut KeyWriter) {
        if let Some((phase, number)) = &self.pre {
            writer.marker(*phase).number(number).prerelease().lane(1);
        }
        if let Some(number) = &self.post {
            writer.marker(POST).number(number);
        }
        if let Some(number) = &self.dev {
            writer.marker(DEV).number(number).prerelease().lane(1);
        }
        writer.marker(END);
    }
}

impl fmt::Display for Suffix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.pre {
            Some((ALPHA, number)) => write!(f, "a{number}")?,
            Some((BETA, number)) => write!(f, "b{number}")?,
            Some((_, number)) => write!(f, "rc{number}")?,
            None => {}
        }
        self.post.iter().try_for_each(|n| write!(f, ".post{n}"))?;
        self.dev.iter().try_for_each(|n| write!(f, ".dev{n}"))
    }
}

pub(crate) struct Operand {
    pub(crate) key: Key,
    /// How many parts of the release were written.
    pub(crate) count: usize,
    pub(crate) suffix: Suffix,
    pub(crate) is_local: bool,
}

impl Operand {
    /// Takes apart the key of `text`.
    #[inline]
    pub(crate) fn new(key: Key, text: &str) -> Self {
        let is_release = |byte: u8| byte.is_ascii_digit() || b".!vV".contains(&byte);
        let release = split_while(text, is_release).0.trim_end_matches('.');
        let mut tokens = key.tokens();
        tokens.epoch();
        while tokens.number().is_some() {}
        Operand {
            count: 1 + release.bytes().filter(|&byte| byte == b'.').count(),
            suffix: Suffix::read(&mut tokens),
            is_local: tokens.marker().is_some(),
            key,
        }
    }

    /// A plain release, as the engine makes one.
    pub(crate) fn of_release(key: Key) -> Self {
        Operand {
            count: key.spelled_parts(),
            suffix: Suffix::default(),
            is_local: false,
            key,
        }
    }

    /// A release may be followed by several `.*`, and a pre or post number by one.
    pub(crate) fn takes_wildcard(&self, wildcard: &str) -> bool {
        self.is_release() || wildcard == ".*" && self.suffix.dev.is_none() && !self.is_local
    }

    /// The cut above all that `V.*` holds, which is where the last number of V is raised.
    pub(crate) fn after_wildcard(&self) -> Cut {
        match self.is_release() {
            true => self.beyond(self.count),
            false => self.after_posts(),
        }
    }

    pub(crate) fn is_release(&self) -> bool {
        self.suffix == Suffix::default() && !self.is_local
    }

    /// The version without its local label.
    pub(crate) fn public(&self) -> Self {
        Operand {
            key: self.with(self.count, &self.suffix),
            count: self.count,
            suffix: self.suffix.clone(),
            is_local: false,
        }
    }

    /// The epoch, and the parts with endless zeros after them.
    #[inline]
    fn numbers(&self) -> (Number, impl Iterator<Item = Number>) {
        let mut tokens = self.key.tokens();
        let epoch = tokens.epoch();
        let part = move || tokens.number().unwrap_or(Number::ZERO);
        (epoch, std::iter::repeat_with(part))
    }

    /// The epoch and `count` parts, of which the one at `raised` is one more and the later ones 0.
    #[inline]
    fn release(&self, count: usize, raised: usize) -> (Number, impl Iterator<Item = Number>) {
        let (epoch, parts) = self.numbers();
        let change = move |(index, part): (usize, Number)| match index {
            _ if index < raised => part,
            _ if index == raised => part.next(),
            _ => Number::ZERO,
        };
        (epoch, parts.take(count).enumerate().map(change))
    }

    #[inline]
    fn prefix(&self, count: usize, raised: usize) -> KeyWriter {
        let ((epoch, parts), mut writer) = (self.release(count, raised), KeyWriter::new());
        writer.epoch(&epoch);
        let mut zeros = 0;
        for part in parts {
            if part.is_zero() {
                zeros += 1;
            } else {
                (0..std::mem::take(&mut zeros)).for_each(|_| _ = writer.integer(0));
                writer.number(&part);
            }
        }
        writer
    }

    /// The version of that [`release`](Self::release) with this suffix.
    fn version(&self, count: usize, raised: usize, suffix: &Suffix) -> Key {
        let ((epoch, parts), mut writer) =
            (self.release(count, raised), self.prefix(count, raised));
        suffix.write(&mut writer);
        match (&suffix.pre, suffix.post.as_ref().map(Number::is_zero)) {
            _ if !epoch.is_zero() => {
                let parts: Vec<_> = parts.map(|part| part.to_string()).collect();
                writer.finish(&format!("{epoch}!{}{suffix}", parts.join(".")))
            }
            _ if *suffix == Suffix::FIRST => writer.finish_after(count, ".dev0"),
            (None, Some(true)) if suffix.dev == Suffix::FIRST.dev => {
                writer.finish_after(count, ".post0.dev0")
            }
            _ => writer.finish_after(count, &suffix.to_string()),
        }
    }

    /// The first `count` parts of the release, with this suffix.
    pub(crate) fn with(&self, count: usize, suffix: &Suffix) -> Key {
        self.version(count, usize::MAX, suffix)
    }

    fn below_first_of(&self, mut suffix: Suffix) -> Cut {
        suffix.dev = Some(Number::ZERO);
        Cut::below(self.with(self.count, &suffix))
    }

    /// The cut below the development releases that lead to the version.
    pub(crate) fn start(&self) -> Cut {
        self.below_first_of(self.suffix.clone())
    }

    /// The cut above all versions that share the first `depth` parts.
    pub(crate) fn beyond(&self, depth: usize) -> Cut {
        Cut::below(self.version(self.count.max(depth), depth - 1, &Suffix::FIRST))
    }

    /// How many zeros the release starts with, as far as a caret looks.
    pub(crate) fn leading_zeros(&self) -> usize {
        self.numbers().1.take(2).take_while(Number::is_zero).count()
    }

    /// The cuts around what `==` matches: without a local label, all local versions too.
    pub(crate) fn equals(&self) -> Run {
        (Cut::below(self.key.clone()), self.after_locals())
    }

    pub(crate) fn after_locals(&self) -> Cut {
        let mut next = self.suffix.clone();
        match &next.dev {
            _ if self.is_local => Cut::above(self.key.clone()),
            Some(dev) => {
                next.dev = Some(dev.next());
                Cut::below(self.with(self.count, &next))
            }
            None => {
                next.post = Some(next.post.map_or(Number::ZERO, |post| post.next()));
                self.below_first_of(next)
            }
        }
    }

    /// The cut above a public version, its local versions and its post-releases.
    pub(crate) fn after_posts(&self) -> Cut {
        let Suffix { pre, post, dev } = &self.suffix;
        match pre {
            _ if post.is_some() || dev.is_some() => self.after_locals(),
            Some((phase, number)) => self.below_first_of(Suffix {
                pre: Some((*phase, number.next())),
                ..Suffix::FIRST
            }),
            None => {
                let mut posts = self.prefix(self.count, usize::MAX);
                Cut::after_prefix(posts.marker(POST), self.key.clone())
            }
        }
    }
}
