//! Seeded property tests on random templates.

use polyver_engine::authoring::laws;
use polyver_engine::{AnyDialect, AnySet, AnyVersion, Fidelity, Options};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        max_local_rejects: 100 * cases,
        ..Config::default()
    }
}

const NUMBER: &str = "(0|1|2|9|10|99|100)";

/// A piece of a template, and four texts that it may read.
type Piece = (String, [String; 4]);

fn piece(template: &str, texts: &'static str) -> BoxedStrategy<Piece> {
    (Just(template.to_owned()), [texts; 4]).boxed()
}

/// A number with the text before it, perhaps as an optional part. `#` stands for its rank.
fn number() -> impl Strategy<Value = Piece> {
    let field = prop_oneof![
        piece("{#}", NUMBER),
        piece("{#:1}", "[019]"),
        piece("{#:2}", "(00|01|09|99)"),
        piece("{#:1-2}", "(0|1|01|9|99)"),
    ];
    let others = prop_oneof![
        6 => piece("", ""),
        1 => piece("-{any}", "-(0|ab|7f)"),
    ];
    let joint = r"(\.|\.|\.|-|_|u|-r|\+|v|x|)";
    (joint, field, others, [any::<bool>(); 4], 0..4).prop_map(
        |(joint, field, other, kept, kind)| {
            let text = |at: usize| format!("{joint}{}{}", field.1[at], other.1[at]);
            let template = format!("{joint}{}{}", field.0, other.0);
            match kind {
                0 => (
                    format!("[{template}]"),
                    std::array::from_fn(|at| text(at).repeat(kept[at].into())),
                ),
                _ => (template, std::array::from_fn(text)),
            }
        },
    )
}

/// A pattern, and texts that are mostly its versions.
fn pattern() -> impl Strategy<Value = (AnyDialect, Vec<String>)> {
    let numbers = prop::collection::vec(number(), 1..5).prop_flat_map(|numbers| {
        let ranks = Just(Vec::from_iter(1..=numbers.len()));
        (
            Just(numbers),
            prop_oneof![ranks.clone(), ranks.prop_shuffle()],
        )
    });
    let pre = prop_oneof![piece("", ""), piece("{pre}", "(|||-rc|rc1|-dev0|b2)")];
    let end = prop_oneof![
        piece("", ""),
        piece("-slim", "-slim"),
        piece("-20", "-20"),
        piece("[-x]", "(-x|)")
    ];
    (numbers, pre, end).prop_filter_map("ambiguous", |((mut pieces, ranks), pre, end)| {
        for (piece, rank) in pieces.iter_mut().zip(ranks) {
            piece.0 = piece.0.replace('#', &rank.to_string());
        }
        pieces.extend([pre, end]);
        let template: String = pieces.iter().map(|piece| &*piece.0).collect();
        let text = |at: usize| pieces.iter().map(|piece| &*piece.1[at]).collect::<String>();
        // Without the first joint, many templates are plain dotted numbers.
        let bare = |text: &str| {
            text.strip_prefix('.')
                .filter(|_| template.starts_with('.'))
                .unwrap_or(text)
                .to_owned()
        };
        let dialect = polyver_pattern::dialect(&format!("pattern:{}", bare(&template))).ok()?;
        Some((dialect, (0..4).map(|at| bare(&text(at))).collect()))
    })
}

/// A range in which `A` to `D` stand for tags.
fn range(tags: &str) -> BoxedStrategy<String> {
    let operand = format!(r"({tags}{NUMBER}(\.{NUMBER}){{0,3}}(\.x)?|\*)");
    let term = format!(r"((\^|~|>|>=|<|<=|=|!=|){operand}|{operand} - {operand})");
    let range = format!(r"{term}((, | | \|\| ){term}){{0,2}}");
    prop::string::string_regex(&range).unwrap().boxed()
}

fn with_tags(range: &str, tags: &[String]) -> String {
    let tag = |c: char| "ABCD".find(c).map_or(c.to_string(), |at| tags[at].clone());
    range.chars().map(tag).collect()
}

fn witnesses(a: &AnySet, b: &AnySet) -> Vec<(AnyVersion, AnySet)> {
    let relation = a.relate(b).unwrap();
    let found = [
        (relation.both, a.intersection(b).unwrap()),
        (relation.only_a, a.difference(b).unwrap()),
        (relation.only_b, b.difference(a).unwrap()),
        (a.min_version().unwrap(), a.clone()),
        (a.complement().min_version().unwrap(), a.complement()),
    ];
    let with_set = |(witness, set): (Option<_>, AnySet)| {
        assert_eq!(witness.is_none(), set.is_empty());
        Some((witness?, set))
    };
    found.into_iter().filter_map(with_set).collect()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn every_witness_is_a_version_of_the_pattern(
        (dialect, tags) in pattern(),
        ranges in [range("A|B|C|D|"), range("A|B|C|D|")],
        include_prerelease: bool,
    ) {
        let options = Options::new().include_prerelease(include_prerelease);
        let [a, b] = ranges.map(|range| dialect.range_with(&with_tags(&range, &tags), options));
        prop_assume!(a.is_ok() && b.is_ok());
        let (a, b) = (a?, b?);
        for (witness, set) in witnesses(a.set(), b.set()) {
            let again = dialect.version(&witness.to_string())?;
            prop_assert_eq!(&again, &witness);
            prop_assert!(set.matches(&again)?);
        }
        // The printer needs no help from the text.
        prop_assert!(a.set().to_text(options).exact, "{a:?}");
    }

    #[test]
    fn ranges_mean_what_they_do_in_imsingee(
        text in range(""),
        versions in prop::collection::vec(r"(0|1|2|9|10)(\.(0|1|2|10)){0,3}(-rc)?", 30),
    ) {
        let pattern = crate::dialect("pattern:{1}[.{2}][.{3}][.{4}]{pre}");
        let ours = pattern.range_with(&text, Options::new().include_prerelease(true))?;
        let theirs = polyver_imsingee::Range::parse(&text)?;
        for version in versions {
            let expected = theirs.matches(&version.parse()?);
            prop_assert_eq!(ours.matches(&pattern.version(&version)?)?, expected, "{}", version);
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_conversion_that_is_not_lossy_agrees_on_plain_releases(
        template in r"\{[12](:2|:3|:1-2)?\}(\.\{[12](:2|:3|:1-2)?\})?(\.\{3\}|\[\.\{3\}\])?(\{pre\}|-slim)?",
        text in range(""),
        probes in prop::collection::vec(r"(0|1|2|9|00|01|10|11|99|000|009|100)(\.(0|1|2|9|00|01|10|11|99|000|009|100)){0,2}", 300),
    ) {
        let Ok(pattern) = polyver_pattern::dialect(&format!("pattern:{template}")) else {
            return Ok(());
        };
        let other = AnyDialect::from(polyver_imsingee::ImSingee);
        for (from, to) in [(pattern, other), (other, pattern)] {
            let source = from.range(&text)?;
            let converted = source.set().convert(to).ok();
            let Some(converted) = converted.filter(|own| own.fidelity != Fidelity::Lossy) else {
                continue;
            };
            let targets = converted.ranges.iter().map(|range| to.range(range));
            let targets = targets.collect::<Result<Vec<_>, _>>()?;
            for probe in &probes {
                if let (Ok(here), Ok(there)) = (from.version(probe), to.version(probe)) {
                    let is_held = targets.iter().any(|range| range.matches(&there) == Ok(true));
                    prop_assert_eq!(source.matches(&here)?, is_held, "{} in {:?}", probe, targets);
                }
            }
        }
    }

    #[test]
    fn the_laws_hold(
        (dialect, tags) in pattern(),
        ranges in prop::collection::vec(range("A|B|C|D|"), 3),
        include_prerelease: bool,
    ) {
        let ranges: Vec<_> = ranges.iter().map(|range| with_tags(range, &tags)).collect();
        let samples: Vec<_> = tags.iter().chain(&ranges).map(String::as_str).collect();
        let used = laws(dialect, &samples, Options::new().include_prerelease(include_prerelease))?;
        prop_assume!(used.versions > 0);
    }
}
