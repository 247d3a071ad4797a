//! The hash of fingerprints and checksums. Files hold its values, so it must never change.

/// FNV-1a in 128 bits. It tells accidents apart, and is no defence against forgery.
#[derive(Clone, Copy, Debug)]
pub struct Digest(u128);

impl Digest {
    /// The digest of no bytes.
    pub const EMPTY: Self = Self(0x6c62272e07bb014262b821756295c58d);

    /// Takes in more bytes.
    #[must_use]
    pub fn bytes(self, bytes: &[u8]) -> Self {
        const PRIME: u128 = (1 << 88) + 0x13b;
        Self(bytes.iter().fold(self.0, |state, &byte| (state ^ u128::from(byte)).wrapping_mul(PRIME)))
    }

    /// Takes in a number, such as another digest's value.
    #[must_use]
    pub fn number(self, number: u128) -> Self {
        self.bytes(&number.to_le_bytes())
    }

    /// Takes in the pieces of a union. The sign of a zero does not count.
    #[must_use]
    pub fn pieces(self, pieces: &[cspc_interval::Interval]) -> Self {
        let ends = pieces.iter().flat_map(|piece| [piece.inf(), piece.sup()]);
        ends.fold(self.number(pieces.len() as u128), |all, end| all.bytes(&(end + 0.0).to_le_bytes()))
    }

    /// The hash of all that it took in.
    pub fn value(self) -> u128 {
        self.0
    }
}
