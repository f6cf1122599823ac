//! The height of the ground once it has been dug and banked.
//!
//! It is a function of the plan, made in three steps, each on the result of the one before:
//!
//! 1. The bare terrain.
//! 2. *Terraces*: a pond's rim and a level patch each have one height, which eases into the ground round them.
//! 3. *Ramps*: each leg of a road is a plane that is level across, and rises as the smoothed ground under the
//!    road's middle does. A point takes a mean of the planes near it, in which its own counts by far the most. So
//!    there is no step where roads meet, and a hairpin needs no special case. That too eases into the ground.

use glam::{DVec2, FloatExt};
use meshbuilder::Placement;
use polygon::{Locator, Polyline, Segment};
use rstar::primitives::{GeomWithData, Line, Rectangle};
use rstar::{AABB, PointDistance, RTree};

use super::fineness::Fineness;
use super::layout::{Layout, Pad};
use super::route::Route;
use super::strip::Strip;
use crate::cover::Water;
use crate::ground::Ground;

/// Metres that a bank is wide at least and at most.
const NARROWEST_BANK: f64 = 4.0;
const WIDEST_BANK: f64 = 60.0;
/// Metres of bank for each metre that a terrace or a raised road lies off the ground, and for each metre from a
/// road's middle to its edge.
const BANK_PER_RISE: f64 = 3.0;
const BANK_PER_HALF_WIDTH: f64 = 1.5;
/// Metres of an embankment's side for each metre that a bridge lifts it.
const BANK_PER_LIFT: f64 = 2.2;
/// Metres before and behind over which the ground under a road is averaged, and the samples on each side.
const SMOOTHING: f64 = 5.0;
const SMOOTHING_SAMPLES: i32 = 4;
/// Metres from the edge of a greater road over which a side road eases from that one's height to its own.
const APPROACH: f64 = 12.0;
/// Metres beyond a ramp's end, and beyond its edge, at which it counts a quarter as much.
const FADE_ALONG: f64 = 0.7;
const FADE_ACROSS: f64 = 0.8;
/// Metres beyond its ends for which a ramp goes on rising.
const RUN_OUT: f64 = 4.0;
/// Keeps a weight finite where its distance is zero.
const TINY: f64 = 1e-9;

type Boxes = RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>;

struct Terrace {
    inside: Locator,
    border: RTree<Line<[f64; 2]>>,
    height: f64,
    bank: f64,
}

struct Ramp {
    middle: Segment,
    heights: [f64; 2],
    half_width: f64,
    bank: f64,
    /// Its road's place among all.
    order: usize,
    /// Its leg's place in that road.
    leg: usize,
    importance: f64,
}

impl Ramp {
    /// The height of its plane at a point, and how much that counts there.
    fn plane_at(&self, point: DVec2) -> (f64, f64) {
        let length = self.middle.length();
        let offset = point - self.middle.from;
        let along = offset.dot(self.middle.direction());
        let beyond_end = (-along).max(along - length).max(0.0);
        let beyond_edge = (offset.perp_dot(self.middle.direction()).abs() - self.half_width).max(0.0);
        // A product of the two makes the mean the same all the way across a straight road.
        let fade = |share: f64| (1.0 + share * share).powi(-2);
        let weight = self.importance * fade(beyond_end / FADE_ALONG) * fade(beyond_edge / FADE_ACROSS);
        (self.heights[0].lerp(self.heights[1], along.clamp(-RUN_OUT, length + RUN_OUT) / length), weight)
    }

    fn nearest(&self, point: DVec2) -> DVec2 {
        let middle = self.middle.nearest(point);
        middle + (point - middle).clamp_length_max(self.half_width)
    }

    fn distance(&self, point: DVec2) -> f64 {
        (self.middle.distance(point) - self.half_width).max(0.0)
    }
}

pub struct Grading<'a> {
    bare: &'a Ground,
    frame: Placement,
    /// The height of each pad's surface; none for water that flows.
    pub levels: Vec<Option<f64>>,
    terraces: Vec<Terrace>,
    terrace_boxes: Boxes,
    ramps: Vec<Ramp>,
    ramp_boxes: Boxes,
}

impl<'a> Grading<'a> {
    pub fn new(bare: &'a Ground, frame: Placement, layout: &Layout, fineness: &Fineness) -> Self {
        let mut grading = Self {
            bare,
            frame,
            levels: vec![],
            terraces: vec![],
            terrace_boxes: Boxes::new(),
            ramps: vec![],
            ramp_boxes: Boxes::new(),
        };
        let step = if fineness.is_level() { f64::INFINITY } else { fineness.step };
        grading.levels = grading.find_levels(&layout.pads, step);
        if !fineness.is_level() {
            grading.add_terraces(&layout.pads, step);
        }
        grading.add_ramps(&layout.strips, fineness);
        grading
    }

    /// The height at a point. A road is not eased into the ground anywhere on itself.
    pub fn height(&self, point: DVec2, is_on_road: bool) -> f64 {
        let mut mean = Mean::default();
        let mut least_share: f64 = 1.0;
        for ramp in self.ramps_near(point, 0.0) {
            let share = ramp.distance(point) / ramp.bank;
            if share < 1.0 {
                let (height, weight) = ramp.plane_at(point);
                mean.add(height, weight * (1.0 - share).powi(2));
                least_share = least_share.min(share);
            }
        }
        match mean.value() {
            Some(road) if is_on_road => road,
            Some(road) => road.lerp(self.terraced(point), ease(least_share)),
            None => self.terraced(point),
        }
    }

    /// The height at which a bridge starts or ends: that of the road there, or else above the ground by its lift.
    pub fn end_of_bridge(&self, bridge: &Route, distance: f64) -> f64 {
        let point = bridge.line.at(distance);
        if self.ramps_near(point, 0.0).any(|ramp| ramp.distance(point) == 0.0) {
            return self.height(point, true);
        }
        self.height(point, false).max(self.terraced(point) + bridge.lift(distance))
    }

    /// The terrain's own height.
    pub fn bare(&self, point: DVec2) -> f64 {
        self.bare.height(self.frame.locate(point)) - self.frame.elevation
    }

    /// The lowest and highest corner of boxes that hold all banks.
    pub fn disturbed(&self) -> impl Iterator<Item = [DVec2; 2]> {
        let boxes = self.terrace_boxes.iter().chain(&self.ramp_boxes);
        boxes.map(|found| [found.geom().lower().into(), found.geom().upper().into()])
    }

    /// Points across each bank that is too narrow for a terrain with cells of this size to show.
    pub fn bank_points(&self, cell: f64) -> Vec<DVec2> {
        const SHARES: [f64; 2] = [0.45, 1.0];
        let mut points = vec![];
        for (number, ramp) in self.ramps.iter().enumerate().filter(|(_, ramp)| ramp.bank < 2.0 * cell) {
            let ahead = ramp.middle.direction();
            let left = ahead.perp();
            for reach in SHARES.map(|share| ramp.half_width + share * ramp.bank) {
                points.extend([ramp.middle.middle() + left * reach, ramp.middle.middle() - left * reach]);
                // The bank goes round a road's ends.
                let is_last = self.ramps.get(number + 1).is_none_or(|next| next.order != ramp.order);
                for (is_end, end, outward) in
                    [(ramp.leg == 0, ramp.middle.from, -ahead), (is_last, ramp.middle.to, ahead)]
                {
                    if is_end {
                        points
                            .extend([outward, outward + left, outward - left].map(|way| end + way.normalize() * reach));
                    }
                }
            }
        }
        for terrace in self.terraces.iter().filter(|terrace| terrace.bank < 2.0 * cell) {
            for side in terrace.border.iter().map(|line| Segment::new(line.from.into(), line.to.into())) {
                for point in side.steps(terrace.bank / 2.0) {
                    points.extend(SHARES.map(|share| point - side.direction().perp() * share * terrace.bank));
                }
            }
        }
        points
    }

    fn terraced(&self, point: DVec2) -> f64 {
        let mut mean = Mean::default();
        mean.add(self.bare(point), 1.0);
        let mut within: Option<usize> = None;
        for number in self.terrace_boxes.locate_all_at_point(point.to_array()).map(|found| found.data) {
            let terrace = &self.terraces[number];
            if terrace.inside.contains(point) {
                within = within.max(Some(number));
            } else if let Some(side) = terrace.border.nearest_neighbor(point.to_array()) {
                let eased = ease(side.distance_2(&point.to_array()).sqrt() / terrace.bank);
                mean.add(terrace.height, (1.0 - eased) / (eased + TINY));
            }
        }
        within.map(|number| self.terraces[number].height).or(mean.value()).unwrap_or_default()
    }

    /// The lowest and highest bare ground along a pad's border.
    fn range_round(&self, pad: &Pad, step: f64) -> [f64; 2] {
        let heights = pad.polygon.edges().flat_map(|side| side.steps(step)).map(|point| self.bare(point));
        heights.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], height| [low.min(height), high.max(height)])
    }

    fn find_levels(&self, pads: &[Pad], step: f64) -> Vec<Option<f64>> {
        let own_level = |pad: &Pad| match pad.water {
            Some(water) if pad.elevation.is_none() && water.flows => None,
            _ => Some(pad.elevation.unwrap_or_else(|| self.range_round(pad, step)[0] - Water::FREEBOARD)),
        };
        let mut levels: Vec<Option<f64>> = pads.iter().map(own_level).collect();
        if step.is_infinite() {
            return levels;
        }
        // Still waters that overlap drain to the lowest of them, which is handed on from each to the next.
        let mut waiting: Vec<usize> = (0..pads.len()).filter(|&pad| levels[pad].is_some()).collect();
        waiting.retain(|&pad| pads[pad].elevation.is_none());
        waiting.sort_by(|&a, &b| levels[b].partial_cmp(&levels[a]).unwrap_or(std::cmp::Ordering::Equal));
        let mut drained = vec![];
        while let Some(lowest) = drained.pop().or_else(|| waiting.pop()) {
            let overlaps = |pad: &mut usize| !pads[*pad].polygon.intersection(&pads[lowest].polygon).is_empty();
            for pad in waiting.extract_if(.., overlaps) {
                levels[pad] = levels[lowest];
                drained.push(pad);
            }
        }
        levels
    }

    fn add_terraces(&mut self, pads: &[Pad], step: f64) {
        let mut boxes = vec![];
        for (pad, level) in pads.iter().zip(&self.levels) {
            let Some(level) = level else { continue };
            let height = if pad.water.is_some() { level + Water::FREEBOARD } else { *level };
            let [low, high] = self.range_round(pad, step);
            let bank = bank_for((high - height).max(height - low));
            let sides = pad.polygon.edges().map(|side| Line::new(side.from.to_array(), side.to.to_array()));
            let (low, high) = pad.polygon.bounds();
            boxes.push(boxed(low - bank, high + bank, self.terraces.len()));
            let inside = Locator::new(pad.polygon.rings());
            self.terraces.push(Terrace { inside, border: RTree::bulk_load(sides.collect()), height, bank });
        }
        self.terrace_boxes = RTree::bulk_load(boxes);
    }

    fn add_ramps(&mut self, strips: &[Strip], fineness: &Fineness) {
        let mut boxes = vec![];
        let mut lifts = vec![];
        for strip in strips.iter().filter(|strip| strip.route.line.legs().any(|leg| fineness.is_uneven(leg))) {
            let route = &strip.route;
            let half_width = route.half_width();
            let (heights, rise) = self.profile(strip);
            // A wide road keeps its shape, and a narrow one gives way.
            let importance = route.road.width;
            for (leg, middle) in route.line.legs().enumerate().filter(|&(_, middle)| fineness.is_uneven(middle)) {
                let lift = [leg, leg + 1].map(|point| route.lift(route.line.distances()[point]));
                let bank =
                    bank_for(rise).max(BANK_PER_HALF_WIDTH * half_width).max(BANK_PER_LIFT * lift[0].max(lift[1]));
                let reach = half_width + bank;
                boxes.push(boxed(middle.from.min(middle.to) - reach, middle.from.max(middle.to) + reach, boxes.len()));
                let heights = [heights[leg], heights[leg + 1]];
                self.ramps.push(Ramp { middle, heights, half_width, bank, order: strip.order, leg, importance });
                lifts.push(lift);
            }
        }
        self.ramp_boxes = RTree::bulk_load(boxes);

        // Roads are in rising order, so each comes after all that it gives way to.
        for number in (0..self.ramps.len()).rev().filter(|_| !fineness.is_level()) {
            let Ramp { order, leg, .. } = self.ramps[number];
            let route = &strips[order].route;
            if route.elevation.is_none() {
                self.ramps[number].heights[0] += self.cut_or_fill(route, order, leg);
                // The next ramp, which is done, starts where this ends.
                let next = self.ramps.get(number + 1).filter(|next| next.order == order).map(|next| next.heights[0]);
                let end =
                    next.unwrap_or_else(|| self.ramps[number].heights[1] + self.cut_or_fill(route, order, leg + 1));
                self.ramps[number].heights[1] = end;
            }
        }
        // Lifts come last, as a road under a bridge must not take on the fill of its approach.
        for (ramp, [start, end]) in self.ramps.iter_mut().zip(lifts) {
            ramp.heights[0] += start;
            ramp.heights[1] += end;
        }
    }

    /// The height at each of a road's points, and the furthest that it has been set off the ground.
    fn profile(&self, strip: &Strip) -> (Vec<f64>, f64) {
        let ground: Vec<f64> = strip.route.line.points().iter().map(|&point| self.terraced(point)).collect();
        if let Some(elevation) = strip.route.elevation {
            let rise = ground.iter().map(|height| (height - elevation).abs()).fold(0.0, f64::max);
            return (vec![elevation; ground.len()], rise);
        }
        (
            strip
                .route
                .line
                .distances()
                .iter()
                .map(|&distance| smoothed(&strip.route.line, &ground, distance))
                .collect(),
            0.0,
        )
    }

    /// Where a road runs into a greater one, it takes on that one's cut or fill, which then fades out along it.
    /// These are the metres at its point of some number.
    fn cut_or_fill(&self, route: &Route, order: usize, number: usize) -> f64 {
        let point = route.line.points()[number];
        let heading = route.line.direction_at(route.line.distances()[number]);
        let mut mean = Mean::default();
        let mut pull: f64 = 0.0;
        for ramp in self.ramps_near(point, APPROACH - NARROWEST_BANK).filter(|ramp| ramp.order > order) {
            // A road that only runs beside another keeps its own height.
            let squareness = heading.perp_dot(ramp.middle.direction()).abs();
            let own_pull = 1.0 - ease(ramp.distance(point) / (APPROACH * squareness).max(1.0));
            if own_pull > 0.0 {
                let (height, weight) = ramp.plane_at(point);
                mean.add(height - self.terraced(ramp.nearest(point)), weight * own_pull);
                pull = pull.max(own_pull);
            }
        }
        mean.value().unwrap_or(0.0) * pull
    }

    fn ramps_near(&self, point: DVec2, margin: f64) -> impl Iterator<Item = &Ramp> {
        let envelope = AABB::from_corners((point - margin).to_array(), (point + margin).to_array());
        self.ramp_boxes.locate_in_envelope_intersecting(envelope).map(|found| &self.ramps[found.data])
    }
}

/// The mean height round a place on a line. Near an end the window narrows, so roads that follow each other agree.
fn smoothed(line: &Polyline, heights: &[f64], distance: f64) -> f64 {
    let window = SMOOTHING.min(distance).min(line.length() - distance);
    let mut sum = 0.0;
    for sample in -SMOOTHING_SAMPLES..=SMOOTHING_SAMPLES {
        let at = distance + window * f64::from(sample) / f64::from(SMOOTHING_SAMPLES);
        let leg = line.leg_number(at);
        sum += heights[leg].lerp(heights[leg + 1], (at - line.distances()[leg]) / line.leg(leg).length());
    }
    sum / f64::from(2 * SMOOTHING_SAMPLES + 1)
}

fn bank_for(rise: f64) -> f64 {
    (BANK_PER_RISE * rise).clamp(NARROWEST_BANK, WIDEST_BANK)
}

fn boxed(low: DVec2, high: DVec2, number: usize) -> GeomWithData<Rectangle<[f64; 2]>, usize> {
    GeomWithData::new(Rectangle::from_corners(low.to_array(), high.to_array()), number)
}

/// From 0 to 1 as `share` does, but starting and ending gently.
pub fn ease(share: f64) -> f64 {
    let share = share.clamp(0.0, 1.0);
    share * share * (3.0 - 2.0 * share)
}

/// A weighted mean.
#[derive(Default)]
struct Mean {
    sum: f64,
    weight: f64,
}

impl Mean {
    fn add(&mut self, value: f64, weight: f64) {
        self.sum += value * weight;
        self.weight += weight;
    }

    fn value(&self) -> Option<f64> {
        if self.weight > 0.0 { Some(self.sum / self.weight) } else { None }
    }
}
