//! What a prop lacks of its model.

/// Something in a model that its prop does not have, or has otherwise.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
#[non_exhaustive]
pub enum Warning {
    /// It is animated.
    #[error("its animation is left out, so it stands still")]
    Animation,
    /// A mesh has bones.
    #[error("its skin is left out, so it has the pose that it was modelled in")]
    Skin,
    /// A mesh has morph targets.
    #[error("its morph targets (shape keys) are left out")]
    MorphTargets,
    /// It has cameras.
    #[error("its cameras are left out")]
    Cameras,
    /// It has lights.
    #[error("its lights are left out")]
    Lights,
    /// A primitive is made of points or lines.
    #[error("its points and lines are left out")]
    PointsAndLines,
    /// A primitive has no positions.
    #[error("a primitive without positions is left out")]
    NoPositions,
    /// It has more scenes than one.
    #[error("all its scenes but the default one are left out")]
    OtherScenes,
    /// A material lets light through by `KHR_materials_transmission`.
    #[error("its transmission (`KHR_materials_transmission`) becomes plain transparency")]
    Transmission,
    /// It uses an extension that is not read.
    #[error("what the extension `{0}` adds is left out")]
    Extension(String),
    /// A material lacks one of its pictures.
    #[error("the `{slot}` of its material `{material}` is left out, as {reason}")]
    #[non_exhaustive]
    Picture {
        /// Its name.
        material: String,
        /// Such as `normalTexture`.
        slot: &'static str,
        /// In words.
        reason: &'static str,
    },
    /// A primitive lacks the UVs that its material of this name needs.
    #[error("a mesh has no UVs for the pictures of its material `{0}`, and shows one pixel of them")]
    NoUvs(String),
    /// So many triangles have no area.
    #[error("triangles without area are left out: {0} of them")]
    EmptyTriangles(usize),
    /// So many triangles have normals that are zero, not finite, or on their back.
    #[error("triangles whose normals are broken or point backward are shaded flat: {0} of them")]
    BadNormals(usize),
}
