//! Runs tapes.

use cspc_compiler::kernels::{Demand, Kernel, Side, Step};
use cspc_interval::{Lanes, Mask, Pack, Validity};
use cspc_program::{Call, Flags, KernelId, Kernels};

use crate::tape::{Instruction, Operation, Tape};

/// A model's kernels, ready to run with no Rust toolchain.
#[derive(Clone, Debug)]
pub struct Machine {
    tapes: Vec<Tape>,
}

impl Machine {
    /// Prepares the kernels of a [`Program`](cspc_compiler::Program).
    pub fn new(kernels: &[Kernel]) -> Self {
        Self { tapes: kernels.iter().map(Tape::new).collect() }
    }
}

impl Kernels for Machine {
    fn run<L: Lanes>(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags {
        let tape = &self.tapes[kernel as usize];
        let flags = L::vectorize(
            #[inline(always)]
            || execute::<L>(tape, call),
        );
        let undefined = flags.empty | flags.undefined;
        Flags { empty: flags.empty, undefined, irregular: undefined | flags.irregular }
    }

    fn cost(&self, kernel: KernelId) -> u32 {
        self.tapes[kernel as usize].cost
    }

    fn registers(&self) -> usize {
        self.tapes.iter().map(|tape| tape.registers).max().unwrap_or(0)
    }
}

/// Runs a block on each vector of lanes that holds a live one. A closure would lose the target features.
macro_rules! each_part {
    ($part:ident in $live:expr, $body:block) => {
        for $part in 0..L::PARTS {
            if L::PARTS == 1 || ($live >> ($part * L::WIDTH)) & (u8::MAX >> (8 - L::WIDTH)) != 0 $body
        }
    };
}

#[inline(always)]
fn execute<L: Lanes>(tape: &Tape, call: &mut Call<'_>) -> Flags {
    let (constants, range, live) = (call.constants, call.range, call.live);
    let (registers, outputs) = (&mut *call.registers, &mut *call.outputs);
    for (register, &variable) in registers[..tape.operands].iter_mut().zip(call.operands) {
        each_part!(part in live, {
            L::load(&call.variables[variable as usize], part).store(register, part);
        });
    }
    let mut flags = Flags::default();
    let mut empty = 0;
    let mut aside = Pack::default();
    for instruction in &tape.instructions {
        // Loads the registers and the constant named, computes the value, and finishes the instruction.
        macro_rules! compute {
            ($($register:ident)* $(; $slot:ident)? => $value:expr) => {
                compute!(@ part $($register)* $(; $slot)? => $value)
            };
            (@ $part:ident $($register:ident)* $(; $slot:ident)? => $value:expr) => {{
                $(let $slot = L::constant_at(constants, $slot as usize);)?
                each_part!($part in live, {
                    $(let $register = L::load(&registers[$register as usize], $part);)*
                    empty |= finish::<L>($value, instruction, $part, registers, outputs);
                })
            }};
        }
        match instruction.operation {
            Operation::Copy(a) => compute!(a => a),
            Operation::Constant(c) => compute!(; c => c),
            Operation::Range => compute!(=> L::constant(range)),
            Operation::Neg(a) => compute!(a => -a),
            Operation::Sqr(a) => compute!(a => a.sqr()),
            Operation::Add(a, b) => compute!(a b => a + b),
            Operation::Sub(a, b) => compute!(a b => a - b),
            Operation::Mul(a, b) => compute!(a b => a * b),
            Operation::Div(a, b) => compute!(a b => a / b),
            Operation::Scale(a, c) => compute!(a; c => a.scale(c)),
            Operation::Times(a, c) => compute!(a; c => a * c),
            Operation::AddConstant(a, c) => compute!(a; c => a + c),
            Operation::SubConstant(a, c) => compute!(a; c => a - c),
            Operation::AddScaled(a, b, c) => compute!(a b; c => a + b.scale(c)),
            Operation::SubScaled(a, b, c) => compute!(a b; c => a - b.scale(c)),
            Operation::ScaleSum(a, b, c) => compute!(a b; c => (a + b).scale(c)),
            Operation::ScaleDifference(a, b, c) => compute!(a b; c => (a - b).scale(c)),
            Operation::MulBackward(z, a, b) => compute!(z a b => a.mul_backward(b, z)),
            Operation::SqrBackward(z, a) => compute!(z a => a.sqr_backward(z)),
            Operation::ExitIfRefuted if live & !empty == 0 => break,
            Operation::ExitIfRefuted => {}
            Operation::Rare(index) => {
                if rare::<L>(&tape.rare[index as usize], registers, live & !empty, &mut aside, &mut flags) {
                    compute!(@ part => L::load(&aside, part));
                }
            }
        }
    }
    Flags { empty, ..flags }
}

/// Meets, checks and stores a value. Returns the lanes to flag empty.
#[inline(always)]
fn finish<L: Lanes>(
    mut value: L,
    instruction: &Instruction,
    part: usize,
    registers: &mut [Pack],
    outputs: &mut [Pack],
) -> u8 {
    if instruction.meets {
        value = L::load(&registers[instruction.with as usize], part).meet(value);
    }
    let packs = if instruction.outputs { outputs } else { registers };
    value.store(&mut packs[instruction.to as usize], part);
    if instruction.checks { value.is_empty().bits() << (part * L::WIDTH) } else { 0 }
}

/// Runs a check into `flags`, or any other step into `result`, and says whether there is a result. Being
/// out of line keeps the main loop small.
#[inline(never)]
fn rare<L: Lanes>(step: &Step, registers: &[Pack], live: u8, result: &mut Pack, flags: &mut Flags) -> bool {
    L::vectorize(
        #[inline(always)]
        || {
            each_part!(part in live, {
                macro_rules! at {
                    ($register:expr) => {
                        L::load(&registers[$register as usize], part)
                    };
                }
                let value = match *step {
                    Step::Unary(op, a) => op.apply(at!(a)),
                    Step::Binary(op, a, b) => op.apply(at!(a), at!(b)),
                    Step::UnaryBackward(op, z, a) => op.backward(at!(a), at!(z)),
                    Step::LazyBackward(op, z, a, image) => {
                        let cut = (!at!(image).is_subset(at!(z))).bits() << (part * L::WIDTH);
                        if cut & live != 0 { op.backward(at!(a), at!(z)) } else { at!(a) }
                    }
                    Step::BinaryBackward(op, Side::Left, z, a, b) => op.backward_left(at!(a), at!(b), at!(z)),
                    Step::BinaryBackward(op, Side::Right, z, a, b) => op.backward_right(at!(a), at!(b), at!(z)),
                    Step::Quadratic(x, a, b) => at!(x).quadratic(at!(a), at!(b)),
                    Step::QuadraticBackward(z, x, a, b) => at!(x).quadratic_backward(at!(a), at!(b), at!(z)),
                    Step::Mid(a) => at!(a).mid(),
                    Step::End(Side::Left, a) => at!(a).lower(),
                    Step::End(Side::Right, a) => at!(a).upper(),
                    Step::Secant(op, a, z) => op.secant(at!(a), at!(z)),
                    Step::Intercept(op, a, z, slope) => op.intercept(at!(a), at!(z), at!(slope)),
                    Step::Derivative(op, a, z) => op.derivative(at!(a), at!(z)),
                    Step::Partial(op, side, a, b, z) => {
                        let (left, right) = op.partials(at!(a), at!(b), at!(z));
                        if side == Side::Left { left } else { right }
                    }
                    Step::CheckUnary(op, demand, a) => {
                        record::<L>(op.validity(at!(a)), demand, part, flags);
                        continue;
                    }
                    Step::CheckBinary(op, demand, a, b) => {
                        record::<L>(op.validity(at!(a), at!(b)), demand, part, flags);
                        continue;
                    }
                    _ => unreachable!("{step:?} has an operation of its own"),
                };
                value.store(result, part);
            });
        },
    );
    !step.is_effect()
}

#[inline(always)]
fn record<L: Lanes>(validity: Validity<L::Mask>, demand: Demand, part: usize, flags: &mut Flags) {
    flags.undefined |= (!validity.defined).bits() << (part * L::WIDTH);
    if demand == Demand::Lipschitz {
        flags.irregular |= (!validity.lipschitz).bits() << (part * L::WIDTH);
    }
}
