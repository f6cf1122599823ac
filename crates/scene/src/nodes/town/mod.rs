//! The `town` node: buildings from maps and pictures.

mod barrier;
mod building;
mod form;
mod neighbours;
mod source;
mod style;
mod summary;

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use footprint::Building;
use glam::{DVec2, dvec2};
use polygon::Segment;
use rayon::prelude::*;

pub use source::implied_scene;
use source::{SOURCE, Source};
use style::Style;
use summary::Summary;

use super::house::{fittings, roof, rooms, walls};
use super::{MANY, NAME, PLACEMENT};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, Problem};
use crate::limits;
use crate::schema::{Field, Kind, Reader, Spec, stir};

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
    children: &[&SOURCE, &ORIGIN, &roof::ROOF, &walls::WINDOWS, &fittings::FLOORS, &fittings::JOINERY, &rooms::ROOMS],
    most: MANY,
};

static ORIGIN: Spec = Spec {
    name: "origin",
    doc: "The point of the maps that lands on the town's own origin. Without it, that is the middle of the first map; \
          pictures and plan metres stay where they are.",
    arguments: &[
        Field::number("x", [-1e9, 1e9], "", "Longitude, or east in the map's units."),
        Field::number("y", [-1e9, 1e9], "", "Latitude, or north in the map's units."),
    ],
    ..Spec::LEAF
};

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Detail {
    Solid,
    Facade,
    Hollow,
}

#[derive(PartialEq)]
struct Town {
    sources: Vec<Source>,
    origin: Option<DVec2>,
    detail: Detail,
    height_from: String,
    barriers: Option<barrier::Materials>,
    /// The node read many times over with other dice. Each building takes one.
    styles: Vec<Style>,
    key: u64,
}

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let sources: Vec<_> = reader.children("source").map(Source::new).collect::<Result<_, _>>()?;
    if sources.is_empty() {
        return Err(reader.error("", "this town has no `source`", "add `source \"map.geojson\"`"));
    }
    let asked =
        reader.has("detail").then(|| reader.meaning("detail", &[Detail::Solid, Detail::Facade, Detail::Hollow]));
    let detail = asked.unwrap_or(if reader.child("rooms").is_some() { Detail::Hollow } else { Detail::Solid });
    for (kind, least, word) in [
        ("windows", Detail::Facade, "facade"),
        ("floors", Detail::Hollow, "hollow"),
        ("joinery", Detail::Hollow, "hollow"),
        ("rooms", Detail::Hollow, "hollow"),
    ] {
        if let Some(node) = reader.child(kind).filter(|_| detail < least) {
            return Err(node.error(
                "",
                format!("`{kind}` has no effect at this `detail`"),
                format!("give the town `detail=\"{word}\"`"),
            ));
        }
    }
    if let Some(second) = reader.children("windows").nth(1).filter(|_| detail == Detail::Facade) {
        return Err(second.error(
            "",
            "a facade takes one pattern of `windows`",
            "keep one, or give the town `detail=\"hollow\"`",
        ));
    }
    let town = Town {
        sources,
        origin: reader.child("origin").map(|origin| dvec2(origin.number("x"), origin.number("y"))),
        detail,
        height_from: reader.text("height-from").into(),
        barriers: reader.flag("barriers").then(|| barrier::Materials::new(reader.context, detail)),
        styles: style::all(reader, detail)?,
        key: reader.key,
    };
    Ok(town.into())
}

impl Description for Town {
    /// Its size is not known until it is read, so a row or scatter takes it for a point.
    fn extent(&self) -> Vec<DVec2> {
        vec![DVec2::ZERO]
    }

    /// A town has a limit of its own.
    fn triangles(&self) -> u64 {
        0
    }

    fn build(&self, plot: &Plot) -> Built {
        let mut summary = Summary::default();
        let map = match source::read_all(&self.sources, self.origin, &mut summary) {
            Ok(map) => map,
            Err(problem) => return problem.into(),
        };
        let usual = form::usual_height(self, &map.buildings);
        if let Err(problem) = self.check_size(&map.buildings, usual) {
            return problem.into();
        }
        let surroundings = neighbours::survey(self, &map.buildings);
        let (total, done) = (map.buildings.len(), AtomicUsize::new(0));
        let build = |(index, (building, surroundings))| {
            let count = done.fetch_add(1, Ordering::Relaxed);
            if count % 256 == 0 {
                (plot.monitor.progress)(count, total);
            }
            let style =
                &self.styles[(stir(self.key, &(index as u64).to_le_bytes()) % self.styles.len() as u64) as usize];
            let job = building::Job { town: self, plot, style, usual, index, surroundings, drawings: vec![] };
            (!(plot.monitor.superseded)()).then(|| job.build(building))
        };
        let results: Vec<_> = map.buildings.into_par_iter().zip(surroundings).enumerate().map(build).collect();
        (plot.monitor.progress)(total, total);

        let (mut objects, mut drawings) = (Vec::with_capacity(total), vec![]);
        for done in results.into_iter().flatten() {
            objects.extend(done.object);
            drawings.extend(done.drawings);
            done.notes.into_iter().for_each(|(id, note)| summary.add(note, id));
        }
        if let Some(materials) = &self.barriers {
            objects.extend(barrier::build_all(map.barriers, materials, plot, &mut summary).into_iter().map(Arc::new));
        }
        let mut problems = summary.problems();
        problems.extend(objects.is_empty().then(|| {
            Problem::warning("there are no buildings").with_hint("for a picture, try `ink` or `color` on its `source`")
        }));
        Built { objects, problems, copyright: map.attribution, ground: None, drawings }
    }
}

impl Town {
    fn check_size(&self, buildings: &[Building], usual: f64) -> Result<(), Problem> {
        let style = &self.styles[0];
        let per_window = match self.detail {
            Detail::Solid => 0.0,
            Detail::Facade => 6.0,
            Detail::Hollow => 20.0 + 130.0 * f64::from(style.joinery.is_some()),
        };
        let triangles = |building: &Building| {
            let edges = building.outlines.iter().flat_map(|outline| outline.edges());
            let windows = || {
                let storeys = form::Form::new(self, style, usual, building, &mut vec![]).most_storeys(style);
                edges.clone().map(Segment::length).sum::<f64>() / style.windows[0].every * storeys
            };
            14.0 * edges.clone().count() as f64 + if per_window > 0.0 { per_window * windows() } else { 0.0 }
        };
        let estimate = buildings.par_iter().map(|building| triangles(building) as u64).sum::<u64>();
        if estimate > limits::TOWN_TRIANGLES {
            let message =
                format!("the town would have about {estimate} triangles, and the limit is {}", limits::TOWN_TRIANGLES);
            return Err(Problem::error(message).with_hint("use a lower `detail`, or cut the map into pieces"));
        }
        Ok(())
    }
}
