//! How each feature of a town is to be built, with each building in parts made one.

use std::collections::HashMap;
use std::sync::Arc;

use footprint::{Building, Feature, NoteKind};
use polygon::Polygon;
use rayon::prelude::*;
use terrain::LocalGround;

use super::form::{Form, Piece, Setting, Top};
use super::guess::{tagged_height, usual_height};
use super::infill::Infill;
use super::kind::Kind;
use super::parts::{Whole, area, find_wholes};
use super::site::{Site, sites};
use super::stack::{Member, Stack};
use super::surroundings::Surroundings;
use crate::description::Town;
use crate::style::Style;
use crate::warning::{Note, Report};

/// How one feature is to be built.
#[derive(Clone)]
pub struct Design<'a> {
    pub style: &'a Style,
    pub form: Form,
    /// The height in the world from which its heights count: the lowest ground under its whole building.
    pub elevation: f64,
    /// Whether it is an outline with parts, or a part.
    pub is_piece: bool,
    /// Whether it gets a door where none is mapped. Of a building in parts, only one piece does.
    pub has_door: bool,
    /// For what an outline's parts leave of it.
    pub leftover: Option<Arc<Leftover>>,
    pub notes: Vec<Note>,
}

/// The roof of what parts leave is that of the whole outline, less the parts.
pub struct Leftover {
    pub outlines: Vec<Polygon>,
    pub taken: Vec<Polygon>,
}

/// What a town's buildings are designed from.
struct Designer<'a> {
    town: &'a Town,
    ground: LocalGround<'a>,
    usual_height: Option<f64>,
    /// By the numbers that the features had in their files.
    sites: Vec<Site>,
}

/// The designs of a town's buildings, by their numbers.
pub struct Designs<'a> {
    designer: Designer<'a>,
    pub surroundings: Surroundings,
    /// Those that depend on others. The rest are too many to keep, and are made when they are needed.
    pieces: HashMap<usize, Design<'a>>,
}

/// What becomes of a feature of a building in parts.
struct Decision<'a> {
    /// The feature. A plinth has none of its own, and takes that of its outline.
    number: usize,
    is_plinth: bool,
    /// Its plan, if that is not the feature's.
    outlines: Option<Vec<Polygon>>,
    design: Design<'a>,
}

impl<'a> Designs<'a> {
    /// `buildings` keep their numbers, but an outline is cut down to what its parts leave, which may be
    /// nothing. What is left of the `replaced` outlines is added after them, and so are plinths.
    pub fn new(
        town: &'a Town,
        ground: LocalGround<'a>,
        buildings: &mut Vec<Building>,
        replaced: Vec<Building>,
        features: &[Feature],
        report: &mut Report,
    ) -> Self {
        let usual_height = usual_height(town, buildings);
        let numbered = buildings.len();
        buildings.extend(replaced);
        let surroundings = Surroundings::new(features);
        let sites = sites(buildings, &surroundings, usual_height, |building| tagged_height(town, building));
        let designer = Designer { town, ground, usual_height, sites };
        let wholes = find_wholes(buildings);
        let decisions: Vec<Decision> =
            wholes.par_iter().flat_map_iter(|whole| designer.decide(whole, buildings)).collect();
        let replaced = buildings.split_off(numbered);

        let mut pieces = HashMap::new();
        for Decision { mut number, is_plinth, outlines, design } in decisions {
            let is_gone = outlines.as_ref().is_some_and(Vec::is_empty);
            if number >= numbered || is_plinth {
                if is_gone {
                    continue;
                }
                let feature = if number < numbered { &buildings[number] } else { &replaced[number - numbered] };
                report.withdraw(&feature.id, &Note::Read(NoteKind::Replaced));
                buildings.push(feature.clone());
                number = buildings.len() - 1;
            } else if is_gone {
                report.note(&buildings[number].id, Note::Read(NoteKind::Replaced));
            }
            if let Some(outlines) = outlines {
                buildings[number].outlines = outlines;
            }
            pieces.insert(number, design);
        }
        Self { designer, surroundings, pieces }
    }

    /// That of a building which has an outline.
    pub fn of(&self, number: usize, building: &Building) -> Design<'a> {
        if let Some(design) = self.pieces.get(&number) {
            return design.clone();
        }
        let setting = self.designer.setting(number);
        let mut notes = Vec::new();
        let form = Form::new(building, setting, &mut notes);
        let elevation = self.designer.lowest_ground(&building.outlines);
        Design { style: setting.style, form, elevation, is_piece: false, has_door: true, leftover: None, notes }
    }
}

impl<'a> Designer<'a> {
    fn setting(&self, number: usize) -> Setting<'a> {
        Setting {
            town: self.town,
            style: self.town.style_of(number),
            usual_height: self.usual_height,
            site: self.sites[number],
            piece: None,
        }
    }

    fn lowest_ground<'p>(&self, outlines: impl IntoIterator<Item = &'p Polygon>) -> f64 {
        let mut elevation = f64::MAX;
        for outline in outlines {
            let [lowest, _] = self.ground.range(outline.outline());
            elevation = elevation.min(lowest);
        }
        elevation
    }

    /// All features of a whole share the style of the first, one ground level, and the site of the
    /// largest outline or else of the largest part.
    fn decide(&self, whole: &Whole, buildings: &[Building]) -> Vec<Decision<'a>> {
        let all = || whole.outlines.iter().chain(&whole.parts).copied();
        let mut setting = self.setting(all().min().unwrap_or_default());
        let leaders = if whole.outlines.is_empty() { &whole.parts } else { &whole.outlines };
        if let Some(&largest) = leaders.iter().max_by(|&&a, &&b| area(&buildings[a]).total_cmp(&area(&buildings[b]))) {
            setting.site = self.sites[largest];
        }
        if all().any(|number| buildings[number].tags.has("building") && self.sites[number].kind == Kind::Structure) {
            setting.site.kind = Kind::Structure;
        }
        let elevation = self.lowest_ground(all().flat_map(|number| &buildings[number].outlines));
        let stack = Stack::new(whole, buildings, setting);
        let outline = stack.outlines.first().map(|outline| &outline.building.tags);
        let design = |building: &Building, bottom: f64, top: Top, mut notes: Vec<Note>| {
            let piece = Some(Piece { storey_height: stack.storey_height, bottom, top, outline });
            let form = Form::new(building, Setting { piece, ..setting }, &mut notes);
            Design { style: setting.style, form, elevation, is_piece: true, has_door: false, leftover: None, notes }
        };
        let as_tagged = |member: &Member| Decision {
            number: member.number,
            is_plinth: false,
            outlines: None,
            design: design(member.building, member.bottom, member.top, member.notes.clone()),
        };

        let mut decisions: Vec<Decision> = stack.parts.iter().map(as_tagged).collect();
        for member in &stack.outlines {
            let Infill { taken, rest, plinths } = Infill::new(member, &stack);
            for plinth in plinths {
                let bare = Building::new(member.building.id.clone(), plinth.outlines[0].clone());
                let design = design(&bare, plinth.bottom, Top::Ridge(plinth.top), Vec::new());
                decisions.push(Decision {
                    number: member.number,
                    is_plinth: true,
                    outlines: Some(plinth.outlines),
                    design,
                });
            }
            let mut decision = as_tagged(member);
            if !taken.is_empty() {
                decision.outlines = Some(rest);
                let outlines = member.building.outlines.clone();
                decision.design.leftover = Some(Arc::new(Leftover { outlines, taken }));
            }
            decisions.push(decision);
        }
        give_door(&mut decisions, buildings);
        decisions
    }
}

/// The largest piece on the ground gets the door.
fn give_door(decisions: &mut [Decision], buildings: &[Building]) {
    let size = |decision: &Decision| -> f64 {
        decision.outlines.as_ref().unwrap_or(&buildings[decision.number].outlines).iter().map(Polygon::area).sum()
    };
    let on_ground = decisions.iter_mut().filter(|decision| decision.design.form.bottom == 0.0);
    if let Some(largest) = on_ground.max_by(|a, b| size(a).total_cmp(&size(b))) {
        largest.design.has_door = true;
    }
}
