//! The `terrain` node and its layers.

use std::sync::Arc;

use glam::{DVec2, dvec2};
use image::DynamicImage;
use meshbuilder::{Material, Part, PartKind};
use terrain::{Heightmap, Layer, Terrain};

use super::{MANY, NAME, PLACEMENT};
use crate::diagnostic::Diagnostic;
use crate::ground::Plot;
use crate::item::{Built, Described, Description, Problem};
use crate::schema::{Field, Kind, Reader, Spec};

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

pub fn describe(reader: Reader) -> Result<Described, Diagnostic> {
    let (mut layers, mut natural) = (vec![], None);
    for layer in reader.all_children() {
        layers.push(match layer.kind() {
            "sine" => Layer::sine(layer.number("amplitude"), layer.number("wavelength")),
            "hills" => Layer::hills(layer.number("height"), layer.number("wavelength"), layer.key),
            _ => {
                let map = layer.context.files.borrow_mut().picture(&layer.path("file"), heights);
                let map = map.map_err(|reason| layer.unreadable("file", &reason))?;
                let (columns, rows) = map.dimensions();
                let (size, shape) =
                    (layer.optional_number("size"), dvec2(1.0, (rows - 1) as f64 / (columns - 1) as f64));
                natural.get_or_insert(shape * size.unwrap_or(100.0));
                Layer::heightmap(map, size.map(|size| shape * size), layer.number("low"), layer.number("high"))
            }
        });
    }
    let natural = natural.unwrap_or(DVec2::splat(100.0));
    let width = reader.optional_number("size").unwrap_or(natural.x);
    let mut terrain = Terrain::new(width, reader.optional_number("length").unwrap_or(width * (natural.y / natural.x)));
    (terrain.cell, terrain.layers) = (reader.optional_number("cell"), layers);
    Ok(Land { terrain, material: reader.material("material") }.into())
}

fn heights(picture: DynamicImage) -> Result<Heightmap, String> {
    if matches!(picture, DynamicImage::ImageRgb32F(_) | DynamicImage::ImageRgba32F(_)) {
        return Err("its samples are floating-point, and a heightmap takes 8 or 16 bits".into());
    }
    let pixels = picture.into_rgb16();
    // Lossy formats leave grey a little off.
    let coloured = |[r, g, b]: [u16; 3]| r.abs_diff(g).max(b.abs_diff(g)) > 3 * 257;
    if let Some((x, y, _)) = pixels.enumerate_pixels().find(|(.., pixel)| coloured(pixel.0)) {
        return Err(format!("a heightmap must be grey, and pixel ({x}, {y}) has a colour"));
    }
    let samples = pixels.pixels().map(|pixel| pixel[1]).collect();
    Heightmap::new(pixels.width() as usize, pixels.height() as usize, samples).map_err(|error| error.to_string())
}

impl Description for Land {
    fn extent(&self) -> Vec<DVec2> {
        super::rectangle(self.terrain.size / 2.0).to_vec()
    }

    fn triangles(&self) -> u64 {
        self.terrain.triangle_count()
    }

    fn is_ground(&self) -> bool {
        true
    }

    fn build(&self, plot: &Plot) -> Built {
        match self.terrain.build() {
            Ok(field) => {
                let object = plot
                    .object(plot.height(DVec2::ZERO), vec![Part::new(PartKind::Ground, field.mesh(&self.material))]);
                Built { ground: Some(Arc::new(field)), ..object.into() }
            }
            Err(error) => Problem::error(error).into(),
        }
    }
}
