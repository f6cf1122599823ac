//! JSON arrays written straight as text. A town has too many nodes and accessors to hold them as values.

use std::fmt::{self, Write};

/// A JSON array being written.
#[derive(Default)]
pub struct JsonArray {
    elements: String,
    len: usize,
}

impl JsonArray {
    /// Adds an element, which must print as JSON, and returns its index.
    pub fn push(&mut self, element: impl fmt::Display) -> usize {
        let index = self.len;
        if index > 0 {
            self.elements.push(',');
        }
        write!(self.elements, "{element}").expect("a string takes any text");
        self.len += 1;
        index
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The text between the brackets.
    pub fn elements(&self) -> &str {
        &self.elements
    }
}
