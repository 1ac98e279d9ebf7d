use std::io::{self, BufWriter, Write};

use semver::{Version, VersionReq};

fn main() -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout());
    let mut versions: Vec<Version> = Vec::new();
    for line in io::stdin().lines() {
        let row: Option<String> = match line?.split_at(1) {
            ("v", text) => Version::parse(text).ok().map(|version| {
                let sign = |v| ["<", "=", ">"][(version.cmp_precedence(v) as i8 + 1) as usize];
                let row = versions.iter().map(sign).collect();
                versions.push(version);
                row
            }),
            ("r", text) => VersionReq::parse(text).ok().map(|range| {
                let bit = |v| if range.matches(v) { '1' } else { '0' };
                versions.iter().map(bit).collect()
            }),
            _ => {
                versions.clear();
                out.flush()?;
                continue;
            }
        };
        match row {
            Some(row) => writeln!(out, "+{row}")?,
            None => writeln!(out, "-")?,
        }
    }
    Ok(())
}
