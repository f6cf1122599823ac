//! Random numbers that have no state: each is a hash of the path that leads to it.
//!
//! ```text
//! seed ──stir──▶ "inn" ──stir──▶ the first `roof` ──stir──▶ "pitch" ──▶ 0.73
//! ```
//!
//! So no edit reshuffles anything else. Scenes depend on these very numbers, on every platform.

const FNV_OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
const FNV_PRIME: u64 = 0x100_0000_01b3;

/// Mixes some bytes into a random key, by the FNV-1a hash.
pub fn stir(key: u64, bytes: &[u8]) -> u64 {
    let mut hash = key ^ FNV_OFFSET_BASIS;
    for &byte in bytes {
        hash = (hash ^ u64::from(byte)).wrapping_mul(FNV_PRIME);
    }
    avalanche(hash)
}

/// The last step of SplitMix64, which spreads each bit over all the others. FNV alone gives nearly
/// the same high bits for words that differ only at their end.
fn avalanche(hash: u64) -> u64 {
    let hash = (hash ^ (hash >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let hash = (hash ^ (hash >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    hash ^ (hash >> 31)
}

/// A number from 0 up to 1, made of as many of a key's high bits as an `f64` holds exactly.
pub fn fraction(key: u64) -> f64 {
    let high_bits = key >> (u64::BITS - f64::MANTISSA_DIGITS);
    high_bits as f64 / (1u64 << f64::MANTISSA_DIGITS) as f64
}
