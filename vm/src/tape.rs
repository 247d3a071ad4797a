//! A kernel as the vm runs it: steps fused into instructions, and values in registers.
//!
//! Storing a pack costs more than adding two, so fusing saves more in stores than in dispatches.

use cspc_compiler::kernels::{Kernel, Slot, Step, Value};
use cspc_interval::{Binary, Unary};

/// A place in [`Call::registers`](cspc_program::Call::registers). Operand `i` starts in register `i`.
pub(crate) type Register = u32;

/// The common steps have variants of their own, so that one jump reaches their code.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    Copy(Register),
    Constant(Slot),
    Range,
    Neg(Register),
    Sqr(Register),
    Add(Register, Register),
    Sub(Register, Register),
    Mul(Register, Register),
    Div(Register, Register),
    Scale(Register, Slot),
    Times(Register, Slot),
    /// `a + constant`
    AddConstant(Register, Slot),
    /// `a - constant`
    SubConstant(Register, Slot),
    /// `a + b * constant`
    AddScaled(Register, Register, Slot),
    /// `a - b * constant`
    SubScaled(Register, Register, Slot),
    /// `(a + b) * constant`
    ScaleSum(Register, Register, Slot),
    /// `(a - b) * constant`
    ScaleDifference(Register, Register, Slot),
    MulBackward(Register, Register, Register),
    SqrBackward(Register, Register),
    ExitIfRefuted,
    /// An index into [`Tape::rare`].
    Rare(u32),
}

/// Computes a value, and then does to it what the steps after it would.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Instruction {
    pub operation: Operation,
    /// Meets it with this register, if `meets`.
    pub with: Register,
    /// Stores it in this output if `outputs`, and otherwise in this register.
    pub to: u32,
    pub meets: bool,
    /// Flags the lanes in which it is empty.
    pub checks: bool,
    pub outputs: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Tape {
    pub instructions: Vec<Instruction>,
    /// The steps that are too costly to gain from a variant of their own, on registers.
    pub rare: Vec<Step>,
    pub operands: usize,
    pub registers: usize,
    pub cost: u32,
}

impl Operation {
    fn registers_mut(&mut self) -> impl Iterator<Item = &mut Register> {
        use Operation::*;
        let registers = match self {
            Constant(_) | Range | ExitIfRefuted | Rare(_) => [None, None, None],
            Copy(a) | Neg(a) | Sqr(a) | Scale(a, _) | Times(a, _) | AddConstant(a, _) | SubConstant(a, _) => {
                [Some(a), None, None]
            }
            Add(a, b) | Sub(a, b) | Mul(a, b) | Div(a, b) | SqrBackward(a, b) => [Some(a), Some(b), None],
            AddScaled(a, b, _) | SubScaled(a, b, _) | ScaleSum(a, b, _) | ScaleDifference(a, b, _) => {
                [Some(a), Some(b), None]
            }
            MulBackward(a, b, c) => [Some(a), Some(b), Some(c)],
        };
        registers.into_iter().flatten()
    }
}

impl Instruction {
    fn new(operation: Operation, to: u32) -> Self {
        Self { operation, with: 0, to, meets: false, checks: false, outputs: false }
    }
}

/// Fuses a kernel's steps. Until [`Tape::allocate`], a register is the step whose value it holds.
struct Fuser<'k> {
    steps: &'k [Step],
    /// How many steps read each value, apart from those that flag it.
    uses: Vec<u32>,
    /// The instruction for each step, unless it was fused into another.
    instructions: Vec<Option<Instruction>>,
    rare: Vec<Step>,
}

impl Fuser<'_> {
    /// The instruction for a value, if only the current step reads it.
    fn sole(&self, value: Value) -> Option<Instruction> {
        self.instructions[value as usize].filter(|_| self.uses[value as usize] == 1)
    }

    /// The same, if it does nothing after its operation.
    fn plain(&self, value: Value) -> Option<Operation> {
        self.sole(value).filter(|own| !own.meets && !own.checks).map(|own| own.operation)
    }

    fn absorb<T>(&mut self, value: Value, fused: T) -> T {
        self.instructions[value as usize] = None;
        fused
    }

    fn operation(&mut self, step: Step) -> Operation {
        use Operation::*;
        match step {
            Step::Constant(slot) => Constant(slot),
            Step::Range => Range,
            Step::Unary(Unary::Neg, a) => Neg(a),
            Step::Unary(Unary::Sqr, a) => Sqr(a),
            Step::Binary(Binary::Add, a, b) => match (self.plain(a), self.plain(b), self.steps[b as usize]) {
                (.., Step::Constant(slot)) => AddConstant(a, slot),
                (_, Some(Scale(inner, slot)), _) => self.absorb(b, AddScaled(a, inner, slot)),
                (Some(Scale(inner, slot)), ..) => self.absorb(a, AddScaled(b, inner, slot)),
                _ => Add(a, b),
            },
            Step::Binary(Binary::Sub, a, b) => match (self.plain(b), self.steps[b as usize]) {
                (_, Step::Constant(slot)) => SubConstant(a, slot),
                (Some(Scale(inner, slot)), _) => self.absorb(b, SubScaled(a, inner, slot)),
                _ => Sub(a, b),
            },
            Step::Binary(Binary::Mul, a, b) => Mul(a, b),
            Step::Binary(Binary::Div, a, b) => Div(a, b),
            Step::Scale(a, slot) => match self.plain(a) {
                Some(Add(left, right)) => self.absorb(a, ScaleSum(left, right, slot)),
                Some(Sub(left, right)) => self.absorb(a, ScaleDifference(left, right, slot)),
                _ => Scale(a, slot),
            },
            Step::Times(a, slot) => Times(a, slot),
            Step::MulBackward(result, factor, other) => MulBackward(result, factor, other),
            Step::UnaryBackward(Unary::Sqr, result, argument) => SqrBackward(result, argument),
            Step::ExitIfRefuted => ExitIfRefuted,
            _ => {
                self.rare.push(step);
                Rare(self.rare.len() as u32 - 1)
            }
        }
    }

    fn instruction(&mut self, place: Value) -> Option<Instruction> {
        let copy = |value| Instruction::new(Operation::Copy(value), place);
        Some(match self.steps[place as usize] {
            Step::Operand(_) => return None,
            Step::Meet(a, b) => match self.plain(b) {
                Some(operation) => {
                    self.absorb(b, Instruction { meets: true, with: a, ..Instruction::new(operation, place) })
                }
                None => Instruction { meets: true, with: a, ..copy(b) },
            },
            Step::Nonempty(value) if matches!(self.steps[value as usize], Step::Operand(_)) => {
                Instruction { checks: true, ..copy(value) }
            }
            Step::Nonempty(_) => return None,
            // It stays at its own place, because it may flag lanes.
            Step::Output(to, value) => match self.sole(value) {
                Some(instruction) => {
                    self.instructions[value as usize] =
                        Some(Instruction { outputs: true, to, ..instruction });
                    return None;
                }
                None => Instruction { outputs: true, to, ..copy(value) },
            },
            step => Instruction::new(self.operation(step), place),
        })
    }
}

impl Tape {
    pub fn new(kernel: &Kernel) -> Self {
        let steps = kernel.steps();
        let mut uses = vec![0; steps.len()];
        let mut checked = vec![false; steps.len()];
        for step in steps {
            match *step {
                Step::Nonempty(value) => checked[value as usize] = true,
                _ => step.arguments().for_each(|value| uses[value as usize] += 1),
            }
        }
        let mut fuser =
            Fuser { steps, uses, instructions: Vec::with_capacity(steps.len()), rare: Vec::new() };
        for (place, checked) in (0..).zip(checked) {
            let instruction = fuser.instruction(place);
            fuser
                .instructions
                .push(instruction.map(|own| Instruction { checks: own.checks || checked, ..own }));
        }
        let instructions = fuser.instructions.into_iter().flatten().collect();
        let mut tape =
            Self { instructions, rare: fuser.rare, operands: 0, registers: 0, cost: kernel.cost() };
        tape.allocate(steps);
        tape
    }

    /// Gives each value a register, which is free again once its last reader has read it.
    fn allocate(&mut self, steps: &[Step]) {
        let mut readers = vec![0u32; steps.len()];
        for instruction in &mut self.instructions {
            map_inputs(instruction, &mut self.rare, |value| {
                readers[value as usize] += 1;
                value
            });
        }
        // Every reader of a constant may have taken it as an immediate.
        self.instructions.retain(|own| {
            !matches!(own.operation, Operation::Constant(_))
                || own.outputs
                || own.checks
                || readers[own.to as usize] > 0
        });
        let mut homes = vec![0; steps.len()];
        for (home, step) in homes.iter_mut().zip(steps) {
            if let Step::Operand(index) = *step {
                *home = index;
                self.operands = self.operands.max(index as usize + 1);
            }
        }
        self.registers = self.operands;
        let mut free = Vec::new();
        for instruction in &mut self.instructions {
            map_inputs(instruction, &mut self.rare, |value| {
                readers[value as usize] -= 1;
                if readers[value as usize] == 0 {
                    free.push(homes[value as usize]);
                }
                homes[value as usize]
            });
            if !instruction.outputs {
                let value = instruction.to as usize;
                homes[value] = free.pop().unwrap_or_else(|| {
                    self.registers += 1;
                    self.registers as Register - 1
                });
                instruction.to = homes[value];
                if readers[value] == 0 {
                    free.push(homes[value]);
                }
            }
        }
    }
}

fn map_inputs(instruction: &mut Instruction, rare: &mut [Step], mut new: impl FnMut(Register) -> Register) {
    if let Operation::Rare(index) = instruction.operation {
        rare[index as usize] = rare[index as usize].map(&mut new);
    }
    let with = instruction.meets.then_some(&mut instruction.with);
    instruction.operation.registers_mut().chain(with).for_each(|register| *register = new(*register));
}
