//! The `terrain` node and its layers.

use std::sync::Arc;

use glam::{DVec2, dvec2};
use image::DynamicImage;
use meshbuilder::{Material, Part, PartKind};
use polygon::ring;
use terrain::{Heightmap, Layer, Terrain};
use town::BuildOptions;

use super::common::{MANY, NAME, PLACEMENT};
use crate::description::{Built, Described, Description};
use crate::diagnostic::Diagnostic;
use crate::problem::Problem;
use crate::schema::{Field, Kind, Reader, Spec};

/// Metres from west to east, if nothing says otherwise.
const USUAL_SIZE: f64 = 100.0;
/// How far the channels of a grey pixel may differ, as lossy formats leave them: 3 in 255, on 16 bits.
const GREY_TOLERANCE: u16 = 3 * 257;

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

static HEIGHTMAP: Spec = Spec {
    name: "heightmap",
    doc: "Heights from a grey picture of 8 or 16 bits, north up. Its outermost pixels lie on its edges.",
    arguments: &[Field::new("file", Kind::Text, "A PNG or TIFF file; grey stored as RGB will do.")],
    properties: &[&[
        Field::number("size", [0.01, 1e6], "m", "From west to east; its length is in proportion.")
            .or_else("it covers the terrain"),
        Field::number("low", [-1e5, 1e5], "m", "The height of black.").or(0.0),
        Field::number("high", [-1e5, 1e5], "m", "The height of white.").or(10.0),
    ]],
    most: 8,
    ..Spec::LEAF
};

#[derive(PartialEq)]
struct Land {
    terrain: Terrain,
    material: Material,
}

pub fn describe(node: Reader) -> Result<Described, Diagnostic> {
    let mut layers = Vec::new();
    let mut size_of_first_map = None;
    for layer in node.all_children() {
        match layer.kind() {
            "sine" => layers.push(Layer::sine(layer.number("amplitude"), layer.number("wavelength"))),
            "hills" => layers.push(Layer::hills(layer.number("height"), layer.number("wavelength"), layer.dice.seed())),
            _ => {
                let (heightmap, size) = read_heightmap(layer)?;
                layers.push(heightmap);
                size_of_first_map.get_or_insert(size);
            }
        }
    }
    let natural = size_of_first_map.unwrap_or(DVec2::splat(USUAL_SIZE));
    let width = node.optional_number("size").unwrap_or(natural.x);
    let length = node.optional_number("length").unwrap_or(width * (natural.y / natural.x));

    let mut terrain = Terrain::new(width, length);
    terrain.cell = node.optional_number("cell");
    terrain.layers = layers;
    Ok(Described::new(Land { terrain, material: node.material("material") }))
}

/// The layer, and the size of a terrain that suits it.
fn read_heightmap(node: Reader) -> Result<(Layer, DVec2), Diagnostic> {
    let map = node.context.files.borrow_mut().picture(&node.path("file"), to_heightmap);
    let map = map.map_err(|reason| node.unreadable("file", &reason))?;
    let (columns, rows) = map.dimensions();
    let proportions = dvec2(1.0, (rows - 1) as f64 / (columns - 1) as f64);
    let size = node.optional_number("size").map(|width| proportions * width);
    let layer = Layer::heightmap(map, size, node.number("low"), node.number("high"));
    Ok((layer, size.unwrap_or(proportions * USUAL_SIZE)))
}

fn to_heightmap(picture: DynamicImage) -> Result<Heightmap, String> {
    if matches!(picture, DynamicImage::ImageRgb32F(_) | DynamicImage::ImageRgba32F(_)) {
        return Err("its samples are floating-point, and a heightmap takes 8 or 16 bits".into());
    }
    let picture = picture.into_rgb16();
    let mut samples = Vec::with_capacity(picture.pixels().len());
    for (x, y, pixel) in picture.enumerate_pixels() {
        let [red, green, blue] = pixel.0;
        if red.abs_diff(green).max(blue.abs_diff(green)) > GREY_TOLERANCE {
            return Err(format!("a heightmap must be grey, and pixel ({x}, {y}) has a colour"));
        }
        samples.push(green);
    }
    Heightmap::new(picture.width() as usize, picture.height() as usize, samples).map_err(|error| error.to_string())
}

impl Description for Land {
    fn extent(&self) -> Vec<DVec2> {
        ring::rectangle(self.terrain.size).to_vec()
    }

    fn triangles(&self) -> u64 {
        self.terrain.triangle_count()
    }

    fn is_ground(&self) -> bool {
        true
    }

    fn build(&self, name: &str, options: &BuildOptions) -> Built {
        let field = match self.terrain.build() {
            Ok(field) => field,
            Err(error) => return Built::failed([Problem::error(error)]),
        };
        let parts = vec![Part::new(PartKind::Ground, field.mesh(&self.material))];
        let object = options.ground.place(name, options.ground.height(DVec2::ZERO), parts);
        Built { ground: Some(Arc::new(field)), ..Built::object(object) }
    }
}
