use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use super::split::for_each_record;
use crate::Error;
use crate::store::Store;

/// How far the loading of one path has come, in bytes on disk.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// How many are read.
    pub done: u64,
    /// How many there are.
    pub total: u64,
}

/// What a file in a folder or an archive is, by the end of its name.
#[derive(PartialEq)]
enum Kind {
    Records,
    Zip,
    /// It may well hold advisories, so it must not be passed over in silence.
    Unreadable,
    Other,
}

fn kind(name: &Path) -> Kind {
    let name = name
        .file_name()
        .unwrap_or_default()
        .to_string_lossy()
        .to_ascii_lowercase();
    let (unpacked, is_gzip) = name
        .strip_suffix(".gz")
        .map_or((&*name, false), |rest| (rest, true));
    match unpacked.rsplit_once('.').map(|(_, extension)| extension) {
        Some("json" | "jsonl" | "ndjson" | "yaml" | "yml") => Kind::Records,
        Some("zip") if !is_gzip => Kind::Zip,
        Some("zip" | "tgz" | "zst" | "xz" | "bz2" | "tar" | "7z") => Kind::Unreadable,
        _ if is_gzip => Kind::Records,
        _ => Kind::Other,
    }
}

const UNREADABLE: &str = "only JSON, JSON Lines and YAML are read: plain, in gzip or in one zip";

struct Counted<'a, R>(R, &'a mut dyn FnMut(u64));

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        (self.1)(read as u64);
        Ok(read)
    }
}

impl Store {
    pub(crate) fn load(&mut self, reader: impl Read, origin: &str) -> Result<(), Error> {
        Ok(self.load_records(reader, origin)?)
    }

    pub(crate) fn load_path(
        &mut self,
        path: &Path,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<(), Error> {
        let files = self.files(path)?;
        let (mut done, total) = (0, files.iter().map(|(_, len)| len).sum());
        let mut advance = |bytes: u64| {
            done += bytes;
            progress(Progress {
                done: done.min(total),
                total,
            });
        };
        for (path, _) in files {
            self.load_file(&path, &mut advance)
                .map_err(|cause| Error::Path { path, cause })?;
        }
        Ok(())
    }

    /// The files to read, with their lengths. In a folder, hidden ones are left out.
    fn files(&mut self, root: &Path) -> Result<Vec<(PathBuf, u64)>, Error> {
        let failed = |error: walkdir::Error| {
            let path = error.path().unwrap_or(root).into();
            let cause = error
                .into_io_error()
                .unwrap_or_else(|| io::Error::other("a link leads in a circle"));
            Error::Path { path, cause }
        };
        let walk = WalkDir::new(root)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter();
        let is_visible = |entry: &walkdir::DirEntry| {
            entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
        };
        let mut files = Vec::new();
        for entry in walk.filter_entry(is_visible) {
            let entry = entry.map_err(failed)?;
            match kind(entry.path()) {
                _ if entry.file_type().is_dir() => {}
                Kind::Unreadable => {
                    self.skip(entry.path().display().to_string(), UNREADABLE.into())
                }
                Kind::Other if entry.depth() > 0 => {}
                _ => files.push((entry.path().into(), entry.metadata().map_err(failed)?.len())),
            }
        }
        Ok(files)
    }

    fn load_file(&mut self, path: &Path, advance: &mut dyn FnMut(u64)) -> io::Result<()> {
        let mut file = BufReader::new(File::open(path)?);
        let origin = path.display().to_string();
        // A failed download leaves such a file.
        if file.fill_buf()?.is_empty() {
            self.skip(origin, "the file is empty".into());
            return Ok(());
        }
        if !file.fill_buf()?.starts_with(b"PK") {
            return self.load_records(Counted(file, advance), &origin);
        }
        let mut archive = zip::ZipArchive::new(file)?;
        for index in 0..archive.len() {
            let mut entry = match archive.by_index(index) {
                Ok(entry) => entry,
                Err(error) => {
                    self.skip(format!("{origin}, entry {}", index + 1), error.to_string());
                    continue;
                }
            };
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            let origin = format!("{origin}, {name}");
            let loaded = match kind(Path::new(&name)) {
                Kind::Records => self.load_records(&mut entry, &origin),
                Kind::Other => Ok(()),
                Kind::Zip | Kind::Unreadable => Err(io::Error::other(UNREADABLE)),
            };
            if let Err(error) = loaded {
                self.skip(origin, error.to_string());
            }
            advance(entry.compressed_size());
        }
        Ok(())
    }

    fn load_records(&mut self, reader: impl Read, origin: &str) -> io::Result<()> {
        for_each_record(reader, |line, text| {
            let place = || format!("{origin}, line {line}");
            match text {
                Ok(text) => self.load_record(text, &place, true),
                Err(fault) => self.skip(place(), format!("the record is {fault}")),
            }
        })
    }
}
