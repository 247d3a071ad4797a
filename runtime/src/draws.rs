//! Numbers that look random, and are the same in every run.

/// A linear congruential generator, with Knuth's constants.
#[derive(Default)]
pub(crate) struct Draws(u64);

impl Draws {
    /// The next number of `[0, 1)`.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 11) as f64 / (1u64 << 53) as f64
    }

    #[inline]
    pub fn heads(&mut self) -> bool {
        self.uniform() >= 0.5
    }
}
