//! The limits that every reader enforces. docs/language.md states them.

/// Bytes of source text.
pub(crate) const SOURCE_BYTES: usize = 64 << 20;
/// Bits in the numerator or the denominator of an exact constant. Past it, the constant is enclosed.
pub(crate) const EXACT_BITS: u64 = 4096;
/// Work on exact numbers of more than 256 bits. Past it, operations on them give enclosures.
pub(crate) const LONG_ARITHMETIC: u64 = 2_000_000;
/// Pieces of an uncertain constant that folding may produce.
pub(crate) const FOLDED_PIECES: usize = 64;
/// Tokens in the source.
pub(crate) const TOKENS: usize = 5_000_000;
/// Brackets open at once.
pub(crate) const BRACKETS: usize = 10_000;
/// Blocks, sums, calls, and alternations of `and` and `or`, inside one another. Only these use the call stack.
pub(crate) const DEPTH: usize = 128;
/// Functions, powers and quotients inside one another, once the model's own functions are expanded.
pub(crate) const COMPOSITION: u16 = 50_000;
/// Scalar unknowns; and likewise scalar parameters, constraints, and the entries of one array.
pub(crate) const SCALARS: usize = 1_000_000;
/// Indices of one array.
pub(crate) const AXES: usize = 16;
/// Distinct operations and constants, once loops and functions are expanded.
pub(crate) const NODES: usize = 3_000_000;
/// Steps of expansion: about one for each name, number or operator, each time it is reached.
pub(crate) const WORK: u64 = 20_000_000;
/// Errors in one run, and likewise warnings.
pub(crate) const MESSAGES: usize = 20;

/// A count as people write it: `1,000,000`.
pub(crate) fn grouped(count: impl ToString) -> String {
    let digits = count.to_string();
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}
