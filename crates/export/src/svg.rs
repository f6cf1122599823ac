//! Drawings of plans, as SVG. A unit is a metre, and north is up.

use std::fmt::Write;

use glam::DVec2;
use polygon::Polygon;

/// The end of a drawing.
pub const CLOSE: &str = "</svg>\n";

/// The pixels that a viewer gives the longer side of a drawing.
const LONGER_SIDE_PIXELS: f64 = 1200.0;

/// The least metres that a drawing shows each way. Sizes are written to the millimetre, and must not be 0.
const MIN_SIDE: f64 = 0.001;

const MILLIMETRES_PER_METRE: f64 = 1e3;

/// Outlines on a white sheet from (0, 0) to `size`.
pub fn outlines_svg(outlines: &[Polygon], size: DVec2) -> String {
    let mut svg = open(DVec2::ZERO, size);
    for outline in outlines {
        svg += &filled([outline], "#3a3f47");
    }
    svg + CLOSE
}

/// The start of a drawing that shows a box of the plan, on white.
pub fn open(low: DVec2, high: DVec2) -> String {
    let size = (high - low).max(DVec2::splat(MIN_SIDE));
    let pixels = size * LONGER_SIDE_PIXELS / size.max_element();
    let [x, y] = xy(low.with_y(high.y));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x} {y} {w:.3} {h:.3}\" \
         width=\"{:.0}\" height=\"{:.0}\" font-family=\"sans-serif\">\n\
         <rect x=\"{x}\" y=\"{y}\" width=\"{w:.3}\" height=\"{h:.3}\" fill=\"#fff\"/>\n",
        pixels.x.max(1.0),
        pixels.y.max(1.0),
        w = size.x,
        h = size.y,
    )
}

/// A point of the plan in the drawing, whose y runs down, to the millimetre.
pub fn xy(point: DVec2) -> [f64; 2] {
    // Adding zero turns -0 into +0.
    [point.x, -point.y].map(|value| (value * MILLIMETRES_PER_METRE).round() / MILLIMETRES_PER_METRE + 0.0)
}

/// One path that fills some polygons with a colour.
pub fn filled<'a>(polygons: impl IntoIterator<Item = &'a Polygon>, color: &str) -> String {
    let mut path = String::new();
    for corners in polygons.into_iter().flat_map(Polygon::rings) {
        let points: Vec<_> = corners.iter().map(|&corner| xy(corner)).map(|[x, y]| format!("{x} {y}")).collect();
        let _ = write!(path, "M{}Z", points.join("L"));
    }
    format!("<path d=\"{path}\" fill=\"{color}\" fill-rule=\"evenodd\"/>\n")
}

/// Any text, made safe to stand in XML.
pub fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        if matches!(character, '&' | '<' | '>' | '"' | '\'') {
            escaped += &format!("&#{};", u32::from(character));
        } else if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
            // XML forbids most of these even as numbers.
            escaped.push(char::REPLACEMENT_CHARACTER);
        } else {
            escaped.push(character);
        }
    }
    escaped
}
