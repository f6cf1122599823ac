//! A tree as plain data.

use std::ops::RangeInclusive;

use glam::DVec2;
use meshbuilder::{Color, Lod, Material, Object, Part, PartKind, Placement};

use crate::dice::Dice;
use crate::error::Error;
use crate::form::{Form, Spread};
use crate::kind::{Kind, VARIANTS};
use crate::outline;

/// The plain description of a tree. Its origin is where its trunk meets the ground.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// How it grows.
    pub kind: Kind,
    /// Metres from the ground to its top. Default [`Kind::height`].
    pub height: f64,
    /// Metres across its crown, which is met within 5% so that trees can still share meshes. By
    /// default it is in proportion to the height.
    pub width: Option<f64>,
    /// The colour of its palest leaves. By default the seed picks one of the kind's greens.
    pub leaves: Option<Color>,
    /// Its trunk and limbs. A material without a picture tints the usual one.
    pub bark: Option<Material>,
    /// Picks one of the kind's meshes, and turns it.
    pub seed: u64,
    /// Below full detail its crown is one plain solid. Default full.
    pub lod: Lod,
}

impl Tree {
    /// How wide a crown can be, in heights of its tree.
    pub const WIDTHS: RangeInclusive<f64> = 0.1..=5.0;

    /// A tree of its kind's usual size and colours.
    pub fn new(kind: Kind) -> Self {
        Self { kind, height: kind.height(), width: None, leaves: None, bark: None, seed: 0, lod: Lod::Full }
    }

    /// Sets [`Self::height`].
    #[must_use]
    pub fn with_height(self, height: f64) -> Self {
        Self { height, ..self }
    }

    /// Sets [`Self::width`].
    #[must_use]
    pub fn with_width(self, width: f64) -> Self {
        Self { width: Some(width), ..self }
    }

    /// Sets [`Self::seed`].
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`Self::lod`].
    #[must_use]
    pub fn with_lod(self, lod: Lod) -> Self {
        Self { lod, ..self }
    }

    /// Metres from its origin, on the plan, to its furthest leaf.
    pub fn crown_radius(&self) -> f64 {
        self.height * self.spread().width(self.kind) / 2.0
    }

    /// The radius of its trunk at the ground, in metres.
    pub fn trunk_radius(&self) -> f64 {
        self.height * self.kind.habit().trunk_radius
    }

    /// How many triangles it has.
    pub fn triangle_count(&self) -> usize {
        match self.lod {
            Lod::Full => self.kind.habit().triangles,
            lod => outline::triangle_count(lod, self.kind != Kind::Bush),
        }
    }

    /// Finds what [`Self::build`] would refuse.
    pub fn check(&self) -> Result<(), Error> {
        let height = self.height;
        if !height.is_finite() || height <= 0.0 {
            return Err(Error::Height(height));
        }
        match self.width {
            Some(width) if !Self::WIDTHS.contains(&(width / height)) => Err(Error::Width { width, height }),
            _ => Ok(()),
        }
    }

    /// The tree in a place, as an object of one closed part. Its own turn and scale are added to the
    /// placement. Its mesh is only built if no other tree holds it.
    pub fn build(&self, name: impl Into<String>, placement: Placement) -> Result<Object, Error> {
        self.check()?;
        let mut dice = Dice::new(self.seed);
        let variant = dice.between(0.0, VARIANTS as f64) as usize % VARIANTS;
        let turn = dice.angle().to_degrees();

        let form = Form {
            kind: self.kind,
            variant,
            spread: self.spread(),
            leaves: self.leaves,
            bark: self.bark.clone(),
            lod: self.lod,
        };
        let part = Part::shared(PartKind::Solids, form.shared_mesh());
        let own = Placement::new(DVec2::ZERO, 0.0, turn).with_scale(self.height / self.kind.height());
        Ok(Object::new(name, vec![part]).with_placement(placement.then(own)))
    }

    fn spread(&self) -> Spread {
        match self.width {
            Some(width) => Spread::nearest(self.kind, width / self.height),
            None => Spread::USUAL,
        }
    }
}
