//! Messages on a stream: a `Content-Length` header, a blank line, and that many bytes of JSON.
//!
//! JSON cannot hold such a header, as it has a bare line end in what would be a string. So a header always starts a
//! message, and one with a wrong length, or rubbish between two, spoils no other.

use std::io::{self, Read, Write};

use serde_json::Value;

const LENGTH_HEADER: &[u8] = b"content-length:";
/// Bytes in the longest line of that header.
const LONGEST_HEADER: usize = 64;
/// Bytes beyond which a message is dropped: many times the largest scene.
const LONGEST_MESSAGE: usize = 64 << 20;
const READ_SIZE: usize = 64 << 10;

/// The body of each message. That of a broken one is empty or cut short.
pub struct Messages<R> {
    input: R,
    /// What has been read and not used.
    buffer: Vec<u8>,
    /// The bytes of the buffer that are known to start no header.
    searched: usize,
    /// What the last header has promised.
    length: Option<usize>,
}

struct Header {
    start: usize,
    /// The offset of its line end.
    end: usize,
    length: usize,
}

impl<R: Read> Messages<R> {
    pub fn new(input: R) -> Self {
        Self { input, buffer: vec![], searched: 0, length: None }
    }

    fn next_header(&mut self) -> Option<Header> {
        let found = (self.searched..self.buffer.len()).find_map(|start| header_at(&self.buffer, start));
        self.searched = self.searched.max(self.buffer.len().saturating_sub(LONGEST_HEADER));
        if let Some(header) = &found {
            self.searched = header.start;
        }
        found
    }

    /// Takes the bytes before an offset from the buffer.
    fn take(&mut self, end: usize) -> Vec<u8> {
        self.searched = 0;
        self.buffer.drain(..end).collect()
    }

    /// The next message, if all of it has been read.
    fn buffered(&mut self) -> Option<Vec<u8>> {
        if self.length.is_none() {
            let header = self.next_header()?;
            self.take(header.end);
            self.length = Some(header.length);
        }
        let next = self.next_header().map(|header| header.start);
        let available = &self.buffer[..next.unwrap_or(self.buffer.len())];
        let start = after_blank_line(available);
        let end = start.and_then(|start| start.checked_add(self.length?)).filter(|&end| end <= available.len());
        let end = end.or(next)?;
        self.length = None;
        Some(self.take(end).split_off(start.unwrap_or(end)))
    }
}

impl<R: Read> Iterator for Messages<R> {
    type Item = Vec<u8>;

    fn next(&mut self) -> Option<Vec<u8>> {
        let mut chunk = vec![0; READ_SIZE];
        loop {
            if let Some(message) = self.buffered() {
                return Some(message);
            }
            if self.buffer.len() > LONGEST_MESSAGE {
                self.take(self.buffer.len() - LONGEST_HEADER);
                self.length = None;
                return Some(vec![]);
            }
            match self.input.read(&mut chunk) {
                Ok(count) if count > 0 => self.buffer.extend_from_slice(&chunk[..count]),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                _ => return None,
            }
        }
    }
}

fn header_at(bytes: &[u8], start: usize) -> Option<Header> {
    let (name, rest) = bytes[start..].split_at_checked(LENGTH_HEADER.len())?;
    if !name.eq_ignore_ascii_case(LENGTH_HEADER) {
        return None;
    }
    let mut line = rest.iter().take(LONGEST_HEADER - name.len());
    let line_length = line.position(|&byte| byte == b'\n')?;
    let length = str::from_utf8(&rest[..line_length]).ok()?.trim().parse().ok()?;
    Some(Header { start, end: start + name.len() + line_length, length })
}

/// Where the body starts, in bytes that start at the line end of a header.
fn after_blank_line(bytes: &[u8]) -> Option<usize> {
    let blank_line_at = |at: usize| [&b"\n\r\n"[..], b"\n\n"].into_iter().find(|own| bytes[at..].starts_with(own));
    (0..bytes.len()).find_map(|at| Some(at + blank_line_at(at)?.len()))
}

/// An editor that no longer listens will soon close our input too, so a failure is ignored.
pub fn send(mut message: Value) {
    message["jsonrpc"] = "2.0".into();
    let body = message.to_string();
    let mut out = io::stdout().lock();
    let _ = write!(out, "Content-Length: {}\r\n\r\n{body}", body.len()).and_then(|()| out.flush());
}
