//! Pairs braces. If their counts differ, the indentation shows which one is to blame:
//!
//! ```text
//! house {         this `{` is blamed, because
//!     roof
//! fence {         this line comes back out to its level, and is no `}`
//!     gate
//! }
//! ```
//!
//! That is a guess, so what nests in what is *in doubt* all over the top-level node round the slip.

use std::ops::Range;

use super::lex::{Kind, Token};
use crate::source::Source;

/// The spaces that a tab counts as, where lines are indented with both.
const TAB_WIDTH: usize = 4;

/// A brace without a partner.
pub struct LoneBrace {
    pub token: Token,
    /// For a `{` that has children, the offset where its `}` belongs.
    pub end: Option<usize>,
    pub doubt: Range<usize>,
}

/// A line that has tokens.
struct Line {
    /// Their indices.
    tokens: Range<usize>,
    /// In spaces.
    indent: usize,
    start: usize,
    starts_with_close: bool,
}

/// A `{` that is not closed yet.
struct Opener<'a> {
    token: &'a Token,
    line: usize,
    has_children_on_its_line: bool,
}

/// The tokens without each lone `}`, and with an empty one for each that is missing.
pub fn pair(tokens: Vec<Token>, source: &Source) -> (Vec<Token>, Vec<LoneBrace>) {
    let (missing, surplus) = count_lone(&tokens);
    if missing + surplus == 0 {
        return (tokens, vec![]);
    }
    let lines = lines(&tokens, source);
    let is_indented = lines.array_windows().any(|[line, next]| next.indent > line.indent);
    let mut pairer = Pairer {
        lines: &lines,
        is_indented,
        missing,
        surplus,
        open: vec![],
        paired: vec![],
        written_to: 0,
        lone: vec![],
    };
    for (number, line) in lines.iter().enumerate() {
        pairer.close_before(line);
        for token in &tokens[line.tokens.clone()] {
            pairer.add(token, number);
        }
    }
    while let Some(opener) = pairer.open.pop() {
        pairer.close(&opener, source.text.len());
    }
    let tops: Vec<usize> = lines.iter().filter(|line| line.is_top_level()).map(|line| line.start).collect();
    for lone in &mut pairer.lone {
        let next = tops.partition_point(|&start| start <= lone.token.range.start);
        lone.doubt = 0..source.text.len();
        if is_indented {
            lone.doubt = *tops[..next].last().unwrap_or(&0)..*tops.get(next).unwrap_or(&source.text.len());
        }
    }
    (pairer.paired, pairer.lone)
}

/// How many `}` are missing, and how many are too many.
fn count_lone(tokens: &[Token]) -> (usize, usize) {
    let mut depth = 0;
    let mut surplus = 0;
    for token in tokens {
        match token.kind {
            Kind::Open => depth += 1,
            Kind::Close if depth == 0 => surplus += 1,
            Kind::Close => depth -= 1,
            _ => {}
        }
    }
    (depth, surplus)
}

fn lines(tokens: &[Token], source: &Source) -> Vec<Line> {
    let mut lines: Vec<Line> = vec![];
    let mut is_new_line = true;
    for (index, token) in tokens.iter().enumerate() {
        let ends_line = token.kind == Kind::End && !source.text[token.range.clone()].starts_with(';');
        if is_new_line && !ends_line {
            let start = source.line(source.line_of(token.range.start)).start;
            let spaces = source.text[start..token.range.start].chars().take_while(|c| c.is_whitespace());
            let indent = spaces.map(|c| if c == '\t' { TAB_WIDTH } else { 1 }).sum();
            lines.push(Line { tokens: index..index, indent, start, starts_with_close: token.kind == Kind::Close });
        }
        if let Some(line) = lines.last_mut() {
            line.tokens.end = index + 1;
        }
        is_new_line = ends_line;
    }
    lines
}

impl Line {
    fn is_top_level(&self) -> bool {
        self.indent == 0 && !self.starts_with_close
    }

    /// Whether it would stand in, or end, a block that is opened on another line.
    fn continues(&self, opening: &Self) -> bool {
        self.indent > opening.indent || (self.indent == opening.indent && self.starts_with_close)
    }
}

struct Pairer<'a> {
    lines: &'a [Line],
    /// Whether the file indents children at all.
    is_indented: bool,
    missing: usize,
    surplus: usize,
    open: Vec<Opener<'a>>,
    paired: Vec<Token>,
    /// The offset after the last of those that is no line end.
    written_to: usize,
    lone: Vec<LoneBrace>,
}

impl<'a> Pairer<'a> {
    /// Closes the blocks that a line has come out of, while any `}` is missing.
    fn close_before(&mut self, line: &Line) {
        while self.missing > 0
            && let Some(opener) = self.open.pop_if(|opener| {
                (self.is_indented || opener.has_children_on_its_line) && !line.continues(&self.lines[opener.line])
            })
        {
            self.missing -= 1;
            self.close(&opener, line.start);
        }
    }

    fn add(&mut self, token: &'a Token, line: usize) {
        if token.kind == Kind::Open {
            self.open.push(Opener { token, line, has_children_on_its_line: false });
        } else if token.kind == Kind::Close {
            if self.is_lone_close(line) {
                self.surplus = self.surplus.saturating_sub(1);
                self.lone.push(LoneBrace { token: token.clone(), end: None, doubt: 0..0 });
                return;
            }
            self.open.pop();
        } else if token.kind != Kind::End
            && let Some(opener) = self.open.last_mut()
        {
            opener.has_children_on_its_line |= opener.line == line;
        }
        if token.kind != Kind::End {
            self.written_to = token.range.end;
        }
        self.paired.push(token.clone());
    }

    /// A `}` too many is the one after which its block still goes on.
    fn is_lone_close(&self, line: usize) -> bool {
        let Some(opener) = self.open.last() else { return true };
        let goes_on = self.lines.get(line + 1).is_some_and(|next| next.continues(&self.lines[opener.line]));
        // With no indentation to go by, one that ends a block of many lines is expected to start its line.
        let is_out_of_style = opener.line != line && !self.lines[line].starts_with_close;
        self.surplus > 0 && if self.is_indented { goes_on } else { is_out_of_style }
    }

    fn close(&mut self, opener: &Opener, at: usize) {
        let end = Some(self.written_to).filter(|&end| end > opener.token.range.end);
        self.lone.push(LoneBrace { token: opener.token.clone(), end, doubt: 0..0 });
        self.paired.extend([Kind::Close, Kind::End].map(|kind| Token { kind, range: at..at }));
    }
}
