//! From text to a tree of nodes.
//!
//! The kdl crate does the parsing, but it stops at the first slip, blames the wrong place for the
//! common ones, and overflows its stack on deep input. So the text is first split into tokens and
//! tidied: each slip is reported and patched, and kdl reads the patched copy.
//!
//! ```text
//! source ──lex──▶ tokens ──tidy──▶ patched text ──kdl──▶ document ──convert──▶ nodes
//! ```

mod braces;
mod convert;
mod draft;
mod lex;
mod numbers;
mod patched;
mod slip;
mod strings;
mod tidy;
mod tree;
mod words;

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::thread;

use kdl::{KdlDocument, KdlError};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::source::Source;
use convert::Converter;
pub use draft::{Draft, DraftEntry, DraftNode};
use patched::Patched;
pub use tree::{Entry, Node, Property, Value};

/// Bytes of stack for the parser's thread. For each level of braces kdl takes about 7 KiB, and 28 KiB
/// unoptimised, so the deepest text that tidying lets through just fits in 1 MiB. The rest is a margin.
const PARSER_STACK: usize = 32 << 20;

/// The top-level nodes of a source; `None` if it is beyond repair.
pub fn parse(source: &Arc<Source>, diagnostics: &mut Diagnostics) -> Option<Vec<Arc<Node>>> {
    let patched = tidy::tidy(source, diagnostics)?;
    let error = match on_own_stack(PARSER_STACK, || parse_patched(source, &patched)) {
        Some(Ok(nodes)) => return Some(nodes),
        Some(Err(error)) => Some(error),
        None => None,
    };
    diagnostics.push_certain(invalid_kdl(error.as_ref(), source, &patched));
    None
}

fn parse_patched(source: &Arc<Source>, patched: &Patched) -> Result<Vec<Arc<Node>>, KdlError> {
    let document = KdlDocument::parse_v2(patched.text())?;
    Ok(Converter { source, patched }.nodes(&document))
}

/// Runs `work` on a thread with so many bytes of stack, or in place if no thread can be spawned, as in
/// WebAssembly. `None` if it panicked.
fn on_own_stack<T: Send>(bytes: usize, work: impl Fn() -> T + Sync) -> Option<T> {
    thread::scope(|scope| match thread::Builder::new().stack_size(bytes).spawn_scoped(scope, &work) {
        Ok(thread) => thread.join().ok(),
        Err(_) => panic::catch_unwind(AssertUnwindSafe(&work)).ok(),
    })
}

/// The error for a slip that tidying let through: the first that kdl found, if it named one.
fn invalid_kdl(error: Option<&KdlError>, source: &Arc<Source>, patched: &Patched) -> Diagnostic {
    let fault = error.and_then(|error| error.diagnostics.first());
    // kdl's spans end at the fault, wherever they start.
    let at = patched.source_offset(fault.map_or(0, |fault| fault.span.offset() + fault.span.len()));
    let reason = fault.and_then(|fault| fault.message.as_deref()).unwrap_or("it cannot be read");
    let message = format!("this is not valid KDL: {}", reason.to_lowercase());
    Diagnostic::error(&source.span(at.saturating_sub(1)..at), message)
        .with_hint("a node is written `name argument property=value { children }`")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limits;

    /// More stack than any system can give, so that spawning fails.
    const IMPOSSIBLE_STACK: usize = isize::MAX as usize / 2;
    const WEBASSEMBLY_STACK: usize = 1 << 20;

    fn depth(nodes: &[Arc<Node>]) -> usize {
        nodes.iter().map(|node| 1 + depth(&node.children)).max().unwrap_or(0)
    }

    fn parse_in_place(text: &str) -> Vec<Arc<Node>> {
        let source = Source::new("scene".into(), text);
        let patched = tidy::tidy(&source, &mut Diagnostics::default()).unwrap();
        let caller = thread::current().id();
        let parsed = on_own_stack(IMPOSSIBLE_STACK, || {
            assert_eq!(thread::current().id(), caller);
            parse_patched(&source, &patched)
        });
        parsed.unwrap().unwrap()
    }

    #[test]
    fn without_a_thread_the_deepest_scene_is_parsed_in_place_on_a_small_stack() {
        let comment = format!("/*{}*/", "*".repeat(100_000));
        let text = format!("{}{comment} box-house{}", "group {".repeat(limits::DEPTH), "}".repeat(limits::DEPTH));
        let small = thread::Builder::new().stack_size(WEBASSEMBLY_STACK);
        let nodes = small.spawn(move || parse_in_place(&text)).unwrap().join().unwrap();
        assert_eq!(depth(&nodes), limits::DEPTH + 1);
    }

    #[test]
    fn braces_in_a_malformed_string_are_never_parsed() {
        let braces = "{a ".repeat(10_000);
        let strings = [
            format!("\"\"\"x y {braces}\"\"\""),
            format!("\"\"\"\nx y {braces}\"\"\""),
            format!("\"\"\"\n x\ny {braces}\n \"\"\""),
            format!("#\"\"\"x y\n{braces}\"\"\"#"),
            format!("#\"\"\"\n x\ny {braces}\n \"\"\"#"),
            format!("\"\\u{{0000041}} y {braces}\""),
            format!("\"\\u{{+41}} y {braces}\""),
        ];
        for string in strings {
            for text in [format!("a {string}"), format!("{string} 1"), format!("a {string}=1")] {
                let mut diagnostics = Diagnostics::default();
                parse(&Source::new("scene".into(), &text), &mut diagnostics);
                assert!(diagnostics.has_errors() && !diagnostics.to_string().contains("not valid KDL"));
            }
        }
    }

    /// Every string of up to four pieces, in each kind of quotes.
    #[test]
    fn strings_mean_what_they_do_to_kdl() {
        let pieces = ["", "é", " ", "\n", "\\", "\"", "n", "\n ", "\\u{7b}"];
        for number in 0..pieces.len().pow(4) {
            let body: String = (0..4).map(|place| pieces[number / pieces.len().pow(place) % pieces.len()]).collect();
            for (open, close) in [("\"", "\""), ("#\"", "\"#"), ("\"\"\"\n", "\n \"\"\""), ("#\"\"\"\n", "\"\"\"#")] {
                let text = format!("a {open}{body}{close}");
                if open == "#\"" && body.starts_with('"') {
                    // That may make three quotes, which KDL forbids here and the kdl crate allows.
                    continue;
                }
                let source = Source::new("scene".into(), &text);
                let patched = tidy::tidy(&source, &mut Diagnostics::default()).unwrap();
                let nodes = parse_patched(&source, &patched).unwrap_or_else(|_| panic!("{text:?}"));
                let Ok(document) = KdlDocument::parse_v2(&text) else { continue };
                let expected = document.nodes()[0].entries()[0].value().as_string().unwrap();
                assert_eq!(nodes[0].arguments[0].value, Value::Text(expected.into()), "{text:?}");
            }
        }
    }
}
