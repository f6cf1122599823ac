//! Plants an avenue of poplars, and counts the meshes that they share.

use std::collections::HashSet;
use std::sync::Arc;

use tree::meshbuilder::{Placement, glam::dvec2};
use tree::{Kind, Tree};

fn main() -> Result<(), tree::Error> {
    let mut avenue = vec![];
    let mut east = 0.0;
    for seed in 0..1000 {
        let poplar = Tree::new(Kind::Poplar).with_height(15.0 + (seed % 5) as f64).with_seed(seed);
        avenue.push(poplar.build(format!("poplar_{seed}"), Placement::new(dvec2(east, 0.0), 0.0, 0.0))?);
        east += 3.0 * poplar.crown_radius();
    }
    let meshes: HashSet<_> = avenue.iter().map(|object| Arc::as_ptr(&object.parts[0].mesh)).collect();
    println!("{} poplars along {east:.0} m share {} meshes", avenue.len(), meshes.len());
    Ok(())
}
