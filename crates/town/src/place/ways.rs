//! What the tags of a highway or a railway say of it as a road.

use std::ops::RangeInclusive;

use footprint::Tags;
use glam::DVec2;
use terrain::Road;

use crate::surfaces::{Surfaces, for_surface};
use crate::warning::Note;

/// Metres of road for each lane, and what a motorway adds for its hard shoulder.
const LANE_WIDTH: f64 = 3.2;
const SHOULDER: f64 = 2.0;
/// Metres from which a two-way road has room for a line down its middle.
const NARROWEST_MARKED: f64 = 5.0;
const PAVEMENT_WIDTH: f64 = 1.8;
/// Metres that a way and a pavement can be believed to be wide.
const CREDIBLE_WIDTHS: RangeInclusive<f64> = 0.2..=60.0;
const CREDIBLE_PAVEMENTS: RangeInclusive<f64> = 0.3..=15.0;
/// Metres of bed that a tramway has beside its rails, on both sides together.
const TRAM_BED: f64 = 0.8;
/// Millimetres, as `gauge` counts.
const CREDIBLE_GAUGES: RangeInclusive<f64> = 300.0..=2200.0;

#[derive(Clone, Copy, PartialEq)]
enum Traffic {
    /// It has markings.
    Main,
    Local,
    Foot,
}

/// A class of highway: its usual width in metres, its surface, and what uses it.
fn class(highway: &str) -> Option<(f64, &'static str, Traffic)> {
    let class = match highway {
        "motorway" => (2.0 * LANE_WIDTH + SHOULDER, "asphalt", Traffic::Main),
        "trunk" | "primary" => (7.5, "asphalt", Traffic::Main),
        "secondary" => (7.0, "asphalt", Traffic::Main),
        "tertiary" => (6.0, "asphalt", Traffic::Main),
        "motorway_link" | "trunk_link" | "primary_link" | "secondary_link" | "tertiary_link" => {
            (5.0, "asphalt", Traffic::Main)
        }
        "residential" | "unclassified" | "road" | "busway" | "raceway" => (5.0, "asphalt", Traffic::Local),
        "living_street" => (4.5, "paving", Traffic::Local),
        "service" => (3.5, "asphalt", Traffic::Local),
        "track" => (2.8, "gravel", Traffic::Local),
        "pedestrian" => (5.0, "paving", Traffic::Foot),
        "cycleway" => (2.2, "asphalt", Traffic::Foot),
        "footway" | "steps" | "platform" => (1.8, "paving", Traffic::Foot),
        "path" | "bridleway" | "trail" => (1.2, "gravel", Traffic::Foot),
        _ => return None,
    };
    Some(class)
}

/// The surface of a highway that is drawn as an area.
pub fn usual_surface(highway: &str) -> Option<&'static str> {
    class(highway).map(|(_, surface, _)| surface)
}

/// Whether a feature is in a tunnel, or indoors. A passage through a building is not.
pub fn is_out_of_sight(tags: &Tags) -> bool {
    let is_tunnel = tags.has("tunnel") && tags.get("tunnel") != Some("building_passage");
    let is_below = tags.get("level").is_some_and(|level| level.split(';').all(|level| level.starts_with('-')));
    let is_hidden = matches!(tags.get("location"), Some("underground" | "indoor" | "roof" | "rooftop"));
    is_tunnel || is_below || is_hidden || (tags.has("indoor") && !tags.has("tunnel"))
}

/// A road without a path. `None` if the tags are those of no way that is built.
pub fn describe(tags: &Tags, surfaces: &Surfaces, notes: &mut Vec<Note>) -> Option<Road> {
    let mut road =
        highway(tags, surfaces, notes).or_else(|| railway(tags, surfaces)).or_else(|| other(tags, surfaces))?;
    road.is_bridge = tags.has("bridge");
    road.pavement_material = surfaces.named("paving");
    road.kerb_material = surfaces.named("concrete");
    Some(road)
}

fn blank() -> Road {
    Road::along([] as [DVec2; 0])
}

/// A tag's length, if it can be believed.
pub fn credible(tags: &Tags, key: &str, range: RangeInclusive<f64>, notes: &mut Vec<Note>) -> Option<f64> {
    tags.get(key)?;
    let value = tags.length(key).ok().flatten().filter(|value| range.contains(value));
    if value.is_none() {
        notes.push(Note::UnusableTag { key: key.into() });
    }
    value
}

fn highway(tags: &Tags, surfaces: &Surfaces, notes: &mut Vec<Note>) -> Option<Road> {
    let kind = tags.get("highway")?;
    let (usual_width, usual_surface, traffic) = class(kind)?;
    let is_one_way = tags.has("oneway") || kind == "motorway" || tags.get("junction") == Some("roundabout");
    let lanes = credible(tags, "lanes", 1.0..=f64::from(Road::MAX_LANES), notes).filter(|_| traffic != Traffic::Foot);
    let shoulder = if kind == "motorway" { SHOULDER } else { 0.0 };

    let mut road = blank();
    road.width = credible(tags, "width", CREDIBLE_WIDTHS, notes)
        .or(lanes.map(|lanes| lanes * LANE_WIDTH + shoulder))
        .unwrap_or(usual_width);
    let surface = tags.get("surface").and_then(for_surface).unwrap_or(match tags.get("tracktype") {
        Some("grade1") => "asphalt",
        _ if tags.get("surface") == Some("paved") && usual_surface == "gravel" => "asphalt",
        _ => usual_surface,
    });
    road.material = surfaces.named(surface);
    road.is_footpath = traffic == Traffic::Foot;
    road.pavements = pavements(tags, notes);
    road.marking_material = surfaces.named("road-paint");
    let is_marked =
        traffic == Traffic::Main && tags.get("lane_markings") != Some("no") && road.width >= NARROWEST_MARKED;
    if is_marked {
        let usual = if is_one_way && kind.ends_with("_link") { 1.0 } else { 2.0 };
        road.lanes = lanes.unwrap_or(usual) as u32;
    }
    Some(road)
}

/// Metres on the left and on the right.
fn pavements(tags: &Tags, notes: &mut Vec<Note>) -> [f64; 2] {
    ["left", "right"].map(|side| {
        let own = tags.get(&format!("sidewalk:{side}")).or(tags.get("sidewalk:both"));
        let general = tags.get("sidewalk").is_some_and(|value| value == side || value == "both" || value == "yes");
        if !own.map_or(general, |value| value == "yes") {
            return 0.0;
        }
        let keys = [format!("sidewalk:{side}:width"), "sidewalk:both:width".into(), "sidewalk:width".into()];
        keys.iter().find_map(|key| credible(tags, key, CREDIBLE_PAVEMENTS, notes)).unwrap_or(PAVEMENT_WIDTH)
    })
}

fn railway(tags: &Tags, surfaces: &Surfaces) -> Option<Road> {
    let kind = tags.get("railway")?;
    if !matches!(
        kind,
        "rail" | "light_rail" | "narrow_gauge" | "subway" | "preserved" | "funicular" | "disused" | "tram"
    ) {
        return None;
    }
    let mut road = Road::railway([] as [DVec2; 0]);
    let gauge = tags.number("gauge").ok().flatten().filter(|gauge| CREDIBLE_GAUGES.contains(gauge));
    road.gauge = gauge.map(|millimetres| millimetres / 1000.0).or(road.gauge);
    road.marking_material = surfaces.named("steel");
    if kind == "tram" {
        road.width = road.gauge.unwrap_or_default() + TRAM_BED;
        road.material = surfaces.named(tags.get("surface").and_then(for_surface).unwrap_or("cobbles"));
    }
    Some(road)
}

/// Runways, piers and platforms.
fn other(tags: &Tags, surfaces: &Surfaces) -> Option<Road> {
    let (width, surface, is_footpath) = match (tags.get("aeroway"), tags.get("man_made"), tags.get("railway")) {
        (Some("runway"), ..) => (30.0, "asphalt", false),
        (Some("taxiway"), ..) => (12.0, "asphalt", false),
        (_, Some("pier"), _) => (2.5, "planks", true),
        (.., Some("platform")) => (2.5, "paving", true),
        _ => return None,
    };
    let mut road = blank();
    road.width = tags.length("width").ok().flatten().filter(|width| CREDIBLE_WIDTHS.contains(width)).unwrap_or(width);
    road.material = surfaces.named(tags.get("surface").and_then(for_surface).unwrap_or(surface));
    road.is_footpath = is_footpath;
    Some(road)
}
