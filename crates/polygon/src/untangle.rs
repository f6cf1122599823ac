//! Splits lines wherever they cross, in whole numbers, so that what comes out is exact.

use i_overlay::core::fill_rule::FillRule;
use i_overlay::i_float::int::point::IntPoint;
use i_overlay::string::clip::ClipRule;
use i_overlay::string::overlay::StringOverlay;

/// Lines between points of a grid, split so that they meet only at their ends. Each crossing is moved to a
/// grid point near it. Lines come out sorted, each once and with its lower end first.
///
/// Coordinates must be within 2²⁹ of zero.
///
/// ```
/// let cross = polygon::split_at_crossings([[[0, 0], [4, 4]], [[0, 4], [4, 0]]]);
///
/// assert_eq!(cross, [[[0, 0], [2, 2]], [[0, 4], [2, 2]], [[2, 2], [4, 0]], [[2, 2], [4, 4]]]);
/// ```
pub fn split_at_crossings(lines: impl IntoIterator<Item = [[i32; 2]; 2]>) -> Vec<[[i32; 2]; 2]> {
    let lines = tidied(lines);
    let mut overlay = StringOverlay::new(lines.len());
    for line in lines {
        overlay.add_string_line(line.map(|[x, y]| IntPoint::new(x, y)));
    }
    // With nothing to clip by, all is outside.
    let paths = overlay.clip_string_lines(FillRule::NonZero, ClipRule { invert: true, boundary_included: true });
    let pieces = paths.iter().flat_map(|path| path.array_windows());
    tidied(pieces.map(|&[from, to]| [[from.x, from.y], [to.x, to.y]]))
}

fn tidied(lines: impl IntoIterator<Item = [[i32; 2]; 2]>) -> Vec<[[i32; 2]; 2]> {
    let with_length = lines.into_iter().filter(|[from, to]| from != to);
    let mut lines: Vec<_> = with_length.map(|[from, to]| [from.min(to), from.max(to)]).collect();
    lines.sort_unstable();
    lines.dedup();
    lines
}
