//! How time grows with the length of a range, from 1,000 to 100,000 comparators.

use std::hint::black_box;
use std::time::Instant;

use polyver::{AnyRange, Options, Strategy};

const SIZES: [usize; 3] = [1_000, 10_000, 100_000];

/// Distinct versions with gaps between them, in no order, and short enough to stay below 1 MiB.
fn versions(count: usize, parts: usize) -> Vec<String> {
    let spell = |n: usize| match parts {
        1 => (2 * n).to_string(),
        _ => format!("{}.{}.{}", n / 500, n / 5 % 100, n % 5 * 2),
    };
    let mut versions: Vec<_> = (0..count).map(spell).collect();
    fastrand::Rng::with_seed(1).shuffle(&mut versions);
    versions
}

fn joined(count: usize, parts: usize, operator: &str, joint: &str) -> String {
    let comparators: Vec<_> = versions(count, parts)
        .iter()
        .map(|v| format!("{operator}{v}"))
        .collect();
    comparators.join(joint)
}

/// Pins in 99 levels of parentheses, each of which has a floor too.
fn nested(count: usize) -> String {
    let pins = versions(count, 1);
    let level = |pins: &[String]| format!("=={}||>=0&&(", pins.join("||=="));
    let levels: Vec<_> = pins.chunks(count.div_ceil(99)).map(level).collect();
    format!("{}==1{}", levels.concat(), ")".repeat(levels.len()))
}

/// The least of a few runs, in milliseconds.
fn time<T>(run: impl Fn() -> T) -> f64 {
    let once = |_| {
        let start = Instant::now();
        black_box(run());
        start.elapsed().as_secs_f64() * 1e3
    };
    (0..3).map(once).fold(f64::MAX, f64::min)
}

fn stages(range: &AnyRange) -> [f64; 5] {
    let (dialect, set) = (range.dialect(), range.set());
    let version = dialect.version("3.0.0").expect("a valid version");
    let convert = || match set.convert(polyver::cargo::Cargo) {
        Err(_) => set.to_vers(),
        converted => converted,
    };
    [
        time(|| dialect.range(range.as_str())),
        time(|| (set.relate(&set.complement()), set.is_subset(set))),
        time(|| set.to_text(Options::new())),
        time(|| convert().expect("it converts")),
        time(|| range.update(&version, Strategy::Bump).expect("it updates")),
    ]
}

fn main() {
    type Shape = (&'static str, &'static str, fn(usize) -> String);
    let shapes: [Shape; 11] = [
        ("npm", "union", |n| joined(n, 3, "", "||")),
        ("npm", "spaces", |n| {
            format!(">=1.0.0{}<2.0.0", " ".repeat(10 * n))
        }),
        ("cargo", "bounds", |n| joined(n, 3, ">", ",")),
        ("masterminds", "`!=` chain", |n| joined(n, 1, "!=", ",")),
        ("kong", "`!` chain", |n| joined(n, 3, "!", " ")),
        ("imsingee", "union", |n| joined(n, 1, "", "||")),
        ("pypi", "`!=` chain", |n| joined(n, 1, "!=", ",")),
        ("maven", "union", |n| {
            (0..n).map(|n| format!("[{n}]")).collect()
        }),
        ("gem", "`!=` chain", |n| joined(n, 1, "!=", ",")),
        ("deb", "`!=` chain", |n| joined(n, 1, "!=", ",")),
        ("hackage", "nested 99 deep", nested),
    ];
    println!("Milliseconds for 1,000 / 10,000 / 100,000 comparators\n");
    println!("| range | parse | algebra | print | convert | bump |\n|---|---|---|---|---|---|");
    for (name, shape, text) in shapes {
        let dialect = polyver::dialect(name).expect("a built-in dialect");
        let times = SIZES.map(|size| stages(&dialect.range(&text(size)).expect("a valid range")));
        let cell = |stage: usize| {
            times
                .map(|t| format!("{:.*}", usize::from(t[stage] < 10.0), t[stage]))
                .join(" / ")
        };
        println!(
            "| {name} {shape} | {} |",
            [0, 1, 2, 3, 4].map(cell).join(" | ")
        );
    }
}
