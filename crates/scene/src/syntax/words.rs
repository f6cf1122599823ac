//! Names the slips that people make within one name or value.

use std::borrow::Cow;

use super::lex::{Kind, RESERVED};
use super::slip::Slip;
use super::{numbers, strings};

/// The words that KDL reserves. Each is written after a `#`.
const KEYWORDS: [&str; 6] = ["true", "false", "null", "inf", "-inf", "nan"];

/// Checks a token that stands where the name of a node or property belongs, and returns it as kdl
/// is to read it.
pub fn check_name(kind: Kind, text: &str) -> Result<Cow<'_, str>, Slip> {
    if kind == Kind::Word && (text.starts_with('#') || numbers::looks_numeric(text)) {
        let hint = "a line starts with a node's name, such as `wall`; a `\\` continues the line before";
        return Err(Slip::new(format!("`{text}` cannot be a name"), hint));
    }
    match check_value(kind, text) {
        // It is left to be an unknown name.
        Err(slip) if slip.is_valid_kdl && kind == Kind::Word => Ok(Cow::Borrowed(text)),
        checked => checked,
    }
}

/// Checks a token that stands where a value belongs, and returns it as kdl is to read it.
pub fn check_value(kind: Kind, text: &str) -> Result<Cow<'_, str>, Slip> {
    if let Some(c) = text.chars().find(|&c| is_forbidden(c)) {
        let message = format!("the invisible character U+{:04X} is not allowed", u32::from(c));
        return Err(Slip::new(message, "delete it; if this is not a text file, it is not a scene"));
    }
    match kind {
        Kind::Word if numbers::looks_numeric(text) => return numbers::check(text),
        Kind::Word => check_bare_word(text)?,
        Kind::Quoted => return strings::plain(text),
        Kind::Unterminated if !text.trim_start_matches('#').starts_with('"') => {
            return Err(
                Slip::new("this string has no opening quote", "add `\"` at its start").fixed_as(format!("\"{text}"))
            );
        }
        Kind::Unterminated => {
            let slip = Slip::new("this string has no closing quote", "add `\"` at its end");
            let string = text.trim_end();
            return Err(slip.fixed_as(format!("{string}\"{}", &text[string.len()..])));
        }
        Kind::Misquoted => return Err(wrong_quotes(text)),
        _ => {}
    }
    Ok(Cow::Borrowed(text))
}

/// Characters that KDL allows nowhere, such as those that reverse the direction of text.
fn is_forbidden(c: char) -> bool {
    match c {
        '\u{200e}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}' => true,
        _ => c.is_control() && !c.is_whitespace(),
    }
}

fn wrong_quotes(text: &str) -> Slip {
    let style = if text.starts_with('\'') { "single" } else { "curly" };
    let inner = text.trim_matches(|c| "“”„‘’«»'\"".contains(c));
    let fixed = format!("\"{inner}\"");
    let slip =
        Slip::new(format!("{style} quotes do not make a string"), format!("use straight double quotes: `{fixed}`"));
    Slip { is_valid_kdl: !text.contains(|c| RESERVED.contains(c)), ..slip.fixed_as(fixed) }
}

/// Checks a word that has no quotes and is no number.
fn check_bare_word(text: &str) -> Result<(), Slip> {
    if KEYWORDS.contains(&text) {
        return Err(miswritten_keyword(text, text));
    }
    if let Some(after_hash) = text.strip_prefix('#') {
        if KEYWORDS.contains(&after_hash) {
            return Ok(());
        }
        let lower_case = after_hash.to_lowercase();
        if KEYWORDS.contains(&lower_case.as_str()) {
            return Err(miswritten_keyword(text, &lower_case));
        }
        if !after_hash.is_empty() && after_hash.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(Slip::with_fix("a colour needs quotes", &format!("\"{text}\"")));
        }
    }
    check_punctuation(text)
}

/// A keyword without its `#`, or with capitals.
fn miswritten_keyword(text: &str, keyword: &str) -> Slip {
    match keyword {
        // Written rightly it would still be refused, since no field takes it.
        "inf" | "-inf" | "nan" => Slip::new(format!("`{text}` is not a finite number"), "write a number"),
        _ => Slip::with_fix(format!("`{text}` is not a KDL keyword"), &format!("#{keyword}")),
    }
}

fn check_punctuation(text: &str) -> Result<(), Slip> {
    let Some(mark) = text.chars().find(|&c| RESERVED.contains(c)) else {
        return if text.contains(',') { Err(Slip::comma_between_values(text).in_valid_kdl()) } else { Ok(()) };
    };
    Err(match mark {
        '(' | ')' | '[' | ']' => Slip::new(
            format!("`{mark}` has no meaning in a scene"),
            "write values one after another, and children in `{ }`",
        ),
        _ => {
            // Between quotes a backslash would start an escape.
            let quoted = format!("\"{}\"", text.replace('\\', "/"));
            Slip::with_fix(format!("text with `{mark}` in it needs quotes"), &quoted)
        }
    })
}
