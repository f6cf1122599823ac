//! Checks each opening and fixes its place in its wall.

use std::f64::consts::PI;

use glam::{DVec2, dvec2};

use super::layout::{Layout, Run};
use crate::check::{check, check_distance, check_size};
use crate::{Error, Opening, OpeningId, OpeningKind, Wall, WallId};

/// Straight pieces in an arch; even, so that one corner is the crown.
const ARCH_PIECES: usize = 12;

/// An opening in its run's own terms: x along the run, y up from the ground floor. Edges that
/// touch have the very same coordinate.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Hole {
    pub id: OpeningId,
    pub opening: Opening,
    pub low: DVec2,
    pub high: DVec2,
    /// The x of an arch's crown and the y at which it springs; `high` if there is no arch.
    pub arch: DVec2,
}

impl Hole {
    /// Whether it comes within `margin` of a box.
    pub fn is_near(&self, low: DVec2, high: DVec2, margin: DVec2) -> bool {
        (self.low - margin).cmplt(high).all() && low.cmplt(self.high + margin).all()
    }

    /// Its corners, clockwise from the bottom left, so that the wall is on their left.
    pub fn outline(&self) -> impl Iterator<Item = DVec2> + Clone + use<> {
        let Self { low, high, arch, .. } = *self;
        let curve = (1..if self.opening.arched { ARCH_PIECES } else { 0 }).map(move |piece| {
            let (sin, cos) = (PI * piece as f64 / ARCH_PIECES as f64).sin_cos();
            let on_curve = dvec2(arch.x - cos * (high.x - low.x) / 2.0, arch.y + sin * (high.y - arch.y));
            if 2 * piece == ARCH_PIECES { dvec2(arch.x, high.y) } else { on_curve }
        });
        [low, dvec2(low.x, arch.y)].into_iter().chain(curve).chain([dvec2(high.x, arch.y), dvec2(high.x, low.y)])
    }
}

/// Fills in the layout's holes, each run's from left to right.
pub fn cut<'a>(layout: &mut Layout, rings: impl Iterator<Item = &'a [Wall]>) -> Result<(), Vec<Error>> {
    let mut errors = vec![];
    for (ring, walls) in rings.enumerate() {
        let mut placed = 0;
        for index in layout.rings[ring].clone() {
            let (first, wall) = (layout.holes.len(), layout.runs[index].id);
            for (slot, opening) in walls[wall.index].openings.iter().enumerate() {
                placed += 1;
                match place(layout, &layout.runs[index], OpeningId { wall, index: slot }, opening) {
                    Ok(hole) => layout.holes.push(hole),
                    Err(error) => errors.push(error),
                }
            }
            layout.runs[index].holes = first..layout.holes.len();
        }
        if placed < walls.iter().map(|wall| wall.openings.len()).sum::<usize>() {
            errors.extend(on_walls_without_length(layout, ring, walls));
        }
    }

    let tolerance = layout.tolerance;
    gather(layout.holes.iter_mut().flat_map(|h| [&mut h.low.y, &mut h.arch.y, &mut h.high.y]), tolerance);
    for run in layout.runs.iter().filter(|run| run.holes.len() > 1) {
        let holes = &mut layout.holes[run.holes.clone()];
        gather(holes.iter_mut().flat_map(|h| [&mut h.low.x, &mut h.arch.x, &mut h.high.x]), tolerance);
        holes.sort_by(|a, b| a.low.x.total_cmp(&b.low.x));
        errors.extend(overlaps(holes));
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

impl Layout {
    /// Adds openings to runs, by their index. They must keep clear of all others.
    pub fn add_openings(&mut self, openings: impl IntoIterator<Item = (usize, Opening)>) -> Result<(), Error> {
        let mut holes: Vec<Vec<Hole>> = self.runs.iter().map(|run| self.holes_of(run).to_vec()).collect();
        for (run, opening) in openings {
            let id = OpeningId { wall: self.runs[run].id, index: holes[run].len() };
            holes[run].push(place(self, &self.runs[run], id, &opening)?);
        }
        self.holes.clear();
        for (run, mut holes) in self.runs.iter_mut().zip(holes) {
            gather(holes.iter_mut().flat_map(|h| [&mut h.low.x, &mut h.arch.x, &mut h.high.x]), self.tolerance);
            holes.sort_by(|a, b| a.low.x.total_cmp(&b.low.x));
            run.holes = self.holes.len()..self.holes.len() + holes.len();
            self.holes.extend(holes);
        }
        gather(self.holes.iter_mut().flat_map(|h| [&mut h.low.y, &mut h.arch.y, &mut h.high.y]), self.tolerance);
        Ok(())
    }
}

fn place(layout: &Layout, run: &Run, id: OpeningId, opening: &Opening) -> Result<Hole, Error> {
    let Opening { left, width, height, storey, .. } = *opening;
    check_numbers(opening).map_err(|error| match error {
        Error::OutOfRange { name, value, expected, .. } => {
            Error::OutOfRange { name, value, expected, opening: Some(id) }
        }
        other => other,
    })?;
    let tolerance = layout.tolerance;
    if width.min(height) < 8.0 * tolerance {
        return Err(Error::TooFar { reach: tolerance * 1e6, detail: width.min(height) });
    }
    if storey >= layout.storeys {
        return Err(Error::NoSuchStorey { opening: id, storey, storeys: layout.storeys });
    }

    let (span, room) = ([left, left + width], run.turn(run.room()));
    if span[0] < -tolerance || span[1] > run.length + tolerance {
        return Err(Error::OpeningLeavesWall { opening: id, span, room });
    }
    if span[0] < room[0] - tolerance || span[1] > room[1] + tolerance {
        return Err(Error::OpeningInMitre { opening: id, span, room });
    }

    let floor = layout.storey_height * f64::from(storey);
    let (bottom, needed, room) = match opening.kind {
        OpeningKind::Door => (floor, height, layout.height() - floor),
        OpeningKind::Window { top } => {
            let ceiling = floor + layout.storey_height;
            (ceiling - top - height, top + height, ceiling)
        }
    };
    if needed > room + tolerance {
        return Err(Error::OpeningTooTall { opening: id, needed, room });
    }

    let settle = |[low, high]: [f64; 2], [least, most]: [f64; 2]| {
        [if low < least + tolerance { least } else { low }, if high > most - tolerance { most } else { high }]
    };
    let ([x0, x1], [y0, y1]) =
        (settle(run.turn(span), run.room()), settle([bottom, bottom + height], [0.0, layout.height()]));
    let (low, high) = (dvec2(x0, y0), dvec2(x1, y1));
    let arch = if opening.arched { dvec2(x0.midpoint(x1), y1 - (width / 2.0).min(0.75 * height)) } else { high };
    Ok(Hole { id, opening: *opening, low, high, arch })
}

fn check_numbers(opening: &Opening) -> Result<(), Error> {
    check("left", opening.left, f64::MIN..=f64::MAX, "finite")?;
    check_size("width", opening.width)?;
    check_size("height", opening.height)?;
    if opening.arched {
        check("an arch's width or height", opening.width.min(opening.height), 0.1..=1e5, "at least 0.1 m")?;
    }
    check("open", opening.open.unwrap_or(0.0), -170.0..=170.0, "from -170 to 170 degrees")?;
    match opening.kind {
        OpeningKind::Door => Ok(()),
        OpeningKind::Window { top } => check_distance("top", top),
    }
}

/// The openings of repeated corners, and of the corner that ends a chain.
fn on_walls_without_length(layout: &Layout, ring: usize, walls: &[Wall]) -> Vec<Error> {
    let mut built = vec![false; walls.len()];
    layout.runs[layout.rings[ring].clone()].iter().for_each(|run| built[run.id.index] = true);
    let mut errors = vec![];
    for (index, wall) in walls.iter().enumerate().filter(|&(index, _)| !built[index]) {
        let id = WallId { courtyard: ring.checked_sub(1), index };
        errors.extend(wall.openings.iter().enumerate().map(|(index, opening)| Error::OpeningLeavesWall {
            opening: OpeningId { wall: id, index },
            span: [opening.left, opening.left + opening.width],
            room: [0.0; 2],
        }));
    }
    errors
}

/// Makes values that lie within `tolerance` of each other equal.
fn gather<'a>(values: impl Iterator<Item = &'a mut f64>, tolerance: f64) {
    let mut values: Vec<&mut f64> = values.collect();
    values.sort_unstable_by(|a, b| a.total_cmp(b));
    let mut anchor = f64::NEG_INFINITY;
    for value in values {
        if *value - anchor >= tolerance {
            anchor = *value;
        }
        *value = anchor;
    }
}

/// One error for each hole that a later one overlaps.
fn overlaps(holes: &[Hole]) -> impl Iterator<Item = Error> {
    holes.iter().enumerate().filter_map(|(index, a)| {
        let mut alongside = holes[index + 1..].iter().take_while(|b| b.low.x < a.high.x);
        let b = alongside.find(|b| b.low.y < a.high.y && a.low.y < b.high.y)?;
        let (first, second) = if b.opening.left < a.opening.left { (b, a) } else { (a, b) };
        let fitting_left = first.opening.left + first.opening.width;
        Some(Error::OpeningsOverlap { first: first.id, second: second.id, fitting_left })
    })
}
