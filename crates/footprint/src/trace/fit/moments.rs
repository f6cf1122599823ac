//! The least-squares line through some points, from a few running sums. Adding a point and asking
//! for the error both take constant time, however many points there are.

use glam::DVec2;

/// Sums over points, from which a line and its error follow.
#[derive(Clone, Copy, Default)]
pub struct Moments {
    pub count: f64,
    /// Of x and of y.
    sum: DVec2,
    /// Of x² and of y².
    squares: DVec2,
    /// Of x × y.
    product: f64,
}

/// The summed squares of the points' distances from the best line of each kind.
#[derive(Clone, Copy)]
pub struct Errors {
    pub along_x: f64,
    pub along_y: f64,
    /// At any angle.
    pub free: f64,
}

impl Moments {
    pub fn of(points: impl IntoIterator<Item = DVec2>) -> Self {
        points.into_iter().fold(Self::default(), Self::with)
    }

    /// The sums with one more point.
    #[inline]
    pub fn with(self, point: DVec2) -> Self {
        Self {
            count: self.count + 1.0,
            sum: self.sum + point,
            squares: self.squares + point * point,
            product: self.product + point.x * point.y,
        }
    }

    /// The point that the best line of every kind runs through.
    #[inline]
    pub fn mean(&self) -> DVec2 {
        self.sum * self.count.recip()
    }

    /// A vector at twice the best line's angle; longer for more and straighter points. With the angle
    /// doubled, a line's two opposite directions become one.
    #[inline]
    pub fn doubled_direction(&self) -> DVec2 {
        let mean = self.mean();
        let spread = self.spread();
        let covariance = self.product - self.sum.x * mean.y;
        DVec2::new(spread.x - spread.y, 2.0 * covariance)
    }

    #[inline]
    pub fn errors(&self) -> Errors {
        let spread = self.spread();
        // The spread across the best line is the lesser eigenvalue of the covariance matrix.
        let free = (spread.element_sum() - self.doubled_direction().length()) / 2.0;
        Errors { along_x: spread.y, along_y: spread.x, free }
    }

    /// The summed squares of the distances from the mean, along x and along y.
    #[inline]
    fn spread(&self) -> DVec2 {
        self.squares - self.sum * self.mean()
    }
}
