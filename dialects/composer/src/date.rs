//! Dates, such as `2024-01-15` and `20240115.2`. They are their runs of digits, and are not padded.

use polyver_engine::authoring::{Key, KeyWriter, Number, split_while};

use crate::suffix::{Suffix, marker};

const JOINTS: [char; 3] = ['.', ':', '-'];

#[derive(Clone, Copy)]
pub(crate) struct Date<'a> {
    /// Without the `v`.
    pub(crate) text: &'a str,
}

impl<'a> Date<'a> {
    /// Reads a year, one to six pairs of digits and perhaps up to three more, and gives the rest.
    pub(crate) fn read(input: &'a str) -> Option<(&'a str, Self)> {
        let input = input.strip_prefix(['v', 'V']).unwrap_or(input);
        let is_digit = |byte: u8| byte.is_ascii_digit();
        let (first, mut rest) = split_while(input, is_digit);
        // The digits after the year: in the runs before the last, and in the last.
        let (mut paired, mut last) = (0, first.len().checked_sub(4)?);
        while let Some((run, after)) = rest
            .strip_prefix(JOINTS)
            .map(|at| split_while(at, is_digit))
            .filter(|(run, _)| !run.is_empty() && last % 2 == 0)
        {
            (paired, last, rest) = (paired + last, run.len(), after);
        }
        let fits = |odd: usize| (last - odd) % 2 == 0 && (2..=12).contains(&(paired + last - odd));
        let text = &input[..input.len() - rest.len()];
        (0..=last.min(3)).any(fits).then_some((rest, Date { text }))
    }

    pub(crate) fn numbers(&self) -> impl Iterator<Item = Number> {
        self.text.split(JOINTS).map(Number::from_digits)
    }

    /// The version of this date and this suffix.
    pub(crate) fn key(&self, suffix: &Suffix<'_>) -> Key {
        let (mut writer, mut numbers) = (KeyWriter::new(), self.numbers());
        let count = self.numbers().count();
        let parts = [(); 4].map(|()| numbers.next().unwrap_or(Number::ZERO));
        if count >= 4 {
            writer.release(&parts);
            numbers.for_each(|number| _ = writer.marker(marker::LATE_NUMBER).number(&number));
        } else if suffix.word == Some(marker::PATCH) {
            // A patch lies above every number in its place, as only an epoch's token does.
            parts[..count]
                .iter()
                .for_each(|part| _ = writer.number(part));
            writer.epoch(&Number::from(1));
        } else {
            writer
                .release(&parts)
                .marker(marker::SHORT_DATE + count as i8);
        }
        suffix.write(&mut writer);
        writer.finish(&[self.text, suffix.text].concat())
    }
}

/// The numbers, written as a date would be. Not all numbers can be one.
pub(crate) fn spell(numbers: &[Number]) -> String {
    let mut text = String::new();
    for (index, number) in numbers.iter().enumerate() {
        let digits = number.to_string();
        let is_tail =
            index + 1 == numbers.len() && (index > 1 || digits.len() > 1 || text.len() > 4);
        let zero = if digits.len() % 2 == 1 && !is_tail {
            "0"
        } else {
            ""
        };
        match index {
            0 => text = digits,
            _ => text.extend(["-", zero, &digits]),
        }
    }
    text
}
