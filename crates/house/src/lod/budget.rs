//! Which details a house has triangles for. They are counted, not guessed: each choice is built.

use meshbuilder::Part;

use crate::joined::outside::Outside;
use crate::joined::volume::Volume;

/// What a house can do without.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Without this, a flat roof is solid up to the top of its parapet.
    Parapets,
    Eaves,
    /// Those of one volume, by its place among them.
    EavesOf(usize),
    Chimneys,
    Dormers,
    Balconies,
    /// Without this, posts have three sides.
    SquarePosts,
    /// A sharp picture before the wall for each opening. Without this, they are painted into the walls.
    Panels,
    /// The roof as a part of its own. That takes hidden faces, where it lies on the walls.
    RoofPart,
    /// Quoins, bands and cornices, as strips before the walls.
    Masonry,
    Doorsteps,
}

impl Detail {
    /// False if it would change nothing, and so need not be tried.
    fn is_in(self, outside: &Outside) -> bool {
        let any = |has_it: fn(&Volume) -> bool| outside.volumes.iter().any(has_it);
        let has_eaves = |volume: &Volume| *volume.reach() != volume.outside;
        match self {
            Self::Parapets => any(|volume| volume.cover.as_ref().is_some_and(|cover| cover.parapet > 0.0)),
            Self::Eaves => any(has_eaves),
            Self::EavesOf(index) => outside.volumes.get(index).is_some_and(has_eaves),
            Self::Chimneys => !outside.stacks.is_empty(),
            Self::Dormers => !outside.dormers.is_empty(),
            Self::Balconies => !outside.balconies.is_empty(),
            Self::SquarePosts => any(|volume| volume.house.posts),
            Self::Masonry => any(|volume| volume.house.trim.is_some()),
            Self::Panels | Self::RoofPart | Self::Doorsteps => true,
        }
    }
}

pub fn triangle_count(parts: &[Part]) -> usize {
    parts.iter().map(|part| part.mesh.triangle_count()).sum()
}

/// Builds a house with some details, and with each of some more, in their order, that keeps it within `most`
/// triangles.
pub fn richest<E>(
    outside: &Outside,
    always: &[Detail],
    optional: &[Detail],
    most: usize,
    build: impl Fn(&[Detail]) -> Result<Vec<Part>, E>,
) -> Result<Vec<Part>, E> {
    let mut details = always.to_vec();
    let mut best = build(&details)?;
    for &detail in optional.iter().filter(|detail| detail.is_in(outside)) {
        details.push(detail);
        let richer = build(&details)?;
        if triangle_count(&richer) <= most {
            best = richer;
        } else {
            details.pop();
        }
    }
    Ok(best)
}
