//! What an outline fills: all that its parts leave.
//!
//! ```text
//!        +---+                      +---+
//!        | a |                      | a |        a and b take their share of the plan
//!   +....|   |....+....+       +----|   |----+----+
//!   :    |   | b  |    :       |####|   | b  |####|
//!   :    |   +----+    :       |####|   +----+####|   b is held by a, so it
//!   +....+---+.........+       +----+---+    +----+   stays open underneath
//! ```
//!
//! A part that starts where the outline ends stands on it, and takes nothing. One that nothing would
//! carry gets a *plinth*.

use polygon::Polygon;

use super::parts::{area, shared, shared_area};
use super::stack::{MEETING, Member, Stack};

/// Parts seldom fit their outline exactly. What they leave is a sliver if it is narrower than twice
/// this many metres, or has fewer square metres than that.
const HALF_SLIVER: f64 = 0.25;
const LEAST_AREA: f64 = 1.0;
/// Metres by which a corner that clipping has added may be off the line of its neighbours.
const CLIPPING_NOISE: f64 = 0.01;
/// A part with less than this share of its plan in an outline is only its neighbour.
const LEAST_SHARE: f64 = 0.05;

/// A block under a part that would otherwise float.
pub struct Plinth {
    pub outlines: Vec<Polygon>,
    pub bottom: f64,
    pub top: f64,
}

pub struct Infill {
    /// The plans of the parts that take some of the outline.
    pub taken: Vec<Polygon>,
    /// What they leave of it.
    pub rest: Vec<Polygon>,
    pub plinths: Vec<Plinth>,
}

impl Infill {
    pub fn new(outline: &Member, stack: &Stack) -> Self {
        let mut taken = Vec::new();
        let mut plinths = Vec::new();
        let reach = outline.reach(stack.storey_height);
        for (index, part) in stack.parts.iter().enumerate() {
            let stands_on_it = part.bottom > outline.bottom && part.bottom >= outline.top.height().min(reach) - MEETING;
            let is_under_it = part.reach(stack.storey_height) <= outline.bottom + MEETING && outline.bottom > 0.0;
            if stands_on_it || is_under_it {
                continue;
            }
            if shared_area(outline.building, part.building) > LEAST_SHARE * area(part.building) {
                taken.extend_from_slice(&part.building.outlines);
                if let Some(plinth) = plinth_under(part, outline, &stack.parts[..index], stack.storey_height) {
                    plinths.push(plinth);
                }
            }
        }
        let own = &outline.building.outlines;
        let rest = if taken.is_empty() {
            own.clone()
        } else {
            without_slivers(own.iter().flat_map(|own| own.difference(&taken)))
        };
        Self { taken, rest, plinths }
    }
}

fn plinth_under(part: &Member, outline: &Member, lower_parts: &[Member], storey_height: f64) -> Option<Plinth> {
    if part.is_carried || part.is_overhang_in(outline) {
        return None;
    }
    let beneath = lower_parts.iter().filter(|lower| part.is_over(lower));
    let bottom = beneath.map(|lower| lower.reach(storey_height)).fold(outline.bottom, f64::max);
    if part.bottom - bottom < MEETING {
        return None;
    }
    let outlines = without_slivers(shared(outline.building, part.building));
    if outlines.is_empty() { None } else { Some(Plinth { outlines, bottom, top: part.bottom }) }
}

/// Shrinking and growing again leaves all that is wide enough as it was.
fn without_slivers(pieces: impl IntoIterator<Item = Polygon>) -> Vec<Polygon> {
    let mut kept = Vec::new();
    for piece in pieces {
        let regrown: Vec<Polygon> =
            piece.offset(-HALF_SLIVER).iter().flat_map(|core| core.offset(HALF_SLIVER)).collect();
        for wide in Polygon::union(&regrown) {
            kept.extend(wide.loosened(CLIPPING_NOISE).into_iter().filter(|piece| piece.area() >= LEAST_AREA));
        }
    }
    kept
}
