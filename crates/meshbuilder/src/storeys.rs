//! Where a building's floors are.

/// Storeys of one height, one over the other: those of a house, or of one of its wings.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Storeys {
    /// The number of the lowest. A ground floor's is 0.
    pub first: u32,
    /// How many there are.
    pub count: u32,
    /// The height of the lowest one's floor, from the object's origin.
    pub floor: f64,
    /// Metres from one floor to the next.
    pub height: f64,
}

impl Storeys {
    /// Storeys from their four fields.
    pub fn new(first: u32, count: u32, floor: f64, height: f64) -> Self {
        Self { first, count, floor, height }
    }

    /// The height of the floor with a number, if it is one of these.
    ///
    /// ```
    /// let tower = meshbuilder::Storeys::new(1, 2, 3.0, 4.0);
    /// assert_eq!([0, 1, 2, 3].map(|storey| tower.floor_of(storey)), [None, Some(3.0), Some(7.0), None]);
    /// ```
    pub fn floor_of(self, storey: u32) -> Option<f64> {
        let own = storey.checked_sub(self.first).filter(|&own| own < self.count)?;
        Some(self.floor + self.height * f64::from(own))
    }
}
