//! Draws strings from the folder that `POLYVER_STRINGS` names, and accounts for those left out.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use fastrand::Rng;

use crate::fail;
use crate::generate::{COUNT, Texts, generate};

/// Why a string cannot be used, if it cannot.
pub type Verdict = Result<(), String>;

pub struct Strings {
    folder: Option<PathBuf>,
    work: &'static str,
    notes: String,
}

impl Strings {
    pub fn from_environment() -> Self {
        let folder = std::env::var_os("POLYVER_STRINGS").filter(|path| !path.is_empty());
        let folder = folder.map(|path| std::path::absolute(&path).unwrap_or(path.into()));
        if let Some(folder) = folder.as_ref().filter(|folder| !folder.is_dir()) {
            fail(format!(
                "POLYVER_STRINGS: {} is not a folder",
                folder.display()
            ));
        }
        Strings {
            folder,
            work: "",
            notes: String::new(),
        }
    }

    pub fn start_row(&mut self, work: &'static str) {
        self.work = work;
    }

    /// Draws from `NAME.tsv`, or else makes look-alikes, and keeps what `judge` lets through.
    pub fn draw(
        &mut self,
        name: &str,
        look_alike: fn(&mut Rng) -> String,
        judge: &mut dyn FnMut(&'static str) -> Verdict,
    ) -> Texts {
        let path = (self.folder.as_ref()).map(|folder| folder.join(format!("{name}.tsv")));
        let from_file = path.and_then(|path| {
            sample(&path).unwrap_or_else(|cause| fail(format!("{}: {cause}", path.display())))
        });
        let (drawn, source) = match (from_file, &self.folder) {
            (Some(drawn), _) => (drawn, format!("drawn from {name}.tsv")),
            (None, None) => (generate(look_alike), "look-alikes".into()),
            (None, Some(_)) => (
                generate(look_alike),
                format!("look-alikes, as there is no {name}.tsv,"),
            ),
        };
        let (mut kept, mut reasons) = (Vec::new(), BTreeMap::new());
        for &text in drawn {
            match judge(text) {
                Ok(()) => kept.push(text),
                Err(reason) => reasons.entry(reason).or_insert((0, text)).0 += 1,
            }
        }
        let left_out = COUNT - kept.len();
        let mut note = format!("{}: {left_out} of {COUNT} {source} left out", self.work);
        for (reason, (count, example)) in reasons {
            let example = format!("{example:?}").replace('`', "\\u{60}");
            _ = write!(note, "; {count} {reason}, such as `{example}`");
        }
        if kept.len() < 2 {
            fail(format!("too few strings to measure. {note}"));
        }
        _ = writeln!(self.notes, "- {note}");
        kept.leak()
    }

    /// Where the strings came from, and which were left out.
    pub fn account(&self) -> String {
        let source = match self.folder {
            Some(_) => "Strings are drawn by their counts from the files in POLYVER_STRINGS.",
            None => "All strings are generated. POLYVER_STRINGS may name a folder of real ones.",
        };
        format!("{source}\n\n{}", self.notes)
    }
}

/// Strings weighted by their counts; none if the file does not exist.
fn sample(path: &Path) -> Result<Option<Texts>, String> {
    let content = match std::fs::read(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        bytes => decode(bytes.map_err(|error| error.to_string())?)?,
    };
    let (mut total, mut rows) = (0u64, Vec::new());
    let lines = content.trim_start_matches('\u{FEFF}').lines().zip(1..);
    for (line, number) in lines.filter(|(line, _)| !line.trim().is_empty()) {
        let (count, text) = line
            .split_once('\t')
            .and_then(|(count, text)| Some((count.trim().parse().ok()?, text)))
            .ok_or_else(|| format!("line {number} is not COUNT<TAB>STRING"))?;
        total = total.checked_add(count).ok_or("the counts are too large")?;
        rows.push((total, text));
    }
    if total == 0 {
        return Err("there are no strings".into());
    }
    Ok(Some(generate(|rng| {
        let drawn = rng.u64(..total);
        rows[rows.partition_point(|&(end, _)| end <= drawn)]
            .1
            .into()
    })))
}

fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let unit = match bytes[..] {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => return String::from_utf8(bytes).map_err(|error| error.to_string()),
    };
    let (pairs, []) = bytes.as_chunks() else {
        return Err("UTF-16 ends in half a unit".into());
    };
    let units: Vec<_> = pairs.iter().copied().map(unit).collect();
    String::from_utf16(&units).map_err(|error| error.to_string())
}
