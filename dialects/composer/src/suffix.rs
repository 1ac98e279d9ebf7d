//! What may follow the numbers of a version: a word with numbers of its own, and `dev`.

use polyver_engine::authoring::{KeyWriter, split_while};

/// The markers of a key, in their order.
pub(crate) mod marker {
    pub(crate) const BRANCH: i8 = -12;
    /// With the count of its numbers added: a date of one to three.
    pub(crate) const SHORT_DATE: i8 = -8;
    pub(crate) const DEV: i8 = -4;
    pub(crate) const ALPHA: i8 = -3;
    pub(crate) const BETA: i8 = -2;
    pub(crate) const RC: i8 = -1;
    pub(crate) const END: i8 = 0;
    /// Before each number of a date after the fourth.
    pub(crate) const LATE_NUMBER: i8 = 1;
    pub(crate) const PATCH: i8 = 2;
}

/// Each comes before any that it starts with.
const WORDS: [(&str, i8); 9] = [
    ("beta", marker::BETA),
    ("b", marker::BETA),
    ("rc", marker::RC),
    ("alpha", marker::ALPHA),
    ("a", marker::ALPHA),
    ("patch", marker::PATCH),
    ("pl", marker::PATCH),
    ("p", marker::PATCH),
    ("stable", marker::END),
];

#[derive(Clone, Copy)]
pub(crate) struct Suffix<'a> {
    /// All of it, as written.
    pub(crate) text: &'a str,
    /// The marker of the word. That of `stable` is the end.
    pub(crate) word: Option<i8>,
    /// The word's numbers, as written.
    pub(crate) numbers: &'a str,
    pub(crate) is_dev: bool,
}

/// The text after `word`, in any letter case.
#[inline]
pub(crate) fn after_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(word.len())?;
    start.eq_ignore_ascii_case(word).then_some(rest)
}

fn skip_joint(text: &str) -> &str {
    text.strip_prefix(['.', '-']).unwrap_or(text)
}

impl<'a> Suffix<'a> {
    pub(crate) const NONE: Self = Self::of("", None, false);
    pub(crate) const DEV: Self = Self::of("-dev", None, true);

    /// The suffixes that a flag stands for. `@stable` stands for none.
    const FLAGS: [Suffix<'static>; 5] = [
        Suffix::DEV,
        Suffix::of("-alpha", Some(marker::ALPHA), false),
        Suffix::of("-beta", Some(marker::BETA), false),
        Suffix::of("-RC", Some(marker::RC), false),
        Suffix::of("-stable", None, false),
    ];

    const fn of(text: &'a str, word: Option<i8>, is_dev: bool) -> Self {
        Suffix {
            text,
            word,
            numbers: "",
            is_dev,
        }
    }

    /// Reads as much of a suffix as `input` starts with, and gives the rest.
    pub(crate) fn read(input: &'a str) -> (&'a str, Self) {
        let mut suffix = Self::NONE;
        let mut rest = input.strip_prefix(['.', '_', '-']).unwrap_or(input);
        let word = |&(word, marker)| Some((after_word(rest, word)?, marker));
        if let Some((numbers, word)) = WORDS.iter().find_map(word) {
            rest = numbers;
            while skip_joint(rest).starts_with(|first: char| first.is_ascii_digit()) {
                rest = split_while(skip_joint(rest), |byte| byte.is_ascii_digit()).1;
            }
            (suffix.word, suffix.numbers) = (Some(word), &numbers[..numbers.len() - rest.len()]);
        }
        if let Some(after) = after_word(skip_joint(rest), "dev") {
            // Composer reads no further than `stable`.
            (rest, suffix.is_dev) = (after, suffix.word != Some(marker::END));
        }
        suffix.text = &input[..input.len() - rest.len()];
        (rest, suffix)
    }

    /// Splits off a flag such as `@beta`.
    #[inline]
    pub(crate) fn split_flag(text: &str) -> (&str, Option<Suffix<'static>>) {
        let flagged = || {
            let (before, name) = text.rsplit_once('@')?;
            let is_named = |flag: &Suffix<'_>| flag.text[1..].eq_ignore_ascii_case(name);
            Some((before, Some(Self::FLAGS.into_iter().find(is_named)?)))
        };
        let ends_in_letter = text.as_bytes().last().is_some_and(u8::is_ascii_alphabetic);
        ends_in_letter
            .then(flagged)
            .flatten()
            .unwrap_or((text, None))
    }

    /// Whether there is neither a word nor `dev`.
    pub(crate) fn is_empty(&self) -> bool {
        self.word.is_none() && !self.is_dev
    }

    /// Whether it marks a prerelease.
    pub(crate) fn is_unstable(&self) -> bool {
        self.is_dev || self.word.is_some_and(|word| word < marker::END)
    }

    /// Writes the tokens that end a key.
    #[inline]
    pub(crate) fn write(&self, writer: &mut KeyWriter) {
        if let Some(word) = self.word.filter(|&word| word != marker::END) {
            writer.marker(word);
            let mut rest = self.numbers;
            while !rest.is_empty() {
                rest = writer.read_number(skip_joint(rest));
            }
        }
        writer.marker(if self.is_dev {
            marker::DEV
        } else {
            marker::END
        });
        if self.is_unstable() {
            writer.prerelease();
        }
    }

    /// The usual spelling of the word and its numbers, or `""`.
    pub(crate) fn label(&self) -> String {
        let word = match self.word {
            Some(marker::ALPHA) => "alpha",
            Some(marker::BETA) => "beta",
            Some(marker::RC) => "RC",
            Some(marker::PATCH) => "patch",
            _ => return String::new(),
        };
        format!("-{word}{}", skip_joint(self.numbers))
    }
}
