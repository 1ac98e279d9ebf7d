//! A `Scanner` and a `Database` on 300,000 advisories, beside merely parsing those into `serde_json::Value`.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::Path;
use std::sync::LazyLock;
use std::time::Instant;

use fastrand::Rng;
use polyver_scan::{Component, Database, Sbom, Scanner};
use serde_json::{Value, json};

const ADVISORIES: usize = 300_000;
const PACKAGES: usize = 100_000;
const SBOMS: usize = 1_000;
const SBOM_LEN: usize = 500;
const ECOSYSTEMS: [(&str, &str, &str); 5] = [
    ("npm", "npm", ""),
    ("PyPI", "pypi", ""),
    ("Go", "golang", ""),
    ("crates.io", "cargo", ""),
    ("Debian:12", "deb/debian", "?distro=debian-12"),
];

/// Writes those of the advisories that are on the first `packages` packages.
fn write_advisories(path: &Path, packages: usize) -> io::Result<()> {
    let (mut file, mut rng) = (BufWriter::new(File::create(path)?), Rng::with_seed(1));
    for id in 0..ADVISORIES {
        let (package, major, minor) = (rng.usize(..PACKAGES), rng.u8(..4), rng.u8(1..20));
        if package >= packages {
            continue;
        }
        let listed: Vec<_> = (0..minor)
            .filter(|_| id % 3 == 0)
            .map(|n| format!("{major}.{n}.0"))
            .collect();
        let record = json!({
            "id": format!("BENCH-{id}"),
            "modified": format!("2024-03-{:02}T12:34:56.{id:06}Z", id % 28 + 1),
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

fn purl(package: usize, rng: &mut Rng) -> String {
    let (_, kind, distro) = ECOSYSTEMS[package % 5];
    let (major, minor) = (rng.u8(..4), rng.u8(..20));
    format!("pkg:{kind}/package-{package}@{major}.{minor}.0{distro}")
}

/// CycloneDX documents, each with a random draw from the first `packages` packages.
fn documents(packages: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(3);
    let mut component = |_| {
        let package = rng.usize(..packages);
        json!({"type": "library", "name": format!("package-{package}"), "purl": purl(package, &mut rng)})
    };
    let document = |_| {
        let components: Vec<_> = (0..SBOM_LEN).map(&mut component).collect();
        json!({"bomFormat": "CycloneDX", "components": components}).to_string()
    };
    (0..SBOMS).map(document).collect()
}

fn read(document: &String) -> Sbom {
    Sbom::read(document.as_bytes(), "bench").expect("the SBOM reads")
}

fn load(advisories: &Path) -> Database {
    let mut database = Database::new();
    let loaded = database.load_path(advisories, |_| {});
    loaded.expect("the advisories load");
    database
}

fn ask(database: &Database, sbom: &Sbom) -> usize {
    let report = database.scan(&sbom.components, None);
    assert_eq!(report.checked, SBOM_LEN);
    report.findings.len()
}

fn scan(components: usize, advisories: &Path) -> usize {
    let mut rng = Rng::with_seed(2);
    let component = |package| Component::from_purl(purl(package, &mut rng));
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

/// Seconds on the processor where Linux tells them, which other work disturbs less; else by the wall.
fn clock() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    let stat = std::fs::read_to_string("/proc/self/schedstat").unwrap_or_default();
    match stat.split(' ').next().map(str::parse::<f64>) {
        Some(Ok(nanoseconds)) if nanoseconds > 0.0 => nanoseconds / 1e9,
        _ => START.elapsed().as_secs_f64(),
    }
}

/// The least of three runs in seconds, and the result. No two results are held at once.
fn time<T>(run: impl Fn() -> T) -> (f64, T) {
    let once = || {
        let (start, result) = (clock(), run());
        (clock() - start, result)
    };
    let least = (0..2).map(|_| once().0).fold(f64::MAX, f64::min);
    let (last, result) = once();
    (least.min(last), result)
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

/// Record `id` of many on one package. It overlaps the one before it and the one after it.
fn overlapping(id: usize) -> String {
    let events = json!([{"introduced": format!("1.{id}.0")}, {"fixed": format!("1.{}.0", id + 2)}]);
    let record = json!({"id": format!("BENCH-{id}"), "modified": "2024-03-01T00:00:00Z", "affected": [{
        "package": {"ecosystem": "npm", "name": "package"},
        "ranges": [{"type": "SEMVER", "events": events}],
    }]});
    format!("{record}\n")
}

fn add(database: &mut Database, records: &str) {
    let loaded = database.load(records.as_bytes(), "bench");
    loaded.expect("the advisories load");
}

fn on_one_package(records: usize) -> Database {
    let mut database = Database::new();
    add(
        &mut database,
        &(0..records).map(overlapping).collect::<String>(),
    );
    database
}

/// Withdraws each record in a load of its own.
fn withdraw(count: usize) -> f64 {
    let full = on_one_package(count);
    let (seconds, left) = time(|| {
        let mut database = full.clone();
        for id in 0..count {
            let date = "2025-01-01T00:00:00Z";
            let withdrawal =
                json!({"id": format!("BENCH-{id}"), "modified": date, "withdrawn": date});
            add(&mut database, &withdrawal.to_string());
        }
        database.len()
    });
    assert_eq!(left, 0);
    seconds
}

fn ask_versions(count: usize) -> f64 {
    let full = on_one_package(count);
    let component = |minor| Component::from_purl(format!("pkg:npm/package@1.{minor}.0"));
    // A clone has no index yet.
    let (seconds, findings) = time(|| {
        let database = full.clone();
        let ask = |own| database.affecting(&own, None).expect("it is checked").len();
        (0..count).map(component).map(ask).sum::<usize>()
    });
    assert_eq!(findings, 2 * count - 1);
    seconds
}

fn lose_junk(count: usize) -> f64 {
    let line = |id| match id % 3 {
        0 => "{}\n".into(),
        1 => format!("{{\"id\":{id}}}\n"),
        _ => "{\"id\"\n".into(),
    };
    let junk: String = (0..count).map(line).collect();
    let (seconds, is_complete) = time(|| {
        let mut database = Database::new();
        add(&mut database, &junk);
        database.is_complete()
    });
    assert!(!is_complete);
    seconds
}

/// The work that is most likely to grow faster than its input.
fn growth() {
    println!("\n| work | n | time | with 4n | with 16n |\n|---|---|---|---|---|");
    let row = |work: &str, count: usize, run: fn(usize) -> f64| {
        let [a, b, c] = [1, 4, 16].map(|times| run(times * count));
        println!("| {work} | {count} | {a:.3} s | {b:.3} s | {c:.3} s |");
    };
    row("withdraw n records of one package", 12_500, withdraw);
    row(
        "n versions against n overlapping records",
        5_000,
        ask_versions,
    );
    row("lose n records of junk", 150_000, lose_junk);
}

fn main() -> io::Result<()> {
    let file = tempfile::NamedTempFile::new()?;
    write_advisories(file.path(), PACKAGES)?;
    let (parsing, _) = time(|| parse(file.path()));
    println!("| work | time | against parsing | findings | peak memory |\n|---|---|---|---|---|");
    println!("| parse into `Value` | {parsing:.2} s | | | |");
    let row = |work: &str, (seconds, findings): (f64, usize), memory: &str| {
        let ratio = seconds / parsing;
        println!("| {work} | {seconds:.2} s | {ratio:.2}× | {findings} | {memory} |");
    };
    for components in [10_000, 100_000] {
        let timed = time(|| scan(components, file.path()));
        row(
            &format!("`Scanner`, {components} components"),
            timed,
            &peak_memory(),
        );
    }

    let (seconds, database) = time(|| load(file.path()));
    assert_eq!(database.len(), ADVISORIES);
    let (ratio, memory) = (seconds / parsing, peak_memory());
    println!("| `Database`, load | {seconds:.2} s | {ratio:.2}× | | {memory} |");
    let ask_all = |database: &Database, sboms: &[Sbom]| {
        time(|| sboms.iter().map(|sbom| ask(database, sbom)).sum())
    };
    let texts = documents(PACKAGES);
    let sboms: Vec<_> = texts.iter().map(read).collect();
    let work = format!("then {SBOMS} SBOMs of {SBOM_LEN} components");
    row(&work, ask_all(&database, &sboms), "");
    let timed = time(|| texts.iter().map(|text| ask(&database, &read(text))).sum());
    row("the same, each read from JSON first", timed, "");

    write_advisories(file.path(), PACKAGES / 10)?;
    let sboms: Vec<_> = documents(PACKAGES / 10).iter().map(read).collect();
    let timed = ask_all(&load(file.path()), &sboms);
    row(
        "SBOMs on a tenth of the packages, with only their advisories",
        timed,
        "",
    );
    row(
        "the same SBOMs, with all advisories",
        ask_all(&database, &sboms),
        "",
    );
    drop(database);
    growth();
    Ok(())
}
