//! The local solver finds planted points without a search, and its certificates are true.
