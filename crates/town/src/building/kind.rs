//! What a building is for, as far as tags say so.

use footprint::Tags;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    House,
    Flats,
    /// One that is nothing but a shop.
    Store,
    Office,
    /// Any public building.
    School,
    Church,
    /// Any other place of worship.
    Temple,
    Shed,
    Garage,
    Barn,
    Hall,
    /// What has no rooms: a monument, a tank, a ruin.
    Structure,
}

/// The values of `building` and `building:part`.
const BUILDINGS: [(Kind, &[&str]); 12] = [
    (Kind::House, &["house", "detached", "semidetached_house", "terrace", "bungalow", "cabin", "farm", "villa"]),
    (Kind::Flats, &["apartments", "hotel", "dormitory", "barracks"]),
    (Kind::Store, &["retail", "supermarket", "kiosk"]),
    (Kind::Office, &["office", "commercial"]),
    (
        Kind::School,
        &[
            "school",
            "kindergarten",
            "college",
            "university",
            "hospital",
            "public",
            "civic",
            "government",
            "museum",
            "train_station",
            "fire_station",
        ],
    ),
    (Kind::Church, &["church", "chapel", "cathedral"]),
    (Kind::Temple, &["mosque", "synagogue", "temple", "shrine"]),
    (Kind::Shed, &["shed", "hut", "service", "toilets", "greenhouse", "allotment_house", "outbuilding"]),
    (Kind::Garage, &["garage", "garages", "carport"]),
    (Kind::Barn, &["barn", "farm_auxiliary", "stable", "cowshed", "sty", "agricultural", "riding_hall"]),
    (Kind::Hall, &["industrial", "warehouse", "factory", "manufacture", "hangar", "sports_hall", "parking"]),
    (
        Kind::Structure,
        &[
            "silo",
            "storage_tank",
            "water_tower",
            "transformer_tower",
            "ruins",
            "bunker",
            "monument",
            "bridge",
            "column",
            "steps",
            "wall",
        ],
    ),
];

/// The values of `amenity` that have a shopfront, and those that are public buildings.
const SHOPS: [&str; 9] =
    ["restaurant", "cafe", "bar", "pub", "fast_food", "ice_cream", "bank", "pharmacy", "post_office"];
const PUBLIC: [&str; 11] = [
    "school",
    "kindergarten",
    "college",
    "university",
    "hospital",
    "townhall",
    "library",
    "courthouse",
    "community_centre",
    "theatre",
    "fire_station",
];
/// The values of `man_made` that have no rooms.
const STRUCTURES: [&str; 8] =
    ["chimney", "silo", "storage_tank", "water_tower", "gasometer", "mast", "obelisk", "reservoir_covered"];

pub fn is_one_of(tags: &Tags, key: &str, values: &[&str]) -> bool {
    tags.get(key).is_some_and(|value| values.contains(&value))
}

pub fn is_shop(tags: &Tags) -> bool {
    tags.has("shop") || is_one_of(tags, "amenity", &SHOPS)
}

impl Kind {
    /// From a building's own tags.
    pub fn tagged(tags: &Tags) -> Option<Self> {
        let value = tags.get("building").or_else(|| tags.get("building:part"))?;
        if let Some(&(kind, _)) = BUILDINGS.iter().find(|(_, values)| values.contains(&value)) {
            return Some(kind);
        }
        // Most have no other tag.
        if tags.0.len() == 1 {
            return None;
        }
        // Manors are tagged as monuments too, but seldom with a height and no levels.
        let is_monument =
            is_one_of(tags, "historic", &["monument"]) && tags.has("height") && !tags.has("building:levels");
        if is_monument
            || is_one_of(tags, "historic", &["memorial", "ruins"])
            || is_one_of(tags, "man_made", &STRUCTURES)
        {
            return Some(Self::Structure);
        }
        Self::of_use(tags)
    }

    /// From the tags of a building, or of a point in it, that say what goes on there.
    pub fn of_use(tags: &Tags) -> Option<Self> {
        if is_one_of(tags, "amenity", &["place_of_worship"]) {
            return Some(if is_one_of(tags, "religion", &["christian"]) { Self::Church } else { Self::Temple });
        }
        if is_one_of(tags, "amenity", &PUBLIC) {
            return Some(Self::School);
        }
        if is_one_of(tags, "shop", &["supermarket", "doityourself"]) {
            return Some(Self::Store);
        }
        if tags.has("office") { Some(Self::Office) } else { None }
    }

    /// Of the larger buildings on an area of land.
    pub fn of_land(tags: &Tags) -> Option<Self> {
        match tags.get("landuse").or_else(|| tags.get("amenity"))? {
            "industrial" | "railway" | "port" => Some(Self::Hall),
            "retail" => Some(Self::Store),
            "commercial" => Some(Self::Office),
            "farmyard" | "farmland" | "meadow" => Some(Self::Barn),
            "garages" => Some(Self::Garage),
            "school" | "kindergarten" | "college" | "university" | "hospital" => Some(Self::School),
            _ => None,
        }
    }

    /// Metres from one row of windows to the next, in a kind that is one tall room.
    pub fn tall_storey(self) -> Option<f64> {
        match self {
            Self::Church | Self::Temple => Some(9.0),
            Self::Hall | Self::Barn | Self::Store => Some(5.5),
            _ => None,
        }
    }
}
