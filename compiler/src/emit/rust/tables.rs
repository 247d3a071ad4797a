//! The tables as statics.

use cspc_program::{Bound, Clause, Coefficient, Constraint, Operation, QuadraticRow, Relation, Row};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::kernels::{binary, unary};
use super::tokens::{code, doc, interval, number};
use crate::emit::analysis::rewrites;
use crate::emit::text::source;
use crate::{Model, Program};

/// How many of the rows that analysis made a comment lists.
const LISTED: usize = 100;

/// The statics, `fn tables`, and the parameters' `DEFAULTS`.
pub(super) fn tables(model: &Model, program: &Program) -> TokenStream {
    let tables = program.tables();
    let (mut fields, mut statics) = (TokenStream::new(), TokenStream::new());
    let mut table = |field: &str, comment: TokenStream, element: TokenStream, entries: Vec<TokenStream>| {
        if !entries.is_empty() {
            let (name, count) = (format_ident!("{}", field.to_uppercase()), number(entries.len()));
            let field = format_ident!("{field}");
            fields.extend(quote!(#field: Cow::Borrowed(&#name),));
            statics.extend(quote!(#comment static #name: [#element; #count] = [#(#entries),*];));
        }
    };

    let variables = tables.variables.iter().map(|variable| {
        // Escaped, because rustc refuses some characters even in a string.
        let name: TokenStream = format!("{:?}", variable.name).parse().expect("a string prints as a literal");
        let (lower, upper) = (bound(variable.lower), bound(variable.upper));
        let integer = variable.integer.then(|| quote!(.integer()));
        quote!(Variable::new(Cow::Borrowed(#name), #lower, #upper) #integer)
    });
    table("variables", quote!(), quote!(Variable), variables.collect());

    let constraints = tables.constraints.iter().map(constraint);
    table("constraints", sources(model, program), quote!(Constraint), constraints.collect());
    table("alternatives", quote!(), quote!(Constraint), tables.alternatives.iter().map(constraint).collect());
    table("clauses", quote!(), quote!(Clause), tables.clauses.iter().map(clause).collect());

    let reviser = |own: &cspc_program::Reviser| {
        let (row, relation, kernel, seed) =
            (row(own.row), relation(own.relation), number(own.kernel), own.seed);
        let idempotent = own.idempotent.then(|| quote!(.idempotent()));
        let source = own.source.map(number).map(|source| quote!(.source(#source)));
        quote!(Reviser::new(#row, #relation, #kernel, #seed) #idempotent #source)
    };
    table("revisers", rewritten(model), quote!(Reviser), tables.revisers.iter().map(reviser).collect());
    table("enclosures", quote!(), quote!(Reviser), tables.enclosures.iter().map(reviser).collect());

    let expressions = tables.expressions.iter().map(|own| {
        let fields = [own.first_operation, own.operations, own.first_constant].map(number);
        quote!(Expression::new(#(#fields),*))
    });
    table("expressions", quote!(), quote!(Expression), expressions.collect());
    table("operations", quote!(), quote!(Operation), tables.operations.iter().map(operation).collect());

    table("cuts", quote!(), quote!(Reviser), tables.cuts.iter().map(reviser).collect());
    table("curvatures", quote!(), quote!(Reviser), tables.curvatures.iter().map(reviser).collect());

    table("quadratics", quote!(), quote!(QuadraticRow), tables.quadratics.iter().map(quadratic).collect());
    let monomials = tables.monomials.iter().map(|own| own.map(number)).map(|own| quote!([#(#own),*]));
    table("monomials", quote!(), quote!(Monomial), monomials.collect());
    table(
        "coefficients",
        quote!(),
        quote!(Coefficient),
        tables.coefficients.iter().map(coefficient).collect(),
    );

    let operands = tables.operands.iter().map(|&variable| number(variable)).map(|own| quote!(#own));
    table("operands", quote!(), quote!(u32), operands.collect());
    table(
        "groups",
        quote!(),
        quote!(u32),
        tables.groups.iter().map(|&own| number(own)).map(|own| quote!(#own)).collect(),
    );
    table("constants", quote!(), quote!(Interval), tables.constants.iter().copied().map(interval).collect());
    let slots = tables.parameter_slots.iter().map(|&(slot, parameter)| {
        let (slot, parameter) = (number(slot), number(parameter));
        quote!((#slot, #parameter))
    });
    table("parameter_slots", quote!(), quote!((u32, u32)), slots.collect());
    let pieces = tables.union_pieces.iter().map(|&(parameter, piece)| (number(parameter), interval(piece)));
    let pieces = pieces.map(|(parameter, piece)| quote!((#parameter, #piece)));
    table("union_pieces", quote!(), quote!((u32, Interval)), pieces.collect());

    let auxiliaries = (tables.auxiliaries > 0).then(|| number(tables.auxiliaries)).into_iter();
    let lifted = (tables.lifted > 0).then(|| number(tables.lifted)).into_iter();
    let objective = tables.objective.iter().map(|own| {
        let (function, negated) = (constraint(&own.function), own.negated);
        quote!(objective: Some(Objective::new(#function, #negated)),)
    });
    let fingerprint = proc_macro2::Literal::u128_unsuffixed(tables.fingerprint);
    let count = number(program.parameters().len());
    let defaults = program.parameters().iter().map(|parameter| interval(parameter.1));
    quote! {
        pub(super) fn tables() -> Tables {
            Tables { fingerprint: #fingerprint, #fields #(auxiliaries: #auxiliaries,)* #(lifted: #lifted,)* #(#objective)* ..Tables::EMPTY }
        }

        pub(super) static DEFAULTS: [Interval; #count] = [#(#defaults),*];
        #statics
    }
}

/// Lists the source of every constraint. The repeats of a loop share a line.
fn sources(model: &Model, program: &Program) -> TokenStream {
    let mut listed = rustc_hash::FxHashSet::default();
    let firsts = program.origins.iter().enumerate().filter(|(_, origin)| listed.insert(origin.span(model)));
    let lines = firsts.map(|(index, &origin)| doc(format!("- {index}: {}", code(&source(model, origin)))));
    std::iter::once(doc("Each source, after the first row that it gave:")).chain(lines).collect()
}

/// Lists the revisers that analysis made.
fn rewritten(model: &Model) -> TokenStream {
    let rows = rewrites(model, LISTED).unwrap_or_default();
    let title = "The first rows that analysis made. `$1` is the auxiliary variable `shared_1`.";
    let lines = rows.iter().map(|own| doc(format!("- {}: {}", own.index, code(&own.statement))));
    (!rows.is_empty()).then(|| doc(title)).into_iter().chain(lines).collect()
}

fn row(row: Row) -> TokenStream {
    let fields = [row.first_operand, row.arity, row.first_constant, row.constants].map(number);
    quote!(Row::new(#(#fields),*))
}

fn constraint(own: &Constraint) -> TokenStream {
    let cleared = own.cleared.map(|(own, kernel)| {
        let (row, kernel) = (row(own), number(kernel));
        quote!(.cleared(#row, #kernel))
    });
    let (row, relation) = (row(own.row), relation(own.relation));
    let kernels = [own.value, own.gradient, own.revise].map(number);
    quote!(Constraint::new(#row, #relation, #(#kernels),*) #cleared)
}

fn clause(own: &Clause) -> TokenStream {
    let Clause::AtLeast(need, parts) = *own else { return quote!(Clause::Test) };
    let (need, parts) = (number(need), number(parts));
    quote!(Clause::AtLeast(#need, #parts))
}

fn quadratic(own: &QuadraticRow) -> TokenStream {
    let (row, relation) = (row(own.row), relation(own.relation));
    let optional = |place: Option<u32>| place.map(number).map_or(quote!(None), |place| quote!(Some(#place)));
    let (replaces, joins_occurrences, kernel) =
        (optional(own.replaces), own.joins_occurrences, optional(own.kernel));
    let propagates = own.propagates;
    quote!(QuadraticRow::new(#row, #relation, #replaces, #joins_occurrences, #kernel, #propagates))
}

fn coefficient(own: &Coefficient) -> TokenStream {
    let (variant, first, places) = match *own {
        Coefficient::Number(value) => (quote!(Number), Some(interval(value)), vec![]),
        Coefficient::Parameter(index) => (quote!(Parameter), None, vec![index]),
        Coefficient::Unary(op, a) => (quote!(Unary), Some(unary(op)), vec![a]),
        Coefficient::Binary(op, a, b) => (quote!(Binary), Some(binary(op)), vec![a, b]),
    };
    let fields = fields(first, places);
    quote!(Coefficient::#variant(#fields))
}

fn operation(own: &Operation) -> TokenStream {
    let (variant, first, places) = match *own {
        Operation::Operand(index) => (quote!(Operand), None, vec![index]),
        Operation::Constant(index) => (quote!(Constant), None, vec![index]),
        Operation::Unary(op, a) => (quote!(Unary), Some(unary(op)), vec![a]),
        Operation::Binary(op, a, b) => (quote!(Binary), Some(binary(op)), vec![a, b]),
    };
    let fields = fields(first, places);
    quote!(Operation::#variant(#fields))
}

fn fields(first: Option<TokenStream>, places: Vec<u32>) -> TokenStream {
    let fields = first.into_iter().chain(places.into_iter().map(number).map(|place| quote!(#place)));
    quote!(#(#fields),*)
}

fn relation(relation: Relation) -> TokenStream {
    match relation {
        Relation::Equal => quote!(Relation::Equal),
        Relation::AtMost => quote!(Relation::AtMost),
        Relation::Below => quote!(Relation::Below),
    }
}

fn bound(bound: Bound) -> TokenStream {
    match bound {
        Bound::Infinite => quote!(Bound::Infinite),
        Bound::Fixed(value) => {
            let value = interval(value);
            quote!(Bound::Fixed(#value))
        }
        Bound::Computed(kernel, own) => {
            let (kernel, row) = (number(kernel), row(own));
            quote!(Bound::Computed(#kernel, #row))
        }
    }
}
