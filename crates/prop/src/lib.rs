//! Reads a glTF 2.0 model, as `.glb` or `.gltf`, into one mesh with its materials.
//!
//! No number in the file is trusted: each index and length is checked where it is used, and the work
//! is counted before it is done. What a mesh cannot hold, such as animation, gives a [`Warning`].
//!
//! ```
//! let gltf = r#"{
//!     "asset": {"version": "2.0"},
//!     "nodes": [{"mesh": 0, "scale": [2, 2, 2]}],
//!     "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
//!     "accessors": [{"bufferView": 0, "componentType": 5121, "type": "VEC3", "count": 3}],
//!     "bufferViews": [{"buffer": 0, "byteLength": 9}],
//!     "buffers": [{"byteLength": 9, "uri": "data:application/octet-stream;base64,AAAAAQAAAAEA"}]
//! }"#;
//! let prop = prop::Prop::read(gltf.as_bytes())?;
//!
//! assert_eq!(prop.mesh.area(), 2.0);
//! assert!(prop.warnings.is_empty());
//! # Ok::<(), prop::Error>(())
//! ```

mod accessor;
mod buffers;
mod collider;
mod container;
mod document;
mod error;
mod geometry;
mod hierarchy;
pub mod limits;
mod losses;
mod materials;
mod pictures;
mod prop;
mod warning;

pub use error::Error;
pub use meshbuilder;
pub use prop::Prop;
pub use warning::Warning;
