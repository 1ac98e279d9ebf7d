use std::fmt::{self, Write as _};
use std::io::{self, BufWriter, StdoutLock, Write};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};

pub(crate) const BOLD: Style = Style::new().bold();
pub(crate) const DIM: Style = Style::new().dimmed();
pub(crate) const GOOD: Style = AnsiColor::Green.on_default();
pub(crate) const BAD: Style = AnsiColor::Red.on_default();
pub(crate) const WARNING: Style = AnsiColor::Yellow.on_default();

/// Standard output, buffered.
pub(crate) struct Output {
    stream: BufWriter<StdoutLock<'static>>,
    has_colour: bool,
    pub(crate) json: bool,
}

impl Output {
    pub(crate) fn new() -> Self {
        Output {
            stream: BufWriter::with_capacity(64 << 10, io::stdout().lock()),
            has_colour: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            json: false,
        }
    }

    /// The text in this style, if the terminal and `NO_COLOR` allow.
    pub(crate) fn paint(&self, style: Style, text: impl fmt::Display) -> String {
        let style = if self.has_colour { style } else { Style::new() };
        format!("{style}{text}{style:#}")
    }

    pub(crate) fn json_line(&mut self, value: &impl serde::Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.stream, value)?;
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

/// Someone else's text, with whatever a terminal would obey escaped.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
        match c.is_control() || reorders {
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
