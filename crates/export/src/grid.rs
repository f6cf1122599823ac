//! The grid to which compression rounds positions.
//!
//! Its step is a power of two, so that floats hold its points exactly, and nodes need no scale to undo it.

use meshbuilder::Model;

use crate::options::Options;

/// Steps across a merged model: what 16 bits hold.
const STEPS_ACROSS: f64 = 65_535.0;
/// The step of any other is 2 to this power: just under a millimetre.
const USUAL_EXPONENT: i32 = -10;
/// About a micrometre.
const FINEST_EXPONENT: i32 = -20;
/// The largest mantissa that meshopt's exponential filter holds.
const MOST_STEPS: f64 = ((1 << 23) - 1) as f64;

/// The step in metres to which [`Options::compress`] rounds a model's positions; `None` if it is not set.
///
/// ```
/// use export::{Options, compression_grid, meshbuilder::Model};
///
/// let options = Options::default().with_compress(true).with_grid(Some(0.005));
/// assert_eq!(compression_grid(&Model::default(), &options), Some(1.0 / 256.0));
/// ```
pub fn compression_grid(model: &Model, options: &Options) -> Option<f64> {
    Grid::for_model(model, options).map(Grid::step)
}

/// The multiples of a power of two.
#[derive(Clone, Copy)]
pub struct Grid {
    exponent: i32,
}

impl Grid {
    pub const FINEST: Self = Self { exponent: FINEST_EXPONENT };

    pub fn for_model(model: &Model, options: &Options) -> Option<Self> {
        if !options.compress {
            return None;
        }
        if let Some(step) = options.grid {
            return Some(Self::within(step));
        }
        if options.joins_all()
            && let Some(bounds) = model.bounds()
        {
            return Some(Self::within(bounds.size().max_element() / STEPS_ACROSS));
        }
        Some(Self { exponent: USUAL_EXPONENT })
    }

    /// The coarsest whose step is at most this, and at most 1.
    pub fn within(step: f64) -> Self {
        Self { exponent: (step.log2().floor() as i32).clamp(FINEST_EXPONENT, 0) }
    }

    pub fn step(self) -> f64 {
        2.0_f64.powi(self.exponent)
    }

    pub fn round(self, value: f32) -> f32 {
        let (steps, grid) = self.steps_to(value);
        (steps * grid.step()) as f32
    }

    /// The nearest point as the exponential filter has it: 8 bits of exponent over 24 of mantissa.
    pub fn encode(self, value: f32) -> u32 {
        let (steps, grid) = self.steps_to(value);
        (grid.exponent as u32) << 24 | (steps as i32 as u32 & 0xff_ffff)
    }

    /// The whole steps nearest to a value. They are those of a coarser grid if it is millions of steps away.
    fn steps_to(mut self, value: f32) -> (f64, Self) {
        loop {
            // Halves go up on both sides of zero, so that meshes with different origins round alike.
            let steps = (f64::from(value) / self.step() + 0.5).floor();
            if steps.abs() <= MOST_STEPS || !steps.is_finite() {
                return (steps, self);
            }
            self.exponent += 1;
        }
    }
}
