//! A fence's lower levels of detail.
//!
//! All that hangs between two posts becomes one sheet with two sides, which has a picture of it with holes. Sections
//! that lie in one plane share a sheet. At level 1 the posts and gates stay solid; at level 2 they are in the picture too.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Color, Lod, Material, MeshBuilder, Texture};

use crate::build::{self, Meshes};
use crate::description::{Crosspiece, Fence, Gate, Post, PostShape};
use crate::error::Error;
use crate::gate;
use crate::ground::Ground;
use crate::path;
use crate::section::Section;

/// The picture's pixels along a section, and up it.
const PIXELS: [u32; 2] = [128, 64];
/// Metres by which the feet of the posts under one sheet may stray from a straight line.
const STRAIGHT: f64 = 0.05;
const MOST_SECTIONS_IN_A_SHEET: usize = 64;
/// Degrees from which a gate counts as open, and is left out at level 2.
const OPEN_SWING: f64 = 45.0;

impl Fence {
    /// [`Self::build`] at a level of detail.
    pub fn build_at(&self, lod: Lod, ground: impl Fn(f64, f64) -> f64) -> Result<Meshes, Error> {
        if lod == Lod::Full {
            return self.build(ground);
        }
        let ground = Ground::new(&ground);
        let (stations, planted) = build::set_out(self, ground)?;
        let sections = path::gaps_between(self, planted.len());
        let sheet = self.picture(lod == Lod::Shell);
        let foot = |post: usize| planted[post % planted.len()].foot;
        let is_filled = |section: usize| {
            let is_shut = |gate: Gate| lod == Lod::Shell && !self.hinged && gate.swing.abs() < OPEN_SWING;
            !stations[section].is_open && stations[section].gate.is_none_or(is_shut)
        };

        let mut rails = MeshBuilder::new();
        let mut first = 0;
        while first < sections {
            let mut end = first + 1;
            if is_filled(first) {
                while end < sections
                    && end - first < MOST_SECTIONS_IN_A_SHEET
                    && is_filled(end)
                    && is_even(first, end + 1, foot)
                {
                    end += 1;
                }
                add_sheet(rails.material(&sheet), [foot(first), foot(end)], self.height(), end - first);
            } else if let Some(gate) = stations[first].gate.filter(|_| lod == Lod::Outside && !self.hinged) {
                let section =
                    Section { fence: self, ground, start: &planted[first], end: &planted[end % planted.len()] };
                gate::mesh(&section, gate, rails.material(&self.material))?;
            }
            first = end;
        }

        let mut posts = MeshBuilder::new();
        if lod == Lod::Outside {
            let plain = Post { shape: PostShape::Square, cap: false, ..self.post };
            for post in &planted {
                post.mesh(&plain, posts.material(&self.material));
            }
        }
        let gates = gate::hinged_parts(self, &stations, &planted, ground)?;
        Ok(Meshes { posts: posts.build(), rails: rails.build(), gates })
    }

    pub(crate) fn height(&self) -> f64 {
        self.pickets.map_or(0.0, |pickets| pickets.height).max(self.post.height)
    }

    /// One section, from the middle of a post to that of the next.
    fn picture(&self, has_posts: bool) -> Material {
        let [columns, rows] = PIXELS;
        let size = dvec2(self.spacing, self.height());
        let pixel = size / dvec2(columns.into(), rows.into());
        let own = self.material.mean_color();
        let colors: Vec<Color> =
            self.crosspieces.iter().map(|piece| piece.material.as_ref().map_or(own, Material::mean_color)).collect();
        let color_at = |at: DVec2| {
            let is_post = has_posts && at.x.min(size.x - at.x) < (self.post.width / 2.0).max(pixel.x);
            if is_post || self.is_picket_at(at) {
                return Some(own);
            }
            // A wire is thinner than a pixel, and still has one.
            let is_on = |piece: &Crosspiece| (at.y - piece.at).abs() <= piece.height.max(pixel.y) / 2.0;
            self.crosspieces.iter().position(is_on).map(|piece| colors[piece])
        };
        let mut pixels = vec![];
        for row in (0..rows).rev() {
            for column in 0..columns {
                let found = color_at((dvec2(column.into(), row.into()) + 0.5) * pixel);
                // Holes have the wood's colour too, so that filtering leaves no dark fringe.
                let [red, green, blue] = found.unwrap_or(own).0;
                pixels.push([red, green, blue, if found.is_some() { u8::MAX } else { 0 }]);
            }
        }
        let material = Material::new("fence", Color::WHITE);
        match Texture::new(columns, rows, pixels) {
            Some(texture) => material.with_texture(texture, DVec2::ONE),
            None => material,
        }
    }

    fn is_picket_at(&self, at: DVec2) -> bool {
        let Some(pickets) = self.pickets else { return false };
        let period = self.spacing / (self.spacing / (pickets.width + pickets.gap)).round().max(1.0);
        let from_middle = (at.x % period - period / 2.0).abs();
        let top = pickets.height - if pickets.pointed { from_middle } else { 0.0 };
        from_middle < pickets.width / 2.0 && at.y < top
    }
}

/// Whether the posts from `first` to `last` stand evenly on a straight line.
pub fn is_even(first: usize, last: usize, foot: impl Fn(usize) -> DVec3) -> bool {
    let share = |post: usize| (post - first) as f64 / (last - first) as f64;
    (first + 1..last).all(|post| foot(first).lerp(foot(last), share(post)).distance(foot(post)) < STRAIGHT)
}

fn add_sheet(builder: &mut MeshBuilder, [from, to]: [DVec3; 2], height: f64, sections: usize) {
    let Some(normal) = (to - from).cross(DVec3::Y).try_normalize() else { return };
    let up = DVec3::Y * height;
    let length = sections as f64;
    // The picture repeats, so its top and bottom are kept half a pixel away.
    let inset = 0.5 / f64::from(PIXELS[1]);
    let [low, high] = [inset, 1.0 - inset];
    let corners = [
        (from, dvec2(0.0, low)),
        (to, dvec2(length, low)),
        (to + up, dvec2(length, high)),
        (from + up, dvec2(0.0, high)),
    ];
    builder.indexed(corners.map(|(position, uv)| (position, normal, uv)), &[[0, 1, 2], [0, 2, 3]]);
    builder.indexed(corners.map(|(position, uv)| (position, -normal, uv)), &[[0, 2, 1], [0, 3, 2]]);
}
