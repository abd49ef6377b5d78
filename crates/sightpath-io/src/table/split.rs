//! One line as cells.

use std::ops::Range;

/// Stands for any run of spaces and tabs.
pub(super) const BLANKS: u8 = b' ';

/// Of two that fit a text equally well, the earlier is taken.
pub(super) const SEPARATORS: [u8; 5] = [b'\t', b';', b'|', b',', BLANKS];

/// Finds the cells of `line`, without their padding and quotes. `separator` is ASCII.
pub(super) fn split(line: &str, separator: u8, cells: &mut Vec<Range<usize>>) {
    let bytes = line.as_bytes();
    let is_blank = |byte: u8| byte == b' ' || byte == b'\t';
    let separates = |byte: u8| byte == separator || separator == BLANKS && byte == b'\t';
    let pads = |byte: u8| is_blank(byte) && (separator == BLANKS || byte != separator);
    cells.clear();
    let mut start = 0;
    while start <= bytes.len() {
        start += bytes[start..].iter().take_while(|&&byte| pads(byte)).count();
        if start == bytes.len() && separator == BLANKS {
            break;
        }
        let closing = (bytes.get(start) == Some(&b'"')).then(|| closing_quote(bytes, start + 1)).flatten();
        let from = closing.unwrap_or(start);
        let next = from + bytes[from..].iter().take_while(|&&byte| !separates(byte)).count();
        let end = next - bytes[start..next].iter().rev().take_while(|&&byte| is_blank(byte)).count();
        cells.push(if closing.is_some_and(|quote| quote + 1 == end) { start + 1..end - 1 } else { start..end });
        start = next + 1;
    }
}

/// A doubled quote is part of the text.
fn closing_quote(bytes: &[u8], mut from: usize) -> Option<usize> {
    loop {
        let quote = from + bytes[from..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(quote + 1) != Some(&b'"') {
            return Some(quote);
        }
        from = quote + 2;
    }
}

/// A number with a decimal point or comma, and a plain or typographic minus.
pub(super) fn lenient_number(cell: &str) -> Option<f64> {
    let cell = cell.trim();
    if cell.ends_with(',') {
        return None;
    }
    let mut plain = [0; 64];
    let mut length = 0;
    for character in cell.chars() {
        *plain.get_mut(length)? = match character {
            ',' => b'.',
            '−' => b'-',
            other => u8::try_from(other).ok()?,
        };
        length += 1;
    }
    str::from_utf8(&plain[..length]).ok()?.parse().ok()
}

/// What follows the mark, if the line is a comment.
pub(super) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start();
    // A spreadsheet's error values, such as #N/A, are damaged data.
    let is_error_value = || ["#N/A", "#VALUE!", "#REF!", "#DIV/0!", "#NUM!"].iter().any(|word| line.starts_with(word));
    line.strip_prefix(['#', '%']).or_else(|| line.strip_prefix("//")).filter(|_| !is_error_value())
}

/// Whether the line has nothing but separators, as a spreadsheet saves an empty row.
pub(super) fn is_empty(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || matches!(c, ',' | ';' | '|' | '"' | '\u{1a}'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cells_joined_with_any_separator_padding_and_quotes_come_back() {
        let mut random = fastrand::Rng::with_seed(3);
        let mut found = Vec::new();
        for _ in 0..2000 {
            let separator = SEPARATORS[random.usize(..SEPARATORS.len())];
            let words = ["1.5", "-2", "é", "", "a b", "1,5", "x;y|z", "say \"\"so\"\""];
            let cells: Vec<_> = (0..random.usize(1..6)).map(|_| words[random.usize(..words.len())]).collect();
            let written = cells.iter().map(|cell| {
                let needs_quotes = cell.is_empty() && separator == BLANKS || cell.contains([separator as char, '"']);
                let quote = if needs_quotes || random.bool() { "\"" } else { "" };
                format!("{0}{quote}{cell}{quote}{0}", " ".repeat(random.usize(..3)))
            });
            let line = written.collect::<Vec<_>>().join(&(separator as char).to_string());
            split(&line, separator, &mut found);
            assert_eq!(found.iter().map(|cell| &line[cell.clone()]).collect::<Vec<_>>(), cells, "{line:?}");
        }
    }
}
