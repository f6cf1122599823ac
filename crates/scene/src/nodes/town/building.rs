//! Builds one building of a town, at the highest detail that its outline allows.

use std::sync::Arc;

use floorplan::Drawing;
use footprint::Building;
use glam::{DAffine3, DVec2};
use house::{Cover, Facade, House, Rise, Roof, RoofShape, Warning};
use meshbuilder::{MeshBuilder, Object, Part, PartKind, Placement};
use polygon::{Polygon, Segment};

use super::form::{Form, Top};
use super::neighbours::Surroundings;
use super::style::Style;
use super::{Detail, Town};
use crate::ground::Plot;
use crate::item::Site;
use crate::nodes::house::rooms::drawing;

/// Metres by which a building shrinks for each other that shares a face with it.
const TWIN_STEP: f64 = 0.004;
/// Metres of storey that it takes to walk in.
const HEADROOM: f64 = 2.0;

pub struct Job<'a> {
    pub town: &'a Town,
    pub plot: &'a Plot<'a>,
    pub style: &'a Style,
    pub usual: f64,
    pub index: usize,
    pub surroundings: Surroundings,
    pub drawings: Vec<Drawing>,
}

pub struct Done {
    pub object: Option<Arc<Object>>,
    /// The building's id with each thing that there is to say about it.
    pub notes: Vec<(Arc<str>, String)>,
    pub drawings: Vec<Drawing>,
}

/// One outline with its roof fitted, and heights that count from the building's elevation.
struct Block<'a> {
    outline: Polygon,
    party_walls: Vec<Segment>,
    roof: Roof,
    cover: Cover,
    bottom: f64,
    eaves: f64,
    form: &'a Form,
    plot: &'a Plot<'a>,
}

/// The id and tags of a feature, as an object carries them.
pub fn tags(id: Arc<str>, tags: footprint::Tags) -> Vec<(Arc<str>, Arc<str>)> {
    thread_local!(static ID: Arc<str> = "id".into());
    let others = tags.0.into_iter().filter(|tag| &*tag.0 != "id");
    let mut all = Vec::with_capacity(others.size_hint().1.unwrap_or(0) + 1);
    all.extend(std::iter::once((ID.with(Arc::clone), id)).chain(others));
    all
}

impl Job<'_> {
    pub fn build(mut self, building: Building) -> Done {
        let mut notes = vec![];
        let form = Form::new(self.town, self.style, self.usual, &building, &mut notes);
        let (low, high) = building.outlines[0].bounds();
        let origin = (low.midpoint(high) * 8.0).round() / 8.0;
        let outlines: Vec<_> =
            building.outlines.into_iter().map(|outline| outline.transformed(|point| point - origin)).collect();
        self.surroundings
            .party_walls
            .iter_mut()
            .for_each(|wall| *wall = Segment::new(wall.from - origin, wall.to - origin));

        let name = format!("{}_{}", self.plot.name, self.index);
        let plot =
            Plot { name: &name, site: self.plot.site.then(Site { at: origin, ..Site::default() }), ..*self.plot };
        let mut elevation = outlines.iter().map(|outline| plot.range(outline.outline())[0]).fold(f64::MAX, f64::min);
        let (alone, mut parts) = (outlines.len() == 1, vec![]);
        for outline in outlines {
            let Some(block) = self.block(outline, &form, &plot, elevation, &mut notes) else {
                notes.push("skipped, wholly or in part, as the outline is too fine to build".into());
                continue;
            };
            match (self.town.detail == Detail::Hollow).then(|| self.hollow(&block, elevation, &mut notes)).flatten() {
                Some((floor, hollow)) if alone => (elevation, parts) = (floor, hollow),
                Some((floor, hollow)) => join(&mut parts, hollow, floor - elevation),
                None => join(&mut parts, self.solid(block, elevation), 0.0),
            }
        }
        notes.dedup();
        let object = (!parts.is_empty()).then(|| {
            let mut object = plot.object(elevation, parts);
            object.tags = tags(building.id.clone(), building.tags);
            object.tags.extend((!notes.is_empty()).then(|| ("gable:note".into(), notes.join("; ").into())));
            Arc::new(object)
        });
        Done {
            object,
            notes: notes.into_iter().map(|note| (building.id.clone(), note)).collect(),
            drawings: self.drawings,
        }
    }

    fn block<'a>(
        &self,
        mut outline: Polygon,
        form: &'a Form,
        plot: &'a Plot,
        elevation: f64,
        notes: &mut Vec<String>,
    ) -> Option<Block<'a>> {
        let shrink = TWIN_STEP * self.surroundings.twins.min(12) as f64;
        if let Some([smaller]) =
            (shrink > 0.0).then(|| <[Polygon; 1]>::try_from(outline.offset(-shrink)).ok()).flatten()
        {
            outline = smaller.cleaned(0.0, 0.003).unwrap_or(outline);
        }
        let own = |wall: &&Segment| outline.nearest_edge(wall.middle()).1.distance(wall.middle()) < 0.1;
        let party_walls: Vec<Segment> = self.surroundings.party_walls.iter().filter(own).copied().collect();
        let mut roof = form.roof.clone();
        roof.party_walls = party_walls.iter().map(|wall| wall.middle()).collect();
        let mut cover = roof.cover(&outline).ok()?;
        // Cutting eaves back is the likeliest step to fail, and the shape matters more than they do.
        if cover.shape() == RoofShape::Flat && roof.shape != RoofShape::Flat {
            roof = roof.with_overhang(0.0);
            cover = roof.cover(&outline).ok()?;
        }
        for warning in cover.warnings().iter().filter(|_| !form.guessed_shape) {
            if let Warning::RoofShape { asked, built } = warning {
                notes.push(format!(
                    "built with a {} roof, as a {} one does not suit the outline",
                    built.name(),
                    asked.name()
                ));
            }
        }
        let eaves = match form.top {
            Top::Ridge(height) => height - cover.height(),
            Top::Eaves(height) => height,
        };
        // Heights count from the lowest ground, but a slope must not bury the uphill wall.
        let rise = plot.range(outline.outline())[1] - elevation;
        let eaves = (eaves - shrink).max(form.bottom + 0.01).max(rise + eaves.min(HEADROOM) - shrink);
        Some(Block { outline, party_walls, roof, cover, bottom: form.bottom, eaves, form, plot })
    }

    fn solid(&self, block: Block, elevation: f64) -> Vec<Part> {
        let Block { outline, cover, bottom, eaves, form, plot, .. } = block;
        let walls = cover.solid_below(bottom, eaves, &form.exterior).unwrap_or_default();
        let mut parts = vec![Part::new(PartKind::Walls, walls), Part::new(PartKind::Roof, cover.mesh(eaves))];
        if self.town.detail > Detail::Solid {
            let mut facade = Facade::new(bottom, eaves, form.storeys(eaves - bottom, self.style));
            (facade.party_walls, facade.windows) = (block.party_walls, self.style.windows[0]);
            parts.extend(
                facade
                    .build(&outline, |point| plot.height(point) - elevation)
                    .map(|mesh| Part::new(PartKind::Joinery, mesh)),
            );
        }
        parts
    }

    /// The height of its floor, and its parts.
    fn hollow(&mut self, block: &Block, elevation: f64, notes: &mut Vec<String>) -> Option<(f64, Vec<Part>)> {
        let Block { outline, bottom, eaves, form, plot, .. } = block;
        let (style, floor) = (self.style, (elevation + bottom).max(plot.range(outline.outline())[1]));
        let height = elevation + eaves - floor;
        let mut attempt = || {
            let mut house = House::within(outline, style.ply).filter(|_| height >= HEADROOM - 0.1)?;
            let storeys = form.storeys(height, style);
            (house.height, house.options.storeys) = (height / f64::from(storeys), storeys);
            (house.options.exterior, house.options.interior) = (form.exterior.clone(), style.interior.clone());
            let rise = if block.cover.shape() == RoofShape::Flat {
                block.roof.rise
            } else {
                Rise::Height(block.cover.height().max(block.roof.thickness + 0.011))
            };
            (house.roof, house.floors, house.joinery) =
                (Some(block.roof.clone().with_rise(rise)), Some(style.floors.clone()), style.joinery.clone());
            house.party_walls.clone_from(&block.party_walls);
            house.windows = style
                .windows
                .iter()
                .copied()
                .filter(|windows| windows.storey.is_none_or(|storey| storey < storeys))
                .collect();
            for windows in &mut house.windows {
                let shrink = (0.75 * house.height / (windows.top + windows.height)).min(1.0);
                (windows.top, windows.height) = (windows.top * shrink, windows.height * shrink);
            }
            let grounded = *bottom == 0.0;
            let plan = style.rooms.clone().filter(|_| grounded).and_then(|mut rooms| {
                rooms.seed = rooms.seed.wrapping_add(self.index as u64);
                let furnished = rooms.furnish(&mut house).ok();
                notes.extend(furnished.is_none().then(|| "built without rooms, as none could be planned in it".into()));
                furnished
            });
            if grounded && plan.is_none() {
                house.add_front_door();
            }
            let building = if grounded && !plot.ground.0.is_empty() {
                house.build_on(|ring| plot.range(ring))
            } else {
                house.build()
            }
            .ok()?;
            self.drawings.extend(drawing(&house, &building, plan, plot));
            Some((building.elevation.max(floor).min(floor + 0.1), building.parts))
        };
        attempt().or_else(|| {
            notes.push("built as a facade, being too narrow or low to be hollow".into());
            None
        })
    }
}

/// Adds the parts of another outline, lifted, to those of the same kinds.
fn join(parts: &mut Vec<Part>, more: Vec<Part>, lift: f64) {
    if parts.is_empty() && lift == 0.0 {
        return *parts = more;
    }
    for part in more {
        let mut builder = MeshBuilder::new();
        if let Some(same) = parts.iter().position(|known| known.kind == part.kind) {
            builder.append(&parts.remove(same).mesh, DAffine3::IDENTITY);
        }
        builder.append(&part.mesh, Placement::new(DVec2::ZERO, lift, 0.0).transform());
        parts.push(Part::new(part.kind, builder.build()));
    }
    parts.sort_by_key(|part| part.kind);
}
