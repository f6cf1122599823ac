//! The `material` node, and the materials that every scene has.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DVec2, dvec2};
use meshbuilder::{Color, Material, Pattern, Texture};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::schema::{Field, Kind, Reader, Spec, stir};
use crate::syntax::{Node, Value};

const PATTERN_NAMES: [&str; 7] = ["brick", "plaster", "stone", "planks", "tiles", "slate", "grass"];
const PATTERNS: [Pattern; 7] =
    [Pattern::Brick, Pattern::Plaster, Pattern::Stone, Pattern::Planks, Pattern::Tiles, Pattern::Slate, Pattern::Grass];

/// The built-in materials that have no pattern.
const PLAIN: [(&str, u32); 7] = [
    ("whitewash", 0xf2eee4),
    ("wood", 0x8f7355),
    ("paint", 0xf4f1e8),
    ("door", 0x3f5f57),
    ("concrete", 0x9c9a94),
    ("steel", 0x6f7478),
    ("glass", 0x2c3f4a),
];

pub static MATERIAL: Spec = Spec {
    name: "material",
    doc: "A surface that other nodes can name. Without any such node there are `brick`, `plaster`, `stone`, `planks`, \
          `tiles`, `slate` and `grass`, each with its pattern, and the plain `whitewash`, `wood`, `paint`, `door`, \
          `concrete`, `steel` and `glass`. A material of the same name takes the place of one of those.",
    arguments: &[Field::new("name", Kind::Text, "What other nodes call it.")],
    properties: &[&[
        Field::new("color", Kind::Color, "The mean colour of a pattern; it tints a texture.")
            .or_else("the pattern's own, or white"),
        Field::number("roughness", [0.0, 1.0], "", "From a mirror to chalk.").or(0.9),
        Field::number("opacity", [0.0, 1.0], "", "From invisible to solid.").or(1.0),
        Field::new("pattern", Kind::Word(&PATTERN_NAMES), "A picture that gable draws itself.").or_else("none"),
        Field::new("texture", Kind::Text, "A PNG, JPEG, TIFF, GIF or BMP file.").or_else("none"),
        Field::size("size", "How wide the picture is on a surface; its height is in proportion.")
            .or_else("true to life for a pattern; 1 × 1 for a texture, which suits an atlas"),
    ]],
    most: 1000,
    ..Spec::LEAF
};

/// The names that a scene's material fields may use.
pub fn names(nodes: &[Arc<Node>]) -> HashSet<Arc<str>> {
    let defined =
        nodes.iter().filter(|node| node.kind.eq_ignore_ascii_case("material")).filter_map(|node| {
            match &node.arguments.first()?.value {
                Value::Text(name) => Some(name.clone()),
                _ => None,
            }
        });
    PATTERN_NAMES.into_iter().chain(PLAIN.map(|plain| plain.0)).map(Arc::from).chain(defined).collect()
}

/// A built-in material. Any other name is that of a material with an error in it.
pub fn built_in(name: &str) -> Material {
    if let Some(pattern) = PATTERN_NAMES.iter().position(|known| *known == name).map(|index| PATTERNS[index]) {
        return pattern.material(name, pattern.color());
    }
    let material = Material::new(
        name,
        PLAIN.iter().find(|plain| plain.0 == name).map_or(Color::WHITE, |plain| Color::hex(plain.1)),
    );
    match name {
        "glass" => material.with_roughness(0.08).with_opacity(0.6),
        "steel" => material.with_roughness(0.4),
        "paint" | "door" => material.with_roughness(0.7),
        _ => material,
    }
}

pub fn define_all(root: Reader, diagnostics: &mut Diagnostics) {
    let mut seen = HashMap::new();
    for reader in root.children("material").filter(|reader| !reader.element.broken) {
        let name = reader.text("name");
        if let Some(first) = seen.insert(name, reader.element.span_of("name")) {
            let error = reader.error(
                "name",
                format!("duplicate name: two materials are called `{name}`"),
                "rename one of them",
            );
            diagnostics.push(error.with_label(first, "first here"));
        }
        match read(Reader { key: stir(root.key, name.as_bytes()), ..reader }) {
            Ok(material) => drop(root.context.materials.borrow_mut().insert(name.into(), material)),
            Err(error) => diagnostics.push(error),
        }
    }
}

fn read(reader: Reader) -> Result<Material, Diagnostic> {
    reader.at_most_one_of(["pattern", "texture"])?;
    let (name, color) = (reader.text("name"), reader.color("color"));
    let mut material = Material::new(name, color.unwrap_or(Color::WHITE));
    if reader.has("pattern") {
        let pattern = reader.meaning("pattern", &PATTERNS);
        material = pattern.material(name, color.unwrap_or(pattern.color()));
    } else if reader.has("texture") {
        let texture = reader.context.files.borrow_mut().picture(&reader.path("texture"), |picture| {
            let pixels = picture.into_rgba8();
            Texture::new(pixels.width(), pixels.height(), pixels.as_chunks().0.to_vec())
                .ok_or_else(|| "it has no pixels".into())
        });
        material = material.with_texture(texture.map_err(|reason| reader.unreadable("texture", &reason))?, DVec2::ONE);
    }
    if let Some(size) = reader.optional_number("size") {
        let no_picture =
            || reader.error("size", "this material has a `size` but no picture", "add a `pattern` or a `texture`");
        let texture = material.texture().ok_or_else(no_picture)?.clone();
        let shape = dvec2(1.0, f64::from(texture.height()) / f64::from(texture.width()));
        material = material.with_texture(texture, shape * size);
    }
    Ok(material.with_roughness(reader.number("roughness") as f32).with_opacity(reader.number("opacity") as f32))
}
