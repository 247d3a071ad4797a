//! The cspc runtime: contractors, search and proofs.
