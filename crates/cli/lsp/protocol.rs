//! The protocol's errors, positions and ranges.

use std::ops::Range;

use scene::Position;
use serde_json::{Value, json};

/// Why a message cannot be acted on.
pub struct Refusal {
    pub code: i32,
    pub message: String,
}

impl Refusal {
    pub const NOT_JSON: i32 = -32700;
    pub const INVALID_REQUEST: i32 = -32600;
    pub const UNKNOWN_METHOD: i32 = -32601;
    pub const INVALID_PARAMETERS: i32 = -32602;
    pub const BUG: i32 = -32603;
    pub const NOT_INITIALISED: i32 = -32002;

    pub fn new(code: i32, message: impl Into<String>) -> Self {
        Self { code, message: message.into() }
    }

    pub fn lacks(what: &str) -> Self {
        Self::new(Self::INVALID_PARAMETERS, format!("the message has no valid `{what}`"))
    }
}

pub fn read_uri(parameters: &Value) -> Result<&str, Refusal> {
    parameters["textDocument"]["uri"].as_str().ok_or_else(|| Refusal::lacks("textDocument.uri"))
}

pub fn read_position(position: &Value) -> Result<Position, Refusal> {
    let read = |name: &str| position[name].as_u64().and_then(|number| usize::try_from(number).ok());
    let (line, column) = read("line").zip(read("character")).ok_or_else(|| Refusal::lacks("position"))?;
    Ok(Position::new(line, column))
}

pub fn read_range(range: &Value) -> Result<Range<Position>, Refusal> {
    Ok(read_position(&range["start"])?..read_position(&range["end"])?)
}

pub fn range(range: &Range<Position>) -> Value {
    let position = |at: Position| json!({"line": at.line, "character": at.column});
    json!({"start": position(range.start), "end": position(range.end)})
}
