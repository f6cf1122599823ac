//! What can be chosen about a town's trees.

/// How a town's trees are planted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Trees {
    /// Trees on each hectare of wood. Default 90.
    pub density: f64,
    /// The most trees in all woods together; past it they are thinned evenly, with a warning. Default 25,000.
    pub most: usize,
}

impl Default for Trees {
    fn default() -> Self {
        Self { density: 90.0, most: 25_000 }
    }
}
