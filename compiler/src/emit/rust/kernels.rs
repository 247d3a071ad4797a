//! Each kernel as a function that is generic over the lane type.

use std::collections::{BTreeSet, HashSet};
use std::ops::Range;

use cspc_interval::{Binary, Unary};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::tokens::{code, doc, number, signed, snake_case};
use crate::emit::text::source;
use crate::kernels::{Demand, Kernel, Side, Step, Usage, Value};
use crate::{Model, Program};

/// A longer kernel is cut into functions of this many steps. The optimiser's time grows faster than a
/// function's length, and without it each step takes its own room on the stack.
const STAGE: usize = 256;
/// How many sources a kernel's comment quotes.
const QUOTED: usize = 3;

/// The kernels' functions, and the impl of `Kernels` for the type `Compiled`.
pub(super) fn kernels(model: &Model, program: &Program) -> TokenStream {
    let mut taken = HashSet::new();
    let mut functions = TokenStream::new();
    let (on_unions, mut arms, mut other_arms) =
        (program.kernels_on_unions(), TokenStream::new(), TokenStream::new());
    let mut registers = 0;
    for (id, (kernel, usage)) in program.kernels().iter().zip(&program.usages).enumerate() {
        let label = usage.origins[0].label(model).and_then(snake_case);
        let label = label.filter(|label| taken.insert((label.clone(), usage.kind)));
        let name = match label {
            Some(label) => format_ident!("{label}_{}", usage.kind),
            None => format_ident!("{}_{id}", usage.kind),
        };
        let writer = Writer::new(kernel, operand_names(model, usage));
        registers = registers.max(writer.registers);
        functions.extend(comment(model, usage));
        functions.extend(writer.functions(&name));
        let arms = if on_unions.contains(&(id as u32)) { &mut arms } else { &mut other_arms };
        let id = number(id);
        arms.extend(quote!(#id => #name::<L>(call),));
    }
    let count = number(program.kernels().len());
    let costs = program.kernels().iter().map(|kernel| number(kernel.cost()));
    let registers = number(registers);
    quote! {
        pub(super) struct Compiled;

        impl Kernels for Compiled {
            fn run<L: Lanes>(&self, kernel: KernelId, call: &mut Call<'_>) -> Flags {
                match kernel {
                    #arms
                    _ if const { L::PIECES > 1 } => ::core::unreachable!("no kernel below runs on unions"),
                    #other_arms
                    _ => ::core::unreachable!(),
                }
            }

            fn cost(&self, kernel: KernelId) -> u32 {
                static COSTS: [u32; #count] = [#(#costs),*];
                COSTS[kernel as usize]
            }

            fn registers(&self) -> usize {
                #registers
            }
        }

        #functions
    }
}

fn comment(model: &Model, usage: &Usage) -> TokenStream {
    let mut origins = usage.origins.clone();
    origins.dedup_by_key(|origin| origin.span(model));
    let quoted = origins.iter().take(QUOTED).map(|&origin| doc(code(&source(model, origin))));
    let shared =
        (usage.origins.len() > 1).then(|| doc(format!("({} rows have this shape)", usage.origins.len())));
    quoted.chain(shared).collect()
}

/// The names of a kernel's operands, if it serves one row only.
fn operand_names(model: &Model, usage: &Usage) -> Vec<Option<String>> {
    let mut taken = HashSet::from(["io".to_owned(), "call".to_owned()]);
    let temporary = |name: &str| name.strip_prefix('t').is_some_and(|rest| rest.parse::<u64>().is_ok());
    let name = |&variable: &u32| {
        let name = match model.variables.get(variable as usize) {
            Some(variable) => snake_case(&variable.name)?,
            None => format!("shared_{}", variable as usize - model.variables.len() + 1),
        };
        (!temporary(&name) && taken.insert(name.clone())).then_some(name)
    };
    usage.operands.iter().flatten().map(name).collect()
}

struct Writer<'k> {
    steps: &'k [Step],
    operands: Vec<Option<String>>,
    /// The register of each value that a later stage reads.
    homes: Vec<Option<usize>>,
    registers: usize,
}

impl<'k> Writer<'k> {
    fn new(kernel: &'k Kernel, operands: Vec<Option<String>>) -> Self {
        let steps = kernel.steps();
        let mut writer = Self { steps, operands, homes: vec![None; steps.len()], registers: 0 };
        let mut freed_after = vec![Vec::new(); steps.len().div_ceil(STAGE)];
        let mut free = Vec::new();
        for (place, last) in kernel.last_uses().into_iter().enumerate() {
            let (stage, last_stage) = (place / STAGE, last as usize / STAGE);
            if place % STAGE == 0 && stage > 0 {
                free.append(&mut freed_after[stage - 1]);
            }
            if last_stage > stage && steps[place].arguments().next().is_some() {
                let register = free.pop().unwrap_or(writer.registers);
                writer.registers = writer.registers.max(register + 1);
                writer.homes[place] = Some(register);
                freed_after[last_stage].push(register);
            }
        }
        writer
    }

    fn functions(&self, name: &Ident) -> TokenStream {
        let count = self.steps.len();
        if count <= STAGE {
            return self.stage(name, 0..count);
        }
        let names: Vec<_> = (0..count.div_ceil(STAGE)).map(|index| format_ident!("stage_{index}")).collect();
        let starts = (0..count).step_by(STAGE);
        let stages =
            starts.zip(&names).map(|(start, name)| self.stage(name, start..count.min(start + STAGE)));
        quote! {
            fn #name<L: Lanes>(call: &mut Call<'_>) -> Flags {
                #(#stages)*
                call.in_stages(&[#(#names::<L>),*])
            }
        }
    }

    fn stage(&self, name: &Ident, places: Range<usize>) -> TokenStream {
        let mut body = TokenStream::new();
        let mut fetched = BTreeSet::new();
        for place in places.clone() {
            let step = self.steps[place];
            for value in
                step.arguments().filter(|&value| (value as usize) < places.start && fetched.insert(value))
            {
                body.extend(match self.homes[value as usize].map(number) {
                    Some(register) => self.binding(value, quote!(io.kept(#register))),
                    None => self.binding(value, self.expression(self.steps[value as usize])),
                });
            }
            let expression = self.expression(step);
            body.extend(match step {
                Step::ExitIfRefuted => expression,
                _ if step.is_effect() => quote!(#expression;),
                _ => self.binding(place as Value, expression),
            });
            if let Some(register) = self.homes[place].map(number) {
                let value = self.value(place as Value);
                body.extend(quote!(io.keep(#register, #value);));
            }
        }
        quote! {
            fn #name<L: Lanes>(call: &mut Call<'_>) -> Flags {
                call.each_part(#[inline(always)] |io: &mut Io<'_, L>| { #body })
            }
        }
    }

    fn binding(&self, value: Value, expression: TokenStream) -> TokenStream {
        if let Step::Constant(_) | Step::Range = self.steps[value as usize] {
            return TokenStream::new();
        }
        let name = self.value(value);
        quote!(let #name = #expression;)
    }

    /// Constants are read where they are used. Every other value has a name.
    fn value(&self, value: Value) -> TokenStream {
        let name = match self.steps[value as usize] {
            step @ (Step::Constant(_) | Step::Range) => return self.expression(step),
            Step::Operand(index) => self.operands.get(index as usize).and_then(Option::as_ref),
            _ => None,
        };
        let name = name.map_or_else(|| format_ident!("t{value}"), |name| format_ident!("{name}"));
        quote!(#name)
    }

    fn expression(&self, step: Step) -> TokenStream {
        let mut arguments = step.arguments().map(|value| self.value(value));
        let [a, b, c, d] = [(); 4].map(|()| arguments.next());
        let constant = |slot| self.expression(Step::Constant(slot));
        let checker = |demand| if demand == Demand::Defined { quote!(check_defined) } else { quote!(check) };
        match step {
            Step::Operand(index) => call(quote!(io), "variable", [Some(index_of(index))]),
            Step::Constant(slot) => call(quote!(io), "constant", [Some(index_of(slot))]),
            Step::Range => quote!(io.range()),
            Step::Unary(Unary::Neg, _) => quote!(-#a),
            Step::Unary(op, _) => call(quote!(#a), op.name(), [exponent(op)]),
            Step::Binary(Binary::Add, ..) => quote!(#a + #b),
            Step::Binary(Binary::Sub, ..) => quote!(#a - #b),
            Step::Binary(Binary::Mul, ..) => quote!(#a * #b),
            Step::Binary(Binary::Div, ..) => quote!(#a / #b),
            Step::Binary(op, ..) => call(quote!(#a), op.name(), [b]),
            Step::Scale(_, slot) => call(quote!(#a), "scale", [Some(constant(slot))]),
            Step::Times(_, slot) => {
                let factor = constant(slot);
                quote!(#a * #factor)
            }
            Step::Meet(..) => quote!(#a.meet(#b)),
            Step::UnaryBackward(op, ..) => {
                call(quote!(#b), &format!("{}_backward", op.name()), [exponent(op), a])
            }
            Step::LazyBackward(op, result, argument, _) => {
                let narrowed = self.expression(Step::UnaryBackward(op, result, argument));
                quote!(if io.cuts(#a, #c) { #narrowed } else { #b })
            }
            Step::MulBackward(..) => quote!(#b.mul_backward(#c, #a)),
            Step::BinaryBackward(op, side, ..) => {
                let method = if side == Side::Left { "backward_left" } else { "backward_right" };
                call(binary(op), method, [b, c, a])
            }
            Step::Quadratic(..) => quote!(#a.quadratic(#b, #c)),
            Step::QuadraticBackward(..) => quote!(#b.quadratic_backward(#c, #d, #a)),
            Step::Mid(_) => quote!(#a.mid()),
            Step::End(Side::Left, _) => quote!(#a.lower()),
            Step::End(Side::Right, _) => quote!(#a.upper()),
            Step::Secant(op, ..) => call(unary(op), "secant", [a, b]),
            Step::Intercept(op, ..) => call(unary(op), "intercept", [a, b, c]),
            Step::Derivative(op, ..) => call(unary(op), "derivative", [a, b]),
            Step::Partial(op, side, ..) => {
                let (partials, side) = (call(binary(op), "partials", [a, b, c]), number(side as u8));
                quote!(#partials.#side)
            }
            Step::CheckUnary(op, demand, _) => {
                let (check, op) = (checker(demand), unary(op));
                quote!(io.#check(#op.validity(#a)))
            }
            Step::CheckBinary(op, demand, ..) => {
                let (check, op) = (checker(demand), binary(op));
                quote!(io.#check(#op.validity(#a, #b)))
            }
            Step::Nonempty(_) => quote!(io.nonempty(#a)),
            Step::ExitIfRefuted => quote!(if io.refuted() {
                return;
            }),
            Step::Output(index, _) => call(quote!(io), "output", [Some(index_of(index)), a]),
        }
    }
}

fn index_of(index: u32) -> TokenStream {
    signed(index.into())
}

fn call<const N: usize>(
    receiver: TokenStream,
    method: &str,
    arguments: [Option<TokenStream>; N],
) -> TokenStream {
    let (method, arguments) = (format_ident!("{method}"), arguments.into_iter().flatten());
    quote!(#receiver.#method(#(#arguments),*))
}

fn exponent(op: Unary) -> Option<TokenStream> {
    let Unary::Powi(exponent) = op else { return None };
    Some(signed(exponent.into()))
}

pub(super) fn unary(op: Unary) -> TokenStream {
    exponent(op).map_or_else(
        || {
            let variant = format_ident!("{}", format!("{op:?}"));
            quote!(Unary::#variant)
        },
        |exponent| quote!(Unary::Powi(#exponent)),
    )
}

pub(super) fn binary(op: Binary) -> TokenStream {
    let variant = format_ident!("{}", format!("{op:?}"));
    quote!(Binary::#variant)
}
