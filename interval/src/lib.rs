//! Rigorous interval arithmetic, scalar and in SIMD lanes.
