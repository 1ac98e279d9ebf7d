//! The axis of an explanation, and spans on it, in characters.

use polyver::explanation::Span;

const MARGIN: usize = 3;
const GAP: &str = "  ";

pub(super) struct NumberLine<'a>(pub(super) &'a [String]);

impl NumberLine<'_> {
    /// The labels, each starting above its tick.
    pub(super) fn scale(&self) -> Option<String> {
        (!self.0.is_empty()).then(|| format!("{:MARGIN$}{}", "", self.0.join(GAP)))
    }

    pub(super) fn width(&self) -> usize {
        self.column(self.0.len())
    }

    fn column(&self, tick: usize) -> usize {
        let width = |label: &String| label.chars().count() + GAP.len();
        MARGIN + self.0[..tick].iter().map(width).sum::<usize>()
    }

    /// `●` is a member and `○` a bound that is none. Between ticks, `━` is all releases, `╌` some
    /// versions and `·` none.
    pub(super) fn draw(&self, spans: &[Span]) -> String {
        let mut drawn = vec!['·'; self.width()];
        for span in spans {
            let low = span.low.map_or(0, |end| self.column(end.tick));
            let high = span.high.map_or(drawn.len(), |end| self.column(end.tick));
            drawn[low..high].fill(if span.is_partial { '╌' } else { '━' });
        }
        for end in spans
            .iter()
            .flat_map(|span| [span.low, span.high])
            .flatten()
        {
            let mark = &mut drawn[self.column(end.tick)];
            *mark = if end.is_member || *mark == '●' {
                '●'
            } else {
                '○'
            };
        }
        drawn.into_iter().collect()
    }
}
