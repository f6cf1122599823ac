//! Two ways to choose: by lot, and by cost.

use oorandom::Rand64;

/// One of some options, of which there is at least one, each as likely as the next.
#[inline]
pub fn at_random<T: Copy>(options: &[T], dice: &mut Rand64) -> T {
    options[dice.rand_range(0..options.len() as u64) as usize]
}

/// The option that costs least; of equals, the first.
#[inline]
pub fn cheapest<T: Copy>(options: impl Iterator<Item = T>, cost: impl Fn(T) -> f64) -> Option<T> {
    let priced = options.map(|option| (option, cost(option)));
    let (option, _) = priced.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(option)
}
