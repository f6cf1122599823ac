//! Every kind of node: its spec, and beside it the code that reads it. `root` lists them all.

mod box_house;
mod common;
mod cover;
mod fence;
mod house;
pub mod material;
mod prop;
mod root;
pub mod row;
pub mod scatter;
pub mod settings;
mod shape;
mod terrain;
mod town;
mod tree;

pub use self::common::pose;
pub use self::root::{Describe, ROOT, Role, role};
pub use self::terrain::is_elevation_file;
pub use self::town::{is_map_name, is_picture};
