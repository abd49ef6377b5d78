//! Rows of numbers in delimited text, as programs and spreadsheets save them.
//!
//! Only the first lines are held, to find the separator. After them no row allocates.

mod split;

use crate::text::{Lines, excerpt};
use sightpath::{Error, Result};
use split::{BLANKS, SEPARATORS, comment, is_empty, lenient_number, split};
use std::collections::VecDeque;
use std::ops::Range;

const MAX_HEADING_BYTES: u64 = 1 << 20;
const MAX_ROW_BYTES: usize = 1 << 16;
/// How many rows of numbers vote on the separator.
const SAMPLE_ROWS: usize = 16;

/// A line above the first row of numbers: a title, a comment, or the names of the columns.
pub(crate) struct Heading {
    pub line: u64,
    pub is_comment: bool,
    /// Without empty cells at the end.
    pub cells: Vec<String>,
}

/// A cursor over the rows. Its errors name the line.
pub(crate) struct Table<'a> {
    lines: Lines<'a>,
    /// Rows that were read to find the separator, with their line numbers.
    sample: VecDeque<(u64, String)>,
    separator: u8,
    /// Known from the first number that has one.
    decimal_mark: Option<char>,
    line: u64,
    row: String,
    cells: Vec<Range<usize>>,
}

impl<'a> Table<'a> {
    /// Reads up to the first line with `min_numbers` numbers, which [`Self::advance`] will give first, and returns
    /// the lines above it too.
    pub(crate) fn open(mut lines: Lines<'a>, min_numbers: usize) -> Result<(Self, Vec<Heading>)> {
        let mut sample = VecDeque::new();
        let (mut declared, mut votes, mut rows) = (None, [0; SEPARATORS.len()], 0);
        while rows < SAMPLE_ROWS && lines.position() < MAX_HEADING_BYTES {
            let Some(line) = lines.next()?.map(String::from) else { break };
            require_short(&line, lines.number())?;
            if let Some(separator) = declared_separator(&line).filter(|_| rows == 0) {
                declared = Some(separator);
            } else if !is_empty(&line) {
                let counts = SEPARATORS.map(|separator| count_numbers(&line, separator));
                if SEPARATORS.iter().any(|&separator| is_row(&line, separator, min_numbers)) {
                    votes.iter_mut().zip(counts).for_each(|(votes, count)| *votes += count);
                    rows += 1;
                }
                sample.push_back((lines.number(), line));
            }
        }
        let best = (0..SEPARATORS.len()).rev().max_by_key(|&index| votes[index]).unwrap_or(0);
        let separator = declared.unwrap_or(SEPARATORS[best]);
        let Some(first) = sample.iter().position(|(_, line)| is_row(line, separator, min_numbers)) else {
            return Err(Error::invalid(format!(
                "found no row of {min_numbers} or more numbers; give a text file with plain numbers between commas, \
                 semicolons, tabs or spaces"
            )));
        };
        let headings = sample.drain(..first).map(|(line, text)| heading(line, &text, separator)).collect();
        let table =
            Self { lines, sample, separator, decimal_mark: None, line: 0, row: String::new(), cells: Vec::new() };
        Ok((table, headings))
    }

    /// Moves to the next row, past comments and empty rows. `false` at the end.
    pub(crate) fn advance(&mut self) -> Result<bool> {
        loop {
            if let Some(held) = self.sample.pop_front() {
                (self.line, self.row) = held;
            } else {
                let Some(line) = self.lines.next()? else { return Ok(false) };
                self.row.clear();
                self.row.push_str(&line);
                self.line = self.lines.number();
            }
            if !is_empty(&self.row) && comment(&self.row).is_none() {
                require_short(&self.row, self.line)?;
                split(&self.row, self.separator, &mut self.cells);
                return Ok(true);
            }
        }
    }

    /// The bytes read so far.
    pub(crate) fn position(&self) -> u64 {
        self.lines.position()
    }

    /// The row's cells, less the empty ones at its end.
    pub(crate) fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }

    /// Fails unless the row has this many cells. In any other, values may be under the wrong names.
    pub(crate) fn require_width(&self, expected: usize) -> Result<()> {
        let found = self.width();
        if found <= expected && expected <= self.cells.len() {
            return Ok(());
        }
        let remedy = if found > expected && self.separator == b',' {
            "if its numbers have decimal commas, save it with decimal points or with semicolons between the columns"
        } else {
            "mend or remove the row"
        };
        Err(self.error(format!("`{}` has {found} columns, not {expected}; {remedy}", excerpt(&self.row))))
    }

    /// Whether the row's commas could as well be decimal commas.
    pub(crate) fn has_doubtful_commas(&self) -> bool {
        self.separator == b',' && !self.row.contains(['.', '"'])
    }

    /// Empty past the row's end.
    #[inline]
    pub(crate) fn text(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &self.row[cell.clone()])
    }

    /// The cell's value, which may be NaN or infinite. Messages call the column `name`.
    #[inline]
    pub(crate) fn number(&mut self, column: usize, name: &str) -> Result<f64> {
        match self.decimal_mark {
            Some('.') => self.text(column).parse().or_else(|_| self.unusual_number(column, name)),
            _ => self.unusual_number(column, name),
        }
    }

    fn unusual_number(&mut self, column: usize, name: &str) -> Result<f64> {
        let text = self.text(column);
        let fault = |cause: &str| self.error(format!("{} is `{}`{cause}", excerpt(name), excerpt(text)));
        let value =
            lenient_number(text).ok_or_else(|| fault("; give a number, with no unit or thousands separator"))?;
        let mark = text.chars().find(|c| matches!(c, '.' | ','));
        if mark.zip(self.decimal_mark).is_some_and(|(here, before)| here != before) {
            return Err(fault(
                ", but an earlier number has the other decimal mark; use points or commas throughout, and no \
                 thousands separators",
            ));
        }
        self.decimal_mark = self.decimal_mark.or(mark);
        Ok(value)
    }

    /// An error at the current row.
    pub(crate) fn error(&self, message: impl Into<String>) -> Error {
        Error::invalid(message).within(format!("line {}", self.line))
    }
}

fn require_short(text: &str, line: u64) -> Result<()> {
    if text.len() <= MAX_ROW_BYTES {
        return Ok(());
    }
    Err(Error::too_large(format!("line {line} is over {} KiB long; give one row a line", MAX_ROW_BYTES >> 10)))
}

/// Excel's `sep=;`.
fn declared_separator(line: &str) -> Option<u8> {
    let (key, value) = line.trim_matches('"').split_once('=')?;
    let separator = value.bytes().next().filter(|byte| SEPARATORS.contains(byte))?;
    key.eq_ignore_ascii_case("sep").then_some(separator)
}

/// A row with a damaged cell counts, or it would be skipped as a title.
fn is_row(line: &str, separator: u8, min_numbers: usize) -> bool {
    let (numbers, width) = (count_numbers(line, separator), cells(line, separator).len());
    numbers >= min_numbers || width >= min_numbers && 2 * numbers > width
}

fn count_numbers(line: &str, separator: u8) -> usize {
    if comment(line).is_some() {
        return 0;
    }
    cells(line, separator).iter().filter(|cell| lenient_number(cell).is_some()).count()
}

fn cells(line: &str, separator: u8) -> Vec<&str> {
    let mut cells = Vec::new();
    split(line, separator, &mut cells);
    cells.into_iter().map(|cell| line[cell].trim()).collect()
}

fn heading(line: u64, text: &str, separator: u8) -> Heading {
    let remark = comment(text);
    let text = remark.unwrap_or(text);
    // Names typed above the rows do not always use the rows' separator.
    let separator = [separator].into_iter().chain(SEPARATORS).find(|&other| cells(text, other).len() > 1);
    let mut names: Vec<String> = Vec::new();
    for cell in cells(text, separator.unwrap_or(BLANKS)) {
        match names.last_mut() {
            // The unit of `x [m]` is no column of its own.
            Some(name) if separator == Some(BLANKS) && cell.starts_with(['[', '(']) => *name += &format!(" {cell}"),
            _ => names.push(cell.to_owned()),
        }
    }
    while names.pop_if(|name| name.is_empty()).is_some() {}
    Heading { line, is_comment: remark.is_some(), cells: names }
}
