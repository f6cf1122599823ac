//! Names the slips that people make within one token.

use super::lex::Kind;

/// What is wrong with a token, and what to write instead.
pub struct Slip {
    pub message: String,
    pub hint: String,
}

fn slip(message: impl Into<String>, hint: impl Into<String>) -> Option<Slip> {
    Some(Slip { message: message.into(), hint: hint.into() })
}

/// Whether a word is a number or keyword, and so cannot name a node or property.
pub fn is_value_only(word: &str) -> bool {
    word.starts_with('#') || looks_numeric(word)
}

fn looks_numeric(word: &str) -> bool {
    let unsigned = word.strip_prefix(['-', '+', '−', '–']).unwrap_or(word);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
}

/// Characters that KDL allows nowhere, such as those that reverse the direction of text.
fn is_forbidden(c: char) -> bool {
    c.is_control() && !c.is_whitespace()
        || matches!(c, '\u{200e}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

pub fn check(kind: Kind, text: &str) -> Option<Slip> {
    if let Some(c) = text.chars().find(|&c| is_forbidden(c)) {
        let message = format!("the invisible character U+{:04X} is not allowed", u32::from(c));
        return slip(message, "delete it; if this is not a text file, it is not a scene");
    }
    match kind {
        Kind::Word if looks_numeric(text) => number(text),
        Kind::Word => word(text),
        Kind::Quoted if !text.starts_with('#') => escapes(text),
        Kind::Unterminated => slip("this string has no closing quote", "add `\"` at its end"),
        Kind::Misquoted => {
            let kind = if text.starts_with('\'') { "single" } else { "curly" };
            let inner = text.trim_matches(|c| "“”„‘’«»'\"".contains(c));
            slip(format!("{kind} quotes do not make a string"), format!("use straight double quotes: `\"{inner}\"`"))
        }
        _ => None,
    }
}

fn word(text: &str) -> Option<Slip> {
    const KEYWORDS: [&str; 6] = ["true", "false", "null", "inf", "-inf", "nan"];
    let bare = text.strip_prefix('#');
    if bare.is_some_and(|bare| KEYWORDS.contains(&bare)) {
        return None;
    }
    let lower = bare.unwrap_or(text).to_lowercase();
    if KEYWORDS.contains(&text) || bare.is_some() && KEYWORDS.contains(&&*lower) {
        return match &*lower {
            "inf" | "-inf" | "nan" => slip(format!("`{text}` is not a finite number"), "write a number"),
            _ => slip(format!("`{text}` is not a KDL keyword"), format!("write `#{lower}`")),
        };
    }
    if bare.is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_hexdigit())) {
        return slip("a colour needs quotes", format!("write `\"{text}\"`"));
    }
    let odd = text.chars().find(|&c| "#[]()/\\,".contains(c))?;
    match odd {
        ',' => slip("values are separated by spaces, not commas", "remove the comma"),
        '(' | ')' | '[' | ']' => {
            slip(format!("`{odd}` has no meaning in a scene"), "write values one after another, and children in `{ }`")
        }
        _ => slip(format!("text with `{odd}` in it needs quotes"), format!("write `\"{}\"`", text.replace('\\', "/"))),
    }
}

/// The length of the longest start of `text` that is a KDL decimal number.
fn decimal_length(text: &str) -> usize {
    let digits = |from: usize| {
        let rest = text.get(from..).filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
        Some(text.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_').len())
    };
    let signed = |from: usize| digits(from + usize::from(text[from..].starts_with(['-', '+'])));
    let Some(whole) = signed(0) else { return 0 };
    let fraction = text[whole..].starts_with('.').then(|| digits(whole + 1)).flatten().unwrap_or(whole);
    text[fraction..].starts_with(['e', 'E']).then(|| signed(fraction + 1)).flatten().unwrap_or(fraction)
}

fn number(text: &str) -> Option<Slip> {
    let (number, rest) = text.split_at(decimal_length(text));
    let radix =
        |(prefix, radix): (&str, u32)| text.strip_prefix(prefix).is_some_and(|d| u64::from_str_radix(d, radix).is_ok());
    let write = |fixed: String| format!("write `{fixed}`");
    match rest {
        "" if number.len() > 36 => slip("this number has too many digits", "17 are as many as a number can hold"),
        "" => None,
        _ if [("0x", 16), ("0o", 8), ("0b", 2)].into_iter().any(radix) && !rest.contains('+') => None,
        _ if text.starts_with(['−', '–']) => {
            slip("this dash is not a minus sign", write(text.replace(['−', '–'], "-")))
        }
        _ if rest.starts_with("..") => slip("a range needs quotes", write(format!("\"{text}\""))),
        _ if number.is_empty() => {
            slip("a number needs a digit before its decimal point", write(text.replacen('.', "0.", 1)))
        }
        "." => slip("a number needs a digit after its decimal point", write(format!("{number}.0"))),
        "," => slip("values are separated by spaces, not commas", "remove the comma"),
        _ if rest.starts_with(',') => slip(
            format!("`{text}` has a comma, but a number takes a decimal point"),
            format!("write `{}`, or `{}` for two numbers", text.replacen(',', ".", 1), text.replace(',', " ")),
        ),
        _ => {
            let scale = |factor: f64| {
                number.parse::<f64>().map_or(number.into(), |value| ((value * factor * 1e6).round() / 1e6).to_string())
            };
            let plain = match rest.to_lowercase().as_str() {
                "m" | "°" | "deg" => scale(1.0),
                "cm" => scale(0.01),
                "mm" => scale(0.001),
                "km" => scale(1000.0),
                "ft" | "'" => scale(0.3048),
                "in" => scale(0.0254),
                "%" => scale(0.01),
                _ => {
                    return slip(
                        format!("`{text}` is not a number"),
                        format!("write a plain number, or `\"{text}\"` for text"),
                    );
                }
            };
            slip(
                format!("a number takes no unit, but this has `{rest}`"),
                format!("write `{plain}`: lengths are in metres, angles in degrees"),
            )
        }
    }
}

fn escapes(text: &str) -> Option<Slip> {
    let mut rest = text;
    while let Some((_, after)) = rest.split_once('\\') {
        let escape = after.chars().next()?;
        let code = || char::from_u32(u32::from_str_radix(after.strip_prefix("u{")?.split_once('}')?.0, 16).ok()?);
        if !("\"\\bfnrts".contains(escape) || escape.is_whitespace() || code().is_some()) {
            return slip(format!("`\\{escape}` is not an escape"), "write paths with `/`, or double each backslash");
        }
        rest = &after[escape.len_utf8()..];
    }
    None
}
