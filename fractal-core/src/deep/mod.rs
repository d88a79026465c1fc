//! Deep zoom by perturbation: the Mandelbrot set, its relatives and their Julia sets at any depth.
//! Needs the `deep` feature.
//!
//! A [`Location`] says where to look, and a [`Reference`] gives the escape count of any pixel of a
//! picture there. [`Shallow`] serves the views for which plain `f64` is enough, and [`Minibrot`]
//! finds places to zoom into. `fractal_raster::DeepZoom` makes pictures with these.
//!
//! ```
//! use fractal_core::{Point, deep::{Location, Reference}};
//!
//! // 10⁻⁴⁰⁰ + i, which is a quarter of the view's height to the right of its centre.
//! let place = Location::new("0", "1", "1e400")?.with_limit(5000);
//! let reference = Reference::new(&place, (4, 4))?;
//! assert_eq!(reference.counts(&[Point::new(3.0, 2.0)]), [Some(1064)]);
//! # Ok::<(), fractal_core::Error>(())
//! ```
//!
//! Counts are those of exact arithmetic, except where moving by a thousandth of a pixel changes
//! them. A pixel's result does not depend on which other pixels are computed with it.
//!
//! # How it works
//!
//! In a deep view, neighbouring pixels agree in more digits than `f64` holds. Iterating each in
//! arbitrary precision would be right, but far too slow. *Perturbation* iterates only one point
//! that way, the *reference orbit*, and each pixel as a small difference from it. The difference is
//! tiny, but needs only the 53 leading bits that `f64` has.
//!
//! | symbol | in the code | meaning |
//! |---|---|---|
//! | C, Zₙ | `Orbit::c`, `Orbit::points` | the reference's parameter and its orbit |
//! | δc, δz | `dc`, `dz` | a pixel's differences from C and from Zₙ |
//! | z = Zₙ + δz | `full` | the pixel's own point |
//! | p | `power` | the power of the formula |
//!
//! For z² + c, subtracting the reference's step from the pixel's leaves δz ← (2Zₙ + δz)·δz + δc, in
//! which no large terms cancel. In the Mandelbrot set and its relatives, δc is the pixel's offset
//! and δz starts at 0. In a Julia set, δc is 0 and δz starts at the offset.
//!
//! ## How a pixel is computed
//!
//! 1. **Reference orbit.** [`Reference::new`] iterates the view's centre in fixed point, and stores
//!    each Zₙ rounded to 53 bits. It stops when the orbit escapes, reaches the limit, or is no
//!    longer needed.
//! 2. **Bilinear approximation (BLA).** While δz is so small that its square does not matter, a run
//!    of steps is one linear map, δz ← A·δz + B·δc. A table holds these maps for aligned runs of
//!    16, 32, 64, … steps, each with the radius within which it is valid. A pixel takes the longest
//!    that is valid for it.
//! 3. **Perturbed steps.** Where no BLA is valid, the pixel takes a block of 16 single steps, in
//!    SIMD lanes beside other pixels. These are in `f64`, or in *floatexp*, which is `f64` with a
//!    separate exponent, while δz and δc are both under 2^(−800/p), so that δzᵖ could underflow.
//! 4. **Escape.** Before each single step, |Zₙ + δz|² is compared with the bailout. The pixel's
//!    count is the number of steps that it has taken, including those that BLAs skipped.
//! 5. **Rebasing.** If |Zₙ + δz| < 2^(−12/p)·|Zₙ|, which is Pauldelbrot's glitch criterion, the next
//!    step would cancel digits. The pixel then sets δz ← Zₙ + δz and n ← 0, which is Zhuoran's
//!    rebasing, and returns to stage 2, now following the orbit of the critical point 0. It does the
//!    same at the end of the reference orbit.
//!    So glitches are avoided, and no pixel needs a reference of its own. Only a Julia set has a
//!    second orbit, since its first does not start at 0.
//! 6. **Interior detection.** At each rebase, a pixel stops if it is proved never to escape.
//!    Otherwise it goes on until it escapes or reaches the limit. Stage 1 may also prove a whole
//!    view to be inside, and then no pixel is iterated.
//!
//! The calls run from `Reference::escapes` to `SimdPass::run`, which hands BLAs and blocks to
//! `PixelPool`, and each escape or rebase to `SimdPass::step_scalar`. `ScalarOrbit::advance` states
//! stages 2 to 5 most plainly, for one pixel, though only traps, averages and interior proofs run it. It and
//! `step_scalar` use `PreparedOrbit::step`. The SIMD loop takes its own steps, and its test,
//! `Delta::continues`, must halt every pixel that the scalar step would find escaped or glitched.
//!
//! | file | holds |
//! |---|---|
//! | `location.rs`, `navigation.rs`, `window.rs` | the view; panning and zooming; the map from pixels to offsets |
//! | `reference.rs` | the public calls, the choice of precision, and the reuse of an orbit |
//! | `orbit.rs` | the reference orbit |
//! | `prepared_orbit.rs`, `bla.rs` | how much of an orbit a picture needs; the BLA table |
//! | `perturbation.rs` | a picture's one or two prepared orbits, and how its pixels start on them |
//! | `step.rs` | the perturbed step of every family, and the tests for escape and rebasing |
//! | `simd_pass.rs`, `pool.rs` | the schedule for many pixels; its SIMD loops |
//! | `scalar.rs`, `orbit_trap.rs`, `orbit_average.rs` | the schedule for one pixel; orbit traps and averages, which use it |
//! | `interior.rs`, `contraction.rs` | when a proof of the interior is tried; the proof |
//! | `auto_limit.rs` | the search for an iteration limit |
//! | `shallow.rs` | views that need no perturbation |
//! | `minibrot/` | period detection, and Newton's method for a nucleus |
//! | `decimal.rs`, `fixed.rs` | numbers of any length: decimal text, and binary fixed point |
//! | `floatexp.rs`, `matrix.rs` | complex numbers and 2×2 matrices with a separate exponent |
//!
//! ## Adding a formula
//!
//! Every formula here is a [`Family`](crate::escape::Family): fold the parts of z, raise it to a
//! power, fold the parts again, and add c. A *fold* negates a part, takes its absolute value, or
//! does both. A formula of that form needs no code in this module. Build it with `Family`'s
//! setters, or name it by a constant in `escape/folded.rs`. A family's position in `Family::NAMED`
//! is its `FractalType` in a `.kfr` file, so that list must follow the format.
//!
//! A formula of any other form needs `Family` to describe it, and then a case in each of these:
//!
//! | place | what it must give |
//! |---|---|
//! | `Family`'s own `Formula` and kernel | the step in `f64`, for shallow views |
//! | `Orbit::extend` | the step in fixed point |
//! | `ReferenceStep::perturb` | f(Z + δz) − f(Z), written so that nothing cancels |
//! | `ReferenceStep::jacobian`, `Bla::single` | the derivative, and the radius within which the step is linear |
//! | `Contraction::of_step` | a bound on what the step does to a disc, from which that radius also comes |
//! | `CriticalOrbit::advance` and `size` | the step with its derivative by c, and the size of a minibrot |
//!
//! That is enough if c is simply added, 0 is the only critical point, and a step acts as a p-th power
//! both near 0 and far out. A formula that breaks one of these assumptions must also change:
//!
//! | assumption | where it is made |
//! |---|---|
//! | the escape radius is 2, or the larger of 2 and \|c\| in a Julia set | `Orbit::of_parameter`, `Orbit::in_julia_set`, `shallow.rs` |
//! | orbits start from and are rebased to 0 | `BaseOrbits::new`, `Perturbation::rebase_target`, `Thresholds::needs_rebase` |
//! | a step is a p-th power near 0 | `Thresholds::new`, `SimdPass::step_block`, `resolving_bits`, `Reference::build`, `minibrot/` |
//! | a step is a p-th power far out | `Perturbation::thresholds`, `Reference::smooth_counts` |

mod auto_limit;
mod bla;
mod contraction;
mod decimal;
mod fixed;
mod floatexp;
mod interior;
mod location;
mod matrix;
mod minibrot;
mod navigation;
mod orbit;
mod orbit_average;
mod orbit_trap;
mod perturbation;
mod pool;
mod prepared_orbit;
mod reference;
mod scalar;
mod shallow;
mod simd_pass;
mod step;
mod window;

pub use location::{Location, Stretch};
pub use minibrot::Minibrot;
pub use reference::Reference;
pub use shallow::Shallow;
