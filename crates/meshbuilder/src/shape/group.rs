//! Pieces that are placed together, and repeated.

use glam::{DAffine3, DMat3, DVec2, DVec3};

use super::Shape;
use super::error::{MAX_PIECES, MAX_TRIANGLES, ShapeError};
use super::piece::{Piece, orientation};

/// Angles are rounded to this many parts of a degree, so that right angles stay exact.
const PARTS_OF_A_DEGREE: f64 = 1e9;

/// A rotation about the origin and then a shift, with the meanings that they have in a [`Piece`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Motion {
    /// Metres east and north.
    pub at: DVec2,
    /// Metres up.
    pub elevation: f64,
    /// Degrees counter-clockwise, seen from above.
    pub turn: f64,
    /// Degrees by which the top leans north.
    pub tilt: f64,
    /// Degrees by which the top leans east.
    pub roll: f64,
}

impl Motion {
    /// With each of its numbers multiplied by a factor, in the plan's axes.
    fn times(self, factor: f64) -> DAffine3 {
        let rotation = orientation(self.turn * factor, self.tilt * factor, self.roll * factor);
        DAffine3::from_mat3_translation(rotation, self.at.extend(self.elevation) * factor)
    }
}

/// What a [`PieceGroup`] holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Member {
    /// One sheet or solid.
    Piece(Piece),
    /// A group within the group.
    Group(PieceGroup),
}

/// Pieces and other groups with a place of their own, which may be repeated along a line or round an axis.
///
/// ```
/// use meshbuilder::{Form, Material, Member, Piece, PieceGroup};
///
/// let spoke = Piece::new(Form::cuboid(0.1, 0.1, 2.0), Material::default());
/// let mut wheel = PieceGroup::new(vec![Member::Piece(spoke)]);
/// wheel.place.elevation = 2.0;
/// wheel.count = 8;
/// wheel.step.roll = 45.0;
///
/// assert_eq!(wheel.shape()?.pieces[2].roll, 90.0);
/// # Ok::<(), meshbuilder::ShapeError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PieceGroup {
    /// In the group's own space.
    pub members: Vec<Member>,
    /// Moves all copies together. Default none.
    pub place: Motion,
    /// How many copies there are of its members. Default 1.
    pub count: u32,
    /// Copy `n`, from 0, is moved by `n` times each of these numbers, in the group's own space. Default none.
    pub step: Motion,
}

impl PieceGroup {
    /// The most pieces that a group may come to, with all copies.
    pub const MAX_PIECES: u64 = MAX_PIECES;
    /// The most triangles that those may have.
    pub const MAX_TRIANGLES: u64 = MAX_TRIANGLES;

    /// One copy of some members, where they are.
    pub fn new(members: Vec<Member>) -> Self {
        Self { members, place: Motion::default(), count: 1, step: Motion::default() }
    }

    /// How many pieces it comes to.
    pub fn piece_count(&self) -> u64 {
        self.total(|_| 1)
    }

    /// The most triangles that it has, found without making its copies.
    pub fn estimated_triangles(&self) -> u64 {
        self.total(|piece| piece.form.most_triangles())
    }

    /// The shape of all its pieces, copy after copy.
    pub fn shape(&self) -> Result<Shape, ShapeError> {
        if self.piece_count() > Self::MAX_PIECES || self.estimated_triangles() > Self::MAX_TRIANGLES {
            return Err(ShapeError::TooLarge);
        }
        Ok(Shape::new(self.pieces()))
    }

    /// Where a piece of [`Self::shape`] comes from: an index into the members of this group, and of each further in.
    pub fn source_of(&self, piece: usize) -> Vec<usize> {
        let per_copy = self.piece_count() / u64::from(self.count.max(1));
        let mut rest = piece as u64 % per_copy.max(1);
        for (index, member) in self.members.iter().enumerate() {
            match member {
                Member::Piece(_) if rest == 0 => return vec![index],
                Member::Piece(_) => rest -= 1,
                Member::Group(group) if rest < group.piece_count() => {
                    return [vec![index], group.source_of(rest as usize)].concat();
                }
                Member::Group(group) => rest -= group.piece_count(),
            }
        }
        Vec::new()
    }

    fn total(&self, measure: fn(&Piece) -> u64) -> u64 {
        let of_member = |member: &Member| match member {
            Member::Piece(piece) => measure(piece),
            Member::Group(group) => group.total(measure),
        };
        self.members.iter().map(of_member).fold(0, u64::saturating_add).saturating_mul(self.count.into())
    }

    fn pieces(&self) -> Vec<Piece> {
        if self.piece_count() == 0 {
            return Vec::new();
        }
        let mut originals = Vec::new();
        for member in &self.members {
            match member {
                Member::Piece(piece) => originals.push(piece.clone()),
                Member::Group(group) => originals.extend(group.pieces()),
            }
        }
        let mut pieces = Vec::new();
        for copy in 0..self.count {
            let transform = self.place.times(1.0) * self.step.times(copy.into());
            pieces.extend(originals.iter().map(|piece| moved(piece, transform)));
        }
        pieces
    }
}

fn moved(piece: &Piece, transform: DAffine3) -> Piece {
    let origin = transform.transform_point3(piece.at.extend(piece.elevation));
    let mut piece = piece.clone().at(origin.truncate(), origin.z);
    if transform.matrix3 != DMat3::IDENTITY {
        let [turn, tilt, roll] = angles_of(transform.matrix3 * orientation(piece.turn, piece.tilt, piece.roll));
        piece = Piece { turn, tilt, roll, ..piece };
    }
    piece
}

/// The turn, tilt and roll that give a rotation. The turn is undone before the others are read, so they make up
/// for it where it is arbitrary, as it is at a tilt of 90°.
fn angles_of(rotation: DMat3) -> [f64; 3] {
    let north: DVec3 = rotation.y_axis;
    let turn = (-north.x).atan2(north.y);
    let rest = DMat3::from_rotation_z(-turn) * rotation;
    let tilt = -rest.y_axis.z.atan2(rest.y_axis.y);
    let roll = rest.z_axis.x.atan2(rest.x_axis.x);
    [turn, tilt, roll].map(|radians| (radians.to_degrees() * PARTS_OF_A_DEGREE).round() / PARTS_OF_A_DEGREE)
}
