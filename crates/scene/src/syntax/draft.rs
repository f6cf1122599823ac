//! The nodes of text that is still being typed. Unlike [`parse`](super::parse) it judges nothing, keeps what is
//! half written, and is quick enough for each key.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

use super::lex::{self, Kind, Token};
use super::{braces, strings};
use crate::limits;
use crate::source::Source;

pub struct Draft {
    pub source: Arc<Source>,
    /// In the order of the text, so each comes after its parent.
    pub nodes: Vec<DraftNode>,
    tokens: Vec<Token>,
}

pub struct DraftNode {
    pub parent: Option<usize>,
    pub kind: Range<usize>,
    pub entries: Vec<DraftEntry>,
    /// The offset of the `{`, `;` or line end after its entries.
    pub head_end: usize,
    /// What is between its braces.
    pub block: Option<Range<usize>>,
    /// The offset after its last token.
    pub end: usize,
    /// Whether a `/-` stands before it, or before a node or block round it.
    pub is_commented: bool,
}

/// An argument, which has no name, or a property, which may have no value yet.
pub struct DraftEntry {
    pub name: Option<Range<usize>>,
    pub value: Range<usize>,
}

impl Draft {
    pub fn new(source: Arc<Source>) -> Self {
        let (tokens, _) = braces::pair(lex::tokens(&source.text), &source);
        let mut builder = Builder { end_of_text: source.text.len(), ..Builder::default() };
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            rest = &rest[builder.step(rest)..];
        }
        Self { source, nodes: builder.nodes, tokens }
    }

    pub fn written(&self, range: &Range<usize>) -> &str {
        &self.source.text[range.clone()]
    }

    /// A name or value without its quotes and escapes.
    pub fn meaning(&self, range: &Range<usize>) -> Cow<'_, str> {
        let written = self.written(range);
        let is_whole_string = self.token_at(range.start).is_some_and(|token| token.kind == Kind::Quoted);
        if is_whole_string && let Ok(text) = strings::meaning(written) {
            return Cow::Owned(text);
        }
        Cow::Borrowed(written.trim_matches('"'))
    }

    /// Whether a value is a string that lacks its closing quote.
    pub fn is_unterminated(&self, range: &Range<usize>) -> bool {
        self.token_at(range.start).is_some_and(|token| token.kind == Kind::Unterminated)
    }

    pub fn is_in_comment(&self, offset: usize) -> bool {
        let before = self.tokens[..self.tokens.partition_point(|token| token.range.start < offset)].last();
        if before.is_some_and(|token| matches!(token.kind, Kind::HashComment | Kind::UnclosedComment)) {
            return true;
        }
        let gap = self.source.text.get(before.map_or(0, |token| token.range.end)..offset).unwrap_or_default();
        gap.rsplit('\n').next().is_some_and(|line| line.contains("//"))
            || gap.matches("/*").count() > gap.matches("*/").count()
    }

    fn token_at(&self, start: usize) -> Option<&Token> {
        self.tokens.get(self.tokens.partition_point(|token| token.range.start < start))
    }
}

/// A `{` that has been read, and its `}` not yet.
struct Block {
    /// The node whose children it holds.
    owner: Option<usize>,
    is_commented: bool,
}

#[derive(Default)]
struct Builder {
    nodes: Vec<DraftNode>,
    blocks: Vec<Block>,
    /// The node whose entries are being read.
    head: Option<usize>,
    follows_slashdash: bool,
    end_of_text: usize,
}

impl Builder {
    /// Takes the first of some tokens, and perhaps more. Returns how many.
    fn step(&mut self, tokens: &[Token]) -> usize {
        let token = &tokens[0];
        match token.kind {
            Kind::SlashDash => self.follows_slashdash = true,
            Kind::End if !self.follows_slashdash => self.end_head(token),
            Kind::Open => self.open(token),
            Kind::Close => self.close(token),
            kind if kind.is_value() => match self.head {
                Some(head) => return self.entry(head, tokens),
                None => self.node(token),
            },
            _ => {}
        }
        1
    }

    fn take_comment(&mut self) -> bool {
        std::mem::take(&mut self.follows_slashdash) || self.blocks.last().is_some_and(|block| block.is_commented)
    }

    fn node(&mut self, kind: &Token) {
        let is_commented = self.take_comment();
        self.head = Some(self.nodes.len());
        self.nodes.push(DraftNode {
            parent: self.blocks.last().and_then(|block| block.owner),
            kind: kind.range.clone(),
            entries: vec![],
            head_end: self.end_of_text,
            block: None,
            end: kind.range.end,
            is_commented,
        });
    }

    fn entry(&mut self, head: usize, tokens: &[Token]) -> usize {
        let is = |index: usize, wanted: fn(Kind) -> bool| tokens.get(index).is_some_and(|token| wanted(token.kind));
        let is_equals = |kind| kind == Kind::Equals;
        let first = tokens[0].range.clone();
        let (taken, entry) = if !is(1, is_equals) {
            (1, DraftEntry { name: None, value: first })
        } else if is(2, Kind::is_value) && !is(3, is_equals) {
            (3, DraftEntry { name: Some(first), value: tokens[2].range.clone() })
        } else {
            (2, DraftEntry { name: Some(first), value: tokens[1].range.end..tokens[1].range.end })
        };
        self.nodes[head].end = entry.value.end;
        if !std::mem::take(&mut self.follows_slashdash) {
            self.nodes[head].entries.push(entry);
        }
        taken
    }

    fn end_head(&mut self, token: &Token) {
        if let Some(head) = self.head.take() {
            self.nodes[head].head_end = token.range.start;
        }
    }

    fn open(&mut self, token: &Token) {
        let is_commented = self.take_comment() || self.head.is_some_and(|head| self.nodes[head].is_commented);
        // What is nested too deep has no parent, which bounds the depth of the tree.
        let owner = self.head.filter(|_| self.blocks.len() < limits::DEPTH);
        if let Some(owner) = owner {
            self.nodes[owner].block = Some(token.range.end..self.end_of_text);
        }
        self.end_head(token);
        self.blocks.push(Block { owner, is_commented });
    }

    fn close(&mut self, token: &Token) {
        self.end_head(token);
        self.follows_slashdash = false;
        let Some(Block { owner: Some(owner), .. }) = self.blocks.pop() else { return };
        let node = &mut self.nodes[owner];
        node.end = token.range.end;
        if let Some(block) = &mut node.block {
            block.end = token.range.start;
        }
    }
}
