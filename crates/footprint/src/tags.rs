//! Keys and values, read as mappers type them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

const METRES_PER_FOOT: f64 = 0.3048;
const METRES_PER_INCH: f64 = 0.0254;
const INCH_SIGNS: [&str; 5] = ["in", "\"", "''", "”", "″"];

/// Clockwise from north, at equal steps.
const COMPASS_POINTS: [&str; 16] =
    ["N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW"];
const DEGREES_PER_COMPASS_POINT: f64 = 22.5;

/// The most texts that an [`Interner`] remembers, so that names and ids, which come only once,
/// cannot grow it without end.
const MAX_INTERNED: usize = 10_000;

/// A tag has a value that does not mean what its key asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the tag's value cannot be read")]
pub struct Unreadable;

/// A feature's OSM tags or GeoJSON properties, all as text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tags(pub Vec<(Arc<str>, Arc<str>)>);

impl Tags {
    /// A key's value, trimmed; `None` if it is missing or empty. A key in other case is second best.
    pub fn get(&self, key: &str) -> Option<&str> {
        let exact = self.0.iter().find(|(own, _)| &**own == key);
        let (_, value) = exact.or_else(|| self.0.iter().find(|(own, _)| own.eq_ignore_ascii_case(key)))?;
        let value = value.trim();
        if value.is_empty() { None } else { Some(value) }
    }

    /// Whether a key has a value other than `no`.
    pub fn has(&self, key: &str) -> bool {
        let Some(value) = self.get(key) else { return false };
        !value.eq_ignore_ascii_case("no") && !value.eq_ignore_ascii_case("false")
    }

    /// A length in metres, from `12.13 m`, `21m`, `7,5`, `30 ft`, `11'4"` and their like.
    pub fn length(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        self.greatest(key, parse_length)
    }

    /// A number that is not negative, from `3`, `2.5` or `2,5`. Of `2;3` it is the greater.
    pub fn number(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        self.greatest(key, parse_number)
    }

    /// Degrees clockwise from north, from a number or a compass point such as `NNE`.
    pub fn direction(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        let Some(text) = self.get(key) else { return Ok(None) };
        match COMPASS_POINTS.iter().position(|point| point.eq_ignore_ascii_case(text)) {
            Some(index) => Ok(Some(DEGREES_PER_COMPASS_POINT * index as f64)),
            None => self.number(key),
        }
    }

    /// An sRGB colour, from `#rrggbb`, `#rgb` or a CSS name, in which `_` and spaces are ignored.
    pub fn color(&self, key: &str) -> Result<Option<[u8; 3]>, Unreadable> {
        let Some(text) = self.get(key) else { return Ok(None) };
        let first = text.split(';').next().unwrap_or_default();
        let name = first.replace(['_', '-', ' '], "");
        let [red, green, blue, _] = csscolorparser::parse(&name).map_err(|_| Unreadable)?.to_rgba8();
        Ok(Some([red, green, blue]))
    }

    /// The greatest of a key's values, which `;` separates.
    fn greatest(&self, key: &str, parse: fn(&str) -> Option<f64>) -> Result<Option<f64>, Unreadable> {
        let Some(text) = self.get(key) else { return Ok(None) };
        let mut greatest = 0.0;
        for value in text.split(';') {
            let number = parse(value.trim()).ok_or(Unreadable)?;
            greatest = number.max(greatest);
        }
        Ok(Some(greatest))
    }
}

/// A number alone, or with a degree sign.
fn parse_number(text: &str) -> Option<f64> {
    match leading_number(text)? {
        (number, "" | "°") => Some(number),
        _ => None,
    }
}

/// Metres, from a number and its unit. Feet may be followed by inches.
fn parse_length(text: &str) -> Option<f64> {
    let (number, rest) = leading_number(text.trim_start_matches(['~', '≈', '+']).trim())?;
    let (unit, rest) = split_before(rest, |character| character.is_ascii_digit());
    let unit = metres_per(unit)?;
    if rest.is_empty() {
        return Some(number * unit);
    }

    let (inches, sign) = leading_number(rest)?;
    let is_inches = sign.is_empty() || INCH_SIGNS.contains(&sign);
    if unit != METRES_PER_FOOT || !is_inches {
        return None;
    }
    Some(number * unit + inches * METRES_PER_INCH)
}

fn metres_per(unit: &str) -> Option<f64> {
    match unit.trim().trim_end_matches('.').to_lowercase().as_str() {
        "" | "m" | "м" | "meter" | "meters" | "metre" | "metres" => Some(1.0),
        "cm" => Some(0.01),
        "ft" | "feet" | "foot" | "'" | "’" | "′" => Some(METRES_PER_FOOT),
        sign if INCH_SIGNS.contains(&sign) => Some(METRES_PER_INCH),
        _ => None,
    }
}

/// The number without a sign that a text starts with, and the text after it.
fn leading_number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = split_before(text, |character| !matches!(character, '0'..='9' | '.' | ','));
    if digits.is_empty() {
        return None;
    }
    // JSON writers use exponents, so the whole text is tried first.
    if let Ok(number) = text.parse::<f64>()
        && number.is_finite()
    {
        return Some((number, ""));
    }
    // "1,250" may be a thousand and more, or one and a quarter.
    if digits.split_once(',').is_some_and(|(whole, fraction)| fraction.len() == 3 && whole != "0") {
        return None;
    }
    let number = digits.replace(',', ".").parse().ok()?;
    Some((number, rest.trim()))
}

/// Splits before the first character that passes a test, or else at the end.
fn split_before(text: &str, test: impl Fn(char) -> bool) -> (&str, &str) {
    text.split_at(text.find(test).unwrap_or(text.len()))
}

/// Shares the texts that come up again and again, which most keys and values do.
#[derive(Default)]
pub(crate) struct Interner {
    known: FxHashSet<Arc<str>>,
}

impl Interner {
    /// An entry for [`Tags`].
    pub fn tag(&mut self, key: &str, value: &str) -> (Arc<str>, Arc<str>) {
        (self.intern(key), self.intern(value))
    }

    fn intern(&mut self, text: &str) -> Arc<str> {
        if let Some(known) = self.known.get(text) {
            return known.clone();
        }
        let shared: Arc<str> = text.into();
        if self.known.len() < MAX_INTERNED {
            self.known.insert(shared.clone());
        }
        shared
    }
}
