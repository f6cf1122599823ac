//! Checks a staircase, and builds it: one flight, or two with a landing between.
//!
//! It is drawn climbing along x from the origin, and bending to the left.
//!
//! ```text
//!   straight            left      | | |      back     +-------+---+
//!                                 |---|          exit |||||||||   |
//!   +---------+         +---------+---+               +-------+   |
//!   |||||||||||         |||||||||||   |               |||||||||   |
//!   +---------+         +---------+---+               +-------+---+
//! ```

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use super::description::{Bend, Staircase};
use super::partitions::{PlacedPartition, Storeys};
use crate::check::check;
use crate::error::Error;
use crate::hull::convex_hull;
use crate::railing::{POST, Rail, SLAB};
use crate::span::Span;
use crate::stairs::{Flight, NEAR_WALL, RISER, TREAD, WAIST};

/// Metres of floor that it needs before its foot and past its head.
const STANDING_ROOM: f64 = 0.45;
/// Square metres by which it may overlap a wall, and only touch it.
const TOUCHING: f64 = 0.005;

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedStaircase {
    pub storey: u32,
    /// All that it takes of the plan, which is also its well.
    pub outline: Polygon,
    floor: f64,
    riser: f64,
    width: f64,
    flights: Vec<PlacedFlight>,
    /// Its corners in order, from the first flight round to the second.
    landing: Vec<DVec2>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct PlacedFlight {
    /// Up its middle, from the first riser to the last.
    line: Segment,
    /// How many risers are below it, and how many it has.
    below: u32,
    risers: u32,
}

pub fn place_all(
    staircases: &[Staircase],
    storeys: &Storeys,
    partitions: &[PlacedPartition],
) -> Result<Vec<PlacedStaircase>, Error> {
    let mut placed: Vec<PlacedStaircase> = Vec::new();
    for (index, staircase) in staircases.iter().enumerate() {
        check("the width of stairs", staircase.width, 0.5..=20.0, "from 0.5 to 20 m")?;
        check("the turn of stairs", staircase.turn, -1e6..=1e6, "a finite angle")?;
        check("the place of stairs", staircase.at.length(), 0.0..=1e6, "finite")?;
        check("the height of a storey with stairs", storeys.height, 1.5..=20.0, "from 1.5 to 20 m")?;
        let new = PlacedStaircase::new(staircase, storeys.height).ok_or(Error::TooFine)?;
        if let Some(why) = new.misfit(storeys, partitions, &placed) {
            return Err(Error::StairsDoNotFit { staircase: index, why, length: new.flights[0].line.length() });
        }
        placed.push(new);
    }
    Ok(placed)
}

impl PlacedStaircase {
    fn new(staircase: &Staircase, storey_height: f64) -> Option<Self> {
        let Staircase { at, turn, width, storey, bend } = *staircase;
        let side = if matches!(bend, Bend::Right | Bend::BackRight) { -1.0 } else { 1.0 };
        let on_plan = |x: f64, y: f64| at + DVec2::from_angle(turn.to_radians()).rotate(dvec2(x, side * y));
        let risers = (storey_height / RISER).ceil() as u32;
        let lower = if bend == Bend::Straight { risers } else { risers.div_ceil(2) };
        let going = |risers: u32| f64::from(risers.saturating_sub(1)) * TREAD;
        let knee = going(lower);
        let rest = going(risers - lower);
        let half = width / 2.0;

        let mut flights = vec![PlacedFlight { line: Segment::new(at, on_plan(knee, 0.0)), below: 0, risers: lower }];
        let mut add_upper = |from, to| {
            flights.push(PlacedFlight { line: Segment::new(from, to), below: lower, risers: risers - lower });
        };
        let far = knee + width;
        let (landing, rest_of_outline) = match bend {
            Bend::Straight => (vec![], vec![(knee, -half), (knee, half)]),
            Bend::Left | Bend::Right => {
                add_upper(on_plan(knee + half, half), on_plan(knee + half, half + rest));
                let landing = vec![(knee, -half), (far, -half), (far, half), (knee, half)];
                (landing, vec![(far, -half), (far, half + rest), (knee, half + rest), (knee, half)])
            }
            Bend::BackLeft | Bend::BackRight => {
                add_upper(on_plan(knee, width), on_plan(knee - rest, width));
                let top = half + width;
                let landing = vec![(knee, -half), (far, -half), (far, top), (knee, top)];
                (landing, vec![(far, -half), (far, top), (knee - rest, top), (knee - rest, half)])
            }
        };
        let mut corners = vec![on_plan(0.0, half), on_plan(0.0, -half)];
        corners.extend(rest_of_outline.into_iter().map(|(x, y)| on_plan(x, y)));
        Some(Self {
            storey,
            outline: Polygon::new(corners, []).ok()?,
            floor: f64::from(storey) * storey_height,
            riser: storey_height / f64::from(risers),
            width,
            flights,
            landing: landing.into_iter().map(|(x, y)| on_plan(x, y)).collect(),
        })
    }

    fn misfit(&self, storeys: &Storeys, partitions: &[PlacedPartition], earlier: &[Self]) -> Option<&'static str> {
        let storey = self.storey as usize;
        let Some([below, above]) = storeys.floors.get(storey..storey + 2) else {
            return Some("have no storey above them");
        };
        let area = |pieces: Vec<Polygon>| pieces.iter().map(Polygon::area).sum::<f64>();
        if area(self.outline.difference(below)) > TOUCHING {
            return Some("run into an outer wall");
        }
        if above.iter().all(|floor| floor.intersection(&self.outline).is_empty()) {
            return Some("have no storey above them");
        }
        if area(self.outline.difference(above)) > TOUCHING {
            return Some("run into an outer wall of the storey above, or past its edge");
        }
        let walls_on =
            |storey: u32| partitions.iter().filter(move |piece| piece.storey == storey).flat_map(|piece| &piece.plan);
        if walls_on(self.storey)
            .chain(walls_on(self.storey + 1))
            .any(|wall| area(wall.intersection(&self.outline)) > TOUCHING)
        {
            return Some("run into a partition");
        }
        if earlier
            .iter()
            .any(|other| other.storey == self.storey && area(other.outline.intersection(&self.outline)) > TOUCHING)
        {
            return Some("run into other stairs");
        }
        let is_free = |way: Segment, storey: u32| {
            let in_wall = partitions
                .iter()
                .any(|piece| piece.storey == storey && piece.layout.holes.is_empty() && piece.line.touches(way, 0.0));
            !in_wall && storeys.floors[storey as usize].iter().any(|floor| floor.contains(way.to))
        };
        let [foot, head] = self.ways_off();
        if !is_free(foot, self.storey) {
            return Some("have no room to stand at their foot");
        }
        if is_free(head, self.storey + 1) { None } else { Some("have no room to stand at their head") }
    }

    /// A step away from its foot, and one away from its head.
    fn ways_off(&self) -> [Segment; 2] {
        let first = self.flights[0].line;
        let last = self.flights[self.flights.len() - 1].line;
        [
            Segment::new(first.from, first.from - first.direction() * STANDING_ROOM),
            Segment::new(last.to, last.to + last.direction() * STANDING_ROOM),
        ]
    }

    fn height_after(&self, risers: u32) -> f64 {
        self.floor + self.riser * f64::from(risers)
    }

    pub fn add_to(&self, builder: &mut MeshBuilder, material: &Material) -> Result<(), Error> {
        self.add_flights(builder.material(material), Flight::profile)
    }

    /// Adds it with slopes for its flights, for a collider.
    pub fn add_ramps(&self, builder: &mut MeshBuilder) -> Result<(), Error> {
        self.add_flights(builder, Flight::ramp)
    }

    fn add_flights(&self, builder: &mut MeshBuilder, side_view: fn(&Flight) -> Vec<DVec2>) -> Result<(), Error> {
        for flight in &self.flights {
            let across = flight.line.direction().perp() * self.width;
            let profile = side_view(&Flight { steps: flight.risers.into(), riser: self.riser });
            let at = |point: &DVec2| {
                from_plan(flight.line.at(point.x) - across / 2.0, self.height_after(flight.below) + point.y)
            };
            let side: Vec<DVec3> = profile.iter().map(at).collect();
            builder.prism(&side, &[], from_plan(across, 0.0)).map_err(|_| Error::TooFine)?;
        }
        if let Some(landing) = convex_hull(self.landing.iter().copied()) {
            let top = self.height_after(self.flights[0].risers);
            builder.extrusion(landing.rings(), top - self.riser - WAIST, top).map_err(|_| Error::TooFine)?;
        }
        Ok(())
    }

    /// The railings up it, given the walls of its own storey.
    pub fn rails(&self, walls: &[Segment]) -> Vec<Rail> {
        self.rails_inset_by(POST, walls)
    }

    /// The same for a collider, which leave the flights their whole width.
    pub fn rails_at_edges(&self, walls: &[Segment]) -> Vec<Rail> {
        self.rails_inset_by(SLAB / 2.0, walls)
    }

    fn rails_inset_by(&self, inset: f64, walls: &[Segment]) -> Vec<Rail> {
        let mut rails = Vec::new();
        for flight in &self.flights {
            let heights =
                Span::new(self.height_after(flight.below + 1), self.height_after(flight.below + flight.risers));
            let sides = [1.0, -1.0].map(|way| {
                let aside = flight.line.direction().perp() * way * (self.width / 2.0 - inset);
                let line =
                    Segment::new(flight.line.at(POST) + aside, flight.line.at(flight.line.length() - POST) + aside);
                Rail { line, heights: heights.widened(-POST * self.riser / TREAD), drop: self.riser }
            });
            let open: Vec<Rail> = sides.into_iter().flat_map(|side| side.clear_of(walls, NEAR_WALL)).collect();
            // Between two walls there is still one to hold on to.
            rails.extend(if open.is_empty() { vec![sides[0]] } else { open });
        }
        if let Some(landing) = convex_hull(self.landing.iter().copied()) {
            let top = self.height_after(self.flights[0].risers);
            let is_way_on = |edge: &Segment| {
                edge.distance(self.flights[0].line.to).min(edge.distance(self.flights[1].line.from)) < 2.0 * POST
            };
            for edge in landing.offset(-inset).iter().flat_map(Polygon::edges).filter(|edge| !is_way_on(edge)) {
                rails.extend(Rail::level(edge, top).clear_of(walls, NEAR_WALL));
            }
        }
        rails
    }

    /// The railings round its well, given the walls of the storey above and all stairs.
    pub fn rails_round_well(&self, walls: &[Segment], all: &[Self]) -> Vec<Rail> {
        let last = self.flights[self.flights.len() - 1];
        let mouth = |at: DVec2, along: DVec2, width: f64| {
            let reach = along.perp() * (width / 2.0 + POST);
            Segment::new(at - reach, at + reach)
        };
        let mut ways = vec![mouth(last.line.to, last.line.direction(), self.width)];
        for next in all.iter().filter(|next| next.storey == self.storey + 1) {
            ways.push(mouth(next.flights[0].line.from, next.flights[0].line.direction(), next.width));
        }
        let top = self.height_after(last.below + last.risers);
        let mut rails = Vec::new();
        for edge in self.outline.offset(POST).iter().flat_map(Polygon::edges) {
            for stretch in Rail::level(edge, top).clear_of(&ways, 2.0 * POST) {
                rails.extend(stretch.clear_of(walls, NEAR_WALL));
            }
        }
        rails
    }

    /// Its outline, its risers and an arrow up its middle, for a drawing.
    pub fn strokes(&self) -> Vec<Segment> {
        /// Metres from the arrow's tip to its barbs: back, and aside.
        const BARB: DVec2 = dvec2(0.25, 0.12);
        let mut strokes: Vec<Segment> = self.outline.edges().collect();
        for flight in &self.flights {
            let aside = flight.line.direction().perp() * self.width / 2.0;
            for riser in 0..flight.risers {
                let middle = flight.line.at(f64::from(riser) * TREAD);
                strokes.push(Segment::new(middle - aside, middle + aside));
            }
            strokes.push(flight.line);
        }
        let last = self.flights[self.flights.len() - 1].line;
        for barb in [BARB, BARB.with_y(-BARB.y)] {
            strokes.push(Segment::new(last.to, last.to - last.direction().rotate(barb)));
        }
        strokes
    }
}
