//! What each comparator admits.

use polyver_engine::authoring::Comparison::{self, AtLeast, Equal, Greater, Less, NotEqual};
use polyver_engine::authoring::terms::{Landmark, Term};
use polyver_engine::authoring::{AllOf, Cut, Fault, Key, Role, bound};

use crate::Poetry;
use crate::operand::Operand;

/// The cuts beside a plain release: below its `.dev0`, above its local versions, and above its
/// post-releases.
pub(crate) fn landmark(release: &Key, landmark: Landmark) -> Cut {
    let release = Operand::of_release(release.clone());
    match landmark {
        Landmark::Floor => release.start(),
        Landmark::Near => release.after_locals(),
        Landmark::Far => release.after_posts(),
    }
}

pub(crate) fn term<'a>(term: &Term<'a>, all: &mut AllOf) -> Result<(), Fault<'a>> {
    let (word, depth) = (term.operand().text(), term.symbol().depth());
    if term.role() == Role::Shorthand && depth.is_none() {
        return Ok(());
    }
    let text = word.trim_end_matches(".*");
    let operand = Operand::new(bound::<Poetry>(text, term.options())?, text);
    let wildcard = &word[text.len()..];
    match (term.role(), depth) {
        (_, Some(_)) if !wildcard.is_empty() => {
            return Err(Fault::broken(
                wildcard,
                "a caret or a tilde takes no \".*\"",
            ));
        }
        _ if !wildcard.is_empty() && !operand.takes_wildcard(wildcard) => {
            let rule = "\".*\" can only follow a release, or its pre or post number";
            return Err(Fault::broken(wildcard, rule));
        }
        (Role::Compare(comparison @ (Equal | NotEqual)), _) if !wildcard.is_empty() => {
            all.compare_to_run(comparison, (operand.start(), operand.after_wildcard()));
        }
        (Role::Compare(comparison), _) => compare(all, comparison, operand),
        (_, depth) => {
            let kept = depth.map_or(1, |depth| depth.of(operand.count, operand.leading_zeros()));
            all.below(operand.beyond(kept));
            all.above(Cut::below(operand.key));
        }
    }
    Ok(())
}

fn compare(all: &mut AllOf, comparison: Comparison, operand: Operand) {
    match comparison {
        AtLeast => all.above(Cut::below(operand.key)),
        Less if operand.key.is_prerelease() => all.below(Cut::below(operand.key)),
        Less => all.below(operand.start()),
        Greater if operand.is_local => {
            let public = operand.public();
            all.and(NotEqual.region((public.after_locals(), public.after_posts())));
            all.above(Cut::above(operand.key));
        }
        Greater => all.above(operand.after_posts()),
        _ => all.compare_to_run(comparison, operand.equals()),
    }
}
