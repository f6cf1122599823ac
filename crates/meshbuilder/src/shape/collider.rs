//! A shape as a game's physics needs it.

use glam::DAffine3;

use super::{Form, MeshKey, Shape, ShapeError, add};
use crate::bounds::Bounds;
use crate::builder::MeshBuilder;
use crate::mesh::Mesh;
use crate::model::{Part, PartKind};
use crate::shared::SharedMeshes;

const MOST_SIDES: u32 = 8;
/// Metres by which a piece may stray from its shape with so many sides. That of a small shape strays by a share of
/// the shape's diagonal at most, as it may be scaled up.
const STRAY: f64 = 0.08;
const STRAY_SHARE: f64 = 0.04;
/// Only so many of the largest pieces, each of so many triangles, may stand in for others. This bounds the work.
const MOST_HOSTS: usize = 64;
const MOST_HOST_TRIANGLES: usize = 500;

static COLLIDERS: SharedMeshes<MeshKey> = SharedMeshes::new();

impl Shape {
    /// Its solids for a game's physics. What is round has eight sides at most, and detail under 8 cm is smoothed
    /// away. A piece that stands less than that out of a larger one, as a barrel's hoop does, is left out. So are
    /// triangles and quads.
    pub fn colliders(&self) -> Result<Vec<Part>, ShapeError> {
        if self.pieces.is_empty() {
            return Err(ShapeError::Empty);
        }
        if self.pieces_in(PartKind::Solids).next().is_none() {
            return Ok(vec![]);
        }
        let mesh = COLLIDERS.get_or_try_build(self.key(PartKind::Solids), || self.collider())?;
        Ok(vec![Part::shared(PartKind::Solids, mesh)])
    }

    fn collider(&self) -> Result<Mesh, ShapeError> {
        let mut pieces = Vec::new();
        for (index, piece) in self.pieces_in(PartKind::Solids) {
            let mut piece = piece.clone();
            if let Form::Lathe { sides, .. } = &mut piece.form {
                *sides = MOST_SIDES.min(*sides);
            }
            let mut builder = MeshBuilder::new();
            add(&mut builder, index, &piece)?;
            pieces.push(builder.build());
        }
        let bounds = pieces.iter().filter_map(Mesh::bounds).reduce(Bounds::union);
        let stray = bounds.map_or(STRAY, |bounds| STRAY.min(STRAY_SHARE * bounds.size().length()));
        let mut pieces: Vec<(f64, Mesh)> =
            pieces.iter().map(|piece| (piece.volume(), piece.simplified(stray))).collect();
        pieces.sort_by(|a, b| b.0.total_cmp(&a.0));

        let mut builder = MeshBuilder::new();
        let mut hosts: Vec<(Bounds, Mesh)> = Vec::new();
        for (_, piece) in pieces {
            let Some(own) = piece.bounds() else { continue };
            let holds_it = |(bounds, host): &(Bounds, Mesh)| {
                (bounds.min - own.min).max(own.max - bounds.max).max_element() <= stray
                    && host.nearly_holds(&piece, stray)
            };
            if hosts.iter().any(holds_it) {
                continue;
            }
            builder.append(&piece, DAffine3::IDENTITY);
            if hosts.len() < MOST_HOSTS && piece.triangle_count() <= MOST_HOST_TRIANGLES {
                hosts.push((own, piece));
            }
        }
        Ok(builder.build())
    }
}
