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
use polygon::Segment;

use super::workshop::Workshop;
use crate::carve::prism::{Fill, Prism, RegionId};
use crate::joined::volume::Volume;
use crate::local::LocalBuilder;
use crate::plane::Plane;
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
const WIDEST_BAY: f64 = 1.5;
const NARROWEST_BRACED: f64 = 0.5;
/// Metres: from the floor to the top of the rail where there are no windows, and between rails in a gable.
const USUAL_RAIL: f64 = 0.9;
const GABLE_RAILS: f64 = 1.7;

pub fn add_rails(workshop: &mut Workshop) {
    if let Some(mut frame) = Frame::new(workshop, PROUD) {
        frame.add_rails();
    }
}

/// Posts, studs and braces. They stand out a little less than the rails, and end within them.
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
            let depth =
                Span::new(bay.at_sides.to.min(bay.in_middle.to) - STAGGER, bay.depth().to + PROUD - 2.0 * STAGGER);
            let mut wall = LocalBuilder::new(builder, from_plan(bay.start, layout.base), bay.along);
            let mut pieces = vec![Span::new(hole.high.y + STAGGER, hole.high.y + WIDTH)];
            if !hole.is_door() && hole.low.y != rail_height(layout, hole.opening.storey) {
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
        for storey in 0..layout.storeys {
            let floor = layout.base + layout.floor_level(storey);
            let ceiling = floor + layout.storey_height;
            let rail = layout.base + rail_height(layout, storey);
            let is_jettied = storey == 0 && !volume.is_on_ground();
            let foot = if is_jettied { floor - volume.underside_thickness() } else { floor };
            for heights in
                [Span::new(foot, floor + WIDTH), Span::new(rail - WIDTH, rail), Span::new(ceiling - WIDTH, ceiling)]
            {
                self.workshop.add_level(self.round, heights, self.oak);
            }
        }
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
        let heights = Span::new(layout.floor_level(storey), layout.floor_level(storey + 1));
        let is_top = storey + 1 == layout.storeys;
        let is_here = |hole: &&Hole| Span::new(hole.low.y, hole.high.y).within(heights).length() > 0.0;
        let holes: Vec<&Hole> = layout.holes_of(run).iter().filter(is_here).collect();
        let Span { from: start, to: end } = run.outer_span;
        let heights = heights.widened(-WIDTH / 2.0);

        let mut posts =
            vec![Span::new(start - self.proud, start + CORNER_POST), Span::new(end - CORNER_POST, end + self.proud)];
        for hole in &holes {
            let Span { from: left, to: right } = hole.span().widened(STAGGER);
            posts.extend([Span::new(left - WIDTH, left), Span::new(right, right + WIDTH)]);
        }
        let mut posts = Span::merged(posts, WIDTH / 2.0);
        let gaps: Vec<Span> = posts.array_windows().map(|[left, right]| Span::new(left.to, right.from)).collect();
        for (index, &gap) in gaps.iter().enumerate() {
            if holes.iter().any(|hole| hole.span().within(gap).length() > WIDTH) {
                continue;
            }
            let bays = (gap.length() / WIDEST_BAY).ceil();
            let bay = gap.length() / bays;
            posts.extend((1..bays as u32).map(|stud| Span::around(gap.from + bay * f64::from(stud), WIDTH / 2.0)));
            if run.arc.is_none() && bay > NARROWEST_BRACED {
                if index == 0 {
                    self.add_brace(run, gap.from + bay, gap.from, heights);
                }
                if index + 1 == gaps.len() && (index > 0 || bays > 1.0) {
                    self.add_brace(run, gap.to - bay, gap.to, heights);
                }
            }
        }
        for post in posts {
            let region = self.on_face(run, post);
            let is_in_gable = is_top && self.is_under_gable(run, post.middle());
            match &self.roof {
                Some(roof) if is_in_gable => {
                    roof.add_under(self.workshop.carving, region, layout.base + heights.from, self.oak)
                }
                _ => self.add(region, heights),
            }
        }
    }

    fn is_under_gable(&self, run: &Run, position: f64) -> bool {
        let Workshop { volume, layout, .. } = *self.workshop;
        volume
            .underside_at(run.point(position, layout.ply - BED))
            .is_some_and(|height| height > volume.heights.to + 2.0 * WIDTH)
    }

    /// From the floor at one position to the ceiling at another.
    fn add_brace(&mut self, run: &Run, foot: f64, head: f64, heights: Span) {
        let layout = self.workshop.layout;
        let slope = heights.length() / (head - foot);
        let half = WIDTH / 2.0 * slope.hypot(1.0);
        let past_foot = Plane::from_eave(Segment::new(run.point(foot, 0.0), run.point(foot, 1.0)));
        // Its ends stay within the storey.
        let flattening = 1.0 - 2.0 * half / heights.length();
        let bottom = past_foot.scaled(slope * flattening, layout.base + heights.from);
        let region = self.on_face(run, Span::new(foot.min(head), foot.max(head)));
        self.workshop.carving.add(Prism::new(
            region,
            bottom,
            bottom.scaled(1.0, 2.0 * half * flattening.max(0.0)),
            self.oak,
        ));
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
        self.workshop
            .carving
            .add(Prism::level(region, base + heights.from, base + heights.to, self.oak).within(self.round));
    }
}
