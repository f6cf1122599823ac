//! Dressed stones up a corner. Each lies along one wall and shows its end on the other, by turns.
//! Walls of boards get one plain board instead.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{MeshBuilder, from_plan};

use crate::joined::volume::Volume;
use crate::span::Span;
use crate::trim::is_boarded;
use crate::walls::layout::Layout;
use crate::walls::run::Run;

/// Metres: how far a quoin stands out, about how high it is, its length, and its width at most.
const PROUD: f64 = 0.037;
const COURSE: f64 = 0.36;
const LENGTH: f64 = 0.55;
const WIDTH: f64 = 0.3;
/// Metres across each side of a corner board.
pub const CORNER_BOARD: f64 = 0.17;
/// Metres by which they stop short of the ends of the walls, so that their faces are in no plane with those.
const SHORT: f64 = 0.004;
/// The sine of the least turn that makes a corner.
const CORNER: f64 = 0.5;

pub fn add_to(builder: &mut MeshBuilder, volumes: &[Volume], index: usize, layout: &Layout) {
    let volume = &volumes[index];
    let Some(trim) = volume.house.trim.as_ref().filter(|trim| trim.quoins && volume.room().is_some()) else { return };
    builder.material(&trim.material);
    for run in &layout.runs {
        if let Some(next) = run.next {
            Corner { volumes, index, layout, run, next: &layout.runs[next] }.add_to(builder);
        }
    }
}

/// Where one run ends and the next starts.
struct Corner<'a> {
    volumes: &'a [Volume<'a>],
    index: usize,
    layout: &'a Layout,
    run: &'a Run,
    next: &'a Run,
}

impl Corner<'_> {
    fn add_to(&self, builder: &mut MeshBuilder) {
        let Self { run, next, layout, .. } = *self;
        let back = -run.along_at(run.length);
        let on = next.along_at(0.0);
        let sine = on.perp_dot(back);
        if sine < CORNER || run.outer.to != next.outer.from || run.length.min(next.length) < 2.0 * LENGTH {
            return;
        }
        let tip = run.outer.to - (back + on) * PROUD / sine;
        let width = WIDTH.min(layout.ply);
        let all = Span::new(SHORT, layout.height() - 3.0 * SHORT);
        let courses = (all.length() / COURSE).round();
        let level = |course: u32| all.from + all.length() * f64::from(course) / courses;
        let is_board = is_boarded(&self.volumes[self.index].house.options.exterior);
        let mut blocks: Vec<([DVec2; 2], Span)> = Vec::new();
        for course in 0..courses as u32 {
            let heights = Span::new(level(course), level(course + 1));
            let sides = if is_board {
                [back, on].map(|way| way * CORNER_BOARD.min(layout.ply))
            } else if course % 2 == 0 {
                [back * LENGTH, on * width]
            } else {
                [back * width, on * LENGTH]
            };
            if !self.has_room(tip, sides, heights) {
                continue;
            }
            match blocks.last_mut() {
                Some((_, below)) if is_board && below.to == heights.from => below.to = heights.to,
                _ => blocks.push((sides, heights)),
            }
        }
        for (sides, heights) in blocks {
            let [first, second] = sides.map(|side| from_plan(side, 0.0));
            builder.cuboid(from_plan(tip, layout.base + heights.from), first, second, DVec3::Y * heights.length());
        }
    }

    fn has_room(&self, tip: DVec2, [back, on]: [DVec2; 2], heights: Span) -> bool {
        let Self { run, next, layout, .. } = *self;
        let stretches = [
            (run, run.outer_span.to - back.length(), run.outer_span.to),
            (next, next.outer_span.from, next.outer_span.from + on.length()),
        ];
        for (run, from, to) in stretches {
            if layout
                .holes_of(run)
                .iter()
                .any(|hole| hole.is_near(dvec2(from, heights.from), dvec2(to, heights.to), DVec2::splat(PROUD)))
            {
                return false;
            }
        }
        // The last two are in a volume that carries a wall on, so that there is no corner.
        let corner = run.outer.to;
        let points = [
            tip,
            tip + back,
            tip + on,
            corner + (on.normalize() - back.normalize() * 2.0) * PROUD,
            corner + (back.normalize() - on.normalize() * 2.0) * PROUD,
        ];
        let levels = heights.widened(-SHORT).to_array().map(|height| layout.base + height);
        let is_in_the_way = |(number, other): (usize, &Volume)| {
            // Of two with the same corner, the first has the quoins.
            let shares_it = number < self.index
                && levels.iter().any(|&level| other.holds(corner + (back + on) / 4.0, level))
                && other.outside.corners().any(|own| own.distance(corner) < PROUD);
            number != self.index
                && (shares_it || points.iter().any(|&point| levels.iter().any(|&level| other.holds(point, level))))
        };
        !self.volumes.iter().enumerate().any(is_in_the_way)
    }
}
