//! The pieces of a tree, before they are brought to size.
//!
//! A tree has three kinds of piece. *Limbs* are tubes of bark. *Masses* are dark solids, which keep the
//! sky from showing through the heart of the crown. *Sprays* are two-sided sheets round them, whose
//! picture of leaves has holes, and which give the crown its ragged outline. Each piece is closed by
//! itself, and they run into each other.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3, dvec2, dvec3};

use crate::surface::{Surface, Vertex};

/// Drawn about one unit high.
#[derive(Default)]
pub struct Sketch {
    pub limbs: Vec<Limb>,
    pub masses: Vec<Surface>,
    pub sprays: Vec<Surface>,
}

impl Sketch {
    /// Stretches it until its foliage has exactly this height and radius. Limbs stay round.
    pub fn fit(&mut self, height: f64, radius: f64) {
        let mut top: f64 = 0.0;
        let mut reach: f64 = 0.0;
        for vertex in self.masses.iter().chain(&self.sprays).flat_map(|surface| &surface.vertices) {
            top = top.max(vertex.position.y);
            reach = reach.max(vertex.position.with_y(0.0).length());
        }
        let stretch = dvec3(radius / reach, height / top, radius / reach);
        for vertex in self.masses.iter_mut().chain(&mut self.sprays).flat_map(|surface| &mut surface.vertices) {
            vertex.position *= stretch;
        }
        for joint in self.limbs.iter_mut().flat_map(|limb| &mut limb.joints) {
            joint.at *= stretch;
            joint.radius *= height;
        }
    }
}

/// A level unit vector, so many radians counter-clockwise from east.
pub fn outward(angle: f64) -> DVec3 {
    dvec3(angle.cos(), 0.0, -angle.sin())
}

/// A level cut through a limb.
#[derive(Clone, Copy)]
pub struct Joint {
    pub at: DVec3,
    pub radius: f64,
}

/// A tube that rises through its joints, and ends in a point at the last.
pub struct Limb {
    pub sides: usize,
    pub joints: Vec<Joint>,
}

impl Limb {
    pub fn new(sides: usize, joints: impl IntoIterator<Item = (DVec3, f64)>) -> Self {
        Self { sides, joints: joints.into_iter().map(|(at, radius)| Joint { at, radius }).collect() }
    }

    /// With u round it and v up it, in metres.
    pub fn surface(&self) -> Surface {
        let rings = &self.joints[..self.joints.len() - 1];
        let girth = TAU * self.joints[0].radius;
        let mut vertices = vec![];
        for joint in rings {
            // The first corner comes again at the end, where u has gone all the way round.
            for side in 0..=self.sides {
                let normal = outward(TAU * (side % self.sides) as f64 / self.sides as f64);
                let uv = dvec2(girth * side as f64 / self.sides as f64, joint.at.y);
                vertices.push(Vertex { position: joint.at + normal * joint.radius, normal, uv });
            }
        }
        let mut surface = Surface::grid(vertices, self.sides + 1);

        let sides = self.sides as u32;
        let tip_index = surface.vertices.len() as u32;
        let tip = self.joints[rings.len()].at;
        surface.vertices.push(Vertex { position: tip, normal: DVec3::Y, uv: dvec2(girth / 2.0, tip.y) });
        for corner in tip_index - sides - 1..tip_index - 1 {
            surface.triangles.push([corner, corner + 1, tip_index]);
        }

        let base_index = surface.vertices.len() as u32;
        for side in 0..self.sides {
            let position = surface.vertices[side].position;
            surface.vertices.push(Vertex { position, normal: DVec3::NEG_Y, uv: DVec2::ZERO });
        }
        for corner in base_index + 1..base_index + sides - 1 {
            surface.triangles.push([base_index, corner + 1, corner]);
        }
        surface
    }
}

/// A spray whose picture stands on `foot`, and reaches `half_width` to either side and `length` up.
pub fn flat_spray(foot: DVec3, half_width: DVec3, length: DVec3, normal_at: impl Fn(DVec3) -> DVec3) -> Surface {
    let vertex = |uv: DVec2| {
        let position = foot + half_width * (2.0 * uv.x - 1.0) + length * uv.y;
        Vertex { position, normal: normal_at(position), uv }
    };
    Surface::grid([DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE].map(vertex).into(), 2)
}

/// A mass with a point below, rings of equal length that run counter-clockwise, and a point on top.
pub fn spindle(bottom: DVec3, rings: &[Vec<DVec3>], top: DVec3, normal_at: impl Fn(DVec3) -> DVec3) -> Surface {
    let vertex = |&position: &DVec3| Vertex { position, normal: normal_at(position), uv: DVec2::ZERO };
    let sides = rings[0].len() as u32;
    let closed_rings = rings.iter().flat_map(|ring| ring.iter().chain(&ring[..1]));
    let mut surface = Surface::grid(closed_rings.map(vertex).collect(), sides as usize + 1);
    let bottom_index = surface.vertices.len() as u32;
    let last_ring = bottom_index - sides - 1;
    surface.vertices.extend([bottom, top].iter().map(vertex));
    for side in 0..sides {
        surface.triangles.push([bottom_index, side + 1, side]);
        surface.triangles.push([bottom_index + 1, last_ring + side, last_ring + side + 1]);
    }
    surface
}
