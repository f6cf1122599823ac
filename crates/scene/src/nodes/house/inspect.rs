//! Traces a spot on a house to the nodes that made it.

use glam::{DVec2, DVec3};
use house::{Feature, House, Locator, OpeningSource, WallSpot};
use meshbuilder::{PartKind, from_plan};

use crate::description::Inspect;
use crate::finding::{Coordinates, Finding, FoundNode};
use crate::schema::Element;

/// The properties that stand for a ring of `wall` nodes.
const SHAPE_FIELDS: [&str; 3] = ["width", "length", "radius"];

pub struct Inspection {
    locator: Locator,
    /// Where the origin of the house's meshes lies on the plan that its author drew.
    origin: DVec2,
    wings: Vec<WingFacts>,
}

struct WingFacts {
    name: String,
    /// The height of its lowest floor in the house.
    base: f64,
}

impl Inspection {
    /// `None` if the house cannot be built.
    pub fn new(house: &House, origin: DVec2) -> Option<Self> {
        let facts =
            |wing: &house::Wing| WingFacts { name: wing.name.clone(), base: f64::from(wing.storey) * house.height };
        Some(Self { locator: house.locator().ok()?, origin, wings: house.wings.iter().map(facts).collect() })
    }
}

impl Inspect for Inspection {
    fn inspect(&self, house: &Element, point: DVec3, part: PartKind, finding: &mut Finding) {
        let spot = self.locator.locate(point, part);
        finding.positions.push(Coordinates::new("house", point + from_plan(self.origin, 0.0)));
        finding.wall = spot.wall;

        let mut trail = Trail { house, volume: house, wall: None, nodes: &mut finding.nodes };
        if let Some(index) = spot.wing
            && let Some(wing) = child(house, &["wing"], index)
        {
            let WingFacts { name, base } = &self.wings[index];
            finding.positions.push(Coordinates::new("wing", from_plan(spot.at, point.y - base)));
            let title = if wing.given("name").is_some() { format!("wing \"{name}\"") } else { format!("wing {name}") };
            trail.nodes.push(FoundNode { title, ..FoundNode::of(wing) });
            trail.volume = wing;
        }
        if let Some(wall) = spot.wall {
            trail.add_wall(wall);
        }
        if let Some(feature) = spot.feature {
            trail.add_feature(feature);
        }
    }
}

/// The nodes so far, on the way in.
struct Trail<'a> {
    house: &'a Element,
    /// The wing, or else the house.
    volume: &'a Element,
    /// The `wall` or `point`, if it is written out.
    wall: Option<&'a Element>,
    nodes: &'a mut Vec<FoundNode>,
}

impl<'a> Trail<'a> {
    fn add(&mut self, element: Option<&'a Element>) -> Option<&'a Element> {
        self.nodes.extend(element.map(FoundNode::of));
        element
    }

    fn add_wall(&mut self, spot: WallSpot) {
        let ring = match (spot.partition, spot.id.courtyard) {
            (Some(index), _) => self.add(child(self.house, &["partition"], index)),
            (_, Some(index)) => self.add(child(self.volume, &["courtyard"], index)),
            _ => None,
        };
        let ring = ring.unwrap_or(self.volume);
        self.wall = child(ring, &["wall", "point"], spot.id.index);

        // A wall without a node of its own is shown at what stands for it.
        let shape_field = SHAPE_FIELDS.into_iter().find(|field| ring.given(field).is_some()).unwrap_or_default();
        let span = match self.wall.or(child(ring, &["outline"], 0)) {
            Some(node) => &node.span,
            None => ring.span_of(shape_field),
        };
        let kind = self.wall.map_or("wall", |wall| wall.spec.name);
        self.nodes.push(FoundNode { title: format!("{kind} {}", spot.id.index + 1), source: span.file_and_line() });
    }

    fn add_feature(&mut self, feature: Feature) {
        let node = match feature {
            Feature::Opening(OpeningSource::Given(index)) => self.opening(index),
            Feature::Opening(OpeningSource::Pattern(index)) => self.own_or_inherited(&["windows"], index),
            Feature::Opening(OpeningSource::Interior) | Feature::Interior => child(self.house, &["rooms"], 0),
            Feature::Balcony(door) => self.add(self.opening(door)).and_then(|door| child(door, &["balcony"], 0)),
            Feature::Roof => self.own_or_inherited(&["roof"], 0),
            Feature::Dormer(index) => {
                self.add(child(self.volume, &["roof"], 0)).and_then(|roof| roof.children.get(index))
            }
            Feature::Chimney(index) => child(self.volume, &["chimney"], index),
            // Rooms and stairs bring floors with them.
            Feature::Floors => self.own_or_inherited(&["floors"], 0).or(child(self.house, &["rooms", "stairs"], 0)),
            Feature::Foundation => self.own_or_inherited(&["foundation"], 0),
            Feature::Trim => self.own_or_inherited(&["trim"], 0),
            Feature::Staircase(index) => child(self.house, &["stairs"], index),
            _ => None,
        };
        self.add(node);
    }

    /// A `front-door` is the first wall's last opening.
    fn opening(&self, index: usize) -> Option<&'a Element> {
        let in_wall = self.wall.and_then(|wall| child(wall, &["door", "window"], index));
        in_wall.or(child(self.volume, &["front-door"], 0))
    }

    fn own_or_inherited(&self, kinds: &[&str], index: usize) -> Option<&'a Element> {
        child(self.volume, kinds, index).or(child(self.house, kinds, index))
    }
}

/// A child by its place among those of some kinds.
fn child<'a>(parent: &'a Element, kinds: &[&str], index: usize) -> Option<&'a Element> {
    parent.children.iter().filter(|child| kinds.contains(&child.spec.name)).nth(index)
}
