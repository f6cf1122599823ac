//! How far a town's ground reaches, and the cutting of features to that.

use footprint::Shape;
use glam::DVec2;
use polygon::{Polygon, Segment, ring};

use crate::survey::Survey;

/// Metres of ground round the buildings.
const MARGIN: f64 = 60.0;
/// Metres beyond the edge at which features are cut off. The landscape makes the exact cut, so that roads and
/// shores reach the edge whole.
const OVERRUN: f64 = 25.0;

/// A convex outline.
pub struct Outline {
    polygon: Polygon,
    with_margin: Polygon,
}

impl Outline {
    /// `None` if the survey holds nothing.
    pub fn of(survey: &Survey) -> Option<Self> {
        let polygon = survey.bounds.clone().or_else(|| round_buildings(survey)).or_else(|| round_features(survey))?;
        let with_margin = polygon.offset(OVERRUN).into_iter().next()?;
        Some(Self { polygon, with_margin })
    }

    pub fn polygon(&self) -> &Polygon {
        &self.polygon
    }

    pub fn with_margin(&self) -> &Polygon {
        &self.with_margin
    }

    /// What lies within the margin of some polygons.
    pub fn clip_area(&self, polygons: &[Polygon]) -> Vec<Polygon> {
        let mut pieces = vec![];
        for polygon in polygons {
            if polygon.outline().iter().all(|&corner| self.with_margin.contains(corner)) {
                pieces.push(polygon.clone());
            } else {
                pieces.extend(polygon.intersection(&self.with_margin));
            }
        }
        pieces
    }
}

fn round_buildings(survey: &Survey) -> Option<Polygon> {
    let outlines = survey.buildings.iter().flat_map(|building| &building.outlines);
    round(&outlines.flat_map(|outline| <[DVec2; 2]>::from(outline.bounds())).collect::<Vec<_>>())
}

fn round_features(survey: &Survey) -> Option<Polygon> {
    let mut points: Vec<DVec2> = survey.barriers.iter().flat_map(|barrier| barrier.line.iter().copied()).collect();
    for feature in &survey.features {
        match &feature.shape {
            Shape::Point(point) => points.push(*point),
            Shape::Line(line) => points.extend(line),
            Shape::Area(polygons) => points.extend(polygons.iter().flat_map(Polygon::corners)),
            _ => {}
        }
    }
    round(&points)
}

fn round(points: &[DVec2]) -> Option<Polygon> {
    let (low, high) = ring::bounds(points);
    if points.is_empty() { None } else { Some(Polygon::rectangle((low - MARGIN).floor(), (high + MARGIN).ceil())) }
}

/// The stretches of a line that lie in a convex polygon.
pub fn clip_line(line: &[DVec2], within: &Polygon) -> Vec<Vec<DVec2>> {
    let mut stretches: Vec<Vec<DVec2>> = vec![];
    let mut is_inside = false;
    for &[from, to] in line.array_windows() {
        let Some([enter, leave]) = Segment::new(from, to).shares_within(within.outline(), 0.0) else {
            is_inside = false;
            continue;
        };
        // The line's own points stay exactly as they are, as other lines share them.
        let at = |share: f64| if share == 1.0 { to } else { from + (to - from) * share };
        match stretches.last_mut() {
            Some(stretch) if is_inside => stretch.push(at(leave)),
            _ => stretches.push(vec![at(enter), at(leave)]),
        }
        is_inside = leave == 1.0;
    }
    stretches
}
