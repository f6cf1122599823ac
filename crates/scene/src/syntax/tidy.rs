//! Checks the order of tokens, and writes them out again as KDL that will parse.
//!
//! This is a recursive descent that never gives up. A value with a slip in it becomes a placeholder,
//! whatever belongs to no node is checked and then dropped, and so is what `/-` comments out.

use std::sync::Arc;

use super::braces::{self, LoneBrace};
use super::lex::{self, Kind, Token};
use super::patched::Patched;
use super::slip::Slip;
use super::words;
use crate::diagnostic::{Diagnostic, Diagnostics, Doubt};
use crate::limits;
use crate::source::Source;

/// Spaces that a fix copies from another line, at most.
const LONGEST_INDENT: usize = 256;

/// `None` if the text is past a limit, or so full of slips that it is no scene.
pub fn tidy(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Patched> {
    let tokens = lex::tokens(&source.text);
    check_depth(&tokens, source, diagnostics)?;
    let (tokens, lone_braces) = braces::pair(tokens, source);
    check_depth(&tokens, source, diagnostics)?;
    for lone in lone_braces.into_iter().take(limits::COUNTED_DIAGNOSTICS) {
        diagnostics.push_certain(lone_brace(&lone, source));
        diagnostics.doubt(source.span(lone.doubt), Doubt::Nesting);
        if lone.token.kind == Kind::Close {
            // If its `{` is missing from this line, a child's fields have been read as its parent's.
            let line = source.line(source.line_of(lone.token.range.start));
            diagnostics.doubt(source.span(line.start..lone.token.range.start), Doubt::Everything);
        }
    }
    let out = Patched::default();
    let mut tidier = Tidier { source, diagnostics, tokens: &tokens, next: 0, out, is_commented: false };
    tidier.block();
    if tidier.diagnostics.is_full() {
        return None;
    }
    Some(tidier.out)
}

/// Fails at the first `{` that is nested too deep. That bounds the recursion into blocks.
fn check_depth(tokens: &[Token], source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<()> {
    let mut depth = 0;
    for token in tokens {
        match token.kind {
            Kind::Open if depth == limits::DEPTH => {
                let message = format!("braces are nested more than {} deep", limits::DEPTH);
                let error = Diagnostic::error(&source.span(token.range.clone()), message);
                diagnostics.push(error.with_hint("close some with `}`"));
                return None;
            }
            Kind::Open => depth += 1,
            Kind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Some(())
}

fn lone_brace(lone: &LoneBrace, source: &Arc<Source>) -> Diagnostic {
    let span = source.span(lone.token.range.clone());
    if lone.token.kind == Kind::Close {
        let error = Diagnostic::error(&span, "this `}` closes nothing");
        return error.with_hint("remove it, or add the `{` that it belongs to").with_fix(&span, "");
    }
    let error = Diagnostic::error(&span, "this `{` is never closed");
    let Some(end) = lone.end else {
        return error.with_hint("remove it, or add the missing closing brace `}`").with_fix(&span, "");
    };
    let mut closing = " }".to_string();
    let first_line = source.line(source.line_of(span.range.start));
    if end >= first_line.end {
        let indent = source.text[first_line].chars().take_while(|&c| c == ' ' || c == '\t');
        closing = format!("\n{}}}", indent.take(LONGEST_INDENT).collect::<String>());
    }
    error.with_hint("add the missing closing brace `}` after its children").with_fix(&source.span(end..end), closing)
}

struct Tidier<'a> {
    source: &'a Arc<Source>,
    diagnostics: &'a mut Diagnostics,
    tokens: &'a [Token],
    /// The index of the first token that has not been taken.
    next: usize,
    out: Patched,
    /// Whether it is within what a `/-` comments out, where all that is valid KDL may stand.
    is_commented: bool,
}

impl<'a> Tidier<'a> {
    /// Copies nodes up to the next `}` of this level, or to the end of the file.
    fn block(&mut self) {
        while let Some(token) = self.peek() {
            match token.kind {
                Kind::End => self.next += 1,
                Kind::Close => {
                    self.next += 1;
                    return;
                }
                _ => self.node(),
            }
        }
    }

    /// Copies a node with all that is in it.
    fn node(&mut self) {
        if self.take_slashdash() {
            self.take(|kind| kind == Kind::Annotation);
            if self.take(Kind::is_value).is_some() {
                self.comment_out(Self::rest_of_node);
            }
            return;
        }
        self.annotation();
        let Some(name) = self.take(|kind| !matches!(kind, Kind::End | Kind::Close)) else { return };
        if name.kind == Kind::Open {
            self.report(name, "this `{` belongs to no node", "put it on the same line as its node");
            self.doubt_node_before(self.next - 1);
            self.discard(Self::block);
        } else if !name.kind.is_value() {
            self.report_stray(name);
        } else if self.peek().is_some_and(|token| token.kind == Kind::Equals) {
            let message = format!("the property `{}` belongs to no node", self.text(name));
            self.report(name, message, "put it on its node's line, before any `{`; a `\\` continues a line");
            self.doubt_node_before(self.next - 1);
            // The name is put back, so that its `=` is not reported as well.
            self.next -= 1;
            self.discard(Self::rest_of_node);
        } else if self.try_name(name) {
            self.rest_of_node();
        } else {
            self.doubt_node_before(self.next - 1);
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
                self.comment_out(Self::entry);
                continue;
            }
            if has_children && token.kind.starts_entry() {
                let hint = "start a new line, or put `;` after the `}`";
                let error = self.error(token, "nothing may follow a node's children").with_hint(hint);
                let end = self.tokens[self.next - 1].range.end;
                self.diagnostics.push(error.with_fix(&self.source.span(end..end), ";"));
                self.doubt_node_before(self.next);
                break;
            }
            has_children |= token.kind == Kind::Open;
            self.entry();
        }
        self.out.push_punctuation("\n");
    }

    /// Copies an argument, a property or a block of children.
    fn entry(&mut self) {
        self.annotation();
        let Some(token) = self.take(|kind| !matches!(kind, Kind::End | Kind::Close)) else { return };
        if token.kind == Kind::Open {
            self.out.push_punctuation("{\n");
            self.block();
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
        self.annotation();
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
                self.report_slip(token, slip, Diagnostics::push);
                self.give_up_on_line(token);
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
                self.report_slip(token, slip, Diagnostics::push_certain);
                if token.kind == Kind::Unterminated || text == "," {
                    self.give_up_on_line(token);
                }
            }
        }
    }

    /// Takes a type annotation, if one is next.
    fn annotation(&mut self) {
        let Some(token) = self.take(|kind| kind == Kind::Annotation) else { return };
        let slip = Slip::new("gable has no use for type annotations", format!("remove `{}`", self.text(token)));
        self.report_slip(token, slip.fixed_as("").in_valid_kdl(), Diagnostics::push_certain);
    }

    /// What starts at a token was probably meant as a part of the node before it, which may seem to lack that.
    /// So the text from that node's line to the end of the token's own is in doubt.
    fn doubt_node_before(&mut self, index: usize) {
        let before = self.tokens[..index].iter().rfind(|token| token.kind != Kind::End);
        let line_at = |token: &Token| self.source.line(self.source.line_of(token.range.start));
        let own = line_at(&self.tokens[index]);
        self.diagnostics
            .doubt(self.source.span(before.map_or(own.start, |token| line_at(token).start)..own.end), Doubt::Nesting);
    }

    fn comment_out(&mut self, copy: impl FnOnce(&mut Self)) {
        let was_commented = std::mem::replace(&mut self.is_commented, true);
        self.discard(copy);
        self.is_commented = was_commented;
    }

    /// Runs `copy` for its checks alone, and drops what it wrote.
    fn discard(&mut self, copy: impl FnOnce(&mut Self)) {
        let checkpoint = self.out.checkpoint();
        copy(self);
        self.out.roll_back(checkpoint);
    }

    /// The next token. The text seems to end once no more diagnostics would be counted.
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
            Kind::HashComment => {
                let slip = Slip::new("`#` does not start a comment", "comments start with `//`");
                let fixed = self.text(token).replacen('#', "//", 1);
                self.report_slip(token, slip.fixed_as(fixed), Diagnostics::push_certain);
            }
            Kind::UnclosedComment => self.report(token, "this comment is never closed", "end it with `*/`"),
            _ => {
                let message = format!("this `{}` is out of place", self.text(token));
                self.report(token, message, "a property is written `name=value`");
            }
        }
    }

    fn report_slip(&mut self, token: &Token, slip: Slip, push: fn(&mut Diagnostics, Diagnostic)) {
        if self.is_commented && slip.is_valid_kdl {
            return;
        }
        let mut error = self.error(token, slip.message).with_hint(slip.hint);
        for fixed in slip.fixes {
            error = error.with_fix(&self.source.span(token.range.clone()), fixed);
        }
        push(self.diagnostics, error);
    }

    fn report(&mut self, token: &Token, message: impl Into<String>, hint: impl Into<String>) {
        self.diagnostics.push(self.error(token, message).with_hint(hint));
        self.give_up_on_line(token);
    }

    /// After a slip that leaves open which token is meant as what.
    fn give_up_on_line(&mut self, token: &Token) {
        let line = self.source.line(self.source.line_of(token.range.start));
        self.diagnostics.doubt(self.source.span(line), Doubt::Everything);
    }

    fn error(&self, token: &Token, message: impl Into<String>) -> Diagnostic {
        let mut range = token.range.clone();
        if token.kind == Kind::UnclosedComment {
            // It runs to the end of the file, which is too much to show.
            range.end = range.start + "/*".len();
        }
        Diagnostic::error(&self.source.span(range), message)
    }
}
