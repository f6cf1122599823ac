//! The search for two segments that touch.
//!
//! The exact test is costly, so only segments whose bounding boxes overlap are put to it. Among few
//! segments every pair of boxes is compared. Many are sorted along one axis and swept: a box can only
//! overlap those that start before it ends.
//!
//! ```text
//!   a  [--------]
//!   b      [--------]           a is compared with b, and b with c;
//!   c             [-----]       d is compared with nothing.
//!   d                      [--]
//! ```

use glam::DVec2;

use crate::segment::Segment;

/// Up to this many segments, the boxes are kept on the stack and all pairs are compared, which saves
/// the sweep's allocation and sorting.
const FEW: usize = 24;

/// Finds two segments that [touch](Segment::touches), passing over pairs that `exempt` excuses
/// (such as neighbours in a ring). The lower index comes first, also in calls to `exempt`.
pub fn find_contact(segments: &[Segment], gap: f64, exempt: impl Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
    let touch = |a: usize, b: usize| !exempt(a, b) && segments[a].touches(segments[b], gap);
    if segments.len() <= FEW { try_all_pairs(segments, gap, touch) } else { sweep(segments, gap, touch) }
}

fn try_all_pairs(segments: &[Segment], gap: f64, touch: impl Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
    let mut boxes = [BoundingBox { low: DVec2::ZERO, high: DVec2::ZERO }; FEW];
    for (later, &segment) in segments.iter().enumerate() {
        let bounds = BoundingBox::round(segment, gap);
        boxes[later] = bounds;
        for (earlier, other) in boxes[..later].iter().enumerate() {
            if other.overlaps(bounds) && touch(earlier, later) {
                return Some((earlier, later));
            }
        }
    }
    None
}

fn sweep(segments: &[Segment], gap: f64, touch: impl Fn(usize, usize) -> bool) -> Option<(usize, usize)> {
    let boxed = |(index, &segment)| BoxedSegment { bounds: BoundingBox::round(segment, gap), index };
    let mut sorted: Vec<_> = segments.iter().enumerate().map(boxed).collect();
    // Sweeping along the longer side keeps the fewest segments in play.
    let size = overall_size(&sorted);
    let (along, across) = if size.y > size.x { (1, 0) } else { (0, 1) };
    sorted.sort_unstable_by(|a, b| a.bounds.low[along].total_cmp(&b.bounds.low[along]));

    for (position, this) in sorted.iter().enumerate() {
        let starts_in_time = |other: &&BoxedSegment| other.bounds.low[along] <= this.bounds.high[along];
        for other in sorted[position + 1..].iter().take_while(starts_in_time) {
            if !this.bounds.overlaps_on(across, other.bounds) {
                continue;
            }
            let earlier = this.index.min(other.index);
            let later = this.index.max(other.index);
            if touch(earlier, later) {
                return Some((earlier, later));
            }
        }
    }
    None
}

/// A segment's box, and its place in the caller's list.
struct BoxedSegment {
    bounds: BoundingBox,
    index: usize,
}

/// The size of the box round all boxes.
fn overall_size(segments: &[BoxedSegment]) -> DVec2 {
    let mut low = DVec2::MAX;
    let mut high = DVec2::MIN;
    for segment in segments {
        low = low.min(segment.bounds.low);
        high = high.max(segment.bounds.high);
    }
    high - low
}

#[derive(Clone, Copy)]
struct BoundingBox {
    low: DVec2,
    high: DVec2,
}

impl BoundingBox {
    /// Growing every box on its low sides alone is enough to make any two within `gap` overlap.
    #[inline]
    fn round(segment: Segment, gap: f64) -> Self {
        Self { low: segment.from.min(segment.to) - gap, high: segment.from.max(segment.to) }
    }

    #[inline]
    fn overlaps(self, other: Self) -> bool {
        (self.low.cmple(other.high) & other.low.cmple(self.high)).all()
    }

    /// Whether they overlap in x, which is axis 0, or in y, which is axis 1.
    #[inline]
    fn overlaps_on(self, axis: usize, other: Self) -> bool {
        other.low[axis] <= self.high[axis] && self.low[axis] <= other.high[axis]
    }
}
