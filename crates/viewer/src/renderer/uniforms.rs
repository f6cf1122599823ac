//! Vectors and matrices as the shaders take them.

use glam::{DMat3, DMat4, DVec3};

pub fn vector(vector: DVec3) -> three_d::Vec3 {
    vector.as_vec3().to_array().into()
}

pub fn basis(matrix: DMat3) -> three_d::Mat3 {
    matrix.as_mat3().to_cols_array_2d().into()
}

pub fn matrix(matrix: DMat4) -> three_d::Mat4 {
    matrix.as_mat4().to_cols_array_2d().into()
}
