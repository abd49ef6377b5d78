//! Text as people's tools save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use sightpath::{Error, Result};
use std::borrow::Cow;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Cursor, ErrorKind, Read};
use std::path::Path;

const MAX_LINE_BYTES: usize = 16 << 20;

/// Reads lines one at a time. What follows the last line read stays available as bytes, for formats
/// that put a text header before a binary body.
pub(crate) struct Lines<'a> {
    reader: BufReader<Box<dyn Read + 'a>>,
    line: Vec<u8>,
    number: u64,
    position: u64,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(mut source: impl Read + 'a) -> Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(4).read_to_end(&mut head).map_err(unreadable)?;
        let (encoding, mark) = Encoding::for_bom(&head).unwrap_or(match head[..] {
            [1..=127, 0, 1..=127, 0] => (UTF_16LE, 0),
            [0, 1..=127, 0, 1..=127] => (UTF_16BE, 0),
            _ => (UTF_8, 0),
        });
        let rest = Cursor::new(head.split_off(mark)).chain(source);
        let decoded: Box<dyn Read> = if encoding == UTF_8 {
            Box::new(rest)
        } else {
            Box::new(DecodeReaderBytesBuilder::new().encoding(Some(encoding)).build(rest))
        };
        let reader = BufReader::with_capacity(1 << 16, decoded);
        Ok(Self { reader, line: Vec::new(), number: 0, position: mark as u64 })
    }

    /// The next line without its ending. Bytes that are not UTF-8 become U+FFFD, which is harmless in a
    /// comment and an error anywhere else.
    pub(crate) fn next(&mut self) -> Result<Option<Cow<'_, str>>> {
        self.line.clear();
        loop {
            let buffer = self.reader.fill_buf().map_err(unreadable)?;
            if buffer.is_empty() {
                if self.line.is_empty() {
                    return Ok(None);
                }
                break;
            }
            let length = buffer.iter().position(|&byte| byte == b'\n' || byte == b'\r').unwrap_or(buffer.len());
            if self.line.len() + length > MAX_LINE_BYTES {
                let (number, limit) = (self.number + 1, MAX_LINE_BYTES >> 20);
                return Err(Error::too_large(format!("line {number} is over {limit} MiB long; is this a text file?")));
            }
            self.line.extend_from_slice(&buffer[..length]);
            let ending = buffer.get(length).copied();
            self.consume(length + usize::from(ending.is_some()));
            if ending == Some(b'\r') && self.reader.fill_buf().map_err(unreadable)?.first() == Some(&b'\n') {
                self.consume(1);
            }
            if ending.is_some() {
                break;
            }
        }
        self.number += 1;
        Ok(Some(String::from_utf8_lossy(&self.line)))
    }

    /// The number of the last line read, from 1.
    pub(crate) fn number(&self) -> u64 {
        self.number
    }

    /// The bytes read so far; for UTF-16, after decoding.
    pub(crate) fn position(&self) -> u64 {
        self.position
    }

    /// Fills `bytes` from what follows the lines read so far.
    #[inline]
    pub(crate) fn read_bytes(&mut self, bytes: &mut [u8]) -> Result<()> {
        self.position += bytes.len() as u64;
        self.reader.read_exact(bytes).map_err(unreadable)
    }

    fn consume(&mut self, count: usize) {
        self.reader.consume(count);
        self.position += count as u64;
    }
}

/// The bytes that follow the lines read so far.
impl Read for Lines<'_> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(bytes)?;
        self.position += count as u64;
        Ok(count)
    }
}

/// All of a text, with `\n` for its line endings.
pub(crate) fn read_all(source: impl Read, max_bytes: usize) -> Result<String> {
    let mut lines = Lines::new(source)?;
    let mut text = String::new();
    while let Some(line) = lines.next()? {
        if text.len() + line.len() > max_bytes {
            return Err(Error::too_large(format!("the text is over the limit of {} MiB", max_bytes >> 20)));
        }
        text.push_str(&line);
        text.push('\n');
    }
    Ok(text)
}

/// All of a text file, as [`read_all`] gives it. Errors name the file.
pub fn read_text(path: &Path, max_bytes: usize) -> Result<String> {
    File::open(path)
        .map_err(unreadable)
        .and_then(|file| read_all(file, max_bytes))
        .map_err(|error| error.within(path.display()))
}

/// The start of a piece of input, fit to be quoted in a message.
pub(crate) fn excerpt(text: &str) -> String {
    let mut printable = text.trim().chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut shown: String = printable.by_ref().take(60).collect();
    shown.extend(printable.next().map(|_| '…'));
    shown
}

pub(crate) fn damaged(cause: impl std::fmt::Display) -> Error {
    Error::invalid(format!("{cause}; the file is truncated or damaged, so copy or export it again"))
}

/// Up to the first 64 KiB of a file, by which its kind is told.
pub(crate) fn head(path: &Path) -> Result<Vec<u8>> {
    let mut head = Vec::new();
    File::open(path).and_then(|file| file.take(1 << 16).read_to_end(&mut head)).map_err(unreadable)?;
    Ok(head)
}

pub(crate) fn unreadable(error: io::Error) -> Error {
    Error::invalid(match error.kind() {
        ErrorKind::UnexpectedEof => "the file is truncated; copy or export it again".to_owned(),
        ErrorKind::NotFound => "no such file; check the path".to_owned(),
        ErrorKind::IsADirectory => "this is a folder; name a file".to_owned(),
        _ => format!("cannot be read: {error}"),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_and_ending_gives_the_same_text() {
        for ending in ["\n", "\r\n", "\r"] {
            for mark in ["", "\u{feff}"] {
                let text = format!("{mark}a = 1{ending}{ending}# 15°");
                let little = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let big = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
                for bytes in [text.into_bytes(), little, big] {
                    assert_eq!(read_all(&bytes[..], 100).unwrap(), "a = 1\n\n# 15°\n", "{bytes:?}");
                }
            }
        }
    }

    #[test]
    fn a_line_ending_may_straddle_two_reads() {
        assert_eq!(read_all(b"first\r".chain(&b"\nsecond"[..]), 100).unwrap(), "first\nsecond\n");
    }

    #[test]
    fn endless_input_is_refused() {
        for byte in [b'x', b'\n'] {
            assert_eq!(read_all(io::repeat(byte), 1 << 20).unwrap_err().kind(), sightpath::ErrorKind::TooLarge);
        }
    }
}
