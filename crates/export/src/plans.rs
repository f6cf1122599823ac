//! Floor plans, as an architect's drawing and as GeoJSON.

use std::fmt::Write;

use floorplan::{Drawing, Section, Stairwell};
use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment, ring};
use serde_json::{Value, json};

use crate::svg::{self, xy};

/// Metres of paper round each plan.
const MARGIN: f64 = 2.0;
const INK: &str = "#23272e";

/// The rooms and doors of all houses that have rooms, in the scene's plan metres.
///
/// A room is a Polygon, to the centre lines of partitions, with `house`, `storey`, `room` and
/// `area`. A door is a LineString across its width with `house`, `storey` and `between`, which
/// names two rooms or one and `"outside"`.
pub fn plans_geojson(drawings: &[Drawing]) -> String {
    let mut features = vec![];
    for (drawing, plan) in drawings.iter().filter_map(|drawing| Some((drawing, drawing.plan.as_ref()?))) {
        let point = |point: &DVec2| json!(((drawing.locate(*point) * 1e6).round() / 1e6 + 0.0).to_array());
        for (index, storey) in plan.storeys.iter().enumerate() {
            let mut add = |mut properties: Value, kind: &str, coordinates: Value| {
                (properties["house"], properties["storey"]) = (drawing.name.as_str().into(), index.into());
                features.push(json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}).to_string());
            };
            for room in &storey.rooms {
                let rings =
                    room.outline.rings().iter().map(|ring| ring.iter().chain(&ring[..1]).map(point).collect::<Value>());
                add(
                    json!({"room": room.name, "area": (room.outline.area() * 100.0).round() / 100.0}),
                    "Polygon",
                    rings.collect(),
                );
            }
            for door in &storey.doors {
                let between =
                    [door.from.map_or("outside", |room| &storey.rooms[room].name), &storey.rooms[door.into].name];
                add(json!({"between": between}), "LineString", json!([point(&door.line.from), point(&door.line.to)]));
            }
        }
    }
    format!("{{\"type\":\"FeatureCollection\",\"features\":[\n{}\n]}}\n", features.join(",\n"))
}

/// A sheet with a plan of each storey of each house, side by side and unturned, and a scale bar.
/// One unit is a metre.
pub fn plans_svg(drawings: &[Drawing]) -> String {
    let bounds = |drawing: &Drawing| {
        ring::bounds(
            &drawing.sections.iter().flat_map(|section| &section.walls).flat_map(Polygon::corners).collect::<Vec<_>>(),
        )
    };
    let boxes: Vec<_> =
        drawings.iter().map(|drawing| (drawing, bounds(drawing))).filter(|(_, (low, _))| low.is_finite()).collect();
    let paper = |(drawing, (low, high)): &(&Drawing, (DVec2, DVec2))| {
        (high - low + 2.0 * MARGIN).element_product() * drawing.sections.len() as f64
    };
    let widest = (2.0 * boxes.iter().map(paper).sum::<f64>()).sqrt().max(30.0);

    let (mut body, mut corner, mut size) = (String::new(), DVec2::ZERO, dvec2(10.0, 0.0));
    for (drawing, (low, high)) in boxes {
        for (storey, section) in drawing.sections.iter().enumerate() {
            let cell = high - low + 2.0 * MARGIN;
            if corner.x > 0.0 && corner.x + cell.x > widest {
                corner = dvec2(0.0, -size.y);
            }
            let [x, y] = xy(corner + dvec2(MARGIN - low.x, -MARGIN - high.y));
            let _ = writeln!(body, r#"<g transform="translate({x} {y})">"#);
            let title = if drawing.sections.len() > 1 {
                format!("{}, storey {storey}", drawing.name)
            } else {
                drawing.name.clone()
            };
            body += &text(dvec2(low.x.midpoint(high.x), high.y + 0.6), 0.5, &title, r#" font-weight="bold""#);
            body += &(self::storey(drawing, storey, section) + "</g>\n");
            corner.x += cell.x;
            size = size.max(dvec2(corner.x, cell.y - corner.y));
        }
    }
    svg::open(dvec2(0.0, -size.y - 1.0), size.with_y(0.0))
        + &body
        + &scale_bar(dvec2(MARGIN, 0.2 - size.y))
        + "</svg>\n"
}

fn storey(drawing: &Drawing, index: usize, section: &Section) -> String {
    let storey = drawing.plan.as_ref().and_then(|plan| plan.storeys.get(index));
    let (rooms, well) =
        (storey.map_or(&[][..], |storey| &storey.rooms), drawing.plan.as_ref().and_then(|plan| plan.stairwell));
    let mut svg = String::new();
    for room in rooms {
        let fill = if room.kind.is_public() {
            "#faf3e3"
        } else if room.kind.needs_daylight() {
            "#e9f0e4"
        } else {
            "#e6edf2"
        };
        let _ = writeln!(svg, r#"<path d="{}" fill="{fill}" fill-rule="evenodd"/>"#, svg::path(&room.outline));
    }
    svg.extend(well.map(stairs));
    let walls: String = section.walls.iter().map(svg::path).collect();
    let _ = writeln!(svg, r#"<path d="{walls}" fill="{INK}" fill-rule="evenodd"/>"#);
    for window in &section.windows {
        let at = |share: f64| -window.direction().perp() * drawing.ply * share;
        svg += &lines([0.0, 0.45, 0.6, 1.0].map(|share| Segment::new(window.from + at(share), window.to + at(share))));
    }
    let inner = storey
        .iter()
        .flat_map(|storey| &storey.doors)
        .filter(|door| door.from.is_some())
        .map(|door| (door.line, door.hinged_at_end));
    svg.extend(section.doors.iter().map(|&line| (line, false)).chain(inner).map(swing));
    for room in rooms {
        let (at, width) = roomiest(&room.outline.difference(&well.map(|well| well.outline(0.0))));
        let size = (1.6 * width / room.name.chars().count().max(6) as f64).clamp(0.16, 0.36);
        svg += &(text(at + DVec2::Y * 0.05, size, &room.name, "")
            + &text(at - DVec2::Y * size, 0.8 * size, &format!("{:.1} m²", room.outline.area()), ""));
    }
    svg
}

/// A point well inside a room, and how much clear width there is round it.
fn roomiest(pieces: &[Polygon]) -> (DVec2, f64) {
    let Some(room) = pieces.first() else { return (DVec2::ZERO, 1.0) };
    let ((low, high), middle) = (room.bounds(), room.centroid());
    let clearance = |point: DVec2| if room.contains(point) { room.nearest_edge(point).1.distance(point) } else { 0.0 };
    let ease = |point: &DVec2| clearance(*point) - 0.05 * point.distance(middle);
    let points =
        (0..17 * 17).map(|index| low + (high - low) * dvec2(f64::from(index % 17), f64::from(index / 17)) / 16.0);
    let best = points.max_by(|a, b| ease(a).total_cmp(&ease(b))).unwrap_or(middle);
    (best, 2.0 * clearance(best))
}

/// A leaf standing open to the left of its doorway, and the arc that it sweeps.
fn swing((line, hinged_at_end): (Segment, bool)) -> String {
    let (hinge, latch) = if hinged_at_end { (line.to, line.from) } else { (line.from, line.to) };
    let ([hx, hy], [tx, ty], [lx, ly]) = (xy(hinge), xy(hinge + (line.to - line.from).perp()), xy(latch));
    let (radius, clockwise) = (line.length(), u8::from(!hinged_at_end));
    format!(
        "<path d=\"M{hx} {hy}L{tx} {ty}A{radius:.3} {radius:.3} 0 0 {clockwise} {lx} {ly}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"0.025\"/>\n"
    )
}

/// Treads, and an arrow that points the way up.
fn stairs(well: Stairwell) -> String {
    let (width, treads) = (well.mouth.length(), ((well.length - 1.0) / 0.25).floor());
    let line = |[a, b, c, d]: [f64; 4]| Segment::new(well.at(a, b), well.at(c, d));
    let (west, east, turn) = (0.25 * width, 0.75 * width, well.length - 0.5);
    let arrow = [
        [west, 0.1, west, turn],
        [west, turn, east, turn],
        [east, turn, east, 0.1],
        [east, 0.1, east - 0.12, 0.35],
        [east, 0.1, east + 0.12, 0.35],
    ];
    let steps = (0..=treads as u32).map(|step| 0.25 * f64::from(step)).map(|y| [0.0, y, width, y]);
    lines(
        steps
            .chain([[width / 2.0, 0.0, width / 2.0, 0.25 * treads]])
            .chain(arrow)
            .map(line)
            .chain(well.outline(0.0).edges()),
    )
}

fn lines(lines: impl IntoIterator<Item = Segment>) -> String {
    let path: String = lines
        .into_iter()
        .map(|line| [xy(line.from), xy(line.to)])
        .map(|[[a, b], [c, d]]| format!("M{a} {b}L{c} {d}"))
        .collect();
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"0.02\"/>\n")
}

/// Centred text of a height in metres. It is set large and scaled down, as tiny fonts are spaced badly.
fn text(at: DVec2, height: f64, words: &str, more: &str) -> String {
    let escape = |c: char| match c {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(c)),
        _ if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') => "\u{fffd}".into(),
        _ => c.into(),
    };
    let ([x, y], words) = (xy(at), words.chars().map(escape).collect::<String>());
    format!(
        "<text transform=\"translate({x} {y}) scale({:.4})\" font-size=\"20\" text-anchor=\"middle\" fill=\"{INK}\"{more}>{words}</text>\n",
        height / 20.0
    )
}

fn scale_bar(at: DVec2) -> String {
    let block = |metre: u32| {
        let ([x, y], fill) = (xy(at + DVec2::X * f64::from(metre)), if metre.is_multiple_of(2) { INK } else { "#fff" });
        format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"1\" height=\"0.15\" fill=\"{fill}\" stroke=\"{INK}\" stroke-width=\"0.02\"/>\n"
        )
    };
    let labels = [(0.0, "0"), (5.0, "5 m")].map(|(x, label)| text(at + dvec2(x, -0.6), 0.35, label, ""));
    (0..5).map(block).chain(labels).collect()
}
