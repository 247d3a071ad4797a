//! The limit on each search of the analysis.

/// Work that a search may still do, in units of about one operation on a coefficient.
#[derive(Clone)]
pub(super) struct Budget(usize);

impl Budget {
    const BASE: usize = 20_000;
    const PER_TERM: usize = 2;

    pub fn new(size: usize) -> Self {
        Self(Self::BASE + Self::PER_TERM * size)
    }

    pub fn halved(self) -> Self {
        Self(self.0 / 2)
    }

    pub fn spend(&mut self, work: usize) -> Option<()> {
        self.0 = self.0.saturating_sub(work);
        (!self.is_spent()).then_some(())
    }

    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }
}
