use std::fmt::{self, Write as _};
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use serde_json::ser::{Formatter, Serializer};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default();

/// Standard output, buffered.
pub(crate) struct Output {
    stream: BufWriter<StdoutLock<'static>>,
    has_colour: bool,
    is_terminal: bool,
    pub(crate) json: bool,
}

impl Output {
    pub(crate) fn new() -> Self {
        Output {
            stream: BufWriter::with_capacity(64 << 10, io::stdout().lock()),
            has_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            is_terminal: io::stdout().is_terminal(),
            json: false,
        }
    }

    /// The text in this style, if the terminal and `NO_COLOR` allow.
    pub(crate) fn paint(&self, style: Style, text: impl fmt::Display) -> String {
        let style = if self.has_colour { style } else { Style::new() };
        format!("{style}{text}{style:#}")
    }

    /// Writes a range or a version as a line. A pipe or a file gets it as it is, so that it reads
    /// back. A terminal gets its tabs and line breaks, but nothing else that it would obey.
    #[inline]
    pub(crate) fn result_line(&mut self, text: &str) -> io::Result<()> {
        match self.is_terminal {
            true => self.write_all(
                escaped(text, |c| is_obeyed(c) && !matches!(c, '\t' | '\n')).as_bytes(),
            )?,
            false => self.write_all(text.as_bytes())?,
        }
        self.write_all(b"\n")
    }

    pub(crate) fn json_line(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        value.serialize(&mut Serializer::with_formatter(&mut self.stream, Escaping))?;
        self.write_all(b"\n")
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.stream.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// Whether a terminal would obey the character, or reorder the text around it.
fn is_obeyed(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// Writes JSON or a part of it. JSON itself only escapes the characters below U+0020; this also
/// escapes the others that a terminal would obey, which can only stand inside strings.
pub(crate) fn write_json<W: Write + ?Sized>(writer: &mut W, json: &str) -> io::Result<()> {
    let mut written = 0;
    if !json.is_ascii() || json.contains('\x7F') {
        for (at, c) in json
            .char_indices()
            .filter(|&(_, c)| c > ' ' && is_obeyed(c))
        {
            write!(writer, "{}\\u{:04x}", &json[written..at], u32::from(c))?;
            written = at + c.len_utf8();
        }
    }
    writer.write_all(&json.as_bytes()[written..])
}

/// Makes serde_json write with [`write_json`].
struct Escaping;

impl Formatter for Escaping {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        to: &mut W,
        text: &str,
    ) -> io::Result<()> {
        write_json(to, text)
    }

    fn write_raw_fragment<W: Write + ?Sized>(&mut self, to: &mut W, json: &str) -> io::Result<()> {
        write_json(to, json)
    }
}

/// Someone else's text, with whatever a terminal would obey escaped.
pub(crate) fn printable(text: &str) -> String {
    escaped(text, is_obeyed)
}

fn escaped(text: &str, is_escaped: fn(char) -> bool) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        match is_escaped(c) {
            true => shown.extend(c.escape_default()),
            false => shown.push(c),
        }
    }
    shown
}

/// Writes a line to standard error. If that is closed, there is nobody left to tell.
pub(crate) fn warn(label: &str, message: impl fmt::Display) {
    let mut line = String::new();
    let style = if label == "error" {
        BAD.bold()
    } else {
        WARNING.bold()
    };
    let _ = writeln!(line, "{style}{label}:{style:#} {message}");
    let _ = anstream::stderr().write_all(line.as_bytes());
}
