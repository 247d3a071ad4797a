//! The cspc compiler: from constraints to straight-line contractors.
