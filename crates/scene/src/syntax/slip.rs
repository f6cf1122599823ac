//! A mistake within one token.

/// What is wrong with a token, and what to write instead.
pub struct Slip {
    pub message: String,
    pub hint: String,
}

impl Slip {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into() }
    }

    /// A slip whose hint is the text that was meant.
    pub fn with_fix(message: impl Into<String>, fixed: &str) -> Self {
        Self::new(message, format!("write `{fixed}`"))
    }

    pub fn comma_between_values() -> Self {
        Self::new("values are separated by spaces, not commas", "remove the comma")
    }
}
