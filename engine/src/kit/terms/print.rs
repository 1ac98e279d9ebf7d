//! The default printer, which knows a dialect by its table alone.

use super::edge::Depth;
use super::syntax::{Gate, Syntax};
use crate::ir::cut::Cut;
use crate::ir::region::Region;
use crate::ir::space::Space;
use crate::kit::semver::Style;
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::notation::{self, Notation};
use crate::options::Options;

impl Syntax {
    /// Writes ranges whose union is the region, or a little more.
    pub(crate) fn print(&self, space: Space<'_>, region: &Region, options: Options) -> Vec<String> {
        match (self.style(), self.gate_with(options)) {
            (Some(style), Some(_)) => style.by_named_parts(space, region),
            (Some(style), None) => style.by_plain_order(space, region),
            (None, _) if self.has_brackets => {
                let (runs, comma) = (space.cover(region), self.and.unwrap_or(","));
                runs.iter()
                    .map(|run| notation::bracket(run, comma))
                    .collect()
            }
            (None, _) => notation::groups(self, space, &space.cover(region)),
        }
    }

    /// SemVer's own style, if the dialect gates prereleases as npm does and has the usual symbols.
    fn style(&self) -> Option<Style> {
        let numbering = self.numbering.filter(|own| own.max_parts == 3)?;
        let is_usual =
            |is: Comparison| self.symbol_for(is).is_some_and(|s| s.text() == is.symbol());
        if self.gate != Some(Gate::SameParts)
            || ![Less, AtMost, Greater, AtLeast].into_iter().all(is_usual)
        {
            return None;
        }
        let mut style = Style::new(numbering, self.and?, self.symbol_for(Equal)?.text());
        if is_usual(NotEqual) {
            style = style.with_not_equal();
        }
        if self.has_shorthand("^", Depth::Caret) && self.has_shorthand("~", Depth::Tilde) {
            style = style.with_shorthands();
        }
        Some(style)
    }

    /// The term for the first of `choices` that fits and that the dialect has.
    fn write_first(&self, choices: &[Comparison], cuts: [&Cut; 2]) -> Option<String> {
        notation::fitting(choices, cuts, Cut::around).find_map(|(comparison, version)| {
            let (symbol, quote) = (self.symbol_for(comparison)?.text(), self.quote);
            let spacing = Some(self.after_operator).filter(|_| !symbol.is_empty());
            Some(format!(
                "{symbol}{}{quote}{version}{quote}",
                spacing.unwrap_or("")
            ))
        })
    }
}

/// Prints the comparisons that the table has, with its symbols. Where one is missing, the text
/// admits too much rather than too little.
impl Notation for Syntax {
    fn lower(&self, low: &Cut) -> Option<String> {
        self.write_first(&[Greater, AtLeast], [low; 2])
    }

    fn upper(&self, high: &Cut) -> Option<String> {
        self.write_first(&[Less, AtMost], [high; 2])
    }

    fn whole(&self, low: &Cut, high: &Cut) -> Option<String> {
        self.write_first(&[Equal], [low, high])
    }

    fn exclusion(&self, low: &Cut, high: &Cut) -> Option<String> {
        self.and.and(self.write_first(&[NotEqual], [low, high]))
    }

    fn group(&self, mut comparators: Vec<String>) -> String {
        if self.and.is_none() {
            comparators.truncate(1);
        }
        comparators.join(self.and.unwrap_or_default())
    }
}
