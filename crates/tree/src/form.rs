//! All that decides a tree's mesh. Trees of one form share it.

use std::sync::Arc;

use glam::DVec2;
use meshbuilder::{Color, Lod, Material, Mesh, MeshBuilder, SharedMeshes};

use crate::dice::Dice;
use crate::kind::Kind;
use crate::{kinds, outline, pictures};

/// Each width that a crown can have is this many times the one before.
const SPREAD_STEP: f64 = 1.1;
/// After how far the picture of a mass repeats, in heights of the tree.
const MASS_REPEAT: f64 = 0.16;
const BUSH_MASS_REPEAT: f64 = 0.4;
/// Metres after which the picture of bark repeats.
const BARK_REPEAT: f64 = 1.0;
/// How light a crown is as a whole, beside its palest leaves.
const CROWN_SHADE: f32 = 0.84;

static MESHES: SharedMeshes<Form> = SharedMeshes::new();

/// How many steps wider than usual a crown is.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Spread(i32);

impl Spread {
    pub const USUAL: Self = Self(0);

    /// For a width in heights of the tree.
    pub fn nearest(kind: Kind, width: f64) -> Self {
        Self((width / kind.habit().width).log(SPREAD_STEP).round() as i32)
    }

    /// In heights of the tree.
    pub fn width(self, kind: Kind) -> f64 {
        kind.habit().width * SPREAD_STEP.powi(self.0)
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Form {
    pub kind: Kind,
    pub variant: usize,
    pub spread: Spread,
    pub leaves: Option<Color>,
    pub bark: Option<Material>,
    pub lod: Lod,
}

impl Form {
    pub fn shared_mesh(&self) -> Arc<Mesh> {
        MESHES.get_or_build(self.clone(), || self.mesh())
    }

    /// At the kind's usual height.
    fn mesh(&self) -> Mesh {
        let habit = self.kind.habit();
        let mut sketch = kinds::sketch(self.kind, &mut Dice::new(self.variant as u64));
        sketch.fit(habit.height, habit.height * self.spread.width(self.kind) / 2.0);

        let green = self.leaves.unwrap_or(Color::hex(habit.greens[self.variant]));
        let mut builder = MeshBuilder::new();
        if self.lod != Lod::Full {
            let (crown, trunk) = outline::of(&sketch, self.lod, self.kind != Kind::Bush);
            let shade = Color(green.0.map(|channel| (f32::from(channel) * CROWN_SHADE) as u8));
            crown.add_front(builder.material(&Material::new("foliage", shade)));
            if let Some(trunk) = trunk {
                trunk.surface().add_front(builder.material(&self.bark()));
            }
            return builder.build();
        }
        builder.material(&self.bark());
        for limb in &sketch.limbs {
            limb.surface().add_front(&mut builder);
        }
        builder.material(&self.foliage(green));
        for mass in &sketch.masses {
            mass.with_uvs_in_metres().add_front(&mut builder);
        }
        builder.material(&Material::new("leaves", green).with_texture(pictures::spray(self.kind), DVec2::ONE));
        for spray in &sketch.sprays {
            spray.add_both_sides(&mut builder);
        }
        builder.build()
    }

    fn bark(&self) -> Material {
        let usual = || Material::new("bark", Color::hex(self.kind.habit().bark));
        let bark = self.bark.clone().unwrap_or_else(usual);
        if bark.texture().is_some() || bark.normal_map().is_some() || bark.roughness_map().is_some() {
            return bark;
        }
        bark.with_texture(pictures::bark(self.kind), DVec2::splat(BARK_REPEAT))
    }

    fn foliage(&self, green: Color) -> Material {
        let repeat = if self.kind == Kind::Bush { BUSH_MASS_REPEAT } else { MASS_REPEAT };
        Material::new("foliage", green)
            .with_texture(pictures::mass(self.kind), DVec2::splat(repeat * self.kind.height()))
    }
}
