//! The `terrain` node and its layers.

mod heightmap;

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Material, Part, PartKind};
use polygon::ring;
use terrain::{Landscape, Layer, Pose, Terrain};
use town::{BuildOptions, Obstacles};

use self::heightmap::{HEIGHTMAP, Notes};
pub use self::heightmap::{is_elevation_file, read_elevation};
use super::common::{MANY, NAME, PLACEMENT};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::schema::{Field, Reader, Spec};

/// Metres from west to east, if nothing says otherwise.
const USUAL_SIZE: f64 = 100.0;

pub static TERRAIN: Spec = Spec {
    name: "terrain",
    doc: "Ground, centred on its origin, that all other objects stand on. Its layers add up; without any it is flat. \
          Beyond its edge the ground continues level, unseen. Where terrains overlap, the highest counts.",
    arguments: &[NAME],
    properties: &[
        &[
            Field::number("size", [0.01, 1e6], "m", "From west to east.").or_else("its heightmap's, or 100"),
            Field::number("length", [0.01, 1e6], "m", "From south to north.")
                .or_else("`size`, or in proportion to its heightmap"),
            Field::number("cell", [0.01, 1e6], "m", "Between grid points. Half of it makes four times the triangles.")
                .or_else("fine enough for the layers"),
            Field::material("material", "grass", "Its surface."),
        ],
        PLACEMENT,
    ],
    children: &[&SINE, &HILLS, &HEIGHTMAP],
    most: MANY,
};

const WAVELENGTH: Field = Field::number("wavelength", [0.01, 1e6], "m", "From one crest to the next.");

static SINE: Spec = Spec {
    name: "sine",
    doc: "Waves whose height is amplitude × sin(2π x / wavelength).",
    properties: &[&[
        Field::number("amplitude", [-1e5, 1e5], "m", "The height of a crest.").or(0.5),
        WAVELENGTH.or(12.0),
    ]],
    most: 8,
    ..Spec::LEAF
};

static HILLS: Spec = Spec {
    name: "hills",
    doc: "Seeded, rolling noise.",
    properties: &[&[
        Field::distance("height", "No hill is higher than this, and no hollow deeper.").or(3.0),
        WAVELENGTH.or(45.0),
    ]],
    most: 8,
    ..Spec::LEAF
};

#[derive(PartialEq)]
struct Land {
    terrain: Terrain,
    material: Material,
    /// For each `heightmap`.
    notes: Vec<Notes>,
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let has_own_size = node.has("size") || node.has("length");
    let mut layers = Vec::new();
    let mut notes = Vec::new();
    let mut size_of_first_map = None;
    for layer in node.all_children() {
        match layer.kind() {
            "sine" => layers.push(Layer::sine(layer.number("amplitude"), layer.number("wavelength"))),
            "hills" => layers.push(Layer::hills(layer.number("height"), layer.number("wavelength"), layer.dice.seed())),
            _ => {
                let map = heightmap::read(layer, has_own_size)?;
                layers.push(map.layer);
                notes.push(map.notes);
                size_of_first_map.get_or_insert(map.size.unwrap_or(map.proportions * USUAL_SIZE));
            }
        }
    }
    let natural = size_of_first_map.unwrap_or(DVec2::splat(USUAL_SIZE));
    let width = node.optional_number("size").unwrap_or(natural.x);
    let length = node.optional_number("length").unwrap_or(width * (natural.y / natural.x));

    let mut terrain = Terrain::new(width, length);
    terrain.cell = node.optional_number("cell");
    terrain.layers = layers;
    Ok(Described::new(Land { terrain, material: node.material("material"), notes }))
}

impl Description for Land {
    fn extent(&self) -> Vec<DVec2> {
        ring::rectangle(self.terrain.size).to_vec()
    }

    fn triangles(&self) -> u64 {
        self.terrain.triangle_count()
    }

    fn has_ground(&self) -> bool {
        true
    }

    fn obstruct(&self, _: Pose, _: &mut Obstacles) {}

    fn lay(&self, name: &str, options: &BuildOptions) -> Built {
        let field = match self.terrain.build() {
            Ok(field) => field,
            Err(error) => return Built::failed([Problem::error(error)]),
        };
        let parts = vec![Part::new(PartKind::Ground, field.at_lod(options.variant.lod).mesh(&self.material))];
        let mut object = options.ground.place(name, options.ground.height(DVec2::ZERO), parts);
        if options.variant.colliders {
            object.colliders.push(field.collider());
        }
        let problems = self.notes.iter().enumerate().flat_map(|(index, notes)| notes.warnings(index)).collect();
        let mut landscape = Landscape::default();
        landscape.add_terrain(name, Arc::new(field), object.placement, self.material.clone());
        Built { landscape: Some(Arc::new(landscape)), problems, ..Built::object(object) }
    }
}
