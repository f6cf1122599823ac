//! Finds the systems that well-known text without a code may stand for, as in Esri's `.prj` files.
//!
//! Each dialect has its own names for systems and their parameters, but the numbers are the same. So
//! a definition fits if it has the text's meridian, latitudes, scale and false origin, on its ellipsoid.

use std::cmp::Reverse;

use raster::system::Definition;
use rustc_hash::FxHashMap;

/// The parameters that place a grid, by words of their names in the text, and their names for PROJ.
const LENGTHS: ([&str; 2], [&str; 2]) = (["EASTING", "NORTHING"], ["x_0", "y_0"]);
const OTHERS: ([&str; 5], [&str; 8]) = (
    ["MERIDIAN", "LONGITUDE", "LATITUDE", "STANDARD_PARALLEL", "SCALE_FACTOR"],
    ["lon_0", "lonc", "lat_0", "lat_1", "lat_2", "lat_ts", "k", "k_0"],
);
/// Projections that only their names tell apart: a word of that name, and PROJ's.
const PROJECTIONS: [(&str, &str); 6] = [
    ("TRANSVERSE_MERCATOR", "tmerc"),
    ("GAUSS_KRUGER", "tmerc"),
    ("\"MERCATOR", "merc"),
    ("LAMBERT_CONFORMAL", "lcc"),
    ("ALBERS", "aea"),
    ("CASSINI", "cass"),
];
/// The share by which two numbers may differ, as writers round them.
const ROUNDING: f64 = 1e-7;

/// What well-known text says of a projected system.
pub struct Description {
    /// Metres of the ellipsoid's equator.
    pub radius: f64,
    metres_per_unit: f64,
    projection: Option<&'static str>,
    /// In metres and degrees.
    numbers: Vec<f64>,
}

impl Description {
    pub fn parse(text: &str) -> Option<Self> {
        let mut text = text.to_ascii_uppercase();
        text.retain(|letter| !letter.is_whitespace());
        let plan = text.split("VERTCS[").next()?.split("VERT_CS[").next()?;
        let (_, radius) = members(plan, "SPHEROID[").next()?;
        let (_, metres_per_unit) = members(plan, "UNIT[").last()?;
        let (name, _) = plan.split_once("PROJECTION[")?.1.split_once(']')?;
        let projection = PROJECTIONS.iter().find(|(word, _)| name.contains(word)).map(|&(_, own)| own);

        let mut numbers = vec![];
        for (name, value) in members(plan, "PARAMETER[").filter(|(name, _)| !name.contains("PSEUDO")) {
            if LENGTHS.0.iter().any(|word| name.contains(word)) {
                numbers.push(value * metres_per_unit);
            } else if OTHERS.0.iter().any(|word| name.contains(word)) {
                numbers.push(value);
            }
        }
        Some(Self { radius, metres_per_unit, projection, numbers })
    }

    /// Those that fit in all but their ellipsoid, by how many systems of the register share their datum.
    pub fn codes(&self) -> Vec<u32> {
        let mut uses: FxHashMap<&str, usize> = FxHashMap::default();
        let mut fitting = vec![];
        for code in 0..=u32::from(u16::MAX) {
            let Some(definition) = Definition::of(code) else { continue };
            let datum = definition.get("datum").or(definition.get("towgs84"));
            if let Some(datum) = datum {
                *uses.entry(datum).or_default() += 1;
            }
            if self.fits(&definition) {
                fitting.push((code, datum));
            }
        }
        fitting.sort_by_key(|(_, datum)| Reverse(datum.map(|datum| uses[datum])));
        fitting.into_iter().map(|(code, _)| code).collect()
    }

    fn fits(&self, definition: &Definition) -> bool {
        let number = |name: &str| definition.get(name)?.parse::<f64>().ok();
        let mut numbers: Vec<f64> = LENGTHS.1.into_iter().chain(OTHERS.1).filter_map(number).collect();
        let mut projection = definition.get("proj");
        if projection == Some("utm") {
            let northing = if definition.text().contains("+south") { 1e7 } else { 0.0 };
            numbers = vec![6.0 * number("zone").unwrap_or(0.0) - 183.0, 0.9996, 5e5, northing];
            projection = Some("tmerc");
        }
        definition.metres_per_unit().is_some_and(|metres| is_same(metres, self.metres_per_unit))
            && (self.projection.is_none() || self.projection == projection)
            && are_among(&numbers, &self.numbers)
            && are_among(&self.numbers, &numbers)
    }
}

/// The name and first number of each member that starts so.
fn members<'a>(text: &'a str, start: &'a str) -> impl Iterator<Item = (&'a str, f64)> {
    text.split(start).skip(1).filter_map(|member| {
        let mut items = member.split([',', ']']);
        Some((items.next()?, items.next()?.parse().ok()?))
    })
}

/// An offset of 0 or a scale of 1 may go unsaid.
fn are_among(numbers: &[f64], others: &[f64]) -> bool {
    numbers.iter().all(|&number| [0.0, 1.0].iter().chain(others).any(|&other| is_same(number, other)))
}

pub fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() <= ROUNDING * a.abs()
}
