//! The csp! macro of cspc.
