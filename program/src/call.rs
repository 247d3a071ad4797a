//! How a kernel is called.

use std::sync::Arc;

use cspc_interval::{Interval, Lanes, Mask, Pack, Validity};

use crate::KernelId;

/// A model's straight-line programs, generic over the lane type.
pub trait Kernels: Send + Sync + 'static {
    /// Runs one kernel on the live lanes of a call.
    ///
    /// Generated code compiles few kernels for unions: those of the revisers, and each comparison's `revise`. If a
    /// parameter is read, so are each constraint's `value` and `gradient`, and the computed bounds.
    fn run<L: Lanes>(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags;

    /// The kernel's cost, in units of one interval addition. It is the same in every back end,
    /// because adaptive choices count it.
    fn cost(&self, kernel: KernelId) -> u32;

    /// How many [`Call::registers`] the kernels need.
    fn registers(&self) -> usize {
        0
    }
}

impl<K: Kernels> Kernels for Arc<K> {
    #[inline]
    fn run<L: Lanes>(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags {
        K::run::<L>(self, kernel, call)
    }

    fn cost(&self, kernel: KernelId) -> u32 {
        K::cost(self, kernel)
    }

    fn registers(&self) -> usize {
        K::registers(self)
    }
}

/// The arguments of a kernel: one row, on up to eight boxes.
#[derive(Debug)]
pub struct Call<'a> {
    /// The boxes, a pack for each variable.
    pub variables: &'a [Pack],
    /// The variable behind each operand.
    pub operands: &'a [u32],
    /// The row's constants as [`Lanes::constant_at`] reads them, and whatever follows them.
    pub constants: &'a [Interval],
    /// The values that a revise kernel allows its function.
    pub range: Interval,
    /// One bit for each lane that matters. Outputs and flags of the others are unspecified.
    pub live: u8,
    /// At least one more than there are operands. Unspecified in lanes flagged `empty`.
    pub outputs: &'a mut [Pack],
    /// Scratch space.
    pub registers: &'a mut [Pack],
}

/// What a kernel learnt of each lane, one bit a lane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Flags {
    /// No point of the box is in the function's domain or, in a revise kernel, satisfies the row.
    pub empty: u8,
    /// The function may be undefined somewhere on the box. Includes `empty`.
    pub undefined: u8,
    /// The function may fail to be Lipschitz on the box. Includes `undefined`.
    pub irregular: u8,
}

impl Call<'_> {
    /// Runs a kernel's body on each vector of lanes that holds a live one.
    #[inline(always)]
    pub fn each_part<L: Lanes>(&mut self, body: impl Fn(&mut Io<'_, L>)) -> Flags {
        L::vectorize(
            #[inline(always)]
            || {
                let mut flags = Flags::default();
                for part in 0..L::PARTS {
                    let shift = part * L::WIDTH;
                    let live = (self.live >> shift) & (u8::MAX >> (8 - L::WIDTH));
                    if live == 0 {
                        continue;
                    }
                    let mut io = Io {
                        variables: self.variables,
                        operands: self.operands,
                        constants: self.constants,
                        range: self.range,
                        outputs: self.outputs,
                        registers: self.registers,
                        part,
                        live,
                        empty: L::Mask::splat(false),
                        defined: L::Mask::splat(true),
                        lipschitz: L::Mask::splat(true),
                    };
                    body(&mut io);
                    let undefined = io.empty | !io.defined;
                    flags.empty |= io.empty.bits() << shift;
                    flags.undefined |= undefined.bits() << shift;
                    flags.irregular |= (undefined | !io.lipschitz).bits() << shift;
                }
                flags
            },
        )
    }

    /// Runs a kernel that is too long for one function. Its stages hand on values in the registers.
    pub fn in_stages(&mut self, stages: &[fn(&mut Call<'_>) -> Flags]) -> Flags {
        let live = self.live;
        let mut flags = Flags::default();
        for stage in stages {
            let own = stage(self);
            flags.empty |= own.empty;
            flags.undefined |= own.undefined;
            flags.irregular |= own.irregular;
            self.live &= !own.empty;
        }
        self.live = live;
        flags
    }
}

/// The inputs and outputs of a generated kernel, on one vector of lanes.
pub struct Io<'a, L: Lanes> {
    variables: &'a [Pack],
    operands: &'a [u32],
    constants: &'a [Interval],
    range: Interval,
    outputs: &'a mut [Pack],
    registers: &'a mut [Pack],
    part: usize,
    live: u8,
    empty: L::Mask,
    defined: L::Mask,
    lipschitz: L::Mask,
}

impl<L: Lanes> Io<'_, L> {
    /// The domain of an operand.
    #[inline(always)]
    pub fn variable(&self, operand: usize) -> L {
        L::load(&self.variables[self.operands[operand] as usize], self.part)
    }

    /// One of the row's constants, in every lane.
    #[inline(always)]
    pub fn constant(&self, index: usize) -> L {
        L::constant_at(self.constants, index)
    }

    /// [`Call::range`], in every lane.
    #[inline(always)]
    pub fn range(&self) -> L {
        L::constant(self.range)
    }

    /// Writes an output.
    #[inline(always)]
    pub fn output(&mut self, index: usize, value: L) {
        value.store(&mut self.outputs[index], self.part);
    }

    /// Keeps a value for a [later stage](Call::in_stages).
    #[inline(always)]
    pub fn keep(&mut self, register: usize, value: L) {
        value.store(&mut self.registers[register], self.part);
    }

    /// A value that an earlier stage kept.
    #[inline(always)]
    pub fn kept(&self, register: usize) -> L {
        L::load(&self.registers[register], self.part)
    }

    /// Flags the lanes in which `value` is empty.
    #[inline(always)]
    pub fn nonempty(&mut self, value: L) {
        self.empty = self.empty | value.is_empty();
    }

    /// Records where an operation was defined and Lipschitz.
    #[inline(always)]
    pub fn check(&mut self, validity: Validity<L::Mask>) {
        self.defined = self.defined & validity.defined;
        self.lipschitz = self.lipschitz & validity.lipschitz;
    }

    /// Records only where an operation was defined.
    #[inline(always)]
    pub fn check_defined(&mut self, validity: Validity<L::Mask>) {
        self.defined = self.defined & validity.defined;
    }

    /// Whether `part` leaves out some of `whole`, in a live lane that is not flagged empty.
    #[inline(always)]
    pub fn cuts(&self, part: L, whole: L) -> bool {
        self.live & !(whole.is_subset(part) | self.empty).bits() != 0
    }

    /// Whether every live lane is already flagged empty, so that the kernel may return.
    #[inline(always)]
    pub fn refuted(&self) -> bool {
        self.live & !self.empty.bits() == 0
    }
}
