//! How a house meets the ground: its level, its foundation and its doorsteps.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::Polygon;

use crate::check::{check, check_distance};
use crate::span::Span;
use crate::surface::solid::{SlabMaterials, add_slabs};
use crate::walls::layout::Layout;
use crate::walls::run::Run;
use crate::{Error, Floors, House, OpeningKind, palette};

/// Metres by which a floor clears the ground at least, and masonry enters it.
const CLEARANCE: f64 = 0.04;
const BURIED: f64 = 0.1;
const RISER: f64 = 0.17;
const TREAD: f64 = 0.3;
/// The depth of the top step, and how far steps pass their door on each side.
const LANDING: f64 = 0.6;
const MARGIN: f64 = 0.15;
/// On ground that falls faster than stairs do, they have to end somewhere.
const MOST_STEPS: usize = 100;

/// The lowest and highest ground within a ring of points.
pub type Ground<'a> = &'a dyn Fn(&[DVec2]) -> [f64; 2];

/// A plinth under the whole house, down to the lowest ground.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Foundation {
    /// Metres from the highest ground under the house up to its floor. Default 0.35.
    pub height: f64,
    /// Also that of the doorsteps. Default grey stone.
    pub material: Material,
}

impl Default for Foundation {
    fn default() -> Self {
        Self { height: 0.35, material: palette::STONE.clone() }
    }
}

pub struct Footing<'a> {
    house: &'a House,
    floors: Option<&'a Floors>,
    layout: &'a Layout,
    ground: Option<Ground<'a>>,
    outlines: Vec<Polygon>,
    /// The height of the floor, and how far the masonry reaches below that.
    pub elevation: f64,
    depth: f64,
}

impl<'a> Footing<'a> {
    pub fn new(
        house: &'a House,
        floors: Option<&'a Floors>,
        layout: &'a Layout,
        ground: Option<Ground<'a>>,
    ) -> Result<Self, Error> {
        let plinth = house.foundation.as_ref().map_or(0.0, |foundation| foundation.height);
        check_distance("foundation height", plinth)?;
        let depth = floors.map_or(0.0, |floors| floors.thickness).max(plinth);
        let mut footing = Self { house, floors, layout, ground, outlines: vec![], elevation: 0.0, depth };
        if ground.is_some() || depth > 0.0 {
            footing.outlines = if layout.is_closed() { vec![layout.outside()?] } else { layout.footprint() };
        }
        if let Some(range) = ground {
            let (mut low, mut high) = (f64::MAX, f64::MIN);
            for range in footing.outlines.iter().map(|outline| range(outline.outline())) {
                range.iter().try_for_each(|&height| check("the ground's height", height, -1e6..=1e6, "finite"))?;
                (low, high) = (low.min(range[0]), high.max(range[1]));
            }
            footing.elevation = high;
            if depth > 0.0 || high - low > 1e-4 {
                footing.elevation += plinth.max(CLEARANCE);
                footing.depth = depth.max(footing.elevation - low + BURIED);
            }
        }
        Ok(footing)
    }

    pub fn mesh(&self, floors: &mut MeshBuilder, steps: &mut MeshBuilder) -> Result<(), Error> {
        let stone = self.house.foundation.as_ref().map_or(&*palette::STONE, |foundation| &foundation.material);
        let floor = self.floors.map_or(stone, |floors| &floors.material);
        let rooms = self.house.interior.as_ref().map(|interior| &interior.levels[0].rooms);
        let under_walls = if rooms.is_some() { self.layout.footprint() } else { self.outlines.clone() };
        add_slabs(floors, under_walls, Span::new(-self.depth, 0.0), SlabMaterials { top: floor, body: stone });
        for room in rooms.into_iter().flatten() {
            add_slabs(
                floors,
                [room.outline.clone()],
                Span::new(-self.depth, 0.0),
                SlabMaterials { top: room.floor.as_ref().unwrap_or(floor), body: stone },
            );
        }
        let Some(range) = self.ground else { return Ok(()) };
        steps.material(stone);
        for (index, run) in self.layout.runs.iter().enumerate() {
            // Flights from two walls may cross in a corner, and must not share a level.
            let top = -0.01 - 0.002 * (index % 4) as f64;
            for span in self.doorways(run) {
                self.flight(run, span, top, range, steps)?;
            }
        }
        Ok(())
    }

    /// The stretch in front of each ground-floor door; doors side by side share one.
    fn doorways(&self, run: &Run) -> Vec<[f64; 2]> {
        let mut spans: Vec<[f64; 2]> = vec![];
        for door in
            self.layout.holes_of(run).iter().filter(|hole| hole.opening.kind == OpeningKind::Door && hole.low.y == 0.0)
        {
            let span = [(door.low.x - MARGIN).max(run.outer_span.from), (door.high.x + MARGIN).min(run.outer_span.to)];
            match spans.last_mut() {
                Some(last) if last[1] >= span[0] => last[1] = span[1],
                _ => spans.push(span),
            }
        }
        spans
    }

    fn flight(
        &self,
        run: &Run,
        [from, to]: [f64; 2],
        top: f64,
        range: Ground,
        builder: &mut MeshBuilder,
    ) -> Result<(), Error> {
        let at =
            |position: f64, out: f64| run.inner.from + run.along * position + run.outward() * (self.layout.ply + out);
        let lowest = |near: f64, far: f64| {
            range(&[at(from, near), at(from, far), at(to, far), at(to, near)])[0] - self.elevation
        };
        if lowest(0.0, TREAD) > -0.1 {
            return Ok(());
        }
        // The side view: x out from the wall, y up.
        let (mut profile, mut edge) = (vec![dvec2(0.0, top)], dvec2(LANDING, top));
        while edge.y - lowest(edge.x, edge.x + 0.01) > RISER + 0.03 && profile.len() < 2 * MOST_STEPS {
            profile.extend([edge, edge - DVec2::Y * RISER]);
            edge += dvec2(TREAD, -RISER);
        }
        let bottom = lowest(0.0, edge.x).min(edge.y) - BURIED;
        profile.extend([edge, dvec2(edge.x, bottom), dvec2(0.0, bottom)]);
        let side: Vec<DVec3> = profile.iter().map(|point| from_plan(at(from, point.x), point.y)).collect();
        builder.prism(&side, &[], from_plan(run.along * (to - from), 0.0)).map(drop).map_err(|_| Error::TooFine)
    }
}
