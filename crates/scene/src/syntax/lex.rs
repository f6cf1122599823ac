//! Splits text into tokens without judging them. It never fails and never recurses.

use std::ops::Range;

use super::numbers::looks_numeric;

/// Characters after a curly or single quote in which its partner is looked for. Without a bound, a
/// long line of such quotes would be searched again for each.
const MISQUOTE_REACH: usize = 300;

/// The signs that a word without quotes may not hold.
pub const RESERVED: &str = "#[](){}/\\;=\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Anything without quotes: a name, number or keyword, or a slip.
    Word,
    Quoted,
    /// A string that lacks one of its quotes.
    Unterminated,
    /// Text in curly or single quotes.
    Misquoted,
    /// A type in round brackets, as in `(u8)7`.
    Annotation,
    Open,
    Close,
    Equals,
    /// A semicolon or the end of a line.
    End,
    /// `/-`, which comments out the node, entry or block after it.
    SlashDash,
    /// A line that starts with `#` and is no value.
    HashComment,
    UnclosedComment,
}

impl Kind {
    /// Whether it was meant as a name or a value, however badly written.
    pub fn is_value(self) -> bool {
        matches!(self, Self::Word | Self::Quoted | Self::Unterminated | Self::Misquoted)
    }

    /// Whether it begins an argument, a property or a block of children.
    pub fn starts_entry(self) -> bool {
        self.is_value() || matches!(self, Self::Open | Self::Annotation)
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// Every token. Spaces, comments and line continuations are left out.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { tokens: vec![], at: 0, line_continues: false, quotes_paired_to: 0 };
    while let Some(first) = text[lexer.at..].chars().next() {
        lexer.step(first, &text[lexer.at..]);
        if lexer.tokens.last().is_some_and(|last| last.kind == Kind::Unterminated) && lexer.at > lexer.quotes_paired_to
        {
            lexer.blame_first_odd_quote(text);
        }
    }
    lexer.tokens
}

struct Lexer {
    tokens: Vec<Token>,
    /// The offset of what has not been read yet.
    at: usize,
    /// Whether a `\` has joined the next line to this one.
    line_continues: bool,
    /// The offset up to which a lone quote has been looked for, so that no text is read more than twice.
    quotes_paired_to: usize,
}

impl Lexer {
    /// Reads one token or gap from the start of `rest`, whose first character is `first`.
    fn step(&mut self, first: char, rest: &str) {
        match first {
            _ if is_newline(first) => self.newline(first.len_utf8()),
            _ if first.is_whitespace() || first == '\u{feff}' => self.skip(first.len_utf8()),
            '/' if rest.starts_with("//") => self.skip(line_length(rest)),
            '/' if rest.starts_with("/*") => match block_comment_length(rest) {
                Some(length) => self.skip(length),
                None => self.emit(Kind::UnclosedComment, rest.len()),
            },
            '/' if rest.starts_with("/-") => self.emit(Kind::SlashDash, 2),
            '\\' if ends_line(&rest[1..]) => {
                self.line_continues = true;
                self.skip(1);
            }
            '{' => self.emit(Kind::Open, 1),
            '}' => self.emit(Kind::Close, 1),
            '=' => self.emit(Kind::Equals, 1),
            ';' => self.emit(Kind::End, 1),
            '"' | '#' if rest.trim_start_matches('#').starts_with('"') => {
                let (kind, length) = string(rest);
                self.emit(kind, length);
            }
            '(' => match annotation_length(rest) {
                Some(length) => self.emit(Kind::Annotation, length),
                None => self.emit(Kind::Word, word_length(rest)),
            },
            '#' if self.is_at_node() || rest[1..].starts_with(' ') => self.emit(Kind::HashComment, line_length(rest)),
            '“' | '”' | '„' | '‘' | '’' | '«' | '\'' => self.emit(Kind::Misquoted, misquoted_length(rest)),
            _ => self.emit(Kind::Word, word_length(rest)),
        }
    }

    /// A lone quote pairs with the next, and leaves the last one of its line over. The string that it starts is
    /// known by running into a word, as in `"inn exterior="brick"` or `inn" exterior="brick"`. Goes back to that.
    fn blame_first_odd_quote(&mut self, text: &str) {
        self.quotes_paired_to = self.at;
        let ends_line = |token: &Token| token.kind == Kind::End && &text[token.range.clone()] != ";";
        let first = self.tokens.iter().rposition(ends_line).map_or(0, |end| end + 1);
        let mut line = self.tokens[first..].array_windows().enumerate();
        let Some((index, [one, next])) = line.find(|(_, [one, next])| {
            let is_string = |token: &Token| matches!(token.kind, Kind::Quoted | Kind::Unterminated);
            let is_word = |token: &Token| matches!(token.kind, Kind::Word | Kind::HashComment);
            one.range.end == next.range.start
                && ((is_string(one) && is_word(next)) || (is_word(one) && is_string(next)))
        }) else {
            return;
        };
        let start = one.range.start;
        let length = if one.kind == Kind::Quoted { word_length(&text[start..]) } else { next.range.start + 1 - start };
        self.tokens.truncate(first + index);
        self.at = start;
        self.emit(Kind::Unterminated, length);
    }

    fn skip(&mut self, length: usize) {
        self.at += length;
    }

    fn emit(&mut self, kind: Kind, length: usize) {
        self.tokens.push(Token { kind, range: self.at..self.at + length });
        self.at += length;
    }

    /// Whether the next token will be the first of its node.
    fn is_at_node(&self) -> bool {
        self.tokens.last().is_none_or(|last| matches!(last.kind, Kind::End | Kind::Open))
    }

    fn newline(&mut self, length: usize) {
        if self.line_continues {
            self.line_continues = false;
            self.skip(length);
        } else {
            self.emit(Kind::End, length);
        }
    }
}

/// The kind and length of `"plain"`, `#"raw"#`, or either with three quotes, which may run over several lines.
fn string(text: &str) -> (Kind, usize) {
    let hashes = text.len() - text.trim_start_matches('#').len();
    let is_multiline = text[hashes..].starts_with(r#"""""#);
    let quotes = if is_multiline { r#"""""# } else { "\"" };
    let closing = [quotes, &text[..hashes]].concat();
    let body_start = hashes + quotes.len();

    let mut escaped = false;
    // An escape takes all the spaces and line ends that follow it.
    let mut in_escaped_spaces = false;
    for (offset, c) in text[body_start..].char_indices() {
        let at = body_start + offset;
        in_escaped_spaces = (escaped || in_escaped_spaces) && c.is_whitespace();
        if escaped || in_escaped_spaces {
            escaped = false;
        } else if c == '"' && text[at..].starts_with(&closing) {
            return (Kind::Quoted, at + closing.len());
        } else if is_newline(c) && !is_multiline {
            return (Kind::Unterminated, unterminated_length(&text[..at]));
        } else {
            // A raw string has no escapes.
            escaped = c == '\\' && hashes == 0;
        }
    }
    (Kind::Unterminated, text.len())
}

/// `None` unless it is a string or a word between round brackets.
fn annotation_length(text: &str) -> Option<usize> {
    let name = after_gap(&text[1..]);
    let length = if name.trim_start_matches('#').starts_with('"') {
        let (Kind::Quoted, length) = string(name) else { return None };
        length
    } else {
        let length = name.find(|c: char| c.is_whitespace() || RESERVED.contains(c))?;
        if length == 0 || looks_numeric(name) {
            return None;
        }
        length
    };
    let rest = after_gap(&name[length..]).strip_prefix(')')?;
    Some(text.len() - rest.len())
}

/// What follows the spaces, block comments and line continuations at the start.
fn after_gap(mut text: &str) -> &str {
    loop {
        text = after_spaces(text);
        let Some(rest) = text.strip_prefix('\\').filter(|rest| ends_line(rest)).map(after_spaces) else { return text };
        let line_end = &rest[line_length(rest)..];
        text = line_end.strip_prefix(is_newline).unwrap_or(line_end);
    }
}

/// What follows the spaces and block comments at the start.
fn after_spaces(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() && !is_newline(c));
        if !text.starts_with("/*") {
            return text;
        }
        let Some(length) = block_comment_length(text) else { return text };
        text = &text[length..];
    }
}

/// KDL's line ends, less the carriage return, which no source holds.
pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_length(text: &str) -> usize {
    text.find(is_newline).unwrap_or(text.len())
}

/// Whether only spaces and comments are left on the line.
fn ends_line(rest: &str) -> bool {
    let rest = after_spaces(rest);
    rest.is_empty() || rest.starts_with(is_newline) || rest.starts_with("//")
}

/// Block comments nest. `None` if this one is never closed.
fn block_comment_length(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let mut at = 0;
    loop {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => {
                depth += 1;
                at += 2;
            }
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => {
                depth -= 1;
                at += 2;
            }
            _ => at += 1,
        }
    }
}

/// How much of the rest of its line a string without a closing quote takes.
fn unterminated_length(line: &str) -> usize {
    // Braces after the missing quote still count, or each line of their block would be an error.
    match line.find(['{', '}']) {
        Some(brace) if !line[brace..].contains('"') => brace,
        _ => line.len(),
    }
}

/// Up to a closing quote of any kind; without one, the first word.
fn misquoted_length(text: &str) -> usize {
    for (at, c) in text.char_indices().skip(1).take(MISQUOTE_REACH) {
        if is_newline(c) {
            break;
        }
        if "“”‘’»'\"".contains(c) {
            return at + c.len_utf8();
        }
    }
    word_length(text)
}

/// A word takes its first character whatever that is, so that the lexer always moves on.
fn word_length(text: &str) -> usize {
    for (at, c) in text.char_indices().skip(1) {
        let after = &text[at + c.len_utf8()..];
        let ends_word = match c {
            '{' | '}' | ';' | '=' | '"' => true,
            '/' => after.starts_with(['/', '*', '-']),
            '\\' => ends_line(after),
            _ => c.is_whitespace(),
        };
        if ends_word {
            return at;
        }
    }
    text.len()
}
