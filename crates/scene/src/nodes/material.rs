//! The `material` node.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use glam::{DVec2, dvec2};
use meshbuilder::{Color, Material, Pattern, Texture};

use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::files;
use crate::schema::{Field, Kind, Reader, Spec};
use crate::syntax::{Node, Value};

const PATTERN_NAMES: [&str; 17] = [
    "brick",
    "plaster",
    "stone",
    "planks",
    "tiles",
    "slate",
    "grass",
    "thatch",
    "shingles",
    "sheet-metal",
    "weatherboard",
    "asphalt",
    "paving",
    "cobbles",
    "gravel",
    "soil",
    "sand",
];
const PATTERNS: [Pattern; 17] = [
    Pattern::Brick,
    Pattern::Plaster,
    Pattern::Stone,
    Pattern::Planks,
    Pattern::Tiles,
    Pattern::Slate,
    Pattern::Grass,
    Pattern::Thatch,
    Pattern::Shingles,
    Pattern::SheetMetal,
    Pattern::Weatherboard,
    Pattern::Asphalt,
    Pattern::Paving,
    Pattern::Cobbles,
    Pattern::Gravel,
    Pattern::Soil,
    Pattern::Sand,
];

pub static MATERIAL: Spec = Spec {
    name: "material",
    doc: "A surface that other nodes can name. Without any such node there are `brick`, `plaster`, `stone`, `planks`, \
          `tiles`, `slate`, `grass`, `thatch`, `shingles`, `sheet-metal`, `weatherboard`, `asphalt`, `paving`, \
          `cobbles`, `gravel`, `soil` and `sand`, each with its pattern, and the plain `whitewash`, `wood`, `paint`, \
          `door`, `concrete`, `steel`, `glass`, `timber`, `gutter`, `iron`, `dressed-stone`, `road-paint` and `water`. \
          A material of the same name takes the place of one of those.",
    arguments: &[Field::new("name", Kind::Text, "What other nodes call it.")],
    properties: &[&[
        Field::new("color", Kind::Color, "The mean colour of a pattern; it tints a texture.")
            .or_else("the pattern's own, or white"),
        Field::number("roughness", [0.0, 1.0], "", "From a mirror to chalk. A roughness map multiplies it.")
            .or_else("0.9; 0.55 for `sheet-metal`; 1 with a `roughness-map`"),
        Field::number("opacity", [0.0, 1.0], "", "From invisible to solid.").or(1.0),
        Field::number("metallic", [0.0, 1.0], "", "From paint to bare metal, which mirrors in its own colour.").or(0.0),
        Field::new("glow", Kind::Color, "The colour that it shines in by itself. It lights nothing else.")
            .or_else("none"),
        Field::new("pattern", Kind::Word(&PATTERN_NAMES), "A picture that gable draws itself, with its maps.")
            .or_else("none"),
        Field::new("texture", Kind::File, "A PNG, JPEG, TIFF, GIF or BMP file.").or_else("none"),
        Field::new("normal-map", Kind::File, "A picture file of bumps, with green up as in glTF and Blender.")
            .or_else("the pattern's, or none"),
        Field::new("roughness-map", Kind::File, "A grey picture file, or one whose green counts: black is a mirror.")
            .or_else("the pattern's, or none"),
        Field::size("size", "How wide the picture and maps are on a surface; their height is in proportion.")
            .or_else("true to life for a pattern; 1 × 1 for a texture, which suits an atlas"),
    ]],
    most: 1000,
    ..Spec::LEAF
};

/// The names that a scene's material fields may use.
pub fn names(nodes: &[Arc<Node>]) -> HashSet<Arc<str>> {
    let mut names: HashSet<Arc<str>> = Material::built_in_names().map(Arc::from).collect();
    for node in nodes.iter().filter(|node| node.kind.eq_ignore_ascii_case("material")) {
        if let Some(argument) = node.arguments.first()
            && let Value::Text(name) = &argument.value
        {
            names.insert(name.clone());
        }
    }
    names
}

/// Reads each `material` node, so that other nodes find it by its name.
pub fn define_all(root: Reader, diagnostics: &mut Diagnostics) {
    let mut seen = HashMap::new();
    for node in root.children("material").filter(|node| !node.element.broken) {
        let name = node.text("name");
        if let Some(first) = seen.insert(name, node.element.span_of("name")) {
            let message = format!("duplicate name: two materials are called `{name}`");
            diagnostics.push(node.error("name", message, "rename one of them").with_label(first, "first here"));
        }
        match read(Reader { dice: root.dice.keyed(name), ..node }) {
            Ok(material) => {
                root.context.materials.borrow_mut().insert(name.into(), material);
            }
            Err(error) => diagnostics.push(error),
        }
    }
}

fn read(node: Reader) -> Result<Material, Diagnostic> {
    node.at_most_one_of(["pattern", "texture"])?;
    let name = node.text("name");
    let color = node.color("color");
    let mut material = Material::new(name, color.unwrap_or(Color::WHITE));
    if node.has("pattern") {
        let pattern = node.meaning("pattern", &PATTERNS);
        material = pattern.material(name, color.unwrap_or(pattern.color()));
    }
    if let Some(texture) = read_picture(node, "texture")? {
        material = material.with_texture(texture, DVec2::ONE);
    }
    if let Some(map) = read_picture(node, "normal-map")? {
        material = material.with_normal_map(map);
    }
    if let Some(map) = read_picture(node, "roughness-map")? {
        material = material.with_roughness_map(map).with_roughness(1.0);
    }
    if let Some(size) = node.optional_number("size") {
        let Some(picture) = material.texture().or_else(|| material.normal_map()).or_else(|| material.roughness_map())
        else {
            return Err(node.error(
                "size",
                "this material has a `size` but no picture",
                "add a `pattern` or a `texture`",
            ));
        };
        let proportions = dvec2(1.0, f64::from(picture.height()) / f64::from(picture.width()));
        material = material.with_texture_size(proportions * size);
    }
    if let Some(roughness) = node.optional_number("roughness") {
        material = material.with_roughness(roughness as f32);
    }
    if let Some(glow) = node.color("glow") {
        material = material.with_glow(glow, 1.0);
    }
    Ok(material.with_metallic(node.number("metallic") as f32).with_opacity(node.number("opacity") as f32))
}

/// The picture in the file that a field names, if it is given.
fn read_picture(node: Reader, field: &str) -> Result<Option<Texture>, Diagnostic> {
    if !node.has(field) {
        return Ok(None);
    }
    let texture = node.context.files.borrow_mut().decoded(&node.path(field), (), to_texture);
    texture.map(Some).map_err(|reason| node.unreadable(field, &reason))
}

fn to_texture(file: &[u8]) -> Result<Texture, String> {
    let picture = files::picture(file)?.into_rgba8();
    let (pixels, _) = picture.as_chunks();
    Texture::new(picture.width(), picture.height(), pixels.to_vec()).ok_or_else(|| "it has no pixels".into())
}
