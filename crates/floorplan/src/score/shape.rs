//! The cost of one space by itself: its size, its form, and whether it lies where it has to.
//!
//! Weights are in the units of the cost, in which a broken rule is 5 and more.

use crate::brief::{Brief, Space};
use crate::cells::{Cell, Cells};
use crate::fault::Fault;
use crate::grid::Rect;
use crate::request::RoomKind;
use crate::score::survey::{Survey, WIDTH_SLACK};
use crate::score::tally::Tally;

/// The severity of having no floor at all, which is far worse than any poor shape.
const VANISHED: f64 = 100.0;

/// The weight of the area that a space is off by, as a share of the storey.
const STOREY_SHARE_WEIGHT: f64 = 24.0;
/// The weight of that area as a share of the space's own, squared, which looks after small rooms.
const OWN_SHARE_WEIGHT: f64 = 1.5;
/// So that no tiny room rules the layout, a space counts there as at least this many m², and the
/// square as at most this much.
const SMALL_AREA: f64 = 4.0;
const MOST_OWN_SHARE_SQUARED: f64 = 4.0;

/// The length over the width up to which a room costs nothing.
const FREE_ASPECT: f64 = 1.6;

/// The cost of each corner past four, and of each unit of aspect past [`FREE_ASPECT`].
struct FormWeights {
    corner: f64,
    aspect: f64,
}

const ROOM_FORM: FormWeights = FormWeights { corner: 0.42, aspect: 0.9 };
/// A hall may be long and may bend, as it has to reach the other rooms.
const HALL_FORM: FormWeights = FormWeights { corner: 0.25, aspect: 0.05 };

/// The cost of each m² that a space lacks for comfort.
const CRAMPED_WEIGHT: f64 = 0.5;
/// The cost of each m² of gaps, and the extra for the first, which makes even a small notch count.
const GAP_WEIGHT: f64 = 0.3;
const FIRST_GAP_WEIGHT: f64 = 1.5;
/// The severity of each m² that a space lacks for its least width.
const NARROW_WEIGHT: f64 = 2.0;

/// Metres of outer wall that the front door needs, that a window needs, and that light a room well.
const DOOR_FRONTAGE: f64 = 1.3;
const WINDOW_FRONTAGE: f64 = 1.4;
const BRIGHT_FRONTAGE: f64 = 2.4;

/// The severity of each anchor that a space lacks, and of each metre from the space to it.
const MISSED_ANCHOR: f64 = 0.3;
const ANCHOR_DISTANCE_WEIGHT: f64 = 0.3;
/// The severity of each cell that would have to change hands to leave an opening to one room.
const SPLIT_CELL: f64 = 0.2;

/// The cost of giving a shape to the space with an index. Each fault is reported.
pub fn cost(brief: &Brief, index: usize, shape: &Cells, report: impl FnMut(Fault)) -> f64 {
    let mut tally = Tally::new(report);
    if shape.is_empty() {
        tally.rule(VANISHED, Fault::Narrow(index));
        return tally.total();
    }
    // A shape that the search cannot change is not held against it.
    let is_fixed = brief.fixed_entry.is_some() && index == brief.entry;
    if is_fixed || brief.spaces.len() == 1 {
        return 0.0;
    }

    let space = &brief.spaces[index];
    let survey = Survey::of(brief, space, shape);
    let placed = PlacedSpace { brief, index, space, shape, bounds: brief.grid.bounds(shape) };
    tally.add(placed.size_cost(survey.area));
    placed.judge_form(&survey, &mut tally);
    placed.judge_frontage(&mut tally);
    placed.judge_anchors(&mut tally);
    placed.judge_openings(&mut tally);
    tally.total()
}

/// A space with the shape that it was given.
struct PlacedSpace<'a> {
    brief: &'a Brief<'a>,
    index: usize,
    space: &'a Space,
    shape: &'a Cells,
    bounds: Rect,
}

impl PlacedSpace<'_> {
    #[inline]
    fn size_cost(&self, area: f64) -> f64 {
        let error = (area - self.space.area).abs();
        let own_share = error / self.space.area.max(SMALL_AREA);
        STOREY_SHARE_WEIGHT * error / self.brief.area + OWN_SHARE_WEIGHT * own_share.powi(2).min(MOST_OWN_SHARE_SQUARED)
    }

    fn judge_form(&self, survey: &Survey, tally: &mut Tally<impl FnMut(Fault)>) {
        let weights = if self.space.kind == RoomKind::Hall { HALL_FORM } else { ROOM_FORM };
        let length = self.bounds.size().max_element();
        let width = self.bounds.size().min_element();
        tally.add(f64::from(survey.corners.saturating_sub(4)) * weights.corner);
        tally.add((length / width - FREE_ASPECT).max(0.0) * weights.aspect);
        tally.add(CRAMPED_WEIGHT * survey.cramped + FIRST_GAP_WEIGHT * survey.gaps.min(1.0) + GAP_WEIGHT * survey.gaps);

        let missing_width = (self.space.least_width - WIDTH_SLACK - width).max(0.0);
        tally.rule(NARROW_WEIGHT * survey.too_narrow + missing_width, Fault::Narrow(self.index));
        tally.rule(survey.wrapped, Fault::Wraps(self.index));
    }

    fn judge_frontage(&self, tally: &mut Tally<impl FnMut(Fault)>) {
        let grid = self.brief.grid;
        let metres_along = |wall: &Cells| f64::from(self.shape.count_shared(wall)) * grid.cell_size;
        if self.space.needs_street {
            tally.rule(DOOR_FRONTAGE - metres_along(&grid.street), Fault::NoFrontDoor(self.index));
        }
        if self.space.kind.needs_daylight() {
            let frontage = metres_along(&grid.daylight);
            tally.rule(WINDOW_FRONTAGE - frontage, Fault::Awkward(self.index));
            tally.add((BRIGHT_FRONTAGE - frontage).max(0.0));
        }
    }

    fn judge_anchors(&self, tally: &mut Tally<impl FnMut(Fault)>) {
        let mut severity = 0.0;
        for &anchor in &self.space.anchors {
            if !self.shape.has(anchor) {
                let distance = self.bounds.distance(self.brief.grid.middle(anchor));
                severity += MISSED_ANCHOR + ANCHOR_DISTANCE_WEIGHT * distance;
            }
        }
        tally.rule(severity, Fault::Misplaced(self.index));
    }

    /// A space must have all of the cells behind an opening, or none.
    fn judge_openings(&self, tally: &mut Tally<impl FnMut(Fault)>) {
        let has_stairs = self.space.has_stairs;
        let holds = |cell: Cell| self.shape.has(cell) || (has_stairs && self.brief.well.has(cell));
        for opening in &self.brief.openings {
            if opening.on_this_storey || has_stairs {
                let held = opening.cells.iter().filter(|&&cell| holds(cell)).count();
                let not_held = opening.cells.len() - held;
                tally.rule(SPLIT_CELL * held.min(not_held) as f64, Fault::SplitsOpening(self.index));
            }
        }
    }
}
