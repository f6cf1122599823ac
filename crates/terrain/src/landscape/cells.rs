//! The cells of a terrain that are triangulated anew, and those that stay as they are.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{MeshBuilder, Placement, from_plan, to_plan};
use polygon::ring;

use super::contents::PlacedTerrain;
use super::partition::Grid;
use super::zone::ZoneId;
use crate::field::nodes_between;

/// A terrain on its sheet's plan. A cell is known by the node at its south-west.
pub struct Cells<'a> {
    pub terrain: &'a PlacedTerrain,
    pub zone: ZoneId,
    origin: DVec2,
    turn: DVec2,
    /// Its origin's height in the sheet.
    elevation: f64,
    /// For each cell, row by row.
    is_cut: Vec<bool>,
}

impl<'a> Cells<'a> {
    pub fn new(terrain: &'a PlacedTerrain, zone: ZoneId, frame: Placement) -> Self {
        let placement = terrain.placement;
        Self {
            terrain,
            zone,
            origin: frame.to_own_plan(placement.at),
            turn: DVec2::from_angle((placement.turn - frame.turn).to_radians()),
            elevation: placement.elevation - frame.elevation,
            is_cut: vec![false; terrain.field.cells().element_product() as usize],
        }
    }

    /// The lowest and highest corner of the box round it.
    pub fn bounds(&self) -> [DVec2; 2] {
        let corners = ring::rectangle(self.terrain.field.size());
        ring::bounds(&corners.map(|corner| self.origin + self.turn.rotate(corner))).into()
    }

    fn place_of(&self, node: DVec2) -> DVec2 {
        self.origin + self.turn.rotate(self.terrain.field.to_plan(node))
    }

    fn to_own_plan(&self, point: DVec2) -> DVec2 {
        (self.turn * dvec2(1.0, -1.0)).rotate(point - self.origin)
    }

    fn index(&self, cell: DVec2) -> Option<usize> {
        let cells = self.terrain.field.cells();
        let exists = cell.cmpge(DVec2::ZERO).all() && cell.cmplt(cells).all();
        if exists { Some((cell.y * cells.x + cell.x) as usize) } else { None }
    }

    fn is_cut(&self, cell: DVec2) -> bool {
        self.index(cell).is_some_and(|index| self.is_cut[index])
    }

    fn cells(&self, are_cut: bool) -> impl Iterator<Item = DVec2> {
        let all = nodes_between(DVec2::ZERO, self.terrain.field.cells() - 1.0);
        all.filter(move |&cell| self.is_cut(cell) == are_cut)
    }

    /// Marks the cells under a box to be cut.
    pub fn cut(&mut self, [low, high]: [DVec2; 2]) {
        /// Metres that keep a line along a cell's side from touching the cell beyond.
        const MARGIN: f64 = 0.1;
        let field = &self.terrain.field;
        let corners = ring::rectangle(high - low + 2.0 * MARGIN).map(|corner| low.midpoint(high) + corner);
        let (first, last) = ring::bounds(&corners.map(|corner| field.to_grid(self.to_own_plan(corner))));
        for cell in nodes_between(first.floor().max(DVec2::ZERO), last.floor().min(field.cells() - 1.0)) {
            if let Some(index) = self.index(cell) {
                self.is_cut[index] = true;
            }
        }
    }

    /// Its own height at a point, if that is in a cell that is cut.
    pub fn height_if_cut(&self, point: DVec2) -> Option<f64> {
        let field = &self.terrain.field;
        let own = self.to_own_plan(point);
        if self.is_cut(field.to_grid(own).floor()) { Some(self.elevation + field.height(own)) } else { None }
    }

    /// The sides round the cells that are cut.
    pub fn border(&self) -> Vec<[DVec2; 2]> {
        let mut sides = vec![];
        for cell in self.cells(true) {
            for (outward, along) in [(DVec2::X, DVec2::Y), (DVec2::Y, DVec2::X)] {
                for (neighbour, start) in [(cell - outward, cell), (cell + outward, cell + outward)] {
                    if !self.is_cut(neighbour) {
                        sides.push([self.place_of(start), self.place_of(start + along)]);
                    }
                }
            }
        }
        sides
    }

    /// The diagonal of each cell that is cut. Their starts are all the nodes among those cells.
    pub fn diagonals(&self) -> impl Iterator<Item = [DVec2; 2]> {
        self.cells(true).map(|cell| [self.place_of(cell), self.place_of(cell + 1.0)])
    }

    /// The place, height and normal of each node that a cut cell shares with one that is kept.
    pub fn seam(&self) -> impl Iterator<Item = (DVec2, f64, DVec3)> {
        let is_kept = |cell: DVec2| self.index(cell).is_some_and(|index| !self.is_cut[index]);
        let corners = self.cells(true).flat_map(|cell| nodes_between(cell, cell + 1.0));
        let shared = corners.filter(move |&node| nodes_between(node - 1.0, node).any(is_kept));
        shared.map(|node| (self.place_of(node), self.node_height(node), self.normal(node)))
    }

    fn node_height(&self, node: DVec2) -> f64 {
        self.elevation + self.terrain.field.node_height(node)
    }

    fn normal(&self, node: DVec2) -> DVec3 {
        let own = self.terrain.field.normal(node);
        from_plan(self.turn.rotate(to_plan(own)), own.y)
    }

    /// Adds the cells that are kept.
    pub fn mesh_kept(&self, grid: Grid, builder: &mut MeshBuilder) {
        let field = &self.terrain.field;
        let nodes_per_row = field.cells().x as u32 + 1;
        let mut numbers = vec![u32::MAX; field.node_count()];
        let mut nodes = vec![];
        let mut triangles = vec![];
        for triangle in self.cells(false).flat_map(|cell| field.cell_triangles(cell)) {
            triangles.push(triangle.map(|node| {
                if numbers[node as usize] == u32::MAX {
                    numbers[node as usize] = nodes.len() as u32;
                    nodes.push(node);
                }
                numbers[node as usize]
            }));
        }
        let vertices = nodes.into_iter().map(|number| {
            let node = dvec2((number % nodes_per_row).into(), (number / nodes_per_row).into());
            let point = grid.snapped(self.place_of(node));
            (from_plan(point, self.node_height(node)), self.normal(node), point)
        });
        builder.material(&self.terrain.material).indexed(vertices, &triangles);
    }
}
