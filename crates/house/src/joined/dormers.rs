//! Finds the places of dormers, and describes each as a little house.
//!
//! A dormer runs back until the main roof has risen above its own. Carving then takes away all of it
//! that is under the main roof, and all of the main roof that is within it. To see that it fits, the main
//! roof is probed up its middle and past both its sides: where the dormer shows, the three must be one slope.
//!
//! ```text
//!            ____________./
//!     front |          ./ :
//!           |       ./    :  tail
//!           |    ./       :
//!           | ./          :
//!          ./
//! ```

use std::borrow::Cow;

use glam::DVec2;
use polygon::{Polygon, Segment};

use super::volume::{Volume, set_out};
use crate::check::check;
use crate::dormer::{Dormer, DormerPlace, DormerShape};
use crate::error::Error;
use crate::house::House;
use crate::hull::convex_hull;
use crate::opening::Opening;
use crate::plan::Wall;
use crate::roof::description::{Rise, Roof};
use crate::roof_shape::RoofShape;
use crate::walls::layout::Layout;
use crate::warning::Warning;

/// Metres: through its walls, of wall beside its window, under that and above it, and of overhang.
const PLY: f64 = 0.12;
const JAMB: f64 = 0.04;
const APRON: f64 = 0.12;
const HEAD: f64 = 0.14;
const OVERHANG: f64 = 0.14;
/// Metres through its roof at most.
const THICKNESS: f64 = 0.1;
/// The heights of window that are tried in turn, in metres.
const USUAL_HEIGHTS: [f64; 3] = [1.05, 0.8, 0.55];
/// Metres from the inner face of the house's wall to a dormer's front.
const SETBACK: f64 = 0.1;
/// Metres that it keeps from a hip, valley, chimney or dormer, and from another volume.
const MARGIN: f64 = 0.15;
const FROM_VOLUMES: f64 = 0.5;
/// Metres between probes, the most of them, and the metres within which two heights are one.
const STEP: f64 = 0.1;
const MOST_STEPS: u32 = 300;
const LEVEL: f64 = 0.02;
/// The rise per metre of the flattest roof that takes a dormer.
const FLATTEST: f64 = 0.2;
/// The most bays along one wall.
const MOST_BAYS: f64 = 200.0;

pub struct PlacedDormer {
    /// The volume whose roof it is in.
    pub host: usize,
    /// Which of that volume's dormers asked for it.
    pub index: usize,
    /// It starts at the top of its host's walls.
    pub volume: Volume<'static>,
    pub layout: Layout,
}

/// The middle of a dormer's front, and the direction up the slope.
#[derive(Clone, Copy)]
struct Site {
    front: DVec2,
    uphill: DVec2,
}

impl Site {
    /// The point some metres to its right, seen from outside, and some back.
    fn at(self, right: f64, back: f64) -> DVec2 {
        self.front - self.uphill.perp() * right + self.uphill * back
    }

    fn rectangle(self, half_width: f64, from: f64, to: f64) -> [DVec2; 4] {
        [self.at(-half_width, from), self.at(half_width, from), self.at(half_width, to), self.at(-half_width, to)]
    }
}

/// A dormer's own shape, at one size.
struct Form<'a> {
    dormer: &'a Dormer,
    window_height: f64,
    /// Of its outer face.
    half_width: f64,
    /// The height of the top of its walls in the house.
    eaves: f64,
    pitch: f64,
}

impl Form<'_> {
    /// The height of its roof's underside.
    fn underside(&self, aside: f64, back: f64) -> f64 {
        let run = if self.dormer.shape == DormerShape::Shed { back } else { self.half_width - aside };
        self.eaves + run * self.pitch.to_radians().tan()
    }
}

/// What the dormers of one volume have to keep clear of.
pub struct Roofscape<'a> {
    pub volumes: &'a [Volume<'a>],
    pub host: usize,
    pub layout: &'a Layout,
    /// The plans of chimneys, and of earlier dormers.
    pub taken: &'a mut Vec<Polygon>,
}

impl Roofscape<'_> {
    /// Those that are placed by hand come first.
    pub fn place_all(&mut self, warnings: &mut Vec<Warning>) -> Result<Vec<PlacedDormer>, Error> {
        let dormers = &self.volumes[self.host].house.dormers;
        let mut placed = Vec::new();
        for (index, dormer) in dormers.iter().enumerate() {
            check_numbers(dormer)?;
            let DormerPlace::At(point) = dormer.place else { continue };
            let site = self.site_near(point).ok_or("is not on a slope of the roof");
            let found = site.and_then(|site| self.place(dormer, site));
            placed.push(PlacedDormer { index, ..found.map_err(|why| Error::DormerDoesNotFit { dormer: index, why })? });
        }
        for (index, dormer) in dormers.iter().enumerate() {
            let DormerPlace::Every(every) = dormer.place else { continue };
            let before = placed.len();
            for site in self.sites_along_eaves(every) {
                placed.extend(self.place(dormer, site).map(|found| PlacedDormer { index, ..found }));
            }
            if placed.len() == before {
                warnings.push(self.volumes[self.host].blame_warning(Warning::NoDormers { dormer: index }));
            }
        }
        Ok(placed)
    }

    fn sites_along_eaves(&self, every: f64) -> Vec<Site> {
        let mut sites = Vec::new();
        for run in self.layout.runs.iter().filter(|run| run.arc.is_none()) {
            let bays = (run.length / every).round().clamp(1.0, MOST_BAYS);
            for bay in 0..bays as u32 {
                let position = run.length * (f64::from(bay) + 0.5) / bays;
                sites.push(Site { front: run.point(position, -SETBACK), uphill: -run.outward() });
            }
        }
        sites
    }

    fn site_near(&self, point: DVec2) -> Option<Site> {
        let host = &self.volumes[self.host];
        let inside = host.inside.as_ref()?;
        host.surface_at(point)?;
        let is_clear =
            |point: DVec2| inside.contains(point) && inside.nearest_edge(point).1.distance(point) > SETBACK - LEVEL;
        let (_, wall) = inside.nearest_edge(point);
        let front = if is_clear(point) { point } else { wall.nearest(point) + wall.direction().perp() * SETBACK };
        let facet = host.cover.as_ref()?.facets.iter().find(|facet| facet.holds(front))?;
        Some(Site { front, uphill: facet.plane.gradient.try_normalize()? })
    }

    /// The largest that fits, or why the smallest does not.
    fn place(&mut self, dormer: &Dormer, site: Site) -> Result<PlacedDormer, &'static str> {
        let host = &self.volumes[self.host];
        let surface = host.surface_at(site.front).ok_or("is not on a roof")?;
        let usual_pitch = if dormer.shape == DormerShape::Shed { 12.0 } else { 38.0 };
        let mut why = "";
        for window_height in dormer.height.map_or(USUAL_HEIGHTS.to_vec(), |height| vec![height]) {
            let form = Form {
                dormer,
                window_height,
                half_width: dormer.width / 2.0 + JAMB + PLY,
                eaves: surface + APRON + window_height + HEAD,
                pitch: dormer.pitch.unwrap_or(usual_pitch),
            };
            match self.depth_of(&form, site) {
                Ok(depth) => {
                    let placed = self.describe(&form, site, depth).ok_or("is too small to build")?;
                    self.taken.extend(convex_hull(site.rectangle(form.half_width + OVERHANG, -OVERHANG, depth)));
                    return Ok(placed);
                }
                Err(reason) => why = reason,
            }
        }
        Err(why)
    }

    /// Metres from its front to the end of its tail.
    fn depth_of(&self, form: &Form, site: Site) -> Result<f64, &'static str> {
        let host = &self.volumes[self.host];
        let reach = form.half_width + OVERHANG + MARGIN;
        let mut last = f64::NEG_INFINITY;
        for back in (0..MOST_STEPS).map(|step| f64::from(step) * STEP) {
            let middle = host.underside_at(site.at(0.0, back)).filter(|&height| height > last + FLATTEST * STEP);
            let middle = middle.ok_or(if back > STEP {
                "would rise above the ridge"
            } else {
                "is not on a slope of the roof"
            })?;
            last = middle;
            for aside in [reach / 2.0, reach, -reach / 2.0, -reach] {
                let beside = host.underside_at(site.at(aside, back)).ok_or("passes the edge of the roof")?;
                let is_covered = middle.min(beside) > form.underside(aside.abs() - MARGIN, back) + THICKNESS;
                if (beside - middle).abs() > LEVEL && !is_covered {
                    return Err("crosses a hip or a valley");
                }
            }
            if back > 2.0 * PLY + STEP && middle > form.underside(0.0, back) + LEVEL {
                self.check_neighbours(form, site, back)?;
                return Ok(back);
            }
        }
        Err("would rise above the ridge")
    }

    fn check_neighbours(&self, form: &Form, site: Site, depth: f64) -> Result<(), &'static str> {
        let host = &self.volumes[self.host];
        let grown =
            |by: f64| convex_hull(site.rectangle(form.half_width + by, -by, depth)).ok_or("is too small to build");
        if !grown(0.0)?.difference(&host.inside).is_empty() {
            return Err("passes the edge of the roof");
        }
        let plan = grown(OVERHANG + MARGIN)?;
        if self.taken.iter().any(|other| !other.intersection(&plan).is_empty()) {
            return Err("runs into a chimney or another dormer");
        }
        let plan = grown(FROM_VOLUMES)?;
        for (_, other) in self.volumes.iter().enumerate().filter(|&(index, _)| index != self.host) {
            for piece in plan.intersection(other.reach()) {
                // Its ridge may pass through the piece between the corners.
                let along = |edge: Segment| (0..8).map(move |step| edge.from.lerp(edge.to, f64::from(step) / 8.0));
                let shows = |point: DVec2| {
                    let top = other.top_at(point);
                    top > host.top_at(point) - LEVEL
                };
                if piece.edges().flat_map(along).any(|point| shows(point.lerp(piece.centroid(), LEVEL))) {
                    return Err("runs into another volume");
                }
            }
        }
        Ok(())
    }

    fn describe(&self, form: &Form, site: Site, depth: f64) -> Option<PlacedDormer> {
        let host = &self.volumes[self.host];
        let main_roof = host.house.roof.as_ref()?;
        let mut walls = site.rectangle(form.half_width - PLY, PLY, depth - PLY).map(Wall::from);
        walls[0].openings.push(Opening::window(JAMB, HEAD, form.dormer.width, form.window_height));
        let mut house = House::new(walls);
        house.ply = PLY;
        house.height = form.eaves - host.heights.to;
        house.options.interior = host.house.options.interior.clone();
        house.options.exterior = form.dormer.material.as_ref().unwrap_or(&host.house.options.exterior).clone();
        house.joinery.clone_from(&host.house.joinery);

        let (shape, ridge) = match form.dormer.shape {
            DormerShape::Gabled => (RoofShape::Gabled, site.uphill),
            DormerShape::Hipped => (RoofShape::SideHipped, site.uphill),
            DormerShape::Shed => (RoofShape::Skillion, -site.uphill.perp()),
        };
        let roof = Roof {
            ridge: Some(ridge.to_angle().to_degrees()),
            party_walls: vec![site.at(0.0, depth)],
            thickness: main_roof.thickness.min(THICKNESS),
            material: main_roof.material.clone(),
            trim: main_roof.trim.clone(),
            ..Roof::new(shape).with_overhang(OVERHANG).with_rise(Rise::Pitch(form.pitch))
        };
        let (mut volume, layout) = set_out(Cow::Owned(house), None, host.heights.to, false).ok()?;
        volume.cover = Some(roof.cover(&volume.outside).ok()?);
        Some(PlacedDormer { host: self.host, index: 0, volume, layout })
    }
}

fn check_numbers(dormer: &Dormer) -> Result<(), Error> {
    check("a dormer's width", dormer.width, 0.2..=100.0, "from 0.2 to 100 m")?;
    check("a dormer's height", dormer.height.unwrap_or(1.0), 0.2..=20.0, "from 0.2 to 20 m")?;
    check("a dormer's pitch", dormer.pitch.unwrap_or(45.0), 0.5..=75.0, "from 0.5 to 75 degrees")?;
    match dormer.place {
        DormerPlace::At(point) => check("a dormer's place", point.length(), 0.0..=1e6, "finite"),
        DormerPlace::Every(every) => check("the dormers' spacing", every, 0.5..=1e5, "at least 0.5 m"),
    }
}
