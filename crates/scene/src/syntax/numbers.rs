//! Names the slips that people make in writing a number.
//!
//! The word is split after the longest start of it that is a number, and what is left over tells
//! the slip: `2.4m` leaves `m`, `2,4` leaves `,4`, and `.5` leaves all of itself.

use std::borrow::Cow;

use super::slip::Slip;

/// Characters in the longest number that is left to kdl. That reads each run of digits as an `i128`, which holds 38.
const LONGEST_NUMBER: usize = 36;

/// The minus sign and en dash that word processors put in place of `-`.
const TYPOGRAPHIC_DASHES: [char; 2] = ['−', '–'];

/// A converted value is shown to millionths, which hides the rounding error of the conversion.
const SHOWN_STEPS_PER_UNIT: f64 = 1e6;

/// Whether a word was meant as a number.
pub fn looks_numeric(word: &str) -> bool {
    let unsigned = word.strip_prefix(['-', '+']).or_else(|| word.strip_prefix(TYPOGRAPHIC_DASHES)).unwrap_or(word);
    starts_with_digit(unsigned.strip_prefix('.').unwrap_or(unsigned))
}

/// Checks a word that [looks numeric](looks_numeric), and returns it as kdl is to read it.
pub fn check(text: &str) -> Result<Cow<'_, str>, Slip> {
    let (number, rest) = text.split_at(decimal_length(text));
    if rest.is_empty() && number.len() <= LONGEST_NUMBER {
        return Ok(Cow::Borrowed(text));
    }
    let value = if rest.is_empty() { number.replace('_', "").parse().ok() } else { in_other_radix(text) };
    match value {
        Some(value) if value.is_finite() => Ok(Cow::Owned(format!("{value:e}"))),
        Some(_) => Ok(Cow::Borrowed("#inf")),
        None => Err(explain(text, number, rest)),
    }
}

/// The slip in `text`, which is a `number` and then a `rest` that does not belong.
fn explain(text: &str, number: &str, rest: &str) -> Slip {
    if text.starts_with(TYPOGRAPHIC_DASHES) {
        return Slip::with_fix("this dash is not a minus sign", &text.replace(TYPOGRAPHIC_DASHES, "-"));
    }
    if rest.starts_with("..") {
        return Slip::with_fix("a range needs quotes", &format!("\"{text}\""));
    }
    if number.is_empty() {
        return Slip::with_fix("a number needs a digit before its decimal point", &text.replacen('.', "0.", 1));
    }
    if rest == "." {
        return Slip::with_fix("a number needs a digit after its decimal point", &format!("{number}.0"));
    }
    if rest == "," {
        return Slip::comma_between_values(text);
    }
    if rest.starts_with(',') {
        let [one, two] = [text.replacen(',', ".", 1), text.replace(',', " ")];
        let message = format!("`{text}` has a comma, but a number takes a decimal point");
        return Slip::new(message, format!("write `{one}`, or `{two}` for two numbers")).fixed_as(one).fixed_as(two);
    }
    let Some(factor) = unit_factor(rest) else {
        let hint = format!("write a plain number, or `\"{text}\"` for text");
        return Slip::new(format!("`{text}` is not a number"), hint);
    };
    let plain = scaled(number, factor);
    let hint = format!("write `{plain}`: lengths are in metres, angles in degrees");
    Slip::new(format!("a number takes no unit, but this has `{rest}`"), hint).fixed_as(plain)
}

/// What turns a value in this unit into metres, degrees or a plain share.
fn unit_factor(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "m" | "°" | "deg" => Some(1.0),
        "cm" | "%" => Some(0.01),
        "mm" => Some(0.001),
        "km" => Some(1000.0),
        "ft" | "'" => Some(0.3048),
        "in" => Some(0.0254),
        _ => None,
    }
}

fn scaled(number: &str, factor: f64) -> String {
    match number.parse::<f64>() {
        Ok(value) => ((value * factor * SHOWN_STEPS_PER_UNIT).round() / SHOWN_STEPS_PER_UNIT).to_string(),
        Err(_) => number.into(),
    }
}

/// The value of a whole number such as `0xff`, `-0o17` or `0b1_01`.
fn in_other_radix(text: &str) -> Option<f64> {
    let (prefix, digits) = text.strip_prefix(['-', '+']).unwrap_or(text).split_at_checked(2)?;
    let radix = match prefix {
        "0x" => 16,
        "0o" => 8,
        "0b" => 2,
        _ => return None,
    };
    if !digits.starts_with(|digit: char| digit.is_digit(radix)) {
        return None;
    }
    let mut value = 0.0;
    for digit in digits.chars().filter(|&digit| digit != '_') {
        value = value * f64::from(radix) + f64::from(digit.to_digit(radix)?);
    }
    Some(if text.starts_with('-') { -value } else { value })
}

/// The length of the longest start of `text` that is a KDL decimal number.
fn decimal_length(text: &str) -> usize {
    let Some(mut rest) = after_signed_digits(text) else {
        return 0;
    };
    if let Some(after_fraction) = rest.strip_prefix('.').and_then(after_digits) {
        rest = after_fraction;
    }
    if let Some(after_exponent) = rest.strip_prefix(['e', 'E']).and_then(after_signed_digits) {
        rest = after_exponent;
    }
    text.len() - rest.len()
}

fn after_signed_digits(text: &str) -> Option<&str> {
    after_digits(text.strip_prefix(['-', '+']).unwrap_or(text))
}

/// What follows the digits that `text` starts with, if it does. `_` may stand among them.
fn after_digits(text: &str) -> Option<&str> {
    if !starts_with_digit(text) {
        return None;
    }
    Some(text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '_'))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}
