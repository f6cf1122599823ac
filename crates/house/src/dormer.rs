//! The plain description of dormers. [`joined`](crate::joined) finds their places.

use glam::DVec2;
use meshbuilder::Material;

/// The roof of a dormer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum DormerShape {
    /// A ridge, with a gable over the window.
    #[default]
    Gabled,
    /// A ridge, with a hip over the window.
    Hipped,
    /// One slope, flatter than the roof's.
    Shed,
}

/// Where dormers go.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum DormerPlace {
    /// One, with the middle of its front at this point of the plan, or as near to that as the eaves allow.
    /// It is an error if it does not fit.
    At(DVec2),
    /// One in each bay of about this many metres, along every eave. Those that do not fit are left out.
    Every(f64),
}

/// A window that stands in a roof, with the house's joinery, or a row of them. It keeps clear of hips,
/// valleys, chimneys and other volumes.
///
/// ```
/// use house::{Dormer, DormerPlace, House, Rise, Roof, Wall};
///
/// let mut house = House::new(Wall::rectangle(12.0, 8.0));
/// house.roof = Some(Roof::default().with_rise(Rise::Pitch(45.0)));
/// house.dormers.push(Dormer::new(DormerPlace::Every(4.0)));
///
/// assert!(house.build().map_err(|mut errors| errors.remove(0))?.warnings.is_empty());
/// # Ok::<(), house::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Dormer {
    /// Where.
    pub place: DormerPlace,
    /// Default gabled.
    pub shape: DormerShape,
    /// Metres across its window. Default 1.
    pub width: f64,
    /// Metres from the bottom of its window to the top. Default none: 1.05, or less in a low roof.
    pub height: Option<f64>,
    /// Of its own roof, in degrees. Default none: 38, or 12 for a shed.
    pub pitch: Option<f64>,
    /// Its front and cheeks. Default none: the house's exterior.
    pub material: Option<Material>,
}

impl Dormer {
    /// A gabled one of the usual size.
    pub fn new(place: DormerPlace) -> Self {
        Self { place, shape: DormerShape::Gabled, width: 1.0, height: None, pitch: None, material: None }
    }
}
