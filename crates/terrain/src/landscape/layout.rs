//! Draws covers as zones and claims on their sheet's plan.

use glam::DVec2;
use meshbuilder::{Material, Placement};
use polygon::{Polygon, ring};
use rustc_hash::FxHashMap;

use super::contents::{LandscapeError, PlacedCover};
use super::fineness::Fineness;
use super::route::Route;
use super::strip::Strip;
use super::zone::{Claim, Layer, Rank, Zone, ZoneId};
use crate::cover::{Cover, Road, Water};
use crate::error::Error;
use crate::surface::Kind;

/// A piece of water, or of a patch that is level.
pub struct Pad<'a> {
    pub polygon: Polygon,
    pub water: Option<&'a Water>,
    /// The height of its surface, if it has been given one.
    pub elevation: Option<f64>,
}

#[derive(Default)]
pub struct Layout<'a> {
    pub zones: Vec<Zone<'a>>,
    pub claims: Vec<Claim>,
    pub strips: Vec<Strip<'a>>,
    pub bridges: Vec<Route<'a>>,
    pub pads: Vec<Pad<'a>>,
    /// Patches of one object and material are one zone, so that no border is left between them.
    patch_zones: FxHashMap<(&'a str, &'a Material), ZoneId>,
}

impl<'a> Layout<'a> {
    pub fn new(
        covers: &[&'a PlacedCover],
        routes: Vec<Route<'a>>,
        frame: Placement,
        fineness: &Fineness,
    ) -> Result<Self, LandscapeError> {
        let mut layout = Self::default();
        for (order, placed) in covers.iter().enumerate() {
            layout.add_area(placed, order, frame, fineness).map_err(|error| placed.blame(error))?;
        }
        for mut route in routes {
            if route.road.is_bridge {
                layout.bridges.push(route);
            } else {
                route.line = fineness.divided(&route.line);
                layout.strips.push(Strip::new(route));
            }
        }
        layout.add_roads();
        Ok(layout)
    }

    pub fn add_zone(&mut self, zone: Zone<'a>) -> ZoneId {
        self.zones.push(zone);
        self.zones.len() as ZoneId - 1
    }

    pub fn zone(&self, id: ZoneId) -> &Zone<'a> {
        &self.zones[id as usize]
    }

    fn add_area(
        &mut self,
        placed: &'a PlacedCover,
        order: usize,
        frame: Placement,
        fineness: &Fineness,
    ) -> Result<(), Error> {
        let to_sheet = placed.to_sheet(frame);
        let elevation = placed.elevation(frame);
        match &placed.cover {
            Cover::Road(_) => {}
            Cover::Patch(patch) => {
                let zone = self.patch_zone(&placed.owner, &patch.material);
                for polygon in patch.area.polygons()? {
                    let polygon = polygon.transformed(&to_sheet);
                    self.claim_area(&polygon, Rank { layer: Layer::Patch, order }, zone, fineness);
                    if elevation.is_some() {
                        self.pads.push(Pad { polygon, water: None, elevation });
                    }
                }
            }
            Cover::Water(water) => {
                for polygon in water.polygons()? {
                    let polygon = polygon.transformed(&to_sheet);
                    let bed = Zone { source: self.pads.len(), ..Zone::new(&placed.owner, Kind::Bed, &water.bed) };
                    let zone = self.add_zone(bed);
                    self.claim_area(&polygon, Rank { layer: Layer::Water, order }, zone, fineness);
                    self.pads.push(Pad { polygon, water: Some(water), elevation });
                }
            }
        }
        Ok(())
    }

    pub fn patch_zone(&mut self, owner: &'a str, material: &'a Material) -> ZoneId {
        if let Some(&known) = self.patch_zones.get(&(owner, material)) {
            return known;
        }
        let zone = self.add_zone(Zone::new(owner, Kind::Land, material));
        self.patch_zones.insert((owner, material), zone);
        zone
    }

    fn claim_area(&mut self, polygon: &Polygon, rank: Rank, zone: ZoneId, fineness: &Fineness) {
        let divided = |corners: &Vec<DVec2>| ring::edges(corners).flat_map(|side| fineness.steps(side)).collect();
        self.claims.push(Claim { rings: polygon.rings().iter().map(divided).collect(), rank, zone });
    }

    /// Ranks the roads, and gives each leg its zones.
    fn add_roads(&mut self) {
        let mut strips = std::mem::take(&mut self.strips);
        // The sort is stable, so of equal roads the first ends up highest.
        strips.reverse();
        strips.sort_by(|a, b| {
            let [a, b] = [a, b].map(|strip| strip.route.road);
            let class = |road: &Road| (!road.is_minor(), road.gauge.is_none());
            class(a).cmp(&class(b)).then(a.width.total_cmp(&b.width))
        });
        for (order, strip) in strips.iter_mut().enumerate() {
            strip.order = order;
            self.add_legs(strip);
        }
        self.strips = strips;
    }

    fn add_legs(&mut self, strip: &mut Strip<'a>) {
        let Route { road, owner, .. } = strip.route;
        let order = strip.order;
        let half = road.width / 2.0;
        let [left, right] = road.edges();
        let rank = Rank { layer: if road.is_minor() { Layer::Footpath } else { Layer::Road }, order };
        for leg in &mut strip.legs {
            let way = Zone { course: Some(leg.course), source: order, ..Zone::new(owner, Kind::Road, &road.material) };
            leg.zone = self.add_zone(way.clone());
            self.claims.push(Claim { rings: vec![leg.course.band(-half, half)], rank, zone: leg.zone });
            if left.max(right) == half {
                continue;
            }
            leg.pavement_zone = self.add_zone(Zone {
                kind: Kind::Pavement,
                material: &road.pavement_material,
                side_material: &road.kerb_material,
                lift: road.kerb,
                ..way
            });
            for (from, to) in [(half, left), (-right, -half)] {
                if from < to {
                    let rank = Rank { layer: Layer::Pavement, order };
                    self.claims.push(Claim { rings: vec![leg.course.band(from, to)], rank, zone: leg.pavement_zone });
                }
            }
        }
    }
}
