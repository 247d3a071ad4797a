//! Runs cspc kernels from a tape, for models read at run time.
