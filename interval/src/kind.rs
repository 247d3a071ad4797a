//! Choosing a lane type at run time.
//!
//! The SIMD types cannot be named outside this crate, and this file is the only one that hands them to
//! generic code, after it has asked the processor. That is what makes their methods safe to call.

use std::fmt;
use std::str::FromStr;

use crate::Lanes;
use crate::simd::Simd;
use crate::vector;

/// A computation that is generic over the lane type.
pub trait Visitor {
    /// What it returns.
    type Output;

    /// Runs it on one lane type.
    fn visit<L: Lanes>(self) -> Self::Output;
}

/// An instruction set for lanes of intervals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LaneKind {
    /// Eight lanes, with directed rounding in each instruction.
    Avx512,
    /// Four lanes with FMA, nudged outward.
    Avx2,
    /// Four lanes in plain Rust, nudged outward. It runs everywhere.
    Portable,
}

impl LaneKind {
    const FASTEST_FIRST: [Self; 3] = [Self::Avx512, Self::Avx2, Self::Portable];

    /// The fastest kind that this processor has.
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::Portable)
    }

    /// The kinds that this processor has, fastest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::FASTEST_FIRST.into_iter().filter(|kind| kind.is_supported())
    }

    /// Whether this processor has it.
    #[inline]
    pub fn is_supported(self) -> bool {
        match self {
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma"),
            _ => self == Self::Portable,
        }
    }

    /// The kind that `CSPC_LANES` names, or [`best`](Self::best) if it is unset or blank.
    ///
    /// # Errors
    /// If the name is unknown, or this processor lacks the kind.
    pub fn from_env() -> Result<Self, LaneError> {
        let setting = std::env::var_os("CSPC_LANES").unwrap_or_default();
        Self::from_setting(setting.to_string_lossy().trim())
            .map_err(|LaneError(cause)| LaneError(format!("CSPC_LANES: {cause}")))
    }

    pub(crate) fn from_setting(setting: &str) -> Result<Self, LaneError> {
        let kind = if setting.is_empty() { Self::best() } else { setting.parse()? };
        if kind.is_supported() {
            return Ok(kind);
        }
        let names: Vec<_> = Self::available().map(Self::name).collect();
        Err(LaneError(format!("this processor cannot run `{kind}` lanes; it has {}", names.join(", "))))
    }

    /// Runs the visitor on this kind or, if the processor lacks it, on the next slower kind that it has.
    #[inline]
    pub fn dispatch<V: Visitor>(self, visitor: V) -> V::Output {
        #[cfg(target_arch = "x86_64")]
        if self == Self::Avx512 && self.is_supported() {
            return visitor.visit::<Simd<vector::Avx512>>();
        } else if self != Self::Portable && Self::Avx2.is_supported() {
            return visitor.visit::<Simd<vector::Avx2>>();
        }
        dispatch_portable(visitor)
    }

    const fn name(self) -> &'static str {
        match self {
            Self::Avx512 => "avx512",
            Self::Avx2 => "avx2",
            Self::Portable => "portable",
        }
    }
}

/// Runs the visitor on AVX-512 lanes, if the processor has them, and compiles it for no other type.
#[inline]
pub fn dispatch_avx512<V: Visitor>(visitor: V) -> Option<V::Output> {
    #[cfg(target_arch = "x86_64")]
    if LaneKind::Avx512.is_supported() {
        return Some(visitor.visit::<Simd<vector::Avx512>>());
    }
    drop(visitor);
    None
}

/// Runs the visitor on AVX2 lanes, if the processor has them, and compiles it for no other type.
#[inline]
pub fn dispatch_avx2<V: Visitor>(visitor: V) -> Option<V::Output> {
    #[cfg(target_arch = "x86_64")]
    if LaneKind::Avx2.is_supported() {
        return Some(visitor.visit::<Simd<vector::Avx2>>());
    }
    drop(visitor);
    None
}

/// Runs the visitor on portable lanes, and compiles it for no other type.
#[inline]
pub fn dispatch_portable<V: Visitor>(visitor: V) -> V::Output {
    visitor.visit::<Simd<vector::Portable>>()
}

/// Runs the visitor on a software model of the AVX-512 primitives, for tests on other processors.
#[cfg(any(test, cspc_avx512_model))]
pub fn dispatch_avx512_model<V: Visitor>(visitor: V) -> V::Output {
    visitor.visit::<Simd<vector::Avx512Model>>()
}

impl fmt::Display for LaneKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for LaneKind {
    type Err = LaneError;

    fn from_str(name: &str) -> Result<Self, LaneError> {
        Self::FASTEST_FIRST.into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name)).ok_or_else(|| {
            LaneError(format!("unknown lane type `{}`; use avx512, avx2 or portable", name.escape_debug()))
        })
    }
}

/// A lane type that is unknown, or that this processor lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LaneError(String);

impl fmt::Display for LaneError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for LaneError {}
