//! The ground of a whole scene: what its terrains, roads, patches and water make together.

use std::collections::HashMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use meshbuilder::{Lod, Object, Variant};
use terrain::{BuiltLandscape, Ground, Landscape};

use crate::description::Built;
use crate::problem::Problem;

/// What one item has made by itself, under its name.
pub type Piece = (String, Arc<Built>);

#[derive(Default)]
pub struct Land {
    pieces: Vec<Piece>,
    /// What the items have become, where that is not what they made by themselves.
    cut: HashMap<String, Arc<Built>>,
    /// An equal ground keeps its address, by which cached objects know it.
    pub ground: Arc<Ground>,
    pub plain: Option<Arc<Object>>,
}

impl Land {
    /// Cuts the pieces into each other, unless they are those of the last time.
    pub fn update(&mut self, pieces: Vec<Piece>, variant: Variant) {
        let is_same = |(old, new): (&Piece, &Piece)| old.0 == new.0 && Arc::ptr_eq(&old.1, &new.1);
        if self.pieces.len() == pieces.len() && self.pieces.iter().zip(&pieces).all(is_same) {
            return;
        }
        let landscape = joined(&pieces);
        self.pieces = pieces;
        self.cut.clear();
        self.plain = None;
        // Most of the cutting takes one core, so another draws the pictures that the ground will be shown with.
        let (cut, ()) = rayon::join(|| try_to_cut(&landscape, variant), || draw_pictures(&landscape));
        let ground = match cut {
            Ok(built) => self.share_out(built, variant.lod),
            Err(failure) => {
                self.fail(*failure, variant);
                landscape.bare_ground()
            }
        };
        if ground != *self.ground {
            self.ground = Arc::new(ground);
        }
    }

    /// What an item has become, if the others have changed it.
    pub fn cut(&self, name: &str) -> Option<&Arc<Built>> {
        self.cut.get(name)
    }

    /// Gives each item its objects.
    fn share_out(&mut self, built: BuiltLandscape, lod: Lod) -> Ground {
        let objects: HashMap<&str, &Arc<Object>> = built.objects.iter().map(|object| (&*object.name, object)).collect();
        for (name, own) in &self.pieces {
            let Some(landscape) = &own.landscape else { continue };
            let mut cut = Built::clone(own);
            cut.objects.retain(|object| !built.cut_terrains.contains(&object.name));
            cut.objects.extend(landscape.names().filter_map(|name| objects.get(name).copied()).cloned());
            let is_one_cover = landscape.names().eq([name]) && !built.cut_terrains.contains(name);
            if cut.objects.is_empty() && is_one_cover && lod == Lod::Full {
                let hidden = Problem::warning("nothing of it shows, as other roads, water or patches lie over it");
                cut.problems
                    .push(hidden.with_hint("roads win over water, and water over patches; then the later wins"));
            }
            self.cut.insert(name.clone(), Arc::new(cut));
        }
        self.plain = built.plain;
        built.ground
    }

    /// Blames the item that has the object at fault. If none is named, that is the one with which the cutting
    /// starts to fail.
    fn fail(&mut self, failure: Failure, variant: Variant) {
        let is_at_fault = |name: &str| failure.object.as_deref() == Some(name);
        let has_it = |(_, built): &&Piece| built.landscape.iter().flat_map(|own| own.names()).any(is_at_fault);
        let fails = |pieces: &[Piece]| try_to_cut(&joined(pieces), variant).is_err();
        if let Some((name, _)) = self.pieces.iter().find(has_it).or_else(|| first_to_fail(&self.pieces, fails)) {
            self.cut.insert(name.clone(), Arc::new(Built::failed([failure.problem])));
        }
    }
}

/// Why the pieces could not be cut into each other.
struct Failure {
    problem: Problem,
    /// The name of the object at fault. A panic gives none.
    object: Option<String>,
}

fn joined(pieces: &[Piece]) -> Landscape {
    let mut landscape = Landscape::default();
    for own in pieces.iter().filter_map(|(_, built)| built.landscape.as_deref()) {
        landscape.extend(own);
    }
    landscape
}

fn try_to_cut(landscape: &Landscape, variant: Variant) -> Result<BuiltLandscape, Box<Failure>> {
    let failure = match catch_unwind(AssertUnwindSafe(|| landscape.build_as(variant))) {
        Ok(Ok(built)) => return Ok(built),
        Ok(Err(error)) => {
            let problem = Problem::error(error.error).with_hint("ask for less, or split the scene");
            Failure { problem, object: Some(error.name) }
        }
        Err(_) => Failure { problem: Problem::bug(), object: None },
    };
    Err(Box::new(failure))
}

/// Of some pieces that fail together, one that fails with those before it, although they do not without it.
/// It is found by halving, as each try cuts the ground again.
fn first_to_fail<T>(pieces: &[T], fails: impl Fn(&[T]) -> bool) -> Option<&T> {
    let mut sound = 0;
    let mut failing = pieces.len();
    while failing - sound > 1 {
        let middle = sound.midpoint(failing);
        if fails(&pieces[..middle]) {
            failing = middle;
        } else {
            sound = middle;
        }
    }
    pieces.get(sound)
}

/// A pattern keeps its picture once that has been asked for.
fn draw_pictures(landscape: &Landscape) {
    let materials = landscape.materials();
    // A terrain alone is not cut, so nothing would hide the time.
    if materials.len() > 1 && rayon::current_num_threads() > 1 {
        for material in materials {
            material.texture();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::first_to_fail;

    #[test]
    fn of_two_pieces_that_fail_together_the_later_is_blamed() {
        let pieces: Vec<usize> = (0..9).collect();
        for later in 0..pieces.len() {
            for earlier in 0..=later {
                let fails = |some: &[usize]| some.contains(&earlier) && some.contains(&later);
                assert_eq!(first_to_fail(&pieces, fails), Some(&later));
            }
        }
        assert_eq!(first_to_fail(&pieces[..0], |_| true), None);
    }
}
