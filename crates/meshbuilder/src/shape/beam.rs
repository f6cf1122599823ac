//! Beams with mitred corners.
//!
//! A mitre is the plane that halves a bend. The four long edges of the beam run straight on from one
//! mitre until they meet the next, and so the beam keeps its section and does not twist:
//!
//! ```text
//!     ┌──────────────┐
//!     │╲____________╱│
//!     │ │          │ │
//! ```

use glam::{DVec2, DVec3};

use super::error::PieceError;
use super::faces::Faces;
use super::outline::TOUCHING;

/// The sharpest bend, in degrees. Its mitre is nearly eight times as long as the beam is thick.
const SHARPEST_BEND: f64 = 165.0;

/// A unit vector whose level part is shorter than this is upright.
const UPRIGHT: f64 = 1e-6;

/// The corners of a cut across the beam, counter-clockwise about its direction.
type Section = [DVec3; 4];

/// A straight stretch of the path.
struct Stretch {
    /// The index of its first point.
    point: usize,
    from: DVec3,
    to: DVec3,
    direction: DVec3,
}

/// Its corners; or those of its path, if it is at fault.
pub fn corners(path: &[DVec3], size: DVec2) -> Vec<DVec3> {
    match sections(path, size) {
        Ok(sections) => sections.into_flattened(),
        Err(_) => path.to_vec(),
    }
}

pub fn draw(faces: &mut Faces, path: &[DVec3], size: DVec2) -> Result<(), PieceError> {
    let mut sections = sections(path, size)?;
    let last = sections.len() - 1;
    // A closed path that does not lie in one plane comes back twisted. Its ends then only abut.
    if (0..4).all(|corner| sections[0][corner].distance(sections[last][corner]) < TOUCHING) {
        sections[last] = sections[0];
    } else {
        let [a, b, c, d] = sections[0];
        faces.quad([d, c, b, a])?;
        faces.quad(sections[last])?;
    }
    for ends in sections.windows(2) {
        for corner in 0..4 {
            let next = (corner + 1) % 4;
            faces.quad([ends[0][corner], ends[0][next], ends[1][next], ends[1][corner]])?;
        }
    }
    Ok(())
}

/// The cut at each end and at each bend.
fn sections(path: &[DVec3], size: DVec2) -> Result<Vec<Section>, PieceError> {
    let stretches = stretches(path);
    let (Some(first), Some(last)) = (stretches.first(), stretches.last()) else { return Err(PieceError::NoLength) };
    let is_closed = first.from.distance(last.to) < TOUCHING;

    let across = across(&stretches);
    let [wide, high] = [across * size.x / 2.0, first.direction.cross(across) * size.y / 2.0];
    let mut section = [-wide - high, wide - high, wide + high, high - wide].map(|offset| first.from + offset);
    if is_closed {
        section = carried(section, first.direction, first.from, mitre(last, first)?);
    }
    let mut sections = vec![section];
    for (index, stretch) in stretches.iter().enumerate() {
        let cut = match stretches.get(index + 1) {
            Some(next) => mitre(stretch, next)?,
            None if is_closed => mitre(stretch, first)?,
            None => stretch.direction,
        };
        let end = carried(section, stretch.direction, stretch.to, cut);
        if (0..4).any(|corner| (end[corner] - section[corner]).dot(stretch.direction) < TOUCHING) {
            return Err(PieceError::MitresMeet { point: stretch.point });
        }
        sections.push(end);
        section = end;
    }
    Ok(sections)
}

/// Those that have a length.
fn stretches(path: &[DVec3]) -> Vec<Stretch> {
    let mut stretches = vec![];
    for (point, ends) in path.windows(2).enumerate() {
        if ends[0].distance(ends[1]) >= TOUCHING {
            stretches.push(Stretch { point, from: ends[0], to: ends[1], direction: (ends[1] - ends[0]).normalize() });
        }
    }
    stretches
}

/// The direction of the width: level, and square to the first stretch that is not upright.
fn across(stretches: &[Stretch]) -> DVec3 {
    let level = stretches.iter().map(|stretch| DVec3::Z.cross(stretch.direction)).find(|to| to.length() > UPRIGHT);
    level.unwrap_or(DVec3::X).reject_from_normalized(stretches[0].direction).normalize()
}

/// A normal of the plane that halves the bend between two stretches.
fn mitre(before: &Stretch, after: &Stretch) -> Result<DVec3, PieceError> {
    let degrees = before.direction.angle_between(after.direction).to_degrees();
    if degrees > SHARPEST_BEND {
        return Err(PieceError::DoublesBack { point: after.point, degrees });
    }
    Ok(before.direction + after.direction)
}

/// A section, moved along a direction onto the plane through a point.
fn carried(section: Section, direction: DVec3, through: DVec3, normal: DVec3) -> Section {
    section.map(|corner| corner + direction * (through - corner).dot(normal) / direction.dot(normal))
}
