//! Where Poetry departs from its table of operators.

use polyver_engine::authoring::Comparison::{Equal, Greater, NotEqual};
use polyver_engine::authoring::terms::{Depth, Term};
use polyver_engine::authoring::{ALL_LANES, AllOf, Cut, Fault, Number, Role, bound};
use polyver_pypi::version::Pep440;

use crate::Poetry;

pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (word, depth) = (term.operand().text(), term.symbol().depth());
    if term.role() == Role::Shorthand && depth.is_none() {
        return Ok(());
    }
    let text = word.trim_end_matches(".*");
    let (key, wildcard) = (bound::<Poetry>(text, term.options())?, &word[text.len()..]);
    if wildcard.is_empty() && depth != Some(Depth::Caret) && !text.contains('+') {
        return term.lower(key, all);
    }
    let version = Pep440::of_key(&key);
    let is_labelled = !wildcard.is_empty() && !version.is_release();
    match term.role() {
        Role::Shorthand if !wildcard.is_empty() => {
            return Err(Fault::broken(
                wildcard,
                "a caret or a tilde takes no \".*\"",
            ));
        }
        // A release may be followed by several `.*`, and a pre or post number by one.
        _ if is_labelled && (wildcard != ".*" || version != version.finished()) => {
            let rule = "\".*\" can only follow a release, or its pre or post number";
            return Err(Fault::broken(wildcard, rule));
        }
        Role::Compare(comparison @ (Equal | NotEqual)) if is_labelled => {
            all.compare_to_run(comparison, (version.dev0().below(), version.after_posts()));
        }
        Role::Compare(Greater) if !version.local.is_empty() => {
            all.exclude(
                (
                    version.public().after_locals(),
                    version.public().after_posts(),
                ),
                ALL_LANES,
            );
            all.above(Cut::above(key));
        }
        // A caret looks at no more than three parts.
        _ if depth == Some(Depth::Caret) && version.release.starts_with(&[Number::ZERO; 3]) => {
            all.within((Cut::below(key), version.beyond(3)));
        }
        _ => term.lower(key, all)?,
    }
    Ok(())
}
