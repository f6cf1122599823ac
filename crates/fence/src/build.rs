//! Builds a fence: finds where its posts stand, plants them, and hangs a panel or a gate between
//! each two.

use glam::DVec2;
use meshbuilder::{Mesh, MeshBuilder, Part};

use crate::description::{Fence, PostShape};
use crate::dice::Dice;
use crate::error::Error;
use crate::ground::Ground;
use crate::path::{self, Station};
use crate::post::{Bend, PlantedPost};
use crate::section::Section;
use crate::{check, gate, panel};

/// The vertices and triangles of a four-sided timber: a square post or a crosspiece.
const BOX_VERTICES: usize = 24;
const BOX_TRIANGLES: usize = 12;
/// The triangles of a round post, and of a pointed picket.
const ROUND_POST_TRIANGLES: f64 = 36.0;
const PICKET_TRIANGLES: f64 = 16.0;

/// A built fence. Every piece is a closed solid.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Meshes {
    /// Posts and their caps.
    pub posts: Mesh,
    /// Crosspieces, pickets and gates.
    pub rails: Mesh,
    /// If the fence is [hinged](Fence::hinged), its gates in the order of its path: `gate_0`, `gate_1`, …
    pub gates: Vec<Part>,
}

impl Fence {
    /// About how many triangles [`Self::build`] makes, found without building.
    pub fn estimated_triangles(&self) -> u64 {
        let run_lengths = (0..self.path.len()).filter_map(|point| path::distance_to_next(self, point));
        let length: f64 = run_lengths.sum();

        let mut per_post = match self.post.shape {
            PostShape::Square => BOX_TRIANGLES as f64,
            PostShape::Round => ROUND_POST_TRIANGLES,
        };
        if self.post.cap {
            // A cap is two more solids with as many sides as the post.
            per_post *= 3.0;
        }
        let per_section = per_post + BOX_TRIANGLES as f64 * self.crosspieces.len() as f64;
        let sections = length / self.spacing + self.path.len() as f64;
        let pickets = self.pickets.map_or(0.0, |pickets| length / (pickets.width + pickets.gap));
        (sections * per_section + PICKET_TRIANGLES * pickets) as u64
    }

    /// Builds the fence on a ground whose height at plan point (x, y) is `ground(x, y)`.
    pub fn build(&self, ground: impl Fn(f64, f64) -> f64) -> Result<Meshes, Error> {
        build_on(self, Ground::new(&ground))
    }
}

fn build_on(fence: &Fence, ground: Ground) -> Result<Meshes, Error> {
    let (stations, posts) = set_out(fence, ground)?;
    let rails = mesh_rails(fence, &stations, &posts, ground)?;
    let gates = gate::hinged_parts(fence, &stations, &posts, ground)?;
    Ok(Meshes { posts: mesh_posts(fence, &posts), rails, gates })
}

/// Checks a fence, and finds its posts.
pub fn set_out(fence: &Fence, ground: Ground) -> Result<(Vec<Station>, Vec<PlantedPost>), Error> {
    check::numbers(fence)?;
    let triangles = fence.estimated_triangles();
    if triangles > Fence::MAX_TRIANGLES {
        return Err(Error::TooLarge { triangles });
    }

    let stations = path::stations(fence)?;
    let posts = plant_posts(fence, &stations, ground)?;
    check::precision(fence, &posts)?;
    Ok((stations, posts))
}

fn plant_posts(fence: &Fence, stations: &[Station], ground: Ground) -> Result<Vec<PlantedPost>, Error> {
    let sections = path::gaps_between(fence, stations.len());
    let heading = |section: usize| {
        let next = (section + 1) % stations.len();
        (stations[next].at - stations[section].at).normalize_or(DVec2::X)
    };

    let mut dice = Dice::for_posts(fence.seed);
    let mut posts = Vec::with_capacity(stations.len());
    for (index, station) in stations.iter().enumerate() {
        // A post at an end or an opening has one section, which stands in for the one that it lacks.
        let before = if fence.closed && index == 0 { sections - 1 } else { index.saturating_sub(1) };
        let after = index.min(sections - 1);
        let before = if stations[before].is_open { after } else { before };
        let after = if stations[after].is_open { before } else { after };
        let bend = Bend { arrive: heading(before), leave: heading(after) };
        posts.push(PlantedPost::new(fence, station.at, bend, ground, &mut dice)?);
    }
    Ok(posts)
}

fn mesh_posts(fence: &Fence, posts: &[PlantedPost]) -> Mesh {
    let mut builder = MeshBuilder::new();
    builder.material(&fence.material).reserve(BOX_VERTICES * posts.len(), BOX_TRIANGLES * posts.len());
    for post in posts {
        post.mesh(&fence.post, &mut builder);
    }
    builder.build()
}

fn mesh_rails(fence: &Fence, stations: &[Station], posts: &[PlantedPost], ground: Ground) -> Result<Mesh, Error> {
    let sections = path::gaps_between(fence, posts.len());
    let pieces = sections * fence.crosspieces.iter().filter(|piece| piece.material.is_none()).count();
    let mut builder = MeshBuilder::new();
    builder.material(&fence.material).reserve(BOX_VERTICES * pieces, BOX_TRIANGLES * pieces);

    let mut dice = Dice::for_panels(fence.seed);
    for (index, station) in stations.iter().enumerate().take(sections) {
        let section = Section { fence, ground, start: &posts[index], end: &posts[(index + 1) % posts.len()] };
        match station.gate {
            Some(_) if fence.hinged => {}
            Some(gate) => gate::mesh(&section, gate, &mut builder)?,
            None if station.is_open => {}
            None => panel::mesh(&section, &mut dice, &mut builder)?,
        }
    }
    Ok(builder.build())
}
