//! The ground that is taken.

use rstar::RTree;
use rstar::primitives::{GeomWithData, Rectangle};

use super::room::Room;

#[derive(Clone, Debug, Default)]
pub struct Occupied(RTree<GeomWithData<Rectangle<[f64; 2]>, Room>>);

impl Occupied {
    pub fn add(&mut self, room: Room) {
        self.0.insert(GeomWithData::new(Rectangle::from_aabb(room.envelope(0.0)), room));
    }

    pub fn overlaps(&self, room: Room) -> bool {
        self.0.locate_in_envelope_intersecting(room.envelope(0.0)).any(|other| room.overlaps(other.data))
    }
}
