//! Openings and trim as flat shapes of one colour, in their wall's own terms.

use glam::{DVec2, dvec2};
use meshbuilder::Color;

use crate::house::House;
use crate::joined::outside::Outside;
use crate::joined::trim::CORNER_BOARD;
use crate::joined::trim::timber_outlines;
use crate::joined::volume::Volume;
use crate::joinery::description::Joinery;
use crate::joinery::dressings::Dressings;
use crate::joinery::frame::{frame_width, inset};
use crate::joinery::window::{SHOP_PANE, TOPLIGHT, pane_count};
use crate::opening::OpeningStyle;
use crate::span::Span;
use crate::trim::is_boarded;
use crate::walls::bay::Bay;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// A room as it is seen from outdoors: through a bare opening, and through glass.
pub const BARE: Color = Color::hex(0x4a4742);
const BEHIND_GLASS: Color = Color::hex(0x5c5e5c);
/// Metres: across a glazing bar, up a sill and a lintel, and of leaf round a door's panels.
const BAR: f64 = 0.03;
const SILL: f64 = 0.05;
const LINTEL: f64 = 0.19;
const STILE: f64 = 0.13;
/// The share of a door's height that is under its upper panel or glass, and how bright a panel is.
const LOCK_RAIL: f64 = 0.48;
const PANEL_SHADE: f32 = 0.8;
/// Metres along a wall that quoins take on average, and the heights of a band from its floor.
const QUOINS: f64 = 0.42;
const BAND: Span = Span { from: -0.22, to: -0.04 };

/// A convex shape.
#[derive(Clone, PartialEq)]
pub struct Mark {
    pub corners: Vec<DVec2>,
    pub color: Color,
}

impl Mark {
    fn rectangle(low: DVec2, high: DVec2, color: Color) -> Self {
        Self { corners: vec![low, dvec2(high.x, low.y), high, dvec2(low.x, high.y)], color }
    }
}

/// A wall and all that is painted on it, the topmost last.
pub struct MarkedWall<'a> {
    pub layout: &'a Layout,
    pub run: &'a Run,
    pub marks: Vec<Mark>,
    /// Whether its inner face shows too.
    pub is_open: bool,
}

impl<'a> MarkedWall<'a> {
    /// The walls of some of a house's volumes that have marks. Without `with_all`, those are only timbers.
    pub fn all(outside: &'a Outside, is_wanted: impl Fn(&House) -> bool, with_all: bool) -> Vec<Self> {
        let mut walls = Vec::new();
        for (volume, layout) in outside.bodies(true).filter(|(volume, _)| is_wanted(&volume.house)) {
            let is_open = outside.is_open(volume);
            for run in &layout.runs {
                let mut marks = Vec::new();
                if let Some(trim) = volume.house.trim.as_ref().filter(|_| !layout.is_on_posts) {
                    if trim.timbers {
                        let color = trim.wood.mean_color();
                        let timbers = timber_outlines(volume, layout, run);
                        marks.extend(timbers.into_iter().map(|corners| Mark { corners: corners.to_vec(), color }));
                    }
                    let stones = masonry(volume, layout, run).into_iter().filter(|_| with_all);
                    marks.extend(stones.map(|[low, high]| Mark::rectangle(low, high, trim.material.mean_color())));
                }
                for hole in layout.holes_of(run).iter().filter(|_| with_all) {
                    marks.extend(of_opening(volume, layout, run, hole));
                }
                if !marks.is_empty() {
                    walls.push(Self { layout, run, marks, is_open });
                }
            }
        }
        walls
    }
}

/// The low and high corner of each strip of quoins on a wall, and of each band and cornice.
pub fn masonry(volume: &Volume, layout: &Layout, run: &Run) -> Vec<[DVec2; 2]> {
    let mut strips = Vec::new();
    let Some(trim) = volume.house.trim.as_ref().filter(|_| !layout.is_on_posts) else { return strips };
    let mut between = run.outer_span;
    let width = if is_boarded(&volume.house.options.exterior) { CORNER_BOARD } else { QUOINS };
    if trim.quoins && run.arc.is_none() && between.length() > 4.0 * width {
        // The outer face passes the inner one by this much at a corner that is sharp enough for them.
        let least = layout.ply / 4.0;
        if between.from < -least {
            strips.push([dvec2(between.from, 0.0), dvec2(between.from + width, layout.height())]);
            between.from += width;
        }
        if between.to > run.length + least {
            strips.push([dvec2(between.to - width, 0.0), dvec2(between.to, layout.height())]);
            between.to -= width;
        }
    }
    for storey in 1..=layout.storeys {
        let has_strip = if storey < layout.storeys { trim.bands } else { trim.cornice };
        if has_strip {
            let floor = layout.floor_level(storey);
            strips.push([dvec2(between.from, floor + BAND.from), dvec2(between.to, floor + BAND.to)]);
        }
    }
    strips
}

/// An opening with its joinery and lintel.
pub fn of_opening(volume: &Volume, layout: &Layout, run: &Run, hole: &Hole) -> Vec<Mark> {
    let is_free = |low: DVec2, high: DVec2| {
        let is_in_the_way = |other: &Hole| other.id != hole.id && other.is_near(low, high, DVec2::ZERO);
        low.y > 0.0 && !run.is_obstructed(low, high) && !layout.holes_of(run).iter().any(is_in_the_way)
    };
    let mut marks = Vec::new();
    let [low, high] = [hole.low.with_y(hole.high.y), hole.high + DVec2::Y * LINTEL];
    if let Some(trim) = volume.house.trim.as_ref().filter(|trim| trim.lintels && !trim.timbers)
        && !(hole.opening.arched || hole.is_round())
        && high.y < layout.height()
        && is_free(low, high)
    {
        marks.push(Mark::rectangle(low, high, trim.material.mean_color()));
    }
    let Some(joinery) = &volume.house.joinery else {
        marks.push(Mark { corners: hole.outline(), color: BARE });
        return marks;
    };

    let frame = joinery.material.mean_color();
    let clear = inset(hole, frame_width(joinery, hole));
    marks.push(Mark { corners: hole.outline(), color: frame });
    if hole.is_door() {
        marks.extend(of_leaf(joinery, &clear));
        return marks;
    }
    add_glazing(&mut marks, joinery, &clear);
    let [low, high] = [hole.low - DVec2::Y * SILL, hole.high.with_y(hole.low.y)];
    if joinery.sills && !hole.is_round() && is_free(low, high) {
        marks.push(Mark::rectangle(low, high, frame));
    }
    for shutter in (Dressings { joinery, layout, run, hole, bay: &Bay::new(run, hole, layout.ply) }).shutters() {
        let color = joinery.door.mean_color();
        marks.push(Mark::rectangle(dvec2(shutter.from, hole.low.y), dvec2(shutter.to, hole.spring_y), color));
    }
    marks
}

fn glass_color(joinery: &Joinery) -> Color {
    let [glass, room] = [joinery.glass.mean_color(), BEHIND_GLASS].map(|color| glam::Vec3::from(color.to_linear()));
    Color::from_linear(room.lerp(glass, joinery.glass.opacity()).into())
}

/// All that is within the frame of a shut door.
pub fn of_leaf(joinery: &Joinery, clear: &Hole) -> Vec<Mark> {
    let color = joinery.door.mean_color();
    let mut marks = vec![Mark { corners: clear.outline(), color }];
    let panel = Color::from_linear(color.to_linear().map(|channel| channel * PANEL_SHADE));
    let upper = if clear.opening.style == OpeningStyle::Glazed { glass_color(joinery) } else { panel };
    let low = clear.low + STILE;
    let high = clear.high.with_y(clear.spring_y) - STILE;
    let rail = clear.low.y + LOCK_RAIL * clear.jambs().length();
    if high.x > low.x && rail - STILE > low.y {
        marks.push(Mark::rectangle(low, high.with_y(rail - STILE), panel));
        marks.push(Mark::rectangle(low.with_y(rail), high, upper));
    }
    marks
}

fn add_glazing(marks: &mut Vec<Mark>, joinery: &Joinery, clear: &Hole) {
    marks.push(Mark { corners: clear.outline(), color: glass_color(joinery) });
    let size = clear.size();
    let height = clear.jambs().length();
    let (columns, mut levels) = match clear.opening.style {
        OpeningStyle::Shop => {
            let has_transom = !clear.opening.arched && size.y > 3.0 * TOPLIGHT;
            ((size.x / SHOP_PANE).ceil() as u32, if has_transom { vec![size.y - TOPLIGHT] } else { vec![] })
        }
        _ if joinery.pane == 0.0 => return,
        OpeningStyle::Round => (2, vec![size.y / 2.0]),
        _ => {
            let rows = pane_count(joinery, height);
            (pane_count(joinery, size.x), (1..rows).map(|row| height * f64::from(row) / f64::from(rows)).collect())
        }
    };
    if clear.opening.arched {
        levels.push(height);
    }
    let color = joinery.material.mean_color();
    for column in 1..columns {
        let share = f64::from(column) / f64::from(columns);
        let x = clear.low.x + size.x * share;
        let top = clear.spring_y + (size.y - height) * (1.0 - (2.0 * share - 1.0).powi(2)).sqrt();
        marks.push(Mark::rectangle(dvec2(x - BAR / 2.0, clear.low.y), dvec2(x + BAR / 2.0, top), color));
    }
    for level in levels {
        let y = clear.low.y + level;
        marks.push(Mark::rectangle(clear.low.with_y(y - BAR / 2.0), clear.high.with_y(y + BAR / 2.0), color));
    }
}
