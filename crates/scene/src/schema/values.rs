//! Checks one value against its field.

use std::collections::HashSet;
use std::sync::Arc;

use meshbuilder::Color;

use super::{Field, Given, Kind};
use crate::diagnostic::{Diagnostic, suggest};
use crate::syntax::{Entry, Value};

/// `materials` holds the names that a material field may use.
pub fn convert(field: &Field, entry: &Entry, materials: &HashSet<Arc<str>>) -> Result<Given, Diagnostic> {
    let (name, written) = (field.name, entry.span.text());
    let wrong = |message: String, hint: String| Diagnostic::error(&entry.span, message).with_hint(hint);
    let mismatch = |wanted: &str, hint: String| wrong(format!("`{name}` takes {wanted}, not `{written}`"), hint);
    match (field.kind, &entry.value) {
        (Kind::Number { least, most, .. } | Kind::Whole { least, most }, value) => {
            let parse = |text: &str| text.trim().parse::<f64>().ok();
            let ends = match value {
                Value::Number(number) => Some((*number, *number)),
                Value::Text(text) if parse(text).is_some_and(f64::is_finite) => {
                    return Err(mismatch("a number", format!("remove the quotes: `{text}`")));
                }
                Value::Text(text) => text
                    .split_once("..")
                    .and_then(|(low, high)| parse(low).zip(parse(high)))
                    .filter(|_| !text.contains("...")),
                _ => None,
            };
            let (low, high) = ends.ok_or_else(|| {
                mismatch("a number", "write a number such as `2.5`, or a range such as `\"2..3\"`".into())
            })?;
            let hint = format!("use {}", describe(field.kind));
            if !(low.is_finite() && high.is_finite()) {
                Err(wrong(format!("`{name}` is not a finite number"), hint))
            } else if low > high {
                Err(wrong(format!("the range of `{name}` runs backwards"), format!("write `\"{high}..{low}\"`")))
            } else if low < least || high > most {
                Err(wrong(
                    format!("`{name}` is {written}, which is out of range"),
                    format!("{hint}; that is its limit"),
                ))
            } else if matches!(field.kind, Kind::Whole { .. }) && (low.fract() != 0.0 || high.fract() != 0.0) {
                Err(mismatch("a whole number", hint))
            } else {
                Ok(Given::Range(low, high))
            }
        }
        (Kind::Flag, Value::Flag(flag)) => Ok(Given::Flag(*flag)),
        (Kind::Flag, _) => Err(mismatch("`#true` or `#false`", format!("write `{name}=#true` or `{name}=#false`"))),
        (Kind::Text, Value::Text(text)) if text.is_empty() => {
            Err(wrong(format!("`{name}` is empty"), "write something between the quotes".into()))
        }
        (Kind::Text, Value::Text(text)) => Ok(Given::Choice(vec![text.clone()])),
        (Kind::Material, Value::Text(text)) if materials.contains(text) => Ok(Given::Choice(vec![text.clone()])),
        (kind, Value::Text(text)) => {
            let choices: Vec<Arc<str>> = text.split('|').map(|choice| choice.trim().into()).collect();
            match choices.iter().find_map(|choice| refusal(kind, name, choice, materials)) {
                Some((message, hint)) => Err(wrong(message, hint)),
                None => Ok(Given::Choice(choices)),
            }
        }
        _ => Err(mismatch("text", format!("put it in quotes: `\"{written}\"`"))),
    }
}

/// The message and hint for a word, colour or material that does not exist.
fn refusal(kind: Kind, name: &str, choice: &str, materials: &HashSet<Arc<str>>) -> Option<(String, String)> {
    match kind {
        Kind::Word(words) if words.contains(&choice) => None,
        Kind::Word(words) => Some((format!("unknown {name} `{choice}`"), suggest(choice, words.iter().copied()))),
        _ if Color::parse(choice).is_some() => None,
        Kind::Material if materials.contains(choice) => None,
        Kind::Material if !choice.starts_with('#') => {
            let mut names: Vec<&str> = materials.iter().map(|name| &**name).collect();
            names.sort_unstable();
            let hint = suggest(choice, names);
            let more = if hint.starts_with("use") { ", or a colour such as `\"#b5654a\"`" } else { "" };
            Some((format!("unknown material `{choice}`"), hint + more))
        }
        _ => Some((
            format!("`{choice}` is not a colour"),
            "write `\"#rrggbb\"` or `\"#rgb\"`, such as `\"#b5654a\"`".into(),
        )),
    }
}

/// What a field takes, in words.
pub fn describe(kind: Kind) -> String {
    match kind {
        Kind::Number { least, most, unit } => {
            format!("{least} to {most}{}{unit}", if unit.len() > 1 && unit != "°" || unit == "m" { " " } else { "" })
        }
        Kind::Whole { least, most } => format!("a whole number, {least} to {most}"),
        Kind::Flag => "`#true` or `#false`".into(),
        Kind::Text => "text".into(),
        Kind::Word(words) => format!("`{}`", words.join("`, `")),
        Kind::Color => "a colour".into(),
        Kind::Material => "a material or colour".into(),
    }
}
