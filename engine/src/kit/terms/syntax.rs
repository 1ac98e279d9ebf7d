//! A dialect's table of operators, and the few facts that hold for all of them.

use nom::Parser;

use super::edge::Depth;
use super::operand::Operand;
use super::pieces::Inlined;
use super::symbol::Symbol;
use super::symbol_index::SymbolIndex;
use crate::eval::landmarks::Landmark;
use crate::eval::unpadded::OtherLanes;
use crate::ir::cut::Cut;
use crate::ir::key::Key;
use crate::ir::region::{ALL_LANES, RELEASES};
use crate::kit::editing::Role;
use crate::kit::semver::Numbering;
use crate::kit::syntax::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use crate::kit::syntax::{Fault, split_while};
use crate::options::Options;

/// The table of the option `comparators`, and of `vers:` ranges.
pub(crate) const COMPARATOR_SYNTAX: &Syntax = &Syntax::new(Syntax::COMPARISONS).spaced();

/// A dialect's rule for which prereleases a range admits. With `include_prerelease`, no gate
/// applies.
///
/// A dialect with a gate has its releases in lane 0 and its prereleases in lane 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gate {
    /// Only those that have the same parts as a prerelease operand of the group, as in npm.
    SameParts,
    /// All within the bounds, if some operand of the group is a prerelease, as in Helm.
    AnyOperand,
    /// Each term keeps them out, unless its own operand is one, as in Hex.
    EachTerm,
}

/// A dialect's operators, and how its terms are joined.
///
/// The folds, `update`, `convert` and the default printer all work from it. Keep it in a `const`.
/// The [module](crate::authoring::terms) has an example.
#[derive(Debug, Clone, Copy)]
pub struct Syntax {
    symbols: &'static [Symbol],
    index: SymbolIndex,
    pub(crate) numbering: Option<Numbering>,
    /// The fewest dotted numbers that make a packed release. 4 if the dialect has no packed
    /// releases.
    pub(crate) least_parts: usize,
    pub(crate) landmarks: Option<fn(&Key, Landmark) -> Cut>,
    pub(crate) unpadded: Option<OtherLanes>,
    pub(crate) gate: Option<Gate>,
    pub(super) late_lanes: [u8; 2],
    pub(crate) short_is_partial: bool,
    pub(crate) shortcut_parts: Option<usize>,
    pub(crate) and: Option<&'static str>,
    pub(crate) or: Option<&'static str>,
    /// What is printed between an operator and its operand: a space, or nothing.
    pub(crate) after_operator: &'static str,
    pub(crate) quote: &'static str,
    pub(crate) has_brackets: bool,
    pub(crate) note: Option<char>,
}

impl Syntax {
    /// The six comparisons, and a bare version for `=`.
    pub const COMPARISONS: &'static [Symbol] = &[
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare("!=", NotEqual),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("=", Equal),
        Symbol::compare("", Equal),
    ];

    /// Helm's operators, for [`constraints`](super::constraints): `^`, `~` or `~>`, the six
    /// comparisons with `=>` and `=<`, and a bare version for `=`.
    pub const CONSTRAINTS: &'static [Symbol] = &[
        Symbol::shorthand("^", Depth::Caret),
        Symbol::shorthand("~", Depth::Tilde),
        Symbol::shorthand("~>", Depth::Tilde),
        Symbol::compare(">=", AtLeast),
        Symbol::compare("<=", AtMost),
        Symbol::compare("!=", NotEqual),
        Symbol::compare(">", Greater),
        Symbol::compare("<", Less),
        Symbol::compare("=", Equal),
        Symbol::compare("", Equal),
        Symbol::compare("=>", AtLeast),
        Symbol::compare("=<", AtMost),
    ];

    /// The table of a dialect whose keys the engine knows nothing of, so that every range takes the
    /// wide fold. Of symbols with one meaning, the first is the one that is printed.
    ///
    /// # Panics
    ///
    /// If a symbol is not ASCII, or the first two bytes of all symbols are over 15 different ones.
    pub const fn new(symbols: &'static [Symbol]) -> Self {
        Syntax {
            symbols,
            index: SymbolIndex::new(symbols),
            late_lanes: [0; 2],
            numbering: None,
            least_parts: 4,
            landmarks: None,
            unpadded: None,
            gate: None,
            short_is_partial: false,
            shortcut_parts: None,
            and: Some(", "),
            or: None,
            after_operator: "",
            quote: "",
            has_brackets: false,
            note: None,
        }
    }

    /// The table of a dialect in which dotted numbers, from `least_parts` up to three, are a version
    /// in lane 0 that prints as written. Its key must be the tokens
    /// [`release`](crate::authoring::KeyWriter::release) and marker 0, with no tie-break.
    pub const fn releases(least_parts: usize, symbols: &'static [Symbol]) -> Self {
        Syntax {
            least_parts,
            ..Self::new(symbols)
        }
    }

    /// The table of a dialect in which `1.2` is a version of its own, below `1.2.0`. The key of dotted
    /// numbers must be the tokens [`release`](crate::authoring::KeyWriter::release) and
    /// [`end_unpadded`](crate::authoring::KeyWriter::end_unpadded), and print as written. The
    /// [floor](super::Edge::FLOOR) of a release lies before all that
    /// [`before_unpadded`](crate::authoring::KeyWriter::before_unpadded) puts below it.
    pub const fn unpadded(symbols: &'static [Symbol]) -> Self {
        Self::releases(1, symbols).with_other_lanes([0; 3])
    }

    /// The lanes of an [unpadded](Self::unpadded) release of one, two and four numbers, if not lane 0.
    #[must_use]
    pub const fn with_other_lanes(self, lanes: [u8; 3]) -> Self {
        Syntax {
            unpadded: Some(lanes),
            ..self
        }
    }

    /// The table of a dialect whose keys `numbering` makes.
    pub const fn semver(numbering: Numbering, symbols: &'static [Symbol]) -> Self {
        Syntax {
            numbering: Some(numbering),
            ..Self::releases(3, symbols)
        }
    }

    /// A version may have as few as `least_parts` numbers, and is padded with zeros.
    #[must_use]
    pub const fn padding_from(self, least_parts: usize) -> Self {
        Syntax {
            least_parts,
            ..self
        }
    }

    /// What the engine prints between the terms of a group, and between groups. The default is
    /// `", "` and no union.
    #[must_use]
    pub const fn joined_by(self, and: Option<&'static str>, or: Option<&'static str>) -> Self {
        Syntax { and, or, ..self }
    }

    /// The engine prints a space after each operator.
    #[must_use]
    pub const fn spaced(self) -> Self {
        Syntax {
            after_operator: " ",
            ..self
        }
    }

    /// The engine prints `quote` on both sides of each version.
    #[must_use]
    pub const fn quoted(self, quote: &'static str) -> Self {
        Syntax { quote, ..self }
    }

    /// The engine prints bounds in [`brackets`](super::brackets()), with the `and` of
    /// [`joined_by`](Self::joined_by) between them.
    #[must_use]
    pub const fn in_brackets(self) -> Self {
        Syntax {
            has_brackets: true,
            ..self
        }
    }

    /// A term may end in a note that starts with `mark`, as in Composer's `^1.2@beta`.
    #[must_use]
    pub const fn with_notes(self, mark: char) -> Self {
        Syntax {
            note: Some(mark),
            ..self
        }
    }

    /// Ranges keep prereleases out by this rule. Without one, they match by plain order.
    #[must_use]
    pub const fn gated(self, gate: Gate) -> Self {
        Syntax {
            gate: Some(gate),
            ..self
        }
    }

    /// An operand of under three parts is partial, so `1.2` means `1.2.x`. Otherwise only a
    /// wildcard makes one partial.
    #[must_use]
    pub const fn short_is_partial(self) -> Self {
        Syntax {
            short_is_partial: true,
            ..self
        }
    }

    /// The dialect makes its own cuts beside a packed release, as PyPI's floor is `.dev0`. Without
    /// this a floor is the numbering's `-0`, or else lies before all keys that start with the
    /// release's numbers.
    #[must_use]
    pub const fn with_landmarks(self, cut: fn(&Key, Landmark) -> Cut) -> Self {
        Syntax {
            landmarks: Some(cut),
            ..self
        }
    }

    /// For a dialect such as Kong, which ignores a version's fourth part when the operand has
    /// three. `1.2.3.4` then equals `1.2.3`, so its lane changes sides later than the cut does:
    /// only after all versions that start with `1.2.3`.
    ///
    /// `below` is the mask of the lanes that are late at a cut directly below a release, and
    /// `above` of those that are late at a cut directly above one. Only the 32-bit fold applies
    /// this, so the dialect also needs its own [`range`](crate::Dialect::range).
    #[must_use]
    pub const fn with_late_lanes(self, below: u8, above: u8) -> Self {
        Syntax {
            late_lanes: [below, above],
            ..self
        }
    }

    /// Lets the engine skip the grammar for the commonest ranges: one operator, perhaps a blank,
    /// and a release of `least_parts` to three numbers. The dialect vouches that its grammar reads
    /// each such text as one regular term. [`laws`](crate::authoring::laws) checks that.
    #[must_use]
    pub const fn with_shortcut(self, least_parts: usize) -> Self {
        assert!(self.unpadded.is_none(), "the shortcut pads with zeros");
        Syntax {
            shortcut_parts: Some(least_parts),
            ..self
        }
    }

    /// A parser of the longest operator that the input starts with. If there is none, it gives the
    /// symbol for a bare version, and fails if the table has no such symbol.
    pub fn operator<'a>(
        &'static self,
    ) -> impl Parser<&'a str, Output = &'static Symbol, Error = Fault<'a>> + Copy {
        Inlined(
            #[inline(always)]
            move |input: &'a str| match self.index.find(self.symbols, input) {
                Some(symbol) => Ok((skip(input, symbol.text().len()), symbol)),
                None => Err(nom::Err::Error(Fault::expected(input, "an operator"))),
            },
        )
    }

    /// A parser of an operand that goes on while `is_in_word` holds, for a dialect with a version
    /// grammar of its own. It never fails: [`lower_term`](crate::Dialect::lower_term) checks the text.
    pub fn word<'a>(
        &'static self,
        is_in_word: impl Fn(u8) -> bool + Copy,
    ) -> impl Parser<&'a str, Output = Operand<'a>, Error = Fault<'a>> + Copy {
        Inlined(
            #[inline(always)]
            move |input: &'a str| {
                let prints_v = self.numbering.is_some_and(|numbering| numbering.prints_v);
                let release = match self.unpadded {
                    Some(_) => Operand::unpadded(input, is_in_word),
                    None => Operand::release(input, prints_v, self.least_parts, is_in_word),
                };
                Ok(release.unwrap_or_else(|| {
                    let (text, rest) = split_while(input, is_in_word);
                    (rest, Operand::wide(text))
                }))
            },
        )
    }

    /// A parser of dotted numbers that fit the 32-bit fold, whatever follows them.
    #[inline(always)]
    pub fn release<'a>(
        &'static self,
    ) -> impl Parser<&'a str, Output = Operand<'a>, Error = Fault<'a>> + Copy {
        Inlined(move |input: &'a str| {
            Operand::release(input, false, self.least_parts, |_| false)
                .ok_or(nom::Err::Error(Fault::expected(input, "a version")))
        })
    }

    /// The symbol that is written so.
    ///
    /// # Panics
    ///
    /// If the table has none. In a `const`, that is a compile error.
    pub const fn symbol(&self, text: &str) -> &'static Symbol {
        let mut index = 0;
        loop {
            assert!(index < self.symbols.len(), "the table has no such symbol");
            let (known, text) = (self.symbols[index].text().as_bytes(), text.as_bytes());
            let mut same = 0;
            while same < known.len() && same < text.len() && known[same] == text[same] {
                same += 1;
            }
            if same == known.len() && same == text.len() {
                return &self.symbols[index];
            }
            index += 1;
        }
    }

    pub(crate) const fn symbols(&self) -> &'static [Symbol] {
        self.symbols
    }

    /// The symbol that the engine prints for a comparison.
    pub(crate) fn symbol_for(&self, comparison: Comparison) -> Option<&'static Symbol> {
        let mut symbols = self.symbols.iter();
        symbols.find(|symbol| symbol.role() == Role::Compare(comparison))
    }

    /// Whether `text` is a shorthand of this depth.
    pub(super) fn has_shorthand(&self, text: &str, depth: Depth) -> bool {
        let mut symbols = self.symbols.iter();
        symbols.any(|symbol| symbol.text() == text && symbol.depth() == Some(depth))
    }

    /// The gate, unless the options turn it off.
    #[inline]
    pub(super) fn gate_with(&self, options: Options) -> Option<Gate> {
        self.gate.filter(|_| !options.include_prerelease)
    }

    /// The lanes that a group admits before its first term.
    pub(crate) const fn first_lanes(&self, options: Options) -> u8 {
        match self.gate {
            Some(Gate::SameParts | Gate::AnyOperand) if !options.include_prerelease => RELEASES,
            _ => ALL_LANES,
        }
    }
}

/// `&input[len..]` for the length of an operator. The processor predicts the branches, and so reads
/// on while it is still looking the operator up.
#[inline(always)]
fn skip(input: &str, len: usize) -> &str {
    match len {
        0 => input,
        1 => &input[1..],
        2 => &input[2..],
        _ => &input[len..],
    }
}
