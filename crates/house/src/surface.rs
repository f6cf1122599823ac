//! Flat facets over the plan, joined edge to edge, and the solids that they bound.
//!
//! Roofs, gables, floors and foundations are all made this way. A solid's top and bottom use the
//! same triangles, and every edge that has no neighbour gets a side, so it is closed whatever the
//! facets are.

use std::borrow::Cow;

use glam::{DVec2, DVec3};
use meshbuilder::{Material, MeshBuilder, PolygonError, from_plan, triangulate};
use polygon::{Polygon, Segment, ring};
use rustc_hash::FxHashMap;

use crate::finish::Finish;

/// Corners nearer than this many metres become one.
pub const WELD: f64 = 0.002;

/// A height that changes evenly across the plan.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Plane {
    pub gradient: DVec2,
    pub base: f64,
}

impl Plane {
    pub fn level(height: f64) -> Self {
        Self { gradient: DVec2::ZERO, base: height }
    }

    /// Zero along a line, and rising at 45° to its left.
    pub fn from_eave(eave: Segment) -> Self {
        let gradient = eave.direction().perp();
        Self { gradient, base: -gradient.dot(eave.from) }
    }

    pub fn at(self, point: DVec2) -> f64 {
        self.base + self.gradient.dot(point)
    }

    /// Every height times `factor`, plus `lift`.
    pub fn scaled(self, factor: f64, lift: f64) -> Self {
        Self { gradient: self.gradient * factor, base: self.base * factor + lift }
    }

    /// The line at a height, with higher ground on its left.
    pub fn contour(self, height: f64) -> Segment {
        let from = self.gradient * (height - self.base) / self.gradient.length_squared();
        Segment::new(from, from - self.gradient.perp())
    }

    fn normal(self) -> DVec3 {
        from_plan(-self.gradient, 1.0).normalize()
    }
}

#[derive(Clone, Debug)]
pub struct Facet {
    pub outline: Polygon,
    pub plane: Plane,
}

impl Facet {
    pub fn level(outline: Polygon) -> Self {
        Self { outline, plane: Plane::default() }
    }

    pub fn heights(&self) -> impl Iterator<Item = f64> {
        self.outline.outline().iter().map(|&corner| self.plane.at(corner))
    }
}

/// The parts of some facets that lie within a polygon.
pub fn within<'a>(facets: &'a [Facet], window: &'a Polygon) -> impl Iterator<Item = Facet> + 'a {
    facets.iter().flat_map(|facet| {
        facet.outline.intersection(window).into_iter().map(|outline| Facet { outline, plane: facet.plane })
    })
}

/// The lowest and highest point of some facets.
pub fn height_range(facets: &[Facet]) -> [f64; 2] {
    facets
        .iter()
        .flat_map(Facet::heights)
        .fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], height| [low.min(height), high.max(height)])
}

/// Numbers points so that those within a distance of each other get one number.
pub struct Welder {
    pub points: Vec<DVec2>,
    distance: f64,
    /// Which points lie in each cell of a grid. It is only kept once there are many.
    cells: FxHashMap<[i64; 2], Vec<u32>>,
}

impl Welder {
    const FEW: usize = 64;

    pub fn new(distance: f64) -> Self {
        Self { points: Vec::with_capacity(32), distance, cells: FxHashMap::default() }
    }

    pub fn number(&mut self, point: DVec2) -> u32 {
        let near = |&index: &u32| self.points[index as usize].distance_squared(point) <= self.distance * self.distance;
        let cell = |point: DVec2| (point / (16.0 * self.distance)).floor().to_array().map(|x| x as i64);
        let around = || {
            let (low, high) = (cell(point - self.distance), cell(point + self.distance));
            let cells = (low[0]..=high[0]).flat_map(move |x| (low[1]..=high[1]).map(move |y| [x, y]));
            cells.filter_map(|cell| self.cells.get(&cell)).flatten().copied().find(near)
        };
        let count = self.points.len();
        if let Some(found) = (0..count.min(Self::FEW) as u32).find(near).or_else(|| (count > Self::FEW).then(around)?) {
            return found;
        }
        if count >= Self::FEW {
            self.cells.entry(cell(point)).or_default().push(count as u32);
        }
        self.points.push(point);
        count as u32
    }
}

/// The directed edges that no opposite edge cancels.
pub fn unmatched(edges: impl Iterator<Item = [u32; 2]>) -> Vec<[u32; 2]> {
    let mut keys: Vec<u64> =
        edges.map(|[a, b]| u64::from(a.min(b)) << 33 | u64::from(a.max(b)) << 1 | u64::from(a > b)).collect();
    keys.sort_unstable();
    let mut left = vec![];
    for same in keys.chunk_by(|a, b| a >> 1 == b >> 1) {
        let (low, high) = ((same[0] >> 33) as u32, (same[0] >> 1) as u32);
        let backward = same.iter().filter(|&key| key & 1 == 1).count();
        let edge = if 2 * backward > same.len() { [high, low] } else { [low, high] };
        left.extend(std::iter::repeat_n(edge, same.len().abs_diff(2 * backward)));
    }
    left
}

pub fn ring_edges(ring: &[u32]) -> impl Iterator<Item = [u32; 2]> + '_ {
    (0..ring.len()).map(|index| [ring[index], ring[if index + 1 == ring.len() { 0 } else { index + 1 }]])
}

struct Face {
    plane: Plane,
    rings: Vec<Vec<u32>>,
    /// By place in the rings, taken one after another.
    triangles: Vec<[u32; 3]>,
}

/// Facets that share their corners.
pub struct Surface {
    points: Vec<DVec2>,
    heights: Vec<f64>,
    faces: Vec<Face>,
    /// The edges with no facet on their right.
    border: Vec<[u32; 2]>,
}

/// A face of a solid: which way it looks, and for a side, the edge of the plan that it stands on.
pub enum Facing {
    Up,
    Down,
    Side(Segment),
}

impl Surface {
    /// Joins facets that do not overlap and agree on the height where they meet.
    ///
    /// Welding can tangle a facet with a tongue about as narrow as the weld, so other distances are
    /// tried until the result is sound and passes `accept`.
    pub fn new(facets: &[Facet], accept: impl Fn(&Self) -> bool) -> Option<Self> {
        let attempt = |(share, thorough): (f64, bool)| {
            let surface = Self::welded(facets, share * WELD, thorough).ok()?;
            (surface.is_sound() && accept(&surface)).then_some(surface)
        };
        [(1.0, false), (1.0, true), (0.2, true), (3.0, true), (0.01, false)].into_iter().find_map(attempt)
    }

    /// One level facet, if it is sound without welding.
    pub fn level(outline: &Polygon, height: f64) -> Option<Self> {
        let (points, mut rings, mut starts) =
            (outline.rings().concat(), Vec::with_capacity(outline.rings().len()), vec![]);
        let mut border = Vec::with_capacity(points.len());
        for corners in outline.rings() {
            starts.extend(Some(border.len()).filter(|&start| start > 0));
            let ring: Vec<u32> = (border.len() as u32..).take(corners.len()).collect();
            border.extend(ring_edges(&ring));
            rings.push(ring);
        }
        let face = Face { plane: Plane::level(height), rings, triangles: triangulate(&points, &starts).ok()? };
        let surface = Self { heights: vec![height; points.len()], points, faces: vec![face], border };
        let is_coarse = |&edge: &[u32; 2]| {
            Some(surface.segment(edge)).is_some_and(|edge| edge.from.distance_squared(edge.to) > WELD * WELD)
        };
        (surface.border.iter().all(is_coarse) && surface.is_sound()).then_some(surface)
    }

    fn welded(facets: &[Facet], weld: f64, thorough: bool) -> Result<Self, PolygonError> {
        let (mut welder, mut heights, mut faces) =
            (Welder::new(weld), Vec::with_capacity(32), Vec::with_capacity(facets.len()));
        for &Facet { ref outline, plane } in facets {
            let mut number = |&corner: &DVec2| {
                let number = welder.number(corner);
                heights.resize(welder.points.len(), plane.at(corner));
                number
            };
            let rings = outline.rings().iter().map(|corners| corners.iter().map(&mut number).collect()).collect();
            faces.push(Face { plane, rings, triangles: vec![] });
        }
        let mut surface = Self { points: welder.points, heights, faces, border: vec![] };
        surface.tidy();
        let edges = || surface.faces.iter().flat_map(|face| &face.rings).flat_map(|ring| ring_edges(ring)).collect();
        if surface.mend_junctions(&if thorough { edges() } else { surface.border.clone() }, weld) {
            surface.split_pinches();
            surface.tidy();
        }
        let (mut corners, mut starts) = (vec![], vec![]);
        for face in &mut surface.faces {
            corners.clear();
            starts.clear();
            for ring in &face.rings {
                starts.push(corners.len());
                corners.extend(ring.iter().map(|&point| surface.points[point as usize]));
            }
            face.triangles = triangulate(&corners, &starts[1..])?;
        }
        Ok(surface)
    }

    /// The facets as one surface, or failing that each by itself, which only adds hidden faces.
    /// What is then left out is a sliver narrower than the weld.
    pub fn any_way(facets: &[Facet]) -> Vec<Self> {
        let sound = |facets: &[Facet]| Self::new(facets, |_| true);
        let alone = |facet: &Facet| match sound(std::slice::from_ref(facet)) {
            Some(surface) => vec![surface],
            None => {
                let shrunk =
                    facet.outline.offset(-1.5 * WELD).into_iter().map(|outline| Facet { outline, plane: facet.plane });
                shrunk.filter_map(|facet| sound(&[facet])).collect()
            }
        };
        sound(facets).map_or_else(|| facets.iter().flat_map(alone).collect(), |surface| vec![surface])
    }

    /// Removes what welding has flattened, and finds the border.
    fn tidy(&mut self) {
        let points = &self.points;
        self.faces.retain_mut(|face| {
            face.rings.iter_mut().for_each(drop_spikes);
            let ends = || ring_edges(&face.rings[0]).map(|edge| edge.map(|point| points[point as usize]));
            let (area, length) = ends().fold((0.0, 0.0), |(area, length), [a, b]| {
                (area + a.perp_dot(b), length + (b - a).abs().element_sum())
            });
            let has_outline = area > 2e-5 * length;
            face.rings.retain(|ring| ring.len() >= 3);
            has_outline
        });
        self.border = unmatched(self.faces.iter().flat_map(|face| &face.rings).flat_map(|ring| ring_edges(ring)));
    }

    /// Gives each of some edges the ends of the others that lie on it. Returns whether there were any.
    fn mend_junctions(&mut self, edges: &[[u32; 2]], weld: f64) -> bool {
        let mut suspects: Vec<(DVec2, u32)> =
            edges.iter().map(|edge| (self.points[edge[0] as usize], edge[0])).collect();
        suspects.sort_unstable_by(|a, b| a.0.x.total_cmp(&b.0.x));
        let mut stops: FxHashMap<[u32; 2], Vec<u32>> = FxHashMap::default();
        for &ends in edges {
            let edge = self.segment(ends);
            let (low, high) = (edge.from.min(edge.to) - weld, edge.from.max(edge.to) + weld);
            let near = suspects[suspects.partition_point(|suspect| suspect.0.x < low.x)..]
                .iter()
                .take_while(|suspect| suspect.0.x <= high.x);
            let on_edge = |&&(point, number): &&(DVec2, u32)| {
                point.y >= low.y && point.y <= high.y && !ends.contains(&number) && edge.distance(point) < 0.99 * weld
            };
            let mut found: Vec<_> = near.filter(on_edge).collect();
            if !found.is_empty() {
                found.sort_by(|a, b| a.0.distance(edge.from).total_cmp(&b.0.distance(edge.from)));
                stops.insert(ends, found.into_iter().map(|suspect| suspect.1).collect());
            }
        }
        for ring in self.faces.iter_mut().flat_map(|face| &mut face.rings).filter(|_| !stops.is_empty()) {
            *ring = ring_edges(ring)
                .flat_map(|edge| std::iter::once(edge[0]).chain(stops.get(&edge).into_iter().flatten().copied()))
                .collect();
        }
        !stops.is_empty()
    }

    /// Makes two faces of one whose outline passes through a point twice.
    fn split_pinches(&mut self) {
        let mut index = 0;
        while let Some(face) = self.faces.get_mut(index) {
            let (plane, alone, ring) = (face.plane, face.rings.len() == 1, &mut face.rings[0]);
            let repeat = |end: usize| Some((ring[..end].iter().position(|&point| point == ring[end])?, end));
            match (0..ring.len()).find_map(repeat).filter(|_| alone) {
                Some((start, end)) => {
                    let rings = vec![ring.drain(start..end).collect()];
                    self.faces.push(Face { plane, rings, triangles: vec![] });
                }
                None => index += 1,
            }
        }
    }

    fn segment(&self, [from, to]: [u32; 2]) -> Segment {
        Segment::new(self.points[from as usize], self.points[to as usize])
    }

    /// Whether it has the area of some polygons, give or take `slack` metres along their border,
    /// and no more border than they: a crack between facets would add to that.
    pub fn covers(&self, polygons: &[Polygon], slack: f64) -> bool {
        let measure =
            |(area, length): (f64, f64), edge: Segment| (area + edge.side(DVec2::ZERO) / 2.0, length + edge.length());
        let (area, length) = self.border.iter().map(|&edge| self.segment(edge)).fold((0.0, 0.0), measure);
        let wanted = polygons.iter().flat_map(Polygon::edges).fold((0.0, 0.0), measure);
        (area - wanted.0).abs() <= slack * wanted.1 && length <= 1.002 * wanted.1 + 0.05
    }

    /// Whether each triangle, once rounded to `f32`, has an area and faces the way of its facet.
    fn is_sound(&self) -> bool {
        self.faces.iter().all(|face| {
            let corners: Cow<[u32]> =
                if face.rings.len() == 1 { (&face.rings[0]).into() } else { face.rings.concat().into() };
            face.triangles.iter().all(|triangle| {
                let point = |slot: u32| corners[slot as usize] as usize;
                let [a, b, c] = triangle
                    .map(|slot| from_plan(self.points[point(slot)], self.heights[point(slot)]).as_vec3().as_dvec3());
                let cross = (b - a).cross(c - a);
                cross.y > 1e-10 && cross.dot(face.plane.normal()) > 0.0
            })
        })
    }

    /// Makes room for a solid, exactly: in a town, what buffers have to spare adds up.
    fn reserve<'a>(&self, builder: &mut MeshBuilder, skin: &impl Fn(Facing) -> Finish<'a>) {
        let corners: usize = self.faces.iter().flat_map(|face| &face.rings).map(Vec::len).sum();
        let (triangles, sides) = (self.faces.iter().map(|face| face.triangles.len()).sum::<usize>(), self.border.len());
        let [up, down] = [Facing::Up, Facing::Down].map(|facing| skin(facing).material);
        let caps = if up == down { 2 } else { 1 };
        builder.material(up).reserve(corners * (2 - caps), triangles * (2 - caps));
        builder.material(down).reserve(caps * corners + 4 * sides, caps * triangles + 2 * sides);
    }

    /// Adds the solid whose top and bottom are the surface, with its heights
    /// [scaled](Plane::scaled) by a factor and a lift for each. Where they meet there is nothing.
    pub fn solid<'a>(
        &self,
        builder: &mut MeshBuilder,
        [top, bottom]: [(f64, f64); 2],
        skin: impl Fn(Facing) -> Finish<'a>,
    ) {
        let ends = |(&point, &height): (&DVec2, &f64)| {
            let [top, bottom] = [top, bottom].map(|(factor, lift)| height * factor + lift);
            [if top - bottom < 5e-4 { bottom } else { top }, bottom].map(|height| from_plan(point, height))
        };
        let columns: Vec<[DVec3; 2]> = self.points.iter().zip(&self.heights).map(ends).collect();
        self.reserve(builder, &skin);
        let (mut corners, mut triangles) = (Vec::with_capacity(columns.len()), Vec::with_capacity(columns.len()));
        for face in &self.faces {
            corners.clear();
            face.rings.iter().for_each(|ring| corners.extend(ring.iter().map(|&point| columns[point as usize])));
            triangles.clear();
            triangles.extend(face.triangles.iter().filter(|triangle| {
                triangle.iter().any(|&slot| corners[slot as usize][0] != corners[slot as usize][1])
            }));
            if !triangles.is_empty() {
                skin(Facing::Up).face(
                    builder,
                    face.plane.scaled(top.0, 0.0).normal(),
                    corners.iter().map(|ends| ends[0]),
                    &triangles,
                );
                triangles.iter_mut().for_each(|triangle: &mut [u32; 3]| triangle.swap(1, 2));
                skin(Facing::Down).face(
                    builder,
                    -face.plane.scaled(bottom.0, 0.0).normal(),
                    corners.iter().map(|ends| ends[1]),
                    &triangles,
                );
            }
        }
        for &edge in &self.border {
            let ([from, to], edge) = (edge.map(|point| columns[point as usize]), self.segment(edge));
            skin(Facing::Side(edge)).quad(
                builder,
                from_plan(-edge.direction().perp(), 0.0),
                [from[1], to[1], to[0], from[0]],
            );
        }
    }
}

/// Adds level slabs between two heights, with a material for top, sides and bottom.
pub fn slab(
    builder: &mut MeshBuilder,
    outlines: impl IntoIterator<Item = Polygon>,
    [bottom, top]: [f64; 2],
    materials: [&Material; 3],
) {
    let skin = |facing| match facing {
        Facing::Up => Finish::plain(materials[0]),
        Facing::Side(_) => Finish::plain(materials[1]),
        Facing::Down => Finish::plain(materials[2]),
    };
    let facets: Vec<_> = outlines.into_iter().map(Facet::level).collect();
    Surface::any_way(&facets).iter().for_each(|surface| surface.solid(builder, [(0.0, top), (0.0, bottom)], skin));
}

/// Removes repeated corners, and excursions that return the way they went.
pub fn drop_spikes(ring: &mut Vec<u32>) {
    let mut index = 0;
    while ring.len() >= 3 && index < ring.len() {
        let at = |step: usize| ring[(index + step) % ring.len()];
        if at(0) == at(1) || at(0) == at(2) {
            ring.remove((index + 1) % ring.len());
            index = index.saturating_sub(2);
        } else {
            index += 1;
        }
    }
}

/// The convex polygon round some corners, if it has an area.
pub fn convex(corners: impl IntoIterator<Item = DVec2>) -> Option<Polygon> {
    Polygon::new(ring::convex_hull(&corners.into_iter().collect::<Vec<_>>()), []).ok()
}
