//! Splits text into tokens without judging them. It never fails and never recurses.

use std::ops::Range;

/// Characters after a curly or single quote in which its partner is looked for. Without a bound, a
/// long line of such quotes would be searched again for each.
const MISQUOTE_REACH: usize = 300;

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
        self.is_value() || self == Self::Open
    }
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub range: Range<usize>,
}

/// Every token. Spaces, comments and line continuations are left out.
pub fn tokens(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { tokens: vec![], at: 0, line_continues: false };
    while let Some(first) = text[lexer.at..].chars().next() {
        lexer.step(first, &text[lexer.at..]);
    }
    lexer.tokens
}

struct Lexer {
    tokens: Vec<Token>,
    /// The offset of what has not been read yet.
    at: usize,
    /// Whether a `\` has joined the next line to this one.
    line_continues: bool,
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
            '"' | '#' if rest.trim_start_matches('#').starts_with('"') => self.string(rest),
            '#' if self.is_at_node() || rest[1..].starts_with(' ') => self.emit(Kind::HashComment, line_length(rest)),
            '“' | '”' | '„' | '‘' | '’' | '«' | '\'' => self.emit(Kind::Misquoted, misquoted_length(rest)),
            _ => self.emit(Kind::Word, word_length(rest)),
        }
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

    /// Reads `"plain"`, `#"raw"#`, or either with three quotes, which may run over several lines.
    fn string(&mut self, text: &str) {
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
                self.emit(Kind::Quoted, at + closing.len());
                return;
            } else if is_newline(c) && !is_multiline {
                self.emit(Kind::Unterminated, unterminated_length(&text[..at]));
                return;
            } else {
                // A raw string has no escapes.
                escaped = c == '\\' && hashes == 0;
            }
        }
        self.emit(Kind::Unterminated, text.len());
    }
}

/// KDL's line ends, less the carriage return, which no source holds.
pub fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn line_length(text: &str) -> usize {
    text.find(is_newline).unwrap_or(text.len())
}

/// Whether only spaces and a `//` comment are left on the line.
fn ends_line(rest: &str) -> bool {
    let rest = rest.trim_start_matches([' ', '\t']);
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
