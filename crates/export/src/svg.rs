//! Drawings of plans, as SVG. A unit is a metre, and north is up.

use std::fmt::Write;

use glam::DVec2;
use polygon::Polygon;

/// Outlines on a white sheet from (0, 0) to `size`.
pub fn outlines_svg(outlines: &[Polygon], size: DVec2) -> String {
    let mut svg = open(DVec2::ZERO, size);
    for outline in outlines {
        let _ = writeln!(svg, r##"<path d="{}" fill="#3a3f47" fill-rule="evenodd"/>"##, path(outline));
    }
    svg + "</svg>\n"
}

/// The start of a drawing that shows a box of the plan.
pub fn open(low: DVec2, high: DVec2) -> String {
    let size = (high - low).max(DVec2::splat(0.001));
    let (pixels, [x, y]) = (size * 1200.0 / size.max_element(), xy(low.with_y(high.y)));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {w:.3} {h:.3}\" width=\"{:.0}\" height=\"{:.0}\" font-family=\"sans-serif\">\n\
         <rect x=\"{x}\" y=\"{y}\" width=\"{w:.3}\" height=\"{h:.3}\" fill=\"#fff\"/>\n",
        pixels.x.max(1.0),
        pixels.y.max(1.0),
        w = size.x,
        h = size.y,
    )
}

/// A point of the plan in the drawing, to the millimetre.
pub fn xy(point: DVec2) -> [f64; 2] {
    [point.x, -point.y].map(|value| (value * 1e3).round() / 1e3 + 0.0)
}

pub fn path(polygon: &Polygon) -> String {
    let ring = |corners: &Vec<DVec2>| {
        let points: Vec<_> = corners.iter().map(|&corner| xy(corner)).map(|[x, y]| format!("{x} {y}")).collect();
        format!("M{}Z", points.join("L"))
    };
    polygon.rings().iter().map(ring).collect()
}
