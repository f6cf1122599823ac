//! Fields, woods, parks and inland water.

use std::ops::RangeInclusive;

use footprint::{Feature, Shape, Tags};
use polygon::Polygon;
use terrain::{Area, Cover, Patch, Water};

use super::outline::{Outline, clip_line};
use super::ways;
use crate::dice::Dice;
use crate::surfaces::{Surfaces, for_surface};
use crate::survey::Survey;
use crate::warning::{Note, Report};

/// Metres that a waterway can be believed to be wide.
const CREDIBLE_WIDTHS: RangeInclusive<f64> = 0.3..=500.0;
/// Metres of depth in a lake, and in a stream for each metre of its width.
const LAKE_DEPTH: f64 = 1.5;
const DEPTH_PER_WIDTH: f64 = 0.2;
/// What a field may have on it.
const CROPS: [&str; 4] = ["crop", "stubble", "plough", "stubble"];

/// What land is used for. Where areas overlap, the later in this list has the ground; of one use, the smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    Yard,
    Park,
    Field,
    Meadow,
    Heath,
    Orchard,
    Scrub,
    Wood,
    Lawn,
    Bare,
    Pitch,
    Stream,
    Lake,
}

pub struct LandCover<'a> {
    pub cover: Cover,
    pub used_for: Use,
    pub feature: &'a Feature,
}

/// From the bottom up.
pub fn covers<'a>(
    survey: &'a Survey,
    outline: &Outline,
    surfaces: &Surfaces,
    dice: Dice,
    report: &mut Report,
) -> Vec<LandCover<'a>> {
    let piers = piers(survey);
    let mut found = vec![];
    for feature in survey.features.iter().filter(|feature| !ways::is_out_of_sight(&feature.tags)) {
        let tags = &feature.tags;
        let mut add = |cover: Cover, used_for: Use, size: f64| {
            found.push((size, LandCover { cover, used_for, feature }));
        };
        match &feature.shape {
            Shape::Line(line) => {
                let mut notes = vec![];
                let Some(width) = width_of_waterway(tags, &mut notes) else { continue };
                for path in clip_line(line, outline.with_margin()) {
                    let depth = (DEPTH_PER_WIDTH * width).min(LAKE_DEPTH);
                    add(water(Area::along(path, width), depth, true, surfaces).into(), Use::Stream, 0.0);
                }
                for note in notes {
                    report.note(&feature.id, note);
                }
            }
            Shape::Area(polygons) => {
                let Some((used_for, surface)) = use_of(tags, dice.keyed(&*feature.id)) else { continue };
                let size = polygons.iter().map(Polygon::area).sum();
                for piece in outline.clip_area(polygons) {
                    if used_for == Use::Lake {
                        let area = Area::from(without(piece, &piers));
                        add(water(area, LAKE_DEPTH, flows(tags), surfaces).into(), used_for, size);
                    } else {
                        add(Patch::new(Area::from(vec![piece]), surfaces.named(surface)).into(), used_for, size);
                    }
                }
            }
            _ => {}
        }
    }
    // What fails is a waterway of less than a centimetre, or water that lies wholly under a pier.
    found.retain(|(_, land)| land.cover.check().is_ok());
    found.sort_by(|(a_size, a), (b_size, b)| a.used_for.cmp(&b.used_for).then(b_size.total_cmp(a_size)));
    found.into_iter().map(|(_, land)| land).collect()
}

pub fn water(area: Area, depth: f64, flows: bool, surfaces: &Surfaces) -> Water {
    let mut water = Water::new(area);
    water.depth = depth;
    water.flows = flows;
    water.material = surfaces.named("water");
    water.bed = surfaces.named("soil");
    water
}

/// The areas that stand in water.
pub fn piers(survey: &Survey) -> Vec<&Polygon> {
    let mut piers = vec![];
    for feature in survey.features.iter().filter(|feature| feature.tags.get("man_made") == Some("pier")) {
        if let Shape::Area(polygons) = &feature.shape {
            piers.extend(polygons);
        }
    }
    piers
}

pub fn without(water: Polygon, piers: &[&Polygon]) -> Vec<Polygon> {
    let (low, high) = water.bounds();
    let is_near = |pier: &&Polygon| pier.bounds().0.cmplt(high).all() && pier.bounds().1.cmpgt(low).all();
    let near: Vec<&Polygon> = piers.iter().copied().filter(is_near).collect();
    if near.is_empty() { vec![water] } else { water.difference(near) }
}

fn width_of_waterway(tags: &Tags, notes: &mut Vec<Note>) -> Option<f64> {
    let usual = match tags.get("waterway")? {
        "river" => 10.0,
        "canal" => 7.0,
        "stream" => 2.0,
        "ditch" | "drain" => 1.0,
        _ => return None,
    };
    Some(ways::credible(tags, "width", CREDIBLE_WIDTHS, notes).unwrap_or(usual))
}

fn flows(tags: &Tags) -> bool {
    tags.get("waterway") == Some("riverbank")
        || matches!(tags.get("water"), Some("river" | "stream" | "canal" | "ditch"))
}

/// What an area is used for, and the name of its material.
fn use_of(tags: &Tags, dice: Dice) -> Option<(Use, &'static str)> {
    let is_water =
        matches!(tags.get("waterway"), Some("riverbank" | "dock")) || tags.get("amenity") == Some("fountain");
    if is_water {
        return Some((Use::Lake, "water"));
    }
    let crop = CROPS[(dice.roll("crop") * CROPS.len() as f64) as usize];
    let own_surface = |usual| tags.get("surface").and_then(for_surface).unwrap_or(usual);
    let mut values = ["natural", "leisure", "landuse", "landcover"].into_iter().filter_map(|key| tags.get(key));
    values.find_map(|value| {
        let found = match value {
            "water" | "reservoir" | "basin" | "pond" | "swimming_pool" | "salt_pond" => (Use::Lake, "water"),
            "industrial" | "railway" | "construction" | "brownfield" | "garages" | "port" => (Use::Yard, "gravel"),
            "quarry" | "landfill" => (Use::Yard, "sand"),
            "park" | "garden" | "cemetery" | "common" | "village_green" | "recreation_ground" | "golf_course"
            | "dog_park" => (Use::Park, "grass"),
            "farmland" | "farm" | "allotments" | "greenhouse_horticulture" | "vineyard" => (Use::Field, crop),
            "meadow" | "grassland" | "greenfield" => (Use::Meadow, "meadow"),
            "heath" | "wetland" | "fell" | "moor" => (Use::Heath, "heath"),
            "orchard" | "plant_nursery" => (Use::Orchard, "meadow"),
            "scrub" | "shrubbery" => (Use::Scrub, "heath"),
            "wood" | "forest" | "trees" => (Use::Wood, "woodland"),
            "grass" => (Use::Lawn, "grass"),
            "flowerbed" | "mud" => (Use::Bare, "soil"),
            "sand" | "beach" | "dune" => (Use::Bare, own_surface("sand")),
            "bare_rock" | "scree" | "shingle" | "gravel" => (Use::Bare, "gravel"),
            "playground" => (Use::Pitch, own_surface("sand")),
            "pitch" | "track" => (Use::Pitch, own_surface("pitch")),
            _ => return None,
        };
        Some(found)
    })
}
