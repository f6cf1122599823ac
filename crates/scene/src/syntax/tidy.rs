//! Checks the order of tokens, and writes them out again as KDL that will parse.

use std::ops::Range;
use std::sync::Arc;

use super::lex::{self, Kind, Token};
use super::words::{self, Slip};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::Source;

/// Tidy text, and where each piece of it came from.
#[derive(Default)]
pub struct Patched {
    pub text: String,
    /// The start of each piece here, its place in the source, and whether it stands in for a slip.
    pieces: Vec<(usize, Range<usize>, bool)>,
}

impl Patched {
    fn piece(&self, offset: usize) -> Option<&(usize, Range<usize>, bool)> {
        self.pieces.get(self.pieces.partition_point(|piece| piece.0 <= offset).checked_sub(1)?)
    }

    /// The offset in the source of the start or end of a piece.
    pub fn original(&self, offset: usize) -> usize {
        self.piece(offset).map_or(0, |(start, range, _)| if offset == *start { range.start } else { range.end })
    }

    pub fn is_placeholder(&self, offset: usize) -> bool {
        self.piece(offset).is_some_and(|piece| piece.2)
    }

    fn add(&mut self, text: &str, range: Range<usize>, placeholder: bool) {
        self.pieces.push((self.text.len(), range, placeholder));
        self.text.extend([text, " "]);
    }
}

/// `None` if the text is past a limit, or so full of slips that it is no scene.
pub fn tidy(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Patched> {
    let tokens = lex::tokens(&source.text);
    let mut tidier = Tidier { source, diagnostics, tokens: &tokens, next: 0, out: Patched::default(), missing: 0 };
    for token in &tokens {
        match token.kind {
            Kind::Open if tidier.missing == limits::DEPTH => {
                tidier.report(
                    token,
                    format!("braces are nested more than {} deep", limits::DEPTH),
                    "close some with `}`",
                );
                return None;
            }
            Kind::Open => tidier.missing += 1,
            Kind::Close => tidier.missing = tidier.missing.saturating_sub(1),
            _ => {}
        }
    }
    tidier.block(None);
    (!tidier.diagnostics.is_full()).then_some(tidier.out)
}

struct Tidier<'a> {
    source: &'a Arc<Source>,
    diagnostics: &'a mut Diagnostics,
    tokens: &'a [Token],
    next: usize,
    out: Patched,
    /// How many closing braces the file still lacks.
    missing: usize,
}

fn is_value(token: &Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::Quoted | Kind::Unterminated | Kind::Misquoted)
}

impl<'a> Tidier<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.tokens.get(self.next).filter(|_| !self.diagnostics.is_full())
    }

    fn take(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<&'a Token> {
        self.peek().filter(|token| wanted(token)).inspect(|_| self.next += 1)
    }

    fn text(&self, token: &Token) -> &'a str {
        &self.source.text[token.range.clone()]
    }

    fn report(&mut self, token: &Token, message: impl Into<String>, hint: impl Into<String>) {
        let end = if token.kind == Kind::UnclosedComment { token.range.start + 2 } else { token.range.end };
        self.diagnostics.push(Diagnostic::error(&self.source.span(token.range.start..end), message).with_hint(hint));
    }

    /// The indentation of a token's line, and whether the token is the first there.
    fn indent(&self, token: &Token) -> (usize, bool) {
        let before =
            &self.source.text[self.source.line(self.source.line_of(token.range.start)).start..token.range.start];
        let rest = before.trim_start();
        (before[..before.len() - rest.len()].chars().map(|c| if c == '\t' { 4 } else { 1 }).sum(), rest.is_empty())
    }

    /// Copies nodes up to the brace that closes `opener`, or to the end of the file.
    fn block(&mut self, opener: Option<&'a Token>) {
        let mut has_children = false;
        while let Some(token) = self.peek() {
            // When a brace is missing, the indentation shows where it belongs.
            if let Some(opener) = opener.filter(|_| self.missing > 0 && token.kind != Kind::End) {
                let ((indent, first), outer) = (self.indent(token), self.indent(opener).0);
                if first && (indent < outer || indent == outer && has_children && token.kind != Kind::Close) {
                    break;
                }
                has_children |= !first || indent > outer;
            }
            match token.kind {
                Kind::End => self.next += 1,
                Kind::Close if opener.is_some() => return self.next += 1,
                Kind::Close => {
                    self.next += 1;
                    self.report(token, "this `}` closes nothing", "remove it, or add the `{` that it belongs to");
                }
                _ => self.node(),
            }
        }
        if let Some(opener) = opener {
            self.missing = self.missing.saturating_sub(1);
            self.report(opener, "this `{` is never closed", "add the missing closing brace `}` after its children");
        }
    }

    /// Runs `part` for its checks alone, and drops what it wrote.
    fn discard(&mut self, part: impl FnOnce(&mut Self)) {
        let (length, pieces) = (self.out.text.len(), self.out.pieces.len());
        part(self);
        self.out.text.truncate(length);
        self.out.pieces.truncate(pieces);
    }

    /// Takes a `/-`, and the line ends that may follow it.
    fn slashdash(&mut self) -> bool {
        let Some(dash) = self.take(|token| token.kind == Kind::SlashDash) else { return false };
        while self.take(|token| token.kind == Kind::End).is_some() {}
        if !self.peek().is_some_and(|token| is_value(token) || token.kind == Kind::Open) {
            self.report(dash, "this `/-` has nothing to comment out", "remove it; a plain comment starts with `//`");
        }
        true
    }

    fn node(&mut self) {
        if self.slashdash() {
            return self.discard(|tidier| tidier.take(is_value).map_or((), |_| tidier.rest_of_node()));
        }
        let Some(name) = self.take(|_| true) else { return };
        match name.kind {
            Kind::Open => {
                self.report(name, "this `{` belongs to no node", "put it on the same line as its node");
                self.discard(|tidier| tidier.block(Some(name)));
            }
            _ if !is_value(name) => self.stray(name),
            _ if self.peek().is_some_and(|token| token.kind == Kind::Equals) => {
                let message = format!("the property `{}` belongs to no node", self.text(name));
                self.report(name, message, "put it on its node's line, before any `{`; a `\\` continues a line");
                self.next -= 1;
                self.discard(Self::rest_of_node);
            }
            _ if self.name(name) => self.rest_of_node(),
            _ => self.discard(Self::rest_of_node),
        }
    }

    fn rest_of_node(&mut self) {
        let mut has_children = false;
        while let Some(token) = self.peek().filter(|token| !matches!(token.kind, Kind::End | Kind::Close)) {
            if self.slashdash() {
                self.discard(Self::entry);
            } else if has_children && (is_value(token) || token.kind == Kind::Open) {
                self.report(
                    token,
                    "nothing may follow a node's children",
                    "start a new line, or put `;` after the `}`",
                );
                break;
            } else {
                has_children |= token.kind == Kind::Open;
                self.entry();
                // A block that lacks its brace has ended at the start of the next node.
                if self.tokens[self.next - 1].kind == Kind::End {
                    break;
                }
            }
        }
        self.out.text.push('\n');
    }

    /// Copies an argument, a property or a block of children.
    fn entry(&mut self) {
        let Some(token) = self.take(|token| token.kind != Kind::Close) else { return };
        if token.kind == Kind::Open {
            self.out.text.push_str("{\n");
            self.block(Some(token));
            self.out.text.push('}');
        } else if !is_value(token) {
            self.stray(token);
        } else if let Some(equals) = self.take(|token| token.kind == Kind::Equals) {
            let value = self.take(is_value);
            if self.name(token) {
                self.out.text.pop();
                self.out.text.push('=');
                // The space keeps the end of the name apart from the start of the value.
                self.out.text.push(' ');
                match value {
                    Some(value) => self.value(value),
                    None => {
                        self.report(equals, format!("`{}` has no value", self.text(token)), "write one after the `=`");
                        self.out.add("0", equals.range.clone(), true);
                    }
                }
            }
        } else {
            self.value(token);
        }
    }

    fn stray(&mut self, token: &Token) {
        match token.kind {
            Kind::HashComment => self.report(token, "`#` does not start a comment", "comments start with `//`"),
            Kind::UnclosedComment => self.report(token, "this comment is never closed", "end it with `*/`"),
            _ => self.report(
                token,
                format!("this `{}` is out of place", self.text(token)),
                "a property is written `name=value`",
            ),
        }
    }

    /// Copies the name of a node or property, if it is one.
    fn name(&mut self, token: &Token) -> bool {
        let text = self.text(token);
        let not_a_name = || {
            let hint = "a line starts with a node's name, such as `wall`; a `\\` continues the line before";
            (token.kind == Kind::Word && words::is_value_only(text))
                .then(|| Slip { message: format!("`{text}` cannot be a name"), hint: hint.into() })
        };
        let slip = not_a_name().or_else(|| words::check(token.kind, text));
        match &slip {
            Some(slip) => self.report(token, &slip.message, &slip.hint),
            None => self.out.add(text, token.range.clone(), false),
        }
        slip.is_none()
    }

    fn value(&mut self, token: &Token) {
        let slip = words::check(token.kind, self.text(token));
        self.out.add(if slip.is_some() { "0" } else { self.text(token) }, token.range.clone(), slip.is_some());
        if let Some(Slip { message, hint }) = slip {
            self.report(token, message, hint);
        }
    }
}
