//! What `row` and `scatter` share: making a copy, and keeping copies apart.

use glam::DVec2;
use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::{MANY, POINT, is_object, rectangle};
use crate::arrange::{Arranger, Halt};
use crate::item::Site;
use crate::schema::{Reader, Spec};

pub static WAYPOINT: Spec = Spec {
    name: "point",
    doc: "A corner of a row's path or of a scatter's area.",
    arguments: POINT,
    most: MANY,
    ..Spec::LEAF
};

/// A copy whose items are at the end of the arranger's list, and have yet to be moved to their site.
pub struct Copy {
    pub first: usize,
    /// Its box, leaving out its own `x` and `y`, which shift it from wherever it is put.
    pub middle: DVec2,
    pub half: DVec2,
    shift: DVec2,
}

impl Copy {
    /// Makes copy number `index` of one of a node's objects. `None` after an error.
    pub fn new<'a>(
        arranger: &mut Arranger<'a, '_>,
        parent: Reader<'a, '_>,
        name: &str,
        index: usize,
    ) -> Result<Option<Self>, Halt> {
        let (name, first) = (format!("{name}_{index}"), arranger.items.len());
        let templates = || parent.element.children.iter().filter(|child| is_object(child.spec));
        let keyed = arranger.keyed(parent, &name);
        let Some(element) = templates().nth((keyed.roll("template") * templates().count() as f64) as usize) else {
            let message = format!("this `{}` has nothing to place", parent.kind());
            arranger.report(
                parent.element,
                parent.error("", message, "put a `house`, `box-house`, `fence` or `group` in it"),
            );
            return Ok(None);
        };
        let template = Reader { element, ..keyed };
        arranger.object(template, name.clone(), &format!("{name}_"), Site::default())?;
        let shift = template.point();
        Ok(arranger.extent_from(first).map(|(low, high)| Self {
            first,
            middle: low.midpoint(high) - shift,
            half: (high - low) / 2.0,
            shift,
        }))
    }

    /// The site that puts the middle of its box at a point.
    pub fn site(&self, at: DVec2, turn: f64) -> Site {
        Site { at, turn, elevation: None }.then(Site { at: -self.middle, ..Site::default() })
    }

    /// The corners of its box at a site, grown by a margin.
    pub fn plot(&self, site: Site, margin: f64) -> [DVec2; 4] {
        rectangle(self.half + margin).map(|corner| site.locate(self.middle + self.shift + corner))
    }
}

/// The plots that are taken.
#[derive(Default)]
pub struct Taken(RTree<GeomWithData<Rectangle<[f64; 2]>, [DVec2; 4]>>);

fn envelope(plot: [DVec2; 4]) -> AABB<[f64; 2]> {
    AABB::from_points(&plot.map(|corner| corner.to_array()))
}

impl Taken {
    pub fn add(&mut self, plot: [DVec2; 4]) {
        self.0.insert(GeomWithData::new(Rectangle::from_aabb(envelope(plot)), plot));
    }

    pub fn overlaps(&self, plot: [DVec2; 4]) -> bool {
        let beyond_a_side = |a: &[DVec2; 4], b: &[DVec2; 4]| {
            polygon::ring::edges(a).any(|side| b.iter().all(|&corner| side.side(corner) < 1e-6))
        };
        let mut near = self.0.locate_in_envelope_intersecting(envelope(plot));
        near.any(|other| !beyond_a_side(&plot, &other.data) && !beyond_a_side(&other.data, &plot))
    }
}
