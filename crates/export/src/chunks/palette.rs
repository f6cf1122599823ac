//! Folds materials that differ only in colour into one, and moves the colour into the vertices.
//!
//! A tint can only darken. So a family's material is white, and if it has a pattern, that is drawn in the
//! brightest red, green and blue that any member has. A family of one stays as it is.

use glam::{Vec3, Vec4};
use meshbuilder::{Color, Material, Model, PartKind};
use rustc_hash::{FxHashMap, FxHashSet};

/// A game tells by these names what is underfoot, so on the ground they are folded with no other name.
const HARD_SURFACES: [&str; 5] = ["asphalt", "paving", "cobbles", "gravel", "concrete"];
/// The roughnesses that part glossy from satin, and satin from matt. Within each, the eye sees little difference.
const FINISH_LIMITS: [f32; 2] = [0.25, 0.65];

/// What stands in for a material.
#[derive(Clone, Copy)]
pub struct Folded {
    /// An index into [`Palette::materials`].
    pub material: usize,
    /// Linear RGBA.
    pub tint: Vec4,
}

pub struct Palette<'a> {
    pub materials: Vec<Material>,
    folded: FxHashMap<&'a Material, Folded>,
}

impl<'a> Palette<'a> {
    /// That of the parts which have no hinge.
    #[expect(clippy::mutable_key_type, reason = "drawing a pattern changes no material's hash")]
    pub fn of(model: &'a Model) -> Self {
        let mut uses = FxHashMap::<&Material, usize>::default();
        let mut in_order = vec![];
        let mut underfoot = FxHashSet::default();
        for part in model.objects.iter().flat_map(|object| &object.parts).filter(|part| part.hinge.is_none()) {
            for primitive in part.mesh.primitives() {
                let material = primitive.material();
                let corners = uses.entry(material).or_default();
                if *corners == 0 {
                    in_order.push(material);
                }
                *corners += primitive.indices().len();
                if part.kind == PartKind::Ground && HARD_SURFACES.contains(&material.name()) {
                    underfoot.insert(material);
                }
            }
        }
        // The commonest member of a family gives it its name and roughness.
        in_order.sort_by_key(|material| std::cmp::Reverse(uses[material]));

        let mut families: Vec<Vec<&Material>> = vec![];
        let mut numbers = FxHashMap::default();
        for material in in_order {
            let name = if underfoot.contains(material) { material.name() } else { "" };
            let finish = FINISH_LIMITS.partition_point(|&limit| limit < material.roughness());
            let likeness = uncolored(material, Color::WHITE).with_name(name).with_roughness(0.0);
            let number = *numbers.entry((likeness, finish)).or_insert(families.len());
            if number == families.len() {
                families.push(vec![]);
            }
            families[number].push(material);
        }
        let mut palette = Self { materials: vec![], folded: FxHashMap::default() };
        for family in families {
            palette.add_family(&family);
        }
        palette
    }

    pub fn fold(&self, material: &Material) -> Folded {
        self.folded[material]
    }

    fn add_family(&mut self, family: &[&'a Material]) {
        let material = self.materials.len();
        let first = family[0];
        if family.len() == 1 {
            self.materials.push(first.clone());
            self.folded.insert(first, Folded { material, tint: Vec4::ONE });
            return;
        }
        // Never quite black, as it is divided by.
        let least = Vec3::from(Color([1; 3]).to_linear());
        let brightest = family.iter().map(|member| pattern_color(member)).fold(least, Vec3::max);
        for &member in family {
            let tint = Vec3::from(member.color().to_linear()) * pattern_color(member) / brightest;
            self.folded.insert(member, Folded { material, tint: tint.extend(1.0) });
        }
        let mut shared = uncolored(first, Color::from_linear(brightest.into()));
        if family.iter().any(|member| member.name() != first.name()) {
            shared = shared.with_name(format!("{}+{}", first.name(), family.len() - 1));
        }
        self.materials.push(shared);
    }
}

fn uncolored(material: &Material, pattern_color: Color) -> Material {
    material.clone().with_color(Color::WHITE).with_pattern_color(pattern_color)
}

/// In linear light, and white if it has no pattern.
fn pattern_color(material: &Material) -> Vec3 {
    material.pattern().map_or(Vec3::ONE, |(_, color)| color.to_linear().into())
}
