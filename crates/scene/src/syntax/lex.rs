//! Splits text into tokens without judging them. It never fails and never recurses.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Anything without quotes: a name, number or keyword, or a slip.
    Word,
    Quoted,
    /// A string that its line, or the file, ends in.
    Unterminated,
    /// Text in curly or single quotes.
    Misquoted,
    Open,
    Close,
    Equals,
    /// A semicolon or the end of a line.
    End,
    SlashDash,
    /// A line that starts with `#` and is no value.
    HashComment,
    UnclosedComment,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_length(text: &str) -> usize {
    text.find(is_newline).unwrap_or(text.len())
}

/// Every token. Spaces, comments and line continuations are left out.
pub fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut at, mut continued) = (Vec::<Token>::new(), 0, false);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let starts_node = tokens.last().is_none_or(|last| matches!(last.kind, Kind::End | Kind::Open));
        let (kind, length) = match first {
            _ if is_newline(first) => ((!std::mem::take(&mut continued)).then_some(Kind::End), first.len_utf8()),
            _ if first.is_whitespace() || first == '\u{feff}' => (None, first.len_utf8()),
            '/' if rest.starts_with("//") => (None, line_length(rest)),
            '/' if rest.starts_with("/*") => block_comment(rest),
            '/' if rest.starts_with("/-") => (Some(Kind::SlashDash), 2),
            '\\' if ends_line(&rest[1..]) => {
                continued = true;
                (None, 1)
            }
            '{' => (Some(Kind::Open), 1),
            '}' => (Some(Kind::Close), 1),
            '=' => (Some(Kind::Equals), 1),
            ';' => (Some(Kind::End), 1),
            '"' | '#' if rest.trim_start_matches('#').starts_with('"') => quoted(rest),
            '#' if starts_node || rest[1..].starts_with(' ') => (Some(Kind::HashComment), line_length(rest)),
            '“' | '”' | '„' | '‘' | '’' | '«' | '\'' => (Some(Kind::Misquoted), misquoted(rest)),
            _ => (Some(Kind::Word), word(rest)),
        };
        tokens.extend(kind.map(|kind| Token { kind, range: at..at + length }));
        at += length;
    }
    tokens
}

fn ends_line(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', '\t']);
    rest.is_empty() || rest.starts_with(is_newline) || rest.starts_with("//")
}

fn block_comment(text: &str) -> (Option<Kind>, usize) {
    let (mut depth, mut at) = (0usize, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        (depth, at) = match pair {
            b"/*" => (depth + 1, at + 2),
            b"*/" if depth == 1 => return (None, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    (Some(Kind::UnclosedComment), text.len())
}

fn quoted(text: &str) -> (Option<Kind>, usize) {
    let hashes = text.len() - text.trim_start_matches('#').len();
    let quotes = if text[hashes..].starts_with(r#"""""#) { 3 } else { 1 };
    let closing = "\"".repeat(quotes) + &text[..hashes];
    let (body, mut escaped) = (hashes + quotes, false);
    for (at, c) in text[body..].char_indices().map(|(at, c)| (body + at, c)) {
        if !escaped && c == '"' && text[at..].starts_with(&closing) {
            return (Some(Kind::Quoted), at + closing.len());
        } else if is_newline(c) && quotes == 1 && !escaped {
            // Braces after the missing quote still count, or each line of their block would be an error.
            let brace = text[..at].find(['{', '}']).filter(|&brace| !text[brace..at].contains('"'));
            return (Some(Kind::Unterminated), brace.unwrap_or(at));
        }
        escaped = !escaped && c == '\\' && hashes == 0;
    }
    (Some(Kind::Unterminated), text.len())
}

fn misquoted(text: &str) -> usize {
    let mut line = text.char_indices().skip(1).take(300).take_while(|&(_, c)| !is_newline(c));
    line.find(|&(_, c)| "“”‘’»'\"".contains(c)).map_or_else(|| word(text), |(at, c)| at + c.len_utf8())
}

fn word(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        let rest = &text[at + c.len_utf8()..];
        c.is_whitespace()
            || "{};=\"".contains(c)
            || c == '/' && rest.starts_with(['/', '*', '-'])
            || c == '\\' && ends_line(rest)
    };
    text.char_indices().skip(1).find(ends).map_or(text.len(), |(at, _)| at)
}
