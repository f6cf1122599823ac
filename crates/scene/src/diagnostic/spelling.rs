//! Finds the word that was meant, for a "did you mean" hint.

use super::fix::Fix;
use crate::source::Span;

/// Characters by which a candidate may be longer or shorter than the word that was written.
const MOST_LENGTH_DIFFERENCE: usize = 4;
/// Characters in the longest word that is compared, as the cost grows with the square of the length.
const LONGEST_WORD: usize = 99;
/// A word may take one edit for about every so many of its characters.
const CHARACTERS_PER_EDIT: usize = 3;
/// Characters that the start of a candidate must have to count as short for it.
const SHORTEST_ABBREVIATION: usize = 4;
/// Candidates that a hint lists, when none is near.
const MOST_LISTED: usize = 30;

/// The candidate that `wrong` is most likely a slip for. A tie goes to the one that sorts first.
pub(crate) fn nearest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let wrong = wrong.to_lowercase().replace('_', "-");
    let scored = candidates.into_iter().filter_map(|candidate| Some((edits_if_near(&wrong, candidate)?, candidate)));
    let (_, best) = scored.min()?;
    Some(best)
}

/// How many characters must be added, dropped, changed or swapped to get from `wrong` to
/// `candidate`, if the one could be a slip for the other.
fn edits_if_near(wrong: &str, candidate: &str) -> Option<usize> {
    let candidate = candidate.to_lowercase();
    let length = wrong.chars().count();
    if length > LONGEST_WORD || length.abs_diff(candidate.chars().count()) > MOST_LENGTH_DIFFERENCE {
        return None;
    }
    let edits = strsim::osa_distance(wrong, &candidate);
    let is_misspelt = edits <= (length + 1) / CHARACTERS_PER_EDIT && edits < length;
    let is_abbreviated = length >= SHORTEST_ABBREVIATION && candidate.starts_with(wrong);
    if is_misspelt || is_abbreviated { Some(edits) } else { None }
}

/// What to do about an unknown word.
#[derive(Clone, Default)]
pub(crate) struct Suggestion {
    pub hint: String,
    /// The word as it was written, and the one that was plainly meant.
    replacement: Option<Box<(String, String)>>,
}

impl Suggestion {
    pub fn meant(wrong: &str, meant: &str) -> Self {
        Self { hint: format!("did you mean `{meant}`?"), replacement: Some(Box::new((wrong.into(), meant.into()))) }
    }

    pub fn only_hint(hint: impl Into<String>) -> Self {
        Self { hint: hint.into(), replacement: None }
    }

    pub fn has_guess(&self) -> bool {
        self.replacement.is_some()
    }

    /// The fix for a name or value that is the wrong word, or has that among its choices.
    pub(super) fn fix_in(&self, span: &Span) -> Option<Fix> {
        let (wrong, meant) = self.replacement.as_deref()?;
        let written = span.text();
        if written == wrong {
            return Some(Fix::new(span.clone(), as_word(meant)));
        }
        let choices: Vec<&str> = written.strip_prefix('"')?.strip_suffix('"')?.split('|').map(str::trim).collect();
        let index = choices.iter().position(|choice| choice == wrong)?;
        let mut fixed: Vec<String> = choices.into_iter().map(String::from).collect();
        fixed[index] = escaped(meant);
        Some(Fix::new(span.clone(), format!("\"{}\"", fixed.join("|"))))
    }
}

/// The nearest candidate to an unknown word, or else a list of them.
pub(crate) fn suggest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> Suggestion {
    let mut candidates: Vec<_> = candidates.into_iter().collect();
    if candidates.is_empty() {
        return Suggestion::only_hint("none can be used here");
    }
    if let Some(meant) = nearest(wrong, candidates.iter().copied()) {
        return Suggestion::meant(wrong, meant);
    }
    candidates.truncate(MOST_LISTED);
    Suggestion::only_hint(format!("use one of `{}`", candidates.join("`, `")))
}

/// In quotes, unless it plainly needs none.
fn as_word(text: &str) -> String {
    let is_plain = text.starts_with(char::is_alphabetic) && text.chars().all(|c| c.is_alphanumeric() || c == '-');
    if is_plain { text.into() } else { format!("\"{}\"", escaped(text)) }
}

/// As it stands between quotes.
pub(crate) fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n")
}
