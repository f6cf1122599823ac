//! Random numbers that are keyed, not drawn in turn.

/// A key from which random numbers are derived by name.
///
/// Nothing is used up by a roll, so adding or removing one never changes another. Scenes depend on
/// these very numbers, on every platform.
///
/// ```
/// let inn = town::Dice::new(7).keyed("inn");
///
/// assert_eq!(inn.roll("height"), inn.roll("height"));
/// assert_ne!(inn.roll("height"), inn.roll("width"));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Dice(u64);

/// The 64-bit FNV-1a hash.
const FNV_OFFSET: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;
/// The multipliers of SplitMix64's last step.
const SPLIT_MIX: [u64; 2] = [0xbf58_476d_1ce4_e5b9, 0x94d0_49bb_1331_11eb];

impl Dice {
    /// The dice of a seed. Those of a scene's object are these, [keyed](Self::keyed) by its name.
    pub fn new(seed: u64) -> Self {
        Self(seed).keyed([])
    }

    /// Other dice, which belong to a name or to any other bytes.
    #[must_use]
    pub fn keyed(self, name: impl AsRef<[u8]>) -> Self {
        let mut hash = self.0 ^ FNV_OFFSET;
        for &byte in name.as_ref() {
            hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
        }
        // FNV alone leaves like names with like high bits, which are the ones that a roll uses.
        let [first, second] = SPLIT_MIX;
        hash = (hash ^ (hash >> 30)).wrapping_mul(first);
        hash = (hash ^ (hash >> 27)).wrapping_mul(second);
        Self(hash ^ (hash >> 31))
    }

    /// The dice of one of many like things.
    #[must_use]
    pub fn numbered(self, number: u64) -> Self {
        self.keyed(number.to_le_bytes())
    }

    /// A number from 0 up to 1 that belongs to a word.
    pub fn roll(self, word: &str) -> f64 {
        let bits = self.keyed(word).0 >> (u64::BITS - f64::MANTISSA_DIGITS);
        bits as f64 / (1u64 << f64::MANTISSA_DIGITS) as f64
    }

    /// The key as a seed, for what draws its numbers in turn.
    pub fn seed(self) -> u64 {
        self.0
    }
}
