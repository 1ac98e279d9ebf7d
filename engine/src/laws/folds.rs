//! The quick readers give the same answers as the dialect's own functions.

use super::{BrokenLaw, Judge, Verdict};
use crate::ir::key::Key;
use crate::ir::region::Region;
use crate::ir::width::Width;
use crate::kit::terms::wide::UNCOVERED;
use crate::options::Options;
use crate::types::any::{AnyRange, AnyVersion};

/// Operands on which dialects tend to differ: short ones, zeros, and parts at the packed limit.
const OPERANDS: [&str; 9] = [
    "1",
    "1.2",
    "1.2.3",
    "0",
    "0.0",
    "0.2",
    "0.0.3",
    "0.2.3",
    "1.1023.1023",
];

const SAME_VERSION: &str = "the shortcut reads a version as the grammar does";
const SAME_RANGE: &str = "the 32-bit reading of a range equals the wide one";
const LOWERED: &str = "every term of the table can be lowered";
const READS_BACK: &str = "a version prints as a text that reads back the same";

/// All that a user can see of a key.
fn described(key: &Key) -> impl PartialEq + std::fmt::Debug + use<> {
    (
        key.to_string(),
        key.bytes().to_vec(),
        key.lane(),
        key.is_prerelease(),
    )
}

impl Judge {
    /// The version, if the text is one.
    pub(super) fn version(self, text: &str) -> Result<Option<AnyVersion>, BrokenLaw> {
        let version = self.dialect.version_with(text, self.options).ok();
        let quick = version.as_ref().map(|version| described(&version.key));
        let own = self
            .dialect
            .0
            .key(text, self.options)
            .ok()
            .map(|key| described(&key));
        self.require(quick == own, SAME_VERSION, || {
            format!("{text:?} is {quick:?}, but also {own:?}")
        })?;
        if let Some(version) = &version {
            self.reads_back(&version.key)?;
        }
        Ok(version)
    }

    /// A text that is past the limit on length has no need to read back.
    pub(super) fn reads_back(self, key: &Key) -> Verdict {
        let text = key.to_string();
        let again = match self.dialect.0.key(&text, Options::new()) {
            Err(fault) if fault.is_limit() => return Ok(()),
            again => again.ok().map(|again| described(&again)),
        };
        self.require(again == Some(described(key)), READS_BACK, || {
            format!("{:?} reads back as {again:?}", described(key))
        })
    }

    /// The range, if the text is one.
    pub(super) fn range(self, text: &str) -> Result<Option<AnyRange>, BrokenLaw> {
        let range = match self.dialect.range_with(text, self.options) {
            Ok(range) => range,
            // A refusal always comes from the wide reading.
            Err(error) if !error.to_string().contains(UNCOVERED) => return Ok(None),
            Err(_) => return Err(self.broken(LOWERED, format_args!("nothing lowers {text:?}"))),
        };
        let wide = (self.dialect.0.region(text, self.options)).map_err(|error| {
            self.broken(SAME_RANGE, format!("{text:?} is read, but also: {error}"))
        })?;
        let quick = range.set().region();
        if self.spelled(&quick) != self.spelled(&wide) {
            // Cuts may differ where no version tells them apart, as long as printing hides that.
            let write = |region| self.dialect.write(region, self.options).ranges;
            let is_same =
                range.set().space().is_same(&quick, &wide) && write(&quick) == write(&wide);
            self.require(is_same, SAME_RANGE, || {
                format!(
                    "{text:?} is {:?}, but also {:?}",
                    write(&quick),
                    write(&wide)
                )
            })?;
        }
        Ok(Some(range))
    }

    /// Where each cut lies, how it prints, and the lanes from there on.
    fn spelled(self, region: &Region) -> Vec<(Vec<u8>, Option<String>, u8)> {
        let region = region.clone().in_lanes(self.dialect.0.landmarks.lanes);
        let cuts = region.cuts().iter();
        cuts.map(|cut| {
            (
                cut.position().to_vec(),
                cut.version().map(Key::to_string),
                cut.lanes(),
            )
        })
        .collect()
    }

    /// Checks each operator of the table before a version, whether or not a sample has it.
    pub(super) fn table(self, version: &AnyVersion) -> Verdict {
        let (rules, version) = (self.dialect.0, version.to_string());
        let mut symbols = rules.syntax.iter().flat_map(|syntax| syntax.symbols());
        symbols.try_for_each(|symbol| {
            self.range(&rules.editing.with_symbol(symbol.text(), &version))
                .map(drop)
        })
    }

    /// Checks the range again with other numbers in place of its first ones.
    pub(super) fn with_other_operands(self, text: &str) -> Verdict {
        let Some(start) = text.find(|c: char| c.is_ascii_digit()) else {
            return Ok(());
        };
        let numbers = text[start..]
            .split(|c: char| c != '.' && !c.is_ascii_digit())
            .next();
        let end = start + numbers.unwrap_or_default().trim_end_matches('.').len();
        OPERANDS.into_iter().try_for_each(|operand| {
            self.version(operand)?;
            self.range(&[&text[..start], operand, &text[end..]].concat())
                .map(drop)
        })
    }
}
