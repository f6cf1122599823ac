//! Reads quoted strings, and writes each out again in the plainest form.
//!
//! After a mistake in a string, kdl reads on inside it as if it were nodes, whose braces nothing has
//! counted. So kdl is only ever given strings that have been read here, on one line and in one pair of quotes.

use std::borrow::Cow;

use super::lex::is_newline;
use super::slip::Slip;

const THREE_QUOTES: &str = r#"""""#;
/// The most hexadecimal digits in a `\u{…}`.
const MAX_DIGITS: usize = 6;

/// A whole token with its quotes, as kdl is to read it.
pub fn plain(token: &str) -> Result<Cow<'_, str>, Slip> {
    if !token.starts_with('#') && !token.starts_with(THREE_QUOTES) && !token.contains('\\') {
        return Ok(Cow::Borrowed(token));
    }
    let mut plain = String::from('"');
    for letter in meaning(token)?.chars() {
        if letter == ' ' || (letter.is_ascii_graphic() && !matches!(letter, '"' | '\\')) {
            plain.push(letter);
        } else {
            plain.extend(letter.escape_unicode());
        }
    }
    plain.push('"');
    Ok(Cow::Owned(plain))
}

/// What a whole token with its quotes stands for.
pub fn meaning(token: &str) -> Result<String, Slip> {
    let quoted = token.trim_matches('#');
    content(quoted, quoted.len() < token.len())
}

/// In KDL's order: escaped spaces go first, then the indentation, and then the other escapes.
fn content(quoted: &str, is_raw: bool) -> Result<String, Slip> {
    let is_one_raw_line = is_raw && !quoted.contains(is_newline);
    let is_multiline = quoted.starts_with(THREE_QUOTES) && !is_one_raw_line;
    let quotes = if is_multiline { THREE_QUOTES.len() } else { 1 };
    let mut body = &quoted[quotes..quoted.len() - quotes];
    if is_multiline {
        let Some(lines) = body.strip_prefix(is_newline) else {
            return Err(Slip::new("text may not follow the opening `\"\"\"`", "start it on the next line"));
        };
        body = lines;
    }

    let mut text = if is_raw { body.into() } else { without_escaped_spaces(body) };
    if is_multiline {
        text = dedented(&text)?;
    }
    if is_raw { Ok(text) } else { unescaped(&text) }
}

/// A backslash takes all the spaces and line ends after it away.
fn without_escaped_spaces(mut rest: &str) -> String {
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        rest = after.trim_start();
        if rest.len() == after.len() {
            let (escape, later) = after.split_at(after.ceil_char_boundary(1));
            text.push('\\');
            text.push_str(escape);
            rest = later;
        }
    }
    text + rest
}

/// Takes from each line the spaces that stand before the closing quotes, which are the last line.
fn dedented(body: &str) -> Result<String, Slip> {
    let mut lines: Vec<&str> = body.split(is_newline).collect();
    let indent = lines.pop().unwrap_or_default();
    if !indent.trim().is_empty() {
        return Err(Slip::new("text may not stand before the closing `\"\"\"`", "put that on a line of its own"));
    }
    for line in &mut lines {
        let rest = if line.trim().is_empty() { Some("") } else { line.strip_prefix(indent) };
        let Some(rest) = rest else {
            let message = "a line of this string is indented less than its closing `\"\"\"`";
            return Err(Slip::new(message, "start each line with the same spaces or tabs as that"));
        };
        *line = rest;
    }
    Ok(lines.join("\n"))
}

fn unescaped(mut rest: &str) -> Result<String, Slip> {
    let mut text = String::with_capacity(rest.len());
    while let Some((before, after)) = rest.split_once('\\') {
        text.push_str(before);
        let Some((letter, later)) = escape(after) else {
            let first = &after[..after.ceil_char_boundary(1)];
            let hint = if after.starts_with("u{") {
                "`\\u{…}` takes a character's number, as one to six hexadecimal digits"
            } else {
                "write paths with `/`, or double each backslash"
            };
            return Err(Slip::new(format!("`\\{first}` is not an escape"), hint));
        };
        text.push(letter);
        rest = later;
    }
    Ok(text + rest)
}

/// The character that the text after a backslash stands for, and what follows.
fn escape(text: &str) -> Option<(char, &str)> {
    if let Some(rest) = text.strip_prefix("u{") {
        let (digits, rest) = rest.split_once('}')?;
        if digits.len() > MAX_DIGITS || !digits.bytes().all(|digit| digit.is_ascii_hexdigit()) {
            return None;
        }
        return Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest));
    }
    let letter = match text.chars().next()? {
        letter @ ('"' | '\\') => letter,
        'b' => '\u{8}',
        'f' => '\u{c}',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        's' => ' ',
        _ => return None,
    };
    Some((letter, &text[1..]))
}
