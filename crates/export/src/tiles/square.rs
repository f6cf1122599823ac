//! The squares of the plan that tiles stand for.

use std::sync::Arc;

use glam::{DVec2, dvec2};
use meshbuilder::{Bounds, CatalogueEntry, Object, to_plan};

/// Metres to spare in the first square, as the ground of a lower level may reach a little further.
const MARGIN: f64 = 8.0;

#[derive(Clone, Copy)]
pub struct Square {
    pub low: DVec2,
    /// Whole metres at first, and then halved, so that quarters meet exactly.
    pub side: f64,
}

impl Square {
    /// `None` if there is nothing.
    pub fn round(entries: &[CatalogueEntry], ground: &[Arc<Object>]) -> Option<Self> {
        let corners = ground.iter().filter_map(|object| object.bounds()).flat_map(Bounds::corners).map(to_plan);
        let points = entries.iter().map(|entry| entry.at).chain(corners);
        let (low, high) =
            points.map(|point| (point, point)).reduce(|(low, high), (at, _)| (low.min(at), high.max(at)))?;
        let side = ((high - low).max_element() + MARGIN).ceil();
        Some(Self { low: (low.midpoint(high) - side / 2.0).round(), side })
    }

    pub fn quarters(self) -> [Self; 4] {
        let side = self.side / 2.0;
        [dvec2(0.0, 0.0), dvec2(1.0, 0.0), dvec2(0.0, 1.0), dvec2(1.0, 1.0)]
            .map(|step| Self { low: self.low + step * side, side })
    }

    /// Its north and east sides belong to its neighbours.
    pub fn holds(self, point: DVec2) -> bool {
        point.cmpge(self.low).all() && point.cmplt(self.low + self.side).all()
    }
}
