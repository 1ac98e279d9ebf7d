//! A scan against 300,000 advisories, beside merely parsing those into `serde_json::Value`.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::time::Instant;

use fastrand::Rng;
use polyver_scan::{Component, Scanner};
use serde_json::{Value, json};

const ADVISORIES: usize = 300_000;
const PACKAGES: usize = 100_000;
const ECOSYSTEMS: [(&str, &str, &str); 5] = [
    ("npm", "npm", ""),
    ("PyPI", "pypi", ""),
    ("Go", "golang", ""),
    ("crates.io", "cargo", ""),
    ("Debian:12", "deb/debian", "?distro=debian-12"),
];

fn write_advisories(path: &Path) -> io::Result<()> {
    let (mut file, mut rng) = (BufWriter::new(File::create(path)?), Rng::with_seed(1));
    for id in 0..ADVISORIES {
        let (package, major, minor) = (rng.usize(..PACKAGES), rng.u8(..4), rng.u8(1..20));
        let listed: Vec<_> = (0..minor)
            .filter(|_| id % 3 == 0)
            .map(|n| format!("{major}.{n}.0"))
            .collect();
        let record = json!({
            "id": format!("BENCH-{id}"),
            "aliases": [format!("OTHER-{id}")],
            "summary": "A flaw that was made up for a benchmark",
            "affected": [{
                "package": {"ecosystem": ECOSYSTEMS[package % 5].0, "name": format!("package-{package}")},
                "ranges": [{"type": "ECOSYSTEM", "events": [
                    {"introduced": format!("{major}.0.0")}, {"fixed": format!("{major}.{minor}.0")},
                ]}],
                "versions": listed,
            }],
        });
        writeln!(file, "{record}")?;
    }
    file.flush()
}

fn scan(components: usize, advisories: &Path) -> usize {
    let mut rng = Rng::with_seed(2);
    let component = |package: usize| {
        let (_, kind, distro) = ECOSYSTEMS[package % 5];
        Component::from_purl(format!(
            "pkg:{kind}/package-{package}@{}.{}.0{distro}",
            rng.u8(..4),
            rng.u8(..20)
        ))
    };
    let mut scanner = Scanner::new((0..components).map(component), None);
    scanner
        .load_path(advisories, |_| {})
        .expect("the advisories load");
    let report = scanner.finish();
    assert_eq!(
        (report.checked, report.skipped_advisories.len()),
        (components, 0)
    );
    report.findings.len()
}

fn parse(advisories: &Path) -> usize {
    let lines = BufReader::new(File::open(advisories).expect("the file opens")).lines();
    let parsed =
        lines.map(|line| serde_json::from_str::<Value>(&line.expect("a line")).expect("JSON"));
    parsed.map(black_box).count()
}

/// The least of three runs in seconds, and the result.
fn time(run: impl Fn() -> usize) -> (f64, usize) {
    let once = |_| {
        let (start, result) = (Instant::now(), run());
        (start.elapsed().as_secs_f64(), result)
    };
    (0..3)
        .map(once)
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .expect("three runs")
}

fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes = status.lines().find_map(|line| {
        line.strip_prefix("VmHWM:")?
            .trim()
            .strip_suffix(" kB")?
            .parse::<u64>()
            .ok()
    });
    kilobytes.map_or("unknown".into(), |size| format!("{} MB", size / 1000))
}

fn main() -> io::Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    write_advisories(file.path())?;
    let (parsing, _) = time(|| parse(file.path()));
    println!("| work | time | against parsing | findings | peak memory |\n|---|---|---|---|---|");
    println!("| parse into `Value` | {parsing:.2} s | | | |");
    for components in [10_000, 100_000] {
        let (seconds, findings) = time(|| scan(components, file.path()));
        let ratio = seconds / parsing;
        println!(
            "| scan {components} components | {seconds:.2} s | {ratio:.2}× | {findings} | {} |",
            peak_memory()
        );
    }
    Ok(())
}
