//! Single trees, rows of them, and the filling of woods.
//!
//! A wood is a grid over the whole plan, with one tree thrown into each square. The dice belong to the square, so
//! woods that overlap do not double their trees, and a change elsewhere moves none.

use std::collections::HashSet;
use std::f64::consts::TAU;
use std::ops::RangeInclusive;
use std::sync::Arc;

use footprint::{Feature, Shape, Tags};
use glam::{DVec2, FloatExt, dvec2};
use polygon::{Locator, Polygon, Polyline};
use terrain::{Cover, Pose};
use tree::{Kind, Tree};

use super::land::{LandCover, Use};
use super::outline::Outline;
use super::ways::credible;
use crate::arrange::{Obstacle, Obstacles, Room};
use crate::dice::Dice;
use crate::labels::labels;
use crate::planting::Trees;
use crate::survey::Survey;
use crate::warning::{Note, Report, Warning};

const HECTARE: f64 = 1e4;
/// Metres that a tree can be believed to be high, and its crown wide.
const CREDIBLE_HEIGHTS: RangeInclusive<f64> = 0.5..=100.0;
const CREDIBLE_CROWNS: RangeInclusive<f64> = 0.5..=60.0;
/// Metres between the trees of a row.
const ROW_SPACING: f64 = 8.0;
/// Metres from the trunk of a mapped tree to a road or wall, and the steps by which it is moved to get that.
const TRUNK_CLEARANCE: f64 = 0.3;
const NUDGES: [f64; 4] = [0.75, 1.5, 2.25, 3.0];
const NUDGE_DIRECTIONS: u32 = 8;
/// Metres from the trunk of a tree in a wood to a road or shore. Its whole crown keeps off buildings.
const VERGE: f64 = 2.0;
/// The share of its square that a tree may land in. Less than all keeps trunks apart.
const JITTER: f64 = 0.8;
/// Bushes in a scrub for each tree in as much wood.
const BUSHES_PER_TREE: f64 = 1.5;

pub struct Planted {
    pub at: DVec2,
    pub tree: Tree,
    pub tags: Vec<(Arc<str>, Arc<str>)>,
}

/// An area to fill.
struct Wood<'a> {
    polygon: &'a Polygon,
    used_for: Use,
    tags: &'a Tags,
}

pub struct Site<'a> {
    survey: &'a Survey,
    ground: &'a Polygon,
    obstacles: Obstacles,
    woods: Vec<Wood<'a>>,
}

impl<'a> Site<'a> {
    pub fn new<'c>(
        survey: &'a Survey,
        outline: &'a Outline,
        others: impl Iterator<Item = &'c Cover>,
        land: &'a [LandCover],
    ) -> Self {
        let mut obstacles = Obstacles::default();
        for outline in survey.buildings.iter().flat_map(|building| &building.outlines) {
            obstacles.add_outline(outline, Pose::default());
        }
        for cover in others {
            let mut cover = cover.clone();
            // A street's trees stand on its pavement.
            if let Cover::Road(road) = &mut cover {
                road.pavements = [0.0; 2];
            }
            obstacles.add_cover(&cover, Pose::default());
        }
        let mut woods = vec![];
        for LandCover { cover, used_for, feature } in land {
            match cover {
                Cover::Patch(patch) if (Use::Orchard..=Use::Wood).contains(used_for) => {
                    let tags = &feature.tags;
                    woods.extend(patch.area.pieces.iter().map(|polygon| Wood { polygon, used_for: *used_for, tags }));
                }
                _ if *used_for > Use::Wood => obstacles.add_cover(cover, Pose::default()),
                _ => {}
            }
        }
        Self { survey, ground: outline.polygon(), obstacles, woods }
    }

    /// Mapped trees in the order of the files, and then the woods.
    pub fn plant(&self, settings: &Trees, dice: Dice, report: &mut Report) -> Vec<Planted> {
        let mut planted = vec![];
        for feature in &self.survey.features {
            self.plant_mapped(feature, dice.keyed(&*feature.id), &mut planted, report);
        }
        let weight = |wood: &Wood| if wood.used_for == Use::Scrub { BUSHES_PER_TREE } else { 1.0 };
        let hectares = (self.area_of(false) + BUSHES_PER_TREE * self.area_of(true)) / HECTARE;
        if hectares <= 0.0 {
            return planted;
        }
        let density = settings.density.min(settings.most as f64 / hectares);
        if density < settings.density {
            report.warn(Warning::Thinned { density, most: settings.most });
        }
        if density <= 0.0 {
            return planted;
        }
        let mapped = planted.len();
        let mut taken = HashSet::new();
        for wood in &self.woods {
            self.fill(wood, (HECTARE / (density * weight(wood))).sqrt(), dice, &mut taken, &mut planted);
        }
        planted.truncate(mapped.saturating_add(settings.most));
        planted
    }

    /// The square metres of ground that are scrub, or that are other woods.
    fn area_of(&self, scrub: bool) -> f64 {
        let wanted = self.woods.iter().filter(|wood| (wood.used_for == Use::Scrub) == scrub);
        let union = Polygon::union(wanted.map(|wood| wood.polygon));
        union.iter().flat_map(|piece| piece.intersection(self.ground)).map(|piece| piece.area()).sum()
    }

    fn plant_mapped(&self, feature: &Feature, dice: Dice, planted: &mut Vec<Planted>, report: &mut Report) {
        let mut places = match (&feature.shape, feature.tags.get("natural")) {
            (Shape::Point(point), Some("tree")) => vec![*point],
            (Shape::Line(line), Some("tree_row")) => along(line),
            _ => return,
        };
        places.retain(|&point| self.ground.contains(point));
        if places.is_empty() {
            return;
        }
        let mut notes = vec![];
        let height = credible(&feature.tags, "height", CREDIBLE_HEIGHTS, &mut notes);
        let crown = credible(&feature.tags, "diameter_crown", CREDIBLE_CROWNS, &mut notes);
        let kind = kind_of(&feature.tags, dice, 0.0);
        for (number, place) in places.into_iter().enumerate() {
            let Some(at) = self.clear_place_near(place) else {
                notes.push(Note::TreeInTheWay);
                continue;
            };
            let mut tree = grown(kind, [0.7, 1.25], dice.numbered(number as u64));
            tree.height = height.unwrap_or(tree.height);
            tree.width =
                crown.map(|crown| crown.clamp(Tree::WIDTHS.start() * tree.height, Tree::WIDTHS.end() * tree.height));
            planted.push(Planted { at, tree, tags: labels(feature.id.clone(), feature.tags.clone(), &[]) });
        }
        notes.dedup();
        for note in notes {
            report.note(&feature.id, note);
        }
    }

    /// Widths of roads are mostly guessed, so it is the tree that gives way.
    fn clear_place_near(&self, place: DVec2) -> Option<DVec2> {
        let ways =
            (0..NUDGE_DIRECTIONS).map(|step| DVec2::from_angle(TAU * f64::from(step) / f64::from(NUDGE_DIRECTIONS)));
        let nudged = NUDGES.into_iter().flat_map(|nudge| ways.clone().map(move |way| place + way * nudge));
        let kinds = [Obstacle::Thing, Obstacle::Road, Obstacle::Water];
        let is_clear = |&centre: &DVec2| {
            self.ground.contains(centre)
                && !self.obstacles.blocks(Room::Circle { centre, radius: TRUNK_CLEARANCE }, 0.0, &kinds)
        };
        std::iter::once(place).chain(nudged).find(is_clear)
    }

    fn fill(&self, wood: &Wood, square: f64, dice: Dice, taken: &mut HashSet<[i64; 3]>, planted: &mut Vec<Planted>) {
        let inside = Locator::new(wood.polygon.rings());
        let (low, high) = inside.bounds();
        let [first, last] = [low, high].map(|corner| (corner / square).floor().to_array().map(|number| number as i64));
        for north in first[1]..=last[1] {
            for east in first[0]..=last[0] {
                let dice = dice.numbered(east as u64).numbered(north as u64);
                let jitter = if wood.used_for == Use::Orchard { 0.0 } else { JITTER };
                let throw = (dvec2(dice.roll("x"), dice.roll("y")) - 0.5) * jitter;
                let at = (dvec2(east as f64, north as f64) + 0.5 + throw) * square;
                if !inside.contains(at) || !self.ground.contains(at) {
                    continue;
                }
                let tree = match wood.used_for {
                    Use::Scrub => grown(Kind::Bush, [0.8, 2.2], dice),
                    Use::Orchard => grown(Kind::Broadleaf, [0.45, 0.6], dice),
                    _ => grown(kind_of(wood.tags, dice, 0.35), [1.1, 1.7], dice),
                };
                let crown = Room::Circle { centre: at, radius: tree.crown_radius() };
                let trunk = Room::Circle { centre: at, radius: VERGE.min(tree.crown_radius()) };
                let is_blocked = self.obstacles.blocks(trunk, 0.0, &[Obstacle::Road, Obstacle::Patch, Obstacle::Water])
                    || self.obstacles.blocks(crown, 0.0, &[Obstacle::Thing]);
                if !is_blocked && taken.insert([east, north, i64::from(wood.used_for == Use::Scrub)]) {
                    planted.push(Planted { at, tree, tags: vec![] });
                }
            }
        }
    }
}

/// Places at even steps from one end of a line to the other.
fn along(line: &[DVec2]) -> Vec<DVec2> {
    /// No row is longer than some tens of kilometres.
    const MOST_STEPS: f64 = 10_000.0;
    let Some(row) = Polyline::new(line.iter().copied()) else { return vec![] };
    let steps = (row.length() / ROW_SPACING).round().clamp(1.0, MOST_STEPS);
    let count = steps as u32 + u32::from(line.first() != line.last());
    (0..count).map(|step| row.at(row.length() * f64::from(step) / steps)).collect()
}

/// A tree of between two shares of its kind's usual height.
fn grown(kind: Kind, [least, most]: [f64; 2], dice: Dice) -> Tree {
    let usual = Tree::new(kind).with_seed(dice.seed());
    let height = usual.height * least.lerp(most, dice.roll("height"));
    usual.with_height(height)
}

/// `conifers` is their share where the tags do not say.
fn kind_of(tags: &Tags, dice: Dice, conifers: f64) -> Kind {
    let tag = |key: &str| tags.get(key).unwrap_or_default().to_lowercase();
    let name = tag("genus") + &tag("species") + &tag("taxon");
    let is_named = |genera: &[&str]| genera.iter().any(|genus| name.starts_with(genus));
    match (tag("leaf_type") + &tag("wood")).as_str() {
        "palm" => Kind::Palm,
        _ if is_named(&["phoenix", "cocos", "washingtonia", "trachycarpus", "arecaceae"]) => Kind::Palm,
        _ if is_named(&["populus", "cupressus"]) => Kind::Poplar,
        _ if is_named(&["picea", "pinus", "abies", "larix", "taxus", "thuja", "cedrus"]) => Kind::Conifer,
        "needleleaved" | "coniferous" => Kind::Conifer,
        "broadleaved" | "deciduous" => Kind::Broadleaf,
        _ if dice.roll("kind") < conifers => Kind::Conifer,
        _ => Kind::Broadleaf,
    }
}
