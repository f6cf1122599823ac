//! Frames, sills, glass and door leaves. Within a wall, x runs along it, y up and z outward.

use glam::{DAffine3, DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::ring;

use crate::check::check;
use crate::walls::hole::Hole;
use crate::walls::layout::Layout;
use crate::walls::run::Run;
use crate::{Error, OpeningKind, palette};

/// Metres across a glazing bar, through a door leaf, and between a leaf and its frame.
const BAR: f64 = 0.028;
const LEAF: f64 = 0.04;
const PLAY: f64 = 0.004;
/// A wider doorway gets two leaves.
const WIDEST_LEAF: f64 = 1.35;
/// Openings smaller than this many metres stay bare.
const SMALLEST: f64 = 0.1;

/// The woodwork and glass in every opening.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Joinery {
    /// Metres across a frame. Default 0.07.
    pub frame: f64,
    /// Glazing bars divide a window into panes near this many metres, up to 12 each way; 0 leaves
    /// them out. Default 0.55.
    pub pane: f64,
    /// Whether windows have sills. Default true.
    pub sills: bool,
    /// Whether windows have open shutters, where the wall has room. Default false.
    pub shutters: bool,
    /// Degrees that doors stand open, inward if positive, unless they say otherwise. Default 0.
    pub open: f64,
    /// Frames, bars and sills. Default off-white.
    pub material: Material,
    /// Door leaves and shutters. Default dark green.
    pub door: Material,
    /// Default: a transparent grey-blue.
    pub glass: Material,
}

impl Default for Joinery {
    fn default() -> Self {
        Self {
            frame: 0.07,
            pane: 0.55,
            sills: true,
            shutters: false,
            open: 0.0,
            material: palette::TRIM.clone(),
            door: palette::DOOR.clone(),
            glass: palette::GLASS.clone(),
        }
    }
}

/// Adds pieces that are drawn in a wall's own terms.
pub(crate) struct Bench<'a> {
    pub builder: &'a mut MeshBuilder,
    pub frame: DAffine3,
}

impl<'a> Bench<'a> {
    /// For a wall whose inner face starts at a point and runs in a direction, with z to its right.
    pub fn new(builder: &'a mut MeshBuilder, start: DVec3, along: DVec2) -> Self {
        let frame = DAffine3::from_cols(from_plan(along, 0.0), DVec3::Y, from_plan(-along.perp(), 0.0), start);
        Self { builder, frame }
    }

    fn at(&self, point: DVec2, z: f64) -> DVec3 {
        self.frame.transform_point3(point.extend(z))
    }

    /// The sides of a clockwise path, facing away from what it goes round.
    fn sides(&mut self, path: &[DVec2], [back, front]: [f64; 2]) {
        for edge in ring::edges(path) {
            self.builder.quad_corners([
                self.at(edge.from, back),
                self.at(edge.from, front),
                self.at(edge.to, front),
                self.at(edge.to, back),
            ]);
        }
    }

    /// A plate with a convex, clockwise outline.
    fn plate(&mut self, material: &Material, outline: &[DVec2], depth: [f64; 2]) {
        self.builder.material(material);
        self.sides(outline, depth);
        let (frame, mut fan): (_, Vec<_>) =
            (self.frame, (2..outline.len() as u32).map(|index| [0, index - 1, index]).collect());
        for (z, normal) in depth.into_iter().zip([-frame.z_axis, frame.z_axis]) {
            self.builder.face(normal, outline.iter().map(|point| frame.transform_point3(point.extend(z))), &fan);
            fan.iter_mut().for_each(|triangle| triangle.swap(1, 2));
        }
    }

    pub fn block(&mut self, material: &Material, low: DVec2, high: DVec2, depth: [f64; 2]) {
        self.plate(material, &[low, dvec2(low.x, high.y), high, dvec2(high.x, low.y)], depth);
    }

    /// The band between two clockwise outlines whose corners correspond; open at the bottom for a door.
    fn band(&mut self, material: &Material, [outer, inner]: [&[DVec2]; 2], is_door: bool, [back, front]: [f64; 2]) {
        self.builder.material(material);
        let inward: Vec<DVec2> = inner.iter().rev().copied().collect();
        if is_door {
            self.sides(&[outer, &inward].concat(), [back, front]);
        } else {
            self.sides(outer, [back, front]);
            self.sides(&inward, [back, front]);
        }
        for (from, to) in (0..outer.len() - usize::from(is_door)).map(|index| (index, (index + 1) % outer.len())) {
            let corners = [outer[from], outer[to], inner[to], inner[from]];
            self.builder.quad_corners(corners.map(|corner| self.at(corner, back)));
            self.builder.quad_corners([3, 2, 1, 0].map(|index| self.at(corners[index], front)));
        }
    }
}

/// A hole made smaller on every side, but for the bottom of a door.
fn inset(hole: &Hole, by: f64) -> Hole {
    let low = hole.low + dvec2(by, if hole.opening.kind == OpeningKind::Door { 0.0 } else { by });
    let spring_y = if hole.opening.arched { hole.spring_y.max(low.y + 0.01) } else { hole.high.y - by };
    Hole { low, high: hole.high - by, spring_y, ..*hole }
}

impl Joinery {
    pub(crate) fn mesh(&self, layout: &Layout, builder: &mut MeshBuilder) -> Result<(), Error> {
        check("frame", self.frame, 0.01..=1.0, "from 0.01 to 1 m")?;
        check("pane", self.pane, 0.0..=1e5, "a length, or 0")?;
        check("open", self.open, -170.0..=170.0, "from -170 to 170 degrees")?;
        // Frames sit a little back from the outer face, which gives the opening a shadow.
        let front = layout.ply - (0.3 * layout.ply).min(0.09);
        let depth = [front - (0.5 * layout.ply).clamp(0.02, 0.08), front];
        for run in &layout.runs {
            let mut bench = Bench::new(builder, from_plan(run.inner.from, 0.0), run.along);
            for hole in layout.holes_of(run).iter().filter(|hole| (hole.high - hole.low).min_element() >= SMALLEST) {
                if hole.opening.kind == OpeningKind::Door {
                    self.door(&mut bench, hole, depth, false, &self.door);
                } else {
                    self.window(&mut bench, hole, depth);
                    self.dress(&mut bench, hole, layout, run, front);
                }
            }
        }
        Ok(())
    }

    /// Adds the frame of a hole, and returns the opening that it leaves.
    fn frame(&self, bench: &mut Bench, hole: &Hole, depth: [f64; 2]) -> Hole {
        let clear = inset(hole, self.frame.min((hole.high - hole.low).min_element() / 5.0));
        let outlines = [hole, &clear].map(|hole| hole.outline());
        bench.band(&self.material, [&outlines[0], &outlines[1]], hole.opening.kind == OpeningKind::Door, depth);
        clear
    }

    fn window(&self, bench: &mut Bench, hole: &Hole, depth @ [back, front]: [f64; 2]) {
        let Hole { low, high, spring_y, .. } = self.frame(bench, hole, depth);
        let (middle, half, sunk) = (back.midpoint(front), (front - back) / 2.0, (low.x - hole.low.x) / 2.0);
        bench.plate(&self.glass, &inset(hole, sunk).outline(), [middle - 0.1 * half, middle + 0.1 * half]);
        if self.pane == 0.0 {
            return;
        }
        let panes = |length: f64| (length / self.pane.max(4.0 * BAR)).round().clamp(1.0, 12.0);
        let (columns, rows) = (panes(high.x - low.x), panes(spring_y - low.y));
        // Upright and level bars differ in depth, so that their faces do not coincide where they cross.
        for share in (1..columns as u32).map(|column| f64::from(column) / columns) {
            let (x, top) = (
                low.x + (high.x - low.x) * share,
                spring_y + (high.y - spring_y) * (1.0 - (2.0 * share - 1.0).powi(2)).sqrt(),
            );
            bench.block(
                &self.material,
                dvec2(x - BAR / 2.0, low.y - sunk),
                dvec2(x + BAR / 2.0, top + sunk / 2.0),
                [middle - 0.7 * half, middle + 0.7 * half],
            );
        }
        for y in (1..rows as u32 + u32::from(hole.opening.arched))
            .map(|row| low.y + (spring_y - low.y) * f64::from(row) / rows)
        {
            bench.block(
                &self.material,
                dvec2(low.x - sunk, y - BAR / 2.0),
                dvec2(high.x + sunk, y + BAR / 2.0),
                [middle - 0.5 * half, middle + 0.5 * half],
            );
        }
    }

    /// Adds a window's sill and shutters, as far as they keep clear of other openings and corners.
    fn dress(&self, bench: &mut Bench, hole: &Hole, layout: &Layout, run: &Run, front: f64) {
        let (Hole { low, high, spring_y, .. }, ply) = (*hole, layout.ply);
        let is_free = |from: DVec2, to: DVec2, margin: f64| {
            let crowds = |other: &Hole| other.id != hole.id && other.is_near(from, to, dvec2(margin, 0.0));
            from.x >= run.outer_span.from
                && to.x <= run.outer_span.to
                && from.y > 0.0
                && !layout.holes_of(run).iter().any(crowds)
        };
        let sill = |ears: f64| (low - dvec2(ears, 0.05), dvec2(high.x + ears, low.y + 0.012));
        let fits = |&(ears, margin): &(f64, f64)| self.sills && is_free(sill(ears).0, sill(ears).1, margin);
        if let Some((from, to)) = [(0.06, 0.06), (0.0, 0.0)].into_iter().find(fits).map(|(ears, _)| sill(ears)) {
            bench.block(&self.material, from, to, [front, ply + 0.06]);
        }
        let width = ((high.x - low.x) / 2.0).min(0.6);
        if self.shutters
            && spring_y - low.y > 0.3
            && width > 0.2
            && is_free(low - dvec2(width + 0.02, 0.0), high + dvec2(width + 0.02, 0.0), 0.62)
        {
            for left in [low.x - width - 0.01, high.x + 0.01] {
                bench.block(&self.door, dvec2(left, low.y + 0.02), dvec2(left + width, spring_y), [ply, ply + 0.03]);
                for y in [0.18, 0.82].map(|share| low.y + (spring_y - low.y) * share) {
                    bench.block(
                        &self.door,
                        dvec2(left + 0.02, y - 0.04),
                        dvec2(left + width - 0.02, y + 0.04),
                        [ply + 0.03, ply + 0.05],
                    );
                }
            }
        }
    }

    pub(crate) fn door(
        &self,
        bench: &mut Bench,
        hole: &Hole,
        depth @ [back, front]: [f64; 2],
        hinged_at_end: bool,
        material: &Material,
    ) {
        let clear = self.frame(bench, hole, depth);
        let open = hole.opening.open.unwrap_or(self.open).to_radians();
        // The leaf reaches a little way into the frame, so that no light passes a shut door.
        let whole: Vec<DVec2> = inset(hole, clear.low.x - hole.low.x - PLAY).outline();
        let (middle, double) = (hole.low.x.midpoint(hole.high.x), clear.high.x - clear.low.x > WIDEST_LEAF);
        let z = if open < 0.0 { [front - 0.005 - LEAF, front - 0.005] } else { [back + 0.005, back + 0.005 + LEAF] };
        for (hinge, way) in [(clear.low.x, 1.0), (clear.high.x, -1.0)]
            .into_iter()
            .filter(|side| double || hinged_at_end == (side.1 < 0.0))
        {
            let outline =
                ring::clip(&whole, |point| if double { (middle - point.x) * way } else { 1.0 }).unwrap_or_default();
            let pivot = DVec3::new(hinge, 0.0, z[usize::from(open < 0.0)]);
            let swing = DAffine3::from_translation(pivot)
                * DAffine3::from_rotation_y(open * way)
                * DAffine3::from_translation(-pivot);
            let mut leaf = Bench { frame: bench.frame * swing, builder: bench.builder };
            leaf.plate(material, &outline, z);
            let latch = if double { middle } else { 2.0 * middle - hinge };
            self.panels(&mut leaf, [hinge, latch], [hole.low.y, clear.spring_y], z, material);
        }
    }

    /// Two raised panels and a handle, each through the leaf so that they show on both sides.
    fn panels(
        &self,
        leaf: &mut Bench,
        [hinge, latch]: [f64; 2],
        [floor, head]: [f64; 2],
        [back, front]: [f64; 2],
        material: &Material,
    ) {
        let (left, right, waist) =
            (hinge.min(latch) + 0.13, hinge.max(latch) - 0.13, floor + (0.45 * (head - floor)).min(1.0));
        if right - left < 0.1 || head - floor < 1.0 {
            return;
        }
        for (bottom, top) in [(floor + 0.18, waist - 0.08), (waist + 0.08, head - 0.13)] {
            leaf.block(material, dvec2(left, bottom), dvec2(right, top), [back - 0.012, front + 0.012]);
        }
        let handle = dvec2(latch + 0.07 * (hinge - latch).signum(), waist);
        leaf.block(&self.material, handle - 0.018, handle + 0.018, [back - 0.045, front + 0.045]);
    }
}
