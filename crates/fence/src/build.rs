//! Builds a fence post by post.

use glam::DVec2;
use meshbuilder::{Mesh, MeshBuilder};

use crate::dice::Dice;
use crate::ground::Ground;
use crate::panel::{PICKET_THICKNESS, Panel};
use crate::post::Standing;
use crate::{Error, Fence, PostShape, gate, path};

/// A built fence. Every piece is a closed solid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meshes {
    /// Posts and their caps.
    pub posts: Mesh,
    /// Crosspieces, pickets and gates.
    pub rails: Mesh,
}

impl Fence {
    /// About how many triangles [`Self::build`] makes, found without building.
    pub fn estimated_triangles(&self) -> u64 {
        let ends = self.path.iter().skip(1).chain(self.path.first().filter(|_| self.closed));
        let length: f64 = self.path.iter().zip(ends).map(|(from, to)| from.at.distance(to.at)).sum();
        let post =
            if self.post.shape == PostShape::Round { 36.0 } else { 12.0 } * if self.post.cap { 3.0 } else { 1.0 };
        let sections = length / self.spacing + self.path.len() as f64;
        let pickets = self.pickets.map_or(0.0, |pickets| length / (pickets.width + pickets.gap));
        (sections * (post + 12.0 * self.crosspieces.len() as f64) + 16.0 * pickets) as u64
    }

    /// Builds the fence on a ground whose height at plan point (x, y) is `ground(x, y)`.
    pub fn build(&self, ground: impl Fn(f64, f64) -> f64) -> Result<Meshes, Error> {
        self.build_on(&Ground::new(&ground))
    }

    fn build_on(&self, ground: &Ground) -> Result<Meshes, Error> {
        self.check_numbers()?;
        let triangles = self.estimated_triangles();
        if triangles > Self::MAX_TRIANGLES {
            return Err(Error::TooLarge { triangles });
        }
        let stations = path::stations(self)?;
        let count = stations.len();
        let sections = count - usize::from(!self.closed);
        let heading =
            |section: usize| (stations[(section + 1) % count].at - stations[section].at).normalize_or(DVec2::X);

        let mut post_dice = Dice::for_posts(self.seed);
        let mut panel_dice = Dice::for_panels(self.seed);
        let mut standing = Vec::with_capacity(count);
        for (index, station) in stations.iter().enumerate() {
            let before = index.checked_sub(1).unwrap_or(if self.closed { count - 1 } else { 0 });
            let headings = [heading(before), heading(index.min(sections - 1))];
            standing.push(Standing::new(self, station.at, headings, ground, &mut post_dice)?);
        }
        self.check_precision(&standing)?;

        let (mut posts, mut rails) = (MeshBuilder::new(), MeshBuilder::new());
        posts.material(&self.material).reserve(24 * count, 12 * count);
        for post in &standing {
            post.mesh(self, &mut posts);
        }
        let pieces = sections * self.crosspieces.iter().filter(|piece| piece.material.is_none()).count();
        rails.material(&self.material).reserve(24 * pieces, 12 * pieces);
        for (index, station) in stations.iter().enumerate().take(sections) {
            let panel = Panel { fence: self, posts: [&standing[index], &standing[(index + 1) % count]], ground };
            match station.gate {
                Some(gate) => gate::mesh(&panel, gate, &mut rails)?,
                None => panel.mesh(&mut panel_dice, &mut rails)?,
            }
        }
        Ok(Meshes { posts: posts.build(), rails: rails.build() })
    }

    fn check_precision(&self, posts: &[Standing]) -> Result<(), Error> {
        let reach = posts.iter().map(|post| post.foot.abs().max_element()).fold(0.0, f64::max);
        let post = self.post.width * if self.post.cap { 0.06 } else { 0.3 };
        let pickets = self.pickets.map(|pickets| (pickets.width / 2.0).min(PICKET_THICKNESS));
        let pieces = self.crosspieces.iter().map(|piece| piece.width.min(piece.height));
        let detail = pieces.chain(pickets).fold(post, f64::min);
        if detail < 2.0 * reach * f64::from(f32::EPSILON) { Err(Error::TooFar { reach, detail }) } else { Ok(()) }
    }
}
