//! Draws covers as zones and claims on their sheet's plan.

use glam::DVec2;
use meshbuilder::{Material, Placement};
use polygon::{Polygon, Polyline, Segment, ring};
use rustc_hash::FxHashMap;

use super::strip::Strip;
use super::zone::{Claim, Layer, Rank, Zone, ZoneId};
use super::{LandscapeError, PlacedCover};
use crate::cover::{Cover, Water};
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
    pub pads: Vec<Pad<'a>>,
    /// Patches of one object and material are one zone, so that no border is left between them.
    patch_zones: FxHashMap<(&'a str, &'a Material), ZoneId>,
}

impl<'a> Layout<'a> {
    /// Lines are divided into legs of at most `step` metres, so that they can follow the ground.
    pub fn new(covers: &[&'a PlacedCover], frame: Placement, step: f64) -> Result<Self, LandscapeError> {
        let mut layout = Self::default();
        for (order, placed) in covers.iter().enumerate() {
            let added = layout.add(placed, order, frame, step);
            added.map_err(|error| LandscapeError { name: placed.owner.to_string(), error })?;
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

    fn add(&mut self, placed: &'a PlacedCover, order: usize, frame: Placement, step: f64) -> Result<(), Error> {
        let turn = DVec2::from_angle((placed.pose.turn - frame.turn).to_radians());
        let origin = DVec2::from_angle(-frame.turn.to_radians()).rotate(placed.pose.at - frame.at);
        let to_sheet = |point: DVec2| origin + turn.rotate(point);
        let elevation = placed.pose.elevation.map(|elevation| elevation - frame.elevation);
        match &placed.cover {
            Cover::Road(road) => {
                let line = Polyline::new(road.centre_line()?.points().iter().map(|&point| to_sheet(point)));
                let line = line.ok_or(Error::TooFewPoints { needed: 2, given: 1 })?;
                self.strips.push(Strip::new(road, &placed.owner, elevation, line.divided(step)));
            }
            Cover::Patch(patch) => {
                let zone = self.patch_zone(&placed.owner, &patch.material);
                for polygon in patch.area.polygons()? {
                    let polygon = polygon.transformed(to_sheet);
                    self.claim_area(&polygon, Rank { layer: Layer::Patch, order }, zone, step);
                    if elevation.is_some() {
                        self.pads.push(Pad { polygon, water: None, elevation });
                    }
                }
            }
            Cover::Water(water) => {
                for polygon in water.polygons()? {
                    let polygon = polygon.transformed(to_sheet);
                    let bed = Zone { source: self.pads.len(), ..Zone::new(&placed.owner, Kind::Bed, &water.bed) };
                    let zone = self.add_zone(bed);
                    self.claim_area(&polygon, Rank { layer: Layer::Water, order }, zone, step);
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

    fn claim_area(&mut self, polygon: &Polygon, rank: Rank, zone: ZoneId, step: f64) {
        let divided = |corners: &Vec<DVec2>| ring::edges(corners).flat_map(|side: Segment| side.steps(step)).collect();
        self.claims.push(Claim { rings: polygon.rings().iter().map(divided).collect(), rank, zone });
    }

    /// Ranks the roads, and gives each leg its zones.
    fn add_roads(&mut self) {
        let mut strips = std::mem::take(&mut self.strips);
        // The sort is stable, so of equal roads the first ends up highest.
        strips.reverse();
        strips.sort_by(|a, b| b.road.is_footpath.cmp(&a.road.is_footpath).then(a.road.width.total_cmp(&b.road.width)));
        for (order, strip) in strips.iter_mut().enumerate() {
            strip.order = order;
            self.add_legs(strip);
        }
        self.strips = strips;
    }

    fn add_legs(&mut self, strip: &mut Strip<'a>) {
        let Strip { road, owner, order, .. } = *strip;
        let half = road.width / 2.0;
        let [left, right] = road.edges();
        let rank = Rank { layer: if road.is_footpath { Layer::Footpath } else { Layer::Road }, order };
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
