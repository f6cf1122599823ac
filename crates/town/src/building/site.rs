//! What each building is taken to be: by its tags, else by what is in and round it, else by its size.

use footprint::Building;
use rayon::prelude::*;

use super::density::{Density, densities};
use super::kind::{Kind, is_one_of, is_shop};
use super::parts::area;
use super::surroundings::Surroundings;

/// Square metres: under the first a building is a shed, and under the second a garage, unless it is in a
/// street of houses, which may be as small as the third.
const SHED_AREA: f64 = 16.0;
const GARAGE_AREA: f64 = 45.0;
const SMALLEST_HOUSE: f64 = 28.0;
/// Square metres from which it is more than a house: in a city or on land of some use, on a farm, and anywhere.
const LARGE_AREA: f64 = 100.0;
const BARN_AREA: f64 = 170.0;
pub const BLOCK_AREA: f64 = 350.0;
/// Square metres from which one that stands free in a low town is a hall.
const HALL_AREA: f64 = 900.0;
/// Metres above which it is no shed, and from which it is no house.
const TALLEST_SHED: f64 = 5.5;
const TALLEST_HOUSE: f64 = 11.5;

#[derive(Clone, Copy, Debug)]
pub struct Site {
    pub kind: Kind,
    pub density: Density,
    /// Whether there is a shop on its ground floor.
    pub has_shop: bool,
}

/// One for each building. `height_of` gives the tagged one, and `usual_height` is that of the town's blocks.
pub fn sites(
    buildings: &[Building],
    surroundings: &Surroundings,
    usual_height: Option<f64>,
    height_of: impl Fn(&Building) -> Option<f64> + Sync,
) -> Vec<Site> {
    let is_tall_town = usual_height.is_some_and(|height| height >= TALLEST_HOUSE);
    let site = |(building, density): (&Building, Density)| {
        let tenants = surroundings.tenants_of(building);
        let has_shop = is_shop(&building.tags) || tenants.iter().any(|tenant| is_shop(&tenant.tags));
        let kind = Kind::tagged(&building.tags).unwrap_or_else(|| {
            let evidence = Evidence {
                area: area(building),
                height: height_of(building),
                density,
                is_tall_town,
                is_light: is_one_of(&building.tags, "wall", &["no"]),
                is_lived_in: is_one_of(&building.tags, "building", &["residential"]),
                has_shop,
                tenant: tenants.iter().find_map(|tenant| Kind::of_use(&tenant.tags)),
            };
            evidence.kind(|| surroundings.land_under(building))
        });
        Site { kind, density, has_shop: has_shop || kind == Kind::Store }
    };
    buildings.par_iter().zip(densities(buildings, is_tall_town)).map(site).collect()
}

/// What is known of a building whose tags name no kind.
struct Evidence {
    area: f64,
    height: Option<f64>,
    density: Density,
    is_tall_town: bool,
    /// Whether it lacks proper walls.
    is_light: bool,
    is_lived_in: bool,
    has_shop: bool,
    /// What a point in it says.
    tenant: Option<Kind>,
}

impl Evidence {
    fn kind(&self, land: impl FnOnce() -> Option<Kind>) -> Kind {
        if let Some(kind) = self.outbuilding() {
            return kind;
        }
        let is_in_city = self.density == Density::City || (self.is_tall_town && self.area > BLOCK_AREA);
        let is_tall = self.height.map_or(is_in_city && self.area > LARGE_AREA, |height| height >= TALLEST_HOUSE);
        let dwelling = if is_tall || self.area > BLOCK_AREA { Kind::Flats } else { Kind::House };
        if self.is_lived_in {
            return dwelling;
        }
        // In a city or a tall building, a tenant has only a floor or two.
        let is_urban = is_tall || is_in_city;
        match self.tenant {
            Some(kind @ (Kind::Church | Kind::Temple)) if !is_urban => return kind,
            Some(kind) if !is_urban && self.area > BARN_AREA => return kind,
            _ if self.area < LARGE_AREA => return dwelling,
            _ => {}
        }
        match land() {
            Some(Kind::Store | Kind::Office) if is_urban => Kind::Office,
            Some(Kind::Hall) if self.is_tall_town && is_tall => Kind::Office,
            Some(Kind::Barn | Kind::Garage) if is_urban => dwelling,
            Some(Kind::Barn) if self.area < BARN_AREA => dwelling,
            Some(Kind::Office) if self.area > HALL_AREA => Kind::Hall,
            Some(kind) => kind,
            None if is_urban || self.area < HALL_AREA || self.density != Density::Open => dwelling,
            None if self.has_shop => Kind::Store,
            None => Kind::Hall,
        }
    }

    fn outbuilding(&self) -> Option<Kind> {
        if self.is_lived_in || self.has_shop || self.height.is_some_and(|height| height > TALLEST_SHED) {
            return None;
        }
        if self.is_light {
            return Some(if self.area < LARGE_AREA { Kind::Shed } else { Kind::Barn });
        }
        let is_house = self.density == Density::Street && self.area > SMALLEST_HOUSE;
        if self.area >= GARAGE_AREA || is_house {
            return None;
        }
        Some(if self.area < SHED_AREA || self.density != Density::Open { Kind::Shed } else { Kind::Garage })
    }
}
