//! Triangulates a wall face in one pass from left to right, adding no corners.
//!
//! An upright line sweeps over the face and stops at each corner. It crosses the solid in one or
//! more *strips*, each between an edge below (its floor) and an edge above (its roof). A corner
//! starts or ends a strip, carries a floor or roof on, or splits or merges strips at an opening.
//!
//! ```text
//!   1-----------------------7      0     starts a strip
//!   |          upper        |      1     carries its roof on
//!   |       3-------5       |      2     splits it into lower and upper
//!   |       | hole  |       |      3, 4  carry on upper's floor and lower's roof
//!   |       2-------4       |      5     merges them
//!   |          lower        |      6     carries the floor on
//!   0-----------------------6      7     ends the strip
//! ```
//!
//! In each strip, what is already triangles ends in two *chains* of corners, which lead from the
//! latest corner back to the floor and to the roof. A new corner makes a triangle with each link of
//! a chain that it can see, and takes the place of those links. Where a floor or roof ends at the
//! corner, it sees all of that chain.
//!
//! ```text
//!        roof  +--------------------
//!    ///////////\   high chain
//!    / triangles + latest      * new corner
//!    ////////////   low chain
//!       floor  +--------------------
//! ```
//!
//! Unlike ear clipping, this takes time in proportion to the number of openings, keeps corners
//! that line up, and accepts openings that meet at a point.

use glam::DVec2;
use polygon::Segment;

use super::fuse::by_x;

/// A face in its wall's own terms.
pub struct Triangulation {
    pub points: Vec<DVec2>,
    /// Counter-clockwise.
    pub triangles: Vec<[u32; 3]>,
}

/// Fills the face that lies on the left of some edges, which may come in any order. Corners nearer
/// to a diagonal than `thinnest` count as lying on it.
pub fn triangulate(edges: Vec<Segment>, thinnest: f64) -> Triangulation {
    let border = Border::new(edges);
    let points: Vec<DVec2> = border.edges.iter().map(|edge| edge.from).collect();
    let mut sweep =
        Sweep { border: &border, points: &points, thinnest, strips: vec![], links: vec![], triangles: vec![] };
    for corner in 0..points.len() {
        sweep.visit(corner);
    }
    let triangles = sweep.triangles;
    Triangulation { points, triangles }
}

/// The edges of a face, sorted. Corner i is the start of edge i, so corners are numbered in the
/// order of the sweep. Where openings meet at a point, two corners lie there.
struct Border {
    edges: Vec<Segment>,
    /// The corners after and before each corner, along the border.
    next: Vec<usize>,
    previous: Vec<usize>,
}

impl Border {
    fn new(mut edges: Vec<Segment>) -> Self {
        edges.sort_unstable_by(|a, b| by_x(&a.from, &b.from));
        let next: Vec<usize> = edges.iter().map(|edge| follower(&edges, edge)).collect();
        let mut previous = vec![0; edges.len()];
        for (corner, &after) in next.iter().enumerate() {
            previous[after] = corner;
        }
        Self { edges, next, previous }
    }

    fn edge_into(&self, corner: usize) -> Segment {
        self.edges[self.previous[corner]]
    }

    /// Whether the border turns right at a corner, so that the solid wraps round it.
    fn is_reflex(&self, corner: usize) -> bool {
        let after = self.edges[self.next[corner]].from;
        self.edge_into(corner).side(after) < 0.0
    }

    /// Whether a point is between a strip's floor and its roof.
    fn is_in(&self, strip: &Strip, point: DVec2) -> bool {
        // With the solid on their left, a floor runs to the right and a roof to the left.
        let floor = self.edges[strip.low.anchor];
        let roof = self.edge_into(strip.high.anchor);
        floor.side(point) > 0.0 && roof.side(point) > 0.0
    }
}

/// The edge that continues `edge`. Where two do, the sharper left turn keeps to the same solid.
fn follower(edges: &[Segment], edge: &Segment) -> usize {
    let first = edges.partition_point(|other| by_x(&other.from, &edge.to).is_lt());
    let candidates = (first..edges.len()).take_while(|&index| edges[index].from == edge.to);
    let turn = |index: usize| (edge.to - edge.from).angle_to(edges[index].to - edge.to);
    candidates.max_by(|&a, &b| turn(a).total_cmp(&turn(b))).unwrap_or(0)
}

/// A stretch of solid that the sweep line is crossing.
#[derive(Clone, Copy)]
struct Strip {
    /// From the latest corner back to the floor.
    low: Chain,
    /// From the latest corner back to the roof.
    high: Chain,
}

#[derive(Clone, Copy)]
struct Chain {
    /// The link of the latest corner.
    head: usize,
    /// The corner that it leads back to: the left end of the strip's floor or roof.
    anchor: usize,
}

#[derive(Clone, Copy)]
struct Link {
    corner: usize,
    /// The next link on the way to the anchor.
    behind: Option<usize>,
}

/// Which of a strip's chains.
#[derive(Clone, Copy)]
enum Side {
    Low,
    High,
}

struct Sweep<'a> {
    border: &'a Border,
    points: &'a [DVec2],
    thinnest: f64,
    /// In no order.
    strips: Vec<Strip>,
    /// Those of all chains.
    links: Vec<Link>,
    triangles: Vec<[u32; 3]>,
}

impl Sweep<'_> {
    fn visit(&mut self, corner: usize) {
        match (self.strip_whose_floor_ends_at(corner), self.strip_whose_roof_ends_at(corner)) {
            (None, None) => self.start_or_split(corner),
            (Some(strip), None) => self.carry_floor_on(strip, corner),
            (None, Some(strip)) => self.carry_roof_on(strip, corner),
            (Some(upper), Some(lower)) if upper != lower => self.merge(lower, upper, corner),
            (Some(strip), Some(_)) => self.end(strip, corner),
        }
    }

    fn strip_whose_floor_ends_at(&self, corner: usize) -> Option<usize> {
        let before = self.border.previous[corner];
        if before < corner { self.strips.iter().position(|strip| strip.low.anchor == before) } else { None }
    }

    fn strip_whose_roof_ends_at(&self, corner: usize) -> Option<usize> {
        let after = self.border.next[corner];
        if after < corner { self.strips.iter().position(|strip| strip.high.anchor == after) } else { None }
    }

    /// Both edges of the corner lie ahead: it is the left tip of a solid, or of a hole in a strip.
    fn start_or_split(&mut self, corner: usize) {
        let fresh = self.start_chain(corner);
        let point = self.points[corner];
        if self.border.is_reflex(corner)
            && let Some(index) = self.strips.iter().position(|strip| self.border.is_in(strip, point))
        {
            let whole = self.strips[index];
            let high = self.extend(whole.high, Side::High, corner);
            let low = self.extend(whole.low, Side::Low, corner);
            self.strips[index] = Strip { low, high: fresh };
            self.strips.push(Strip { low: fresh, high });
        } else {
            self.strips.push(Strip { low: fresh, high: fresh });
        }
    }

    fn carry_floor_on(&mut self, index: usize, corner: usize) {
        let strip = self.strips[index];
        self.close(strip.low, Side::Low, corner);
        let high = self.extend(strip.high, Side::High, corner);
        self.strips[index] = Strip { low: self.start_chain(corner), high };
    }

    fn carry_roof_on(&mut self, index: usize, corner: usize) {
        let strip = self.strips[index];
        self.close(strip.high, Side::High, corner);
        let low = self.extend(strip.low, Side::Low, corner);
        self.strips[index] = Strip { low, high: self.start_chain(corner) };
    }

    /// The corner is the right tip of the hole between two strips.
    fn merge(&mut self, lower: usize, upper: usize, corner: usize) {
        let high = self.extend(self.strips[upper].high, Side::High, corner);
        self.close(self.strips[upper].low, Side::Low, corner);
        self.close(self.strips[lower].high, Side::High, corner);
        let low = self.extend(self.strips[lower].low, Side::Low, corner);
        self.strips[lower] = Strip { low, high };
        self.strips.swap_remove(upper);
    }

    fn end(&mut self, index: usize, corner: usize) {
        let strip = self.strips.swap_remove(index);
        self.close(strip.high, Side::High, corner);
        self.close(strip.low, Side::Low, corner);
    }

    fn start_chain(&mut self, corner: usize) -> Chain {
        Chain { head: self.add_link(corner, None), anchor: corner }
    }

    /// Joins a corner to as much of a chain as it can see, and makes it the head of the rest.
    fn extend(&mut self, chain: Chain, side: Side, corner: usize) -> Chain {
        let mut head = chain.head;
        while let Link { corner: near, behind: Some(behind) } = self.links[head] {
            let far = self.links[behind].corner;
            if !self.sees(side, corner, near, far) {
                break;
            }
            self.add_triangle(side, corner, near, far);
            head = behind;
        }
        Chain { head: self.add_link(corner, Some(head)), anchor: chain.anchor }
    }

    /// Joins a corner to all of a chain.
    fn close(&mut self, chain: Chain, side: Side, corner: usize) {
        let mut head = chain.head;
        while let Link { corner: near, behind: Some(behind) } = self.links[head] {
            self.add_triangle(side, corner, near, self.links[behind].corner);
            head = behind;
        }
    }

    /// Whether a corner makes a triangle with two of a chain that is neither turned over nor a sliver.
    fn sees(&self, side: Side, corner: usize, near: usize, far: usize) -> bool {
        let [a, b, c] = counter_clockwise(side, corner, near, far).map(|index| self.points[index]);
        let double_area = (b - a).perp_dot(c - a);
        let near = self.points[near];
        let shorter_side = near.distance(self.points[far]).min(near.distance(self.points[corner]));
        double_area > self.thinnest * shorter_side
    }

    fn add_triangle(&mut self, side: Side, corner: usize, near: usize, far: usize) {
        self.triangles.push(counter_clockwise(side, corner, near, far).map(|index| index as u32));
    }

    fn add_link(&mut self, corner: usize, behind: Option<usize>) -> usize {
        self.links.push(Link { corner, behind });
        self.links.len() - 1
    }
}

/// The triangle of a new corner and two of a chain, of which `far` is nearer the anchor.
fn counter_clockwise(side: Side, corner: usize, near: usize, far: usize) -> [usize; 3] {
    match side {
        Side::Low => [near, far, corner],
        Side::High => [far, near, corner],
    }
}
