//! Meshes that many objects have in common.

use std::collections::HashMap;
use std::convert::Infallible;
use std::hash::Hash;
use std::sync::{Arc, LazyLock, Mutex, PoisonError, Weak};

use crate::mesh::Mesh;

/// The list is searched for meshes that are gone each time that it has grown by this many.
const SWEEP_EVERY: usize = 1024;

/// Hands out one mesh for each description, for as long as anything holds that mesh.
///
/// ```
/// use std::sync::Arc;
/// use meshbuilder::{MeshBuilder, SharedMeshes, glam::DVec3};
///
/// static CUBES: SharedMeshes<u32> = SharedMeshes::new();
/// let cube = || {
///     let mut builder = MeshBuilder::new();
///     builder.cuboid(DVec3::ZERO, DVec3::X, DVec3::Y, DVec3::Z);
///     builder.build()
/// };
///
/// let first = CUBES.get_or_build(1, cube);
/// assert!(Arc::ptr_eq(&first, &CUBES.get_or_build(1, cube)));
/// ```
#[derive(Debug)]
pub struct SharedMeshes<K>(LazyLock<Mutex<HashMap<K, Weak<Mesh>>>>);

impl<K: Hash + Eq> SharedMeshes<K> {
    /// None so far.
    pub const fn new() -> Self {
        Self(LazyLock::new(Mutex::default))
    }

    /// The mesh of a description. Threads that ask at once may each build it, but all get the same.
    pub fn get_or_build(&self, key: K, build: impl FnOnce() -> Mesh) -> Arc<Mesh> {
        let Ok(mesh) = self.get_or_try_build(key, || Ok::<_, Infallible>(build()));
        mesh
    }

    /// As [`Self::get_or_build`], for a description that may be at fault. An error is not kept.
    pub fn get_or_try_build<E>(&self, key: K, build: impl FnOnce() -> Result<Mesh, E>) -> Result<Arc<Mesh>, E> {
        let lock = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(known) = lock().get(&key).and_then(Weak::upgrade) {
            return Ok(known);
        }
        let mesh = Arc::new(build()?);
        let mut meshes = lock();
        if let Some(known) = meshes.get(&key).and_then(Weak::upgrade) {
            return Ok(known);
        }
        if meshes.len().is_multiple_of(SWEEP_EVERY) {
            meshes.retain(|_, mesh| mesh.strong_count() > 0);
        }
        meshes.insert(key, Arc::downgrade(&mesh));
        Ok(mesh)
    }
}

impl<K: Hash + Eq> Default for SharedMeshes<K> {
    fn default() -> Self {
        Self::new()
    }
}
