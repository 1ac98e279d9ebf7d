//! Loads readers, files, folders and zip archives.
//!
//! A failure of the disk or the reader is an error. Bad content is not: it is listed as a loss, and
//! the other files go on.

use std::fs::File;
use std::io::{self, BufReader, Cursor, ErrorKind, Read, Seek};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;
use zip::read::ZipReadOptions;
// `ZipArchive` keeps only one of two entries with the same name.
use zip::unstable::read::ZipIterable;

use super::kind::{SAMPLE, archive_format, has_advisory_content, has_advisory_name};
use super::split::for_each_record;
use crate::Error;
use crate::store::Store;
use crate::unpack::peek;

/// A zip is read from its end, so one that is not a file on disk must fit in memory.
const MAX_ZIP_IN_MEMORY: u64 = 4 << 30;

/// How far the loading of one path has come, in bytes on disk.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// How many are read.
    pub done: u64,
    /// How many there are.
    pub total: u64,
}

/// Is told how many more bytes have been read.
type Advance<'a> = &'a mut dyn FnMut(u64);

/// Reports progress, and remembers whether an error came from the reader and not from a decoder.
struct Watched<'a, R> {
    reader: R,
    advance: Advance<'a>,
    has_failed: bool,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.reader.read(buffer);
        match &read {
            Ok(len) => (self.advance)(*len as u64),
            Err(error) => self.has_failed |= error.kind() != ErrorKind::Interrupted,
        }
        read
    }
}

fn is_zip(start: &[u8]) -> bool {
    archive_format(start) == Some("zip")
}

impl Store {
    pub(crate) fn load(&mut self, reader: impl Read, origin: &str) -> Result<(), Error> {
        Ok(self.load_stream(reader, origin, &mut |_| {})?)
    }

    pub(crate) fn load_path(
        &mut self,
        path: &Path,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<(), Error> {
        let files = files(path)?;
        let (mut done, total) = (0, files.iter().map(|(_, len)| len).sum());
        let mut advance = |bytes: u64| {
            done += bytes;
            progress(Progress {
                done: done.min(total),
                total,
            });
        };
        let (origin, before) = (path.display().to_string(), self.activity());
        self.forget_losses_under(&origin);
        for (path, _) in files {
            self.load_file(&path, &mut advance)
                .map_err(|cause| Error::Path { path, cause })?;
        }
        if self.activity() == before {
            self.lose(|| (origin, "it holds no OSV record".into()));
        }
        Ok(())
    }

    fn load_file(&mut self, path: &Path, advance: Advance<'_>) -> io::Result<()> {
        let (file, origin) = (File::open(path)?, path.display().to_string());
        let (start, whole) = peek(&file, 4)?;
        // A pipe cannot seek.
        match is_zip(&start) && file.metadata()?.is_file() {
            true => self.load_zip(BufReader::new(&file), &origin, advance),
            false => self.load_stream(whole, &origin, advance)?,
        }
        Ok(())
    }

    fn load_stream(
        &mut self,
        reader: impl Read,
        origin: &str,
        advance: Advance<'_>,
    ) -> io::Result<()> {
        let mut source = Watched {
            reader,
            advance,
            has_failed: false,
        };
        let (start, whole) = peek(&mut source, 4)?;
        let loaded = match is_zip(&start) {
            true => {
                read_zip(whole).map(|bytes| self.load_zip(Cursor::new(bytes), origin, &mut |_| {}))
            }
            false => self.load_records(whole, origin),
        };
        match loaded {
            Err(fault) if !source.has_failed => self.lose(|| (origin.into(), fault.to_string())),
            loaded => loaded?,
        }
        Ok(())
    }

    fn load_zip(&mut self, reader: impl Read + Seek, origin: &str, advance: Advance<'_>) {
        let before = self.activity();
        let fault = match self.load_entries(reader, origin, advance) {
            Err(error) => format!("the zip archive is cut off or corrupt: {error}"),
            Ok(()) if self.activity() == before => "the archive holds no OSV record".into(),
            Ok(()) => return,
        };
        self.lose(|| (origin.into(), fault));
    }

    fn load_entries(
        &mut self,
        reader: impl Read + Seek,
        origin: &str,
        advance: Advance<'_>,
    ) -> io::Result<()> {
        let mut archive = ZipIterable::try_new(reader, Default::default())?;
        let entries = archive.files()?;
        while let Some(entry) = entries.next().transpose()? {
            let name = String::from_utf8_lossy(entry.name_raw()).into_owned();
            advance(entry.compressed_size());
            // macOS adds a file `._NAME` with the attributes of each file.
            if entry.is_dir() || name.starts_with("._") || name.contains("/._") {
                continue;
            }
            let origin = format!("{origin}, {name}");
            let content = entry.with_reader(entries.reader_mut(), ZipReadOptions::new());
            let loaded = content.map_err(io::Error::from).and_then(|content| {
                let (sample, whole) = peek(content, SAMPLE)?;
                match has_advisory_name(Path::new(&name)) || has_advisory_content(&sample) {
                    true => self.load_records(whole, &origin),
                    false => Ok(()),
                }
            });
            if let Err(error) = loaded {
                self.lose(|| (origin, error.to_string()));
            }
        }
        Ok(())
    }

    fn load_records(&mut self, reader: impl Read, origin: &str) -> io::Result<()> {
        for_each_record(reader, &mut |line, text| {
            let place = || format!("{origin}, line {line}");
            match text {
                Ok(text) => self.load_record(text, &place),
                Err(fault) => {
                    self.lose(|| (place(), format!("the record is {fault}")));
                    super::split::Ending::Whole
                }
            }
        })
    }
}

fn read_zip(reader: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match reader.take(MAX_ZIP_IN_MEMORY + 1).read_to_end(&mut bytes)? as u64 {
        ..=MAX_ZIP_IN_MEMORY => Ok(bytes),
        _ => Err(io::Error::other(
            "the zip archive is over the limit of 4 GiB; load it from a file",
        )),
    }
}

/// The files to read, with their lengths. In a folder, hidden files and other kinds are left out.
fn files(root: &Path) -> Result<Vec<(PathBuf, u64)>, Error> {
    let failed = |error: walkdir::Error| {
        let path = error.path().unwrap_or(root).into();
        let cause = error
            .into_io_error()
            .unwrap_or_else(|| io::Error::other("a link leads in a circle"));
        Error::Path { path, cause }
    };
    let walk = WalkDir::new(root).follow_links(true).sort_by_file_name();
    let is_visible = |entry: &walkdir::DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let starts_like_advisories = |path: &Path| {
        let sample = File::open(path).and_then(|file| peek(file, SAMPLE));
        sample.is_ok_and(|(sample, _)| has_advisory_content(&sample))
    };
    let mut files = Vec::new();
    for entry in walk.into_iter().filter_entry(is_visible) {
        let entry = entry.map_err(failed)?;
        let (path, kind) = (entry.path(), entry.file_type());
        let is_named = entry.depth() == 0 || has_advisory_name(path);
        if is_named && !kind.is_dir() || kind.is_file() && starts_like_advisories(path) {
            files.push((path.into(), entry.metadata().map_err(failed)?.len()));
        }
    }
    Ok(files)
}
