//! The `.prj` file that names the coordinate system of an ASCII grid. Only its units and its code are read.
//!
//! ```text
//! PROJCS["WGS_1984_UTM_Zone_32N",GEOGCS[…,UNIT["Degree",0.0174]],PROJECTION[…],UNIT["Meter",1.0]]
//! ```

use crate::elevation::system::{self, FOOT, METRE, SURVEY_FOOT, Unit, WEB_MERCATOR, WGS_84};

/// What a `.prj` says. Whatever it does not is none.
#[derive(Default)]
pub struct System {
    pub epsg: Option<u32>,
    pub unit: Option<Unit>,
    /// In metres.
    pub height_unit: Option<f64>,
    /// Whether it is a projection whose lengths are far from true, by an amount that is not known.
    pub is_stretched: bool,
}

pub fn parse(text: &str) -> System {
    let mut text = text.to_ascii_uppercase();
    text.retain(|letter| !letter.is_whitespace());
    if !text.contains('[') {
        return parse_keywords(&text);
    }
    let vertical_start = ["VERTCS[", "VERT_CS[", "VERTCRS["].iter().find_map(|start| text.find(start));
    let (plan, vertical) = text.split_at(vertical_start.unwrap_or(text.len()));
    let unit = if plan.contains("PROJCS[") || plan.contains("PROJCRS[") {
        last_unit(plan).map(|metres| Unit::Length { metres })
    } else if plan.contains("GEOGCS[") || plan.contains("GEOGCRS[") {
        Some(Unit::Degrees)
    } else {
        None
    };
    let epsg = code(plan);
    let is_stretched = epsg.is_none() && (plan.contains("[\"MERCATOR") || plan.contains("EQUIDISTANT_CYLINDRICAL"));
    System { epsg, unit, height_unit: last_unit(vertical), is_stretched }
}

/// ArcInfo's older form, as in `Projection UTM  Zone 32  Units METERS  Zunits NO`, less its spaces.
fn parse_keywords(text: &str) -> System {
    let height_unit = if text.contains("ZUNITSFEET") {
        Some(FOOT)
    } else if text.contains("ZUNITSMETERS") {
        Some(1.0)
    } else {
        None
    };
    let plan = text.replace("ZUNITS", "");
    let units =
        [("UNITSDD", Unit::Degrees), ("UNITSMETERS", METRE), ("UNITSFEET", Unit::Length { metres: SURVEY_FOOT })];
    let unit = units.into_iter().find(|(words, _)| plan.contains(words)).map(|(_, unit)| unit);
    System { unit, height_unit, ..System::default() }
}

/// A system's own unit follows those of its parts.
fn last_unit(text: &str) -> Option<f64> {
    let (_, unit) = text.rsplit_once("UNIT[")?;
    let metres: f64 = unit.split([',', ']']).nth(1)?.parse().ok()?;
    if metres.is_normal() && metres > 0.0 { Some(metres) } else { None }
}

/// Esri's dialect has no codes, so the commonest systems are known by their names.
fn code(plan: &str) -> Option<u32> {
    let name = plan.split('"').nth(1)?;
    if system::names_web_mercator(name) || plan.contains("MERCATOR_AUXILIARY_SPHERE") {
        return Some(WEB_MERCATOR);
    }
    if name == "GCS_WGS_1984" {
        return Some(WGS_84);
    }
    for (prefix, suffix, zone_0) in
        [("WGS_1984_UTM_ZONE_", 'N', 32600), ("WGS_1984_UTM_ZONE_", 'S', 32700), ("ETRS_1989_UTM_ZONE_", 'N', 25800)]
    {
        if let Some(zone) = name.strip_prefix(prefix).and_then(|rest| rest.strip_suffix(suffix)) {
            return Some(zone_0 + u32::from(zone.parse::<u8>().ok()?));
        }
    }
    // The whole system's code is its last member, so only its own bracket closes after it.
    let (_, last) = plan.rsplit_once("[\"EPSG\",")?;
    last.trim_end_matches(',').strip_suffix("]]")?.trim_matches('"').parse().ok()
}
