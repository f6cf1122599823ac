//! The symbols of an architect's drawing, each as SVG elements. All sizes are metres of the plan.

use std::fmt::Write;

use floorplan::Stairwell;
use glam::{DVec2, dvec2};
use polygon::Segment;

use crate::svg::{escape, xy};

/// The colour of walls, lines and text.
pub const INK: &str = "#23272e";

const LINE_WIDTH: f64 = 0.02;
const DOOR_LINE_WIDTH: f64 = 0.025;

/// The end of its doorway on which a door hangs.
#[derive(Clone, Copy)]
pub enum Hinge {
    AtStart,
    AtEnd,
}

/// How heavily text is set.
#[derive(Clone, Copy)]
pub enum Weight {
    Normal,
    Bold,
}

/// Lines along a window, which lies on a wall's inner face with the outdoors on its right.
pub fn window(window: Segment, wall_thickness: f64) -> String {
    /// Shares of the way through the wall: its inner face, both sides of the glass, and its outer face.
    const DEPTHS: [f64; 4] = [0.0, 0.45, 0.6, 1.0];

    let through_wall = -window.direction().perp() * wall_thickness;
    lines(DEPTHS.map(|depth| Segment::new(window.from + through_wall * depth, window.to + through_wall * depth)))
}

/// A leaf standing open to the left of its doorway, and the arc that it sweeps.
pub fn door(doorway: Segment, hinge: Hinge) -> String {
    // SVG's sweep flag is 1 for an arc that runs clockwise.
    let (pivot, latch, sweep_flag) = match hinge {
        Hinge::AtStart => (doorway.from, doorway.to, 1),
        Hinge::AtEnd => (doorway.to, doorway.from, 0),
    };
    let [pivot_x, pivot_y] = xy(pivot);
    let [tip_x, tip_y] = xy(pivot + (doorway.to - doorway.from).perp());
    let [latch_x, latch_y] = xy(latch);
    let radius = doorway.length();
    let leaf = format!("M{pivot_x} {pivot_y}L{tip_x} {tip_y}");
    let arc = format!("A{radius:.3} {radius:.3} 0 0 {sweep_flag} {latch_x} {latch_y}");
    stroked(&(leaf + &arc), DOOR_LINE_WIDTH)
}

/// A panel across its doorway, and in dashes, as it is overhead, where that goes when it is raised.
pub fn garage_door(doorway: Segment) -> String {
    /// The length of a dash, and of the gap after it.
    const DASH: f64 = 0.12;

    let points = raised_garage_door(doorway).map(xy).map(|[x, y]| format!("{x} {y}"));
    let panel = stroked(&format!("M{}L{}", points[0], points[3]), 2.0 * DOOR_LINE_WIDTH);
    let raised = format!(
        "<path d=\"M{}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"{LINE_WIDTH}\" stroke-dasharray=\"{DASH}\"/>\n",
        points.join("L")
    );
    panel + &raised
}

/// The corners of those dashes, to the left of the doorway, from its start round to its end.
pub fn raised_garage_door(doorway: Segment) -> [DVec2; 4] {
    /// How far into the room they reach.
    const DEPTH: f64 = 1.0;

    let inward = doorway.direction().perp() * DEPTH;
    [doorway.from, doorway.from + inward, doorway.to + inward, doorway.to]
}

/// Two flights of treads side by side, and an arrow that points the way up.
pub fn stairs(well: Stairwell) -> String {
    /// The depth of a tread.
    const GOING: f64 = 0.25;
    /// The least depth of the landing at the far end, where the flights meet.
    const LANDING: f64 = 1.0;
    /// How far inside the mouth the arrow starts and ends.
    const ARROW_INSET: f64 = 0.1;
    /// How far inside the mouth the barbs of its head end, and how far to each side.
    const BARB_INSET: f64 = 0.35;
    const BARB_SPREAD: f64 = 0.12;

    let width = well.mouth.length();
    let treads = ((well.length - LANDING) / GOING).floor();
    let mut strokes = vec![];
    for tread in 0..=treads as u32 {
        let inward = GOING * f64::from(tread);
        strokes.push(Segment::new(well.at(0.0, inward), well.at(width, inward)));
    }
    let between_flights = Segment::new(well.at(width / 2.0, 0.0), well.at(width / 2.0, GOING * treads));
    strokes.push(between_flights);

    // The arrow runs up the middle of one flight, across the landing, and back along the other.
    let first_flight = 0.25 * width;
    let second_flight = 0.75 * width;
    let mid_landing = well.length - LANDING / 2.0;
    let tail = well.at(first_flight, ARROW_INSET);
    let first_turn = well.at(first_flight, mid_landing);
    let second_turn = well.at(second_flight, mid_landing);
    let head = well.at(second_flight, ARROW_INSET);
    strokes.extend([
        Segment::new(tail, first_turn),
        Segment::new(first_turn, second_turn),
        Segment::new(second_turn, head),
        Segment::new(head, well.at(second_flight - BARB_SPREAD, BARB_INSET)),
        Segment::new(head, well.at(second_flight + BARB_SPREAD, BARB_INSET)),
    ]);
    strokes.extend(well.outline(0.0).edges());
    lines(strokes)
}

/// Centred text of a height in metres, with its baseline through `at`.
pub fn text(at: DVec2, height: f64, words: &str, weight: Weight) -> String {
    let attributes = match weight {
        Weight::Normal => "",
        Weight::Bold => r#" font-weight="bold""#,
    };
    text_element(at, height, words, "", attributes)
}

/// The same in normal weight. If it is upright, it reads from the bottom up.
pub fn label(at: DVec2, height: f64, words: &str, is_upright: bool) -> String {
    text_element(at, height, words, if is_upright { " rotate(-90)" } else { "" }, "")
}

fn text_element(at: DVec2, height: f64, words: &str, turn: &str, attributes: &str) -> String {
    /// Text is set this large and scaled down, as tiny fonts are spaced badly.
    const FONT_SIZE: f64 = 20.0;

    let [x, y] = xy(at);
    let scale = height / FONT_SIZE;
    format!(
        "<text transform=\"translate({x} {y}) scale({scale:.5}){turn}\" font-size=\"{FONT_SIZE}\" \
         text-anchor=\"middle\" fill=\"{INK}\"{attributes}>{}</text>\n",
        escape(words)
    )
}

/// How wide text of normal weight is at most, in times its height. The reader's program picks the font,
/// so these are the widths of a wide one, DejaVu Sans, rounded up.
pub fn text_width(words: &str) -> f64 {
    let width = |letter: char| match letter {
        'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | '\'' => 0.32,
        'f' | 'r' | 't' | '-' | '²' => 0.42,
        'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
        'a'..='z' | '0'..='9' => 0.64,
        _ if letter.is_ascii() => 0.84,
        _ => 1.1,
    };
    words.chars().map(width).sum()
}

/// Blocks of a metre, in ink and white by turns, with their top left corner at `at`.
pub fn scale_bar(at: DVec2) -> String {
    const METRES: u32 = 5;
    const BAR_HEIGHT: f64 = 0.15;
    const LABEL_HEIGHT: f64 = 0.35;
    /// From the top of the bar down to the labels' baseline.
    const LABEL_DROP: f64 = 0.6;

    let mut svg = String::new();
    for metre in 0..METRES {
        let [x, y] = xy(at + DVec2::X * f64::from(metre));
        let fill = if metre.is_multiple_of(2) { INK } else { "#fff" };
        let _ = writeln!(
            svg,
            "<rect x=\"{x}\" y=\"{y}\" width=\"1\" height=\"{BAR_HEIGHT}\" fill=\"{fill}\" \
             stroke=\"{INK}\" stroke-width=\"{LINE_WIDTH}\"/>"
        );
    }
    svg += &text(at + dvec2(0.0, -LABEL_DROP), LABEL_HEIGHT, "0", Weight::Normal);
    svg += &text(at + dvec2(f64::from(METRES), -LABEL_DROP), LABEL_HEIGHT, &format!("{METRES} m"), Weight::Normal);
    svg
}

/// Thin lines.
pub fn lines(lines: impl IntoIterator<Item = Segment>) -> String {
    let mut path = String::new();
    for line in lines {
        let [from_x, from_y] = xy(line.from);
        let [to_x, to_y] = xy(line.to);
        let _ = write!(path, "M{from_x} {from_y}L{to_x} {to_y}");
    }
    stroked(&path, LINE_WIDTH)
}

fn stroked(path: &str, line_width: f64) -> String {
    format!("<path d=\"{path}\" fill=\"none\" stroke=\"{INK}\" stroke-width=\"{line_width}\"/>\n")
}
