//! A dog-leg stair: up one side of a well, round a half landing, and back up the other.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::{Polygon, Segment};

use crate::Error;
use crate::check::check;
use crate::joinery::Bench;
use crate::walls::layout::Layout;

/// Metres: the tallest step, the depth of each, and that of the half landing at least.
const RISER: f64 = 0.19;
const TREAD: f64 = 0.25;
const HALF_LANDING: f64 = 1.0;
/// How thick a flight is under its steps, and how tall and thick a balustrade.
const WAIST: f64 = 0.14;
const RAIL: f64 = 0.9;
const BALUSTER: f64 = 0.035;

/// A rectangle that holds the stairs of every storey.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stairs {
    /// The side by which it is entered, with the well on its left. The way up starts at its start.
    pub mouth: Segment,
    /// Metres from there to the far side: at least [`Stairs::size`]'s.
    pub length: f64,
}

fn steps_per_flight(storey_height: f64) -> f64 {
    (storey_height / 2.0 / RISER).ceil().max(2.0)
}

impl Stairs {
    /// Stairs from their two fields.
    pub fn new(mouth: Segment, length: f64) -> Self {
        Self { mouth, length }
    }

    /// The width and length in metres of the well that a storey of a height takes.
    pub fn size(storey_height: f64) -> DVec2 {
        dvec2(2.0, (steps_per_flight(storey_height) - 1.0) * TREAD + HALF_LANDING)
    }

    fn at(&self, point: DVec2) -> DVec2 {
        self.mouth.from + self.mouth.direction().rotate(point)
    }

    /// The hole in the floors, which stops short of any partitions round it.
    pub(crate) fn hole(&self, partition: f64) -> Polygon {
        let margin = partition / 2.0;
        Polygon::rectangle(DVec2::X * margin, dvec2(self.mouth.length(), self.length) - margin)
            .transformed(|point| self.at(point))
    }

    /// Adds the stairs that rise from a storey, if it is not the last, and the rails round its hole.
    pub(crate) fn mesh(
        &self,
        floor: DVec3,
        layout: &Layout,
        storey: u32,
        partition: f64,
        [tread, paint]: [&Material; 2],
        builder: &mut MeshBuilder,
    ) -> Result<(), Error> {
        let (height, margin) = (layout.storey_height, partition / 2.0);
        check("the stairwell's width", self.mouth.length(), 1.0..=100.0, "from 1 to 100 m")?;
        check("the stairwell's length", self.length, Self::size(height).y - 0.01..=100.0, "enough for its flights")?;
        let (west, middle, east, back) =
            (margin, self.mouth.length() / 2.0, self.mouth.length() - margin, self.length - margin);
        let (steps, at) =
            (steps_per_flight(height), |x: f64, y: f64, up: f64| from_plan(self.at(dvec2(x, y)), up) + floor);
        let (riser, run) = (height / 2.0 / steps, (steps - 1.0) * TREAD);

        if storey + 1 < layout.storeys {
            // A flight seen from the side, from its foot to the face of the floor that it leads to.
            let tops = (0..steps as u32 - 1).map(f64::from).flat_map(|step| {
                [dvec2(step * TREAD, (step + 1.0) * riser), dvec2((step + 1.0) * TREAD, (step + 1.0) * riser)]
            });
            let under = [dvec2(run, (steps - 1.0) * riser - WAIST), dvec2(WAIST * TREAD / riser, 0.0), DVec2::ZERO];
            let profile: Vec<DVec2> = tops.chain(under).collect();
            let up: Vec<_> = profile.iter().map(|point| at(west, point.x, point.y)).collect();
            let down: Vec<_> =
                profile.iter().map(|point| at(middle + 0.03, run - point.x, height / 2.0 + point.y)).collect();
            let across = at(middle - 0.03, 0.0, 0.0) - at(west, 0.0, 0.0);
            builder.material(tread);
            for flight in [up, down] {
                builder.prism(&flight, &[], across).map_err(|_| Error::TooFine)?;
            }
            let (corner, depth) = (at(west, run, height / 2.0), riser + WAIST);
            builder.cuboid(
                corner,
                at(east, run, height / 2.0) - corner,
                at(west, back, height / 2.0) - corner,
                DVec3::NEG_Y * depth,
            );
            // Between the flights, a wall to hold on to.
            let spine = at(middle - 0.03, 0.0, 0.0);
            builder.material(paint).cuboid(
                spine,
                at(middle + 0.03, 0.0, 0.0) - spine,
                at(middle - 0.03, run, 0.0) - spine,
                DVec3::Y * height,
            );
        }
        if storey > 0 {
            // The rail stands where a partition would, and is hidden in any that does.
            let (gap, thin) = (margin / 2.0, BALUSTER.min(0.8 * margin));
            let mut path = vec![
                dvec2(east + gap, 0.0),
                dvec2(east + gap, back + gap),
                dvec2(west - gap, back + gap),
                dvec2(west - gap, 0.0),
            ];
            // On the last storey, the mouth above the way up is a drop too.
            path.extend((storey + 1 == layout.storeys).then_some(dvec2(middle + 0.03, 0.0)));
            let inside = layout.inside()?;
            for (index, line) in
                path.windows(2).map(|pair| Segment::new(self.at(pair[0]), self.at(pair[1]))).enumerate()
            {
                if inside.nearest_edge(line.middle()).1.distance(line.middle()) > 0.3 {
                    balustrade(
                        Bench::new(builder, from_plan(line.from, 0.0) + floor, line.direction()),
                        line.length(),
                        thin - 0.002 * (index % 2) as f64,
                        paint,
                    );
                }
            }
        }
        Ok(())
    }
}

fn balustrade(mut bench: Bench, length: f64, thickness: f64, material: &Material) {
    let (half, count) = (thickness / 2.0, (length / 0.14).ceil());
    bench.block(material, dvec2(half, RAIL - 0.05), dvec2(length - half, RAIL), [-half, half]);
    for x in (0..count as u32).map(|index| length * (f64::from(index) + 0.5) / count) {
        bench.block(material, dvec2(x - half, 0.0), dvec2(x + half, RAIL - 0.05), [-0.8 * half, 0.8 * half]);
    }
}
