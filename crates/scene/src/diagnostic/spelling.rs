//! Finds the word that was meant, for a "did you mean" hint.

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

/// A hint for an unknown word: the nearest candidate, or else a list of them.
pub(crate) fn suggest<'a>(wrong: &str, candidates: impl IntoIterator<Item = &'a str>) -> String {
    let mut candidates: Vec<_> = candidates.into_iter().collect();
    if candidates.is_empty() {
        return "none can be used here".into();
    }
    if let Some(meant) = nearest(wrong, candidates.iter().copied()) {
        return format!("did you mean `{meant}`?");
    }
    candidates.truncate(MOST_LISTED);
    format!("use one of `{}`", candidates.join("`, `"))
}
