//! A mistake within one token.

/// What is wrong with a token, and what to write instead.
pub struct Slip {
    pub message: String,
    pub hint: String,
    /// Each is what the whole token may have been meant as.
    pub fixes: Vec<String>,
    /// Whether KDL allows it, though no scene can mean it.
    pub is_valid_kdl: bool,
}

impl Slip {
    pub fn new(message: impl Into<String>, hint: impl Into<String>) -> Self {
        Self { message: message.into(), hint: hint.into(), fixes: vec![], is_valid_kdl: false }
    }

    /// A slip whose hint is the text that was meant.
    pub fn with_fix(message: impl Into<String>, fixed: &str) -> Self {
        Self::new(message, format!("write `{fixed}`")).fixed_as(fixed)
    }

    pub fn comma_between_values(token: &str) -> Self {
        let slip = Self::new("values are separated by spaces, not commas", "remove the comma");
        slip.fixed_as(token.replace(',', " ").trim())
    }

    pub fn fixed_as(mut self, fixed: impl Into<String>) -> Self {
        self.fixes.push(fixed.into());
        self
    }

    pub fn in_valid_kdl(self) -> Self {
        Self { is_valid_kdl: true, ..self }
    }
}
