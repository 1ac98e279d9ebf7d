//! The nom combinators that a range grammar needs beyond nom's own.

use nom::{Mode, OutputMode, PResult, Parser};

use crate::kit::syntax::{Fault, Parsed, skip_spaces};

/// A parser that is always inlined. nom's own wrapper for a closure is not, and a piece that is
/// compiled apart from its dialect cannot see that dialect's constants.
#[derive(Clone, Copy)]
pub(crate) struct Inlined<F>(pub(crate) F);

impl<'a, T, F: Fn(&'a str) -> Parsed<'a, T>> Parser<&'a str> for Inlined<F> {
    type Output = T;
    type Error = Fault<'a>;

    #[inline(always)]
    fn parse(&mut self, input: &'a str) -> Parsed<'a, T> {
        self.0(input)
    }

    #[inline(always)]
    fn process<M: OutputMode>(&mut self, input: &'a str) -> PResult<M, &'a str, T, Fault<'a>> {
        match self.0(input) {
            Ok((rest, value)) => Ok((rest, M::Output::bind(|| value))),
            Err(nom::Err::Error(fault)) => Err(nom::Err::Error(M::Error::bind(|| fault))),
            Err(nom::Err::Failure(fault)) => Err(nom::Err::Failure(fault)),
            Err(nom::Err::Incomplete(needed)) => Err(nom::Err::Incomplete(needed)),
        }
    }
}

/// Parses exactly `text`. It is nom's `tag`, compiled down to a compare or two.
pub fn literal<'a>(
    text: &'static str,
) -> impl Parser<&'a str, Output = (), Error = Fault<'a>> + Copy {
    Inlined(move |input: &'a str| match input.strip_prefix(text) {
        Some(rest) => Ok((rest, ())),
        None => Err(nom::Err::Error(Fault::expected(input, text))),
    })
}

/// Parses one or more of `item` with a `separator` between them. Unlike nom's `separated_list1` it
/// builds no `Vec`, and it is an error if no item follows a separator.
///
/// ```
/// use polyver_engine::authoring::terms::{literal, padded, separated};
/// use polyver_engine::authoring::{number, whole};
///
/// let list = |text| whole(text, "a comma", separated(literal(","), padded(number)));
/// assert!(list("1, 2 ,3").is_ok() && list("1, 2,").is_err());
/// ```
pub fn separated<'a>(
    mut separator: impl Parser<&'a str, Error = Fault<'a>>,
    mut item: impl Parser<&'a str, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, ()> {
    #[inline(always)]
    move |input| {
        let mut next = input;
        loop {
            let rest = match item.parse(next) {
                Ok((rest, _)) => rest,
                Err(nom::Err::Error(fault)) if next.len() < input.len() => return Err(fault.into()),
                Err(failure) => return Err(failure),
            };
            match separator.parse(rest) {
                Ok((after, _)) if after.len() < next.len() => next = after,
                Ok(_) | Err(nom::Err::Error(_)) => return Ok((rest, ())),
                Err(failure) => return Err(failure),
            }
        }
    }
}

/// Runs `parser` between any white space.
pub fn padded<'a, T>(
    mut parser: impl Parser<&'a str, Output = T, Error = Fault<'a>>,
) -> impl FnMut(&'a str) -> Parsed<'a, T> {
    #[inline(always)]
    move |input| {
        let (rest, value) = parser.parse(skip_spaces(input))?;
        Ok((skip_spaces(rest), value))
    }
}
