//! The choice of SIMD instructions, made at run time.
//!
//! A program is compiled for its target's baseline, such as SSE2, so wider instructions may be used
//! only after the processor has been asked. `fearless_simd` does that, and gives a token for each
//! level, with which code is compiled for that level without `unsafe`. This is function
//! multiversioning. Explicit SIMD code takes the token from `dispatch!`, and plain loops are
//! auto-vectorised inside `Simd::run`. Neither uses fused multiply-add, so every level gives the
//! same bits.

use alloc::vec::Vec;
use core::fmt;

#[cfg(feature = "simd")]
use fearless_simd::Level;

/// Evaluates `$vector` with the token of `$simd`'s level, or `$plain` if it has none.
///
/// Each level is another copy for the user to compile, so this has only those that [`Simd`] offers.
/// For the same reason, every function on the way from the public API to a use of this must be
/// generic or `inline`: the compiler then leaves it out of programs that do not call it.
macro_rules! dispatch {
    ($simd:expr, $token:ident => $vector:expr, else $plain:expr) => {
        $crate::simd::dispatch!(@arms $simd, $token, $vector, $plain,
            any(target_arch = "x86", target_arch = "x86_64") => Avx512,
            any(target_arch = "x86", target_arch = "x86_64") => Avx2,
            any(target_arch = "x86", target_arch = "x86_64") => Sse4_2,
            target_arch = "aarch64" => Neon,
            all(target_arch = "wasm32", target_feature = "simd128") => WasmSimd128
        )
    };
    (@arms $simd:expr, $token:ident, $vector:expr, $plain:expr, $($target:meta => $level:ident),*) => {
        match $simd {
            $(#[cfg(all(feature = "simd", $target))]
            $crate::Simd { level: Some(fearless_simd::Level::$level($token)), .. } => {
                fearless_simd::Simd::vectorize($token, #[inline(always)] || $vector)
            })*
            _ => $plain,
        }
    };
}

pub(crate) use dispatch;

/// A set of SIMD instructions that this processor has.
///
/// Every level gives the same results. The best is the default, so this type is only needed to
/// test or to measure the others.
///
/// ```
/// use fractal_core::Simd;
///
/// assert_eq!(Simd::available()[0], Simd::NONE);
/// assert_eq!(Simd::available().last(), Some(&Simd::best()));
/// ```
#[derive(Clone, Copy)]
pub struct Simd {
    name: &'static str,
    #[cfg(feature = "simd")]
    pub(crate) level: Option<Level>,
}

impl Simd {
    /// The level with no SIMD instructions beyond the target's own, which is the only level without
    /// the `simd` feature.
    pub const NONE: Self = Self {
        name: "none",
        #[cfg(feature = "simd")]
        level: None,
    };

    /// Returns the widest level that this processor has.
    pub fn best() -> Self {
        Self::levels().last().unwrap_or(Self::NONE)
    }

    /// Returns all the levels that this processor has, narrowest first.
    pub fn available() -> Vec<Self> {
        core::iter::once(Self::NONE).chain(Self::levels()).collect()
    }

    /// Returns the level's name: `none`, `sse4.2`, `avx2`, `avx512`, `neon` or `simd128`.
    pub fn name(&self) -> &'static str {
        self.name
    }

    #[cfg(feature = "simd")]
    fn levels() -> impl Iterator<Item = Self> {
        let best = Level::new();
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let levels = [
            ("sse4.2", best.as_sse4_2().map(Level::Sse4_2)),
            ("avx2", best.as_avx2().map(Level::Avx2)),
            ("avx512", best.as_avx512().map(Level::Avx512)),
        ];
        #[cfg(target_arch = "aarch64")]
        let levels = [("neon", best.as_neon().map(|_| best))];
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        let levels = [("simd128", best.as_wasm_simd128().map(Level::WasmSimd128))];
        #[cfg(not(any(
            target_arch = "x86",
            target_arch = "x86_64",
            target_arch = "aarch64",
            all(target_arch = "wasm32", target_feature = "simd128")
        )))]
        let levels = [("none", Some(best).filter(|_| false))];
        levels.into_iter().filter_map(|(name, level)| level.map(|_| Self { name, level }))
    }

    #[cfg(not(feature = "simd"))]
    fn levels() -> impl Iterator<Item = Self> {
        core::iter::empty()
    }

    /// Runs `work` with this level's instructions enabled for the compiler. The closure and all
    /// that it calls must be `#[inline(always)]` to gain from them.
    #[doc(hidden)]
    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        dispatch!(self, _token => work(), else work())
    }
}

impl Default for Simd {
    fn default() -> Self {
        Self::best()
    }
}

impl PartialEq for Simd {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Simd {}

impl fmt::Debug for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)
    }
}
