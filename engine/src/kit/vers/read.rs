//! Parsing a `vers:` range, at either width.

use std::borrow::Cow;
use std::cmp::Ordering;

use nom::Parser;
use smallvec::SmallVec;

use super::{PREFIX, RESERVED};
use crate::eval::matcher::Matcher;
use crate::ir::any_of::AnyOf;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, Region};
use crate::ir::width::Width;
use crate::kit::editing::Role;
use crate::kit::rules::Rules;
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::{Fault, is_space, skip_spaces, split_while, trim, whole};
use crate::kit::terms::{COMPARATOR_SYNTAX, literal, packed, separated};
use crate::options::Options;

struct Constraint<'a, C> {
    at: &'a str,
    comparison: Comparison,
    /// The cuts on both sides of the versions that equal the constraint's.
    below: C,
    above: C,
}

/// Reads a range on ranks, if all of it fits.
#[inline(never)]
pub(crate) fn read_packed(
    dialect: &'static Rules,
    text: &str,
    options: Options,
) -> Option<Matcher> {
    // The scheme is the dialect's own, and packed releases leave no room for white space.
    let list = text
        .strip_prefix(PREFIX)?
        .strip_prefix(dialect.scheme?)?
        .strip_prefix('/')?;
    let around = |text| packed::around(dialect, text).ok_or(Fault::expected(text, "a release"));
    let mut any = AnyOf::none();
    constraints(list, options, dialect.landmarks.lanes, around, &mut any).ok()?;
    Some(Matcher::of_packed(any.sum()))
}

/// `range = "vers:" scheme "/" ("*" | constraints)`
pub(crate) fn read<'a>(
    dialect: &Rules,
    text: &'a str,
    options: Options,
) -> Result<Region, Fault<'a>> {
    // `vers:all/*` and `vers:none/*` name no version, and so are ranges of every dialect.
    match if options.loose { trim(text) } else { text } {
        "vers:all/*" => return Ok(Region::all()),
        "vers:none/*" => return Ok(Region::empty()),
        _ => {}
    }
    let Some(own) = dialect.scheme else {
        return Err(Fault::broken(text, "this dialect has no vers scheme"));
    };
    if let Some(space) = text.bytes().position(is_space).filter(|_| !options.loose) {
        return Err(Fault::broken(&text[space..], "vers allows no white space"));
    }
    let (prefix, rest) = trim(text).split_at(PREFIX.len());
    let (scheme, rest) = split_while(rest, |byte| byte != b'/');
    let list = rest.strip_prefix('/');
    let list = list.ok_or(Fault::expected(rest, "\"/\" after the vers scheme"))?;
    if prefix != PREFIX || scheme.bytes().any(|b| b.is_ascii_uppercase()) {
        return Err(Fault::broken(text, "vers and its scheme are in lower case"));
    }
    let names = [&[own, dialect.name], dialect.aliases, dialect.other_schemes];
    if !names.iter().any(|names| names.contains(&scheme)) {
        return Err(Fault::wrong_scheme(scheme, own));
    }
    if list == "*" {
        return Ok(Region::all());
    }
    let mut any = AnyOf::new();
    let around = |text| version(trim(text), dialect, options).map(Cut::around);
    constraints(list, options, ALL_LANES, around, &mut any)?;
    Ok(any.region())
}

/// Parses `constraint *("|" constraint)`, where `constraint = [operator] version`, and adds what
/// they admit to `any`.
#[inline]
fn constraints<'a, C: Width>(
    list: &'a str,
    options: Options,
    lanes: u8,
    around: impl Fn(&'a str) -> Result<(C, C), Fault<'a>>,
    any: &mut AnyOf<C>,
) -> Result<(), Fault<'a>> {
    let mut constraints = SmallVec::<[_; 4]>::new();
    let constraint = |at: &'a str| {
        let input = if options.loose { skip_spaces(at) } else { at };
        let (rest, symbol) = COMPARATOR_SYNTAX.operator().parse(input)?;
        let (text, rest) = split_while(rest, |byte| byte != b'|');
        let comparison = match symbol.role() {
            Role::Compare(comparison) if symbol.text() != "=" || options.loose => comparison,
            _ => return Err(Fault::broken(at, "vers writes equality as a bare version").into()),
        };
        let (below, above) = around(text)?;
        constraints.push(Constraint {
            at,
            comparison,
            below,
            above,
        });
        Ok((rest, ()))
    };
    whole(list, "\"|\"", separated(literal("|"), constraint))?;
    match options.loose {
        true => constraints.sort_by(Constraint::order),
        false => check_order(&constraints)?,
    }
    lower(&constraints, lanes, any);
    Ok(())
}

impl<C: Width> Constraint<'_, C> {
    fn cut(&self) -> &C {
        match self.comparison {
            Greater | AtMost => &self.above,
            _ => &self.below,
        }
    }

    fn is_lower_bound(&self) -> bool {
        matches!(self.comparison, Greater | AtLeast)
    }

    /// At one cut, an interval ends before the next starts.
    fn order(&self, other: &Self) -> Ordering {
        (self.cut().order(other.cut())).then(self.is_lower_bound().cmp(&other.is_lower_bound()))
    }
}

fn version<'a>(text: &'a str, dialect: &Rules, options: Options) -> Result<Key, Fault<'a>> {
    match (text, text.find(|c| c != '%' && RESERVED.contains(&c))) {
        ("", _) => Err(Fault::expected(text, "a version")),
        ("*", _) => Err(Fault::broken(text, "in vers, \"*\" stands alone")),
        (_, Some(at)) => {
            let rule = "in a vers version, < > = ! and * are percent-encoded";
            Err(Fault::broken(&text[at..], rule))
        }
        _ => match decode(text)? {
            Cow::Borrowed(text) => dialect.key(text, options),
            Cow::Owned(decoded) => dialect.key(&decoded, options).map_err(|f| f.moved(text)),
        },
    }
}

fn decode(text: &str) -> Result<Cow<'_, str>, Fault<'_>> {
    let mut pieces = text.split('%');
    let mut decoded = Cow::Borrowed(pieces.next().unwrap_or_default());
    for piece in pieces {
        let hex = piece.get(..2).filter(|hex| !hex.starts_with('+'));
        let byte = hex
            .and_then(|hex| u8::from_str_radix(hex, 16).ok())
            .filter(u8::is_ascii)
            .ok_or(Fault::expected(
                piece,
                "the two hex digits of an ASCII character",
            ))?;
        decoded.to_mut().push(byte.into());
        decoded.to_mut().push_str(&piece[2..]);
    }
    Ok(decoded)
}

fn check_order<'a>(constraints: &[Constraint<'a, impl Width>]) -> Result<(), Fault<'a>> {
    for pair in constraints.windows(2) {
        let rule = match pair[0].below.order(&pair[1].below) {
            Ordering::Less => continue,
            Ordering::Equal => "in vers, each version occurs once",
            Ordering::Greater => "vers constraints are sorted by version",
        };
        return Err(Fault::broken(pair[1].at, rule));
    }
    let (mut after_equal, mut last_bound) = (false, None);
    for Constraint { at, comparison, .. } in constraints {
        let is_upper = match comparison {
            NotEqual => continue,
            Equal => {
                after_equal = true;
                continue;
            }
            Less | AtMost => true,
            Greater | AtLeast => false,
        };
        if std::mem::take(&mut after_equal) && is_upper {
            return Err(Fault::broken(
                at,
                "in vers, no upper bound follows a bare version",
            ));
        }
        if last_bound.replace(is_upper) == Some(is_upper) {
            return Err(Fault::broken(
                at,
                "in vers, lower and upper bounds alternate",
            ));
        }
    }
    Ok(())
}

/// Of several lower bounds in a row the first counts, and of several upper bounds the last.
fn lower<C: Width>(constraints: &[Constraint<'_, C>], lanes: u8, any: &mut AnyOf<C>) {
    let (mut low, mut high, mut has_single, mut excluded) = (None, None, false, None);
    let (bottom, top) = (&C::BOTTOM, &C::TOP);
    for one @ Constraint { below, above, .. } in constraints {
        if let Some(high) = high.take_if(|_| one.is_lower_bound()) {
            any.add_run(low.take().unwrap_or(bottom), high, lanes);
        }
        match one.comparison {
            Equal => any.add_run(below, above, lanes),
            NotEqual => excluded
                .get_or_insert_with(AnyOf::none)
                .add_run(below, above, lanes),
            AtLeast | Greater => _ = low.get_or_insert(one.cut()),
            Less | AtMost => high = Some(one.cut()),
        }
        has_single |= one.comparison == Equal;
    }
    if low.is_some() || high.is_some() || !has_single {
        any.add_run(low.unwrap_or(bottom), high.unwrap_or(top), lanes);
    }
    if let Some(excluded) = &mut excluded {
        *any.sum() = any.sum().merge(excluded.sum(), |own, out| own & !out);
    }
}
