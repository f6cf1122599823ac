//! The streets, entrances, shops and land of a map, indexed for the buildings among them.

use footprint::{Building, Feature, Shape, Tags};
use glam::DVec2;
use polygon::{Locator, Polygon, Segment};
use rstar::primitives::{GeomWithData, Line, Rectangle};
use rstar::{AABB, RTree};

use super::kind::{Kind, is_one_of, is_shop};
use super::passage::{Leg, legs_of};
use super::walls_in_common::envelope;

/// Metres within which a point is on a wall.
const ON_WALL: f64 = 0.3;
/// Metres beyond which a street has nothing to do with a building.
const STREET_REACH: f64 = 120.0;

/// The values of `highway` that no door opens on, and those that one does only for want of a street.
const UNFRONTED: [&str; 8] =
    ["motorway", "motorway_link", "trunk_link", "corridor", "elevator", "platform", "proposed", "construction"];
const PATHS: [&str; 6] = ["footway", "path", "cycleway", "steps", "bridleway", "track"];

type Boxed<T> = GeomWithData<Rectangle<[f64; 2]>, T>;

/// A point of the map.
pub struct Spot {
    pub at: DVec2,
    pub tags: Tags,
}

#[derive(Default)]
pub struct Surroundings {
    streets: RTree<Line<[f64; 2]>>,
    paths: RTree<Line<[f64; 2]>>,
    entrances: RTree<GeomWithData<[f64; 2], Spot>>,
    tenants: RTree<GeomWithData<[f64; 2], Spot>>,
    land: RTree<Boxed<Land>>,
    passages: RTree<Boxed<Leg>>,
}

struct Land {
    kind: Kind,
    area: f64,
    locator: Locator,
}

impl Surroundings {
    pub fn new(features: &[Feature]) -> Self {
        let [mut streets, mut paths] = [Vec::new(), Vec::new()];
        let [mut entrances, mut tenants] = [Vec::new(), Vec::new()];
        let mut land = Vec::new();
        let mut passages = Vec::new();
        for Feature { shape, tags, .. } in features.iter().filter(|feature| is_at_ground_level(&feature.tags)) {
            match shape {
                Shape::Point(at) => {
                    let spot = || GeomWithData::new(at.to_array(), Spot { at: *at, tags: tags.clone() });
                    if tags.has("entrance") {
                        entrances.push(spot());
                    }
                    if is_shop(tags) || Kind::of_use(tags).is_some() {
                        tenants.push(spot());
                    }
                }
                Shape::Line(points) if tags.has("highway") && !is_one_of(tags, "highway", &UNFRONTED) => {
                    if is_one_of(tags, "tunnel", &["building_passage"]) || is_one_of(tags, "covered", &["yes"]) {
                        passages.extend(legs_of(points, tags).into_iter().map(|leg| boxed(leg.bounds(), leg)));
                    } else if !tags.has("tunnel") {
                        let lines = if is_one_of(tags, "highway", &PATHS) { &mut paths } else { &mut streets };
                        lines.extend(points.windows(2).map(|leg| Line::new(leg[0].to_array(), leg[1].to_array())));
                    }
                }
                Shape::Area(polygons) => {
                    let Some(kind) = Kind::of_land(tags) else { continue };
                    for polygon in polygons {
                        let locator = Locator::new(polygon.rings());
                        land.push(boxed(polygon.bounds(), Land { kind, area: polygon.area(), locator }));
                    }
                }
                _ => {}
            }
        }
        for lines in [&mut streets, &mut paths] {
            lines.retain(|line| line.length_2() > 0.0);
        }
        Self {
            streets: RTree::bulk_load(streets),
            paths: RTree::bulk_load(paths),
            entrances: RTree::bulk_load(entrances),
            tenants: RTree::bulk_load(tenants),
            land: RTree::bulk_load(land),
            passages: RTree::bulk_load(passages),
        }
    }

    /// The shops, offices and so on in a building or on its walls.
    pub fn tenants_of(&self, building: &Building) -> Vec<&Spot> {
        if self.tenants.size() == 0 {
            return Vec::new();
        }
        let is_in = |at: DVec2| building.outlines.iter().any(|outline| outline.contains(at) || is_on_wall(outline, at));
        let near = self.tenants.locate_in_envelope(envelope(building)).map(|entry| &entry.data);
        near.filter(|spot| is_in(spot.at)).collect()
    }

    /// Where the shops are within an outline, on the town's plan.
    pub fn shops_in(&self, outline: &Polygon) -> Vec<DVec2> {
        let near = self.tenants.locate_in_envelope(around(outline)).map(|entry| &entry.data);
        let shops = near.filter(|spot| is_shop(&spot.tags)).map(|spot| spot.at);
        shops.filter(|&at| outline.contains(at) || is_on_wall(outline, at)).collect()
    }

    /// The main ones first, and then from west to east.
    pub fn entrances_of(&self, outline: &Polygon) -> Vec<&Spot> {
        let near = self.entrances.locate_in_envelope(around(outline)).map(|entry| &entry.data);
        let mut spots: Vec<&Spot> = near.filter(|spot| is_on_wall(outline, spot.at)).collect();
        spots.sort_by(|a, b| a.at.x.total_cmp(&b.at.x).then(a.at.y.total_cmp(&b.at.y)));
        spots.sort_by_key(|spot| !is_one_of(&spot.tags, "entrance", &["main"]));
        spots
    }

    /// What the smallest area that it stands on says.
    pub fn land_under(&self, building: &Building) -> Option<Kind> {
        if self.land.size() == 0 {
            return None;
        }
        let middle = building.outlines.first()?.centroid();
        let near = self.land.locate_all_at_point(middle.to_array()).map(|entry| &entry.data);
        let smallest = near.filter(|land| land.locator.contains(middle)).min_by(|a, b| a.area.total_cmp(&b.area));
        smallest.map(|land| land.kind)
    }

    /// The nearest point of a street, or else of a path, within reach.
    pub fn nearest_street(&self, point: DVec2) -> Option<DVec2> {
        [&self.streets, &self.paths].into_iter().find_map(|lines| {
            let line = lines.nearest_neighbor(point.to_array())?;
            let nearest = Segment::new(line.from.into(), line.to.into()).nearest(point);
            Some(nearest).filter(|nearest| nearest.distance(point) < STREET_REACH)
        })
    }

    /// The legs of passages that may run through an outline, whose plan starts at `origin`.
    pub fn passages_near(&self, outline: &Polygon, origin: DVec2) -> impl Iterator<Item = &Leg> {
        let (low, high) = outline.bounds();
        let bounds = AABB::from_corners((low + origin).to_array(), (high + origin).to_array());
        self.passages.locate_in_envelope_intersecting(bounds).map(|entry| &entry.data)
    }
}

/// Whether nothing says that it is on another floor, or in the air.
fn is_at_ground_level(tags: &Tags) -> bool {
    let is_on_ground_floor =
        tags.get("level").is_none_or(|levels| levels.split(';').any(|level| matches!(level.trim(), "0" | "1")));
    let is_below = tags.get("layer").is_some_and(|layer| layer.starts_with('-'));
    let is_passage = is_one_of(tags, "tunnel", &["building_passage"]);
    is_on_ground_floor && !tags.has("bridge") && (is_passage || !is_below)
}

fn boxed<T>((low, high): (DVec2, DVec2), data: T) -> Boxed<T> {
    GeomWithData::new(Rectangle::from_corners(low.to_array(), high.to_array()), data)
}

fn around(outline: &Polygon) -> AABB<[f64; 2]> {
    let (low, high) = outline.bounds();
    AABB::from_corners((low - ON_WALL).to_array(), (high + ON_WALL).to_array())
}

fn is_on_wall(outline: &Polygon, point: DVec2) -> bool {
    outline.nearest_edge(point).1.distance(point) < ON_WALL
}
