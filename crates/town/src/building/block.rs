//! One outline of a building, with its roof fitted and the height of its eaves known.

use glam::DVec2;
use house::{Abutment, Cover, Passage, Rise, Roof, RoofShape};
use meshbuilder::{Part, PartKind};
use polygon::{Polygon, Segment};
use terrain::LocalGround;

use super::design::Design;
use super::form::{Form, Top};
use super::neighbours::Neighbours;
use super::passage::Gateway;
use super::surroundings::Surroundings;
use crate::warning::Note;

/// Metres by which a building gives way to each earlier one that has a face in the plane of one of its
/// own, so that they do not flicker, and the most steps of that before it would show.
const FLICKER_STEP: f64 = 0.004;
const MOST_FLICKER_STEPS: usize = 12;
/// Metres under the eaves from which a neighbour is in their way.
const EAVES_DEPTH: f64 = 0.4;
/// Metres that eaves hang at most. Those of a spire would otherwise hide the top of its tower.
const DEEPEST_EAVES: f64 = 0.45;
/// A roof keeps its tagged pitch if its height is within this share of what that pitch gives.
const PITCH_SLACK: f64 = 0.1;
/// Metres by which a corner that shrinking has added may be off the line of its neighbours.
const OFFSET_NOISE: f64 = 0.003;
/// Metres within which a party wall lies on this outline, and not on another of the building's.
const ON_OUTLINE: f64 = 0.1;
/// Metres of wall that every block has.
const LEAST_WALL: f64 = 0.01;
/// Metres by which a collider may stray from its walls and roof.
const COLLIDER_STRAY: f64 = 0.1;
/// Metres of storey that it takes to walk in.
pub const HEADROOM: f64 = 2.0;
/// Metres of storey that leave a door of full height under the ceiling.
const ROOM_HEIGHT: f64 = 2.5;

/// What the blocks of one building share. Points are on the building's own plan.
pub struct BlockContext<'a> {
    pub design: Design<'a>,
    pub neighbours: Neighbours,
    pub surroundings: &'a Surroundings,
    pub ground: LocalGround<'a>,
    /// Where that plan's origin is on the town's.
    pub origin: DVec2,
    /// Whether door leaves are parts of their own.
    pub is_hinged: bool,
}

pub struct Block<'a> {
    pub context: &'a BlockContext<'a>,
    pub outline: Polygon,
    /// Where a neighbour takes all of the wall's height, and where only some.
    pub party_walls: Vec<Segment>,
    pub abutments: Vec<Abutment>,
    pub gateways: Vec<Gateway>,
    pub roof: Roof,
    pub cover: Cover,
    /// The height of the top of the walls.
    pub eaves: f64,
}

impl<'a> Block<'a> {
    /// `None` if no roof can be fitted.
    pub fn new(outline: Polygon, context: &'a BlockContext<'a>, notes: &mut Vec<Note>) -> Option<Self> {
        let Design { form, elevation, .. } = &context.design;
        let outline = shrunk(&outline, give_way(context.neighbours.flush_count)).unwrap_or(outline);
        let mut abutments = Vec::new();
        for other in context.neighbours.abutments.iter().filter(|other| lies_on(&outline, other.line)) {
            abutments.push(Abutment::new(other.line, other.bottom - elevation, other.top - elevation));
        }

        let mut roof = form.roof.clone();
        let lowest_eaves = match (form.top, roof.rise) {
            (Top::Ridge(height), _) if roof.shape == RoofShape::Flat => height,
            (Top::Ridge(height), Rise::Height(rise) | Rise::PitchUpTo(_, rise)) => height - rise,
            (top, _) => top.height(),
        };
        let is_at_eaves =
            |other: &&Abutment| other.top > lowest_eaves - EAVES_DEPTH && other.bottom < form.top.height();
        roof.party_walls = abutments.iter().filter(is_at_eaves).map(|other| other.line.middle()).collect();
        let cover = fit_roof(&mut roof, &outline, context)?;
        note_roof(form, &cover, &outline, notes);

        let eaves = eaves_height(context, &outline, &cover, notes);
        let takes_all = |other: &mut Abutment| other.bottom < form.bottom + HEADROOM && other.top > eaves - EAVES_DEPTH;
        let party_walls = abutments.extract_if(.., takes_all).map(|other| other.line).collect();
        let legs = context.surroundings.passages_near(&outline, context.origin);
        let mut gateways: Vec<Gateway> =
            legs.filter_map(|leg| leg.through(&outline, context.origin, context.ground, *elevation, eaves)).collect();
        gateways.retain(|gateway| gateway.passage.top > form.bottom + LEAST_WALL);
        Some(Self { context, outline, party_walls, abutments, gateways, roof, cover, eaves })
    }

    /// The height of the ground at a point, as the block's own heights count.
    pub fn ground_at(&self, point: DVec2) -> f64 {
        self.context.ground.height(point) - self.context.design.elevation
    }

    /// The closed block and its roof.
    pub fn solid(&self) -> Vec<Part> {
        let form = &self.context.design.form;
        let walls = self.cover.solid_with_passages(form.bottom, self.eaves, &form.exterior, &self.passages());
        vec![
            Part::new(PartKind::Walls, walls.unwrap_or_default()),
            Part::new(PartKind::Roof, self.cover.mesh(self.eaves)),
        ]
    }

    /// Walls and roof as one simple solid without eaves, for a game's physics. Its gateways are open.
    pub fn collider(&self) -> Part {
        let form = &self.context.design.form;
        let shell = self.cover.shell(form.bottom, self.eaves, &form.exterior, &self.passages()).unwrap_or_default();
        Part::new(PartKind::Walls, shell.simplified(COLLIDER_STRAY))
    }

    fn passages(&self) -> Vec<Passage> {
        self.gateways.iter().map(|gateway| gateway.passage.clone()).collect()
    }

    /// Where its walls, party walls apart, are behind or within another building, or are cut away.
    pub fn hidden_walls(&self) -> Vec<Abutment> {
        let BlockContext { design, neighbours, origin, .. } = self.context;
        let mut hidden = self.abutments.clone();
        for other in &neighbours.covers {
            let line = Segment::new(other.line.from - origin, other.line.to - origin);
            hidden.push(Abutment::new(line, other.bottom - design.elevation, other.top - design.elevation));
        }
        hidden.extend(self.gateways.iter().flat_map(|gateway| gateway.mouths(&self.outline)));
        hidden
    }

    /// How many storeys its walls have, if they are so high.
    pub fn storeys(&self, height: f64, notes: &mut Vec<Note>) -> u32 {
        let form = &self.context.design.form;
        let storeys = form.storeys(height);
        if form.levels.is_some_and(|levels| levels.floor() > f64::from(storeys)) {
            notes.push(Note::Overruled { key: "building:levels".into() });
        }
        storeys
    }
}

/// Shortens the roof's overhang if it would hang too low, or below where the block starts.
fn fit_roof(roof: &mut Roof, outline: &Polygon, context: &BlockContext) -> Option<Cover> {
    let whole = whole_outline(roof, outline, context);
    let mut cover = roof.cover(whole.as_ref().unwrap_or(outline)).ok()?;
    let Design { style, form, .. } = &context.design;
    let is_as_styled = style.keeps_overhang || (style.roof.is_some() && !form.tagged.rise);
    if roof.shape != RoofShape::Flat && !is_as_styled {
        let wall_height = match form.top {
            Top::Ridge(height) => height - cover.height() - form.bottom,
            Top::Eaves(height) => height - form.bottom,
        };
        let deepest = wall_height.clamp(0.0, DEEPEST_EAVES);
        let drop = cover.eaves_drop();
        if drop > deepest {
            roof.overhang_side *= deepest / drop;
            cover = roof.cover(whole.as_ref().unwrap_or(outline)).ok()?;
        }
    }
    match whole {
        Some(whole) => Some(cover.without(beside(&whole, outline, roof, context))),
        None => Some(cover),
    }
}

/// For a pitched roof on what parts leave of an outline: that outline.
fn whole_outline(roof: &Roof, rest: &Polygon, context: &BlockContext) -> Option<Polygon> {
    if roof.shape == RoofShape::Flat {
        return None;
    }
    let leftover = context.design.leftover.as_ref()?;
    let mut outlines =
        leftover.outlines.iter().map(|outline| outline.clone().transformed(|point| point - context.origin));
    outlines.find(|outline| !outline.intersection(rest).is_empty())
}

/// All of a whole outline's roof that is not over one piece of what its parts leave.
fn beside(whole: &Polygon, rest: &Polygon, roof: &Roof, context: &BlockContext) -> Vec<Polygon> {
    let reach = 2.0 * roof.overhang_side.max(roof.overhang_front) + ON_OUTLINE;
    let mut gaps = whole.difference([rest]);
    for all in whole.offset(2.0 * reach) {
        gaps.extend(all.difference(&rest.offset(reach)));
    }
    for part in context.design.leftover.iter().flat_map(|leftover| &leftover.taken) {
        gaps.push(part.clone().transformed(|point| point - context.origin));
    }
    gaps
}

fn give_way(others: usize) -> f64 {
    FLICKER_STEP * others.min(MOST_FLICKER_STEPS) as f64
}

/// Notes where a fitted roof is not what was asked for.
fn note_roof(form: &Form, cover: &Cover, outline: &Polygon, notes: &mut Vec<Note>) {
    if cover.shape() != form.roof.shape && form.tagged.shape {
        notes.push(Note::UnsuitedRoof { asked: form.roof.shape, built: cover.shape() });
    }
    if let Some(pitch) = form.tagged.pitch
        && let Ok(at_pitch) = form.roof.clone().with_rise(Rise::Pitch(pitch)).cover(outline)
        && (cover.height() / at_pitch.height() - 1.0).abs() > PITCH_SLACK
    {
        notes.push(Note::Overruled { key: "roof:angle".into() });
    }
}

fn eaves_height(context: &BlockContext, outline: &Polygon, cover: &Cover, notes: &mut Vec<Note>) -> f64 {
    let Design { form, style, elevation, is_piece, .. } = &context.design;
    let described = match form.top {
        Top::Ridge(height) => height - cover.height(),
        Top::Eaves(height) => height,
    };
    // It gives way upward, which leaves no gap under a part that stands on it.
    let eaves = (described + give_way(context.neighbours.level_count)).max(form.bottom + LEAST_WALL);
    // Heights count from the lowest ground, but a slope must not bury the uphill wall. It may bury a
    // part, which has to stay where the others expect it.
    let [_, highest_ground] = context.ground.range(outline.outline());
    let is_measured = form.tagged.height && matches!(form.top, Top::Ridge(_));
    let uphill_wall = if style.rooms.is_some() && !is_measured { ROOM_HEIGHT } else { HEADROOM };
    let clear_of_slope = highest_ground - elevation + described.min(uphill_wall);
    if *is_piece || clear_of_slope <= eaves {
        return eaves;
    }
    if form.tagged.height && clear_of_slope > eaves + EAVES_DEPTH {
        notes.push(Note::RaisedOnSlope);
    }
    clear_of_slope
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
