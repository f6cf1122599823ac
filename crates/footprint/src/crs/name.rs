//! Finds the EPSG code in the many ways that a coordinate system is named.

pub const WGS_84: u32 = 4326;
pub const WEB_MERCATOR: u32 = 3857;

/// Codes start at 2000. A shorter number in a name is a version of the register.
const LEAST_DIGITS: usize = 4;

/// Of a compound system, it is the code of the first part, which is the horizontal one.
pub fn code_in(name: &str) -> Option<u32> {
    let name = name.trim().to_ascii_uppercase();
    if name.ends_with(']') {
        return code_of_well_known_text(&name);
    }
    let after_register = name.split_once("EPSG").map(|(_, rest)| rest);
    let words = after_register.unwrap_or(&name).split([':', '/', '#', ',', '+', '&', ' ']);
    for word in words {
        match word {
            "CRS84" | "CRS84H" | "CRS83" | "CRS27" | "WGS84" => return Some(WGS_84),
            _ if word.len() >= LEAST_DIGITS && word.bytes().all(|byte| byte.is_ascii_digit()) => {
                return word.parse().ok();
            }
            _ => {}
        }
    }
    None
}

/// A definition ends on its own code, as in `…,AUTHORITY["EPSG","3067"]]`. A code that lies deeper
/// is only that of a unit or a datum.
fn code_of_well_known_text(text: &str) -> Option<u32> {
    let (_, last) = text.rsplit_once("\"EPSG\"")?;
    let code = last.strip_suffix("]]")?;
    code.trim_matches([',', '"', ' ']).parse().ok()
}

/// The EPSG code that stands for an outdated one, or for one of Esri's.
pub fn current(code: u32) -> u32 {
    match code {
        3785 | 900_913 | 102_100 | 102_113 => WEB_MERCATOR,
        102_065 => 5513,
        102_067 => 5514,
        _ => code,
    }
}
