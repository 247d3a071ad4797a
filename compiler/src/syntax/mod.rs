//! From text to a tree with spans: a logos lexer and a lalrpop grammar for each language that people write.
//!
//! Each `grammar.rs` is generated from the `grammar.lalrpop` beside it, and committed, because
//! building lalrpop would take much of a user's first build. After a change to a grammar, run
//! `lalrpop FILE.lalrpop` (`cargo install lalrpop`); a test fails until then.

pub(crate) mod ampl;
pub(crate) mod csp;
pub(crate) mod minibex;
pub(crate) mod realpaver;
mod slip;
mod tokens;
mod tree;

use rustc_hash::FxHashSet;

pub(crate) use tokens::Place;
use tokens::raised_value;
pub(crate) use tree::{Expr, Symbol, Tree};

/// A parsed file, with its language's kinds of expression and its statements.
pub(crate) struct File<'a, K, S> {
    pub tree: Tree<'a, K>,
    /// The first is the whole file. Statements name their blocks by index, so a drop never recurses.
    /// Those with a syntax error are left out.
    pub blocks: Vec<Vec<S>>,
    /// The names in the statements left out, any of which they may have declared.
    pub excused: FxHashSet<Symbol>,
}

impl<'a, K: Copy, S> File<'a, K, S> {
    fn new(text: &'a str, tokens: usize) -> Self {
        Self { tree: Tree::new(text, tokens), blocks: vec![Vec::new()], excused: FxHashSet::default() }
    }

    fn excuse(&mut self, names: impl Iterator<Item = Place>) {
        self.excused.extend(names.map(|name| self.tree.intern(name)));
    }
}

#[cfg(test)]
mod tests {
    use sha3::{Digest, Sha3_256};

    #[test]
    fn the_generated_parsers_are_fresh() {
        for (grammar, parser) in [
            (include_str!("csp/grammar.lalrpop"), include_str!("csp/grammar.rs")),
            (include_str!("minibex/grammar.lalrpop"), include_str!("minibex/grammar.rs")),
            (include_str!("realpaver/grammar.lalrpop"), include_str!("realpaver/grammar.rs")),
        ] {
            let digest = Sha3_256::digest(grammar.replace("\r\n", "\n"));
            let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
            assert_eq!(parser.lines().nth(1), Some(format!("// sha3: {digest}").as_str()), "run lalrpop");
        }
    }
}
