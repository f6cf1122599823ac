//! The `town` node: buildings from maps and pictures.

mod bounds;
mod explain;
mod heightmap;
mod place;
mod source;
mod style;

use std::sync::{Arc, Mutex, OnceLock};

use footprint::Bounds;
use glam::DVec2;
use meshbuilder::Catalogue;
use terrain::Pose;
use town::{BuildOptions, Detail, Obstacles, Palette, Survey, Town, TownCatalogue};

use self::source::{SOURCE, SourceFile};
pub use self::source::{is_map_name, is_picture};
use super::common::{MANY, NAME, PLACEMENT};
use super::house::{fittings, openings, roof, rooms};
use crate::description::{Built, Described, Description, Listing};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::schema::{Field, Kind, Reader, Spec};

pub static TOWN: Spec = Spec {
    name: "town",
    doc: "Buildings from maps and pictures, named `town_0`, `town_1`, … in the order of the files. Its own properties \
          and nodes hold where the data says nothing, and their ranges and choices vary from building to building.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::word(
                "detail",
                &["solid", "facade", "hollow"],
                "Plain solids, painted windows and a door, or real walls with openings.",
            )
            .or_else("`solid`; with `rooms`, `hollow`"),
            Field::number("height", [0.1, 1000.0], "m", "Of the walls.").or_else("by each building's kind and size"),
            Field::number("storey-height", [1.0, 100.0], "m", "What one of `building:levels` stands for.").or(3.0),
            Field::new("height-from", Kind::Text, "The tag or property that holds the height.").or_text("height"),
            Field::new("exterior", Kind::Material, "The walls.").or_else("a mix of pale colours"),
            Field::number("ply", [0.05, 2.0], "m", "The thickness of hollow walls, inward from the outline.").or(0.3),
            Field::flag("barriers", true, "Builds fences, walls and hedges."),
        ],
        PLACEMENT,
    ],
    children: &[
        &SOURCE,
        &ORIGIN,
        &bounds::BOUNDS,
        &heightmap::HEIGHTMAP,
        &place::STREETS,
        &place::LAND,
        &place::TREES,
        &roof::ROOF,
        &openings::WINDOWS,
        &fittings::FLOORS,
        &fittings::JOINERY,
        &rooms::ROOMS,
    ],
    most: MANY,
};

static ORIGIN: Spec = Spec {
    name: "origin",
    doc: "The point of the maps that lands on the town's own origin. Without it, that is the middle of the \
          `bounds`. Without those it is the middle of the first map, but pictures and plan metres stay where they are.",
    arguments: &[
        Field::number("x", [-1e9, 1e9], "", "Longitude, or east in the map's units."),
        Field::number("y", [-1e9, 1e9], "", "Latitude, or north in the map's units."),
    ],
    ..Spec::LEAF
};

/// Its files are read only when it is built, so that an edit elsewhere in the scene costs nothing.
#[derive(PartialEq)]
struct TownFromFiles {
    town: Town,
    sources: Vec<SourceFile>,
    origin: Option<DVec2>,
    bounds: Option<Bounds>,
    memory: Memory,
}

/// What has been found from the files. It follows from the rest of the description, so all are equal.
#[derive(Default)]
struct Memory {
    /// From the laying of the ground until the building of the rest.
    survey: Mutex<Option<Survey>>,
    obstacles: OnceLock<(Pose, Obstacles)>,
}

impl PartialEq for Memory {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let sources: Vec<_> = node.children("source").map(source::read).collect::<Result<_, _>>()?;
    if sources.is_empty() {
        return Err(node.error("", "this town has no `source`", "add `source \"map.geojson\"`"));
    }
    let detail = read_detail(node);
    check_children_have_effect(node, detail)?;

    let palette = Palette::with_materials(detail, |name| node.context.material(name));
    let mut town = Town::with_palette(palette, node.dice);
    town.height_key = node.text("height-from").into();
    town.barriers = node.flag("barriers");
    town.heightmap = node.child("heightmap").map(heightmap::read).transpose()?;
    place::read(node, &mut town);
    for style in &mut town.styles {
        style::read(node, detail, style)?;
    }
    let origin = node.child("origin").map(|origin| origin.point());
    let bounds = node.child("bounds").map(bounds::read).transpose()?;
    Ok(Described::new(TownFromFiles { town, sources, origin, bounds, memory: Memory::default() }))
}

fn read_detail(node: Reader) -> Detail {
    if node.has("detail") {
        node.meaning("detail", &[Detail::Solid, Detail::Facade, Detail::Hollow])
    } else if node.child("rooms").is_some() {
        Detail::Hollow
    } else {
        Detail::Solid
    }
}

fn check_children_have_effect(town: Reader, detail: Detail) -> Result<(), Diagnostic> {
    for (kind, least, word) in [
        ("windows", Detail::Facade, "facade"),
        ("floors", Detail::Hollow, "hollow"),
        ("joinery", Detail::Hollow, "hollow"),
        ("rooms", Detail::Hollow, "hollow"),
    ] {
        if detail < least
            && let Some(node) = town.child(kind)
        {
            let message = format!("`{kind}` has no effect at this `detail`");
            return Err(node.error("", message, format!("give the town `detail=\"{word}\"`")));
        }
    }
    if detail == Detail::Facade
        && let Some(second) = town.children("windows").nth(1)
    {
        let hint = "keep one, or give the town `detail=\"hollow\"`";
        return Err(second.error("", "a facade takes one pattern of `windows`", hint));
    }
    Ok(())
}

impl TownFromFiles {
    fn survey(&self) -> Result<Survey, Problem> {
        if let Some(survey) = self.memory.survey.lock().ok().and_then(|mut kept| kept.take()) {
            return Ok(survey);
        }
        let mut survey = self.origin.map(Survey::around).unwrap_or_default();
        if self.town.detail() > Detail::Solid || self.town.streets || self.town.land || self.town.trees.is_some() {
            survey = survey.with_surroundings();
        }
        if let Some(bounds) = self.bounds {
            survey = survey.within(bounds);
        }
        for (index, source) in self.sources.iter().enumerate() {
            let path = &source.file.path;
            let bytes = source.file.read().map_err(|reason| explain::unreadable(index, path, &reason))?;
            survey.add(&bytes, &source.options).map_err(|error| explain::source_error(index, path, &error))?;
        }
        Ok(survey)
    }

    /// Saves reading the files again for the next stage.
    fn keep(&self, survey: Survey) {
        if let Ok(mut kept) = self.memory.survey.lock() {
            *kept = Some(survey);
        }
    }

    fn problems(&self, warnings: &[town::Warning]) -> Vec<Problem> {
        warnings.iter().map(|warning| explain::warning(warning, &self.sources)).collect()
    }
}

struct ListedTown<'a> {
    from: &'a TownFromFiles,
    catalogue: TownCatalogue<'a>,
}

impl Listing for ListedTown<'_> {
    fn catalogue(&self) -> &dyn Catalogue {
        &self.catalogue
    }

    fn problems(&self) -> Vec<Problem> {
        self.from.problems(&self.catalogue.warnings())
    }
}

impl Description for TownFromFiles {
    /// Its size is not known until it is read, so a row or scatter takes it for a point.
    fn extent(&self) -> Vec<DVec2> {
        vec![DVec2::ZERO]
    }

    /// A town has a limit of its own.
    fn triangles(&self) -> u64 {
        0
    }

    fn has_ground(&self) -> bool {
        self.town.has_ground()
    }

    fn is_ground(&self) -> bool {
        false
    }

    /// Files that cannot be read are reported as the town is built.
    fn obstruct(&self, pose: Pose, obstacles: &mut Obstacles) {
        let find = || self.survey().map(|survey| self.town.obstacles(&survey, pose)).unwrap_or_default();
        match self.memory.obstacles.get_or_init(|| (pose, find())) {
            (known_pose, known) if *known_pose == pose => obstacles.extend(known),
            _ => obstacles.extend(&find()),
        }
    }

    fn lay(&self, name: &str, options: &BuildOptions) -> Built {
        let survey = match self.survey() {
            Ok(survey) => survey,
            Err(problem) => return Built::failed([problem]),
        };
        let ground = match self.town.landscape(name, &survey, options.ground.pose()) {
            Ok(ground) => ground,
            Err(error) => return Built::failed([explain::error(&error)]),
        };
        self.keep(survey);
        let mut problems: Vec<Problem> = self.town.heightmap.iter().flat_map(heightmap::warnings).collect();
        problems.extend(self.problems(&ground.warnings));
        Built { problems, landscape: Some(Arc::new(ground.landscape)), ..Built::default() }
    }

    fn listing<'a>(
        &'a self,
        name: &'a str,
        options: &BuildOptions<'a>,
    ) -> Option<Result<Box<dyn Listing + 'a>, Problem>> {
        let list = |survey| self.town.catalogue(name, survey, options).map_err(|error| explain::error(&error));
        let catalogue = self.survey().and_then(list);
        Some(catalogue.map(|catalogue| Box::new(ListedTown { from: self, catalogue }) as Box<dyn Listing>))
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let survey = match self.survey() {
            Ok(survey) => survey,
            Err(problem) => return Built::failed([problem]),
        };
        let town = match self.town.build_on_ground(name, survey, options) {
            Ok(town) => town,
            Err(error) => return Built::failed([explain::error(&error)]),
        };
        Built {
            objects: town.objects,
            problems: self.problems(&town.warnings),
            landscape: None,
            copyright: town.attribution,
            drawings: town.drawings,
        }
    }
}
