//! A dog-leg stair: up one side of a well, round a half landing, and back up the other.
//!
//! ```text
//!   back  +---------------------+      y
//!         |    half landing     |      ^
//!   going +---------+-+---------+      |
//!         |---------| |---------|      +---> x
//!         |--- ^ ---| |--- | ---|
//!         |--- | ---| |--- v ---|
//!      0  +---------+-+---------+  mouth
//!        left      spine      right
//! ```

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::check::check;
use crate::error::Error;
use crate::local::LocalBuilder;
use crate::railing::{self, Rail};
use crate::span::Span;

/// Metres: the tallest step, the depth of each, and that of the half landing at least.
pub(crate) const RISER: f64 = 0.19;
pub(crate) const TREAD: f64 = 0.25;
const HALF_LANDING: f64 = 1.0;
/// Metres across the usual well.
const WELL_WIDTH: f64 = 2.0;
/// Metres by which a well may be shorter than its flights and half landing.
const LENGTH_SLACK: f64 = 0.01;
/// Metres that a flight is thick under its steps.
pub(crate) const WAIST: f64 = 0.14;
/// Metres through the wall between the flights.
const SPINE: f64 = 0.06;

/// Metres: the height of a balustrade, that of its handrail, and its thickness at most.
const RAIL_HEIGHT: f64 = 0.9;
const HANDRAIL: f64 = 0.05;
const RAIL_THICKNESS: f64 = 0.035;
/// Its thickness at most, as a share of half a partition, within which it has to hide.
const RAIL_SHARE: f64 = 0.8;
/// Metres by which every other side is thinner, so that no faces coincide at the corners.
const RAIL_STAGGER: f64 = 0.002;
/// A side within this many metres of an outer wall needs no balustrade.
pub(crate) const NEAR_WALL: f64 = 0.3;
/// Metres from one baluster to the next at most, and their depth as a share of the handrail's.
const BALUSTER_SPACING: f64 = 0.14;
const BALUSTER_SHARE: f64 = 0.8;

/// A rectangle that holds the stairs of every storey.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stairs {
    /// The side by which it is entered, with the well on its left. The way up starts at its start.
    pub mouth: Segment,
    /// Metres from there to the far side: at least [`Stairs::size`]'s.
    pub length: f64,
}

/// What stairs are made of.
#[derive(Clone, Copy)]
pub struct StairMaterials<'a> {
    /// Flights and half landings.
    pub treads: &'a Material,
    /// The spine and the balustrades.
    pub paint: &'a Material,
}

impl Stairs {
    /// Stairs from their two fields.
    pub fn new(mouth: Segment, length: f64) -> Self {
        Self { mouth, length }
    }

    /// The width and length in metres of the well that a storey of a height takes.
    pub fn size(storey_height: f64) -> DVec2 {
        dvec2(WELL_WIDTH, Flight::in_storey(storey_height).going() + HALF_LANDING)
    }

    pub(crate) fn check_size(&self, storey_height: f64) -> Result<(), Error> {
        let shortest = Self::size(storey_height).y - LENGTH_SLACK;
        check("the stairwell's width", self.mouth.length(), 1.0..=100.0, "from 1 to 100 m")?;
        check("the stairwell's length", self.length, shortest..=100.0, "enough for its flights")
    }

    /// The hole in the floors, which stops short of any partitions round it.
    pub(crate) fn hole(&self, partition: f64) -> Polygon {
        let well = Well::new(self, partition);
        Polygon::rectangle(dvec2(well.left, 0.0), dvec2(well.right, well.back)).transformed(|point| well.on_plan(point))
    }

    /// Adds the stairs between some storeys, each given by its inner face, and the balustrades round their holes. `partition` is
    /// the thickness of the walls that may stand round the well.
    pub(crate) fn add_to(
        &self,
        builder: &mut MeshBuilder,
        storey_height: f64,
        floors: &[&Polygon],
        partition: f64,
        materials: StairMaterials,
    ) -> Result<(), Error> {
        self.check_size(storey_height)?;
        for (storey, inside) in floors.iter().enumerate() {
            let well = Well { floor: storey_height * storey as f64, ..Well::new(self, partition) };
            let is_last = storey + 1 == floors.len();
            if !is_last {
                well.add_stair(builder, storey_height, materials)?;
            }
            if storey > 0 {
                let mut path = well.rail_path();
                if is_last {
                    // No flight goes on up, so that half of the mouth is a drop too.
                    path.push(dvec2(well.spine.to, 0.0));
                }
                well.add_balustrades(builder, &path, inside, materials.paint);
            }
        }
        Ok(())
    }
}

impl Stairs {
    /// The railings up the outer sides of its flights, from one storey, where no wall stands beside them.
    pub(crate) fn rails(&self, storey: u32, storey_height: f64, partition: f64, walls: &[Segment]) -> Vec<Rail> {
        let well = Well::new(self, partition);
        let flight = Flight::in_storey(storey_height);
        let floor = storey_height * f64::from(storey);
        let halfway = floor + storey_height / 2.0;
        let left = well.left + railing::POST;
        let right = well.right - railing::POST;
        let back = well.back - railing::POST;
        let going = flight.going();
        let line = |from: DVec2, to: DVec2| Segment::new(well.on_plan(from), well.on_plan(to));
        let rails = [
            Rail {
                line: line(dvec2(left, railing::POST), dvec2(left, going)),
                heights: Span::new(floor + flight.riser + railing::POST * flight.riser / TREAD, halfway),
                drop: flight.riser,
            },
            Rail::level(line(dvec2(left, going), dvec2(left, back)), halfway),
            Rail::level(line(dvec2(left, back), dvec2(right, back)), halfway),
            Rail::level(line(dvec2(right, back), dvec2(right, going)), halfway),
            Rail {
                line: line(dvec2(right, going), dvec2(right, railing::POST)),
                heights: Span::new(halfway + flight.riser, floor + storey_height - flight.riser / 2.0),
                drop: flight.riser,
            },
        ];
        rails.into_iter().flat_map(|rail| rail.clear_of(walls, NEAR_WALL)).collect()
    }

    /// [`Self::rails`] for a collider, which leave the flights their whole width.
    pub(crate) fn rails_at_edges(&self, storey: u32, height: f64, partition: f64, walls: &[Segment]) -> Vec<Rail> {
        self.rails(storey, height, partition - 2.0 * railing::POST, walls)
    }

    /// The balustrades round its hole in a floor at some height, for a collider.
    pub(crate) fn rails_round_well(&self, floor: f64, is_last: bool, partition: f64, walls: &[Segment]) -> Vec<Rail> {
        let well = Well::new(self, partition);
        let mut path = well.rail_path();
        if is_last {
            path.push(dvec2(well.spine.middle(), 0.0));
        }
        let sides = path.array_windows().map(|&[from, to]| Segment::new(well.on_plan(from), well.on_plan(to)));
        sides.flat_map(|side| Rail::level(side, floor).clear_of(walls, NEAR_WALL)).collect()
    }

    /// Adds the way up from a floor at some height, for a collider.
    pub(crate) fn add_ramps(
        &self,
        builder: &mut MeshBuilder,
        floor: f64,
        storey_height: f64,
        partition: f64,
    ) -> Result<(), Error> {
        let spine = Span::around(self.mouth.length() / 2.0, railing::SLAB / 2.0);
        let well = Well { floor, spine, ..Well::new(self, partition) };
        let flight = Flight::in_storey(storey_height);
        well.add_flights(builder, storey_height, &flight.ramp())?;
        // The spine stops a step short, which leaves room to turn on the half landing.
        well.add_spine(builder, storey_height, (flight.going() - TREAD).max(TREAD / 2.0));
        Ok(())
    }
}

/// A straight run of steps.
pub(crate) struct Flight {
    /// How many risers. The last is the edge of the landing or floor that the flight leads to.
    pub steps: f64,
    pub riser: f64,
}

impl Flight {
    /// One of the two that climb a storey.
    fn in_storey(storey_height: f64) -> Self {
        let rise = storey_height / 2.0;
        let steps = (rise / RISER).ceil().max(2.0);
        Self { steps, riser: rise / steps }
    }

    /// Its length on the plan.
    pub fn going(&self) -> f64 {
        (self.steps - 1.0) * TREAD
    }

    /// Its outline from the side: x from its foot to its head, y up.
    pub fn profile(&self) -> Vec<DVec2> {
        let mut profile = vec![];
        for step in (0..self.steps as u32 - 1).map(f64::from) {
            let height = (step + 1.0) * self.riser;
            profile.push(dvec2(step * TREAD, height));
            profile.push(dvec2((step + 1.0) * TREAD, height));
        }
        // The underside slopes as the steps do, down to the floor.
        profile.push(dvec2(self.going(), (self.steps - 1.0) * self.riser - WAIST));
        profile.push(dvec2(WAIST * TREAD / self.riser, 0.0));
        profile.push(DVec2::ZERO);
        profile
    }

    /// The same for a slope from its foot to the floor at its head.
    pub fn ramp(&self) -> Vec<DVec2> {
        let head = dvec2(self.going(), self.steps * self.riser);
        vec![head, head - DVec2::Y * WAIST, dvec2(WAIST * head.x / head.y, 0.0), DVec2::ZERO]
    }
}

/// The clear space of a stairwell on one storey, as in the sketch: x along the mouth, y away from it.
struct Well {
    mouth: Segment,
    /// The height of the storey's floor.
    floor: f64,
    /// Half the thickness of a partition, by which it stops short of its rectangle.
    margin: f64,
    left: f64,
    spine: Span,
    right: f64,
    back: f64,
}

impl Well {
    /// On the ground floor.
    fn new(stairs: &Stairs, partition: f64) -> Self {
        let margin = partition / 2.0;
        let width = stairs.mouth.length();
        Self {
            mouth: stairs.mouth,
            floor: 0.0,
            margin,
            left: margin,
            spine: Span::around(width / 2.0, SPINE / 2.0),
            right: width - margin,
            back: stairs.length - margin,
        }
    }

    fn on_plan(&self, point: DVec2) -> DVec2 {
        self.mouth.from + self.mouth.direction().rotate(point)
    }

    /// The point of the mesh at a height above the storey's floor.
    fn at(&self, x: f64, y: f64, height: f64) -> DVec3 {
        from_plan(self.on_plan(dvec2(x, y)), height) + DVec3::Y * self.floor
    }

    /// Adds the way up to the next storey.
    fn add_stair(&self, builder: &mut MeshBuilder, storey_height: f64, materials: StairMaterials) -> Result<(), Error> {
        let flight = Flight::in_storey(storey_height);
        self.add_flights(builder.material(materials.treads), storey_height, &flight.profile())?;
        self.add_spine(builder.material(materials.paint), storey_height, flight.going());
        Ok(())
    }

    /// Adds two flights of one side view, and the half landing between them.
    fn add_flights(&self, builder: &mut MeshBuilder, storey_height: f64, profile: &[DVec2]) -> Result<(), Error> {
        let flight = Flight::in_storey(storey_height);
        let going = flight.going();
        let halfway = storey_height / 2.0;

        let lower: Vec<DVec3> = profile.iter().map(|point| self.at(self.left, point.x, point.y)).collect();
        let upper: Vec<DVec3> =
            profile.iter().map(|point| self.at(self.spine.to, going - point.x, halfway + point.y)).collect();
        let across = self.at(self.spine.from, 0.0, 0.0) - self.at(self.left, 0.0, 0.0);
        for side in [lower, upper] {
            builder.prism(&side, &[], across).map_err(|_| Error::TooFine)?;
        }

        let landing = self.at(self.left, going, halfway);
        let width = self.at(self.right, going, halfway) - landing;
        let depth = self.at(self.left, self.back, halfway) - landing;
        builder.cuboid(landing, width, depth, DVec3::NEG_Y * (flight.riser + WAIST));
        Ok(())
    }

    /// Between the flights, a wall to hold on to.
    fn add_spine(&self, builder: &mut MeshBuilder, storey_height: f64, length: f64) {
        let spine = self.at(self.spine.from, 0.0, 0.0);
        let thickness = self.at(self.spine.to, 0.0, 0.0) - spine;
        let length = self.at(self.spine.from, length, 0.0) - spine;
        builder.cuboid(spine, thickness, length, DVec3::Y * storey_height);
    }

    /// Round the three closed sides. It runs where a partition would, and is hidden in any that does.
    fn rail_path(&self) -> Vec<DVec2> {
        let gap = self.margin / 2.0;
        let left = self.left - gap;
        let right = self.right + gap;
        let back = self.back + gap;
        vec![dvec2(right, 0.0), dvec2(right, back), dvec2(left, back), dvec2(left, 0.0)]
    }

    /// Adds a balustrade along each side of a path that is not against an outer wall.
    fn add_balustrades(&self, builder: &mut MeshBuilder, path: &[DVec2], inside: &Polygon, material: &Material) {
        let full_thickness = RAIL_THICKNESS.min(RAIL_SHARE * self.margin);
        for (index, &[from, to]) in path.array_windows().enumerate() {
            let side = Segment::new(self.on_plan(from), self.on_plan(to));
            let (_, wall) = inside.nearest_edge(side.middle());
            if wall.distance(side.middle()) > NEAR_WALL {
                let thickness = if index % 2 == 0 { full_thickness } else { full_thickness - RAIL_STAGGER };
                let mut local = LocalBuilder::new(builder, self.at(from.x, from.y, 0.0), side.direction());
                add_balustrade(&mut local, side.length(), thickness, material);
            }
        }
    }
}

fn add_balustrade(local: &mut LocalBuilder, length: f64, thickness: f64, material: &Material) {
    let half = thickness / 2.0;
    let underside = RAIL_HEIGHT - HANDRAIL;
    local.block(material, dvec2(half, underside), dvec2(length - half, RAIL_HEIGHT), Span::around(0.0, half));

    let count = (length / BALUSTER_SPACING).ceil();
    let depth = Span::around(0.0, BALUSTER_SHARE * half);
    for index in 0..count as u32 {
        let x = length * (f64::from(index) + 0.5) / count;
        local.block(material, dvec2(x - half, 0.0), dvec2(x + half, underside), depth);
    }
}
