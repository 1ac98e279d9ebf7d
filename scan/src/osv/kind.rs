//! Which files hold advisories, by their names and their first bytes.

use std::path::Path;

use memchr::memmem;

/// How many bytes at the start of a file tell what it is.
pub(super) const SAMPLE: usize = 16 << 10;

/// What downloaders append to a name, beside a number.
const DOWNLOAD_SUFFIXES: [&str; 4] = ["part", "partial", "crdownload", "download"];

/// Whether the name says that a file has advisories. Archives that cannot be read count too, as
/// they must not be passed over in silence.
pub(super) fn has_advisory_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let name = name.to_ascii_lowercase();
    let is_appended = |part: &&str| part.parse::<u32>().is_ok() || DOWNLOAD_SUFFIXES.contains(part);
    let mut extensions = name.split_once('.').map_or("", |(_, all)| all).rsplit('.');
    matches!(
        extensions.find(|part| !is_appended(part)),
        Some("json" | "jsonl" | "ndjson" | "yaml" | "yml" | "gz" | "zip")
            | Some("tgz" | "zst" | "xz" | "bz2" | "tar" | "7z")
    )
}

/// Whether a file that starts so is an archive or OSV records in JSON, whatever its name.
pub(super) fn has_advisory_content(sample: &[u8]) -> bool {
    let has = |key: &str| memmem::find(sample, key.as_bytes()).is_some();
    let text = sample.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(sample);
    let is_osv = matches!(text.trim_ascii_start(), [b'{' | b'[', ..])
        && has("\"id\"")
        && (has("\"affected\"") || has("\"modified\"") || has("\"withdrawn\""));
    is_osv || archive_format(sample).is_some()
}

/// The format of an archive or a compressed file.
pub(super) fn archive_format(sample: &[u8]) -> Option<&'static str> {
    Some(match sample {
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] | [b'P', b'K', 7, 8, ..] => "zip",
        [0x1F, 0x8B, ..] => "gzip",
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "zstd",
        [0xFD, b'7', b'z', b'X', b'Z', ..] => "xz",
        [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] => "bzip2",
        [b'7', b'z', 0xBC, 0xAF, ..] => "7z",
        _ if matches!(sample.get(256..262), Some(b"\0ustar")) => "tar",
        _ => return None,
    })
}
