//! A half-timber frame. Plates and rails go right round, and are cut by the openings; posts stand at the
//! corners and beside each opening, with studs between them and a brace in each blank end bay.
//!
//! ```text
//!   +===+===+=====+===+===+   plate
//!   |  /|   +=====+   |\  |
//!   | / |   |     |   | \ |
//!   +===+===+=====+===+===+   rail, under the sills
//!   |/  |   |     |   |  \|
//!   +===+===+=====+===+===+
//! ```

use glam::{DVec2, dvec2};
use meshbuilder::{MeshBuilder, from_plan};
use polygon::ring;

use super::workshop::Workshop;
use crate::carve::prism::{Fill, Prism, RegionId};
use crate::joined::volume::Volume;
use crate::local::LocalBuilder;
use crate::roof::prisms::RoofPrisms;
use crate::span::Span;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres: how far a timber stands out, its width, and that of a corner post.
const PROUD: f64 = 0.025;
const WIDTH: f64 = 0.14;
const CORNER_POST: f64 = 0.2;
/// Metres by which the faces of uprights and rails are apart.
const STAGGER: f64 = 0.005;
/// Metres that a piece reaches into its wall, to be cut off at the face.
const BED: f64 = 0.04;
/// Metres from post to post: at most, and at least for a brace.
const WIDEST_BAY: f64 = 1.7;
const NARROWEST_BRACED: f64 = 0.5;
/// Metres: from the floor to the top of the rail where there are no windows, and between rails in a gable.
const USUAL_RAIL: f64 = 0.9;
const GABLE_RAILS: f64 = 1.9;

pub fn add_rails(workshop: &mut Workshop) {
    if let Some(mut frame) = Frame::new(workshop, PROUD) {
        frame.add_rails();
    }
}

pub fn add_gable_rails(workshop: &mut Workshop) {
    if let Some(mut frame) = Frame::new(workshop, PROUD) {
        frame.add_gable_rails();
    }
}

/// Posts and studs. They stand out a little less than the rails, and end within them.
pub fn add_uprights(workshop: &mut Workshop) {
    let layout = workshop.layout;
    let Some(mut frame) = Frame::new(workshop, PROUD - STAGGER) else { return };
    for run in &layout.runs {
        for storey in 0..layout.storeys {
            frame.add_posts(run, storey);
        }
    }
}

/// The short timbers over each opening, and under it unless a rail is there. Like lintels, they are not carved.
pub fn add_heads_and_sills(builder: &mut MeshBuilder, volume: &Volume, layout: &Layout) {
    let Some(trim) = volume.house.trim.as_ref().filter(|trim| trim.timbers) else { return };
    for run in &layout.runs {
        for hole in layout.holes_of(run).iter().filter(|hole| hole.high.y < layout.height()) {
            let bay = Bay::new(run, hole, layout.ply);
            let depth = Span::new(bay.innermost_outer_face() - STAGGER, bay.depth().to + PROUD - 2.0 * STAGGER);
            let mut wall = LocalBuilder::new(builder, from_plan(bay.start, layout.base), bay.along);
            let mut pieces = vec![Span::new(hole.high.y + STAGGER, hole.high.y + WIDTH)];
            if !hole.is_door() && (run.arc.is_some() || hole.low.y != rail_height(layout, hole.opening.storey)) {
                pieces.push(Span::new(hole.low.y - WIDTH, hole.low.y - STAGGER));
            }
            for heights in pieces {
                let low = dvec2(hole.low.x - WIDTH / 2.0, heights.from);
                let high = dvec2(hole.high.x + WIDTH / 2.0, heights.to);
                let is_on_face = run.outer_span.holds(low.x)
                    && run.outer_span.holds(high.x)
                    && low.y > 0.0
                    && high.y < layout.height();
                let crowds = |other: &Hole| other.id != hole.id && other.is_near(low, high, DVec2::X * WIDTH / 2.0);
                if is_on_face && !run.is_obstructed(low, high) && !layout.holes_of(run).iter().any(crowds) {
                    let across = bay.hole.span().widened(WIDTH / 2.0);
                    wall.block(&trim.wood, low.with_x(across.from), high.with_x(across.to), depth);
                }
            }
        }
    }
}

/// Each goes from the floor up towards its corner, and stands out least of all.
pub fn add_braces(builder: &mut MeshBuilder, volumes: &[Volume], index: usize, layout: &Layout) {
    let Some(trim) = volumes[index].house.trim.as_ref().filter(|trim| trim.timbers && !layout.is_on_posts) else {
        return;
    };
    let depth = Span::new(layout.ply - STAGGER, layout.ply + PROUD - 3.0 * STAGGER);
    for run in layout.runs.iter().filter(|run| run.arc.is_none()) {
        let mut wall = LocalBuilder::new(builder, from_plan(run.inner.from, layout.base), run.along);
        for storey in 0..layout.storeys {
            let Span { from: bottom, to: top } = between_plates(layout, storey);
            for Span { from: foot, to: head } in Framing::new(layout, run, storey).braces {
                let ends = [dvec2(foot, bottom), dvec2(head, top)];
                let is_in_wall = |other: &Volume| {
                    let holds = |end: &DVec2| other.holds(run.point(end.x, layout.ply - BED), layout.base + end.y);
                    ends.iter().all(holds)
                };
                let (low, high) = ring::bounds(&ends);
                // Of two flush walls, the first has the braces.
                if run.is_obstructed(low, high) || volumes[..index].iter().any(is_in_wall) {
                    continue;
                }
                let across = DVec2::X * WIDTH * (high - low).length() / (top - bottom);
                let [start, end] = if foot < head { [ends[0], ends[1] - across] } else { [ends[0] - across, ends[1]] };
                wall.plate(&trim.wood, &[start, end, end + across, start + across], depth);
            }
        }
    }
}

/// The frame of one wall as flat shapes in its own terms, for a picture of it. Openings are to be drawn over them.
pub fn timber_outlines(volume: &Volume, layout: &Layout, run: &Run) -> Vec<[DVec2; 4]> {
    let rectangle = |along: Span, heights: Span| {
        let [left, right] = along.within(run.outer_span).to_array();
        [dvec2(left, heights.from), dvec2(right, heights.from), dvec2(right, heights.to), dvec2(left, heights.to)]
    };
    let rail = |top: f64| rectangle(run.outer_span, Span::new(top - WIDTH, top));
    let roof_over = |position: f64| volume.top_at(run.point(position, layout.ply - BED)) - layout.base;
    let mut outlines = Vec::new();
    if !volume.is_on_ground() {
        outlines.push(rectangle(run.outer_span, Span::new(-volume.underside_thickness(), 0.0)));
    }
    for storey in 0..layout.storeys {
        let tops = [layout.floor_level(storey) + WIDTH, rail_height(layout, storey), layout.floor_level(storey + 1)];
        outlines.extend(tops.map(rail));
        let Span { from: bottom, to: top } = between_plates(layout, storey);
        let Framing { posts, braces } = Framing::new(layout, run, storey);
        for post in posts {
            let head = if storey + 1 == layout.storeys { roof_over(post.middle()).max(top) } else { top };
            outlines.push(rectangle(post, Span::new(bottom, head)));
        }
        for Span { from: foot, to: head } in braces.into_iter().filter(|_| run.arc.is_none()) {
            let across = WIDTH.copysign(head - foot) * (head - foot).hypot(top - bottom) / (top - bottom);
            outlines.push([
                dvec2(foot, bottom),
                dvec2(foot + across, bottom),
                dvec2(head, top),
                dvec2(head - across, top),
            ]);
        }
    }
    let mut height = layout.height() + GABLE_RAILS;
    while layout.base + height < volume.peak() - GABLE_RAILS / 2.0 && height < roof_over(run.length / 2.0) {
        outlines.push(rail(height));
        height += GABLE_RAILS;
    }
    outlines
}

/// From the middle of a storey's lower plate to that of its upper one.
fn between_plates(layout: &Layout, storey: u32) -> Span {
    Span::new(layout.floor_level(storey), layout.floor_level(storey + 1)).widened(-WIDTH / 2.0)
}

/// Where the timbers of one wall are on one storey.
struct Framing {
    posts: Vec<Span>,
    /// From the position of its foot to that of its head.
    braces: Vec<Span>,
}

impl Framing {
    fn new(layout: &Layout, run: &Run, storey: u32) -> Self {
        let heights = between_plates(layout, storey);
        let is_here = |hole: &&Hole| Span::new(hole.low.y, hole.high.y).within(heights).length() > 0.0;
        let holes: Vec<Span> =
            layout.holes_of(run).iter().filter(is_here).map(|hole| hole.span().widened(STAGGER)).collect();
        let mut posts = run.outer_span.to_array().map(|corner| Span::around(corner, CORNER_POST)).to_vec();
        for hole in &holes {
            posts.extend([Span::new(hole.from - WIDTH, hole.from), Span::new(hole.to, hole.to + WIDTH)]);
        }
        let mut posts = Span::merged(posts, WIDTH / 2.0);
        let mut braces = Vec::new();
        let gaps: Vec<Span> = posts.array_windows().map(|[left, right]| Span::new(left.to, right.from)).collect();
        for (index, &gap) in gaps.iter().enumerate() {
            if holes.iter().any(|hole| hole.within(gap).length() > 0.0) {
                continue;
            }
            let bays = (gap.length() / WIDEST_BAY).ceil();
            let bay = gap.length() / bays;
            posts.extend((1..bays as u32).map(|stud| Span::around(gap.from + bay * f64::from(stud), WIDTH / 2.0)));
            if bay > NARROWEST_BRACED && index == 0 {
                braces.push(Span::new(gap.from + bay, gap.from));
            }
            if bay > NARROWEST_BRACED && index + 1 == gaps.len() && (index > 0 || bays > 1.0) {
                braces.push(Span::new(gap.to - bay, gap.to));
            }
        }
        Self { posts, braces }
    }
}

/// The top of a storey's middle rail, which runs under its first window.
fn rail_height(layout: &Layout, storey: u32) -> f64 {
    let window = layout.holes.iter().find(|hole| !hole.is_door() && layout.storey_of(hole) == storey);
    window.map_or(layout.floor_level(storey) + USUAL_RAIL, |window| window.low.y)
}

struct Frame<'a, 'c, 'w> {
    workshop: &'w mut Workshop<'a, 'c>,
    /// All that a timber may reach.
    round: RegionId,
    proud: f64,
    oak: Fill,
    roof: Option<RoofPrisms<'a>>,
}

impl<'a, 'c, 'w> Frame<'a, 'c, 'w> {
    fn new(workshop: &'w mut Workshop<'a, 'c>, proud: f64) -> Option<Self> {
        let volume = workshop.volume;
        let round = workshop.round_walls(proud)?;
        let oak = workshop.fill(&workshop.trim.wood);
        let roof = volume.cover.as_ref().map(|cover| RoofPrisms::new(workshop.carving, cover, volume.heights.to));
        Some(Self { workshop, round, proud, oak, roof })
    }

    fn add_rails(&mut self) {
        let Workshop { layout, volume, .. } = *self.workshop;
        // A curve goes without the middle rail, which would take as many triangles as its wall.
        let straight = layout.runs.iter().filter(|run| run.arc.is_none());
        let straight_walls: Vec<_> = straight.map(|run| self.on_face(run, run.outer_span.widened(PROUD))).collect();
        for storey in 0..layout.storeys {
            let floor = layout.base + layout.floor_level(storey);
            let ceiling = floor + layout.storey_height;
            let rail = rail_height(layout, storey);
            let is_jettied = storey == 0 && !volume.is_on_ground();
            let foot = if is_jettied { floor - volume.underside_thickness() - STAGGER / 2.0 } else { floor };
            for heights in [Span::new(foot, floor + WIDTH), Span::new(ceiling - WIDTH, ceiling)] {
                self.workshop.add_level(self.round, heights, self.workshop.in_tier(self.oak, heights));
            }
            for &region in &straight_walls {
                self.add(region, Span::new(rail - WIDTH, rail));
            }
        }
    }

    fn add_gable_rails(&mut self) {
        let volume = self.workshop.volume;
        let mut height = volume.heights.to + GABLE_RAILS;
        while let Some(roof) = &self.roof
            && height < volume.peak() - GABLE_RAILS / 2.0
        {
            roof.add_under(self.workshop.carving, self.round, height - WIDTH, self.oak);
            roof.add_under(self.workshop.carving, self.round, height, Fill::AIR);
            height += GABLE_RAILS;
        }
    }

    fn add_posts(&mut self, run: &Run, storey: u32) {
        let layout = self.workshop.layout;
        let heights = between_plates(layout, storey);
        let Framing { posts, .. } = Framing::new(layout, run, storey);
        for post in posts {
            let region = self.on_face(run, post.within(run.outer_span.widened(self.proud)));
            if let Some(roof) = &self.roof
                && storey + 1 == layout.storeys
                && self.is_under_gable(run, post.middle())
            {
                roof.add_under(self.workshop.carving, region, layout.base + heights.from, self.oak);
            } else {
                self.add(region, heights);
            }
        }
    }

    fn is_under_gable(&self, run: &Run, position: f64) -> bool {
        let Workshop { volume, layout, .. } = *self.workshop;
        volume
            .underside_at(run.point(position, layout.ply - BED))
            .is_some_and(|height| height > volume.heights.to + 2.0 * WIDTH)
    }

    /// The plan of a piece between two positions.
    fn on_face(&mut self, run: &Run, stretch: Span) -> RegionId {
        let ply = self.workshop.layout.ply;
        let between = run.stations().filter(|&position| run.arc.is_some() && stretch.holds(position));
        let positions: Vec<f64> = [stretch.from].into_iter().chain(between).chain([stretch.to]).collect();
        let mut corners: Vec<DVec2> = positions.iter().map(|&position| run.point(position, ply + self.proud)).collect();
        corners.extend(positions.iter().rev().map(|&position| run.point(position, ply - BED)));
        self.workshop.carving.ring(&corners)
    }

    /// The heights are the layout's own.
    fn add(&mut self, region: RegionId, heights: Span) {
        let base = self.workshop.layout.base;
        let heights = Span::new(base + heights.from, base + heights.to);
        let oak = self.workshop.in_tier(self.oak, heights);
        self.workshop.carving.add(Prism::level(region, heights.from, heights.to, oak).within(self.round));
    }
}
