//! From text to a tree with spans: a logos lexer and a lalrpop grammar for each language.
//!
//! Each `grammar.rs` is generated from the `grammar.lalrpop` beside it, and committed, because
//! building lalrpop would take much of a user's first build. After a change to a grammar, run
//! `lalrpop FILE.lalrpop` (`cargo install lalrpop`); a test fails until then.

pub(crate) mod csp;
mod tokens;
mod tree;

pub(crate) use tokens::Place;
use tokens::raised_value;
pub(crate) use tree::{Expr, Symbol, Tree};

#[cfg(test)]
mod tests {
    use sha3::{Digest, Sha3_256};

    #[test]
    fn the_generated_parsers_are_fresh() {
        for (grammar, parser) in [(include_str!("csp/grammar.lalrpop"), include_str!("csp/grammar.rs"))] {
            let digest = Sha3_256::digest(grammar.replace("\r\n", "\n"));
            let digest: String = digest.iter().map(|byte| format!("{byte:02x}")).collect();
            assert_eq!(parser.lines().nth(1), Some(format!("// sha3: {digest}").as_str()), "run lalrpop");
        }
    }
}
