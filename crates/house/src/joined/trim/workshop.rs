//! What all pieces of one volume's trim are made with.

use glam::DVec2;
use meshbuilder::{Material, PartKind};

use crate::carve::prism::{Carving, Faces, Fill, Prism, RegionId};
use crate::curve::CurvePiece;
use crate::finish::Finish;
use crate::joined::volume::Volume;
use crate::paint::Paint;
use crate::span::Span;
use crate::trim::Trim;
use crate::walls::layout::Layout;

pub struct Workshop<'a, 'c> {
    pub carving: &'c mut Carving<'a>,
    pub volumes: &'a [Volume<'a>],
    pub layouts: &'a [Layout],
    pub curves: &'a [CurvePiece],
    /// Which of the volumes is being trimmed.
    pub index: usize,
    pub volume: &'a Volume<'a>,
    pub layout: &'a Layout,
    pub trim: &'a Trim,
}

impl<'a> Workshop<'a, '_> {
    pub fn fill(&mut self, material: &'a Material) -> Fill {
        let paint = self.carving.paint(Paint::with_curves(Finish::plain(material), self.curves));
        Fill::solid(PartKind::Trim, Faces::all(paint))
    }

    /// All within some metres of its walls. Carving takes the volume itself out again.
    pub fn round_walls(&mut self, proud: f64) -> Option<RegionId> {
        Some(self.carving.region(self.volume.outside.offset(proud).first()?))
    }

    pub fn add_level(&mut self, region: RegionId, heights: Span, fill: Fill) {
        self.carving.add(Prism::level(region, heights.from, heights.to, fill));
    }

    /// A fill for a piece that is one of many above each other.
    pub fn in_tier(&self, fill: Fill, heights: Span) -> Fill {
        /// Few enough that a tower is not meshed hundreds of times.
        const TIERS: u32 = 12;
        let half_storeys = 2.0 * heights.middle() / self.layouts[0].storey_height;
        Fill { tier: half_storeys.round() as u32 % TIERS, ..fill }
    }

    pub fn others(&self) -> impl Iterator<Item = &'a Volume<'a>> + use<'a> {
        let own = self.index;
        self.volumes.iter().enumerate().filter(move |&(index, _)| index != own).map(|(_, other)| other)
    }

    pub fn is_in_another(&self, point: DVec2, height: f64) -> bool {
        self.others().any(|other| other.holds(point, height))
    }
}
