//! Where on the plan a house lies, found without building it.

use glam::{DVec2, dvec2};
use polygon::{Polygon, ring};

use crate::box_house::BoxHouse;
use crate::dormer::DormerPlace;
use crate::house::House;

impl House {
    /// Points whose bounding box holds its walls and eaves, however it is turned.
    pub fn extent(&self) -> Vec<DVec2> {
        let mut points = self.own_extent();
        for wing in &self.wings {
            points.extend(wing.placed().own_extent());
        }
        points
    }

    fn own_extent(&self) -> Vec<DVec2> {
        let overhang = self.roof.as_ref().map_or(0.0, |roof| roof.overhang_side.max(roof.overhang_front));
        let balconies = self.walls.iter().flat_map(|wall| &wall.openings).filter_map(|opening| opening.balcony);
        let reach = self.ply + balconies.map(|balcony| balcony.depth).fold(overhang, f64::max);
        let corners: Vec<DVec2> = if self.walls.iter().any(|wall| wall.bulge != 0.0)
            && let Ok(layout) = self.checked_layout(false)
        {
            layout.inner_ring(0)
        } else {
            self.walls.iter().map(|wall| wall.corner).collect()
        };
        if let Ok(plan) = Polygon::new(corners.clone(), [])
            && let Some(grown) = plan.offset(reach).first()
        {
            return grown.outline().to_vec();
        }
        // An open chain of walls encloses nothing that could be grown.
        let square = ring::rectangle(DVec2::splat(2.0 * reach));
        corners.iter().flat_map(|&corner| square.map(|offset| corner + offset)).collect()
    }

    /// Redraws its walls, roof, chimneys and wings so that a point of the plan becomes (0, 0). Meshes are
    /// `f32`, so a house is most exact near its origin. Do this before it is given an interior.
    pub fn move_origin_to(&mut self, origin: DVec2) {
        self.redraw(|point| point - origin);
        for wing in &mut self.wings {
            wing.at -= origin;
        }
        for point in self.partitions.iter_mut().flat_map(|partition| &mut partition.path) {
            point.corner -= origin;
        }
        for staircase in &mut self.staircases {
            staircase.at -= origin;
        }
    }

    /// Moves each point of its own plan.
    pub(crate) fn redraw(&mut self, moved: impl Fn(DVec2) -> DVec2) {
        for wall in self.walls.iter_mut().chain(self.courtyards.iter_mut().flatten()) {
            wall.corner = moved(wall.corner);
        }
        for wall in self.party_walls.iter_mut().chain(self.abutments.iter_mut().map(|abutment| &mut abutment.line)) {
            wall.from = moved(wall.from);
            wall.to = moved(wall.to);
        }
        if let Some(roof) = &mut self.roof {
            for mark in roof.gables.iter_mut().chain(&mut roof.hips).chain(&mut roof.party_walls) {
                *mark = moved(*mark);
            }
        }
        for dormer in &mut self.dormers {
            if let DormerPlace::At(at) = &mut dormer.place {
                *at = moved(*at);
            }
        }
        for at in self.chimneys.iter_mut().filter_map(|chimney| chimney.at.as_mut()) {
            *at = moved(*at);
        }
    }
}

impl BoxHouse {
    /// Points whose bounding box holds its walls and eaves, however it is turned.
    pub fn extent(&self) -> Vec<DVec2> {
        let size = dvec2(self.width + 2.0 * self.overhang_side, self.length + 2.0 * self.overhang_front);
        ring::rectangle(size).to_vec()
    }
}
