//! The lane types under test.

use cspc_interval::{Interval, LaneKind, Lanes, Visitor, dispatch_avx512_model};

use crate::samples::{Operation, Query};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Scalar,
    Inari,
    Avx512Model,
    Lanes(LaneKind),
}

struct Run<'a>(Operation, Query, &'a [[Interval; 3]]);

impl Visitor for Run<'_> {
    type Output = Vec<Interval>;

    fn visit<L: Lanes>(self) -> Vec<Interval> {
        self.0.run::<L>(self.1, self.2)
    }
}

impl Subject {
    pub fn all() -> impl Iterator<Item = Self> {
        [Self::Scalar, Self::Inari, Self::Avx512Model]
            .into_iter()
            .chain(LaneKind::available().map(Self::Lanes))
    }

    pub fn is_nudged(self) -> bool {
        matches!(self, Self::Lanes(LaneKind::Avx2 | LaneKind::Portable))
    }

    pub fn propagates_empties(self) -> bool {
        matches!(self, Self::Scalar | Self::Inari)
    }

    pub fn run(self, operation: Operation, query: Query, cases: &[[Interval; 3]]) -> Vec<Interval> {
        let run = Run(operation, query, cases);
        match self {
            Self::Scalar => run.visit::<Interval>(),
            Self::Inari => run.visit::<inari::Interval>(),
            Self::Avx512Model => dispatch_avx512_model(run),
            Self::Lanes(kind) => kind.dispatch(run),
        }
    }
}
