//! Dialects from outside whose texts do not show their numbers. They use only the public kit.

use polyver::authoring::Comparison::{AtLeast, AtMost, Equal, Greater, Less, NotEqual};
use polyver::authoring::nom::bytes::complete::tag;
use polyver::authoring::nom::character::complete::{char, digit1};
use polyver::authoring::nom::combinator::opt;
use polyver::authoring::nom::sequence::preceded;
use polyver::authoring::terms::{Symbol, Syntax};
use polyver::authoring::{Cut, Fault, Gap, Key, KeyWriter, Number, Place, laws, number, whole};
use polyver::{AnyDialect, Dialect, Fidelity, Level, Options, Range, Strategy, Version};

use crate::{dialect, range};

const SYNTAX: &Syntax = &Syntax::new(&[
    Symbol::compare("==", Equal),
    Symbol::compare("!=", NotEqual),
    Symbol::compare(">=", AtLeast),
    Symbol::compare("<=", AtMost),
    Symbol::compare(">", Greater),
    Symbol::compare("<", Less),
])
.spaced();

fn key(numbers: &[Number], text: &str) -> Key {
    KeyWriter::new().release(numbers).marker(0).finish(text)
}

/// CPAN's decimal versions. The fraction is read in groups of three digits, so `1.02` is 1 and 20.
#[derive(Debug, Clone, Copy, Default)]
struct Cpan;

fn decimal(text: &str) -> Result<Vec<Number>, Fault<'_>> {
    let fraction = opt(preceded(char('.'), digit1));
    let (first, fraction) = whole(text, "a decimal number", (number, fraction))?;
    let fraction: &str = fraction.unwrap_or_default();
    let group = |at| Number::from_digits(&format!("{:0<3.3}", &fraction[at..]));
    let groups = (0..fraction.len()).step_by(3).map(group);
    Ok([first].into_iter().chain(groups).collect())
}

impl Dialect for Cpan {
    const NAME: &'static str = "cpan";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        Ok(key(&decimal(text)?, text))
    }

    fn numbers(version: &Key) -> Vec<Number> {
        decimal(&version.to_string()).unwrap_or_default()
    }

    fn release(_: &Key, numbers: &[Number]) -> Option<Key> {
        let (first, groups) = numbers.split_first()?;
        let digits = |group: &Number| Some(format!("{:03}", group.to_u64().filter(|&n| n < 1000)?));
        let fraction = groups.iter().map(digits).collect::<Option<String>>()?;
        // Authors write two decimals where those will do.
        let text = match fraction.strip_suffix('0').unwrap_or(&fraction) {
            "" => first.to_string(),
            fraction => format!("{first}.{fraction}"),
        };
        Some(key(numbers, &text))
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        match low.place() {
            Place::Above(version) => Gap::approaching(low, high, |zeros| {
                let more = [vec![Number::ZERO; zeros], vec![1.into()]].concat();
                Self::release(version, &[Self::numbers(version), more].concat())
            }),
            _ => Gap::starting_at(low.version().cloned().or(Some(key(&[], "0"))), high),
        }
    }
}

/// Image tags such as `b7-jammy-2023`, where the number that counts most comes last.
#[derive(Debug, Clone, Copy, Default)]
struct Tag;

fn year_and_build(text: &str) -> Result<Vec<Number>, Fault<'_>> {
    let parts = (char('b'), number, tag("-jammy-"), number);
    let (_, build, _, year) = whole(text, "a tag", parts)?;
    Ok(vec![year, build])
}

impl Dialect for Tag {
    const NAME: &'static str = "tag";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);

    fn version(text: &str, _: Options) -> Result<Key, Fault<'_>> {
        Ok(key(&year_and_build(text)?, text))
    }

    fn numbers(version: &Key) -> Vec<Number> {
        year_and_build(&version.to_string()).unwrap_or_default()
    }

    fn release(_: &Key, numbers: &[Number]) -> Option<Key> {
        let (year, build) = match numbers {
            [year] => (year, &Number::ZERO),
            [year, build] => (year, build),
            _ => return None,
        };
        Some(key(numbers, &format!("b{build}-jammy-{year}")))
    }

    fn gap(low: &Cut, high: &Cut, _: u8) -> Gap {
        let least = match low.place() {
            Place::Above(version) => {
                let numbers = Self::numbers(version);
                Self::release(version, &[numbers[0].clone(), numbers[1].next()])
            }
            _ => low.version().cloned().or(Some(key(&[], "b0-jammy-0"))),
        };
        Gap::starting_at(least, high)
    }
}

/// The same versions, from an author who has not said what their numbers are.
#[derive(Debug, Clone, Copy, Default)]
struct Silent<D>(D);

impl<D: Dialect> Dialect for Silent<D> {
    const NAME: &'static str = "silent";
    const SYNTAX: Option<&'static Syntax> = Some(SYNTAX);

    fn version(text: &str, options: Options) -> Result<Key, Fault<'_>> {
        D::version(text, options)
    }

    fn gap(low: &Cut, high: &Cut, lane: u8) -> Gap {
        D::gap(low, high, lane)
    }
}

const DECIMALS: [&str; 8] = [
    "0.9", "1", "1.02", "1.05", "1.100", "1.0701", "1.999", "2.5",
];
const TAGS: [&str; 3] = ["b7-jammy-2023", "b12-jammy-2023", "b1-jammy-2025"];

fn cpan(text: &str) -> Version<Cpan> {
    text.parse().unwrap()
}

fn updated<D: Dialect>(range: &str, version: &str, strategy: Strategy) -> String {
    let (range, version) = (Range::<D>::parse(range).unwrap(), version.parse().unwrap());
    range.update(&version, strategy).unwrap().to_string()
}

#[test]
fn they_keep_the_laws() {
    let ranges = [
        ">= 1.02, < 2",
        "< 1.05",
        "> 1.1, != 1.5",
        "== 1.05",
        "<= 1.999",
    ];
    let used = laws(Cpan, &[&DECIMALS[..], &ranges].concat(), Options::new()).unwrap();
    assert_eq!((used.versions, used.ranges), (DECIMALS.len(), ranges.len()));

    let ranges = [">= b7-jammy-2023, < b0-jammy-2024", "== b3-jammy-2022"];
    let used = laws(Tag, &[&TAGS[..], &ranges].concat(), Options::new()).unwrap();
    assert_eq!((used.versions, used.ranges), (TAGS.len(), ranges.len()));
}

#[test]
fn the_laws_fail_a_dialect_that_keeps_its_numbers_to_itself() {
    let broken = laws(Silent(Cpan), &DECIMALS, Options::new()).unwrap_err();
    assert!(broken.to_string().contains("has its numbers"), "{broken}");
    let broken = laws(Silent(Tag), &TAGS, Options::new()).unwrap_err();
    assert!(broken.to_string().contains("moves a floor"), "{broken}");
}

#[test]
fn parts_and_differences_go_by_the_numbers() {
    assert_eq!(cpan("1.02").release(), [1, 20]);
    assert_eq!((cpan("1.0203").minor(), cpan("1.0203").patch()), (20, 300));
    for (old, new, level) in [
        ("1.02", "1.0201", Some(Level::Patch)),
        ("1.02", "1.2", Some(Level::Minor)),
        ("1.9", "2.1", Some(Level::Major)),
        ("1.1", "1.100", None),
    ] {
        assert_eq!(cpan(old).diff(&cpan(new)), Ok(level), "{old} and {new}");
    }
    let [old, new, _] = TAGS.map(|text| Version::<Tag>::parse(text).unwrap());
    assert_eq!(
        (old.major(), old.diff(&new)),
        (2023, Ok(Some(Level::Minor)))
    );
}

#[test]
fn the_dialect_spells_the_next_version() {
    for (old, level, new) in [
        ("1.02", Level::Major, "2.00"),
        ("1.02", Level::Minor, "1.021"),
        ("1.02", Level::Patch, "1.020001"),
        ("1.009", Level::Last, "1.01"),
        ("1.100", Level::Patch, "1.100001"),
    ] {
        assert_eq!(cpan(old).bump(level).unwrap().to_string(), new);
    }
    let error = cpan("1.999").bump(Level::Minor).unwrap_err();
    assert!(error.to_string().contains("numbers 1.1000"), "{error}");
    let next = Version::<Tag>::parse(TAGS[0]).unwrap().bump(Level::Major);
    assert_eq!(next.unwrap().to_string(), "b0-jammy-2024");
}

#[test]
fn an_update_moves_bounds_by_the_numbers() {
    for (old, version, strategy, new) in [
        ("< 1.05", "1.07", Strategy::Bump, "< 1.071"),
        ("< 1.100", "1.200", Strategy::Bump, "< 1.201"),
        ("< 1.5", "1.9995", Strategy::Bump, "<= 1.9995"),
        (">= 1.05, < 2", "2.0301", Strategy::Bump, ">= 2.03, < 3"),
        (">= 1.05, < 2", "1.0701", Strategy::Raise, ">= 1.0701, < 2"),
        (">= 1.5", "1.07", Strategy::Raise, ">= 1.5"),
        (">=1.05, <2.00", "2.5", Strategy::Widen, ">=1.05, <3.00"),
        ("== 1.05", "1.070", Strategy::Bump, "== 1.070"),
    ] {
        assert_eq!(updated::<Cpan>(old, version, strategy), new, "{old}");
    }
    let old = ">= b7-jammy-2023, < b0-jammy-2024";
    let new = ">= b1-jammy-2025, < b0-jammy-2026";
    assert_eq!(updated::<Tag>(old, TAGS[2], Strategy::Bump), new);
}

#[test]
fn a_conversion_carries_the_numbers_over() {
    let cpan = AnyDialect::of::<Cpan>();
    for (source, to, expected) in [
        (cpan.range(">= 1.02, < 2"), dialect("npm"), "^1.20.0"),
        (
            cpan.range("> 1.02, <= 1.5"),
            dialect("maven"),
            "(1.20,1.500]",
        ),
        (cpan.range("== 1.02"), dialect("pypi"), "==1.20"),
        (
            Ok(range("pypi", ">1.2, <1.20.3")),
            cpan,
            "> 1.002, < 1.020003",
        ),
        (Ok(range("gem", "1.2")), cpan, "== 1.002"),
        (
            AnyDialect::of::<Tag>().range("> b7-jammy-2023"),
            dialect("gem"),
            "> 2023.7",
        ),
    ] {
        let conversion = source.unwrap().set().convert(to).unwrap();
        assert_eq!(conversion.ranges, [expected]);
        assert_eq!(conversion.fidelity, Fidelity::Releases);
    }
}
