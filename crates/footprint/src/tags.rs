//! Keys and values, read as mappers type them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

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
        let exact = self.0.iter().find(|tag| &*tag.0 == key);
        let tag = exact.or_else(|| self.0.iter().find(|tag| tag.0.eq_ignore_ascii_case(key)))?;
        Some(tag.1.trim()).filter(|value| !value.is_empty())
    }

    /// Whether a key has a value other than `no`.
    pub fn has(&self, key: &str) -> bool {
        self.get(key).is_some_and(|value| !["no", "false"].iter().any(|no| value.eq_ignore_ascii_case(no)))
    }

    /// The greatest of a key's values, which `;` separates.
    fn greatest(&self, key: &str, read: fn(&str) -> Option<f64>) -> Result<Option<f64>, Unreadable> {
        let greatest = |text: &str| {
            text.split(';').try_fold(0.0, |most, value| Some(read(value.trim())?.max(most))).ok_or(Unreadable)
        };
        self.get(key).map(greatest).transpose()
    }

    /// A length in metres, from `12.13 m`, `21m`, `7,5`, `30 ft`, `11'4"` and their like.
    pub fn length(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        self.greatest(key, metres)
    }

    /// A number that is not negative, from `3`, `2.5` or `2,5`. Of `2;3` it is the greater.
    pub fn number(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        self.greatest(key, |text| {
            leading_number(text).and_then(|(number, rest)| ["", "°"].contains(&rest).then_some(number))
        })
    }

    /// Degrees clockwise from north, from a number or a compass point such as `NNE`.
    pub fn direction(&self, key: &str) -> Result<Option<f64>, Unreadable> {
        const POINTS: &str = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW";
        let point = self.get(key).and_then(|text| POINTS.split(' ').position(|point| point.eq_ignore_ascii_case(text)));
        point.map_or_else(|| self.number(key), |index| Ok(Some(22.5 * index as f64)))
    }

    /// An sRGB colour, from `#rrggbb`, `#rgb` or a CSS name, in which `_` and spaces are ignored.
    pub fn color(&self, key: &str) -> Result<Option<[u8; 3]>, Unreadable> {
        let read = |text: &str| {
            let name = text.split(';').next().unwrap_or_default().replace(['_', '-', ' '], "");
            let [r, g, b, _] = csscolorparser::parse(&name).map_err(|_| Unreadable)?.to_rgba8();
            Ok([r, g, b])
        };
        self.get(key).map(read).transpose()
    }
}

fn leading_number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len()));
    // JSON writers use exponents.
    if let Some(number) = text.parse().ok().filter(|number: &f64| number.is_finite() && !digits.is_empty()) {
        return Some((number, ""));
    }
    // "1,250" may be a thousand and more, or one and a quarter.
    let ambiguous = digits.split_once(',').is_some_and(|(whole, part)| part.len() == 3 && whole != "0");
    Some((digits.replace(',', ".").parse().ok().filter(|_| !ambiguous)?, rest.trim()))
}

fn metres(text: &str) -> Option<f64> {
    let (number, rest) = leading_number(text.trim_start_matches(['~', '≈', '+']).trim())?;
    let (unit, rest) = rest.split_at(rest.find(|c: char| c.is_ascii_digit()).unwrap_or(rest.len()));
    let factor = match unit.trim().trim_end_matches('.').to_lowercase().as_str() {
        "" | "m" | "м" | "meter" | "meters" | "metre" | "metres" => 1.0,
        "cm" => 0.01,
        "ft" | "feet" | "foot" | "'" | "’" | "′" => 0.3048,
        "in" | "\"" | "''" | "”" | "″" => 0.0254,
        _ => return None,
    };
    let inches = match leading_number(rest) {
        None if rest.is_empty() => 0.0,
        Some((inches, "" | "in" | "\"" | "''" | "”" | "″")) if factor == 0.3048 => inches * 0.0254,
        _ => return None,
    };
    Some(number * factor + inches)
}

/// Shares the texts that come up again and again, which most keys and values do.
#[derive(Default)]
pub(crate) struct Words(FxHashSet<Arc<str>>);

impl Words {
    pub fn tag(&mut self, key: &str, value: &str) -> (Arc<str>, Arc<str>) {
        (self.share(key), self.share(value))
    }

    fn share(&mut self, text: &str) -> Arc<str> {
        self.0.get(text).cloned().unwrap_or_else(|| {
            let word: Arc<str> = text.into();
            if self.0.len() < 10_000 {
                self.0.insert(word.clone());
            }
            word
        })
    }
}
