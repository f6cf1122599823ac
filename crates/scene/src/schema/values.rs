//! Checks one value against its field.

use std::collections::HashSet;
use std::ops::RangeInclusive;
use std::sync::Arc;

use meshbuilder::Color;

use super::element::Given;
use super::field::{Field, Kind};
use crate::diagnostic::{Diagnostic, suggest};
use crate::syntax::{Entry, Value};

/// `materials` holds the names that a material field may use.
pub fn convert(field: &Field, entry: &Entry, materials: &HashSet<Arc<str>>) -> Result<Given, Diagnostic> {
    let check = ValueCheck { field, entry, materials };
    match field.kind {
        Kind::Number { least, most, .. } | Kind::Whole { least, most } => check.number(least..=most),
        Kind::Flag => check.flag(),
        Kind::Text | Kind::File => check.plain_text(),
        Kind::Word(_) | Kind::Color | Kind::Material => check.choice(),
    }
}

struct ValueCheck<'a> {
    field: &'a Field,
    entry: &'a Entry,
    materials: &'a HashSet<Arc<str>>,
}

impl ValueCheck<'_> {
    /// A number, or a range such as `"2..3"`.
    fn number(&self, allowed: RangeInclusive<f64>) -> Result<Given, Diagnostic> {
        let name = self.field.name;
        let (low, high) = self.range()?.into_inner();
        let advice = || format!("use {}", self.field.kind.describe());
        if !low.is_finite() || !high.is_finite() {
            return Err(self.error(format!("`{name}` is not a finite number"), advice()));
        }
        if low > high {
            let fixed = format!("\"{high}..{low}\"");
            let error = self.error(format!("the range of `{name}` runs backwards"), format!("write `{fixed}`"));
            return Err(error.fixed_as(fixed));
        }
        if !allowed.contains(&low) || !allowed.contains(&high) {
            let message = format!("`{name}` is {}, which is out of range", self.written());
            return Err(self.error(message, format!("{}; that is its limit", advice())));
        }
        let has_fraction = low.fract() != 0.0 || high.fract() != 0.0;
        if has_fraction && matches!(self.field.kind, Kind::Whole { .. }) {
            return Err(self.wrong_type("a whole number", advice()));
        }
        Ok(Given::Range { low, high })
    }

    /// The ends as they were written, which for a plain number are equal.
    fn range(&self) -> Result<RangeInclusive<f64>, Diagnostic> {
        let range = match &self.entry.value {
            Value::Number(number) => Some(*number..=*number),
            Value::Text(text) if parse_number(text).is_some_and(f64::is_finite) => {
                return Err(self.wrong_type("a number", format!("remove the quotes: `{text}`")).fixed_as(text.trim()));
            }
            Value::Text(text) => parse_range(text),
            _ => None,
        };
        range.ok_or_else(|| self.wrong_type("a number", "write a number such as `2.5`, or a range such as `\"2..3\"`"))
    }

    fn flag(&self) -> Result<Given, Diagnostic> {
        let Value::Flag(flag) = self.entry.value else {
            let hint = format!("write `{0}=#true` or `{0}=#false`", self.field.name);
            return Err(self.wrong_type("`#true` or `#false`", hint).fixed_as("#true").fixed_as("#false"));
        };
        Ok(Given::Flag(flag))
    }

    fn text(&self) -> Result<&Arc<str>, Diagnostic> {
        if let Value::Text(text) = &self.entry.value {
            return Ok(text);
        }
        let quoted = format!("\"{}\"", self.written());
        Err(self.wrong_type("text", format!("put it in quotes: `{quoted}`")).fixed_as(quoted))
    }

    /// A name or path, in which `|` means nothing.
    fn plain_text(&self) -> Result<Given, Diagnostic> {
        let text = self.text()?;
        if text.is_empty() {
            return Err(self.error(format!("`{}` is empty", self.field.name), "write something between the quotes"));
        }
        Ok(Given::Choice(vec![text.clone()]))
    }

    /// A word, colour or material, or several as in `"brick|stone"`.
    fn choice(&self) -> Result<Given, Diagnostic> {
        let text = self.text()?;
        // The name of a material may have a `|` in it.
        if matches!(self.field.kind, Kind::Material) && self.materials.contains(text) {
            return Ok(Given::Choice(vec![text.clone()]));
        }
        let choices: Vec<Arc<str>> = text.split('|').map(|choice| choice.trim().into()).collect();
        for choice in &choices {
            match self.field.kind {
                Kind::Word(words) => self.word(choice, words)?,
                Kind::Material => self.material(choice)?,
                _ => self.color(choice)?,
            }
        }
        Ok(Given::Choice(choices))
    }

    fn word(&self, choice: &str, words: &[&str]) -> Result<(), Diagnostic> {
        if words.contains(&choice) {
            return Ok(());
        }
        let message = format!("unknown {} `{choice}`", self.field.name);
        Err(Diagnostic::error(&self.entry.span, message).with_suggestion(&suggest(choice, words.iter().copied())))
    }

    fn color(&self, choice: &str) -> Result<(), Diagnostic> {
        if Color::parse(choice).is_some() {
            return Ok(());
        }
        let hint = "write `\"#rrggbb\"` or `\"#rgb\"`, such as `\"#b5654a\"`";
        Err(self.error(format!("`{choice}` is not a colour"), hint))
    }

    fn material(&self, choice: &str) -> Result<(), Diagnostic> {
        if self.materials.contains(choice) {
            return Ok(());
        }
        if choice.starts_with('#') || Color::parse(choice).is_some() {
            return self.color(choice);
        }
        let mut names: Vec<&str> = self.materials.iter().map(|name| &**name).collect();
        names.sort_unstable();
        let mut suggestion = suggest(choice, names);
        if !suggestion.has_guess() {
            suggestion.hint += ", or a colour such as `\"#b5654a\"`";
        }
        let error = Diagnostic::error(&self.entry.span, format!("unknown material `{choice}`"));
        Err(error.with_suggestion(&suggestion).once_for_all_places())
    }

    fn written(&self) -> &str {
        self.entry.span.text()
    }

    fn wrong_type(&self, wanted: &str, hint: impl Into<String>) -> Diagnostic {
        self.error(format!("`{}` takes {wanted}, not `{}`", self.field.name, self.written()), hint)
    }

    fn error(&self, message: String, hint: impl Into<String>) -> Diagnostic {
        Diagnostic::error(&self.entry.span, message).with_hint(hint)
    }
}

fn parse_number(text: &str) -> Option<f64> {
    text.trim().parse().ok()
}

fn parse_range(text: &str) -> Option<RangeInclusive<f64>> {
    // `1...5` could end at 5 or at .5.
    if text.contains("...") {
        return None;
    }
    let (low, high) = text.split_once("..")?;
    Some(parse_number(low)?..=parse_number(high)?)
}
