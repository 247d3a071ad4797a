//! How much the default strategy spends on far boxes.
//!
//! The scheduler weighs a stage by the volume that it removes, which says nothing of an infinite box, and it
//! cannot end a call that grows too long. So this stage has accounts of its own, in counted work.

use crate::system::System;

/// Each call is given a stake, and waits until the account holds that much.
pub(super) struct Account {
    /// The share of all other work that is paid in.
    allowance: f64,
    balance: f64,
    least_stake: f64,
    stake: f64,
    /// The count of work up to which the allowance is paid.
    paid_until: u64,
}

impl Account {
    /// No other contractor can settle an infinite box, so the first calls need not wait. A stake is enough to
    /// propagate in each chart a few times, up to half a second's work.
    pub fn infinite(system: &System) -> Self {
        let steps: f64 = system.tables.expressions.iter().map(|own| f64::from(own.operations)).sum();
        let stake = (5000.0 * steps * system.free.len() as f64).clamp(1e6, 1e8);
        Self::new(0.25, stake + 6e6, stake)
    }

    /// Splitting deals with a huge box too, so only a search that has proved long tries the stage.
    pub const HUGE: Self = Self::new(0.01, 0.0, 2e5);

    const fn new(allowance: f64, balance: f64, stake: f64) -> Self {
        Self { allowance, balance, least_stake: stake, stake, paid_until: 0 }
    }

    /// The work that a call may take now, if there is to be one.
    pub fn stake(&mut self, now: u64) -> Option<u64> {
        self.balance += self.allowance * now.saturating_sub(self.paid_until) as f64;
        self.paid_until = now;
        (self.balance >= self.stake).then_some(self.stake as u64)
    }

    /// A call that brought a side much nearer is charged half. One that ran out doubles the next stake, so
    /// a hard model gets few calls that are long enough.
    pub fn settle(&mut self, start: u64, end: u64, has_paid: bool) {
        let spent = (end - start) as f64;
        self.balance -= if has_paid { 0.5 * spent } else { spent };
        self.paid_until = end;
        self.stake =
            if spent >= self.stake { 2.0 * self.stake } else { self.least_stake.max(0.75 * self.stake) };
    }
}
