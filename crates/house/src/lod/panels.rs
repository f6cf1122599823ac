//! Flat things that hang before the walls at level 1. Each is a twisted rectangle, which is a closed solid
//! of four triangles, as in [`painting`](crate::painting).

use glam::{DVec2, DVec3, dvec2, dvec3};
use meshbuilder::{Material, MeshBuilder, Texture, from_plan};
use polygon::Segment;

use super::marks;
use crate::joined::outside::Outside;
use crate::local::LocalBuilder;
use crate::railing;
use crate::span::Span;

/// Metres that the corners of a panel stand before its wall, by turns.
const MASONRY_PROUD: [f64; 2] = [0.024, 0.014];
const RAILING_PROUD: [f64; 2] = [0.0, -0.012];
/// Metres within which two walls are in line.
const FLUSH: f64 = 0.01;
/// Metres from one baluster to the next, and the pixels of that picture across and up.
const BALUSTER_SPACING: f64 = 0.13;
const RAILING_PIXELS: [u32; 2] = [4, 16];

const CORNERS: [DVec2; 4] = [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y];

/// In a wall's [own terms](crate::local).
pub struct Panel {
    /// In x and z. It faces outward if this runs along x, and inward if against it.
    pub foot: Segment,
    pub heights: Span,
    /// Metres that its corners stand before the foot, by turns.
    pub proud: [f64; 2],
    /// At its bottom left and top right.
    pub uvs: [DVec2; 2],
}

impl Panel {
    pub fn add_to(&self, wall: &mut LocalBuilder, material: &Material) {
        let Self { foot, heights, proud, uvs: [low, high] } = *self;
        let facing = foot.direction().perp();
        let normal = dvec3(facing.x, 0.0, facing.y);
        // Along z and not along the normal, so that the pieces of a folded picture still meet.
        let outward = DVec3::Z * normal.z.signum();
        let corners = [0, 1, 2, 3].map(|corner| {
            let share = CORNERS[corner];
            let on_foot = foot.from.lerp(foot.to, share.x);
            let on_wall = dvec3(on_foot.x, heights.from + share.y * heights.length(), on_foot.y);
            (on_wall + outward * proud[corner % 2], normal, low + share * (high - low))
        });
        wall.indexed(material, corners, &[[0, 1, 2], [0, 2, 3]]);
        wall.indexed(material, corners.map(|(corner, normal, uv)| (corner, -normal, uv)), &[[1, 0, 3], [1, 3, 2]]);
    }
}

/// Adds a panel along a line of the plan that has the wall on its left. UVs run from 0 up to `extent`.
fn add_strip(
    builder: &mut MeshBuilder,
    material: &Material,
    line: Segment,
    heights: Span,
    proud: [f64; 2],
    extent: DVec2,
) {
    let mut wall = LocalBuilder::new(builder, from_plan(line.from, 0.0), line.direction());
    let foot = Segment::new(DVec2::ZERO, DVec2::X * line.length());
    Panel { foot, heights, proud, uvs: [DVec2::ZERO, extent] }.add_to(&mut wall, material);
}

/// Quoins, bands and cornices on straight walls, as strips.
pub fn add_masonry(builder: &mut MeshBuilder, outside: &Outside) {
    let mut strips: Vec<(Segment, Span)> = Vec::new();
    for (volume, layout) in outside.bodies(false) {
        let Some(trim) = &volume.house.trim else { continue };
        for run in layout.runs.iter().filter(|run| run.arc.is_none()) {
            for [low, high] in marks::masonry(volume, layout, run) {
                let foot = Segment::new(run.point(low.x, layout.ply), run.point(high.x, layout.ply));
                let heights = Span::new(layout.base + low.y, layout.base + high.y);
                // Where the walls of two volumes are flush, the first one's strip serves both.
                let level = strips.iter().filter(|(_, other)| other.holds(heights.middle()));
                let earlier: Vec<Segment> = level.map(|&(line, _)| line).collect();
                for [from, to] in
                    foot.free_stretches(&earlier, FLUSH).into_iter().filter(|[from, to]| to - from > FLUSH)
                {
                    let line = Segment::new(foot.at(from), foot.at(to));
                    add_strip(
                        builder,
                        &trim.material,
                        line,
                        heights,
                        MASONRY_PROUD,
                        dvec2(to - from, heights.length()),
                    );
                }
                strips.push((foot, heights));
            }
        }
    }
}

/// Those of the balconies, as pictures of balusters under a handrail.
pub fn add_railings(builder: &mut MeshBuilder, outside: &Outside) {
    let [columns, rows] = RAILING_PIXELS;
    for balcony in &outside.balconies {
        let [red, green, blue] = outside.volumes[balcony.volume].house.railings.mean_color().0;
        let is_solid = |pixel: u32| pixel < columns || pixel.is_multiple_of(columns);
        // Holes are nearly solid, so that from afar, where pixels are averaged, the railing stays.
        let pixels = (0..columns * rows).map(|pixel| [red, green, blue, if is_solid(pixel) { 255 } else { 70 }]);
        let texture = Texture::new(columns, rows, pixels.collect()).expect("a pixel for each place");
        let material = Material::new("flat railing", meshbuilder::Color::WHITE).with_texture(texture, DVec2::ONE);
        let heights = Span::new(balcony.slab().to, balcony.slab().to + railing::HEIGHT);
        for &[from, to] in balcony.corners.array_windows() {
            let extent = dvec2((from.distance(to) / BALUSTER_SPACING).ceil(), 1.0);
            add_strip(builder, &material, Segment::new(from, to), heights, RAILING_PROUD, extent);
        }
    }
}
