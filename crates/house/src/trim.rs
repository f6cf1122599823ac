//! The plain description of a house's trim. [`joined`](crate::joined) builds it.

use meshbuilder::{Material, Pattern};

use crate::palette;

/// The details of a house, which follow its curves and wings. What has no room is left out.
///
/// ```
/// use house::{House, Roof, Trim, Wall, meshbuilder::PartKind};
///
/// let mut house = House::new(Wall::rectangle(9.0, 6.0));
/// house.roof = Some(Roof::default());
/// let mut trim = Trim::default();
/// trim.quoins = true;
/// house.trim = Some(trim);
///
/// let building = house.build().map_err(|mut errors| errors.remove(0))?;
/// assert!(building.part(PartKind::Trim).unwrap().faults().is_sound());
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trim {
    /// Over ridges and hips, and a coping on a parapet. Default true.
    pub caps: bool,
    /// Along the eaves, with downpipes. Default true.
    pub gutters: bool,
    /// Over doors and windows, unless there are timbers. Default true.
    pub lintels: bool,
    /// Round each floor, indoors. Default true.
    pub skirting: bool,
    /// Dressed stones up the corners, or on walls of boards a plain corner board. Default false.
    pub quoins: bool,
    /// Between the storeys. Default false.
    pub bands: bool,
    /// Under the eaves. Default false.
    pub cornice: bool,
    /// A half-timber frame, which goes round the openings. Default false.
    pub timbers: bool,
    /// Lintels, quoins, bands, cornice, copings and balconies. Default dressed stone.
    pub material: Material,
    /// Timbers and skirting. Default dark oak.
    pub wood: Material,
    /// Gutters and downpipes. Default zinc.
    pub metal: Material,
}

impl Trim {
    /// The default for walls of a material. On boards it is painted, not stone.
    pub fn for_walls(exterior: &Material) -> Self {
        let mut trim = Self::default();
        if is_boarded(exterior) {
            trim.material = Material::built_in("paint").unwrap_or_default();
        }
        trim
    }
}

/// Whether walls of a material are of boards: by its pattern, or if it has none, by its name.
pub(crate) fn is_boarded(exterior: &Material) -> bool {
    match exterior.pattern() {
        Some((pattern, _)) => matches!(pattern, Pattern::Planks | Pattern::Weatherboard | Pattern::Shingles),
        None => ["planks", "weatherboard", "shingles", "wood"].contains(&exterior.name()),
    }
}

impl Default for Trim {
    fn default() -> Self {
        Self {
            caps: true,
            gutters: true,
            lintels: true,
            skirting: true,
            quoins: false,
            bands: false,
            cornice: false,
            timbers: false,
            material: palette::DRESSED_STONE.clone(),
            wood: palette::TIMBER.clone(),
            metal: palette::GUTTER.clone(),
        }
    }
}
