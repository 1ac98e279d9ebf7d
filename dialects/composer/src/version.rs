use polyver_engine::authoring::{Fault, Key, KeyWriter, is_space, trim};

use crate::BRANCH_LANE;
use crate::date::Date;
use crate::dotted::{Dotted, numbered_branch};
use crate::suffix::{Suffix, after_word, marker};

/// A version as it was written.
pub(crate) enum Form<'a> {
    Classic(Dotted<'a>, Suffix<'a>),
    Date(Date<'a>, Suffix<'a>),
    /// `1.2.x-dev` or `dev-main`, which take no suffix.
    Fixed(Key),
}

impl<'a> Form<'a> {
    #[inline]
    pub(crate) fn parse(text: &'a str) -> Result<Self, Fault<'a>> {
        match Dotted::read(text) {
            Some(("", dotted)) if dotted.is_classic() => Ok(Form::Classic(dotted, Suffix::NONE)),
            _ => Self::parse_any(text),
        }
    }

    #[inline(never)]
    fn parse_any(text: &'a str) -> Result<Self, Fault<'a>> {
        let (text, _) = Suffix::split_flag(without_alias(trim(text)));
        if matches!(text, "master" | "trunk" | "default") {
            return branch(text).map(Form::Fixed);
        } else if let Some(name) = after_word(text, "dev-") {
            return branch(name).map(Form::Fixed);
        }
        let text = without_metadata(text);
        let mut fault = Fault::expected(text, "a version");
        if let Some((rest, dotted)) = Dotted::read(text) {
            fault = match Suffix::read(rest) {
                _ if !dotted.is_classic() => {
                    Fault::broken(text, "the first part has over five digits, and is no date")
                }
                ("", suffix) => return Ok(Form::Classic(dotted, suffix)),
                (_, suffix) if suffix.is_empty() => {
                    Fault::expected(rest, "alpha, beta, RC, patch, dev or the end")
                }
                (rest, _) => Fault::expected(rest, "the end of the version"),
            };
        }
        if let Some((rest, date)) = Date::read(text) {
            if let ("", suffix) = Suffix::read(rest) {
                // With a year such as 0001, dates would lie between all other versions.
                return match date.text.starts_with('0') {
                    true => Err(Fault::broken(date.text, "a year cannot start with 0")),
                    false => Ok(Form::Date(date, suffix)),
                };
            }
        }
        let name = before_dev(text).map(trim);
        let key = name.and_then(|name| numbered_branch(name, text));
        key.map(Form::Fixed).ok_or(fault)
    }

    pub(crate) fn suffix(&self) -> Suffix<'a> {
        match self {
            Form::Classic(_, suffix) | Form::Date(_, suffix) => *suffix,
            Form::Fixed(_) => Suffix::DEV,
        }
    }

    /// The version, with another suffix if it can take one.
    #[inline]
    pub(crate) fn with(&self, suffix: &Suffix<'_>) -> Key {
        match self {
            Form::Classic(dotted, _) => dotted.key(suffix),
            Form::Date(date, _) => date.key(suffix),
            Form::Fixed(key) => key.clone(),
        }
    }

    /// The version, with `-dev` after any word that it has.
    #[inline]
    pub(crate) fn in_development(&self) -> Key {
        match self.suffix() {
            suffix if suffix.word.is_none_or(|word| word == marker::END) => self.with(&Suffix::DEV),
            suffix => self.with(&Suffix::read(&(suffix.label() + "-dev")).1),
        }
    }
}

#[inline]
pub(crate) fn parse(text: &str) -> Result<Key, Fault<'_>> {
    match Dotted::read(text) {
        Some(("", dotted)) if dotted.is_classic() => Ok(dotted.key(&Suffix::NONE)),
        _ => Form::parse_any(text).map(|form| form.with(&form.suffix())),
    }
}

/// The version `dev-NAME`.
pub(crate) fn branch(name: &str) -> Result<Key, Fault<'_>> {
    if let Some(at) = name.find(|c: char| !c.is_ascii_graphic()) {
        let rule = "a branch has no space or control character in its name";
        return Err(Fault::broken(&name[at..], rule));
    } else if let (before, Some(_)) = Suffix::split_flag(name) {
        return Err(Fault::broken(&name[before.len()..], "there are two flags"));
    }
    let mut writer = KeyWriter::new();
    writer.marker(marker::BRANCH).text(name);
    Ok(writer
        .lane(BRANCH_LANE)
        .prerelease()
        .finish(&["dev-", name].concat()))
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && !text.bytes().any(|byte| byte == b',' || is_space(byte))
}

fn without_alias(text: &str) -> &str {
    let parts = text
        .contains(' ')
        .then(|| text.split_once(" as "))
        .flatten();
    match parts.map(|(version, alias)| (trim(version), trim(alias))) {
        Some((version, alias)) if is_word(version) && is_word(alias) => version,
        _ => text,
    }
}

pub(crate) fn without_metadata(text: &str) -> &str {
    match text.split_once('+') {
        Some((version, rest)) if !rest.is_empty() && !rest.bytes().any(is_space) => version,
        _ => text,
    }
}

/// What comes before a last `dev` and its dot or hyphen.
pub(crate) fn before_dev(text: &str) -> Option<&str> {
    let (name, dev) = text.split_at_checked(text.len().checked_sub(3)?)?;
    after_word(dev, "dev").map(|_| name.strip_suffix(['.', '-']).unwrap_or(name))
}
