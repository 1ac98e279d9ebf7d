//! Parsing a `vers:` range into a region. All of its errors are reported here.

use std::borrow::Cow;

use nom::Parser;
use nom::bytes::complete::{tag_no_case, take_till};
use nom::character::complete::char;
use nom::combinator::{opt, rest};
use nom::multi::separated_list1;

use super::{PREFIX, RESERVED};
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::kit::rules::Rules;
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::{Fault, Parsed, expect, is_space, operator, spaces, trim, whole};
use crate::options::Options;

struct Constraint<'a> {
    at: &'a str,
    comparison: Comparison,
    version: Key,
}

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
    let slash = expect("\"/\" after the vers scheme", char('/'));
    let parts = (tag_no_case(PREFIX), take_till(|c| c == '/'), slash, rest);
    let (prefix, scheme, _, list) = whole(trim(text), "the end", parts)?;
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
    let constraint = |input| constraint(input, dialect, options);
    let mut constraints = whole(list, "\"|\"", separated_list1(char('|'), constraint))?;
    if options.loose {
        constraints.sort_by(|a, b| a.version.cmp(&b.version));
    } else {
        check_order(&constraints)?;
    }
    Ok(lower(constraints))
}

fn constraint<'a>(input: &'a str, dialect: &Rules, options: Options) -> Parsed<'a, Constraint<'a>> {
    let symbol = opt(operator(&Comparison::SYMBOLS));
    let (rest, (_, comparison, text)) = (spaces, symbol, take_till(|c| c == '|')).parse(input)?;
    let text = trim(text);
    let broken = |at, rule| Err(Fault::broken(at, rule).into());
    if comparison == Some(Equal) && !options.loose {
        return broken(input, "vers writes equality as a bare version");
    }
    match text {
        "" => return Err(Fault::expected(text, "a version").into()),
        "*" => return broken(text, "in vers, \"*\" stands alone"),
        _ => {}
    }
    if let Some(at) = text.find(|c| c != '%' && RESERVED.contains(&c)) {
        return broken(
            &text[at..],
            "in a vers version, < > = ! and * are percent-encoded",
        );
    }
    let version = match decode(text)? {
        Cow::Borrowed(text) => dialect.key(text, options)?,
        Cow::Owned(decoded) => dialect.key(&decoded, options).map_err(|f| f.moved(text))?,
    };
    let constraint = Constraint {
        at: input,
        comparison: comparison.unwrap_or(Equal),
        version,
    };
    Ok((rest, constraint))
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

fn check_order<'a>(constraints: &[Constraint<'a>]) -> Result<(), Fault<'a>> {
    for pair in constraints.windows(2) {
        let rule = match pair[0].version.cmp(&pair[1].version) {
            std::cmp::Ordering::Less => continue,
            std::cmp::Ordering::Equal => "in vers, each version occurs once",
            std::cmp::Ordering::Greater => "vers constraints are sorted by version",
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
fn lower(constraints: Vec<Constraint<'_>>) -> Region {
    let (mut bounds, mut singles, mut excluded) = (Vec::new(), Vec::new(), Vec::new());
    for constraint in constraints {
        let (below, above) = Cut::around(constraint.version);
        match constraint.comparison {
            Equal => singles.push((below, above)),
            NotEqual => excluded.push((below, above)),
            AtLeast => bounds.push((below, false)),
            Greater => bounds.push((above, false)),
            Less => bounds.push((below, true)),
            AtMost => bounds.push((above, true)),
        }
    }
    // At one cut, a run ends before the next starts.
    bounds.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
    let mut runs = Vec::new();
    let mut is_open = bounds
        .first()
        .map_or(singles.is_empty(), |&(_, upper)| upper);
    runs.extend(is_open.then(|| (Cut::bottom(), Cut::top())));
    for (cut, is_upper) in bounds {
        match runs.last_mut() {
            Some((_, high)) if is_upper => *high = cut,
            _ if !is_open => runs.push((cut, Cut::top())),
            _ => {}
        }
        is_open = !is_upper;
    }
    Region::of_runs(runs.into_iter().chain(singles)).difference(Region::of_runs(excluded))
}
