//! Paints a solid's upright faces into one small picture: their own colours, and the marks of their walls.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Color, to_plan};
use polygon::ring;

use super::marks::{Mark, MarkedWall};
use super::raster::Raster;
use crate::surface::Surface;

/// A picture has about this many pixels at most, and a face this many along a side. Past that they get coarser.
const MOST_PIXELS: f64 = 512.0 * 512.0;
const LONGEST_SIDE: f64 = 2000.0;
/// Pixels round each face, which keep its neighbours from being blended into it.
const PADDING: usize = 1;
/// The sine within which a face is upright, and the cosine within which it runs along a wall.
const UPRIGHT: f64 = 1e-3;
const ALONG: f64 = 0.98;
/// Metres within which a face is on a straight wall. On a curve, it may be further by a share of the radius.
const ON_WALL: f64 = 0.03;
const ON_CURVE: f64 = 0.09;

/// A sheet of the surface, seen from before it: x is to the right, and y is the height.
struct Chart {
    sheet: usize,
    along: DVec2,
    low: DVec2,
    high: DVec2,
    /// Its main colour, and all that is over that.
    color: Color,
    marks: Vec<Mark>,
    /// Whether any of those is a wall's.
    is_marked: bool,
}

/// `density` is in pixels to a metre. With `is_for_all`, faces without marks are painted too, if any has some.
pub fn paint(surface: &mut Surface, walls: &[MarkedWall], density: f64, is_for_all: bool) {
    if walls.is_empty() {
        return;
    }
    let colors: Vec<Color> = surface.materials.iter().map(meshbuilder::Material::mean_color).collect();
    let upright = (0..surface.sheets.len()).filter(|&sheet| {
        let normal = surface.sheets[sheet].normal;
        normal.y.abs() < UPRIGHT && normal != DVec3::ZERO
    });
    let mut charts: Vec<Chart> = upright.map(|sheet| Chart::new(surface, sheet, &colors, walls)).collect();
    charts.retain(|chart| is_for_all || chart.is_marked);
    charts.sort_by(|a, b| b.size().y.total_cmp(&a.size().y));
    let Some(main_color) = charts.first().map(|chart| chart.color) else { return };

    let area: f64 = charts.iter().map(|chart| chart.size().element_product()).sum();
    let longest = charts.iter().map(|chart| chart.size().max_element()).fold(0.0, f64::max);
    let density = density.min((MOST_PIXELS / area).sqrt()).min(LONGEST_SIDE / longest);
    let sizes: Vec<[usize; 2]> = charts.iter().map(|chart| chart.pixels(density)).collect();
    let (places, [columns, rows]) = shelve(&sizes);

    let mut picture = Raster::new(columns, rows, main_color, u8::MAX);
    for ((chart, size), [column, row]) in charts.iter().zip(sizes).zip(places) {
        let in_pixels = |point: DVec2| (point - chart.low) * density + PADDING as f64;
        let mut own = Raster::new(size[0], size[1], chart.color, u8::MAX);
        for mark in &chart.marks {
            own.fill(&mark.corners.iter().copied().map(in_pixels).collect::<Vec<_>>(), mark.color);
        }
        picture.paste(&own, column, row);
        let uv_at = |point: DVec3| {
            (in_pixels(flatten(point, chart.along)) + dvec2(column as f64, row as f64))
                / dvec2(columns as f64, rows as f64)
        };
        for triangle in surface.sheets[chart.sheet].triangles.clone() {
            surface.repaint(triangle, colors.len(), uv_at);
        }
    }
    surface.materials.push(picture.into_material("painted walls"));
}

fn flatten(point: DVec3, along: DVec2) -> DVec2 {
    dvec2(to_plan(point).dot(along), point.y)
}

/// Puts rectangles, of which the tallest come first, in rows. Returns the place of each, and the size of all.
fn shelve(sizes: &[[usize; 2]]) -> (Vec<[usize; 2]>, [usize; 2]) {
    let area: usize = sizes.iter().map(|[columns, rows]| columns * rows).sum();
    let widest = sizes.iter().map(|size| size[0]).fold((2 * area).isqrt(), usize::max);
    let mut places = Vec::with_capacity(sizes.len());
    let mut next = [0, 0];
    let mut all = [0, 0];
    for &[columns, rows] in sizes {
        if next[0] + columns > widest {
            next = [0, all[1]];
        }
        places.push(next);
        next[0] += columns;
        all = [all[0].max(next[0]), all[1].max(next[1] + rows)];
    }
    (places, all)
}

impl Chart {
    /// `colors` are those of the surface's materials.
    fn new(surface: &Surface, sheet: usize, colors: &[Color], walls: &[MarkedWall]) -> Self {
        let along = to_plan(surface.sheets[sheet].normal).normalize().perp();
        let triangles = || surface.sheets[sheet].triangles.iter().map(|&number| surface.triangles[number]);
        let mut marks: Vec<Mark> = Vec::new();
        for triangle in triangles() {
            let corners = triangle.corners.map(|corner| flatten(surface.points[corner], along)).to_vec();
            marks.push(Mark { corners, color: colors[triangle.material] });
        }
        let (low, high) = ring::bounds(&marks.iter().flat_map(|mark| mark.corners.clone()).collect::<Vec<_>>());
        let color = marks[0].color;
        marks.retain(|mark| mark.color != color);
        // Twice, or the main colour would show through where two triangles share a pixel.
        marks.extend_from_within(..);

        let first = to_plan(surface.points[surface.triangles[surface.sheets[sheet].triangles[0]].corners[0]]);
        let middle = first + along * (low.x.midpoint(high.x) - first.dot(along));
        let mut chart = Self { sheet, along, low, high, color, marks, is_marked: false };
        for wall in walls {
            chart.add_marks(wall, middle);
        }
        chart
    }

    fn size(&self) -> DVec2 {
        self.high - self.low
    }

    fn pixels(&self, density: f64) -> [usize; 2] {
        self.size().to_array().map(|metres| (metres * density).ceil() as usize + 2 * PADDING)
    }

    /// Takes a wall's marks, if its middle on the plan is on a face of that.
    fn add_marks(&mut self, wall: &MarkedWall, middle: DVec2) {
        let MarkedWall { layout, run, .. } = *wall;
        let position = run.position_of(middle);
        let way = run.along_at(position).dot(self.along);
        if way < ALONG && !(wall.is_open && way < -ALONG) {
            return;
        }
        let out = if way > 0.0 { layout.ply } else { 0.0 };
        let reach = ON_WALL + run.arc.map_or(0.0, |arc| ON_CURVE * (arc.radius + out));
        if run.point(position, out).distance(middle) > reach {
            return;
        }
        // Positions count along the inner face, and the outer face of a curve is longer or shorter.
        let stretch = way.signum() * run.arc.map_or(1.0, |arc| 1.0 + arc.sweep.signum() * out / arc.radius);
        let on_chart =
            |point: &DVec2| dvec2(middle.dot(self.along) + (point.x - position) * stretch, layout.base + point.y);
        for mark in &wall.marks {
            let corners: Vec<DVec2> = mark.corners.iter().map(on_chart).collect();
            let (low, high) = ring::bounds(&corners);
            if low.cmplt(self.high).all() && self.low.cmplt(high).all() {
                self.marks.push(Mark { corners, color: mark.color });
                self.is_marked = true;
            }
        }
    }
}
