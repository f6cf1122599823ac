//! Inspection: whether a mesh is a sound solid.
//!
//! A flat-shaded mesh repeats each corner for every face that meets there, so its indices do not
//! tell which faces are neighbours. Vertices are therefore first *welded*: those in exactly the same
//! place get one number. The mesh is closed if every edge is then run as often one way as the other.
//! With no tolerance in the welding, a T-junction or a corner that was computed twice with different
//! rounding counts as open, just as it may show a crack on screen.
//!
//! A closed mesh faces outward if its signed volume is positive. All other faults belong to single triangles.

use std::fmt;

use glam::DVec3;
use rustc_hash::FxHashMap;

use crate::edge_balance::EdgeBalance;
use crate::mesh::Mesh;
use crate::primitive::widen;

/// A volume must be this many m³ below zero to be inside out. A double-sided sheet encloses nothing,
/// give or take rounding.
const VOLUME_TOLERANCE: f64 = 1e-9;

/// A triangle is empty if twice its area is below this many m²: a micrometre by a micrometre.
const EMPTY_DOUBLE_AREA: f64 = 1e-12;

/// Twice the area, in m², that a triangle needs for its facing to be judged: a millimetre by a
/// millimetre. Rounding its corners may tip a smaller one any way.
const MIN_FACING_DOUBLE_AREA: f64 = 1e-6;

/// How far the length of a normal may be from 1, which leaves ample room for rounding to `f32`.
const NORMAL_LENGTH_TOLERANCE: f64 = 1e-3;

/// What keeps a mesh from being sound. All zero for a sound one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Faults {
    /// Edges that are not met as often by their reverse, with vertices welded by exact position.
    /// A T-junction leaves three.
    pub open_edges: usize,
    /// Triangles without area.
    pub empty_triangles: usize,
    /// Triangles whose normals are not of unit length, or lie on their back.
    pub wrong_normals: usize,
    /// Triangles with a corner that is NaN or infinite.
    pub non_finite: usize,
    /// Whether the enclosed volume is negative.
    pub inside_out: bool,
}

impl Faults {
    /// Whether the mesh is a closed solid that faces outward.
    pub fn is_sound(self) -> bool {
        self == Self::default()
    }

    /// The faults that remain if the mesh is meant to be an open sheet.
    #[must_use]
    pub fn as_sheet(self) -> Self {
        Self { open_edges: 0, inside_out: false, ..self }
    }

    /// Counts the faults that one triangle has by itself.
    #[inline]
    fn check_triangle(&mut self, [a, b, c]: [DVec3; 3], normals: [DVec3; 3]) {
        // This points out of the triangle's front, and is twice its area long.
        let front = (b - a).cross(c - a);
        let double_area = front.length();
        if !front.is_finite() {
            self.non_finite += 1;
        }
        if double_area < EMPTY_DOUBLE_AREA {
            self.empty_triangles += 1;
        }
        let are_unit = normals.iter().all(|normal| (normal.length() - 1.0).abs() < NORMAL_LENGTH_TOLERANCE);
        let are_backward = double_area > MIN_FACING_DOUBLE_AREA && normals.iter().sum::<DVec3>().dot(front) <= 0.0;
        if !are_unit || are_backward {
            self.wrong_normals += 1;
        }
    }
}

impl fmt::Display for Faults {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let counts = [
            (self.open_edges, "open edges"),
            (self.empty_triangles, "triangles without area"),
            (self.wrong_normals, "triangles with wrong normals"),
            (self.non_finite, "triangles that are not finite"),
        ];
        let mut phrases = vec![];
        for (count, fault) in counts {
            if count > 0 {
                phrases.push(format!("{count} {fault}"));
            }
        }
        if self.inside_out {
            phrases.push("inside out".into());
        }
        if phrases.is_empty() { f.write_str("sound") } else { f.write_str(&phrases.join(", ")) }
    }
}

impl Mesh {
    /// Checks the mesh as stored, in `f32`.
    pub fn faults(&self) -> Faults {
        let mut faults = Faults { inside_out: self.volume() < -VOLUME_TOLERANCE, ..Faults::default() };
        let mut welder = Welder::default();
        let mut balance = EdgeBalance::default();
        for primitive in &self.primitives {
            let welded: Vec<usize> = primitive.positions.iter().map(|&position| welder.number(position)).collect();
            for (indices, corners) in primitive.index_triples().iter().zip(primitive.triangles()) {
                let normals = indices.map(|index| widen(primitive.normals[index as usize]));
                faults.check_triangle(corners, normals);
                balance.add_triangle(indices.map(|index| welded[index as usize]));
            }
        }
        faults.open_edges = balance.open_edges().count();
        faults
    }
}

/// Gives all vertices in exactly one place the same number.
#[derive(Default)]
struct Welder {
    numbers: FxHashMap<[u32; 3], usize>,
}

impl Welder {
    #[inline]
    fn number(&mut self, position: [f32; 3]) -> usize {
        // Adding zero turns -0 into +0.
        let place = position.map(|coordinate| (coordinate + 0.0).to_bits());
        let unused = self.numbers.len();
        *self.numbers.entry(place).or_insert(unused)
    }
}
