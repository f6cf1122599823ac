//! Chimney stacks.

use glam::{DVec2, DVec3, dvec2};
use meshbuilder::{Material, MeshBuilder, from_plan};
use polygon::Polygon;

use crate::check::{check, check_size};
use crate::surface::facet::{height_range, within};
use crate::walls::layout::Layout;
use crate::{Cover, Error, palette};

/// A stack with a cap and a pot. It starts at the underside of the roof, square to the main walls.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Chimney {
    /// Its centre on the plan. Default none: on the highest ridge.
    pub at: Option<DVec2>,
    /// Metres along the main walls, and across them. Default 0.9 × 0.6.
    pub size: DVec2,
    /// Metres from the highest point of the roof under it up to its cap. Default 0.9.
    pub height: f64,
    /// Default red brick.
    pub material: Material,
}

impl Default for Chimney {
    fn default() -> Self {
        Self { at: None, size: dvec2(0.9, 0.6), height: 0.9, material: palette::BRICK.clone() }
    }
}

impl Chimney {
    pub(crate) fn mesh(
        &self,
        index: usize,
        cover: &Cover,
        layout: &Layout,
        builder: &mut MeshBuilder,
    ) -> Result<(), Error> {
        check(
            "chimney size",
            self.size.min_element().min(100.0 - self.size.max_element()),
            0.1..=100.0,
            "from 0.1 to 100 m",
        )?;
        check_size("chimney height", self.height)?;
        let inside = layout.inside()?;
        let along = inside.main_direction();
        let plot = |at: DVec2| {
            Polygon::rectangle(-self.size / 2.0, self.size / 2.0).transformed(|corner| at + along.rotate(corner))
        };
        let covers = |area: f64| area > 0.999 * self.size.element_product();
        let indoors = |at: &DVec2| covers(inside.intersection(&plot(*at)).iter().map(Polygon::area).sum());
        let at = self
            .at
            .or_else(|| spots(cover, inside.centroid()).filter(indoors).nth(index))
            .filter(|at| at.abs().max_element() < 1e6);
        let at = at.filter(|at| at.is_finite()).ok_or(Error::ChimneyOffRoof { chimney: index })?;
        let under: Vec<_> = within(cover.facets(), &plot(at)).collect();
        if !covers(under.iter().map(|facet| facet.outline.area()).sum()) {
            return Err(Error::ChimneyOffRoof { chimney: index });
        }

        let [low, high] = height_range(&under).to_array().map(|height| height + layout.height());
        let top = high + cover.thickness() + self.height;
        let mut block = |material: &Material, size: DVec2, [bottom, top]: [f64; 2]| {
            let [u, v] = [along * size.x, along.perp() * size.y].map(|side| from_plan(side, 0.0));
            builder.material(material).cuboid(from_plan(at, bottom) - (u + v) / 2.0, u, v, DVec3::Y * (top - bottom));
        };
        block(&self.material, self.size, [low + cover.thickness() / 2.0, top]);
        block(&palette::STONE, self.size + 0.12, [top, top + 0.09]);
        block(&palette::ROOF, DVec2::splat(0.42 * self.size.min_element()), [top + 0.09, top + 0.38]);
        Ok(())
    }
}

/// Places for chimneys, the best first: along the highest edges of the roof, then inward from them.
fn spots(cover: &Cover, middle: DVec2) -> impl Iterator<Item = DVec2> {
    let edges =
        cover.facets().iter().flat_map(|facet| facet.outline.edges().map(|edge| (facet.plane.at(edge.middle()), edge)));
    let mut edges: Vec<_> = edges.collect();
    edges.sort_by_key(|(height, edge)| (-(height * 20.0).round() as i64, -(edge.length() * 20.0).round() as i64));
    let along = |(_, edge): (f64, polygon::Segment)| {
        [0.0, 0.4].map(|inward| [0.25, 0.75].map(|share| edge.from.lerp(edge.to, share).lerp(middle, inward)))
    };
    let mut spots: Vec<DVec2> = vec![];
    for spot in edges.into_iter().take(32).flat_map(along).flatten() {
        if spots.iter().all(|taken| taken.distance(spot) > 1.2) {
            spots.push(spot);
        }
    }
    spots.into_iter()
}
