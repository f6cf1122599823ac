//! Checks the order of tokens, and writes them out again as KDL that will parse.
//!
//! This is a recursive descent that never gives up. A value with a slip in it becomes a placeholder,
//! whatever belongs to no node is checked and then dropped, and so is what `/-` comments out.
//!
//! Braces are counted beforehand. If some are missing, the indentation shows where they belong:
//!
//! ```text
//! house {         this `{` is blamed, because
//!     roof
//! fence {         this line comes back out to its level, and is no `}`
//!     gate
//! }
//! ```

use std::sync::Arc;

use super::lex::{self, Kind, Token};
use super::patched::Patched;
use super::words;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::limits;
use crate::source::Source;

/// The spaces that a tab counts as, where lines are indented with both.
const TAB_WIDTH: usize = 4;

/// `None` if the text is past a limit, or so full of slips that it is no scene.
pub fn tidy(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Patched> {
    let tokens = lex::tokens(&source.text);
    let missing_braces = match count_unclosed_braces(&tokens) {
        Ok(count) => count,
        Err(too_deep) => {
            let message = format!("braces are nested more than {} deep", limits::DEPTH);
            let error = Diagnostic::error(&source.span(too_deep.range.clone()), message);
            diagnostics.push(error.with_hint("close some with `}`"));
            return None;
        }
    };
    let mut tidier = Tidier { source, diagnostics, tokens: &tokens, next: 0, out: Patched::default(), missing_braces };
    tidier.block(None);
    if tidier.diagnostics.is_full() {
        return None;
    }
    Some(tidier.out)
}

/// Fails with the first `{` that is nested too deep. That bounds the recursion into blocks.
fn count_unclosed_braces(tokens: &[Token]) -> Result<usize, &Token> {
    let mut depth = 0;
    for token in tokens {
        match token.kind {
            Kind::Open if depth == limits::DEPTH => return Err(token),
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(depth)
}

/// How the line of a token begins.
struct Indent {
    /// In spaces.
    width: usize,
    /// Whether the token is the first on the line.
    is_first: bool,
}

impl Indent {
    fn of(token: &Token, source: &Source) -> Self {
        let line = source.line(source.line_of(token.range.start));
        let before = &source.text[line.start..token.range.start];
        let after_spaces = before.trim_start();
        let spaces = &before[..before.len() - after_spaces.len()];
        let width = spaces.chars().map(|c| if c == '\t' { TAB_WIDTH } else { 1 }).sum();
        Self { width, is_first: after_spaces.is_empty() }
    }
}

struct Tidier<'a> {
    source: &'a Arc<Source>,
    diagnostics: &'a mut Diagnostics,
    tokens: &'a [Token],
    /// The index of the first token that has not been taken.
    next: usize,
    out: Patched,
    /// How many closing braces the file still lacks.
    missing_braces: usize,
}

impl<'a> Tidier<'a> {
    /// Copies nodes up to the brace that closes `opener`, or to the end of the file.
    fn block(&mut self, opener: Option<&'a Token>) {
        let mut has_children = false;
        while let Some(token) = self.peek() {
            if let Some(opener) = opener
                && self.missing_braces > 0
                && token.kind != Kind::End
            {
                let indent = Indent::of(token, self.source);
                let outer = Indent::of(opener, self.source).width;
                // At the opener's own level may stand its `}`, or children that are not indented at all.
                let is_sibling = indent.width == outer && has_children && token.kind != Kind::Close;
                if indent.is_first && (indent.width < outer || is_sibling) {
                    break;
                }
                has_children |= !indent.is_first || indent.width > outer;
            }
            match token.kind {
                Kind::End => self.next += 1,
                Kind::Close => {
                    self.next += 1;
                    if opener.is_some() {
                        return;
                    }
                    self.report(token, "this `}` closes nothing", "remove it, or add the `{` that it belongs to");
                }
                _ => self.node(),
            }
        }
        if let Some(opener) = opener {
            self.missing_braces = self.missing_braces.saturating_sub(1);
            self.report(opener, "this `{` is never closed", "add the missing closing brace `}` after its children");
        }
    }

    /// Copies a node with all that is in it.
    fn node(&mut self) {
        if self.take_slashdash() {
            if self.take(Kind::is_value).is_some() {
                self.discard(Self::rest_of_node);
            }
            return;
        }
        let Some(name) = self.take(|_| true) else { return };
        if name.kind == Kind::Open {
            self.report(name, "this `{` belongs to no node", "put it on the same line as its node");
            self.discard(|tidier| tidier.block(Some(name)));
        } else if !name.kind.is_value() {
            self.report_stray(name);
        } else if self.peek().is_some_and(|token| token.kind == Kind::Equals) {
            let message = format!("the property `{}` belongs to no node", self.text(name));
            self.report(name, message, "put it on its node's line, before any `{`; a `\\` continues a line");
            // The name is put back, so that its `=` is not reported as well.
            self.next -= 1;
            self.discard(Self::rest_of_node);
        } else if self.try_name(name) {
            self.rest_of_node();
        } else {
            self.discard(Self::rest_of_node);
        }
    }

    /// Copies what follows a node's name.
    fn rest_of_node(&mut self) {
        let mut has_children = false;
        while let Some(token) = self.peek() {
            if matches!(token.kind, Kind::End | Kind::Close) {
                break;
            }
            if self.take_slashdash() {
                self.discard(Self::entry);
                continue;
            }
            if has_children && token.kind.starts_entry() {
                let hint = "start a new line, or put `;` after the `}`";
                self.report(token, "nothing may follow a node's children", hint);
                break;
            }
            has_children |= token.kind == Kind::Open;
            self.entry();
            // A block that lacks its brace has ended at the start of the next node.
            if self.tokens[self.next - 1].kind == Kind::End {
                break;
            }
        }
        self.out.push_punctuation("\n");
    }

    /// Copies an argument, a property or a block of children.
    fn entry(&mut self) {
        let Some(token) = self.take(|kind| kind != Kind::Close) else { return };
        if token.kind == Kind::Open {
            self.out.push_punctuation("{\n");
            self.block(Some(token));
            self.out.push_punctuation("}");
        } else if !token.kind.is_value() {
            self.report_stray(token);
        } else if let Some(equals) = self.take(|kind| kind == Kind::Equals) {
            self.property(token, equals);
        } else {
            self.value(token);
        }
    }

    /// Copies a property whose name and `=` have been taken. One with a bad name is dropped whole.
    fn property(&mut self, name: &Token, equals: &Token) {
        let value = self.take(Kind::is_value);
        if !self.try_name(name) {
            return;
        }
        self.out.push_equals();
        if let Some(value) = value {
            self.value(value);
        } else {
            self.report(equals, format!("`{}` has no value", self.text(name)), "write one after the `=`");
            self.out.push_placeholder(equals.range.clone());
        }
    }

    /// Copies the name of a node or property, and says whether it is one.
    fn try_name(&mut self, token: &Token) -> bool {
        match words::check_name(token.kind, self.text(token)) {
            Ok(name) => {
                self.out.push_token(&name, token.range.clone());
                true
            }
            Err(slip) => {
                self.report(token, slip.message, slip.hint);
                false
            }
        }
    }

    fn value(&mut self, token: &Token) {
        let text = self.text(token);
        match words::check_value(token.kind, text) {
            Ok(value) => self.out.push_token(&value, token.range.clone()),
            Err(slip) => {
                self.out.push_placeholder(token.range.clone());
                self.report(token, slip.message, slip.hint);
            }
        }
    }

    /// Runs `copy` for its checks alone, and drops what it wrote.
    fn discard(&mut self, copy: impl FnOnce(&mut Self)) {
        let checkpoint = self.out.checkpoint();
        copy(self);
        self.out.roll_back(checkpoint);
    }

    /// The next token. The text seems to end once no more diagnostics would be shown.
    fn peek(&self) -> Option<&'a Token> {
        if self.diagnostics.is_full() {
            return None;
        }
        self.tokens.get(self.next)
    }

    /// Takes the next token, if it is of a wanted kind.
    fn take(&mut self, wanted: impl Fn(Kind) -> bool) -> Option<&'a Token> {
        let token = self.peek()?;
        if !wanted(token.kind) {
            return None;
        }
        self.next += 1;
        Some(token)
    }

    /// Takes a `/-` and the line ends that may follow it, and says whether there was one.
    fn take_slashdash(&mut self) -> bool {
        let Some(dash) = self.take(|kind| kind == Kind::SlashDash) else {
            return false;
        };
        while self.take(|kind| kind == Kind::End).is_some() {}
        if !self.peek().is_some_and(|token| token.kind.starts_entry()) {
            self.report(dash, "this `/-` has nothing to comment out", "remove it; a plain comment starts with `//`");
        }
        true
    }

    fn text(&self, token: &Token) -> &'a str {
        &self.source.text[token.range.clone()]
    }

    fn report_stray(&mut self, token: &Token) {
        match token.kind {
            Kind::HashComment => self.report(token, "`#` does not start a comment", "comments start with `//`"),
            Kind::UnclosedComment => self.report(token, "this comment is never closed", "end it with `*/`"),
            _ => {
                let message = format!("this `{}` is out of place", self.text(token));
                self.report(token, message, "a property is written `name=value`");
            }
        }
    }

    fn report(&mut self, token: &Token, message: impl Into<String>, hint: impl Into<String>) {
        let mut range = token.range.clone();
        if token.kind == Kind::UnclosedComment {
            // It runs to the end of the file, which is too much to show.
            range.end = range.start + "/*".len();
        }
        self.diagnostics.push(Diagnostic::error(&self.source.span(range), message).with_hint(hint));
    }
}
