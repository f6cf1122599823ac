//! Finds a place and a size for a room's label.
//!
//! The clear floor is the room less all that is drawn in it. A label is a box, and at any point of that
//! floor the box can grow until it touches an edge. The point at which it grows largest is looked for on a
//! grid, and again on a finer one round the best. A label stays within its own room, and so off all others.
//!
//! Where the usual form would be too small to read, the name is broken into two lines, the label is turned
//! upright, or the area is left out.

use floorplan::PlacedRoom;
use glam::{DVec2, dvec2};
use polygon::{Polygon, Segment};

use super::symbols;

/// The height of a name in metres: at most, and from which no other form of label is tried.
const MAX_HEIGHT: f64 = 0.36;
const READABLE_HEIGHT: f64 = 0.17;
/// How many times as high a later form must be to be taken, if none is readable.
const WORTHWHILE_GAIN: f64 = 1.15;
/// The height of the area's text, as a share of the name's.
const AREA_SCALE: f64 = 0.8;

/// In times a line's height: from its top to its baseline, and to the next line's top.
const ASCENT: f64 = 0.95;
const LINE_PITCH: f64 = 1.2;
/// Metres of paper between a label's box and anything else.
const GAP: f64 = 0.05;

/// The steps each way of a grid of points that are tried.
const SEARCH_STEPS: u32 = 14;
/// Room for text of this height, in metres, is as good as any more.
const AMPLE_HEIGHT: f64 = 0.6;
/// The share of its height that a label gives up to be a metre nearer to the floor's centre. In a long
/// room, where many points are equally clear, this picks the middle.
const PULL_TO_CENTRE: f64 = 0.03;

/// A room's name over its area, clear of some obstacles.
pub fn draw(room: &PlacedRoom, obstacles: &[Polygon]) -> String {
    let (low, high) = room.outline.bounds();
    let is_near = |obstacle: &&Polygon| obstacle.bounds().0.cmplt(high).all() && low.cmplt(obstacle.bounds().1).all();
    let pieces = room.outline.difference(obstacles.iter().filter(is_near));
    let clear: Vec<Polygon> = pieces.iter().flat_map(|piece| piece.offset(-GAP)).collect();

    // A room with no clear floor at all still gets its name.
    let found = best_label(room, &clear).or_else(|| best_label(room, std::slice::from_ref(&room.outline)));
    found.map(|(form, place)| form.draw(place)).unwrap_or_default()
}

fn best_label(room: &PlacedRoom, floors: &[Polygon]) -> Option<(Form, Place)> {
    let mut best: Option<(Form, Place)> = None;
    for form in Form::all(room) {
        let places = floors.iter().filter_map(|floor| Place::within(floor, form.size()));
        let Some(place) = places.max_by(|a, b| a.height.total_cmp(&b.height)) else { continue };
        if place.height >= READABLE_HEIGHT {
            return Some((form, place));
        }
        if best.as_ref().is_none_or(|(_, best)| place.height > WORTHWHILE_GAIN * best.height) {
            best = Some((form, place));
        }
    }
    best
}

#[derive(Clone)]
struct Line {
    words: String,
    /// Its height, as a share of the name's.
    scale: f64,
}

/// One way to set a label.
struct Form {
    lines: Vec<Line>,
    /// Whether it reads from the bottom up.
    is_upright: bool,
}

impl Form {
    /// The best first.
    fn all(room: &PlacedRoom) -> Vec<Self> {
        let line = |words: &str| Line { words: words.into(), scale: 1.0 };
        let mut names = vec![vec![line(&room.name)]];
        let spaces = room.name.match_indices(' ').map(|(index, _)| index);
        if let Some(middle) = spaces.min_by_key(|index| index.abs_diff(room.name.len() / 2)) {
            names.push(vec![line(&room.name[..middle]), line(&room.name[middle + 1..])]);
        }
        let area = [Line { words: format!("{:.1} m²", room.outline.area()), scale: AREA_SCALE }];

        let mut forms = vec![];
        for last_lines in [area.as_slice(), &[]] {
            for is_upright in [false, true] {
                forms.extend(names.iter().map(|name| Self { lines: [name, last_lines].concat(), is_upright }));
            }
        }
        forms
    }

    /// From the top of its first line to the bottom of its last, in times the name's height.
    fn depth(&self) -> f64 {
        self.lines.iter().map(|line| LINE_PITCH * line.scale).sum()
    }

    /// Its box on the plan, likewise.
    fn size(&self) -> DVec2 {
        let width = self.lines.iter().map(|line| line.scale * symbols::text_width(&line.words)).fold(1.0, f64::max);
        if self.is_upright { dvec2(self.depth(), width) } else { dvec2(width, self.depth()) }
    }

    fn draw(&self, place: Place) -> String {
        let height = place.height.min(MAX_HEIGHT);
        let up = if self.is_upright { DVec2::NEG_X } else { DVec2::Y };
        let mut top = place.middle + up * height * self.depth() / 2.0;
        let mut svg = String::new();
        for line in &self.lines {
            let own_height = height * line.scale;
            svg += &symbols::label(top - up * ASCENT * own_height, own_height, &line.words, self.is_upright);
            top -= up * LINE_PITCH * own_height;
        }
        svg
    }
}

/// The middle of a label, and the greatest height that its name can have there.
#[derive(Clone, Copy)]
struct Place {
    middle: DVec2,
    height: f64,
}

impl Place {
    /// About the best in a floor, for a box of some size. The centroid would not do: in an L it may lie outside.
    fn within(floor: &Polygon, size: DVec2) -> Option<Self> {
        let (low, high) = floor.bounds();
        let coarse = Self::on_grid(floor, size, low, high)?;
        let step = (high - low) / f64::from(SEARCH_STEPS);
        Self::on_grid(floor, size, coarse.middle - step, coarse.middle + step)
    }

    fn on_grid(floor: &Polygon, size: DVec2, low: DVec2, high: DVec2) -> Option<Self> {
        let centre = floor.centroid();
        let score =
            |place: &Self| place.height.min(AMPLE_HEIGHT) / (1.0 + PULL_TO_CENTRE * place.middle.distance(centre));
        let row = |y: u32| (0..=SEARCH_STEPS).map(move |x| dvec2(f64::from(x), f64::from(y)));
        let points = (0..=SEARCH_STEPS).flat_map(row).map(|step| low + (high - low) * step / f64::from(SEARCH_STEPS));
        let places = points.filter(|&point| floor.contains(point)).map(|point| Self::at(point, floor, size));
        places.filter(|place| place.height > 0.0).max_by(|a, b| score(a).total_cmp(&score(b)))
    }

    fn at(middle: DVec2, floor: &Polygon, size: DVec2) -> Self {
        // In these terms the box is a square round the origin, which reaches as far as the name is high.
        let scaled = |point: DVec2| 2.0 * (point - middle) / size;
        let reaches = floor.edges().map(|edge| square_touching(Segment::new(scaled(edge.from), scaled(edge.to))));
        Self { middle, height: reaches.fold(f64::INFINITY, f64::min) }
    }
}

/// Half the side of the square round the origin that touches a segment. It does so at one of the
/// segment's ends, or with one of its own corners, which lie on the diagonals.
fn square_touching(Segment { from, to }: Segment) -> f64 {
    let mut reach = from.abs().max_element().min(to.abs().max_element());
    for diagonal in [dvec2(1.0, 1.0), dvec2(1.0, -1.0)] {
        let share = diagonal.perp_dot(from) / diagonal.perp_dot(from - to);
        if (0.0..=1.0).contains(&share) {
            reach = reach.min(from.lerp(to, share).abs().max_element());
        }
    }
    reach
}
