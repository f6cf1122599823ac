//! One outline of a building, with its roof fitted and the height of its eaves known.

use house::{Cover, Facade, Roof, RoofShape};
use meshbuilder::{Part, PartKind};
use polygon::{Polygon, Segment};
use terrain::LocalGround;

use super::form::{Form, Top};
use super::neighbours::Neighbours;
use crate::style::Style;
use crate::warning::Note;

/// Metres by which a building shrinks for each earlier one that is flush with it, so that their
/// faces do not flicker, and the most steps of that before the gap would show.
const FLUSH_STEP: f64 = 0.004;
const MOST_FLUSH_STEPS: usize = 12;
/// Metres by which a corner that shrinking has added may be off the line of its neighbours.
const OFFSET_NOISE: f64 = 0.003;
/// Metres within which a party wall lies on this outline, and not on another of the building's.
const ON_OUTLINE: f64 = 0.1;
/// Metres of wall that every block has.
const LEAST_WALL: f64 = 0.01;
/// Metres of storey that it takes to walk in.
pub const HEADROOM: f64 = 2.0;

/// What the blocks of one building share. Points are on the building's own plan.
pub struct BlockContext<'a> {
    pub form: Form,
    pub style: &'a Style,
    pub neighbours: Neighbours,
    pub ground: LocalGround<'a>,
    /// The lowest ground under the building, from which its heights count.
    pub elevation: f64,
}

pub struct Block<'a> {
    pub context: &'a BlockContext<'a>,
    pub outline: Polygon,
    pub party_walls: Vec<Segment>,
    pub roof: Roof,
    pub cover: Cover,
    /// The height of the top of the walls.
    pub eaves: f64,
}

impl<'a> Block<'a> {
    /// `None` if no roof can be fitted.
    pub fn new(outline: Polygon, context: &'a BlockContext<'a>, notes: &mut Vec<Note>) -> Option<Self> {
        let BlockContext { form, neighbours, ground, elevation, .. } = context;
        let shrink = FLUSH_STEP * neighbours.flush_count.min(MOST_FLUSH_STEPS) as f64;
        let outline = shrunk(&outline, shrink).unwrap_or(outline);
        let party_walls: Vec<Segment> =
            neighbours.party_walls.iter().copied().filter(|&wall| lies_on(&outline, wall)).collect();

        let mut roof = form.roof.clone();
        roof.party_walls = party_walls.iter().map(|wall| wall.middle()).collect();
        let mut cover = roof.cover(&outline).ok()?;
        // Cutting eaves back is the likeliest step to fail, and the shape matters more than they do.
        if cover.shape() == RoofShape::Flat && roof.shape != RoofShape::Flat {
            roof = roof.with_overhang(0.0);
            cover = roof.cover(&outline).ok()?;
        }
        if cover.shape() != roof.shape && !form.is_shape_guessed {
            notes.push(Note::UnsuitedRoof { asked: roof.shape, built: cover.shape() });
        }

        let described = match form.top {
            Top::Ridge(height) => height - cover.height(),
            Top::Eaves(height) => height,
        };
        // Heights count from the lowest ground, but a slope must not bury the uphill wall.
        let [_, highest_ground] = ground.range(outline.outline());
        let clear_of_slope = highest_ground - elevation + described.min(HEADROOM) - shrink;
        let eaves = (described - shrink).max(form.bottom + LEAST_WALL).max(clear_of_slope);
        Some(Self { context, outline, party_walls, roof, cover, eaves })
    }

    /// The closed block and its roof.
    pub fn solid(&self) -> Vec<Part> {
        let form = &self.context.form;
        let walls = self.cover.solid_below(form.bottom, self.eaves, &form.exterior).unwrap_or_default();
        vec![Part::new(PartKind::Walls, walls), Part::new(PartKind::Roof, self.cover.mesh(self.eaves))]
    }

    /// The same, with painted windows and a door where they fit.
    pub fn solid_with_facade(&self) -> Vec<Part> {
        let BlockContext { form, style, ground, elevation, .. } = self.context;
        let mut facade = Facade::new(form.bottom, self.eaves, form.storeys(self.eaves - form.bottom, style));
        facade.party_walls.clone_from(&self.party_walls);
        facade.windows = style.windows[0];

        let mut parts = self.solid();
        if let Ok(panels) = facade.build(&self.outline, |point| ground.height(point) - elevation) {
            parts.push(Part::new(PartKind::Joinery, panels));
        }
        parts
    }
}

/// `None` if there is nothing to do, or the outline would fall apart.
fn shrunk(outline: &Polygon, metres: f64) -> Option<Polygon> {
    if metres == 0.0 {
        return None;
    }
    let [smaller] = <[Polygon; 1]>::try_from(outline.offset(-metres)).ok()?;
    smaller.cleaned(0.0, OFFSET_NOISE).ok()
}

fn lies_on(outline: &Polygon, wall: Segment) -> bool {
    let (_, nearest) = outline.nearest_edge(wall.middle());
    nearest.distance(wall.middle()) < ON_OUTLINE
}
